/*   volts --> waveform --> input buffer ----+
 *   volts --> waveform --> supply monitor --+--> timeline --> model
 *   volts --> waveform --> probe -----------+
 *   logic ----------------------------------+
 *
 * Points of one time merge, so they are drawn only when a later time comes. */
#include "blocks/volts/analog.h"

#include "blocks/volts/input_buffer.h"
#include "blocks/volts/lone_leg.h"
#include "blocks/volts/probe.h"

#include <math.h>
#include <stdlib.h>

/* Beyond this a value is no voltage; bounding it keeps all the arithmetic finite. */
#define LARGEST_VOLTS 1e6

typedef struct {
    input_buffer buffer;
    uint64_t bits;
    lone_leg leg; /* of a BUFFER_LEG */
} channel;

struct analog {
    model *panel;
    bool begun, powered;
    bool window_opened, window_closed;
    uint64_t seen, fresh; /* the bits that have had a point; that have one not yet drawn */
    double volts[SAMPLE_BITS];
    double threshold_supply; /* what the buffers' thresholds were set for */
    uint64_t logic_supply;   /* the supply's bit, if logic samples drive it */
    supply_monitor supply;
    timeline out;
    probe probes[SAMPLE_BITS];
    size_t probe_count;
    size_t count;
    channel channels[];
};

/* The levels of a panel with an LVDS link are for its control pins, not the transmitter's input. */
static buffer_kind kind_of(const model *panel, pin_role role)
{
    const panelsim_pin *pin = panel->spec->by_role[role];
    if (role_of(role)->pair) {
        uint64_t legs = bit_mask(pin->bit, 1) | bit_mask(pin->negative_bit, 1);
        return count_bits(legs & panel->in_volts) == 2 ? BUFFER_PAIR : BUFFER_LEG;
    }
    bool rated = !role_of(role)->not_an_input && !(pin->video && panel->spec->pair_count > 0);
    return rated ? BUFFER_CMOS : BUFFER_UNRATED;
}

static void add_channels(analog *inputs, pin_role role)
{
    const model *panel = inputs->panel;
    const panelsim_pin *pin = panel->spec->by_role[role];
    buffer_kind kind = kind_of(panel, role);
    uint64_t bits =
        (spec_mask(panel->spec, role) | bit_mask(pin->negative_bit, 1)) & panel->in_volts;
    while (bits) {
        channel *input = &inputs->channels[inputs->count++];
        input->bits = kind == BUFFER_PAIR ? bits : bit_mask(lowest_bit(bits), 1);
        input->leg.wave = &input->buffer.wave;
        input_buffer_start(&input->buffer, &inputs->out, &inputs->supply, kind, role,
                           lowest_bit(bits));
        input->buffer.powered = inputs->powered;
        bits &= ~input->bits;
    }
}

analog *analog_open(model *panel, panelsim_error *error)
{
    size_t most = (size_t)count_bits(panel->in_volts);
    analog *inputs = calloc(1, sizeof *inputs + most * sizeof(channel));
    if (!inputs) {
        (void)error_no_memory(error);
        return NULL;
    }
    uint64_t supply = spec_mask(panel->spec, ROLE_SUPPLY);
    inputs->panel = panel;
    inputs->powered = !(supply & panel->driven) && !(supply & ~panel->constant);
    inputs->logic_supply = supply & panel->driven & ~panel->in_volts;
    inputs->out.panel = panel;
    inputs->out.floor_ps = NEVER;
    inputs->out.pins.high = inputs->out.pins.unknown = panel->driven;
    supply_monitor_start(&inputs->supply, &inputs->out, lowest_bit(supply & panel->in_volts));
    inputs->threshold_supply = inputs->supply.recent.median;
    for (pin_role role = next_role(0); role; role = next_role(role)) {
        if (role != ROLE_SUPPLY && spec_mask(panel->spec, role) & ~panel->spec->rails) {
            add_channels(inputs, role);
        }
    }
    for (uint64_t pins = probed_pins(panel); pins; pins &= pins - 1) {
        probe *tip = &inputs->probes[inputs->probe_count++];
        for (size_t i = 0; i < inputs->count; i++) {
            const input_buffer *buffer = &inputs->channels[i].buffer;
            tip->buffer = buffer->pin == lowest_bit(pins) ? buffer : tip->buffer;
        }
        if (probe_start(tip, &inputs->out, lowest_bit(pins), error)) {
            analog_close(inputs);
            return NULL;
        }
    }
    return inputs;
}

void analog_close(analog *inputs)
{
    for (size_t i = 0; i < inputs->probe_count; i++) {
        probe_release(&inputs->probes[i]);
    }
    free(inputs);
}

