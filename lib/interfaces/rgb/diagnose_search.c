/* Turns the pins that were chosen in an unknown trace into a reading of it. */
#include "interfaces/rgb/diagnose_search.h"

#include "core/limits.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define LOW_WORDS "n b *blank blk *blnk"

static bool has_signal_named(const survey *look, const char *words)
{
    FOR_EACH_PROBE (bit, look) {
        if (strcmp(bit->words, words) == 0) {
            return true;
        }
    }
    return false;
}

/* A panel with DE needs its clock, so one that is never driven must not be made up for. */
static const probe *find_undriven_clock(const survey *look, const video_pins *pins)
{
    FOR_EACH_PROBE (bit, look) {
        const int kinship = pins->de_is_pin && !bit->known ? probe_kinship(bit, pins->de) : 0;
        if (kinship && probe_is_called(bit, kinship == 3 ? "*clk *clock" : "pclk dclk *pixelclk")) {
            return bit;
        }
    }
    return NULL;
}

static void map_clock(const survey *look, const raster *seen, const pixel_clock *clock,
                      reading *found)
{
    if (clock->clock) {
        reading_map(found, "PCLK", &clock->clock, 1);
    } else if (look->row_ps == 0) {
        reading_set(found, "pixel_rate", "%.0f", 1e12 * clock->total / seen->line_ps);
        reading_set(found, "line_pixels", "%d", clock->total);
        if (clock->first_sample != 0.5) {
            reading_set(found, "pixel_phase", "%.0f", 100 * clock->first_sample);
        }
    }
    if (clock->enable) {
        reading_map(found, "CE", &clock->enable, 1);
    } else if (has_signal_named(look, " ce ")) {
        reading_add(found, "--tie", "CE=1");
    }
    if (clock->falling) {
        reading_set(found, "clock_edge", "falling");
    }
}

static void set_place(const video_pins *pins, const picture_place *place, const pixel_clock *clock,
                      reading *found)
{
    const panel_spec *given = found->look->given;
    reading_set(found, "mode", "sync");
    if (!clock->mode) {
        reading_doubt(found, "no standard mode fits, so the picture is %s",
                      place->only_lit ? "the part that is lit"
                                      : "where the design's own signals put it");
    }
    if (place->h.size <= 0 || place->v.size <= 0) {
        return;
    }
    if (!found->adjusts_given) {
        reading_set(found, "width", "%d", place->h.size);
        reading_set(found, "height", "%d", place->v.size);
    } else if (place->h.size > given->info.width || place->v.size > given->info.height) {
        reading_doubt(found, "the picture is %dx%d, so this panel cuts off a part of it",
                      place->h.size, place->v.size);
    }
    reading_set(found, "h_back_porch", "%d", place->h.first);
    reading_set(found, "v_back_porch", "%d", place->v.first);
    /* Without DE the panel counts from the HS after VS, which would add a line to this porch. */
    if (found->adjusts_given && clock->mode && place->v.first == place->usual_row &&
        place->usual_row < clock->mode->v.sync + clock->mode->v.back_porch) {
        reading_add(found, "--waive", "v.front_porch");
    }
    if (place->from_ps) {
        reading_add(found, "--from", "%" PRId64 "ps", place->from_ps);
        reading_doubt(found, "%.80s is %s, so the run starts there", pins->vs->signal->name,
                      pins->stuck_ps ? "on from the reset until its first pulse"
                                     : "X or Z until it is first set");
    }
    if (place->opening_line) {
        reading_doubt(found, "the first frame is drawn although no VS starts before it");
        reading_set(found, "opening_line", "%d", place->opening_line);
        if (clock->clock || found->look->row_ps > 0) {
            reading_set(found, "line_pixels", "%d", clock->total);
        }
    }
}

static void doubt_timing(const raster *seen, const pixel_clock *clock, reading *found)
{
    const standard_mode *mode = clock->mode;
    if (mode && clock->total != standard_total(&mode->h)) {
        reading_doubt(found, "a line has %d pixels, where the mode has %d", clock->total,
                      standard_total(&mode->h));
    }
    if (seen->uneven) {
        reading_doubt(found,
                      "the lines differ in length, so a monitor may not hold the picture still");
    }
}

static void map_pins(const survey *look, const video_pins *pins, bool recovered, reading *found)
{
    static const char *const names[CHANNELS] = {"R", "G", "B"};
    if (pins->hs) {
        reading_map(found, "HS", &pins->hs, 1);
    }
    if (pins->vs) {
        reading_map(found, "VS", &pins->vs, 1);
    }
    if (pins->de_is_pin) {
        reading_map(found,
                    pins->de_level || (look->as_named && !probe_is_called(pins->de, LOW_WORDS))
                        ? "DE"
                        : "~DE",
                    &pins->de, 1);
    } else if (has_signal_named(look, " de ") || has_signal_named(look, " den ")) {
        reading_add(found, "--tie", "DE=0");
    }
    for (int channel = 0; channel < CHANNELS; channel++) {
        reading_map(found, names[channel], pins->colours.bits[channel],
                    pins->colours.depth[channel]);
    }
    if (found->adjusts_given) {
        return;
    }
    if (pins->hs && (recovered || !pins->de_is_pin)) {
        reading_set(found, "hs_polarity", pins->line.level ? "high" : "low");
    }
    if (!pins->de_is_pin) {
        reading_set(found, "vs_polarity", pins->frame.level ? "high" : "low");
    }
}

