/* Whether a controller could read its bus, and what it has to say of the traffic. */
#include "blocks/controller/controller.h"

#include <stdio.h>

enum { MOST_NAMED = 12 };

/* A pulse that falls between two samples leaves no mark of its own, so these look for its effects.
 * A single stray cut or late bit says nothing of the sample rate. */
bool controller_too_slow(const controller *core)
{
    enum { ENOUGH_BOUNDARIES = 4, NEARLY_ALL = 7 /* of a word's cycles */ };
    const bus_facts *wire = &core->facts.wire;
    const uint64_t cuts = wire->cut_words + wire->dc_early + wire->dc_miscounted;
    if (core->panel->resolution == 0) {
        return false;
    }
    /* Strobes that never span two samples are so short that others may fall between them.
     * Lost strobes also leave words that nothing took. A host that clears its port and then sets
     * it leaves one for each strobe, which is no sign while the strobe is sampled well. */
    if (core->facts.bus == BUS_I8080) {
        const bool marginal = wire->has_short_pulse && wire->has_short_gap;
        return (wire->has_short_pulse && !wire->has_long_strobe) ||
               wire->unstrobed > (marginal ? 0 : wire->words);
    }
    if (64 * wire->changes_unclocked > wire->data_changes) {
        return true;
    }
    /* Just over two samples to a cycle, only words that all end where they should can vouch for it.
     */
    if (wire->short_cycles > 0 && (cuts > 0 || wire->boundaries < ENOUGH_BOUNDARIES ||
                                   wire->short_cycles > NEARLY_ALL * wire->words)) {
        return true;
    }
    /* Where I2C loses pulses it loses the address, and no word comes to be cut. */
    const bool unread = core->facts.bus == BUS_I2C && wire->words == 0 &&
                        2 * core->panel->resolution > I2C_SHORTEST_LOW_PS;
    return wire->has_short_pulse && (8 * cuts > wire->boundaries ||
                                     64 * wire->changes_on_edge > wire->data_changes || unread);
}

/* Between two edges that a capture shows lies at least one real pulse or cycle, so these were no
 * longer than they look. Every other rule depends on which bit or command an edge belonged to. */
static bool needs_no_decoding(quantity which)
{
    static const quantity pulses[] = {FIRST_SPI4 + SERIAL_CYCLE,
                                      FIRST_SPI4 + SERIAL_HIGH,
                                      FIRST_SPI4 + SERIAL_LOW,
                                      FIRST_SPI3 + SERIAL_CYCLE,
                                      FIRST_SPI3 + SERIAL_HIGH,
                                      FIRST_SPI3 + SERIAL_LOW,
                                      I8080_WRITE + STROBE_CYCLE,
                                      I8080_WRITE + STROBE_HIGH,
                                      I8080_WRITE + STROBE_LOW,
                                      I2C_CYCLE,
                                      I2C_HIGH,
                                      I2C_LOW,
                                      WAIT_RESET_PULSE};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(pulses); i++) {
        found |= pulses[i] == which;
    }
    return found;
}

void controller_doubt_rules(controller *core)
{
    model *panel = core->panel;
    const panel_spec *spec = panel->spec;
    for (const rule_spec *rule = spec->rules; rule < spec->rules + spec->rule_count; rule++) {
        const quantity which = rule->measures;
        const bool is_own = !rule->defined && (chip_bus_of(which) || part_of(which) == PART_chip ||
                                               part_of(which) == spec->controller);
        if (is_own && !needs_no_decoding(which)) {
            measure_retract(model_measure(panel, which),
                            panel->resolution / panel->needed_period_ps);
        }
    }
}

#define SAY(...) (void)snprintf(cause, size, __VA_ARGS__)

static const char *name_of(const controller *core, pin_role role)
{
    const panelsim_pin *pin = core->panel->spec->by_role[role];
    return pin ? pin->name : role_of(role)->name;
}

