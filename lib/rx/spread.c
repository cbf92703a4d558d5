/* The moving mean of the period swings about its middle. The swing is a modulation if it crosses
 * that middle at even intervals from one end of the stretch to the other; jitter does not. */
#include "rx/spread.h"

#include <math.h>

static const double LEAST_DEPTH = 0.00099; /* 0.1 %, less what the moving mean takes off a peak */
static const double UNEVENNESS = 0.1;
enum { LEAST_INTERVALS = 3, LEAST_PERIOD_CYCLES = 2 * SPREAD_MEAN_CYCLES };
/* Jitter alone never keeps the mean on one side for half of this. */
enum { LEAST_LONE_PERIOD_CYCLES = 16 * SPREAD_MEAN_CYCLES };

typedef struct {
    size_t count;
    double first_ps, last_ps; /* from the first rise */
    double shortest_ps, longest_ps;
} crossings;

static int64_t span_at(const int64_t *rises, size_t index)
{
    return rises[index + SPREAD_MEAN_CYCLES] - rises[index];
}

static void add_crossing(crossings *seen, const int64_t *rises, size_t before, double middle)
{
    const double from = (double)span_at(rises, before);
    const double share = (middle - from) / ((double)span_at(rises, before + 1) - from);
    const int64_t *centre = rises + before + SPREAD_MEAN_CYCLES / 2;
    const double time_ps = (double)(centre[0] - rises[0]) + share * (double)(centre[1] - centre[0]);
    if (seen->count++ == 0) {
        *seen = (crossings){1, time_ps, time_ps, INFINITY, 0};
        return;
    }
    seen->shortest_ps = fmin(seen->shortest_ps, time_ps - seen->last_ps);
    seen->longest_ps = fmax(seen->longest_ps, time_ps - seen->last_ps);
    seen->last_ps = time_ps;
}

/* A crossing counts once the mean has gone on to the outer quarter of its range. */
static void find_crossings(spread *found, const int64_t *rises, size_t spans, crossings seen[2])
{
    const double middle = (double)(found->shortest + found->longest) / 2;
    const double quarter = (double)(found->longest - found->shortest) / 4;
    int side = -1;
    int sweeps_from = -1;
    size_t crossed_after = 0;
    for (size_t i = 0; i < spans; i++) {
        const double offset = (double)span_at(rises, i) - middle;
        const int above = offset > 0;
        if (side >= 0 && above == side) {
            crossed_after = i;
        } else if (fabs(offset) >= quarter) {
            if (side >= 0) {
                add_crossing(&seen[above], rises, crossed_after, middle);
                sweeps_from = sweeps_from < 0 ? side : sweeps_from;
            }
            if (side >= 0 && side == sweeps_from && found->sweep_count < MAX_SWEEPS) {
                found->sweeps[found->sweep_count++] = crossed_after + SPREAD_MEAN_CYCLES / 2;
            }
            side = above;
            crossed_after = i;
        }
    }
}

static bool is_even(const crossings *seen, double period_ps, double length_ps)
{
    return seen->count >= 2 && seen->shortest_ps >= period_ps * (1 - UNEVENNESS) &&
           seen->longest_ps <= period_ps * (1 + UNEVENNESS) && seen->first_ps <= 2 * period_ps &&
           seen->last_ps >= length_ps - 2 * period_ps;
}

/* With too few crossings to compare whole periods, each half of one must be like the other, and
 * the stretch must end before another crossing is overdue. */
static bool has_even_halves(const crossings seen[2], double period_ps, double length_ps)
{
    const double half_ps = fabs(seen[0].first_ps - seen[1].first_ps);
    const double last_half_ps = fabs(seen[0].last_ps - seen[1].last_ps);
    const double longest_end_ps = 0.75 * period_ps;
    return fabs(2 * half_ps - period_ps) <= UNEVENNESS * period_ps &&
           fabs(2 * last_half_ps - period_ps) <= UNEVENNESS * period_ps &&
           fmin(seen[0].first_ps, seen[1].first_ps) <= longest_end_ps &&
           fmax(seen[0].last_ps, seen[1].last_ps) >= length_ps - longest_end_ps;
}

void spread_find(spread *found, const int64_t *rises, size_t count, double resolution,
                 bool all_there_is)
{
    found->periodic = false;
    found->sweep_count = 0;
    found->shortest = found->longest = 0;
    if (count <= SPREAD_MEAN_CYCLES) {
        return;
    }
    const size_t spans = count - SPREAD_MEAN_CYCLES;
    int64_t shortest = INT64_MAX;
    int64_t longest = 0;
    for (size_t i = 0; i < spans; i++) {
        const int64_t span = span_at(rises, i);
        shortest = span < shortest ? span : shortest;
        longest = span > longest ? span : longest;
    }
    found->shortest = shortest;
    found->longest = longest;
    /* A capture's own rounding beats against a steady clock, which looks like a modulation. */
    const double range = (double)(longest - shortest);
    if (range < LEAST_DEPTH * ((double)longest + (double)shortest) || range <= 2 * resolution + 2) {
        return;
    }
    crossings seen[2] = {{0}, {0}};
    find_crossings(found, rises, spans, seen);
    if (seen[0].count + seen[1].count < (all_there_is ? 1 : LEAST_INTERVALS) + 2) {
        return;
    }
    const double intervals = (double)(seen[0].count + seen[1].count - 2);
    const double length_ps = (double)(rises[count - 1] - rises[0]);
    found->period_ps =
        (seen[0].last_ps - seen[0].first_ps + seen[1].last_ps - seen[1].first_ps) / intervals;
    /* Each end crossing is off by the resolution over the slope of the swing. */
    found->period_doubt_ps = 2 * resolution / range * found->period_ps / intervals;
    const double period_cycles = found->period_ps * (double)(count - 1) / length_ps;
    if (intervals < LEAST_INTERVALS) {
        found->periodic = has_even_halves(seen, found->period_ps, length_ps) &&
                          period_cycles >= LEAST_LONE_PERIOD_CYCLES;
    } else {
        found->periodic = is_even(&seen[0], found->period_ps, length_ps) &&
                          is_even(&seen[1], found->period_ps, length_ps) &&
                          period_cycles >= LEAST_PERIOD_CYCLES;
    }
}
