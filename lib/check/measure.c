#include "check/measure.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Limits are inclusive, and 0.7 * 3.3 must not miss 2.31 by its last bit. */
static const double ROUNDING = 1e-13;
/* No sample rate decides a value that sits on its limit; this one at least narrows it. */
static const double MOST_FINER = 100;

static double tolerance(double limit)
{
    return isfinite(limit) ? ROUNDING * fmax(fabs(limit), 1) : 0;
}

void checker_init(checker *checks, size_t count)
{
    *checks = (checker){.count = count, .frame = -1, .line = -1};
    for (limit_variable which = 0; which < VARIABLE_COUNT; which++) {
        checks->variables[which] = NAN;
    }
    for (size_t i = 0; i < count; i++) {
        checks->measures[i] = (measure){.safe_min = -INFINITY,
                                        .safe_max = INFINITY,
                                        .min = INFINITY,
                                        .max = -INFINITY,
                                        .margin = INFINITY,
                                        .converted_min = INFINITY,
                                        .converted_max = -INFINITY,
                                        .owner = checks};
    }
}

/* Times are whole picoseconds, so a clock at its limit has that limit's period, rounded. */
static double at_whole_period(double hertz)
{
    return isfinite(hertz) && hertz > 0 ? PS_PER_SECOND / round(PS_PER_SECOND / hertz) : hertz;
}

static bool has_fixed_limits(const rule_spec *rule)
{
    const limit_band *band = &rule->bands[0];
    return rule->band_count == 1 && band->min.by == VARIABLE_NONE &&
           band->max.by == VARIABLE_NONE && isnan(band->clock_from) && isnan(band->clock_below);
}

/* The margin cannot be told from the extremes afterwards, so each value gets a look. */
static void look_at_each_value(measure *m)
{
    m->safe_min = INFINITY;
    m->safe_max = -INFINITY;
}

static void place_limits(measure *m)
{
    const rule_spec *rule = m->rule;
    const double *variables = m->owner->variables;
    m->band_count = 0;
    for (const limit_band *band = rule->bands; band < rule->bands + rule->band_count; band++) {
        if (!band_applies(band, variables)) {
            continue;
        }
        double low = fmax(limit_value(&band->min, variables), -INFINITY);
        double high = fmin(limit_value(&band->max, variables), INFINITY);
        if (rule->shown_in->kind == DIMENSION_FREQUENCY) {
            const double pixels = rule->per_pixel ? fmax(1, m->owner->rates.pixels_per_clock) : 1;
            low = fmin(low, at_whole_period(low / pixels) * pixels);
            high = fmax(high, at_whole_period(high / pixels) * pixels);
        }
        m->low[m->band_count] = low;
        m->high[m->band_count++] = high;
    }
    if (has_fixed_limits(rule) && !m->converted) {
        m->safe_min = m->low[0];
        m->safe_max = m->high[0];
    } else if (rule->band_count > 0 || m->converted) {
        look_at_each_value(m);
    }
}

void checker_add_rule(checker *checks, const rule_spec *rule)
{
    measure *m = &checks->measures[rule->slot];
    m->rule = rule;
    m->converted = rule_is_converted(rule);
    checks->converts |= m->converted;
    place_limits(m);
    if (rule->band_count > 0 && (!has_fixed_limits(rule) || rule->per_pixel)) {
        checks->moving[checks->moving_count++] = rule->slot;
    }
}

static void move_limits(checker *checks)
{
    for (size_t i = 0; i < checks->moving_count; i++) {
        place_limits(&checks->measures[checks->moving[i]]);
    }
}

void checker_set_variable(checker *checks, limit_variable which, double value)
{
    if (checks->variables[which] != value) {
        checks->variables[which] = value;
        move_limits(checks);
    }
}

void checker_set_clock_content(checker *checks, int pixels, int bits)
{
    checks->rates.pixels_per_clock = pixels;
    checks->rates.bits_per_clock = bits;
    move_limits(checks);
}

