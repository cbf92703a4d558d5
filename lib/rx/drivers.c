/* A TFT panel with no timing controller: the pins of its source and gate drivers.
 *
 *                     +---------------+            +-------------+
 *     CPH1, CPH2 ---->|               |   CPV ---->|             |
 *            STH ---->|    source     |  STV1 ---->|    gate     |
 *     OR, OG, OB ====>|    driver     |  STV2 ---->|   driver    |
 *     ER, EG, EB ====>|               |    OE ---->|             |
 *            REV ---->|               |            +-------------+
 *      LOAD, POL ---->|               |                   | rows
 *                     +---------------+                   v
 *                             `------- columns ------> matrix
 *
 * Not modelled: what a flip-flop makes of a missed setup or hold (it takes the level just before
 * the edge), any effect of POL or STV2 on the picture, and X on a control pin, which is reported
 * and keeps the pin's last level. */
#include "core/error.h"
#include "rx/clock_monitor.h"
#include "rx/driver_timing.h"
#include "rx/matrix.h"
#include "rx/sampling.h"

#include <math.h>

enum { COLOURS = 3, LEVELS = 256, DOTS_PER_CLOCK = 2 };

/* The three buses of the odd dots, or of the even ones. */
typedef struct {
    uint64_t pins;
    int place; /* 0 left, 1 right */
    int shift[COLOURS];
    uint32_t mask[COLOURS];
    uint32_t colour[COLOURS][LEVELS];
} dot_bus;

/* The levels that one clock edge saw. */
typedef struct {
    uint64_t high, unknown;
} seen_levels;

/* CPH2, where it is a clock of its own. */
typedef struct {
    int64_t rise_ps, rise_clock;
    bool reported;
    bool early; /* it rose before its CPH1, and saw `dots` */
    seen_levels dots;
    int stage; /* what the last rise of CPH1 did, for a CPH2 that is late */
    seen_levels invert;
    uint64_t loads;
    gauge period;
} odd_clock;

enum { EVEN_DOTS, ODD_DOTS, START, LOAD, POLARITY, GATE_START, GATE_START_2, WINDOWS };

typedef struct {
    model *panel;
    uint64_t clock, clock_2, start, load, invert, polarity;
    uint64_t gate_clock, gate_start[GATE_STARTS], enable;
    uint64_t controls;   /* those from `start` on, but for `invert` */
    uint64_t gates_off;  /* `enable` at the level that holds the gates off */
    bool start_was_high; /* at the last clock edge */
    bool judged_a_frame;
    int width;

    input_pins inputs;
    stable_window windows[WINDOWS];
    odd_clock second;
    dot_bus odd, even;
    source_driver source;
    gate_driver gate;
    matrix pixels;
    driver_timing timing;
    clock_monitor monitor;
} drivers;

/* ---- Judging begins and breaks off ---- */

static bool counts_clocks(const drivers *self)
{
    return self->timing.pin.clock != NO_PIN;
}

static double longest_pause_ps(const drivers *self)
{
    const clock_monitor *monitor = &self->monitor;
    return monitor->period > 0 ? (double)monitor->pause_periods * (double)monitor->period
                               : INFINITY;
}

static bool clock_is_overdue(const drivers *self, int64_t time_ps)
{
    return counts_clocks(self) &&
           (double)(time_ps - self->monitor.rise_ps) > longest_pause_ps(self);
}

/* A capture that misses clock edges also misses STH, and a still coarser one whole pulses. What is
 * left can be judged as if the rest were not bound. */
