#include "bridge/bridge.h"

#include "bridge/cycle_timer.h"
#include "bridge/instances.h"
#include "bridge/interrupts.h"

#include <panelsim/replay.h>

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DEFAULT_FOLDER "panelsim-out"
#define LIST_SEPARATORS " ,\t\n"

/* No design's delta cycles change a panel's pins this often. */
enum { MOST_CHANGES_AT_ONE_TIME = 10000 };

struct bridge {
    listed_instance entry; /* first, so that it converts to the bridge */
    char instance[512];
    panelsim_replay *replay; /* it holds the options and the panel; NULL if that is borrowed */
    panelsim *panel;
    char folder[FOLDER_BYTES];
    bool writes_no_frames, stops_on_violation;
    int64_t (*now_ps)(void *user);
    void *clock_user;

    cycle_timer timer;
    feeder feed;
    message_queue messages;
    panelsim_sample ports, outputs;
    panelsim_sample newest; /* the ports, also after the end */
    int frames, changes_at_this_time;
    bool sampled, violated, failed, ended;
    const char *untimed_rule; /* it was violated in times that the timer made up */
    panelsim_error error;
};

static void give_up(bridge *self)
{
    self->ended = self->failed = true;
    if (self->replay) {
        instances_record_status(STATUS_CANNOT_RUN);
    }
}

void bridge_fail(bridge *self, const char *cause)
{
    if (self && !self->ended) {
        messages_add(&self->messages, SEVERITY_FATAL, "%s: %s", self->instance, cause);
        give_up(self);
    }
}

static bool succeeded(bridge *self, int status)
{
    if (status != 0) {
        bridge_fail(self, self->error.text);
    }
    return status == 0;
}

static void end_at_exit(listed_instance *entry)
{
    bridge *self = (bridge *)entry;
    bridge_finish(self, self->now_ps ? self->now_ps(self->clock_user) : 0);
    const char *text;
    while (bridge_take_message(self, &text) != SEVERITY_NONE) {
        puts(text);
    }
    if (!self->panel) {
        panelsim_replay_get_panel(self->replay, NULL); /* removes an earlier run's reports */
    }
    /* A run that failed still has frames on their way to the disk. The bridge itself stays, since a
     * destructor that runs after this may call in. */
    panelsim_replay_close(self->replay);
    self->replay = NULL;
    self->panel = NULL;
    instances_leave(entry);
}

bridge *bridge_borrow(const char *instance, panelsim *panel)
{
    bridge *self = calloc(1, sizeof *self);
    if (self) {
        snprintf(self->instance, sizeof self->instance, "%s", instance);
        self->panel = panel;
        self->outputs = feeder_get_outputs(&self->feed);
    }
    return self;
}

bridge *bridge_open(const char *instance, const char *panel)
{
    bridge *self = bridge_borrow(instance, NULL);
    if (!self || !(self->replay = panelsim_replay_open(NULL))) {
        free(self);
        instances_record_status(STATUS_CANNOT_RUN);
        return NULL;
    }
    self->entry.at_exit = end_at_exit;
    instances_join(&self->entry);
    interrupts_watch();
    panelsim_replay_mark_wrapper(self->replay);
    succeeded(self, panelsim_replay_set(self->replay, "panel", panel, &self->error));
    return self;
}

void bridge_close(bridge *self)
{
    if (!self) {
        return;
    }
    if (self->replay) {
        instances_leave(&self->entry);
        panelsim_replay_close(self->replay);
    } else {
        panelsim_on_violation(self->panel, NULL, NULL);
    }
    messages_release(&self->messages);
    free(self);
}

void bridge_add_port(bridge *self, const char *pin, int position, int width, bool drives)
{
    if (self && !self->ended) {
        succeeded(self, feeder_add_port(&self->feed, pin, position, width, drives, &self->error));
    }
}

