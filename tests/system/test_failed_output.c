/* Wherever any command's output cannot go, the status is 2, and nothing is left half written. */
#include "core/arena.h"
#include "support/harness.h"

#include <stdio.h>

static const char *const printing[] = {
    "replay t.vcd --panel p.yaml --json -",
    "signals t.vcd",
    "panels",
    "panels p.yaml --yaml",
    "gen --panel p.yaml -o -",
    "gen --panel p.yaml -o other.vcd",
    "regress v.yaml",
    "regress v.yaml --list",
    "regress v.yaml --junit -",
    "wrapper --panel p.yaml --for icarus",
    "import-dt \"$PANELSIM_SOURCE/tests/fuzz/seeds/device_tree/panel.dtb\"",
    "--version",
};

/* Each is followed by a path. */
static const char *const saving[] = {
    "replay t.vcd --panel p.yaml --frames none --json",
    "replay t.vcd --panel p.yaml --frames none --junit",
    "replay t.vcd --panel p.yaml --frames none --html",
    "replay t.vcd --panel p.yaml -o",
    "signals t.vcd --json",
    "panels --json",
    "panels p.yaml --json",
    "gen --panel p.yaml -o",
    "gen --panel p.yaml --compress zstd -o",
    "gen --panel p.yaml -o - --save-picture",
    "regress v.yaml --junit",
};

static void save_inputs(void)
{
    save_text("p.yaml", "extends: generic-rgb\nwidth: 8\nheight: 4\n");
    save_text("v.yaml", "version: 1\npanel: p.yaml\nrecipe: {frames: 1}\nexpect: {frames: 1}\n");
    ck_assert_int_eq(run_command("panelsim gen --panel p.yaml -o t.vcd && mkfifo pipe").status, 0);
}

static void assert_refused(const char *command, command_result result, const char *place)
{
    ck_assert_msg(result.status == 2, "%s: status %d, %s", command, result.status, result.err);
    assert_contains(result.err, place);
}

START_TEST(standard_output_is_full_or_closed)
{
    static const char *const sinks[] = {">/dev/full", "3<>pipe >pipe 3<&-", ">&-"};
    save_inputs();
    ck_assert_int_eq(run_command("panelsim %s", printing[_i]).status, 0);
    for (size_t i = 0; i < COUNT_OF(sinks); i++) {
        assert_refused(printing[_i], run_command("panelsim %s %s", printing[_i], sinks[i]),
                       "output: ");
    }
}

START_TEST(a_file_cannot_be_made_or_cannot_grow)
{
    save_inputs();
    assert_refused(saving[_i], run_command("panelsim %s p.yaml/out", saving[_i]), "p.yaml");

    /* The limit holds for every file, so the messages go through a pipe. */
    const command_result result = run_command(
        "mkdir full; (ulimit -f 0; panelsim %s full/out; echo status $?) 2>&1 | cat", saving[_i]);
    assert_contains(result.out, "full/out");
    assert_contains(result.out, "status 2\n");
    ck_assert_str_eq(run_command("find full -type f").out, "");
    ck_assert_int_eq(run_command("panelsim %s full/out", saving[_i]).status, 0);
}

int main(void)
{
    Suite *suite = suite_create("failed output");
    TCase *tests = harness_case(suite, "commands");
    tcase_add_loop_test(tests, standard_output_is_full_or_closed, 0, COUNT_OF(printing));
    tcase_add_loop_test(tests, a_file_cannot_be_made_or_cannot_grow, 0, COUNT_OF(saving));
    return harness_run(suite);
}
