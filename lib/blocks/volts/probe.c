#include "blocks/volts/probe.h"

#include <math.h>
#include <stdlib.h>

/* Parts of a pin's typical swing: what a capture's noise must not exceed, and the way to a level
 * over which it is watched. */
static const double HYSTERESIS = 0.02, APPROACH = 0.1;
static const double USUAL_SWING = 3.3;

static bool limits_volts(const rule_spec *rule)
{
    return rule->defined && rule->what->kind == DIMENSION_VOLTS;
}

static uint64_t followed_pins(const model *panel, const rule_spec *rule)
{
    const uint64_t pin = rule->defined->shape == CHECK_LEVEL ? rule->defined->from.pins : 0;
    return pin && follows_volts(panel, lowest_bit(pin), rule->what->kind) ? pin : 0;
}

uint64_t probed_pins(const model *panel)
{
    const panel_spec *spec = panel->spec;
    uint64_t pins = spec->rails;
    for (const rule_spec *rule = spec->rules; rule < spec->rules + spec->rule_count; rule++) {
        const definition *defined = rule->defined;
        if (defined) {
            pins |= defined->from.has_level ? defined->from.pins : followed_pins(panel, rule);
            pins |= defined->to.has_level ? defined->to.pins : 0;
        }
    }
    return pins & panel->in_volts;
}

/* A pin that rests at 0 V or at 100 % has not passed that level, so it is passed just beyond. */
static comparator new_comparator(const probe *tip, double volts, bool rises, bool from_rest)
{
    const model *panel = tip->out->panel;
    const double sign = rises ? 1 : -1;
    const double noise = panel->resolution > 0 ? HYSTERESIS * tip->scale : 0;
    const double hysteresis =
        fmax(fmax(noise, panel->volt_accuracy), 2 * VOLT_EPSILON * fmax(1, fabs(volts)));
    return (comparator){.volts = volts,
                        .sign = sign,
                        .threshold = from_rest ? volts + 2 * sign * hysteresis : volts,
                        .hysteresis = hysteresis};
}

static bool is_past(const comparator *sensor, double volts)
{
    return sensor->sign * (volts - sensor->threshold) >= -VOLT_EPSILON * fmax(1, fabs(volts));
}

static bool is_well_before(const comparator *sensor, double volts)
{
    return sensor->sign * (volts - sensor->threshold) < -sensor->hysteresis &&
           !is_past(sensor, volts);
}

/* A rail may rest within the noise of where its slope starts. It has then come back as soon as it
 * is before that level at all, so that the last crossing counts. */
static bool may_hover(const comparator *sensor)
{
    return sensor->starts_slope && !sensor->came_from_afar;
}

/* Returns the time of a crossing on this stroke, or NEVER. */
static int64_t compare(const probe *tip, comparator *sensor, const stroke *line)
{
    const double resolution = tip->out->panel->resolution;
    const bool from_rest = sensor->threshold != sensor->volts;
    const double way = from_rest ? sensor->hysteresis : APPROACH * tip->scale;
    edge_noise_follow(&sensor->noise, line, sensor->threshold - sensor->sign * way,
                      sensor->threshold);
    if (!sensor->armed || !is_past(sensor, line->to.volts)) {
        return NEVER;
    }
    sensor->armed = false;
    const int64_t time_ps = instant_ps(stroke_crossing(line, sensor->volts));
    /* The second half of its way from 0 V tells how long the first may have taken. */
    const double unseen_ps =
        from_rest && resolution > 0 ? 3 * (double)(line->to.time_ps - sensor->noise.start_ps) : 0;
    edge_noise seen = sensor->noise;
    timeline_add_noisy_edge(tip->out, time_ps, tip->pin,
                            unseen_ps + edge_noise_end(&seen, line->to.time_ps, resolution));
    if (!may_hover(sensor)) {
        sensor->noise = seen;
    }
    return time_ps;
}

