#include "rx/volts/supply_levels.h"

#include <math.h>

/* What the supply holds for this long is a level; anything shorter is ripple, if that has a rule.
 */
#define SETTLED_PS 1e9
#define SETTLED_WITHOUT_RIPPLE_RULE_PS 1e7

/* Levels that turn back this often are a slow ripple as well. */
enum { RIPPLE_REVERSALS = 4 };

/* The cells from `first` up to, but without, `end`. */
typedef struct {
    size_t first, end;
} span;

typedef struct {
    const supply_stretch *of;
    const log_cell *cells;
    double tolerance; /* a plateau stays this close to where it began */
    double shortest_ps;
    bool has_ripple_rule;
    double main_level, main_duration;
} survey;

static double duration_of(const survey *s, span part)
{
    return (double)(s->cells[part.end - 1].to_ps - s->cells[part.first].from_ps);
}

static double mean_of(const survey *s, span part)
{
    double area = 0;
    for (size_t i = part.first; i < part.end; i++) {
        area += s->cells[i].mean * duration_of(s, (span){i, i + 1});
    }
    return area / duration_of(s, part);
}

static level level_of(const survey *s, span part)
{
    return level_log_middle(s->of->log, s->cells[part.first].from_ps, s->cells[part.end - 1].to_ps,
                            FINE_PROBES);
}

static void report(const survey *s, quantity which, double volts, int64_t time_ps)
{
    timeline_add_reading(s->of->out, (reading){.measures = which,
                                               .pin = s->of->pin,
                                               .time_ps = time_ps,
                                               .value = volts,
                                               .doubt = s->of->out->panel->volt_accuracy});
}

static bool touches(const survey *s, size_t index, double volts)
{
    double near = s->tolerance / 8;
    return s->cells[index].min <= volts + near && s->cells[index].max >= volts - near;
}

/* From the first time that the supply is at this level to the last. */
static span trim(const survey *s, span part, double volts)
{
    while (part.end - part.first > 1 && !touches(s, part.first, volts)) {
        part.first++;
    }
    while (part.end - part.first > 1 && !touches(s, part.end - 1, volts)) {
        part.end--;
    }
    return part;
}

/* Leaves out the cells that may hold the end of a ramp, and the overshoot at power-up. */
static span without_ramps(const survey *s, span part, double volts)
{
    const log_cell *first = &s->cells[part.first];
    bool after_ramp = part.first > 0 || s->of->rose;
    part.first += after_ramp;
    part.end -= part.end < s->of->log->count || s->of->fell;
    while (after_ramp && first->min < first->max && part.first < part.end &&
           s->cells[part.first].mean > volts + s->tolerance / 8) {
        part.first++;
    }
    return part;
}

/* Ripple that is even about its middle is measured from there, which no median misplaces. */
static void judge_ripple(const survey *s, span part, double volts, int64_t time_ps)
{
    double low = INFINITY;
    double high = -INFINITY;
    double farthest = 0;
    for (size_t i = part.first; i < part.end; i++) {
        const log_cell *cell = &s->cells[i];
        double away = fmax(cell->max - volts, volts - cell->min);
        time_ps = away > farthest ? cell->from_ps : time_ps;
        farthest = fmax(farthest, away);
        low = fmin(low, cell->min);
        high = fmax(high, cell->max);
    }
    double amplitude = (high - low) / 2;
    bool even =
        part.first < part.end && fabs(mean_of(s, part) - (low + amplitude)) <= 0.25 * amplitude;
    report(s, SUPPLY_RIPPLE, even ? amplitude : farthest, time_ps);
}

static span judge_level(survey *s, span part, double volts)
{
    const double lowest_level = 0.15; /* of the typical; noise on a dying supply stays below */
    part = trim(s, part, volts);
    if (volts < lowest_level * s->of->typical) {
        return part;
    }
    int64_t time_ps = s->cells[part.first].from_ps;
    report(s, SUPPLY_VOLTAGE, volts, time_ps);
    judge_ripple(s, without_ramps(s, part, volts), volts, time_ps);
    if (duration_of(s, part) > s->main_duration) {
        s->main_duration = duration_of(s, part);
        s->main_level = volts;
    }
    return part;
}

/* Whether the supply is at this level in each quarter of the part. A ramp passes it only once. */
static bool keeps_returning(const survey *s, span part, double volts)
{
    int64_t start_ps = s->cells[part.first].from_ps;
    double quarter = duration_of(s, part) / 4;
    unsigned visited = 0;
    for (size_t i = part.first; i < part.end; i++) {
        if (touches(s, i, volts)) {
            double middle =
                (double)(s->cells[i].from_ps - start_ps) + duration_of(s, (span){i, i + 1}) / 2;
            visited |= 1U << (int)fmin(middle / quarter, 3);
        }
    }
    return visited == 0xF;
}

/* With no plateau, the level is the one that the supply keeps returning to for longest. */
static void judge_restless(survey *s, span part)
{
    enum { TRIALS = 8 };
    if (part.first >= part.end) {
        return;
    }
    int64_t start_ps = s->cells[part.first].from_ps;
    int64_t trial_ps = (s->cells[part.end - 1].to_ps - start_ps) / TRIALS;
    double longest = fmax(s->shortest_ps, duration_of(s, part) / 4);
    span best = {0, 0};
    for (int i = 0; i < TRIALS; i++, start_ps += trial_ps) {
        double volts =
            level_log_middle(s->of->log, start_ps, start_ps + trial_ps, ROUGH_PROBES).median;
        span visits = trim(s, part, volts);
        if (duration_of(s, visits) >= longest && keeps_returning(s, visits, volts)) {
            longest = duration_of(s, visits);
            best = visits;
        }
    }
    if (best.first < best.end) {
        (void)judge_level(s, best, level_of(s, best).median);
    }
}

