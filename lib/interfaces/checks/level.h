/* A pin's volts or logic level, at every instant. */
#ifndef INTERFACES_CHECKS_LEVEL_H
#define INTERFACES_CHECKS_LEVEL_H

#include "interfaces/checks/readings.h"

typedef struct {
    readings *out;
    int pin;
    bool in_volts;  /* it follows the pin's points, though its limits may be logic levels */
    int64_t due_ps; /* a point that is judged once the condition is known for its time; or NEVER */
    double due_volts;
    bool was_outside;   /* the last sample of a capture */
    int64_t outside_ps; /* a logic capture has been outside since, for a time not yet known */
    double outside_level;
    double volts_at_edge; /* on a ramp at the video clock's last edge; else NaN */
} level_check;

void level_resume(level_check *rule);
/* As span_follow(). */
void level_follow(level_check *rule, stretch *part, uint64_t holds, bool held);
/* The condition begins or ceases to hold, outside the samples. */
void level_begin(level_check *rule, const pin_levels *pins, int64_t time_ps);
void level_end(level_check *rule, int64_t time_ps);
/* The pin has a new point in volts. `holds` is the condition up to now. */
void level_point(level_check *rule, int64_t time_ps, bool holds);
/* Nothing more will happen before this time. */
void level_catch_up(level_check *rule, int64_t time_ps, bool holds);
void level_signals_stop(level_check *rule);
/* A pin that never had a level is not at the one that it should have. */
void level_finish(level_check *rule, const pin_levels *pins, int64_t time_ps);

#endif
