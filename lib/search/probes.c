/* Reads the probes' edges, 64 probes to a pass over the trace, and measures their shapes. */
#include "search/search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Of one scan, for a file whose bytes are not counted. */
enum { LIMIT_SCAN_SAMPLES = 64 << 20 };

/* True if the trace was read to its end. */
static bool scan(search *state, const probe *const *bits, size_t count, survey_taker *take,
                 void *user)
{
    const search_request *request = &state->request;
    panelsim_tap taps[SAMPLE_BITS];
    size_t tap_count = 0;
    for (size_t i = 0; i < count && i < SAMPLE_BITS; i++) {
        panelsim_tap *last = tap_count ? &taps[tap_count - 1] : NULL;
        if (bits[i] && last && last->signal == bits[i]->number &&
            last->offset + last->width == bits[i]->offset && last->bit + last->width == (int)i) {
            last->width++;
        } else if (bits[i]) {
            taps[tap_count++] = (panelsim_tap){bits[i]->number, bits[i]->offset, 1, (int)i};
        }
    }
    if (state->status) {
        return false;
    }
    panelsim_trace *trace =
        panelsim_trace_open(request->paths, request->path_count, &request->options, &state->error);
    state->status =
        trace ? panelsim_trace_select(trace, taps, tap_count, &state->error) : state->error.code;
    bool ended = false;
    for (size_t seen = 0; !state->status && !ended && seen < LIMIT_SCAN_SAMPLES;) {
        panelsim_batch batch;
        state->status = panelsim_trace_read(trace, &batch, &state->error);
        ended = !batch.sample_count;
        seen += batch.sample_count;
        size_t early = 0;
        while (early + 1 < batch.sample_count &&
               batch.samples[early + 1].time_ps <= request->from_ps) {
            early++;
        }
        if (!ended && batch.samples[batch.sample_count - 1].time_ps >= request->from_ps &&
            !take(user, batch.samples + early, batch.sample_count - early)) {
            break;
        }
    }
    if (trace && state->look.resolution_ps == 0) {
        state->look.resolution_ps = panelsim_trace_get_info(trace)->sample_period_ps;
    }
    panelsim_trace_close(trace);
    return ended;
}

void survey_scan(survey *look, const probe *const *bits, size_t count, survey_taker *take,
                 void *user)
{
    (void)scan(search_of(look), bits, count, take, user);
}

typedef struct {
    panelsim_sample *samples;
    size_t count, most;
    int64_t from_ps;
} collector;

static bool collect(void *user, const panelsim_sample *samples, size_t count)
{
    collector *kept = user;
    for (size_t i = 0; i < count && kept->count < kept->most; i++) {
        if (samples[i].time_ps >= kept->from_ps) {
            kept->samples[kept->count++] = samples[i];
        }
    }
    return kept->count < kept->most;
}

stretch survey_read(survey *look, const probe *const *bits, size_t count, int64_t from_ps,
                    size_t most)
{
    search *state = search_of(look);
    if (!array_reserve(&state->samples, &state->sample_capacity, most + 1,
                       sizeof *state->samples)) {
        (void)search_check(state, NULL);
        return (stretch){0};
    }
    collector kept = {state->samples, 0, most, from_ps};
    survey_scan(look, bits, count, collect, &kept);
    return (stretch){kept.samples, kept.count};
}

