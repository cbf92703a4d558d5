/* The taps of a dump, grouped by net: what a new value of each net does to a sample. */
#ifndef TRACE_DUMP_ROUTES_H
#define TRACE_DUMP_ROUTES_H

#include "trace/signal_table.h"

enum { MAX_ROUTES = 64, NOT_A_LEVEL = 4 };

typedef struct {
    uint64_t high, unknown;
} pin_levels;

typedef struct {
    int offset, width, bit;
    uint64_t mask; /* its bits of a sample */
} route_piece;

typedef struct {
    const panelsim_signal *signal;
    uint64_t mask, analog_bits;
    const route_piece *pieces;
    size_t piece_count;
    int reach; /* how many of the net's low bits hold all the pieces */
} route;

typedef struct {
    route routes[MAX_ROUTES];
    size_t count;
    route_piece pieces[MAX_ROUTES];
    uint64_t mask;
} route_table;

/* The taps have been checked. The table points into itself, so it must not move. */
void route_table_build(route_table *table, const signal_table *signals, const panelsim_tap *taps,
                       size_t tap_count);

/* A panelsim_level for Verilog's four values and VHDL's nine, or NOT_A_LEVEL. */
int level_of(char value);
/* Routes characters that are levels, the most significant first. A short value is padded with 0,
 * or with X or Z if it starts with one. `length` is at least 1. */
pin_levels route_characters(const route *way, const char *value, size_t length);

/* Routes a value of 0s and 1s, where `reach` is at most 64. */
static inline uint64_t route_number(const route *way, uint64_t value)
{
    uint64_t high = 0;
    for (size_t i = 0; i < way->piece_count; i++) {
        const route_piece *piece = &way->pieces[i];
        high |= value >> piece->offset << piece->bit & piece->mask;
    }
    return high;
}

/* A zeroed list is empty. The owner frees `items`. */
typedef struct {
    panelsim_voltage *items;
    size_t count, capacity;
} voltage_list;

/* Adds a point for each analog tap, unless the value is no finite number. False without memory. */
bool route_volts(const route *way, int64_t time_ps, double volts, voltage_list *list);

#endif