static void cut_levels(analog *inputs, int64_t time_ps, bool mid_ramp_too)
{
    for (size_t i = 0; i < inputs->count; i++) {
        channel *input = &inputs->channels[i];
        waveform *wave = &input->buffer.wave;
        if (input->buffer.kind != BUFFER_LEG && (waveform_rests(wave, time_ps) || mid_ramp_too)) {
            waveform_hold(wave, time_ps);
        }
        input_buffer_cut(&input->buffer);
    }
}

/* An input's levels mean something only while there is a supply. */
static void set_powered(analog *inputs, bool powered)
{
    if (powered == inputs->powered) {
        return;
    }
    cut_levels(inputs, inputs->out.now_ps, false);
    inputs->powered = powered;
    for (size_t i = 0; i < inputs->count; i++) {
        inputs->channels[i].buffer.powered = powered;
    }
}

static void follow_supply(analog *inputs)
{
    if (inputs->supply.pin < 0) {
        return;
    }
    set_powered(inputs, inputs->supply.state == SUPPLY_ON);
    if (inputs->supply.recent.median != inputs->threshold_supply) {
        inputs->threshold_supply = inputs->supply.recent.median;
        for (size_t i = 0; i < inputs->count; i++) {
            input_buffer_follow_supply(&inputs->channels[i].buffer);
        }
    }
}

static void draw_channel(analog *inputs, channel *input)
{
    input_buffer *buffer = &input->buffer;
    vertex point = {inputs->out.now_ps, inputs->volts[buffer->pin], 0};
    if (buffer->kind == BUFFER_LEG) {
        lone_leg_add(&input->leg, point);
        return;
    }
    if (buffer->kind == BUFFER_PAIR) {
        double negative = inputs->volts[buffer->negative_pin];
        point.common = (point.volts + negative) / 2;
        point.volts -= negative;
    }
    waveform_add(&buffer->wave, point);
}

static void draw_fresh_points(analog *inputs)
{
    supply_monitor *supply = &inputs->supply;
    if (inputs->fresh & bit_mask(supply->pin, 1)) {
        waveform_add(&supply->wave, (vertex){inputs->out.now_ps, inputs->volts[supply->pin], 0});
        for (size_t i = 0; i < inputs->count; i++) {
            input_extremes_add_supply(&inputs->channels[i].buffer.extremes, supply->wave.newest);
        }
        supply_monitor_tick(supply, inputs->out.now_ps);
        follow_supply(inputs);
    }
    for (size_t i = 0; inputs->fresh && i < inputs->count; i++) {
        channel *input = &inputs->channels[i];
        if (input->bits & inputs->fresh && !(input->bits & ~inputs->seen)) {
            draw_channel(inputs, input);
        }
    }
    for (probe *tip = inputs->probes; tip < inputs->probes + inputs->probe_count; tip++) {
        if (inputs->fresh >> tip->pin & 1) {
            waveform_add(&tip->wave, (vertex){inputs->out.now_ps, inputs->volts[tip->pin], 0});
        }
    }
    inputs->fresh = 0;
}

static void stop_waiting(analog *inputs)
{
    waveform_stop_waiting(&inputs->supply.wave);
    for (size_t i = 0; i < inputs->probe_count; i++) {
        waveform_stop_waiting(&inputs->probes[i].wave);
    }
    for (size_t i = 0; i < inputs->count; i++) {
        lone_leg_stop_waiting(&inputs->channels[i].leg);
        waveform_stop_waiting(&inputs->channels[i].buffer.wave);
    }
}

/* The earliest time at which an edge may lie that is not known yet. */
static int64_t find_horizon(analog *inputs, int64_t now_ps)
{
    int64_t horizon_ps = supply_monitor_horizon(&inputs->supply, now_ps);
    for (size_t i = 0; i < inputs->count; i++) {
        channel *input = &inputs->channels[i];
        bool waiting = lone_leg_is_waiting(&input->leg);
        if (!waiting) {
            input_buffer_wait(&input->buffer, now_ps);
        }
        int64_t own_ps =
            input_buffer_horizon(&input->buffer, waiting ? input->leg.points[0].time_ps : now_ps);
        horizon_ps = own_ps < horizon_ps ? own_ps : horizon_ps;
    }
    for (size_t i = 0; i < inputs->probe_count; i++) {
        const int64_t own_ps = probe_horizon(&inputs->probes[i], now_ps);
        horizon_ps = own_ps < horizon_ps ? own_ps : horizon_ps;
    }
    return horizon_ps;
}

static void step_to(analog *inputs, int64_t time_ps)
{
    timeline *out = &inputs->out;
    draw_fresh_points(inputs);
    out->now_ps = time_ps;
    supply_monitor_tick(&inputs->supply, time_ps);
    follow_supply(inputs);
    timeline_release(out, find_horizon(inputs, time_ps));
    if (timeline_is_crowded(out)) {
        stop_waiting(inputs);
        size_t middle = (out->first + out->count / 2) % TIMELINE_EVENTS;
        timeline_release(out, out->events[middle].time_ps);
    }
}

