/* Which signals of an unknown trace could be the colours. */
#include "core/ascii.h"
#include "interfaces/rgb/diagnose_search.h"

#include <string.h>

enum { LONGEST_NAME = 64, WIDEST_BUS = 48 };

enum { MOST_SPELLINGS = 9 };
static const char *const spellings[CHANNELS][MOST_SPELLINGS] = {
    {"red", "rd", "rojo", "rosso", "rot", "rouge", "r"},
    {"green", "grn", "gre", "gr", "verde", "gruen", "vert", "g"},
    {"blue", "blu", "bl", "azul", "blau", "bleu", "b"}};

typedef struct {
    char text[LONGEST_NAME];
} letters;

/* A name with no spaces, and for a single bit no digits. */
static letters letters_of(const probe *bit)
{
    letters found = {""};
    size_t length = 0;
    for (const char *at = bit->words; *at && length + 1 < LONGEST_NAME; at++) {
        if (*at != ' ' && (bit->signal->width > 1 || !is_digit(*at))) {
            found.text[length++] = *at;
        }
    }
    return found;
}

static void take_top_bits(colour_pins *pins, int channel, const probe *const *bits, size_t count)
{
    const size_t kept = count < COLOUR_BITS ? count : COLOUR_BITS;
    for (size_t i = 0; i < kept; i++) {
        pins->bits[channel][i] = bits[count - kept + i];
    }
    pins->depth[channel] = kept;
}

/* The signal beside red that has its name, with another colour's word in the place of its own. */
static const probe *find_partner(const survey *look, const letters *names, const probe *red,
                                 size_t at, size_t length, int channel)
{
    const char *name = names[red - look->probes].text;
    const probe *best = NULL;
    size_t best_length = 0;
    FOR_EACH_PROBE (bit, look) {
        const char *other = names[bit - look->probes].text;
        if (bit->place || strncmp(other, name, at) != 0 || !probe_kinship(bit, red)) {
            continue;
        }
        /* `g` goes with `r`, and `green` with `red`, where a scope has both. */
        for (const char *const *word = spellings[channel]; *word; word++) {
            const size_t own = strlen(*word);
            if (strncmp(other + at, *word, own) == 0 &&
                strcmp(other + at + own, name + at + length) == 0 &&
                (!best || (length == 1 ? own < best_length : own > best_length))) {
                best = bit;
                best_length = own;
            }
        }
    }
    return best;
}

static bool find_three_buses(const survey *look, const letters *names, const probe *red,
                             colour_pins *pins)
{
    const char *name = names[red - look->probes].text;
    for (const char *const *word = spellings[0]; *word; word++) {
        for (const char *at = name; (at = strstr(at, *word)); at++) {
            const probe *found[CHANNELS] = {red};
            for (int channel = 1; channel < CHANNELS && found[channel - 1]; channel++) {
                found[channel] =
                    find_partner(look, names, red, (size_t)(at - name), strlen(*word), channel);
            }
            if (!found[CHANNELS - 1]) {
                continue;
            }
            *pins = (colour_pins){.merit = 8, .named = true};
            for (int channel = 0; channel < CHANNELS; channel++) {
                const probe *bits[WIDEST_BUS];
                take_top_bits(pins, channel, bits,
                              list_bus(look, found[channel], bits, WIDEST_BUS));
            }
            return pins->bits[0][pins->depth[0] - 1]->signal == red->signal;
        }
    }
    return false;
}

/* Red has the highest bits, unless `reversed`. False if no usual format has so many. */
static bool unpack(const probe *const *bits, size_t count, bool reversed, colour_pins *pins)
{
    size_t widths[CHANNELS] = {count / 3, count / 3, count / 3};
    if (count == 8 || count == 16) {
        widths[0] = widths[1] = count == 8 ? 3 : 5;
        widths[1] += count == 16;
        widths[2] = count == 8 ? 2 : 5;
    } else if (count == 32) {
        widths[0] = widths[1] = widths[2] = 8;
    } else if (count % 3 || count > 36 || !count) {
        return false;
    }
    for (int i = 0; i < CHANNELS; i++) {
        const int channel = reversed ? i : CHANNELS - 1 - i;
        take_top_bits(pins, channel, bits, widths[channel]);
        bits += widths[channel];
    }
    return true;
}

static void make_grey(const probe *const *bits, size_t count, colour_pins *pins)
{
    for (int channel = 0; channel < CHANNELS; channel++) {
        take_top_bits(pins, channel, bits, count);
    }
}

/* Above 0 if signals that are named for a colour have the waveforms of that colour's top bit. */
static int agreement(const survey *look, const colour_pins *pins)
{
    static const char *const words[CHANNELS] = {"r *red", "", "b *blu"};
    int votes = 0;
    for (int channel = 0; channel < CHANNELS; channel += 2) {
        const probe *top = pins->bits[channel][pins->depth[channel] - 1];
        votes += any_copy_is_called(look, top, words[channel]) -
                 any_copy_is_called(look, top, words[2 - channel]);
    }
    return votes;
}

