/* No mean hides a clock that was outside. The limits are those of HC315BH-D04 §5.4 (60 to 82 MHz,
 * spread by 2 % at up to 200 kHz) and of HSD050JDW2-B00 §6.2.2 and §6.4.2. */
#include "core/arena.h"
#include "support/harness.h"
#include "support/rule_asserts.h"

#include <math.h>

typedef enum { STEADY, TRIANGLE, POINTED, SINE, DITHERED, NARROW, PULSED, SQUARE } swing_shape;

typedef struct {
    double mhz;
    swing_shape shape;
    double depth_percent, rate_khz;
    double jitter_ps; /* on each edge, either way */
    int64_t grid_ps;  /* of the times; a capture's if `captured` */
    bool captured;
    int cycles;
    int burst_at, burst_cycles; /* at `burst_mhz` */
    double burst_mhz;
    int burst_every; /* cycles; 0 for just one burst */
} clock_recipe;

static double next_random(uint64_t *state)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (double)(*state >> 11) / (double)(UINT64_C(1) << 52) - 1;
}

static double swing_at(swing_shape shape, double phase)
{
    const double triangle = 1 - 4 * fabs(phase - 0.5);
    return shape == SINE      ? sin(2 * acos(-1) * phase)
           : shape == POINTED ? 0.5 * triangle + 0.5 * pow(triangle, 3)
           : shape == NARROW  ? 2 * exp(-pow((phase - 0.5) / 0.05, 2)) - 1
           : shape == PULSED  ? (phase < 0.08 ? 1 : -1)
           : shape == SQUARE  ? (phase < 0.5 ? 1 : -1)
           : shape == STEADY  ? 0
                              : triangle;
}

/* The clock alone, with the LVDS duty of 4 to 3. */
static panelsim *play(const char *name, clock_recipe clock)
{
    panelsim_error error;
    panelsim *panel = panelsim_open(name, &error);
    ck_assert_msg(panel != NULL, "%s", error.text);
    const uint64_t pin = UINT64_C(1) << panelsim_connect(panel, "CLK", &error);
    const double grid = clock.grid_ps ? (double)clock.grid_ps : 1;
    assert_ok(panelsim_set_sample_period(panel, clock.captured ? grid : 0, &error), error);
    uint64_t random = 1;
    double time = 20000;
    double phase = 0;
    double pace = 1;
    assert_ok(panelsim_feed(panel, &(panelsim_sample){0}, 1, &error), error);
    for (int i = 0; i < clock.cycles; i++) {
        const int place = clock.burst_every ? i % clock.burst_every : i;
        const bool in_burst =
            place >= clock.burst_at && place < clock.burst_at + clock.burst_cycles;
        const double swing = clock.depth_percent / 100 * swing_at(clock.shape, phase);
        const double period = 1e6 / (in_burst ? clock.burst_mhz : clock.mhz * (1 + swing));
        const double rise = time + clock.jitter_ps * next_random(&random);
        const panelsim_sample edges[] = {
            {llround(grid * round(rise / grid)), pin, 0},
            {llround(grid * round((time + period * 4 / 7) / grid)), 0, 0}};
        if (panelsim_feed(panel, edges, 2, &error)) {
            ck_abort_msg("%s", error.text);
        }
        time += period;
        phase += period * clock.rate_khz * 1e-9 * pace;
        if (phase >= 1) {
            phase -= 1;
            pace = clock.shape == DITHERED ? 1 + 0.4 * next_random(&random) : 1;
        }
    }
    assert_ok(panelsim_finish(panel, llround(time), &error), error);
    return panel;
}

static const struct {
    clock_recipe clock;
    const char *broken;
} spreads[] = {
    {{76, POINTED, 1.98, 190, .cycles = 20000}, ""},
    {{76, POINTED, 2.04, 190, .cycles = 20000}, "ssc.depth"},
    {{76, DITHERED, 1.9, 60, .cycles = 80000}, ""},
    {{76, DITHERED, 2.1, 60, .cycles = 80000}, "ssc.depth"},
    {{76, DITHERED, 1, 180, .cycles = 80000}, "ssc.frequency"}, /* some sweeps are over 200 kHz */
    {{76, TRIANGLE, 1.9, 0.5, .cycles = 500000}, ""},
    {{76, TRIANGLE, 2.1, 0.5, .cycles = 500000}, "ssc.depth"},
    {{81.5, TRIANGLE, 1.5, 0.5, .cycles = 500000}, ""}, /* legal over whole periods */
    {{76, TRIANGLE, 1, 3000, .cycles = 20000}, "ssc.frequency"},
    {{76, SINE, 1, 3000, .cycles = 20000}, "ssc.frequency"},
    {{76, TRIANGLE, 1.7, 50, .jitter_ps = 30, .cycles = 80000}, ""},
    {{76, TRIANGLE, 2.3, 50, .jitter_ps = 30, .cycles = 80000}, "ssc.depth"},
    {{76, TRIANGLE, 1.5, 30, .grid_ps = 200, .captured = true, .cycles = 80000}, ""},
    {{76, TRIANGLE, 2.5, 30, .grid_ps = 200, .captured = true, .cycles = 80000}, "ssc.depth"},
};

