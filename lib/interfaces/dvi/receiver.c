/* The DVI and HDMI input: a TMDS receiver, and the timing controller behind it.
 *
 *   CLK ------->+---------+    +---------+    +---------+  R, G, B     +------------+
 *               | sampler |--->| aligner |--->| decoder |------------->|   timing   |--> glass
 *   D0..D2 ---->+---------+    +---------+    +---------+  DE, VS, HS  | controller |
 *                                                                      +------------+
 *
 * The clock and each lane is a pair. Words cannot be cut before the first control period, so the
 * bits wait for it: a simulation that starts on its first pixel keeps its first row.
 *
 * Not modelled: the PLL's time to lock, the contents of packets (so every pixel is 8-bit RGB, and
 * none is repeated), HDCP, scrambling, dual link, DDC and hot plug. */
#include "blocks/lost_clock.h"
#include "blocks/sampling.h"
#include "blocks/video/video.h"
#include "interfaces/dvi/interface_lanes.h"

#include <math.h>
#include <stdio.h>

enum { MOST_WAITING = LIMIT_PICTURE_SIDE + 32, SHORTEST_ROW = 8 };

/* With fewer samples to a bit than the first, no capture can be read, unless it keeps step with the
 * bits. With fewer than the second, an invalid word may be the capture's own. */
enum { LEAST_SAMPLES = 2, SAFE_SAMPLES = 4 };

typedef struct {
    tmds_cycle bits;
    int64_t end_ps;
} waiting_cycle;

typedef struct {
    model *panel;
    int clock_pin;
    bool has_lanes, undersampled, locked, ever_locked;
    int waited;

    unsigned wires;
    bool clock_high;
    int64_t rise_ps, period;  /* NEVER and 0 until they are seen */
    int64_t clock_unknown_ps; /* since when the clock is X or Z, or NEVER */
    bool clock_was_unknown;   /* in this cycle, for over half a bit */

    gauge words;
    tmds_sampler sampler;
    tmds_aligner aligner;
    tmds_decoder decoder;
    video controller;
    clock_monitor clock;
    lost_clock lost;
    uint64_t waiting_count;
    waiting_cycle waiting[MOST_WAITING]; /* a ring */
} dvi_input;

static int start(void *self, model *panel, panelsim_error *error)
{
    dvi_input *input = self;
    (void)error;
    input->panel = panel;
    input->clock_pin = spec_bit(panel->spec, ROLE_TMDS_CLOCK);
    input->has_lanes = !model_missing_pin(panel);
    for (size_t i = 0; i < COUNT_OF(input->controller.sync_pins); i++) {
        input->controller.sync_pins[i] = spec_bit(panel->spec, ROLE_TMDS_LANE0);
    }
    tmds_decoder_start(&input->decoder);
    gauge_start(&input->words, panel, TMDS_WORD, 0);
    clock_monitor_start(&input->clock, panel, input->clock_pin, true);
    lost_clock_start(&input->lost, &input->clock);
    video_start(&input->controller, panel, &input->clock, 1);
    input->controller.inverted = 0; /* DE is no level on this link */
    return 0;
}

static void unlock(dvi_input *input)
{
    input->locked = false;
    input->waited = 0;
    input->waiting_count = 0;
    input->aligner.lag = 0;
    tmds_aligner_clear(&input->aligner);
}

static void resume(void *self, const panelsim_sample *levels)
{
    dvi_input *input = self;
    input->wires = tmds_wires(levels, input->clock_pin);
    input->clock_high = input->wires & TMDS_CLOCK_WIRES; /* from X, the first level is no edge */
    input->rise_ps = input->clock_unknown_ps = NEVER;
    input->period = 0;
    input->clock_was_unknown = false;
    gauge_start(&input->words, input->panel, TMDS_WORD, 0);
    tmds_sampler_reset(&input->sampler, input->wires);
    unlock(input);
}

/* ---- Captures ---- */

static bool has_fewer_samples(const dvi_input *input, int64_t period, int to_a_bit)
{
    return (double)period < (TMDS_BITS * to_a_bit - 0.5) * input->panel->resolution;
}

static bool is_too_coarse(const dvi_input *input, int64_t period)
{
    const double resolution = input->panel->resolution;
    return input->period && has_fewer_samples(input, period, LEAST_SAMPLES) &&
           has_fewer_samples(input, input->period, LEAST_SAMPLES) &&
           (llround((double)period / resolution) != TMDS_BITS ||
            llround((double)input->period / resolution) != TMDS_BITS);
}

