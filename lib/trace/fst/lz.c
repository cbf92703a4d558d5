#include "trace/fst/lz.h"

#include <string.h>

enum { WIDE_COPY = 16 };

/* Adds up bytes until one is not 255. */
static uint64_t read_extension(fst_stream *in)
{
    uint64_t sum = 0;
    uint8_t byte;
    do {
        byte = stream_byte(in);
        sum += byte;
    } while (byte == 255);
    return sum;
}

/* A sequence is a token, literals, a distance and a match; the last one has only literals. */
static void next_lz4(lz_state *lz, fst_stream *in)
{
    if (lz->match_follows) {
        const size_t nibble = lz->distance;
        lz->distance = stream_byte(in);
        lz->distance |= (size_t)stream_byte(in) << 8;
        lz->match = nibble + 4 + (nibble == 15 ? read_extension(in) : 0);
    } else {
        const uint8_t token = stream_byte(in);
        lz->literals = (token >> 4) + (token >> 4 == 15 ? read_extension(in) : 0);
        lz->distance = token & 15; /* the match's length waits here for the literals */
    }
    lz->match_follows = !lz->match_follows;
}

static void next_fastlz(lz_state *lz, fst_stream *in)
{
    unsigned control = stream_byte(in);
    if (!lz->fastlz_level) {
        lz->fastlz_level = (int)(control >> 5) + 1;
        control &= 31;
        if (lz->fastlz_level > 2) {
            (void)stream_damaged(in, "FastLZ has no such level");
        }
    }
    if (control < 32) {
        lz->literals = control + 1;
        return;
    }
    lz->match = (control >> 5) + 2;
    if (control >> 5 == 7) {
        lz->match += lz->fastlz_level == 2 ? read_extension(in) : stream_byte(in);
    }
    lz->distance = ((control & 31) << 8) + stream_byte(in) + 1U;
    if (lz->fastlz_level == 2 && lz->distance == 8192) {
        lz->distance += (size_t)stream_byte(in) << 8;
        lz->distance += stream_byte(in);
    }
}

static size_t at_most(uint64_t count, size_t limit)
{
    return count < limit ? (size_t)count : limit;
}

static size_t copy_literals(lz_state *lz, fst_stream *in, uint8_t *out, size_t room)
{
    const size_t count = at_most(lz->literals, at_most(room, 4096));
    const uint8_t *from = stream_take(in, count);
    if (from && count <= WIDE_COPY) {
        memcpy(out, from, WIDE_COPY);
    } else if (from) {
        memcpy(out, from, count);
    }
    lz->literals -= count;
    return count;
}

/* A match may overlap its own output, which repeats it. */
static size_t copy_match(lz_state *lz, uint8_t *out, size_t room)
{
    const size_t count = at_most(lz->match, room);
    const uint8_t *from = out - lz->distance;
    if (lz->distance >= WIDE_COPY) {
        for (size_t i = 0; i < count; i += WIDE_COPY) {
            memcpy(out + i, from + i, WIDE_COPY);
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            out[i] = from[i];
        }
    }
    lz->match -= count;
    return count;
}

bool lz_unpack(fst_stream *stream, uint8_t *out, size_t size)
{
    fst_stream *in = stream->packed;
    lz_state lz = stream->lz;
    const uint8_t *end = out + size;
    while (out < end && !stream->input->status) {
        if (!lz.literals && !lz.match && stream->packing == PACK_LZ4) {
            next_lz4(&lz, in);
        } else if (!lz.literals && !lz.match) {
            next_fastlz(&lz, in);
        }
        if (!lz.match) {
            out += copy_literals(&lz, in, out, (size_t)(end - out));
        } else if (lz.distance && lz.distance <= (size_t)(out - stream->buffer)) {
            out += copy_match(&lz, out, (size_t)(end - out));
        } else {
            return stream_damaged(stream, "packed data refers to bytes before its start");
        }
    }
    stream->lz = lz;
    if (size == stream->unread && (lz.literals || lz.match)) {
        return stream_damaged(stream, "packed data is longer than it says");
    }
    return !stream->input->status;
}
