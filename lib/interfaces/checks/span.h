/* An interval from one event to another. A setup and a hold are such intervals too. */
#ifndef INTERFACES_CHECKS_SPAN_H
#define INTERFACES_CHECKS_SPAN_H

#include "interfaces/checks/readings.h"

/* A moment's time is NEVER where there is none. */
typedef struct {
    readings *out;
    bool from_pins, to_pins; /* the event is an edge in the samples */
    bool closes_first;       /* at one time, `to` belongs to the interval before */
    bool can_overrun;        /* one that is cut off may be too long already */
    bool is_plain;           /* it needs nothing but the times of edges */
    bool is_state;           /* `from` switches something on or off, and can be taken back */
    bool is_skew;            /* the edges come in pairs, and either may lead */
    uint64_t sudden;         /* pins whose first level is a change too */
    int64_t longest_ps;      /* no interval up to this long is overdue */

    moment open;
    moment blurred; /* when the pin of `from` went to X or Z; its edge may have come from then on */
    moment earliest;  /* the same for the interval that is open */
    moment overtaken; /* one that was cut off after the video clock's last edge so far */
    int64_t overtaken_ps, holds_from_ps;
    moment outlasting; /* under `signals`: one that was open at that edge, and has ended since */
    moment early;      /* a `to` that waits for its `from` */
    moment unclaimed;  /* a `to` that closed nothing, for a `from` that is told late */
    moment closed;     /* for a percentage: the interval waits for the end of its period */
    int64_t period_from_ps;
    moment unpaired;    /* since when a skew has been watched, until its first edge */
    int64_t doubted_ps; /* an end that shares its sample of a capture with one of the condition */
    bool from_has_come; /* if it is no state that the pins or the clock show */
} span;

/* Where only DE marks lines, vertical blanking is no line. */
static inline bool leaves_out_blanking(const definition *rule, const panel_spec *spec)
{
    return is_line_length(rule) && spec->values[SETTING_MODE] == MODE_DE;
}

/* `out` is set. */
void span_start(span *rule, const model *panel);
void span_resume(span *rule);
/* `holds` is the samples after which its condition holds, and `held` whether it did before. */
void span_follow(span *rule, stretch *part, uint64_t holds, bool held);

/* Events that are not in the samples. `opens` is false if the condition does not hold. */
void span_from(span *rule, moment at, bool opens);
void span_to(span *rule, moment at, const pin_levels *pins, bool may_be_early);
/* The signals stopped at this time. Closes what was open then and has been cut off since. */
void span_catch_up(span *rule, moment stop);
/* The trace has begun, or the condition has begun to hold. */
void span_begin(span *rule, moment at);
/* The condition has ceased to hold. */
void span_interrupt(span *rule, moment at);
/* Whether span_is_overdue() can tell. */
bool span_can_be_overdue(const span *rule);
__attribute__((cold)) bool span_proves_overdue(const span *rule, int64_t time_ps);

/* Whether an interval is open and sure to be too long, given all samples up to this time. */
static inline bool span_is_overdue(const span *rule, int64_t time_ps)
{
    return rule->open.time_ps != NEVER && time_ps - rule->open.time_ps > rule->longest_ps &&
           span_proves_overdue(rule, time_ps);
}

/* The signals have stopped, or the trace has ended. Cuts at the clock's last edge what was open
 * then, and has ended since. */
void span_signals_end(span *rule);
/* The trace has ended, and the `from` of an early `to` has not come. */
void span_finish(span *rule, int64_t time_ps);

#endif
