/* The LVDS input: one or two deserialisers, the mapping of their slots to a word, and the timing
 * controller behind them.
 *
 *   CLK    ---->+--------------+
 *   D0..D4 ---->| deserialiser |--+   +---------+  R, G, B     +------------+
 *               +--------------+  +-->| mapping |------------->|   timing   |--> glass
 *   CLK_B  ---->+--------------+  +-->|         |  DE, VS, HS  | controller |
 *   D0_B.. ---->| deserialiser |--+   +---------+              +------------+
 *               +--------------+           ^
 *   mapping select ------------------------+
 *
 * Each clock and lane is a pair. interface_strobe.h shows where the bits lie in a cycle.
 *
 * Not modelled: the PLL's loop filter and its time to lock, the termination and the fail-safe bias
 * of an open pair, the two lowest bits of a 10-bit colour in the picture, and more than two links.
 */
#include "blocks/lost_clock.h"
#include "blocks/video/video.h"
#include "interfaces/lvds/link_skew.h"

#include <math.h>

enum { MAPPING_COUNT = 5 };

typedef struct {
    model *panel;
    int link_count;
    lvds_mapping mapping;
    bool sees_syncs, undersampled;
    int64_t resumed_ps;
    uint32_t words[MAPPING_COUNT][LVDS_LANES][1 << LVDS_SLOTS];
    uint64_t fine_slots[MAPPING_COUNT]; /* those that are read, but have no place in a word */

    wire_word waiting[2]; /* for the other link's word of the same clock */
    bool is_waiting[2];
    link_skew skew;

    int64_t clock_unknown_ps; /* since when the clock is X or Z */
    bool clock_was_unknown;   /* for long enough, in this cycle, to meet a strobe */
    int64_t duty_high, duty_period;
    judgement high_judged, low_judged;
    uint64_t duty_repeats;

    deserialiser links[2];
    video controller;
    clock_monitor clock;
    lost_clock lost;
} lvds_input;

static inline uint32_t map_slots(const lvds_input *input, uint64_t slots)
{
    const uint32_t(*words)[1 << LVDS_SLOTS] = input->words[input->mapping];
    return words[0][slots & 0x7F] | words[1][slots >> 8 & 0x7F] | words[2][slots >> 16 & 0x7F] |
           words[3][slots >> 24 & 0x7F] | words[4][slots >> 32 & 0x7F];
}

static const uint64_t all_unknown = UINT64_C(0x7F7F7F7F7F);

static void fill_mappings(lvds_input *input)
{
    const bool mirrored = input->panel->spec->values[SETTING_DATA_MIRROR];
    for (lvds_mapping mapping = 0; (int)mapping < MAPPING_COUNT; mapping++) {
        for (int lane = 0; lane < LVDS_LANES; lane++) {
            uint32_t *words = input->words[mapping][lane];
            for (unsigned slots = 1; slots < 1 << LVDS_SLOTS; slots++) {
                const int bit = lowest_bit(slots);
                const int slot = mirrored ? bit : LVDS_SLOTS - 1 - bit;
                words[slots] = words[slots & (slots - 1)] | mapping_slot(mapping, lane, slot);
                input->fine_slots[mapping] |=
                    (uint64_t)(mapping_fine_slot(mapping, lane, slot) != 0) << (8 * lane + bit);
            }
        }
    }
}

/* A capture that cannot resolve even the bits of the slowest legal clock needs no further look. */
static void check_resolution(lvds_input *input)
{
    model *panel = input->panel;
    const measure *frequency = model_measure(panel, CLOCK_FREQUENCY);
    const double lowest_hz = measure_floor(frequency);
    if (lowest_hz > 0 && panel->resolution * LVDS_SLOTS * lowest_hz > PS_PER_SECOND) {
        const double usual_hz = fmax(measure_typical(frequency), lowest_hz);
        input->undersampled = true;
        panel->needed_period_ps = PS_PER_SECOND / usual_hz / LVDS_SLOTS / 2;
    }
}

