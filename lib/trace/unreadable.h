/* Files that we recognise but cannot read, and how to get a readable one from each. */
#ifndef TRACE_UNREADABLE_H
#define TRACE_UNREADABLE_H

#include "trace/instrument/archive.h"

/* Each fills in the error and returns its code. `head` is the file's first bytes. */
int refuse_file(const trace_file *file, const uint8_t *head, size_t size, panelsim_error *error);
int refuse_archive(const archive *zip, panelsim_error *error);

#endif
