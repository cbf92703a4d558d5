/* Decides which signal of a trace drives each pin of a panel. */
#ifndef REPLAY_BINDER_H
#define REPLAY_BINDER_H

#include "diagnose/diagnoses.h"
#include "diagnose/wiring.h"
#include "replay/options.h"

struct binder {
    panelsim *panel;
    const panel_spec *spec;
    const diagnoses *own; /* of the video input in use */
    const panelsim_trace *trace;
    const option_list *options;
    wiring *plan;
    uint64_t settled;   /* bits that an option decided, which names leave alone */
    const char *scope;  /* --scope, or NULL */
    bool scope_is_full; /* it starts at the top, and is not merely the tail of a scope */
    bool tentative;     /* it leaves no note */
};

/* Applies --tie to a wiring and to its panel. */
int bind_ties(panelsim *panel, const option_list *options, wiring *plan, panelsim_error *error);
/* Completes the wiring and selects the trace's signals. `spare_ports` gets the bits that may turn
 * out to be unused ports of our own HDL wrapper. */
int bind_trace(panelsim *panel, panelsim_trace *trace, const option_list *options, wiring *plan,
               uint64_t *spare_ports, panelsim_error *error);
typedef enum {
    GAP_NONE,
    GAP_CLOCK, /* a generic panel's clock has a name that any clock might have */
    GAP_DC,    /* a controller has all pins of 4-wire SPI but D/C, which may have another name */
    GAP_PINS   /* needed pins have no signal, or several */
} binding_gap;

/* Binds as bind_trace() would, with no effect but on `plan`, and says what a search could add. */
int bind_tentatively(panelsim *panel, const panelsim_trace *trace, const option_list *options,
                     wiring *plan, binding_gap *gap, panelsim_error *error);
/* Connects the panel, and adds the bindings to its report. */
int bind_panel(panelsim *panel, const wiring *plan, panelsim_error *error);
/* Adds the text to the panel's notes, unless it is empty, and releases it. */
int note_text(panelsim *panel, text_buffer *note, panelsim_error *error);

/* A dump of a bench that holds our HDL wrapper has all its ports, and those that the bench left out
 * are Z. The live panel takes them as unconnected, and so must a replay. */
uint64_t find_spare_ports(const binder *state);
/* Opens the wires of the `spare` bits that are Z as the trace starts, and returns those bits. */
uint64_t open_spare_ports(wiring *plan, uint64_t spare, const panelsim_batch *first);
/* An error if one of the bits that were opened is driven after all. */
int check_spare_ports(const wiring *plan, uint64_t opened, const panelsim_batch *batch,
                      panelsim_error *error);

/* ---- The steps of bind_trace(), a file each ---- */

int bind_maps(binder *state, panelsim_error *error);
int bind_names(binder *state, panelsim_error *error);
/* For a controller: its bus and its reset, and the bits that the bus then lacks. */
int bind_controller(binder *state, panelsim_error *error);
uint64_t missing_bus_bits(const binder *state);
/* An error if a bound signal shares its full name with another net, and no "#N" chose it. */
int check_namesakes(const binder *state, panelsim_error *error);
/* Says that these bits lack a signal, and guesses at a --map line for them. */
int explain_missing(const binder *state, uint64_t missing, panelsim_error *error);

#endif
