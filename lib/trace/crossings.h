/* Counts an analog channel's changes. Noise moves nearly every sample, so a change is a crossing
 * of the middle of the channel's range. That level is known only at the end, so the crossings of
 * every level are counted. */
#ifndef TRACE_CROSSINGS_H
#define TRACE_CROSSINGS_H

#include <panelsim/types.h>

/* A zeroed counter has seen nothing. */
typedef struct {
    int64_t *differences; /* at each level, its crossings less those of the level below */
    int previous, lowest, highest;
} crossing_counter;

int crossings_add(crossing_counter *counter, double volts, panelsim_error *error);
/* Gives the count, and frees what the counter holds. */
uint64_t crossings_finish(crossing_counter *counter);

#endif