static int start(void *self, model *panel, panelsim_error *error)
{
    lvds_input *input = self;
    (void)error;
    input->panel = panel;
    input->link_count = panel->spec->values[SETTING_LINKS];
    input->sees_syncs = model_bound(panel, ROLE_LVDS_LANE2) != 0;
    if (input->link_count == 2 && !model_driven(panel, ROLE_LVDS_CLOCK_B)) {
        input->link_count = 1;
    }
    fill_mappings(input);
    link_skew_start(&input->skew, panel);
    for (int i = 0; i < input->link_count; i++) {
        deserialiser_start(&input->links[i], panel, i ? ROLE_LVDS_CLOCK_B : ROLE_LVDS_CLOCK);
    }
    for (size_t i = 0; i < COUNT_OF(input->controller.sync_pins); i++) {
        input->controller.sync_pins[i] = spec_bit(panel->spec, ROLE_LVDS_LANE2);
    }
    clock_monitor_start(&input->clock, panel, input->links[0].clock_pin, true);
    lost_clock_start(&input->lost, &input->clock);
    video_start(&input->controller, panel, &input->clock, input->link_count);
    if (model_driven(panel, ROLE_LVDS_CLOCK)) {
        check_resolution(input);
    }
    return 0;
}

static void steer(void *self)
{
    lvds_input *input = self;
    model *panel = input->panel;
    input->mapping =
        mapping_at(panel->spec, model_level(panel, ROLE_MAPPING_SELECT) ? UINT64_MAX : 0);
    panel->mode.mapping = mapping_names[input->mapping];
    panel->idle_lanes = mapping_idle_pins(panel->spec, input->mapping);
}

static void resume(void *self, const panelsim_sample *levels)
{
    lvds_input *input = self;
    input->resumed_ps = levels->time_ps;
    input->clock_unknown_ps = NEVER;
    input->clock_was_unknown = false;
    for (int i = 0; i < input->link_count; i++) {
        deserialiser_resume(&input->links[i], levels);
    }
}

/* The bits of a word that unknown slots spoil. A fine slot spoils its pixel like any other. */
static uint32_t map_unknown(const lvds_input *input, uint64_t slots)
{
    return map_slots(input, slots) | ((slots & input->fine_slots[input->mapping]) != 0);
}

static void send_unknown(lvds_input *input, int link, wire_bits slots, int64_t time_ps)
{
    int lane = 0;
    while (lane < mapping_lanes(input->mapping) - 1 &&
           !(map_unknown(input, slots.unknown & UINT64_C(0xFF) << 8 * lane) & WORD_RGB)) {
        lane++;
    }
    video_unknown_word(&input->controller, map_slots(input, slots.high),
                       map_unknown(input, slots.unknown), input->links[link].clock_pin + 1 + lane,
                       time_ps);
}

static inline void send(lvds_input *input, int link, wire_bits slots, int64_t time_ps)
{
    if (slots.unknown) {
        send_unknown(input, link, slots, time_ps);
    } else {
        video_word(&input->controller, map_slots(input, slots.high), time_ps);
    }
}

/* Both pixels of a clock take the syncs of the first link; the second's may be left empty. */
static void send_pairs(lvds_input *input, bool all)
{
    const bool mirrored = input->panel->spec->values[SETTING_DATA_MIRROR];
    const uint64_t syncs = (uint64_t)(mirrored ? 0x07 : 0x70) << 8 * LVDS_SYNC_LANE;
    const int left = input->panel->spec->values[SETTING_SWAP_LINKS];
    for (const word_pair *pair, *partner; (pair = link_skew_next(&input->skew, all, &partner));) {
        wire_bits slots[] = {pair->slots[0], partner->slots[1]};
        slots[1].high = (slots[1].high & ~syncs) | (slots[0].high & syncs);
        slots[1].unknown = (slots[1].unknown & ~syncs) | (slots[0].unknown & syncs);
        send(input, left, left ? slots[1] : slots[0], pair->time_ps);
        send(input, !left, left ? slots[0] : slots[1], pair->time_ps);
    }
}