static int set_one(bridge *self, const char *name, const char *value)
{
    if (strcmp(name, "connect") == 0) {
        return feeder_insist(&self->feed, value, &self->error);
    }
    if (strcmp(name, "stop") == 0) {
        self->stops_on_violation = strcmp(value, "true") == 0;
        return 0;
    }
    if (strcmp(name, "clock-period") == 0) {
        return cycle_timer_set_period(&self->timer, value, &self->error);
    }
    if (strcmp(name, "output") == 0) {
        int length = snprintf(self->folder, sizeof self->folder, "%s", value);
        return length < FOLDER_BYTES
                   ? 0
                   : usage_error(&self->error, "OUT_DIR is longer than the limit of %d bytes",
                                 FOLDER_BYTES - 1);
    }
    if (strcmp(name, "frames") == 0) {
        self->writes_no_frames = strcasecmp(value, "none") == 0;
    }
    return panelsim_replay_set(self->replay, name, value, &self->error);
}

static void set_each(bridge *self, const char *name, const char *list)
{
    char *words = strdup(list), *rest = NULL;
    if (!words) {
        bridge_fail(self, "out of memory");
        return;
    }
    const char *word = strtok_r(words, LIST_SEPARATORS, &rest);
    while (word && succeeded(self, set_one(self, name, word))) {
        word = strtok_r(NULL, LIST_SEPARATORS, &rest);
    }
    free(words);
}

void bridge_set(bridge *self, const char *name, const char *value)
{
    if (!self || !*value) {
        return;
    }
    if (self->ended) {
        if (strcmp(name, "json") == 0 || strcmp(name, "junit") == 0 || strcmp(name, "html") == 0) {
            panelsim_replay_set(self->replay, name, value, NULL); /* for end_at_exit() */
        }
        return;
    }
    const panelsim_replay_option *option = panelsim_replay_find_option(name, NULL);
    if (option ? option->repeats : strcmp(name, "connect") == 0) {
        set_each(self, name, value);
    } else {
        succeeded(self, set_one(self, name, value));
    }
}

void bridge_set_clock(bridge *self, int64_t (*now_ps)(void *user), void *user)
{
    if (self) {
        self->now_ps = now_ps;
        self->clock_user = user;
    }
}

static void count_frame(const panelsim_frame *frame, void *user)
{
    bridge *self = user;
    self->frames += frame->complete;
}

static bool times_control_pins(const panelsim_rule *rule)
{
    const size_t length = strlen(rule->unit);
    const bool in_time = length >= 1 && length <= 2 && rule->unit[length - 1] == 's';
    return in_time && (strncmp(rule->id, "spi.", strlen("spi.")) == 0 ||
                       strncmp(rule->id, "power.", strlen("power.")) == 0);
}

/* Notes a failed rule whose times the timer made up. */
static bool note_untimed(bridge *self, const panelsim_rule *rule)
{
    const bool untimed = self->timer.outran_clock && times_control_pins(rule);
    self->untimed_rule = untimed && !self->untimed_rule ? rule->id : self->untimed_rule;
    return untimed;
}

/* An interval's violation comes only with its end, which a bench might wait for in vain. */
__attribute__((cold)) static void report_overdue(bridge *self, const panelsim_rule *rule,
                                                 int64_t time_ps)
{
    if (!note_untimed(self, rule)) {
        self->violated = true;
        messages_add(&self->messages, SEVERITY_ERROR,
                     "%s: %s at %" PRId64
                     ".%03d ns: an interval is past its limit, and has not ended",
                     self->instance, rule->id, time_ps / 1000, (int)(time_ps % 1000));
    }
}

static void queue_violation(const panelsim_violation *violation, void *user)
{
    bridge *self = user;
    if (!violation->warning && note_untimed(self, violation->rule)) {
        return;
    }
    self->violated |= !violation->warning;
    messages_add_violation(&self->messages, self->instance, violation);
}

/* Several panels that name no folder get one each, named after their instances. */
static int choose_folder(bridge *self)
{
    if (!*self->folder && instances_has_several()) {
        snprintf(self->folder, sizeof self->folder, DEFAULT_FOLDER "/%s", self->instance);
        for (char *at = self->folder + sizeof DEFAULT_FOLDER; *at; at++) {
            if (!isalnum((unsigned char)*at) && !(*at == '.' && isalnum((unsigned char)at[-1]))) {
                *at = '_';
            }
        }
    }
    const char *folder = *self->folder ? self->folder : DEFAULT_FOLDER;
    if (!self->writes_no_frames && !instances_claim_folder(&self->entry, folder)) {
        return usage_error(&self->error, "another panel writes to %s; give each its own OUT_DIR",
                           folder);
    }
    return panelsim_replay_set(self->replay, "output", folder, &self->error);
}

