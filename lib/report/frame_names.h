/* How frames are named and chosen. */
#ifndef REPORT_FRAME_NAMES_H
#define REPORT_FRAME_NAMES_H

#include "core/units.h"

typedef enum { FILE_FRAME, FILE_PARTIAL, FILE_DIFF, FILE_OTHER } file_kind;

/* "frame-0007.png" */
short_text frame_file_name(file_kind kind, int index);
file_kind frame_file_kind(const char *name);
/* "folder/name". The caller frees it. NULL on failure. */
char *path_in(const char *folder, const char *name, panelsim_error *error);

typedef struct {
    int first, last;
} frame_range;

/* "N" or "N-M". */
bool frame_range_parse(const char *text, frame_range *range);

static inline bool frame_range_holds(frame_range range, int index)
{
    return index >= range.first && index <= range.last;
}

#endif