static inline void take_pair(lvds_input *input, const wire_word *second)
{
    link_skew_take(&input->skew, &input->waiting[0], second, input->links[0].period);
    input->is_waiting[0] = false;
    send_pairs(input, false);
}

static inline void pair_words(lvds_input *input, int link, wire_word word)
{
    if (link == 0 && input->is_waiting[0]) {
        take_pair(input, &(wire_word){{0, all_unknown}, input->waiting[0].time_ps});
    }
    input->waiting[link] = word;
    input->is_waiting[link] = true;
    const int64_t skew = input->waiting[1].time_ps - input->waiting[0].time_ps;
    const int64_t half = input->clock.usual / 2;
    if (input->is_waiting[0] && input->is_waiting[1] && (!half || (skew <= half && skew > -half))) {
        take_pair(input, &input->waiting[1]);
        input->is_waiting[1] = false;
    }
}

static inline void deliver(lvds_input *input, int link, wire_word word)
{
    if (!input->sees_syncs) {
        return;
    }
    if (input->link_count == 2) {
        pair_words(input, link, word);
    } else {
        send(input, 0, word.slots, word.time_ps);
    }
}

static void settle_duty(lvds_input *input)
{
    measure_repeat(model_measure(input->panel, LVDS_CLOCK_HIGH), input->high_judged,
                   input->duty_repeats);
    measure_repeat(model_measure(input->panel, LVDS_CLOCK_LOW), input->low_judged,
                   input->duty_repeats);
    input->duty_repeats = 0;
}

static void judge_duty(lvds_input *input, int64_t high, int64_t period, int64_t time_ps)
{
    measure *highs = model_measure(input->panel, LVDS_CLOCK_HIGH);
    measure *lows = model_measure(input->panel, LVDS_CLOCK_LOW);
    const double ui = (double)period / LVDS_SLOTS;
    const double uncertainty = input->panel->resolution / ui;
    const int pin = input->links[0].clock_pin;
    if (input->duty_repeats) {
        settle_duty(input);
    }
    input->high_judged = observe(highs, (double)high / ui, uncertainty, time_ps, pin);
    input->low_judged = observe(lows, (double)(period - high) / ui, uncertainty, time_ps, pin);
    const bool repeatable = measure_can_repeat(highs, input->high_judged) &&
                            measure_can_repeat(lows, input->low_judged);
    input->duty_high = high;
    input->duty_period = repeatable ? period : 0;
}

static inline void take_duty(lvds_input *input, int64_t period, int64_t time_ps)
{
    const int64_t high = input->links[0].fall_ps - input->links[0].rise_ps;
    if (period == input->duty_period && high == input->duty_high) {
        input->duty_repeats++;
    } else if (input->clock.judging) {
        judge_duty(input, high, period, time_ps);
    }
}

static void end_run(lvds_input *input, int64_t time_ps, bool judge_cut)
{
    for (int i = 0; i < input->link_count; i++) {
        wire_word word;
        if (deserialiser_flush(&input->links[i], time_ps, &word)) {
            deliver(input, i, word);
        }
    }
    link_skew_end(&input->skew);
    send_pairs(input, true);
    link_skew_start(&input->skew, input->panel);
    for (int i = 0; i < input->link_count; i++) {
        lane_timing_stop(&input->links[i].timing);
        input->is_waiting[i] = false;
    }
    settle_duty(input);
    input->duty_period = 0;
    video_stop(&input->controller, time_ps, judge_cut);
}

/* Every strobe finds its bit with two samples to a bit, or with one that keeps step with it. */
static bool is_too_coarse(const lvds_input *input, int64_t period)
{
    const double resolution = input->panel->resolution;
    const int64_t longer = period > input->links[0].period ? period : input->links[0].period;
    if ((double)longer + resolution / 2 >= 2 * LVDS_SLOTS * resolution) {
        return false;
    }
    return llround((double)period / resolution) != LVDS_SLOTS ||
           llround((double)longer / resolution) != LVDS_SLOTS;
}

