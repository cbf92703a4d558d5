/* Finds out how to read a trace, by asking each interface whether it recognises itself there. */
#ifndef SEARCH_SEARCH_H
#define SEARCH_SEARCH_H

#include "core/text.h"
#include "search/survey.h"
#include "trace/tape.h"

typedef struct reading_argument reading_argument;
struct reading_argument {
    const char *option, *value; /* the value is NULL for a switch */
    reading_argument *next;
};

typedef struct {
    const char *const *paths;
    size_t path_count;
    panelsim_trace_options options; /* with `tape` attached */
    tape *tape;
    const panel_spec *given;
    const char *scope; /* --scope, or NULL */
    int64_t from_ps;   /* --from, or INT64_MIN */
    double row_ps;
} search_request;

/* All but `look` is private to this folder. */
typedef struct {
    survey look;
    search_request request;
    panelsim_trace *header; /* owns the signals, and is never read */
    probe *probes;
    size_t *readers;    /* for each probe, the first one on its net */
    bool wants_samples; /* a pass of this round stopped at its limit of changes */
    arena lasting, round;
    panelsim_sample *samples; /* of survey_read() */
    size_t sample_capacity;
    reading *readings; /* the best first, once the search is over */
    reading spare;     /* stands in when memory runs out */
    const char *remarks;
    int status;
    panelsim_error error;
} search;

/* `state` is zeroed. It is no error if `readings` stays NULL. Releasing is due whatever fails. */
int search_run(search *state, const search_request *request, panelsim_error *error);
void search_release(search *state);
/* Says what the trace looks like, and what can be read. */
void search_describe(const search *state, panelsim_error *error);

/* ---- The steps ---- */

static inline search *search_of(survey *look)
{
    return (search *)look;
}

/* Passes an allocation on, and remembers if it failed. */
void *search_check(search *state, void *memory);
void choose_probes(search *state);
/* One round. False if no probe can get more edges after it. */
bool follow_probes(search *state, size_t most_samples);
const char *split_words(arena *pool, const panelsim_signal *signal);
bool words_include(const char *name_words, const char *words);

#endif
