/* The legs of a pair, a second link, and mirrored slots. The wires are written out bit by bit from
 * the table of Linux's lvds-data-mapping binding. */
#include "support/harness.h"
#include "support/rule_asserts.h"
#include "support/video_sender.h"

#include <string.h>

enum { BIT_PS = 2000, WIDTH = 8, HEIGHT = 3, WIRES = 5 };

static const char *const vesa_slots[4][7] = {{"G0", "R5", "R4", "R3", "R2", "R1", "R0"},
                                             {"B1", "B0", "G5", "G4", "G3", "G2", "G1"},
                                             {"DE", "VS", "HS", "B5", "B4", "B3", "B2"},
                                             {"--", "B7", "B6", "G7", "G6", "R7", "R6"}};

typedef struct {
    const char *option, *value;
    int links;
    bool positive, negative, mirrored, swapped;
    int64_t second_link_late_ps, negative_late_ps;
    bool stuck_leg;
} wiring;

static const wiring wirings[] = {
    {"links", "1", 1, .negative = true},
    {"links", "1", 1, .positive = true, .negative = true},
    {"links", "1", 1, .positive = true, .negative = true, .negative_late_ps = 40},
    {"data_mirror", "on", 1, .positive = true, .mirrored = true},
    {"links", "2", 2, .positive = true},
    {"links", "2", 2, .positive = true, .second_link_late_ps = 1500},
    {"swap_links", "on", 2, .positive = true, .swapped = true},
    {"links", "1", 1, .positive = true, .negative = true, .stuck_leg = true},
};

static bool wire_level(int wire, int slot, bool active, uint32_t pixel, bool mirrored)
{
    if (wire == 0) {
        return "1100011"[slot] == '1';
    }
    const char *name = vesa_slots[wire - 1][mirrored ? 6 - slot : slot];
    const char *colour = strchr("BGR", name[0]);
    if (!colour) {
        return active && strcmp(name, "DE") == 0;
    }
    return active && pixel >> (8 * (3 - strlen(colour)) + (size_t)(name[1] - '0')) & 1;
}

static int wrong_pixels = -1;

static void compare(const panelsim_frame *frame, void *user)
{
    (void)user;
    ck_assert(frame->complete && frame->width == WIDTH && frame->height == HEIGHT);
    wrong_pixels = count_wrong_pixels(frame, test_pixel, 0, 0);
}

static void connect_link(panelsim *panel, int link, bool negative, int bits[WIRES])
{
    static const char *const names[2][2][2] = {{{"CLK", "D"}, {"CLKN", "DN"}},
                                               {{"CLK_B", "D_B"}, {"CLK_B_N", "D_B_N"}}};
    bits[0] = panelsim_connect(panel, names[link][negative][0], NULL);
    for (int lane = 0; lane < 4; lane++) {
        bits[1 + lane] = panelsim_connect(panel, names[link][negative][1], NULL) + lane;
    }
}

static void send_bit_time(panelsim *panel, const wiring *given, int bits[2][2][WIRES], int time)
{
    const int clocks_in_line = WIDTH / given->links + 4;
    const int x = time / 7 % clocks_in_line * given->links;
    const int y = time / 7 / clocks_in_line - 3;
    for (int part = 0; part < 2 * given->links; part++) {
        const int link = part / 2;
        const bool negative = part % 2;
        const int64_t time_ps = (int64_t)time * BIT_PS + link * given->second_link_late_ps +
                                negative * given->negative_late_ps;
        for (int wire = 0; wire < WIRES && (negative ? given->negative : given->positive); wire++) {
            const uint32_t pixel = test_pixel(x + (link != given->swapped), y);
            const bool active = x < WIDTH && y >= 0 && y < HEIGHT;
            bool level = wire_level(wire, time % 7, active, pixel, given->mirrored) != negative;
            level |= given->stuck_leg && negative && wire == 1;
            ck_assert_int_eq(panelsim_feed_pin(panel, time_ps, bits[link][negative][wire],
                                               (panelsim_level)level, NULL),
                             0);
        }
    }
}

START_TEST(each_wiring_gives_the_picture)
{
    const wiring *given = &wirings[_i];
    panelsim *panel = panelsim_open("generic-lvds", NULL);
    int bits[2][2][WIRES] = {0};
    ck_assert_int_eq(panelsim_set(panel, "links", given->links == 2 ? "2" : "1", NULL), 0);
    ck_assert_int_eq(panelsim_set(panel, given->option, given->value, NULL), 0);
    for (int part = 0; part < 2 * given->links; part++) {
        if (part % 2 ? given->negative : given->positive) {
            connect_link(panel, part / 2, part % 2, bits[part / 2][part % 2]);
        }
    }
    panelsim_on_frame(panel, compare, NULL);
    const int bit_times = 7 * (WIDTH / given->links + 4) * (HEIGHT + 6);
    for (int time = 0; time < bit_times; time++) {
        send_bit_time(panel, given, bits, time);
    }
    ck_assert_int_eq(panelsim_finish(panel, (int64_t)bit_times * BIT_PS, NULL), 0);
    assert_broken(panel, given->stuck_leg ? "input.unknown" : "");
    ck_assert(given->stuck_leg ? wrong_pixels > 0 : wrong_pixels == 0);
    assert_measured(panel, "h.active", (double)WIDTH / given->links, 0);
    panelsim_close(panel);
}

int main(void)
{
    Suite *suite = suite_create("lvds wiring");
    tcase_add_loop_test(harness_case(suite, "wiring"), each_wiring_gives_the_picture, 0,
                        (int)(sizeof wirings / sizeof *wirings));
    return harness_run(suite);
}
