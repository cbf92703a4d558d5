/* The register pages of HSD050JDW2-B00 §6.9.4, and what they do. */
#include "core/arena.h"
#include "support/pin_script.h"

#include <stdio.h>

static pin_script open_bus(void)
{
    pin_script script = script_open(HSD050);
    script_spi_idle(&script, &easy_spi, 0);
    return script;
}

static int value_at(const pin_script *script, int page, int address)
{
    return panelsim_read_register(script->panel, page, address);
}

/* Plays a one-byte read, and returns the byte that the panel drove before each rise of SCK. */
static int read_back(pin_script *script, int64_t *time_ps, const char *word, const char *pin)
{
    panelsim_pin_match match;
    ck_assert_int_eq(panelsim_find_pin(script->panel, pin, &match, NULL), 0);
    int64_t start_ps = *time_ps;
    int value = 0;
    *time_ps = script_spi(script, start_ps, word);
    for (int bit = 0; bit < 16; bit++) {
        script_play(script, start_ps + NANOS(500) * bit + NANOS(100));
        panelsim_level level = panelsim_get_output(script->panel, match.bit);
        ck_assert_int_eq(level == PANELSIM_Z, bit < 8);
        value = value << 1 | (level == PANELSIM_HIGH);
    }
    script_play(script, *time_ps - 1);
    ck_assert_int_eq(panelsim_get_output(script->panel, match.bit), PANELSIM_Z);
    return value;
}

START_TEST(reset_values_are_the_datasheets_even_before_a_sample)
{
    static const char group_d[] = "05 11 0E 10 0E 0E 15 20 2B 2E 30 25 1E 23 2E 18 0E 1B 22 1F";
    static const struct {
        int page;
        const char *from_01;
    } pages[] = {{0, "41 A1 2E 50 00"},
                 {1, "00 00 00 00 04 00"},
                 {2, "00 8F 4F 54 35 AF AF 75 75 00 00 00 00 08 00 00 00 35 15 00"},
                 {3, group_d},
                 {4, "00 00"},
                 {6, group_d},
                 {8, "00 00 00 00 00 00 00 1F 00"},
                 {0xC, "00 99 00"}};
    pin_script script = script_open(HSD050);
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        char text[128] = "";
        for (size_t at = 0; 3 * at < strlen(pages[i].from_01); at++) {
            (void)snprintf(text + 3 * at, 4, "%02X ",
                           (unsigned)value_at(&script, pages[i].page, (int)at + 1) & 0xFF);
        }
        text[strlen(text) - 1] = '\0';
        ck_assert_str_eq(text, pages[i].from_01);
        ck_assert_int_eq(value_at(&script, pages[i].page, 0), pages[i].page);
    }
    ck_assert_int_eq(value_at(&script, 0, 32), -1);
    ck_assert_int_eq(value_at(&script, 256, 1), -1);
    ck_assert_int_eq(panelsim_get_register(script.panel, 1)->value, 0x41);
    script_close(&script);
}
END_TEST

START_TEST(a_panel_without_spi_has_no_registers)
{
    pin_script script = script_open(HC315);
    ck_assert_int_eq(value_at(&script, 0, 1), -1);
    ck_assert_ptr_null(panelsim_get_register(script.panel, 0));
    ck_assert_ptr_null(panelsim_get_transfer(script.panel, 0));
    ck_assert_int_eq(panelsim_force_fail_flag(script.panel, 1, 0, true, NULL),
                     PANELSIM_ERROR_USAGE);
    script_close(&script);
}
END_TEST

START_TEST(transfers_are_listed_with_page_and_old_values)
{
    pin_script script = open_bus();
    script_finish(&script, script_spi(&script, MICROS(2), "0002 12751607 920000 0040 1FAB"));
    const panelsim_transfer *burst = panelsim_get_transfer(script.panel, 1);
    ck_assert(!burst->read && burst->page == 2 && burst->address == 0x12 && burst->size == 3);
    ck_assert_mem_eq(burst->data, "\x75\x16\x07", 3);
    ck_assert_mem_eq(burst->old_data, "\x35\x15\x00", 3);
    const panelsim_transfer *read = panelsim_get_transfer(script.panel, 2);
    ck_assert(read->read && read->size == 2);
    ck_assert_mem_eq(read->data, "\x75\x16", 2);
    ck_assert_int_eq(panelsim_get_transfer(script.panel, 0)->time_ps, MICROS(2));
    ck_assert_ptr_null(panelsim_get_transfer(script.panel, 5));
    size_t last = 0;
    while (panelsim_get_register(script.panel, last + 1)) {
        last++;
    }
    const panelsim_register *written = panelsim_get_register(script.panel, last);
    ck_assert(written->page == 0x40 && written->address == 0x1F && written->value == 0xAB);
    assert_broken(script.panel, "");
    assert_status(script.panel, "spi.auto_reload", PANELSIM_RULE_NOT_EXERCISED);
    assert_status(script.panel, "spi.read_data", PANELSIM_RULE_NOT_EXERCISED);
    script_close(&script);
}
END_TEST

