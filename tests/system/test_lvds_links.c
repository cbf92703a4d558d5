/* Five lanes and skewed links, sent bit by bit from the tables of the mappings. */
#include "support/replays.h"

#include <panelsim/panelsim.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 32, HEIGHT = 4, LINE = 40, FRAME = 8, BIT_PS = 2000 };

static const struct {
    const char *name, *lanes[5];
} mappings[] = {
    {"vesa-30",
     {"G0R5R4R3R2R1R0", "B1B0G5G4G3G2G1", "DE----B5B4B3B2", "--B7B6G7G6R7R6", "--B9B8G9G8R9R8"}},
    {"jeida-30",
     {"G4R9R8R7R6R5R4", "B5B4G9G8G7G6G5", "DE----B9B8B7B6", "--B3B2G3G2R3R2", "--B1B0G1G0R1R0"}},
};

static unsigned colour(int x, int y, int channel)
{
    return (unsigned)((y * WIDTH + x) * 3 + channel + 1) * 2654435761U >> 22;
}

static int slot_level(const char *slot, int clock, int link)
{
    const int x = clock % LINE - 12;
    const int y = clock / LINE % FRAME - 3;
    if (clock < 0 || x < 0 || x >= WIDTH / 2 || y < 0 || y >= HEIGHT || *slot == '-') {
        return 0;
    }
    const int channel = *slot == 'R' ? 0 : *slot == 'G' ? 1 : 2;
    return *slot == 'D' || colour(2 * x + link, y, channel) >> (slot[1] - '0') & 1;
}

/* The second link leaves DE empty from one clock up to another. */
static void save_with_gap(int mapping, int skew, int gap_from, int gap_to)
{
    FILE *vcd = fopen("t.vcd", "w");
    ck_assert_ptr_nonnull(vcd);
    (void)fputs("$timescale 1ps $end\n", vcd);
    static const char *const names[] = {"CLK", "D0", "D1", "D2", "D3", "D4"};
    for (int wire = 0; wire < 12; wire++) {
        (void)fprintf(vcd, "$var wire 1 %c %s%s $end\n", 'a' + wire, names[wire % 6],
                      wire < 6 ? "" : "_B");
    }
    (void)fputs("$enddefinitions $end\n", vcd);
    for (int bit = 0; bit < 7 * LINE * (2 * FRAME + 2); bit++) {
        const size_t slot = (size_t)bit % 7;
        (void)fprintf(vcd, "#%d\n", bit * BIT_PS);
        for (int wire = 0; wire < 12; wire++) {
            const int link = wire / 6;
            const int clock = bit / 7 - link * skew;
            const bool is_empty = wire == 9 && slot == 0 && clock >= gap_from && clock < gap_to;
            const int level =
                wire % 6 == 0
                    ? slot < 2 || slot > 4
                    : !is_empty &&
                          slot_level(mappings[mapping].lanes[wire % 6 - 1] + 2 * slot, clock, link);
            (void)fprintf(vcd, "%d%c\n", level, 'a' + wire);
        }
    }
    ck_assert_int_eq(fclose(vcd), 0);
    uint8_t rgb[WIDTH * HEIGHT * 3];
    for (int i = 0; i < WIDTH * HEIGHT * 3; i++) {
        rgb[i] = (uint8_t)(colour(i / 3 % WIDTH, i / 3 / WIDTH, i % 3) >> 2);
    }
    panelsim_error error;
    const panelsim_frame frame = {.width = WIDTH, .height = HEIGHT, .complete = true, .rgb = rgb};
    assert_ok(panelsim_write_png(&frame, "want.png", &error), error);
    save_text("p.yaml", "extends: generic-lvds\nwidth: 32\nheight: 4\noptions: {links: 2}\n"
                        "rules: {link.skew: {max: 5}}\n");
}

static void save_inputs(int mapping, int skew)
{
    save_with_gap(mapping, skew, 0, 0);
}

