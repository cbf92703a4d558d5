/* Frames as PNG, in and out. The rest is in <panelsim/output.h>. */
#ifndef REPORT_PNG_FILE_H
#define REPORT_PNG_FILE_H

#include "core/text.h"

#include <panelsim/output.h>

/* Appends the bytes of a PNG file. */
int encode_png(const panelsim_frame *frame, text_buffer *bytes, panelsim_error *error);

#endif
