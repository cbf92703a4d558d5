#include "interfaces/checks/level.h"

#include <math.h>

static const double NEITHER = 0.5; /* the logic level of X, Z, and volts between the thresholds */

static const volt_line *line_of(const level_check *rule)
{
    return &rule->out->video->panel->volts[rule->pin];
}

static bool is_on_ramp(const volt_line *line, int64_t time_ps)
{
    return line->known && time_ps > line->from_ps && time_ps <= line->to_ps;
}

static double volts_at(const volt_line *line, int64_t time_ps)
{
    if (time_ps >= line->to_ps || line->to_ps == line->from_ps) {
        return line->to;
    }
    const double part = (double)(time_ps - line->from_ps) / (double)(line->to_ps - line->from_ps);
    return line->from + fmax(part, 0) * (line->to - line->from);
}

static bool is_outside(const level_check *rule, double value)
{
    return value < measure_floor(rule->out->of) || value > measure_ceiling(rule->out->of);
}

static void add(level_check *rule, int64_t time_ps, double value, bool doubtful)
{
    readings_add(rule->out,
                 (check_reading){time_ps, time_ps, value, .pin = rule->pin, .doubtful = doubtful});
}

/* ---- A pin in volts. ---- */

static double logic_level(const volt_line *line, double volts)
{
    const double slack = 1e-6 * fmax(1, fabs(volts));
    const double sign = line->high < line->low ? -1 : 1;
    return sign * (volts - line->high) >= -slack ? 1
           : sign * (volts - line->low) <= slack ? 0
                                                 : NEITHER;
}

/* No instrument can show that a level is not a hair beyond a rail. */
static bool is_on_rail(const level_check *rule, double volts)
{
    const model *panel = rule->out->video->panel;
    const rule_spec *spec = rule->out->of->rule;
    for (const limit_band *band = spec->bands; band < spec->bands + spec->band_count; band++) {
        const limit_side *const sides[] = {&band->min, &band->max};
        for (size_t i = 0; i < COUNT_OF(sides); i++) {
            if (limit_is_rail(sides[i]) &&
                fabs(volts - limit_value(sides[i], panel->checks.variables)) <=
                    panel->volt_accuracy + 1e-6) {
                return true;
            }
        }
    }
    return false;
}

static void add_volts(level_check *rule, int64_t time_ps, double volts)
{
    const model *panel = rule->out->video->panel;
    check_reading found = {time_ps, time_ps, volts, .pin = rule->pin};
    if (rule->out->kind == DIMENSION_LOGIC) {
        const double one = logic_level(line_of(rule), volts - panel->volt_accuracy);
        const double other = logic_level(line_of(rule), volts + panel->volt_accuracy);
        found.value = is_outside(rule, one) ? one : other;
        found.doubtful = is_outside(rule, one) != is_outside(rule, other);
    } else {
        found.on_rail = is_on_rail(rule, volts);
    }
    const bool outside = !found.on_rail && is_outside(rule, found.value);
    found.doubtful |= panel->resolution > 0 && outside && !rule->was_outside;
    rule->was_outside = outside;
    readings_add(rule->out, found);
}

void level_resume(level_check *rule)
{
    rule->pin = lowest_bit(rule->out->defined->from.pins);
    rule->in_volts = rule->out->defined->shape == CHECK_LEVEL &&
                     follows_volts(rule->out->video->panel, rule->pin, rule->out->kind);
    rule->due_ps = rule->outside_ps = NEVER;
    rule->volts_at_edge = NAN;
}

void level_catch_up(level_check *rule, int64_t time_ps, bool holds)
{
    if (rule->due_ps != NEVER && rule->due_ps < time_ps) {
        if (holds) {
            add_volts(rule, rule->due_ps, rule->due_volts);
        }
        rule->due_ps = NEVER;
    }
}

void level_point(level_check *rule, int64_t time_ps, bool holds)
{
    level_catch_up(rule, time_ps, holds);
    rule->due_ps = time_ps;
    rule->due_volts = volts_at(line_of(rule), time_ps);
}

/* ---- A pin that comes as logic. ---- */

