#include "gen/timeline.h"

#include "core/bits.h"
#include "gen/random.h"

#include <stdlib.h>
#include <string.h>

void timeline_add(timeline *line, track_id which, change next)
{
    track *queue = &line->tracks[which];
    if (!array_reserve(&queue->items, &queue->capacity, queue->count + 1, sizeof next)) {
        line->out_of_memory = true;
        return;
    }
    size_t at = queue->count++;
    for (; at > queue->next && queue->items[at - 1].time_ps > next.time_ps; at--) {
        queue->items[at] = queue->items[at - 1];
    }
    queue->items[at] = next;
}

void timeline_put_shifted(timeline *line, track_id which, int64_t time_ps, uint64_t mask,
                          uint64_t high)
{
    if (mask & ~line->shifted) {
        timeline_add(line, which, (change){time_ps, mask & ~line->shifted, .high = high});
    }
    uint64_t moving = (high ^ line->last_put) & mask & line->shifted;
    line->last_put ^= moving;
    for (; moving; moving &= moving - 1) {
        const int bit = lowest_bit(moving);
        int64_t delay = line->delays[bit][high >> bit & 1];
        if (line->jittered >> bit & 1) {
            delay += random_shift(~line->seed, line->edges++, line->jitter_ps);
        }
        const int64_t when = time_ps > 0 ? time_ps + delay : time_ps;
        timeline_add(line, which, (change){when, bit_mask(bit, 1), .high = high});
    }
}

void timeline_level(timeline *line, track_id which, change_kind kind, int64_t time_ps,
                    uint64_t mask, panelsim_level level)
{
    timeline_add(line, which, (change){time_ps, mask, level & 1 ? mask : 0, kind, level >> 1});
}

int64_t timeline_lead(const timeline *line)
{
    int64_t earliest = 0;
    for (uint64_t pins = line->shifted; pins; pins &= pins - 1) {
        const int64_t *delays = line->delays[lowest_bit(pins)];
        earliest = delays[0] < earliest ? delays[0] : earliest;
        earliest = delays[1] < earliest ? delays[1] : earliest;
    }
    return line->jitter_ps - earliest;
}

static inline void set_levels(panelsim_sample *state, const change *next)
{
    state->high ^= (state->high ^ next->high) & next->mask;
    state->unknown = next->unknown ? state->unknown | next->mask : state->unknown & ~next->mask;
}

static void apply(timeline *line, const change *next)
{
    switch (next->kind) {
    case CHANGE_DRIVE:
        set_levels(&line->driven, next);
        break;
    case CHANGE_FORCE:
        set_levels(&line->forced, next);
        line->forced_mask |= next->mask;
        break;
    case CHANGE_RELEASE:
        line->forced_mask &= ~next->mask;
        break;
    case CHANGE_MUTE:
        line->muted = next->mask;
        break;
    }
}

/* What overrides the driven levels, and adds the negative legs. */
typedef struct {
    uint64_t passed, forced_high, unknown;
    uint64_t unknown_pairs, live_pairs, pins;
    int pair_count;
} wiring;

static wiring wiring_of(const timeline *line)
{
    const uint64_t forced = line->forced_mask;
    const uint64_t passed = ~forced & ~line->muted;
    const uint64_t unknown = (line->driven.unknown & passed) | (line->forced.unknown & forced);
    const uint64_t pairs = bit_mask(0, line->pair_count);
    return (wiring){.passed = passed,
                    .forced_high = line->forced.high & forced,
                    .unknown = (unknown | (unknown & pairs) << line->pair_count) & line->pins,
                    .unknown_pairs = unknown & pairs,
                    .live_pairs = pairs & ~line->muted,
                    .pins = line->pins,
                    .pair_count = line->pair_count};
}

static inline uint64_t on_the_wires(const wiring *wires, uint64_t driven)
{
    const uint64_t high = (driven & wires->passed) | wires->forced_high;
    const uint64_t negatives = ~(high ^ wires->unknown_pairs) & wires->live_pairs;
    return (high | negatives << wires->pair_count) & wires->pins;
}

