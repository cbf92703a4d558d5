/* A fault of the bus explains one of the commands, and that explains one of the picture, so the
 * first stage with an answer ends the search. */
#include "diagnose/controller/case.h"

#include "core/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MOST_RETRY_WORDS = 8, CLEARLY_WORSE = 5 };

void case_report(chip_case *state, const char *id, const char *retry, const char *format, ...)
{
    char text[512];
    char line[256];
    const char *words[MOST_RETRY_WORDS + 1] = {0};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    (void)snprintf(line, sizeof line, "%s", retry ? retry : "");
    char *rest = NULL;
    for (int i = 0; i < MOST_RETRY_WORDS; i++) {
        words[i] = strtok_r(i ? NULL : line, " ", &rest);
    }
    state->found = true;
    if (!state->status) {
        state->status = panelsim_add_diagnosis(state->panel, id, text, words, state->error);
    }
}

static const char *name_of(const chip_case *state, pin_role role)
{
    return state->spec->by_role[role]->name;
}

/* ---- The bus. ---- */

static void report_wrong_edge(chip_case *state)
{
    const int bit = spec_bit(state->spec, ROLE_BUS_CLOCK);
    const char *clock = name_of(state, ROLE_BUS_CLOCK);
    wiring better = *state->plan;
    text_buffer map = {0};
    char text[400];
    better.wires[bit].inverted = !better.wires[bit].inverted;
    if (better.wires[bit].kind == WIRE_SIGNAL) {
        text_format(&map, "%s=", clock);
        wiring_add_source(&better, bit, 1, &map);
    }
    (void)snprintf(
        text, sizeof text,
        "%s changes as %s rises, which is when the chip samples it. The host sends in SPI "
        "mode 1 or 2, and the chip needs mode 0 or 3.",
        name_of(state, ROLE_BUS_IN), clock);
    const char *const retry[] = {map.length ? "--map" : NULL, map.bytes, NULL};
    state->found = true;
    state->status =
        map.failed ? error_no_memory(state->error)
                   : panelsim_add_diagnosis(state->panel, "spi_mode", text, retry, state->error);
    text_release(&map);
}

/* A hold that only just fails is a slow pin, and not a change on the edge. */
static bool has_failed_by_far(const chip_case *state, quantity which)
{
    const panelsim_rule *rule = panelsim_find_rule(state->panel, quantity_of(which)->name);
    return rule && rule->violations > 0 && 2 * rule->min < rule->limits[0].min;
}

static void diagnose_bus(chip_case *state)
{
    const chip_facts *facts = state->facts;
    const bus_facts *seen = &facts->wire;
    const bool serial = facts->bus == BUS_SPI4 || facts->bus == BUS_SPI3;
    const quantity hold = (facts->bus == BUS_SPI4 ? FIRST_SPI4 : FIRST_SPI3) + SERIAL_HOLD;
    const bool garbled = facts->shown.pixels == 0 || chip_misfit(facts) >= CLEARLY_WORSE;
    if (facts->too_slow) {
        case_report(state, "undersampled", NULL,
                    "The capture has too few samples in a cycle of the bus. Sample faster, or slow "
                    "the bus down for the capture.");
    } else if (serial && 4 * seen->changes_on_high > 3 * seen->data_changes &&
               (has_failed_by_far(state, hold) || 2 * seen->changes_on_edge > seen->data_changes ||
                garbled)) {
        report_wrong_edge(state);
    } else if (seen->dc_miscounted > seen->dc_early) {
        case_report(
            state, "spi_mode", NULL,
            "%s changes in the middle of what the chip counts as a byte. With no chip select, "
            "one stray edge of %s shifts every later byte. Put the clock at its idle level "
            "before the reset ends; such modules usually need SPI mode 3.",
            name_of(state, ROLE_BUS_DC), name_of(state, ROLE_BUS_CLOCK));
    } else if (state->match.found && !state->match.is_turned) {
        return;
    } else if (seen->dc_early > 0) {
        case_report(
            state, "dc_timing", NULL,
            "%s moves before the last bit of a byte has been taken, %s times, so commands "
            "are read as data or data as commands. Wait until the bus is idle, and not only "
            "its buffer empty, before changing it.",
            name_of(state, ROLE_BUS_DC), format_count(seen->dc_early).text);
    } else if (serial && (seen->clocked_after_cut > 0 || seen->cut_words > 1)) {
        case_report(
            state, "dc_timing", NULL,
            "%s rises before the last bit of a byte, %s times, so the chip drops that byte. "
            "Wait until the bus is idle, and not only its buffer empty, before raising it.",
            name_of(state, ROLE_BUS_SELECT), format_count(seen->cut_words).text);
    }
}

/* ---- The commands. ---- */

