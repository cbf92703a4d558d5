#include "check/exchange.h"

#include <math.h>

static bool is_timed(dimension kind)
{
    return kind == DIMENSION_TIME || kind == DIMENSION_FREQUENCY;
}

bool rule_is_inverse(const rule_spec *rule)
{
    return (rule->what->kind == DIMENSION_FREQUENCY) !=
           (rule->shown_in->kind == DIMENSION_FREQUENCY);
}

static const mean_period *period_of(dimension counted, const exchange_rates *rates)
{
    return counted == DIMENSION_FRAMES  ? &rates->frame
           : counted == DIMENSION_LINES ? &rates->line
                                        : &rates->clock;
}

const mean_period *exchange_period(const rule_spec *rule, const exchange_rates *rates)
{
    if (is_timed(rule->what->kind) == is_timed(rule->shown_in->kind)) {
        return NULL;
    }
    return period_of(is_timed(rule->what->kind) ? rule->shown_in->kind : rule->what->kind, rates);
}

exchange_rates rates_during(const rule_spec *rule, exchange_rates usual, double count,
                            real_length length)
{
    if (count * length.ps <= 0) {
        return usual;
    }
    const mean_period period = {length.ps / count, fabs(length.ps) / length.intervals};
    if (rule->what->kind == DIMENSION_LINES) {
        usual.line = period;
        usual.line_clocks = length.clocks / count;
    } else {
        usual.clock = period;
    }
    return usual;
}

static double known(double rate)
{
    return rate > 0 ? rate : NAN;
}

/* One of a counted unit, in the largest unit that both sides share: lines if `in_lines`, else
 * clocks. */
static double size_of(dimension kind, const exchange_rates *rates, bool in_lines)
{
    const double line = in_lines ? 1 : known(rates->line_clocks);
    switch (kind) {
    case DIMENSION_PIXELS:
        return 1 / known(rates->pixels_per_clock);
    case DIMENSION_UI:
        return 1 / known(rates->bits_per_clock);
    case DIMENSION_LINES:
        return line;
    case DIMENSION_FRAMES:
        return line * known(rates->frame_lines);
    default:
        return 1;
    }
}

static bool counts_lines(dimension kind)
{
    return kind == DIMENSION_LINES || kind == DIMENSION_FRAMES;
}

/* How many of the rule's unit make one of the measured, with a frequency taken as its period. */
static double factor_of(const rule_spec *rule, const exchange_rates *rates)
{
    const dimension from = rule->what->kind;
    const dimension to = rule->shown_in->kind;
    if (is_timed(from) != is_timed(to)) {
        const mean_period *period = period_of(is_timed(from) ? to : from, rates);
        const dimension counted = is_timed(from) ? to : from;
        const double ps =
            known(period->ps) * (counts_lines(counted) ? 1 : size_of(counted, rates, false));
        return is_timed(from) ? 1 / ps : ps;
    }
    if (is_timed(from)) {
        return rule->per_pixel ? size_of(DIMENSION_PIXELS, rates, false) : 1;
    }
    const bool in_lines = counts_lines(from) && counts_lines(to);
    return size_of(from, rates, in_lines) / size_of(to, rates, in_lines);
}

static double convert(double value, dimension from, dimension to, double factor)
{
    const double length = (from == DIMENSION_FREQUENCY ? PS_PER_SECOND / value : value) * factor;
    return to == DIMENSION_FREQUENCY ? PS_PER_SECOND / length : length;
}

double to_rule_unit(const rule_spec *rule, const exchange_rates *rates, double measured)
{
    return rule_is_converted(rule)
               ? convert(measured, rule->what->kind, rule->shown_in->kind, factor_of(rule, rates))
               : measured;
}

double to_measured_unit(const rule_spec *rule, const exchange_rates *rates, double value)
{
    if (!rule_is_converted(rule)) {
        return value;
    }
    const double measured =
        convert(value, rule->shown_in->kind, rule->what->kind, 1 / factor_of(rule, rates));
    /* A limit of a whole count must not miss it by its last bit. */
    return fabs(measured - round(measured)) <= fabs(measured) * 1e-14 ? round(measured) : measured;
}

void range_to_measured_unit(const rule_spec *rule, const exchange_rates *rates, double *low,
                            double *high)
{
    const double ends[] = {isfinite(*low) ? to_measured_unit(rule, rates, *low) : NAN,
                           isfinite(*high) ? to_measured_unit(rule, rates, *high) : NAN};
    const bool inverse = rule_is_inverse(rule);
    *low = fmax(ends[inverse], -INFINITY);
    *high = fmin(ends[!inverse], INFINITY);
}
