/* Which signals to look at. A small trace has room for all; of a whole chip's dump, those come
 * first that are near the top, or have telling names, or share a scope with one that has. */
#include "core/ascii.h"
#include "core/names.h"
#include "search/search.h"

#include <stdlib.h>
#include <string.h>

enum { LIMIT_NET_BITS = 768, LIMIT_PROBES = 2048, WIDEST = 48, SLOTS = 1 << 16 };
enum { COMMON_NAME_USES = 256 };
/* In steps of depth. */
enum { NAME_BONUS = 4, SCOPE_BONUS = 3, ACTIVITY_BONUS = 4 };

typedef struct {
    const panelsim_signal *signal;
    size_t number;
    int depth, rank;
} candidate;

static size_t scope_slot(const panelsim_signal *signal)
{
    uint32_t hash = 0;
    for (size_t i = 0; i < signal->leaf; i++) {
        hash = (hash ^ (uint8_t)signal->name[i]) * 16777619U;
    }
    return (hash ^ hash >> 16) % SLOTS;
}

static int depth_of(const panelsim_signal *signal)
{
    int depth = 0;
    for (size_t i = 0; i < signal->leaf; i++) {
        depth += signal->name[i] == '.';
    }
    return depth;
}

static bool is_within(const panelsim_signal *signal, const char *scope)
{
    return !scope || scope_end(signal->name, signal->leaf, scope, false);
}

static bool is_telling(search *state, const panelsim_signal *signal)
{
    const char *words = search_check(state, (void *)split_words(&state->round, signal));
    for (part_id part = 0; words && part < PART_COUNT; part++) {
        if (words_include(words, diagnoses_of(part)->telling_words)) {
            return true;
        }
    }
    return false;
}

static int compare_candidates(const void *left, const void *right)
{
    const candidate *a = left;
    const candidate *b = right;
    return a->rank != b->rank ? a->rank - b->rank
                              : (a->number > b->number) - (a->number < b->number);
}

static int compare_depths(const void *left, const void *right)
{
    const candidate *a = left;
    const candidate *b = right;
    return a->depth != b->depth ? a->depth - b->depth
                                : (a->number > b->number) - (a->number < b->number);
}

/* Of a leaf without its digits. */
static size_t name_slot(const panelsim_signal *signal)
{
    uint32_t hash = 0;
    for (const char *at = signal->name + signal->leaf; *at; at++) {
        hash = is_digit(*at) ? hash : (hash ^ (uint8_t)*at) * 16777619U;
    }
    return (hash ^ hash >> 16) % SLOTS;
}

static size_t list_candidates(const search *state, candidate *list, size_t *bits)
{
    size_t count = 0;
    const panelsim_signal *signal = NULL;
    for (size_t i = 0; (signal = panelsim_trace_get_signal(state->header, i)); i++) {
        if (!signal->analog && !signal->text && signal->width <= WIDEST &&
            is_within(signal, state->request.scope)) {
            list[count++] = (candidate){signal, i, depth_of(signal), depth_of(signal)};
            *bits += (size_t)signal->width;
        }
    }
    return count;
}

/* A name that a chip has by the hundred tells nothing. */
static void rank_by_names(search *state, candidate *list, size_t count)
{
    uint32_t *uses = survey_alloc(&state->look, SLOTS, sizeof *uses);
    uint32_t *telling = survey_alloc(&state->look, SLOTS, sizeof *telling);
    if (!uses || !telling) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        uses[name_slot(list[i].signal)]++;
    }
    for (size_t i = 0; i < count; i++) {
        const panelsim_signal *signal = list[i].signal;
        const bool common = uses[name_slot(signal)] > COMMON_NAME_USES;
        const bool tells = !common && is_telling(state, signal);
        telling[scope_slot(signal)] += tells;
        /* A wide signal with no telling name is mostly a counter or an address. */
        list[i].rank +=
            tells ? -NAME_BONUS : (signal->width > 1) + (signal->width > 8) + 2 * common;
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t tells = telling[scope_slot(list[i].signal)];
        list[i].rank -= tells > 1 ? SCOPE_BONUS : (int)tells;
    }
}