static int open_panel(bridge *self)
{
    if (self->replay) {
        if (choose_folder(self) != 0 ||
            !(self->panel = panelsim_replay_get_panel(self->replay, &self->error))) {
            return self->error.code;
        }
        panelsim_on_frame(self->panel, count_frame, self);
    }
    panelsim_on_violation(self->panel, queue_violation, self);
    if (feeder_set_panel(&self->feed, self->panel, &self->error) != 0) {
        return self->error.code;
    }
    if (!bridge_counts_cycles(self)) {
        return 0;
    }
    const int status = panelsim_add_flags(self->panel, PANELSIM_CLOCKED, &self->error);
    return status ? status : cycle_timer_start(&self->timer, &self->feed, &self->error);
}

static int refuse_untimed_rule(bridge *self)
{
    if (!self->untimed_rule) {
        return 0;
    }
    const char *id = self->untimed_rule;
    return usage_error(&self->error,
                       "%s cannot be judged by CLOCK_PERIOD_PS: its pins changed faster than the "
                       "video clock, or while that stood still\n"
                       "advance the simulation's time, or set WAIVE to \"%.*s.*\"",
                       id, (int)strcspn(id, "."), id);
}

/* The panel opens once time has moved, since only then have all the instances been seen. */
static int feed(bridge *self, const port_state *state)
{
    if (!self->feed.panel && self->sampled && state->ports.time_ps > self->ports.time_ps &&
        open_panel(self) != 0) {
        return self->error.code;
    }
    if (state->ports.time_ps > PANELSIM_MAX_TIME_PS) {
        return usage_error(&self->error, "the time is past 26 days; has the bench no timescale?");
    }
    self->sampled = true;
    const int status = feeder_feed(&self->feed, state, &self->error);
    if (status != 0) {
        return status;
    }
    const bool time_moved = state->ports.time_ps > self->ports.time_ps;
    const panelsim_rule *late =
        time_moved && !self->violated ? panelsim_find_overdue(self->feed.panel) : NULL;
    if (late) {
        report_overdue(self, late, state->ports.time_ps);
    }
    return refuse_untimed_rule(self);
}

/* A simulator stops only at the end of a time step, and a harness may not ask whether to. */
static void check_time_moves(bridge *self, const panelsim_sample *ports)
{
    const bool changed = changed_bits(ports, &self->newest);
    self->changes_at_this_time =
        ports->time_ps > self->newest.time_ps ? 0 : self->changes_at_this_time + changed;
    self->newest = *ports;
    if (changed && self->changes_at_this_time == MOST_CHANGES_AT_ONE_TIME) {
        succeeded(self, usage_error(&self->error,
                                    "the simulation's time does not advance: the pins changed %d "
                                    "times at %" PRId64 " ps\na delay under the timescale's "
                                    "precision is 0, and a C++ harness must call timeInc() "
                                    "unless the panel's CLOCK_PERIOD_PS is set",
                                    MOST_CHANGES_AT_ONE_TIME, ports->time_ps));
    } else if (self->changes_at_this_time == 2 * MOST_CHANGES_AT_ONE_TIME && self->replay) {
        exit(STATUS_CANNOT_RUN);
    }
}

static void stop_at_violation(bridge *self)
{
    panelsim_mark_interrupted(self->panel);
    bridge_finish(self, 0);
    messages_add(&self->messages, SEVERITY_FATAL, "%s: stopped at the first violation",
                 self->instance);
}

static int take_sample(bridge *self, const port_state *state)
{
    int frames_before = self->frames, requests = 0;
    check_time_moves(self, &state->ports);
    if (!self->ended && succeeded(self, feed(self, state))) {
        uint64_t changed = changed_bits(&self->ports, &state->ports);
        self->ports = state->ports;
        if (changed & self->feed.used & ~self->feed.video) {
            panelsim_sample outputs = feeder_get_outputs(&self->feed);
            requests = BRIDGE_SETTLE | (changed_bits(&outputs, &self->outputs) ? BRIDGE_NEWS : 0);
            self->outputs = outputs;
        }
        if (self->violated && self->stops_on_violation) {
            stop_at_violation(self);
        } else if (self->replay && interrupts_seen() == INTERRUPT_MUST_STOP) {
            bridge_finish(self, 0);
            messages_add(&self->messages, SEVERITY_FATAL, "%s: stopped by a signal",
                         self->instance);
        }
    }
    bool news = self->frames != frames_before || messages_waiting(&self->messages);
    return requests | (news ? BRIDGE_NEWS : 0);
}

