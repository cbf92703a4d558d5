/* Finds the samples at which chosen bits change, skipping runs of equal ones a word at a time. */
#ifndef TRACE_INSTRUMENT_RUNS_H
#define TRACE_INSTRUMENT_RUNS_H

#include <panelsim/types.h>

enum { RUNS_MAX_SAMPLE_BYTES = 64, RUNS_PADDING = 8 };

/* Zero it, set `sample_bytes`, then watch bits. */
typedef struct {
    size_t sample_bytes;
    uint8_t watched[8 * RUNS_MAX_SAMPLE_BYTES]; /* a mask of eight samples: whole words */
} run_finder;

void runs_watch(run_finder *finder, size_t bit);
/* Lists the samples that differ from the one before, and returns how many. The sample before the
 * first must lie in front of it, and RUNS_PADDING bytes must follow the last. */
size_t runs_find_changes(const run_finder *finder, const uint8_t *samples, size_t count,
                         uint32_t *changed);

#endif
