/* The faults of an STN panel's pulses and of its bus of pixels. */
#include "core/names.h"
#include "diagnose/bit_remapping.h"
#include "interfaces/stn/diagnose_search.h"
#include "interfaces/stn/interface.h"
#include "replay/signal_names.h"

#include <string.h>

static const char *advise_on_width(const binder *state, bool drawn)
{
    enum { WIDE_BUS = 8 };
    const panel_spec *spec = state->spec;
    const panelsim_pin *pin = spec->by_role[ROLE_STN_DATA];
    if (!drawn || pin->width >= WIDE_BUS || spec->declared_widths[pin - spec->pins] < WIDE_BUS) {
        return NULL;
    }
    const panelsim_signal *signal = NULL;
    for (size_t i = 0; i < MOST_EXAMINED && (signal = panelsim_trace_get_signal(state->trace, i));
         i++) {
        const char *leaf = signal->name + signal->leaf;
        panelsim_pin_match match;
        const bool whole = signal_bits(signal) == WIDE_BUS &&
                           panelsim_find_pin(state->panel, leaf, &match, NULL) == 0 &&
                           match.pin == pin;
        const bool top_bit = strlen(leaf) == 2 && same_letters(leaf, "D7", 2);
        if ((whole || top_bit) && is_unbound(state, signal)) {
            return "the trace seems to have 8 data lines; if the panel has, add --set data_bits=8";
        }
    }
    return NULL;
}

static const char *advise_missing(const binder *state, uint64_t missing, bool *likely)
{
    (void)missing;
    const char *advice = advise_on_width(state, true);
    *likely = advice != NULL;
    return advice;
}

/* The panel has no limits to break, but cannot show a picture with its frame pulse low. */
static bool diagnose_wires(evidence *ev)
{
    static const pulse_pin pins[] = {{.role = ROLE_STN_LATCH},
                                     {ROLE_STN_FRAME, .each_frame = true, .unchecked = true}};
    return diagnose_pulses(ev, pins, COUNT_OF(pins), ROLE_STN_LATCH);
}

static bool remedy_latency(evidence *ev, latency late)
{
    return !late.clocks && remedy_delay(ev, ROLE_STN_FRAME, late.lines_ps);
}

static void list_faults(const evidence *ev, single_faults *list, const picture *image, bool exact)
{
    const int pixels = spec_pixels_per_clock(ev->spec);
    if (exact) {
        add_single(list, KIND_POLARITY)->inverted = ALL_CHANNELS;
    }
    if (exact && pixels > 2 && image->width % pixels == 0) {
        add_single(list, KIND_COLUMNS)->column_flip = pixels - 1;
    }
}

static bool flip_columns(evidence *ev, int flip)
{
    const panelsim_pin *data = ev->spec->by_role[ROLE_STN_DATA];
    int to[8];
    int from[8];
    for (int i = 0; i < data->width; i++) {
        to[i] = data->bit + i;
        from[i] = data->bit + (i ^ flip);
    }
    return flip < data->width && remedy_move(ev, to, from, (size_t)data->width);
}

static bool report_faults(evidence *ev, const guess *fault, unsigned sides)
{
    (void)sides;
    const char *bus = evidence_name(ev, ROLE_STN_DATA);
    if (fault->inverted) {
        add_finding(ev, "lane_polarity",
                    remedy_set(ev, SETTING_INVERT, !evidence_setting(ev, SETTING_INVERT)) ||
                        remedy_invert(ev, ROLE_STN_DATA),
                    "The picture is a negative: invert the data on %s.", bus);
    }
    const bool rewired = fault->column_flip && flip_columns(ev, fault->column_flip);
    if (fault->column_flip > 1) {
        add_finding(ev, "bit_order", rewired,
                    "The %d pixels of each clock are in reverse order: the leftmost belongs on "
                    "the highest bit of %s.",
                    fault->column_flip + 1, bus);
    }
    return rewired;
}

const diagnoses stn_diagnoses = {.recognise = recognise_stn,
                                 .recognises = "STN",
                                 .telling_words = "flm lp *stn xck",
                                 .advise_bound = advise_on_width,
                                 .advise_missing = advise_missing,
                                 .diagnose_wires = diagnose_wires,
                                 .clocked_data = {ROLE_STN_DATA},
                                 .line_start = ROLE_STN_LATCH,
                                 .frame_start = ROLE_STN_FRAME,
                                 .remedy_latency = remedy_latency,
                                 .monochrome = true,
                                 .one_is_light = SETTING_INVERT,
                                 .list_faults = list_faults,
                                 .report_faults = report_faults};
