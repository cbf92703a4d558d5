/* A colour controller with frame memory, such as the ST7789 or the ILI9341.
 *
 *                +-----------------------------------------------------+
 *     SPI or --->| commands --> window, MADCTL --> memory --> scroll,  |---> glass
 *     8080   <---| replies                                    inversion|
 *     RST ------>|                                                     |
 *                +-----------------------------------------------------+
 *
 * A byte with D/C low is a command, and those with D/C high after it are its parameters or pixels.
 * Chip select only pauses them. Both resets leave the memory as it is.
 *
 * Not modelled: gamma, the colour table (2Dh), how 5 bits widen to 6, the tear output, the order
 * and the time of the refresh, and the RGB interface. A command that comes too early still acts. */
#include "interfaces/dcs/receiver.h"

enum { COLMOD_18_BITS = 0x66, COLMOD_16_BITS = 0x55, COLMOD_12_BITS = 0x53 };
enum { IGNORED_PULSE_PS = 5000000 };

/* ---- Resets. ---- */

static void restore_modes(dcs *self)
{
    const frame_memory *memory = &self->core.memory;
    const bool swapped = self->madctl & MADCTL_MV;
    self->modes = (dcs_modes){.columns = {0, (swapped ? memory->height : memory->width) - 1},
                              .rows = {0, (swapped ? memory->width : memory->height) - 1},
                              .partial_rows = {0, memory->height - 1},
                              .moving_rows = memory->height};
    self->doing = DCS_NOTHING;
    self->at = (pointer){0};
}

static void set_format(dcs *self, unsigned colmod)
{
    self->colmod = colmod;
    self->pixel_bits = dcs_pixel_bits(colmod);
}

static void reset(void *state, bool assumed)
{
    dcs *self = state;
    self->madctl = self->seen = 0;
    self->assumed = assumed;
    set_format(self, assumed ? COLMOD_16_BITS : COLMOD_18_BITS);
    restore_modes(self);
    self->modes.awake = self->modes.on = assumed;
    self->reset_ps = self->core.reset_rose_ps;
    self->soft_reset_ps = self->sleep_in_ps = self->sleep_out_ps = self->next_wait_ps = NEVER;
    self->core.facts.refused_format = -1;
}

/* It keeps MADCTL and COLMOD (ST7735S §9.15.1). */
static void soft_reset(dcs *self, int64_t time_ps)
{
    const chip_spec *chip = self->core.chip;
    const bool begins_setup = self->assumed && self->core.facts.shown.pixels == 0;
    const bool was_awake =
        self->modes.awake && (!begins_setup || dcs_has_seen(self, DCS_SLEEP_OUT));
    if (begins_setup && !dcs_has_seen(self, DCS_PIXEL_FORMAT)) {
        set_format(self, COLMOD_18_BITS);
    }
    self->assumed = false;
    restore_modes(self);
    const bool waits =
        chip_has_trait(chip, was_awake ? DCS_WAITS_IF_RESET_AWAKE : DCS_WAITS_IF_RESET_ASLEEP);
    self->soft_reset_ps = waits ? time_ps : NEVER;
    self->sleep_in_ps = self->sleep_out_ps = NEVER;
}

/* What the trace has missed of the set-up is taken to suit the glass. MV alone is a mirror. */
static void assume_glass_suited(dcs *self)
{
    const panel_spec *spec = self->core.panel->spec;
    const int mirrors = chip_mounting_mirrors(spec) ^ (self->assumed_sideways ? MIRROR_X : 0);
    if (!dcs_has_seen(self, DCS_INVERSION_ON) && !dcs_has_seen(self, DCS_INVERSION_OFF)) {
        self->modes.inverted = spec->values[SETTING_GLASS_INVERTS];
    }
    if (!dcs_has_seen(self, DCS_ADDRESS_MODE)) {
        self->madctl |= (spec->values[SETTING_GLASS_BGR] ? MADCTL_BGR : 0) |
                        (mirrors & MIRROR_X ? MADCTL_MX : 0) | (mirrors & MIRROR_Y ? MADCTL_MY : 0);
    }
}

