/* The power sequences: HC315BH-D04 §5.5, HSD150SX84 §6.4 and HSD050JDW2-B00 §6.5.
 * A sequence lasts seconds, so most tests run a 1 kHz clock and waive the rules on the video. */
#include "core/arena.h"
#include "support/pin_script.h"

typedef struct {
    const char *name, *supply, *clock, *data;
} panel_pins;

static const panel_pins hc315 = {HC315, "VCC", "RXCLK", "RX0"};
static const panel_pins hsd150 = {HSD150, "VDD", "CPH1", "REV"};
static const panel_pins hsd050 = {HSD050, "VCC", "CK1", "D11"};
static const panel_pins *const panels[] = {&hc315, &hsd150, &hsd050};

static pin_script open_panel(const panel_pins *pins)
{
    static const char *const video[] = {"clock.*", "lvds.*", "ssc.*", "h.*", "v.*", NULL};
    pin_script script = script_open(pins->name);
    script_waive(&script, video);
    return script;
}

typedef enum { T2, T5, T6, T3, T4, INTERVALS } interval;

typedef struct {
    int64_t on, start, lit, dark, stop, off, on_again;
} moments;

/* A legal sequence, but for one interval; INTERVALS for none. */
static moments moments_with(const panel_pins *pins, interval varied, int64_t value)
{
    int64_t times[INTERVALS + 1] = {MILLIS(pins == &hsd150 ? 150 : 25), MILLIS(300), MILLIS(300),
                                    MILLIS(25), MILLIS(1500)};
    times[varied] = value;
    moments at = {.on = MILLIS(10)};
    at.start = at.on + times[T2];
    at.lit = at.start + times[T5];
    at.dark = at.lit + MILLIS(300);
    at.stop = at.dark + times[T6];
    at.off = at.stop + times[T3];
    at.on_again = at.off + times[T4];
    return at;
}

static moments legal_moments(const panel_pins *pins)
{
    return moments_with(pins, INTERVALS, 0);
}

static void write_sequence(pin_script *script, const panel_pins *pins, moments at)
{
    script_level(script, pins->supply, 0, PANELSIM_LOW);
    script_level(script, pins->clock, 0, PANELSIM_LOW);
    script_level(script, "BL", 0, PANELSIM_LOW);
    script_level(script, pins->supply, at.on, PANELSIM_HIGH);
    script_clock(script, pins->clock, at.start, at.stop - MILLIS(21), MILLIS(1));
    script_clock(script, pins->clock, at.stop - MICROS(20500), at.stop, MILLIS(1));
    script_level(script, "BL", at.lit, PANELSIM_HIGH);
    script_level(script, "BL", at.dark, PANELSIM_LOW);
    script_level(script, pins->supply, at.off, PANELSIM_LOW);
    script_level(script, pins->supply, at.on_again, PANELSIM_HIGH);
}

static const struct {
    const panel_pins *pins;
    const char *rule;
    interval varied;
    int limit_ms, step;
    const char *broken; /* NULL: the rule alone */
} limits[] = {
    {&hc315, "power.on_to_signals", T2, 0, -1, "power.on_to_signals power.signals_while_off"},
    {&hc315, "power.on_to_signals", T2, 50, 1, NULL},
    {&hc315, "power.signals_to_backlight", T5, 200, -1, NULL},
    {&hc315, "power.backlight_to_signals", T6, 100, -1, NULL},
    {&hc315, "power.signals_to_off", T3, 0, -1, "power.signals_to_off power.signals_while_off"},
    {&hc315, "power.signals_to_off", T3, 50, 1, NULL},
    {&hc315, "power.off_time", T4, 500, -1, NULL},
    {&hsd150, "power.on_to_signals", T2, 100, -1, NULL},
    {&hsd150, "power.on_to_signals", T2, 200, 1, NULL},
    {&hsd150, "power.signals_to_backlight", T5, 200, -1, NULL},
    {&hsd150, "power.backlight_to_signals", T6, 200, -1, NULL},
    {&hsd150, "power.signals_to_off", T3, 0, -1, "power.signals_to_off power.signals_while_off"},
    {&hsd150, "power.signals_to_off", T3, 50, 1, NULL},
    {&hsd150, "power.off_time", T4, 1000, -1, NULL},
    {&hsd050, "power.signals_to_backlight", T5, 150, -1, NULL},
};

