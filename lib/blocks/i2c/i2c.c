#include "blocks/i2c/i2c.h"

enum { BYTE_BITS = 8, ACKNOWLEDGE = 9, CONTROL_ONE_BYTE = 0x80, CONTROL_DATA = 0x40 };

/* ---- Bits. These change nothing but the shifter. ---- */

static void on_rise(const i2c_bus *bus, i2c_shifter *state)
{
    if (++state->bits <= BYTE_BITS) {
        state->shift = (state->shift << 1 | state->data) & 0xFF;
    }
    if (state->bits == BYTE_BITS) {
        state->acknowledges = state->phase != I2C_READING;
        if (state->phase == I2C_ADDRESS && !list_holds(&bus->addresses, (int)state->shift >> 1)) {
            state->phase = I2C_IDLE;
        }
    } else if (state->bits == ACKNOWLEDGE && state->phase == I2C_READING && state->data) {
        state->phase = I2C_IDLE;
    }
}

static void on_fall(const i2c_bus *bus, i2c_shifter *state)
{
    if (state->bits == ACKNOWLEDGE) {
        state->bits = 0;
        if (state->phase == I2C_ADDRESS) {
            state->phase = state->shift & 1 ? I2C_READING : I2C_WRITING;
        }
    }
    state->pulls_low = state->bits == BYTE_BITS && state->acknowledges;
    if (state->phase == I2C_READING && state->bits < BYTE_BITS) {
        const bus_reply reply = bus->client.reply(bus->client.user, bus->is_data);
        state->pulls_low = reply.exists && !(reply.word >> (BYTE_BITS - 1 - state->bits) & 1);
    }
}

static void shift(const i2c_bus *bus, i2c_shifter *state, i2c_edge edge)
{
    if (edge.line == LINE_DATA) {
        state->data = edge.level;
        if (state->clock) {
            *state = (i2c_shifter){edge.level ? I2C_IDLE : I2C_ADDRESS, .clock = true,
                                   .data = edge.level};
        }
        return;
    }
    state->clock = edge.level;
    if (state->phase != I2C_IDLE) {
        (edge.level ? on_rise : on_fall)(bus, state);
    }
}

/* ---- Timing. Every address counts, but no byte for another chip. ---- */

static void judge(const i2c_bus *bus, quantity which, int64_t from_ps, int64_t to_ps, int line)
{
    judge_interval(bus->panel, which, from_ps, to_ps,
                   lowest_bit(line == LINE_CLOCK ? bus->clock_mask : bus->data_mask));
}

static void forget_transfer(i2c_bus *bus)
{
    bus->rose_ps = bus->fell_ps = bus->data_ps = bus->start_ps = NEVER;
    bus->holding = false;
    run_break(&bus->cycles);
}

static void time_clock(i2c_bus *bus, const i2c_shifter *before, i2c_edge edge)
{
    const int64_t time_ps = edge.time_ps;
    const bool host_drives = before->phase != I2C_READING && before->bits < BYTE_BITS;
    const int64_t from_ps = edge.level ? bus->fell_ps : bus->rose_ps;
    judge(bus, edge.level ? I2C_LOW : I2C_HIGH, from_ps, time_ps, LINE_CLOCK);
    if (!edge.level) {
        judge(bus, I2C_START_HOLD, bus->start_ps, time_ps, LINE_CLOCK);
        bus->holding = host_drives && before->bits > 0;
        bus->start_ps = bus->data_ps = NEVER;
        bus->fell_ps = time_ps;
        return;
    }
    if (bus->rose_ps != NEVER) {
        bus->facts->short_cycles += is_two_samples(bus->panel, time_ps - bus->rose_ps);
        judge(bus, I2C_CYCLE, bus->rose_ps, time_ps, LINE_CLOCK);
        run_add(&bus->cycles, model_measure(bus->panel, I2C_CYCLE),
                (double)(time_ps - bus->rose_ps), bus->panel->resolution, time_ps,
                lowest_bit(bus->clock_mask));
    }
    judge(bus, I2C_SETUP, host_drives ? bus->data_ps : NEVER, time_ps, LINE_DATA);
    bus->rose_ps = time_ps;
}

static void on_start_or_stop(i2c_bus *bus, const i2c_shifter *before, i2c_edge edge)
{
    const int64_t time_ps = edge.time_ps;
    if (before->phase != I2C_IDLE) {
        /* The clock's rise for a STOP or a repeated START looks like a first bit. */
        const bool cut = before->bits > 1 && before->bits < BYTE_BITS;
        judge(bus, edge.level ? I2C_STOP_SETUP : I2C_START_SETUP, bus->rose_ps, time_ps, LINE_DATA);
        observe_fault(model_measure(bus->panel, BUS_FRAMING), cut, time_ps,
                      lowest_bit(bus->data_mask));
        bus->facts->boundaries++;
        bus->facts->cut_words += cut;
        model_tell(bus->panel, NEWS_DESELECT, 0, time_ps);
    }
    forget_transfer(bus);
    if (!edge.level) {
        judge(bus, I2C_BUS_FREE, bus->stop_ps, time_ps, LINE_DATA);
        bus->start_ps = bus->began_ps = time_ps;
        model_tell(bus->panel, NEWS_SELECT, 0, time_ps);
    }
    bus->stop_ps = edge.level ? time_ps : NEVER;
}

/* ---- Bytes. ---- */

static void on_written(i2c_bus *bus, unsigned byte, int64_t time_ps)
{
    if (bus->answered) {
        bus->addresses = (byte_list){{(uint8_t)bus->address}, 1};
    } else if (bus->first_address && bus->address != bus->first_address) {
        return;
    }
    bus->first_address = bus->address;
    if (bus->wants_control) {
        bus->one_byte = byte & CONTROL_ONE_BYTE;
        bus->is_data = byte & CONTROL_DATA;
        bus->wants_control = false;
        return;
    }
    bus->wants_control = bus->one_byte;
    bus->facts->words++;
    bus->client.write(bus->client.user, bus->is_data, byte, bus->began_ps, time_ps);
}

