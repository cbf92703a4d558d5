/* Finds an LVDS clock by the seven bits that other signals put into each of its cycles, and the
 * sync lane by the rows that its first slot marks. */
#include "interfaces/lvds/diagnose_search.h"

#include "search/pairs.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NEGATIVE_WORDS "n m neg"
#define FIRST_LINK_WORDS "odd a o *rxo *txo"

enum { FEWEST_EDGES = 32, EQUAL_ROWS = 3, MOST_WORDS = 1500000, MOST_LINKS_TRIED = 3 };

static bool has_usual_duty(const probe *clock)
{
    return fabs(clock->high_ps / clock->period_ps - 4.0 / LVDS_SLOTS) < 0.04;
}

static bool could_be_clock(const probe *bit)
{
    const size_t middle = bit->edge_count / 2;
    return bit->regular && bit->edge_count > 8 * (size_t)FEWEST_EDGES &&
           bit->period_ps >= 2 * LVDS_SLOTS && fabs(bit->high_ps / bit->period_ps - 0.5) < 0.12 &&
           (double)(bit->edges[bit->edge_count - 1] - bit->edges[middle]) <
               0.26 * bit->period_ps * (double)bit->edge_count;
}

static bool is_like_clock(const probe *bit, const probe *clock)
{
    return could_be_clock(bit) && fabs(bit->period_ps / clock->period_ps - 1) < 0.01 &&
           (bit->original == clock->original || bit->original == clock->opposite ||
            probe_is_called(bit, "*clk *clock ck"));
}

/* Whether its pulses are whole sevenths of the clock's cycle, and not just whole cycles. */
static bool has_seven_bits(const probe *bit, const probe *clock, double resolution_ps)
{
    const double bit_ps = clock->period_ps / LVDS_SLOTS;
    const double slack = fmin(0.35, 0.2 + resolution_ps / bit_ps);
    size_t pulses = 0;
    size_t whole = 0;
    size_t within = 0;
    for (size_t i = 1; i < bit->edge_count && pulses < 512; i++) {
        const double bits = (double)(bit->edges[i] - bit->edges[i - 1]) / bit_ps;
        if (bits < 2 * LVDS_SLOTS) {
            pulses++;
            whole += bits > 0.5 && fabs(bits - round(bits)) < slack;
            within += lround(bits) % LVDS_SLOTS != 0;
        }
    }
    return pulses >= FEWEST_EDGES && whole * 10 >= pulses * 9 && within * 2 >= pulses &&
           !(could_be_clock(bit) && bit->period_ps < 0.9 * clock->period_ps);
}

static bool is_negative_leg(const survey *look, const probe *bit)
{
    return (bit->opposite && probe_is_called(bit, NEGATIVE_WORDS) &&
            !probe_is_called(bit->opposite, NEGATIVE_WORDS)) ||
           is_second_leg(look, bit);
}

/* No lane changes twice within a bit, as the low bits of a counter or an address would. */
static bool has_faster_bit(const probe *bit, const probe *clock)
{
    for (int i = 0; i < bit->signal->width; i++) {
        const probe *other = bit - bit->place + i;
        if (other->period_ps > 0 && other->period_ps < clock->period_ps / LVDS_SLOTS * 0.9) {
            return true;
        }
    }
    return false;
}

static bool could_be_lane(const survey *look, const probe *bit, const probe *clock)
{
    return probe_kinship(bit, clock) && !is_like_clock(bit, clock) &&
           bit->signal->width <= 2 * (LVDS_LANES + 1) && !is_counter(bit) &&
           !has_faster_bit(bit, clock) && has_seven_bits(bit, clock, look->resolution_ps) &&
           !is_negative_leg(look, bit);
}