START_TEST(each_interval_holds_at_its_limit_and_breaks_past_it)
{
    const int row = _i / 2;
    const int past = _i % 2;
    int64_t value = MILLIS(limits[row].limit_ms) + past * limits[row].step;
    moments at = moments_with(limits[row].pins, limits[row].varied, value);
    pin_script script = open_panel(limits[row].pins);
    script.batch = past ? 256 : 3;
    write_sequence(&script, limits[row].pins, at);
    script_finish(&script, at.on_again + MILLIS(1));
    assert_broken(script.panel, !past                ? ""
                                : limits[row].broken ? limits[row].broken
                                                     : limits[row].rule);
    assert_extreme(&script, limits[row].rule, (double)value / 1e9);
    ck_assert_uint_eq(rule_named(script.panel, limits[row].rule)->checks, 1);
    if (!past) {
        assert_status(script.panel, "power.signals_while_off", PANELSIM_RULE_PASS);
    }
    script_close(&script);
}
END_TEST

START_TEST(an_input_that_toggles_while_the_supply_is_off_is_one_fault)
{
    const panel_pins *pins = panels[_i];
    moments at = legal_moments(pins);
    pin_script script = open_panel(pins);
    write_sequence(&script, pins, at);
    script_level(&script, pins->data, 0, PANELSIM_Z);
    script_level(&script, pins->data, at.on, PANELSIM_LOW);
    script_clock(&script, pins->data, at.off + MILLIS(5), at.off + MILLIS(50), MILLIS(1));
    script_finish(&script, at.on_again + 1);
    assert_broken(script.panel, "power.signals_while_off");
    const panelsim_rule *rule = rule_named(script.panel, "power.signals_while_off");
    ck_assert_uint_eq(rule->violations, 1);
    ck_assert_str_eq(panelsim_get_example(rule, 0)->pin, pins->data);
    ck_assert_int_eq(panelsim_get_example(rule, 0)->time_ps, at.off + MILLIS(5));
    script_close(&script);
}
END_TEST

START_TEST(an_input_may_float_only_before_the_signals_or_without_a_supply)
{
    const panel_pins *pins = panels[_i / 2];
    const int past = _i % 2;
    moments at = legal_moments(pins);
    pin_script script = open_panel(pins);
    write_sequence(&script, pins, at);
    script_level(&script, pins->data, 0, PANELSIM_Z);
    script_level(&script, pins->data, at.start + past, PANELSIM_LOW);
    script_level(&script, pins->data, at.off - past, PANELSIM_Z);
    if (past) {
        script_level(&script, pins->data, at.lit + MICROS(50100), PANELSIM_Z);
        script_level(&script, pins->data, at.lit + MICROS(50101), PANELSIM_LOW);
    }
    if (pins == &hc315) {
        script_level(&script, "SELLVDS", 0, PANELSIM_Z);
    }
    script_finish(&script, at.on_again + 1);
    assert_broken(script.panel, past ? "power.floating" : "");
    assert_status(script.panel, "power.floating", past ? PANELSIM_RULE_FAIL : PANELSIM_RULE_PASS);
    ck_assert_uint_eq(rule_named(script.panel, "power.floating")->violations, past ? 3 : 0);
    script_close(&script);
}
END_TEST

START_TEST(a_backlight_outside_the_signals_is_one_fault_of_one_rule)
{
    const panel_pins *pins = panels[_i / 4];
    const int past = _i % 2;
    const bool early = _i / 2 % 2;
    moments at = moments_with(pins, early ? T5 : T6, -past);
    pin_script script = open_panel(pins);
    write_sequence(&script, pins, at);
    script_finish(&script, at.on_again + 1);
    const char *interval_rule = early ? "power.signals_to_backlight" : "power.backlight_to_signals";
    assert_broken(script.panel, past ? "power.backlight_order" : interval_rule);
    ck_assert_uint_eq(rule_named(script.panel, "power.backlight_order")->violations,
                      (unsigned)past);
    script_close(&script);
}
END_TEST

