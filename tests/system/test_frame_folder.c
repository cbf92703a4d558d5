/* The output folder, and the comparison with expected pictures. */
#include "core/arena.h"
#include "support/harness.h"
#include "support/video_sender.h"

#include <string.h>

enum { WIDTH = 16, HEIGHT = 6 };

static const raster tiny = {24, 2, 4, WIDTH, 12, 1, 3, HEIGHT};
static panelsim_error error;

static sender *open_run(const char *selection, const char *expected, const char *frames)
{
    static const char *const size[] = {"width", "16", "height", "6", NULL};
    sender *source = sender_open("generic-rgb", tiny, 40000, size);
    assert_ok(panelsim_write_frames(source->panel, "out", selection, &error), error);
    if (expected) {
        assert_ok(panelsim_expect(source->panel, expected, frames, &error), error);
    }
    return source;
}

/* Whole frames, of which those marked `b` are black, and then two rows of another. */
static sender *play(sender *source, const char *frames)
{
    send_lines(source, -2, 0);
    for (; *frames; frames++) {
        source->paint = *frames == 'b' ? black_pixel : test_pixel;
        send_lines(source, 0, tiny.v_total);
    }
    send_lines(source, 0, tiny.v_start + 2);
    sender_finish(source);
    return source;
}

static void save_picture(const char *path, uint32_t (*paint)(int, int), int width)
{
    uint8_t rgb[(WIDTH + 1) * HEIGHT * 3];
    for (int i = 0; i < width * HEIGHT * 3; i++) {
        rgb[i] = (uint8_t)(paint(i / 3 % width, i / 3 / width) >> (16 - i % 3 * 8));
    }
    const panelsim_frame frame = {.width = width, .height = HEIGHT, .rgb = rgb};
    assert_ok(panelsim_write_png(&frame, path, &error), error);
}

static uint32_t one_bit_off(int x, int y)
{
    return test_pixel(x, y) ^ (x == 5 && y == 4);
}

static const char *listing(void)
{
    return run_command("cd out && LC_ALL=C ls | xargs").out;
}

/* Checks the rule and a part of the text report, and ends the run. */
static void assert_outcome(sender *source, const char *status, double pixels, const char *words)
{
    const panelsim_rule *rule = panelsim_find_rule(source->panel, "frame.expected");
    char *text = panelsim_format_report(source->panel, PANELSIM_REPORT_TEXT, &error);
    ck_assert_str_eq(panelsim_status_name(rule->status), status);
    ck_assert_str_eq(panelsim_verdict_name(panelsim_get_verdict(source->panel)), status);
    ck_assert_double_eq(rule->max, pixels);
    assert_contains(text, words);
    panelsim_free(text);
    sender_close(source);
}

static const struct {
    const char *selection, *files;
} selections[] = {
    {NULL, "frame-0000.png frame-0001.png frame-0002.png frame-0003.png partial-0000.png\n"},
    {"changed", "frame-0000.png frame-0002.png frame-0003.png partial-0000.png\n"},
    {"1-2", "frame-0001.png frame-0002.png\n"},
    {"0", "frame-0000.png\n"},
    {"none", "\n"},
};

START_TEST(the_chosen_frames_replace_those_of_an_earlier_run)
{
    (void)run_command("mkdir out; cd out; touch frame-0009.png partial-0003.png diff-12345.png");
    sender_close(play(open_run(selections[_i].selection, NULL, NULL), "ttbt"));
    ck_assert_str_eq(listing(), selections[_i].files);
}

START_TEST(other_files_stay)
{
    const char *others =
        "frame-0000.png.bak frame-00001.png frame-1.png frame-best.png notes.txt\n";
    (void)run_command("mkdir out; cd out; touch %s", others);
    sender_close(play(open_run("none", NULL, NULL), "t"));
    ck_assert_str_eq(listing(), others);
}

START_TEST(wrong_arguments_are_refused)
{
    static const char *const wrong[] = {"", "some", "3-1", "-1", "1-", "1,2", "99999999999"};
    panelsim *panel = panelsim_open("generic-rgb", &error);
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        ck_assert_int_eq(panelsim_write_frames(panel, "out", wrong[i], NULL), PANELSIM_ERROR_USAGE);
        ck_assert_int_eq(panelsim_expect(panel, ".", wrong[i], NULL), PANELSIM_ERROR_USAGE);
    }
    ck_assert_int_eq(panelsim_expect(panel, "absent.png", NULL, &error), PANELSIM_ERROR_SYSTEM);
    assert_contains(error.text, "absent.png: cannot open");
    panelsim_close(panel);
}

START_TEST(a_frame_that_cannot_be_written_ends_the_run)
{
    sender *source = open_run(NULL, NULL, NULL);
    send_lines(source, -2, 0);
    sender_flush(source);
    ck_assert_int_eq(run_command("ln -s /dev/full out/frame-0000.png").status, 0);
    send_lines(source, 0, tiny.v_total);
    sender_flush(source);
    ck_assert_int_eq(panelsim_finish(source->panel, source->now_ps, &error), PANELSIM_ERROR_SYSTEM);
    assert_contains(error.text, "out/frame-0000.png: cannot write");
    ck_assert_int_ne(panelsim_get_verdict(source->panel), PANELSIM_PASS);
    sender_close(source);
}