/* A VCD file can be cut off, so its start shows cheaply which signals move. VS or a lane may rest
 * that long, but is then declared near one that does not. */
static void rank_by_activity(search *state, candidate *list, size_t count)
{
    enum { NEAR = 12, HEAD_BYTES = 32 << 20, BYTES_FOR_SIGNAL = 128 };
    const search_request *request = &state->request;
    if (state->status || strcmp(state->look.info->format, "vcd") != 0) {
        return;
    }
    tape_limit(request->tape,
               HEAD_BYTES + BYTES_FOR_SIGNAL * (uint64_t)state->look.info->signal_count);
    panelsim_trace *head =
        panelsim_trace_open(request->paths, request->path_count, &request->options, &state->error);
    state->status = head ? panelsim_trace_count_changes(head, &state->error) : state->error.code;
    for (size_t i = 0; i < count && !state->status; i++) {
        bool moves = false;
        for (size_t k = i > NEAR ? i - NEAR : 0; k < count && k <= i + NEAR && !moves; k++) {
            const panelsim_signal *signal = panelsim_trace_get_signal(head, list[k].number);
            moves = signal && signal->changes > 2;
        }
        list[i].rank -= moves ? ACTIVITY_BONUS : 0;
    }
    panelsim_trace_close(head);
}

static size_t rank_signals(search *state, candidate *list)
{
    size_t bits = 0;
    const size_t count = list_candidates(state, list, &bits);
    if (bits > LIMIT_NET_BITS) {
        rank_by_names(state, list, count);
        rank_by_activity(state, list, count);
    }
    qsort(list, count, sizeof *list, compare_candidates);
    return count;
}

static bool share_net(const panelsim_signal *a, const panelsim_signal *b)
{
    return a->net == b->net && a->width == b->width;
}

/* Moves those that fit the limits to the front. A further name of a net costs no reading. */
static size_t keep_best(candidate *list, size_t count)
{
    enum { MOST_NAMES = 4, MOST_TRIED = 20000 };
    size_t kept = 0;
    int net_bits = 0;
    int bits = 0;
    for (size_t i = 0; i < count && i < MOST_TRIED; i++) {
        const int width = list[i].signal->width;
        int names = 0;
        for (size_t k = 0; k < kept; k++) {
            names += share_net(list[k].signal, list[i].signal);
        }
        if (bits + width <= LIMIT_PROBES &&
            (names ? names < MOST_NAMES : net_bits + width <= LIMIT_NET_BITS)) {
            bits += width;
            net_bits += names ? 0 : width;
            list[kept++] = list[i];
        }
    }
    return kept;
}

static void add_probes(search *state, const candidate *chosen, int least_depth)
{
    const panelsim_signal *signal = chosen->signal;
    const char *words = search_check(state, (void *)split_words(&state->lasting, signal));
    for (int place = 0; words && place < signal->width; place++) {
        const size_t at = state->look.probe_count++;
        const int offset = signal->left < signal->right ? signal->width - 1 - place : place;
        state->probes[at] = (probe){
            signal, chosen->number, offset, place, chosen->depth - least_depth, .words = words};
        size_t reader = 0;
        while (!share_net(state->probes[reader].signal, signal) ||
               state->probes[reader].offset != offset) {
            reader++;
        }
        state->readers[at] = reader;
    }
}

void choose_probes(search *state)
{
    arena *pool = &state->lasting;
    candidate *list = survey_alloc(&state->look, state->look.info->signal_count + 1, sizeof *list);
    state->probes = search_check(state, arena_alloc(pool, LIMIT_PROBES, sizeof *state->probes));
    state->readers = search_check(state, arena_alloc(pool, LIMIT_PROBES, sizeof *state->readers));
    if (state->status) {
        return;
    }
    state->look.probes = state->probes;
    const size_t count = keep_best(list, rank_signals(state, list));
    qsort(list, count, sizeof *list, compare_depths);
    for (size_t i = 0; i < count; i++) {
        add_probes(state, &list[i], list[0].depth);
    }
}