bool bridge_counts_cycles(const bridge *self)
{
    return self && self->timer.period_ps > 0;
}

int bridge_sample(bridge *self, const port_state *state)
{
    if (!self) {
        return BRIDGE_NEWS;
    }
    if (!bridge_counts_cycles(self) || self->ended) {
        return take_sample(self, state);
    }
    if (!self->feed.panel && cycle_timer_sees_toggle(&self->timer, state)) {
        succeeded(self, open_panel(self));
    }
    port_state stamped[2];
    const size_t count = cycle_timer_stamp(&self->timer, state, stamped);
    int requests = 0;
    for (size_t i = 0; i < count; i++) {
        requests |= take_sample(self, &stamped[i]);
    }
    return requests;
}

severity bridge_take_message(bridge *self, const char **text)
{
    if (!self) {
        *text = "panelsim: out of memory";
        return SEVERITY_FATAL;
    }
    if (self->messages.out_of_memory) {
        give_up(self); /* the simulator is about to stop, perhaps with a status of 0 */
    }
    return messages_take(&self->messages, text);
}

int bridge_count_frames(const bridge *self)
{
    return self ? self->frames : 0;
}

bool bridge_has_failed(const bridge *self)
{
    return !self || self->violated || self->failed;
}

panelsim_level bridge_get_output(const bridge *self, int position)
{
    return self && position >= 0 && position < FEEDER_BITS ? level_at(&self->outputs, position)
                                                           : PANELSIM_Z;
}

static int queue_report(bridge *self)
{
    panelsim_report kind = panelsim_replay_get_printed_report(self->replay);
    char *report = panelsim_format_report(self->panel, kind, &self->error);
    if (!report) {
        return self->error.code;
    }
    int length = (int)strlen(report);
    length -= length > 0 && report[length - 1] == '\n';
    messages_add(&self->messages, SEVERITY_REPORT, "%s:\n%.*s", self->instance, length, report);
    panelsim_free(report);

    panelsim_verdict verdict = panelsim_get_verdict(self->panel);
    if (verdict != PANELSIM_PASS) {
        messages_add(&self->messages, SEVERITY_ERROR, "%s: the verdict is %s", self->instance,
                     panelsim_verdict_name(verdict));
    }
    self->failed |= verdict == PANELSIM_FAIL;
    instances_record_status((int)verdict);
    return 0;
}

void bridge_finish(bridge *self, int64_t end_ps)
{
    if (!self || self->ended || (!self->feed.panel && !succeeded(self, open_panel(self))) ||
        !succeeded(self, feeder_flush(&self->feed, &self->error))) {
        return;
    }
    if (bridge_counts_cycles(self) || end_ps < self->ports.time_ps) {
        end_ps = self->ports.time_ps;
    }
    if (self->replay && !(self->feed.left_low & self->feed.video & ~self->feed.left_out)) {
        panelsim_mark_video_unused(self->panel);
    }
    if (self->replay && interrupts_seen() != INTERRUPT_NONE) {
        panelsim_mark_interrupted(self->panel);
        instances_record_status(STATUS_CANNOT_RUN);
    }
    if (self->replay &&
        succeeded(self, panelsim_replay_finish(self->replay, end_ps, &self->error))) {
        succeeded(self, queue_report(self));
        succeeded(self, refuse_untimed_rule(self));
    }
    self->ended = true;
}

int64_t ticks_to_ps(uint64_t ticks, int exponent)
{
    uint64_t scale = 1;
    for (int i = abs(exponent); i > 0; i--) {
        scale *= 10;
    }
    if (exponent < 0) {
        return (int64_t)(ticks / scale + (ticks % scale >= scale / 2));
    }
    uint64_t ps;
    return __builtin_mul_overflow(ticks, scale, &ps) || ps > INT64_MAX ? INT64_MAX : (int64_t)ps;
}