/* Of a capture too coarse for the bits, the clock alone can still be judged. */
static void judge_clock_alone(lvds_input *input, int64_t time_ps)
{
    enum { LEAST_SAMPLES_IN_CYCLE = 4 };
    clock_monitor *clock = &input->clock;
    if ((double)clock->usual >= LEAST_SAMPLES_IN_CYCLE * input->panel->resolution &&
        !clock_monitor_undersampled(clock)) {
        clock_monitor_judge(clock);
    }
    (void)clock_monitor_rise(clock, time_ps);
}

static void give_up_on_bits(lvds_input *input, int64_t period, int64_t time_ps)
{
    input->undersampled = true;
    input->panel->needed_period_ps =
        fmin((double)period / LVDS_SLOTS, input->panel->resolution) / 2;
    input->links[0].has_strobes = input->links[1].has_strobes = false;
    end_run(input, time_ps, false);
}

/* Until the first line starts, a clock may do as it likes; the link locks when it settles. */
static bool locks(lvds_input *input, int64_t time_ps)
{
    deserialiser *link = &input->links[0];
    const model *panel = input->panel;
    if (link->rise_ps == NEVER || !deserialiser_can_lock(link, time_ps, panel->resolution)) {
        if (link->locked) {
            video_stop(&input->controller, time_ps, false);
        }
        return false;
    }
    /* A capture of a running clock has no start-up to wait for. */
    const bool was_running = panel->resolution > 0 && input->resumed_ps == panel->start_ps &&
                             link->rise_ps - panel->start_ps <= 2 * (time_ps - link->rise_ps);
    if (!input->sees_syncs || was_running) {
        clock_monitor_judge(&input->clock);
    }
    return true;
}

static void on_rise(lvds_input *input, int64_t time_ps)
{
    deserialiser *link = &input->links[0];
    if (input->undersampled) {
        judge_clock_alone(input, time_ps);
        return;
    }
    const bool locked = input->clock.judging || locks(input, time_ps);
    const bool clock_was_unknown = input->clock_was_unknown;
    input->clock_was_unknown = false;
    if (clock_monitor_rise(&input->clock, time_ps)) {
        video_clock_stops(&input->controller, link->rise_ps);
        end_run(input, time_ps, false);
        clock_monitor_stop(&input->clock, time_ps, STOP_CHECKS_CHANGE);
        (void)clock_monitor_rise(&input->clock, time_ps);
    }
    if (!locked || link->rise_ps == NEVER) {
        deserialiser_skip(link, time_ps);
        return;
    }
    const int64_t period = time_ps - link->rise_ps;
    if (input->panel->resolution > 0 && is_too_coarse(input, period)) {
        give_up_on_bits(input, period, time_ps);
        return;
    }
    const bool judging = input->clock.judging;
    take_duty(input, period, time_ps);
    if (clock_was_unknown && judging) {
        observe_fault(model_measure(input->panel, INPUT_UNKNOWN), true, time_ps, link->clock_pin);
    }
    wire_word word;
    const bool has_word = deserialiser_strobe(link, time_ps, judging, &word);
    if (link->timing.may_misread) {
        give_up_on_bits(input, period, time_ps);
    } else if (has_word) {
        deliver(input, 0, word);
    }
}

/* Each link's clock marks its words, so one that is high for another count of bits misplaces them.
 */
static bool second_clock_agrees(const lvds_input *input, int64_t period)
{
    const deserialiser *link = &input->links[1];
    const int64_t high = link->fall_ps - link->rise_ps;
    return high == input->duty_high || !input->clock.judging || !input->duty_high ||
           fabs((double)(high - input->duty_high)) <=
               0.75 * (double)period / LVDS_SLOTS + 2 * input->panel->resolution;
}

/* Most values are plainly within their limits, and prove nothing. */
static inline void prove(measure *m, double value, double uncertainty, int64_t time_ps, int pin)
{
    if (!(value >= m->safe_min && value <= m->safe_max)) {
        (void)observe_proof(m, value, uncertainty, time_ps, pin);
    }
}

