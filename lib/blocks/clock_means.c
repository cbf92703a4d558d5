/* A mean is taken over whole periods of the modulation, so it waits until it is known whether
 * there is one. A block shows a fast modulation, and a thinned record of many blocks a slow one. */
#include "blocks/clock_means.h"

#include "blocks/spread.h"

#include <math.h>
#include <string.h>

/* How far an estimate from whole-picosecond edges can be off: well under one step of 0.1 %. */
static const double MEAN_SLACK = 2e-5;
static const double CONSTANT_WITHIN = 0.01;
/* A swing is suspected at about a quarter of the size that can be measured. */
static const double FINER_TO_MEASURE = 8;
enum { SHORT_MEAN_CYCLES = 16, SLOW_STRIDE = 64, SLOW_WINDOW = MEAN_CYCLES / SLOW_STRIDE };

static measure *measure_for(const clock_means *means, quantity which)
{
    return model_measure(means->panel, which);
}

static void judge_constancy(clock_means *means, double hertz, double uncertainty, int64_t time_ps)
{
    const bool known = means->slowest_hz > 0;
    means->slowest_hz = known ? fmin(means->slowest_hz, hertz + uncertainty) : hertz + uncertainty;
    means->fastest_hz = known ? fmax(means->fastest_hz, hertz - uncertainty) : hertz - uncertainty;
    const bool moved = means->fastest_hz > means->slowest_hz * (1 + CONSTANT_WITHIN + 1e-12);
    if (known) {
        observe_fault(measure_for(means, CLOCK_CONSTANT), moved, time_ps, means->pin);
    }
    if (moved) {
        means->slowest_hz = hertz + uncertainty;
        means->fastest_hz = hertz - uncertainty;
    }
}

static void prove(clock_means *means, quantity which, double value, double uncertainty,
                  int64_t time_ps)
{
    measure *m = measure_for(means, which);
    if (m->violations == 0) {
        (void)observe_proof(m, value, uncertainty, time_ps, means->pin);
    }
}

/* A mean that is outside proves that a cycle was, which a capture may not show. It fails
 * clock.frequency too if it is outside that rule's limits by more than the share `leeway`. */
static void prove_by_mean(clock_means *means, size_t cycles, int64_t length_ps, double leeway,
                          int64_t time_ps)
{
    const double period = (double)length_ps / (double)cycles;
    const double hertz = PS_PER_SECOND / period;
    const double error = fmax(means->panel->resolution, 1) / (double)length_ps;
    const measure *frequency = measure_for(means, CLOCK_FREQUENCY);
    prove(means, CLOCK_PERIOD, period, period * error, time_ps);
    prove(means, means->cycle_frequency, hertz, hertz * error, time_ps);
    if (hertz * (1 - error) > measure_ceiling(frequency) * (1 + leeway) ||
        hertz * (1 + error) < measure_floor(frequency) * (1 - leeway)) {
        prove(means, CLOCK_FREQUENCY, hertz, hertz * error, time_ps);
    }
}

/* The same for every mean of this many cycles, wherever it starts. */
static void prove_by_means(clock_means *means, rise_times rises, size_t cycles, double leeway)
{
    if (rises.count > cycles / rises.stride) {
        const span_range spans = spans_of(rises, cycles / rises.stride, 1);
        prove_by_mean(means, cycles, spans.shortest, leeway, rises.at[spans.shortest_end]);
        prove_by_mean(means, cycles, spans.longest, leeway, rises.at[spans.longest_end]);
    }
}

/* Down-spread and centre-spread clocks both stay within this share of their mean. */
static double allowed_spread(const clock_means *means)
{
    const double depth = measure_ceiling(measure_for(means, SSC_DEPTH)) / 100;
    return isfinite(depth) ? depth * (1 + depth) + MEAN_SLACK : 0;
}

static void judge_mean(clock_means *means, rise_times rises, size_t first, size_t last,
                       double slack)
{
    const int64_t time_ps = rises.at[last];
    const int64_t length = time_ps - rises.at[first];
    const size_t cycles = (last - first) * rises.stride;
    const double hertz = (double)cycles * PS_PER_SECOND / (double)length;
    const double uncertainty = hertz * means->panel->resolution / (double)length;
    /* Both ends are rounded to a picosecond, which a clock at its very limit must not pay for. */
    observe_estimate(measure_for(means, CLOCK_FREQUENCY), hertz,
                     hertz * fmax(slack, cycles > 1 ? 1 / (double)length : 0), uncertainty, time_ps,
                     means->pin);
    prove_by_mean(means, cycles, length, INFINITY, time_ps);
    judge_constancy(means, hertz, uncertainty, time_ps);
    means->has_mean = true;
}

