/* Assertions on an instance's rule results. */
#ifndef SUPPORT_RULE_ASSERTS_H
#define SUPPORT_RULE_ASSERTS_H

#include <panelsim/panelsim.h>

/* Fails unless the panel has this rule. */
const panelsim_rule *rule_named(const panelsim *panel, const char *id);

/* Exactly these rules, given with spaces between them, fail or warn. */
void assert_broken(const panelsim *panel, const char *ids);
void assert_status(const panelsim *panel, const char *id, panelsim_rule_status status);
/* The rule's lowest or highest measured value is this one, to within `tolerance`. */
void assert_measured(const panelsim *panel, const char *id, double value, double tolerance);

#endif
