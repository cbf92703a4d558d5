/* The signals that a file declares. */
#ifndef TRACE_SIGNAL_TABLE_H
#define TRACE_SIGNAL_TABLE_H

#include "core/arena.h"

#include <panelsim/trace.h>

/* A zeroed table is empty. */
typedef struct {
    panelsim_signal *items;
    size_t count, capacity, name_bytes;
    arena names;
} signal_table;

/* Appends a copy of the signal and of its name, and enforces the limits on count, name and width.
 * `file` is for the message. */
int signal_table_add(signal_table *table, const panelsim_signal *signal, const char *file,
                     panelsim_error *error);
void signal_table_release(signal_table *table);

#endif
