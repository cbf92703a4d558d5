/* The rounds of a search. */
#include "search/search.h"

#include "core/units.h"

#include <stdlib.h>
#include <string.h>

/* How far each round goes: in changes of the probes that it follows, and in bytes of the file. */
static const struct {
    size_t samples;
    uint64_t bytes;
} rounds[] = {{150000, UINT64_C(32) << 20},
              {600000, UINT64_C(256) << 20},
              {2000000, UINT64_C(1) << 30},
              {4000000, UINT64_C(1) << 30}};

#define SCAN_BYTES (UINT64_C(4) << 30)

/* Drops the weak readings, and puts the best first. Of equals, the first that was offered wins. */
static void sort_readings(search *state)
{
    reading *sorted = NULL;
    for (reading *found = state->readings, *next = NULL; found; found = next) {
        next = found->next;
        reading **place = &sorted;
        while (*place && (*place)->score > found->score) {
            place = &(*place)->next;
        }
        if (found->score >= SCORE_LEAST) {
            found->next = *place;
            *place = found;
        }
    }
    state->readings = sorted;
}

static void ask_interfaces(search *state)
{
    const panel_spec *given = state->look.given;
    arena_release(&state->round);
    state->readings = NULL;
    state->remarks = NULL;
    tape_limit(state->request.tape, SCAN_BYTES);
    for (part_id part = 0; part < PART_COUNT && !state->status; part++) {
        if (diagnoses_of(part)->recognise &&
            (!given || part == spec_input(given) || part == given->controller)) {
            diagnoses_of(part)->recognise(&state->look);
        }
    }
    sort_readings(state);
}

int search_run(search *state, const search_request *request, panelsim_error *error)
{
    state->request = *request;
    state->header =
        panelsim_trace_open(request->paths, request->path_count, &request->options, error);
    if (!state->header) {
        return error->code;
    }
    survey *look = &state->look;
    look->info = panelsim_trace_get_info(state->header);
    look->resolution_ps = look->info->sample_period_ps;
    look->row_ps = request->row_ps;
    look->given = request->given;
    look->as_named = look->given && strncmp(look->given->info.name, "generic-", 8) != 0;
    choose_probes(state);
    for (size_t i = 0; !state->status && !look->last_round; i++) {
        tape_limit(request->tape, rounds[i].bytes);
        look->last_round = !follow_probes(state, rounds[i].samples) || i + 1 == COUNT_OF(rounds) ||
                           (rounds[i + 1].bytes == rounds[i].bytes && !state->wants_samples);
        ask_interfaces(state);
        if (state->readings && state->readings->score >= SCORE_SURE) {
            break;
        }
    }
    tape_limit(request->tape, 0);
    if (state->status) {
        *error = state->error;
    }
    return state->status;
}

void search_release(search *state)
{
    for (size_t i = 0; i < state->look.probe_count; i++) {
        if (state->readers[i] == i) {
            free((void *)state->probes[i].edges);
        }
    }
    panelsim_trace_close(state->header);
    arena_release(&state->lasting);
    arena_release(&state->round);
    free(state->samples);
}

void search_describe(const search *state, panelsim_error *error)
{
    const survey *look = &state->look;
    const probe *clock = NULL;
    size_t busy = 0;
    size_t counted = SIZE_MAX;
    for (const probe *bit = look->probes; bit < look->probes + look->probe_count; bit++) {
        if (bit->edge_count > 1 && bit->number != counted) {
            counted = bit->number;
            busy++;
        }
        if (bit->regular && bit->edge_count > 16 && (!clock || bit->period_ps < clock->period_ps)) {
            clock = bit;
        }
    }
    const size_t count = look->info->signal_count;
    error_append(error, "\nit has %zu signal%s; in the part that was searched, %zu of them pulse%s",
                 count, count == 1 ? "" : "s", busy, busy == 1 ? "s" : "");
    if (clock && look->info->has_time_base) {
        error_append(error, ", and the fastest steady one is %.80s, at %s", clock->signal->name,
                     format_quantity(1e12 / clock->period_ps, DIMENSION_FREQUENCY, 4).text);
    }
    size_t in_volts = 0;
    for (size_t i = 0; i < count; i++) {
        in_volts += panelsim_trace_get_signal(state->header, i)->analog;
    }
    if (in_volts) {
        error_append(error,
                     "\n%zu %s in volts, which the search does not read; bind such signals "
                     "with --panel and --map",
                     in_volts, in_volts == 1 ? "is" : "are");
    }
    if (state->remarks) {
        error_append(error, "\n%s", state->remarks);
    }
    const char *before = "\nthe search knows ";
    for (part_id part = 0; part < PART_COUNT; part++) {
        if (diagnoses_of(part)->recognises) {
            error_append(error, "%s%s", before, diagnoses_of(part)->recognises);
            before = "; ";
        }
    }
}
