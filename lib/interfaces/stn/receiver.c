/* A passive-matrix STN panel: a column driver and a row driver, with one bit to a pixel.
 *
 *                +---------------+            +-------------+
 *       CLK ---->|    source     |   FLM ---->|    gate     |
 *         D ====>|    driver     |    LP ---->|   driver    |
 *        LP ---->|               |            +-------------+
 *                +---------------+                   | rows
 *                        `------- columns ------> matrix
 *
 * The fall of LP does everything at once: it latches the line, sends the source driver's token back
 * to the left, and clocks the gate driver. The clock may stop between lines, so it is measured
 * within each.
 *
 * Not modelled: the M (or DF) and DISPOFF pins, colour, dual scan, and the crystal's slow response
 * that turns dithered frames into greys. */
#include "interfaces/stn/receiver.h"

enum { DARK = 0x000000, LIGHT = 0xFFFFFF };

static void check_resolution(stn *self)
{
    if (clock_monitor_undersampled(&self->monitor) && self->pixels.screen) {
        glass_end_frame(self->pixels.screen, false);
        self->pixels.screen = NULL;
    }
}

/* An edge of CLK or LP may have been lost in any X, however short. */
static inline void judge_levels(stn *self, uint64_t pins, int64_t time_ps)
{
    const uint64_t unknown =
        (self->inputs.unknown & (pins | self->clock | self->latch)) | self->lapses;
    gauge_observe(&self->inputs.faults, unknown != 0, time_ps, unknown);
    if (unknown & ~self->data) {
        self->panel->shape.irregular = true; /* what that does to the frame is the same fault */
    }
}

static inline void judge_period(stn *self, int64_t time_ps)
{
    const int64_t period = time_ps - self->line.last_edge_ps;
    gauge_observe(&self->period, period, time_ps, self->clock);
    if (self->period.uncertainty > 0 && self->period.of->band_count > 0) {
        run_add(&self->periods, self->period.of, (double)period, self->period.uncertainty, time_ps,
                lowest_bit(self->clock));
    }
}

/* `changed`: the pins that change along with the edge. */
static inline void on_clock(stn *self, int64_t time_ps, uint64_t changed)
{
    stn_line *line = &self->line;
    const int stage = source_clock(&self->source, false);
    if (stage != NO_STAGE) {
        uint32_t *dots = &self->source.line[stage * self->dots_per_clock];
        for (int dot = 0; dot < self->dots_per_clock; dot++) {
            const int bit = self->top_bit - dot;
            dots[dot] = self->inputs.unknown >> bit & 1
                            ? PIXEL_UNKNOWN
                            : self->shades[self->inputs.high >> bit & 1];
        }
        for (uint64_t pins = changed & self->sampled_dots; pins; pins &= pins - 1) {
            dots[self->top_bit - lowest_bit(pins)] |= PIXEL_UNCERTAIN;
        }
    }
    const bool stores = stage != NO_STAGE || !self->latch;
    if (is_judging(self)) {
        if (stores) {
            window_edge(&self->window, time_ps);
        }
        judge_levels(self, stores ? self->data : 0, time_ps);
    } else if (stores && self->inputs.unknown & self->data) {
        stn_keep_early_unknown(self, time_ps);
    }
    self->lapses = 0;
    if (line->clocks++ == 0) {
        line->first_edge_ps = time_ps;
        run_break(&self->periods);
    } else if (is_judging(self)) {
        judge_period(self, time_ps);
    }
    line->last_edge_ps = time_ps;
    (void)clock_monitor_rise(&self->monitor, time_ps);
    if (self->monitor.period < self->coarse_period_ps) {
        check_resolution(self);
    }
}

/* ---- Frames ---- */

static void end_frame(stn *self, int64_t time_ps, bool through)
{
    stn_frame *frame = &self->frame;
    const bool whole = through && !frame->cut && self->panel->needed_period_ps == 0;
    (void)matrix_end_frame(&self->pixels, whole && (frame->widest > 0 || self->width > 0));
    frame->last_height = frame->data_lines;
    if (whole && self->clock) {
        self->panel->mode.v_active = frame->data_lines;
        observe_length(model_measure(self->panel, V_ACTIVE), frame->data_lines,
                       stn_lines_between(frame->rows_from_ps, frame->rows_to_ps), false, time_ps);
    }
}

