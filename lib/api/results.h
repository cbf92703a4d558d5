/* The one structure that the public accessors, and through them every report, read. */
#ifndef API_RESULTS_H
#define API_RESULTS_H

#include "check/measure.h"
#include "core/arena.h"

#include <panelsim/results.h>

typedef struct {
    panelsim_rule rule; /* first, so that panelsim_get_example() can find the rest */
    panelsim_limit limits[MAX_BANDS];
    panelsim_violation examples[FIRST_EXAMPLES + 1];
    char reason[160];
    panelsim_rule as_counted;
} rule_result;

typedef struct {
    bool fresh; /* `rules` and `summary` reflect the measures */
    rule_result rules[MAX_QUANTITIES];
    panelsim_summary summary;
    char reason[512];

    panelsim_frame_record *frames;
    size_t frame_count, frame_capacity;
    const char **notes;
    size_t note_count, note_capacity;
    panelsim_binding *bindings;
    size_t binding_count, binding_capacity;
    panelsim_diagnosis *diagnoses;
    size_t diagnosis_count, diagnosis_capacity;
    panelsim_inference inference;
    arena strings;
} run_results;

/* The results as they stand, worked out anew if there has been input since. */
const run_results *results_of(const panelsim *panel);
/* Fills in the summary from the rules' results. */
void summarise(const panelsim *panel, run_results *results);
panelsim_violation violation_of(const panelsim *panel, const measure *of, const example *found);
bool is_waived(const panelsim *panel, const rule_spec *rule);
/* Whether the trace cannot show the rule, whatever the receivers observe. */
bool is_unobservable(const panelsim *panel, const rule_spec *rule);
/* Whether a violation of it fails the verdict. */
bool is_decisive(const panelsim *panel, const rule_spec *rule);
void results_free(run_results *results);

#endif