static void count_for_mode(clock_means *means, const int64_t *rises, size_t first, size_t last)
{
    means->cycles += (double)(last - first);
    means->length_ps += (double)(rises[last] - rises[first]);
    if (last > first) {
        means->panel->mode.clock_hz = means->cycles * PS_PER_SECOND / means->length_ps;
    }
}

static void judge_spread(clock_means *means, const spread *found, double clock_hz, int64_t time_ps)
{
    model *panel = means->panel;
    measure *rate = measure_for(means, SSC_FREQUENCY);
    checker_set_variable(&panel->checks, VARIABLE_CLOCK, clock_hz * (1 + MEAN_SLACK));
    checker_set_variable(&panel->checks, VARIABLE_LINE_RATE,
                         panel->mode.h_total ? clock_hz / panel->mode.h_total : NAN);
    observe_estimate(measure_for(means, SSC_DEPTH), found->depth.value, found->depth.slack,
                     found->depth.uncertainty, time_ps, means->pin);
    observe_estimate(rate, found->rate.value, found->rate.slack, found->rate.uncertainty, time_ps,
                     means->pin);
    if (found->fastest.value > measure_ceiling(rate)) {
        prove(means, SSC_FREQUENCY, found->fastest.value, found->fastest.uncertainty, time_ps);
    }
}

/* Judges the sweeps from the one that starts at or after `from`, and returns where they end. */
static size_t judge_modulated(clock_means *means, rise_times rises, const spread *found,
                              size_t from)
{
    const size_t first = found->sweeps[0];
    const size_t last = found->sweeps[found->sweep_count - 1];
    const size_t least = MEAN_CYCLES / rises.stride;
    for (size_t i = 1, start = first; i < found->sweep_count; i++) {
        const size_t end = found->sweeps[i];
        if (end == last || (end - start >= least && last - end >= least)) {
            if (end > from) {
                judge_mean(means, rises, start, end, MEAN_SLACK);
            }
            start = end;
        }
    }
    const double clock_hz = (double)((last - first) * rises.stride) * PS_PER_SECOND /
                            (double)(rises.at[last] - rises.at[first]);
    judge_spread(means, found, clock_hz, rises.at[last]);
    return last;
}

/* What lies before the first sweep or after the last is part of a sweep, unless it is too long. */
static bool is_part_of_sweep(size_t length, size_t sweep)
{
    return length <= 4 * sweep;
}

static size_t sweep_length(const spread *found, rise_times rises)
{
    const double interval_ps =
        (double)(rises.at[rises.count - 1] - rises.at[0]) / (double)(rises.count - 1);
    return (size_t)(PS_PER_SECOND / found->rate.value / interval_ps);
}

static bool is_even(int64_t shortest, int64_t longest)
{
    return longest - shortest <= 1;
}

/* Judges the slow record up to this rise as a clock with no modulation. */
static void judge_windows(clock_means *means, size_t end)
{
    const size_t from = means->slow_judged > SLOW_WINDOW ? means->slow_judged - SLOW_WINDOW : 0;
    const rise_times rises = {means->slow, means->slow_count, SLOW_STRIDE};
    for (; means->slow_judged + SLOW_WINDOW <= end; means->slow_judged += SLOW_WINDOW) {
        judge_mean(means, rises, means->slow_judged, means->slow_judged + SLOW_WINDOW, 0);
    }
    if (!is_even(means->shortest, means->longest) && end > from) {
        prove_by_means(means, (rise_times){means->slow + from, end - from + 1, SLOW_STRIDE},
                       MEAN_CYCLES, MEAN_SLACK);
    }
}

static bool may_be_modulated(const clock_means *means)
{
    return !is_even(means->shortest, means->longest) &&
           (measure_for(means, SSC_DEPTH)->rule || measure_for(means, SSC_FREQUENCY)->rule);
}

