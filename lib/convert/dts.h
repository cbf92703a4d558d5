/* Device-tree source as people have it: with #include lines that lead into a kernel tree that is
 * not at hand, or as a bare fragment. These steps make it something that dtc compiles. */
#ifndef CONVERT_DTS_H
#define CONVERT_DTS_H

#include "core/text.h"

typedef struct {
    text_buffer text;    /* with line markers, so that dtc's complaints name the right place */
    text_buffer missing; /* the included .dtsi files that were not found */
    bool needs_cpp;
    int files;
} dts_source;

/* Appends `text`, the content of `path`, with the files that it includes and that lie beside it. */
int dts_gather(dts_source *source, const char *path, const char *text, panelsim_error *error);

/* A property that needs a macro or a label from elsewhere loses its value and gets this added to
 * its name. A stand-in value would not do: dtc aborts on known properties of the wrong size. */
#define DTS_UNRESOLVED ",unresolved"

/* Appends `text`, changed so that it refers to nothing outside itself. */
void dts_close_over(const char *text, text_buffer *out);

/* Past the comment or the string that starts here; `at` itself if none does. */
const char *dts_skip_comment(const char *at);
const char *dts_skip_string(const char *at);

#endif