static void drop_what_is_too_fast(drivers *self)
{
    timed_pins *pin = &self->timing.pin;
    if (!counts_clocks(self) || !clock_monitor_undersampled(&self->monitor)) {
        return;
    }
    if (self->pixels.in_frame) {
        (void)matrix_end_frame(&self->pixels, false);
    }
    self->pixels.screen = NULL;
    pin->clock = pin->start = NO_PIN;
    self->clock_2 = 0;
    const double shortest_load = measure_floor(model_measure(self->panel, LOAD_WIDTH)) *
                                 fmax(measure_floor(model_measure(self->panel, CLOCK_PERIOD)), 0);
    if (!(self->panel->resolution < shortest_load)) {
        *pin = (timed_pins){NO_PIN, NO_PIN, NO_PIN, NO_PIN, NO_PIN, {NO_PIN, NO_PIN}, NO_PIN};
        self->controls = 0;
    }
    timing_resume(&self->timing, self->timing.listening_ps, !self->gate.enabled);
}

static void begin_judging(drivers *self, int64_t from_ps)
{
    drop_what_is_too_fast(self);
    timing_begin(&self->timing, from_ps);
    if (counts_clocks(self)) {
        clock_monitor_judge(&self->monitor);
    }
    self->second.rise_clock = self->timing.clocks;
}

static void break_off(drivers *self, int64_t time_ps)
{
    timing_break_off(&self->timing, time_ps);
    self->second.rise_ps = NEVER;
}

/* ---- The source driver's clocks ---- */

static inline uint32_t dot_of(const drivers *self, const dot_bus *bus, seen_levels data,
                              seen_levels invert)
{
    if ((data.unknown & bus->pins) | (invert.unknown & self->invert)) {
        return PIXEL_UNKNOWN;
    }
    const uint64_t bits = data.high ^ -(uint64_t)((invert.high & self->invert) != 0);
    return bus->colour[0][bits >> bus->shift[0] & bus->mask[0]] |
           bus->colour[1][bits >> bus->shift[1] & bus->mask[1]] |
           bus->colour[2][bits >> bus->shift[2] & bus->mask[2]];
}

static void report_second_clock(drivers *self, int64_t time_ps)
{
    if (!self->second.reported) {
        observe_fault(model_measure(self->panel, CLOCK_RUNNING), true, time_ps,
                      lowest_bit(self->clock_2));
    }
    self->second.reported = true;
}

static inline void store_dots(drivers *self, int stage, seen_levels seen)
{
    uint32_t *pair = &self->source.line[stage * DOTS_PER_CLOCK];
    pair[self->even.place] = dot_of(self, &self->even, seen, seen);
    if (!self->clock_2) {
        pair[self->odd.place] = dot_of(self, &self->odd, seen, seen);
    } else if (self->second.early) {
        pair[self->odd.place] = dot_of(self, &self->odd, self->second.dots, seen);
    }
}

static inline void judge_clock_edge(drivers *self, int64_t time_ps, bool stores)
{
    uint64_t sampled = self->start | self->load | self->gate_clock | self->clock_2;
    window_edge(&self->windows[START], time_ps);
    window_edge(&self->windows[LOAD], time_ps);
    if (stores) {
        window_edge(&self->windows[EVEN_DOTS], time_ps);
        sampled |= self->windows[EVEN_DOTS].pins;
    }
    inputs_sampled(&self->inputs, sampled | (self->gate.selects ? self->enable : 0), time_ps);
    if (self->clock_2 &&
        self->timing.clocks - self->second.rise_clock > self->monitor.pause_periods + 1) {
        report_second_clock(self, time_ps);
    }
}

static inline void on_clock(drivers *self, int64_t time_ps)
{
    driver_timing *timing = &self->timing;
    const seen_levels seen = {self->inputs.high, self->inputs.unknown};
    const bool start = (seen.high & self->start) != 0;
    if (clock_monitor_rise(&self->monitor, time_ps)) {
        break_off(self, time_ps);
    }
    if (!counts_clocks(self)) {
        return;
    }
    if (timing->note_count > 0) {
        timing_flush(timing);
    }
    timing->clocks++;
    if (!timing->judging && timing->pin.start == NO_PIN) {
        begin_judging(self, time_ps);
    }
    if (start && !(self->start_was_high && timing->judging)) {
        timing_line_starts(timing, time_ps);
    }
    self->start_was_high = start;

    const int stage = source_clock(&self->source, start);
    if (stage != NO_STAGE) {
        store_dots(self, stage, seen);
    }
    if (timing->judging) {
        judge_clock_edge(self, time_ps, stage != NO_STAGE);
    }
    self->second.early = false;
    self->second.stage = stage;
    self->second.invert = seen;
    self->second.loads = self->source.loads;
}

