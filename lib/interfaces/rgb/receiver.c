/* The parallel RGB input: a register that takes R, G, B, HS, VS and DE on one edge of PCLK, and the
 * timing controller behind it.
 *
 *                  +----------+    +------------+
 *   R, G, B ------>|          |    |   timing   |
 *   HS, VS, DE --->| register |--->| controller |--> glass
 *   PCLK --------->|>         |    |            |
 *                  +----------+    +------------+
 *
 * A colour may have any run of its bits connected; its top bits then repeat below. An edge
 * counts only if CE is high. With the setting pixel_rate, a line_clock takes the place of PCLK.
 *
 * Not modelled: what a flip-flop makes of a missed setup or hold (it takes the level just before
 * the edge), data on both edges, serial RGB, and syncs that are taken on the other edge. */
#include "blocks/lost_clock.h"
#include "blocks/sampling.h"
#include "blocks/video/video.h"
#include "interfaces/rgb/interface.h"
#include "interfaces/rgb/line_clock.h"

enum { COLOURS = 3, SYNCS = 3 };

typedef struct {
    model *panel;
    uint64_t clock_pin, enable_pin;
    bool falling, sees_syncs, undersampled;
    int colour_shift[COLOURS];
    uint64_t colour_pins[COLOURS], sync_pins[SYNCS];
    uint8_t levels[COLOURS][256];

    panelsim_sample before;
    bool clock_active;
    stable_window colours, syncs;

    line_clock recovered;
    uint64_t line_pin, line_level; /* what starts a line of that clock */

    video controller;
    clock_monitor clock;
    lost_clock lost;
    int64_t clock_left_ps; /* when it last went to X or Z */
} parallel_input;

static void find_colour(parallel_input *input, int colour)
{
    const uint64_t pins = model_bound(input->panel, (ROLE_RED + colour));
    const int shift = pins ? lowest_bit(pins) : 0;
    const int depth = pins ? 64 - __builtin_clzll(pins) - shift : 1;
    input->colour_pins[colour] = pins;
    input->colour_shift[colour] = shift;
    for (unsigned value = 0; value < 1U << depth; value++) {
        unsigned level = value << (8 - depth);
        for (int filled = depth; filled < 8; filled *= 2) {
            level |= level >> filled;
        }
        input->levels[colour][value] = (uint8_t)level;
    }
}

static void start_line_clock(parallel_input *input)
{
    const int *values = input->panel->spec->values;
    const uint64_t hs = input->sync_pins[0];
    input->recovered =
        (line_clock){1e12 / values[SETTING_PIXEL_RATE], values[SETTING_PIXEL_PHASE] / 100.0,
                     input->panel->resolution, .total = values[SETTING_LINE_PIXELS]};
    input->line_pin = hs ? hs : input->sync_pins[2];
    input->line_level =
        values[hs ? SETTING_HS_POLARITY : SETTING_DE_POLARITY] == ACTIVE_HIGH ? input->line_pin : 0;
    input->undersampled = false;
}