/* A slot counter or a load strobe does the same in every cycle. */
static bool repeats_each_cycle(const probe *bit, const probe *clock)
{
    const size_t middle = bit->edge_count / 2;
    if (bit->edge_count < PROBE_EDGES) {
        return false;
    }
    const size_t edges =
        probe_edges_before(bit, bit->edges[middle] + (int64_t)(clock->period_ps * 0.95)) - middle;
    for (size_t i = FEWEST_EDGES; i + edges < bit->edge_count; i++) {
        if (fabs((double)(bit->edges[i + edges] - bit->edges[i]) / clock->period_ps - 1) > 0.05) {
            return false;
        }
    }
    return true;
}

/* Whether a bus is a part of the serialiser: its shift register, or nothing but such signals. */
static bool is_machinery(const probe *const *bus, size_t count, const probe *clock)
{
    const int width = bus[0]->signal->width;
    size_t repeating = 0;
    for (size_t i = 0; i < count; i++) {
        repeating += repeats_each_cycle(bus[i], clock);
    }
    return bus[0]->signal != clock->signal && (width == LVDS_SLOTS || repeating == count);
}

/* Wires that are no bus go by their names, since simulators list them in any order. */
static void order_lone_wires(bundle *link)
{
    for (size_t i = 1; i < link->count; i++) {
        if (compare_stems(link->wires[i], link->wires[i - 1]) == 0) {
            return;
        }
    }
    for (size_t i = 1; i < link->count; i++) {
        for (size_t k = i; k > 0 && strcmp(link->wires[k]->words, link->wires[k - 1]->words) < 0;
             k--) {
            const probe *moved = link->wires[k];
            link->wires[k] = link->wires[k - 1];
            link->wires[k - 1] = moved;
        }
    }
}

/* The buses that have a busy lane, each with its idle ones. */
static void gather_wires(const survey *look, bundle *link, bool choosy)
{
    FOR_EACH_PROBE (lane, look) {
        bool known = false;
        for (size_t i = 0; i < link->count; i++) {
            known = known || link->wires[i] == lane;
        }
        if (known || !could_be_lane(look, lane, link->clock)) {
            continue;
        }
        const probe *bus[MOST_WIRES];
        const size_t count = list_bus(look, lane, bus, MOST_WIRES);
        if (choosy && is_machinery(bus, count, link->clock)) {
            continue;
        }
        for (size_t i = 0; i < count && link->count < MOST_WIRES; i++) {
            const bool is_other_leg = i > 0 && bus[i]->opposite == bus[i - 1] &&
                                      count > 2 * (size_t)LVDS_LANES - 3 &&
                                      bus[i]->signal->width == 1;
            /* A lane that is laid out for two bits a cycle may use only one. */
            const bool is_spare = lane->signal->width == 2 && bus[i]->edge_count < 2;
            if (!is_like_clock(bus[i], link->clock) && !is_other_leg && !is_spare) {
                link->wires[link->count++] = bus[i];
            }
        }
    }
    order_lone_wires(link);
}

/* The runs of one slot of one wire. */
typedef struct {
    size_t since, length[2]; /* by level, of the latest */
    size_t rows, odd_rows;   /* high runs that are as long as the one before, and the others */
    size_t gap;              /* a low run that came twice in a row */
} slot_runs;

/* Follows each wire's first slot, and its last, which is the first of a mirrored link. */
typedef struct {
    size_t words, enough;
    uint64_t levels;
    uint32_t has_syncs; /* wires with slot 1 or 2 high while slot 0 is low */
    slot_runs runs[64];
} row_finder;

static bool marks_rows(const slot_runs *runs)
{
    return runs->rows >= EQUAL_ROWS && runs->odd_rows <= 3 + runs->rows / 16 && runs->gap &&
           runs->length[1] >= 4 && runs->length[1] + runs->gap >= 8;
}

/* In a first slot. */
static bool has_wide_rows(const row_finder *self)
{
    for (const slot_runs *runs = self->runs; runs < self->runs + MOST_WIRES; runs++) {
        if (marks_rows(runs) && runs->length[1] > runs->gap) {
            return true;
        }
    }
    return false;
}

