/* panelsim: the levels on an LCD panel's pins go in; frames and a verdict come out.
 *
 * The life of an instance: open, set up, feed, finish, read the results, close.
 *
 * - A function that returns `int` gives 0 or a panelsim_error_code, unless its comment says
 *   something else. `error` may be NULL.
 * - Strings and arrays passed in are copied or used during the call; the caller keeps them.
 * - Pointers handed out belong to the instance, unless their comment says something else.
 * - Structures that the library hands out may gain members at their end in later releases.
 * - One instance serves one thread at a time. Separate instances share nothing. */
#ifndef PANELSIM_PANELSIM_H
#define PANELSIM_PANELSIM_H

#include <panelsim/describe.h>
#include <panelsim/output.h>
#include <panelsim/results.h>
#include <panelsim/types.h>

PANELSIM_BEGIN

/* Opens a built-in panel or a panel file. The caller closes it. NULL on failure. */
PANELSIM_API panelsim *panelsim_open(const char *name_or_path, panelsim_error *error);
/* Frees the instance and everything that it handed out. NULL is allowed. */
PANELSIM_API void panelsim_close(panelsim *panel);

/* ---- Setting up: all of this comes before the first sample. ---- */

/* Sets one of the panel's options. */
PANELSIM_API int panelsim_set(panelsim *panel, const char *key, const char *value,
                              panelsim_error *error);
/* Declares that samples drive this pin (any spelling that panelsim_find_pin() takes). Returns its
 * bit in a sample, or -1 on failure; a bus runs upwards from that bit. Any other pin stays at its
 * default level. */
PANELSIM_API int panelsim_connect(panelsim *panel, const char *pin, panelsim_error *error);
/* The same, for a pin that panelsim_feed_volts() drives. */
PANELSIM_API int panelsim_connect_volts(panelsim *panel, const char *pin, panelsim_error *error);
/* Holds a pin at a level, or a bus at a value, whatever the samples say. */
PANELSIM_API int panelsim_tie(panelsim *panel, const char *pin, uint64_t value,
                              panelsim_error *error);

/* Ignores the rules that match a glob. A glob that matches none is an error. */
PANELSIM_API int panelsim_waive(panelsim *panel, const char *glob, panelsim_error *error);
/* Fails the verdict unless each rule that matches was exercised and passed. */
PANELSIM_API int panelsim_require(panelsim *panel, const char *glob, panelsim_error *error);

typedef enum {
    PANELSIM_FUNCTIONAL = 1, /* waive the rules that lie within one video clock cycle */
    PANELSIM_STRICT = 2,     /* `warn` and `inconclusive` fail too */
    PANELSIM_PARTIAL = 4,    /* a pass needs no whole frame */
    PANELSIM_CLOCKED = 8,    /* the clock is made up: rules within a cycle are not exercised */
    PANELSIM_DETAILS = 16    /* keep pictures, waveforms and eyes for the HTML report */
} panelsim_flag;
/* Turns on the flags given; several may be joined with `|`. */
PANELSIM_API int panelsim_add_flags(panelsim *panel, unsigned flags, panelsim_error *error);

/* The resolution of a capture. 0, the default, means that times are exact. */
PANELSIM_API int panelsim_set_sample_period(panelsim *panel, double period_ps,
                                            panelsim_error *error);
/* How well voltages are known. The default is 0: exact. */
PANELSIM_API int panelsim_set_volt_accuracy(panelsim *panel, double volts, panelsim_error *error);
/* Judges and draws this window only. SPI writes before it still reach the registers.
 * INT64_MIN and INT64_MAX leave a side open. */
PANELSIM_API int panelsim_set_window(panelsim *panel, int64_t from_ps, int64_t to_ps,
                                     panelsim_error *error);

/* Callbacks run inside feed, advance and finish, on the caller's thread. What they are given lasts
 * until they return. They may read from the instance, but not feed, finish or close it.
 * NULL removes one. */
PANELSIM_API void panelsim_on_frame(panelsim *panel,
                                    void (*callback)(const panelsim_frame *frame, void *user),
                                    void *user);
/* A second place for a frame callback, so that a tool can look on without taking the user's. */
PANELSIM_API void panelsim_watch_frames(panelsim *panel,
                                        void (*callback)(const panelsim_frame *frame, void *user),
                                        void *user);
