/* Reads a cell as the level of a wire or the value of a bus. */
#ifndef TRACE_CSV_LEVELS_H
#define TRACE_CSV_LEVELS_H

#include "trace/csv/cells.h"

/* That of Vivado's widest probe. */
enum { LIMIT_CSV_BUS_BITS = 4096 };

/* Bits, so that the radixes that a column may still be in make a set. */
enum { RADIX_BINARY = 1, RADIX_OCTAL = 2, RADIX_DECIMAL = 4, RADIX_HEX = 8 };

/* Only the words that the width needs are set. */
typedef struct {
    uint64_t high[LIMIT_CSV_BUS_BITS / 64], unknown[LIMIT_CSV_BUS_BITS / 64];
} bus_value;

static inline size_t bus_words(int width)
{
    return ((size_t)width + 63) / 64;
}

/* 0 if the text names none. */
unsigned radix_named(span text);
bool cell_level(span cell, char mark, panelsim_level *level);
/* The radix that the cell's own prefix or suffix gives, as in 0x1F; else 0. */
unsigned cell_radix(span cell);
/* False unless the cell is a number in this radix, or its own, that fits the width. */
bool cell_bus(span cell, char mark, unsigned radix, int width, bus_value *value);
bool bus_equal(const bus_value *a, const bus_value *b, int width);

#endif
