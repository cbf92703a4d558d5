/* What stands behind the public handle. */
#ifndef API_INSTANCE_H
#define API_INSTANCE_H

#include "api/results.h"
#include "blocks/volts/analog.h"
#include "model/model.h"

#include <panelsim/panelsim.h>

typedef enum { PHASE_SETUP, PHASE_RUNNING, PHASE_FINISHED } instance_phase;

typedef struct outputs outputs;

typedef struct {
    void (*callback)(const panelsim_frame *frame, void *user);
    void *user;
} frame_listener;

struct panelsim {
    panel_spec *spec;
    model core;
    analog *volts;  /* NULL if every pin is logic */
    outputs *files; /* NULL until api/output.c needs it */
    run_results *results;

    instance_phase phase;
    unsigned flags;
    bool waived[MAX_QUANTITIES], required[MAX_QUANTITIES];
    bool decisive[MAX_QUANTITIES]; /* a violation would fail the verdict */
    bool interrupted, video_unused, busy;
    panelsim_error failure; /* once its code is set, the run is over and cannot pass */
    panelsim_sample newest; /* as the user gave it */
    int64_t now_ps;         /* no input may be earlier than this */
    int64_t first_ps, end_ps;
    int judged_frames;             /* whole, with checks on, and of a real size */
    int scrap_width, scrap_height; /* of the last whole frame that was too small for that */

    frame_listener on_frame, frame_watcher;
    void (*on_violation)(const panelsim_violation *violation, void *user);
    void *violation_user;
};

/* An error unless `panel` is an instance that has not been fed yet. */
int instance_check_setup(const panelsim *panel, const char *function, panelsim_error *error);
/* Adds frame.expected, which allows no differing pixel, to the panel's rules. */
void instance_add_expected_rule(panelsim *panel);

/* Notes what the model saw that is worth a word, and breaks no rule or explains one. */
int add_closing_notes(panelsim *panel, panelsim_error *error);

int add_controller_notes(panelsim *panel, panelsim_error *error);

/* These bracket a call that feeds a controller without a waveform. */
int instance_enter_controller(panelsim *panel, int64_t time_ps, const char *function,
                              panelsim_error *error);
int instance_leave(panelsim *panel, panelsim_error *error);

/* ---- The instance calls these in api/output.c. A failure ends the run. ---- */

/* Before the first sample. */
int outputs_start(panelsim *panel, panelsim_error *error);
/* Writes and compares a frame, and fills in the record's files and differing pixels. For
 * `certain`, see frame_marks. */
int outputs_frame(panelsim *panel, const panelsim_frame *frame, const uint8_t *certain,
                  panelsim_frame_record *record, panelsim_error *error);
/* After the model has finished. */
int outputs_finish(panelsim *panel, panelsim_error *error);
void outputs_release(panelsim *panel);

/* ---- And this in api/registers.c. ---- */

/* Fills in `has_registers`, `transfers` and `fail_flags`. */
void registers_summarise(const panelsim *panel, panelsim_summary *summary);

#endif
