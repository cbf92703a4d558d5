#include "blocks/serial/bus.h"

#include <limits.h>

static panelsim_level level_of(const panelsim_sample *pins, int bit)
{
    uint64_t mask = bit_mask(bit, 1);
    return (panelsim_level)((pins->high & mask ? PANELSIM_HIGH : 0) |
                            (pins->unknown & mask ? PANELSIM_Z : 0));
}

static bool is_known(panelsim_level level)
{
    return level <= PANELSIM_HIGH;
}

/* ---- Bits. ---- */

/* After an unknown bit or edge, nobody can say what the rest of the transfer does. */
static void on_unknown(serial_bus *bus, int64_t time_ps, int pin)
{
    if (bus->started && !bus->transfer.hit_unknown) {
        observe_fault(model_measure(bus->port.panel, INPUT_UNKNOWN), true, time_ps, pin);
    }
    bus->transfer.hit_unknown = true;
    bus->transfer.lost = true;
    serial_timing_forget(&bus->timing);
}

static void shift_in(serial_bus *bus, int64_t time_ps, panelsim_level level)
{
    serial_transfer *transfer = &bus->transfer;
    transfer->shift = transfer->shift << 1 | (level == PANELSIM_HIGH);
    transfer->unseen = transfer->unseen << 1 | !is_known(level);
    if (++transfer->bits == transfer->word_bits) {
        bus->protocol->word(bus->user, transfer->shift, time_ps);
        transfer->shift = transfer->unseen = 0;
        transfer->bits = 0;
        transfer->has_word = true;
    }
}

/* Data that changes at the very edge is sampled as it was before: `bus->pins`. */
static void on_sampling_edge(serial_bus *bus, int64_t time_ps)
{
    serial_transfer *transfer = &bus->transfer;
    bool decoding = !transfer->lost;
    bus->started |= decoding;
    bus->evidence.clocked_in_transfer |= decoding;
    transfer->clocked = true;
    bool takes_data = decoding && transfer->direction == SERIAL_LISTENS;
    bool within_byte =
        decoding && transfer->bits > 0 && (transfer->word_bits - transfer->bits) % CHAR_BIT != 0;
    serial_timing_sample(&bus->timing, time_ps, takes_data, within_byte);

    int pin = takes_data ? bus->port.in_pin : bus->port.out_pin;
    panelsim_level level = level_of(&bus->pins, pin);
    if (takes_data && !is_known(level)) {
        on_unknown(bus, time_ps, pin);
    } else if (decoding) {
        bool traced = bus->port.panel->driven & bit_mask(pin, 1);
        shift_in(bus, time_ps, takes_data || traced ? level : PANELSIM_Z);
    }
}

static bool next_reply_bit(const serial_transfer *transfer)
{
    return transfer->reply >> (transfer->word_bits - 1 - transfer->bits) & 1;
}

static void on_clock(serial_bus *bus, int64_t time_ps, bool rose)
{
    serial_transfer *transfer = &bus->transfer;
    if (rose != bus->port.sample_on_fall) {
        on_sampling_edge(bus, time_ps);
    } else if (!transfer->lost && transfer->direction != SERIAL_LISTENS) {
        bus->timing.holding = false; /* on three wires, the input is the slave's from here on */
        transfer->replying = transfer->direction == SERIAL_REPLIES;
        transfer->reply_bit = next_reply_bit(transfer);
    }
    serial_timing_clock(&bus->timing, time_ps, rose);
    if (rose == bus->port.sample_on_fall && bus->port.read.cycle) {
        bus->timing.reading = transfer->direction != SERIAL_LISTENS;
    }
}

/* ---- Transfers. ---- */

static void begin_transfer(serial_bus *bus, int64_t time_ps)
{
    bus->transfer = (serial_transfer){.word_bits = bus->port.word_bits, .start_ps = time_ps};
    model_tell(bus->port.panel, NEWS_SELECT, 0, time_ps);
    if (!model_bound(bus->port.panel, bus->port.data_in)) {
        bus->transfer.lost = true; /* with no data there is only timing */
    } else if (bus->protocol->begin) {
        bus->protocol->begin(bus->user);
    }
}

static void end_transfer(serial_bus *bus, int64_t time_ps)
{
    const serial_transfer *transfer = &bus->transfer;
    model *panel = bus->port.panel;
    /* Part of a first word has asked for no reply. */
    if (!transfer->lost && transfer->bits && !transfer->has_word &&
        transfer->direction == SERIAL_LISTENS) {
        model_tell(panel, NEWS_WRITE, 0, time_ps);
    }
    model_tell(panel, NEWS_DESELECT, 0, time_ps);
    /* Bits with no clock to take them are a transfer too, of no bits. */
    bool sent =
        transfer->clocked || (transfer->data_changes > 1 && model_driven(panel, bus->port.clock));
    bus->evidence.sent_without_clock |= sent && !transfer->clocked && !panel->checks.held;
    if (!transfer->lost && sent) {
        observe_fault(model_measure(panel, INPUT_UNKNOWN), false, time_ps, NO_PIN);
        if (bus->protocol->end) {
            bus->protocol->end(bus->user, time_ps);
        }
    }
}

