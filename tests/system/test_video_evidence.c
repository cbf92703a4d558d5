/* What a pass of video needs: syncs that are there, frames of a steady and real size, and no X. */
#include "core/arena.h"
#include "support/harness.h"
#include "support/rule_asserts.h"
#include "support/small_panels.h"

enum { LINE = 90, LINES = 54, FIRST_ROW = 24, PERIOD = 35000 };

static const char *const by_de[] = {NULL};
static const char *const by_sync[] = {"mode", "sync", NULL};

static sender *open_rgb(const char *const *options)
{
    return sender_open("generic-rgb", small_raster, PERIOD, options);
}

/* A panel that extends generic-rgb by these lines. */
static sender *open_file(const char *lines, const char *const *options)
{
    char text[400];
    (void)snprintf(text, sizeof text, "extends: generic-rgb\n%s\n", lines);
    save_text("p.yaml", text);
    return sender_open("p.yaml", small_raster, PERIOD, options);
}

/* Finishes and closes. `words` must be in the text report. */
static void conclude(sender *source, panelsim_verdict verdict, const char *broken,
                     const char *words)
{
    sender_finish(source);
    char *report = panelsim_format_report(source->panel, PANELSIM_REPORT_JSON, NULL);
    assert_broken(source->panel, broken);
    ck_assert_msg(panelsim_get_verdict(source->panel) == verdict, "%.900s", report);
    assert_contains(report, words);
    panelsim_free(report);
    sender_close(source);
}

/* One line in which these bits are inverted from one clock up to another. */
static void send_spoilt_line(sender *source, int line, uint32_t bits, int from, int to)
{
    send_clocks(source, line, 0, from);
    source->inverted ^= bits;
    send_clocks(source, line, from, to);
    source->inverted ^= bits;
    send_clocks(source, line, to, source->timing.h_total);
}

static uint64_t pin_mask(int bit)
{
    return UINT64_C(1) << bit;
}

/* ---- frame.size ---- */

START_TEST(a_frame_has_the_panel_s_size)
{
    static const int sizes[][2] = {{32, 20}, {31, 20}, {33, 20}, {32, 19}, {32, 21}};
    const int *size = sizes[_i / 2];
    sender *source = open_file("width: 32\nheight: 20", _i % 2 ? by_sync : by_de);
    source->timing.h_active = size[0];
    source->timing.v_active = size[1];
    send_frames(source, 2);
    conclude(source, _i < 2 ? PANELSIM_PASS : PANELSIM_FAIL, _i < 2 ? "" : "frame.size",
             _i < 2   ? "frame.size"
             : _i < 6 ? "pixels, and the panel's 32"
                      : "rows, and the panel 20");
}

START_TEST(without_de_a_frame_needs_room_for_the_picture)
{
    static const char *const options[] = {"mode", "sync", "h_back_porch", "16", "v_back_porch",
                                          "24",   NULL};
    sender *source = open_file("width: 32\nheight: 20", options);
    source->no_de = true;
    source->timing.h_total = 48 - (_i == 1);
    source->timing.v_total = 44 - (_i == 2);
    send_frames(source, 2);
    conclude(source, _i ? PANELSIM_FAIL : PANELSIM_PASS, _i ? "frame.size" : "",
             _i ? "ends before the panel's last" : "");
}

START_TEST(a_rule_of_the_panel_s_own_comes_first)
{
    sender *source = open_file("width: 32\nrules: {h.active: {min: 30, max: 34}}", by_de);
    source->timing.h_active = 34 + _i;
    send_frames(source, 1);
    conclude(source, PANELSIM_FAIL, _i ? "h.active" : "frame.size", "");
}

/* ---- frame.regular ---- */