/* A capture's level has been outside until now. That counts once it has lasted two samples. */
static void judge_outside(level_check *rule, int64_t time_ps, bool has_ended)
{
    if (rule->outside_ps != NEVER) {
        const bool lone =
            (double)(time_ps - rule->outside_ps) < 1.5 * rule->out->video->panel->resolution;
        if (has_ended || !lone) {
            add(rule, rule->outside_ps, rule->outside_level, lone);
            rule->outside_ps = NEVER;
        }
    }
}

/* X and Z are neither 0 nor 1. Until a pin first has a level, only a condition makes them count. */
static void add_logic(level_check *rule, int64_t time_ps, bool high, const pin_levels *pins)
{
    const bool unknown = pins->unknown >> rule->pin & 1;
    if (!rule->out->defined->during && pins->never_known >> rule->pin & 1) {
        return;
    }
    const double level = unknown ? NEITHER : high;
    const bool waits = rule->out->video->panel->resolution > 0 && is_outside(rule, level);
    judge_outside(rule, time_ps, !waits);
    if (!waits) {
        add(rule, time_ps, level, false);
    } else if (rule->outside_ps == NEVER) {
        rule->outside_ps = time_ps;
        rule->outside_level = level;
    }
}

static void follow_logic(level_check *rule, stretch *part, uint64_t holds, uint64_t switches)
{
    const uint64_t pin = bit_mask(rule->pin, 1);
    const uint64_t moves = part->count == 1 ? (part->moved & pin) != 0 : stretch_edges(part, pin);
    const uint64_t highs = stretch_levels(part, pin, true);
    for (uint64_t rest = (moves & holds) | switches; rest; rest &= rest - 1) {
        const int index = lowest_bit(rest);
        if (holds >> index & 1) {
            add_logic(rule, part->samples[index].time_ps, highs >> index & 1, &part->after);
        } else {
            level_end(rule, part->samples[index].time_ps);
        }
    }
    const bool on_signals = rule->out->defined->during == WHILE_SIGNALS;
    judge_outside(rule,
                  on_signals ? rule->out->video->edge_ps : part->samples[part->count - 1].time_ps,
                  false);
}

/* ---- Either. ---- */

void level_begin(level_check *rule, const pin_levels *pins, int64_t time_ps)
{
    if (rule->in_volts && line_of(rule)->known) {
        rule->due_ps = NEVER;
        rule->was_outside = false;
        add_volts(rule, time_ps, volts_at(line_of(rule), time_ps));
    } else if (rule->out->kind == DIMENSION_LOGIC) {
        add_logic(rule, time_ps, pins->high >> rule->pin & 1, pins);
    }
}

void level_end(level_check *rule, int64_t time_ps)
{
    level_catch_up(rule, time_ps, true);
    judge_outside(rule, time_ps, true);
    if (rule->in_volts && is_on_ramp(line_of(rule), time_ps)) {
        add_volts(rule, time_ps, volts_at(line_of(rule), time_ps));
    }
}

void level_signals_stop(level_check *rule)
{
    judge_outside(rule, rule->out->video->edge_ps, true);
    if (!isnan(rule->volts_at_edge)) {
        add_volts(rule, rule->out->video->edge_ps - 1, rule->volts_at_edge);
    }
    rule->volts_at_edge = NAN;
}

void level_finish(level_check *rule, const pin_levels *pins, int64_t time_ps)
{
    if (rule->out->kind == DIMENSION_LOGIC && !rule->out->defined->during &&
        pins->never_known >> rule->pin & 1) {
        add(rule, time_ps, NEITHER, false);
    }
}

void level_follow(level_check *rule, stretch *part, uint64_t holds, bool held)
{
    const uint64_t switches = (holds ^ (holds << 1 | held)) & part->all;
    if (!rule->in_volts) {
        follow_logic(rule, part, holds, switches);
        return;
    }
    level_catch_up(rule, part->samples->time_ps, held);
    for (uint64_t rest = switches; rest; rest &= rest - 1) {
        const int index = lowest_bit(rest);
        if (holds >> index & 1) {
            level_begin(rule, &part->after, part->samples[index].time_ps);
        } else {
            level_end(rule, part->samples[index].time_ps);
        }
    }
    level_catch_up(rule, part->samples->time_ps + 1, holds & 1);
    const pace *video = rule->out->video;
    if (part->moved & video->clock) {
        const bool on_ramp = is_on_ramp(line_of(rule), video->edge_ps);
        rule->volts_at_edge = on_ramp ? volts_at(line_of(rule), video->edge_ps) : NAN;
    }
}