static inline void judge_second_clock(drivers *self, int64_t time_ps, bool stores)
{
    odd_clock *second = &self->second;
    if (stores) {
        window_edge(&self->windows[ODD_DOTS], time_ps);
        inputs_sampled(&self->inputs, self->odd.pins, time_ps);
    }
    const int64_t period = time_ps - second->rise_ps;
    if (second->rise_ps < self->timing.judged_from_ps) {
        return;
    }
    if (period == second->period.value || (double)period <= longest_pause_ps(self)) {
        gauge_observe(&second->period, period, time_ps, self->clock_2);
    } else if (self->timing.clocks - second->rise_clock > 1) {
        /* Otherwise CPH1 paused as well, and that is reported once. */
        report_second_clock(self, time_ps);
    }
}

/* Each rise belongs to the nearest rise of CPH1, be that the last or the next. */
static inline void on_second_clock(drivers *self, int64_t time_ps)
{
    odd_clock *second = &self->second;
    const seen_levels seen = {self->inputs.high, self->inputs.unknown};
    const int64_t since = time_ps - self->monitor.rise_ps;
    int stage = second->stage;
    if (self->monitor.period > 0
            ? since > self->monitor.period / 2
            : since > 0 && !((double)since <= measure_typical(second->period.of) / 2)) {
        stage = source_next_stage(&self->source, (seen.high & self->start) != 0);
        second->early = true;
        second->dots = seen;
    } else if (stage != NO_STAGE) {
        const int dot = stage * DOTS_PER_CLOCK + self->odd.place;
        self->source.line[dot] = dot_of(self, &self->odd, seen, second->invert);
        if (second->loads != self->source.loads) {
            self->source.outputs[dot] = self->source.line[dot];
        }
    }
    if (self->timing.judging) {
        judge_second_clock(self, time_ps, stage != NO_STAGE);
    }
    second->rise_ps = time_ps;
    second->rise_clock = self->timing.clocks;
    second->reported = false;
}

/* ---- The control pins ---- */

static void end_frame(drivers *self, int64_t time_ps, bool through)
{
    const bool whole = through && self->timing.frame.judged;
    const int rows = matrix_end_frame(&self->pixels, whole);
    if (whole) {
        timing_rows_written(&self->timing, time_ps, rows);
        self->judged_a_frame = true;
    }
}

static void on_gate_clock(drivers *self, int64_t time_ps)
{
    const bool start = (self->inputs.high & self->gate_start[0]) != 0;
    const bool starts_frame = gate_starts_frame(&self->gate, start);
    if (self->timing.judging) {
        window_edge(&self->windows[GATE_START], time_ps);
        window_edge(&self->windows[GATE_START_2], time_ps);
        inputs_sampled(&self->inputs, self->gate_start[0] | self->gate_start[1], time_ps);
    }
    matrix_keep(&self->pixels);
    gate_clock(&self->gate, start);
    if (self->pixels.in_frame && (starts_frame || !self->gate.selects)) {
        end_frame(self, time_ps, true);
    }
    timing_gate_clock_rises(&self->timing, time_ps, starts_frame);
    if (starts_frame) {
        matrix_begin_frame(&self->pixels, time_ps);
    }
}

static void on_load(drivers *self, int64_t time_ps)
{
    if (self->timing.judging) {
        window_edge(&self->windows[POLARITY], time_ps);
        inputs_sampled(&self->inputs, self->polarity, time_ps);
    }
    source_load(&self->source, self->width);
    timing_load_rises(&self->timing, time_ps, source_stored(&self->source),
                      (self->inputs.high & self->polarity) != 0);
}