START_TEST(a_spoilt_line_is_irregular)
{
    static const struct {
        const char *const *options;
        uint32_t bits;
        int from, to;
        const char *words;
    } faults[] = {
        {by_de, SEND_DE, 47, 48, "a row of 31 pixels came after one of 32"},
        {by_de, SEND_DE, 16, 48, "a frame of 6 rows came after one of 20"},
        {by_de, SEND_HS, 0, 12, "HS dropped out"},
        {by_sync, SEND_DE, 30, 33, "a row of 14 pixels came after one of 32"},
        {by_sync, SEND_DE, 16, 48, "DE or VS dropped out"},
        {by_sync, SEND_HS, 0, 12, "HS dropped out"},
        {by_sync, SEND_HS, 60, 62, "came twice in a line"},
    };
    sender *source = open_rgb(faults[_i].options);
    send_lines(source, -2, LINES + 30);
    send_spoilt_line(source, 30, faults[_i].bits, faults[_i].from, faults[_i].to);
    send_lines(source, 31, LINES + 30);
    conclude(source, PANELSIM_FAIL, "frame.regular", faults[_i].words);
}

START_TEST(one_change_of_mode_is_a_note)
{
    static const raster larger = {160, 12, 16, 96, 90, 3, 24, 60};
    sender *source = open_rgb(_i % 2 ? by_sync : by_de);
    send_lines(source, -2, 2 * LINES);
    source->timing = larger;
    send_lines(source, 0, 2 * larger.v_total);
    source->timing = small_raster;
    send_lines(source, 0, _i < 2 ? 0 : 2 * LINES);
    conclude(source, _i < 2 ? PANELSIM_PASS : PANELSIM_FAIL, _i < 2 ? "" : "frame.regular",
             _i < 2 ? "The mode changed once, from 32x20 to 96x60" : "");
}

START_TEST(rows_that_stop_in_the_last_frame_are_no_new_mode)
{
    sender *source = open_rgb(by_de);
    send_lines(source, -2, 2 * LINES);
    source->timing.v_active = 10;
    send_lines(source, 0, LINES);
    conclude(source, PANELSIM_FAIL, "frame.regular", "a frame of 10 rows came after one of 20");
}

/* The trace holds the frame once the line after its last row starts. Until then it is blanking. */
START_TEST(a_last_frame_with_no_de_is_a_fault)
{
    static const char *const panels[][3] = {
        {"", "frame.regular", "frame.regular"},
        {"width: 32\nheight: 20", "frame.regular", "frame.size"},
        {"rules: {v.active: {min: 20}}", "v.active", "v.active"}};
    const bool whole = _i & 1;
    const bool sync = _i & 2;
    sender *source = open_file(panels[_i / 4][0], sync ? by_sync : by_de);
    send_lines(source, -2, 2 * LINES);
    source->no_de = true;
    send_lines(source, 0, FIRST_ROW + 20);
    send_clocks(source, FIRST_ROW + 20, 0, whole);
    conclude(source, whole ? PANELSIM_FAIL : PANELSIM_PASS, whole ? panels[_i / 4][1 + sync] : "",
             "");
}

START_TEST(a_sender_may_stop_after_a_vs)
{
    sender *source = open_rgb(_i ? by_sync : by_de);
    send_lines(source, -2, 2 * LINES + 4);
    for (int clock = 0; clock < LINES * LINE; clock++) {
        send_word(source, SEND_HS | SEND_VS);
    }
    conclude(source, PANELSIM_PASS, "", "");
}

/* Even a VS of a few clocks shows that the first frame is no remnant of a reset. */
START_TEST(a_first_frame_after_a_short_vs_must_have_its_rows)
{
    sender *source = open_rgb(_i ? by_sync : by_de);
    source->timing.v_sync = 0;
    send_lines(source, -3, 0);
    for (int frame = 0; frame < 4; frame++) {
        source->timing.v_active = frame ? 20 : 19;
        send_spoilt_line(source, 0, SEND_VS, 0, 4);
        send_lines(source, 1, LINES);
    }
    conclude(source, PANELSIM_FAIL, "frame.regular", "a frame of 20 rows came after one of 19");
}

/* The counters wait on the first pixel until the reset ends, with DE one clock behind them. */
/* The gap after that row is no line, however few lines it has. */
START_TEST(a_trace_may_begin_with_a_frame_s_last_row)
{
    const raster tight = {24, 2, 4, 16, 10 + _i, 1, 1, 8};
    sender *source = sender_open("generic-rgb", tight, PERIOD, by_de);
    send_lines(source, 8, 3 * tight.v_total + 2);
    sender_flush(source);
    ck_assert_int_eq(panelsim_get_summary(source->panel)->whole_frames, 2);
    conclude(source, PANELSIM_PASS, "", "");
}