static bool find_packed(const survey *look, const probe *member, colour_pins *pins)
{
    const bool coloured = probe_is_called(member, "*rgb *bgr *color *colour col");
    const bool pixels = probe_is_called(member, "*pix *video *vga *lcd *tft *data dat d db dq dout "
                                                "pdata luma mono grey gray");
    const probe *bits[WIDEST_BUS];
    const size_t count = list_bus(look, member, bits, WIDEST_BUS);
    if (bits[0] != member || !(coloured || pixels) ||
        probe_is_called(member,
                        "x y h v *addr *cnt *count *pos *sync hs vs *clk *clock *row de den "
                        "*blank en on *enable *active *valid *rst *reset") ||
        (!coloured &&
         (is_counter(member) || (count < 12 && count > 1 && member->signal->width == 1)))) {
        return false;
    }
    *pins = (colour_pins){.merit = coloured ? 7 : 2, .named = true};
    const bool reversed = probe_is_called(member, "*bgr");
    if (count == 1 || probe_is_called(member, "luma mono grey gray")) {
        make_grey(bits, count, pins);
        pins->merit = 0;
        return member->edge_count > 2 &&
               (line_pulse(member).width_ps == 0 || line_pulse(member).has_gaps);
    }
    if (!unpack(bits, count, reversed, pins)) {
        return false;
    }
    const int votes = agreement(look, pins);
    if (votes == 0 && !reversed && count < 8) {
        pins->doubt =
            "nothing tells the order of the colours in their bus; red is taken as highest";
    }
    return votes >= 0 || look->as_named || unpack(bits, count, !reversed, pins);
}

size_t list_named_colours(survey *look, colour_pins *list, size_t most)
{
    letters *names = survey_alloc(look, look->probe_count, sizeof *names);
    if (!names) {
        return 0;
    }
    FOR_EACH_PROBE (bit, look) {
        names[bit - look->probes] = letters_of(bit);
    }
    size_t count = 0;
    FOR_EACH_PROBE (bit, look) {
        if (bit->place == 0 && count < most) {
            count += find_three_buses(look, names, bit, &list[count]) ||
                     (!probe_is_called(bit, "r g b *red *green *grn *blu") &&
                      find_packed(look, bit, &list[count]));
        }
    }
    return count;
}

/* The byte of Tiny Tapeout's VGA Pmod: {HS, B0, G0, R0, VS, B1, G1, R1}. */
static bool find_pmod_byte(const video_pins *syncs, colour_pins *found)
{
    if (!syncs->hs || !syncs->vs || syncs->hs->signal->width != 8 || syncs->hs->place != 7 ||
        syncs->vs != syncs->hs - 4) {
        return false;
    }
    const probe *low = syncs->hs - 7;
    *found = (colour_pins){.depth = {2, 2, 2}, .merit = 14, .is_pmod = true, .named = true};
    for (int channel = 0; channel < CHANNELS; channel++) {
        found->bits[channel][0] = low + 4 + channel;
        found->bits[channel][1] = low + channel;
    }
    return true;
}

static bool is_steady_clock(const probe *bit, double line_ps)
{
    return bit->regular && bit->edge_count == PROBE_EDGES && bit->period_ps < line_ps / 16 &&
           (double)(bit->edges[PROBE_EDGES - 1] - bit->edges[2]) <
               0.51 * PROBE_EDGES * bit->period_ps;
}

bool find_unnamed_colours(const survey *look, const video_pins *syncs, colour_pins *found)
{
    if (find_pmod_byte(syncs, found)) {
        return true;
    }
    const probe *line = syncs->hs ? syncs->hs : syncs->de;
    const probe *bits[WIDEST_BUS];
    size_t count = 0;
    size_t busy = 0; /* up to the last that changes */
    FOR_EACH_PROBE (bit, look) {
        const bool beside =
            line->signal->width > 1 ? bit->signal == line->signal : probe_kinship(bit, line) != 0;
        if (beside && count < WIDEST_BUS && bit != line && bit != syncs->vs && bit != syncs->de &&
            (bit->edge_count > 2 || (count && compare_stems(bit, bits[0]) == 0)) &&
            !is_steady_clock(bit, syncs->line.period_ps) && !is_counter(bit)) {
            bits[count++] = bit;
            busy = bit->edge_count > 2 ? count : busy;
        }
    }
    *found = (colour_pins){.doubt = "no name tells the colours; they are taken in the order red, "
                                    "green, blue, each with its lowest bit first"};
    if (busy == 1) {
        make_grey(bits, 1, found);
        found->doubt = NULL;
        return true;
    }
    if (busy && bits[0]->signal == bits[busy - 1]->signal && bits[0]->signal != line->signal) {
        found->doubt = "no name tells the colours; red is taken as the highest bits of their bus";
        return unpack(bits, count, false, found);
    }
    busy += busy == 2 && count > 2;
    return busy % 3 == 0 && unpack(bits, busy, true, found);
}

bool is_colour(const video_pins *pins, const probe *bit)
{
    for (int i = 0; i < CHANNELS * COLOUR_BITS; i++) {
        const probe *colour = pins->colours.bits[i / COLOUR_BITS][i % COLOUR_BITS];
        if (colour && colour->original == bit->original) {
            return true;
        }
    }
    return false;
}
