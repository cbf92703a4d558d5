#include "interfaces/checks/sender_sequence.h"

#include "gen/defined.h"
#include "gen/volts.h"
#include "interfaces/checks/interface.h"

enum { COMMANDS = SAMPLE_BITS, REPAIRS = 200 };
/* A transfer's time, with room to spare; and what lies between events that no rule relates. */
static const double command_ps = 2e8, usual_gap_ps = 1e6;

static bool is_slow(const plan *trace, const trigger *event)
{
    return event->pins ? !(event->pins & video_pins(trace))
                       : event->kind != ON_LINE && event->kind != ON_FRAME;
}

bool sequence_can_hold(const plan *trace, const definition *rule)
{
    const uint64_t bus = spec_bus_pins(trace->spec);
    return is_slow(trace, &rule->from) && is_slow(trace, &rule->to) && rule->during < WHILE_READ &&
           !(rule->during_pin & video_pins(trace)) &&
           !(rule->from.pins & bus && rule->to.pins & bus);
}

bool sequence_can_meet(const plan *trace, const definition *rule)
{
    const bool leads = is_slow(trace, &rule->from);
    const trigger *slow = leads ? &rule->from : &rule->to;
    return rule->shape != CHECK_LEVEL && is_slow(trace, slow) &&
           (slow->pins || slow->kind == ON_COMMAND) &&
           raster_has(trace, leads ? &rule->to : &rule->from) && rule->during < WHILE_READ &&
           !(rule->during_pin & video_pins(trace));
}

static void mend_rules(sequence *story);

/* ---- Events. ---- */

static int add_event(sequence *story, trigger event)
{
    if (story->times.count == MAX_EVENTS) {
        return NO_EVENT;
    }
    const int added = story->times.count++;
    story->events[added] = event;
    story->next[added] = NO_EVENT;
    story->moving |= event.pins;
    (void)times_keep(&story->times, TIME_ZERO, added, at_least(MARGIN_PS));
    return added;
}

void sequence_start(sequence *story, const plan *trace)
{
    story->trace = trace;
    story->times.count = 1;
    if (trace->has_video) {
        clocked_delays(trace, &story->delays);
    }
    story->target_from = story->target_to = NO_EVENT;
    for (size_t i = 0; i < COUNT_OF(story->first); i++) {
        story->first[i] = NO_EVENT;
    }
    (void)add_event(story, (trigger){.kind = ON_SIGNALS_START});
    (void)add_event(story, (trigger){.kind = ON_SIGNALS_STOP});
    (void)times_keep(&story->times, SIGNALS_START, SIGNALS_STOP, at_least(1));
}

static bool matches(const sequence *story, int index, const trigger *event)
{
    const trigger *own = &story->events[index];
    if (own->pins) {
        return own->pins & event->pins && (event->kind == own->kind || event->kind == ON_CHANGE);
    }
    const bool happens = index == SIGNALS_START  ? story->trace->has_video
                         : index == SIGNALS_STOP ? story->trace->has_video && story->stops
                                                 : true;
    return happens && own->kind == event->kind &&
           (event->code == own->code || event->code == ANY_COMMAND);
}

static int last_of(const sequence *story, int row)
{
    int last = story->first[row];
    while (last != NO_EVENT && story->next[last] != NO_EVENT) {
        last = story->next[last];
    }
    return last;
}

static trigger opposite(trigger edge)
{
    return edge_of(edge.pins, edge.kind == ON_RISE ? ON_FALL : ON_RISE);
}

/* A pin's edges take turns, so this may add another than the one that is asked for. */
static int append(sequence *story, int row, trigger event)
{
    const int last = last_of(story, row);
    const trigger edge = last != NO_EVENT ? opposite(story->events[last])
                                          : edge_of(bit_mask(row % SAMPLE_BITS, 1),
                                                    event.kind == ON_FALL ? ON_FALL : ON_RISE);
    const int added = add_event(story, row == COMMANDS ? event : edge);
    *(last == NO_EVENT ? &story->first[row] : &story->next[last]) = added;
    (void)times_keep(&story->times, last, added, at_least(row == COMMANDS ? command_ps : 1));
    return added;
}

static int row_of(const trigger *event)
{
    return event->pins ? lowest_bit(event->pins) : COMMANDS;
}