START_TEST(a_reset_may_stretch_the_first_row)
{
    sender *source = open_rgb(_i ? by_sync : by_de);
    send_word(source, SEND_HS | SEND_VS);
    for (int i = 0; i < 10; i++) {
        send_clocks(source, FIRST_ROW, 16, 17);
    }
    send_clocks(source, FIRST_ROW, 16, LINE);
    send_lines(source, FIRST_ROW + 1, 3 * LINES);
    conclude(source, PANELSIM_PASS, "", "");
}

/* Every other VS starts, and ends, in the middle of a line. */
START_TEST(interlace_is_named_and_does_not_pass)
{
    static const char *const parallel[] = {"input", "parallel", NULL};
    sender *source =
        _i == 2 ? open_small_panel(SMALL_TV, parallel) : open_rgb(_i ? by_sync : by_de);
    send_lines(source, -2, 0);
    for (int field = 0; field < 4; field++) {
        source->vs_delay = field % 2 ? LINE / 2 : 0;
        source->timing.v_total = LINES + field % 2;
        send_lines(source, 0, source->timing.v_total);
    }
    conclude(source, _i == 2 ? PANELSIM_EMPTY : PANELSIM_FAIL, _i == 2 ? "" : "frame.regular",
             "the video is interlaced");
}

START_TEST(one_stray_half_line_is_no_interlace)
{
    sender *source = open_rgb(by_de);
    send_lines(source, -2, LINES - 5);
    send_clocks(source, LINES - 5, LINE / 2, LINE);
    send_lines(source, LINES - 4, 4 * LINES);
    conclude(source, PANELSIM_FAIL, "frame.regular", "\"reason\": \"\",");
}

/* ---- Syncs ---- */

#define FIXED "options: {hs_polarity: low, vs_polarity: low}\n"

START_TEST(a_sync_s_polarity_counts_where_something_depends_on_it)
{
    static const struct {
        const char *file;
        const char *const *options;
        bool matters;
    } panels[] = {
        {FIXED, by_de, false},
        {FIXED, by_sync, true},
        {FIXED "rules: {h.sync: {max: 20}, v.back_porch: {min: 2}}", by_de, true},
    };
    static const uint32_t inverted[] = {0, SEND_HS, SEND_VS};
    const bool wrong = panels[_i / 3].matters && _i % 3;
    sender *source = open_file(panels[_i / 3].file, panels[_i / 3].options);
    source->inverted = inverted[_i % 3];
    send_frames(source, 2);
    sender_finish(source);
    assert_status(source->panel, "sync.polarity",
                  wrong                    ? PANELSIM_RULE_FAIL
                  : panels[_i / 3].matters ? PANELSIM_RULE_PASS
                                           : PANELSIM_RULE_NOT_EXERCISED);
    sender_close(source);
}

START_TEST(a_missing_pulse_measures_0)
{
    sender *source = open_file("rules: {h.sync: {min: 1}, v.sync: {min: 1}}", by_de);
    send_lines(source, -2, _i < 2 ? -2 : LINES);
    *(_i % 2 ? &source->timing.v_sync : &source->timing.h_sync) = 0;
    send_lines(source, 0, 2 * LINES);
    sender_flush(source);
    ck_assert(rule_named(source->panel, _i % 2 ? "v.sync" : "h.sync")->min == 0);
    conclude(source, PANELSIM_FAIL, _i % 2 ? "v.sync" : "h.sync", "");
}

START_TEST(no_count_of_lines_is_rounded)
{
    sender *source = open_file("rules: {v.sync: {min: 3, max: 3}}", _i % 2 ? by_sync : by_de);
    const int extra = _i / 2 - 1;
    send_lines(source, -2, LINES + 2 + (extra >= 0));
    send_spoilt_line(source, extra < 0 ? 2 : 3, SEND_VS, extra < 0 ? LINE - 1 : 0,
                     extra < 0 ? LINE : extra);
    send_lines(source, 3 + (extra >= 0), LINES + 30);
    sender_flush(source);
    assert_measured(source->panel, "v.sync", 3 + (double)extra / LINE, 1e-9);
    conclude(source, extra ? PANELSIM_FAIL : PANELSIM_PASS, extra ? "v.sync" : "", "");
}