static void on_enable(drivers *self, int64_t time_ps, bool gates_off)
{
    if (gates_off) {
        matrix_keep(&self->pixels);
    }
    self->gate.enabled = !gates_off;
    timing_enable_edge(&self->timing, time_ps, gates_off);
}

/* Judging begins at a rise of STH while the clock runs. A pulse that is there before the clock may
 * be a reset's, so it starts its line at the last edge that sees it. */
static void on_start(drivers *self, int64_t time_ps, bool high)
{
    driver_timing *timing = &self->timing;
    const bool clock_runs = !counts_clocks(self) ||
                            (self->monitor.rise_ps != NEVER && !clock_is_overdue(self, time_ps));
    if (!timing->judging && clock_runs && high) {
        begin_judging(self, time_ps);
    } else if (!timing->judging && clock_runs && self->start_was_high &&
               timing->line.start_ps != NEVER) {
        begin_judging(self, timing->line.start_ps);
        model_line_starts(self->panel, time_ps);
        return;
    }
    timing_start_edge(timing, time_ps, high);
    if (high && !counts_clocks(self) && timing->pin.start != NO_PIN) {
        timing_line_starts(timing, time_ps);
    }
}

/* At one instant, gates turn off before LOAD changes the columns, and turn on after it. */
static void on_controls(drivers *self, int64_t time_ps, input_change now)
{
    driver_timing *timing = &self->timing;
    const uint64_t rises = now.edges & now.high;
    if (timing->judging && clock_is_overdue(self, time_ps)) {
        break_off(self, time_ps);
    }
    if (rises & self->gate_clock) {
        on_gate_clock(self, time_ps);
    }
    if (now.edges & self->gate_clock) {
        timing_gate_clock_edge(timing, time_ps);
    }
    const bool gates_off = self->enable && (now.high & self->enable) == self->gates_off;
    if (gates_off && self->gate.enabled) {
        on_enable(self, time_ps, true);
    }
    if (rises & self->load) {
        on_load(self, time_ps);
    } else if (now.edges & self->load) {
        timing_load_falls(timing, time_ps);
    }
    if (!gates_off && !self->gate.enabled) {
        on_enable(self, time_ps, false);
    }
    if (now.edges & self->start && timing->pin.start != NO_PIN) {
        on_start(self, time_ps, (now.high & self->start) != 0);
    }
    for (int which = 0; which < GATE_STARTS; which++) {
        if (now.edges & self->gate_start[which]) {
            timing_gate_start_edge(timing, time_ps, which, (rises & self->gate_start[which]) != 0);
        }
    }
    for (int window = START; window < WINDOWS; window++) {
        window_change(&self->windows[window], time_ps, now.changed);
    }
}

/* A clock that is unknown has no edge at which that could be seen. */
static void on_unknown_clock(drivers *self, int64_t time_ps)
{
    if (self->inputs.was_driven) {
        timing_note_value(&self->timing, (timing_note){.which = INPUT_UNKNOWN,
                                                       .value = 1,
                                                       .time_ps = time_ps,
                                                       .pin = self->timing.pin.clock});
    }
}

static void feed(void *state, const panelsim_sample *samples, size_t count)
{
    drivers *self = state;
    for (const panelsim_sample *sample = samples; sample < samples + count; sample++) {
        const int64_t time_ps = sample->time_ps;
        const input_change now = inputs_compare(&self->inputs, sample);
        const uint64_t rises = now.edges & now.high;
        if (rises & self->clock) {
            on_clock(self, time_ps);
        }
        if (rises & self->clock_2) {
            on_second_clock(self, time_ps);
        }
        window_change(&self->windows[EVEN_DOTS], time_ps, now.changed);
        window_change(&self->windows[ODD_DOTS], time_ps, now.changed);
        if (now.changed & self->controls) {
            on_controls(self, time_ps, now);
        }
        if (now.changed & sample->unknown & self->clock) {
            on_unknown_clock(self, time_ps);
        }
        inputs_take(&self->inputs, sample, now.high);
    }
}

