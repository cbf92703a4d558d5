#include "interfaces/checks/readings.h"

#include <math.h>

static void enqueue(reading_queue *queue, check_reading found)
{
    check_reading *extremes = &queue->items[WAITING_READINGS];
    if (queue->count < WAITING_READINGS) {
        queue->items[queue->count++] = found;
    } else if (queue->count == WAITING_READINGS) {
        extremes[0] = extremes[1] = found;
        queue->count += 2;
    } else if (!found.maybe) {
        extremes[0] = found.value < extremes[0].value && !found.cut ? found : extremes[0];
        extremes[1] = found.value > extremes[1].value ? found : extremes[1];
    }
}

static void judge_level(const readings *rule, check_reading found)
{
    /* Voltages this close are equal: a file may hold them in single precision. */
    const double slack = 1e-6 * fmax(1, fabs(found.value));
    measure *m = rule->of;
    const double accuracy = rule->video->panel->volt_accuracy;
    if (found.doubtful) {
        observe_noisy(m, found.value, accuracy, INFINITY, found.to_ps, found.pin);
    } else if (rule->kind == DIMENSION_LOGIC) {
        (void)observe(m, found.value, 0, found.to_ps, found.pin);
    } else if (found.on_rail) {
        observe_estimate(m, found.value, slack + accuracy, 0, found.to_ps, found.pin);
    } else {
        observe_estimate(m, found.value, slack, accuracy, found.to_ps, found.pin);
    }
}

static double distance_outside(const measure *m, double value)
{
    return fmax(measure_floor(m) - value, value - measure_ceiling(m));
}

/* It cannot pass the rule or fail it, only leave it in doubt. */
static void judge_maybe(measure *m, check_reading found, double uncertainty)
{
    const double outside = distance_outside(m, found.value);
    if (outside > 0) {
        observe_noisy(m, found.value, uncertainty, outside > uncertainty ? INFINITY : 0,
                      found.to_ps, found.pin);
    }
}

static void add_to_run(readings *rule, check_reading found)
{
    const double resolution = rule->video->panel->resolution;
    if (resolution > 0 && !found.cut) {
        if (found.from_ps != rule->run_end_ps) {
            run_break(&rule->run);
        }
        run_add(&rule->run, rule->of, found.value, resolution, found.to_ps, found.pin);
        rule->run_end_ps = found.to_ps;
    }
}

static void judge_rate(readings *rule, check_reading found)
{
    const double resolution = rule->video->panel->resolution;
    const double period = fmax(found.value, 1);
    const double rate = PS_PER_SECOND / period;
    if (found.cut && PS_PER_SECOND / fmax(period - resolution, 1) >= measure_floor(rule->of)) {
        return;
    }
    if (found.maybe || (found.doubtful && distance_outside(rule->of, rate) > 0)) {
        found.value = rate;
        judge_maybe(rule->of, found, 0);
    } else {
        (void)observe(rule->of, rate, rate * resolution / period, found.to_ps, found.pin);
        add_to_run(rule, found);
    }
}

static void judge_interval(readings *rule, check_reading found)
{
    measure *m = rule->of;
    /* A unit that was measured once brings its own error into each of its multiples. */
    const bool by_one_unit = rule->kind == DIMENSION_LINES || rule->kind == DIMENSION_FRAMES;
    const double errors = (1 + (by_one_unit ? fabs(found.value) : 0)) / found.unit_ps;
    const double uncertainty = rule->video->panel->resolution * errors;
    const bool in_time = rule->kind == DIMENSION_TIME || rule->kind == DIMENSION_PERCENT;
    const double slack = rule->video->rounded && !in_time ? 2 * errors : 0;
    m->unit_ps = found.unit_ps;
    const double overrun =
        found.value < 0 ? measure_floor(m) - found.value : found.value - measure_ceiling(m);
    if (found.cut && overrun <= 0) {
        return;
    }
    if (found.maybe || (found.doubtful && distance_outside(m, found.value) > 0)) {
        judge_maybe(m, found, uncertainty);
        return;
    }
    if (found.cut) {
        (void)observe_proof(m, found.value, uncertainty + slack, found.to_ps, found.pin);
    } else if (found.unordered) {
        const double value = fmin(found.value, measure_floor(m) - 1 / found.unit_ps);
        observe_noisy(m, value, 0, 0, found.to_ps, found.pin);
    } else {
        observe_estimate(m, found.value, slack, uncertainty, found.to_ps, found.pin);
    }
    if (rule->kind == DIMENSION_TIME) {
        add_to_run(rule, found);
    }
}

