/* The declarations of a VCD, up to $enddefinitions. */
#ifndef TRACE_VCD_HEADER_H
#define TRACE_VCD_HEADER_H

#include "trace/dump/time_base.h"
#include "trace/vcd/ids.h"

typedef struct {
    id_table ids;
    time_claims claims;
    uint64_t line; /* the one on which the body starts */
    char line_end; /* '\n', or '\r' in a file that has only those */
} vcd_header;

static inline bool is_blank(char c)
{
    return c == '\n' || c == ' ' || (c >= '\t' && c <= '\r');
}

bool vcd_header_recognise(const uint8_t *head, size_t size);
/* Adds the signals to `file`. The caller releases `header->ids`, even after a failure. */
int vcd_header_read(trace_file *file, vcd_header *header, panelsim_error *error);

#endif
