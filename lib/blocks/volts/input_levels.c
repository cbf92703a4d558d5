#include "blocks/volts/input_levels.h"

#include <math.h>

/* Between the thresholds, a pulse that turns back is a level after this long, and a shelf in an
 * edge after that. Anything shorter is a runt, or the business of the rise and fall times. */
#define SHORTEST_PULSE_PS 5e3
#define SHORTEST_SHELF_PS 2e5

enum { FEW_SAMPLES = 3, MANY_SAMPLES = 16 };

typedef struct {
    const input_buffer *input;
    const model *panel;
    level found;
    double duration;
    bool start_cut, end_cut, turns_back;
} stay;

static bool lasts(const stay *s, int samples)
{
    return s->duration >= samples * s->panel->resolution;
}

/* `travel` is how far the pin went to get here: the top of a round hump is not flat beside it. */
static bool is_flat(const stay *s, double travel)
{
    const level_log *log = &s->input->log;
    return level_log_wander(log, log->from_ps, log->to_ps) <=
           fmax(0.08 * travel, s->panel->volt_accuracy) + VOLT_EPSILON;
}

static bool settled_between(const stay *s)
{
    const input_buffer *input = s->input;
    double band = input->high - input->low;
    double travel = band / 2;
    if (input->zone == ZONE_BETWEEN && !s->start_cut) {
        travel = fabs(s->found.median - (input->came_from == ZONE_LOW ? input->low : input->high));
    }
    bool never_moved = s->start_cut && s->end_cut && input->log.min == input->log.max;
    double shortest = never_moved ? 0 : s->turns_back ? SHORTEST_PULSE_PS : SHORTEST_SHELF_PS;
    return is_flat(s, travel) && s->duration >= shortest &&
           lasts(s, travel > band / 2 ? FEW_SAMPLES : MANY_SAMPLES);
}

/* No instrument can show that a level is not a hair beyond a rail, so that close it passes. */
static void allow_for_rail(const stay *s, reading *found, level supply)
{
    const model *panel = s->panel;
    const rule_spec *rule = model_result(panel, found->measures)->rule;
    if (!rule || !rule->band_count) {
        return;
    }
    const limit_side *side =
        found->measures == INPUT_HIGH ? &rule->bands[0].max : &rule->bands[0].min;
    bool is_supply = side->by == VARIABLE_SUPPLY;
    /* About three standard errors of the median of a capture's noisy points. A simulator's level
     * that still rings has come no closer to its end than it spreads. */
    double noise =
        s->found.spread * (panel->resolution > 0 ? 4 / sqrt((double)s->input->log.count) : 1);
    double slack = panel->volt_accuracy + noise + (is_supply ? supply.spread : 0);
    if (limit_is_rail(side) &&
        fabs(found->value - (is_supply ? supply.median : 0)) <= slack + VOLT_EPSILON) {
        found->slack = slack;
        found->uncertainty = 0;
    }
}

/* With a probe to each cell, as far as there are probes. */
static level median_of(const level_log *log)
{
    int probes = log->count < ROUGH_PROBES ? ROUGH_PROBES : (int)log->count | 1;
    return level_log_middle(log, log->from_ps, log->to_ps,
                            probes < FINE_PROBES ? probes : FINE_PROBES);
}

/* A capture proves a runt with two samples in a row that are clear of the middle, and none that may
 * have reached the other level. */
static void judge_runt(const stay *s)
{
    const input_buffer *input = s->input;
    const departure *runt = &input->runt;
    const double accuracy = s->panel->volt_accuracy;
    const double half_band = (input->high - input->low) / 2;
    if (runt->peak <= VOLT_EPSILON - accuracy) {
        return;
    }
    bool proven = runt->held > accuracy && runt->peak < half_band - accuracy;
    int64_t time_ps = runt->at.time_ps;
    timeline_add_reading(
        input->out,
        (reading){.measures = runt->from_high ? INPUT_HIGH : INPUT_LOW,
                  .pin = input->pin,
                  .time_ps = time_ps,
                  .value = runt->at.volts,
                  .uncertainty = proven ? 0 : 2 * half_band,
                  .variable = VARIABLE_SUPPLY,
                  .variable_value = supply_monitor_level(input->supply, time_ps, time_ps).median});
}

