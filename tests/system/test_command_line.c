/* The program as a user meets it: help, exit statuses, options, failed writes and Ctrl-C. */
#include "core/arena.h"
#include "core/text.h"
#include "support/replays.h"

#include <panelsim/replay.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WIDTH = 16, HEIGHT = 8, LINE = 24, LINES = 12, FRAME = LINE * LINES, FIRST_ROW = 3 };

static bool is_active(int clock)
{
    const int row = clock / LINE % LINES - FIRST_ROW;
    return clock % LINE < WIDTH && row >= 0 && row < HEIGHT;
}

static int red_at(int clock)
{
    return clock % LINE * 8 + clock / LINE % LINES;
}

/* Parallel RGB at 10 MHz, so that a frame takes 19.2 us. The caller frees it. */
static char *video_as_vcd(int frames)
{
    text_buffer vcd = {0};
    text_add(&vcd, "$timescale 1ns $end $scope module tb $end $var wire 1 c pclk $end\n"
                   "$var wire 1 e de $end $var wire 8 r r [7:0] $end $var wire 8 k g [7:0] $end\n"
                   "$var wire 8 k b [7:0] $end $upscope $end $enddefinitions $end\n#0\nb0 k\n");
    for (int clock = 0; clock < frames * FRAME + 2 * LINE; clock++) {
        text_format(&vcd, "#%d\n0c\n%de\nb", clock * 100, is_active(clock));
        for (int bit = 7; bit >= 0; bit--) {
            text_add(&vcd, red_at(clock) >> bit & 1 ? "1" : "0");
        }
        text_format(&vcd, " r\n#%d\n1c\n", clock * 100 + 50);
    }
    return text_take(&vcd, NULL);
}

/* t.vcd, and the picture that it shows as red.png. */
static void save_video(int frames)
{
    char *vcd = video_as_vcd(frames);
    save_text("t.vcd", vcd);
    free(vcd);
    uint8_t rgb[HEIGHT * WIDTH * 3] = {0};
    for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
        rgb[3 * pixel] = (uint8_t)red_at((FIRST_ROW + pixel / WIDTH) * LINE + pixel % WIDTH);
    }
    const panelsim_frame frame = {0, WIDTH, HEIGHT, true, .rgb = rgb};
    ck_assert_int_eq(panelsim_write_png(&frame, "red.png", NULL), 0);
}

#define REPLAY "panelsim replay t.vcd --panel generic-rgb "

