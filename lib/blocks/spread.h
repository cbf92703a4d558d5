/* Finds spread spectrum in a stretch of a clock. */
#ifndef BLOCKS_SPREAD_H
#define BLOCKS_SPREAD_H

#include <panelsim/types.h>

enum { MAX_SWEEPS = 2048, LEAST_SWEEP_CYCLES = 33 };

/* The times of a clock's rises, or of every `stride`th. */
typedef struct {
    const int64_t *at;
    size_t count, stride;
} rise_times;

/* The shortest and the longest time that some number of intervals in a row took. */
typedef struct {
    int64_t shortest, longest;
    size_t shortest_end, longest_end;
} span_range;

/* Of the spans of `length` intervals that start at every `step`th rise. There must be one. */
span_range spans_of(rise_times rises, size_t length, size_t step);

/* Within `slack` of a limit, an estimate is on it, as times are rounded to picoseconds. */
typedef struct {
    double value, slack, uncertainty;
} estimate;

typedef struct {
    estimate depth;         /* in % */
    estimate rate, fastest; /* of the modulation, and of its shortest period */
    bool suspected;         /* where none is found: something repeats, too faintly to be measured */
    size_t sweep_count;
    size_t sweeps[MAX_SWEEPS]; /* the rises at which a period of the modulation starts */
} spread;

/* False if the frequency does not keep swinging. `resolution` is the sample period of a capture.
 * If the stretch is `all_there_is` of the clock, one period of a modulation is enough. */
bool spread_find(spread *found, rise_times rises, double resolution, bool all_there_is);

#endif
