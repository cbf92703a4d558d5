/* A video clock that has no level. A transmitter that is switched off leaves it so, but then its
 * data stops too: if that goes on, the clock is lost, and that breaks input.unknown. */
#ifndef BLOCKS_LOST_CLOCK_H
#define BLOCKS_LOST_CLOCK_H

#include "blocks/clock_monitor.h"

typedef struct {
    uint64_t data;    /* the other video pins */
    int64_t since_ps; /* the loss that the rest is about */
    uint64_t high, moved;
    bool reported;
} lost_clock;

void lost_clock_start(lost_clock *lost, const clock_monitor *clock);
/* Takes a sample in which the clock has no level, and has had none since that time. */
__attribute__((cold)) void lost_clock_take(lost_clock *lost, const clock_monitor *clock,
                                           int64_t since_ps, const panelsim_sample *sample);
/* The trace ends with a pair's clock unknown since that time. X needs no data to be a fault. */
void lost_clock_trace_ends(const lost_clock *lost, const clock_monitor *clock, int64_t since_ps,
                           int64_t time_ps);

#endif
