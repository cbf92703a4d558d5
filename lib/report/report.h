/* The reports. Each appends to a buffer, which it marks as failed if memory runs out. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "core/text.h"

#include <panelsim/panelsim.h>

typedef struct {
    const panelsim *panel;
    const char *folder;            /* where the frames went, or NULL */
    const struct details *details; /* NULL without PANELSIM_DETAILS */
    bool colour;
} report_input;

void report_text(text_buffer *out, const report_input *input);
/* The text report, escaped for XML or HTML. */
void report_add_text_markup(text_buffer *out, const report_input *input);
void report_json(text_buffer *out, const report_input *input);
void report_junit(text_buffer *out, const report_input *input);
void report_html(text_buffer *out, const report_input *input);
void report_panel_text(text_buffer *out, const report_input *input);
void report_panel_json(text_buffer *out, const report_input *input);
void report_panel_markdown(text_buffer *out, const report_input *input);

#endif
