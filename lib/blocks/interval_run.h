/* Intervals of a capture that lie back to back. Each is known only to within the sample period, but
 * so is the sum of any number of them: a mean that is outside proves that one of them was. */
#ifndef BLOCKS_INTERVAL_RUN_H
#define BLOCKS_INTERVAL_RUN_H

#include "check/measure.h"

/* Of the runs that end with the last interval, the one whose sum lies farthest past its limits. */
typedef struct {
    double excess, start_noise;
    int64_t count;
    measure *worst; /* of the interval that was farthest out, which gets the blame */
    double worst_excess;
} outlying_run;

typedef struct {
    outlying_run too_short, too_long;
} interval_run;

/* The next interval does not begin where the last one ended. */
static inline void run_break(interval_run *run)
{
    run->too_short.count = run->too_long.count = 0;
}

/* Takes an interval that `m` has observed, and adds a violation once a mean proves one. The
 * intervals may be of several measures, as the two halves of a clock's cycle are. For a measure of
 * frequency, the value is the period. */
void run_add(interval_run *run, measure *m, double value, double uncertainty, int64_t time_ps,
             int pin);

#endif