/* With no reset in the trace, COLMOD and one of SLPOUT and DISPON before any pixel are the set-up.
 * The other of the two is then missing, and not merely earlier than the trace. */
static void settle_assumptions(dcs *self)
{
    const bool woke = dcs_has_seen(self, DCS_SLEEP_OUT);
    const bool lit = dcs_has_seen(self, DCS_DISPLAY_ON);
    if (!self->assumed || self->core.facts.shown.pixels > 0) {
        return;
    }
    if (dcs_has_seen(self, DCS_PIXEL_FORMAT) && (woke || lit)) {
        self->modes.awake &= woke;
        self->modes.on &= lit;
        self->assumed = false;
    }
    self->assumed_for_pixels = self->assumed;
    if (self->assumed && self->core.memory.glass.width) {
        assume_glass_suited(self);
    }
}

/* Where the trace has missed MADCTL, columns that only fit the memory's height tell of MV. */
static void assume_sideways(dcs *self)
{
    frame_memory *memory = &self->core.memory;
    const int last = self->modes.columns.last;
    if (!self->assumed || dcs_has_seen(self, DCS_ADDRESS_MODE) || self->madctl & MADCTL_MV ||
        last < memory->width || last >= memory->height) {
        return;
    }
    self->madctl |= MADCTL_MV;
    self->assumed_sideways = true;
    for (ptrdiff_t y = 0; y < memory->width; y++) {
        for (ptrdiff_t x = 0; x < y; x++) {
            const uint32_t cell = memory->cells[y * memory->width + x];
            memory->cells[y * memory->width + x] = memory->cells[x * memory->width + y];
            memory->cells[x * memory->width + y] = cell;
        }
    }
    memory->pass++;
}

/* Where the trace has missed COLMOD, a first window that another format fills tells of that. */
static void assume_format(dcs *self)
{
    const int bits = self->weighed.sent_bits;
    if (self->assumed && !dcs_has_seen(self, DCS_PIXEL_FORMAT) && self->weighed.misfitting > 0 &&
        self->weighed.fitting == 0 && list_holds(&self->core.chip->pixel_bits, bits)) {
        set_format(self, bits == 12   ? COLMOD_12_BITS
                         : bits == 16 ? COLMOD_16_BITS
                                      : COLMOD_18_BITS);
    }
}

/* ---- Commands. ---- */

static void judge_waits(dcs *self, dcs_meaning does)
{
    controller *core = &self->core;
    bool early = false;
    if (does == DCS_SLEEP_OUT) {
        early =
            controller_end_wait(core, WAIT_SOFT_RESET_TO_SLEEP_OUT, &self->soft_reset_ps, early);
        early = controller_end_wait(core, WAIT_RESET_TO_SLEEP_OUT, &self->reset_ps, early);
        early = controller_end_wait(core, WAIT_SLEEP_IN_TO_OUT, &self->sleep_in_ps, early);
    } else if (does == DCS_SLEEP_IN) {
        early = controller_end_wait(core, WAIT_SLEEP_OUT_TO_IN, &self->sleep_out_ps, early);
    }
    (void)controller_end_wait(core, WAIT_RESET, &core->reset_rose_ps, early);
    (void)controller_end_wait(core, self->next_wait, &self->next_wait_ps, early);
}

static void begin_wait(dcs *self, quantity which, int64_t time_ps)
{
    self->next_wait = which;
    self->next_wait_ps = time_ps;
}