static const struct {
    const char *command;
    int status;
    const char *says; /* on standard error if the status is 2 */
} commands[] = {
    {"panelsim --version", 0, "panelsim " PANELSIM_VERSION "\n"},
    {"panelsim --help", 0, "panelsim replay dump.vcd"},
    {"panelsim replay --panel x --help", 0, "--map PIN=SIGNAL"},
    {"panelsim help signals", 0, "panelsim signals dump.fst"},
    {"panelsim", 2, "usage: panelsim COMMAND"},
    {"panelsim relpay", 2, "did you mean 'replay'?"},
    {"panelsim replay t.vcd --pannel=x", 2, "did you mean '--panel'?"},
    {"panelsim info", 2, "no command 'info'; `panelsim --help` lists them"},
    {"panelsim t.vcd", 2, "run `panelsim replay t.vcd`"},
    {"panelsim replay t.vcd --zzzz", 2, "'--zzzz'; `panelsim replay --help-all` lists them"},
    {"panelsim replay t.vcd --scope tv", 2, "no scope 'tv'; did you mean 'tb'?"},
    {"panelsim replay t.vcd --clocked PCLK", 2, "--clocked needs the clock's period"},
    {"sed 's,module tb,module a/b,' t.vcd | panelsim replay - --scope a", 0, "PASS"},
    {"panelsim replay t.vcd", 0, "--panel generic-rgb"},
    {"panelsim replay --panel generic-rgb", 2, "usage: panelsim replay"},
    {"panelsim replay t.vcd --panel --strict", 2, "--panel needs a value"},
    {"panelsim replay t.vcd --panel generic-rbg", 2, "generic-rgb"},
    {"panelsim replay absent.vcd --panel generic-rgb", 2, "absent.vcd"},
    {REPLAY "--strict=yes", 2, "--strict takes no value"},
    {REPLAY "--json - --junit -", 2, "--json goes there already"},
    {REPLAY "--json t.vcd", 2, "would overwrite an input"},
    {"panelsim signals t.vcd --json ./t.vcd", 2, "would overwrite an input"},
    {"panelsim import-dt t.vcd -o ./t.vcd", 2, "would overwrite an input"},
    {"panelsim wrapper --panel t.vcd --for ghdl -o t.vcd", 2, "would overwrite an input"},
    {"panelsim gen --panel generic-rgb --image red.png --save-picture red.png -o new.vcd", 2,
     "--save-picture red.png: that would overwrite an input"},
    {"panelsim regress t.vcd --junit t.vcd", 2, "would overwrite an input"},
    {"echo kept >a.yaml; touch b.yaml; panelsim regress --junit *.yaml; cat a.yaml", 0, "kept"},
    {REPLAY "--expect red.png", 0, "PASS"},
    {"mkfifo p.png; cat red.png >p.png & " REPLAY "--expect p.png --tie G=1", 1, "frame.expected"},
    {"sed 's/.upscope/$var wire 1 f de $end &/' t.vcd | panelsim replay - --panel generic-rgb", 2,
     "--map 'DE=tb.de#1'"},
    {"sed 's/.upscope/$var wire 1 f de $end &/' t.vcd >2.vcd; for n in 1 2; do "
     "panelsim replay 2.vcd --panel generic-rgb --map DE=de#$n >log; printf $?; done",
     0, "03"},
    {"printf 'time,SCS\\n0,1\\n1e-6,0\\n2e-6,1\\n3e-6,0\\n' >t.csv; "
     "panelsim replay t.csv --panel hsd050jdw2-b00 --to 0.5us --json -",
     3, "taken as seconds"},
    {"cp t.vcd ./-t; panelsim replay --panel=GENERIC-RGB -oout -- -t && ls out", 0,
     "frame-0001.png"},
    {"gzip < t.vcd | panelsim replay - --panel generic-rgb --json -", 0, "\"verdict\": \"pass\""},
    {REPLAY "--junit -", 0, "<testsuite"},
    {REPLAY "--html page.html && cat page.html", 0, "<html"},
    {REPLAY "--expect red.png --tie G=1", 1, "frame.expected"},
    {REPLAY "--expect red.png --tie G=1 --waive 'frame.e*'", 0, "PASS"},
    {REPLAY "--require h.sync", 1, "h.sync"},
    {REPLAY "--to 10us", 3, "--partial"},
    {REPLAY "--to 10us --partial", 0, "PASS"},
    {REPLAY "--from 28us --to 60us && ls panelsim-out | grep -c frame", 0, "\n1\n"},
    {REPLAY "--timescale 2ns", 0, "5 MHz"},
    {"sed 's/.timescale 1ns .end//' t.vcd | panelsim replay - --panel generic-rgb", 2,
     "--timescale"},
    {"(cat t.vcd; printf b01) | panelsim replay - --panel generic-rgb", 0, "cut"},
    {"panelsim gen --panel generic-lvds --set links=2 --set width=32 --set height=8 -o 2.vcd && "
     "panelsim replay 2.vcd --panel generic-lvds",
     0, "--set links=2 reads both"},
    {"panelsim signals t.vcd", 0, "tb.r[7:0]"},
    {"panelsim panels", 0, "hsd150sx84       1024 x 768"},
    {"panelsim panels HC315BH-D04", 0, "lvds.setup"},
    {"panelsim panels hc315bh-d04 --set input=parallel --markdown", 0, "PCLK"},
    {"panelsim panels generic-rgb --yaml > p.yaml; panelsim replay t.vcd --panel p.yaml", 0,
     "PASS"},
    {"panelsim panels --yaml", 2, "--yaml needs a panel"},
    {"panelsim panels a b", 2, "does not expect 'b'"},
    /* A failed write is never a pass. */
    {REPLAY "> /dev/full", 2, "standard output: cannot write"},
    {"panelsim --help > /dev/full", 2, "standard output"},
    {REPLAY "--json /dev/full", 2, "/dev/full"},
    {REPLAY "--html absent/page.html", 2, "absent/page.html"},
    {REPLAY "-o t.vcd/frames", 2, "t.vcd"},
    {"(ulimit -f 0; " REPLAY "2>&1; echo status $?) | cat", 0, "status 2"},
    {"mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; " REPLAY ">&4", 2, "standard output: cannot write"},
};

