/* Binding by name: every signal is offered to the pins, and then each pin picks. */
#include "core/names.h"
#include "replay/signal_names.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_LEAF = 48, LANES = 4 };
/* A lower rank is better. To these, a signal's scope_place is added. */
enum { RANK_NAME = 0, RANK_ALIAS = 2, RANK_NONE = 4 };

/* A bit of a signal that fits a bit of the panel. */
typedef struct {
    const panelsim_signal *signal;
    size_t number;
    int offset, bit, rank;
} offer;

typedef struct {
    binder *binder;
    offer *offers;
    size_t count, capacity;
    bool out_of_memory;
    char leaf[LONGEST_LEAF + 1];     /* of the signal on offer, as a pin would be spelled */
    bool initials[32];               /* of the pins' names and aliases */
    const panelsim_signal **anchors; /* a signal in each scope where optional pins may be */
    size_t anchor_count;
} name_search;

static void add_offer(name_search *search, offer fit)
{
    if (array_reserve(&search->offers, &search->capacity, search->count + 1, sizeof fit)) {
        search->offers[search->count++] = fit;
    } else {
        search->out_of_memory = true;
    }
}

/* The single pin that bit `index` of the bus `stem` names: OR5, RX2, or for "rx_p" RX2P. */
static bool find_indexed(const panelsim *panel, const char *stem, int length, int64_t index,
                         panelsim_pin_match *match)
{
    char name[LONGEST_LEAF + 32];
    (void)snprintf(name, sizeof name, "%.*s%" PRId64, length, stem, index);
    if (index >= 0 && panelsim_find_pin(panel, name, match, NULL) == 0) {
        return match->width == 1;
    }
    (void)snprintf(name, sizeof name, "%.*s%" PRId64 "%c", length - 1, stem, index,
                   stem[length - 1]);
    return index >= 0 && strchr("pPnN+-", stem[length - 1]) &&
           panelsim_find_pin(panel, name, match, NULL) == 0 && match->width == 1;
}

/* A vector fits only if all of it does, but for a fourth lane that 18 bits leave idle. */
static void offer_indexed(name_search *search, offer fit, size_t stem_length, int64_t lowest)
{
    const size_t before = search->count;
    const int width = signal_bits(fit.signal);
    const int place = fit.rank;
    bool lanes = false;
    for (int n = 0; n < width; n++) {
        panelsim_pin_match match;
        if (!find_indexed(search->binder->panel, search->leaf, (int)stem_length, lowest + n,
                          &match)) {
            search->count = lanes && width == LANES && n == LANES - 1 ? search->count : before;
            return;
        }
        lanes = match.pin->negative_bit >= 0;
        fit.offset = signal_nth_offset(fit.signal, n);
        fit.bit = match.bit;
        fit.rank = place + (match.by_alias ? RANK_ALIAS : RANK_NAME);
        add_offer(search, fit);
    }
}

static void offer_signal(name_search *search, offer fit)
{
    const char *leaf = search->leaf;
    const int width = signal_bits(fit.signal);
    const int64_t lowest = signal_lowest_index(fit.signal);
    panelsim_pin_match match;
    name_range range;
    if (panelsim_find_pin(search->binder->panel, leaf, &match, NULL) != 0) {
        if (width > 1) {
            offer_indexed(search, fit, strlen(leaf), lowest);
        } else if (name_ends_in_range(leaf, &range)) {
            offer_indexed(search, fit, range.stem_length, range.left);
        }
        return;
    }
    const bool within = lowest >= 0 && lowest + width <= match.width;
    if (width != match.width && !(width < match.width && match.pin->any_width)) {
        if (width > 1) {
            offer_indexed(search, fit, strlen(leaf), lowest);
        }
        return;
    }
    fit.rank += match.by_alias ? RANK_ALIAS : RANK_NAME;
    for (int n = 0; n < width; n++) {
        fit.offset = signal_nth_offset(fit.signal, n);
        fit.bit = match.bit + n + (within ? (int)lowest : 0);
        add_offer(search, fit);
    }
}

static size_t initial_of(const char *name)
{
    return (size_t)(name[strspn(name, "_")] & 31);
}

/* Without the backslashes of an escaped identifier, and with _pos and _neg as _p and _n. */
static void spell_leaf(name_search *search, const char *leaf)
{
    size_t length = strlen(leaf);
    length -= leaf[length - 1] == '\\';
    if (length > 4 && (same_letters(leaf + length - 4, "_pos", 4) ||
                       same_letters(leaf + length - 4, "_neg", 4))) {
        length -= 2;
    }
    memcpy(search->leaf, leaf, length);
    search->leaf[length] = '\0';
}

