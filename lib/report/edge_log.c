#include "report/edge_log.h"

#include "core/bits.h"
#include "core/machine.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A gap in the clock of over this many periods, and over this long, ends a burst. The clock of a
 * source driver may well rest in blanking. */
enum { BURST_GAP_PERIODS = 100, BURST_GAP_PS = 2000000000 };

uint64_t track_after(const track *of, int64_t time_ps)
{
    uint64_t low = track_oldest(of);
    for (uint64_t high = of->count; low < high;) {
        const uint64_t middle = low + (high - low) / 2;
        if (track_edge(of, middle)->time_ps > time_ps) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

static int driven_bit(const edge_log *log, pin_role role)
{
    return lowest_bit(spec_mask(log->spec, role) & log->logged);
}

/* Among a serial input's roles, each link's lanes follow its clock. */
static void find_lanes(edge_log *log)
{
    int link = -1;
    for (pin_role role = next_role(NO_ROLE); role; role = next_role(role)) {
        if (part_of(role) != spec_input(log->spec) || !role_of(role)->pair) {
            continue;
        }
        const int bit = driven_bit(log, role);
        if (role_of(role)->link_clock && ++link < MAX_LINKS) {
            log->clocks[link].bit = bit;
            link_eyes_start(&log->clocks[link].eyes, bit + 1, log->video.bits_per_clock);
        } else if (bit >= 0 && log->eye_count < MAX_EYES) {
            logged_clock *clock = &log->clocks[link];
            clock->eyes.lanes |= clock->bit >= 0 ? 1U << (bit - clock->bit - 1) : 0;
            log->eyes[log->eye_count++] =
                (lane_eye){.bit = bit, .link = link, .earliest = INFINITY, .latest = -INFINITY};
        }
    }
}

static void read_backlog(void *user);

bool edge_log_start(edge_log *log, const panel_spec *spec, uint64_t driven)
{
    /* The model has folded each pair's legs into its positive one. */
    const uint64_t legs = bit_mask(spec->pair_count, spec->pair_count);
    log->logged = (driven & ~legs) | (driven & legs) >> spec->pair_count;
    log->spec = spec;
    log->video = spec_video(spec) ? *spec_video(spec) : (video_info){0};
    for (int link = 0; link < MAX_LINKS; link++) {
        logged_clock *clock = &log->clocks[link];
        clock->bit = link ? -1 : driven_bit(log, log->video.clock);
        clock->rise_ps = NEVER;
    }
    if (log->video.bits_per_clock) {
        find_lanes(log);
    }
    for (int i = 0; i < TRACK_COUNT; i++) {
        const bool wanted = i < SAMPLE_BITS ? log->logged >> i & 1 : log->video.bits_per_clock > 0;
        log->tracks[i].size = i == log->clocks[0].bit ? CLOCK_RING_EDGES : RING_EDGES;
        log->tracks[i].ring = wanted ? machine_alloc(log->tracks[i].size * sizeof(edge)) : NULL;
        if (wanted && !log->tracks[i].ring) {
            return false;
        }
    }
    log->reader = (errand){.run = read_backlog, .user = log};
    panelsim_sample *samples =
        machine_alloc(COUNT_OF(log->backlogs) * (BACKLOG_SAMPLES + 1) * sizeof *samples);
    for (size_t i = 0; i < COUNT_OF(log->backlogs) && samples; i++) {
        log->backlogs[i].samples = samples + i * (BACKLOG_SAMPLES + 1);
    }
    log->filling = &log->backlogs[0];
    log->reading = &log->backlogs[1];
    log->older = &log->backlogs[2];
    return samples != NULL;
}

static inline uint64_t changes_at(const panelsim_sample *now)
{
    return (now->high ^ now[-1].high) | (now->unknown ^ now[-1].unknown);
}

static inline panelsim_level level_at(const panelsim_sample *now, int bit)
{
    return (panelsim_level)((now->high >> bit & 1) | (now->unknown >> bit & 1) << 1);
}

static void fill_ring(track *to, backlog *from, int which)
{
    if (!to->ring || !(from->changes >> which & 1)) {
        return;
    }
    const panelsim_sample *first = from->samples + 1 + from->taken[which];
    const panelsim_sample *end = from->samples + 1 + from->count;
    /* Ending on an edge, the loop below overwrites each entry that it stores in vain. */
    while (end > first && !(changes_at(end - 1) >> which & 1)) {
        end--;
    }
    const panelsim_sample *now = (uint64_t)(end - first) <= to->size ? first : end;
    for (uint64_t edges = 0; now > first && edges < to->size;) {
        edges += changes_at(--now) >> which & 1;
    }
    edge *const ring = to->ring;
    const uint64_t wrap = to->size - 1;
    uint64_t count = to->count;
    for (; now < end; now++) {
        ring[count & wrap] = (edge){now->time_ps, level_at(now, which)};
        count += changes_at(now) >> which & 1;
    }
    to->count = count;
    from->taken[which] = from->count;
}

static void start_burst(edge_log *log, int64_t time_ps)
{
    if (log->burst_count++ < MAX_BURSTS) {
        log->bursts[log->burst_count - 1] = (burst){time_ps, time_ps};
    }
}

static void end_burst(edge_log *log, int64_t time_ps)
{
    if (log->burst_count > 0 && log->burst_count <= MAX_BURSTS) {
        log->bursts[log->burst_count - 1].to_ps = time_ps;
    }
}

/* Lists the cycles that end at these edges. Only those about as long as the last are folded. */
static size_t follow_edges(edge_log *log, logged_clock *clock, const panelsim_sample *samples,
                           const uint32_t *edges, size_t count, cycle_end *ends)
{
    const int bit = clock->bit;
    const bool is_first = clock == log->clocks;
    const bool folds = !log->eyes_closed;
    track ring = log->tracks[bit];
    int64_t rise_ps = clock->rise_ps;
    int64_t period_ps = clock->period_ps;
    panelsim_level before = level_at(samples - 1, bit);
    size_t cycles = 0;
    for (size_t i = 0; i < count; i++) {
        const int64_t time_ps = samples[edges[i]].time_ps;
        const panelsim_level level = level_at(&samples[edges[i]], bit);
        track_add(&ring, time_ps, level);
        if (level == PANELSIM_HIGH && before == PANELSIM_LOW) {
            const int64_t gap_ps = rise_ps == NEVER ? 0 : time_ps - rise_ps;
            if (is_first && (rise_ps == NEVER ||
                             (gap_ps > BURST_GAP_PS && gap_ps / BURST_GAP_PERIODS > period_ps))) {
                end_burst(log, rise_ps);
                start_burst(log, time_ps);
            }
            const bool steady = llabs(gap_ps - period_ps) <= gap_ps / 4;
            ends[cycles++] = (cycle_end){folds && steady ? gap_ps : 0, edges[i]};
            rise_ps = time_ps;
            period_ps = gap_ps;
        }
        before = level;
    }
    log->tracks[bit] = ring;
    clock->rise_ps = rise_ps;
    clock->period_ps = period_ps;
    return cycles;
}

static void follow_clock(edge_log *log, logged_clock *clock, eye_batch batch)
{
    uint32_t edges[EYE_BATCH];
    cycle_end ends[EYE_BATCH];
    const uint64_t own = bit_mask(clock->bit, 1);
    size_t count = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < batch.count; i++) {
        edges[count] = (uint32_t)i;
        count += (batch.changes[i] & own) != 0;
    }
    batch.ends = ends;
    batch.end_count = follow_edges(log, clock, batch.samples, edges, count, ends);
    if (clock->eyes.lanes) {
        link_eyes_add(&clock->eyes, &batch);
    }
}

static void begin(edge_log *log, const panelsim_sample *first)
{
    for (uint64_t rest = log->logged; rest; rest &= rest - 1) {
        track_add(&log->tracks[lowest_bit(rest)], first->time_ps,
                  level_at(first, lowest_bit(rest)));
    }
    log->filling->samples[0] = *first;
    log->begun = true;
}

static void count_edges(backlog *in, uint64_t bits, const uint64_t *changes, size_t count)
{
    for (; bits; bits &= bits - 1) {
        const int bit = lowest_bit(bits);
        const size_t wanted = in->edges[bit] < RING_EDGES ? count : 0;
        uint64_t edges = 0;
        for (size_t i = 0; i < wanted; i++) {
            edges += changes[i] >> bit & 1;
        }
        in->edges[bit] += edges;
    }
}

static void follow_clocks(edge_log *log, backlog *from)
{
    while (from->followed < from->count) {
        const panelsim_sample *samples = from->samples + 1 + from->followed;
        const size_t left = from->count - from->followed;
        const size_t count = left < EYE_BATCH ? left : EYE_BATCH;
        uint64_t each[EYE_BATCH];
        uint64_t changes = 0;
        for (size_t i = 0; i < count; i++) {
            changes |= each[i] = changes_at(&samples[i]);
        }
        for (size_t i = count; i < 2 * count && i < left; i += 2) {
            __builtin_prefetch(&samples[i], 0, 2); /* another core wrote them */
        }
        for (logged_clock *clock = log->clocks; clock < log->clocks + MAX_LINKS; clock++) {
            if (clock->bit >= 0) {
                follow_clock(log, clock,
                             (eye_batch){.samples = samples, .changes = each, .count = count});
                changes &= ~bit_mask(clock->bit, 1); /* its edges are in its ring already */
            }
        }
        count_edges(from, changes, each, count);
        from->changes |= changes;
        from->followed += count;
    }
}

static void read_backlog(void *user)
{
    edge_log *log = user;
    follow_clocks(log, log->reading);
    for (int bit = 0; bit < SAMPLE_BITS; bit++) {
        if (log->reading->edges[bit] < RING_EDGES) {
            fill_ring(&log->tracks[bit], log->older, bit);
        }
    }
}

static void turn_backlogs(edge_log *log)
{
    errand_wait(&log->reader);
    backlog *full = log->filling;
    log->filling = log->older;
    log->older = log->reading;
    log->reading = full;
    *log->filling = (backlog){.samples = log->filling->samples};
    log->filling->samples[0] = full->samples[full->count];
}

void edge_log_add(edge_log *log, const panelsim_sample *samples, size_t count)
{
    if (count > 0 && !log->begun) {
        begin(log, samples++);
        count--;
    }
    if (log->filling->count + count > BACKLOG_SAMPLES) {
        turn_backlogs(log);
        errand_send(&log->reader);
    }
    memcpy(log->filling->samples + 1 + log->filling->count, samples, count * sizeof *samples);
    log->filling->count += count;
    log->unsettled = true;
}

void edge_log_add_syncs(edge_log *log, uint32_t word, int64_t time_ps)
{
    static const uint32_t syncs[] = {WORD_DE, WORD_VS, WORD_HS};
    for (size_t i = 0; i < COUNT_OF(syncs); i++) {
        track *sync = &log->tracks[TRACK_DE + i];
        const panelsim_level level = word & syncs[i] ? PANELSIM_HIGH : PANELSIM_LOW;
        if (sync->count == 0 || track_edge(sync, sync->count - 1)->level != level) {
            track_add(sync, time_ps, level);
        }
    }
}

static void catch_up(edge_log *log)
{
    errand_wait(&log->reader);
    follow_clocks(log, log->filling);
}

void edge_log_close_eyes(edge_log *log, bool closed)
{
    if (closed != log->eyes_closed) {
        catch_up(log);
        log->eyes_closed = closed;
    }
}

const track *edge_log_track(edge_log *log, int which)
{
    if (which < SAMPLE_BITS) {
        catch_up(log);
        fill_ring(&log->tracks[which], log->reading, which);
        fill_ring(&log->tracks[which], log->filling, which);
    }
    return &log->tracks[which];
}

void edge_log_settle(edge_log *log)
{
    if (!log->unsettled) {
        return;
    }
    log->unsettled = false;
    errand_close(&log->reader);
    for (int bit = 0; bit < SAMPLE_BITS; bit++) {
        (void)edge_log_track(log, bit);
    }
    end_burst(log, log->clocks[0].rise_ps);
    for (lane_eye *eye = log->eyes; eye < log->eyes + log->eye_count; eye++) {
        link_eyes_read(&log->clocks[eye->link].eyes, eye);
    }
}

void edge_log_release(edge_log *log)
{
    errand_close(&log->reader);
    for (size_t i = 0; i < TRACK_COUNT; i++) {
        free(log->tracks[i].ring);
    }
    free(log->backlogs[0].samples);
}