static void tell(const probe *tip, const comparator *sensor, crossing_kind kind, int64_t time_ps)
{
    timeline_add_crossing(tip->out, time_ps, sensor->rule * CROSSING_KINDS + (int)kind);
}

static void follow_event(const probe *tip, comparator *sensor, const stroke *line)
{
    const int64_t time_ps = compare(tip, sensor, line);
    const double before = sensor->sign * (sensor->threshold - line->to.volts);
    if (fabs(before) > sensor->hysteresis) {
        sensor->came_from_afar = before > 0;
    }
    /* The way to where the pin rests is no noise on the edge that leaves from there. */
    if (before >= sensor->farthest || before < -sensor->hysteresis) {
        sensor->farthest = before;
        sensor->noise = (edge_noise){0};
    }
    if (time_ps != NEVER) {
        tell(tip, sensor, sensor->is_from ? CROSSED_FROM : CROSSED_TO, time_ps);
    } else if (!sensor->armed) {
        sensor->armed = may_hover(sensor) ? !is_past(sensor, line->to.volts)
                                          : is_well_before(sensor, line->to.volts);
        if (sensor->has_state && sensor->armed == tip->begun) {
            tell(tip, sensor, tip->begun ? BACK_BEFORE_FROM : BEGAN_PAST_FROM, line->to.time_ps);
        }
    }
}

static void set_level(probe *tip, int64_t time_ps, panelsim_level now)
{
    const uint64_t bit = bit_mask(tip->pin, 1);
    tip->level = now;
    tip->on.armed = now != PANELSIM_HIGH;
    tip->off.armed = now != PANELSIM_LOW;
    timeline_set_pins(tip->out, time_ps, bit, now & 1 ? bit : 0, now >> 1 ? bit : 0);
}

/* A rail is on from when it reaches its range, until it is off. */
static void follow_rail(probe *tip, const stroke *line)
{
    if (!tip->begun) {
        set_level(tip, line->to.time_ps,
                  is_past(&tip->on, line->to.volts) ? PANELSIM_HIGH : PANELSIM_LOW);
        return;
    }
    const bool is_on = tip->level == PANELSIM_HIGH;
    const int64_t time_ps = compare(tip, is_on ? &tip->off : &tip->on, line);
    if (time_ps != NEVER) {
        set_level(tip, time_ps, is_on ? PANELSIM_LOW : PANELSIM_HIGH);
    }
}

/* Between the samples of a capture nothing is known, and a simulator's value holds by itself. */
static void tell_points(const probe *tip, const stroke *line)
{
    const vertex from = line->from;
    const vertex to = line->to;
    const bool is_ramp = !tip->wave.sampled && to.time_ps > from.time_ps;
    if (is_ramp && from.volts == to.volts) {
        return;
    }
    const volt_line drawn = {true,
                             is_ramp ? from.time_ps : to.time_ps,
                             to.time_ps,
                             from.volts,
                             to.volts,
                             tip->buffer ? tip->buffer->low : tip->off.volts,
                             tip->buffer ? tip->buffer->high : tip->on.volts};
    if (is_ramp) {
        timeline_add_point(tip->out, from.time_ps, tip->pin, drawn);
    }
    timeline_add_point(tip->out, to.time_ps, tip->pin, drawn);
}

static void draw(void *user, const stroke *line)
{
    probe *tip = user;
    if (tip->has_level_rule) {
        tell_points(tip, line);
    }
    for (size_t i = 0; i < tip->event_count; i++) {
        follow_event(tip, &tip->events[i], line);
    }
    if (tip->is_rail) {
        follow_rail(tip, line);
    }
    tip->begun = true;
}