static void obey(dcs *self, dcs_meaning does, int64_t time_ps)
{
    dcs_modes *modes = &self->modes;
    switch (does) {
    case DCS_SOFT_RESET:
        soft_reset(self, time_ps);
        begin_wait(self, WAIT_SOFT_RESET, time_ps);
        break;
    case DCS_SLEEP_IN:
        modes->awake = false;
        begin_wait(self, WAIT_SLEEP_IN, self->sleep_in_ps = time_ps);
        break;
    case DCS_SLEEP_OUT:
        modes->awake = true;
        begin_wait(self, WAIT_SLEEP_OUT, self->sleep_out_ps = time_ps);
        break;
    case DCS_PARTIAL_ON:
    case DCS_NORMAL_ON:
        modes->partial = does == DCS_PARTIAL_ON;
        modes->scrolling = false;
        break;
    case DCS_INVERSION_OFF:
    case DCS_INVERSION_ON:
        modes->inverted = does == DCS_INVERSION_ON;
        break;
    case DCS_DISPLAY_OFF:
    case DCS_DISPLAY_ON:
        modes->on = does == DCS_DISPLAY_ON;
        break;
    case DCS_IDLE_OFF:
    case DCS_IDLE_ON:
        modes->idle = does == DCS_IDLE_ON;
        break;
    case DCS_TEAR_OFF:
    case DCS_TEAR_ON:
        modes->tears = does == DCS_TEAR_ON;
        return;
    case DCS_WRITE:
    case DCS_READ:
        self->at = (pointer){modes->columns.first, modes->rows.first, false};
        return;
    default:
        return;
    }
    memory_touch(&self->core.memory, time_ps);
}

static bool reads_memory(const dcs *self)
{
    return self->doing == DCS_READ || self->doing == DCS_READ_ON;
}

static void on_command(dcs *self, int code, int64_t time_ps)
{
    controller *core = &self->core;
    const chip_command *listed = core->chip->by_code[0][code];
    const dcs_meaning does = listed ? (dcs_meaning)listed->does : DCS_NOTHING;
    dcs_weigh_write(self, &self->weighed);
    assume_format(self);
    if (reads_memory(self) && self->replied > 0) {
        dcs_skip_pixels(self, self->replied / 3);
    }
    judge_waits(self, does);
    controller_log(core, code, listed, time_ps);
    core->log.newest->sent.read = does >= DCS_READ;
    if (does == DCS_WRITE || does == DCS_WRITE_ON) {
        settle_assumptions(self);
        memory_set_way(&core->memory, dcs_address_mode(self) & (MADCTL_MY | MADCTL_MX | MADCTL_MV));
    }
    obey(self, does, time_ps);
    self->doing = does;
    self->seen |= 1U << does;
    self->held_bits = 0;
    self->replied = -1;
}

/* ---- Parameters. Each acts as it comes, so a list that is cut leaves the rest as they were. ----
 */

static void set_byte(int *number, size_t index, unsigned byte)
{
    *number = index % 2 ? (*number & 0xFF00) | (int)byte : (*number & 0xFF) | (int)byte << 8;
}

static void set_span(span *range, size_t index, unsigned byte)
{
    if (index < 4) {
        set_byte(index < 2 ? &range->first : &range->last, index, byte);
    }
}

static void set_makers_bits(dcs *self, const chip_command *listed, size_t index, unsigned byte,
                            int64_t time_ps)
{
    for (int which = 0; which < DCS_BITS; which++) {
        const int place = listed->bits[which];
        if (place >= 0 && (size_t)place / 8 == index) {
            const unsigned differs = (byte ^ listed->reset.bytes[index]) >> place % 8 & 1;
            self->modes.flipped = (self->modes.flipped & ~(1U << which)) | differs << which;
            memory_touch(&self->core.memory, time_ps);
        }
    }
}

