/* The faults of LVDS that only move colour bits, and advice on binding its lanes. */
#include "core/names.h"
#include "interfaces/lvds/diagnose_search.h"
#include "interfaces/lvds/diagnose_stream.h"
#include "replay/signal_names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The report names the mapping that the panel was using, and so tells its select pin's level. */
static uint64_t steering(const evidence *ev)
{
    const char *name = panelsim_get_mode(ev->panel)->mapping;
    return name && strcmp(name, mapping_names[mapping_at(ev->spec, 0)]) != 0 ? UINT64_MAX : 0;
}

static lvds_mapping mapping_sent(const evidence *ev, const guess *fault)
{
    return fault->other_mapping ? (lvds_mapping)(fault->other_mapping - 1) : mapping_in_use(ev);
}

uint32_t lane_bits(const evidence *ev, int lane)
{
    uint32_t bits = 0;
    for (int slot = 0; slot < LVDS_SLOTS; slot++) {
        bits |= slot_bit(mapping_in_use(ev), lane, slot);
    }
    return bits & WORD_RGB;
}

static pin_role lane_of(const evidence *ev, uint32_t bits, int side)
{
    for (int lane = 0; lane < LVDS_LANES; lane++) {
        if (!(bits & ~lane_bits(ev, lane))) {
            return lane_role(ev, lane, side);
        }
    }
    return NO_ROLE;
}

static void list_fifth_lane_faults(single_faults *list, lvds_mapping in_use)
{
    const bool vesa = in_use == MAPPING_VESA_30;
    add_single(list, KIND_CODE)->other_mapping = 1 + (vesa ? MAPPING_JEIDA_30 : MAPPING_VESA_30);
    guess *swapped = add_single(list, KIND_LANES);
    swapped->lane_from[3] = 4;
    swapped->lane_from[4] = 3;
    swapped->moves_only_low_bits = !vesa;
    if (vesa) {
        add_single(list, KIND_POLARITY)->inverted_lanes = 1U << 4;
    }
}

static void list_faults(const evidence *ev, single_faults *list, const picture *image, bool exact)
{
    static const int colour_lanes[] = {0, 1, 3};
    const lvds_mapping in_use = mapping_in_use(ev);
    const bool five_lanes = mapping_lanes(in_use) == LVDS_LANES;
    if (five_lanes) {
        list_fifth_lane_faults(list, in_use);
    }
    for (lvds_mapping mapping = 0; mapping <= MAPPING_JEIDA_18 && !five_lanes; mapping++) {
        const bool depth_differs = (mapping == MAPPING_JEIDA_18) != (in_use == MAPPING_JEIDA_18);
        if (mapping != in_use &&
            (!depth_differs || (exact && !(varying_bits(image) & lane_bits(ev, 3))))) {
            add_single(list, KIND_CODE)->other_mapping = 1 + (int)mapping;
        }
    }
    const bool four_lanes = in_use != MAPPING_JEIDA_18;
    for (size_t i = 0; i < (four_lanes ? COUNT_OF(orders_of_three) : 1); i++) {
        guess *fault = add_single(list, KIND_LANES);
        for (size_t k = 0; k < COUNT_OF(colour_lanes); k++) {
            fault->lane_from[colour_lanes[k]] = colour_lanes[orders_of_three[i][k]];
        }
        fault->moves_only_low_bits =
            (in_use == MAPPING_JEIDA_24 || in_use == MAPPING_JEIDA_30) && fault->lane_from[3] != 3;
    }
    /* Masks of lanes. The fewest come first, as a gradient's negative is as smooth as itself. */
    static const unsigned inversions[] = {1, 2, 8, 3, 9, 10, 11};
    for (size_t i = 0; i < COUNT_OF(inversions); i++) {
        if (four_lanes || inversions[i] < 8) {
            add_single(list, KIND_POLARITY)->inverted_lanes = inversions[i];
        }
    }
}

/* The same bit of the channel that a guess says it really is. */
static uint32_t in_true_channel(const guess *fault, uint32_t bit)
{
    for (int channel = 0; channel < CHANNELS; channel++) {
        const uint32_t level = bit >> channel_shift(fault->channel_from[channel]) & 0xFF;
        if (level) {
            return level << channel_shift(channel);
        }
    }
    return 0;
}

