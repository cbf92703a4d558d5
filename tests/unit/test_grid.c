/* The sample period that times on a known grid give back. */
#include "core/arena.h"
#include "trace/grid.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { EDGES = 2000 };

/* Edges from `least_gap` to `least_gap` + 40 samples apart, as a file would round them. */
static double infer(double period_ps, double rounding_ps, int least_gap)
{
    int64_t times[EDGES];
    uint32_t random = 1;
    double sample = 1e6;
    for (size_t i = 0; i < EDGES; i++) {
        random = random * 1664525U + 1013904223U;
        sample += least_gap + (int)((random >> 16) % 41);
        times[i] = llround(round(sample * period_ps / rounding_ps) * rounding_ps);
    }
    times[0] -= llround(rounding_ps);
    times[EDGES - 1] += llround(rounding_ps);
    double found = 0;
    assert_int_equal(grid_infer(times, EDGES, rounding_ps, &found, NULL), 0);
    return found;
}

static void instruments_rates_are_found(void **state)
{
    (void)state;
    const double megahertz[] = {1, 2.4, 12, 16, 24, 25, 48, 80, 100, 125, 150, 250, 400, 500};
    for (size_t i = 0; i < COUNT_OF(megahertz); i++) {
        double period = 1e6 / megahertz[i];
        assert_true(fabs(infer(period, 1, 1) - period) < 1e-3);
        assert_true(fabs(infer(period, 1000, 1) - period) < 1e-3);
        assert_true(fabs(infer(period, 1000, 500) - period) < 1e-3);
    }
}

static void an_odd_rate_is_found_if_far_coarser_than_the_rounding(void **state)
{
    (void)state;
    assert_true(fabs(infer(1e6 / 7.3728, 1000, 2) - 1e6 / 7.3728) < 0.1);
}

static void times_on_no_coarser_grid_give_the_rounding(void **state)
{
    (void)state;
    assert_true(infer(1000, 1000, 1) == 1000);
    assert_true(infer(1000, 1000, 300) == 1000);
    assert_true(infer(1, 1, 100000) == 1);
}

static void one_time_off_a_coarse_grid_disproves_it(void **state)
{
    (void)state;
    const int64_t times[] = {0, 100000, 159000, 200000, 300000, 359000, 400000, 500000, 600000};
    double found = 0;
    assert_int_equal(grid_infer(times, COUNT_OF(times), 1000, &found, NULL), 0);
    assert_true(found < 20000);
}

static void too_few_times_are_never_exact(void **state)
{
    (void)state;
    const int64_t times[] = {0, 0, 5000};
    double found = 0;
    assert_int_equal(grid_infer(times, 0, 0, &found, NULL), 0);
    assert_true(found == 1);
    assert_int_equal(grid_infer(times, 2, 1000, &found, NULL), 0);
    assert_true(found == 1000);
    assert_int_equal(grid_infer(times, 3, 1000, &found, NULL), 0);
    assert_true(found == 5000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(instruments_rates_are_found),
        cmocka_unit_test(an_odd_rate_is_found_if_far_coarser_than_the_rounding),
        cmocka_unit_test(times_on_no_coarser_grid_give_the_rounding),
        cmocka_unit_test(one_time_off_a_coarse_grid_disproves_it),
        cmocka_unit_test(too_few_times_are_never_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
