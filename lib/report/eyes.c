#include "report/eyes.h"

#include "core/cpu.h"

#include <math.h>
#include <string.h>

#define QUICK static inline __attribute__((always_inline))

/* Up to 16 bits fit in what is left of 31. */
enum { PHASE_BITS = 27 };

/* For each sample, when its cycle ends and how long it lasts. */
typedef struct {
    uint32_t ends[EYE_ROOM], periods[EYE_ROOM];
} cycle_table;

void link_eyes_start(link_eyes *link, int first_lane, int bits_per_clock)
{
    link->first_lane = first_lane;
    link->bits_per_clock = bits_per_clock;
    link->use_avx2 = cpu_may_use_avx2();
    for (int lane = 0; lane < LINK_LANES; lane++) {
        link->earliest[lane] = INT32_MAX;
        link->latest[lane] = INT32_MIN;
    }
}

QUICK void append_samples(link_eyes *restrict link, const eye_batch *batch)
{
    const eye_batch from = *batch;
    const size_t first = link->waiting;
    const int shift = link->first_lane;
    const uint32_t lanes = link->lanes;
    for (size_t i = 0; i < from.count; i++) {
        link->times[first + i] = (uint32_t)from.samples[i].time_ps;
        link->sets[first + i] = (uint32_t)(from.changes[i] >> shift) & lanes;
    }
}

/* Returns how many samples lie in cycles that have ended. */
QUICK size_t list_cycles(link_eyes *restrict link, const eye_batch *batch, cycle_table *restrict of)
{
    size_t first = 0;
    for (const cycle_end *cycle = batch->ends; cycle < batch->ends + batch->end_count; cycle++) {
        const size_t end = link->waiting + cycle->sample;
        const bool counts =
            cycle->period_ps > 0 && cycle->period_ps <= INT32_MAX && end - first < CYCLE_SAMPLES;
        const uint32_t end_ps = link->times[end];
        const uint32_t period = counts ? (uint32_t)cycle->period_ps : 1;
        for (size_t at = first; at < end; at += EYE_STEP) {
            for (size_t i = 0; i < EYE_STEP; i++) {
                of->ends[at + i] = end_ps;
                of->periods[at + i] = period;
            }
        }
        for (size_t at = first; !counts && at < end; at++) {
            link->times[at] = end_ps;
            link->sets[at] = 0;
        }
        first = end;
    }
    return first;
}

QUICK void widen_eye(link_eyes *restrict link, int lane, const int32_t *phases, size_t count)
{
    int32_t earliest = link->earliest[lane];
    int32_t latest = link->latest[lane];
    for (size_t i = 0; i < count; i++) {
        const int32_t own = -(int32_t)(link->sets[i] >> lane & 1);
        const int32_t early = (phases[i] & own) | (INT32_MAX & ~own);
        const int32_t late = (phases[i] & own) | (INT32_MIN & ~own);
        earliest = early < earliest ? early : earliest;
        latest = late > latest ? late : latest;
    }
    link->earliest[lane] = earliest;
    link->latest[lane] = latest;
}

QUICK void fold(link_eyes *restrict link, const cycle_table *restrict of, size_t count)
{
    int32_t phases[EYE_ROOM];
    uint32_t places[EYE_ROOM];
    const float whole_cycle = (float)(link->bits_per_clock << PHASE_BITS);
    for (size_t i = 0; i < count; i++) {
        const int32_t offset = (int32_t)(link->times[i] - of->ends[i] + of->periods[i]);
        const float bits = (float)offset * whole_cycle / (float)(int32_t)of->periods[i];
        /* Shifting the whole bits out leaves the phase. */
        const uint32_t phase = (uint32_t)(int32_t)bits << (32 - PHASE_BITS);
        phases[i] = (int32_t)phase;
        places[i] = link->sets[i] * EYE_BINS + (((phase >> 8 ^ 1U << 23) * EYE_BINS) >> 24);
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        link->bins[places[i]]++;
    }
    for (int lane = 0; link->lanes >> lane; lane++) {
        widen_eye(link, lane, phases, count);
    }
}

QUICK void add_batch(link_eyes *link, const eye_batch *batch)
{
    cycle_table cycles;
    append_samples(link, batch);
    const size_t ended = list_cycles(link, batch, &cycles);
    fold(link, &cycles, ended);
    /* More wait only for a clock that has stopped, and such a cycle is not folded. */
    const size_t left = link->waiting + batch->count - ended;
    link->waiting = left < CYCLE_SAMPLES ? left : CYCLE_SAMPLES;
    if (ended) {
        memmove(link->times, link->times + ended, link->waiting * sizeof *link->times);
        memmove(link->sets, link->sets + ended, link->waiting * sizeof *link->sets);
    }
}

WITH_AVX2 static void add_batch_avx2(link_eyes *link, const eye_batch *batch)
{
    add_batch(link, batch);
}

void link_eyes_add(link_eyes *link, const eye_batch *batch)
{
    if (link->use_avx2) {
        add_batch_avx2(link, batch);
    } else {
        add_batch(link, batch);
    }
}

void link_eyes_read(const link_eyes *link, lane_eye *eye)
{
    const int lane = eye->bit - link->first_lane;
    const bool has_edges = link->lanes && link->earliest[lane] <= link->latest[lane];
    eye->earliest = has_edges ? link->earliest[lane] / 0x1p32 : INFINITY;
    eye->latest = has_edges ? link->latest[lane] / 0x1p32 : -INFINITY;
    memset(eye->bins, 0, sizeof eye->bins);
    for (size_t set = 0; set < LANE_SETS && has_edges; set++) {
        for (size_t i = 0; i < EYE_BINS && set >> lane & 1; i++) {
            eye->bins[i] += link->bins[set * EYE_BINS + i];
        }
    }
}
