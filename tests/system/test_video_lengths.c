/* A part of a frame whose rule is in time or in clocks measures what it really took. */
#include "core/arena.h"
#include "support/harness.h"
#include "support/rule_asserts.h"
#include "support/small_panels.h"

#include <inttypes.h>

enum { LINE = 90, LINES = 54, FIRST_ROW = 24, ROWS = 20, PERIOD = 40000 };

/* Each covers the lines from one up to another, which count on past the frame's end. */
static const struct {
    const char *id;
    int from, to;
} parts[] = {{"v.total", 0, LINES},
             {"v.blank", FIRST_ROW + ROWS, LINES + FIRST_ROW},
             {"v.front_porch", FIRST_ROW + ROWS, LINES},
             {"v.sync", 0, 3},
             {"v.active", FIRST_ROW, FIRST_ROW + ROWS},
             {"v.back_porch", 0, FIRST_ROW},
             {"v.back_porch_after_sync", 3, FIRST_ROW}};
enum { PARTS = COUNT_OF(parts), PARTS_WITHOUT_DE = 4 };

typedef enum { BY_DE, BY_DE_WITHOUT_HS, BY_SYNC, BY_SYNC_WITHOUT_DE, KINDS } input_kind;

static sender *open_rule(input_kind kind, const char *id, const char *side, int64_t limit,
                         const char *unit)
{
    static const char *const options[] = {"mode: de", "mode: de", "mode: sync",
                                          "mode: sync, h_back_porch: 16, v_back_porch: 24"};
    char text[300];
    (void)snprintf(text, sizeof text,
                   "extends: generic-rgb\nwidth: 32\nheight: 20\noptions: {%s}\n"
                   "rules: {%s: {%s: %" PRId64 " %s}}\n",
                   options[kind], id, side, limit, unit);
    save_text("p.yaml", text);
    sender *source = sender_open("p.yaml", small_raster, PERIOD, NULL);
    source->no_de = kind == BY_SYNC_WITHOUT_DE;
    source->timing.h_sync *= kind != BY_DE_WITHOUT_HS;
    return source;
}

static void conclude(sender *source, const char *id, panelsim_rule_status status)
{
    sender_finish(source);
    assert_status(source->panel, id, status);
    sender_close(source);
}

/* One line of the second frame has more clocks, or else ten of its clocks take that much longer.
 * A part passes on what it then takes, and fails one step past that. */
static void assert_takes(input_kind kind, int part, int vs_delay, int odd_line, int more,
                         bool in_clocks)
{
    const bool inside = (odd_line >= parts[part].from && odd_line < parts[part].to) ||
                        odd_line + LINES < parts[part].to;
    const int64_t clocks = (parts[part].to - parts[part].from) * LINE + (inside ? more : 0);
    for (int past = 0; past < 2; past++) {
        const int64_t limit = clocks * (in_clocks ? 1 : PERIOD) + (more > 0 ? -past : past);
        sender *source = open_rule(kind, parts[part].id, more > 0 ? "max" : "min", limit,
                                   in_clocks ? "clocks" : "ps");
        source->vs_delay = vs_delay;
        send_lines(source, -3, LINES + odd_line);
        send_clocks(source, odd_line, 0, 60);
        source->period_ps = PERIOD + (in_clocks ? 0 : more * PERIOD / 10);
        send_clocks(source, odd_line, 60, 70 + (in_clocks ? more : 0));
        source->period_ps = PERIOD;
        send_clocks(source, odd_line, 70, LINE);
        send_lines(source, odd_line + 1, 2 * LINES + FIRST_ROW + 2);
        sender_finish(source);
        const panelsim_rule *rule = rule_named(source->panel, parts[part].id);
        ck_assert_msg(rule->status == (past ? PANELSIM_RULE_FAIL : PANELSIM_RULE_PASS),
                      "%s of kind %d, VS %d late, line %d by %d: %.0f to %.0f against %" PRId64,
                      rule->id, kind, vs_delay, odd_line, more, rule->min, rule->max, limit);
        sender_close(source);
    }
}

