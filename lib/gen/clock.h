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
} video_clock;

static inline double clock_period(const video_clock *clock)
{
    return (double)clock->span_ps / (double)clock->cycles;
}

int64_t clock_rise(const video_clock *clock, int64_t cycle);
/* How long the cycle takes, not counting a pause at its end. */
int64_t clock_busy_time(const video_clock *clock, int64_t cycle, int64_t period_ps);
/* The fall of a square clock. */
int64_t clock_fall(const video_clock *clock, int64_t cycle);
/* Modulates the period by `depth` (a fraction) either way, every `count` cycles. */
bool clock_spread(video_clock *clock, double depth, int64_t count);

#endif
