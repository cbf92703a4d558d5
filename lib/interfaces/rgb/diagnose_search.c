/* Chooses the syncs and colours of an unknown trace, and places their picture. */
#include "interfaces/rgb/diagnose_search.h"

#include "core/limits.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { PLAINLY_COLOURS = 7 }; /* the merit of a name that says so */
enum { MOST_COLOURS = 48, MOST_LINES = 48, UNFIT = -1000 };

#define VS_WORDS "vs *vsyn *vertic *vsout vsn vsb vgavs lcdvs"
#define LOW_WORDS "n b *blank blk *blnk"
#define BUS_WORDS "cs csn ncs ss dc wr rd sck scl sda *mosi *miso *sclk"

/* Names that a design gives to what leaves it, and to what is still on its way. */
static int port_merit(const probe *bit)
{
    return probe_is_called(bit, "o out *vga *lcd *tft") - 3 * bit->depth -
           2 * probe_is_called(bit, "i in next nxt pre tmp temp int w *led");
}

static int sync_merit(const probe *bit, const probe *beside, const char *words)
{
    return port_merit(bit) + 2 * probe_kinship(bit, beside) +
           (probe_is_called(bit, words) ? 6 : 2 * probe_is_called(bit, "*sync")) -
           4 * probe_is_called(bit, BLANK_WORDS " *end *last *max");
}

static bool is_among(const colour_pins *colours, const probe *bit)
{
    for (int i = 0; i < CHANNELS * COLOUR_BITS; i++) {
        if (colours->bits[i / COLOUR_BITS][i % COLOUR_BITS] == bit) {
            return true;
        }
    }
    return false;
}

/* A trace of one frame may begin within VS, or end within it. The end of a reset looks alike, but
 * comes before the lines do. */
static pulse cut_pulse(const probe *bit, const video_pins *pins)
{
    enum { MOST_LINES_OF_VS = 16 };
    const probe *hs = pins->hs;
    if (!hs || bit->edge_count > 2 || !probe_is_called(bit, VS_WORDS)) {
        return (pulse){0};
    }
    const double longest_ps = MOST_LINES_OF_VS * pins->line.period_ps;
    const double opening_ps =
        (double)(bit->edges[0] - (bit->known_ps > hs->edges[0] ? bit->known_ps : hs->edges[0]));
    if (opening_ps > pins->line.period_ps / 2 && opening_ps < longest_ps) {
        return (pulse){bit->first_level, opening_ps, 0, false};
    }
    const size_t last = bit->edge_count - 1;
    const double closing_ps = (double)(hs->edges[hs->edge_count - 1] - bit->edges[last]);
    return hs->seen_ps == INT64_MAX && closing_ps > 0 && closing_ps < longest_ps &&
                   bit->edges[last] > hs->edges[0] + (int64_t)longest_ps
               ? (pulse){probe_level_after(bit, last), closing_ps, 0, false}
               : (pulse){0};
}

/* A VS that one count sets and another clears stays as the reset left it, up to the end of its
 * first pulse. Returns when that pulse was due, or 0. */
static int64_t stuck_until(const probe *vs, const video_pins *pins)
{
    const size_t end = probe_edges_before(vs, pins->hs->edges[0] + (int64_t)pins->line.period_ps);
    const double due_ps = end < vs->edge_count ? (double)vs->edges[end] - pins->frame.width_ps : 0;
    return probe_level_after(vs, end) != pins->frame.level && vs->known_ps <= pins->hs->edges[0] &&
                   due_ps > (double)pins->hs->edges[0] + 4 * pins->line.period_ps
               ? (int64_t)due_ps
               : 0;
}

static void find_vs(const survey *look, video_pins *pins)
{
    const probe *line = pins->hs ? pins->hs : pins->de;
    double best = UNFIT;
    FOR_EACH_PROBE (bit, look) {
        if (!bit->edge_count || bit->edge_count > line->edge_count / 2 + 2 ||
            (bit->signal->width > 1 && bit->signal != line->signal) ||
            is_among(&pins->colours, bit)) {
            continue;
        }
        const pulse whole = frame_pulse(bit, pins->line.period_ps);
        const pulse frame = whole.width_ps > 0 ? whole : cut_pulse(bit, pins);
        const double merit = sync_merit(bit, line, VS_WORDS) + (frame.period_ps > 0) -
                             fabs(log(frame.width_ps / pins->line.period_ps / 3)) / 2;
        if (frame.width_ps > 0 && merit > best && !probe_is_called(bit, "*rst *reset")) {
            best = merit;
            pins->vs = bit;
            pins->frame = frame;
            pins->opens_in_vs = whole.width_ps == 0 && frame.level == bit->first_level &&
                                bit->edges[0] > line->edges[0];
            pins->stuck_ps = pins->hs ? stuck_until(bit, pins) : 0;
        }
    }
}

