#include "trace/crossings.h"

#include "core/error.h"

#include <math.h>
#include <stdlib.h>

/* 10 mV apart, from -41 V to 41 V. */
enum { LEVELS = 1 << 13, LEVELS_PER_VOLT = 100 };

int crossings_add(crossing_counter *counter, double volts, panelsim_error *error)
{
    const double place = volts * LEVELS_PER_VOLT + (LEVELS + 1) / 2.0;
    const int level = (int)fmin(fmax(place, 0), LEVELS - 1);
    if (!counter->differences) {
        *counter = (crossing_counter){calloc(LEVELS, sizeof(int64_t)), level, level, level};
        return counter->differences ? 0 : error_no_memory(error);
    }
    const int lower = level < counter->previous ? level : counter->previous;
    const int upper = level + counter->previous - lower;
    counter->differences[lower]++;
    counter->differences[upper]--;
    counter->lowest = lower < counter->lowest ? lower : counter->lowest;
    counter->highest = upper > counter->highest ? upper : counter->highest;
    counter->previous = level;
    return 0;
}

uint64_t crossings_finish(crossing_counter *counter)
{
    int64_t count = 0;
    const int middle = (counter->lowest + counter->highest) / 2;
    for (int level = counter->lowest; counter->differences && level <= middle; level++) {
        count += counter->differences[level];
    }
    free(counter->differences);
    *counter = (crossing_counter){0};
    return (uint64_t)count;
}