static inline void judge_second_period(lvds_input *input, int64_t period, int64_t time_ps)
{
    model *panel = input->panel;
    const deserialiser *link = &input->links[1];
    if (period != link->period) {
        prove(model_measure(panel, CLOCK_PERIOD), (double)period, panel->resolution, time_ps,
              link->clock_pin);
        prove(model_measure(panel, CLOCK_JITTER), fabs((double)(period - link->period)),
              2 * panel->resolution, time_ps, link->clock_pin);
    }
}

static void on_second_rise(lvds_input *input, int64_t time_ps)
{
    model *panel = input->panel;
    deserialiser *link = &input->links[1];
    const int64_t period = link->rise_ps == NEVER ? 0 : time_ps - link->rise_ps;
    const bool judging = input->clock.judging;
    const bool runs = judging && link->locked && !clock_monitor_is_pause(&input->clock, period);
    if (input->undersampled || !period ||
        !(runs || deserialiser_can_lock(link, time_ps, panel->resolution))) {
        deserialiser_skip(link, time_ps);
        return;
    }
    if (runs) {
        judge_second_period(input, period, time_ps);
    }
    const bool agrees = second_clock_agrees(input, period);
    wire_word word;
    if (deserialiser_strobe(link, time_ps, judging, &word)) {
        word.slots.unknown |= agrees ? 0 : all_unknown;
        deliver(input, 1, word);
    }
}

/* Skew between the clock's legs makes it unknown for a moment; that is no edge and no fault. */
static void on_unknown_clock(lvds_input *input, bool unknown, int64_t time_ps)
{
    if (!unknown && input->clock_unknown_ps != NEVER) {
        input->clock_was_unknown |=
            time_ps - input->clock_unknown_ps > strobe_offset(input->links[0].period, 0);
    }
    input->clock_unknown_ps = unknown ? time_ps : NEVER;
}

static inline void on_clock(lvds_input *input, int index, unsigned wires, int64_t time_ps)
{
    deserialiser *link = &input->links[index];
    const bool unknown = wires >> WIRE_COUNT & 1;
    if (index == 0 && (unknown || input->clock_unknown_ps != NEVER)) {
        on_unknown_clock(input, unknown, time_ps);
    }
    if (unknown || link->clock_high == (wires & 1)) {
        return;
    }
    link->clock_high = wires & 1;
    if (!link->clock_high) {
        link->fall_ps = time_ps;
    } else if (index == 0) {
        on_rise(input, time_ps);
    } else {
        on_second_rise(input, time_ps);
    }
}

/* Takes the samples from this one up to the first clock's next change, if it has no level. */
static inline void watch_lost_clock(lvds_input *input, const panelsim_sample *sample)
{
    const deserialiser *link = &input->links[0];
    for (; input->clock_unknown_ps != NEVER && sample < link->samples + link->clock->sample;
         sample++) {
        lost_clock_take(&input->lost, &input->clock, input->clock_unknown_ps, sample);
    }
}

static inline void take_clock_change(lvds_input *input, int index)
{
    deserialiser *link = &input->links[index];
    const panelsim_sample *sample = &link->samples[link->clock->sample];
    deserialiser_reach(link, link->clock->changes);
    on_clock(input, index, deserialiser_wires(link, sample), sample->time_ps);
    link->clock++;
    if (index == 0) {
        watch_lost_clock(input, sample);
    }
}

/* Whether a link has just taken a rise, and the cycles after it were strobed ahead of time. */
static bool is_ahead(const deserialiser *link)
{
    return link->ahead < link->ahead_end && link->clock_high && link->all_known &&
           !link->strobes.unknown;
}

/* Whether the next cycle is such a one, and can be no pause of the clock. */
static inline bool next_is_quiet(const lvds_input *input, const deserialiser *link)
{
    return link->ahead < link->ahead_end && input->clock.judging &&
           link->clock[1].changes - link->first < MAX_CHANGES &&
           link->ahead->end_ps - link->rise_ps <= 2 * input->clock.usual;
}

static inline void pass_fall_and_rise(deserialiser *link)
{
    link->fall_ps = link->samples[link->clock[0].sample].time_ps;
    link->end = link->clock[1].changes;
    link->clock += 2;
}

