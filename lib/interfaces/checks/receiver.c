/* The rules that a panel file defines. It is no chip: it watches pins, and hears what the other
 * receivers and the analog front end have found.
 *
 *                            +-----------+     +--------+     +----------+
 *              any pins ====>| stretches |---->| spans  |---->|          |
 *           video clock ---->| pace      |---->|        |     | readings |--> measures
 *   lines, frames, commands ------------------>| levels |---->|          |
 *   crossings, points in volts --------------->|        |     +----------+
 *                                              +--------+
 *
 * It takes each run after the other receivers, so that it can put their news in its place among
 * the samples. It judges whether or not the panel is powered and awake. */
#include "interfaces/checks/interface.h"
#include "interfaces/checks/level.h"
#include "interfaces/checks/span.h"

#include <stdlib.h>

typedef struct check {
    readings out;
    size_t index; /* among the panel's rules */
    uint64_t pins;
    bool is_level;
    span interval;
    level_check level;
    const struct check *next_timed;
} check;

typedef struct {
    model *panel;
    check *rules, *end; /* those whose pins are bound */
    const check *timed; /* a list of those that can be overdue */
    bool hears_lines, hears_frames;
    uint64_t alone; /* pins whose changes are taken one at a time */
    size_t taken;   /* samples of the model's run */
    stretch part;
    pace video;

    bool sleep_out;
    uint64_t restarts; /* pins whose rise puts the chip to sleep, if a rule asks */

    bool selected;
    condition_kind direction; /* of the transfer so far; WHILE_ALWAYS if it is not known */
    int64_t direction_ps;     /* since when */
    int64_t told_ps;          /* until when */
} monitor;

/* Under `read` and `write`, all of a transfer is measured, and its direction decides later. */
static bool holds_at(const monitor *self, const check *rule, const pin_levels *pins)
{
    const definition *defined = rule->out.defined;
    switch (defined->during) {
    case WHILE_ALWAYS:
        return true;
    case WHILE_HIGH:
    case WHILE_LOW:
        return is_at(pins, defined->during_pin, defined->during == WHILE_HIGH);
    case WHILE_SIGNALS:
        return self->video.running;
    case WHILE_SLEEP_OUT:
        return self->sleep_out;
    default:
        return self->selected;
    }
}

static bool holds_now(const monitor *self, const check *rule)
{
    return holds_at(self, rule, &self->part.after);
}

static moment moment_now(const monitor *self, int64_t time_ps, uint64_t pins)
{
    return pace_moment(&self->video, &self->video.now, time_ps, lowest_bit(pins));
}

static void begin(const monitor *self, check *rule, int64_t time_ps)
{
    if (rule->is_level) {
        level_begin(&rule->level, &self->part.after, time_ps);
    } else {
        span_begin(&rule->interval, moment_now(self, time_ps, 0));
    }
}

static void interrupt(const monitor *self, check *rule, int64_t time_ps)
{
    if (rule->is_level) {
        level_end(&rule->level, time_ps);
    } else {
        span_interrupt(&rule->interval, moment_now(self, time_ps, 0));
    }
}

/* ---- Events that are not in the samples. ---- */

static bool is_event(const trigger *event, trigger_kind kind, int code)
{
    return event->kind == kind && (event->code == code || event->code == ANY_COMMAND);
}

static void announce(monitor *self, trigger_kind kind, int code, int64_t time_ps, bool is_sure)
{
    const moment at = moment_now(self, time_ps, 0);
    for (check *rule = self->rules; rule < self->end; rule++) {
        span *interval = &rule->interval;
        const bool holds = holds_now(self, rule);
        if (kind == ON_FRAME && leaves_out_blanking(rule->out.defined, self->panel->spec)) {
            span_resume(interval);
        }
        if (kind == ON_SIGNALS_STOP) {
            span_catch_up(interval, at);
        }
        const bool is_to = holds && is_event(&rule->out.defined->to, kind, code);
        if (is_to && interval->closes_first) {
            span_to(interval, at, &self->part.after, is_sure);
        }
        if (is_event(&rule->out.defined->from, kind, code)) {
            span_from(interval, at, holds);
        }
        if (is_to && !interval->closes_first) {
            span_to(interval, at, &self->part.after, is_sure);
        }
    }
}

