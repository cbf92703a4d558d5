/* Decides which signal of a trace drives each pin of a panel. */
#ifndef REPLAY_BINDER_H
#define REPLAY_BINDER_H

#include "diagnose/wiring.h"
#include "replay/options.h"

typedef struct {
    panelsim *panel;
    const panelsim_trace *trace;
    const option_list *options;
    wiring *plan;
    uint64_t settled;  /* bits that an option decided, which names leave alone */
    const char *scope; /* --scope without a final dot, or NULL */
    size_t scope_length;
    bool scope_is_full; /* it starts at the top, and is not merely the tail of a scope */
} binder;

/* Applies --tie to a wiring and to its panel. */
int bind_ties(panelsim *panel, const option_list *options, wiring *plan, panelsim_error *error);
/* Completes the wiring, connects the panel, adds the bindings to its report, and selects the
 * trace's signals. */
int bind_trace(panelsim *panel, panelsim_trace *trace, const option_list *options, wiring *plan,
               panelsim_error *error);

/* ---- The steps of bind_trace(), a file each ---- */

int bind_maps(binder *state, panelsim_error *error);
int bind_names(binder *state, panelsim_error *error);
/* Says that these bits lack a signal, and guesses at a --map line for them. */
int explain_missing(const binder *state, uint64_t missing, panelsim_error *error);

#endif