/* ---- Starting and stopping ---- */

static void find_bus(dot_bus *bus, const model *panel, pin_role red, int place)
{
    bus->place = place;
    for (int colour = 0; colour < COLOURS; colour++) {
        const pin_role role = (pin_role)((int)red + colour);
        const uint64_t pins = spec_mask(panel->spec, role);
        const int depth = count_bits(pins);
        bus->pins |= pins;
        bus->shift[colour] = pins ? lowest_bit(pins) : 0;
        bus->mask[colour] = (uint32_t)bit_mask(0, depth) & (LEVELS - 1);
        for (uint32_t level = 1; level <= bus->mask[colour]; level++) {
            uint32_t wide = level << (8 - depth);
            for (int filled = depth; filled < 8; filled *= 2) {
                wide |= wide >> filled;
            }
            bus->colour[colour][level] = wide << 8 * (COLOURS - 1 - colour);
        }
    }
}

static void find_pins(drivers *self, const model *panel)
{
    const int *values = panel->spec->values;
    self->clock = model_bound(panel, ROLE_SOURCE_CLOCK);
    self->clock_2 = self->clock ? model_bound(panel, ROLE_SOURCE_CLOCK_ODD) : 0;
    self->start = model_bound(panel, ROLE_SOURCE_START);
    self->load = model_bound(panel, ROLE_SOURCE_LOAD);
    self->invert = spec_mask(panel->spec, ROLE_SOURCE_INVERT);
    self->polarity = model_driven(panel, ROLE_SOURCE_POLARITY);
    self->gate_clock = model_bound(panel, ROLE_GATE_CLOCK);
    self->gate_start[0] = model_bound(panel, ROLE_GATE_START);
    self->gate_start[1] = model_driven(panel, ROLE_GATE_START_2);
    self->enable = model_bound(panel, ROLE_GATE_ENABLE);
    self->gates_off = values[SETTING_OE_ACTIVE] == ACTIVE_LOW ? self->enable : 0;
    self->controls = self->start | self->load | self->polarity | self->gate_clock |
                     self->gate_start[0] | self->gate_start[1] | self->enable;
    find_bus(&self->odd, panel, ROLE_ODD_RED, values[SETTING_LEFT_DOT]);
    find_bus(&self->even, panel, ROLE_EVEN_RED, !values[SETTING_LEFT_DOT]);
    self->inputs.watched = self->clock | self->clock_2 | self->controls | self->invert |
                           self->odd.pins | self->even.pins;
    self->timing.pin = (timed_pins){
        .clock = lowest_bit(self->clock),
        .start = lowest_bit(self->start),
        .load = lowest_bit(self->load),
        .polarity = lowest_bit(self->polarity),
        .gate_clock = lowest_bit(self->gate_clock),
        .gate_start = {lowest_bit(self->gate_start[0]), lowest_bit(self->gate_start[1])},
        .enable = lowest_bit(model_driven(panel, ROLE_GATE_ENABLE))};
}

static void start_windows(drivers *self, model *panel)
{
    const uint64_t odd = self->clock_2 ? self->odd.pins : 0;
    const uint64_t even = (self->even.pins | self->odd.pins | self->invert) & ~odd;
    stable_window *windows = self->windows;
    window_start(&windows[EVEN_DOTS], panel, even, DATA_SETUP, DATA_HOLD);
    window_start(&windows[ODD_DOTS], panel, odd, DATA_SETUP, DATA_HOLD);
    window_start(&windows[START], panel, self->start, STH_SETUP, STH_HOLD);
    window_start(&windows[LOAD], panel, self->load, LOAD_SETUP, LOAD_HOLD);
    window_start(&windows[POLARITY], panel, self->polarity, POL_SETUP, POL_HOLD);
    window_start(&windows[GATE_START], panel, self->gate_start[0], STV_SETUP, STV_HOLD);
    window_start(&windows[GATE_START_2], panel, self->gate_start[1], STV_SETUP, STV_HOLD);
    gauge_start(&self->second.period, panel, CLOCK_PERIOD, panel->resolution);
    gauge_start(&self->inputs.faults, panel, INPUT_UNKNOWN, 0);
}

