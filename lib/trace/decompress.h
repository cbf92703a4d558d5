/* gzip, zstd and xz behind one streaming interface. Members that follow each other are joined.
 * A VCD in UTF-16 counts as one more such wrapping. */
#ifndef TRACE_DECOMPRESS_H
#define TRACE_DECOMPRESS_H

#include <panelsim/types.h>

typedef struct decompressor decompressor;

/* A step moves each pointer past what it used. */
typedef struct {
    const uint8_t *in;
    uint8_t *out;
    size_t in_left, out_left;
} byte_flow;

enum { DECOMPRESS_MAGIC_BYTES = 6 };

bool is_compressed(const uint8_t *head, size_t size);
/* For a head that is_compressed(). NULL if memory ran out. */
decompressor *decompressor_open(const uint8_t *head, size_t size);
void decompressor_close(decompressor *stream);
/* An empty input means that there is no more. The message does not name the file. */
int decompressor_step(decompressor *stream, byte_flow *flow, panelsim_error *error);
/* Whether the input so far ends where a member ends. */
bool decompressor_is_complete(const decompressor *stream);

#endif