static void on_parameter(dcs *self, size_t index, unsigned byte, int64_t time_ps)
{
    dcs_modes *modes = &self->modes;
    if (self->doing == DCS_COLUMNS || self->doing == DCS_ROWS) {
        set_span(self->doing == DCS_ROWS ? &modes->rows : &modes->columns, index, byte);
        if (self->doing == DCS_COLUMNS && index == 3) {
            assume_sideways(self);
        }
        return;
    }
    if (self->doing == DCS_PIXEL_FORMAT && index == 0) {
        const bool known =
            dcs_pixel_bits(byte) && list_holds(&self->core.chip->pixel_bits, dcs_pixel_bits(byte));
        self->core.facts.refused_format = known ? -1 : (int)byte;
        set_format(self, known ? byte : self->colmod);
        return;
    }
    if (self->doing == DCS_PARTIAL_ROWS) {
        set_span(&modes->partial_rows, index, byte);
    } else if (self->doing == DCS_SCROLL_AREAS && index < 4) {
        set_byte(index < 2 ? &modes->fixed_rows : &modes->moving_rows, index, byte);
    } else if (self->doing == DCS_SCROLL_START && index < 2) {
        set_byte(&modes->scroll_start, index, byte);
        modes->scrolling = true;
    } else if (self->doing == DCS_ADDRESS_MODE && index == 0) {
        self->madctl = byte;
    } else {
        return;
    }
    memory_touch(&self->core.memory, time_ps);
}

static void on_word(void *state, bool is_data, unsigned word, int64_t time_ps)
{
    dcs *self = state;
    controller *core = &self->core;
    if (!is_data) {
        on_command(self, (int)(word & 0xFF), time_ps);
        return;
    }
    if (self->doing == DCS_WRITE || self->doing == DCS_WRITE_ON) {
        dcs_write_pixels(self, word, time_ps);
        return;
    }
    if (!core->log.newest) {
        controller_log(core, PANELSIM_NO_COMMAND, NULL, time_ps);
    }
    const logged_command *command = core->log.newest;
    core->strays += command->sent.code == PANELSIM_NO_COMMAND;
    if (command->listed && command->sent.length < PANELSIM_KEPT_PARAMETERS &&
        command->listed->does == (int)self->doing) {
        set_makers_bits(self, command->listed, command->sent.size, word & 0xFF, time_ps);
        on_parameter(self, command->sent.size, word & 0xFF, time_ps);
    }
    log_byte(&core->log, word);
}

/* ---- Reads (ST7789VW §9.1.3 to §9.1.9). ---- */

static byte_list register_reply(const dcs *self, const chip_command *listed)
{
    const dcs_modes *modes = &self->modes;
    const int shape = modes->idle << 3 | modes->partial << 2 | modes->awake << 1 | !modes->partial;
    const int image = modes->scrolling << 7 | modes->inverted << 5;
    const int booster = modes->awake << 7;
    switch (self->doing) {
    case DCS_READ_STATUS:
        return (byte_list){{(uint8_t)(booster | (int)(self->madctl >> 1 & 0x7E)),
                            (uint8_t)((int)(self->colmod & 7) << 4 | shape),
                            (uint8_t)(image | modes->on << 2 | modes->tears << 1), 0},
                           4};
    case DCS_READ_POWER_MODE:
        return (byte_list){{(uint8_t)(booster | shape << 3 | modes->on << 2)}, 1};
    case DCS_READ_ADDRESS_MODE:
        return (byte_list){{(uint8_t)(self->madctl & 0xFC)}, 1};
    case DCS_READ_PIXEL_FORMAT:
        return (byte_list){{(uint8_t)(self->colmod & 0x77)}, 1};
    case DCS_READ_IMAGE_MODE:
        return (byte_list){{(uint8_t)image}, 1};
    case DCS_READ_SIGNAL_MODE:
        return (byte_list){{(uint8_t)(modes->tears << 7)}, 1};
    default:
        return listed->reply;
    }
}

static bus_reply reply(const void *state, bool is_data)
{
    const dcs *self = state;
    if (!is_data || self->doing < DCS_READ) {
        return (bus_reply){0};
    }
    const chip_command *listed = self->core.log.newest->listed;
    bus_reply next = {.exists = true, .from_memory = reads_memory(self), .serial_bits = 8};
    if (self->replied < 0) {
        next.is_dummy = true;
        next.serial_bits = listed->dummy_clocks;
    } else if (next.from_memory) {
        next.word = dcs_read_pixels(self, self->replied);
        if (self->core.facts.shown.bus_bits == 16) {
            next.word = next.word << 8 | dcs_read_pixels(self, self->replied + 1);
        }
    } else {
        const byte_list bytes = register_reply(self, listed);
        next.exists = self->replied < bytes.count;
        next.word = next.exists ? bytes.bytes[self->replied] : 0;
    }
    return next;
}