static void collect_offers(name_search *search)
{
    const binder *state = search->binder;
    const panelsim_pin *pin = NULL;
    for (size_t i = 0; (pin = panelsim_get_pin(state->panel, i)); i++) {
        search->initials[initial_of(pin->name)] = true;
        for (const char *const *alias = pin->aliases; alias && *alias; alias++) {
            search->initials[initial_of(*alias)] = true;
        }
    }
    for (const pin_bus *bus = interface_of(spec_input(state->spec))->buses; bus && bus->name;
         bus++) {
        search->initials[initial_of(bus->name)] = true;
    }
    const panelsim_signal *signal = NULL;
    for (size_t i = 0; (signal = panelsim_trace_get_signal(state->trace, i)); i++) {
        const char *leaf = signal->name + signal->leaf;
        leaf += *leaf == '\\';
        if (!*leaf || !search->initials[initial_of(leaf)] || signal->text ||
            signal_bits(signal) > PANEL_BITS || strlen(leaf) > LONGEST_LEAF) {
            continue;
        }
        const scope_place place = place_in_scope(state, signal);
        if (place != OUTSIDE_SCOPE) {
            spell_leaf(search, leaf);
            offer_signal(search, (offer){.signal = signal, .number = i, .rank = (int)place});
        }
    }
}

static int compare_anchors(const void *a, const void *b)
{
    return compare_scopes(*(const panelsim_signal *const *)a, *(const panelsim_signal *const *)b);
}

static bool is_anchored(const name_search *search, const offer *fit)
{
    return search->anchor_count == 0 ||
           (search->binder->scope && fit->rank % RANK_ALIAS == IN_SCOPE) ||
           bsearch(&fit->signal, search->anchors, search->anchor_count,
                   sizeof(const panelsim_signal *), compare_anchors);
}

static bool is_rival(const offer *a, const offer *b)
{
    return (a->signal->net != b->signal->net || a->offset != b->offset) &&
           !same_declaration(a->signal, b->signal);
}

static int explain_rivals(const name_search *search, const offer *first, panelsim_error *error)
{
    const wiring *plan = search->binder->plan;
    const panelsim_pin *pin = plan->owners[first->bit];
    const offer *listed[MOST_LISTED];
    size_t count = 0;
    error_describe(
        error, PANELSIM_ERROR_USAGE,
        "different signals fit the pin %s; narrow the search with --scope, or choose:", pin->name);
    for (const offer *fit = first; fit < search->offers + search->count; fit++) {
        bool is_new =
            fit->bit == first->bit && fit->rank == first->rank && is_anchored(search, fit);
        for (size_t k = 0; k < count; k++) {
            is_new = is_new && is_rival(listed[k], fit);
        }
        if (is_new && count == MOST_LISTED) {
            error_append(error, "\n  and more");
            break;
        }
        if (is_new) {
            listed[count++] = fit;
            const int width = signal_bits(fit->signal);
            char source[256];
            (void)snprintf(source, sizeof source,
                           width > 1 && pin->width == 1 ? "%.200s[%" PRId64 "]" : "%.200s",
                           fit->signal->name, signal_index(fit->signal, fit->offset));
            error_append(error, "\n ");
            append_map(error,
                       width > 1 && pin->width > 1 ? pin->name
                                                   : panelsim_get_bit_name(plan->panel, fit->bit),
                       source);
        }
    }
    return PANELSIM_ERROR_USAGE;
}

/* Gives each of the `wanted` bits the offer of its pin's best rank. */
static int pick(name_search *search, uint64_t wanted, panelsim_error *error)
{
    wiring *plan = search->binder->plan;
    const offer *end = search->offers + search->count;
    int best[PANEL_BITS];
    for (int bit = 0; bit < PANEL_BITS; bit++) {
        best[bit] = RANK_NONE;
    }
    for (const offer *fit = search->offers; fit < end; fit++) {
        int *rank = &best[plan->owners[fit->bit]->bit];
        if (has_bit(wanted, fit->bit) && fit->rank < *rank && is_anchored(search, fit)) {
            *rank = fit->rank;
        }
    }
    const offer *chosen[PANEL_BITS] = {0};
    for (const offer *fit = search->offers; fit < end; fit++) {
        if (!has_bit(wanted, fit->bit) || fit->rank != best[plan->owners[fit->bit]->bit] ||
            !is_anchored(search, fit)) {
            continue;
        }
        if (!chosen[fit->bit]) {
            chosen[fit->bit] = fit;
            plan->wires[fit->bit] =
                (wire){WIRE_SIGNAL, fit->signal, fit->number, .offset = fit->offset};
        } else if (is_rival(chosen[fit->bit], fit)) {
            return explain_rivals(search, chosen[fit->bit], error);
        }
    }
    return 0;
}

static int compare_offer_scopes(const void *a, const void *b)
{
    return compare_scopes(((const offer *)a)->signal, ((const offer *)b)->signal);
}

/* The scopes of the leading pins. A clock's net shows in every scope that it reaches, so a scope
 * counts only if it has all the leading pins, or if no scope has. */