static bool find_rows(void *user, const uint32_t slots[LVDS_SLOTS])
{
    enum { FURTHER_WORDS = 10000 };
    row_finder *self = user;
    const uint64_t levels = slots[0] | (uint64_t)slots[LVDS_SLOTS - 1] << 32;
    for (uint64_t left = levels ^ self->levels; left; left &= left - 1) {
        slot_runs *runs = &self->runs[lowest_bit(left)];
        const bool was_high = self->levels & left & -left;
        const size_t length = self->words - runs->since;
        const bool same = length == runs->length[was_high];
        runs->rows += was_high && same;
        runs->odd_rows += was_high && !same;
        runs->gap = !was_high && same ? length : runs->gap;
        runs->length[was_high] = length;
        runs->since = self->words;
        /* The stripes of a picture are regular too, until their row ends. */
        if (!self->enough && marks_rows(runs)) {
            self->enough = self->words + FURTHER_WORDS + 2 * (length + runs->gap);
        }
    }
    self->has_syncs |= self->words ? (slots[1] | slots[2]) & ~slots[0] : 0;
    self->levels = levels;
    /* Colours may come a frame before DE does. */
    if (++self->words == self->enough && !has_wide_rows(self)) {
        self->enough = 0;
    }
    return self->words < (self->enough ? self->enough : MOST_WORDS);
}

/* How much a wire looks like a sync lane; 0 if not at all. A white picture gives every lane rows,
 * and bars give them narrow ones. */
static int sync_merit(const row_finder *rows, int wire, bool mirrored)
{
    const slot_runs *runs = &rows->runs[wire + (mirrored ? 32 : 0)];
    return marks_rows(runs)
               ? 1 + 2 * (runs->length[1] > runs->gap) + (int)(rows->has_syncs >> wire & 1)
               : 0;
}

/* Takes `lanes` wires from `first` on, and puts the sync lane third. Returns its merit. */
static int plan_link(const row_finder *rows, bool mirrored, int first, int lanes, int *wire)
{
    int sync = LVDS_SYNC_LANE;
    for (int lane = 0; lane < lanes; lane++) {
        sync = sync_merit(rows, first + lane, mirrored) > sync_merit(rows, first + sync, mirrored)
                   ? lane
                   : sync;
    }
    const bool reversed = sync != LVDS_SYNC_LANE && sync == lanes - 1 - LVDS_SYNC_LANE;
    for (int lane = 0; lane < lanes; lane++) {
        const int exchanged = lane == LVDS_SYNC_LANE ? sync : lane == sync ? LVDS_SYNC_LANE : lane;
        wire[lane] = first + (reversed ? lanes - 1 - lane : exchanged);
    }
    return sync_merit(rows, first + sync, mirrored);
}

static int count_named_alike(const bundle *link, int first)
{
    int end = first + 1;
    while (end < (int)link->count && compare_stems(link->wires[end], link->wires[first]) == 0) {
        end++;
    }
    return end - first;
}

/* Wires that are named alike, from `first` on. Lanes that each have a word of their own are one
 * bus, up to the next true one. */
static int bus_length(const bundle *link, int first)
{
    int end = first;
    while (end < (int)link->count && count_named_alike(link, end) < 3) {
        end++;
    }
    return end > first ? end - first : count_named_alike(link, first);
}

