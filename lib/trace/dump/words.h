/* Eight bytes at a time, whatever the processor's byte order. */
#ifndef TRACE_DUMP_WORDS_H
#define TRACE_DUMP_WORDS_H

#include <stdint.h>
#include <string.h>

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (uint8_t)(value))

/* The first byte is the lowest. */
static inline uint64_t load_word(const void *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

/* The first byte is the highest. */
static inline uint64_t load_big_word(const void *bytes)
{
    return __builtin_bswap64(load_word(bytes));
}

/* The top bit of each byte that equals `value`. */
static inline uint64_t bytes_equal(uint64_t word, char value)
{
    const uint64_t difference = word ^ EACH_BYTE(value);
    return ~(((difference & EACH_BYTE(0x7F)) + EACH_BYTE(0x7F)) | difference) & EACH_BYTE(0x80);
}

#endif