static void diagnose_chip(chip_case *state)
{
    const int own = chip_misfit(state->facts);
    chip_likeness likest = {0};
    if (own < CLEARLY_WORSE || state->facts->shown.commands == 0) {
        return;
    }
    /* The panel's own family comes first, and so wins a tie. */
    for (int i = 0; i < PART_COUNT && !state->status; i++) {
        const part_id family = (part_id)(((int)state->spec->controller + i) % PART_COUNT);
        state->status =
            find_likest_chip(state->panel, family, state->facts->bus, false, &likest, state->error);
    }
    const char *name = likest.name;
    const int other = likest.misfit;
    /* Drivers for a close relative work, and only count some parameters differently. */
    const bool is_foreign =
        other == 0 || state->facts->unlisted >= CLEARLY_WORSE - 1 || chip_overruns(state->facts);
    if (!state->status && name && is_foreign && own >= other + CLEARLY_WORSE && own > 2 * other &&
        strcmp(name, state->spec->info.name) != 0) {
        char retry[64];
        (void)snprintf(retry, sizeof retry, "--panel %s", name);
        case_report(
            state, "wrong_chip", retry,
            "The traffic suits the %s, and not the %s, which lacks or counts differently %d "
            "of its commands%s. Check which chip the module has, and choose the driver for it.",
            name, state->spec->info.name, state->facts->unlisted + state->facts->miscounted,
            chip_overruns(state->facts) ? ", and whose memory the pixels overrun" : "");
    }
}

/* ---- The picture. ---- */

static bool holds(int outer, int outer_length, int inner, int inner_length)
{
    return outer <= inner && inner + inner_length <= outer + outer_length;
}

static bool is_shifted(int shown, int shown_length, int written, int written_length)
{
    return !holds(shown, shown_length, written, written_length) &&
           !holds(written, written_length, shown, shown_length);
}

static void diagnose_offset(chip_case *state)
{
    const area shown = spec_area(state->spec, SETTING_GLASS);
    const area written = state->facts->written;
    if (!state->has_glass || written.width == 0 ||
        (!is_shifted(shown.x, shown.width, written.x, written.width) &&
         !is_shifted(shown.y, shown.height, written.y, written.height))) {
        return;
    }
    char retry[64];
    (void)snprintf(retry, sizeof retry, "--set glass=%dx%d+%d+%d", written.width, written.height,
                   written.x, written.y);
    case_report(
        state, "offset", retry,
        "The windows miss the glass, which leaves an edge that nothing wrote. The driver "
        "writes %dx%d cells from column %d and row %d, and the glass shows %dx%d from column "
        "%d and row %d. Correct the driver's offsets for this rotation.",
        written.width, written.height, written.x, written.y, shown.width, shown.height, shown.x,
        shown.y);
}

/* Any turn may be meant, but no driver means a mirror image. */
static void diagnose_orientation(chip_case *state)
{
    const chip_facts *facts = state->facts;
    const picture_match *match = &state->match;
    const int mirror = state->spec->values[SETTING_MIRROR];
    const bool mounted_mirrored = mirror == MIRROR_X || mirror == MIRROR_Y;
    char retry[64];
    if (match->found && match->is_turned) {
        (void)snprintf(retry, sizeof retry, "--set mirror=%s --set rotate=%d",
                       match->mirrors ? "x" : "none", match->degrees);
        case_report(state, "orientation", retry, "The frame is the expected picture, but %s. %s",
                    match->mirrors != mounted_mirrored ? "mirrored" : "turned",
                    state->has_glass ? "The mirror bits do not suit this glass."
                                     : "The driver may turn it in software.");
    } else if (!match->found && state->has_glass && !facts->assumed && facts->shown.pixels > 0 &&
               (facts->mirror_x ^ facts->mirror_y ^ facts->transposed) != mounted_mirrored) {
        (void)snprintf(retry, sizeof retry, "--set mirror=%s",
                       (const char *const[]){"x", "none", "xy", "y"}[mirror]);
        case_report(state, "orientation", retry,
                    "The mirror bits do not suit this glass: it shows a mirror image. Flip the "
                    "direction of either the columns or the rows.");
    }
}

int diagnose_controller(panelsim *panel, const wiring *plan, const char *expected,
                        panelsim_error *error)
{
    const panel_spec *spec = spec_of(panel);
    const diagnoses *own = diagnoses_of(spec->controller);
    chip_case state = {panel,         spec, chip_facts_of(panel), plan, spec->values[SETTING_GLASS],
                       .error = error};
    state.status = match_picture(&state, expected);
    void (*const stages[])(chip_case *) = {diagnose_bus, diagnose_chip};
    for (size_t i = 0; i < COUNT_OF(stages) && !state.status && !state.found; i++) {
        stages[i](&state);
    }
    if (state.status || state.found || state.facts->shown.pixels == 0) {
        return state.status;
    }
    if (state.facts->dark) {
        case_report(&state, "dark", NULL, "The glass stays dark, because %s.", state.facts->dark);
    }
    own->diagnose_pixels(&state);
    if (!state.found && !state.match.found) {
        diagnose_offset(&state);
    }
    diagnose_orientation(&state);
    return state.status;
}
