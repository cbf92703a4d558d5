#include "blocks/controller/controller.h"

#include "core/error.h"

static const int64_t REST_PS = 16666666667; /* a sixtieth of a second */

/* ---- Words. ---- */

static void follow_rest(controller *core, int64_t time_ps)
{
    if (core->word_ps != NEVER && time_ps - core->word_ps >= REST_PS) {
        core->word_ps = NEVER;
        memory_take_frame(&core->memory);
    }
}

void controller_log(controller *core, int code, const chip_command *listed, int64_t time_ps)
{
    const panelsim_command sent = {.time_ps = time_ps,
                                   .code = code,
                                   .name = listed ? listed->name : "",
                                   .frame = core->panel->screen.whole_frames};
    log_add(&core->log, sent, listed);
    core->panel->out_of_memory |= core->log.out_of_memory;
    core->facts.shown.commands++;
    core->understood += listed && code != 0 && !core->panel->checks.held;
    if (code != PANELSIM_NO_COMMAND) {
        model_tell(core->panel, NEWS_COMMAND, code, time_ps);
    }
}

bool controller_end_wait(controller *core, quantity which, int64_t *since_ps, bool longer_failed)
{
    const int64_t time_ps = core->began_ps;
    const int64_t from_ps = *since_ps;
    measure *wait = model_measure(core->panel, which);
    *since_ps = NEVER;
    return longer_failed ||
           (from_ps != NEVER && observe(wait, (double)(time_ps - from_ps), core->panel->resolution,
                                        time_ps, NO_PIN) == JUDGED_VIOLATION);
}

void controller_write(void *self, bool is_data, unsigned word, int64_t began_ps, int64_t time_ps)
{
    controller *core = self;
    if (core->in_reset) {
        return;
    }
    follow_rest(core, time_ps);
    core->word_ps = time_ps;
    core->began_ps = began_ps;
    core->family->write(core, is_data, word, time_ps);
    const bool asks = !is_data && core->log.newest->sent.read;
    model_tell(core->panel, asks ? NEWS_READ : NEWS_WRITE, 0, time_ps);
}

static bus_reply reply(const void *self, bool is_data)
{
    const controller *core = self;
    return core->in_reset ? (bus_reply){0} : core->family->reply(core, is_data);
}

static void replied(void *self, bool is_data, int64_t time_ps)
{
    controller *core = self;
    follow_rest(core, time_ps);
    core->word_ps = time_ps;
    core->family->replied(core, is_data);
    model_tell(core->panel, NEWS_READ, 0, time_ps);
}

bool controller_read(controller *core, uint8_t *byte, int64_t time_ps)
{
    bus_reply next = reply(core, true);
    if (next.exists && next.is_dummy) {
        replied(core, true, time_ps);
        next = reply(core, true);
    }
    if (next.exists) {
        replied(core, true, time_ps);
        *byte = (uint8_t)next.word;
    }
    return next.exists;
}

/* ---- Reset. ---- */

/* A board's pins do anything as it starts. What a reset has since undone explains no picture. */
static void forget_start_up(controller *core)
{
    bus_facts *wire = &core->facts.wire;
    if (core->facts.shown.pixels == 0) {
        wire->cut_words = wire->clocked_after_cut = wire->dc_early = wire->dc_miscounted = 0;
    }
}

void controller_set_reset(controller *core, bool asserted, bool is_edge, int64_t time_ps)
{
    if (asserted == core->in_reset) {
        return;
    }
    follow_rest(core, time_ps);
    core->in_reset = asserted;
    if (asserted) {
        core->reset_fell_ps = is_edge ? time_ps : NEVER;
        return;
    }
    const double longest_ps = (double)(time_ps - core->reset_fell_ps) + core->panel->resolution;
    const bool ignored = longest_ps < (double)core->family->ignored_pulse_ps;
    judge_interval(core->panel, WAIT_RESET_PULSE, core->reset_fell_ps, time_ps,
                   spec_bit(core->panel->spec, ROLE_RESET));
    /* Before any command, even a pulse that is too short says that the set-up is yet to come. */
    if (!ignored || !core->log.newest) {
        core->reset_rose_ps = is_edge && !ignored ? time_ps : NEVER;
        core->family->reset(core, false);
        forget_start_up(core);
        memory_touch(&core->memory, time_ps);
        core->word_ps = time_ps;
    }
}

static void follow_reset_pin(controller *core, const panelsim_sample *now, bool may_be_edge)
{
    const model *panel = core->panel;
    const uint64_t pin = spec_mask(panel->spec, ROLE_RESET);
    if ((panel->driven | panel->tied) & (pin | spec_mask(panel->spec, ROLE_SUPPLY))) {
        const bool asserted = panel->in_reset || !panel->powered;
        controller_set_reset(core, asserted, may_be_edge && (!asserted || core->reset_was_high),
                             now->time_ps);
        core->reset_was_high = now->high & ~now->unknown & pin;
        /* Z is a released pin, which modules pull up. */
        const bool at_x = now->high & now->unknown & pin;
        if (at_x && !core->reset_was_x && core->log.newest && panel->powered) {
            observe_fault(model_measure(core->panel, INPUT_UNKNOWN), true, now->time_ps,
                          lowest_bit(pin));
        }
        core->reset_was_x = at_x;
    }
}

/* ---- The receiver. ---- */

