#include "interfaces/checks/span.h"

#include <math.h>

static const moment none = {NEVER, 0, NAN, NO_PIN, 0};

static bool is_set(moment at)
{
    return at.time_ps != NEVER;
}

static bool is_in_samples(const trigger *event, const model *panel)
{
    return event->pins && !(event->has_level && event->pins & panel->in_volts);
}

static uint64_t switches_of(const panel_spec *spec)
{
    return spec->rails | spec_mask(spec, ROLE_SUPPLY) | spec_mask(spec, ROLE_BACKLIGHT) |
           spec_mask(spec, ROLE_RESET) | spec_mask(spec, ROLE_STANDBY);
}

static bool is_plain_edge(const trigger *event, const model *panel)
{
    return is_in_samples(event, panel) && event->kind != ON_CHANGE && !event->samples &&
           !(event->pins & switches_of(panel->spec));
}

static uint64_t video_inputs(const panel_spec *spec)
{
    uint64_t pins = 0;
    for (const panelsim_pin *pin = spec->pins; pin < spec->pins + spec->pin_count; pin++) {
        pins |= pin->video ? bit_mask(pin->bit, pin->width) : 0;
    }
    return pins;
}

void span_start(span *rule, const model *panel)
{
    const definition *defined = rule->out->defined;
    const trigger *from = &defined->from;
    const trigger *to = &defined->to;
    const dimension kind = rule->out->kind;
    const bool same_source = from->pins ? from->pins == to->pins : from->kind == to->kind;
    rule->from_pins = is_in_samples(from, panel);
    rule->to_pins = is_in_samples(to, panel);
    rule->closes_first = defined->shape == CHECK_SETUP ||
                         (same_source && !is_slope(defined) && rule->from_pins == rule->to_pins);
    rule->can_overrun = defined->shape == CHECK_SPAN &&
                        !leaves_out_blanking(defined, panel->spec) &&
                        (kind == DIMENSION_FREQUENCY ? measure_floor(rule->out->of) > 0
                                                     : isfinite(measure_ceiling(rule->out->of)));
    rule->is_plain = rule->from_pins && rule->to_pins && !defined->ordered &&
                     defined->during <= WHILE_SIGNALS && !counts_in_video(kind);
    rule->holds_from_ps = rule->doubted_ps = NEVER;
    rule->is_state = !same_source && from->kind != ON_CHANGE &&
                     (from->pins & switches_of(panel->spec) || from->kind == ON_SIGNALS_START ||
                      from->kind == ON_SIGNALS_STOP);
    rule->is_skew = defined->ordered && rule->can_overrun && measure_floor(rule->out->of) < 0 &&
                    is_plain_edge(from, panel) && is_plain_edge(to, panel) && !same_source;
    const double longest_ps = kind == DIMENSION_TIME ? measure_ceiling(rule->out->of)
                              : kind == DIMENSION_FREQUENCY
                                  ? PS_PER_SECOND / fmax(measure_floor(rule->out->of), 0)
                                  : 0;
    /* A picosecond more, for the rounding that limits allow. */
    rule->longest_ps = (int64_t)fmin(fmax(longest_ps, 0), (double)PANELSIM_MAX_TIME_PS) + 1;
    /* Video is excused while it starts up. */
    rule->sudden = defined->shape == CHECK_SETUP ? from->pins & ~video_inputs(panel->spec) : 0;
}

void span_resume(span *rule)
{
    rule->open = rule->early = rule->unclaimed = rule->closed = none;
    rule->blurred = rule->earliest = rule->overtaken = rule->unpaired = rule->outlasting = none;
}

void span_begin(span *rule, moment at)
{
    rule->unpaired = rule->is_skew ? at : none;
}

static bool is_doubted(const span *rule, int64_t from_ps, int64_t to_ps)
{
    return from_ps == rule->doubted_ps || to_ps == rule->doubted_ps;
}

static check_reading interval(const span *rule, moment from, moment to)
{
    const readings *out = rule->out;
    const bool blames_from = out->defined->shape == CHECK_SETUP || to.pin == NO_PIN;
    check_reading found = {.from_ps = from.time_ps,
                           .to_ps = to.time_ps,
                           .value = (double)(to.time_ps - from.time_ps),
                           .unit_ps = out->kind == DIMENSION_TIME,
                           .pin = blames_from ? from.pin : to.pin,
                           .doubtful = is_doubted(rule, from.time_ps, to.time_ps)};
    if (counts_in_video(out->kind) && pace_per_cycle(out->video, out->kind)) {
        readings_count(out, &found, from, to);
    }
    return found;
}