static int start(void *self, model *panel, panelsim_error *error)
{
    static const pin_role sync_roles[SYNCS] = {ROLE_HSYNC, ROLE_VSYNC, ROLE_DATA_ENABLE};
    parallel_input *input = self;
    const panel_spec *spec = panel->spec;
    const bool de_mode = spec->values[SETTING_MODE] == MODE_DE;
    (void)error;
    input->panel = panel;
    input->clock_pin = spec_mask(spec, ROLE_PIXEL_CLOCK);
    input->falling = spec->values[SETTING_CLOCK_EDGE];
    for (int i = 0; i < COLOURS; i++) {
        find_colour(input, i);
    }
    for (int i = 0; i < SYNCS; i++) {
        input->sync_pins[i] = model_bound(panel, sync_roles[i]);
        input->controller.sync_pins[i] = spec_bit(spec, sync_roles[i]);
    }
    const uint64_t *colours = input->colour_pins;
    const uint64_t *syncs = input->sync_pins;
    window_start(&input->colours, panel, colours[0] | colours[1] | colours[2], DATA_SETUP,
                 DATA_HOLD);
    window_start(&input->syncs, panel, de_mode ? syncs[2] : syncs[0] | syncs[1], DATA_SETUP,
                 DATA_HOLD);
    input->sees_syncs = syncs[de_mode ? 2 : 0] != 0;
    /* With no rule against it, a controller may gate its clock and lose nothing. */
    clock_monitor_start(&input->clock, panel, spec_bit(spec, ROLE_PIXEL_CLOCK),
                        spec_rule(spec, CLOCK_RUNNING) != NULL);
    lost_clock_start(&input->lost, &input->clock);
    video_start(&input->controller, panel, &input->clock, 1);
    input->controller.opening_line = spec->values[SETTING_OPENING_LINE];
    input->controller.first_total = spec->values[SETTING_LINE_PIXELS];
    if (!syncs[2]) {
        input->controller.inverted = 0;
    }
    input->undersampled =
        model_driven(panel, ROLE_PIXEL_CLOCK) && clock_monitor_undersampled(&input->clock);
    input->enable_pin = model_bound(panel, ROLE_PIXEL_ENABLE);
    if (spec->values[SETTING_PIXEL_RATE]) {
        start_line_clock(input);
    }
    return 0;
}

static void resume(void *self, const panelsim_sample *levels)
{
    parallel_input *input = self;
    input->before = *levels;
    input->clock_left_ps = levels->time_ps;
    /* From X, the clock's first active level is no edge. */
    input->clock_active = levels->unknown & input->clock_pin ||
                          ((levels->high & input->clock_pin) != 0) != input->falling;
    line_clock_restart(&input->recovered, levels->time_ps);
    window_reset(&input->colours);
    window_reset(&input->syncs);
}

static inline uint32_t word_of(const parallel_input *input, uint64_t pins)
{
    uint32_t word = 0;
    for (int i = 0; i < COLOURS; i++) {
        word =
            word << 8 | input->levels[i][(pins & input->colour_pins[i]) >> input->colour_shift[i]];
    }
    for (int i = 0; i < SYNCS; i++) {
        word |= pins & input->sync_pins[i] ? (uint32_t)WORD_HS << i : 0;
    }
    return word;
}

static void take_pins(parallel_input *input, stable_window *window, bool matter, int64_t time_ps)
{
    if (matter && input->clock.judging) {
        window_edge(window, time_ps);
    } else {
        window_forget(window);
    }
}

static inline void take_word(parallel_input *input, uint32_t word, int64_t time_ps)
{
    const uint64_t unknown = input->before.unknown & ~input->panel->steering;
    if (input->sees_syncs && unknown) {
        video_unknown_word(&input->controller, word, word_of(input, unknown),
                           lowest_bit(unknown & input->colours.pins), time_ps);
    } else if (input->sees_syncs) {
        video_word(&input->controller, word, time_ps);
    }
}

/* `changed` is the pins that change along with the edge. */
static void on_edge(parallel_input *input, uint64_t changed, int64_t time_ps)
{
    model *panel = input->panel;
    if (!input->sees_syncs && input->clock.period > 0) {
        clock_monitor_judge(&input->clock);
    }
    const bool paused = clock_monitor_rise(&input->clock, time_ps);
    input->undersampled = panel->resolution > 0 && clock_monitor_undersampled(&input->clock);
    if (paused || input->undersampled) {
        video_stop(&input->controller, time_ps, false);
    }
    uint32_t word = word_of(input, input->before.high);
    if (panel->resolution > 0) {
        /* A capture cannot tell which came first. Each end of a row may then be a clock off. */
        word |= changed & input->colours.pins ? PIXEL_UNCERTAIN : 0;
        panel->shape.row_uncertainty =
            changed & input->syncs.pins ? 2 : panel->shape.row_uncertainty;
    }
    take_word(input, word, time_ps);
    take_pins(input, &input->syncs, true, time_ps);
    take_pins(input, &input->colours, !input->sees_syncs || video_in_picture(&input->controller),
              time_ps);
}

