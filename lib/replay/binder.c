#include "replay/binder.h"

#include "core/names.h"
#include "core/units.h"
#include "panel/chip/chip.h"
#include "replay/signal_names.h"

#include <math.h>
#include <string.h>

int note_text(panelsim *panel, text_buffer *note, panelsim_error *error)
{
    const int status = note->failed   ? error_no_memory(error)
                       : note->length ? panelsim_add_note(panel, note->bytes, error)
                                      : 0;
    text_release(note);
    return status;
}

static int tie_pin(const option_use *use, wiring *plan, panelsim_error *error)
{
    panelsim_pin_match match;
    const int status = panelsim_find_pin(plan->panel, use->key, &match, error);
    if (status && names_idle_pin(plan->panel, use->key)) {
        return 0;
    }
    if (status) {
        return status;
    }
    int64_t value = 0;
    if (!parse_integer(use->value, &value) || value < 0 ||
        (uint64_t)value > bit_mask(0, match.width)) {
        return match.width == 1 ? error_set(error, PANELSIM_ERROR_USAGE, "a level is 0 or 1")
                                : error_set(error, PANELSIM_ERROR_USAGE,
                                            "the value must be a number of %d bits", match.width);
    }
    for (int i = 0; i < match.width; i++) {
        plan->wires[match.bit + i] = (wire){WIRE_TIED, .inverted = has_bit((uint64_t)value, i)};
    }
    return 0;
}

int bind_ties(panelsim *panel, const option_list *options, wiring *plan, panelsim_error *error)
{
    int status = 0;
    for (const option_use *use = NULL; !status && (use = options_next(options, OPTION_TIE, use));) {
        status = option_blame(use, tie_pin(use, plan, error), error);
    }
    for (int bit = 0; bit < PANEL_BITS && !status; bit++) {
        if (plan->wires[bit].kind == WIRE_TIED) {
            const char *name = panelsim_get_bit_name(panel, bit);
            const bool high = plan->wires[bit].inverted;
            status = panelsim_tie(panel, name, high, error);
            if (!status) {
                status = panelsim_add_binding(panel, name, high ? "tied to 1" : "tied to 0", error);
            }
        }
    }
    return status;
}

static int make_up_clock(binder *state, const option_use *use, panelsim_error *error)
{
    panelsim_pin_match match;
    const int status = panelsim_find_pin(state->panel, use->value, &match, error);
    if (status) {
        return status;
    }
    if (match.pin->negative_bit >= 0 && state->own->not_clocked) {
        return error_set(error, PANELSIM_ERROR_USAGE, "%s", state->own->not_clocked);
    }
    if (match.width != 1 || !strstr(match.pin->role, "clock")) {
        return error_set(error, PANELSIM_ERROR_USAGE, "%s is not a clock", match.pin->name);
    }
    if (state->plan->wires[match.bit].kind == WIRE_TIED) {
        return error_set(error, PANELSIM_ERROR_USAGE, "%s is tied", match.pin->name);
    }
    state->plan->wires[match.bit].kind = WIRE_MADE_UP_CLOCK;
    return 0;
}

static int delay_pin(binder *state, const option_use *use, panelsim_error *error)
{
    panelsim_pin_match match;
    const int status = panelsim_find_pin(state->panel, use->key, &match, error);
    if (status) {
        return status;
    }
    uint64_t bits = bit_mask(match.bit, match.width);
    const bool names_pair = match.pin->negative_bit >= 0 && match.bit == match.pin->bit &&
                            !strchr("pP+", use->key[strlen(use->key) - 1]);
    for (int i = 0; names_pair && i < match.width; i++) {
        bits |= pin_bits(state->plan->owners[match.bit + i]);
    }
    if (!(bits & wiring_driven(state->plan))) {
        return error_set(error, PANELSIM_ERROR_USAGE, "no signal is bound to that pin");
    }
    for (int bit = 0; bit < PANEL_BITS; bit++) {
        wire *line = &state->plan->wires[bit];
        if (has_bit(bits, bit) && line->kind != WIRE_OPEN && line->kind != WIRE_TIED) {
            line->delay_ps = llround(use->number);
        }
    }
    return 0;
}