/* The first such event after `after` in its row, or from the row's start. */
static int find_or_add(sequence *story, trigger event, int after)
{
    if (event.kind == ON_SIGNALS_START || event.kind == ON_SIGNALS_STOP) {
        story->stops |= event.kind == ON_SIGNALS_STOP;
        story->relates_signals = true;
        return event.kind == ON_SIGNALS_STOP ? SIGNALS_STOP : SIGNALS_START;
    }
    const int row = row_of(&event);
    int found = after == NO_EVENT ? story->first[row] : story->next[after];
    while (found != NO_EVENT && !matches(story, found, &event)) {
        found = story->next[found];
    }
    for (int tries = 0; tries < 2 && (found == NO_EVENT || !matches(story, found, &event));
         tries++) {
        found = append(story, row, event);
    }
    return found;
}

int sequence_edge(sequence *story, trigger event)
{
    return find_or_add(story, event, NO_EVENT);
}

void sequence_add_transfers(sequence *story, int code)
{
    const trigger command = {ON_COMMAND, .code = code};
    (void)find_or_add(story, command, sequence_edge(story, command));
}

static bool shares_row(const definition *rule)
{
    return rule->from.pins ? row_of(&rule->from) == row_of(&rule->to)
                           : rule->from.kind == ON_COMMAND && rule->to.kind == ON_COMMAND;
}

void sequence_rest(sequence *story, uint64_t pin, bool high)
{
    story->resting_high |= high && !(story->resting & pin) ? pin : 0;
    story->resting |= pin;
}

/* Keeps a pin at a level from one event to another. */
static void keep_level(sequence *story, uint64_t pin, bool high, int from, int to)
{
    if (!(story->moving & pin)) {
        sequence_rest(story, pin, high);
        return;
    }
    const int begins = sequence_edge(story, edge_of(pin, high ? ON_RISE : ON_FALL));
    if (times_keep(&story->times, begins, from, at_least(1))) {
        (void)times_keep(&story->times, to, story->next[begins], at_least(1));
    }
}

/* ---- The rules to exercise. ---- */

/* The period of a rule in percent: one that leaves room for the pin's other rules. */
static double period_for(const sequence *story, const definition *rule)
{
    const trigger either = edge_of(rule->from.pins, ON_CHANGE);
    const range parts = defined_between(story->trace, rule->from, either, WHILE_ALWAYS, NAN);
    return within(fmax(usual_gap_ps, 4 * parts.min),
                  defined_between(story->trace, rule->from, rule->from, WHILE_ALWAYS, NAN));
}

static range limits_of(const sequence *story, const rule_spec *rule, bool aiming)
{
    range limits = defined_limits(story->trace, rule, period_for(story, rule->defined), aiming);
    if (!rule->defined->ordered) {
        limits.min = fmax(limits.min, rule->defined->shape == CHECK_SETUP);
    }
    return limits;
}

static bool needs_clock(const sequence *story, const rule_spec *rule)
{
    return story->trace->has_video && counts_real_cycles(story->trace->spec, rule);
}

/* The clock starts after the supply, and no cycles are counted until then. */
static int counted_from(const sequence *story, const rule_spec *rule, int from)
{
    const trigger *event = &rule->defined->from;
    const bool is_power_on =
        event->kind == ON_RISE && event->pins & pins_of(story->trace, ROLE_SUPPLY);
    return is_power_on && needs_clock(story, rule) ? SIGNALS_START : from;
}

static void keep_in_signals(sequence *story, int event)
{
    const range a_cycle = at_least(plan_rates(story->trace).clock.ps);
    /* A clock that starts sooner passes for one that ran before the trace. */
    (void)times_keep(&story->times, TIME_ZERO, SIGNALS_START, at_least(2 * a_cycle.min));
    if (event > SIGNALS_STOP) {
        (void)times_keep(&story->times, SIGNALS_START, event, a_cycle);
        (void)times_keep(&story->times, event, SIGNALS_STOP, a_cycle);
    }
    story->relates_signals = true;
}

static bool keep_interval(sequence *story, const rule_spec *rule, int from, int to, bool aiming)
{
    const definition *defined = rule->defined;
    event_times *times = &story->times;
    const int start = counted_from(story, rule, from);
    if (from == NO_EVENT || !times_keep(times, start, to, limits_of(story, rule, aiming))) {
        return false;
    }
    if (needs_clock(story, rule)) {
        keep_in_signals(story, start);
        keep_in_signals(story, to);
    }
    if (rule->what->kind == DIMENSION_PERCENT) {
        (void)times_keep(times, from, find_or_add(story, defined->from, from),
                         just(period_for(story, defined)));
    }
    return true;
}

