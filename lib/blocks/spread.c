/* A moving mean of the period shows the swing. A short mean is noisy and a long one cuts off the
 * peaks, so several lengths are tried, and the one that proves the deepest swing is taken. */
#include "blocks/spread.h"

#include "core/arena.h"
#include "core/units.h"

#include <math.h>
#include <stdlib.h>

static const double LEAST_DEPTH = 0.00099; /* 0.1 %, less rounding */
/* A swing spends this share of the time on each side, or its peaks recur over twice that. */
static const double LEAST_SHARE = 0.1;
/* A stray cycle, rounding and an alternating period each move a mean for just its own length. */
static const double LEAST_STAY = 1.05;
/* From the mean size of the second difference of spans to the peak noise on one, for normal jitter
 * over a whole block: 1.25 * 4.3 / sqrt(6). */
static const double PEAK_NOISE = 2.2;
static const double ROUNDING_NOISE_PS = 4, RATE_SLACK = 3e-4;
enum { LENGTHS = 5, NOISE_PROBES = 512, LEAST_INTERVALS = 3, LEAST_LONE_PERIOD_CYCLES = 256 };
enum { LAGS = 256, LAG_PROBES = 128, LONGEST_REPEAT = 64 /* in lengths of the mean */ };

/* The moving mean of one length. */
typedef struct {
    size_t length, step;
    double middle, range; /* of its spans, in ps */
    double noise;         /* on each span, either way */
    double proven;        /* the depth less about twice the noise; 0 if it is no swing */
    bool repeats;         /* the noise is only what differs from one period to a later one */
} moving_mean;

typedef struct {
    size_t count;
    double first_ps, last_ps; /* from the first rise */
    double shortest_ps, longest_ps;
    size_t clear_rises; /* at which the mean is well clear of the middle, on this side */
} crossings;

span_range spans_of(rise_times rises, size_t length, size_t step)
{
    span_range found = {INT64_MAX, 0, 0, 0};
    for (size_t end = length; end < rises.count; end += step) {
        const int64_t span = rises.at[end] - rises.at[end - length];
        if (span < found.shortest) {
            found.shortest = span;
            found.shortest_end = end;
        }
        if (span > found.longest) {
            found.longest = span;
            found.longest_end = end;
        }
    }
    return found;
}

/* The grid that the times lie on, such as a simulator's precision. */
static int64_t time_grid(rise_times rises)
{
    int64_t grid = 0;
    for (const int64_t *at = rises.at + 2; at < rises.at + rises.count && grid != 1; at++) {
        for (int64_t step = llabs((at[0] - at[-1]) - (at[-1] - at[-2])); step && step != grid;) {
            const int64_t rest = grid % step;
            grid = step;
            step = rest;
        }
    }
    return grid;
}

/* The size of the second difference of three spans that start `lag` apart. */
static int64_t bend_at(const int64_t *at, size_t length, size_t lag)
{
    return llabs((at[length] - at[0]) - 2 * (at[lag + length] - at[lag]) +
                 (at[2 * lag + length] - at[2 * lag]));
}

/* Jitter shows at any lag. A modulation does not at one far shorter than its period, nor at whole
 * periods. */
static double jitter_noise(rise_times rises, size_t length, size_t lag)
{
    const size_t places = rises.count - 2 * lag - length;
    const size_t step = places / NOISE_PROBES | 1;
    double sum = 0;
    double probes = 0;
    for (const int64_t *at = rises.at; at < rises.at + places; at += step) {
        sum += (double)bend_at(at, length, lag);
        probes++;
    }
    return PEAK_NOISE * sum / probes;
}

static void set_noise(moving_mean *mean, double noise)
{
    const bool swings = mean->range >= 2 * LEAST_DEPTH * mean->middle && mean->range >= 4 * noise;
    mean->noise = noise;
    mean->proven = swings ? (mean->range / 2 - 1.9 * noise) / mean->middle : 0;
}

static moving_mean take_mean(rise_times rises, size_t length, double least_noise, bool clean)
{
    moving_mean mean = {.length = length, .step = length > 4 ? length / 4 : 1};
    if (rises.count <= 4 * length) {
        return mean;
    }
    const span_range spans = spans_of(rises, length, mean.step);
    mean.middle = ((double)spans.longest + (double)spans.shortest) / 2;
    mean.range = (double)(spans.longest - spans.shortest);
    set_noise(&mean, clean ? 1 : fmax(least_noise, jitter_noise(rises, length, length)));
    return mean;
}

/* The lag at which the mean best repeats; 0 if there is none to try. Sets `*sign` if the mean
 * mostly bends by more than sampling can at one lag, and hardly ever at a longer one. */
