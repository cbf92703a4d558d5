#include "blocks/interval_run.h"

#include <math.h>

/* An interval's end, and how well it is known. */
typedef struct {
    int64_t time_ps, start_ps;
    double uncertainty;
    int pin;
} interval_end;

static bool is_rate(const measure *m)
{
    return m->rule->what->kind == DIMENSION_FREQUENCY;
}

static bool is_time(const measure *m)
{
    return m->rule->what->kind == DIMENSION_TIME || is_rate(m);
}

static double shortest(const measure *m)
{
    return is_rate(m) ? PS_PER_SECOND / measure_ceiling(m) : measure_floor(m);
}

static double longest(const measure *m)
{
    return is_rate(m) ? PS_PER_SECOND / fmax(measure_floor(m), 0) : measure_ceiling(m);
}

static double noise_at(const measure *m, int64_t time_ps)
{
    return is_time(m) ? noisy_edges_uncertainty(&m->owner->noisy, time_ps) : 0;
}

static void extend(outlying_run *run, measure *m, double excess, bool too_long, interval_end end)
{
    const double sum = excess + (run->count > 0 ? run->excess : 0);
    /* An interval that is a violation by itself has been reported. */
    if (sum <= 0 || excess > end.uncertainty) {
        run->count = 0;
        return;
    }
    if (run->count++ == 0) {
        run->start_noise = noise_at(m, end.start_ps);
        run->worst_excess = 0;
    }
    if (excess > run->worst_excess) {
        run->worst = m;
        run->worst_excess = excess;
    }
    run->excess = sum;
    const double noise = end.uncertainty * (run->start_noise + noise_at(m, end.time_ps));
    const double rounding = is_time(m) ? 1 : 0; /* to whole picoseconds */
    if (sum > end.uncertainty + noise + rounding) {
        const double count = (double)run->count;
        const double mean =
            too_long ? longest(run->worst) + sum / count : shortest(run->worst) - sum / count;
        if (is_rate(m)) {
            observe_noisy(run->worst, PS_PER_SECOND / fmax(mean, 1), 0, 0, end.time_ps, end.pin);
        } else {
            observe_noisy(run->worst, mean, end.uncertainty / count, noise / count, end.time_ps,
                          end.pin);
        }
        run->count = 0;
    }
}

void run_add(interval_run *run, measure *m, double value, double uncertainty, int64_t time_ps,
             int pin)
{
    if (uncertainty == 0 || m->band_count == 0) {
        run_break(run);
        return;
    }
    const interval_end end = {time_ps, is_time(m) ? time_ps - llround(value) : 0, uncertainty, pin};
    extend(&run->too_short, m, shortest(m) - value, false, end);
    extend(&run->too_long, m, value - longest(m), true, end);
}
