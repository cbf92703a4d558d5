/* The whole panel: its receivers, the glass, and the pins that steer them all. */
#ifndef MODEL_MODEL_H
#define MODEL_MODEL_H

#include "check/measure.h"
#include "core/bits.h"
#include "model/frame_shape.h"
#include "model/glass.h"
#include "model/receiver.h"
#include "panel/spec.h"

#include <panelsim/results.h>

/* A supply in volts that has sunk under its minimum, and may be going for good. */
typedef struct {
    bool has_left;
    int64_t time_ps;
    double noise_ps; /* how far noise may have moved that time */
} supply_exit;

/* The way of a pin in volts. It then stays at `to`. */
typedef struct {
    bool known;
    int64_t from_ps, to_ps;
    double from, to;
    double low, high; /* from where on it is a logic 0, and a 1 */
} volt_line;

struct model {
    const panel_spec *spec;

    /* Set up before the start. */
    uint64_t driven;   /* the bits that samples or volts drive */
    uint64_t tied;     /* the bits that are held at their level in `constant` */
    uint64_t constant; /* the levels of the bits that are not driven */
    uint64_t in_volts; /* the part of `driven` that comes as volts */
    double resolution; /* the sample period in ps; 0 if times are exact */
    double volt_accuracy;
    int64_t from_ps, to_ps;

    /* The state, which is already that of a run's first sample when a receiver is fed the run. */
    int64_t start_ps;
    panelsim_sample pins; /* valid for the pins outside the video input */
    bool powered, in_reset, in_standby;
    supply_exit supply_left;
    volt_line volts[SAMPLE_BITS]; /* of the pins that have a `level` rule */
    const panelsim_sample *run;   /* while the receivers are fed it */
    size_t run_count;

    uint64_t idle_lanes; /* pairs that the panel does not read at present */

    /* What the receivers share. */
    checker checks;
    struct controller *controller; /* the receiver that has a frame memory, or NULL */
    glass screen;
    glass uncertain; /* a first frame that waits for the next to show whether it is whole */
    frame_shape shape;
    panelsim_mode mode;
    int64_t clock_rise_ps;   /* the video clock's last rise while the panel was awake, or NEVER */
    int64_t clock_period_ps; /* its last period, or 0 */
    int64_t first_line_ps, frame_lines; /* this frame's first line start, and how many it has had */
    bool saw_line_start;
    const char *unknown_sync; /* the sync whose X or Z keeps the first line from starting */
    uint64_t never_known;     /* the video bits that have been X or Z throughout */
    example early_unknown;    /* the first unknown pixel before the first line start */
    bool has_early_unknown;
    double needed_period_ps; /* not 0: the capture is too coarse, and this would do */
    bool out_of_memory;
    /* Finds a rule that is sure to be violated, as an interval is still open and was too long at
     * this time. Only those count whose slot is set in `among`. NULL if no rule can be so. */
    const measure *(*find_overdue)(const void *user, int64_t time_ps, const bool *among);
    const void *overdue_user;

    /* The model's own. */
    void *receivers[PART_COUNT]; /* NULL for one that is not in use */
    part_id input;
    bool begun, video_listens, checks_enabled, window_open, showed_pattern;
    part_id listeners[PART_COUNT]; /* the receivers in use, but for the video input */
    size_t listener_count;
    int64_t state_since_ps;
    int64_t dark_ps[ID_COUNT]; /* how long each pin has kept the panel from showing anything */
    uint64_t steering;         /* the bits whose change starts a run */
    uint64_t steering_inputs;  /* those of them at which X is a fault */
    uint64_t open_inputs;      /* and those of these at which Z is none */
    panelsim_sample held;      /* the newest sample, which a later one at its time would replace */
    bool holding;
    void (*tap)(void *user, const panelsim_sample *samples, size_t count); /* after each run */
    void (*sync_tap)(void *user, uint32_t word, int64_t time_ps); /* its syncs may have changed */
    void *tap_user;
};

extern const receiver_type *const receiver_types[PART_COUNT];

/* The model is zeroed. model_release() is due even if this fails. */
int model_init(model *panel, const panel_spec *spec, panelsim_error *error);
int model_start(model *panel, panelsim_error *error);
/* Takes samples as a user gives them, up to the first whose time goes backwards or is out of
 * range; returns how many it took. */
size_t model_feed(model *panel, const panelsim_sample *samples, size_t count);
/* Lets the newest sample take effect, if it is at or before this time. */
void model_advance(model *panel, int64_t time_ps);
void model_enable_checks(model *panel, int64_t time_ps, bool enabled);
void model_finish(model *panel, int64_t end_ps);
/* The glass hands over a frame. */
void model_frame_ends(model *panel, const panelsim_frame *frame, frame_marks marks);
/* The supply has gone under the spec's `low_supply_volts`, or has come back. */
void model_supply_low(model *panel, bool low);
void model_settle(model *panel);
/* Asks each receiver: see receiver_type. */
bool model_lacks_evidence(const model *panel, char *cause, size_t size);
panelsim_level model_output(const model *panel, int bit);
void model_release(model *panel);

/* ---- For receivers. ---- */

static inline measure *model_measure(model *panel, quantity which)
{
    return &panel->checks.measures[panel->spec->slots[which]];
}

static inline const measure *model_result(const model *panel, quantity which)
{
    return &panel->checks.measures[panel->spec->slots[which]];
}

static inline bool model_is_awake(const model *panel)
{
    return panel->powered && !panel->in_reset && !panel->in_standby;
}

/* Whether a `level` rule with limits of this kind judges the pin by its entry in `volts`. A logic
 * level needs thresholds, which a pair lacks, and a supply with no typical voltage. */
static inline bool follows_volts(const model *panel, int pin, dimension kind)
{
    const panel_spec *spec = panel->spec;
    const bool has_thresholds =
        pin >= 2 * spec->pair_count &&
        (pin != spec_bit(spec, ROLE_SUPPLY) || spec->volts[pin].typical != 0);
    return panel->in_volts >> pin & 1 && (kind == DIMENSION_VOLTS || has_thresholds);
}

/* The bits of the role's pin that are driven or tied; for a pair, by either leg. */
uint64_t model_bound(const model *panel, pin_role role);
/* The same without ties: the bits that can have edges. */
uint64_t model_driven(const model *panel, pin_role role);
/* The level of a pin outside the video input. X and Z read as its default, but a supply as off. */
bool model_level(const model *panel, pin_role role);
/* The first pin that the picture needs and that is not bound, or NULL. */
const panelsim_pin *model_missing_pin(const model *panel);
/* Tells the other receivers. Lines and frames are told by the functions below, and a serial_bus
 * tells of its select; a protocol tells the rest. `code` is 0 but for a command. */
void model_tell(model *panel, news_kind kind, int code, int64_t time_ps);
/* A video input calls this at each line start that it judges. It checks the steering pins for X. */
void model_line_starts(model *panel, int64_t time_ps);
/* A pixel is unknown before the first line start. That counts if its frame turns out whole. */
void model_early_unknown_pixel(model *panel, int64_t time_ps, int pin);
/* A video input calls this at each frame start. It tells the receivers, and sets the frame of
 * examples; the input itself begins the glass's frame and keeps `checks.line`. */
void model_frame_starts(model *panel, int64_t time_ps);

#endif