/* Returns the merit of the first link's sync lane, or -1 if no bus has enough wires. */
static int plan_links(const bundle *link, const row_finder *rows, bool mirrored, lane_plan *plan)
{
    int best = -1;
    for (int first = 0, length; first < (int)link->count; first += length) {
        length = bus_length(link, first);
        lane_plan tried = {.links = 1};
        /* The spare channels of an analyser are idle. */
        int busy = length;
        while (busy > 4 && !link->wires[first + busy - 1]->edge_count) {
            busy--;
        }
        const int split = busy > LVDS_LANES ? (length % 2 ? busy + 1 : length) / 2 : 0;
        tried.lanes = split ? split : busy;
        if (tried.lanes < 3 || tried.lanes > LVDS_LANES) {
            continue;
        }
        const int merit = plan_link(rows, mirrored, first, tried.lanes, tried.wire[0]);
        const int second = first + (split ? split : length);
        if (second + tried.lanes <= (int)link->count &&
            (split || bus_length(link, second) == length) &&
            plan_link(rows, mirrored, second, tried.lanes, tried.wire[1]) > 0 && merit > 0) {
            const probe *a = link->wires[tried.wire[0][LVDS_SYNC_LANE]];
            const probe *b = link->wires[tried.wire[1][LVDS_SYNC_LANE]];
            /* The same lanes under another name are no second link. */
            const bool copies = !split && a->original == b->original &&
                                !probe_is_called(b, "odd even a b e 0 1 2 *rxo *rxe *txo *txe");
            tried.links = copies || (a->opposite == b->original && !split) ? 1 : 2;
            const bool odd =
                probe_is_called(b, FIRST_LINK_WORDS) != probe_is_called(a, FIRST_LINK_WORDS);
            const bool swapped = tried.links == 2 && (odd ? probe_is_called(b, FIRST_LINK_WORDS) &&
                                                                !probe_is_called(b, "b e even")
                                                          : compare_stems(b, a) < 0);
            for (int lane = 0; swapped && lane < tried.lanes; lane++) {
                const int wire = tried.wire[0][lane];
                tried.wire[0][lane] = tried.wire[1][lane];
                tried.wire[1][lane] = wire;
            }
        }
        if (merit > best) {
            best = merit;
            *plan = tried;
        }
    }
    return best;
}

/* The clock whose name starts most like that of a lane. */
static const probe *clock_for(const survey *look, const bundle *link, const probe *lane,
                              bool second)
{
    const probe *best = link->clock;
    if (best->signal == lane->signal) {
        return best;
    }
    int best_merit = -1;
    FOR_EACH_PROBE (bit, look) {
        if (!probe_kinship(bit, lane) || !is_like_clock(bit, link->clock) ||
            fabs(bit->high_ps - link->clock->high_ps) > 0.04 * bit->period_ps ||
            is_negative_leg(look, bit)) {
            continue;
        }
        int merit = 0;
        while (bit->words[merit] && bit->words[merit] == lane->words[merit]) {
            merit++;
        }
        merit = 2 * merit + (probe_is_called(bit, "b e even") == second) +
                100 * probe_is_called(bit, "*clk *clock ck");
        if (merit > best_merit &&
            (bit->original == link->clock->original || probe_is_called(bit, "*clk *clock ck"))) {
            best = bit;
            best_merit = merit;
        }
    }
    return best;
}

static void map_links(const survey *look, const bundle *link, const lane_plan *plan, reading *found)
{
    if (plan->links == 2) {
        reading_set(found, "links", "2");
    }
    reading_set(found, "mapping", "%s", mapping_names[plan->mapping]);
    if (link->mirrored) {
        reading_set(found, "data_mirror", "on");
    }
    const bool both = drives_both_legs(found, link->wires, link->count);
    for (int side = 0; side < plan->links; side++) {
        char pin[24];
        const probe *clock = clock_for(look, link, link->wires[plan->wire[side][0]], side);
        (void)snprintf(pin, sizeof pin, "%sCLK%s", link->inverted && !look->as_named ? "~" : "",
                       side ? "_B" : "");
        map_pair(found, pin, clock, false, both);
        for (int lane = 0; lane < plan->lanes; lane++) {
            (void)snprintf(pin, sizeof pin, "D%d%s", lane, side ? "_B" : "");
            map_pair(found, pin, link->wires[plan->wire[side][lane]], false, both);
        }
    }
}

static void keep_named_order(lane_plan *plan)
{
    for (int side = 0; side < plan->links; side++) {
        int first = MOST_WIRES;
        for (int lane = 0; lane < plan->lanes; lane++) {
            first = plan->wire[side][lane] < first ? plan->wire[side][lane] : first;
        }
        for (int lane = 0; lane < plan->lanes; lane++) {
            plan->wire[side][lane] = first + lane;
        }
    }
}