/* DE pulses once in each line, and rests between frames. Returns the level of its pulses, or -1. */
static int de_level_of(const probe *bit, double line_ps)
{
    if (bit->edge_count < 4 || fabs(bit->period_ps / line_ps - 1) > 0.02) {
        return -1;
    }
    for (size_t i = bit->edge_count - 1; i > 1; i--) {
        if ((double)(bit->edges[i] - bit->edges[i - 1]) > 1.01 * line_ps) {
            return !probe_level_after(bit, i - 1);
        }
    }
    /* A trace of one frame shows the rest only at its ends. */
    const bool rests =
        bit->edge_count < PROBE_EDGES && !bit->first_level && bit->edge_count % 2 == 0;
    return probe_is_called(bit, DE_WORDS) || (rests && bit->high_ps > line_ps / 2) ? 1 : -1;
}

/* With no syncs to go by, what marks the rows is DE, even if it is only called `en` or `valid`. */
static bool could_be_lone_de(const survey *look, const probe *bit)
{
    if (!probe_is_called(bit, DE_WORDS " " BLANK_WORDS " " ACTIVE_WORDS)) {
        return false;
    }
    FOR_EACH_PROBE (other, look) {
        if (probe_is_called(other, "*ready") ||
            (other->edge_count > 1 && probe_is_called(other, HS_WORDS " " VS_WORDS " *sync"))) {
            return false;
        }
    }
    return true;
}

static bool is_de_pin(const probe *bit, const probe *colour)
{
    const int kinship = probe_kinship(bit, colour);
    return (probe_is_called(bit, DE_WORDS) && (kinship || bit->depth <= colour->depth)) ||
           (kinship == 3 && probe_is_called(bit, BLANK_WORDS " en *enable"));
}

/* It has a clock's edges during the rows, and rests low in each line. */
static bool is_gated(const probe *bit, double line_ps)
{
    bool rests = false;
    for (size_t i = 2; i < bit->edge_count && bit->regular && bit->period_ps < line_ps / 16; i++) {
        const double length_ps = (double)(bit->edges[i] - bit->edges[i - 1]);
        rests = rests || (length_ps > 2 * bit->period_ps && probe_level_after(bit, i));
    }
    return rests;
}

static void find_de(const survey *look, video_pins *pins, const probe *beside)
{
    int best = UNFIT;
    FOR_EACH_PROBE (bit, look) {
        const bool gated = probe_is_called(bit, DE_WORDS) && is_de_pin(bit, beside) &&
                           is_gated(bit, pins->line.period_ps);
        const int level = gated ? 1 : de_level_of(bit, pins->line.period_ps);
        if (level < 0 || bit->signal->width > 1 || bit == pins->hs ||
            is_among(&pins->colours, bit) || !bit->regular) {
            continue;
        }
        const double share =
            (level ? bit->high_ps : bit->period_ps - bit->high_ps) / bit->period_ps;
        const bool pin = is_de_pin(bit, beside);
        const int merit =
            port_merit(bit) + 2 * probe_kinship(bit, beside) + 20 * pin + level - 2 * gated;
        if ((pin ||
             (share > 0.55 && probe_is_called(bit, DE_WORDS " " BLANK_WORDS " " ACTIVE_WORDS))) &&
            merit > best) {
            best = merit;
            pins->de = bit;
            pins->de_level = level;
            pins->de_is_pin = pin;
            pins->de_is_gated = gated;
        }
    }
}

static size_t count_changes(const colour_pins *colours)
{
    size_t count = 0;
    for (int i = 0; i < CHANNELS * COLOUR_BITS; i++) {
        const probe *bit = colours->bits[i / COLOUR_BITS][i % COLOUR_BITS];
        count += bit && bit->edge_count > 2 ? bit->edge_count : 0;
    }
    return count;
}

static bool is_ever_lit(const colour_pins *colours)
{
    for (int i = 0; i < CHANNELS * COLOUR_BITS; i++) {
        const probe *bit = colours->bits[i / COLOUR_BITS][i % COLOUR_BITS];
        if (bit && (bit->edge_count > 1 || bit->first_level != (bit->edge_count == 1))) {
            return true;
        }
    }
    return false;
}