static int start(void *state, model *panel, panelsim_error *error)
{
    drivers *self = state;
    const glass *screen = &panel->screen;
    if (screen->width <= 0 || screen->height <= 0) {
        return error_set(error, PANELSIM_ERROR_USAGE,
                         "%s: a panel with source and gate drivers needs a width and a height",
                         panel->spec->info.name);
    }
    self->panel = self->timing.panel = panel;
    self->width = screen->width;
    self->source.stages = self->timing.stages = (screen->width + 1) / DOTS_PER_CLOCK;
    self->source.delay = panel->spec->values[SETTING_START_DELAY];
    self->timing.rows = screen->height;
    self->pixels.screen = model_missing_pin(panel) ? NULL : &panel->screen;
    self->pixels.source = &self->source;
    self->pixels.gate = &self->gate;
    panel->mode.pixels_per_clock = DOTS_PER_CLOCK;
    find_pins(self, panel);
    start_windows(self, panel);
    clock_monitor_start(&self->monitor, panel, lowest_bit(self->clock), true);
    return 0;
}

static void resume(void *state, const panelsim_sample *levels)
{
    drivers *self = state;
    inputs_resume(&self->inputs, levels);
    for (int window = 0; window < WINDOWS; window++) {
        window_reset(&self->windows[window]);
    }
    source_reset(&self->source, self->width);
    gate_reset(&self->gate, self->timing.rows);
    self->gate.enabled = !self->enable || (self->inputs.high & self->enable) != self->gates_off;
    self->start_was_high = self->second.early = false;
    self->second.rise_ps = NEVER;
    self->second.stage = NO_STAGE;
    timing_resume(&self->timing, levels->time_ps, !self->gate.enabled);
    drop_what_is_too_fast(self);
    if (!counts_clocks(self) && self->timing.pin.start == NO_PIN) {
        begin_judging(self, levels->time_ps);
    }
}

static void settle(void *state)
{
    drivers *self = state;
    for (int window = 0; window < WINDOWS; window++) {
        window_settle(&self->windows[window]);
    }
    gauge_settle(&self->second.period);
    gauge_settle(&self->inputs.faults);
    clock_monitor_settle(&self->monitor);
}

static void stop(void *state, int64_t time_ps, stop_cause cause)
{
    drivers *self = state;
    driver_timing *timing = &self->timing;
    const bool stopped = clock_is_overdue(self, time_ps);
    const int64_t end_ps = stopped ? self->monitor.rise_ps : time_ps;
    if (self->pixels.in_frame) {
        /* The row that has had its LOAD would have kept it, had the trace gone on. */
        self->gate.enabled |= timing_enable_is_due(timing, end_ps);
        if (timing->frame.row_loads > 0) {
            matrix_keep(&self->pixels);
        }
        end_frame(self, time_ps, timing_frame_is_through(timing));
    }
    if (stopped) {
        timing->note_count = 0;
    }
    timing_stop(timing, end_ps, self->inputs.high);
    if (self->judged_a_frame && cause == STOP_TRACE_ENDS) {
        inputs_report_undriven(&self->inputs, time_ps);
    }
    clock_monitor_stop(&self->monitor, time_ps, cause);
    settle(self);
}

const receiver_type drivers_receiver = {.size = sizeof(drivers),
                                        .start = start,
                                        .resume = resume,
                                        .feed = feed,
                                        .stop = stop,
                                        .settle = settle};