static void move_lanes(const evidence *ev, const guess *fault, bit_moves *moves)
{
    const lvds_mapping in_use = mapping_in_use(ev);
    for (int lane = 0; lane < LVDS_LANES; lane++) {
        const int from = fault->lane_from[lane];
        for (int slot = 0; slot < LVDS_SLOTS; slot++) {
            move_bit(moves, slot_bit(in_use, from, slot),
                     in_true_channel(fault, slot_bit(mapping_sent(ev, fault), lane, slot)),
                     fault->inverted_lanes >> from & 1);
        }
    }
}

static bool remedy_mapping(evidence *ev, lvds_mapping mapping)
{
    const bool selectable = spec_bit(ev->spec, ROLE_MAPPING_SELECT) >= 0;
    if (selectable && (int)mapping == evidence_setting(ev, SETTING_ALTERNATE_MAPPING)) {
        return remedy_tie(ev, ROLE_MAPPING_SELECT, true);
    }
    if (remedy_set(ev, SETTING_MAPPING, (int)mapping)) {
        return !selectable || remedy_tie(ev, ROLE_MAPPING_SELECT, false);
    }
    return false;
}

static void report_eighteen_bits(evidence *ev)
{
    const lvds_mapping in_use = mapping_in_use(ev);
    /* JEIDA's first three lanes are the 18-bit mapping, less the repeat of the top bits. */
    const bool remedied = remedy_mapping(ev, MAPPING_JEIDA_18) ||
                          (in_use == MAPPING_VESA_24 && remedy_mapping(ev, MAPPING_JEIDA_24));
    add_finding(ev, "bit_depth", remedied,
                "The transmitter sends 18-bit colour on three lanes and leaves %s idle, but the "
                "panel takes 24 bits as %s: send all 8 bits of each colour, or use a JEIDA "
                "mapping, in which three lanes carry the top 6.",
                evidence_name(ev, ROLE_LVDS_LANE3), mapping_names[in_use]);
}

static void report_mapping(evidence *ev, lvds_mapping sent)
{
    const lvds_mapping in_use = mapping_in_use(ev);
    if (sent == MAPPING_JEIDA_18) {
        report_eighteen_bits(ev);
        return;
    }
    const bool remedied = remedy_mapping(ev, sent);
    const int select = spec_bit(ev->spec, ROLE_MAPPING_SELECT);
    char remedy[100] = "use a panel that takes it";
    if (remedied && select >= 0) {
        (void)snprintf(remedy, sizeof remedy, "hold %s %s", evidence_name(ev, ROLE_MAPPING_SELECT),
                       ev->better.wires[select].inverted ? "high" : "low");
    } else if (remedied) {
        (void)snprintf(remedy, sizeof remedy, "set the panel to %s", mapping_names[sent]);
    }
    add_finding(ev, in_use == MAPPING_JEIDA_18 ? "bit_depth" : "mapping", remedied,
                "The data is mapped as %s, but the panel reads it as %s: change the transmitter's "
                "mapping, or %s.",
                mapping_names[sent], mapping_names[in_use], remedy);
}

static void report_lanes(evidence *ev, const guess *fault, int side)
{
    phrase inverted = {""};
    phrase moved = {""};
    bool remedied = true;
    int to[LVDS_LANES];
    int from[LVDS_LANES];
    size_t count = 0;
    for (int lane = 0; lane < LVDS_LANES; lane++) {
        const pin_role role = lane_role(ev, lane, side);
        const pin_role source = lane_role(ev, fault->lane_from[lane], side);
        if (fault->inverted_lanes >> lane & 1 && spec_bit(ev->spec, role) >= 0) {
            add_word(&inverted, evidence_name(ev, role));
            remedied &= remedy_invert(ev, role);
        }
        if (source != role) {
            char word[100];
            (void)snprintf(word, sizeof word, "%s's data arrives on %s", evidence_name(ev, role),
                           evidence_name(ev, source));
            add_word(&moved, word);
            to[count] = spec_bit(ev->spec, role);
            from[count++] = spec_bit(ev->spec, source);
        }
    }
    if (*inverted.text) {
        add_finding(ev, "lane_polarity", remedied,
                    "The data on %s is inverted: swap the pair's P and N legs, or invert it in "
                    "the transmitter.",
                    inverted.text);
    }
    if (count) {
        add_finding(ev, "lane_order", remedy_move(ev, to, from, count),
                    "The lanes are out of order (%s): swap the pairs, or the transmitter's "
                    "outputs.",
                    moved.text);
    }
}