void readings_count(const readings *rule, check_reading *found, moment from, moment to)
{
    double counted = NAN;
    if (rule->counts) {
        counted = pace_count(rule->video, from, to);
    } else if (fabs(from.phase) < 2 && fabs(to.phase) < 2) {
        /* A time is counted too where the clock runs, so that jitter and spread do not add up. */
        counted = (double)(to.cycle - from.cycle) + (to.phase - from.phase);
    }
    const int per_cycle = pace_per_cycle(rule->video, rule->kind);
    const int64_t cycle_ps = (to.time_ps < from.time_ps ? from : to).cycle_ps;
    found->unit_ps =
        cycle_ps ? (double)cycle_ps / per_cycle : pace_unit_ps(rule->video, rule->kind);
    if (found->unit_ps > 0) {
        /* The wrong order is negative even with no cycle in between. */
        const bool by_time = isnan(counted) || (counted == 0 && found->value < 0);
        found->value = by_time ? found->value / found->unit_ps : counted * per_cycle;
    }
}

static void judge(readings *rule, check_reading found)
{
    if (rule->defined->shape == CHECK_LEVEL) {
        judge_level(rule, found);
        return;
    }
    if (rule->kind == DIMENSION_FREQUENCY) {
        judge_rate(rule, found);
        return;
    }
    if (found.unit_ps == 0 && rule->counts) {
        /* It ended before the clock's second rise, so its times alone place it. */
        readings_count(rule, &found, (moment){.time_ps = found.from_ps},
                       (moment){.time_ps = found.to_ps});
    }
    if (found.unit_ps == 0) {
        found.unit_ps = pace_unit_ps(rule->video, rule->kind);
        if (found.unit_ps == 0) {
            enqueue(&rule->unscaled, found);
            return;
        }
        found.value /= found.unit_ps;
    }
    judge_interval(rule, found);
}

void readings_add(readings *rule, check_reading found)
{
    const condition_kind during = rule->defined->during;
    /* A level that changes with the clock's last edge has held until then. */
    const int64_t last_ps = found.to_ps + (rule->defined->shape == CHECK_LEVEL);
    if (during >= WHILE_READ || (during == WHILE_SIGNALS && last_ps > rule->video->edge_ps)) {
        enqueue(&rule->unconfirmed, found);
    } else {
        judge(rule, found);
    }
}

void readings_confirm(readings *rule, int64_t since_ps)
{
    reading_queue *queue = &rule->unconfirmed;
    for (size_t i = 0; i < queue->count; i++) {
        if (queue->items[i].from_ps >= since_ps) {
            judge(rule, queue->items[i]);
        }
    }
    queue->count = 0;
}

void readings_scale(readings *rule)
{
    reading_queue *queue = &rule->unscaled;
    if (queue->count > 0 && pace_unit_ps(rule->video, rule->kind) > 0) {
        for (size_t i = 0; i < queue->count; i++) {
            judge(rule, queue->items[i]);
        }
        queue->count = 0;
    }
}

void readings_finish(readings *rule, int64_t frame_so_far_ps)
{
    readings_scale(rule);
    for (size_t i = 0; i < rule->unscaled.count; i++) {
        check_reading found = rule->unscaled.items[i];
        const bool bounded = rule->kind == DIMENSION_FRAMES && frame_so_far_ps > 0;
        /* With no unit at all, only the sign is known. */
        found.unit_ps = bounded ? (double)frame_so_far_ps : fmax(fabs(found.value), 1);
        found.value /= found.unit_ps;
        const double floor = measure_floor(rule->of);
        if (rule->counts && found.value >= 0) {
            found.value = 0; /* the clock never had a cycle */
            judge_interval(rule, found);
        } else if (found.unordered ||
                   (!found.cut && floor >= 0 && found.value < (bounded ? floor : 0))) {
            judge_interval(rule, found);
        }
    }
    rule->unconfirmed.count = rule->unscaled.count = 0;
}