START_TEST(one_wrong_bit_fails_and_shows_in_the_difference)
{
    save_picture("right.png", test_pixel, WIDTH);
    assert_outcome(play(open_run("none", "right.png", NULL), "tt"), "pass", 0, "PASS");
    ck_assert(!file_exists("out"));

    save_picture("wrong.png", one_bit_off, WIDTH);
    assert_outcome(play(open_run("none", "wrong.png", "1"), "tt"), "fail", 1, "(frame 1, line 4)");
    ck_assert_str_eq(listing(), "diff-0001.png\n");
    panelsim_frame *diff = panelsim_read_png("out/diff-0001.png", &error);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        ck_assert_int_eq(frame_pixel(diff, i % WIDTH, i / WIDTH) == 0xFF0000, i == 4 * WIDTH + 5);
    }
    panelsim_free(diff);
}

START_TEST(a_folder_is_compared_by_name)
{
    (void)run_command("mkdir golden");
    save_picture("golden/frame-0000.png", test_pixel, WIDTH);
    save_picture("golden/frame-0001.png", black_pixel, WIDTH);
    assert_outcome(play(open_run(NULL, "golden", NULL), "tb"), "pass", 0, "PASS");
    assert_outcome(play(open_run(NULL, "golden", NULL), "t"), "pass", 0,
                   "the trace ends before golden/frame-0001.png");
    assert_outcome(play(open_run(NULL, "golden", "0-1"), "tbt"), "pass", 0, "PASS");
    assert_outcome(play(open_run(NULL, "golden", NULL), "tbt"), "fail", WIDTH * HEIGHT,
                   "there is no golden/frame-0002.png");
}

START_TEST(what_cannot_be_compared_fails_with_its_cause)
{
    save_picture("wide.png", test_pixel, WIDTH + 1);
    save_picture("right.png", test_pixel, WIDTH);
    assert_outcome(play(open_run(NULL, "wide.png", NULL), "t"), "fail", HEIGHT,
                   "frame 0 is 16x6, but wide.png is 17x6");
    assert_outcome(play(open_run(NULL, "right.png", NULL), ""), "fail", 1, "no whole frame");
    assert_outcome(play(open_run(NULL, "right.png", "1-2"), "tt"), "fail", 1,
                   "frame 2 is expected, but the trace holds 2 whole frames");
}

START_TEST(unwritten_pixels_differ_even_from_black)
{
    save_picture("black.png", black_pixel, WIDTH);
    sender *source = open_run(NULL, "black.png", NULL);
    source->timing.h_active = WIDTH - 2;
    assert_outcome(play(source, "b"), "fail", 2 * HEIGHT, "in 12 pixels");
}

START_TEST(frames_with_checks_off_do_not_count)
{
    save_picture("right.png", test_pixel, WIDTH);
    sender *source = open_run("none", "right.png", NULL);
    assert_ok(panelsim_enable_checks(source->panel, 0, false, &error), error);
    source->paint = black_pixel;
    send_lines(source, -2, 2 * tiny.v_total - 2);
    sender_flush(source);
    assert_ok(panelsim_enable_checks(source->panel, source->now_ps, _i, &error), error);
    assert_outcome(play(source, "t"), _i ? "pass" : "fail", !_i,
                   _i ? "PASS" : "no whole frame with the checks on");
}

START_TEST(expected_pictures_in_the_output_folder_survive)
{
    static const char *const paths[] = {"out", "./out/../out/frame-0000.png"};
    (void)run_command("mkdir out");
    save_picture("out/frame-0000.png", one_bit_off, WIDTH);
    save_picture("copy.png", one_bit_off, WIDTH);
    assert_outcome(play(open_run(NULL, paths[_i], NULL), "t"), "fail", 1, "expected pictures");
    ck_assert_int_eq(run_command("cmp out/frame-0000.png copy.png").status, 0);
    ck_assert(file_exists("out/diff-0000.png"));
}

int main(void)
{
    Suite *suite = suite_create("frame folder");
    TCase *tests = harness_case(suite, "frames");
    tcase_add_loop_test(tests, the_chosen_frames_replace_those_of_an_earlier_run, 0,
                        COUNT_OF(selections));
    tcase_add_test(tests, other_files_stay);
    tcase_add_test(tests, wrong_arguments_are_refused);
    tcase_add_test(tests, a_frame_that_cannot_be_written_ends_the_run);
    tcase_add_test(tests, one_wrong_bit_fails_and_shows_in_the_difference);
    tcase_add_test(tests, a_folder_is_compared_by_name);
    tcase_add_test(tests, what_cannot_be_compared_fails_with_its_cause);
    tcase_add_test(tests, unwritten_pixels_differ_even_from_black);
    tcase_add_loop_test(tests, frames_with_checks_off_do_not_count, 0, 2);
    tcase_add_loop_test(tests, expected_pictures_in_the_output_folder_survive, 0, 2);
    return harness_run(suite);
}
