/* Numbers in memory and in files, whatever the processor's byte order and their alignment. */
#ifndef CORE_BYTES_H
#define CORE_BYTES_H

#include <stdint.h>
#include <string.h>

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (uint8_t)(value))

/* Of up to eight bytes. */
static inline uint64_t little_endian(const void *bytes, size_t size)
{
    uint64_t word = 0;
    memcpy(&word, bytes, size);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

static inline uint64_t load_word(const void *bytes)
{
    return little_endian(bytes, sizeof(uint64_t));
}

/* The first byte is the highest. */
static inline uint64_t load_big_word(const void *bytes)
{
    return __builtin_bswap64(load_word(bytes));
}

static inline double little_endian_float(const void *bytes)
{
    const uint32_t word = (uint32_t)little_endian(bytes, sizeof word);
    float value;
    memcpy(&value, &word, sizeof value);
    return value;
}

static inline double little_endian_double(const void *bytes)
{
    const uint64_t word = load_word(bytes);
    double value;
    memcpy(&value, &word, sizeof value);
    return value;
}

/* The top bit of each byte that equals `value`. */
static inline uint64_t bytes_equal(uint64_t word, char value)
{
    const uint64_t difference = word ^ EACH_BYTE(value);
    return ~(((difference & EACH_BYTE(0x7F)) + EACH_BYTE(0x7F)) | difference) & EACH_BYTE(0x80);
}

#endif