/* All that on_rise() would find in it is a period, a duty cycle and a word. */
static inline wire_word take_quiet_cycle(lvds_input *input)
{
    deserialiser *link = &input->links[0];
    const int64_t time_ps = link->ahead->end_ps;
    pass_fall_and_rise(link);
    (void)clock_monitor_rise(&input->clock, time_ps);
    take_duty(input, time_ps - link->rise_ps, time_ps);
    return deserialiser_take_ahead(link);
}

static void take_quiet_cycles(lvds_input *input)
{
    if (input->sees_syncs && is_ahead(&input->links[0])) {
        while (next_is_quiet(input, &input->links[0])) {
            const wire_word word = take_quiet_cycle(input);
            video_word(&input->controller, map_slots(input, word.slots.high), word.time_ps);
        }
    }
}

/* A link's fall matters only to its own next rise, so only the rises need to be taken in order. */
static void take_quiet_pairs(lvds_input *input)
{
    deserialiser *first = &input->links[0];
    deserialiser *second = &input->links[1];
    if (!input->sees_syncs || !is_ahead(first) || !is_ahead(second)) {
        return;
    }
    while (next_is_quiet(input, first) && next_is_quiet(input, second)) {
        if (first->ahead->end_ps <= second->ahead->end_ps) {
            pair_words(input, 0, take_quiet_cycle(input));
        } else {
            const int64_t time_ps = second->ahead->end_ps;
            pass_fall_and_rise(second);
            judge_second_period(input, time_ps - second->rise_ps, time_ps);
            const bool agrees = second_clock_agrees(input, time_ps - second->rise_ps);
            wire_word word = deserialiser_take_ahead(second);
            word.slots.unknown = agrees ? 0 : all_unknown;
            pair_words(input, 1, word);
        }
    }
}

/* The lanes' changes are stored first, so that only the clocks' are taken one by one. */
static void feed_part(lvds_input *input, const panelsim_sample *samples, size_t count)
{
    deserialiser *first = &input->links[0];
    deserialiser *second = &input->links[1];
    for (int i = 0; i < input->link_count; i++) {
        deserialiser_sort(&input->links[i], samples, count);
    }
    watch_lost_clock(input, samples);
    while (input->link_count == 1 && first->clock < first->clock_end) {
        take_clock_change(input, 0);
        take_quiet_cycles(input);
    }
    while (input->link_count == 2) {
        while (second->clock->sample < first->clock->sample) {
            take_clock_change(input, 1);
            take_quiet_pairs(input);
        }
        if (first->clock == first->clock_end) {
            break;
        }
        take_clock_change(input, 0);
        take_quiet_pairs(input);
    }
    for (int i = 0; i < input->link_count; i++) {
        deserialiser_reach(&input->links[i], input->links[i].sorted);
    }
}

static void feed(void *self, const panelsim_sample *samples, size_t count)
{
    for (size_t done = 0; done < count; done += MAX_SORTED) {
        feed_part(self, samples + done, count - done < MAX_SORTED ? count - done : MAX_SORTED);
    }
}

static void settle(void *self)
{
    lvds_input *input = self;
    settle_duty(input);
    clock_monitor_settle(&input->clock);
    for (int i = 0; i < input->link_count; i++) {
        lane_timing_settle(&input->links[i].timing);
    }
}

static void stop(void *self, int64_t time_ps, stop_cause cause)
{
    lvds_input *input = self;
    if (cause == STOP_TRACE_ENDS && !input->undersampled) {
        lost_clock_trace_ends(&input->lost, &input->clock, input->clock_unknown_ps, time_ps);
        video_trace_ends(&input->controller, time_ps);
    }
    end_run(input, time_ps, true);
    clock_monitor_stop(&input->clock, time_ps, cause);
}

const receiver_type lvds_receiver = {.size = sizeof(lvds_input),
                                     .start = start,
                                     .resume = resume,
                                     .steer = steer,
                                     .feed = feed,
                                     .stop = stop,
                                     .settle = settle};
