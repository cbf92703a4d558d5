#include "report/picture.h"

#include "core/bytes.h"

#include <panelsim/output.h>

#include <stdlib.h>
#include <string.h>

panelsim_frame *picture_new(int width, int height, bool with_alpha)
{
    const size_t pixels = (size_t)width * (size_t)height;
    panelsim_frame *picture = malloc(sizeof *picture + pixels * (with_alpha ? 4 : 3));
    if (picture) {
        *picture = (panelsim_frame){
            .width = width,
            .height = height,
            .complete = true,
            .rgb = picture_bytes(picture),
            .alpha = with_alpha ? picture_bytes(picture) + pixels * 3 : NULL,
        };
    }
    return picture;
}

panelsim_frame *picture_copy(const panelsim_frame *frame)
{
    panelsim_frame *copy = picture_new(frame->width, frame->height, frame->alpha != NULL);
    if (!copy) {
        return NULL;
    }
    const size_t pixels = picture_pixels(frame);
    copy->index = frame->index;
    copy->complete = frame->complete;
    copy->start_ps = frame->start_ps;
    memcpy(picture_bytes(copy), frame->rgb, pixels * 3);
    if (frame->alpha) {
        memcpy(picture_bytes(copy) + pixels * 3, frame->alpha, pixels);
    }
    return copy;
}

/* The hash is XXH64, so that other tools can work it out too. Vector files store it. */
#define PRIME_1 UINT64_C(0x9E3779B185EBCA87)
#define PRIME_2 UINT64_C(0xC2B2AE3D27D4EB4F)
#define PRIME_3 UINT64_C(0x165667B19E3779F9)
#define PRIME_4 UINT64_C(0x85EBCA77C2B2AE63)
#define PRIME_5 UINT64_C(0x27D4EB2F165667C5)

static inline uint64_t rotate(uint64_t word, int bits)
{
    return word << bits | word >> (64 - bits);
}

static inline uint64_t absorb(uint64_t lane, uint64_t word)
{
    return rotate(lane + word * PRIME_2, 31) * PRIME_1;
}

static uint64_t hash_stripes(const uint8_t *bytes, size_t stripes, uint64_t seed)
{
    uint64_t lanes[4] = {seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1};
    for (; stripes > 0; stripes--, bytes += 32) {
        lanes[0] = absorb(lanes[0], load_word(bytes));
        lanes[1] = absorb(lanes[1], load_word(bytes + 8));
        lanes[2] = absorb(lanes[2], load_word(bytes + 16));
        lanes[3] = absorb(lanes[3], load_word(bytes + 24));
    }
    uint64_t hash =
        rotate(lanes[0], 1) + rotate(lanes[1], 7) + rotate(lanes[2], 12) + rotate(lanes[3], 18);
    for (size_t i = 0; i < 4; i++) {
        hash = (hash ^ absorb(0, lanes[i])) * PRIME_1 + PRIME_4;
    }
    return hash;
}

static uint64_t hash_bytes(const uint8_t *bytes, size_t size, uint64_t seed)
{
    uint64_t hash = (size >= 32 ? hash_stripes(bytes, size / 32, seed) : seed + PRIME_5) + size;
    size_t at = size / 32 * 32;
    for (; size - at >= 8; at += 8) {
        hash = rotate(hash ^ absorb(0, load_word(bytes + at)), 27) * PRIME_1 + PRIME_4;
    }
    for (; size - at >= 4; at += 4) {
        hash = rotate(hash ^ little_endian(bytes + at, 4) * PRIME_1, 23) * PRIME_2 + PRIME_3;
    }
    for (; at < size; at++) {
        hash = rotate(hash ^ bytes[at] * PRIME_5, 11) * PRIME_1;
    }
    hash = (hash ^ hash >> 33) * PRIME_2;
    hash = (hash ^ hash >> 29) * PRIME_3;
    return hash ^ hash >> 32;
}

uint64_t panelsim_hash_frame(const panelsim_frame *frame)
{
    if (!frame || !frame->rgb || frame->width <= 0 || frame->height <= 0) {
        return 0;
    }
    const uint64_t seed = (uint64_t)frame->width << 32 | (uint64_t)frame->height;
    const uint64_t hash = hash_bytes(frame->rgb, picture_pixels(frame) * 3, seed);
    return frame->alpha ? hash_bytes(frame->alpha, picture_pixels(frame), hash) : hash;
}