static inline bool is_enabled(parallel_input *input, int64_t time_ps)
{
    const uint64_t unknown = input->before.unknown & input->enable_pin;
    if (unknown && input->clock.judging) {
        observe_fault(model_measure(input->panel, INPUT_UNKNOWN), true, time_ps,
                      lowest_bit(unknown));
    }
    return !unknown && !(input->enable_pin & ~input->before.high);
}

static void on_clock(parallel_input *input, const panelsim_sample *sample)
{
    if (sample->unknown & input->clock_pin) {
        /* At Z, its transmitter may have been switched off: the data will tell. */
        input->clock_left_ps = sample->time_ps;
        if (input->clock.judging && sample->high & input->clock_pin) {
            observe_fault(model_measure(input->panel, INPUT_UNKNOWN), true, sample->time_ps,
                          input->clock.pin);
        }
        return;
    }
    const bool active = ((sample->high & input->clock_pin) != 0) != input->falling;
    if (active && !input->clock_active && is_enabled(input, sample->time_ps)) {
        on_edge(input, sample->high ^ input->before.high, sample->time_ps);
    }
    input->clock_active = active;
}

static void tick_until(parallel_input *input, int64_t time_ps, bool line_starts)
{
    const uint32_t word = word_of(input, input->before.high);
    while (line_clock_tick(&input->recovered, time_ps, line_starts)) {
        if (clock_monitor_rise(&input->clock, input->recovered.tick_ps)) {
            video_stop(&input->controller, input->recovered.tick_ps, false);
        }
        take_word(input, word, input->recovered.tick_ps);
    }
}

static void feed_without_clock(parallel_input *input, const panelsim_sample *samples, size_t count)
{
    for (const panelsim_sample *sample = samples; sample < samples + count; sample++) {
        const uint64_t known = input->line_pin & ~(sample->unknown | input->before.unknown);
        const bool line_starts = (sample->high ^ input->before.high) & known &&
                                 (sample->high & input->line_pin) == input->line_level;
        tick_until(input, sample->time_ps, line_starts);
        if (line_starts) {
            line_clock_start_line(&input->recovered, sample->time_ps);
        }
        input->before = *sample;
    }
}

static void feed(void *self, const panelsim_sample *samples, size_t count)
{
    parallel_input *input = self;
    if (input->recovered.pixel_ps > 0) {
        feed_without_clock(input, samples, count);
        return;
    }
    for (const panelsim_sample *sample = samples; sample < samples + count && !input->undersampled;
         sample++) {
        const uint64_t changed =
            (sample->high ^ input->before.high) | (sample->unknown ^ input->before.unknown);
        if (changed & input->clock_pin) {
            on_clock(input, sample);
        }
        if (sample->unknown & ~sample->high & input->clock_pin) {
            lost_clock_take(&input->lost, &input->clock, input->clock_left_ps, sample);
        }
        window_change(&input->colours, sample->time_ps, changed);
        window_change(&input->syncs, sample->time_ps, changed);
        input->before = *sample;
    }
}

static void settle(void *self)
{
    parallel_input *input = self;
    window_settle(&input->colours);
    window_settle(&input->syncs);
    clock_monitor_settle(&input->clock);
}

static void stop(void *self, int64_t time_ps, stop_cause cause)
{
    parallel_input *input = self;
    if (input->recovered.pixel_ps > 0) {
        tick_until(input, time_ps, false);
    }
    if (cause == STOP_TRACE_ENDS && !input->undersampled) {
        video_trace_ends(&input->controller, time_ps);
    }
    video_stop(&input->controller, time_ps, true);
    clock_monitor_stop(&input->clock, time_ps, input->undersampled ? STOP_CHECKS_CHANGE : cause);
}

const receiver_type rgb_receiver = {.size = sizeof(parallel_input),
                                    .start = start,
                                    .resume = resume,
                                    .feed = feed,
                                    .stop = stop,
                                    .settle = settle};