static void find_anchors(name_search *search, offer *homes, uint64_t leading)
{
    const wire *wires = search->binder->plan->wires;
    uint64_t bound = 0;
    size_t count = 0;
    for (int bit = 0; bit < PANEL_BITS; bit++) {
        if (has_bit(leading, bit) && wires[bit].kind == WIRE_SIGNAL) {
            homes[count++] = (offer){.signal = wires[bit].signal, .bit = bit};
            search->anchors[search->anchor_count++] = wires[bit].signal;
            bound |= bit_mask(bit, 1);
        }
    }
    for (const offer *fit = search->offers; fit < search->offers + search->count; fit++) {
        if (has_bit(bound, fit->bit) && fit->signal->net == wires[fit->bit].signal->net) {
            homes[count++] = *fit;
        }
    }
    qsort(homes, count, sizeof *homes, compare_offer_scopes);
    size_t complete = 0;
    uint64_t present = 0;
    for (size_t i = 0; i < count; i++) {
        present |= bit_mask(homes[i].bit, 1);
        if (i + 1 == count || compare_offer_scopes(&homes[i], &homes[i + 1]) != 0) {
            if (present == bound) {
                search->anchors[complete++] = homes[i].signal;
                search->anchor_count = complete;
            }
            present = 0;
        }
    }
    qsort(search->anchors, search->anchor_count, sizeof(const panelsim_signal *), compare_anchors);
}

static int note_strays(const name_search *search, uint64_t optional, panelsim_error *error)
{
    const wiring *plan = search->binder->plan;
    uint64_t told = wiring_driven(plan);
    text_buffer note = {0};
    for (const offer *fit = search->offers; fit < search->offers + search->count; fit++) {
        const panelsim_pin *pin = plan->owners[fit->bit];
        if (has_bit(optional, fit->bit) && !(pin_bits(pin) & told) && fit->rank < RANK_ALIAS) {
            text_format(&note, "%s --map %s=%s",
                        note.length ? ""
                                    : "not bound, being in another scope than the needed pins:",
                        pin->name, fit->signal->name);
            told |= pin_bits(pin);
        }
    }
    return note_text(search->binder->panel, &note, error);
}

typedef struct {
    uint64_t open, needed, video, control;
} pin_classes;

static pin_classes classify(const binder *state)
{
    pin_classes classes = {.control = control_bus_bits(state->spec, false)};
    for (int bit = 0; bit < PANEL_BITS; bit++) {
        const panelsim_pin *pin = state->plan->owners[bit];
        if (pin) {
            /* The legs of a pair must agree, so a name never adds one to what an option chose. */
            uint64_t together = pin->negative_bit >= 0 ? pin_bits(pin) : bit_mask(bit, 1);
            /* Nor does it top up a bus that --map has begun. */
            together |= pin_bits(pin) & wiring_bits(state->plan, WIRE_SIGNAL);
            classes.open |= (uint64_t) !(together & state->settled) << bit;
            const pin_role role = state->spec->pin_roles[pin - state->spec->pins];
            if (state->spec->controller && (role_of(role)->carries_words || role == ROLE_RESET)) {
                classes.open &= ~bit_mask(bit, 1); /* bind_controller() has seen to it */
            }
            classes.needed |= (uint64_t)pin->needed << bit;
            classes.video |= (uint64_t)pin->video << bit;
        }
    }
    return classes;
}

/* A bench for a control bus alone has a `clk` of its own, which one alias would take for video. */
static bool holds_video(const name_search *search, const pin_classes *classes)
{
    const wiring *plan = search->binder->plan;
    uint64_t named = wiring_driven(plan);
    uint64_t aliased = 0;
    for (const offer *fit = search->offers; fit < search->offers + search->count; fit++) {
        *(fit->rank < RANK_ALIAS ? &named : &aliased) |= bit_mask(plan->owners[fit->bit]->bit, 1);
    }
    const int video_aliases = count_bits(aliased & classes->video);
    return (named & classes->video) ||
           video_aliases > (((named | aliased) & classes->control) ? 1 : 0);
}

static int pick_all(name_search *search, panelsim_error *error)
{
    const pin_classes classes = classify(search->binder);
    const bool video = holds_video(search, &classes);
    const uint64_t leading = video ? classes.needed : classes.control;
    const uint64_t optional = classes.open & ~leading & ~(video ? 0 : classes.video);
    int status = pick(search, classes.open & leading, error);
    if (status) {
        return status;
    }
    offer *homes = calloc(search->count + PANEL_BITS, sizeof *homes);
    search->anchors = calloc(search->count + PANEL_BITS, sizeof(const panelsim_signal *));
    if (!homes || !search->anchors) {
        free(homes);
        return error_no_memory(error);
    }
    find_anchors(search, homes, leading);
    free(homes);
    status = pick(search, optional, error);
    return status || search->binder->tentative ? status : note_strays(search, optional, error);
}

int bind_names(binder *state, panelsim_error *error)
{
    name_search search = {.binder = state};
    collect_offers(&search);
    const int status = search.out_of_memory ? error_no_memory(error)
                       : search.count       ? pick_all(&search, error)
                                            : 0;
    free(search.offers);
    free(search.anchors);
    return status;
}
