/* The limits of HSD050JDW2-B00 §6.9.3, each at its limit and 1 ps past it. */
#include "core/arena.h"
#include "support/pin_script.h"

static const char *const WRITE_55_TO_0A = "0 00 01010 01010101";

static pin_script open_bus(const spi_times *times)
{
    pin_script script = script_open(HSD050);
    script_spi_idle(&script, times, 0);
    return script;
}

static const struct {
    const char *rule;
    size_t varied;
    int limit_ns;
} limits[] = {
    {"spi.cs_setup", offsetof(spi_times, cs_setup), 60},
    {"spi.cs_hold", offsetof(spi_times, cs_hold), 60},
    {"spi.setup", offsetof(spi_times, setup), 60},
    {"spi.hold", offsetof(spi_times, hold), 60},
    {"spi.clock_high", offsetof(spi_times, high), 100},
    {"spi.clock_low", offsetof(spi_times, low), 100},
};

START_TEST(each_time_holds_at_its_limit_and_breaks_alone_past_it)
{
    const int row = _i / 4;
    const int past = _i % 2;
    spi_times times = easy_spi;
    times.high = times.low = NANOS(120);
    times.idle_high = _i / 2 % 2;
    *(int64_t *)((char *)&times + limits[row].varied) = NANOS(limits[row].limit_ns) - past;
    pin_script script = open_bus(&times);
    script_finish(&script, script_spi_bits(&script, &times, MICROS(2), WRITE_55_TO_0A) + MICROS(1));
    assert_broken(script.panel, past ? limits[row].rule : "");
    assert_extreme(&script, limits[row].rule, limits[row].limit_ns - 0.001 * past);
    ck_assert_int_eq(panelsim_read_register(script.panel, 0, 0x0A), 0x55);
    script_close(&script);
}
END_TEST

START_TEST(select_stays_high_for_a_microsecond)
{
    pin_script script = open_bus(&easy_spi);
    int64_t end = script_spi_bits(&script, &easy_spi, NANOS(300), WRITE_55_TO_0A);
    end = script_spi_bits(&script, &easy_spi, end + MICROS(1) - _i, WRITE_55_TO_0A);
    script_finish(&script, end + 1);
    assert_broken(script.panel, _i ? "spi.cs_high" : "");
    assert_extreme(&script, "spi.cs_high", 1 - 1e-6 * _i);
    ck_assert_uint_eq(rule_named(script.panel, "spi.cs_high")->checks, 1);
    script_close(&script);
}
END_TEST

START_TEST(duty_is_40_to_60_percent_within_a_byte)
{
    static const int64_t highs[] = {400000, 399999, 600000, 600001};
    spi_times times = easy_spi;
    times.high = highs[_i];
    times.low = MICROS(1) - times.high;
    times.byte_pause = MICROS(30);
    pin_script script = open_bus(&times);
    script_finish(&script, script_spi_bits(&script, &times, MICROS(2), WRITE_55_TO_0A) + MICROS(1));
    assert_broken(script.panel, _i % 2 ? "spi.duty" : "");
    assert_extreme(&script, "spi.duty", (double)times.high / 1e4);
    ck_assert_uint_eq(rule_named(script.panel, "spi.duty")->checks, 14);
    script_close(&script);
}
END_TEST

START_TEST(data_that_changes_with_the_edge_is_the_old_value_with_no_hold)
{
    pin_script script = open_bus(&easy_spi);
    int64_t end = script_spi_bits(&script, &easy_spi, MICROS(2), "0 00 01010 00000000");
    script_level(&script, "SDI", end - easy_spi.cs_hold, PANELSIM_HIGH);
    script_finish(&script, end + 1);
    assert_broken(script.panel, "spi.hold");
    assert_extreme(&script, "spi.hold", 0);
    ck_assert_int_eq(panelsim_get_transfer(script.panel, 0)->data[0], 0);
    script_close(&script);
}
END_TEST

START_TEST(traffic_for_another_slave_is_not_judged)
{
    pin_script script = open_bus(&easy_spi);
    script_clock(&script, "SCK", NANOS(100), NANOS(1990), NANOS(20));
    script_clock(&script, "SDI", NANOS(101), NANOS(1995), NANOS(14));
    script_level(&script, "SDI", NANOS(1997), PANELSIM_X);
    int64_t end = script_spi_bits(&script, &easy_spi, MICROS(2), WRITE_55_TO_0A);
    script_clock(&script, "SCK", end + 1, end + MICROS(1), NANOS(20));
    script_finish(&script, end + MICROS(2));
    assert_broken(script.panel, "");
    ck_assert_uint_eq(panelsim_get_summary(script.panel)->transfers, 1);
    script_close(&script);
}
END_TEST

START_TEST(data_is_not_judged_during_read_data)
{
    pin_script script = open_bus(&easy_spi);
    int64_t end = script_spi_bits(&script, &easy_spi, MICROS(2), "1 00 00001 xzxz0101");
    script_clock(&script, "SDI", end - MICROS(2), end - MICROS(1), NANOS(14));
    script_finish(&script, end + 1);
    assert_broken(script.panel, "");
    script_close(&script);
}
END_TEST

START_TEST(a_capture_decides_only_what_its_resolution_allows)
{
    static const struct {
        int setup_ns;
        panelsim_rule_status status;
    } cases[] = {{70, PANELSIM_RULE_PASS},
                 {60, PANELSIM_RULE_INCONCLUSIVE},
                 {50, PANELSIM_RULE_INCONCLUSIVE},
                 {40, PANELSIM_RULE_FAIL}};
    spi_times times = easy_spi;
    times.setup = NANOS(cases[_i].setup_ns);
    pin_script script = open_bus(&times);
    script_capture(&script, 10000, 0);
    script_finish(&script, script_spi_bits(&script, &times, MICROS(2), WRITE_55_TO_0A) + MICROS(1));
    assert_status(script.panel, "spi.setup", cases[_i].status);
    script_close(&script);
}
END_TEST