START_TEST(a_frame_that_is_a_clock_short_is_too_short)
{
    sender *source = open_file("rules: {v.total: {min: 54}}", by_de);
    source->timing.h_sync = 0; /* HS would show that there are 54 lines, and that one is short */
    send_lines(source, -2, LINES - 1);
    send_clocks(source, LINES - 1, _i, LINE);
    send_lines(source, 0, 30);
    conclude(source, _i ? PANELSIM_FAIL : PANELSIM_PASS, _i ? "v.total" : "", "");
}

START_TEST(lines_of_uneven_length_still_count_whole)
{
    sender *source = open_file("rules: {v.total: {min: 54, max: 54}, v.sync: {min: 3, max: 3}}",
                               _i ? by_sync : by_de);
    for (int line = -9; line < 3 * LINES; line++) {
        source->timing.h_total = LINE + (line % 7 == 0);
        send_lines(source, line, line + 1);
    }
    conclude(source, PANELSIM_PASS, "", "");
}

/* 5000 Hz is 200 us, or 5714.3 clocks, from the first row's. */
START_TEST(an_overdue_frame_breaks_the_lowest_rate)
{
    sender *source = open_file("rules: {frame.rate: {min: 5000 Hz}}", by_de);
    send_lines(source, -2, FIRST_ROW + 20);
    for (int clock = 20 * LINE - 16; clock <= 5714 + _i; clock++) {
        send_word(source, SEND_HS | SEND_VS);
    }
    conclude(source, _i ? PANELSIM_FAIL : PANELSIM_PASS, _i ? "frame.rate" : "", "");
}

/* The last change is the end of an HS. The clock runs on for two frames, or one clock more. */
START_TEST(a_sender_that_hangs_is_irregular)
{
    sender *source = open_rgb(_i & 2 ? by_sync : by_de);
    send_lines(source, -2, 3 * LINES - 1);
    send_clocks(source, LINES - 1, 0, small_raster.h_sync);
    for (int clock = 0; clock <= 2 * LINES * LINE + (_i & 1); clock++) {
        send_word(source, SEND_HS | SEND_VS);
    }
    const bool hangs = _i & 1;
    conclude(source, hangs ? PANELSIM_FAIL : PANELSIM_PASS, hangs ? "frame.regular" : "",
             hangs ? "DE and the syncs stopped" : "");
}

START_TEST(video_that_may_be_meant_to_stop_is_a_note)
{
    sender *source = open_rgb(by_de);
    send_lines(source, -2, (_i ? 3 : 1) * LINES);
    for (int clock = 0; clock < (_i ? 0 : 5 * LINES * LINE); clock++) {
        send_word(source, SEND_HS | SEND_VS);
    }
    sender_wait(source, _i * INT64_C(5) * LINES * LINE * PERIOD);
    conclude(source, PANELSIM_PASS, "", "The video stopped at");
}

/* ---- X ---- */

START_TEST(an_unknown_pixel_counts_at_its_own_time)
{
    static const char *const sized[] = {"width", "32", "height", "20", NULL};
    sender *source = open_rgb(sized);
    /* From the first row on, there is no line start before the pixel. */
    send_lines(source, _i ? FIRST_ROW : -2, FIRST_ROW);
    send_clocks(source, FIRST_ROW, _i ? 16 : 0, 20);
    const int64_t edge_ps = source->now_ps + PERIOD / 2;
    source->unknown = pin_mask(source->colour_bits[1]);
    send_clocks(source, FIRST_ROW, 20, 21);
    source->unknown = 0;
    send_clocks(source, FIRST_ROW, 21, LINE);
    send_lines(source, FIRST_ROW + 1, LINES);
    sender_flush(source);
    const panelsim_violation *first =
        panelsim_get_example(rule_named(source->panel, "input.unknown"), 0);
    ck_assert(first && first->time_ps == edge_ps && first->frame == 0 && first->line == 0);
    conclude(source, PANELSIM_FAIL, "input.unknown", "");
}

