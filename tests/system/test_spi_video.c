/* Where the HSD050JDW2-B00's registers meet its video: gamma, auto reload and the fail flags. */
#include "core/arena.h"
#include "support/pin_script.h"

enum { CLOCK_PS = 36750, LINE_CLOCKS = 872, FRAME_LINES = 520, LONGEST_LINE = 1201 };

static pin_script open_video(void)
{
    static const char *const pins[] = {"PCLK", "HS", "VS", "R", "G", "B"};
    pin_script script = script_open(HSD050);
    script_set(&script, "input", "parallel");
    for (size_t i = 0; i < COUNT_OF(pins); i++) {
        (void)script_bit(&script, pins[i]);
    }
    script.pins.high = script.pins.unknown = 0;
    script_spi_idle(&script, &easy_spi, 0);
    return script;
}

static uint64_t mask_of(pin_script *script, const char *pin)
{
    return UINT64_C(1) << script_bit(script, pin);
}

/* Lines of a grey ramp, from two before a frame's start. The script's events go in between. */
static int64_t send_lines(pin_script *script, int64_t time_ps, int count, int clocks)
{
    uint64_t clock = mask_of(script, "PCLK");
    uint64_t hs = mask_of(script, "HS");
    uint64_t vs = mask_of(script, "VS");
    uint64_t grey = mask_of(script, "R") | mask_of(script, "G") | mask_of(script, "B");
    for (int line = -2; line < count - 2; line++) {
        for (int half = 0; half < 2 * clocks; half++, time_ps += CLOCK_PS / 2) {
            int x = half / 2;
            script_play(script, time_ps);
            script->pins.time_ps = time_ps;
            script->pins.high &= ~(clock | hs | vs | grey * 0xFF);
            script->pins.high |= (half % 2 ? clock : 0) | (x >= 12 ? hs : 0) |
                                 (line < 0 || line >= 3 ? vs : 0) | grey * (uint8_t)(x - 16);
            if (panelsim_feed(script->panel, &script->pins, 1, NULL)) {
                ck_abort_msg("the panel refused a sample");
            }
        }
    }
    return time_ps;
}

static void keep_ramp(const panelsim_frame *frame, void *user)
{
    memcpy(user, frame->rgb, 3 * (size_t)256);
}

START_TEST(digital_gamma_bends_each_colour_when_it_is_on)
{
    uint8_t ramp[256][3] = {{0}};
    pin_script script = open_video();
    script_set(&script, "dgma", _i ? "on" : "off");
    panelsim_on_frame(script.panel, keep_ramp, ramp);
    /* Red at grey 63, the tenth point, becomes 0x200. Blue at grey 255 becomes 0x0FC. */
    int64_t time = script_spi(&script, MICROS(2), "0009 0A00 1B25 000B 1EFC");
    script_finish(&script, send_lines(&script, time, 30, LINE_CLOCKS));
    for (int grey = 0; grey < 256; grey++) {
        int red = grey <= 47 || grey >= 95 ? grey
                  : grey <= 63             ? 47 + (128 - 47) * (grey - 47) / 16
                                           : 95 + (128 - 95) * (95 - grey) / 32;
        ck_assert_int_eq(ramp[grey][0], _i ? red : grey);
        ck_assert_int_eq(ramp[grey][1], grey);
        ck_assert_int_eq(ramp[grey][2], _i && grey == 255 ? 0x3F : grey);
    }
    script_close(&script);
}
END_TEST

START_TEST(auto_reload_undoes_writes_at_a_frame_start_until_it_is_switched_off)
{
    pin_script script = open_video();
    script_set(&script, "auto_reload_switch", "02:13:1");
    int64_t time =
        script_spi(&script, MICROS(2), _i ? "0002 1317 020102 1F11" : "0002 1314 020102 1F11");
    script_play(&script, time);
    ck_assert_int_eq(panelsim_read_register(script.panel, 2, 0x02), 0x01);
    script_finish(&script, send_lines(&script, time, 30, LINE_CLOCKS));
    ck_assert_int_eq(panelsim_read_register(script.panel, 2, 0x02), _i ? 0x01 : 0x8F);
    ck_assert_int_eq(panelsim_read_register(script.panel, 2, 0x13), _i ? 0x17 : 0x14);
    ck_assert_int_eq(panelsim_read_register(script.panel, 2, 0x1F), 0x11);
    assert_broken(script.panel, _i ? "" : "spi.auto_reload");
    assert_status(script.panel, "spi.auto_reload", _i ? PANELSIM_RULE_PASS : PANELSIM_RULE_FAIL);
    ck_assert_uint_eq(rule_named(script.panel, "spi.auto_reload")->violations, _i ? 0 : 1);
    script_close(&script);
}
END_TEST

START_TEST(the_video_raises_the_lock_and_protection_flags)
{
    static const struct {
        int clocks, read_at_us, flags;
    } cases[] = {{LINE_CLOCKS, 200, 0x00}, {LONGEST_LINE, 200, 0x01}, {LINE_CLOCKS, 400, 0x11}};
    pin_script script = open_video();
    script_set(&script, "fail_flag_register", "00:1A");
    script_spi(&script, MICROS(cases[_i].read_at_us), "9A00");
    send_lines(&script, 0, 10, cases[_i].clocks);
    script_finish(&script, MICROS(500));
    ck_assert_int_eq(panelsim_get_transfer(script.panel, 0)->data[0], cases[_i].flags);
    ck_assert_int_eq(panelsim_get_summary(script.panel)->fail_flags[0], cases[_i].flags);
    script_close(&script);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("SPI and video");
    TCase *tests = harness_case(suite, "spi_video");
    tcase_add_loop_test(tests, digital_gamma_bends_each_colour_when_it_is_on, 0, 2);
    tcase_add_loop_test(tests, auto_reload_undoes_writes_at_a_frame_start_until_it_is_switched_off,
                        0, 2);
    tcase_add_loop_test(tests, the_video_raises_the_lock_and_protection_flags, 0, 3);
    return harness_run(suite);
}