static void doubt_undriven(const survey *look, const probe *lane, reading *found)
{
    FOR_EACH_PROBE (bit, look) {
        if (!bit->known && probe_kinship(bit, lane) == 3 && !probe_is_called(bit, "n neg")) {
            reading_doubt(found, "%.80s has a wire that is X or Z in the part that was searched",
                          bit->signal->name);
            return;
        }
    }
}

static bool offer(survey *look, bundle link)
{
    const probe *clock = link.clock;
    row_finder *rows = survey_alloc(look, 1, sizeof *rows);
    if (!rows || link.count < 3) {
        survey_remark(look, "%.80s looks like an LVDS clock, but fewer than three lanes go with it",
                      clock->signal->name);
        return false;
    }
    read_words(look, &link, find_rows, rows);
    lane_plan plan = {0};
    lane_plan mirrored = {0};
    int merit = plan_links(&link, rows, false, &plan);
    if (merit < 3 && plan_links(&link, rows, true, &mirrored) >= 3) {
        link.mirrored = true;
        merit = 1;
        plan = mirrored;
    }
    const bool one_bus =
        compare_stems(link.wires[plan.wire[0][0]], link.wires[plan.wire[0][1]]) == 0;
    if (merit < 0 || (merit == 0 && !(has_usual_duty(clock) && one_bus))) {
        return false;
    }
    if (look->as_named) {
        keep_named_order(&plan);
    }
    const bool moved = abs(plan.wire[0][LVDS_SYNC_LANE] - plan.wire[0][1]) != 1 ||
                       plan.wire[0][1] != plan.wire[0][0] + 1;
    plan.mapping = plan.lanes == 3   ? MAPPING_JEIDA_18
                   : plan.lanes == 4 ? MAPPING_VESA_24
                                     : MAPPING_VESA_30;
    if (merit > 0 && !look->as_named) {
        settle_lanes(look, &link, &plan);
    }
    reading *found =
        survey_offer(look, "generic-lvds", plan.links == 2 ? "LVDS on two links" : "LVDS");
    found->clock_ps = clock->period_ps;
    map_links(look, &link, &plan, found);
    if (plan.doubt) {
        reading_doubt(found, "%s", plan.doubt);
    }
    doubt_undriven(look, link.wires[plan.wire[0][0]], found);
    if (link.inverted) {
        reading_doubt(found,
                      "the clock is high for less than half of its cycle, as an inverted one is");
    }
    if (merit == 0 || moved) {
        reading_doubt(
            found,
            merit ? "DE is not on the third lane by name, so the lanes are taken in another order"
                  : "no lane shows rows of DE, so the lanes are in the order of their names");
    }
    found->score = (merit ? SCORE_SURE + 16 : 50) - 3 * (clock->depth < 4 ? clock->depth : 4);
    return merit > 0;
}

/* A clock that shares a vector with its lanes is surely theirs; a design may show another for
 * debugging. Without the usual duty, only a name tells a clock. 0 comes first. */
static int rank_clock(const survey *look, const probe *clock)
{
    const bool named = probe_is_called(clock, "*clk *clock ck");
    if (!could_be_clock(clock) || is_counter(clock) || is_negative_leg(look, clock)) {
        return -1;
    }
    return has_usual_duty(clock) ? clock->signal->width == 1 : named ? 2 : -1;
}

void recognise_lvds(survey *look)
{
    int tried = 0;
    for (int rank = 0; rank < 3; rank++) {
        FOR_EACH_PROBE (clock, look) {
            if (rank_clock(look, clock) != rank) {
                continue;
            }
            bundle link = {clock, .inverted = clock->high_ps < 0.47 * clock->period_ps};
            gather_wires(look, &link, true);
            if (link.count && link.count < 3) {
                link.count = 0; /* the lanes of a plain colour repeat too */
                gather_wires(look, &link, false);
            }
            if (link.count &&
                ((tried += link.count >= 3) > MOST_LINKS_TRIED || offer(look, link))) {
                return;
            }
        }
    }
}