START_TEST(without_an_order_rule_an_early_backlight_is_a_negative_interval)
{
    moments at = moments_with(&hsd050, T5, -MILLIS(5));
    pin_script script = open_panel(&hsd050);
    write_sequence(&script, &hsd050, at);
    script_finish(&script, at.on_again + 1);
    assert_broken(script.panel, "power.signals_to_backlight");
    assert_extreme(&script, "power.signals_to_backlight", -5);
    script_close(&script);
}
END_TEST

START_TEST(a_dimmed_backlight_counts_from_its_first_flash_to_its_last)
{
    moments at = moments_with(&hc315, T5, MILLIS(_i ? -20 : 190));
    pin_script script = open_panel(&hc315);
    write_sequence(&script, &hc315, at);
    script_clock(&script, "BL", at.lit, at.dark, MILLIS(2));
    script_finish(&script, at.on_again + 1);
    const char *rule = _i ? "power.backlight_order" : "power.signals_to_backlight";
    assert_broken(script.panel, rule);
    ck_assert_uint_eq(rule_named(script.panel, rule)->violations, 1);
    assert_extreme(&script, "power.backlight_to_signals", 300);
    script_close(&script);
}
END_TEST

START_TEST(a_pause_in_the_clock_does_not_end_the_signals)
{
    moments at = legal_moments(&hc315);
    pin_script script = open_panel(&hc315);
    script_level(&script, "VCC", 0, PANELSIM_LOW);
    script_level(&script, "BL", 0, PANELSIM_LOW);
    script_level(&script, "RXCLK", 0, PANELSIM_LOW);
    script_level(&script, "VCC", at.on, PANELSIM_HIGH);
    script_clock(&script, "RXCLK", at.start, at.start + MICROS(2), 13158);
    script_clock(&script, "BL", at.lit, at.dark, MILLIS(1000));
    script_clock(&script, "RXCLK", at.stop - MICROS(2), at.stop, 13158);
    script_level(&script, "VCC", at.off, PANELSIM_LOW);
    script_finish(&script, at.off);
    assert_broken(script.panel, "");
    assert_extreme(&script, "power.on_to_signals", 25);
    assert_extreme(&script, "power.signals_to_backlight", 300);
    assert_extreme(&script, "power.backlight_to_signals", 300);
    assert_extreme(&script, "power.signals_to_off", 25);
    script_close(&script);
}
END_TEST

/* Each bench has its supply and backlight on, and runs a 32.5 MHz clock for 10 us. */
START_TEST(an_ordinary_bench_is_no_power_sequence)
{
    static const struct {
        int64_t driven_ps, clock_ps, end_ps; /* everything is X until it is driven */
        const char *broken;
    } benches[] = {{0, 15385, MICROS(10), ""},
                   {1000, 15385, MICROS(10), ""},
                   {MICROS(2), MICROS(2) + 15385, MICROS(10), ""},
                   {0, NANOS(200), MICROS(10), ""},
                   {0, 15385, MILLIS(5), ""},
                   {0, MICROS(1), MICROS(10), "power.backlight_order"},
                   {0, 15385, MILLIS(40), "power.backlight_order"},
                   {0, 15385, MILLIS(60), "power.backlight_order power.signals_to_off"}};
    pin_script script = open_panel(&hsd150);
    script_level(&script, "VDD", 0, PANELSIM_X);
    script_level(&script, "VDD", benches[_i].driven_ps, PANELSIM_HIGH);
    script_level(&script, "BL", benches[_i].driven_ps, PANELSIM_HIGH);
    script_level(&script, "CPH1", benches[_i].driven_ps, PANELSIM_LOW);
    script_clock(&script, "CPH1", benches[_i].clock_ps, MICROS(10), 30770);
    script_finish(&script, benches[_i].end_ps);
    assert_broken(script.panel, benches[_i].broken);
    assert_status(script.panel, "power.on_to_signals", PANELSIM_RULE_NOT_EXERCISED);
    assert_status(script.panel, "power.signals_to_backlight", PANELSIM_RULE_NOT_EXERCISED);
    script_close(&script);
}
END_TEST