static int64_t next_in_video(const sequence *story, const trigger *event, int64_t from_ps)
{
    return raster_next(story->trace, &story->delays, event, from_ps);
}

/* Puts a slow event `length` before or after an event of the video, with no other such event in
 * between. It tries a few, from the first that leaves it at `from_ps` or later. */
static bool meet_video(sequence *story, const rule_spec *rule, int slow, int64_t length,
                       int64_t from_ps)
{
    enum { TRIES = 3 };
    const definition *defined = rule->defined;
    const bool leads = is_slow(story->trace, &defined->from);
    const trigger *event = leads ? &defined->to : &defined->from;
    const int64_t offset = leads ? -length : length;
    const int64_t most = TRIES + story->trace->v.total;
    int64_t at = next_in_video(story, event, from_ps - offset);
    for (int64_t seen = 0, tries = 0; seen < most && tries < TRIES && at != INT64_MAX; seen++) {
        const int64_t next = next_in_video(story, event, at + 1);
        const int64_t same_time = defined->shape == CHECK_SETUP;
        const bool is_alone =
            leads ? length < 0 || next_in_video(story, event, at + offset + same_time) == at
                  : at + offset < next;
        tries += is_alone;
        if (is_alone &&
            times_keep(&story->times, SIGNALS_START, slow, just((double)(at + offset)))) {
            const double last = (double)(at + (leads ? 0 : offset));
            (void)times_keep(&story->times, SIGNALS_START, SIGNALS_STOP,
                             at_least(last + plan_rates(story->trace).line.ps));
            story->relates_signals = true;
            return true;
        }
        at = defined->ordered && leads ? INT64_MAX : next;
    }
    return false;
}

/* The video's first such event keeps the trace short, and suits a pin that wakes the panel. */
static bool aim_at_video(sequence *story, const rule_spec *rule, int slow)
{
    const int64_t *ps = story->times.ps;
    const double length = limits_of(story, rule, true).min;
    const plan *trace = story->trace;
    /* In sync mode, the panel may need its first rows to learn where a line starts. */
    const bool learns = trace->spec->values[SETTING_MODE] == MODE_SYNC &&
                        names_event(rule->defined, ON_LINE, ON_LINE);
    const double rows = (double)(trace->v.back_porch + 2 - video_first_line(trace));
    const int64_t first_ps = learns ? llround(rows * plan_rates(trace).line.ps) : NEVER / 2;
    mend_rules(story);
    return slow != NO_EVENT && fabs(length) <= LIMIT_GEN_INTERVAL_PS &&
           (meet_video(story, rule, slow, (int64_t)length, first_ps) ||
            meet_video(story, rule, slow, (int64_t)length, ps[slow] - ps[SIGNALS_START]));
}

static void keep_condition(sequence *story, const definition *rule, int from, int to)
{
    event_times *times = &story->times;
    if (rule->during == WHILE_SIGNALS) {
        (void)times_keep(times, SIGNALS_START, from, at_least(1));
        (void)times_keep(times, to, SIGNALS_STOP, at_least(1));
    } else if (rule->during == WHILE_SLEEP_OUT) {
        (void)times_keep(times, sequence_edge(story, (trigger){ON_COMMAND, .code = SLEEP_OUT}),
                         from, at_least(command_ps));
    } else if (rule->during_pin & ~(rule->from.pins | rule->to.pins)) {
        keep_level(story, rule->during_pin, rule->during == WHILE_HIGH, from, to);
    }
}