static void give_up_on_bits(dvi_input *input, int64_t time_ps)
{
    input->undersampled = true;
    input->panel->needed_period_ps = (double)input->period / TMDS_BITS / SAFE_SAMPLES;
    video_stop(&input->controller, time_ps, false);
    unlock(input);
}

/* ---- Words ---- */

static int64_t word_start(const dvi_input *input, int64_t cycle_end_ps)
{
    return cycle_end_ps - (int64_t)((double)input->period * input->aligner.lag / STEPS_IN_CYCLE);
}

static int lane_pin(const dvi_input *input, unsigned lanes)
{
    return input->clock_pin + 1 + lowest_bit(lanes);
}

/* True if the words are still to be judged. */
static bool send_doubtful(dvi_input *input, tmds_reading reading, unsigned unknown, int64_t time_ps)
{
    video *controller = &input->controller;
    if (reading.invalid && input->clock.judging &&
        has_fewer_samples(input, input->period, SAFE_SAMPLES)) {
        give_up_on_bits(input, time_ps);
        return false;
    }
    /* Until the first line starts, a transmitter may start its serialisers anew. */
    if (count_bits(reading.invalid) > 1 && !input->clock.judging) {
        video_stop(controller, time_ps, false);
        unlock(input);
        return false;
    }
    const bool pixel = reading.word & WORD_DE;
    const uint32_t unknown_bits =
        (input->decoder.knows_syncs ? 0 : WORD_HS | WORD_VS) | (pixel && unknown ? WORD_RGB : 0);
    const uint32_t word = reading.word | (pixel && reading.invalid ? PIXEL_UNKNOWN : 0);
    const int pin = unknown ? lane_pin(input, unknown) : NO_PIN;
    if (unknown_bits) {
        video_unknown_word(controller, word, unknown_bits, pin, time_ps);
    } else {
        video_word(controller, word, time_ps);
    }
    if (unknown && !pixel && input->clock.judging) {
        observe_fault(model_measure(input->panel, INPUT_UNKNOWN), true, time_ps, pin);
    }
    return true;
}

/* Reads the aligner's character. False if it is invalid. */
static inline bool deliver(dvi_input *input, int64_t time_ps)
{
    const unsigned unknown = tmds_unknown_lanes(&input->aligner);
    const tmds_reading reading =
        tmds_decode(&input->decoder, tmds_cut(&input->aligner, input->aligner.high), unknown);
    if (!(reading.invalid | unknown) && input->decoder.knows_syncs) {
        video_word(&input->controller, reading.word, time_ps);
    } else if (!send_doubtful(input, reading, unknown, time_ps)) {
        return false;
    }
    if (input->clock.judging) {
        gauge_observe(&input->words, reading.invalid != 0, time_ps,
                      (uint64_t)reading.invalid << (input->clock_pin + 1));
    }
    return !reading.invalid;
}

static bool is_still(uint32_t character)
{
    const uint32_t within_words = 0x1FF | 0x1FF << TMDS_BITS | 0x1FF << 2 * TMDS_BITS;
    return !((character ^ character >> 1) & within_words);
}

/* The waiting cycle from which all is video: what a transmitter sends as it starts is not. */
static uint64_t end_of_start_up(dvi_input *input, uint64_t oldest)
{
    tmds_aligner *aligner = &input->aligner;
    uint64_t first = oldest;
    int pixels = 0;
    tmds_aligner_clear(aligner);
    tmds_decoder_reset(&input->decoder);
    for (uint64_t i = oldest; i < input->waiting_count; i++) {
        tmds_shift_in(aligner, input->waiting[i % MOST_WAITING].bits);
        const uint32_t character = tmds_cut(aligner, aligner->high);
        const tmds_reading reading = tmds_decode(&input->decoder, character, 0);
        if (reading.invalid || tmds_unknown_lanes(aligner) || (i == first && is_still(character))) {
            first = i + 1;
            tmds_decoder_reset(&input->decoder);
        } else if (!(reading.word & WORD_DE) && pixels > 0 && pixels < SHORTEST_ROW) {
            first = i;
        }
        pixels = reading.word & WORD_DE && first <= i ? pixels + 1 : 0;
    }
    return first;
}

