/* A monochrome controller whose memory is pages of 8 rows, such as the SSD1306 or the PCD8544.
 *
 *                +--------------------------------------------------------+
 *     SPI,   --->| commands --> column, page --> memory --> start line,   |---> SEG
 *     8080,  <---| status, data                             remap, offset |---> COM
 *     I2C        |                                                        |
 *     RST ------>+--------------------------------------------------------+
 *
 * Commands and their parameters all come with D/C low, so the chip's table alone tells them apart.
 * Every byte with D/C high goes to the memory.
 *
 * Not modelled: contrast, the motion of continuous scrolling, fading and zoom. The page-mode
 * commands move the pointer in every mode, as captures of real chips show. */
#include "interfaces/mono/receiver.h"

static bool has_seen(const mono *self, mono_meaning which)
{
    return self->modes.seen >> which & 1;
}

/* ---- Commands. ---- */

static void move_pointer(mono *self, mono_meaning does, int value, const uint8_t *parameters)
{
    /* The chip keeps as many bits of an address as its memory needs. */
    const int columns = self->core.memory.width <= 128 ? 0x7F : 0xFF;
    const int pages = self->pages <= 8 ? 0x07 : self->pages <= 16 ? 0x0F : 0xFF;
    switch (does) {
    case MONO_COLUMN_LOW:
        self->modes.column = (self->modes.column & 0xF0) | (value & 0x0F);
        break;
    case MONO_COLUMN_HIGH:
        self->modes.column = (value << 4 | (self->modes.column & 0x0F)) & columns;
        break;
    case MONO_COLUMN:
        self->modes.column = value;
        break;
    case MONO_PAGE:
        self->modes.page = value;
        break;
    case MONO_COLUMNS:
        self->modes.column = self->modes.first_column = value & columns;
        self->modes.last_column = parameters[1] & columns;
        break;
    case MONO_PAGES:
        self->modes.page = self->modes.first_page = value & pages;
        self->modes.last_page = parameters[1] & pages;
        break;
    default:
        return;
    }
    self->modes.is_indented = does <= MONO_PAGE && does != MONO_COLUMN && self->modes.column > 0;
    self->modes.wrapped = self->modes.has_read = false;
}

static void obey(mono *self, mono_meaning does, int value, const uint8_t *parameters)
{
    switch (does) {
    case MONO_ADDRESSING:
        self->modes.addressing =
            (value & 3) == 3 ? self->modes.addressing : (mono_addressing)(value & 3);
        break;
    case MONO_MODIFY_BEGIN:
        self->modes.modifying = true;
        self->modes.modify_column = self->modes.column;
        break;
    case MONO_MODIFY_END:
        self->modes.column = self->modes.modifying ? self->modes.modify_column : self->modes.column;
        self->modes.modifying = false;
        break;
    case MONO_SCROLL:
        self->has_scrolled |= value & 1;
        break;
    case MONO_START_LINE:
        self->modes.start_line = value;
        break;
    case MONO_COLUMN_REMAP:
        self->modes.column_remap = value & 1;
        break;
    case MONO_ROW_REMAP:
        self->modes.row_remap = value & 8;
        break;
    case MONO_ALL_ON:
        self->modes.all_on = value & 1;
        break;
    case MONO_INVERSE:
        self->modes.inverse = value & 1;
        break;
    case MONO_DISPLAY:
        self->modes.on = value & 1;
        break;
    case MONO_MULTIPLEX:
        self->modes.rows = value % mono_scanned_rows(self) + 1;
        break;
    case MONO_OFFSET:
        self->modes.offset = value % mono_scanned_rows(self);
        break;
    case MONO_COM_PINS:
        self->modes.has_com_pins = true;
        self->modes.alternate_rows = value & 0x10;
        self->modes.swapped_halves = value & 0x20;
        break;
    case MONO_CHARGE_PUMP:
        self->modes.pump = value & 4;
        break;
    case MONO_CONVERTER:
        self->modes.pump = value & 1;
        break;
    case MONO_POWER_CONTROL:
        self->modes.pump = value != 0;
        break;
    case MONO_SOFT_RESET: /* ST7565: on, inverse and the column remap stay */
        self->modes.start_line = self->modes.column = self->modes.page = 0;
        self->modes.row_remap = self->modes.modifying = false;
        break;
    case MONO_FUNCTION_SET:
        self->modes.powered_down = value & 4;
        self->modes.addressing = value & 2 ? ADDRESS_VERTICAL : ADDRESS_HORIZONTAL;
        self->modes.set = value & 1;
        break;
    case MONO_DISPLAY_CONTROL:
        self->modes.on = value & 5;
        self->modes.all_on = (value & 5) == 1;
        self->modes.inverse = (value & 5) == 5;
        break;
    default:
        move_pointer(self, does, value, parameters);
    }
}

