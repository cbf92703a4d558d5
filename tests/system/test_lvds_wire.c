/* The rules of the LVDS clock and lanes, each on its limit and one step past it. The numbers are
 * those of HC315BH-D04 §5.4, and of HSD050JDW2-B00 §6.2.2, §6.4.1 and §6.4.2. */
#include "core/arena.h"
#include "support/harness.h"
#include "support/rule_asserts.h"
#include "support/video_sender.h"

#include <math.h>

#define TV "hc315bh-d04"
#define CLUSTER "hsd050jdw2-b00"

static sender *open_link(const char *panel, int64_t period_ps)
{
    return sender_open(panel, strcmp(panel, TV) == 0 ? hc315_raster : hsd050_raster, period_ps,
                       NULL);
}

static void send_rows(sender *source, int rows)
{
    send_lines(source, source->timing.v_start, source->timing.v_start + rows);
}

typedef struct {
    const char *panel;
    int64_t period_ps, skew_ps, fall_skew_ps;
    const char *rule;
    double measured;
    const char *broken;
} wire_case;

/* At 14000 ps a bit is 2000 ps, and at 35000 ps it is 5000 ps; a strobe is in its middle. */
static const wire_case wire_cases[] = {
    {TV, 16667, 0, 0, "clock.frequency", 1e6 / 16667, ""},
    {TV, 16668, 0, 0, "clock.frequency", 1e6 / 16668, "clock.frequency"},
    {TV, 12195, 0, 0, "clock.frequency", 1e6 / 12195, ""},
    {TV, 12194, 0, 0, "clock.frequency", 1e6 / 12194, "clock.frequency"},
    {TV, 14000, 400, 0, "lvds.setup", 600, ""},
    {TV, 14000, 401, 0, "lvds.setup", 599, "lvds.setup"},
    {TV, 14000, -400, 0, "lvds.hold", 600, ""},
    {TV, 14000, -401, 0, "lvds.hold", 599, "lvds.hold"},
    {CLUSTER, 39952, 0, 0, "clock.frequency", 1e6 / 39952, ""},
    {CLUSTER, 39953, 0, 0, "clock.frequency", 1e6 / 39953, "clock.frequency"},
    {CLUSTER, 18519, 0, 0, "clock.frequency", 1e6 / 18519, ""},
    {CLUSTER, 18518, 0, 0, "clock.frequency", 1e6 / 18518, "clock.frequency"},
    {CLUSTER, 66667, 0, 0, "lvds.frequency", 1e6 / 66667, "clock.frequency"},
    {CLUSTER, 66668, 0, 0, "lvds.frequency", 1e6 / 66668, "clock.frequency lvds.frequency"},
    {CLUSTER, 9520, 0, 0, "clock.period", 9.52, "clock.frequency"},
    {CLUSTER, 9519, 0, 0, "clock.period", 9.519, "clock.frequency clock.period"},
    {CLUSTER, 9091, 0, 0, "lvds.frequency", 1e6 / 9091, "clock.frequency clock.period"},
    {CLUSTER, 9090, 0, 0, "lvds.frequency", 1e6 / 9090,
     "clock.frequency clock.period lvds.frequency"},
    {CLUSTER, 35000, 1000, 0, "lvds.position", 0.2, ""},
    {CLUSTER, 35000, 1001, 0, "lvds.position", 0.2002, "lvds.position"},
    {CLUSTER, 35000, -1000, 0, "lvds.position", -0.2, ""},
    {CLUSTER, 35000, -1001, 0, "lvds.position", -0.2002, "lvds.position"},
    {CLUSTER, 35000, 0, 2500, "lvds.clock_high", 4.5, ""},
    {CLUSTER, 35000, 0, 2501, "lvds.clock_low", 2.4998, "lvds.clock_high lvds.clock_low"},
    {CLUSTER, 35000, 0, -2500, "lvds.clock_low", 3.5, ""},
    {CLUSTER, 35000, 0, -2501, "lvds.clock_high", 3.4998, "lvds.clock_high lvds.clock_low"},
};