START_TEST(the_panel_answers_on_four_wires_or_three)
{
    pin_script script = open_bus();
    script_set(&script, "spi_wires", _i ? "3" : "4");
    int64_t time = script_spi(&script, MICROS(2), "0002");
    ck_assert_int_eq(read_back(&script, &time, "828F", _i ? "SDI" : "SDO"), 0x8F);
    ck_assert_int_eq(read_back(&script, &time, "8002", _i ? "SDI" : "SDO"), 0x02);
    script_finish(&script, time);
    assert_status(script.panel, "spi.read_data",
                  _i ? PANELSIM_RULE_PASS : PANELSIM_RULE_NOT_EXERCISED);
    script_close(&script);
}
END_TEST

START_TEST(what_sdo_shows_is_compared_with_the_register)
{
    static const struct {
        const char *shown;
        panelsim_rule_status status;
    } cases[] = {{"01000001", PANELSIM_RULE_PASS},
                 {"01000000", PANELSIM_RULE_WARN},
                 {"zzzzzzzz", PANELSIM_RULE_NOT_EXERCISED}};
    pin_script script = open_bus();
    script_level(&script, "SDO", 0, PANELSIM_Z);
    for (int bit = 0; bit < 8; bit++) {
        char shown = cases[_i].shown[bit];
        script_level(&script, "SDO", MICROS(6) + NANOS(500) * bit,
                     shown == 'z' ? PANELSIM_Z : (panelsim_level)(shown == '1'));
    }
    script_finish(&script, script_spi(&script, MICROS(2), "8100"));
    assert_status(script.panel, "spi.read_data", cases[_i].status);
    script_close(&script);
}
END_TEST

START_TEST(reset_and_loss_of_power_restore_everything_but_standby_does_not)
{
    static const char *const pins[] = {"RESET", "VCC", "STBYB"};
    bool restores = _i < 2;
    pin_script script = open_bus();
    script_level(&script, pins[_i], 0, PANELSIM_HIGH);
    int64_t time = script_spi(&script, MICROS(2), "0002 1275 1F01");
    script_level(&script, pins[_i], time, PANELSIM_LOW);
    time = script_spi(&script, time + MICROS(1), "1EEE");
    script_level(&script, pins[_i], time, PANELSIM_HIGH);
    script_finish(&script, script_spi(&script, time + MICROS(1), "1D44"));
    ck_assert_int_eq(value_at(&script, 2, 0x12), restores ? 0x35 : 0x75);
    ck_assert_int_eq(value_at(&script, 2, 0x1F), restores ? 0 : 1);
    ck_assert_int_eq(value_at(&script, restores ? 0 : 2, 0x1E), restores ? 0 : 0xEE);
    ck_assert_int_eq(value_at(&script, restores ? 0 : 2, 0x1D), 0x44);
    script_close(&script);
}
END_TEST

START_TEST(forced_fail_flags_are_read_by_group)
{
    pin_script script = open_bus();
    script_set(&script, "fail_flag_register", "02:1A");
    ck_assert_int_eq(panelsim_force_fail_flag(script.panel, 1, 7, true, NULL), 0);
    ck_assert_int_eq(panelsim_force_fail_flag(script.panel, 2, 1, true, NULL), 0);
    ck_assert_int_ne(panelsim_force_fail_flag(script.panel, 2, 2, true, NULL), 0);
    ck_assert_int_ne(panelsim_force_fail_flag(script.panel, 0, 0, true, NULL), 0);
    ck_assert_int_ne(panelsim_force_fail_flag(script.panel, 1, 8, true, NULL), 0);
    int64_t time = script_spi(&script, MICROS(2), "0002 1AFF");
    ck_assert_int_eq(read_back(&script, &time, "9A00", "SDO"), 0x80);
    ck_assert_int_eq(panelsim_force_fail_flag(script.panel, 1, 7, false, NULL), 0);
    ck_assert_int_eq(read_back(&script, &time, "9A00", "SDO"), 0x00);
    time = script_spi(&script, time, "1275");
    ck_assert_int_eq(read_back(&script, &time, "9A00", "SDO"), 0x02);
    script_finish(&script, time);
    ck_assert_mem_eq(panelsim_get_summary(script.panel)->fail_flags, "\x80\x02", 2);
    script_close(&script);
}
END_TEST

