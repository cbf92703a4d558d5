/* The video clock, as the time of each rise by its number. */
#ifndef GEN_CLOCK_H
#define GEN_CLOCK_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int64_t origin_ps;       /* rise 0 */
    int64_t span_ps, cycles; /* the mean period is their ratio */
    int64_t zigzag_ps;       /* each period differs from the last by this */
    int64_t jitter_ps;
    uint64_t seed;
    int64_t *wander_ps; /* how far spread spectrum moves each rise of one modulation period */
    int64_t wander_count;
    int64_t odd_cycle, odd_extra_ps; /* one cycle is longer by this */
    int64_t drift_ps;                /* and all after it by this */
    bool even;                       /* every period is `span_ps` */
} video_clock;

static inline double clock_period(const video_clock *clock)
{
    return (double)clock->span_ps / (double)clock->cycles;
}

int64_t clock_uneven_rise(const video_clock *clock, int64_t cycle);

static inline int64_t clock_rise(const video_clock *clock, int64_t cycle)
{
    return clock->even ? clock->origin_ps + cycle * clock->span_ps
                       : clock_uneven_rise(clock, cycle);
}

/* How long the cycle takes, not counting a pause at its end. */
static inline int64_t clock_busy_time(const video_clock *clock, int64_t cycle, int64_t period_ps)
{
    const bool pauses = cycle == clock->odd_cycle && clock->odd_extra_ps > period_ps / 2;
    return pauses ? period_ps - clock->odd_extra_ps : period_ps;
}

/* The fall of a square clock. */
static inline int64_t clock_fall(const video_clock *clock, int64_t cycle)
{
    const int64_t rise = clock_rise(clock, cycle);
    return rise + clock_busy_time(clock, cycle, clock_rise(clock, cycle + 1) - rise) / 2;
}

/* Modulates the period by `depth` (a fraction) either way, every `count` cycles. */
bool clock_spread(video_clock *clock, double depth, int64_t count);

#endif