static void wait_for_lock(dvi_input *input, tmds_cycle bits, int64_t end_ps)
{
    input->waiting[input->waiting_count++ % MOST_WAITING] = (waiting_cycle){bits, end_ps};
    input->aligner.lag = 0;
    if (!tmds_locks(tmds_align(&input->aligner, &input->sampler), &input->waited)) {
        return;
    }
    const uint64_t count = input->waiting_count;
    const uint64_t oldest = count > MOST_WAITING ? count - MOST_WAITING : 0;
    const uint64_t first = end_of_start_up(input, oldest);
    input->locked = input->ever_locked = true;
    tmds_aligner_clear(&input->aligner);
    tmds_decoder_reset(&input->decoder);
    for (uint64_t i = oldest; i < count; i++) {
        const waiting_cycle *cycle = &input->waiting[i % MOST_WAITING];
        tmds_shift_in(&input->aligner, cycle->bits);
        if (i >= first) {
            (void)deliver(input, word_start(input, cycle->end_ps));
        }
    }
}

/* The last words before a clock stops are still in the aligner. Lanes that stop with it may leave
 * half a control word, which must not start a row. */
static void flush(dvi_input *input, int64_t time_ps)
{
    if (!input->locked) {
        return;
    }
    const bool lanes_run_on = input->sampler.change_count == MOST_TMDS_CHANGES;
    const int64_t period = input->period;
    const int64_t last_ps = time_ps < input->rise_ps + period ? time_ps : input->rise_ps + period;
    for (int64_t rise_ps = input->rise_ps; lanes_run_on || input->decoder.period == IN_PIXELS;
         rise_ps += period) {
        const int64_t word_ps = word_start(input, rise_ps + period);
        if (word_ps + period - period / TMDS_BITS / 2 > last_ps) {
            return;
        }
        tmds_shift_in(&input->aligner, tmds_sample(&input->sampler, rise_ps, period));
        const unsigned unknown = tmds_unknown_lanes(&input->aligner);
        const tmds_reading reading =
            tmds_decode(&input->decoder, tmds_cut(&input->aligner, input->aligner.high), unknown);
        if (reading.invalid || unknown) {
            return;
        }
        video_word(&input->controller, reading.word, word_ps);
    }
}

static void end_run(dvi_input *input, int64_t time_ps, bool judge_cut)
{
    video_stop(&input->controller, time_ps, judge_cut);
    gauge_settle(&input->words);
    unlock(input);
}

/* ---- The clock ---- */

static void read_cycle(dvi_input *input, int64_t rise_ps, int64_t end_ps)
{
    const tmds_cycle bits = tmds_sample(&input->sampler, rise_ps, input->period);
    tmds_shift_in(&input->aligner, bits);
    if (!input->locked) {
        wait_for_lock(input, bits, end_ps);
    } else if (!deliver(input, word_start(input, end_ps)) && input->locked) {
        /* Control words that are cut in the wrong place are always invalid. */
        (void)tmds_align(&input->aligner, &input->sampler);
    }
}

/* Where no word can be read, the clock can still be judged. */
static void judge_clock_alone(dvi_input *input)
{
    enum { LEAST_SAMPLES_IN_CYCLE = 4 };
    clock_monitor *clock = &input->clock;
    if (!clock_monitor_undersampled(clock) && clock->usual > 0 &&
        (double)clock->usual >= LEAST_SAMPLES_IN_CYCLE * input->panel->resolution) {
        clock_monitor_judge(clock);
    }
}

static void on_rise(dvi_input *input, int64_t time_ps)
{
    const bool reads = input->has_lanes && !input->undersampled;
    if (!reads && !input->clock.judging) {
        judge_clock_alone(input);
    }
    if (clock_monitor_rise(&input->clock, time_ps)) {
        flush(input, time_ps);
        video_clock_stops(&input->controller, input->rise_ps);
        end_run(input, time_ps, false);
        clock_monitor_stop(&input->clock, time_ps, STOP_CHECKS_CHANGE);
        (void)clock_monitor_rise(&input->clock, time_ps);
        input->rise_ps = NEVER;
    }
    if (input->clock_was_unknown && input->clock.judging) {
        observe_fault(model_measure(input->panel, INPUT_UNKNOWN), true, time_ps, input->clock_pin);
    }
    input->clock_was_unknown = false;
    const int64_t rise_ps = input->rise_ps;
    const int64_t period = rise_ps == NEVER ? 0 : time_ps - rise_ps;
    const bool coarse = input->panel->resolution > 0 && period && is_too_coarse(input, period);
    input->rise_ps = time_ps;
    input->period = period;
    if (reads && period && !coarse) {
        read_cycle(input, rise_ps, time_ps);
        return;
    }
    if (reads && coarse) {
        give_up_on_bits(input, time_ps);
    }
    tmds_sampler_skip(&input->sampler);
}

