/* What an interface is shown of an unknown trace, and how it answers. Its `recognise` function
 * looks at the probes, reads more where it must, and offers readings:
 *
 *     reading *found = survey_offer(look, "generic-rgb", "parallel RGB with DE");
 *     reading_map(found, "PCLK", &clock, 1);
 *     reading_set(found, "clock_edge", "falling");
 *     found->score = SCORE_SURE + 5;
 *
 * The search goes in rounds. The first sees a few hundred thousand changes of the trace, and each
 * later one follows the slower probes further. Every recogniser is asked anew after each round,
 * until some reading is sure or there is no more to see. So return quickly if the probes do not
 * fit, and be sure only of what more of the trace could not overturn.
 *
 * No function here needs its result checked: a failure is remembered, and ends the search. */
#ifndef SEARCH_SURVEY_H
#define SEARCH_SURVEY_H

#include "core/arena.h"
#include "core/bits.h"
#include "diagnose/diagnoses.h"

#include <panelsim/trace.h>

typedef struct survey survey;

enum { PROBE_EDGES = 4096 };

/* One bit of a logic signal. The bits of a vector are neighbours, with the lowest index first. */
typedef struct probe probe;
struct probe {
    const panelsim_signal *signal;
    size_t number; /* of the signal */
    int offset;    /* from the signal's rightmost bit */
    int place;     /* from its lowest index, so `this - place` is the vector's first probe */
    int depth;     /* scopes below the shallowest probe; a design's ports have the least */
    /* The last part of the name in lower case, split at `_`, capitals and digits: " lcd r 5 ". */
    const char *words;

    /* Its first changes between 0 and 1, at most PROBE_EDGES. X and Z keep the level before. */
    const int64_t *edges;
    size_t edge_count;
    bool first_level; /* before edges[0] */
    bool known;       /* it has been 0 or 1 */
    int64_t known_ps; /* since when */
    int64_t seen_ps;  /* there is no other edge up to this time */
    bool finished;    /* no later round will follow it further */

    /* Medians, or 0 with too few edges. `regular`: most periods are within 3 % of the median, or
     * within a sample of a capture. The period of a regular probe is the mean of those. */
    double period_ps, high_ps;
    bool regular;

    const probe *original; /* the first probe with the same edges and levels; often itself */
    const probe *opposite; /* the first with the same edges and the other levels, or NULL */
};

/* Below SCORE_LEAST a reading is dropped. Two within SCORE_CLOSE are both shown to the user. Give
 * about 50 for shapes that fit, SCORE_SURE once the content bears it out (sync words, commands),
 * up to 15 more for names, and take 3 off for each step of `depth`. */
enum { SCORE_LEAST = 30, SCORE_SURE = 80, SCORE_CLOSE = 3 };

/* One way to read the trace, as arguments of `panelsim replay`. */
typedef struct reading reading;
struct reading {
    int score;
    const char *panel, *what;
    double clock_ps;    /* the period of its video clock; may stay 0 */
    bool adjusts_given; /* its settings are meant for `given`, which has the pins of `panel` */
    /* The rest is the search's own. */
    survey *look;
    struct reading_argument *arguments, **end;
    const char *doubts, *unproven;
    reading *next;
};

struct survey {
    const probe *probes; /* the likeliest signals come first; a huge dump has only some here */
    size_t probe_count;
    const panelsim_trace_info *info;
    double resolution_ps; /* of a capture; 0 for a simulator's dump */
    double row_ps;        /* with --clocked, the period of the clock that is made up; else 0 */
    /* What --panel names, or NULL. Only its interfaces are asked. They still use the pin names of
     * the panel that they offer: the search carries those over by role, and drops the settings. */
    const panel_spec *given;
    /* That panel is a real one, so wiring that names state must stay, for its faults to show. */
    bool as_named;
    bool last_round; /* the probes will get no more edges */
};

/* ---- Looking ---- */

static inline bool probe_level_after(const probe *bit, size_t edge)
{
    return bit->first_level == (edge % 2 == 1);
}

/* How many of its edges come before a time, and its level just before that time. */
size_t probe_edges_before(const probe *bit, int64_t time_ps);
bool probe_level_before(const probe *bit, int64_t time_ps);

/* Whether the name holds one of the `words`, which are lower case with spaces between. "hs" must be
 * a whole word of the name; "*hsync" may be anywhere, even across words, as in "vgaH_Sync". */
bool probe_is_called(const probe *bit, const char *words);
/* The last number in the name, or a bit's index in its vector; -1 if there is none. */
int probe_index(const probe *bit);
/* How well two names go together: 2 for one scope, and 1 more for one first word. */
int probe_kinship(const probe *a, const probe *b);

/* Reads the trace again from its start. Bit i of each sample is `bits[i]`, and a NULL there stays
 * 0. It goes on until `take` returns false, the trace ends, or the search's limit is reached. This
 * costs as much as a replay of that stretch, so stop early. */
typedef bool survey_taker(void *user, const panelsim_sample *samples, size_t count);
void survey_scan(survey *look, const probe *const *bits, size_t count, survey_taker *take,
                 void *user);

typedef struct {
    const panelsim_sample *samples;
    size_t count;
} stretch;

/* The same into memory: at most `most` samples from a time on. They last until the next call. */
stretch survey_read(survey *look, const probe *const *bits, size_t count, int64_t from_ps,
                    size_t most);

/* Zeroed memory that lasts for this round. NULL if there is none. */
void *survey_alloc(survey *look, size_t count, size_t size);
/* Passes on memory from elsewhere, and remembers if there was none. */
void *survey_check(survey *look, void *memory);

/* ---- Answering. Strings are copied. ---- */

/* A new reading with a score of 0; never NULL. `what` is a few words for the report. */
reading *survey_offer(survey *look, const char *panel, const char *what);
/* --map. The pin's lowest bit comes first. With a `~` before the pin's name, they are inverted. */
void reading_map(reading *found, const char *pin, const probe *const *bits, size_t count);
/* --set */
void reading_set(reading *found, const char *key, const char *format, ...) PRINTF_LIKE(3, 4);
/* Any other option, such as "--tie" with "CS=0". The format is NULL for a switch. */
void reading_add(reading *found, const char *option, const char *format, ...) PRINTF_LIKE(3, 4);
/* A sentence for the report, on something that the trace does not settle. */
void reading_doubt(reading *found, const char *format, ...) PRINTF_LIKE(2, 3);
/* Why the trace does not bear it out. It is then only proposed, unless a panel or pin is given. */
void reading_distrust(reading *found, const char *format, ...) PRINTF_LIKE(2, 3);
/* A sentence on what the trace looks like, for the error if no reading fits. */
void survey_remark(survey *look, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
