/* LZ4 and FastLZ blocks, in pieces. liblz4 can unpack a block only whole. */
#ifndef TRACE_FST_LZ_H
#define TRACE_FST_LZ_H

#include "trace/fst/stream.h"

/* The farthest that a match reaches back, which is in FastLZ's level 2. */
enum { LZ_HISTORY = 8192 + 65535 };

/* Writes the next `size` bytes to `out`, in the stream's buffer behind what came before. */
bool lz_unpack(fst_stream *stream, uint8_t *out, size_t size);

#endif