/* Obeys the table's reset value of each command that has not been seen. */
static void restore_unseen(mono *self)
{
    const chip_spec *chip = self->core.chip;
    for (size_t i = 0; i < chip->command_count; i++) {
        const chip_command *listed = &chip->commands[i];
        const mono_meaning does = (mono_meaning)listed->does;
        const uint8_t *bytes = listed->reset.bytes;
        self->can_address |= does == MONO_ADDRESSING;
        if (listed->reset.count > 0 && (listed->parameters > 0 || *bytes >= listed->first) &&
            !has_seen(self, does)) {
            obey(self, does, mono_value(listed, *bytes, bytes), bytes);
        }
    }
}

static void reset(void *state, bool assumed)
{
    mono *self = state;
    const frame_memory *memory = &self->core.memory;
    self->pages = (memory->height + PAGE_ROWS - 1) / PAGE_ROWS;
    self->modes = (mono_modes){.addressing = ADDRESS_PAGE,
                               .last_column = memory->width - 1,
                               .last_page = self->pages - 1,
                               .rows = mono_scanned_rows(self),
                               .pump = true};
    self->assumed = false;
    restore_unseen(self);
    self->assumed = assumed;
    /* A driver for page mode addresses each page, so horizontal mode suits it too. */
    if (assumed) {
        self->modes.on = self->modes.pump = true;
        self->modes.powered_down = false;
        self->modes.addressing = self->can_address ? ADDRESS_HORIZONTAL : self->modes.addressing;
    }
}

/* What the trace has missed of the set-up is taken to suit the glass. */
static void assume_glass_suited(mono *self)
{
    const panel_spec *spec = self->core.panel->spec;
    const area shown = spec_area(spec, SETTING_GLASS);
    const int mirrors = chip_mounting_mirrors(spec);
    mono_modes *modes = &self->modes;
    modes->column_remap |= mirrors & MIRROR_X && !has_seen(self, MONO_COLUMN_REMAP);
    modes->row_remap |= mirrors & MIRROR_Y && !has_seen(self, MONO_ROW_REMAP);
    modes->rows = shown.y + shown.height;
    if (!has_seen(self, MONO_COM_PINS)) {
        modes->alternate_rows = mono_glass_alternates(spec);
    }
}

/* With no reset in the trace, a multiplex ratio before any pixel shows that it holds the set-up.
 * What that leaves out is then as after a reset, and not merely earlier than the trace. */
static void settle_assumptions(mono *self)
{
    if (!self->assumed || self->core.facts.shown.pixels > 0) {
        return;
    }
    self->assumed = !has_seen(self, MONO_MULTIPLEX);
    self->assumed_for_pixels =
        self->assumed && !has_seen(self, MONO_DISPLAY) && !has_seen(self, MONO_DISPLAY_CONTROL);
    if (!self->assumed) {
        restore_unseen(self);
        self->modes.was_lit = mono_is_lit(self);
    } else if (self->core.memory.glass.width) {
        assume_glass_suited(self);
    }
}