static void explain_silent_i2c(const controller *core, char *cause, size_t size)
{
    const i2c_bus *bus = &core->i2c;
    if (bus->address) {
        SAY("no I2C transfer to %02Xh held a control byte and a byte after it", bus->address);
    } else if (bus->other_address >= 0) {
        SAY("no I2C transfer was addressed to the chip, which is at %02Xh; the last went to %02Xh, "
            "and --set i2c_address=0x%02X would take that",
            bus->addresses.bytes[0], bus->other_address, bus->other_address);
    } else if (2 * core->panel->resolution > I2C_SHORTEST_LOW_PS) {
        SAY("no I2C transfer was decoded: with a sample every %s, the capture is too slow for a "
            "clock of more than %s",
            format_quantity(core->panel->resolution, DIMENSION_TIME, 4).text,
            format_quantity(PS_PER_SECOND / core->panel->resolution / 4, DIMENSION_FREQUENCY, 3)
                .text);
    } else {
        SAY("no I2C transfer was decoded: %s %s", name_of(core, ROLE_I2C_CLOCK),
            bus->rises ? "toggled, but no START and address came" : "never toggled");
    }
}

static void explain_silence(const controller *core, char *cause, size_t size)
{
    const model *panel = core->panel;
    const uint64_t bound = panel->driven | panel->tied;
    const bus_kind bus = core->facts.bus;
    if (core->in_reset) {
        SAY("no command came, and %s was low at the end; it is active low, so if the trace's "
            "signal "
            "is another one, --tie the pin to 1, or --map it with a ~",
            name_of(core, panel->powered ? ROLE_RESET : ROLE_SUPPLY));
    } else if (bus == BUS_AUTO) {
        const uint64_t missing =
            chip_missing_bits(panel->spec, chip_find_bus(panel->spec, bound), bound);
        SAY("no command came: %s is not bound", panel->spec->bit_names[lowest_bit(missing)]);
    } else if (bus == BUS_I2C) {
        explain_silent_i2c(core, cause, size);
    } else if (bus == BUS_I8080) {
        SAY("no 8080 write was decoded: %s never rose while %s was low",
            name_of(core, ROLE_BUS_WRITE), name_of(core, ROLE_BUS_SELECT));
    } else if (!serial_evidence_explain(&core->serial.bus.evidence, &core->serial.bus.port,
                                        "a whole word", NULL, cause, size)) {
        SAY("no SPI transfer was decoded: %s never toggled", name_of(core, ROLE_BUS_CLOCK));
    }
}

bool controller_lacks_evidence(const void *self, char *cause, size_t size)
{
    const controller *core = self;
    const model *panel = core->panel;
    const chip_facts *facts = &core->facts;
    if (controller_too_slow(core)) {
        SAY("the capture is too slow to read the bus: it has a sample every %s, and pulses on the "
            "bus last one sample, so bits are lost or uncertain; take 4 or more samples in each "
            "cycle of the clock",
            format_quantity(panel->resolution, DIMENSION_TIME, 4).text);
    } else if (!core->log.newest) {
        explain_silence(core, cause, size);
    } else if (panel->resolution > 0 &&
               2 * facts->wire.changes_on_edge > facts->wire.data_changes) {
        SAY("most changes of %s come in the very sample in which %s rises, so the capture does "
            "not show which bits the chip took",
            name_of(core, ROLE_BUS_IN), name_of(core, ROLE_BUS_CLOCK));
    } else if (core->understood == 0 && (facts->shown.pixels == 0 || core->strays > 0)) {
        SAY("the bus carried %s, so nothing was understood%s",
            core->strays > 0 && facts->shown.commands == 1 ? "data but no command"
                                                           : "no command that the chip has",
            facts->bus == BUS_SPI3 ? "; with no D/C pin bound, it was read as words of 9 bits"
            : facts->bus == BUS_I2C || !facts->bus ? ""
                                                   : "; check that D/C is low for a command");
    } else if (2 * facts->wire.cut_words > facts->wire.boundaries && facts->wire.cut_words > 1) {
        SAY("most transfers ended within a word, so the bus was not read as it was meant%s",
            facts->bus == BUS_SPI3 ? "; with no D/C pin bound, it was read as words of 9 bits"
                                   : "");
    } else {
        return false;
    }
    return true;
}