static void start_frame(stn *self, int64_t time_ps)
{
    stn_frame *frame = &self->frame;
    if (self->pixels.in_frame) {
        end_frame(self, time_ps, true);
    }
    if (frame->start_ps != NEVER) {
        stn_measure_frame(self, time_ps);
        stn_judge_shape(self, time_ps, true);
    }
    if (self->height == 0) {
        self->panel->screen.too_large |= self->pixels.screen && frame->start_ps != NEVER &&
                                         frame->data_lines > LIMIT_PICTURE_SIDE;
        /* The gate driver is as long as the frame, so the old token has just left it. */
        gate_reset(&self->gate, LIMIT_PICTURE_SIDE);
    }
    *frame = (stn_frame){.start_ps = time_ps,
                         .rows_from_ps = self->line.start_ps,
                         .rows_to_ps = self->line.start_ps,
                         .first_clocks = self->line.start_ps == NEVER ? self->line.clocks : -1,
                         .last_height = frame->last_height,
                         .follows_pixels = frame->follows_pixels ||
                                           (frame->start_ps != NEVER && frame->data_lines > 0)};
    self->panel->shape.saw_frame_pulse = true;
    model_frame_starts(self->panel, time_ps);
    matrix_begin_frame(&self->pixels, time_ps);
}

static void latch_line(stn *self, int dots, int64_t time_ps)
{
    stn_frame *frame = &self->frame;
    frame->lines += frame->lines < INT32_MAX;
    if (dots > 0) {
        frame->data_lines = frame->lines;
        frame->rows_to_ps = time_ps;
        frame->widest = dots > frame->widest ? dots : frame->widest;
    }
    self->panel->screen.overflows |=
        self->width == 0 && self->line.clocks > LIMIT_PICTURE_SIDE / self->dots_per_clock;
    const bool blanking = dots == 0 && self->height == 0;
    source_load(&self->source, blanking ? 0 : self->width > 0 ? self->width : frame->widest);
    self->source.token = 0;
}

static void on_latch(stn *self, int64_t time_ps)
{
    const bool first_line = (self->inputs.high & self->first_line) != 0;
    const int dots = source_stored(&self->source) * self->dots_per_clock;
    stn_measure_line(self, time_ps);
    if (is_judging(self)) {
        judge_levels(self, self->first_line, time_ps);
    }
    self->lapses = 0;
    stn_judge_first_top_row(self);
    matrix_keep(&self->pixels);
    const bool starts_frame = gate_starts_frame(&self->gate, first_line);
    if (starts_frame) {
        start_frame(self, time_ps);
    }
    stn_judge_row(self, time_ps, first_line && !starts_frame);
    gate_clock(&self->gate, first_line);
    if (self->pixels.in_frame && !self->gate.selects) {
        end_frame(self, time_ps, self->height > 0);
    }
    latch_line(self, dots, time_ps);
    self->line = (stn_line){.start_ps = time_ps};
    self->panel->checks.line = self->frame.start_ps != NEVER ? self->frame.lines : -1;
    model_line_starts(self->panel, time_ps);
}

static void feed(void *state, const panelsim_sample *samples, size_t count)
{
    stn *self = state;
    for (const panelsim_sample *sample = samples; sample < samples + count; sample++) {
        const input_change now = inputs_compare(&self->inputs, sample);
        if (now.edges & self->clock & ~(now.high ^ self->storing_level)) {
            on_clock(self, sample->time_ps, now.changed);
        }
        if (now.edges & ~now.high & self->latch) {
            on_latch(self, sample->time_ps);
        }
        window_change(&self->window, sample->time_ps, now.changed);
        self->lapses |= sample->unknown & (self->clock | self->latch);
        inputs_take(&self->inputs, sample, now.high);
    }
}