size_t probe_edges_before(const probe *bit, int64_t time_ps)
{
    size_t low = 0;
    for (size_t high = bit->edge_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (bit->edges[middle] < time_ps) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

bool probe_level_before(const probe *bit, int64_t time_ps)
{
    return bit->first_level != (probe_edges_before(bit, time_ps) % 2 == 1);
}

typedef struct {
    probe *bits[SAMPLE_BITS];
    size_t count, samples_left;
    uint64_t open, known, levels;
    int64_t newest_ps;
} pass;

static bool take_edges(void *user, const panelsim_sample *samples, size_t count)
{
    pass *run = user;
    for (size_t i = 0; i < count && run->open && run->samples_left; i++, run->samples_left--) {
        const uint64_t valid = run->open & ~samples[i].unknown;
        for (uint64_t left = valid & (~run->known | (samples[i].high ^ run->levels)); left;
             left &= left - 1) {
            const int at = lowest_bit(left);
            probe *bit = run->bits[at];
            if (!bit->known) {
                bit->known = true;
                bit->known_ps = samples[i].time_ps;
                bit->first_level = samples[i].high >> at & 1;
                continue;
            }
            ((int64_t *)bit->edges)[bit->edge_count++] = samples[i].time_ps;
            run->open &= ~((uint64_t)(bit->edge_count == PROBE_EDGES) << at);
        }
        run->known |= valid;
        run->levels = (run->levels & ~valid) | (samples[i].high & valid);
        run->newest_ps = samples[i].time_ps;
    }
    return run->open && run->samples_left;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

/* Of the times from a rise, or from any edge, to the edge `span` later. */
static double median_span(const probe *bit, size_t span, bool from_rise)
{
    enum { MOST = 255 };
    int64_t spans[MOST];
    size_t count = 0;
    /* From the end, since a design's first edges are those of its reset. */
    const size_t step = bit->edge_count > 4 * (size_t)MOST ? 3 : 1;
    for (size_t i = bit->edge_count; i > span && count<MOST; i -= i> step ? step : i) {
        if (!from_rise || probe_level_after(bit, i - 1 - span)) {
            spans[count++] = bit->edges[i - 1] - bit->edges[i - 1 - span];
        }
    }
    qsort(spans, count, sizeof *spans, compare_times);
    const int64_t median = count ? spans[count / 2] : 0;
    return (double)median;
}

static void measure_shape(probe *bit, double resolution_ps)
{
    bit->period_ps = median_span(bit, 2, false);
    bit->high_ps = median_span(bit, 1, true);
    const double slack =
        fmax(0.03 * bit->period_ps, fmin(1.01 * resolution_ps, bit->period_ps / 2));
    double sum = 0;
    size_t near = 0;
    for (size_t i = 2; i < bit->edge_count; i++) {
        const double period = (double)(bit->edges[i] - bit->edges[i - 2]);
        if (fabs(period - bit->period_ps) <= slack) {
            sum += period;
            near++;
        }
    }
    bit->regular = near && near * 10 >= (bit->edge_count - 2) * 8;
    bit->period_ps = bit->regular ? sum / (double)near : bit->period_ps;
}

/* More edges of an address or of data would tell nothing new, and a chip has hundreds of them. */
static bool is_plain_data(const probe *bit)
{
    enum { WIDEST_PORT = 12, ENOUGH_EDGES = 32 };
    return bit->signal->width > WIDEST_PORT && bit->edge_count >= ENOUGH_EDGES && !bit->regular;
}

static void run_pass(search *state, pass *run, size_t most_samples)
{
    run->samples_left = most_samples;
    run->open = bit_mask(0, (int)run->count);
    const bool ended = scan(state, (const probe *const *)run->bits, run->count, take_edges, run) &&
                       !tape_limit_reached(state->request.tape);
    state->wants_samples |= !run->samples_left;
    for (size_t i = 0; i < run->count; i++) {
        probe *bit = run->bits[i];
        const bool full = bit->edge_count == PROBE_EDGES;
        bit->seen_ps = full ? bit->edges[PROBE_EDGES - 1] : ended ? INT64_MAX : run->newest_ps;
        measure_shape(bit, state->look.resolution_ps);
        bit->finished = full || ended || is_plain_data(bit);
    }
    *run = (pass){0};
}

/* As far as both were seen. The two legs of a pair may part at the start, as one is set first. */
static bool share_edges(const probe *a, const probe *b, bool *inverted)
{
    if (!a->edge_count || !b->edge_count) {
        return false;
    }
    const size_t skip_a = a->edge_count > 8 && b->edge_count > 8 ? 2 : 0;
    const size_t skip_b = skip_a ? probe_edges_before(b, a->edges[skip_a]) : 0;
    const int64_t until_ps = a->seen_ps < b->seen_ps ? a->seen_ps : b->seen_ps;
    if (skip_b > 4 || b->edges[skip_b] != a->edges[skip_a]) {
        return false;
    }
    const size_t count = probe_edges_before(a, until_ps);
    *inverted = probe_level_after(a, skip_a) != probe_level_after(b, skip_b);
    return count > skip_a && count - skip_a + skip_b == probe_edges_before(b, until_ps) &&
           memcmp(a->edges + skip_a, b->edges + skip_b, (count - skip_a) * sizeof *a->edges) == 0;
}

static void find_copies(search *state)
{
    probe *const end = state->probes + state->look.probe_count;
    for (probe *bit = state->probes; bit < end; bit++) {
        const probe *reader = &state->probes[state->readers[bit - state->probes]];
        const probe name = *bit;
        *bit = *reader;
        bit->signal = name.signal;
        bit->number = name.number;
        bit->place = name.place;
        bit->depth = name.depth;
        bit->words = name.words;
        if (reader != bit) {
            continue;
        }
        bit->original = bit;
        bit->opposite = NULL;
        for (const probe *other = end; other-- > state->probes;) {
            bool inverted = false;
            if (other != bit && share_edges(bit, other, &inverted)) {
                bit->opposite = inverted ? other : bit->opposite;
                bit->original = !inverted && other < bit ? other : bit->original;
            }
        }
    }
}

bool follow_probes(search *state, size_t most_samples)
{
    const size_t count = state->look.probe_count;
    pass run = {0};
    state->wants_samples = false;
    for (size_t i = 0; i < count && !state->status; i++) {
        probe *bit = &state->probes[i];
        if (state->readers[i] != i) {
            bit->edge_count = 0;
        } else if (!bit->finished) {
            if (!bit->edges) {
                bit->edges = search_check(state, malloc(PROBE_EDGES * sizeof *bit->edges));
            }
            bit->edge_count = 0;
            bit->known = false;
            run.bits[run.count++] = bit;
        }
        if (run.count == SAMPLE_BITS || (run.count && i + 1 == count)) {
            run_pass(state, &run, most_samples);
        }
    }
    if (state->status) {
        return false;
    }
    find_copies(state);
    for (size_t i = 0; i < count; i++) {
        if (state->readers[i] == i && !state->probes[i].finished) {
            return true;
        }
    }
    return false;
}