START_TEST(any_modulation_is_measured_to_its_peaks)
{
    const clock_recipe *clock = &spreads[_i].clock;
    save_text("p.yaml", "extends: hc315bh-d04\nrules: {clock.jitter: null}\n");
    panelsim *panel = play("p.yaml", *clock);
    assert_broken(panel, spreads[_i].broken);
    const bool noisy = clock->jitter_ps > 0 || clock->captured || clock->rate_khz > 1000;
    assert_measured(panel, "ssc.depth", clock->depth_percent, noisy ? 0.12 : 0.02);
    if (clock->shape != DITHERED) {
        assert_measured(panel, "ssc.frequency", clock->rate_khz, clock->rate_khz / 100);
    }
    panelsim_close(panel);
}

/* HSD050JDW2-B00 allows 3 %, and 100 kHz at this clock. */
static const struct {
    clock_recipe clock;
    panelsim_rule_status depth, rate;
} hard_to_see[] = {
    {{27.21, NARROW, 4, 60, .cycles = 70000}, PANELSIM_RULE_FAIL, PANELSIM_RULE_PASS},
    {{27.21, NARROW, 2.9, 60, .cycles = 70000}, PANELSIM_RULE_PASS, PANELSIM_RULE_PASS},
    {{27.21, NARROW, -4, 60, .jitter_ps = 30, .cycles = 70000},
     PANELSIM_RULE_FAIL,
     PANELSIM_RULE_PASS},
    {{27.21, PULSED, 4, 60, .cycles = 70000}, PANELSIM_RULE_FAIL, PANELSIM_RULE_PASS},
    {{27.21, PULSED, 2.5, 60, .cycles = 70000}, PANELSIM_RULE_PASS, PANELSIM_RULE_PASS},
    {{27.21, PULSED, 4, 700, .cycles = 70000}, PANELSIM_RULE_FAIL, PANELSIM_RULE_FAIL},
    {{27.21, SQUARE, 4, 1300, .cycles = 70000}, PANELSIM_RULE_FAIL, PANELSIM_RULE_FAIL},
    {{27.21, SINE, 5, 2500, .cycles = 70000}, PANELSIM_RULE_FAIL, PANELSIM_RULE_FAIL},
    {{27.21, SINE, 5, 4000, .cycles = 70000}, PANELSIM_RULE_FAIL, PANELSIM_RULE_FAIL},
    {{27.21, SINE, 5, 5000, .cycles = 70000}, PANELSIM_RULE_FAIL, PANELSIM_RULE_FAIL},
    {{27.21, SINE, 5, 8000, .jitter_ps = 30, .cycles = 70000},
     PANELSIM_RULE_FAIL,
     PANELSIM_RULE_FAIL},
    {{27.21, SINE, 5, 9100, .cycles = 70000}, PANELSIM_RULE_FAIL, PANELSIM_RULE_FAIL},
    {{27.21, SINE, 2.9, 5000, .cycles = 70000}, PANELSIM_RULE_PASS, PANELSIM_RULE_FAIL},
    {{27.21, TRIANGLE, 5, 300, .grid_ps = 2000, .captured = true, .cycles = 70000},
     PANELSIM_RULE_FAIL,
     PANELSIM_RULE_FAIL},
    {{27.21, TRIANGLE, 2, 300, .grid_ps = 1000, .captured = true, .cycles = 70000},
     PANELSIM_RULE_PASS,
     PANELSIM_RULE_FAIL},
};

START_TEST(narrow_fast_and_coarsely_sampled_swings_are_judged)
{
    const clock_recipe *clock = &hard_to_see[_i].clock;
    panelsim *panel = play("hsd050jdw2-b00", *clock);
    assert_status(panel, "ssc.depth", hard_to_see[_i].depth);
    assert_status(panel, "ssc.frequency", hard_to_see[_i].rate);
    assert_measured(panel, "ssc.depth", fabs(clock->depth_percent), 0.3);
    assert_measured(panel, "ssc.frequency", clock->rate_khz, clock->rate_khz / 100);
    panelsim_close(panel);
}

/* The edges wander by 8 ns, which is four samples. */
START_TEST(a_swing_too_faint_to_measure_is_inconclusive)
{
    panelsim *panel =
        play("hsd050jdw2-b00", (clock_recipe){27.21, TRIANGLE, 1, 300, .grid_ps = 2000,
                                              .captured = true, .cycles = 70000});
    assert_status(panel, "ssc.depth", PANELSIM_RULE_INCONCLUSIVE);
    assert_status(panel, "ssc.frequency", PANELSIM_RULE_INCONCLUSIVE);
    panelsim_close(panel);
}

