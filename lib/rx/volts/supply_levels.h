/* Tells the supply's settled levels from its ramps and its ripple, and judges them. */
#ifndef RX_VOLTS_SUPPLY_LEVELS_H
#define RX_VOLTS_SUPPLY_LEVELS_H

#include "rx/volts/level_log.h"
#include "rx/volts/timeline.h"

/* A stretch in which the supply was above 10 %. */
typedef struct {
    const level_log *log;
    timeline *out;
    int pin;
    double typical;
    bool rose, fell; /* it begins, and ends, with a ramp */
} supply_stretch;

/* Returns the level that lasted longest, or NaN if the supply never settled. */
double supply_levels_judge(const supply_stretch *stretch);

#endif
