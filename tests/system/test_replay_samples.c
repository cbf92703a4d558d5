/* Other people's RTL through the program: the picture and timing that each was given, no diagnosis
 * as it is, and the right one once it is miswired. */
#include "core/arena.h"
#include "support/replays.h"

#include <panelsim/panelsim.h>
#include <stdio.h>
#include <string.h>

#define DEAMONYANG "deamonyang-vesa24-1366x768"
#define GOWIN "gowin-vesa24-800x480"
#define GOWIN_PINS "--panel hsd050jdw2-b00 --map CLK=O_clkout_p --map D=O_dout_p "
#define RACER_PINS "--map CLK=clock_p --map D0=channel1_p --map D1=channel2_p --map D2=channel3_p "

static const struct {
    const char *folder, *arguments;
    double h_total, v_total;
} designs[] = {
    {DEAMONYANG,
     "--panel hc315bh-d04 --map CLKP=lvds_clk_p_o --map CLKN=lvds_clk_n_o "
     "--map DP=lvds_data_p_o --map DN=lvds_data_n_o",
     1560, 806},
    {GOWIN, GOWIN_PINS, 872, 520},
    {"racerxdl-18bit-1366x768", "--panel generic-lvds --set mapping=jeida-18 " RACER_PINS, 1560,
     806},
    {"projf-rgb-gradient-640x480", "--panel generic-rgb", 800, 525},
    {"projf-rgb-squares-640x480", "--panel generic-rgb --set clock_edge=falling", 800, 525},
};

START_TEST(a_design_gives_its_picture_and_no_diagnosis)
{
    const char *folder = designs[_i].folder;
    json_t *report = replay_for_report("%s/rtl/%s/trace.fst %s --frames all", samples_folder(),
                                       folder, designs[_i].arguments);
    ck_assert_str_eq(json_string_value(json_object_get(report, "verdict")), "pass");
    ck_assert_str_eq(diagnosis_ids(report), "");
    ck_assert_double_eq(rule_measured(report, "h.total", "min"), designs[_i].h_total);
    ck_assert_double_eq(rule_measured(report, "v.total", "max"), designs[_i].v_total);
    json_decref(report);

    char path[4096];
    (void)snprintf(path, sizeof path, "%s/rtl/%s/expected.png", samples_folder(), folder);
    panelsim_frame *expected = panelsim_read_png(path, NULL);
    panelsim_frame *drawn = panelsim_read_png("panelsim-out/frame-0000.png", NULL);
    ck_assert(expected && drawn && drawn->width == expected->width &&
              drawn->height == expected->height);
    ck_assert(memcmp(drawn->rgb, expected->rgb, 3 * (size_t)(drawn->width * drawn->height)) == 0);
    panelsim_free(expected);
    panelsim_free(drawn);
}

static const struct {
    const char *id, *miswiring;
} faults[] = {
    {"mapping", "--set mapping=jeida-24"},
    {"clock_polarity", "--map CLK=O_clkout_n"},
    {"lane_order", "--map 'D1=O_dout_p[2]' --map 'D2=O_dout_p[1]'"},
};

START_TEST(a_miswired_design_is_diagnosed_with_no_expected_picture)
{
    char arguments[2048];
    char picture[2048];
    (void)snprintf(arguments, sizeof arguments, "%s/rtl/" GOWIN "/trace.fst " GOWIN_PINS "%s",
                   samples_folder(), faults[_i].miswiring);
    (void)snprintf(picture, sizeof picture, "%s/rtl/" GOWIN "/expected.png", samples_folder());
    ck_assert(assert_diagnosed(arguments, picture, false, faults[_i].id));
}

START_TEST(the_guessed_map_line_works)
{
    static const char *const traces[] = {GOWIN "/trace.fst", "nandland-spi-2mhz/trace.vcd"};
    const char *command = "panelsim replay --panel hsd050jdw2-b00 --frames none";
    const command_result result =
        run_command("%s %s/rtl/%s $(%s %s/rtl/%s 2>&1 | grep -e '^ *--map')", command,
                    samples_folder(), traces[_i], command, samples_folder(), traces[_i]);
    ck_assert_msg(result.status == 0, "%s%s", result.out, result.err);
}

int main(void)
{
    if (!samples_folder()) {
        return EXIT_SKIPPED;
    }
    Suite *suite = suite_create("replay samples");
    TCase *tests = harness_case(suite, "rtl");
    tcase_add_loop_test(tests, a_design_gives_its_picture_and_no_diagnosis, 0, COUNT_OF(designs));
    tcase_add_loop_test(tests, a_miswired_design_is_diagnosed_with_no_expected_picture, 0,
                        COUNT_OF(faults));
    tcase_add_loop_test(tests, the_guessed_map_line_works, 0, 2);
    return harness_run(suite);
}