START_TEST(limits_of_the_wire)
{
    const wire_case *given = &wire_cases[_i];
    sender *source = open_link(given->panel, given->period_ps);
    source->now_ps = 5000;
    source->lane_skew_ps[1] = given->skew_ps;
    source->fall_skew_ps = given->fall_skew_ps;
    send_rows(source, 4);
    sender_finish(source);
    assert_broken(source->panel, given->broken);
    assert_measured(source->panel, given->rule, given->measured, 1e-9);
    sender_close(source);
}

START_TEST(a_violation_names_its_lane_and_counts_each_change)
{
    sender *source = open_link(TV, 14000);
    source->paint = black_pixel;
    source->lane_skew_ps[2] = 588;
    send_lines(source, 1, 14); /* from line 4 on, ten rows */
    sender_finish(source);
    const panelsim_rule *rule = panelsim_find_rule(source->panel, "lvds.setup");
    const panelsim_violation *first = panelsim_get_example(rule, 0);
    ck_assert_str_eq(first->pin, "RX2");
    ck_assert_double_eq(first->value, 412);
    ck_assert_double_eq(rule->margin, -188);
    ck_assert_int_eq(first->frame, 0);
    ck_assert_int_eq(first->line, 0);
    /* VS is high, so lane 2 rises and falls once in each word from the first DE on. The word that
     * starts the line passes before it is known for one, and the trace cuts off the last cycle. */
    ck_assert_uint_eq(rule->violations, 2 * (10 * 1560 - 70 - 2));
    ck_assert_uint_eq(rule->checks, rule->violations);
    sender_close(source);
}

START_TEST(the_eye_is_the_spread_of_one_lane)
{
    sender *source = open_link(CLUSTER, 35000);
    source->lane_skew_ps[0] = 1000;
    send_rows(source, 2);
    source->lane_skew_ps[0] = -1000 - _i;
    send_rows(source, 2);
    sender_finish(source);
    assert_broken(source->panel, _i ? "lvds.position lvds.eye" : "");
    assert_measured(source->panel, "lvds.eye", 0.6 - _i / 5000.0, 1e-9);
    sender_close(source);
}

static int64_t step_ps;

static int64_t one_long_cycle(sender *source)
{
    return source->period_ps + (source->cycles == 2500 ? step_ps : 0);
}

START_TEST(jitter_is_one_period_against_the_next)
{
    sender *source = open_link(TV, 14000);
    step_ps = 200 + _i;
    source->period_of = one_long_cycle;
    send_rows(source, 4);
    sender_finish(source);
    assert_broken(source->panel, _i ? "clock.jitter" : "");
    assert_measured(source->panel, "clock.jitter", 200 + _i, 0);
    sender_close(source);
}

typedef struct {
    const char *panel;
    double clock_mhz, depth_percent, rate_khz;
    const char *broken;
} spread_case;

static const spread_case spread_cases[] = {
    {TV, 76, 2, 30, ""},
    {TV, 76, 2.002, 30, "ssc.depth"},
    {TV, 76, 1, 200, ""},
    {TV, 76, 1, 200.2, "ssc.frequency"},
    {TV, 81.9, 1.5, 20, ""}, /* over the limit for half of the time, but not in the mean */
    {TV, 82.1, 1.5, 20, "clock.frequency"},
    {CLUSTER, 27.904, 3, 50, ""},
    {CLUSTER, 27.904, 3.003, 50, "ssc.depth"},
    {CLUSTER, 27.904, 1, 100, ""},
    {CLUSTER, 27.904, 1, 100.1, "ssc.frequency"},
    {CLUSTER, 27.904, 1, 32, ""}, /* 27.904 MHz over 872 clocks is 32 kHz */
    {CLUSTER, 27.904, 1, 31.968, "ssc.frequency"},
    {CLUSTER, 40, 1, 150, ""},
    {CLUSTER, 40, 1, 150.15, "ssc.frequency"},
    {CLUSTER, 39.9, 1, 110, "ssc.frequency"},
};

