/* A lane changes only at tenths of a clock's period. Names and vectors group such lanes in threes,
 * and a group is a link if all three carry control words. */
#include "interfaces/dvi/diagnose_search.h"

#include "interfaces/dvi/diagnose_record.h"
#include "search/pairs.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { FEWEST_EDGES = 64, EDGES_TRIED = 512, MOST_CANDIDATES = 256, MOST_IN_FAMILY = 16 };
enum { MOST_READS = 8, READ_SAMPLES = 1 << 17 };

typedef struct {
    survey *look;
    tmds_record *record;
    int reads;
    double period_ps;
    bool found; /* at this period */
} link_search;

/* Its pulses are whole bits long, some of them a single one; and it is no clock. */
static bool fits_bits(const probe *bit, double bit_ps, double resolution_ps)
{
    const double slack = 0.3 + resolution_ps / bit_ps;
    const size_t first = bit->edge_count > EDGES_TRIED ? bit->edge_count - EDGES_TRIED : 1;
    size_t misfits = 0;
    size_t singles = 0;
    size_t longer = 0;
    for (size_t i = first; i < bit->edge_count && misfits <= EDGES_TRIED / 16; i++) {
        const double bits = (double)(bit->edges[i] - bit->edges[i - 1]) / bit_ps;
        misfits += bits < 1 - slack || bits > 3 * TMDS_BITS || fabs(bits - round(bits)) > slack;
        singles += bits < 1.5;
        longer += bits >= 1.5;
    }
    return bit->edge_count >= FEWEST_EDGES && misfits * 16 <= singles + longer && singles > 0 &&
           longer * 32 > singles;
}

/* ---- Names ---- */

static int colour_lane(const probe *bit)
{
    return probe_is_called(bit, "b blu *blue")    ? 0
           : probe_is_called(bit, "g grn *green") ? 1
           : probe_is_called(bit, "r red")        ? 2
                                                  : -1;
}

static int rank_of(const probe *bit)
{
    return bit->signal->width < TMDS_LANES && colour_lane(bit) >= 0 ? colour_lane(bit)
                                                                    : probe_index(bit);
}

/* Bits of one vector, or names that differ only in a number or a colour. */
static bool are_siblings(const probe *a, const probe *b)
{
    if (a->signal->width >= TMDS_LANES || b->signal->width >= TMDS_LANES) {
        return a->signal == b->signal;
    }
    const char *one = a->words;
    const char *other = b->words;
    int differing = 0;
    while (one[1] && other[1]) {
        const size_t length = strcspn(++one, " ");
        const size_t other_length = strcspn(++other, " ");
        differing += length != other_length || memcmp(one, other, length) != 0;
        one += length;
        other += other_length;
    }
    const bool told_apart = a->signal->width > 1 || rank_of(a) != rank_of(b);
    return probe_kinship(a, b) && a->place == b->place && !one[1] && !other[1] &&
           (a == b || (differing == 1 && told_apart));
}

static const probe *choose_clock(const link_search *search, const probe *lane)
{
    const survey *look = search->look;
    const probe *best = NULL;
    int most = 0;
    for (const probe *bit = look->probes; bit < look->probes + look->probe_count; bit++) {
        if (!bit->regular || fabs(bit->period_ps / search->period_ps - 1) > 0.001) {
            continue;
        }
        const bool negative = probe_is_called(bit, "n neg") || is_second_leg(look, bit);
        const int merit = 8 * (bit->signal == lane->signal) + 2 * probe_kinship(bit, lane) +
                          2 * probe_is_called(bit, TMDS_NAMES) +
                          2 * probe_is_called(bit, "*clk *clock") - negative - bit->depth;
        if (!best || merit > most) {
            best = bit;
            most = merit;
        }
    }
    return best;
}

/* ---- Links ---- */

/* A serialiser may slip its clock until it is in step with the pixels, and no monitor has locked by
 * then. Later slips are faults. */
static void skip_first_slips(const probe *clock, reading *found)
{
    enum { EDGES_OF_RESET = 8, EDGES_TO_LOCK = 512 };
    size_t last = 0;
    for (size_t i = EDGES_OF_RESET; i < clock->edge_count && found->look->resolution_ps == 0; i++) {
        const double period_ps = (double)(clock->edges[i] - clock->edges[i - 2]);
        last = fabs(period_ps / clock->period_ps - 1) > 0.09 ? i : last;
    }
    if (last && last < EDGES_TO_LOCK) {
        reading_add(found, "--from", "%" PRId64 "ps", clock->edges[last]);
        reading_doubt(found,
                      "The clock slips just after it starts, so the run starts once it is steady.");
    }
}