static void add_cut(span *rule, moment from, moment to)
{
    check_reading found = interval(rule, from, to);
    found.cut = true;
    readings_add(rule->out, found);
}

static void add_percentage(span *rule, int64_t from_ps, moment to, int64_t end_ps, bool cut)
{
    if (end_ps > from_ps) {
        const double period = (double)(end_ps - from_ps);
        readings_add(rule->out, (check_reading){from_ps, to.time_ps,
                                                100 * (double)(to.time_ps - from_ps) / period,
                                                period / 100, to.pin, .cut = cut,
                                                .doubtful = is_doubted(rule, from_ps, to.time_ps)});
    }
}

static void add_maybe(span *rule, moment from, moment to)
{
    if (is_set(from) && rule->out->kind != DIMENSION_PERCENT) {
        check_reading found = interval(rule, from, to);
        found.maybe = true;
        readings_add(rule->out, found);
    }
}

/* Under `signals`, what ends after the clock's last edge counts only if there is another. */
static void note_outlasting(span *rule, moment from, moment to)
{
    const int64_t edge_ps = rule->out->video->edge_ps;
    if (rule->out->defined->during == WHILE_SIGNALS && rule->can_overrun &&
        rule->out->kind != DIMENSION_PERCENT && !is_line_length(rule->out->defined) &&
        is_set(from) && from.time_ps < edge_ps && to.time_ps > edge_ps) {
        rule->outlasting = from;
    }
}

static void close_at(span *rule, moment from, moment to)
{
    note_outlasting(rule, from, to);
    if (rule->out->kind == DIMENSION_PERCENT) {
        rule->period_from_ps = from.time_ps;
        rule->closed = to;
    } else {
        readings_add(rule->out, interval(rule, from, to));
        add_maybe(rule, rule->earliest, to);
    }
    rule->open = rule->earliest = none;
}

static void cut_off(span *rule, moment at)
{
    const pace *video = rule->out->video;
    /* The signals may have stopped at the clock's last edge: only time will tell. */
    if (rule->out->defined->to.kind == ON_SIGNALS_STOP && video->running && is_set(rule->open) &&
        rule->open.time_ps <= video->edge_ps && at.time_ps > video->edge_ps) {
        rule->overtaken = rule->open;
        rule->overtaken_ps = at.time_ps;
        at = pace_moment(video, &video->now, video->edge_ps, at.pin);
    }
    /* With no clock, the panel could not have seen the next line. */
    if (is_line_length(rule->out->defined) && at.time_ps >= video->edge_ps) {
        at = pace_moment(video, &video->now, pace_decoded_ps(video), at.pin);
    }
    note_outlasting(rule, rule->open, at);
    if (is_set(rule->open) && rule->can_overrun && rule->out->kind != DIMENSION_PERCENT &&
        at.time_ps > rule->open.time_ps) {
        add_cut(rule, rule->open, at);
    }
    rule->open = rule->earliest = none;
}

static void end_period(span *rule, moment at)
{
    if (is_set(rule->closed)) {
        add_percentage(rule, rule->period_from_ps, rule->closed, at.time_ps, false);
    } else if (is_set(rule->open) && rule->can_overrun && rule->out->kind == DIMENSION_PERCENT) {
        add_percentage(rule, rule->open.time_ps, at, at.time_ps, true);
    }
    rule->closed = none;
}

void span_from(span *rule, moment at, bool opens)
{
    rule->from_has_come = true;
    end_period(rule, at);
    cut_off(rule, at);
    const bool is_stop = rule->out->defined->from.kind == ON_SIGNALS_STOP;
    if (is_set(rule->early)) {
        close_at(rule, at, rule->early);
    } else if ((opens || is_stop) && !rule->closes_first && rule->unclaimed.time_ps >= at.time_ps) {
        close_at(rule, at, rule->unclaimed);
    } else if (opens && !(is_stop && rule->holds_from_ps > at.time_ps)) {
        rule->open = at;
    }
    rule->early = rule->unclaimed = none;
}

/* A `from` that lies before the trace, or before an earlier `to`, shows in the state that it left.
 */