static void note_unlisted(const controller *core, text_buffer *notes)
{
    int count = 0;
    for (int code = 0; code < COMMAND_CODES; code++) {
        if (core->log.unlisted[code] && count++ < MOST_NAMED) {
            text_format(notes, "%s %02Xh", count == 1 ? "The chip's table does not list" : ",",
                        code);
        }
    }
    text_add(notes, count > MOST_NAMED ? " and more" : "");
    text_add(notes, count == 0   ? ""
                    : count == 1 ? ", so it did nothing.\n"
                                 : ", so they did nothing.\n");
}

static void note_miscounted(const controller *core, text_buffer *notes)
{
    int count = 0;
    for (int code = 0; code < COMMAND_CODES; code++) {
        const chip_command *listed = core->log.miscounted[code].listed;
        if (listed && count++ < MOST_NAMED) {
            text_format(notes, "%s %02Xh got %s and takes %d",
                        count == 1 ? "The count of parameters differs from the table:" : ",", code,
                        format_count(core->log.miscounted[code].length).text, listed->parameters);
        }
    }
    text_add(notes, count > MOST_NAMED ? ", and more.\n" : count ? ".\n" : "");
}

void controller_add_mounting(const chip_facts *facts, text_buffer *notes)
{
    /* By the mirror bits, and whether the axes are swapped. */
    static const char *const options[2][4] = {
        {"", " --set mirror=x", " --set mirror=y", " --set rotate=180"},
        {" --set mirror=x --set rotate=270", " --set rotate=270", " --set rotate=90",
         " --set mirror=x --set rotate=90"}};
    text_format(notes, "%s\n", options[facts->transposed][facts->mirror_x + 2 * facts->mirror_y]);
}

static void note_bus(const controller *core, text_buffer *notes)
{
    const model *panel = core->panel;
    const chip_facts *facts = &core->facts;
    const int lines = count_bits(panel->driven & spec_mask(panel->spec, ROLE_BUS_DATA));
    if (facts->bus == BUS_I8080 && lines > facts->shown.bus_bits &&
        !panel->spec->values[SETTING_BUS_WIDTH]) {
        text_format(notes,
                    "%d data lines are bound, so the bus was read as 8 bits. For 16, bind or tie "
                    "all of them.\n",
                    lines);
    }
    if (facts->bus == BUS_I2C && core->i2c.filter.spikes > 0) {
        text_format(notes, "%s spikes on the I2C lines were ignored, as the chip's filter does.\n",
                    format_count(core->i2c.filter.spikes).text);
    }
    if (facts->bus == BUS_I2C && core->i2c.refusals > 0 &&
        (core->i2c.answers > 0 || panel->resolution > 0)) {
        text_format(notes,
                    "Nothing acknowledged %s of the %s transfers to the chip, which were taken all "
                    "the same. Check its address, supply and reset.\n",
                    format_count(core->i2c.refusals).text,
                    format_count(core->i2c.refusals + core->i2c.answers).text);
    }
    if (panel->in_volts && !core->log.newest && !model_result(panel, INPUT_HIGH)->rule) {
        text_add(notes, "A pin in volts must pass 0.8 V and 2.0 V to change. For other levels, "
                        "give input.low and input.high in a file that extends the panel.\n");
    }
}

void controller_add_notes(const controller *core, text_buffer *notes)
{
    const chip_facts *facts = &core->facts;
    core->family->add_notes(core, notes);
    note_unlisted(core, notes);
    note_miscounted(core, notes);
    if (core->strays > 0) {
        text_format(notes, "%s bytes of data came before the first command.\n",
                    format_count(core->strays).text);
    }
    if (facts->dropped > 0) {
        text_format(notes, "%s pixels fell outside the memory, and were dropped.\n",
                    format_count(facts->dropped).text);
    }
    if (facts->shown.pixels == 0 && facts->shown.commands > 0) {
        text_add(notes, "No pixel was written, so there is no picture.\n");
    }
    note_bus(core, notes);
}
