#include "check/rule.h"

#include <math.h>

const char *const basis_names[] = {"stated", "inferred", "assumed", NULL};
const char *const variable_names[VARIABLE_COUNT] = {"", "supply", "vid", "line_rate", "clock"};

limit_band none_allowed(void)
{
    return (limit_band){
        .min = {.constant = NAN}, .typ = NAN, .clock_from = NAN, .clock_below = NAN};
}

double limit_value(const limit_side *side, const double variables[VARIABLE_COUNT])
{
    return side->constant + (side->by == VARIABLE_NONE ? 0 : side->factor * variables[side->by]);
}

bool band_applies(const limit_band *band, const double variables[VARIABLE_COUNT])
{
    /* Written so that a NaN on either side lets the band apply. */
    const double clock = variables[VARIABLE_CLOCK];
    return !(clock < band->clock_from) && !(clock >= band->clock_below);
}