/* The select and strobes of any bus pulse steadily at times, so syncs with no telling name need a
 * raster that a screen could show. */
static bool looks_like_video(const video_pins *pins, const raster *seen, const pixel_clock *clock)
{
    enum { FEWEST_LINES = 100 };
    const bool blanked = seen->lit.times_ps.end - seen->lit.times_ps.first < 0.94 * seen->line_ps &&
                         !seen->changes_in_sync;
    return pins->colours.is_pmod ||
           (seen->phase_count && (clock->mode || (blanked && seen->lines >= FEWEST_LINES &&
                                                  clock->total >= seen->lines)));
}

static void add_doubts(const survey *look, const video_pins *pins, const pixel_clock *clock,
                       reading *found)
{
    FOR_EACH_PROBE (bit, look) {
        if (!pins->de_is_pin && bit->signal->width == 1 && probe_is_called(bit, DE_WORDS) &&
            probe_kinship(bit, pins->colours.bits[0][0])) {
            reading_doubt(found,
                          "%.80s marks no rows, so a panel that goes by DE would show nothing",
                          bit->signal->name);
            break;
        }
    }
    const bool inverted =
        pins->de_is_pin && !pins->de_level && !probe_is_called(pins->de, LOW_WORDS);
    const char *doubts[] = {pins->colours.doubt,
                            clock->doubt,
                            pins->hs && probe_is_called(pins->hs, VS_WORDS)
                                ? "the signal that pulses in each line is named for VS"
                                : NULL,
                            pins->de_is_gated ? "DE pulses with the clock, so the pins are taken "
                                                "at the edge that ends each pulse"
                                              : NULL,
                            inverted ? "DE is low during the rows, so it is taken inverted" : NULL,
                            count_changes(&pins->colours)
                                ? NULL
                                : "the colours never change in the part that was searched"};
    for (size_t i = 0; i < COUNT_OF(doubts); i++) {
        if (doubts[i]) {
            reading_doubt(found, "%s", doubts[i]);
        }
    }
}

/* Such a panel stands for a monitor, which needs neither DE nor a clock. */
static bool is_standard_mode(const panel_spec *given)
{
    const standard_mode *mode = NULL;
    for (size_t i = 0; given && (mode = standard_mode_at(i)); i++) {
        if (strcmp(mode->name, given->info.name) == 0) {
            return true;
        }
    }
    return false;
}

/* With one pulse of VS, the mode says when the next was due. With none, the lines before it do. */
static bool has_lost_vs(const raster *seen, const pixel_clock *clock)
{
    const int before = seen->line_zero > 64 ? seen->line_zero : LIMIT_PICTURE_SIDE;
    const int lines = seen->lines   ? seen->lines
                      : clock->mode ? standard_total(&clock->mode->v)
                                    : before;
    return !seen->lines && seen->last_line > lines * 3 / 2;
}

/* Whether it is where the byte of Tiny Tapeout has a sync, and the other sync there is alive. */
static bool is_sync_of_pmod(const probe *bit, const video_pins *pins)
{
    if (bit->signal->width != 8 || bit->place % 4 != 3) {
        return false;
    }
    const pulse own =
        bit->place == 3 ? line_pulse(bit + 4) : frame_pulse(bit - 4, pins->line.period_ps);
    const pulse inside = bit->place == 3 ? pins->line : pins->frame;
    return own.width_ps > 0 && fabs(own.width_ps - inside.width_ps) < 0.01 * own.width_ps;
}

static bool stands_in_for(const probe *chosen, const probe *dead, const char *words)
{
    return probe_is_called(dead, words) &&
           (!chosen || dead->depth < chosen->depth ||
            (dead->depth == chosen->depth && !probe_is_called(chosen, words)));
}

/* A sync that is dead on the design's pins must not be made up for by a signal inside it. A panel
 * with DE on a port needs no syncs. */
static const probe *find_dead_sync(const survey *look, const video_pins *pins)
{
    if (pins->colours.is_pmod ||
        (pins->de_is_pin &&
         (pins->de->depth == 0 || port_merit(pins->de) > -3 * pins->de->depth))) {
        return NULL;
    }
    const int depth = pins->colours.bits[0][0]->depth;
    FOR_EACH_PROBE (bit, look) {
        if (bit->edge_count > 1 || bit->depth > depth || !bit->known || bit == pins->vs ||
            probe_is_called(bit, "i in *pol *neg *inv")) {
            continue;
        }
        if (bit->signal->width == 1
                ? stands_in_for(pins->hs, bit, HS_WORDS) || stands_in_for(pins->vs, bit, VS_WORDS)
                : bit->depth < depth && is_sync_of_pmod(bit, pins)) {
            return bit;
        }
    }
    return NULL;
}

