/* The pace of the video: when its clock runs, and how long a clock, a line and a frame take. */
#ifndef INTERFACES_CHECKS_PACE_H
#define INTERFACES_CHECKS_PACE_H

#include "interfaces/checks/stretch.h"
#include "model/model.h"

/* The clock's rises so far. */
typedef struct {
    int64_t count, rise_ps, period_ps;
    int64_t began_ps; /* the last rise, which `rise_ps` forgets when the clock stops */
    int64_t cycle_ps; /* the period, or the one before if that may have been a pause */
} cycles;

/* A time, and where it lies among the clock's cycles. */
typedef struct {
    int64_t time_ps, cycle;
    double phase; /* over 1 if the clock is not running; NaN until it has had a period */
    int pin;
    int64_t cycle_ps; /* the clock's, at that time; or 0 */
} moment;

typedef struct {
    model *panel;
    uint64_t clock; /* 0 if no rule needs it, or it is not bound */
    bool counts_cycles;

    bool running; /* it has had an edge, and is not known to have stopped */
    int64_t listen_ps, edge_ps;
    int64_t doubtful_ps; /* a first edge so early that the clock may have been running before */
    cycles now, before;  /* after the stretch in hand, and before it */
    uint64_t rises;      /* in it */
    int64_t first_rises[2];
    bool rounded; /* the period is no whole number of picoseconds */

    int64_t line_ps, line_gaps[2];
    int64_t frame_ps, frame_gap;
} pace;

void pace_resume(pace *video, int64_t time_ps);
/* Returns the time at which the signals started, if that has just become known; else NEVER. */
int64_t pace_follow(pace *video, stretch *part);
/* If the clock has no edge until after this time, the signals have stopped. */
int64_t pace_deadline(const pace *video);
/* No edge to come can bring the deadline before this, however short its cycle. */
int64_t pace_earliest_deadline(const pace *video);
/* Whether the clock has missed more cycles by this time than it may in a pause. */
bool pace_is_silent(const pace *video, int64_t time_ps);
/* The video input has told of each line that began up to this time. */
int64_t pace_decoded_ps(const pace *video);
void pace_stop(pace *video);
void pace_hear(pace *video, news_kind kind, int64_t time_ps);

/* The cycles up to a sample of the stretch in hand. */
cycles pace_cycles_at(const pace *video, const stretch *part, int index);
/* `clock` is `now`, or from the function above. */
moment pace_moment(const pace *video, const cycles *clock, int64_t time_ps, int pin);
/* The cycles that the clock really had between two moments; NaN until it has had a period. */
double pace_count(const pace *video, moment from, moment to);
/* How many of a unit there are in a cycle; 0 for one that is longer. */
int pace_per_cycle(const pace *video, dimension kind);
/* The length of a unit; 0 if it has not been measured yet. One within a cycle goes by the clock's
 * first, since each later moment has its own. */
double pace_unit_ps(const pace *video, dimension kind);

#endif
