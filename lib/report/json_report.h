/* The JSON report as a tree, which the HTML report carries too. */
#ifndef REPORT_JSON_REPORT_H
#define REPORT_JSON_REPORT_H

#include "report/json_tree.h"
#include "report/report.h"

/* The caller releases it. Marks `out` as failed if memory ran out. */
json_t *report_tree(text_buffer *out, const panelsim *panel);

#endif