static const spread_case *spread;
static double exact_ps;

/* A triangle with its peaks cut flat, so that a moving mean shows its full depth. */
static int64_t spread_period(sender *source)
{
    (void)source;
    const double phase = fmod(exact_ps * spread->rate_khz * 1e-9, 1);
    const double swing = fmax(-1, fmin(1, 1.5 * (4 * fabs(phase - 0.5) - 1)));
    const double before = exact_ps;
    exact_ps += 1e6 / (spread->clock_mhz * (1 + swing * spread->depth_percent / 100));
    return llround(exact_ps) - llround(before);
}

START_TEST(limits_of_spread_spectrum)
{
    spread = &spread_cases[_i];
    sender *source = open_link(spread->panel, 0);
    source->period_of = spread_period;
    source->paint = black_pixel;
    send_rows(source, 90);
    sender_finish(source);
    assert_broken(source->panel, spread->broken);
    assert_measured(source->panel, "ssc.depth", spread->depth_percent, 0.0006);
    assert_measured(source->panel, "ssc.frequency", spread->rate_khz, spread->rate_khz * 1e-4);
    assert_measured(source->panel, "clock.frequency", spread->clock_mhz, 0.01);
    sender_close(source);
}

START_TEST(under_two_periods_of_spread_spectrum_are_enough)
{
    static const spread_case cases[] = {{TV, 81.9, 1.5, 20, ""}, {TV, 76, 2.1, 20, "ssc.depth"}};
    spread = &cases[_i];
    sender *source = open_link(TV, 0);
    source->period_of = spread_period;
    send_lines(source, source->timing.v_start, source->timing.v_start + 4);
    sender_finish(source);
    assert_broken(source->panel, spread->broken);
    assert_measured(source->panel, "ssc.frequency", 20, 0.01);
    sender_close(source);
}

static int64_t noisy_period(sender *source)
{
    return source->period_ps +
           (int64_t)(test_pixel((int)source->cycles, 7) * 2654435761U >> 24) / 2;
}

START_TEST(jitter_is_no_spread_spectrum)
{
    sender *source = open_link(TV, 13160);
    source->period_of = _i ? noisy_period : NULL;
    send_rows(source, 20);
    sender_finish(source);
    assert_broken(source->panel, "");
    assert_status(source->panel, "ssc.depth", PANELSIM_RULE_NOT_EXERCISED);
    assert_status(source->panel, "ssc.frequency", PANELSIM_RULE_NOT_EXERCISED);
    sender_close(source);
}

START_TEST(a_pause_is_reported_once_and_what_it_cuts_is_not_judged)
{
    sender *source = open_link(_i ? TV : CLUSTER, _i ? 14000 : 35000);
    const int row = source->timing.v_start;
    send_lines(source, -2, row + 3);
    send_clocks(source, row + 3, 0, 500);
    sender_wait(source, 10 * source->period_ps + 1);
    send_clocks(source, row + 3, 600, source->timing.h_total);
    send_lines(source, row + 4, row + 8);
    sender_finish(source);
    assert_broken(source->panel, "clock.running");
    assert_measured(source->panel, "clock.running", 1, 0);
    sender_close(source);
}

START_TEST(a_pause_of_ten_periods_is_none)
{
    const char *const longer[] = {"clock_pause", "50", NULL};
    sender *source = sender_open(TV, hc315_raster, 14000, _i ? longer : NULL);
    send_rows(source, 2);
    sender_wait(source, (_i ? 50 : 10) * source->period_ps);
    send_rows(source, 2);
    sender_finish(source);
    assert_status(source->panel, "clock.running", PANELSIM_RULE_PASS);
    assert_status(source->panel, "clock.jitter", PANELSIM_RULE_FAIL);
    sender_close(source);
}

