/* An interval that is past its limit and still open is known at once, and only if it will fail. */
#include "core/arena.h"
#include "support/harness.h"
#include "support/rule_asserts.h"

#include <stdio.h>

enum { US = 1000000, HALF_PERIOD = 50000 };

static panelsim_error error;
static int a_bit, b_bit, clock_bit;

static panelsim *open_with(const char *rule)
{
    char text[400];
    (void)snprintf(text, sizeof text,
                   "extends: generic-rgb\npins: {A: {}, Q: {}}\nrules:\n  r: {%s}\n", rule);
    save_text("p.yaml", text);
    panelsim *panel = panelsim_open("p.yaml", &error);
    ck_assert_msg(panel != NULL, "%s", error.text);
    a_bit = panelsim_connect(panel, "A", &error);
    b_bit = panelsim_connect(panel, "Q", &error);
    clock_bit = panelsim_connect(panel, "PCLK", &error);
    return panel;
}

static void feed(panelsim *panel, int64_t time_ps, bool a, bool b, bool clock)
{
    const panelsim_sample sample = {time_ps,
                                    (uint64_t)a << (a_bit & 63) | (uint64_t)b << (b_bit & 63) |
                                        (uint64_t)clock << (clock_bit & 63),
                                    0};
    if (panelsim_feed(panel, &sample, 1, &error)) {
        ck_abort_msg("%s", error.text);
    }
}

static const struct {
    const char *limit;
    unsigned flags;
    int found_at; /* in half periods from the pulse's start; 0 for never */
} pulses[] = {{"max: 2 us", 0, 41},
              {"min: 500 kHz", 0, 41},
              {"max: 2 us, while: signals", 0, 42},
              {"max: 20 clocks", 0, 48},
              {"min: 2 us", 0, 0},
              {"max: 2 us, while: Q high", 0, 0},
              {"max: 2 us, basis: assumed", 0, 0},
              {"max: 2 us, basis: assumed", PANELSIM_STRICT, 41}};

START_TEST(a_pulse_that_never_ends_is_found_as_it_passes_its_limit)
{
    char rule[200];
    (void)snprintf(rule, sizeof rule, "from: A rises, to: A falls, %s", pulses[_i].limit);
    panelsim *panel = open_with(rule);
    assert_ok(panelsim_add_flags(panel, pulses[_i].flags, &error), error);
    int found_at = 0;
    for (int step = -10; step < 100 && !found_at; step++) {
        feed(panel, (int64_t)(step + 10) * HALF_PERIOD, step >= 0, false, step & 1);
        found_at = panelsim_find_overdue(panel) ? step : 0;
    }
    ck_assert_int_eq(found_at, pulses[_i].found_at);
    panelsim_close(panel);
}
END_TEST

START_TEST(a_rule_that_is_waived_or_held_off_is_never_overdue)
{
    panelsim *panel = open_with("from: A rises, to: A falls, max: 2 us");
    assert_ok(_i ? panelsim_waive(panel, "r", &error)
                 : panelsim_enable_checks(panel, 0, false, &error),
              error);
    for (int step = 0; step < 10; step++) {
        feed(panel, (int64_t)step * US, step > 0, step & 1, false);
        ck_assert(!panelsim_find_overdue(panel));
    }
    panelsim_close(panel);
}
END_TEST

static unsigned draw(uint64_t *state, unsigned count)
{
    *state = *state * UINT64_C(6364136223846793005) + 1442695040888963407;
    return (unsigned)(*state >> 33) % count;
}

START_TEST(what_is_overdue_fails_however_the_trace_goes_on)
{
    static const char *const events[] = {"A rises", "A falls", "Q changes", "signals start",
                                         "signals stop"};
    static const char *const limits[] = {"max: 2 us", "min: 500 kHz", "max: 10 clocks",
                                         "max: 2 us, ordered: true"};
    static const char *const conditions[] = {"", ", while: signals", ", while: Q high"};
    uint64_t state = (uint64_t)_i;
    int found = 0;
    for (int round = 0; round < 300; round++) {
        char rule[200];
        const unsigned from = draw(&state, 5);
        const unsigned to = (from + 1 + draw(&state, 4)) % 5;
        const char *limit = limits[draw(&state, 4)];
        (void)snprintf(rule, sizeof rule, "from: %s, to: %s, %s%s", events[from], events[to], limit,
                       conditions[draw(&state, 3)]);
        panelsim *panel = open_with(rule);
        bool a = false, b = draw(&state, 2), clock = false, runs = false, overdue = false;
        int64_t time_ps = 0;
        for (unsigned left = 400; left > 0; left--) {
            time_ps += !runs && draw(&state, 60) == 0 ? (int64_t)20000 * US : HALF_PERIOD;
            a ^= draw(&state, 30) == 0;
            b ^= draw(&state, 50) == 0;
            runs ^= draw(&state, 40) == 0;
            clock ^= runs;
            feed(panel, time_ps, a, b, clock);
            if (!overdue && panelsim_find_overdue(panel)) {
                overdue = true;
                left = 1 + draw(&state, 2) * draw(&state, 80);
            }
        }
        assert_ok(panelsim_finish(panel, time_ps, &error), error);
        ck_assert_msg(!overdue || rule_named(panel, "r")->fails_verdict, "round %d: %s", round,
                      rule);
        found += overdue;
        panelsim_close(panel);
    }
    ck_assert_int_gt(found, 50);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("overdue");
    TCase *tests = harness_case(suite, "overdue");
    tcase_add_loop_test(tests, a_pulse_that_never_ends_is_found_as_it_passes_its_limit, 0,
                        COUNT_OF(pulses));
    tcase_add_loop_test(tests, a_rule_that_is_waived_or_held_off_is_never_overdue, 0, 2);
    tcase_add_loop_test(tests, what_is_overdue_fails_however_the_trace_goes_on, 0, 20);
    return harness_run(suite);
}
