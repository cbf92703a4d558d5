/* The way of a value to its rule. It may have to wait: for the next edge of the video clock, which
 * shows that the signals were still running; for a transfer's direction; or for its unit. */
#ifndef INTERFACES_CHECKS_READINGS_H
#define INTERFACES_CHECKS_READINGS_H

#include "blocks/interval_run.h"
#include "interfaces/checks/pace.h"

/* Two edges for each bit of the longest header, and those of the select. */
enum { WAITING_READINGS = 72 };

typedef struct {
    int64_t from_ps, to_ps;
    double value;   /* in the rule's dimension; in ps while `unit_ps` is 0 */
    double unit_ps; /* the time that a value of 1 stands for */
    int pin;
    bool cut;       /* it counts only if it is already too long, or if negative too early */
    bool unordered; /* its `from` never came, so it fails whatever the minimum */
    bool maybe;     /* the trace allows this value, but does not show it */
    bool doubtful;  /* a capture does not prove it, so it may pass but cannot fail */
    bool on_rail;   /* a level as near to a limit of 0 V or the supply as a capture can tell */
} check_reading;

/* When it is full, it keeps the extremes of the rest in its last two places. */
typedef struct {
    check_reading items[WAITING_READINGS + 2];
    size_t count;
} reading_queue;

typedef struct {
    const definition *defined;
    dimension kind;
    bool counts; /* its value is real cycles of the clock, and not a time in their length */
    measure *of;
    const pace *video;
    reading_queue unconfirmed, unscaled;
    interval_run run;
    int64_t run_end_ps;
} readings;

/* Gives a value that is still a time in cycles, if the clock has shown how many. */
void readings_count(const readings *rule, check_reading *found, moment from, moment to);
void readings_add(readings *rule, check_reading found);
/* The rule's condition has turned out to have held since this time. */
void readings_confirm(readings *rule, int64_t since_ps);
/* Judges those whose unit has become known. */
void readings_scale(readings *rule);
/* Forgets what is unconfirmed. A frame that never ended still bounds what waited for its length. */
void readings_finish(readings *rule, int64_t frame_so_far_ps);

#endif
