/* Measures: what the receivers observe, held against the rules. A receiver observes whatever it
 * can, in base units; a quantity that the panel has no rule for simply has no limits.
 *
 * `uncertainty` is how well a value is known, either way: 0 for a count or a simulator's time, the
 * sample period for an interval of a capture. `pin` is a bit number, or NO_PIN.
 *
 * A rule may be in another unit than its quantity. Its bands, margins and examples are then in
 * that unit, while what the functions here take and give is still as measured. */
#ifndef CHECK_MEASURE_H
#define CHECK_MEASURE_H

#include "check/exchange.h"
#include "check/noisy_edges.h"

enum { NO_PIN = -1, FIRST_EXAMPLES = 5 };

typedef struct {
    int64_t time_ps;
    double value, margin;
    int pin, frame, line;
    bool warning;
    double unit_ps; /* the measure's, at the time */
} example;

/* A value that waits for the rates that turn it into its rule's unit. */
typedef struct {
    example found;
    double uncertainty, noise;
} waiting_value;

typedef struct checker checker;

typedef struct {
    double safe_min, safe_max; /* a value in here needs no closer look */
    double min, max;
    uint64_t checks;
    uint64_t violations, warnings, undecided; /* `warnings` are among the `violations` */
    double margin;                            /* the least of those looked at closely */
    double
        finer_by; /* the uncertainty must shrink by this factor to decide all that are undecided */
    bool too_noisy;                         /* for some of them, no sample rate would do */
    double low[MAX_BANDS], high[MAX_BANDS]; /* the bands that apply now */
    size_t band_count;
    const rule_spec *rule; /* NULL if the panel has none */
    checker *owner;
    double unit_ps; /* the time that a value of 1 stands for, where the receiver says so */
    bool silent;    /* its violations are not announced */
    example first[FIRST_EXAMPLES], worst;

    bool converted;                      /* see rule_is_converted() */
    double converted_min, converted_max; /* the extremes in the rule's unit */
    uint64_t waiting_count;              /* not yet among the `checks` */
    waiting_value waiting[2];            /* the least and the greatest of them */
} measure;

struct checker {
    measure measures[MAX_QUANTITIES]; /* as the panel has numbered them */
    size_t count;
    measure *held; /* while checks are held off: the measures as they were */
    double variables[VARIABLE_COUNT];
    size_t moving[MAX_QUANTITIES]; /* those whose limits may depend on a variable */
    size_t moving_count;
    int frame, line; /* where the video is, for examples; -1 if nowhere */
    void (*announce)(void *user, const measure *of, const example *violation);
    void *user;
    noisy_edges noisy;
    exchange_rates rates;
    bool converts; /* some rule needs the rates */
};

typedef enum { JUDGED_PASS, JUDGED_UNDECIDED, JUDGED_VIOLATION } judgement;

void checker_init(checker *checks, size_t count);
void checker_add_rule(checker *checks, const rule_spec *rule);
/* Moves the limits that depend on the variable. */
void checker_set_variable(checker *checks, limit_variable which, double value);
/* For the rules in pixels or UI. */
void checker_set_clock_content(checker *checks, int pixels, int bits);
/* Judges the values that have waited, where their rates are known by now. */
void checker_settle(checker *checks);
/* From now on, what is measured from or to this edge is that much less certain. The first such
 * edge ends all repeating: see measure_can_repeat(). */
void checker_add_noisy_edge(checker *checks, int pin, noisy_edge edge);
/* Whatever is observed between these two is forgotten. The first is false if memory ran out. */
bool checker_hold(checker *checks);
void checker_resume(checker *checks);

judgement measure_judge(measure *m, double value, double uncertainty, int64_t time_ps, int pin);

static inline void measure_count(measure *m, double value)
{
    m->checks++;
    m->min = value < m->min ? value : m->min;
    m->max = value > m->max ? value : m->max;
}

static inline judgement observe(measure *m, double value, double uncertainty, int64_t time_ps,
                                int pin)
{
    measure_count(m, value);
    if (value - uncertainty >= m->safe_min && value + uncertainty <= m->safe_max) {
        return JUDGED_PASS;
    }
    return measure_judge(m, value, uncertainty, time_ps, pin);
}

/* Observes this many values between two extremes, if none of them needs a closer look. */
static inline bool measure_pass_all(measure *m, double low, double high, double uncertainty,
                                    uint64_t count)
{
    if (!(low - uncertainty >= m->safe_min && high + uncertainty <= m->safe_max)) {
        return false;
    }
    m->checks += count;
    m->min = low < m->min ? low : m->min;
    m->max = high > m->max ? high : m->max;
    return true;
}

/* For a rule that counts faults: one check, which found a fault or did not. */
static inline void observe_fault(measure *m, bool fault, int64_t time_ps, int pin)
{
    (void)observe(m, fault, 0, time_ps, pin);
}

/* An interval that something cut off: it counts only if it is already past its maximum. */
void observe_cut(measure *m, double value, double uncertainty, int64_t time_ps, int pin);
/* A count of clocks or of lines, perhaps `cut`. A rule in another unit sees its real length, since
 * a mean would hide that. */
void observe_length(measure *m, double count, real_length length, bool cut, int64_t time_ps);
/* For a mean or a bound of values that were each observed, or cannot be: it counts only if it
 * proves that one of them was outside. True if it does. */
bool observe_proof(measure *m, double value, double uncertainty, int64_t time_ps, int pin);
/* For a value that noise leaves in doubt as well, by `noise` either way. */
void observe_noisy(measure *m, double value, double uncertainty, double noise, int64_t time_ps,
                   int pin);
/* For a value that is an estimate: within `slack` outside a limit, it counts as on that limit. */
void observe_estimate(measure *m, double value, double slack, double uncertainty, int64_t time_ps,
                      int pin);

/* A value came that the trace does not give. The rule can then be inconclusive, but not pass. */
static inline void measure_miss(measure *m)
{
    m->undecided++;
}

/* What was observed has turned out to be misread. A rule that it broke is inconclusive instead. */
void measure_retract(measure *m, double finer_by);

/* For a receiver that meets one value again and again: whether, after observe() judged it so,
 * measure_repeat() may stand in for further calls. */
bool measure_can_repeat(const measure *m, judgement judged);
void measure_repeat(measure *m, judgement judged, uint64_t times);

/* Whether a value has failed it, and not only warned. */
static inline bool measure_has_failed(const measure *m)
{
    return m->violations > m->warnings;
}
/* How far inside its limits the worst value lay; negative outside, NaN with no limit or value. */
double measure_margin(const measure *m);
/* The ends of one of the bands that apply now. */
void measure_band(const measure *m, size_t band, double *low, double *high);
/* The lowest and highest legal value; infinite if there is none. */
double measure_floor(const measure *m);
double measure_ceiling(const measure *m);
/* The rule's typical value, or NaN. */
double measure_typical(const measure *m);

#endif
