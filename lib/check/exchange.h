/* Between what a receiver measures and the unit that a datasheet gives the rule in. */
#ifndef CHECK_EXCHANGE_H
#define CHECK_EXCHANGE_H

#include "check/rule.h"

/* The mean of something that repeats. */
typedef struct {
    double ps;      /* 0 until it is known */
    double span_ps; /* what it was taken over */
} mean_period;

/* 0 is not known yet. */
typedef struct {
    double pixels_per_clock, bits_per_clock, line_clocks, frame_lines;
    mean_period clock, line, frame;
    double resolution; /* how well each span is known */
} exchange_rates;

/* What a count of clocks or of lines really took. `ps` is 0 if the trace does not show it. */
typedef struct {
    double clocks, ps;
    int intervals; /* of which it is the sum or difference; each is as uncertain as a span */
} real_length;

static inline bool rule_is_converted(const rule_spec *rule)
{
    return rule->shown_in->kind != rule->what->kind || rule->per_pixel;
}

/* Whether the rule's values fall as the measured ones rise. */
bool rule_is_inverse(const rule_spec *rule);
/* Both are NaN until the rates that they need are known. */
double to_rule_unit(const rule_spec *rule, const exchange_rates *rates, double measured);
double to_measured_unit(const rule_spec *rule, const exchange_rates *rates, double value);
/* Turns a range of the rule's into one of measured values. What is not known is left open. */
void range_to_measured_unit(const rule_spec *rule, const exchange_rates *rates, double *low,
                            double *high);
/* The rates by which this count of the rule's quantity converts to its real length. */
exchange_rates rates_during(const rule_spec *rule, exchange_rates usual, double count,
                            real_length length);
/* The mean period that stands between the two units, or NULL if none does. */
const mean_period *exchange_period(const rule_spec *rule, const exchange_rates *rates);

#endif
