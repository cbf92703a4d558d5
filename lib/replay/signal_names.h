/* The parts of a signal's name, as binding sees them. */
#ifndef REPLAY_SIGNAL_NAMES_H
#define REPLAY_SIGNAL_NAMES_H

#include "replay/binder.h"

typedef struct {
    size_t stem_length; /* of what stands before the bracket */
    int64_t left, right;
} name_range;

/* Reads the "[7]", "[7:2]" or "[7..2]" that a name ends with. */
bool name_ends_in_range(const char *name, name_range *range);

enum { MOST_EXAMINED = 200000 }; /* signals, for the sake of advice */

/* Whether the name of any signal holds the word. */
bool trace_mentions(const binder *state, const char *word, bool scopes_too);

static inline int signal_bits(const panelsim_signal *signal)
{
    return signal->analog ? 1 : signal->width;
}

/* The lowest index that a signal declares, and the offset of its `n`th bit from that one. */
int64_t signal_lowest_index(const panelsim_signal *signal);
int signal_nth_offset(const panelsim_signal *signal, int n);
/* Whether two signals have one name, or are a bus and its own bit ("d" and "d[3]"). No name could
 * tell such a pair apart, so the first is taken; check_namesakes() then has its say. */
bool same_declaration(const panelsim_signal *a, const panelsim_signal *b);
/* Whether two signals agree in full name, range and kind. */
bool are_namesakes(const panelsim_signal *a, const panelsim_signal *b);
/* Orders signals by scope; 0 if they share one. */
int compare_scopes(const panelsim_signal *a, const panelsim_signal *b);

typedef enum { IN_SCOPE, BELOW_SCOPE, OUTSIDE_SCOPE } scope_place;

/* Takes --scope from the options, and checks that the trace has it. */
int choose_scope(binder *state, panelsim_error *error);
/* Without --scope, everything is IN_SCOPE. */
scope_place place_in_scope(const binder *state, const panelsim_signal *signal);

/* Whether a signal is within the scope, could be bound, and is not. */
bool is_unbound(const binder *state, const panelsim_signal *signal);

/* Whether a name is that of an idle pin which --map and --tie accept, and ignore. */
bool names_idle_pin(const panelsim *panel, const char *name);
/* The pins of the interfaces that carry no picture, and that a bench may drive alone. */
uint64_t control_bus_bits(const panel_spec *spec, bool only_required);

enum { MOST_LISTED = 4 }; /* --map lines in an error that offers a choice */

/* Appends " --map PIN=SIGNAL", quoted if a shell would need it. */
void append_map(panelsim_error *error, const char *pin, const char *signal);

#endif