static void add_event(probe *tip, size_t rule, const trigger *event, bool is_from)
{
    const panel_spec *spec = tip->out->panel->spec;
    const double typical = spec->volts[tip->pin].typical;
    const bool starts_slope =
        is_from && event->kind != ON_CHANGE && is_slope(spec->rules[rule].defined);
    for (int rises = 0; rises < 2 && event->has_level && event->pins >> tip->pin & 1; rises++) {
        if (event->kind == ON_CHANGE || rises == event->volts_rise) {
            comparator *sensor = &tip->events[tip->event_count++];
            const bool from_rest = rises != (typical < 0)
                                       ? event->volts == 0
                                       : starts_slope && typical != 0 && event->volts == typical;
            *sensor = new_comparator(tip, event->volts, rises, from_rest);
            sensor->starts_slope = starts_slope;
            sensor->rule = (int)rule;
            sensor->is_from = is_from;
            sensor->has_state = is_from && event->kind != ON_CHANGE;
        }
    }
}

int probe_start(probe *tip, timeline *out, int pin, panelsim_error *error)
{
    const panel_spec *spec = out->panel->spec;
    const pin_volts *volts = &spec->volts[pin];
    tip->out = out;
    tip->pin = pin;
    tip->is_rail = spec->rails >> pin & 1;
    tip->scale = volts->typical != 0 ? fabs(volts->typical) : USUAL_SWING;
    tip->on = new_comparator(tip, volts->on, volts->typical > 0, false);
    tip->off = new_comparator(tip, volts->off, volts->typical < 0, false);
    tip->wave = (waveform){.sampled = out->panel->resolution > 0,
                           .small_step = 0.34 * tip->scale,
                           .is_supply = tip->is_rail || pin == spec_bit(spec, ROLE_SUPPLY),
                           .draw = draw,
                           .user = tip};
    tip->events = calloc(4 * spec->defined_count + 1, sizeof *tip->events);
    if (!tip->events) {
        return error_no_memory(error);
    }
    bool needs_on = false;
    bool needs_typical = false;
    for (size_t i = 0; i < spec->rule_count; i++) {
        const definition *rule = spec->rules[i].defined;
        if (rule) {
            const bool in_volts = limits_volts(&spec->rules[i]);
            const uint64_t switches = (rule->from.has_level || in_volts ? 0 : rule->from.pins) |
                                      (rule->to.has_level ? 0 : rule->to.pins) | rule->during_pin;
            needs_on |= switches >> pin & 1;
            needs_typical |= (rule->from.is_part && rule->from.pins >> pin & 1) ||
                             (rule->to.is_part && rule->to.pins >> pin & 1);
            tip->has_level_rule |= followed_pins(out->panel, &spec->rules[i]) >> pin & 1;
            add_event(tip, i, &rule->from, true);
            add_event(tip, i, &rule->to, false);
        }
    }
    if (needs_typical || (tip->is_rail && volts->typical == 0 && needs_on)) {
        return error_set(error, PANELSIM_ERROR_USAGE,
                         "%s comes as volts, and %s does not give its typical voltage: give the "
                         "pin `volts`, as in `volts: 3.3`",
                         spec->bit_names[pin], spec->info.name);
    }
    tip->is_rail &= volts->typical != 0;
    return 0;
}

int64_t probe_horizon(probe *tip, int64_t now_ps)
{
    const bool rests = waveform_rests(&tip->wave, now_ps);
    if (rests || !tip->begun) {
        return now_ps;
    }
    if (tip->has_level_rule) {
        return tip->wave.newest.time_ps;
    }
    const comparator *next = tip->level == PANELSIM_HIGH ? &tip->off : &tip->on;
    int64_t horizon_ps = tip->is_rail ? waveform_horizon(&tip->wave, next->volts, now_ps) : now_ps;
    for (size_t i = 0; i < tip->event_count; i++) {
        const int64_t own_ps = waveform_horizon(&tip->wave, tip->events[i].volts, now_ps);
        horizon_ps = own_ps < horizon_ps ? own_ps : horizon_ps;
    }
    return horizon_ps;
}

void probe_release(probe *tip)
{
    free(tip->events);
}