void controller_init(controller *core, model *panel, const controller_family *family)
{
    core->panel = panel;
    core->chip = chip_of(panel->spec);
    core->family = family;
    core->facts.shown.bus = "";
    core->reset_fell_ps = core->reset_rose_ps = core->word_ps = NEVER;
    panel->controller = core;
}

static void start_bus(controller *core)
{
    model *panel = core->panel;
    const panel_spec *spec = panel->spec;
    const uint64_t bound = panel->driven | panel->tied;
    const bus_kind bus = chip_find_bus(spec, bound);
    const bus_client client = {core, controller_write, reply, replied};
    const byte_list chosen = {{(uint8_t)spec->values[SETTING_I2C_ADDRESS]}, 1};
    chip_facts *facts = &core->facts;
    facts->bus = chip_missing_bits(spec, bus, bound) ? BUS_AUTO : bus;
    facts->shown.bus = facts->bus ? bus_names[bus] : "";
    facts->shown.bus_bits = facts->bus == BUS_I8080 ? chip_bus_width(spec, bound) : 8;
    if (facts->bus == BUS_I8080) {
        i8080_start(&core->parallel, panel, facts->shown.bus_bits, client, &facts->wire);
    } else if (facts->bus == BUS_I2C) {
        i2c_start(&core->i2c, panel, chosen.bytes[0] ? chosen : core->chip->i2c_addresses, client,
                  &facts->wire);
    } else if (facts->bus) {
        word_bus_start(&core->serial, panel, bus == BUS_SPI4, client, &facts->wire);
    }
}

int controller_start(void *self, model *panel, panelsim_error *error)
{
    controller *core = self;
    const controller_family *family = core->family;
    const area size = spec_area(panel->spec, SETTING_MEMORY);
    const int rows = (size.height + family->pixels_in_cell - 1) / family->pixels_in_cell;
    const int status = chip_check_glass(panel->spec, error);
    if (status) {
        return status;
    }
    core->memory = (frame_memory){.width = size.width,
                                  .height = size.height,
                                  .rows = rows,
                                  .draw = family->draw,
                                  .user = core};
    if (!memory_start(&core->memory, panel,
                      (size_t)size.width * (size_t)rows * (size_t)family->planes)) {
        return error_no_memory(error);
    }
    start_bus(core);
    family->reset(core, true);
    core->started = true;
    return 0;
}

void controller_resume(void *self, const panelsim_sample *levels)
{
    controller *core = self;
    follow_reset_pin(core, levels, false);
    if (core->facts.bus == BUS_I8080) {
        i8080_resume(&core->parallel, levels);
    } else if (core->facts.bus == BUS_I2C) {
        i2c_resume(&core->i2c, levels, !core->resumed);
    } else if (core->facts.bus) {
        word_bus_resume(&core->serial, levels);
    }
    core->resumed = true;
}

void controller_feed(void *self, const panelsim_sample *samples, size_t count)
{
    controller *core = self;
    if (core->facts.bus == BUS_I2C) {
        i2c_rest(&core->i2c, samples->time_ps);
    }
    follow_reset_pin(core, samples, true);
    if (core->facts.bus == BUS_I8080) {
        i8080_feed(&core->parallel, samples, count);
    } else if (core->facts.bus == BUS_I2C) {
        i2c_feed(&core->i2c, samples, count);
    } else if (core->facts.bus) {
        word_bus_feed(&core->serial, samples, count);
    }
    follow_rest(core, samples[count - 1].time_ps);
}

void controller_rest(controller *core, int64_t time_ps)
{
    if (core->resumed && core->facts.bus == BUS_I2C) {
        i2c_rest(&core->i2c, time_ps);
    }
    follow_rest(core, time_ps);
}

void controller_stop(void *self, int64_t time_ps, stop_cause cause)
{
    controller *core = self;
    if (core->facts.bus == BUS_SPI4 || core->facts.bus == BUS_SPI3) {
        word_bus_stop(&core->serial);
    }
    controller_rest(core, time_ps);
    if (cause != STOP_TRACE_ENDS) {
        core->reset_fell_ps = NEVER;
        return;
    }
    if (core->facts.bus == BUS_I2C) {
        i2c_rest(&core->i2c, INT64_MAX);
    }
    frame_memory *memory = &core->memory;
    memory_finish(memory, time_ps);
    if (controller_too_slow(core)) {
        core->panel->needed_period_ps = core->panel->resolution / 4;
        controller_doubt_rules(core);
    }
}

void controller_settle(void *self)
{
    controller *core = self;
    chip_facts *facts = &core->facts;
    if (!core->started) {
        return;
    }
    facts->unlisted = facts->miscounted = 0;
    for (int code = 0; code < COMMAND_CODES; code++) {
        facts->unlisted += core->log.unlisted[code];
        facts->miscounted += core->log.miscounted[code].listed != NULL;
    }
    const canvas *last = &core->memory.last;
    facts->picture = (chip_picture){last->width, last->height, last->pixels};
    facts->too_slow = controller_too_slow(core);
    core->family->sum_up(core, facts);
}

void controller_release(void *self)
{
    controller *core = self;
    memory_release(&core->memory);
    log_release(&core->log);
}

panelsim_level controller_output(const void *self, int bit)
{
    const controller *core = self;
    switch (core->facts.bus) {
    case BUS_I8080:
        return i8080_output(&core->parallel, bit);
    case BUS_I2C:
        return i2c_output(&core->i2c, bit);
    case BUS_AUTO:
        return PANELSIM_Z;
    default:
        return serial_output(&core->serial.bus, bit);
    }
}