static void stop_signals(monitor *self, bool is_sure)
{
    announce(self, ON_SIGNALS_STOP, 0, self->video.edge_ps, is_sure);
    for (check *rule = self->rules; rule < self->end; rule++) {
        if (rule->out.defined->during != WHILE_SIGNALS) {
            continue;
        }
        if (rule->is_level) {
            level_signals_stop(&rule->level);
        } else {
            interrupt(self, rule, self->video.edge_ps);
            span_signals_end(&rule->interval);
        }
        rule->out.unconfirmed.count = 0;
    }
    pace_stop(&self->video);
}

static void notice_stop(monitor *self, int64_t time_ps)
{
    if (time_ps > pace_deadline(&self->video)) {
        stop_signals(self, true);
    }
}

static void confirm_direction(monitor *self)
{
    for (check *rule = self->rules; rule < self->end; rule++) {
        const condition_kind during = rule->out.defined->during;
        if (during >= WHILE_READ) {
            readings_confirm(&rule->out,
                             during == self->direction ? self->direction_ps : INT64_MAX);
        }
    }
}

static void select_bus(monitor *self, bool selected, int64_t time_ps)
{
    for (check *rule = self->rules; rule < self->end; rule++) {
        if (rule->out.defined->during >= WHILE_READ && self->selected) {
            interrupt(self, rule, time_ps);
        }
    }
    confirm_direction(self);
    self->selected = selected;
    self->direction = WHILE_ALWAYS;
    self->told_ps = time_ps;
    for (check *rule = self->rules; rule < self->end; rule++) {
        if (rule->out.defined->during >= WHILE_READ && selected) {
            begin(self, rule, time_ps);
        }
    }
}

static void set_sleep_out(monitor *self, bool sleep_out, int64_t time_ps)
{
    for (check *rule = self->rules; rule < self->end && sleep_out != self->sleep_out; rule++) {
        if (rule->out.defined->during == WHILE_SLEEP_OUT && !sleep_out) {
            interrupt(self, rule, time_ps);
        } else if (rule->out.defined->during == WHILE_SLEEP_OUT) {
            begin(self, rule, time_ps);
        }
    }
    self->sleep_out = sleep_out;
}

static void hear_command(monitor *self, int code, int64_t time_ps)
{
    if (code == SLEEP_OUT) {
        set_sleep_out(self, true, time_ps);
    }
    announce(self, ON_COMMAND, code, time_ps, true);
    if (code == SLEEP_IN || code == SOFTWARE_RESET) {
        set_sleep_out(self, false, time_ps);
    }
}

static void hear_direction(monitor *self, condition_kind direction, int64_t time_ps)
{
    if (direction != self->direction) {
        self->direction = direction;
        self->direction_ps = self->told_ps;
    }
    self->told_ps = time_ps;
    confirm_direction(self);
}

static void hear_crossing(monitor *self, check *rule, crossing_kind kind, int64_t time_ps)
{
    span *interval = &rule->interval;
    const definition *defined = rule->out.defined;
    if (kind == CROSSED_FROM) {
        span_from(interval, moment_now(self, time_ps, defined->from.pins), holds_now(self, rule));
    } else if (kind != CROSSED_TO) {
        interval->from_has_come = kind == BEGAN_PAST_FROM;
        if (is_slope(defined)) {
            span_resume(interval); /* a dip that comes back is no edge */
        }
    } else if (holds_now(self, rule)) {
        span_to(interval, moment_now(self, time_ps, defined->to.pins), &self->part.after, true);
    }
}

static void hear_volts(monitor *self, news_kind kind, int code, int64_t time_ps)
{
    for (check *rule = self->rules; rule < self->end; rule++) {
        if (kind == NEWS_CROSSING && rule->index == (size_t)code / CROSSING_KINDS) {
            hear_crossing(self, rule, (crossing_kind)(code % CROSSING_KINDS), time_ps);
        } else if (kind == NEWS_POINT && rule->level.in_volts && rule->level.pin == code) {
            level_point(&rule->level, time_ps, holds_now(self, rule));
        }
    }
}