/* An edge that never ends may be too slow already. */
static void judge_cut_edge(const stay *s)
{
    const input_buffer *input = s->input;
    quantity slope = input->is_high ? input->fall : input->rise;
    if (slope != NO_QUANTITY && input->left.base_ps != NEVER && input->crossed.base_ps != NEVER) {
        timeline_add_reading(input->out, (reading){.measures = slope,
                                                   .pin = input->pin,
                                                   .time_ps = input->log.to_ps,
                                                   .value = instant_difference(
                                                       input->left, (instant){input->log.to_ps, 0}),
                                                   .uncertainty = s->panel->resolution,
                                                   .cut = true});
    }
}

static void judge_cmos(const stay *s)
{
    const input_buffer *input = s->input;
    const level_log *log = &input->log;
    double volts = s->found.median;
    bool between = volts > input->low + VOLT_EPSILON && volts < input->high - VOLT_EPSILON;
    bool whole = !s->start_cut && !s->end_cut;
    /* A few samples at an end of the trace may be part of an edge or of its overshoot. */
    bool long_enough = lasts(s, s->start_cut && s->end_cut ? FEW_SAMPLES : MANY_SAMPLES);
    bool settled = between ? settled_between(s)
                           : whole || (long_enough && is_flat(s, input->high - input->low));
    /* On a pin that never gets further, this is no runt but its other level, and too weak. */
    bool is_own_level =
        settled && input->zone == ZONE_BETWEEN && !input->has_reached[!input->runt.from_high];
    if (!is_own_level) {
        judge_runt(s);
    }
    if (!settled) {
        if (s->end_cut) {
            judge_cut_edge(s);
        }
        return;
    }
    level supply = supply_monitor_level(input->supply, log->from_ps, log->to_ps);
    reading found = {.measures = volts >= (input->low + input->high) / 2 ? INPUT_HIGH : INPUT_LOW,
                     .pin = input->pin,
                     .time_ps = log->from_ps,
                     .value = volts,
                     .uncertainty = s->panel->volt_accuracy,
                     .variable = VARIABLE_SUPPLY,
                     .variable_value = supply.median};
    allow_for_rail(s, &found, supply);
    timeline_add_reading(input->out, found);
}

static void judge_pair(const stay *s)
{
    const input_buffer *input = s->input;
    const level_log *log = &input->log;
    double vid = fabs(s->found.median);
    bool uncertain = vid < input->high - VOLT_EPSILON || s->start_cut || s->end_cut;
    if (input->zone == ZONE_BETWEEN || !lasts(s, FEW_SAMPLES) || (uncertain && !is_flat(s, vid))) {
        return;
    }
    reading found = {.measures = LVDS_VID,
                     .pin = input->pin,
                     .time_ps = log->from_ps,
                     .value = vid,
                     .uncertainty = s->panel->volt_accuracy};
    timeline_add_reading(input->out, found);
    found.measures = LVDS_VCM;
    found.value = median_of(&input->common_log).median;
    found.variable = VARIABLE_VID;
    found.variable_value = vid;
    timeline_add_reading(input->out, found);
}

void input_level_judge(const input_buffer *input, voltage_zone goes_to)
{
    const level_log *log = &input->log;
    if (!input->powered || log->count == 0) {
        return;
    }
    stay s = {.input = input,
              .panel = input->out->panel,
              .found = median_of(log),
              .duration = (double)(log->to_ps - log->from_ps),
              .start_cut = input->came_from == input->zone,
              .end_cut = goes_to == input->zone,
              .turns_back = goes_to == input->came_from && goes_to != input->zone};
    if (input->kind == BUFFER_PAIR) {
        judge_pair(&s);
    } else {
        judge_cmos(&s);
    }
}