START_TEST(x_is_excused_until_the_first_line)
{
    sender *source = open_rgb(by_sync);
    source->unknown = pin_mask(source->sync_bits[1]) | pin_mask(source->colour_bits[0]);
    send_clocks(source, -3, 20, LINE);
    send_lines(source, -6, _i ? -3 : -6);
    source->unknown = 0;
    send_frames(source, 1);
    conclude(source, _i ? PANELSIM_FAIL : PANELSIM_PASS, _i ? "input.unknown" : "", "");
}

START_TEST(a_pin_that_is_never_driven_is_named)
{
    static const char *const words[] = {"PCLK was X or Z throughout", "DE was X or Z throughout",
                                        "HS was X or Z throughout"};
    sender *source = open_rgb(_i == 2 ? by_sync : by_de);
    source->unknown = pin_mask(_i == 0 ? source->clock_bit : source->sync_bits[_i == 1 ? 2 : 0]);
    send_frames(source, 1);
    conclude(source, PANELSIM_EMPTY, "", words[_i]);
}

/* ---- A real mode ---- */

START_TEST(a_real_mode_has_8_pixels_each_way)
{
    sender *source = open_rgb(by_de);
    source->timing.h_active = 8 - (_i == 1);
    source->timing.v_active = 8 - (_i == 2);
    send_frames(source, 2);
    conclude(source, _i ? PANELSIM_EMPTY : PANELSIM_PASS, "",
             _i ? "too small to be a picture" : "");
}

START_TEST(a_real_clock_lies_between_1_khz_and_10_ghz)
{
    static const int64_t periods[] = {1000000000, 1000000001, 100, 99};
    sender *source = sender_open("generic-rgb", small_raster, periods[_i], by_de);
    send_frames(source, 1);
    conclude(source, _i % 2 ? PANELSIM_EMPTY : PANELSIM_PASS, "", _i % 2 ? "timescale" : "");
}

START_TEST(a_partial_trace_needs_data_that_could_be_read)
{
    sender *source = open_small_panel(SMALL_TV, NULL);
    ck_assert(!panelsim_add_flags(source->panel, PANELSIM_PARTIAL, NULL));
    ck_assert(!panelsim_set_sample_period(source->panel, _i ? 2500 : 10, NULL));
    send_lines(source, FIRST_ROW, FIRST_ROW + 4);
    conclude(source, _i ? PANELSIM_EMPTY : PANELSIM_PASS, "", _i ? "too slow" : "");
}

/* The data comes with the clock's edge, so each pixel is read a clock late. */
START_TEST(only_a_pixel_in_doubt_leaves_the_picture_inconclusive)
{
    static const char *const options[] = {"mode", "sync", "h_back_porch", "16", "v_back_porch",
                                          "24",   NULL};
    sender *right = open_file("width: 32\nheight: 20", options);
    send_frames(right, 1);
    sender_finish(right);
    ck_assert(!panelsim_write_png(right->whole, "want.png", NULL));
    sender_close(right);

    sender *source = open_file("width: 32\nheight: 20", options);
    ck_assert(!panelsim_expect(source->panel, "want.png", NULL, NULL));
    ck_assert(!panelsim_set_sample_period(source->panel, _i == 2 ? 0 : 500, NULL));
    send_lines(source, -2, 30);
    send_clocks(source, 30, 0, 20);
    source->lane_skew_ps[0] = PERIOD / 2;
    send_clocks(source, 30, 20, 24);
    source->lane_skew_ps[0] = 0;
    send_clocks(source, 30, 24, LINE);
    send_spoilt_line(source, 31, _i == 1, 20, 21);
    send_lines(source, 32, LINES);
    sender_finish(source);
    assert_status(source->panel, "frame.expected",
                  _i ? PANELSIM_RULE_FAIL : PANELSIM_RULE_INCONCLUSIVE);
    sender_close(source);
}