/* ---- Samples. ---- */

static void follow_rule(monitor *self, check *rule, bool was_running)
{
    stretch *part = &self->part;
    const definition *defined = rule->out.defined;
    const bool on_signals = defined->during == WHILE_SIGNALS;
    if (on_signals && part->moved & self->video.clock && rule->out.unconfirmed.count) {
        rule->interval.outlasting.time_ps = NEVER;
        readings_confirm(&rule->out, NEVER);
    }
    if (rule->out.unscaled.count) {
        readings_scale(&rule->out);
    }
    if ((defined->from.samples || defined->to.samples) && !self->panel->video_listens) {
        span_resume(&rule->interval); /* a panel that sleeps samples nothing */
        return;
    }
    const bool starts = on_signals && self->video.running && !was_running;
    if (!(part->moved & rule->pins) && !rule->is_level && !starts) {
        return;
    }
    const bool held = on_signals ? was_running : holds_at(self, rule, &part->before);
    const uint64_t holds = defined->during_pin     ? stretch_levels(part, defined->during_pin,
                                                                    defined->during == WHILE_HIGH)
                           : holds_now(self, rule) ? part->all
                                                   : 0;
    if (rule->is_level) {
        level_follow(&rule->level, part, holds, held);
    } else {
        span_follow(&rule->interval, part, holds, held);
    }
}

/* A panel that sleeps sees no lines. */
static void end_lines(monitor *self, int64_t time_ps)
{
    for (check *rule = self->rules; rule < self->end; rule++) {
        if (is_line_length(rule->out.defined)) {
            interrupt(self, rule, time_ps);
        }
    }
}

static void take_samples(monitor *self, size_t end)
{
    const model *panel = self->panel;
    pace *video = &self->video;
    /* The pins that steer the model move only at the first sample of a run. */
    const size_t last = self->part.watched & ~panel->steering ? end : end > 0;
    while (self->taken < last) {
        const panelsim_sample *samples = panel->run + self->taken;
        notice_stop(self, samples->time_ps);
        if (self->hears_lines && !panel->video_listens) {
            end_lines(self, samples->time_ps);
        }
        const bool was_running = video->running;
        const bool steady =
            was_running && video->doubtful_ps == NEVER && video->first_rises[1] != NEVER;
        stretch_take(&self->part, samples, last - self->taken, pace_earliest_deadline(video),
                     (steady ? 0 : video->clock) | self->alone);
        self->taken += (size_t)self->part.count;
        const int64_t start_ps = pace_follow(video, &self->part);
        for (check *rule = self->rules; rule < self->end; rule++) {
            follow_rule(self, rule, was_running);
        }
        if (self->part.moved & self->restarts & self->part.after.high) {
            set_sleep_out(self, false, samples->time_ps);
        }
        if (start_ps != NEVER) {
            announce(self, ON_SIGNALS_START, 0, start_ps, true);
        }
    }
}

static void follow(void *state)
{
    monitor *self = state;
    if (self->rules != self->end) {
        take_samples(self, self->panel->run_count);
        self->taken = 0;
    }
}

/* The video input may tell of a time before the run, whose first sample has come all the same. */
static void catch_up(monitor *self, int64_t time_ps, bool of_video)
{
    const model *panel = self->panel;
    size_t end = self->taken;
    while (end < panel->run_count && (panel->run[end].time_ps <= time_ps || (of_video && !end))) {
        end++;
    }
    take_samples(self, end);
    notice_stop(self, time_ps);
}