static bool lies_between_edges(const rule_spec *rule)
{
    const dimension kind = rule->what->kind;
    return kind == DIMENSION_TIME || kind == DIMENSION_UI || kind == DIMENSION_PERCENT;
}

static void expect_noise(checker *checks)
{
    for (measure *m = checks->measures; m < checks->measures + checks->count; m++) {
        if (m->rule && lies_between_edges(m->rule)) {
            m->margin = fmin(m->margin, measure_margin(m));
            look_at_each_value(m);
        }
    }
}

void checker_add_noisy_edge(checker *checks, int pin, noisy_edge edge)
{
    if (!checks->noisy.pins) {
        expect_noise(checks);
    }
    noisy_edges_add(&checks->noisy, pin, edge);
}

bool checker_hold(checker *checks)
{
    if (!checks->held) {
        checks->held = malloc(checks->count * sizeof(measure));
        if (!checks->held) {
            return false;
        }
        memcpy(checks->held, checks->measures, checks->count * sizeof(measure));
    }
    return true;
}

void checker_resume(checker *checks)
{
    if (checks->held) {
        memcpy(checks->measures, checks->held, checks->count * sizeof(measure));
        free(checks->held);
        checks->held = NULL;
        move_limits(checks);
        if (checks->noisy.pins) {
            expect_noise(checks);
        }
    }
}

void measure_retract(measure *m, double finer_by)
{
    if (m->violations > 0) {
        m->undecided = m->checks;
        m->violations = m->warnings = 0;
        m->min = m->margin = m->converted_min = INFINITY;
        m->max = m->converted_max = -INFINITY;
        m->finer_by = finer_by;
    }
}

/* How far inside the nearest band a value lies; negative outside all of them. */
static double margin_of(const measure *m, double value, double *allowance)
{
    double best = m->band_count > 0 ? -INFINITY : INFINITY;
    *allowance = 0;
    for (size_t band = 0; band < m->band_count; band++) {
        const double above = value - m->low[band];
        const double below = m->high[band] - value;
        const double margin = above < below ? above : below;
        if (margin > best) {
            best = margin;
            *allowance = tolerance(above < below ? m->low[band] : m->high[band]);
        }
    }
    return fabs(best) <= *allowance ? 0 : best;
}

static void record_violation(measure *m, example found)
{
    checker *checks = m->owner;
    const bool in_video = m->rule->what->origin == FROM_VIDEO;
    found.frame = in_video ? checks->frame : -1;
    found.line = in_video ? checks->line : -1;
    found.unit_ps = m->unit_ps;
    found.warning |= m->rule->basis == BASIS_ASSUMED;
    if (m->violations < FIRST_EXAMPLES) {
        m->first[m->violations] = found;
    }
    if (m->violations == 0 || found.margin < m->worst.margin) {
        m->worst = found;
    }
    m->violations++;
    m->warnings += found.warning;
    if (checks->announce && !m->silent && !checks->held) {
        checks->announce(checks->user, m, &found);
    }
}

/* What noise on its edges adds to a value's uncertainty, in sample periods. An interval shows where
 * it began; for any other value, the edge at its time stands for both ends. */
static double noise_on_edges(const measure *m, const example *found)
{
    const noisy_edges *edges = &m->owner->noisy;
    if (!edges->pins || !m->rule || !lies_between_edges(m->rule)) {
        return 0;
    }
    const bool is_interval = m->rule->what->kind == DIMENSION_TIME && !m->rule->what->is_difference;
    const int64_t start_ps = found->time_ps - (is_interval ? llround(found->value) : 0);
    return noisy_edges_uncertainty(edges, start_ps) +
           noisy_edges_uncertainty(edges, found->time_ps);
}

static void record_undecided(measure *m, double margin, double uncertainty, double noise)
{
    const double room = fabs(margin) - noise;
    /* Twice the uncertainty must fit, since the next capture's reading may move as well. */
    const double needed = 2 * uncertainty / fmax(room, 2 * uncertainty / MOST_FINER);
    m->undecided++;
    m->finer_by = needed > m->finer_by ? needed : m->finer_by;
    m->too_noisy |= noise > 0 && room <= 0;
}