START_TEST(a_supply_under_2v5_raises_its_flag)
{
    pin_script script = open_bus();
    script_set(&script, "fail_flag_register", "00:1A");
    script_volts(&script, "VCC", 0, 3.3);
    script_volts(&script, "VCC", MICROS(100), _i ? 2.4975 : 2.5);
    script_volts(&script, "VCC", MICROS(1000), 3.3);
    script_spi(&script, MICROS(2), "9A00");
    script_spi(&script, MICROS(200), "9A00");
    script_finish(&script, script_spi(&script, MICROS(1100), "9A00"));
    ck_assert_int_eq(panelsim_get_transfer(script.panel, 0)->data[0], 0);
    ck_assert_int_eq(panelsim_get_transfer(script.panel, 1)->data[0], _i ? 2 : 0);
    ck_assert_int_eq(panelsim_get_transfer(script.panel, 2)->data[0], 0);
    ck_assert_int_eq(panelsim_get_summary(script.panel)->fail_flags[0], _i ? 2 : 0);
    script_close(&script);
}
END_TEST

START_TEST(an_option_that_names_no_register_is_refused)
{
    panelsim_error error = {0};
    pin_script script = script_open(HSD050);
    script_set(&script, "fail_flag_register", _i ? "02:20" : "02:00");
    ck_assert_int_ne(panelsim_feed(script.panel, &script.pins, 1, &error), 0);
    assert_contains(error.text, "fail_flag_register: the panel has no register 02:");
    script_close(&script);
}
END_TEST

static void clock_in_zeros(pin_script *script, int bytes)
{
    panelsim_sample byte[16];
    uint64_t clock = UINT64_C(1) << script_bit(script, "SCK");
    for (int sent = 0; sent < bytes; sent++) {
        for (int half = 0; half < 16; half++) {
            script->pins.time_ps += NANOS(250);
            script->pins.high ^= clock;
            byte[half] = script->pins;
        }
        if (panelsim_feed(script->panel, byte, 16, NULL)) {
            ck_abort_msg("the panel refused a sample");
        }
    }
}

START_TEST(the_list_of_transfers_is_capped_and_the_count_is_not)
{
    int transfers = _i ? 2 : 10002;
    pin_script script = open_bus();
    script_play(&script, 0);
    for (int sent = 0; sent < transfers; sent++) {
        script_level(&script, "SCS", script.pins.time_ps + MICROS(2), PANELSIM_LOW);
        script_play(&script, INT64_MAX);
        clock_in_zeros(&script, _i && sent == 0 ? 263000 : 2);
        script_level(&script, "SCS", script.pins.time_ps + NANOS(100), PANELSIM_HIGH);
        script_play(&script, INT64_MAX);
    }
    script_finish(&script, script.pins.time_ps);
    assert_broken(script.panel, "");
    ck_assert_uint_eq(panelsim_get_summary(script.panel)->transfers, (unsigned)transfers);
    ck_assert_uint_eq(panelsim_get_transfer(script.panel, _i ? 0 : 9999)->size, _i ? 262144 : 1);
    ck_assert_uint_eq(panelsim_get_transfer(script.panel, 0)->length, _i ? 262999 : 1);
    ck_assert_ptr_null(panelsim_get_transfer(script.panel, _i ? 1 : 10000));
    script_close(&script);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("SPI registers");
    TCase *tests = harness_case(suite, "spi_registers");
    tcase_add_test(tests, reset_values_are_the_datasheets_even_before_a_sample);
    tcase_add_test(tests, a_panel_without_spi_has_no_registers);
    tcase_add_test(tests, transfers_are_listed_with_page_and_old_values);
    tcase_add_loop_test(tests, the_panel_answers_on_four_wires_or_three, 0, 2);
    tcase_add_loop_test(tests, what_sdo_shows_is_compared_with_the_register, 0, 3);
    tcase_add_loop_test(tests, reset_and_loss_of_power_restore_everything_but_standby_does_not, 0,
                        3);
    tcase_add_test(tests, forced_fail_flags_are_read_by_group);
    tcase_add_loop_test(tests, a_supply_under_2v5_raises_its_flag, 0, 2);
    tcase_add_loop_test(tests, an_option_that_names_no_register_is_refused, 0, 2);
    tcase_add_loop_test(tests, the_list_of_transfers_is_capped_and_the_count_is_not, 0, 2);
    return harness_run(suite);
}