bool sequence_exercise(sequence *story, const rule_spec *rule)
{
    const definition *defined = rule->defined;
    const plan *trace = story->trace;
    const bool meets_video = sequence_can_meet(trace, defined);
    const int from =
        sequence_edge(story, is_slow(trace, &defined->from) ? defined->from : defined->to);
    int to =
        meets_video ? from : find_or_add(story, defined->to, shares_row(defined) ? from : NO_EVENT);
    bool kept = meets_video || keep_interval(story, rule, from, to, true);
    if (!kept && to > SIGNALS_STOP && !shares_row(defined)) {
        to = find_or_add(story, defined->to, to);
        kept = keep_interval(story, rule, from, to, true);
    }
    if (is_target(trace, rule)) {
        story->target_from = from;
        story->target_to = to;
    }
    keep_condition(story, defined, from, to);
    if (meets_video && is_target(trace, rule)) {
        kept = aim_at_video(story, rule, from);
    } else if (meets_video && !is_slow(trace, &defined->from)) {
        const int64_t first_ps = next_in_video(story, &defined->from, NEVER / 2);
        (void)times_keep(&story->times, SIGNALS_START, to, at_least((double)first_ps));
    }
    /* The panel has to see a frame to know how long one is. */
    if (counts_in_video(rule->what->kind)) {
        const exchange_rates rates = plan_rates(trace);
        (void)times_keep(&story->times, SIGNALS_START, SIGNALS_STOP,
                         at_least(rule->what->kind == DIMENSION_FRAMES ? 2 * rates.frame.ps : 1));
    }
    return kept;
}

/* ---- What the other rules then need. ---- */

static bool is_high_at(const sequence *story, uint64_t pin, int64_t time_ps)
{
    int edge = story->first[lowest_bit(pin)];
    if (edge == NO_EVENT) {
        return (story->resting & pin ? story->resting_high : final_levels(story->trace)) & pin;
    }
    bool high = story->events[edge].kind == ON_FALL;
    for (; edge != NO_EVENT && story->times.ps[edge] <= time_ps; edge = story->next[edge]) {
        high = !high;
    }
    return high;
}

static bool is_sleep_out(const sequence *story, int64_t time_ps)
{
    const int64_t *ps = story->times.ps;
    const uint64_t restarts =
        pins_of(story->trace, ROLE_RESET) | pins_of(story->trace, ROLE_SUPPLY);
    int last = TIME_ZERO;
    for (int i = SIGNALS_STOP + 1; i < story->times.count; i++) {
        const trigger *event = &story->events[i];
        const bool switches = event->kind == ON_COMMAND
                                  ? event->code == SLEEP_OUT || event->code == SLEEP_IN ||
                                        event->code == SOFTWARE_RESET
                                  : event->kind == ON_RISE && event->pins & restarts;
        last = switches && ps[i] <= time_ps && ps[i] > ps[last] ? i : last;
    }
    return story->events[last].code == SLEEP_OUT;
}

static bool holds_at(const sequence *story, const definition *rule, int event)
{
    const int64_t *ps = story->times.ps;
    if (rule->during_pin) {
        return is_high_at(story, rule->during_pin, ps[event]) == (rule->during == WHILE_HIGH);
    }
    if (rule->during == WHILE_SLEEP_OUT) {
        return is_sleep_out(story, ps[event]);
    }
    return rule->during != WHILE_SIGNALS ||
           (story->trace->has_video && ps[event] >= ps[SIGNALS_START] &&
            ps[event] <= ps[SIGNALS_STOP]);
}

/* Of the events of this kind from one time to another, the last or the first. */
static int find_between(const sequence *story, const trigger *event, int64_t from_ps, int64_t to_ps,
                        bool last)
{
    const int64_t *ps = story->times.ps;
    int found = NO_EVENT;
    for (int i = SIGNALS_START; i < story->times.count; i++) {
        if (matches(story, i, event) && ps[i] >= from_ps && ps[i] <= to_ps &&
            (found == NO_EVENT || (ps[i] > ps[found]) == last)) {
            found = i;
        }
    }
    return found;
}

static bool is_in_trace(const sequence *story, const trigger *event)
{
    return event->pins                 ? event->pins & (story->moving | story->resting)
           : event->kind == ON_COMMAND ? story->first[COMMANDS] != NO_EVENT
                                       : story->trace->has_video;
}

