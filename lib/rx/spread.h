/* Finds spread spectrum in a stretch of a clock. */
#ifndef RX_SPREAD_H
#define RX_SPREAD_H

#include <panelsim/types.h>

enum { SPREAD_MEAN_CYCLES = 16, MAX_SWEEPS = 2048 };

typedef struct {
    int64_t shortest, longest; /* of any SPREAD_MEAN_CYCLES cycles in a row; 0 if there are fewer */
    bool periodic;             /* and deep enough to count; the rest is valid only then */
    double period_ps, period_doubt_ps;
    size_t sweep_count;
    size_t sweeps[MAX_SWEEPS]; /* the rises at which a period of the modulation starts */
} spread;

/* `resolution` is the sample period of a capture. If the stretch is `all_there_is` of the clock,
 * one period of a modulation is enough. */
void spread_find(spread *found, const int64_t *rises, size_t count, double resolution,
                 bool all_there_is);

#endif