static judgement judge_in_rule_unit(measure *m, example found, double uncertainty, double noise)
{
    double allowance = 0;
    found.margin = margin_of(m, found.value, &allowance);
    m->margin = found.margin < m->margin ? found.margin : m->margin;
    if (found.margin >= uncertainty + noise - allowance) {
        return JUDGED_PASS;
    }
    if (found.margin >= -uncertainty - noise - allowance) {
        record_undecided(m, found.margin, uncertainty, noise);
        return JUDGED_UNDECIDED;
    }
    record_violation(m, found);
    return JUDGED_VIOLATION;
}

/* `*uncertainty` comes as measured, and takes on that of the rate. */
static double convert(const measure *m, double value, double *uncertainty, double *noise)
{
    const checker *checks = m->owner;
    const double converted = to_rule_unit(m->rule, &checks->rates, value);
    const double slope =
        fabs(value != 0 ? converted / value : to_rule_unit(m->rule, &checks->rates, 1));
    const mean_period *period = exchange_period(m->rule, &checks->rates);
    *uncertainty = *uncertainty * slope +
                   (period ? fabs(converted) * checks->rates.resolution / period->span_ps : 0);
    *noise *= slope;
    return converted;
}

static judgement judge_converted(measure *m, waiting_value seen)
{
    const double value = convert(m, seen.found.value, &seen.uncertainty, &seen.noise);
    m->converted_min = fmin(m->converted_min, value);
    m->converted_max = fmax(m->converted_max, value);
    seen.found.value = value;
    return judge_in_rule_unit(m, seen.found, seen.uncertainty, seen.noise);
}

static bool has_rates(const measure *m)
{
    return !isnan(to_rule_unit(m->rule, &m->owner->rates, 1));
}

static void judge_waiting(measure *m)
{
    const uint64_t count = m->waiting_count;
    m->checks += count;
    m->waiting_count = 0;
    if (count > 0) {
        (void)judge_converted(m, m->waiting[0]);
    }
    if (count > 1 && m->waiting[1].found.value != m->waiting[0].found.value) {
        (void)judge_converted(m, m->waiting[1]);
    }
}

void checker_settle(checker *checks)
{
    measure *measures = checks->held ? checks->held : checks->measures;
    for (measure *m = measures; checks->converts && m < measures + checks->count; m++) {
        if (m->waiting_count && has_rates(m)) {
            judge_waiting(m);
        }
    }
}

static judgement judge(measure *m, example found, double uncertainty, double noise)
{
    if (!m->converted) {
        return judge_in_rule_unit(m, found, uncertainty, noise);
    }
    const waiting_value seen = {found, uncertainty, noise};
    if (has_rates(m)) {
        judge_waiting(m);
        return judge_converted(m, seen);
    }
    if (!m->waiting_count || found.value < m->waiting[0].found.value) {
        m->waiting[0] = seen;
    }
    if (!m->waiting_count || found.value > m->waiting[1].found.value) {
        m->waiting[1] = seen;
    }
    m->waiting_count++;
    m->checks--;
    return JUDGED_PASS;
}

judgement measure_judge(measure *m, double value, double uncertainty, int64_t time_ps, int pin)
{
    const example found = {.time_ps = time_ps, .value = value, .pin = pin};
    return judge(m, found, uncertainty, uncertainty * noise_on_edges(m, &found));
}

void observe_noisy(measure *m, double value, double uncertainty, double noise, int64_t time_ps,
                   int pin)
{
    measure_count(m, value);
    (void)judge(m, (example){.time_ps = time_ps, .value = value, .pin = pin}, uncertainty, noise);
}

void observe_cut(measure *m, double value, double uncertainty, int64_t time_ps, int pin)
{
    const double ceiling = measure_ceiling(m);
    if (value - uncertainty > ceiling + tolerance(ceiling)) {
        (void)observe(m, value, uncertainty, time_ps, pin);
    }
}