static void on_command_byte(mono *self, unsigned byte, int64_t time_ps)
{
    controller *core = &self->core;
    if (self->modes.parameters_due > 0) {
        self->modes.parameters_due--;
        log_byte(&core->log, byte);
    } else {
        const chip_command *listed = core->chip->by_code[self->modes.set][byte];
        (void)controller_end_wait(core, WAIT_RESET, &core->reset_rose_ps, false);
        controller_log(core, (int)byte, listed, time_ps);
        self->modes.parameters_due = listed && listed->parameters > 0 ? listed->parameters : 0;
    }
    const logged_command *command = core->log.newest;
    if (self->modes.parameters_due > 0 || !command->listed) {
        return;
    }
    const mono_meaning does = (mono_meaning)command->listed->does;
    const uint8_t *parameters = command->sent.parameters;
    obey(self, does, mono_value(command->listed, command->sent.code, parameters), parameters);
    self->modes.seen |= 1U << does;
    self->modes.was_lit |= mono_is_lit(self) && (!self->assumed || does == MONO_DISPLAY);
    if (does >= MONO_START_LINE) {
        memory_touch(&core->memory, time_ps);
    }
}

/* ---- Data. ---- */

static bool step(int *place, int first, int last)
{
    const bool wraps = *place >= last;
    *place = wraps ? first : *place + 1;
    return wraps;
}

static void advance(mono *self)
{
    if (chip_has_trait(self->core.chip, MONO_COLUMN_STOPS)) {
        self->modes.column += self->modes.column < self->core.memory.width;
    } else if (self->modes.addressing == ADDRESS_VERTICAL) {
        (void)(step(&self->modes.page, self->modes.first_page, self->modes.last_page) &&
               step(&self->modes.column, self->modes.first_column, self->modes.last_column));
    } else if (step(&self->modes.column, self->modes.first_column, self->modes.last_column)) {
        self->modes.wrapped |= self->modes.addressing == ADDRESS_PAGE || self->modes.is_indented;
        if (self->modes.addressing != ADDRESS_PAGE) {
            (void)step(&self->modes.page, self->modes.first_page, self->modes.last_page);
        }
    }
}

static bool is_in_memory(const mono *self)
{
    return self->modes.column < self->core.memory.width && self->modes.page < self->pages;
}

static void on_data(mono *self, unsigned byte, int64_t time_ps)
{
    controller *core = &self->core;
    frame_memory *memory = &core->memory;
    settle_assumptions(self);
    if (self->modes.parameters_due == 0 &&
        (!core->log.newest || core->log.newest->sent.code != PANELSIM_NO_COMMAND)) {
        controller_log(core, PANELSIM_NO_COMMAND, NULL, time_ps);
    }
    const bool early = core->facts.shown.commands == 1 && self->modes.parameters_due == 0;
    core->strays += early;
    if (is_in_memory(self)) {
        const size_t row = (size_t)self->modes.page * (size_t)memory->width;
        const int segment =
            self->modes.column_remap ? memory->width - 1 - self->modes.column : self->modes.column;
        const uint32_t cell = byte | (early ? PIXEL_EARLY : 0);
        memory_set_way(memory, self->modes.column_remap);
        memory_store(memory, row + (size_t)self->modes.column, cell, time_ps);
        uint32_t *by_segment = &memory->cells[(size_t)self->pages * (size_t)memory->width + row];
        if (by_segment[segment] != cell) {
            by_segment[segment] = cell;
            memory_touch(memory, time_ps);
        }
        core->facts.spilled += self->modes.wrapped ? PAGE_ROWS : 0;
    } else {
        core->facts.dropped += PAGE_ROWS;
    }
    advance(self);
    self->modes.has_read = false;
    core->facts.shown.pixels += PAGE_ROWS;
    if (self->modes.parameters_due == 0) {
        panelsim_command *sent = &core->log.newest->sent;
        sent->length++;
        sent->pixels += PAGE_ROWS;
        sent->frame = core->panel->screen.whole_frames;
    }
}

static void on_word(void *state, bool is_data, unsigned word, int64_t time_ps)
{
    (is_data ? on_data : on_command_byte)(state, word & 0xFF, time_ps);
}

