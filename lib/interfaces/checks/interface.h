/* The rules that a panel file defines, and the pins that only they look at. */
#ifndef INTERFACES_CHECKS_INTERFACE_H
#define INTERFACES_CHECKS_INTERFACE_H

#include "panel/spec.h"

/* ---- interface_rule.c ---- */

int checks_define_rule(panel_spec *spec, const tree_node *node, rule_spec *rule,
                       quantity_info *what, panelsim_error *error);

/* ---- interface_event.c: each takes a node that is not NULL. ---- */

/* A name or a list of names. */
int checks_read_pins(panel_spec *spec, const tree_node *node, uint64_t *pins,
                     panelsim_error *error);
int checks_read_event(panel_spec *spec, const tree_node *node, trigger *event,
                      panelsim_error *error);
int checks_read_condition(panel_spec *spec, const tree_node *node, definition *rule,
                          panelsim_error *error);

/* ---- interface_volts.c ---- */

/* Once all rules have loaded: finds each rail's voltages, and turns percentages into volts. */
int checks_settle_volts(panel_spec *spec, const tree_node *rules, panelsim_error *error);

static inline bool is_rail(const panel_spec *spec, uint64_t pins)
{
    return pins & (spec->rails | spec_mask(spec, ROLE_SUPPLY));
}

/* A setup, a hold, and what lies within one cycle or outside the signals can only be a time. */
static inline bool counts_real_cycles(const panel_spec *spec, const rule_spec *rule)
{
    const definition *defined = rule->defined;
    const dimension kind = rule->what->kind;
    return (kind == DIMENSION_CLOCKS || kind == DIMENSION_PIXELS) && defined->shape == CHECK_SPAN &&
           !((defined->from.pins | defined->to.pins) & spec_mask(spec, spec_video(spec)->clock)) &&
           defined->from.kind != ON_SIGNALS_STOP && defined->to.kind != ON_SIGNALS_START;
}

#endif
