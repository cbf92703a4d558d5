/* A limit as a panel file writes it: "600", "0.6 ns", "0.7 * supply", "1.7 - 0.5 * vid". */
#ifndef PANEL_LIMIT_TEXT_H
#define PANEL_LIMIT_TEXT_H

#include "check/rule.h"
#include "core/text.h"
#include "core/yaml_tree.h"

/* A bare number is in `shown_in`. A NULL or null node gives an open side. */
int limit_parse(const tree_node *node, const unit *shown_in, limit_side *side,
                panelsim_error *error);
/* All of a rule's limits in words, in its unit. */
void limits_describe(const rule_spec *rule, text_buffer *text);

#endif
