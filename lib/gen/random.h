/* Random numbers by index, so that a trace depends on its seed alone. */
#ifndef GEN_RANDOM_H
#define GEN_RANDOM_H

#include <stdint.h>

/* The SplitMix64 sequence. */
static inline uint64_t random_at(uint64_t seed, uint64_t index)
{
    uint64_t bits =
        seed * UINT64_C(0xD1342543DE82EF95) + (index + 1) * UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

/* Evenly spread from -peak to peak. */
static inline int64_t random_shift(uint64_t seed, uint64_t index, int64_t peak)
{
    return peak ? (int64_t)(random_at(seed, index) % (uint64_t)(2 * peak + 1)) - peak : 0;
}

#endif