static void cut(analog *inputs)
{
    draw_fresh_points(inputs);
    cut_levels(inputs, inputs->out.now_ps, true);
    supply_monitor_cut(&inputs->supply, inputs->out.now_ps);
    follow_supply(inputs);
}

/* No level reaches across an end of the window that is judged. */
static void move_to(analog *inputs, int64_t time_ps)
{
    const model *panel = inputs->panel;
    timeline *out = &inputs->out;
    if (!inputs->begun) {
        inputs->begun = true;
        out->now_ps = time_ps;
        inputs->window_opened = time_ps >= panel->from_ps;
        inputs->window_closed = time_ps > panel->to_ps;
        out->judging = inputs->window_opened && !inputs->window_closed;
        timeline_set_pins(out, time_ps, 0, 0, 0);
    }
    if (!inputs->window_opened && time_ps >= panel->from_ps) {
        step_to(inputs, panel->from_ps);
        cut(inputs);
        timeline_set_pins(out, panel->from_ps, 0, 0, 0);
        inputs->window_opened = out->judging = true;
    }
    if (!inputs->window_closed && time_ps > panel->to_ps) {
        step_to(inputs, panel->to_ps > out->now_ps ? panel->to_ps : out->now_ps);
        cut(inputs);
        inputs->window_closed = true;
        out->judging = false;
    }
    if (time_ps > out->now_ps) {
        step_to(inputs, time_ps);
    }
}

void analog_feed_logic(analog *inputs, const panelsim_sample *samples, size_t count)
{
    timeline *out = &inputs->out;
    for (size_t i = 0; i < count; i++) {
        const panelsim_sample *sample = &samples[i];
        move_to(inputs, sample->time_ps);
        if (inputs->logic_supply) {
            set_powered(inputs, sample->high & ~sample->unknown & inputs->logic_supply);
        }
        timeline_set_pins(out, sample->time_ps, ~inputs->panel->in_volts, sample->high,
                          sample->unknown);
        timeline_release(out, out->floor_ps);
    }
    timeline_flush(out);
}

/* The point may have been the peak. */
static void miss_point(analog *inputs, int bit)
{
    quantity extremes[2] = {NO_QUANTITY, NO_QUANTITY};
    if (bit == inputs->supply.pin) {
        extremes[0] = SUPPLY_VOLTAGE;
        extremes[1] = SUPPLY_ABSOLUTE;
    }
    for (const channel *input = inputs->channels; input < inputs->channels + inputs->count;
         input++) {
        if (input->bits >> bit & 1) {
            extremes[0] = input->buffer.kind == BUFFER_CMOS   ? INPUT_ABSOLUTE
                          : input->buffer.kind == BUFFER_PAIR ? LVDS_VID
                                                              : NO_QUANTITY;
        }
    }
    for (size_t i = 0; i < COUNT_OF(extremes) && inputs->out.judging; i++) {
        measure_miss(model_measure(inputs->panel, extremes[i]));
    }
}

void analog_feed_volts(analog *inputs, const panelsim_voltage *points, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const panelsim_voltage *point = &points[i];
        move_to(inputs, point->time_ps);
        if (isnan(point->volts)) {
            miss_point(inputs, point->bit);
        } else {
            inputs->volts[point->bit] = fmin(fmax(point->volts, -LARGEST_VOLTS), LARGEST_VOLTS);
            inputs->fresh |= bit_mask(point->bit, 1);
            inputs->seen |= inputs->fresh;
        }
    }
    timeline_flush(&inputs->out);
}

void analog_advance(analog *inputs, int64_t time_ps)
{
    if (!inputs->begun) {
        return;
    }
    timeline *out = &inputs->out;
    move_to(inputs, time_ps);
    draw_fresh_points(inputs);
    timeline_release(out, find_horizon(inputs, out->now_ps));
    /* A pin that is still in doubt may yet have its edge at the horizon itself. */
    if (out->floor_ps == out->now_ps && find_horizon(inputs, out->now_ps + 1) > out->now_ps) {
        timeline_release(out, out->now_ps + 1);
    }
    timeline_flush(out);
    model_advance(inputs->panel, out->floor_ps - 1);
}

void analog_cut(analog *inputs, int64_t time_ps)
{
    if (!inputs->begun) {
        return;
    }
    move_to(inputs, time_ps);
    draw_fresh_points(inputs);
    stop_waiting(inputs);
    cut(inputs);
    timeline_release(&inputs->out, inputs->out.now_ps);
    timeline_flush(&inputs->out);
}

void analog_finish(analog *inputs, int64_t end_ps)
{
    analog_cut(inputs, end_ps);
}