START_TEST(a_transfer_is_a_header_and_whole_bytes)
{
    static const struct {
        const char *bits, *broken;
        int value;
    } cases[] = {{"0 00 01010 11111111", "", 0xFF},
                 {"0 00 01010 1111111", "spi.framing", 0},
                 {"0 00 01010 11111111 1", "spi.framing", 0xFF},
                 {"0 00 01010", "spi.framing", 0},
                 {"0 00 01", "spi.framing", 0},
                 {"0 01 01010 11111111", "", 0},
                 {"0 00 0x010 11111111", "input.unknown", 0},
                 {"0 00 01010 1111z1x1", "input.unknown", 0}};
    pin_script script = open_bus(&easy_spi);
    script_finish(&script, script_spi_bits(&script, &easy_spi, MICROS(2), cases[_i].bits) + 1);
    assert_broken(script.panel, cases[_i].broken);
    if (*cases[_i].broken) {
        ck_assert_uint_eq(rule_named(script.panel, cases[_i].broken)->violations, 1);
    }
    ck_assert_int_eq(panelsim_read_register(script.panel, 0, 0x0A), cases[_i].value);
    ck_assert_int_eq(panelsim_read_register(script.panel, 0, 0x0B), 0);
    script_close(&script);
}
END_TEST

START_TEST(transfers_that_the_trace_cuts_are_not_faults)
{
    pin_script script = script_open(HSD050);
    int64_t end = script_spi_bits(&script, &easy_spi, 0, "0 00 01010 11111111 111");
    end = script_spi_bits(&script, &easy_spi, end + MICROS(2), "0 00 01011 00001111 1111");
    script_finish(&script, end - NANOS(400));
    assert_broken(script.panel, "");
    assert_status(script.panel, "spi.framing", PANELSIM_RULE_NOT_EXERCISED);
    ck_assert_int_eq(panelsim_read_register(script.panel, 0, 0x0A), 0);
    ck_assert_int_eq(panelsim_read_register(script.panel, 0, 0x0B), 0x0F);
    script_close(&script);
}
END_TEST

START_TEST(unknown_pins_count_only_once_the_bus_was_driven)
{
    static const char *const pins[] = {NULL, "SCS", "SCK"};
    pin_script script = script_open(HSD050);
    script_level(&script, "SCK", 0, PANELSIM_Z);
    script_level(&script, "SCS", NANOS(10), PANELSIM_LOW);
    script_level(&script, "SCS", NANOS(20), PANELSIM_X);
    script_spi_idle(&script, &easy_spi, NANOS(100));
    int64_t end = script_spi_bits(&script, &easy_spi, NANOS(500), WRITE_55_TO_0A);
    if (pins[_i]) {
        script_level(&script, pins[_i], NANOS(3010), PANELSIM_X);
        script_level(&script, pins[_i], NANOS(3020), PANELSIM_LOW);
    }
    script_finish(&script, end + 1);
    assert_broken(script.panel, pins[_i] ? "input.unknown" : "");
    ck_assert_uint_eq(panelsim_get_summary(script.panel)->transfers, pins[_i] ? 0 : 1);
    script_close(&script);
}
END_TEST

START_TEST(a_window_cuts_the_timing_but_not_the_transfer)
{
    spi_times times = easy_spi;
    times.cs_setup = NANOS(20);
    pin_script script = open_bus(&times);
    ck_assert_int_eq(panelsim_set_window(script.panel, NANOS(2010), INT64_MAX, NULL), 0);
    script_finish(&script, script_spi_bits(&script, &times, MICROS(2), WRITE_55_TO_0A) + 1);
    assert_broken(script.panel, "");
    assert_status(script.panel, "spi.cs_setup", PANELSIM_RULE_NOT_EXERCISED);
    assert_status(script.panel, "spi.cs_hold", PANELSIM_RULE_PASS);
    ck_assert_int_eq(panelsim_read_register(script.panel, 0, 0x0A), 0x55);
    script_close(&script);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("SPI timing");
    TCase *tests = harness_case(suite, "spi_timing");
    tcase_add_loop_test(tests, each_time_holds_at_its_limit_and_breaks_alone_past_it, 0,
                        4 * (int)COUNT_OF(limits));
    tcase_add_loop_test(tests, select_stays_high_for_a_microsecond, 0, 2);
    tcase_add_loop_test(tests, duty_is_40_to_60_percent_within_a_byte, 0, 4);
    tcase_add_test(tests, data_that_changes_with_the_edge_is_the_old_value_with_no_hold);
    tcase_add_test(tests, traffic_for_another_slave_is_not_judged);
    tcase_add_test(tests, data_is_not_judged_during_read_data);
    tcase_add_loop_test(tests, a_capture_decides_only_what_its_resolution_allows, 0, 4);
    tcase_add_loop_test(tests, a_transfer_is_a_header_and_whole_bytes, 0, 8);
    tcase_add_test(tests, transfers_that_the_trace_cuts_are_not_faults);
    tcase_add_loop_test(tests, unknown_pins_count_only_once_the_bus_was_driven, 0, 3);
    tcase_add_test(tests, a_window_cuts_the_timing_but_not_the_transfer);
    return harness_run(suite);
}
