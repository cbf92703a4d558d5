/* The C interface: its order of calls, its misuse, and what steers the verdict. */
#include "support/harness.h"
#include "support/rule_asserts.h"
#include "support/small_panels.h"

#define assert_refused(call, cause)                                                                \
    do {                                                                                           \
        ck_assert_int_ne((call), 0);                                                               \
        assert_contains(error.text, (cause));                                                      \
    } while (0)

START_TEST(misuse_is_an_error)
{
    panelsim_error error = {0};
    panelsim *panel = panelsim_open("hc315bh-d04", &error);
    assert_refused(panelsim_connect(panel, "RXCLOCK", &error), "'RXCLK'");
    assert_refused(panelsim_connect(panel, "PCLK", &error), "input=parallel");
    assert_refused(panelsim_set(panel, "mapping", "jeida-24", &error), "SELLVDS");
    assert_refused(panelsim_tie(panel, "SELLVDS", 2, &error), "1 bit");
    assert_refused(panelsim_waive(panel, "lvds.setpu", &error), "'lvds.setup'");
    assert_refused(panelsim_set_sample_period(panel, -1, &error), "-1");
    const int clock = panelsim_connect(panel, "RXCLK", &error);
    assert_refused(panelsim_set(panel, "input", "parallel", &error), "before connecting");
    assert_refused(panelsim_feed_pin(panel, 0, clock + 1, PANELSIM_LOW, &error), "no pin");

    const panelsim_sample samples[] = {{100, 0, 0}, {200, 1, 0}, {150, 0, 0}, {INT64_MAX, 0, 0}};
    assert_refused(panelsim_feed(panel, samples, 3, &error), "from 200 ps to 150 ps");
    assert_refused(panelsim_feed(panel, samples, 1, &error), "backwards");
    assert_refused(panelsim_feed(panel, samples + 3, 1, &error), "limit");
    assert_refused(panelsim_feed(panel, NULL, 1, &error), "NULL");
    assert_refused(panelsim_connect(panel, "RX0", &error), "before the first sample");
    assert_ok(panelsim_advance(panel, 300, &error), error);
    assert_refused(panelsim_feed_pin(panel, 300, clock, PANELSIM_LOW, &error), "backwards");
    assert_refused(panelsim_finish(panel, 299, &error), "backwards");
    assert_ok(panelsim_finish(panel, 300, &error), error);
    assert_refused(panelsim_feed(panel, samples, 0, &error), "finished");
    assert_refused(panelsim_finish(panel, 400, &error), "finished");
    ck_assert_int_eq(panelsim_get_verdict(panel), PANELSIM_EMPTY);
    panelsim_close(panel);

    assert_refused(panelsim_feed(NULL, samples, 1, &error), "NULL");
    ck_assert_ptr_null(panelsim_open(NULL, NULL));
    ck_assert_ptr_null(panelsim_get_rule(NULL, 0));
    panelsim_close(NULL);
}

START_TEST(samples_at_one_time_merge_across_calls)
{
    sender *source = open_small_panel(SMALL_TV, NULL);
    send_lines(source, -2, 30);
    sender_flush(source);
    const panelsim_sample glitch = {source->now_ps, ~source->state.high, 0};
    const panelsim_sample settled = {source->now_ps, source->state.high, 0};
    ck_assert_int_eq(panelsim_feed(source->panel, &glitch, 1, NULL), 0);
    ck_assert_int_eq(panelsim_feed(source->panel, &settled, 1, NULL), 0);
    send_lines(source, 30, 54);
    sender_finish(source);
    assert_broken(source->panel, "");
    ck_assert_int_eq(count_wrong_pixels(source->whole, test_pixel, 0, 0), 0);
    sender_close(source);
}

typedef struct {
    panelsim *panel;
    uint64_t count;
    int64_t first_ps;
    int feed_status;
} violation_log;

static void log_violation(const panelsim_violation *violation, void *user)
{
    violation_log *log = user;
    if (log->count++ == 0) {
        ck_assert_str_eq(violation->rule->id, "lvds.setup");
        ck_assert_int_eq(panelsim_get_verdict(log->panel), PANELSIM_FAIL);
        log->first_ps = violation->time_ps;
        log->feed_status = panelsim_advance(log->panel, INT32_MAX, NULL);
    }
}