static void while_selected(serial_bus *bus, const panelsim_sample *now)
{
    const serial_port *port = &bus->port;
    panelsim_level clock = level_of(now, port->clock_pin);
    panelsim_level old_clock = level_of(&bus->pins, port->clock_pin);
    bool stays = level_of(now, port->select_pin) == PANELSIM_LOW;
    /* With no select to recover at, X before the first bit must be taken for start-up. */
    if (!is_known(clock) && stays && (port->select || bus->started)) {
        on_unknown(bus, now->time_ps, port->clock_pin);
    } else if (is_known(clock) && is_known(old_clock) && clock != old_clock) {
        on_clock(bus, now->time_ps, clock == PANELSIM_HIGH);
    }
    if (stays && level_of(now, port->in_pin) != level_of(&bus->pins, port->in_pin)) {
        serial_timing_data(&bus->timing, now->time_ps);
        bus->transfer.data_changes += bus->transfer.data_changes < 2;
    }
}

/* An edge of the clock at the very time of either edge of the select belongs to the transfer. */
static void step(serial_bus *bus, const panelsim_sample *now)
{
    const serial_port *port = &bus->port;
    panelsim_level select = level_of(now, port->select_pin);
    panelsim_level old_select = level_of(&bus->pins, port->select_pin);
    if (select == PANELSIM_LOW && old_select != PANELSIM_LOW) {
        begin_transfer(bus, now->time_ps);
        if (old_select == PANELSIM_HIGH) {
            bus->started = true;
            serial_timing_select(&bus->timing, now->time_ps);
        } else if (bus->started) {
            bus->transfer.lost = true;
        }
    }
    if (select == PANELSIM_LOW || old_select == PANELSIM_LOW) {
        while_selected(bus, now);
    }
    if (select == old_select || select == PANELSIM_LOW) {
        return;
    }
    if (!is_known(select) && is_known(old_select)) {
        on_unknown(bus, now->time_ps, port->select_pin);
    } else if (old_select == PANELSIM_LOW) {
        end_transfer(bus, now->time_ps);
        serial_timing_deselect(&bus->timing, now->time_ps);
    }
    bus->transfer = (serial_transfer){.word_bits = bus->port.word_bits};
}

/* ---- The bus. ---- */

static void follow_power_and_reset(serial_bus *bus, const panelsim_sample *now)
{
    bool working = bus->port.panel->powered && !bus->port.panel->in_reset;
    if (working == bus->working) {
        return;
    }
    panelsim_level old_select = level_of(&bus->pins, bus->port.select_pin);
    bool selected = working && old_select == PANELSIM_LOW &&
                    level_of(now, bus->port.select_pin) == PANELSIM_LOW;
    bus->working = working;
    bus->started = false;
    bus->transfer = (serial_transfer){.word_bits = bus->port.word_bits, .lost = selected};
    serial_timing_forget(&bus->timing);
    if (bus->protocol->reset) {
        bus->protocol->reset(bus->user);
    }
    if (working && (!bus->port.select || (selected && bus->port.needs_no_fall))) {
        begin_transfer(bus, now->time_ps);
        bus->pins = *now;
    } else if (!selected && old_select != PANELSIM_HIGH) {
        bus->pins = *now; /* the select rising along with the supply ends no transfer */
    }
}

void serial_feed(serial_bus *bus, const panelsim_sample *sample)
{
    const serial_port *port = &bus->port;
    serial_evidence_watch(&bus->evidence, port, &bus->pins, sample);
    follow_power_and_reset(bus, sample);
    uint64_t changed = (sample->high ^ bus->pins.high) | (sample->unknown ^ bus->pins.unknown);
    if (bus->working && changed & bus->watched) {
        step(bus, sample);
    }
    bus->pins = *sample;
}

void serial_resume(serial_bus *bus, const panelsim_sample *levels)
{
    serial_timing_forget(&bus->timing);
    if (!bus->working) {
        bus->pins = *levels;
    }
    serial_feed(bus, levels);
    serial_timing_forget(&bus->timing);
}

void serial_start(serial_bus *bus, serial_port port, const serial_protocol *protocol, void *user)
{
    const panel_spec *spec = port.panel->spec;
    port.select_pin = spec_bit(spec, port.select);
    port.clock_pin = spec_bit(spec, port.clock);
    port.in_pin = spec_bit(spec, port.data_in);
    port.out_pin = spec_bit(spec, port.data_out);
    *bus =
        (serial_bus){.port = port, .protocol = protocol, .user = user, .timing.port = &bus->port};
    bus->watched =
        spec_mask(spec, port.select) | spec_mask(spec, port.clock) | spec_mask(spec, port.data_in);
}

panelsim_level serial_output(const serial_bus *bus, int bit)
{
    const serial_port *port = &bus->port;
    const serial_transfer *transfer = &bus->transfer;
    if (transfer->lost || transfer->direction != SERIAL_REPLIES || bit < 0 ||
        bit != port->out_pin) {
        return PANELSIM_Z;
    }
    const panelsim_sample *pins = port->panel->holding ? &port->panel->held : &bus->pins;
    if (level_of(pins, port->select_pin) != PANELSIM_LOW) {
        return PANELSIM_Z;
    }
    if (level_of(pins, port->clock_pin) == (port->sample_on_fall ? PANELSIM_HIGH : PANELSIM_LOW)) {
        return (panelsim_level)next_reply_bit(transfer);
    }
    return transfer->replying ? (panelsim_level)transfer->reply_bit : PANELSIM_Z;
}