START_TEST(a_command_ends_as_documented)
{
    save_video(3);
    const command_result result = run_command("%s", commands[_i].command);
    ck_assert_msg(result.status == commands[_i].status, "%s: %d, %.900s%.900s",
                  commands[_i].command, result.status, result.err, result.out);
    assert_contains(result.status == 2 ? result.err : result.out, commands[_i].says);
    ck_assert_ptr_null(strchr(result.out, '\033'));
}

START_TEST(the_lists_are_json)
{
    save_video(1);
    ck_assert_int_eq(
        run_command("sed -i 's/pclk/a\"b\\\\c/' t.vcd; panelsim signals t.vcd --json s.json "
                    "&& panelsim panels --json p.json")
            .status,
        0);
    json_t *list = load_json("s.json");
    const char *name = NULL;
    int changes = 0;
    int end_ps = 0;
    ck_assert_int_eq(json_unpack(list, "{s:i, s:[{s:s, s:i}]}", "end_ps", &end_ps, "signals",
                                 "name", &name, "changes", &changes),
                     0);
    ck_assert_str_eq(name, "tb.a\"b\\c");
    ck_assert_int_eq(changes, 2 * (FRAME + 2 * LINE) - 1);
    ck_assert_int_eq(end_ps, (FRAME + 2 * LINE) * 100000 - 50000);
    json_decref(list);
    list = load_json("p.json");
    ck_assert_uint_eq(json_array_size(json_object_get(list, "panels")), 36);
    json_decref(list);
}

START_TEST(rows_with_no_clock_are_each_sampled_once)
{
    save_video(1);
    text_buffer csv = {0};
    text_add(&csv, "Sample in Buffer,Sample in Window,TRIGGER,u/de,u/r[7:0],u/g[7:0],u/b[7:0]\n"
                   "Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX,HEX,HEX\n");
    for (int row = 0; row < 2 * FRAME + 2 * LINE; row++) {
        text_format(&csv, "%d,%d,0,%d,%02x,00,00\n", row, row, is_active(row), red_at(row));
    }
    save_text("ila.csv", csv.bytes);
    text_release(&csv);
    const command_result bare = run_command("panelsim replay ila.csv --panel generic-rgb");
    ck_assert_int_eq(bare.status, 2);
    assert_contains(bare.err, "--sample-period");
    json_t *report =
        replay_for_report("ila.csv --panel generic-rgb --clocked PCLK --expect red.png "
                          "--sample-period 39.7215ns --set clock_edge=%s",
                          _i ? "falling" : "rising");
    ck_assert_str_eq(rule_status(report, "frame.expected"), "pass");
    ck_assert_str_eq(rule_status(report, "data.setup"), "not_exercised");
    json_decref(report);
}

/* 11.39 V is 10 mV under the limit: plain in a simulation, but too close to call in a capture. */
START_TEST(volts_are_exact_in_a_dump_only)
{
    static const char *const cases[][2] = {{"", "fail"},
                                           {"--sample-period 1us", "inconclusive"},
                                           {"--sample-period 1us --volt-accuracy 5mV", "fail"}};
    save_text("t.vcd", "$timescale 1ms $end $var real 64 v VCC $end $var wire 1 b BL $end "
                       "$enddefinitions $end #0 r11.39 v 0b #20 r11.39 v #40 r11.39 v\n");
    json_t *report = replay_for_report("t.vcd --panel hc315bh-d04 %s", cases[_i][0]);
    ck_assert_str_eq(rule_status(report, "supply.voltage"), cases[_i][1]);
    json_decref(report);
}

START_TEST(a_malformed_trace_keeps_its_frames_and_no_report)
{
    save_video(600);
    ck_assert_int_eq(run_command(REPLAY "--to 1ms --json r.json --junit r.xml").status, 0);
    const command_result result = run_command("printf '#5\\n?\\n#6\\n' >> t.vcd; " REPLAY
                                              "--frames 0 -o late --json r.json --junit r.xml");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, "t.vcd:");
    ck_assert(file_exists("late/frame-0000.png"));
    ck_assert(!file_exists("r.json"));
    assert_contains(run_command("cat r.xml").out, "<error message=\"t.vcd:");
    ck_assert_int_eq(run_command(REPLAY "--to 1ms --frames none").status, 0);
}