static bool from_lies_behind(const span *rule, const pin_levels *pins)
{
    const trigger *from = &rule->out->defined->from;
    if (rule->is_skew) {
        return false;
    }
    if (rule->from_pins && from->kind != ON_CHANGE) {
        return is_at(pins, from->pins, from->kind == ON_RISE) ||
               (from->kind == ON_FALL && pins->never_known & from->pins);
    }
    if (from->kind == ON_SIGNALS_START || from->kind == ON_SIGNALS_STOP) {
        return rule->out->video->running == (from->kind == ON_SIGNALS_START);
    }
    return rule->from_has_come;
}

void span_to(span *rule, moment at, const pin_levels *pins, bool may_be_early)
{
    const definition *defined = rule->out->defined;
    const bool is_early = defined->ordered && may_be_early;
    const bool is_behind = !is_early || from_lies_behind(rule, pins);
    if (rule->is_state && !is_behind && rule->open.time_ps < at.time_ps) {
        cut_off(rule, at);
    }
    const bool was_open = is_set(rule->open);
    const int64_t edge_ps = rule->out->video->edge_ps;
    /* An event that is told late may lie before the `from`. */
    if (was_open && (at.time_ps >= rule->open.time_ps || defined->ordered)) {
        close_at(rule, rule->open, at);
    }
    if (!was_open && !is_behind) {
        rule->early = is_set(rule->early) ? rule->early : at;
    } else if (defined->from.kind == ON_SIGNALS_STOP
                   ? rule->unclaimed.time_ps < edge_ps && rule->holds_from_ps <= edge_ps
                   : !was_open) {
        rule->unclaimed = at;
    }
}

void span_catch_up(span *rule, moment stop)
{
    if (is_set(rule->overtaken) && rule->overtaken_ps > stop.time_ps) {
        readings_add(rule->out, interval(rule, rule->overtaken, stop));
    }
    rule->overtaken = none;
}

void span_interrupt(span *rule, moment at)
{
    cut_off(rule, at);
    rule->closed = none;
    if (rule->out->defined->from.kind != ON_SIGNALS_STOP) {
        rule->unclaimed = none;
    }
}

void span_signals_end(span *rule)
{
    if (is_set(rule->outlasting)) {
        const pace *video = rule->out->video;
        add_cut(rule, rule->outlasting, pace_moment(video, &video->now, video->edge_ps, NO_PIN));
    }
    rule->outlasting = none;
}

static bool is_of_signals(const trigger *event)
{
    return event->kind == ON_SIGNALS_START || event->kind == ON_SIGNALS_STOP;
}

/* Not if an event may be told late, if it may be dropped, or if its unit or limit may yet change.
 */
bool span_can_be_overdue(const span *rule)
{
    const readings *out = rule->out;
    const definition *defined = out->defined;
    return rule->can_overrun && defined->during <= WHILE_SIGNALS &&
           defined->during != WHILE_SLEEP_OUT && !out->video->panel->in_volts &&
           out->video->panel->resolution == 0 && !defined->from.samples && !defined->to.samples &&
           (rule->from_pins || is_of_signals(&defined->from)) &&
           (rule->to_pins || is_of_signals(&defined->to)) &&
           (out->kind == DIMENSION_TIME || out->kind == DIMENSION_FREQUENCY || out->counts) &&
           out->of->safe_min <= out->of->safe_max;
}

bool span_proves_overdue(const span *rule, int64_t time_ps)
{
    const readings *out = rule->out;
    const pace *video = out->video;
    const trigger_kind to = out->defined->to.kind;
    if (to == ON_SIGNALS_START && video->doubtful_ps != NEVER) {
        return false;
    }
    if (out->counts) {
        /* Neither end need lie on a rise, and the clock's first rise may begin no cycle. */
        const int64_t whole_cycles = video->now.count - rule->open.cycle - 3;
        return whole_cycles > 0 &&
               (double)(whole_cycles * pace_per_cycle(video, out->kind)) > out->of->safe_max;
    }
    /* The signals may turn out to have stopped at the clock's last edge. */
    if (video->running && (out->defined->during == WHILE_SIGNALS || to == ON_SIGNALS_STOP ||
                           out->defined->from.kind == ON_SIGNALS_STOP)) {
        time_ps = video->edge_ps;
    }
    return time_ps - rule->open.time_ps > rule->longest_ps;
}

