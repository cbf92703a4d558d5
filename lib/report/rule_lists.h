/* The text report's blocks on the rules that did not break. An empty block is left out. */
#ifndef REPORT_RULE_LISTS_H
#define REPORT_RULE_LISTS_H

#include "report/layout.h"

#include <panelsim/results.h>

/* The passing rules that are nearest to a limit. */
void list_margins(layout *page, const panelsim *panel);
/* What the rules with no limit measured, unless the mode shows it. */
void list_unlimited(layout *page, const panelsim *panel);
/* The rules of one status. A whole family of them stands as its glob: "power.*". */
void list_rules_with(layout *page, const panelsim *panel, panelsim_rule_status status,
                     const char *label);

#endif
