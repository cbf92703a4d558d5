/* A logic analyser's capture of a Philips Velo 500's screen, against another decoder's frames. */
#include "support/replays.h"

static const char *const traces[] = {
    "saleae-bin/velo500 --map D0=digital_0 --map D1=digital_1 --map D2=digital_2 "
    "--map D3=digital_3 --map FLM=digital_4 --map LP=digital_5 --map CLK=digital_6",
    "sr/velo500.sr"};

START_TEST(gives_six_frames_of_a_size_that_it_finds)
{
    const command_result result =
        run_command("panelsim replay '%s'/captures/%s --panel generic-stn -o out --json out.json "
                    "--expect '%s'/captures/saleae-bin/velo500/expected",
                    samples_folder(), traces[_i], samples_folder());
    ck_assert_msg(result.status == 0, "%s%s", result.out, result.err);
    ck_assert(file_exists("out/frame-0005.png") && !file_exists("out/frame-0006.png"));
    ck_assert(file_exists("out/partial-0000.png"));
    json_t *report = load_json("out.json");
    json_t *expected = json_rule(report, "frame.expected");
    ck_assert_str_eq(json_string_value(json_object_get(expected, "status")), "pass");
    ck_assert_int_eq(json_integer_value(json_object_get(expected, "checks")), 6);
    ck_assert(rule_measured(report, "h.active", "min") == 160 &&
              rule_measured(report, "h.active", "max") == 160);
    ck_assert(rule_measured(report, "v.active", "min") == 240 &&
              rule_measured(report, "v.total", "max") == 240);
    ck_assert_double_eq_tol(rule_measured(report, "frame.rate", "min"), 70.8, 0.1);
    json_decref(report);
}

int main(void)
{
    if (!samples_folder()) {
        return EXIT_SKIPPED;
    }
    Suite *suite = suite_create("generic-stn capture");
    tcase_add_loop_test(harness_case(suite, "velo500"), gives_six_frames_of_a_size_that_it_finds, 0,
                        2);
    return harness_run(suite);
}