static size_t repeating_lag(rise_times rises, const moving_mean *mean, double least_noise,
                            bool *sign)
{
    const size_t room = rises.count / 4 / mean->step;
    const size_t lags = room < LAGS ? room : LAGS;
    const size_t places = rises.count - 2 * lags * mean->step - mean->length;
    const int64_t *probes[LAG_PROBES];
    for (size_t i = 0; i < LAG_PROBES; i++) {
        /* Even spacing could keep step with the modulation. */
        probes[i] = rises.at + (i * LAG_PROBES + i * i % LAG_PROBES) * places /
                                   ((size_t)LAG_PROBES * LAG_PROBES);
    }
    const int64_t much = (int64_t)fmax(2 * least_noise + 2, 3 * LEAST_DEPTH * mean->middle);
    bool has_bent = false;
    size_t best = 0;
    double least = INFINITY;
    for (size_t lag = mean->length + mean->step; lag <= lags * mean->step; lag += mean->step) {
        double sum = 0;
        size_t bent = 0;
        for (size_t i = 0; i < LAG_PROBES; i++) {
            const int64_t bend = bend_at(probes[i], mean->length, lag);
            sum += (double)bend;
            bent += bend > much;
        }
        *sign |= has_bent && bent < LAG_PROBES / 10 && mean->length > 1 && places >= LAG_PROBES;
        has_bent |= bent > LAG_PROBES / 2;
        best = sum < least ? lag : best;
        least = fmin(least, sum);
    }
    return best;
}

/* A modulation only a few times as long as the mean looks like jitter, except that it repeats. */
static moving_mean take_repeating(rise_times rises, moving_mean mean, double least_noise,
                                  bool *suspected)
{
    const bool in_doubt = rises.stride == 1 && mean.range >= 2 * LEAST_DEPTH * mean.middle &&
                          mean.range > 2 * least_noise && mean.noise > 2 * least_noise &&
                          mean.noise > mean.range / 32;
    bool sign = false;
    const size_t lag = in_doubt ? repeating_lag(rises, &mean, least_noise, &sign) : 0;
    /* The rounding may repeat at that lag as well, so it comes on top. */
    const double noise = lag ? least_noise + jitter_noise(rises, mean.length, lag) : INFINITY;
    set_noise(&mean, noise < mean.noise / 2 ? noise : INFINITY);
    mean.repeats = true;
    *suspected |= sign && mean.proven == 0;
    return mean;
}

static double offset_at(rise_times rises, const moving_mean *mean, size_t start)
{
    return (double)(rises.at[start + mean->length] - rises.at[start]) - mean->middle;
}

static void add_crossing(crossings *seen, rise_times rises, const moving_mean *mean, size_t before)
{
    const double from = offset_at(rises, mean, before);
    const double share = from / (from - offset_at(rises, mean, before + mean->step));
    const int64_t *centre = rises.at + before + mean->length / 2;
    const double time_ps =
        (double)(centre[0] - rises.at[0]) + share * (double)(centre[mean->step] - centre[0]);
    if (seen->count++ == 0) {
        seen->first_ps = seen->last_ps = time_ps;
        seen->shortest_ps = INFINITY;
        return;
    }
    seen->shortest_ps = fmin(seen->shortest_ps, time_ps - seen->last_ps);
    seen->longest_ps = fmax(seen->longest_ps, time_ps - seen->last_ps);
    seen->last_ps = time_ps;
}

/* Very short periods are taken several at a time, so that a block's all fit. */
static void add_sweep(spread *found, size_t start, size_t stride)
{
    const size_t count = found->sweep_count;
    const bool joins =
        count >= 2 &&
        (found->sweeps[count - 1] - found->sweeps[count - 2]) * stride < LEAST_SWEEP_CYCLES;
    found->sweep_count += count < MAX_SWEEPS && !joins;
    found->sweeps[found->sweep_count - 1] = start;
}

static double clearance(const moving_mean *mean)
{
    return fmax(mean->range / 8, mean->noise);
}

/* A crossing of the middle counts once the mean is well clear of it. */
static void find_crossings(spread *found, rise_times rises, const moving_mean *mean,
                           crossings seen[2])
{
    const double clear = clearance(mean);
    int side = -1;
    int sweeps_from = -1;
    size_t crossed_after = 0;
    found->sweep_count = 0;
    for (size_t i = 0; i + mean->length < rises.count; i += mean->step) {
        const double offset = offset_at(rises, mean, i);
        const int above = offset > 0;
        seen[above].clear_rises += fabs(offset) >= clear ? mean->step : 0;
        if (side >= 0 && above == side) {
            crossed_after = i;
        } else if (fabs(offset) >= clear) {
            if (side >= 0) {
                add_crossing(&seen[above], rises, mean, crossed_after);
                sweeps_from = sweeps_from < 0 ? side : sweeps_from;
            }
            if (side >= 0 && side == sweeps_from) {
                add_sweep(found, crossed_after + mean->length / 2, rises.stride);
            }
            side = above;
            crossed_after = i;
        }
    }
}

/* How long the mean usually stays well clear of the middle without a break, on the side where that
 * is shorter. In rises. */