static const clock_recipe unspread[] = {
    {76, .jitter_ps = 20},
    {76, .jitter_ps = 400},
    {76, .grid_ps = 1000},
    {76.9, .grid_ps = 1000}, /* one cycle in 256 is a nanosecond longer */
    {76, .jitter_ps = 150, .grid_ps = 400, .captured = true},
    {27.21, .grid_ps = 2000, .captured = true},
    {27.21, .jitter_ps = 1500, .grid_ps = 2000, .captured = true},
    {76, .burst_at = 5000, .burst_cycles = 300, .burst_mhz = 77},
    {76, .burst_at = 5000, .burst_cycles = 300, .burst_mhz = 77, .burst_every = 100000},
    {76, .burst_cycles = 1, .burst_mhz = 77, .burst_every = 2},
    {76, .jitter_ps = 2, .burst_cycles = 1, .burst_mhz = 77, .burst_every = 5},
    {76, .burst_cycles = 1, .burst_mhz = 77, .burst_every = 900},
};

START_TEST(jitter_and_rounding_are_no_modulation)
{
    clock_recipe clock = unspread[_i];
    clock.cycles = 150000;
    panelsim *panel = play("hsd050jdw2-b00", clock);
    assert_status(panel, "ssc.depth", PANELSIM_RULE_NOT_EXERCISED);
    ck_assert_str_eq(rule_named(panel, "ssc.depth")->reason,
                     "no spread spectrum stands out from the clock's jitter, or the trace is too "
                     "coarse to show it");
    panelsim_close(panel);
}

/* 82 MHz widened by 2 % is 83.64 MHz, and 60 MHz is 58.8 MHz. */
START_TEST(no_mean_of_16_cycles_lies_beyond_the_allowed_spread)
{
    static const double bursts[] = {83.64, 83.73, 58.8, 58.74};
    save_text("p.yaml", "extends: hc315bh-d04\nrules: {clock.jitter: null}\n");
    panelsim *panel = play("p.yaml", (clock_recipe){70, .cycles = 5000, .burst_at = 4970,
                                                    .burst_cycles = 16, .burst_mhz = bursts[_i]});
    assert_broken(panel, _i % 2 ? "clock.frequency" : "");
    panelsim_close(panel);
}

/* Half of the burst lies in each of two means that start at multiples of 1024. */
START_TEST(a_mean_of_1024_cycles_may_start_anywhere)
{
    panelsim *panel =
        play("hc315bh-d04", (clock_recipe){81.5, .cycles = 9000, .burst_at = 2560,
                                           .burst_cycles = 1100, .burst_mhz = _i ? 82.1 : 82});
    assert_broken(panel, _i ? "clock.frequency" : "");
    panelsim_close(panel);
}

START_TEST(the_receiver_s_range_sees_one_stretched_cycle)
{
    panelsim *panel =
        play("hsd050jdw2-b00", (clock_recipe){30, .cycles = 5000, .burst_at = 2500,
                                              .burst_cycles = 1, .burst_mhz = _i ? 14.985 : 15});
    assert_broken(panel, _i ? "lvds.frequency" : "");
    assert_measured(panel, "lvds.frequency", _i ? 14.985 : 15, 0.001);
    panelsim_close(panel);
}

/* Each period is known to 500 ps, and only 100 ps from the limit. */
START_TEST(the_mean_of_a_capture_proves_a_period)
{
    save_text("p.yaml", "extends: generic-lvds\nrules: {clock.period: {min: 20 ns}}\n");
    panelsim *panel = play("p.yaml", (clock_recipe){1e6 / (_i ? 19900 : 20100), .grid_ps = 500,
                                                    .captured = true, .cycles = 3000});
    assert_status(panel, "clock.period", _i ? PANELSIM_RULE_FAIL : PANELSIM_RULE_INCONCLUSIVE);
    panelsim_close(panel);
}

int main(void)
{
    Suite *suite = suite_create("clock means");
    TCase *tests = harness_case(suite, "means");
    tcase_add_loop_test(tests, any_modulation_is_measured_to_its_peaks, 0, (int)COUNT_OF(spreads));
    tcase_add_loop_test(tests, jitter_and_rounding_are_no_modulation, 0, (int)COUNT_OF(unspread));
    tcase_add_loop_test(tests, narrow_fast_and_coarsely_sampled_swings_are_judged, 0,
                        (int)COUNT_OF(hard_to_see));
    tcase_add_test(tests, a_swing_too_faint_to_measure_is_inconclusive);
    tcase_add_loop_test(tests, no_mean_of_16_cycles_lies_beyond_the_allowed_spread, 0, 4);
    tcase_add_loop_test(tests, a_mean_of_1024_cycles_may_start_anywhere, 0, 2);
    tcase_add_loop_test(tests, the_receiver_s_range_sees_one_stretched_cycle, 0, 2);
    tcase_add_loop_test(tests, the_mean_of_a_capture_proves_a_period, 0, 2);
    return harness_run(suite);
}