static int start(void *state, model *panel, panelsim_error *error)
{
    stn *self = state;
    const int *values = panel->spec->values;
    (void)error;
    self->panel = panel;
    self->clock = model_bound(panel, ROLE_STN_CLOCK);
    self->latch = model_bound(panel, ROLE_STN_LATCH);
    self->first_line = model_bound(panel, ROLE_STN_FRAME);
    self->data = spec_mask(panel->spec, ROLE_STN_DATA);
    self->sampled_dots = panel->resolution > 0 ? self->data : 0;
    self->storing_level = values[SETTING_CLOCK_EDGE] ? 0 : self->clock;
    self->dots_per_clock = count_bits(self->data);
    self->top_bit = lowest_bit(self->data) + self->dots_per_clock - 1;
    self->shades[values[SETTING_INVERT]] = LIGHT;
    self->shades[!values[SETTING_INVERT]] = DARK;
    self->coarse_period_ps = coarse_period(panel);
    self->width = panel->screen.width;
    self->height = panel->screen.height;
    self->source.stages = LIMIT_PICTURE_SIDE / self->dots_per_clock;
    if (self->width > 0 && self->width <= self->source.stages * self->dots_per_clock) {
        self->source.stages = (self->width + self->dots_per_clock - 1) / self->dots_per_clock;
    }
    self->pixels.screen = model_missing_pin(panel) ? NULL : &panel->screen;
    self->pixels.source = &self->source;
    self->pixels.gate = &self->gate;
    panel->mode.pixels_per_clock = self->dots_per_clock;
    window_start(&self->window, panel, self->data, DATA_SETUP, DATA_HOLD);
    gauge_start(&self->period, panel, CLOCK_PERIOD, panel->resolution);
    gauge_start(&self->inputs.faults, panel, INPUT_UNKNOWN, 0);
    clock_monitor_start(&self->monitor, panel, lowest_bit(self->clock), false);
    return 0;
}

static void resume(void *state, const panelsim_sample *levels)
{
    stn *self = state;
    inputs_resume(&self->inputs, levels);
    window_reset(&self->window);
    source_reset(&self->source, LIMIT_PICTURE_SIDE);
    self->source.token = 0;
    gate_reset(&self->gate, self->height > 0 ? self->height : LIMIT_PICTURE_SIDE);
    self->line = (stn_line){.start_ps = NEVER};
    self->frame = (stn_frame){.start_ps = NEVER, .rows_from_ps = NEVER, .first_clocks = -1};
    self->lapses = self->early.count = 0;
    check_resolution(self);
}

static void settle(void *state)
{
    stn *self = state;
    window_settle(&self->window);
    gauge_settle(&self->period);
    gauge_settle(&self->inputs.faults);
}

/* With no height given, the frame before tells how many lines are to come; so does blanking. */
static bool frame_is_through(const stn *self)
{
    const stn_frame *frame = &self->frame;
    const int height = self->height > 0 ? self->height : frame->last_height;
    return height > 0 ? frame->lines >= height
                      : frame->data_lines > 0 && frame->lines > frame->data_lines;
}

static void stop(void *state, int64_t time_ps, stop_cause cause)
{
    stn *self = state;
    const stn_frame *frame = &self->frame;
    const bool through = frame_is_through(self);
    stn_judge_what_is_cut(self);
    if (frame->start_ps != NEVER) {
        /* A latch with no pixels shows that the rows are over, even if they are too few. */
        stn_judge_shape(self, time_ps, through || frame->lines > frame->data_lines);
    }
    if (self->pixels.in_frame) {
        matrix_keep(&self->pixels);
        end_frame(self, time_ps, through);
    }
    if (cause == STOP_TRACE_ENDS && self->inputs.faults.of->violations == 0) {
        inputs_report_undriven(&self->inputs, self->clock | self->latch | self->first_line,
                               time_ps);
    }
    settle(self);
}

const receiver_type stn_receiver = {.size = sizeof(stn),
                                    .start = start,
                                    .resume = resume,
                                    .feed = feed,
                                    .stop = stop,
                                    .settle = settle};