static void hear(void *state, news_kind kind, int code, int64_t time_ps)
{
    monitor *self = state;
    const bool of_video = kind == NEWS_LINE || kind == NEWS_FRAME;
    if (self->rules == self->end || time_ps > self->panel->to_ps ||
        (of_video && !(kind == NEWS_LINE ? self->hears_lines : self->hears_frames))) {
        return;
    }
    catch_up(self, time_ps - (kind == NEWS_SELECT), of_video);
    if (of_video) {
        pace_hear(&self->video, kind, time_ps);
        announce(self, kind == NEWS_LINE ? ON_LINE : ON_FRAME, 0, time_ps, true);
    } else if (kind == NEWS_COMMAND) {
        hear_command(self, code, time_ps);
    } else if (kind == NEWS_SELECT || kind == NEWS_DESELECT) {
        select_bus(self, kind == NEWS_SELECT, time_ps);
    } else if (kind == NEWS_READ || kind == NEWS_WRITE) {
        hear_direction(self, kind == NEWS_READ ? WHILE_READ : WHILE_WRITE, time_ps);
    } else {
        hear_volts(self, kind, code, time_ps);
    }
}

/* ---- The receiver. ---- */

static void resume(void *state, const panelsim_sample *levels)
{
    monitor *self = state;
    stretch_resume(&self->part, levels);
    pace_resume(&self->video, levels->time_ps);
    for (check *rule = self->rules; rule < self->end; rule++) {
        span_resume(&rule->interval);
        level_resume(&rule->level);
        if (holds_now(self, rule)) {
            begin(self, rule, levels->time_ps);
        }
    }
}

static void stop(void *state, int64_t time_ps, stop_cause cause)
{
    monitor *self = state;
    pace *video = &self->video;
    if (cause == STOP_PANEL_SLEEPS) {
        return;
    }
    const int64_t frame_so_far_ps = video->frame_ps == NEVER ? 0 : video->edge_ps - video->frame_ps;
    notice_stop(self, time_ps);
    /* A bench may end a little after its clock, which then has not stopped too early. */
    if (video->running && pace_is_silent(video, time_ps)) {
        stop_signals(self, false);
    }
    for (check *rule = self->rules; rule < self->end; rule++) {
        const bool on_signals = rule->out.defined->during == WHILE_SIGNALS;
        if (rule->is_level) {
            level_catch_up(&rule->level, time_ps + 1, holds_now(self, rule));
            level_finish(&rule->level, &self->part.after, time_ps);
        }
        if (holds_now(self, rule)) {
            interrupt(self, rule, on_signals ? video->edge_ps : time_ps);
        }
        span_signals_end(&rule->interval);
        span_finish(&rule->interval, time_ps);
    }
    confirm_direction(self);
    for (check *rule = self->rules; rule < self->end; rule++) {
        readings_finish(&rule->out, frame_so_far_ps);
    }
}

static const measure *find_overdue(const void *state, int64_t time_ps, const bool *among)
{
    const monitor *self = state;
    for (const check *rule = self->timed; rule; rule = rule->next_timed) {
        if (span_is_overdue(&rule->interval, time_ps) && holds_now(self, rule) &&
            among[rule->out.of->rule->slot]) {
            return rule->out.of;
        }
    }
    return NULL;
}

static uint64_t video_clock_pins(const model *panel)
{
    return spec_mask(panel->spec, spec_video(panel->spec)->clock);
}

static bool can_see(const model *panel, uint64_t driven, const trigger *event)
{
    const panel_spec *spec = panel->spec;
    return driven & (event->pins                 ? event->pins
                     : event->kind == ON_COMMAND ? spec_bus_pins(spec)
                                                 : video_clock_pins(panel));
}

/* A pin that only rules look at has no level unless the trace, a tie or the file gives it one. */
static uint64_t pins_without_level(const model *panel)
{
    const panel_spec *spec = panel->spec;
    uint64_t pins = 0;
    for (size_t i = 0; i < spec->pin_count; i++) {
        if (spec->pin_roles[i] >= FIRST_OPEN_ID && !spec->has_default[i]) {
            pins |= bit_mask(spec->pins[i].bit, spec->pins[i].width);
        }
    }
    return pins & ~(panel->driven | panel->tied);
}