void span_finish(span *rule, int64_t time_ps)
{
    const pace *video = rule->out->video;
    /* After the clock's last edge, the trace may simply end too soon to show the stop. */
    const bool may_have_come =
        rule->out->defined->from.kind == ON_SIGNALS_STOP && rule->early.time_ps >= video->edge_ps;
    if (is_set(rule->early) && !may_have_come) {
        const moment end = pace_moment(video, &video->now, time_ps, NO_PIN);
        check_reading found = interval(rule, end, rule->early);
        /* A negative minimum may leave it time to come after the trace. */
        found.cut = measure_floor(rule->out->of) < 0;
        found.unordered = !found.cut;
        readings_add(rule->out, found);
    }
    rule->early = none;
}

/* ---- Events in the samples. ---- */

static uint64_t find_events(stretch *part, const trigger *event, uint64_t sudden)
{
    const uint64_t edges = stretch_edges(part, event->pins);
    if (event->kind == ON_CHANGE) {
        return edges | (((part->blurs & event->pins) | (part->arrivals & sudden)) != 0);
    }
    return edges ? edges & stretch_levels(part, event->pins, event->kind == ON_RISE) : 0;
}

static inline moment moment_at(const span *rule, const stretch *part, int index, uint64_t pins)
{
    const int64_t time_ps = part->samples[index].time_ps;
    const int pin = lowest_bit((part->edges[index] | part->blurs | part->arrivals) & pins);
    if (!counts_in_video(rule->out->kind)) {
        return (moment){time_ps, 0, NAN, pin, 0};
    }
    const cycles clock = pace_cycles_at(rule->out->video, part, index);
    return pace_moment(rule->out->video, &clock, time_ps, pin);
}

static void visit_to(span *rule, const stretch *part, int index)
{
    pin_levels pins = part->after;
    if (part->count > 1) {
        pins.high =
            (part->samples[index].high & ~part->last.unknown) | (pins.high & part->last.unknown);
    }
    span_to(rule, moment_at(rule, part, index, rule->out->defined->to.pins), &pins, true);
}

/* A capture does not show which of two changes in one sample came first. */
static uint64_t setups_in_doubt(const span *rule, uint64_t from, uint64_t to)
{
    return rule->out->defined->shape == CHECK_SETUP && rule->out->video->panel->resolution > 0
               ? from & to
               : 0;
}

/* Whether the pin has just left for X or Z the level from which it would have this edge. */
static bool begins_to_blur(const stretch *part, const trigger *event)
{
    return event->kind != ON_CHANGE && part->blurs & event->pins &&
           is_at(&part->before, event->pins, event->kind == ON_FALL);
}

/* An edge by way of X or Z may lie anywhere in that time. */
static void follow_blurs(span *rule, const stretch *part)
{
    const definition *defined = rule->out->defined;
    if (rule->to_pins && begins_to_blur(part, &defined->to)) {
        add_maybe(rule, rule->open, moment_at(rule, part, 0, defined->to.pins));
    }
    if (rule->from_pins && begins_to_blur(part, &defined->from)) {
        rule->blurred = moment_at(rule, part, 0, defined->from.pins);
    }
}

typedef struct {
    uint64_t from, to;
    uint64_t holds, held; /* the condition, after each sample and before it */
} span_events;

/* The first edge of a skew has had its partner, if the other pin is already at that level. It then
 * came before anybody watched. Returns the events that are left to pair. */
static span_events take_first_edge(span *rule, stretch *part, span_events events, int index)
{
    const definition *defined = rule->out->defined;
    const uint64_t here = bit_mask(index, 1);
    const bool is_from = events.from & here;
    const trigger *other = is_from ? &defined->to : &defined->from;
    const moment start = rule->unpaired;
    rule->unpaired = none;
    if (!(events.from & events.to & here) && !is_set(rule->early) &&
        stretch_levels(part, other->pins, other->kind == ON_RISE) & here) {
        const moment at = moment_at(rule, part, index, defined->from.pins | defined->to.pins);
        add_cut(rule, is_from ? at : start, is_from ? start : at);
        events.from &= ~here;
        events.to &= ~here;
    }
    return events;
}

/* A capture does not show whether an event came just before its condition changed, or just after.
 */
static uint64_t ends_in_doubt(const span *rule, uint64_t events, const trigger *event)
{
    const pace *video = rule->out->video;
    const uint64_t pin = rule->out->defined->during_pin;
    return video->panel->resolution > 0 && event->pins != (pin ? pin : video->clock) ? events : 0;
}

