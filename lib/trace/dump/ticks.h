/* A dump's unit of time, as picoseconds. */
#ifndef TRACE_DUMP_TICKS_H
#define TRACE_DUMP_TICKS_H

#include <panelsim/types.h>

typedef struct {
    double ps;
    uint64_t whole_ps, whole_fs; /* the unit exactly, or 0 where it is no whole number of them */
    uint64_t max_ticks;          /* the most that stay within PANELSIM_MAX_TIME_PS */
    int64_t zero_ps;             /* the time of tick 0 */
} tick_unit;

/* False if the unit or the time of tick 0 is out of range. */
bool tick_unit_set(tick_unit *tick, double ps, int64_t zero_ticks);

/* Rounds to the nearest picosecond. `ticks` is at most `max_ticks`. */
static inline int64_t ticks_to_ps(const tick_unit *tick, uint64_t ticks)
{
    if (tick->whole_ps) {
        return tick->zero_ps + (int64_t)(ticks * tick->whole_ps);
    }
    if (tick->whole_fs) {
        const uint64_t rest_fs = ticks % 1000 * tick->whole_fs;
        return tick->zero_ps + (int64_t)(ticks / 1000 * tick->whole_fs + (rest_fs + 500) / 1000);
    }
    return tick->zero_ps + (int64_t)((long double)ticks * tick->ps + 0.5L);
}

/* The refusal of a time past `max_ticks`, without a place. */
int ticks_out_of_range(const tick_unit *tick, panelsim_error *error);

#endif