static reading *offer(survey *look, const video_pins *pins)
{
    raster *seen = survey_alloc(look, 1, sizeof *seen);
    if (!seen) {
        return NULL;
    }
    measure_raster(look, pins, seen);
    pixel_clock clock = find_pixel_clock(look, pins, seen);
    if (!clock.clock && look->row_ps == 0 && (clock.clock = find_undriven_clock(look, pins))) {
        clock.doubt = NULL;
    }
    const char *line = (pins->hs ? pins->hs : pins->de)->signal->name;
    if (!pins->syncs_named && !looks_like_video(pins, seen, &clock)) {
        survey_remark(
            look, "%.80s pulses like HS, but no frames of colours with blanking go with it", line);
        return NULL;
    }
    if (!clock.total || 1e12 * clock.total / seen->line_ps > 2e9) {
        survey_remark(look, "%.80s marks lines, but the colours follow no pixel clock", line);
        return NULL;
    }
    if (!pins->de_is_pin && has_lost_vs(seen, &clock)) {
        survey_remark(look, "%.80s pulses once, and then rests for %d lines of %.80s",
                      pins->vs->signal->name, seen->last_line, line);
        return NULL;
    }
    char what[80];
    const bool recovered = !clock.clock && look->row_ps == 0;
    (void)snprintf(what, sizeof what, "%s%s%s%s", pins->de_is_pin ? "parallel RGB with DE" : "VGA",
                   recovered      ? ", with no pixel clock"
                   : clock.enable ? ", with a pixel enable"
                                  : "",
                   clock.mode ? ", like " : "", clock.mode ? clock.mode->name : "");
    reading *found = survey_offer(look, "generic-rgb", what);
    found->clock_ps = seen->line_ps / clock.total;
    found->adjusts_given = is_standard_mode(look->given);
    map_clock(look, seen, &clock, found);
    map_pins(look, pins, recovered, found);
    if (!pins->de_is_pin) {
        const picture_place place = place_picture(look, pins, seen, &clock);
        set_place(pins, &place, &clock, found);
        doubt_timing(seen, &clock, found);
    }
    add_doubts(look, pins, &clock, found);
    const probe *dead = find_dead_sync(look, pins);
    if (!is_ever_lit(&pins->colours)) {
        reading_distrust(found, "its colours stay %s in the part that was searched",
                         pins->colours.bits[0][0]->known ? "black" : "X or Z");
    } else if (dead) {
        reading_distrust(found, "that is inside the design, and %.80s%s never pulses",
                         dead->signal->name,
                         dead->signal->width == 1 ? ""
                         : dead->place == 3       ? "[3]"
                                                  : "[7]");
    }
    const bool borne_out = count_changes(&pins->colours) > 0;
    const int depth = pins->colours.bits[0][0]->depth;
    found->score = (borne_out ? SCORE_SURE - 4 : 45) + 6 * pins->syncs_named +
                   6 * pins->colours.named - 3 * (depth < 4 ? depth : 4);
    return found;
}

static void remark_on_stream(survey *look)
{
    FOR_EACH_PROBE (valid, look) {
        if (!probe_is_called(valid, "*valid")) {
            continue;
        }
        FOR_EACH_PROBE (ready, look) {
            if (probe_is_called(ready, "*ready") && probe_kinship(valid, ready)) {
                survey_remark(look,
                              "%.80s and %.80s look like the handshake of a stream, such as "
                              "AXI4-Stream; a panel takes what comes after the timing generator",
                              valid->signal->name, ready->signal->name);
                return;
            }
        }
    }
}

/* Some probes are followed further than others, so a better choice may not have moved yet. */
static bool has_seen_enough(const survey *look, const video_pins *pins)
{
    if (!pins->vs || !count_changes(&pins->colours) ||
        !probe_is_called(pins->vs, VS_WORDS " *sync") ||
        pins->vs->edge_count < (pins->de_is_pin ? 2 : 3)) {
        return false;
    }
    FOR_EACH_PROBE (bit, look) {
        if (!bit->finished && bit->seen_ps < pins->vs->edges[pins->vs->edge_count > 2 ? 2 : 1]) {
            return false;
        }
    }
    return true;
}

void recognise_rgb(survey *look)
{
    video_pins best[2] = {{.merit = UNFIT}, {.merit = UNFIT}};
    choose_pins(look, best);
    if (!look->last_round && !(best[0].merit > UNFIT && has_seen_enough(look, &best[0]))) {
        return;
    }
    const reading *first = best[0].merit > UNFIT ? offer(look, &best[0]) : NULL;
    const int gap = best[0].merit - best[1].merit;
    reading *second = best[1].merit > UNFIT && (!first || gap < 2) ? offer(look, &best[1]) : NULL;
    if (first && second && second->score >= first->score) {
        second->score = first->score - 1;
    }
    if (!first && !second) {
        remark_on_stream(look);
    }
}