START_TEST(a_clock_that_runs_as_the_trace_begins_has_no_start)
{
    pin_script script = open_panel(&hc315);
    script_level(&script, "BL", 0, PANELSIM_LOW);
    script_level(&script, "RXCLK", 0, PANELSIM_LOW);
    script_clock(&script, "RXCLK", _i ? MILLIS(2) : MICROS(400), MILLIS(50), MILLIS(1));
    script_level(&script, "BL", MILLIS(20), PANELSIM_HIGH);
    script_finish(&script, MILLIS(50));
    assert_status(script.panel, "power.signals_to_backlight",
                  _i ? PANELSIM_RULE_WARN : PANELSIM_RULE_NOT_EXERCISED);
    assert_status(script.panel, "power.floating", PANELSIM_RULE_NOT_EXERCISED);
    script_close(&script);
}
END_TEST

START_TEST(signals_that_never_come_count_once_they_are_overdue)
{
    pin_script script = open_panel(&hc315);
    script_level(&script, "VCC", 0, PANELSIM_LOW);
    script_level(&script, "RXCLK", 0, PANELSIM_LOW);
    script_level(&script, "VCC", MILLIS(1), PANELSIM_HIGH);
    script_finish(&script, MILLIS(51) + _i);
    assert_status(script.panel, "power.on_to_signals",
                  _i ? PANELSIM_RULE_WARN : PANELSIM_RULE_NOT_EXERCISED);
    script_close(&script);
}
END_TEST

START_TEST(a_pair_that_leaves_z_with_a_rise_starts_there)
{
    pin_script script = open_panel(&hc315);
    script_level(&script, "VCC", 0, PANELSIM_LOW);
    script_level(&script, "RXCLK", 0, PANELSIM_Z);
    script_level(&script, "VCC", MILLIS(1), PANELSIM_HIGH);
    script_clock(&script, "RXCLK", MILLIS(51), MILLIS(51) + MICROS(1), 13158);
    script_finish(&script, MILLIS(51) + MICROS(1));
    assert_broken(script.panel, "");
    assert_extreme(&script, "power.on_to_signals", 50);
    script_close(&script);
}
END_TEST

START_TEST(a_clock_whose_legs_are_skewed_still_has_edges)
{
    pin_script script = open_panel(&hc315);
    script_level(&script, "VCC", 0, PANELSIM_LOW);
    script_level(&script, "RXCLKP", 0, PANELSIM_LOW);
    script_level(&script, "RXCLKN", 0, PANELSIM_LOW);
    script_level(&script, "VCC", MILLIS(1), PANELSIM_HIGH);
    script_clock(&script, "RXCLKP", MILLIS(11), MILLIS(11) + 1007000, 10000);
    script_clock(&script, "RXCLKN", MILLIS(11) + 5020, MILLIS(11) + 1000020, 10000);
    script_level(&script, "VCC", MILLIS(21), PANELSIM_LOW);
    script_finish(&script, MILLIS(22));
    assert_broken(script.panel, "");
    assert_extreme(&script, "power.on_to_signals", 10);
    assert_extreme(&script, "power.signals_to_off", 10 - 0.001007);
    script_close(&script);
}
END_TEST

START_TEST(either_leg_may_rest_low_without_a_supply_but_not_high)
{
    pin_script script = open_panel(&hc315);
    script_level(&script, "VCC", 0, PANELSIM_LOW);
    script_level(&script, "RX0N", 0, (panelsim_level)(_i % 2));
    if (_i / 2) {
        script_level(&script, "RX0P", 0, PANELSIM_LOW);
    }
    script_level(&script, "VCC", MILLIS(1), PANELSIM_HIGH);
    script_finish(&script, MILLIS(2));
    assert_status(script.panel, "power.signals_while_off",
                  _i % 2 ? PANELSIM_RULE_FAIL : PANELSIM_RULE_PASS);
    script_close(&script);
}
END_TEST