/* The interval that opens at `from`. True if it was wrong, and has been mended. */
static bool mend_interval(sequence *story, const rule_spec *rule, int from)
{
    const definition *defined = rule->defined;
    const int64_t *ps = story->times.ps;
    const bool closes_first = shares_row(defined) || defined->shape == CHECK_SETUP;
    const int again = find_between(story, &defined->from, ps[from] + 1, INT64_MAX, false);
    const int64_t until_ps = again == NO_EVENT ? INT64_MAX : ps[again] - !closes_first;
    const int to = find_between(story, &defined->to, ps[from] + closes_first, until_ps, false);
    const range limits = limits_of(story, rule, false);
    const bool in_percent = rule->what->kind == DIMENSION_PERCENT;
    if ((from == story->target_from && is_target(story->trace, rule)) ||
        (in_percent && again == NO_EVENT)) {
        return false;
    }
    if (to == NO_EVENT) {
        const bool has_row = defined->to.pins || defined->to.kind == ON_COMMAND;
        const int last = has_row ? last_of(story, row_of(&defined->to)) : NO_EVENT;
        const int later = find_between(story, &defined->to, ps[from] + 1, INT64_MAX, false);
        /* What repeats has to stop somewhere, so there the trace ends in time. */
        return isfinite(limits.max) && defined->shape == CHECK_SPAN && !shares_row(defined) &&
               keep_interval(story, rule, from,
                             later != NO_EVENT ? later : find_or_add(story, defined->to, last),
                             false);
    }
    const int start = counted_from(story, rule, from);
    const double length = (double)(ps[to] - ps[start]);
    const bool lacks_clock =
        needs_clock(story, rule) &&
        (!story->relates_signals || ps[start] < ps[SIGNALS_START] || ps[to] > ps[SIGNALS_STOP]);
    if (length == within(length, limits) && !lacks_clock &&
        (!in_percent || (double)(ps[again] - ps[from]) == period_for(story, defined))) {
        return false;
    }
    const size_t gaps = story->times.gap_count;
    const bool mended = keep_interval(story, rule, from, to, false) ||
                        (!defined->ordered && times_keep(&story->times, to, from, at_least(1)));
    return mended && gaps != story->times.gap_count && length != (double)(ps[to] - ps[start]);
}

static bool mend_order(sequence *story, const rule_spec *rule, int to)
{
    const trigger *from = &rule->defined->from;
    const int64_t *ps = story->times.ps;
    const bool is_state = from->pins && from->kind != ON_CHANGE;
    const bool behind = is_state ? is_high_at(story, from->pins, ps[to]) == (from->kind == ON_RISE)
                                 : find_between(story, from, 0, ps[to], true) != NO_EVENT;
    if (behind || (to == story->target_to && is_target(story->trace, rule))) {
        return false;
    }
    const int later = find_between(story, from, ps[to] + 1, INT64_MAX, false);
    return keep_interval(story, rule, later != NO_EVENT ? later : sequence_edge(story, *from), to,
                         false);
}

static bool mend_rule(sequence *story, const rule_spec *rule)
{
    const definition *defined = rule->defined;
    if (!defined || defined->shape == CHECK_LEVEL || rule->what->origin == FROM_VOLTS ||
        !sequence_can_hold(story->trace, defined) || !is_in_trace(story, &defined->from) ||
        !is_in_trace(story, &defined->to)) {
        return false;
    }
    for (int i = SIGNALS_START; i < story->times.count; i++) {
        if (holds_at(story, defined, i) &&
            ((matches(story, i, &defined->from) && mend_interval(story, rule, i)) ||
             (defined->ordered && matches(story, i, &defined->to) && mend_order(story, rule, i)))) {
            return true;
        }
    }
    return false;
}

static void mend_rules(sequence *story)
{
    const panel_spec *spec = story->trace->spec;
    bool mended = true;
    for (int round = 0; round < REPAIRS && mended; round++) {
        mended = false;
        for (size_t i = 0; i < spec->rule_count; i++) {
            mended |= mend_rule(story, &spec->rules[i]);
        }
    }
}

/* The interval between a slow event and the video's nearest. True if it has been mended. */
static bool mend_meeting(sequence *story, const rule_spec *rule, int slow)
{
    const definition *defined = rule->defined;
    const bool leads = is_slow(story->trace, &defined->from);
    const int64_t *ps = story->times.ps;
    const int64_t at = ps[slow] - ps[SIGNALS_START];
    const range limits = limits_of(story, rule, false);
    const double least = clamp(limits.min, 0, LIMIT_GEN_INTERVAL_PS);
    const int64_t from_ps = !leads             ? at - (int64_t)least + 1
                            : defined->ordered ? NEVER / 2
                                               : at + (defined->shape == CHECK_SETUP);
    const int64_t other = next_in_video(story, leads ? &defined->to : &defined->from, from_ps);
    const double length = (double)other - (double)at;
    if (other == INT64_MAX || (leads ? length == within(length, limits) : other > at) ||
        (slow == story->target_from && is_target(story->trace, rule))) {
        return false;
    }
    const int64_t wanted = (int64_t)within(
        leads && length > limits.max ? limits.max * 0.98 : least * 1.02 + 1, limits);
    return meet_video(story, rule, slow, wanted, defined->ordered ? NEVER / 2 : at) ||
           meet_video(story, rule, slow, wanted, NEVER / 2);
}