START_TEST(each_rule_that_is_not_exercised_says_why)
{
    sender *source = open_small_panel(SMALL_CLUSTER, NULL);
    send_lines(source, 0, 4);
    sender_finish(source);
    const panelsim_rule *rule = NULL;
    for (size_t i = 0; (rule = panelsim_get_rule(source->panel, i)); i++) {
        ck_assert_msg((*rule->reason != 0) == (rule->status == PANELSIM_RULE_NOT_EXERCISED), "%s",
                      rule->id);
    }
    ck_assert_str_eq(rule_named(source->panel, "spi.setup")->reason, "SCK is not bound");
    assert_contains(rule_named(source->panel, "lvds.vid")->reason, "needs volts");
    assert_contains(rule_named(source->panel, "v.total")->reason, "two frames");
    sender_close(source);
}

START_TEST(a_pattern_does_not_require_an_implied_rule)
{
    sender *source = open_rgb(by_de);
    ck_assert(!panelsim_require(source->panel, _i ? "frame.size" : "frame.*", NULL));
    send_frames(source, 2);
    conclude(source, _i ? PANELSIM_FAIL : PANELSIM_PASS, "", "no set width or height");
}

int main(void)
{
    Suite *suite = suite_create("video evidence");
    TCase *tests = harness_case(suite, "evidence");
    tcase_add_loop_test(tests, a_frame_has_the_panel_s_size, 0, 10);
    tcase_add_loop_test(tests, without_de_a_frame_needs_room_for_the_picture, 0, 3);
    tcase_add_loop_test(tests, a_rule_of_the_panel_s_own_comes_first, 0, 2);
    tcase_add_loop_test(tests, a_spoilt_line_is_irregular, 0, 7);
    tcase_add_loop_test(tests, one_change_of_mode_is_a_note, 0, 4);
    tcase_add_test(tests, rows_that_stop_in_the_last_frame_are_no_new_mode);
    tcase_add_loop_test(tests, a_last_frame_with_no_de_is_a_fault, 0, 12);
    tcase_add_loop_test(tests, a_sender_may_stop_after_a_vs, 0, 2);
    tcase_add_loop_test(tests, a_first_frame_after_a_short_vs_must_have_its_rows, 0, 2);
    tcase_add_loop_test(tests, a_reset_may_stretch_the_first_row, 0, 2);
    tcase_add_test(tests, one_stray_half_line_is_no_interlace);
    tcase_add_loop_test(tests, interlace_is_named_and_does_not_pass, 0, 3);
    tcase_add_loop_test(tests, a_sync_s_polarity_counts_where_something_depends_on_it, 0, 9);
    tcase_add_loop_test(tests, a_missing_pulse_measures_0, 0, 4);
    tcase_add_loop_test(tests, no_count_of_lines_is_rounded, 0, 6);
    tcase_add_loop_test(tests, a_frame_that_is_a_clock_short_is_too_short, 0, 2);
    tcase_add_loop_test(tests, lines_of_uneven_length_still_count_whole, 0, 2);
    tcase_add_loop_test(tests, a_sender_that_hangs_is_irregular, 0, 4);
    tcase_add_loop_test(tests, video_that_may_be_meant_to_stop_is_a_note, 0, 2);
    tcase_add_loop_test(tests, a_trace_may_begin_with_a_frame_s_last_row, 0, 4);
    tcase_add_loop_test(tests, an_overdue_frame_breaks_the_lowest_rate, 0, 2);
    tcase_add_loop_test(tests, an_unknown_pixel_counts_at_its_own_time, 0, 2);
    tcase_add_loop_test(tests, x_is_excused_until_the_first_line, 0, 2);
    tcase_add_loop_test(tests, a_pin_that_is_never_driven_is_named, 0, 3);
    tcase_add_loop_test(tests, a_real_mode_has_8_pixels_each_way, 0, 3);
    tcase_add_loop_test(tests, a_real_clock_lies_between_1_khz_and_10_ghz, 0, 4);
    tcase_add_loop_test(tests, a_partial_trace_needs_data_that_could_be_read, 0, 2);
    tcase_add_loop_test(tests, only_a_pixel_in_doubt_leaves_the_picture_inconclusive, 0, 3);
    tcase_add_test(tests, each_rule_that_is_not_exercised_says_why);
    tcase_add_loop_test(tests, a_pattern_does_not_require_an_implied_rule, 0, 2);
    return harness_run(suite);
}
