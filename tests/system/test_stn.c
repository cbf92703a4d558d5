/* generic-stn: pixels are stored as CLK falls, and the LP that sees FLM high latches the top row.
 */
#include "core/arena.h"
#include "support/harness.h"
#include "support/xga_controller.h"

enum { WIDTH = 48, HEIGHT = 6, PERIOD = 200000, IDLE_CLOCKS = 4, MAX_FRAMES = 4 };

typedef struct {
    int bits, blank_lines;
    int lines;         /* in all, from a top row on */
    int missed_clocks; /* of the first line, before the trace begins */
    bool rising, inverted, sized, zero_delay;
    int unknown_line; /* from 1; D1 is X at its third clock */
    int64_t sample_ps;
    int whole, partial;
} stn_case;

typedef struct {
    const stn_case *test;
    panelsim *panel;
    uint64_t clock, latch, first_line;
    int data_bit;
    panelsim_sample now;
    int frames;
    uint8_t rgb[MAX_FRAMES][HEIGHT][WIDTH][3];
} bench;

static bool is_dark(int frame, int row, int x)
{
    return xga_dot(frame, row, x) & 0x80;
}

static void set_pins(bench *b, int64_t wait_ps, uint64_t pins, uint64_t high)
{
    panelsim_error error;
    b->now.time_ps += wait_ps;
    b->now.high = (b->now.high & ~pins) | (high & pins);
    panelsim_sample seen = b->now;
    seen.time_ps -= b->test->sample_ps > 0 ? seen.time_ps % b->test->sample_ps : 0;
    assert_ok(panelsim_feed(b->panel, &seen, 1, &error), error);
}

static void send_line(bench *b, int line)
{
    const stn_case *test = b->test;
    const int frame = line / (HEIGHT + test->blank_lines);
    const int row = line % (HEIGHT + test->blank_lines);
    const uint64_t data = ((UINT64_C(1) << test->bits) - 1) << b->data_bit;
    const uint64_t stores = test->rising ? b->clock : 0;
    set_pins(b, 0, b->first_line, row == 0 ? b->first_line : 0);
    for (int clock = line == 0 ? test->missed_clocks : 0; clock < WIDTH / test->bits; clock++) {
        uint64_t levels = 0;
        for (int dot = 0; dot < test->bits; dot++) {
            levels =
                levels << 1 | (is_dark(frame, row, clock * test->bits + dot) != test->inverted);
        }
        b->now.unknown = line + 1 == test->unknown_line && clock == 2 ? 2U << b->data_bit : 0;
        set_pins(b, test->zero_delay ? 0 : 30000, data, levels << b->data_bit);
        set_pins(b, PERIOD / 2 - (test->zero_delay ? 0 : 30000), row < HEIGHT ? b->clock : 0,
                 ~stores);
        set_pins(b, PERIOD / 2, b->clock, stores);
    }
    set_pins(b, PERIOD, b->latch, b->latch);
    set_pins(b, (IDLE_CLOCKS - 1) * PERIOD, b->latch, 0);
}

static void keep_frame(const panelsim_frame *frame, void *user)
{
    bench *b = user;
    if (frame->complete && b->frames < MAX_FRAMES) {
        ck_assert_int_eq(frame->width, WIDTH);
        ck_assert_int_eq(frame->height, HEIGHT);
        ck_assert_ptr_null(frame->alpha);
        memcpy(b->rgb[b->frames++], frame->rgb, sizeof b->rgb[0]);
    }
}

static void set_option(bench *b, const char *key, const char *value)
{
    panelsim_error error;
    assert_ok(panelsim_set(b->panel, key, value, &error), error);
}

static int connect_pin(bench *b, const char *pin)
{
    panelsim_error error;
    const int bit = panelsim_connect(b->panel, pin, &error);
    ck_assert_msg(bit >= 0, "%s", error.text);
    return bit & 63;
}

static void play(bench *b, const stn_case *test)
{
    panelsim_error error;
    *b = (bench){.test = test, .panel = panelsim_open("generic-stn", &error)};
    ck_assert_msg(b->panel != NULL, "%s", error.text);
    assert_ok(panelsim_set_sample_period(b->panel, (double)test->sample_ps, &error), error);
    set_option(b, "data_bits", (char[]){(char)('0' + test->bits), '\0'});
    set_option(b, "clock_edge", test->rising ? "rising" : "falling");
    set_option(b, "invert", test->inverted ? "on" : "off");
    set_option(b, "width", test->sized ? "48" : "auto");
    set_option(b, "height", test->sized ? "6" : "auto");
    b->clock = UINT64_C(1) << connect_pin(b, "CLK");
    b->latch = UINT64_C(1) << connect_pin(b, "LP");
    b->first_line = UINT64_C(1) << connect_pin(b, "FLM");
    b->data_bit = connect_pin(b, "D");
    b->now.high = test->rising ? b->clock : 0;
    panelsim_on_frame(b->panel, keep_frame, b);
    for (int line = 0; line < test->lines; line++) {
        send_line(b, line);
    }
    assert_ok(panelsim_finish(b->panel, b->now.time_ps, &error), error);
}