static bool same_colours(const colour_pins *a, const colour_pins *b)
{
    for (int channel = 0; channel < CHANNELS; channel++) {
        if (a->bits[channel][a->depth[channel] - 1]->original !=
            b->bits[channel][b->depth[channel] - 1]->original) {
            return false;
        }
    }
    return true;
}

/* Ports that are plainly the colours stay so if they are black, whatever moves inside the design.
 */
static int activity_merit(const video_pins *pins)
{
    const probe *colour = pins->colours.bits[0][0];
    const bool plain = pins->colours.merit >= PLAINLY_COLOURS && !probe_is_called(colour, "*led") &&
                       probe_kinship(colour, pins->hs ? pins->hs : pins->de);
    return count_changes(&pins->colours) > 0 ? 20 : plain ? 15 : 0;
}

/* Keeps the best choice, and the best of those with other colours. */
static void consider(survey *look, video_pins pins, video_pins best[2])
{
    const probe *colour = pins.colours.bits[0][0];
    if (pins.hs) {
        find_de(look, &pins, colour);
    } else {
        pins.de_is_pin =
            is_de_pin(pins.de, colour) || (pins.colours.merit >= PLAINLY_COLOURS &&
                                           !colour->depth && probe_kinship(pins.de, colour));
    }
    if (!pins.de_is_pin && (!pins.hs || !pins.vs)) {
        if (pins.hs && probe_is_called(pins.hs, HS_WORDS) && !pins.hs->depth) {
            survey_remark(look, "%.80s marks lines, but no signal pulses like VS or DE beside it",
                          pins.hs->signal->name);
        }
        return;
    }
    pins.syncs_named = pins.de_is_pin || any_copy_is_called(look, pins.hs, HS_WORDS " *sync");
    pins.merit = pins.colours.merit + 2 * port_merit(colour) + activity_merit(&pins) -
                 6 * pins.line.has_gaps +
                 (pins.hs ? sync_merit(pins.hs, colour, HS_WORDS) : 3 * -colour->depth) +
                 (pins.de_is_pin ? probe_kinship(pins.de, colour) : 0);
    const bool same = best[0].merit > UNFIT && same_colours(&pins.colours, &best[0].colours);
    if (pins.merit > best[0].merit) {
        best[1] = same ? best[1] : best[0];
        best[0] = pins;
    } else if (!same && pins.merit > best[1].merit) {
        best[1] = pins;
    }
}

static bool start_from(const survey *look, const probe *bit, video_pins *pins)
{
    *pins = (video_pins){.line = line_pulse(bit)};
    if (bit->regular && bit->signal->width == 1 && de_level_of(bit, bit->period_ps) >= 0 &&
        (probe_is_called(bit, DE_WORDS) || (!bit->depth && could_be_lone_de(look, bit)))) {
        pins->de = bit;
        pins->de_level = de_level_of(bit, bit->period_ps);
        pins->line =
            (pulse){pins->de_level, pins->de_level ? bit->high_ps : bit->period_ps - bit->high_ps,
                    bit->period_ps, false};
    } else if (pins->line.width_ps > 0 && !is_counter(bit) && !probe_is_called(bit, BUS_WORDS) &&
               !(look->as_named && probe_is_called(bit, VS_WORDS))) {
        pins->hs = bit;
    } else {
        return false;
    }
    find_vs(look, pins);
    if (!pins->hs && pins->vs && !probe_is_called(pins->vs, VS_WORDS)) {
        pins->vs = NULL;
    }
    return bit->signal->width == 1 || (pins->vs && pins->vs->signal == bit->signal);
}

static void choose_pins(survey *look, video_pins best[2])
{
    colour_pins *named = NULL;
    size_t named_count = 0;
    size_t lines = 0;
    FOR_EACH_PROBE (bit, look) {
        video_pins pins;
        if (lines == MOST_LINES || !start_from(look, bit, &pins)) {
            continue;
        }
        if (!lines++) {
            named = survey_alloc(look, MOST_COLOURS, sizeof *named);
            named_count = named ? list_named_colours(look, named, MOST_COLOURS) : 0;
        }
        for (size_t i = 0; i < named_count; i++) {
            pins.colours = named[i];
            if (!is_among(&named[i], bit) && !(pins.vs && is_among(&named[i], pins.vs))) {
                consider(look, pins, best);
            }
        }
        pins.colours = (colour_pins){0};
        video_pins with_de = pins;
        if (pins.hs) {
            find_de(look, &with_de, bit);
        }
        if (find_unnamed_colours(look, &with_de, &pins.colours)) {
            pins.colours.merit -= pins.colours.named ? 0 : 8;
            consider(look, pins, best);
        }
    }
}

/* ---- The reading ---- */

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
