/* A few stretches of a trace, spread evenly over however long it turns out to be. They are chosen
 * by counting samples, so neither batching nor a pipe makes a difference, and busy video gets more
 * of them than an idle link does. */
#ifndef DIAGNOSE_EXCERPTS_H
#define DIAGNOSE_EXCERPTS_H

#include <panelsim/types.h>

enum { EXCERPT_COUNT = 8 };

typedef struct {
    panelsim_sample *samples;
    size_t count;
} excerpt;

/* Set `length` and `spacing`, in samples, and leave the rest zero. */
typedef struct {
    size_t length;
    uint64_t spacing, seen;
    excerpt parts[EXCERPT_COUNT];
} excerpts;

/* False if memory ran out. */
bool excerpts_take(excerpts *kept, const panelsim_sample *samples, size_t count);
void excerpts_release(excerpts *kept);

#endif