/* With `goes_on`, what cannot be judged yet stays in the record. */
static void judge_slow_record(clock_means *means, bool goes_on)
{
    const rise_times rises = {means->slow, means->slow_count, SLOW_STRIDE};
    const size_t end = means->slow_count - 1;
    size_t done = end - end % SLOW_WINDOW;
    spread found;
    if (may_be_modulated(means) && spread_find(&found, rises, means->panel->resolution, true)) {
        const size_t sweep = sweep_length(&found, rises);
        if (!is_part_of_sweep(found.sweeps[0], sweep)) {
            judge_windows(means, found.sweeps[0]);
        }
        done = judge_modulated(means, rises, &found, means->slow_judged);
        means->slow_judged = done > means->slow_judged ? done : means->slow_judged;
        if (!is_part_of_sweep(end - done, sweep) || done < end / 4) {
            judge_windows(means, end);
            done = means->slow_judged;
        }
    } else {
        judge_windows(means, end);
    }
    means->slow_count = goes_on ? means->slow_count - done : 0;
    means->slow_judged = 0;
    memmove(means->slow, means->slow + done, means->slow_count * sizeof *means->slow);
}

static void end_slow_record(clock_means *means)
{
    if (means->slow_count > 0) {
        judge_slow_record(means, false);
    }
}

/* Takes this many cycles of a block that shows no modulation, and returns how many it kept. */
static size_t record_slowly(clock_means *means, clock_block block, size_t cycles)
{
    if (means->slow_count == 0) {
        means->slow[means->slow_count++] = block.rises[0];
        means->shortest = block.shortest;
        means->longest = block.longest;
    }
    means->shortest = block.shortest < means->shortest ? block.shortest : means->shortest;
    means->longest = block.longest > means->longest ? block.longest : means->longest;
    cycles -= cycles % SLOW_STRIDE;
    for (size_t i = SLOW_STRIDE; i <= cycles; i += SLOW_STRIDE) {
        means->slow[means->slow_count++] = block.rises[i];
        if (means->slow_count > SLOW_RISES) {
            judge_slow_record(means, true);
        }
    }
    if (!may_be_modulated(means)) {
        judge_windows(means, means->slow_count - 1);
    }
    count_for_mode(means, block.rises, 0, cycles);
    return cycles;
}

static void leave_undecided(measure *m)
{
    if (m->rule && m->rule->band_count > 0) {
        m->checks++;
        m->finer_by = fmax(m->finer_by, FINER_TO_MEASURE);
        measure_miss(m);
    }
}

/* Returns the cycles that it is done with; 0 if the block shows no modulation. */
static size_t take_modulated(clock_means *means, clock_block block, bool all_there_is)
{
    const rise_times rises = {block.rises, block.count, 1};
    spread found;
    if (is_even(block.shortest, block.longest)) {
        return 0;
    }
    if (!spread_find(&found, rises, means->panel->resolution, all_there_is)) {
        if (found.suspected && means->panel->resolution > 0) {
            leave_undecided(measure_for(means, SSC_DEPTH));
            leave_undecided(measure_for(means, SSC_FREQUENCY));
        }
        return 0;
    }
    means->modulation_cycles = sweep_length(&found, rises);
    if (!is_part_of_sweep(found.sweeps[0], means->modulation_cycles)) {
        (void)record_slowly(means, block, found.sweeps[0]);
    }
    end_slow_record(means);
    const size_t done = judge_modulated(means, rises, &found, 0);
    count_for_mode(means, block.rises, found.sweeps[0], done);
    return done;
}

static void judge_short_means(clock_means *means, clock_block block)
{
    if (!is_even(block.shortest, block.longest)) {
        prove_by_means(means, (rise_times){block.rises, block.count, 1}, SHORT_MEAN_CYCLES,
                       allowed_spread(means));
    }
}

size_t clock_means_take(clock_means *means, clock_block block)
{
    size_t done = take_modulated(means, block, false);
    if (done == 0) {
        means->modulation_cycles = 0;
        done = record_slowly(means, block, block.count - 1);
    }
    judge_short_means(means, block);
    return done;
}

void clock_means_end(clock_means *means, clock_block block)
{
    const bool all_there_is = !means->has_mean && means->slow_count == 0;
    const size_t done = take_modulated(means, block, all_there_is);
    const clock_block rest = {block.rises + done, block.count - done, block.shortest,
                              block.longest};
    const size_t cycles = rest.count - 1;
    if (all_there_is && done == 0 && cycles > 0 && cycles < MEAN_CYCLES) {
        judge_mean(means, (rise_times){rest.rises, rest.count, 1}, 0, cycles, 0);
        count_for_mode(means, rest.rises, 0, cycles);
    } else if (!is_part_of_sweep(cycles, means->modulation_cycles)) {
        (void)record_slowly(means, rest, cycles);
    }
    end_slow_record(means);
    judge_short_means(means, block);
    means->has_mean = false;
    means->modulation_cycles = 0;
}