void observe_length(measure *m, double count, real_length length, bool cut, int64_t time_ps)
{
    exchange_rates *rates = &m->owner->rates;
    const exchange_rates usual = *rates;
    if (m->converted) {
        *rates = rates_during(m->rule, usual, count, length);
    }
    if (cut) {
        observe_cut(m, count, 0, time_ps, NO_PIN);
    } else {
        (void)observe(m, count, 0, time_ps, NO_PIN);
    }
    *rates = usual;
}

bool observe_proof(measure *m, double value, double uncertainty, int64_t time_ps, int pin)
{
    double allowance = 0;
    double doubt = uncertainty;
    const double judged = m->converted ? convert(m, value, &doubt, &(double){0}) : value;
    return !isnan(judged) && margin_of(m, judged, &allowance) < -doubt - allowance &&
           observe(m, value, uncertainty, time_ps, pin) == JUDGED_VIOLATION;
}

void observe_estimate(measure *m, double value, double slack, double uncertainty, int64_t time_ps,
                      int pin)
{
    for (size_t band = 0; band < m->band_count; band++) {
        double low = 0;
        double high = 0;
        measure_band(m, band, &low, &high);
        if (value >= low - slack && value <= high + slack) {
            value = fmin(fmax(value, low), high);
            break;
        }
    }
    (void)observe(m, value, uncertainty, time_ps, pin);
}

bool measure_can_repeat(const measure *m, judgement judged)
{
    /* What is in UI, on either side, is remembered along with its clock's period. */
    const bool keeps_rate =
        m->converted && !m->waiting_count && !m->owner->noisy.pins &&
        (m->rule->band_count == 0 || has_fixed_limits(m->rule)) &&
        (m->rule->what->kind == DIMENSION_UI || m->rule->shown_in->kind == DIMENSION_UI ||
         !exchange_period(m->rule, &m->owner->rates));
    if (m->safe_min > m->safe_max && !keeps_rate) {
        return false;
    }
    return judged != JUDGED_VIOLATION ||
           (m->violations >= FIRST_EXAMPLES && (!m->owner->announce || m->silent));
}

void measure_repeat(measure *m, judgement judged, uint64_t times)
{
    m->checks += times;
    if (judged == JUDGED_UNDECIDED) {
        m->undecided += times;
    } else if (judged == JUDGED_VIOLATION) {
        m->violations += times;
        m->warnings += m->rule->basis == BASIS_ASSUMED ? times : 0;
    }
}

double measure_margin(const measure *m)
{
    double margin = m->margin;
    if (m->checks > 0 && m->safe_min <= m->safe_max) {
        double allowance = 0;
        margin = fmin(margin_of(m, m->min, &allowance), margin_of(m, m->max, &allowance));
    }
    return isfinite(margin) ? margin : NAN;
}

void measure_band(const measure *m, size_t band, double *low, double *high)
{
    *low = m->low[band];
    *high = m->high[band];
    if (m->converted) {
        range_to_measured_unit(m->rule, &m->owner->rates, low, high);
    }
}

double measure_floor(const measure *m)
{
    double lowest = m->band_count > 0 ? INFINITY : -INFINITY;
    for (size_t band = 0; band < m->band_count; band++) {
        double low = 0;
        measure_band(m, band, &low, &(double){0});
        lowest = fmin(lowest, low);
    }
    return lowest;
}

double measure_ceiling(const measure *m)
{
    double highest = m->band_count > 0 ? -INFINITY : INFINITY;
    for (size_t band = 0; band < m->band_count; band++) {
        double high = 0;
        measure_band(m, band, &(double){0}, &high);
        highest = fmax(highest, high);
    }
    return highest;
}

double measure_typical(const measure *m)
{
    return m->rule && m->rule->band_count > 0
               ? to_measured_unit(m->rule, &m->owner->rates,
                                  m->rule->bands[m->rule->band_count - 1].typ)
               : NAN;
}