static int flush(timeline *line, panelsim_error *error)
{
    const size_t count = line->batch_count;
    line->batch_count = 0;
    return count ? line->sink.samples(line->sink.user, line->batch, count, error) : 0;
}

/* Settings that contradict each other can put a change after its time has been handed on. */
static inline int64_t no_earlier(int64_t time_ps, int64_t sent_ps)
{
    return time_ps > sent_ps ? time_ps : sent_ps;
}

static int send_state(timeline *line, int64_t time_ps, panelsim_error *error)
{
    const wiring wires = wiring_of(line);
    const panelsim_sample now = {no_earlier(time_ps, line->last_sent.time_ps),
                                 on_the_wires(&wires, line->driven.high), wires.unknown};
    if (line->begun && now.high == line->last_sent.high && now.unknown == line->last_sent.unknown) {
        return 0;
    }
    line->begun = true;
    line->last_sent = line->batch[line->batch_count++] = now;
    return line->batch_count == TIMELINE_BATCH ? flush(line, error) : 0;
}

static int64_t next_time(const track *queue)
{
    return queue->next < queue->count ? queue->items[queue->next].time_ps : INT64_MAX;
}

/* The clocked track, which holds nearly all changes, while no other has one. */
static int drain_clocked(timeline *line, int64_t before_ps, panelsim_error *error)
{
    track *queue = &line->tracks[TRACK_CLOCKED];
    const wiring wires = wiring_of(line);
    int status = 0;
    while (!status && next_time(queue) < before_ps) {
        const change *next = queue->items + queue->next;
        const change *const end = queue->items + queue->count;
        uint64_t driven = line->driven.high;
        panelsim_sample sent = line->last_sent;
        size_t count = line->batch_count;
        for (; next < end && next->time_ps < before_ps && count < TIMELINE_BATCH; next++) {
            driven ^= (driven ^ next->high) & next->mask;
            const uint64_t high = on_the_wires(&wires, driven);
            if (high != sent.high && (next + 1 == end || next[1].time_ps > next->time_ps)) {
                sent.time_ps = no_earlier(next->time_ps, sent.time_ps);
                sent.high = high;
                line->batch[count++] = (panelsim_sample){sent.time_ps, high, sent.unknown};
            }
        }
        queue->next = (size_t)(next - queue->items);
        line->driven.high = driven;
        line->last_sent = sent;
        line->batch_count = count;
        status = count == TIMELINE_BATCH ? flush(line, error) : 0;
    }
    return status;
}

static int drain_instant(timeline *line, int64_t time_ps, panelsim_error *error)
{
    for (track *queue = line->tracks; queue < line->tracks + TRACK_COUNT; queue++) {
        while (next_time(queue) <= time_ps) {
            apply(line, &queue->items[queue->next++]);
        }
    }
    return send_state(line, time_ps, error);
}

int timeline_drain(timeline *line, int64_t before_ps, panelsim_error *error)
{
    if (line->out_of_memory) {
        return error_no_memory(error);
    }
    if (before_ps <= 0) {
        return 0;
    }
    int status = line->begun ? 0 : drain_instant(line, 0, error);
    for (int64_t until = 0; until < before_ps && !status;) {
        until = before_ps;
        for (track_id which = TRACK_CLOCKED + 1; which < TRACK_COUNT; which++) {
            const int64_t time = next_time(&line->tracks[which]);
            until = time < until ? time : until;
        }
        status = drain_clocked(line, until, error);
        if (!status && until < before_ps) {
            status = drain_instant(line, until, error);
        }
    }
    for (track *queue = line->tracks; queue < line->tracks + TRACK_COUNT; queue++) {
        if (queue->next > queue->count / 2) {
            queue->count -= queue->next;
            memmove(queue->items, queue->items + queue->next, queue->count * sizeof(change));
            queue->next = 0;
        }
    }
    return status ? status : flush(line, error);
}

void timeline_release(timeline *line)
{
    for (size_t i = 0; i < TRACK_COUNT; i++) {
        free(line->tracks[i].items);
    }
}
