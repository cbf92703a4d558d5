/* The replay object, for the files that implement its public functions. */
#ifndef REPLAY_REPLAY_H
#define REPLAY_REPLAY_H

#include "diagnose/diagnose.h"
#include "replay/binder.h"
#include "trace/tape.h"

#include <stdatomic.h>

typedef enum { REPLAY_SETTING_UP, REPLAY_READY, REPLAY_LISTED, REPLAY_DONE } replay_step;

struct panelsim_replay {
    replay_step step;
    option_list options;
    const char **paths; /* of the traces; the strings are in the options' arena */
    size_t path_count, path_capacity;
    bool (*on_progress)(double done, int64_t time_ps, void *user);
    void *user;
    atomic_bool cancelled;
    panelsim *panel;
    panelsim_trace *trace;
    wiring plan;
    panelsim_trace_options reading; /* once there is a tape */
    tape *tape;
    panelsim_inference inferred; /* its text is NULL if nothing was */
    size_t inferred_count;       /* of the options, from the first */
    bool in_wrapper;
    bool is_second_pass; /* it checks another's retry */
};

/* Opens the traces, with the options that concern reading. */
int replay_open_trace(panelsim_replay *replay, panelsim_error *error);
/* Searches the traces, and adds the options that the given ones lack. With --panel, `named` is what
 * names alone bind, and `gap` what they leave in doubt. */
int replay_infer(panelsim_replay *replay, const wiring *named, binding_gap gap,
                 panelsim_error *error);
/* An error if the open trace has no unit of time. */
int replay_check_time_base(const panelsim_replay *replay, panelsim_error *error);
/* Binds the open trace, feeds all of it, finishes the panel and diagnoses. */
/* The diagnoses that need no samples. */
int replay_diagnose_finished(panelsim_replay *replay, panelsim_error *error);
int replay_play(panelsim_replay *replay, panelsim_error *error);
/* For the open panel, wired as `plan` says. The caller closes it. NULL if memory ran out. */
diagnoser *replay_open_diagnoser(const panelsim_replay *replay, const wiring *plan);

/* Refuses a report that would overwrite an input or another report. */
int reports_check(const panelsim_replay *replay, panelsim_error *error);
/* The same, and removes those of an earlier run. */
int reports_clear(const panelsim_replay *replay, panelsim_error *error);
/* Finds out before a long run whether its reports could be written. */
int reports_probe(const panelsim_replay *replay, panelsim_error *error);
/* Writes all of them or none. */
int reports_write(const panelsim_replay *replay, panelsim_error *error);

#endif
