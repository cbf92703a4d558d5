/* The whole grammar of a VCD's body, one statement at a time. It defines what a dump means:
 * quick.h only takes short cuts through the commonest statements. */
#ifndef TRACE_VCD_STATEMENT_H
#define TRACE_VCD_STATEMENT_H

#include "trace/vcd/chunk.h"

/* Reads the statement at the chunk's cursor. False at the end of the text, or on a failure. */
bool vcd_read_statement(const vcd_context *context, vcd_chunk *chunk);

/* The refusal of a timestamp that is earlier than the one before it, without a place. */
int vcd_time_runs_backwards(int64_t from_ps, int64_t to_ps, panelsim_error *error);

#endif
