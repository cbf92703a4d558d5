/* The `spi` section of a panel file. */
#include "core/arena.h"
#include "support/pin_script.h"

#include <stdio.h>

static void save_panel(const char *section)
{
    char text[1024];
    (void)snprintf(text, sizeof text,
                   "version: 1\nname: mine\nreceivers: [parallel, spi]\n"
                   "pins:\n  PCLK: {role: pixel_clock}\n  DE: {role: data_enable}\n"
                   "  HS: {role: hsync}\n  VS: {role: vsync}\n"
                   "  R: {role: red}\n  G: {role: green}\n  B: {role: blue}\n"
                   "  SCS: {role: spi_select, default: 1}\n  SCK: {role: spi_clock, default: 0}\n"
                   "  SDI: {role: spi_in, default: 0}\n"
                   "rules: {spi.framing: {max: 0}, spi.duty: {min: 55}}\nspi: %s\n",
                   section);
    save_text("mine.yaml", text);
}

START_TEST(a_panel_file_can_lay_the_header_out_differently)
{
    save_panel("{bit_order: lsb_first, header: [{field: address, bits: 7}, {field: ignored, bits: "
               "2}, {field: read, value: 0}], registers: [{address: 0x43, reset: [1, 2]}]}");
    pin_script script = script_open("mine.yaml");
    script_spi_idle(&script, &easy_spi, 0);
    int64_t end = script_spi_bits(&script, &easy_spi, MICROS(2), "1100001 10 1 10110000");
    end = script_spi_bits(&script, &easy_spi, end + MICROS(2), "0010001 00 0 00000000");
    script_finish(&script, end + 1);
    assert_status(script.panel, "spi.framing", PANELSIM_RULE_PASS);
    ck_assert_int_eq(panelsim_read_register(script.panel, 0, 0x43), 0x0D);
    ck_assert(panelsim_get_transfer(script.panel, 1)->read);
    ck_assert_int_eq(panelsim_get_transfer(script.panel, 1)->data[0], 2);
    script_close(&script);
}
END_TEST

/* SDI shows each bit about the rise, and its opposite about the fall. */
START_TEST(a_panel_file_can_sample_on_the_fall)
{
    save_panel("{sample_edge: falling, header: [{field: address, bits: 8}]}");
    spi_times times = easy_spi;
    times.setup = times.hold = NANOS(50);
    times.low = NANOS(150);
    pin_script script = script_open("mine.yaml");
    script_spi_idle(&script, &times, 0);
    script_finish(&script, script_spi_bits(&script, &times, MICROS(2), "11111100 10100101") + 1);
    ck_assert_int_eq(panelsim_read_register(script.panel, 0, 0x03), 0x5A);
    assert_extreme(&script, "spi.duty", 62.5);
    script_close(&script);
}
END_TEST

#define HEADER "header: [{field: address, bits: 4}], "

static const struct {
    const char *section, *complaint;
} bad_sections[] = {
    {"{bit_order: msb_first}", "'header' is missing"},
    {"{header: [{field: adress}]}", "address"},
    {"{header: [{field: read}, {field: read}]}", "two 'read' fields"},
    {"{header: [{field: ignored, bits: 32}, {field: read}]}", "at most 32 bits"},
    {"{header: [{field: address, value: 1}]}", "has no value"},
    {"{" HEADER "registers: [{address: 15, reset: [1, 2]}]}", "past the last address, 0x0F"},
    {"{" HEADER "registers: [{address: 1}, {address: 0, reset: [1, 2]}]}", "00:01 is listed twice"},
    {"{" HEADER "page_address: 3, registers: [{address: 3}]}", "selects the page"},
    {"{" HEADER "fail_flags: {groups: [8], low_supply: 2}}", "'low_supply_volts' is missing"},
    {"{" HEADER "gamma: {pages: [0, 0], greys: [0, 255]}}", "'pages' needs 3 numbers"},
    {"{" HEADER "gamma: {pages: [0, 0, 0], greys: [0, 9, 9, 255]}}", "must rise from 0 to 255"},
    {"{" HEADER "gamma: {pages: [0, 0, 0], greys: [0, 255], low_bytes: 15, top_bits: 0}}",
     "run past the last address"},
};

START_TEST(a_bad_section_is_refused_with_its_place)
{
    panelsim_error error = {0};
    save_panel(bad_sections[_i].section);
    ck_assert_ptr_null(panelsim_open("mine.yaml", &error));
    assert_contains(error.text, "mine.yaml:16: ");
    assert_contains(error.text, bad_sections[_i].complaint);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("the spi section");
    TCase *tests = harness_case(suite, "spi_section");
    tcase_add_test(tests, a_panel_file_can_lay_the_header_out_differently);
    tcase_add_test(tests, a_panel_file_can_sample_on_the_fall);
    tcase_add_loop_test(tests, a_bad_section_is_refused_with_its_place, 0,
                        (int)COUNT_OF(bad_sections));
    return harness_run(suite);
}