START_TEST(each_violation_is_announced_as_it_happens)
{
    sender *source = open_small_panel(SMALL_TV, NULL);
    violation_log log = {.panel = source->panel};
    panelsim_on_violation(source->panel, log_violation, &log);
    send_lines(source, -2, 26);
    const int64_t fault_ps = source->now_ps;
    source->lane_skew_ps[2] = 500;
    send_clocks(source, 26, 0, 3);
    sender_flush(source);
    ck_assert_uint_gt(log.count, 0);
    ck_assert(log.first_ps >= fault_ps && log.first_ps < fault_ps + source->period_ps);
    ck_assert_int_eq(log.feed_status, PANELSIM_ERROR_USAGE);
    send_clocks(source, 26, 3, 90);
    sender_finish(source);
    ck_assert_uint_eq(log.count, panelsim_find_rule(source->panel, "lvds.setup")->violations);
    sender_close(source);
}

static const struct {
    int which;
    int64_t setup_skew_ps, fall_skew_ps;
    unsigned flags;
    const char *waive, *require;
    int frames;
    panelsim_verdict verdict;
} verdicts[] = {
    {SMALL_TV, 0, 0, 0, NULL, NULL, 1, PANELSIM_PASS},
    {SMALL_TV, 500, 0, 0, NULL, NULL, 1, PANELSIM_FAIL},
    {SMALL_TV, 500, 0, 0, "LVDS.*", NULL, 1, PANELSIM_PASS},
    {SMALL_TV, 500, 0, PANELSIM_FUNCTIONAL, NULL, NULL, 1, PANELSIM_PASS},
    {SMALL_TV, 0, 0, 0, "*", NULL, 1, PANELSIM_EMPTY},
    {SMALL_TV, 0, 0, 0, NULL, "h.*", 1, PANELSIM_PASS},
    {SMALL_TV, 0, 0, 0, NULL, "ssc.depth", 1, PANELSIM_FAIL},
    {SMALL_TV, 0, 0, 0, NULL, "frame.expected", 1, PANELSIM_FAIL},
    {SMALL_TV, 0, 0, 0, NULL, NULL, 0, PANELSIM_EMPTY},
    {SMALL_TV, 0, 0, PANELSIM_PARTIAL, NULL, NULL, 0, PANELSIM_PASS},
    {SMALL_TV, 500, 0, 0, NULL, NULL, 0, PANELSIM_FAIL},
    {SMALL_CLUSTER, 0, 3000, 0, NULL, NULL, 1, PANELSIM_PASS},
    {SMALL_CLUSTER, 0, 3000, PANELSIM_STRICT, NULL, NULL, 1, PANELSIM_FAIL},
};

START_TEST(the_verdict_follows_flags_and_waivers)
{
    sender *source = open_small_panel(verdicts[_i].which, NULL);
    panelsim *panel = source->panel;
    ck_assert_int_eq(panelsim_add_flags(panel, verdicts[_i].flags, NULL), 0);
    ck_assert(!verdicts[_i].waive || panelsim_waive(panel, verdicts[_i].waive, NULL) == 0);
    ck_assert(!verdicts[_i].require || panelsim_require(panel, verdicts[_i].require, NULL) == 0);
    source->lane_skew_ps[0] = verdicts[_i].setup_skew_ps;
    source->fall_skew_ps = verdicts[_i].fall_skew_ps;
    send_frames(source, verdicts[_i].frames);
    sender_finish(source);
    ck_assert_int_eq(panelsim_get_verdict(panel), verdicts[_i].verdict);
    sender_close(source);
}

START_TEST(an_interrupted_run_never_passes)
{
    sender *source = open_small_panel(SMALL_TV, NULL);
    send_frames(source, 1);
    panelsim_mark_interrupted(source->panel);
    sender_finish(source);
    ck_assert_int_eq(panelsim_get_verdict(source->panel), PANELSIM_EMPTY);
    sender_close(source);
}

int main(void)
{
    Suite *suite = suite_create("api");
    TCase *tests = harness_case(suite, "calls");
    tcase_add_test(tests, misuse_is_an_error);
    tcase_add_test(tests, samples_at_one_time_merge_across_calls);
    tcase_add_test(tests, each_violation_is_announced_as_it_happens);
    tcase_add_loop_test(tests, the_verdict_follows_flags_and_waivers, 0,
                        (int)(sizeof verdicts / sizeof *verdicts));
    tcase_add_test(tests, an_interrupted_run_never_passes);
    return harness_run(suite);
}