/* Too few cycles of ripple to keep returning anywhere: their middle is the level. A supply that
 * comes or goes may turn a few times without any ripple. */
static void judge_sway(survey *s)
{
    span between_turns = {0, 0};
    size_t peak = 0;
    double direction = 0;
    int turns = 0;
    for (size_t i = 0; i < s->of->log->count; i++) {
        double change = s->cells[i].mean - s->cells[peak].mean;
        bool turned = change * direction <= 0 && fabs(change) > 4 * s->tolerance;
        if (turned && direction != 0) {
            between_turns = (span){turns++ ? between_turns.first : peak, peak + 1};
        }
        if (turned || change * direction > 0) {
            direction = change;
            peak = i;
        }
    }
    if (turns >= (s->of->rose || s->of->fell ? RIPPLE_REVERSALS : 2)) {
        s->main_level = mean_of(s, between_turns);
        int64_t time_ps = s->cells[between_turns.first].from_ps;
        report(s, SUPPLY_VOLTAGE, s->main_level, time_ps);
        judge_ripple(s, between_turns, s->main_level, time_ps);
    }
}

/* A brown-out has no flat bottom to be found by, and with no ripple rule nothing else sees it. */
static void judge_dips(const survey *s, span part, double volts)
{
    double floor = measure_floor(model_measure(s->of->out->panel, SUPPLY_VOLTAGE));
    for (size_t i = part.first; volts >= floor && i < part.end; i++) {
        span dip = {i, i};
        while (dip.end < part.end && s->cells[dip.end].mean < floor - s->tolerance) {
            i = dip.end++;
        }
        bool inside = dip.first > part.first && dip.end < part.end; /* or it is a ramp */
        if (inside && dip.first < dip.end && duration_of(s, dip) >= s->shortest_ps) {
            report(s, SUPPLY_VOLTAGE, level_of(s, dip).median, s->cells[dip.first].from_ps);
        }
    }
}

static void judge_around_plateau(survey *s, span part, double volts)
{
    span judged = judge_level(s, part, volts);
    if (!s->has_ripple_rule) {
        judge_dips(s, judged, volts);
    }
    judge_restless(s, (span){part.first, judged.first});
    judge_restless(s, (span){judged.end, part.end});
}

/* A simulator's value that holds for long enough is a level, however close to the last one. */
static bool is_held(const survey *s, size_t index)
{
    return s->of->out->panel->resolution == 0 && s->cells[index].min == s->cells[index].max &&
           duration_of(s, (span){index, index + 1}) >= s->shortest_ps;
}

/* The next flat stretch from this cell on; empty if there is none. */
static span find_plateau(const survey *s, size_t from, double *volts)
{
    const size_t count = s->of->log->count;
    while (from < count) {
        span run = {from, from + 1};
        while (run.end < count && !is_held(s, from) && !is_held(s, run.end) &&
               fabs(s->cells[run.end].mean - s->cells[from].mean) <= s->tolerance) {
            run.end++;
        }
        /* A trace may end soon after its ramp. */
        bool is_only_hope = run.end == count && isnan(*volts) && s->of->rose && !s->of->fell;
        if (duration_of(s, run) >= s->shortest_ps / (is_only_hope ? 8 : 1)) {
            level found = level_of(s, run);
            /* At its slope, a short piece of a slow ramp would go far over the whole stretch. */
            double drift =
                4 * found.spread * duration_of(s, (span){0, count}) / duration_of(s, run);
            if (found.spread <= s->tolerance / 8 && drift <= 0.1 * s->of->typical) {
                *volts = found.median;
                return run;
            }
        }
        from = run.end;
    }
    return (span){count, count};
}

double supply_levels_judge(const supply_stretch *stretch)
{
    const level_log *log = stretch->log;
    model *panel = stretch->out->panel;
    bool has_ripple_rule = model_measure(panel, SUPPLY_RIPPLE)->rule != NULL;
    survey s = {.of = stretch,
                .cells = log->cells,
                .tolerance = fmax(0.005 * stretch->typical, panel->volt_accuracy),
                .shortest_ps = fmin((double)(log->to_ps - log->from_ps) / 6,
                                    has_ripple_rule ? SETTLED_PS : SETTLED_WITHOUT_RIPPLE_RULE_PS),
                .has_ripple_rule = has_ripple_rule,
                .main_level = NAN};
    s.shortest_ps = fmax(s.shortest_ps, 8 * panel->resolution);

    double volts = NAN;
    span plateau = find_plateau(&s, 0, &volts);
    span all = plateau;
    if (isnan(volts)) {
        judge_restless(&s, (span){0, log->count});
        if (isnan(s.main_level)) {
            judge_sway(&s);
        }
        return s.main_level;
    }
    size_t level_starts = 0;
    double last_change = 0;
    int reversals = 0;
    for (;;) {
        double next_volts = volts;
        span next = find_plateau(&s, plateau.end, &next_volts);
        if (next.first == next.end) {
            break;
        }
        double change = next_volts - volts;
        if (fabs(change) > (is_held(&s, next.first) ? 0 : s.tolerance)) {
            judge_around_plateau(&s, (span){level_starts, next.first}, volts);
            reversals += change * last_change < 0;
            last_change = change;
            level_starts = next.first;
            volts = next_volts;
        }
        plateau = next;
        all.end = next.end;
    }
    judge_around_plateau(&s, (span){level_starts, log->count}, volts);
    if (reversals >= RIPPLE_REVERSALS) {
        judge_ripple(&s, all, s.main_level, log->from_ps);
    }
    return s.main_level;
}