START_TEST(a_second_link_has_de_in_every_row_or_in_none)
{
    static const struct {
        int from_line, to_line;
        const char *status;
    } gaps[] = {{0, 3 * FRAME, "not_exercised"},
                {FRAME, 3 * FRAME, "fail"},
                {0, FRAME, "fail"},
                {FRAME + 3, FRAME + 4, "fail"},
                {FRAME + 6, FRAME + 7, "fail"}};
    save_with_gap(0, 0, gaps[_i].from_line * LINE, gaps[_i].to_line * LINE);
    json_t *report = replay_for_report("t.vcd --panel p.yaml --set mapping=vesa-30");
    ck_assert_str_eq(rule_status(report, "link.skew"), gaps[_i].status);
    json_decref(report);
}
END_TEST

/* The trace starts, or ends, between the two rises of a row. */
START_TEST(a_rise_whose_partner_is_cut_off_is_no_fault)
{
    save_inputs(0, _i % 2 ? 5 : -5);
    const int clock = 4 * LINE + 12 + (_i % 2 ? FRAME * LINE + _i / 2 : -_i / 2);
    json_t *report = replay_for_report("t.vcd --panel p.yaml --set mapping=vesa-30 --%s %dps",
                                       _i % 2 ? "to" : "from", clock * 7 * BIT_PS);
    ck_assert_str_eq(rule_status(report, "link.skew"), "pass");
    json_decref(report);
}
END_TEST

START_TEST(links_within_the_limit_are_aligned)
{
    static const int skews[] = {0, 1, -1, 5, -5, 6, -6};
    const int skew = skews[_i / 2];
    save_inputs(_i % 2, skew);
    json_t *report = replay_for_report("t.vcd --panel p.yaml --set mapping=%s --expect want.png",
                                       mappings[_i % 2].name);
    const char *status = abs(skew) <= 5 ? "pass" : "fail";
    ck_assert_str_eq(rule_status(report, "link.skew"), status);
    ck_assert_str_eq(rule_status(report, "frame.expected"), status);
    ck_assert_double_eq(rule_measured(report, "link.skew", "min"), abs(skew));
    ck_assert_double_eq(rule_measured(report, "link.skew", "max"), abs(skew));
    json_decref(report);
}
END_TEST

START_TEST(the_other_mapping_is_diagnosed)
{
    char arguments[80];
    save_inputs(_i, 0);
    (void)snprintf(arguments, sizeof arguments, "t.vcd --panel p.yaml --set mapping=%s",
                   mappings[!_i].name);
    ck_assert(assert_diagnosed(arguments, "want.png", true, "mapping"));
}
END_TEST

START_TEST(gen_sends_five_lanes_and_skew)
{
    save_inputs(_i, 0);
    const char *name = mappings[_i].name;
    ck_assert_int_eq(run_command("panelsim gen --panel p.yaml --set mapping=%s --set link.skew=5 "
                                 "--image want.png -o g.vcd && "
                                 "panelsim replay g.vcd --panel p.yaml --set mapping=%s --expect "
                                 "want.png --require link.skew",
                                 name, name)
                         .status,
                     0);
    ck_assert_int_eq(
        run_command("panelsim gen --panel p.yaml --set mapping=%s --set D4=x -o g.vcd", name)
            .status,
        0);
    json_t *report = replay_for_report("g.vcd --panel p.yaml --set mapping=%s", name);
    ck_assert_str_eq(rule_status(report, "input.unknown"), "fail");
    json_decref(report);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("lvds_links");
    TCase *tests = harness_case(suite, "links");
    tcase_add_loop_test(tests, links_within_the_limit_are_aligned, 0, 14);
    tcase_add_loop_test(tests, a_second_link_has_de_in_every_row_or_in_none, 0, 5);
    tcase_add_loop_test(tests, a_rise_whose_partner_is_cut_off_is_no_fault, 0, 18);
    tcase_add_loop_test(tests, the_other_mapping_is_diagnosed, 0, 2);
    tcase_add_loop_test(tests, gen_sends_five_lanes_and_skew, 0, 2);
    return harness_run(suite);
}