static void visit(span *rule, stretch *part, span_events events, uint64_t which)
{
    const uint64_t ends = events.held & ~events.holds;
    events.to &= events.holds | events.held;
    const uint64_t begins = events.holds & ~events.held;
    const uint64_t doubts = setups_in_doubt(rule, events.from, events.to);
    const uint64_t shared = ends_in_doubt(rule, events.from & begins, &rule->out->defined->from) |
                            ends_in_doubt(rule, events.to & ends, &rule->out->defined->to);
    for (which &= events.from | events.to | ends | begins; which; which &= which - 1) {
        const int index = lowest_bit(which);
        const uint64_t here = which & -which;
        if (begins & here) {
            rule->holds_from_ps = part->samples[index].time_ps;
            span_begin(rule, moment_at(rule, part, index, 0));
        }
        if (shared & here) {
            rule->doubted_ps = part->samples[index].time_ps;
        }
        if (is_set(rule->unpaired) &&
            (events.from | events.to) & (events.holds | events.held) & here) {
            events = take_first_edge(rule, part, events, index);
        }
        if (doubts & here) {
            const moment at = moment_at(rule, part, index, rule->out->defined->from.pins);
            add_maybe(rule, at, at);
        }
        if (events.to & here && rule->closes_first) {
            visit_to(rule, part, index);
        }
        if (events.from & here) {
            span_from(rule, moment_at(rule, part, index, rule->out->defined->from.pins),
                      (events.holds | events.held) & here);
            if (part->blurs & rule->out->defined->from.pins && is_set(rule->open)) {
                rule->earliest = rule->blurred;
            }
        }
        if (events.to & here && !rule->closes_first) {
            visit_to(rule, part, index);
        }
        if (ends & here) {
            span_interrupt(rule, moment_at(rule, part, index, rule->out->defined->during_pin));
        }
    }
}

/* ---- The same, where nothing but the times of edges matter. ---- */

/* The `to` events that close an interval: an addition carries each `from` up to the next of them.
 */
static uint64_t find_closings(uint64_t opens, uint64_t to)
{
    return to & ((~to + (opens & ~to)) | opens);
}

static inline int64_t opened_at(const span *rule, const stretch *part, uint64_t from, uint64_t here)
{
    from &= rule->closes_first ? here - 1 : here | (here - 1);
    return from ? part->samples[highest_bit(from)].time_ps : rule->open.time_ps;
}

/* Counts these intervals if every one of them passes. */
static bool count_passes(span *rule, const stretch *part, uint64_t from, uint64_t closings)
{
    int64_t least = INT64_MAX;
    int64_t most = 0;
    uint64_t rest = closings;
    /* Where the two events take turns, as on a clock, each `from` is simply the next. */
    const uint64_t first = rest & -rest;
    uint64_t later = from & (rule->closes_first ? ~(first - 1) : ~(first | (first - 1)));
    if (count_bits(later) - (count_bits(rest) - 1) ==
        (later >> highest_bit(rest) >> !rule->closes_first != 0)) {
        least = most = part->samples[lowest_bit(rest)].time_ps - opened_at(rule, part, from, first);
        for (rest &= rest - 1; rest; rest &= rest - 1, later &= later - 1) {
            const int64_t length = part->samples[__builtin_ctzll(rest)].time_ps -
                                   part->samples[__builtin_ctzll(later)].time_ps;
            least = length < least ? length : least;
            most = length > most ? length : most;
        }
    }
    for (; rest; rest &= rest - 1) {
        const int64_t length = part->samples[__builtin_ctzll(rest)].time_ps -
                               opened_at(rule, part, from, rest & -rest);
        least = length < least ? length : least;
        most = length > most ? length : most;
    }
    const double resolution = rule->out->video->panel->resolution;
    double low = (double)least;
    double high = (double)most;
    double uncertainty = resolution;
    if (rule->out->kind == DIMENSION_FREQUENCY) {
        high = PS_PER_SECOND / fmax((double)least, 1);
        low = PS_PER_SECOND / fmax((double)most, 1);
        uncertainty = high * resolution / fmax((double)least, 1);
    }
    return measure_pass_all(rule->out->of, low, high, uncertainty, (uint64_t)count_bits(closings));
}

