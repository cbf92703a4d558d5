/* Chooses the syncs and colours of an unknown trace. */
#include "interfaces/rgb/diagnose_search.h"

#include <math.h>

enum { PLAINLY_COLOURS = 7 }; /* the merit of a name that says so */
enum { MOST_COLOURS = 48, MOST_LINES = 48 };

#define BUS_WORDS "cs csn ncs ss dc wr rd sck scl sda *mosi *miso *sclk"

/* Names that a design gives to what leaves it, and to what is still on its way. */
int port_merit(const probe *bit)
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

size_t count_changes(const colour_pins *colours)
{
    size_t count = 0;
    for (int i = 0; i < CHANNELS * COLOUR_BITS; i++) {
        const probe *bit = colours->bits[i / COLOUR_BITS][i % COLOUR_BITS];
        count += bit && bit->edge_count > 2 ? bit->edge_count : 0;
    }
    return count;
}

bool is_ever_lit(const colour_pins *colours)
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

void choose_pins(survey *look, video_pins best[2])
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
