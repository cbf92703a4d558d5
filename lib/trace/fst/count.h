/* Counts the changes of every signal of an FST file. */
#ifndef TRACE_FST_COUNT_H
#define TRACE_FST_COUNT_H

#include "trace/fst/layout.h"

/* A fault is left in `layout->input`. */
void fst_count_changes(fst_layout *layout, trace_file *file);

#endif
