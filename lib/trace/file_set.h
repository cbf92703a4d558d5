/* Several files, or a folder of them, read as the channels of one capture. */
#ifndef TRACE_FILE_SET_H
#define TRACE_FILE_SET_H

#include "trace/format.h"

/* Makes `whole`, which has only its options, stand for the files. trace_file_close() ends it, even
 * if this fails. */
int file_set_open(trace_file *whole, const char *const *paths, size_t count, panelsim_error *error);
/* The warnings of a file, or of those that it stands for. NULL past the end. */
const char *file_set_warning(const trace_file *whole, size_t index);

#endif