/* The same for the whole periods between the first `from` and the last, with a `to` in each. */
static bool count_percentages(span *rule, const stretch *part, uint64_t from, uint64_t closings)
{
    const panelsim_sample *samples = part->samples;
    const uint64_t count = (uint64_t)count_bits(closings);
    double low = INFINITY;
    double high = 0;
    int64_t shortest = INT64_MAX;
    int64_t last_length = -1;
    int64_t last_period = -1;
    for (; closings; closings &= closings - 1) {
        const int64_t from_ps = samples[__builtin_ctzll(from)].time_ps;
        from &= from - 1;
        const int64_t length = samples[__builtin_ctzll(closings)].time_ps - from_ps;
        const int64_t period = samples[__builtin_ctzll(from)].time_ps - from_ps;
        if (length != last_length || period != last_period) {
            const double value = 100 * (double)length / (double)period;
            low = value < low ? value : low;
            high = value > high ? value : high;
            shortest = period < shortest ? period : shortest;
            last_length = length;
            last_period = period;
        }
    }
    const double uncertainty = 100 * rule->out->video->panel->resolution / (double)shortest;
    return measure_pass_all(rule->out->of, low, high, uncertainty, count);
}

/* Takes the samples of `sure` at once, if all their intervals pass. Returns those left to visit. */
static uint64_t skip_intervals(span *rule, const stretch *part, span_events events, uint64_t sure)
{
    const uint64_t from = events.from & sure;
    const uint64_t to = events.to & sure;
    const bool was_open = is_set(rule->open);
    const uint64_t closings = find_closings(from << rule->closes_first | was_open, to);
    const bool stays_open =
        to ? from >> highest_bit(to) >> !rule->closes_first != 0 : from || was_open;
    if ((rule->can_overrun && count_bits(closings) + stays_open != count_bits(from) + was_open) ||
        (closings && !count_passes(rule, part, from, closings))) {
        return part->all;
    }
    if (!stays_open) {
        rule->open = none;
    } else if (from) {
        rule->open = moment_at(rule, part, highest_bit(from), rule->out->defined->from.pins);
    }
    return part->all & ~sure;
}

/* The same from the first `from` to the last, for a rule in percent. */
static uint64_t skip_periods(span *rule, stretch *part, span_events events, uint64_t sure)
{
    const uint64_t from = events.from & sure;
    if (!(from & (from - 1)) || from & events.to) {
        return part->all;
    }
    const int first = lowest_bit(from);
    const int last = highest_bit(from);
    const uint64_t closings = find_closings(from, events.to & bit_mask(first, last - first));
    if (count_bits(closings) != count_bits(from) - 1) {
        return part->all;
    }
    visit(rule, part, events, bit_mask(0, first + 1));
    if (!count_percentages(rule, part, from, closings)) {
        return part->all & ~bit_mask(0, first + 1);
    }
    rule->open = moment_at(rule, part, last, rule->out->defined->from.pins);
    return part->all & ~bit_mask(0, last + 1);
}

void span_follow(span *rule, stretch *part, uint64_t holds, bool held)
{
    const definition *defined = rule->out->defined;
    if (rule->is_plain && !(holds | held)) {
        return;
    }
    if (part->arrivals & (defined->from.pins | defined->to.pins)) {
        span_begin(rule, moment_at(rule, part, 0, 0));
    }
    if (part->blurs) {
        follow_blurs(rule, part);
    }
    const uint64_t from = rule->from_pins ? find_events(part, &defined->from, rule->sudden) : 0;
    if (rule->is_plain && !from && !is_set(rule->open) && !is_set(rule->closed)) {
        return;
    }
    const span_events events = {from, rule->to_pins ? find_events(part, &defined->to, 0) : 0, holds,
                                (holds << 1 | held) & part->all};
    uint64_t which = part->all;
    if (rule->is_plain && held && holds == part->all && !part->blurs && !is_set(rule->earliest) &&
        !setups_in_doubt(rule, from, events.to)) {
        uint64_t sure = part->all;
        if (defined->during == WHILE_SIGNALS) {
            const uint64_t ticks = stretch_edges(part, rule->out->video->clock);
            sure = ticks ? bit_mask(0, highest_bit(ticks) + 1) : 0;
        }
        which = rule->out->kind == DIMENSION_PERCENT ? skip_periods(rule, part, events, sure)
                                                     : skip_intervals(rule, part, events, sure);
    }
    if (which) {
        visit(rule, part, events, which);
    }
}