static void mend_meetings(sequence *story, const rule_spec *rule)
{
    const definition *defined = rule->defined;
    if (!defined || rule->what->kind == DIMENSION_PERCENT ||
        !sequence_can_meet(story->trace, defined)) {
        return;
    }
    const trigger *slow = is_slow(story->trace, &defined->from) ? &defined->from : &defined->to;
    for (int i = SIGNALS_STOP + 1; i < story->times.count; i++) {
        if (matches(story, i, slow) && holds_at(story, defined, i) &&
            mend_meeting(story, rule, i)) {
            mend_rules(story);
        }
    }
}

/* ---- What the panel itself needs. ---- */

static int first_edge(const sequence *story, uint64_t pin, trigger_kind kind)
{
    const int first = pin ? story->first[lowest_bit(pin)] : NO_EVENT;
    return first == NO_EVENT || story->events[first].kind == kind ? first : story->next[first];
}

/* Keeps the pin low until `begins`, and from `ends` on. Either may be NO_EVENT. */
static void keep_low_outside(sequence *story, int bit, int begins, range after, int ends,
                             range before)
{
    const int first = story->first[bit];
    const int rise = begins != NO_EVENT && story->events[first].kind == ON_FALL
                         ? add_event(story, opposite(story->events[first]))
                         : NO_EVENT;
    if (rise != NO_EVENT) {
        story->next[rise] = first;
        story->first[bit] = rise;
        (void)times_keep(&story->times, rise, first, at_least(1));
    }
    (void)times_keep(&story->times, begins, story->first[bit], after);
    if (ends != NO_EVENT && story->events[last_of(story, bit)].kind == ON_RISE) {
        (void)append(story, bit, story->events[first]);
    }
    (void)times_keep(&story->times, last_of(story, bit), ends, before);
}

static void follow_power(sequence *story)
{
    const plan *trace = story->trace;
    const panel_spec *spec = trace->spec;
    const uint64_t supply = pins_of(trace, ROLE_SUPPLY);
    const uint64_t backlight = pins_of(trace, ROLE_BACKLIGHT);
    const int off = first_edge(story, supply, ON_FALL);
    int on = first_edge(story, supply, ON_RISE);
    on = on != NO_EVENT && story->first[lowest_bit(supply)] == on ? on : NO_EVENT;
    (void)times_keep(&story->times, TIME_ZERO, on,
                     at_least(MARGIN_PS + 1.25 * (double)supply_ramp_time(trace)));
    if (off != NO_EVENT) {
        (void)times_keep(&story->times, off, story->next[off], trace->waits.off_time);
    }
    if (trace->has_video) {
        story->stops |= off != NO_EVENT;
        (void)times_keep(&story->times, on, SIGNALS_START, trace->waits.on_to_signals);
        (void)times_keep(&story->times, SIGNALS_STOP, off, trace->waits.signals_to_off);
    }
    if (trace->has_video && story->moving & backlight) {
        keep_low_outside(story, lowest_bit(backlight), SIGNALS_START,
                         trace->waits.signals_to_backlight, story->stops ? SIGNALS_STOP : NO_EVENT,
                         trace->waits.backlight_to_signals);
    }
    for (size_t i = 0; i < spec->pin_count; i++) {
        const bool is_input = !role_of(spec->pin_roles[i])->not_an_input;
        uint64_t pins = is_input ? story->moving & pins_of(trace, spec->pin_roles[i]) : 0;
        for (; pins; pins &= pins - 1) {
            keep_low_outside(story, lowest_bit(pins), on, at_least(0), off, at_least(0));
        }
    }
    (void)times_keep(&story->times, on, story->first[COMMANDS], at_least(command_ps));
    (void)times_keep(&story->times, last_of(story, COMMANDS), off, at_least(command_ps));
}

