/* generic-stn has no limits, so the shape of its frames is all that shows a lost pulse. */
#include "core/arena.h"
#include "support/pin_script.h"

#include <stdio.h>

enum { CLOCKS = 4, ROWS = 8, PERIOD = 200000 };

typedef struct {
    pin_script script;
    int64_t now_ps, period_ps;
    int64_t data_lead_ps; /* before the fall of CLK */
    int64_t grid_ps;
} sender;

static void put(sender *out, const char *pin, int64_t offset_ps, panelsim_level level)
{
    const int64_t time_ps = out->now_ps + offset_ps;
    script_level(&out->script, pin,
                 time_ps + (out->grid_ps - time_ps % out->grid_ps) % out->grid_ps, level);
}

static sender open_sender(const char *panel)
{
    static const char *const pins[] = {"CLK", "LP", "FLM", "D0", "D1", "D2", "D3"};
    sender out = {script_open(panel), .period_ps = PERIOD, .data_lead_ps = PERIOD / 2,
                  .grid_ps = 1};
    for (size_t i = 0; i < COUNT_OF(pins); i++) {
        put(&out, pins[i], 0, PANELSIM_LOW);
    }
    out.now_ps = MICROS(1);
    return out;
}

/* A letter to a line: F has FLM high, and r has not; s is a clock short, l one long; - has no
 * clocks, and _ has FLM but none; c has no latch. X is F with X on D0, and k is r with X on CLK
 * in place of its last clock. D0 is 1 at the even clocks. */
static void send_lines(sender *out, const char *lines)
{
    for (const char *line = lines; *line; line++) {
        const int clocks = strchr("-_", *line) ? 0 : CLOCKS + (*line == 'l') - (*line == 's');
        put(out, "FLM", 1, strchr("FX_", *line) ? PANELSIM_HIGH : PANELSIM_LOW);
        for (int clock = 0; clock < clocks; clock++, out->now_ps += out->period_ps) {
            const bool lost = *line == 'k' && clock == clocks - 1;
            put(out, "CLK", out->period_ps / 2, lost ? PANELSIM_X : PANELSIM_HIGH);
            put(out, "D0", out->period_ps - out->data_lead_ps,
                *line == 'X' ? PANELSIM_X
                : clock % 2  ? PANELSIM_LOW
                             : PANELSIM_HIGH);
            put(out, "CLK", out->period_ps, PANELSIM_LOW);
        }
        put(out, "LP", PERIOD / 2, *line == 'c' ? PANELSIM_LOW : PANELSIM_HIGH);
        put(out, "LP", PERIOD, PANELSIM_LOW);
        out->now_ps += PERIOD;
    }
}

static void finish(sender *out, const char *lines)
{
    send_lines(out, lines);
    script_finish(&out->script, out->now_ps + out->grid_ps);
}

#define FRAME "Frrrrrrr"

static const struct {
    const char *lines, *broken;
    bool sized;
} traces[] = {
    {FRAME FRAME "Frr", "", false},
    {"sr" FRAME "--" FRAME "--", "", false},
    {FRAME "--" FRAME "-", "", true},
    /* Start-up: clocks before the first latch, and a scan that runs before the pixels do. */
    {"ccc" FRAME FRAME FRAME, "", false},
    {"_-------" FRAME FRAME, "", false},
    /* One change of mode. */
    {FRAME FRAME FRAME "rr" FRAME "rr" FRAME "rr", "", false},
    /* Rows of unequal length. */
    {FRAME "Frrsrrrr" FRAME, "frame.regular", false},
    {FRAME "Frrrrrrs" FRAME, "frame.regular", true},
    {FRAME "Frrlrrrr" FRAME, "frame.regular", true},
    {FRAME FRAME "Frs", "frame.regular", false},
    /* LP drops out, stops, or is doubled. */
    {FRAME "Frrcrrrr" FRAME, "frame.regular", false},
    {FRAME FRAME "Frrcc", "frame.regular", false},
    {FRAME "Frr-rrrrr" FRAME, "frame.regular", false},
    /* FLM does. */
    {FRAME FRAME "rrrrrrrr" FRAME FRAME, "frame.regular", false},
    {FRAME "rrrrrrrr" FRAME FRAME, "frame.regular", false},
    {FRAME FRAME FRAME "r", "frame.regular", false},
    {FRAME FRAME "rrrrrrrr" FRAME, "frame.size", true},
    {FRAME "FrrrFrrr" FRAME, "frame.regular", false},
    {"FFrrrrrr"
     "FFrrrrrr"
     "FFrrrrrr",
     "frame.regular", false},
    {FRAME FRAME "FFFF", "frame.regular", true},
    /* CLK stops. */
    {FRAME FRAME "_-------_-------", "frame.regular", false},
    {FRAME FRAME "Frr--", "frame.regular", false},
    /* A size that keeps changing, or is not the panel's. */
    {FRAME FRAME "r" FRAME FRAME "r" FRAME, "frame.regular", false},
    {FRAME "r" FRAME "r" FRAME, "frame.size", true},
    {"Frrrrrr"
     "Frrrrrr"
     "F",
     "frame.size", true},
    /* X. */
    {"Xrrrrrrr" FRAME, "input.unknown", false},
    {"cXrrrrrrr" FRAME FRAME, "", false},
    {FRAME "Frrkrrrr" FRAME, "input.unknown", false},
};