START_TEST(the_clock_runs_before_standby_ends)
{
    static const struct {
        int64_t from_ps, to_ps;
    } clocks[] = {{MICROS(10), MICROS(30)},
                  {MICROS(20), MICROS(30)},
                  {MICROS(20) + 1, MICROS(30)},
                  {MICROS(10), MICROS(15)}};
    pin_script script = open_panel(&hsd050);
    script_level(&script, "STBYB", 0, PANELSIM_LOW);
    script_level(&script, "CK1", 0, PANELSIM_LOW);
    script_clock(&script, "CK1", clocks[_i].from_ps, clocks[_i].to_ps, 36750);
    script_level(&script, "STBYB", MICROS(20), PANELSIM_HIGH);
    script_finish(&script, MICROS(30));
    assert_status(script.panel, "power.lvds_before_stbyb",
                  _i < 2 ? PANELSIM_RULE_PASS : PANELSIM_RULE_FAIL);
    assert_broken(script.panel, _i < 2 ? "" : "power.lvds_before_stbyb");
    script_close(&script);
}
END_TEST

START_TEST(a_clock_that_stopped_in_standby_needs_its_wake_up_time_again)
{
    pin_script script = open_panel(&hsd050);
    script_level(&script, "STBYB", 0, PANELSIM_HIGH);
    script_level(&script, "BL", 0, PANELSIM_HIGH);
    script_clock(&script, "CK1", 0, MICROS(30500), MILLIS(1));
    script_level(&script, "BL", MILLIS(10), PANELSIM_LOW);
    script_level(&script, "STBYB", MILLIS(20), PANELSIM_LOW);
    script_clock(&script, "CK1", MILLIS(500), MILLIS(700), MILLIS(1));
    script_level(&script, "STBYB", MILLIS(510), PANELSIM_HIGH);
    script_level(&script, "BL", MILLIS(650) - _i, PANELSIM_HIGH);
    script_finish(&script, MILLIS(700));
    assert_broken(script.panel, _i ? "power.signals_to_backlight" : "");
    assert_extreme(&script, "power.signals_to_backlight", 150 - 1e-9 * _i);
    script_close(&script);
}
END_TEST

START_TEST(no_interval_reaches_into_a_window)
{
    moments at = moments_with(&hc315, T2, MILLIS(80));
    pin_script script = open_panel(&hc315);
    ck_assert_int_eq(panelsim_set_window(script.panel, at.on + 1, INT64_MAX, NULL), 0);
    write_sequence(&script, &hc315, at);
    script_finish(&script, at.on_again + 1);
    assert_broken(script.panel, "");
    assert_status(script.panel, "power.on_to_signals", PANELSIM_RULE_NOT_EXERCISED);
    assert_extreme(&script, "power.signals_to_backlight", 300);
    script_close(&script);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("power");
    TCase *tests = harness_case(suite, "power");
    tcase_add_loop_test(tests, each_interval_holds_at_its_limit_and_breaks_past_it, 0,
                        2 * (int)COUNT_OF(limits));
    tcase_add_loop_test(tests, an_input_that_toggles_while_the_supply_is_off_is_one_fault, 0, 3);
    tcase_add_loop_test(tests, an_input_may_float_only_before_the_signals_or_without_a_supply, 0,
                        4);
    tcase_add_loop_test(tests, a_backlight_outside_the_signals_is_one_fault_of_one_rule, 0, 8);
    tcase_add_test(tests, without_an_order_rule_an_early_backlight_is_a_negative_interval);
    tcase_add_loop_test(tests, a_dimmed_backlight_counts_from_its_first_flash_to_its_last, 0, 2);
    tcase_add_test(tests, a_pause_in_the_clock_does_not_end_the_signals);
    tcase_add_loop_test(tests, an_ordinary_bench_is_no_power_sequence, 0, 8);
    tcase_add_loop_test(tests, a_clock_that_runs_as_the_trace_begins_has_no_start, 0, 2);
    tcase_add_loop_test(tests, signals_that_never_come_count_once_they_are_overdue, 0, 2);
    tcase_add_test(tests, a_pair_that_leaves_z_with_a_rise_starts_there);
    tcase_add_test(tests, a_clock_whose_legs_are_skewed_still_has_edges);
    tcase_add_loop_test(tests, either_leg_may_rest_low_without_a_supply_but_not_high, 0, 4);
    tcase_add_loop_test(tests, the_clock_runs_before_standby_ends, 0, 4);
    tcase_add_loop_test(tests, a_clock_that_stopped_in_standby_needs_its_wake_up_time_again, 0, 2);
    tcase_add_test(tests, no_interval_reaches_into_a_window);
    return harness_run(suite);
}
