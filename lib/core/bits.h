/* Masks of pins. */
#ifndef CORE_BITS_H
#define CORE_BITS_H

#include <stdint.h>

/* The width of a sample's masks. */
enum { SAMPLE_BITS = 64 };

/* An edge that the trace has not shown. Any interval from it is longer than every limit. */
#define NEVER (-(INT64_C(1) << 62))

/* `width` bits, from `bit` up; 0 for a bit of -1. */
static inline uint64_t bit_mask(int bit, int width)
{
    return bit < 0 ? 0 : (width >= 64 ? UINT64_MAX : (UINT64_C(1) << width) - 1) << bit;
}

/* -1 for an empty mask. */
static inline int lowest_bit(uint64_t mask)
{
    return mask ? __builtin_ctzll(mask) : -1;
}

static inline int count_bits(uint64_t mask)
{
    return __builtin_popcountll(mask);
}

#endif