static bool can_judge(const model *panel, const rule_spec *rule)
{
    const definition *defined = rule->defined;
    const int pairs = panel->spec->pair_count;
    const uint64_t driven = panel->driven | (panel->driven >> pairs & bit_mask(0, pairs));
    if (defined->during_pin & pins_without_level(panel) ||
        (counts_in_video(rule->what->kind) && !(driven & video_clock_pins(panel)))) {
        return false;
    }
    if (rule->what->origin == FROM_VOLTS) {
        return panel->in_volts & defined->from.pins;
    }
    if (defined->shape == CHECK_LEVEL) {
        return (driven | panel->tied) & defined->from.pins;
    }
    return can_see(panel, driven, &defined->from) && can_see(panel, driven, &defined->to);
}

static void add_rule(monitor *self, size_t index)
{
    model *panel = self->panel;
    const rule_spec *spec = &panel->spec->rules[index];
    const definition *defined = spec->defined;
    const dimension kind = spec->what->kind;
    check *rule = self->end++;
    rule->out.defined = defined;
    rule->out.kind = kind;
    rule->out.counts = counts_real_cycles(panel->spec, spec);
    rule->out.of = model_measure(panel, spec->measures);
    rule->out.video = &self->video;
    rule->index = index;
    rule->pins = defined->from.pins | defined->to.pins | defined->during_pin;
    rule->is_level = defined->shape == CHECK_LEVEL;
    rule->interval.out = rule->level.out = &rule->out;
    span_start(&rule->interval, panel);
    span_resume(&rule->interval);
    level_resume(&rule->level);
    if (span_can_be_overdue(&rule->interval)) {
        rule->next_timed = self->timed;
        self->timed = rule;
        panel->find_overdue = find_overdue;
        panel->overdue_user = self;
    }
    self->hears_lines |= names_event(defined, ON_LINE, ON_FRAME) || kind == DIMENSION_LINES ||
                         kind == DIMENSION_FRAMES;
    self->video.counts_cycles |= counts_in_video(kind);
    if (names_event(defined, ON_SIGNALS_START, ON_SIGNALS_STOP) ||
        defined->during == WHILE_SIGNALS || counts_in_video(kind) ||
        (is_line_length(defined) && rule->interval.can_overrun)) {
        self->video.clock = video_clock_pins(panel);
    }
    /* The length of a frame tells a clock that rests from one that has stopped. */
    self->hears_frames = self->hears_lines || self->video.clock;
    if (defined->during == WHILE_SLEEP_OUT) {
        self->restarts = spec_mask(panel->spec, ROLE_RESET) | spec_mask(panel->spec, ROLE_SUPPLY);
    }
    self->alone |= self->restarts | (is_line_length(defined) ? defined->during_pin : 0);
    self->part.watched |= rule->pins | self->video.clock | self->restarts;
}

static int start(void *state, model *panel, panelsim_error *error)
{
    monitor *self = state;
    const panel_spec *spec = panel->spec;
    self->panel = self->video.panel = panel;
    pace_resume(&self->video, NEVER);
    if (spec->defined_count == 0) {
        return 0;
    }
    self->rules = self->end = calloc(spec->defined_count, sizeof *self->rules);
    if (!self->rules) {
        return error_no_memory(error);
    }
    for (size_t i = 0; i < spec->rule_count; i++) {
        if (spec->rules[i].defined && can_judge(panel, &spec->rules[i])) {
            add_rule(self, i);
        }
    }
    for (const panelsim_pin *pin = spec->pins; pin < spec->pins + spec->pin_count; pin++) {
        const uint64_t bits = pin->may_be_open ? bit_mask(pin->bit, pin->width) : 0;
        self->part.may_be_open |= bits;
        self->part.open_high |= pin->default_level ? bits : 0;
    }
    self->part.supplies = (spec->rails | spec_mask(spec, ROLE_SUPPLY)) & ~self->part.may_be_open;
    return 0;
}

static void release(void *state)
{
    free(((monitor *)state)->rules);
}

const receiver_type checks_receiver = {.size = sizeof(monitor),
                                       .start = start,
                                       .resume = resume,
                                       .follow = follow,
                                       .stop = stop,
                                       .hear = hear,
                                       .release = release};
