#include "trace/dump/ticks.h"

#include "core/error.h"
#include "core/units.h"

#include <math.h>

static uint64_t whole_number(double value)
{
    const double nearest = round(value);
    return fabs(value - nearest) <= value * 1e-14 ? (uint64_t)nearest : 0;
}

bool tick_unit_set(tick_unit *tick, double ps, int64_t zero_ticks)
{
    const long double limit = (long double)PANELSIM_MAX_TIME_PS;
    const long double zero = roundl((long double)zero_ticks * ps);
    if (!(ps > 0 && ps <= limit && fabsl(zero) < limit)) {
        return false;
    }
    *tick = (tick_unit){.ps = ps, .whole_ps = whole_number(ps), .zero_ps = (int64_t)zero};
    tick->whole_fs = tick->whole_ps ? 0 : whole_number(ps * 1000);
    /* The margin covers the rounding of the unit. */
    const long double most = (limit - fmaxl(zero, 0)) / ps * (1 - 1e-13L);
    tick->max_ticks = most < 0x1p64L ? (uint64_t)most : UINT64_MAX;
    return true;
}

int ticks_out_of_range(const tick_unit *tick, panelsim_error *error)
{
    return error_set(
        error, PANELSIM_ERROR_LIMIT,
        "a time lies past the limit of 26 days or of 64 bits\n"
        "if the file's unit of time, %s, is wrong, give the right one with --timescale",
        format_quantity(tick->ps, DIMENSION_TIME, 7).text);
}