static uint64_t missing_bits(const panelsim_pin *pin, uint64_t driven)
{
    const uint64_t all = bit_mask(pin->bit, pin->width);
    const uint64_t bound = driven & pin_bits(pin);
    if (!bound) {
        return all;
    }
    if (pin->any_width) {
        const int lowest = lowest_bit(bound);
        return bit_mask(lowest, PANEL_BITS - __builtin_clzll(bound) - lowest) & ~bound;
    }
    return pin->negative_bit >= 0 ? 0 : all & ~bound;
}

static int check_needed(const binder *state, panelsim_error *error)
{
    const uint64_t driven = wiring_driven(state->plan);
    uint64_t missing = 0;
    bool video = false;
    if (state->spec->controller) {
        missing = missing_bus_bits(state);
        return missing ? explain_missing(state, missing, error) : 0;
    }
    for (int bit = 0; bit < PANEL_BITS; bit++) {
        const panelsim_pin *pin = state->plan->owners[bit];
        const wire_kind kind = state->plan->wires[bit].kind;
        if (pin) {
            missing |= pin->needed ? missing_bits(pin, driven) : 0;
            video = video || (pin->video && kind != WIRE_OPEN && kind != WIRE_TIED);
        }
    }
    const bool partial = options_last(state->options, OPTION_PARTIAL) != NULL;
    if (missing && (!wiring_bits(state->plan, WIRE_SIGNAL) || (video && !partial))) {
        return explain_missing(state, missing, error);
    }
    const bool drawn = video || !missing;
    const int status =
        drawn
            ? 0
            : panelsim_add_note(state->panel,
                                "no video pin is bound, so no picture was drawn or judged", error);
    const char *advice = state->own->advise_bound ? state->own->advise_bound(state, drawn) : NULL;
    return status || !advice ? status : panelsim_add_note(state->panel, advice, error);
}

static int report_run(panelsim *panel, const wiring *plan, int bit, int width,
                      panelsim_error *error)
{
    const wire *first = &plan->wires[bit];
    text_buffer pin = {0};
    text_buffer source = {0};
    wiring_add_pin_name(plan, bit, width, &pin);
    if (first->kind == WIRE_SIGNAL) {
        wiring_add_source(plan, bit, width, &source);
    } else {
        text_add(&source, "one cycle to each row");
    }
    if (first->delay_ps) {
        text_format(&source, " delayed by %s",
                    format_quantity((double)first->delay_ps, DIMENSION_TIME, 9).text);
    }
    if (width > 1 && first->signal->left < first->signal->right) {
        text_format(&source, " (declared ascending; its bit %d is the pin's lowest)",
                    (int)signal_index(first->signal, first->offset));
    }
    const int status = pin.failed || source.failed
                           ? error_no_memory(error)
                           : panelsim_add_binding(panel, pin.bytes, source.bytes, error);
    text_release(&pin);
    text_release(&source);
    return status;
}

int bind_panel(panelsim *panel, const wiring *plan, panelsim_error *error)
{
    int status = 0;
    for (int bit = 0, reported = 0; bit < PANEL_BITS && !status; bit++) {
        const wire *line = &plan->wires[bit];
        if (line->kind == WIRE_OPEN || line->kind == WIRE_TIED) {
            continue;
        }
        const char *name = panelsim_get_bit_name(panel, bit);
        const bool volts = line->kind == WIRE_SIGNAL && line->signal->analog;
        if ((volts ? panelsim_connect_volts : panelsim_connect)(panel, name, error) < 0) {
            return error ? error->code : PANELSIM_ERROR_USAGE;
        }
        if (bit >= reported) {
            reported = bit + wiring_run(plan, bit);
            status = report_run(panel, plan, bit, reported - bit, error);
        }
    }
    return status;
}

static int select_signals(const wiring *plan, panelsim_trace *trace, panelsim_error *error)
{
    panelsim_tap taps[PANEL_BITS];
    size_t count = 0;
    for (int bit = 0; bit < PANEL_BITS; bit++) {
        const wire *line = &plan->wires[bit];
        panelsim_tap *last = count ? &taps[count - 1] : NULL;
        if (line->kind != WIRE_SIGNAL) {
            continue;
        }
        if (last && last->signal == line->signal_number && last->bit + last->width == bit &&
            last->offset + last->width == line->offset) {
            last->width++;
        } else {
            taps[count++] = (panelsim_tap){line->signal_number, line->offset, 1, bit};
        }
    }
    return panelsim_trace_select(trace, taps, count, error);
}