START_TEST(a_fault_lights_one_rule)
{
    sender out = open_sender("generic-stn");
    if (traces[_i].sized) {
        script_set(&out.script, "width", "16");
        script_set(&out.script, "height", "8");
    }
    finish(&out, traces[_i].lines);
    assert_broken(out.script.panel, traces[_i].broken);
    script_close(&out.script);
}
END_TEST

START_TEST(rows_must_have_the_width_that_is_set)
{
    static const char *const widths[] = {"16", "13", "12", "17"};
    sender out = open_sender("generic-stn");
    script_set(&out.script, "width", widths[_i]);
    finish(&out, FRAME FRAME);
    assert_broken(out.script.panel, _i < 2 ? "" : "frame.size");
    script_close(&out.script);
}
END_TEST

START_TEST(x_in_the_first_row_counts_at_its_own_time)
{
    sender out = open_sender("generic-stn");
    finish(&out, "Xrrrrrrr" FRAME);
    const panelsim_rule *rule = rule_named(out.script.panel, "input.unknown");
    ck_assert_uint_eq(rule->violations, CLOCKS);
    ck_assert_int_eq(panelsim_get_example(rule, 0)->time_ps, MICROS(1) + PERIOD);
    ck_assert_str_eq(panelsim_get_example(rule, 0)->pin, "D0");
    script_close(&out.script);
}
END_TEST

START_TEST(a_clock_or_sync_that_is_never_driven_is_named)
{
    static const char *const pins[] = {"CLK", "LP", "FLM"};
    pin_script script = script_open("generic-stn");
    for (int pin = 0; pin < 3; pin++) {
        script_level(&script, pins[pin], 0, pin == _i ? PANELSIM_X : PANELSIM_LOW);
    }
    script_finish(&script, MICROS(10));
    assert_broken(script.panel, "input.unknown");
    ck_assert_str_eq(panelsim_get_example(rule_named(script.panel, "input.unknown"), 0)->pin,
                     pins[_i]);
    script_close(&script);
}
END_TEST

static sender open_with_rule(const char *rule)
{
    char text[200];
    (void)snprintf(text, sizeof text, "version: 1\nname: mine\nextends: generic-stn\nrules: {%s}\n",
                   rule);
    save_text("mine.yaml", text);
    return open_sender("mine.yaml");
}

/* The latch takes 200 ns after four clocks, which is one more only if they take as long. */
START_TEST(a_line_is_not_rounded_into_its_limits)
{
    sender out = open_with_rule("h.total: {min: 5}");
    out.period_ps = PERIOD + 100 * _i;
    finish(&out, FRAME FRAME);
    assert_broken(out.script.panel, _i ? "h.total" : "");
    assert_extreme(&out.script, "h.total", CLOCKS + (double)PERIOD / (double)out.period_ps);
    script_close(&out.script);
}
END_TEST

/* A row takes 1 us and an empty line 200 ns. One frame rests for 50 ns more in each. */
START_TEST(lines_in_time_take_what_they_took)
{
    static const struct {
        const char *id;
        int64_t ps;
    } parts[] = {{"v.total", 8500000}, {"v.active", 8050000}, {"v.blank", 450000}};
    char rule[80];
    (void)snprintf(rule, sizeof rule, "%s: {max: %lld ps}", parts[_i / 2].id,
                   (long long)parts[_i / 2].ps - _i % 2);
    sender out = open_with_rule(rule);
    send_lines(&out, "-" FRAME "--Frr");
    out.now_ps += 50000;
    send_lines(&out, "rrrrr-");
    out.now_ps += 50000;
    finish(&out, "-" FRAME "--F");
    assert_broken(out.script.panel, _i % 2 ? parts[_i / 2].id : "");
    script_close(&out.script);
}
END_TEST