/* Called for each violation of a rule that is not waived, as soon as it is known. */
PANELSIM_API void panelsim_on_violation(
    panelsim *panel, void (*callback)(const panelsim_violation *violation, void *user), void *user);

/* ---- Running: times never go backwards, across all of these calls. ---- */

/* Feeds a batch. Samples with one time merge and the last wins, across calls too, so the newest
 * sample takes effect only when a later time, panelsim_advance() or panelsim_finish() follows. */
PANELSIM_API int panelsim_feed(panelsim *panel, const panelsim_sample *samples, size_t count,
                               panelsim_error *error);
/* Changes one pin and keeps the others. A connected pin is X until it is first given a level. */
PANELSIM_API int panelsim_feed_pin(panelsim *panel, int64_t time_ps, int bit, panelsim_level level,
                                   panelsim_error *error);
/* Feeds points of the pins that panelsim_connect_volts() numbered. With a sample period, the points
 * of a pin are joined by straight lines; without one, see docs/reference/volts.md. NaN volts are a
 * point that the instrument missed, which leaves the pin's extremes inconclusive. */
PANELSIM_API int panelsim_feed_volts(panelsim *panel, const panelsim_voltage *points, size_t count,
                                     panelsim_error *error);
/* Promises that no more samples come at or before this time, so that the newest takes effect. */
PANELSIM_API int panelsim_advance(panelsim *panel, int64_t time_ps, panelsim_error *error);
/* Holds checks off, or resumes them, from this time on. The panel goes on drawing, but neither
 * those frames nor an interval that the pause cuts count towards the verdict. */
PANELSIM_API int panelsim_enable_checks(panelsim *panel, int64_t time_ps, bool enabled,
                                        panelsim_error *error);
/* What the panel drives on an output pin (SDO, or SDI on three wires); Z if nothing.
 * It already answers to the newest sample. */
PANELSIM_API panelsim_level panelsim_get_output(const panelsim *panel, int bit);
/* A rule of the panel file that is sure to fail the verdict, as an interval is past its limit and
 * still open; or NULL. The violation itself, with its value, comes when the interval or the trace
 * ends. It finds none in a capture, or inside a callback. */
PANELSIM_API const panelsim_rule *panelsim_find_overdue(const panelsim *panel);
/* Forces a fail flag up, or lets it go. `group` is 1 or 2, as in the datasheet. */
PANELSIM_API int panelsim_force_fail_flag(panelsim *panel, int group, int bit, bool raised,
                                          panelsim_error *error);
/* Ends the trace, and waits until every frame is written. Nothing can be fed afterwards. */
PANELSIM_API int panelsim_finish(panelsim *panel, int64_t end_ps, panelsim_error *error);
/* Marks the run as stopped early; call it before panelsim_finish(). Such a run never passes. */
PANELSIM_API void panelsim_mark_interrupted(panelsim *panel);
/* Says that the video pins were only tied off, by a bench that cannot leave them out. With
 * PANELSIM_PARTIAL, an SPI transfer is then evidence enough for a pass. */
PANELSIM_API void panelsim_mark_video_unused(panelsim *panel);

/* ---- A controller with frame memory, fed with no waveform. Connect no pin for these. The waits,
 * the frames and the log are those of a trace whose bytes end at these times. ---- */

/* Bytes with D/C low: a command, and on a monochrome chip its parameters too. */
PANELSIM_API int panelsim_send_command(panelsim *panel, int64_t time_ps, const uint8_t *bytes,
                                       size_t count, panelsim_error *error);
/* Bytes with D/C high: parameters or pixels. */
PANELSIM_API int panelsim_send_data(panelsim *panel, int64_t time_ps, const uint8_t *bytes,
                                    size_t count, panelsim_error *error);
/* The reply to the last command, without its dummy. It is an error to ask for more than it has. */
PANELSIM_API int panelsim_receive_data(panelsim *panel, int64_t time_ps, uint8_t *bytes,
                                       size_t count, panelsim_error *error);
/* Takes the reset pin low, or with `asserted` false lets it go. */
PANELSIM_API int panelsim_send_reset(panelsim *panel, int64_t time_ps, bool asserted,
                                     panelsim_error *error);

PANELSIM_END
#endif