START_TEST(a_clock_may_stop_less_than_a_frame_before_the_end)
{
    sender *source = open_link(TV, 14000);
    send_rows(source, 3);
    sender_wait(source, _i ? 17000000000 : 16000000000);
    sender_finish(source);
    assert_broken(source->panel, _i ? "clock.running" : "");
    sender_close(source);
}

START_TEST(a_capture_is_judged_at_its_resolution)
{
    static const struct {
        int64_t skew_ps;
        panelsim_rule_status status;
    } cases[] = {{300, PANELSIM_RULE_PASS},
                 {301, PANELSIM_RULE_INCONCLUSIVE},
                 {500, PANELSIM_RULE_INCONCLUSIVE},
                 {501, PANELSIM_RULE_FAIL}};
    sender *source = open_link(TV, 14000);
    ck_assert_int_eq(panelsim_set_sample_period(source->panel, 100, NULL), 0);
    source->lane_skew_ps[0] = cases[_i].skew_ps;
    send_rows(source, 3);
    sender_finish(source);
    assert_status(source->panel, "lvds.setup", cases[_i].status);
    const double deciding = panelsim_find_rule(source->panel, "lvds.setup")->deciding_period_ps;
    ck_assert(cases[_i].status == PANELSIM_RULE_INCONCLUSIVE ? deciding < 100 : isnan(deciding));
    sender_close(source);
}

START_TEST(a_capture_too_slow_for_the_bits_draws_nothing)
{
    static const double periods_ps[] = {1000, 1100, 10000};
    sender *source = open_link(TV, 14000);
    ck_assert_int_eq(panelsim_set_sample_period(source->panel, periods_ps[_i], NULL), 0);
    send_lines(source, 0, 8);
    sender_finish(source);
    const panelsim_summary *summary = panelsim_get_summary(source->panel);
    ck_assert_int_eq(source->partial != NULL, _i == 0);
    ck_assert_int_eq(strstr(summary->reason, "too slow") != NULL, _i > 0);
    assert_broken(source->panel, "");
    sender_close(source);
}

START_TEST(setup_and_hold_of_parallel_data)
{
    sender *source = sender_open("generic-rgb", hsd050_raster, 40000, NULL);
    source->lane_skew_ps[0] = 3000;
    send_rows(source, 3);
    sender_finish(source);
    assert_measured(source->panel, "data.setup", 17, 0);
    assert_measured(source->panel, "data.hold", 23, 0);
    sender_close(source);
}

int main(void)
{
    Suite *suite = suite_create("lvds wire");
    TCase *tests = harness_case(suite, "rules");
    tcase_add_loop_test(tests, limits_of_the_wire, 0, (int)COUNT_OF(wire_cases));
    tcase_add_test(tests, a_violation_names_its_lane_and_counts_each_change);
    tcase_add_loop_test(tests, the_eye_is_the_spread_of_one_lane, 0, 2);
    tcase_add_loop_test(tests, jitter_is_one_period_against_the_next, 0, 2);
    tcase_add_loop_test(tests, limits_of_spread_spectrum, 0, (int)COUNT_OF(spread_cases));
    tcase_add_loop_test(tests, under_two_periods_of_spread_spectrum_are_enough, 0, 2);
    tcase_add_loop_test(tests, jitter_is_no_spread_spectrum, 0, 2);
    tcase_add_loop_test(tests, a_pause_is_reported_once_and_what_it_cuts_is_not_judged, 0, 2);
    tcase_add_loop_test(tests, a_pause_of_ten_periods_is_none, 0, 2);
    tcase_add_loop_test(tests, a_clock_may_stop_less_than_a_frame_before_the_end, 0, 2);
    tcase_add_loop_test(tests, a_capture_is_judged_at_its_resolution, 0, 4);
    tcase_add_loop_test(tests, a_capture_too_slow_for_the_bits_draws_nothing, 0, 3);
    tcase_add_test(tests, setup_and_hold_of_parallel_data);
    return harness_run(suite);
}