START_TEST(what_is_overdue_at_the_end_is_judged)
{
    static const struct {
        const char *rule, *id, *lines[2];
    } cases[] = {{"frame.rate: {min: 125, unit: kHz}", "frame.rate", {FRAME "r", FRAME "rr"}},
                 {"v.total: {max: 8}", "v.total", {"rrrrrrrr", "rrrrrrrrr"}},
                 {"h.total: {max: 5}", "h.total", {"rrc", "rrcc"}}};
    sender out = open_with_rule(cases[_i / 2].rule);
    finish(&out, cases[_i / 2].lines[_i % 2]);
    assert_broken(out.script.panel, _i % 2 ? cases[_i / 2].id : "");
    script_close(&out.script);
}
END_TEST

/* Sampled every 20 ns, a period of 189 ns reads 180 or 200; three of them read under 580. */
START_TEST(a_mean_proves_that_a_captured_clock_is_too_fast)
{
    sender out = open_with_rule("clock.period: {min: 200, unit: ns}");
    out.period_ps = _i ? 189000 : PERIOD;
    out.grid_ps = 20000;
    script_capture(&out.script, 20000, 0);
    finish(&out, FRAME FRAME);
    assert_status(out.script.panel, "clock.period",
                  _i ? PANELSIM_RULE_FAIL : PANELSIM_RULE_INCONCLUSIVE);
    script_close(&out.script);
}
END_TEST

START_TEST(a_pixel_that_changed_with_its_edge_is_in_doubt)
{
    static const struct {
        int64_t lead_ps, grid_ps;
        panelsim_rule_status status;
    } cases[] = {{25000, 20000, PANELSIM_RULE_PASS},
                 {5000, 20000, PANELSIM_RULE_INCONCLUSIVE},
                 {-25000, 20000, PANELSIM_RULE_FAIL},
                 {0, 1, PANELSIM_RULE_FAIL}};
    uint8_t rgb[ROWS * 4 * CLOCKS * 3];
    for (size_t i = 0; i < sizeof rgb; i++) {
        rgb[i] = i / 3 % 8 == 3 ? 0 : 255;
    }
    panelsim_error error;
    const panelsim_frame picture = {.width = 4 * CLOCKS, .height = ROWS, .rgb = rgb};
    assert_ok(panelsim_write_png(&picture, "sent.png", &error), error);
    sender out = open_sender("generic-stn");
    out.data_lead_ps = cases[_i].lead_ps;
    out.grid_ps = cases[_i].grid_ps;
    script_capture(&out.script, out.grid_ps > 1 ? (double)out.grid_ps : 0, 0);
    assert_ok(panelsim_expect(out.script.panel, "sent.png", NULL, &error), error);
    finish(&out, FRAME FRAME);
    assert_status(out.script.panel, "frame.expected", cases[_i].status);
    script_close(&out.script);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("generic-stn faults");
    TCase *tests = harness_case(suite, "faults");
    tcase_add_loop_test(tests, a_fault_lights_one_rule, 0, (int)COUNT_OF(traces));
    tcase_add_loop_test(tests, rows_must_have_the_width_that_is_set, 0, 4);
    tcase_add_test(tests, x_in_the_first_row_counts_at_its_own_time);
    tcase_add_loop_test(tests, a_clock_or_sync_that_is_never_driven_is_named, 0, 3);
    tcase_add_loop_test(tests, a_line_is_not_rounded_into_its_limits, 0, 2);
    tcase_add_loop_test(tests, lines_in_time_take_what_they_took, 0, 6);
    tcase_add_loop_test(tests, what_is_overdue_at_the_end_is_judged, 0, 6);
    tcase_add_loop_test(tests, a_mean_proves_that_a_captured_clock_is_too_fast, 0, 2);
    tcase_add_loop_test(tests, a_pixel_that_changed_with_its_edge_is_in_doubt, 0, 4);
    return harness_run(suite);
}