/* Skew between the clock's legs makes it unknown for a moment; that is no edge and no fault. */
static void on_unknown_clock(dvi_input *input, bool unknown, int64_t time_ps)
{
    input->clock_was_unknown |=
        !unknown && (double)(time_ps - input->clock_unknown_ps) >
                        (double)input->period / TMDS_BITS / 2 + input->panel->resolution;
    input->clock_unknown_ps = unknown ? time_ps : NEVER;
}

static void feed(void *self, const panelsim_sample *samples, size_t count)
{
    dvi_input *input = self;
    tmds_sampler *sampler = &input->sampler;
    const int clock_pin = input->clock_pin;
    const panelsim_sample *const end = samples + count;
    unsigned wires = input->wires;
    size_t held = sampler->change_count;
    for (const panelsim_sample *sample = samples; sample < end; sample++) {
        const unsigned before = wires;
        wires = tmds_wires(sample, clock_pin);
        held = tmds_note_change(sampler, held, sample->time_ps, wires);
        /* A plain fall needs no look. */
        if (!(((wires & ~before) | ((wires | before) & 1 << TMDS_WIRES)) & TMDS_CLOCK_WIRES)) {
            continue;
        }
        const bool unknown = wires >> TMDS_WIRES & 1;
        const bool was_unknown = before >> TMDS_WIRES & 1;
        if (unknown ? !was_unknown : was_unknown && input->clock_unknown_ps != NEVER) {
            on_unknown_clock(input, unknown, sample->time_ps);
        }
        if (input->clock_unknown_ps != NEVER) {
            lost_clock_take(&input->lost, &input->clock, input->clock_unknown_ps, sample);
        }
        input->clock_high = was_unknown ? input->clock_high : before & 1;
        if (wires & 1 && !input->clock_high) {
            sampler->change_count = held;
            on_rise(input, sample->time_ps);
            held = sampler->change_count;
        }
    }
    input->wires = wires;
    sampler->change_count = held;
}

static void settle(void *self)
{
    dvi_input *input = self;
    gauge_settle(&input->words);
    clock_monitor_settle(&input->clock);
}

static void stop(void *self, int64_t time_ps, stop_cause cause)
{
    dvi_input *input = self;
    flush(input, time_ps);
    if (cause == STOP_TRACE_ENDS && input->has_lanes && !input->undersampled) {
        lost_clock_trace_ends(&input->lost, &input->clock, input->clock_unknown_ps, time_ps);
        if (!input->panel->saw_line_start && input->period &&
            has_fewer_samples(input, input->period, SAFE_SAMPLES)) {
            give_up_on_bits(input, time_ps);
        }
        video_trace_ends(&input->controller, time_ps);
    }
    end_run(input, time_ps, true);
    clock_monitor_stop(&input->clock, time_ps, cause);
}

static bool lacks_evidence(const void *self, char *cause, size_t size)
{
    const dvi_input *input = self;
    uint64_t lanes = 0;
    for (int lane = 0; lane < TMDS_LANES; lane++) {
        lanes |= model_driven(input->panel, ROLE_TMDS_LANE0 + lane);
    }
    if (!lanes || !model_driven(input->panel, ROLE_TMDS_CLOCK) || input->panel->saw_line_start) {
        return false;
    }
    (void)snprintf(cause, size, "no TMDS word could be judged: %s",
                   !input->has_lanes    ? "that takes all three lanes"
                   : input->ever_locked ? "no line ever started"
                                        : "no lane carried a run of control words");
    return true;
}

const receiver_type dvi_receiver = {.size = sizeof(dvi_input),
                                    .start = start,
                                    .resume = resume,
                                    .feed = feed,
                                    .stop = stop,
                                    .settle = settle,
                                    .lacks_evidence = lacks_evidence};
