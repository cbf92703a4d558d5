/* Other people's SPI masters and oscilloscope captures. The expected values are those that were
 * recorded with each sample, by other tools. */
#include "core/arena.h"
#include "support/harness.h"

#include <stdio.h>

static json_t *replay(const char *sample, const char *arguments, int status)
{
    command_result result = run_command("panelsim replay '%s/%s' %s --json report.json",
                                        samples_folder(), sample, arguments);
    ck_assert_msg(result.status == status, "exit %d: %.1500s%s", result.status, result.out,
                  result.err);
    return load_json("report.json");
}

static void assert_rule(json_t *report, const char *id, const char *status, double least,
                        double within)
{
    json_t *rule = json_rule(report, id);
    ck_assert_str_eq(json_string_value(json_object_get(rule, "status")), status);
    ck_assert_double_eq_tol(
        json_number_value(json_object_get(json_object_get(rule, "measured"), "min")), least,
        within);
}

/* The first transfers as "address=data" in hex, with spaces between. */
static const char *first_transfers(json_t *report, size_t count)
{
    static char text[256];
    size_t length = 0;
    text[0] = '\0';
    for (size_t i = 0; i < count; i++) {
        json_t *transfer = json_array_get(json_object_get(report, "spi"), i);
        ck_assert_ptr_nonnull(transfer);
        length += (size_t)snprintf(
            text + length, sizeof text - length, "%s%02X=%02X", i ? " " : "",
            (unsigned)json_integer_value(json_object_get(transfer, "address")),
            (unsigned)json_integer_value(json_array_get(json_object_get(transfer, "data"), 0)));
    }
    return text;
}

START_TEST(a_verilog_master_passes_at_2_mhz_and_fails_at_12_5)
{
    static const struct {
        const char *rule;
        double least[2];
    } times[] = {{"spi.cs_setup", {260, 50}},   {"spi.cs_hold", {260, 50}},
                 {"spi.setup", {250, 40}},      {"spi.hold", {250, 40}},
                 {"spi.clock_high", {250, 40}}, {"spi.clock_low", {250, 40}}};
    json_t *report =
        replay(_i ? "rtl/nandland-spi-12m5hz/trace.vcd" : "rtl/nandland-spi-2mhz/trace.vcd",
               "--panel hsd050jdw2-b00 --map SCS=o_SPI_CS_n --map SCK=o_SPI_Clk "
               "--map SDI=o_SPI_MOSI",
               _i);
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        assert_rule(report, times[i].rule, _i ? "fail" : "pass", times[i].least[_i], 1e-9);
    }
    assert_rule(report, "spi.cs_high", "pass", 2.53, 1e-9);
    assert_rule(report, "spi.duty", "pass", 50, 1e-9);
    ck_assert_str_eq(first_transfers(report, 3), "00=02 12=75 00=00");
    ck_assert_int_eq(
        json_integer_value(json_object_get(json_object_get(report, "registers"), "02:12")), 0x75);
    json_decref(report);
}
END_TEST

/* The slaves in these captures have headers of their own. The MAX7301's first word, 0401, is under
 * way as its capture begins, so it is not decoded. */
START_TEST(logic_analyser_captures_decode_in_modes_0_and_3)
{
    static const struct {
        const char *file, *select, *header, *transfers;
    } captures[] = {{"captures/sr/spi-max7301.sr", "CS", "[{field: address, bits: 8}]",
                     "09=55 0A=55 0B=55 4C=00"},
                    {"captures/sr/spi-mode0-35.sr", "CS#", "[]", "00=35 00=35"},
                    {"captures/sr/spi-mode3-5a.sr", "CS#", "[]", "00=5A 00=5A"}};
    char panel[512];
    (void)snprintf(panel, sizeof panel,
                   "version: 1\nname: slave\nreceivers: [lvds, spi]\npins:\n"
                   "  LC: {role: lvds_clock}\n  L0: {role: lvds_lane0}\n  L1: {role: lvds_lane1}\n"
                   "  L2: {role: lvds_lane2}\n  L3: {role: lvds_lane3}\n"
                   "  SCS: {role: spi_select, default: 1}\n  SCK: {role: spi_clock, default: 0}\n"
                   "  SDI: {role: spi_in, default: 0}\n"
                   "rules: {spi.framing: {max: 0}}\nspi: {header: %s}\n",
                   captures[_i].header);
    save_text("slave.yaml", panel);
    char arguments[128];
    (void)snprintf(arguments, sizeof arguments,
                   "--panel slave.yaml --map 'SCS=%s' --map SCK=CLK --map SDI=MOSI",
                   captures[_i].select);
    json_t *report = replay(captures[_i].file, arguments, 0);
    ck_assert_str_eq(first_transfers(report, (strlen(captures[_i].transfers) + 1) / 6),
                     captures[_i].transfers);
    json_decref(report);
}
END_TEST

/* Each level is the median of all the file's samples on that side of the middle. The DS1054Z's
 * highs reach 3.48 V, within its 80 mV steps of the limit. */
static const struct {
    const char *file, *arguments, *high_status;
    double high, low;
} scopes[] = {
    {"captures/analog/keysight-mso7034a.csv", "--panel hc315bh-d04 --map ODSEL=2", "fail", 2.53,
     0.03},
    {"captures/analog/rigol-ds1102e.csv", "--panel hsd150sx84 --partial --map REV=CH2", "fail", 5.4,
     0},
    {"captures/analog/rigol-ds1054z.csv",
     "--panel hsd150sx84 --partial --map REV=CH3 --volt-accuracy 80mV --waive input.absolute",
     "inconclusive", 3.36, 0},
    {"captures/analog/tektronix-mdo4104c.csv", "--panel hsd050jdw2-b00 --map SHLR=CH2", "fail", 5.0,
     0.04},
};

START_TEST(oscilloscope_captures_give_their_levels)
{
    json_t *report =
        replay(scopes[_i].file, scopes[_i].arguments, strcmp(scopes[_i].high_status, "fail") == 0);
    assert_rule(report, "input.high", scopes[_i].high_status, scopes[_i].high, 0.15);
    assert_rule(report, "input.low", "pass", scopes[_i].low, 0.1);
    json_decref(report);
}
END_TEST

int main(void)
{
    if (!samples_folder()) {
        return EXIT_SKIPPED;
    }
    Suite *suite = suite_create("SPI and volts from elsewhere");
    TCase *tests = harness_case(suite, "samples");
    tcase_add_loop_test(tests, a_verilog_master_passes_at_2_mhz_and_fails_at_12_5, 0, 2);
    tcase_add_loop_test(tests, logic_analyser_captures_decode_in_modes_0_and_3, 0, 3);
    tcase_add_loop_test(tests, oscilloscope_captures_give_their_levels, 0, (int)COUNT_OF(scopes));
    return harness_run(suite);
}
