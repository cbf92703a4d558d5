/* Counts how often each net changes. A value is remembered by its 64-bit fingerprint alone, so
 * memory does not depend on the width of a bus. */
#ifndef TRACE_DUMP_TALLY_H
#define TRACE_DUMP_TALLY_H

#include "trace/signal_table.h"

/* A zeroed tally has seen no value. */
typedef struct {
    uint64_t last, values;
} tally;

static inline void tally_add(tally *net, uint64_t fingerprint)
{
    net->values += !net->values || net->last != fingerprint;
    net->last = fingerprint;
}

/* Extends a fingerprint; start from 0. */
uint64_t fingerprint_bytes(uint64_t fingerprint, const void *bytes, size_t size);
/* Neither letter case nor the padding of a short value counts. */
uint64_t fingerprint_levels(const char *value, size_t length);

/* `nets` has a tally for each `net` of the signals. */
void tally_publish(const tally *nets, signal_table *signals);

#endif
