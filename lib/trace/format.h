/* What a trace format implements. trace.c holds the table of them and the public functions, and
 * checks arguments and the order of calls, so that a format need not. */
#ifndef TRACE_FORMAT_H
#define TRACE_FORMAT_H

#include "trace/signal_table.h"
#include "trace/source.h"

#include <panelsim/trace.h>

/* One open file. The format fills in `info` and `signals`, and keeps the rest in `state`. */
typedef struct {
    source *source;
    panelsim_trace_options options;
    panelsim_trace_info info;
    signal_table signals;
    char warning[512]; /* "" if there is none */
    void *state;
} trace_file;

typedef struct {
    /* Whether the first bytes of a file (after gzip, zstd or xz is undone) are this format. */
    bool (*recognise)(const uint8_t *head, size_t size);
    /* Reads the header. close() is called even if this fails. */
    int (*open)(trace_file *file, panelsim_error *error);
    int (*count_changes)(trace_file *file, panelsim_error *error);
    /* The taps last until close(). */
    int (*select)(trace_file *file, const panelsim_tap *taps, size_t count, panelsim_error *error);
    int (*read)(trace_file *file, panelsim_batch *batch, panelsim_error *error);
    void (*close)(trace_file *file);
} trace_format;

extern const trace_format vcd_format, fst_format;

#endif
