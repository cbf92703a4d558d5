/* A whole `panelsim replay` as an object. Link with libpanelsim-trace.
 *
 * Its life: open, set options and add traces, run, read the results from its panel, close.
 * The conventions of panelsim.h hold here too. docs/reference/replay.md describes each option. */
#ifndef PANELSIM_REPLAY_H
#define PANELSIM_REPLAY_H

#include <panelsim/panelsim.h>

PANELSIM_BEGIN

typedef struct panelsim_replay panelsim_replay;

typedef struct {
    const char *name;  /* "--map" */
    const char *value; /* what it takes, such as "PIN=SIGNAL"; NULL for a switch */
    const char *about;
    const char *short_name; /* "-o", or NULL */
    bool repeats;           /* each use adds to the others; otherwise the last one wins */
    bool path;              /* the value is a file or a folder, or may be one */
    bool needs_trace;       /* it acts on a trace as that is read, so not on a panel fed directly */
} panelsim_replay_option;

/* The table of options, which is static. NULL past the end. */
PANELSIM_API const panelsim_replay_option *panelsim_replay_get_option(size_t index);
/* By name: "--map-file", "map-file" or "map_file". NULL, with the nearest as a hint, if none. */
PANELSIM_API const panelsim_replay_option *panelsim_replay_find_option(const char *name,
                                                                       panelsim_error *error);

/* The caller closes it. NULL on failure. */
PANELSIM_API panelsim_replay *panelsim_replay_open(panelsim_error *error);
/* Frees the replay and its panel. NULL is allowed. */
PANELSIM_API void panelsim_replay_close(panelsim_replay *replay);

/* ---- Setting up: in any order, before the panel is first asked for. ---- */

/* Gives an option as the command line does; without "--panel", the traces are searched. A switch
 * takes NULL, "true" or "false". No frames are written unless "--output" is given. */
PANELSIM_API int panelsim_replay_set(panelsim_replay *replay, const char *name, const char *value,
                                     panelsim_error *error);
/* Adds a file or a folder; "-" is standard input. Several are the channels of one capture. */
PANELSIM_API int panelsim_replay_add_trace(panelsim_replay *replay, const char *path,
                                           panelsim_error *error);
/* Called after each batch, on the thread that runs the replay. `done` goes from 0 to 1, and is
 * negative for a pipe. Returning false cancels the run. */
PANELSIM_API void
panelsim_replay_on_progress(panelsim_replay *replay,
                            bool (*callback)(double done, int64_t time_ps, void *user), void *user);

/* ---- Running ---- */

/* The panel, which belongs to the replay. The first call opens it and applies the options, so
 * that callbacks can be added before the run. Without "--panel", add the traces first. NULL on
 * failure. */
PANELSIM_API panelsim *panelsim_replay_get_panel(panelsim_replay *replay, panelsim_error *error);
/* Binds and feeds the traces, finishes the panel, diagnoses, and writes the reports. A result of 0
 * says that it ran; the verdict is the panel's. After a failure the frames so far remain, and the
 * report files that were asked for do not exist. */
PANELSIM_API int panelsim_replay_run(panelsim_replay *replay, panelsim_error *error);
/* In place of panelsim_replay_run(), for a caller that connected and fed the panel itself:
 * finishes it and writes the reports. An option that needs a trace is an error here. */
PANELSIM_API int panelsim_replay_finish(panelsim_replay *replay, int64_t end_ps,
                                        panelsim_error *error);
/* Ends the run soon, even if it waits on a pipe, with its results marked as interrupted.
 * A signal handler or another thread may call this. */
PANELSIM_API void panelsim_replay_cancel(panelsim_replay *replay);
/* Says that the options came from an HDL wrapper, so that diagnoses name its parameters. */
PANELSIM_API void panelsim_replay_mark_wrapper(panelsim_replay *replay);
/* The library never prints, so a report whose file is "-" is left to the caller: this says which
 * that is, or PANELSIM_REPORT_TEXT if there is none. */
PANELSIM_API panelsim_report panelsim_replay_get_printed_report(const panelsim_replay *replay);

/* In place of panelsim_replay_run(), and with no panel: reads the traces and says what they hold,
 * as text or as JSON. Once read they can be listed again. The caller frees the result with
 * panelsim_free(). NULL on failure. */
PANELSIM_API char *panelsim_replay_list_signals(panelsim_replay *replay, bool json,
                                                panelsim_error *error);

/* Which of `names` a mistyped one is nearest to; NULL if `count` is 0. */
PANELSIM_API const char *panelsim_nearest_name(const char *wrong, const char *const *names,
                                               size_t count);
/* The same, but NULL if none is near enough to be what was meant. */
PANELSIM_API const char *panelsim_suggest_name(const char *wrong, const char *const *names,
                                               size_t count);

PANELSIM_END
#endif