static bool report_faults(evidence *ev, const guess *fault, unsigned sides)
{
    if (fault->other_mapping) {
        report_mapping(ev, mapping_sent(ev, fault));
    }
    for (int side = 0; side < 2; side++) {
        if (sides >> side & 1) {
            report_lanes(ev, fault, side);
        }
    }
    return false;
}

static void report_lost_depth(evidence *ev)
{
    report_mapping(ev, MAPPING_JEIDA_24);
}

/* Three lanes of data in a dark picture prove nothing; a fourth that is not there does. */
static bool diagnose_idle_lane(evidence *ev)
{
    const int lane = spec_bit(ev->spec, ROLE_LVDS_LANE3);
    if (lane < 0 || mapping_in_use(ev) != MAPPING_VESA_24) {
        return false;
    }
    const uint64_t fourth = evidence_bits(ev, ROLE_LVDS_LANE3);
    const uint64_t first = evidence_bits(ev, ROLE_LVDS_LANE0);
    const bool absent =
        fourth ? !(fourth & ev->wire->ever_known) : ev->plan->wires[lane].kind == WIRE_TIED;
    if (!absent || !(first & ev->wire->ever_changed)) {
        return false;
    }
    report_eighteen_bits(ev);
    return true;
}

static bool diagnose_idle(evidence *ev)
{
    return diagnose_idle_lane(ev) || diagnose_inverted_lanes(ev);
}

/* The sync lane cannot move without moving the picture. */
static bool delay_bits(evidence *ev, uint32_t bits, int side, double delay_ps)
{
    bool remedied = !(bits & lane_bits(ev, LVDS_SYNC_LANE));
    for (int lane = 0; lane < LVDS_LANES && remedied; lane++) {
        const uint32_t carried = lane_bits(ev, lane) & colour_mask(ev);
        const picture image = {ev->frame->width, ev->frame->height, .rgb = ev->frame->rgb};
        remedied = !(bits & carried) || (!(carried & ~bits & varying_bits(&image)) &&
                                         remedy_delay(ev, lane_role(ev, lane, side), delay_ps));
    }
    return remedied;
}

#define SKEW_ADVICE                                                                                \
    "give both links the same latency, and take their serialisers out of reset together."

static void report_link_skew(evidence *ev, int side, int clocks)
{
    const pin_role clock = lane_role(ev, 0, side) - 1;
    /* The first link's syncs place both links' pixels, so its own are never out of place. */
    bool remedied = clock == ROLE_LVDS_CLOCK_B;
    for (int lane = 0; lane < LVDS_LANES && remedied; lane++) {
        const pin_role role = lane_role(ev, lane, side);
        remedied =
            !evidence_bits(ev, role) || remedy_delay(ev, role, -clocks * evidence_clock_ps(ev));
    }
    add_finding(
        ev, "link_skew", remedied,
        "The pixels on the link of %s come %d clock%s %s those on the other link: " SKEW_ADVICE,
        evidence_name(ev, clock), abs(clocks), abs(clocks) == 1 ? "" : "s",
        clocks > 0 ? "after" : "before");
}

/* Links within the rule's limit are aligned before they are drawn, and do no harm. The rule does
 * not say which link is late, but the excerpts do. */