static void on_byte(i2c_bus *bus, i2c_phase phase, int64_t time_ps)
{
    const unsigned byte = bus->shifter.shift;
    observe_fault(model_measure(bus->panel, INPUT_UNKNOWN), false, time_ps, NO_PIN);
    if (phase == I2C_WRITING) {
        on_written(bus, byte, time_ps);
    } else if (phase == I2C_READING) {
        bus->client.replied(bus->client.user, bus->is_data, time_ps);
    } else if (bus->shifter.phase == I2C_IDLE) {
        bus->other_address = (int)byte >> 1;
    } else {
        bus->address = (int)byte >> 1;
        bus->wants_control = true;
    }
}

static void on_edge(i2c_bus *bus, i2c_edge edge)
{
    const i2c_shifter before = bus->shifter;
    shift(bus, &bus->shifter, edge);
    if (edge.line == LINE_CLOCK) {
        const int64_t *shortest_ps = bus->filter.lines[LINE_CLOCK].shortest_ps;
        bus->facts->has_short_pulse |= is_one_sample(bus->panel, shortest_ps[!edge.level]);
        bus->rises += edge.level;
    }
    if (edge.line == LINE_DATA && before.clock) {
        on_start_or_stop(bus, &before, edge);
    } else if (before.phase == I2C_IDLE) {
        return;
    } else if (edge.line == LINE_DATA) {
        judge(bus, I2C_HOLD, bus->holding ? bus->fell_ps : NEVER, edge.time_ps, LINE_DATA);
        bus->holding = false;
        bus->data_ps = edge.time_ps;
    } else {
        time_clock(bus, &before, edge);
        if (edge.level && bus->shifter.bits == BYTE_BITS) {
            on_byte(bus, before.phase, edge.time_ps);
        } else if (edge.level && bus->shifter.bits == ACKNOWLEDGE && before.phase == I2C_ADDRESS) {
            bus->answered = !before.data;
            bus->answers += bus->answered;
            bus->refusals += !bus->answered;
        }
    }
}

/* ---- The bus. ---- */

static bool is_high(const panelsim_sample *pins, uint64_t mask)
{
    return (pins->high | pins->unknown) & mask;
}

void i2c_rest(i2c_bus *bus, int64_t time_ps)
{
    i2c_edge edge;
    while (spike_filter_next(&bus->filter, time_ps, &edge)) {
        on_edge(bus, edge);
    }
}

void i2c_feed(i2c_bus *bus, const panelsim_sample *samples, size_t count)
{
    if (!bus->panel->powered || bus->panel->in_reset) {
        i2c_resume(bus, &samples[count - 1], true);
        return;
    }
    for (const panelsim_sample *now = samples; now < samples + count; now++) {
        i2c_rest(bus, now->time_ps);
        const uint64_t fought = now->unknown & now->high & (bus->clock_mask | bus->data_mask);
        /* Data matters only while the clock is high. */
        if (fought && bus->shifter.phase != I2C_IDLE && is_high(now, bus->clock_mask)) {
            observe_fault(model_measure(bus->panel, INPUT_UNKNOWN), true, now->time_ps,
                          lowest_bit(fought));
            i2c_resume(bus, now, true);
        }
        spike_filter_input(&bus->filter, now->time_ps, is_high(now, bus->clock_mask),
                           is_high(now, bus->data_mask));
    }
}

void i2c_resume(i2c_bus *bus, const panelsim_sample *levels, bool first)
{
    forget_transfer(bus);
    bus->stop_ps = NEVER;
    if (first) {
        bus->shifter = (i2c_shifter){.clock = is_high(levels, bus->clock_mask),
                                     .data = is_high(levels, bus->data_mask)};
        spike_filter_start(&bus->filter, bus->panel->resolution, bus->shifter.clock,
                           bus->shifter.data);
    }
}

void i2c_start(i2c_bus *bus, model *panel, byte_list addresses, bus_client client, bus_facts *facts)
{
    *bus = (i2c_bus){.panel = panel,
                     .client = client,
                     .facts = facts,
                     .addresses = addresses,
                     .other_address = -1,
                     .clock_mask = spec_mask(panel->spec, ROLE_I2C_CLOCK),
                     .data_mask = spec_mask(panel->spec, ROLE_I2C_DATA)};
}

static void run_ahead(const i2c_bus *bus, spike_filter *filter, i2c_shifter *state, int64_t now_ps)
{
    i2c_edge edge;
    while (spike_filter_next(filter, now_ps, &edge)) {
        shift(bus, state, edge);
    }
}

/* The answer to the clock's fall is due at once, before the filter can tell it from a spike. */
panelsim_level i2c_output(const i2c_bus *bus, int bit)
{
    if (bit_mask(bit, 1) != bus->data_mask || bus->panel->in_reset) {
        return PANELSIM_Z;
    }
    spike_filter filter = bus->filter;
    i2c_shifter state = bus->shifter;
    const panelsim_sample *newest = &bus->panel->held;
    if (bus->panel->holding) {
        run_ahead(bus, &filter, &state, newest->time_ps);
        spike_filter_input(&filter, newest->time_ps, is_high(newest, bus->clock_mask),
                           is_high(newest, bus->data_mask));
    }
    run_ahead(bus, &filter, &state, INT64_MAX);
    return state.phase != I2C_IDLE && state.pulls_low ? PANELSIM_LOW : PANELSIM_Z;
}