START_TEST(an_odd_line_counts_in_its_own_parts_only)
{
    static const int odd_lines[] = {1, 10, FIRST_ROW + 5, FIRST_ROW + ROWS - 1, LINES - 2};
    const input_kind kind = (input_kind)(_i / PARTS);
    const int part = _i % PARTS;
    if (kind == BY_SYNC_WITHOUT_DE && part >= PARTS_WITHOUT_DE) {
        return;
    }
    for (size_t i = 0; i < COUNT_OF(odd_lines); i++) {
        /* With no HS, nothing shows where the last row's line ends, or how long blank lines are. */
        const bool has_hs = kind != BY_DE_WITHOUT_HS;
        if (!has_hs && odd_lines[i] == FIRST_ROW + ROWS - 1) {
            continue;
        }
        assert_takes(kind, part, 0, odd_lines[i], -5, false);
        assert_takes(kind, part, 0, odd_lines[i], 5, false);
        if (has_hs) {
            assert_takes(kind, part, 0, odd_lines[i], -5, true);
            assert_takes(kind, part, 0, odd_lines[i], 5, true);
        }
        if (kind != BY_SYNC_WITHOUT_DE) {
            assert_takes(kind, part, small_raster.h_start, odd_lines[i], 5, false);
        }
    }
}

/* The trace ends in a VS whose first line had a clock of half the rate. */
START_TEST(a_pulse_that_is_cut_off_counts_its_real_time)
{
    sender *source = open_rule(_i / 2 ? BY_SYNC : BY_DE, "v.sync", "max",
                               INT64_C(4) * LINE * PERIOD - PERIOD / 2 - _i % 2, "ps");
    send_lines(source, -3, 2 * LINES);
    source->period_ps = 2 * (int64_t)PERIOD;
    send_lines(source, 0, 1);
    source->period_ps = PERIOD;
    send_lines(source, 1, 3);
    conclude(source, "v.sync", _i % 2 ? PANELSIM_RULE_FAIL : PANELSIM_RULE_PASS);
}

/* A bench may end anywhere, and what it cuts off is no longer than it would have been. */
START_TEST(a_legal_part_that_is_cut_off_passes)
{
    const int part = _i % PARTS;
    static const int ends[][2] = {{2, LINE}, {FIRST_ROW, 16}, {FIRST_ROW + ROWS, 1}, {LINES, 16}};
    for (size_t i = 0; i < 2 * COUNT_OF(ends); i++) {
        sender *source =
            open_rule(_i / PARTS ? BY_SYNC : BY_DE, parts[part].id, "max",
                      (int64_t)(parts[part].to - parts[part].from) * LINE * PERIOD, "ps");
        source->vs_delay = i % 2 ? small_raster.h_start : 0;
        send_lines(source, -3, 2 * LINES + ends[i / 2][0]);
        send_clocks(source, ends[i / 2][0], 0, ends[i / 2][1]);
        conclude(source, parts[part].id, PANELSIM_RULE_PASS);
    }
}

/* The trace holds the start of VS, but not that of the line in which it comes. */
START_TEST(a_first_back_porch_has_all_its_lines)
{
    sender *source =
        open_rule(_i ? BY_SYNC : BY_DE, "v.back_porch", "min", (int64_t)FIRST_ROW * LINE, "clocks");
    source->vs_delay = small_raster.h_start;
    send_lines(source, 0, 2 * LINES);
    conclude(source, "v.back_porch", PANELSIM_RULE_PASS);
}

/* Each line or frame misses its limit by 0.4 samples, which three of them prove. */
START_TEST(a_mean_of_captured_totals_proves_a_violation)
{
    const bool past = _i & 1;
    const bool is_max = _i & 2;
    const bool frames = _i & 4;
    const char *id = frames ? "v.total" : "h.total";
    const int64_t length = (int64_t)LINE * PERIOD * (frames ? LINES : 1);
    sender *source = open_rule(_i & 8 ? BY_SYNC : BY_DE, id, is_max ? "max" : "min",
                               length + (past ? is_max ? -2000 : 2000 : 0), "ps");
    ck_assert(!panelsim_set_sample_period(source->panel, 5000, NULL));
    send_frames(source, 4);
    conclude(source, id, past ? PANELSIM_RULE_FAIL : PANELSIM_RULE_INCONCLUSIVE);
}

int main(void)
{
    Suite *suite = suite_create("video lengths");
    TCase *tests = harness_case(suite, "lengths");
    tcase_add_loop_test(tests, an_odd_line_counts_in_its_own_parts_only, 0, KINDS * PARTS);
    tcase_add_loop_test(tests, a_pulse_that_is_cut_off_counts_its_real_time, 0, 4);
    tcase_add_loop_test(tests, a_legal_part_that_is_cut_off_passes, 0, 2 * PARTS);
    tcase_add_loop_test(tests, a_first_back_porch_has_all_its_lines, 0, 2);
    tcase_add_loop_test(tests, a_mean_of_captured_totals_proves_a_violation, 0, 16);
    return harness_run(suite);
}
