/* What a rule measures, where the panel file itself defines that. */
#ifndef CHECK_DEFINITION_H
#define CHECK_DEFINITION_H

#include "core/units.h"

typedef enum {
    ON_RISE,
    ON_FALL,
    ON_CHANGE,
    ON_SIGNALS_START,
    ON_SIGNALS_STOP,
    ON_LINE,
    ON_FRAME,
    ON_COMMAND
} trigger_kind;

enum { ANY_COMMAND = -1, SOFTWARE_RESET = 0x01, SLEEP_IN = 0x10, SLEEP_OUT = 0x11 /* MIPI DCS */ };

/* An event of the panel file. `RAIL on` is the rise of the rail's logic level. */
typedef struct {
    trigger_kind kind;
    uint64_t pins; /* one bit, but for ON_CHANGE */
    int code;      /* of a command */
    bool samples;  /* the video clock's edge that the setting clock_edge chooses */
    bool has_level, volts_rise;
    double volts; /* with `has_level`, a pin in volts has the event here */
    bool is_part; /* `volts` is a fraction of a typical voltage that is not known */
} trigger;

typedef enum {
    WHILE_ALWAYS,
    WHILE_HIGH,
    WHILE_LOW,
    WHILE_SLEEP_OUT,
    WHILE_SIGNALS,
    WHILE_READ,
    WHILE_WRITE
} condition_kind;

typedef enum { CHECK_SPAN, CHECK_SETUP, CHECK_HOLD, CHECK_LEVEL } check_shape;

/* A setup runs from a change of its pins, and a hold to one. A level's pin is that of `from`. */
typedef struct {
    check_shape shape;
    trigger from, to;
    condition_kind during;
    uint64_t during_pin;
    bool ordered;
    const char *text; /* "the time from GRB falls to GRB rises" */
} definition;

/* A rise or fall time: both ends are levels of one edge. */
static inline bool is_slope(const definition *rule)
{
    return rule->from.has_level && rule->to.has_level && rule->from.pins == rule->to.pins &&
           rule->from.volts_rise == rule->to.volts_rise && rule->from.volts != rule->to.volts;
}

static inline bool is_line_length(const definition *rule)
{
    return rule->from.kind == ON_LINE && rule->to.kind == ON_LINE;
}

static inline bool names_event(const definition *rule, trigger_kind first, trigger_kind last)
{
    return (rule->from.kind >= first && rule->from.kind <= last) ||
           (rule->to.kind >= first && rule->to.kind <= last);
}

static inline bool counts_in_video(dimension kind)
{
    return kind == DIMENSION_CLOCKS || kind == DIMENSION_PIXELS || kind == DIMENSION_UI ||
           kind == DIMENSION_LINES || kind == DIMENSION_FRAMES;
}

#endif