static void assert_picture(const bench *b, int kept, int frame)
{
    for (int row = 0; row < HEIGHT; row++) {
        for (int x = 0; x < WIDTH; x++) {
            const bool unknown = frame * HEIGHT + row + 1 == b->test->unknown_line && x == 10;
            const uint8_t *rgb = b->rgb[kept][row][x];
            const int expected = unknown ? XGA_MAGENTA : is_dark(frame, row, x) ? 0 : 0xFFFFFF;
            if ((rgb[0] << 16 | rgb[1] << 8 | rgb[2]) != expected) {
                ck_abort_msg("frame %d differs at %d, %d", frame, x, row);
            }
        }
    }
}

static const stn_case cases[] = {
    {.bits = 4, .lines = 3 * HEIGHT, .whole = 3},
    {.bits = 4, .lines = 3 * HEIGHT - 1, .whole = 2, .partial = 1},
    {.bits = 8, .lines = 2 * HEIGHT, .whole = 2},
    {.bits = 2, .lines = 2 * HEIGHT, .rising = true, .whole = 2},
    {.bits = 1, .lines = 2 * HEIGHT, .inverted = true, .whole = 2},
    {.bits = 4, .lines = 2 * HEIGHT, .zero_delay = true, .whole = 2},
    {.bits = 4, .lines = 2 * HEIGHT + 2, .blank_lines = 2, .whole = 2},
    {.bits = 4, .lines = 2 * HEIGHT + 4, .blank_lines = 2, .sized = true, .whole = 2},
    /* Nothing but its size, or what follows, tells that a first frame is over. */
    {.bits = 4, .lines = HEIGHT, .partial = 1},
    {.bits = 4, .lines = HEIGHT, .sized = true, .whole = 1},
    {.bits = 4, .lines = HEIGHT + 1, .blank_lines = 1, .whole = 1},
    {.bits = 4, .lines = 3 * HEIGHT, .missed_clocks = 1, .whole = 2, .partial = 1},
    {.bits = 4, .lines = 2 * HEIGHT, .missed_clocks = 1, .whole = 1, .partial = 1},
    {.bits = 4, .lines = 2 * HEIGHT, .missed_clocks = 1, .sized = true, .whole = 1, .partial = 1},
    {.bits = 4, .lines = 2 * HEIGHT, .unknown_line = 3, .whole = 2},
    {.bits = 4, .lines = 2 * HEIGHT, .sample_ps = 43000, .whole = 2},
    /* Under two samples to a clock draw nothing. */
    {.bits = 4, .lines = 2 * HEIGHT, .sample_ps = 113000},
};

START_TEST(draws_what_was_sent)
{
    static bench b;
    const stn_case *test = &cases[_i];
    play(&b, test);
    ck_assert_int_eq(b.frames, test->whole);
    ck_assert_int_eq(panelsim_get_summary(b.panel)->partial_frames, test->partial);
    for (int kept = 0; kept < b.frames; kept++) {
        assert_picture(&b, kept, kept + (test->missed_clocks > 0));
    }
    ck_assert_str_eq(rules_with(b.panel, BROKEN), test->unknown_line ? "input.unknown" : "");
    panelsim_close(b.panel);
}

START_TEST(measures_the_mode)
{
    static const struct {
        const char *id;
        double value;
    } expected[] = {{"clock.frequency", 5},
                    {"clock.period", 200},
                    {"data.setup", 170},
                    {"data.hold", 30},
                    {"h.total", 16},
                    {"h.active", 12},
                    {"h.blank", 4},
                    {"v.total", 8},
                    {"v.active", 6},
                    {"v.blank", 2},
                    {"frame.rate", 5e6 / 16 / 8}};
    static bench b;
    play(&b, &(stn_case){.bits = 4, .lines = 3 * 8, .blank_lines = 2});
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        ck_assert_double_eq_tol(panelsim_find_rule(b.panel, expected[i].id)->min, expected[i].value,
                                1e-6);
    }
    const panelsim_mode *mode = panelsim_get_mode(b.panel);
    ck_assert(mode->pixels_per_clock == 4 && mode->h_active == 12 && mode->h_total == 16);
    ck_assert(mode->v_active == 6 && mode->v_total == 8);
    panelsim_close(b.panel);
}

int main(void)
{
    Suite *suite = suite_create("generic-stn");
    TCase *tests = harness_case(suite, "stn");
    tcase_add_loop_test(tests, draws_what_was_sent, 0, (int)COUNT_OF(cases));
    tcase_add_test(tests, measures_the_mode);
    return harness_run(suite);
}