static bool diagnose_measured_skew(evidence *ev)
{
    const panelsim_rule *rule = evidence_measured(ev, "link.skew");
    if (!rule || rule->min < 0.5 || rule->max - rule->min >= 1 ||
        !(rule->violations || (!rule->limit_count && !ev->picture_is_right))) {
        return false;
    }
    const int second_side = !evidence_setting(ev, SETTING_SWAP_LINKS);
    lvds_stream first;
    lvds_stream second;
    const int clocks =
        ev->wire && deserialise(ev, !second_side, &first) && deserialise(ev, second_side, &second)
            ? de_delay(ev, &first, &second)
            : 0;
    if (clocks) {
        report_link_skew(ev, second_side, clocks);
    } else {
        add_finding(ev, "link_skew", false, "The two links are %.0f clock%s apart: " SKEW_ADVICE,
                    rule->max, rule->max < 1.5 ? "" : "s");
    }
    return true;
}

/* Binding a lane that the mapping leaves idle does no harm, and one map file then serves every
 * mapping. */
static bool may_name_idle(const panel_spec *spec, pin_role role)
{
    return role == ROLE_LVDS_LANE3 || role == ROLE_LVDS_LANE4 ||
           ((role == ROLE_LVDS_LANE3_B || role == ROLE_LVDS_LANE4_B) &&
            spec->values[SETTING_LINKS] == 2);
}

static bool trace_has_idle_pin(const binder *state, pin_role role)
{
    const panelsim_pin *pin = state->spec->by_role[role];
    const size_t length = pin && !pin->active ? strlen(pin->name) : 0;
    const panelsim_signal *signal = NULL;
    for (size_t i = 0; length && (signal = panelsim_trace_get_signal(state->trace, i)); i++) {
        const char *leaf = signal->name + signal->leaf;
        if (strlen(leaf) >= length && strlen(leaf) <= length + 2 &&
            same_letters(leaf, pin->name, length)) {
            return true;
        }
    }
    return false;
}

/* One link of two gives a plausible picture of half the width, and four lanes of five give one too.
 */
static const char *advise_bound(const binder *state, bool drawn)
{
    (void)drawn;
    if (trace_has_idle_pin(state, ROLE_LVDS_CLOCK_B)) {
        return "the trace has a second link's clock, but only one link is read: --set links=2 "
               "reads both";
    }
    return trace_has_idle_pin(state, ROLE_LVDS_LANE4)
               ? "the trace seems to have a fifth lane, which is not read: --set mapping=vesa-30 "
                 "or "
                 "jeida-30 reads it"
               : NULL;
}

static const char *advise_missing(const binder *state, uint64_t missing, bool *likely)
{
    *likely = missing == spec_mask(state->spec, ROLE_LVDS_LANE3);
    if (*likely) {
        return "three lanes carry 18 bits: add --set mapping=jeida-18, or --tie D3=0";
    }
    for (part_id part = 0; missing & spec_mask(state->spec, ROLE_LVDS_LANE0) && part < PART_COUNT;
         part++) {
        const video_info *other = state->spec->has_part[part] ? interface_of(part)->video : NULL;
        if (other && other->de && trace_mentions(state, "pclk", false)) {
            return "if the trace holds the transmitter's inputs, add --set input=parallel";
        }
    }
    return NULL;
}

const diagnoses lvds_diagnoses = {
    .recognise = recognise_lvds,
    .recognises = "LVDS on one link or two",
    .telling_words = "*lvds *lane *rxclk *txclk *rxin *txout",

    .not_clocked = "one row a cycle cannot hold an LVDS lane's seven bits\n"
                   "record the transmitter's parallel side, and use --set input=parallel",
    .may_name_idle = may_name_idle,
    .advise_bound = advise_bound,
    .advise_missing = advise_missing,
    .diagnose_wires = diagnose_link,
    .diagnose_idle = diagnose_idle,
    .diagnose_measured = diagnose_measured_skew,
    .swap_sides = SETTING_SWAP_LINKS,
    .swap_advice = "swap the two links",
    .steering = steering,
    .list_faults = list_faults,
    .move_bits = move_lanes,
    .report_faults = report_faults,
    .report_lost_depth = report_lost_depth,
    .lane_of = lane_of,
    .delay_bits = delay_bits,
    .report_link_skew = report_link_skew};