static binding_gap find_gap(const binder *state)
{
    const uint64_t driven = wiring_driven(state->plan);
    if (state->spec->controller) {
        const bool by_default =
            !state->spec->values[SETTING_BUS] && chip_find_bus(state->spec, driven) == BUS_SPI3;
        return missing_bus_bits(state) ? GAP_PINS : by_default ? GAP_DC : GAP_NONE;
    }
    for (int bit = 0; bit < PANEL_BITS; bit++) {
        const panelsim_pin *pin = state->plan->owners[bit];
        if (pin && pin->needed && missing_bits(pin, driven)) {
            return options_last(state->options, OPTION_PARTIAL) ? GAP_NONE : GAP_PINS;
        }
    }
    const video_info *video = spec_video(state->spec);
    const int bit = video && !video->bits_per_clock ? spec_bit(state->spec, video->clock) : -1;
    const wire *clock = bit < 0 || has_bit(state->settled, bit) ? NULL : &state->plan->wires[bit];
    return clock && clock->kind == WIRE_SIGNAL &&
                   strncmp(options_value(state->options, OPTION_PANEL), "generic-", 8) == 0 &&
                   same_name(clock->signal->name + clock->signal->leaf, "clk")
               ? GAP_CLOCK
               : GAP_NONE;
}

int bind_tentatively(panelsim *panel, const panelsim_trace *trace, const option_list *options,
                     wiring *plan, binding_gap *gap, panelsim_error *error)
{
    const panel_spec *spec = spec_of(panel);
    binder state = {
        panel, spec, diagnoses_of(spec_input(spec)), trace, options, plan, .tentative = true};
    if (!state.own->recognise && !spec->controller) {
        return 0;
    }
    const option_use *use = options_last(options, OPTION_CLOCKED);
    int status = use ? option_blame(use, make_up_clock(&state, use, error), error) : 0;
    state.settled = wiring_driven(plan);
    status = status ? status : choose_scope(&state, error);
    status = status ? status : bind_maps(&state, error);
    if (status) {
        return status;
    }
    const wiring mapped = *plan;
    status = (spec->controller ? bind_controller : bind_names)(&state, error);
    if (status == PANELSIM_ERROR_USAGE) {
        *plan = mapped;
    }
    *gap = status ? GAP_PINS : find_gap(&state);
    return status == PANELSIM_ERROR_USAGE ? 0 : status;
}

/* A panel that makes its own video clock has no use for a signal that is merely named like one. */
static uint64_t recovered_clock(const panel_spec *spec)
{
    const video_info *video = spec_video(spec);
    const panelsim_pin *pin = video ? spec->by_role[video->clock] : NULL;
    return pin && pin->active && pin->video && !pin->needed && !spec->has_default[pin - spec->pins]
               ? pin_bits(pin)
               : 0;
}

int bind_trace(panelsim *panel, panelsim_trace *trace, const option_list *options, wiring *plan,
               uint64_t *spare_ports, panelsim_error *error)
{
    const panel_spec *spec = spec_of(panel);
    binder state = {
        panel,       spec, diagnoses_of(spec_input(spec)), .trace = trace, .options = options,
        .plan = plan};
    const option_use *use = options_last(options, OPTION_CLOCKED);
    int status = use ? option_blame(use, make_up_clock(&state, use, error), error) : 0;
    state.settled = wiring_driven(plan);
    status = status ? status : choose_scope(&state, error);
    status = status ? status : bind_maps(&state, error);
    state.settled |= recovered_clock(spec);
    status = status || !spec->controller ? status : bind_controller(&state, error);
    status = status ? status : bind_names(&state, error);
    status = status ? status : check_namesakes(&state, error);
    status = status ? status : check_needed(&state, error);
    for (use = NULL; !status && (use = options_next(options, OPTION_DELAY, use));) {
        status = option_blame(use, delay_pin(&state, use, error), error);
    }
    *spare_ports = status ? 0 : find_spare_ports(&state);
    return status ? status : select_signals(plan, trace, error);
}