/* Reset and standby end in time for the commands, and for two frames. */
static void keep_awake(sequence *story, pin_role role)
{
    const plan *trace = story->trace;
    const uint64_t pin = pins_of(trace, role) & story->moving;
    int wakes = TIME_ZERO;
    for (int edge = pin ? story->first[lowest_bit(pin)] : NO_EVENT; edge != NO_EVENT;
         edge = story->next[edge]) {
        wakes = story->events[edge].kind == ON_RISE ? edge : wakes;
    }
    if (!pin) {
        return;
    }
    const int sleeps = wakes == TIME_ZERO ? story->first[lowest_bit(pin)] : story->next[wakes];
    const range frames = at_least(2.1 * plan_rates(trace).frame.ps);
    if (role == ROLE_RESET) {
        (void)times_keep(&story->times, wakes, story->first[COMMANDS], at_least(command_ps));
        (void)times_keep(&story->times, last_of(story, COMMANDS), sleeps, at_least(command_ps));
    }
    if (trace->has_video) {
        if (!times_keep(&story->times, wakes, SIGNALS_START, at_least(usual_gap_ps))) {
            (void)times_keep(&story->times, wakes, sleeps, frames);
            (void)times_keep(&story->times, wakes, SIGNALS_STOP, frames);
        }
        (void)times_keep(&story->times, SIGNALS_START, sleeps, frames);
    }
}

/* A rule's logic level holds under the signals. */
static void follow_video(sequence *story, const rule_spec *rule)
{
    const definition *defined = rule->defined;
    const plan *trace = story->trace;
    if (rule->what->kind == DIMENSION_LOGIC && defined->during == WHILE_SIGNALS &&
        story->moving & defined->from.pins) {
        keep_level(story, defined->from.pins, defined_limits(trace, rule, NAN, false).min > 0,
                   SIGNALS_START, SIGNALS_STOP);
    }
}

/* A wait for an edge of the bus is met by the first transfer. */
static void follow_bus(sequence *story, const rule_spec *rule)
{
    const definition *defined = rule->defined;
    const uint64_t bus = spec_bus_pins(story->trace->spec);
    if (defined->shape == CHECK_SPAN && defined->to.pins & bus & ~story->moving &&
        defined->from.pins & story->moving & ~bus && story->first[COMMANDS] != NO_EVENT) {
        (void)times_keep(&story->times, sequence_edge(story, defined->from), story->first[COMMANDS],
                         at_least(limits_of(story, rule, false).min + command_ps));
    }
}

void sequence_complete(sequence *story)
{
    const plan *trace = story->trace;
    const panel_spec *spec = trace->spec;
    follow_power(story);
    keep_awake(story, ROLE_RESET);
    keep_awake(story, ROLE_STANDBY);
    for (size_t i = 0; i < spec->rule_count; i++) {
        if (spec->rules[i].defined) {
            follow_bus(story, &spec->rules[i]);
        }
        if (spec->rules[i].defined && trace->has_video) {
            follow_video(story, &spec->rules[i]);
        }
    }
    const int count = story->times.count;
    mend_rules(story);
    if (story->times.count > count) {
        follow_power(story);
        mend_rules(story);
    }
    for (int i = SIGNALS_STOP + 1; i < story->times.count && !story->stops; i++) {
        /* A wait before the signals start makes the trace no larger. */
        if (trace->request.target.rule && !story->relates_signals) {
            const double slope_ps = trace->slope.pin ? (double)volts_slope_time(trace) : 0;
            (void)times_keep(&story->times, i, SIGNALS_START, at_least(command_ps + slope_ps));
        }
        (void)times_keep(&story->times, i, SIGNALS_STOP, at_least(0));
    }
}

void sequence_spread(sequence *story)
{
    event_times *times = &story->times;
    const size_t count = times->gap_count;
    for (size_t i = 0; i < count; i++) {
        const time_gap gap = times->gaps[i];
        if (gap.ps >= 0 && gap.earlier != TIME_ZERO) {
            (void)times_keep(times, gap.earlier, gap.later,
                             at_least((double)gap.ps + fmax((double)gap.ps / 64, usual_gap_ps)));
        }
    }
    mend_rules(story);
    const panel_spec *spec = story->trace->spec;
    /* Mending one moves others, whose times are not fixed until they are mended too. */
    for (size_t i = 0; i < 2 * spec->rule_count && story->trace->has_video; i++) {
        mend_meetings(story, &spec->rules[i % spec->rule_count]);
    }
}