static void replied(void *state, bool is_data)
{
    dcs *self = state;
    const bus_reply taken = reply(self, is_data);
    const bool wide = taken.from_memory && !taken.is_dummy && self->core.facts.shown.bus_bits == 16;
    if (taken.exists && !taken.is_dummy) {
        if (wide) {
            log_byte(&self->core.log, taken.word >> 8);
        }
        log_byte(&self->core.log, taken.word);
    }
    self->replied += taken.exists + wide;
}

/* ---- Results. ---- */

static void sum_up(const void *state, chip_facts *facts)
{
    const dcs *self = state;
    const unsigned mode = dcs_address_mode(self);
    const int bits = self->pixel_bits;
    facts->shown.awake = self->modes.awake;
    facts->shown.display_on = self->modes.on;
    facts->dark = !self->modes.awake && !dcs_has_seen(self, DCS_SLEEP_OUT)
                      ? "the chip was never woken: no SLPOUT (11h) came after its reset"
                  : !self->modes.on && !dcs_has_seen(self, DCS_DISPLAY_ON)
                      ? "the display was never turned on: no DISPON (29h) came after the reset"
                      : NULL;
    facts->inverted = self->modes.inverted != dcs_flips(self, DCS_FLIP_INVERSION);
    facts->bgr = mode & MADCTL_BGR;
    facts->mirror_x = ((mode & MADCTL_MX) != 0) != dcs_flips(self, DCS_FLIP_SOURCES);
    facts->mirror_y = ((mode & MADCTL_MY) != 0) != dcs_flips(self, DCS_FLIP_GATES);
    facts->transposed = mode & MADCTL_MV;
    facts->pixel_bits = bits;
    facts->sent_bits = bits == 12 ? 0xF0F0F0 : bits == 16 ? 0xF8FCF8 : 0xFCFCFC;
    facts->assumed = self->assumed;
    facts->assumed_format = self->assumed && !dcs_has_seen(self, DCS_PIXEL_FORMAT);
    facts->written = dcs_written(self);
    facts->writes = self->weighed;
    dcs_weigh_write(self, &facts->writes);
}

static void add_notes(const void *state, text_buffer *notes)
{
    const dcs *self = state;
    const chip_facts *facts = &self->core.facts;
    const area part = facts->written;
    if (self->assumed_for_pixels) {
        text_format(
            notes,
            "The trace begins after the set-up, so the usual one is assumed: awake, on%s%s%s.\n",
            dcs_has_seen(self, DCS_PIXEL_FORMAT) ? ""
            : self->pixel_bits == 16
                ? ", 16 bits to a pixel"
                : ", 16 bits to a pixel until a window was filled in another format",
            self->assumed_sideways ? ", and MV set, as the columns need" : "",
            self->core.memory.glass.width ? CONTROLLER_SUITS_GLASS : "");
    }
    if (part.width > 0 && !self->core.memory.glass.width) {
        text_format(notes,
                    "This driver assumes the glass that these options describe: --set "
                    "glass=%dx%d+%d+%d --set glass_order=%s --set glass_inverts=%s",
                    part.width, part.height, part.x, part.y, facts->bgr ? "bgr" : "rgb",
                    facts->inverted ? "on" : "off");
        controller_add_mounting(facts, notes);
    }
}

static const controller_family family = {.pixels_in_cell = 1,
                                         .planes = 1,
                                         .ignored_pulse_ps = IGNORED_PULSE_PS,
                                         .reset = reset,
                                         .write = on_word,
                                         .reply = reply,
                                         .replied = replied,
                                         .draw = dcs_draw,
                                         .sum_up = sum_up,
                                         .add_notes = add_notes};

static void init(void *self, model *panel)
{
    controller_init(self, panel, &family);
}

const receiver_type dcs_receiver = {.size = sizeof(dcs), .init = init, CONTROLLER_RECEIVER};
