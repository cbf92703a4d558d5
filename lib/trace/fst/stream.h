/* A stretch of an FST file, unpacked a little at a time, since one block can hold gigabytes. */
#ifndef TRACE_FST_STREAM_H
#define TRACE_FST_STREAM_H

#include <panelsim/types.h>

/* The file. Its first fault is kept in `status` and `error`; reads after that give zeros. */
typedef struct {
    int descriptor;
    uint64_t size;
    const char *name;
    int status;
    panelsim_error error;
} fst_input;

/* Each records a fault, unless there is one already, and returns false. */
bool fst_damaged(fst_input *input, uint64_t offset, const char *cause);
bool fst_no_memory(fst_input *input);
/* Reads exactly `size` bytes. */
bool fst_read_at(fst_input *input, uint64_t offset, void *bytes, size_t size);

typedef enum { PACK_STORED, PACK_ZLIB, PACK_LZ4, PACK_FASTLZ } fst_packing;

/* What LZ4 or FastLZ has still to copy. */
typedef struct {
    uint64_t literals, match;
    size_t distance;
    bool match_follows;
    int fastlz_level;
} lz_state;

/* Start from zeros. A stream may be opened again and again, and keeps its memory until released. */
typedef struct fst_stream {
    const uint8_t *at, *end; /* the bytes at hand */
    fst_input *input;
    uint64_t start;  /* in the file, for messages */
    uint64_t offset; /* of the next stored byte */
    uint64_t unread; /* bytes that are still to come behind `end` */
    fst_packing packing;
    struct fst_stream *packed;
    uint8_t *buffer;
    size_t capacity;
    struct z_stream_s *zlib;
    lz_state lz;
} fst_stream;

/* The buffer has this many spare bytes behind `end`, which copies may overrun. */
enum { STREAM_SLACK = 32 };

/* Opens the stored bytes from `offset` up to `end`. */
bool stream_open(fst_stream *stream, fst_input *input, uint64_t offset, uint64_t end);
/* From here on, gives the `size` bytes that the rest of `packed` unpacks to. zlib may be gzip. */
bool stream_unpack(fst_stream *stream, fst_stream *packed, fst_packing packing, uint64_t size);
void stream_release(fst_stream *stream);

/* Brings at least `count` bytes to hand, or all that are left. False if they are fewer. */
bool stream_refill(fst_stream *stream, size_t count);
/* Records that the stream is not as it must be, and returns false. */
bool stream_damaged(fst_stream *stream, const char *cause);
uint64_t stream_long_varint(fst_stream *stream, bool is_signed);
uint64_t stream_u64(fst_stream *stream);
void stream_skip(fst_stream *stream, uint64_t count);

static inline uint64_t stream_left(const fst_stream *stream)
{
    return stream->unread + (uint64_t)(stream->end - stream->at);
}

/* Where a stream of stored bytes stands in the file. */
static inline uint64_t stream_offset(const fst_stream *stream)
{
    return stream->offset - (uint64_t)(stream->end - stream->at);
}

/* Consumes `count` bytes, which last until the next call. NULL on a fault. */
static inline const uint8_t *stream_take(fst_stream *stream, size_t count)
{
    if ((size_t)(stream->end - stream->at) < count && !stream_refill(stream, count)) {
        (void)stream_damaged(stream, "its data ends too soon");
        return NULL;
    }
    stream->at += count;
    return stream->at - count;
}

static inline uint8_t stream_byte(fst_stream *stream)
{
    const uint8_t *byte = stream_take(stream, 1);
    return byte ? *byte : 0;
}

static inline uint64_t stream_varint(fst_stream *stream)
{
    const uint8_t *at = stream->at;
    if (stream->end - at >= 2 && (at[0] & at[1]) < 0x80) {
        const unsigned more = at[0] >> 7;
        stream->at += 1 + more;
        return (at[0] & 0x7FU) | (at[1] & -more) << 7;
    }
    return stream_long_varint(stream, false);
}

#endif