static void offer(link_search *search, const probe *const *bits)
{
    static const char *const pins[] = {"D0", "D1", "D2"};
    survey *look = search->look;
    tmds_record *record = search->record;
    const probe *const *lanes = bits + 1;
    tmds_wiring wired = WIRED_RIGHT;
    const bool miswired = find_miswiring(record, &wired);
    const bool sound = miswired || count_oddities(record, &wired, SIZE_MAX) < record->count / 16;
    const bool inverted = count_bits(wired.inverted) > 1;
    const bool negative =
        inverted && (strstr(lanes[0]->words, "n ") || probe_is_called(lanes[0], "neg"));
    const bool named = probe_is_called(lanes[0], TMDS_NAMES) || colour_lane(lanes[0]) >= 0;

    reading *found = survey_offer(look, "generic-dvi", "DVI or HDMI");
    const bool both = drives_both_legs(found, bits, TMDS_WIRES);
    map_pair(found, "CLK", bits[0], probe_is_called(bits[0], "n neg"), both);
    for (int lane = 0; lane < TMDS_LANES; lane++) {
        map_pair(found, pins[lane], lanes[wired.from[lane]], negative, both);
    }
    if (wired.from[0] != 0 || wired.from[1] != 1) {
        reading_doubt(found, "The lanes are taken in the order that their words show, which is not "
                             "that of their names. Check the wiring, and that red and green are "
                             "not swapped.");
    } else if (!named) {
        reading_doubt(found, "Green and red are taken in the order of their signals, since DVI "
                             "does not mark them.");
    }
    skip_first_slips(bits[0], found);
    found->clock_ps = search->period_ps;
    found->score = SCORE_SURE + 5 + 10 * named - 5 * !sound - 5 * (inverted && !negative) -
                   3 * lanes[0]->depth;
    search->found = true;
}

/* Only one lane carries the syncs. The bits of a colour are all alike, and eight bars and the
 * blanking look just like a control word. */
static bool lanes_differ(stretch part)
{
    for (size_t i = 0; i < part.count; i++) {
        if (count_bits(part.samples[i].high >> 1) % TMDS_LANES) {
            return true;
        }
    }
    return false;
}

static void try_link(link_search *search, const probe *const *lanes, size_t stride)
{
    survey *look = search->look;
    const probe *bits[TMDS_WIRES] = {choose_clock(search, lanes[0]), lanes[0], lanes[stride],
                                     lanes[2 * stride]};
    if (!search->record) {
        search->record = survey_alloc(look, 1, sizeof *search->record);
    }
    if (!search->record || !bits[0] || search->reads++ >= MOST_READS) {
        return;
    }
    int64_t from_ps = bits[0]->edges[0];
    for (int i = 1; i < TMDS_WIRES; i++) {
        from_ps = bits[i]->edges[0] > from_ps ? bits[i]->edges[0] : from_ps;
    }
    const stretch part = survey_read(look, bits, TMDS_WIRES, from_ps, READ_SAMPLES);
    search->record->count = search->record->aligned = 0;
    record_stretch(search->record, part.samples, part.count, 0);
    if (search->record->aligned == ALL_TMDS_LANES && lanes_differ(part)) {
        offer(search, bits);
    }
}

/* More than three are several links, or both legs: side by side, or taking turns. */
static void try_family(link_search *search, const probe **family, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        for (size_t k = i; k > 0 && rank_of(family[k]) < rank_of(family[k - 1]); k--) {
            const probe *moved = family[k];
            family[k] = family[k - 1];
            family[k - 1] = moved;
        }
    }
    const bool interleaved = count == (size_t)2 * TMDS_LANES && family[0]->opposite &&
                             family[0]->opposite == family[1]->original &&
                             family[4]->opposite == family[5]->original &&
                             family[2]->opposite == family[3]->original;
    for (size_t i = 0; i < count / TMDS_LANES; i++) {
        try_link(search, family + (interleaved ? i : i * TMDS_LANES), interleaved ? 2 : 1);
    }
}

static void try_period(link_search *search)
{
    const survey *look = search->look;
    const probe *lanes[MOST_CANDIDATES];
    size_t count = 0;
    for (size_t i = 0; i < look->probe_count && count < MOST_CANDIDATES; i++) {
        const probe *bit = &look->probes[i];
        if (fits_bits(bit, search->period_ps / TMDS_BITS, look->resolution_ps) &&
            !is_second_leg(look, bit)) {
            lanes[count++] = bit;
        }
    }
    bool taken[MOST_CANDIDATES] = {false};
    int depth = -1;
    for (size_t first = 0; first < count; first++) {
        /* What lies deeper than a link that was found is its insides. */
        if (taken[first] || (search->found && lanes[first]->depth > depth)) {
            continue;
        }
        const probe *family[MOST_IN_FAMILY];
        size_t members = 0;
        for (size_t i = first; i < count && members < MOST_IN_FAMILY; i++) {
            if (!taken[i] && are_siblings(lanes[first], lanes[i])) {
                family[members++] = lanes[i];
                taken[i] = true;
            }
        }
        /* A wide vector is a shift register. */
        if (lanes[first]->signal->width <= 2 * TMDS_WIRES) {
            depth = search->found ? depth : lanes[first]->depth;
            try_family(search, family, members);
        }
    }
    if (!search->found && count <= (size_t)2 * TMDS_LANES) {
        try_family(search, lanes, count);
    }
}

void recognise_dvi(survey *look)
{
    enum { MOST_PERIODS = 64 };
    link_search search = {.look = look};
    double tried[MOST_PERIODS];
    size_t count = 0;
    for (size_t i = 0; i < look->probe_count && count < MOST_PERIODS && look->row_ps == 0; i++) {
        const probe *clock = &look->probes[i];
        bool fresh = clock->regular && clock->edge_count >= FEWEST_EDGES &&
                     fabs(clock->high_ps / clock->period_ps - 0.5) < 0.25;
        for (size_t k = 0; k < count && fresh; k++) {
            fresh = fabs(clock->period_ps / tried[k] - 1) > 0.001;
        }
        if (fresh) {
            search.period_ps = tried[count++] = clock->period_ps;
            search.found = false;
            try_period(&search);
        }
    }
}