/* ---- Reads. The first of the memory after a change of address is a dummy. ---- */

static bus_reply reply(const void *state, bool is_data)
{
    const mono *self = state;
    const controller *core = &self->core;
    const bus_kind bus = core->facts.bus;
    if (bus == BUS_SPI4 || bus == BUS_SPI3 ||
        (bus == BUS_I2C && !chip_has_trait(core->chip, MONO_READS_OVER_I2C))) {
        return (bus_reply){0};
    }
    bus_reply next = {.exists = true, .is_dummy = is_data && !self->modes.has_read};
    if (!is_data && chip_has_trait(core->chip, MONO_STATUS_HAS_REMAP)) {
        next.word = (unsigned)(!self->modes.column_remap << 6 | !self->modes.on << 5);
    } else if (!is_data) {
        next.word = (unsigned)!self->modes.on << 6;
    } else if (self->modes.has_read && is_in_memory(self)) {
        next.word =
            core->memory.cells[self->modes.page * core->memory.width + self->modes.column] & 0xFF;
    }
    return next;
}

static void replied(void *state, bool is_data)
{
    mono *self = state;
    if (is_data && self->modes.has_read && !self->modes.modifying) {
        advance(self);
    }
    self->modes.has_read |= is_data;
}

/* ---- Results. ---- */

static void sum_up(const void *state, chip_facts *facts)
{
    const mono *self = state;
    facts->shown.awake = !self->modes.powered_down;
    facts->shown.display_on = self->modes.on;
    facts->dark = self->modes.was_lit || mono_is_lit(self) ? NULL
                  : self->modes.powered_down               ? "the chip was left powered down"
                  : !self->modes.on
                      ? "the display was never turned on"
                      : "the charge pump was never turned on; if the module has a supply of "
                        "its own for the glass, --set external_supply=on";
    facts->inverted = self->modes.inverse;
    facts->mirror_x = self->modes.column_remap;
    facts->mirror_y = self->modes.row_remap;
    facts->pixel_bits = 1;
    facts->sent_bits = WORD_RGB;
    facts->assumed = self->assumed;
    facts->rows = self->modes.has_com_pins ? self->modes.rows : 0;
    facts->alternate_rows = self->modes.alternate_rows;
    facts->written = mono_written(self);
}

static void add_notes(const void *state, text_buffer *notes)
{
    const mono *self = state;
    const area part = self->core.facts.written;
    if (self->assumed_for_pixels) {
        const bool missed = self->can_address && !has_seen(self, MONO_ADDRESSING);
        text_format(notes,
                    "The trace begins after the set-up, so the usual one is assumed: on%s%s.\n",
                    missed ? ", with horizontal addressing" : "",
                    self->core.memory.glass.width ? CONTROLLER_SUITS_GLASS : "");
    }
    if (self->has_scrolled) {
        text_add(notes, "Continuous scrolling was started. The frames show the picture at rest.\n");
    }
    if (part.width > 0 && !self->core.memory.glass.width) {
        text_format(notes,
                    "This driver assumes the glass that these options describe: --set "
                    "glass=%dx%d+%d+%d",
                    part.width, part.height, part.x, part.y);
        if (self->modes.has_com_pins) {
            text_format(notes, " --set glass_com=%s",
                        self->modes.alternate_rows ? "alternate" : "sequential");
        }
        controller_add_mounting(&self->core.facts, notes);
    }
}

static const controller_family family = {.pixels_in_cell = PAGE_ROWS,
                                         .planes = 2,
                                         .reset = reset,
                                         .write = on_word,
                                         .reply = reply,
                                         .replied = replied,
                                         .draw = mono_draw,
                                         .sum_up = sum_up,
                                         .add_notes = add_notes};

static void init(void *self, model *panel)
{
    controller_init(self, panel, &family);
}

const receiver_type mono_receiver = {.size = sizeof(mono), .init = init, CONTROLLER_RECEIVER};
