/* Bytes to a file or a descriptor, plain or compressed. */
#ifndef GEN_OUTPUT_H
#define GEN_OUTPUT_H

#include "core/files.h"

#include <panelsim/gen.h>

typedef struct output output;

/* The caller keeps `file` open until the output is closed. NULL on failure. */
output *output_open(whole_file *file, panelsim_compression compression, panelsim_error *error);
/* `last` ends the compressed stream. */
int output_write(output *out, const char *bytes, size_t size, bool last, panelsim_error *error);
void output_close(output *out);

#endif