static double shorter_stay(rise_times rises, const moving_mean *mean)
{
    const double clear = clearance(mean);
    double stays[2] = {0, 0};
    double visits[2] = {0, 0};
    int side = -1;
    size_t run = 0;
    size_t longest = 0;
    for (size_t i = 0; i + mean->length < rises.count; i += mean->step) {
        const double offset = offset_at(rises, mean, i);
        if (fabs(offset) < clear) {
            run = 0;
            continue;
        }
        const int above = offset > 0 ? 1 : 0;
        if (side != above) {
            side = above;
            visits[above]++;
            run = longest = 0;
        }
        if (++run > longest) {
            longest = run;
            stays[above] += (double)mean->step;
        }
    }
    return fmin(stays[0] / visits[0], stays[1] / visits[1]);
}

static bool follow_swing(spread *found, rise_times rises, const moving_mean *mean, bool clean,
                         bool all_there_is)
{
    crossings seen[2] = {{0}, {0}};
    find_crossings(found, rises, mean, seen);
    if (seen[0].count + seen[1].count < 3) {
        return false;
    }
    const double intervals = (double)(seen[0].count + seen[1].count - 2);
    const double period_ps =
        (seen[0].last_ps - seen[0].first_ps + seen[1].last_ps - seen[1].first_ps) / intervals;
    const double cycle_ps = mean->middle / (double)(mean->length * rises.stride);
    const bool narrow = fmin((double)seen[0].clear_rises, (double)seen[1].clear_rises) <
                        LEAST_SHARE * (double)rises.count;
    if (intervals < LEAST_INTERVALS &&
        (narrow || !all_there_is || period_ps < LEAST_LONE_PERIOD_CYCLES * cycle_ps)) {
        return false;
    }
    double sweep_ps = period_ps; /* of a triangle with peaks as narrow */
    if (narrow || mean->repeats) {
        const double length = (double)mean->length;
        const double stay = shorter_stay(rises, mean);
        const size_t swept = found->sweeps[found->sweep_count - 1] - found->sweeps[0];
        const double longest_ps = fmax(seen[0].longest_ps, seen[1].longest_ps);
        /* If the swing is slow, what repeats may be a pattern of jitter on top of it. If nothing
         * repeats, jitter may stay for two lengths by chance. */
        const bool is_swing = mean->repeats ? stay >= LEAST_STAY * length &&
                                                  longest_ps <= LONGEST_REPEAT * mean->middle
                                            : stay > 2 * length;
        if (!is_swing || (double)swept < 2 * LEAST_SHARE * (double)rises.count) {
            return false;
        }
        sweep_ps = fmin(period_ps, 4 * stay * mean->middle / length);
    }
    const double depth = 100 * mean->range / 2 / mean->middle;
    const double noise = 100 * mean->noise / mean->middle;
    /* The mean takes this much off the peak of a triangle, and up to twice that off any other. */
    const double cut = depth * mean->middle / sweep_ps;
    found->depth = clean ? (estimate){depth, noise, 0} : (estimate){depth + cut, 0, noise + cut};

    /* Each end of a period is off by the noise over the slope of the swing. */
    const double blur = 2 * mean->noise / mean->range;
    const double rate = PS_PER_SECOND / period_ps;
    found->rate = clean ? (estimate){rate, rate * fmax(RATE_SLACK, blur / intervals), 0}
                        : (estimate){rate, rate * RATE_SLACK, rate * blur / intervals};
    const double shortest_ps = fmin(seen[0].shortest_ps, seen[1].shortest_ps);
    const double fastest = PS_PER_SECOND / shortest_ps;
    found->fastest = (estimate){fastest, 0, fastest * (2 * blur + 2 * cycle_ps / shortest_ps)};
    return true;
}

/* No peak that a mean cut off was higher than the single cycles show. */
static void cap_depth(estimate *depth, double most)
{
    const double least = depth->value - depth->uncertainty;
    if (least < most && most < depth->value + depth->uncertainty) {
        *depth = (estimate){(least + most) / 2, 0, (most - least) / 2};
    }
}

bool spread_find(spread *found, rise_times rises, double resolution, bool all_there_is)
{
    found->suspected = false;
    if (rises.count < 8) {
        return false;
    }
    const double least_noise = fmax(resolution, (double)time_grid(rises));
    const bool clean = fmax(least_noise, jitter_noise(rises, 1, 1)) <= ROUNDING_NOISE_PS;
    moving_mean means[2 * LENGTHS];
    for (size_t i = 0; i < LENGTHS; i++) {
        means[i] = take_mean(rises, (size_t)1 << 2 * i, least_noise, clean);
        means[LENGTHS + i] = take_repeating(rises, means[i], least_noise, &found->suspected);
    }
    for (;;) {
        moving_mean *best = means;
        for (moving_mean *mean = means; mean < means + COUNT_OF(means); mean++) {
            best = mean->proven > best->proven ? mean : best;
        }
        if (best->proven == 0) {
            return false;
        }
        if (follow_swing(found, rises, best, clean, all_there_is)) {
            if (!clean && rises.stride == 1) {
                const double noise = fmin(means[0].noise, means[LENGTHS].noise);
                cap_depth(&found->depth, 100 * (means[0].range / 2 + noise) / means[0].middle);
            }
            return true;
        }
        best->proven = 0;
    }
}