/* More is written than a pipe holds, so the program is reading by the time the signal is sent. */
START_TEST(an_interrupt_on_a_silent_pipe_leaves_frames_and_a_marked_report)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    const pid_t child = fork();
    if (child == 0) {
        (void)dup2(ends[0], STDIN_FILENO);
        (void)execlp("sh", "sh", "-c",
                     "exec \"$PANELSIM_PROGRAM\" replay - --panel generic-rgb --frames 0-1 "
                     "--json r.json > out 2>&1",
                     (char *)NULL);
        _exit(127);
    }
    (void)close(ends[0]);
    char *vcd = video_as_vcd(40);
    ck_assert_int_eq(write(ends[1], vcd, strlen(vcd)), (ssize_t)strlen(vcd));
    free(vcd);
    ck_assert_int_eq(kill(child, _i ? SIGTERM : SIGINT), 0);
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert(WIFEXITED(status) && WEXITSTATUS(status) == 2);
    ck_assert(file_exists("panelsim-out/frame-0001.png"));
    json_t *report = load_json("r.json");
    ck_assert(json_is_true(json_object_get(report, "interrupted")));
    ck_assert_str_ne(json_string_value(json_object_get(report, "verdict")), "pass");
    json_decref(report);
}

static void count_frame(const panelsim_frame *frame, void *count)
{
    *(int *)count += frame->complete;
}

static bool give_up(double done, int64_t time_ps, void *user)
{
    (void)user;
    return done < 0 || time_ps < 0;
}

START_TEST(the_api_offers_the_panel_before_the_run_and_a_way_to_cancel)
{
    save_video(3);
    panelsim_error error = {0};
    panelsim_replay *replay = panelsim_replay_open(&error);
    assert_ok(panelsim_replay_set(replay, "--panel", "generic-rgb", &error), error);
    assert_ok(panelsim_replay_add_trace(replay, "t.vcd", &error), error);
    panelsim *panel = panelsim_replay_get_panel(replay, &error);
    int frames = 0;
    panelsim_on_frame(panel, count_frame, &frames);
    panelsim_replay_on_progress(replay, _i ? give_up : NULL, NULL);
    ck_assert_int_eq(panelsim_replay_set(replay, "strict", NULL, NULL), PANELSIM_ERROR_USAGE);
    assert_ok(panelsim_replay_run(replay, &error), error);
    ck_assert(panelsim_get_summary(panel)->interrupted == _i);
    ck_assert((panelsim_get_verdict(panel) == PANELSIM_PASS && frames == 3) == !_i);
    ck_assert(!file_exists("panelsim-out"));
    ck_assert_int_eq(panelsim_replay_run(replay, NULL), PANELSIM_ERROR_USAGE);
    panelsim_replay_close(replay);
}

START_TEST(a_far_name_is_the_nearest_but_no_suggestion)
{
    const char *const names[] = {"replay", "gen"};
    ck_assert_str_eq(panelsim_nearest_name("xxn", names, 2), "gen");
    ck_assert_ptr_null(panelsim_suggest_name("xxn", names, 2));
    ck_assert_str_eq(panelsim_suggest_name("relpay", names, 2), "replay");
    ck_assert_ptr_null(panelsim_nearest_name("gen", names, 0));
}

START_TEST(every_option_is_in_the_manual)
{
    const command_result manual = run_command("cat \"$PANELSIM_SOURCE/docs/reference/replay.md\"");
    const panelsim_replay_option *option = NULL;
    for (size_t i = 0; (option = panelsim_replay_get_option(i)); i++) {
        assert_contains(manual.out, option->name);
    }
}

int main(void)
{
    Suite *suite = suite_create("command line");
    TCase *tests = harness_case(suite, "command line");
    tcase_add_loop_test(tests, a_command_ends_as_documented, 0, COUNT_OF(commands));
    tcase_add_test(tests, the_lists_are_json);
    tcase_add_loop_test(tests, rows_with_no_clock_are_each_sampled_once, 0, 2);
    tcase_add_loop_test(tests, volts_are_exact_in_a_dump_only, 0, 3);
    tcase_add_test(tests, a_malformed_trace_keeps_its_frames_and_no_report);
    tcase_add_loop_test(tests, an_interrupt_on_a_silent_pipe_leaves_frames_and_a_marked_report, 0,
                        2);
    tcase_add_loop_test(tests, the_api_offers_the_panel_before_the_run_and_a_way_to_cancel, 0, 2);
    tcase_add_test(tests, a_far_name_is_the_nearest_but_no_suggestion);
    tcase_add_test(tests, every_option_is_in_the_manual);
    return harness_run(suite);
}
