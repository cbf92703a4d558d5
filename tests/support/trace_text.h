/* A trace as a short text, so that a test can state all that it expects of a reader. */
#ifndef SUPPORT_TRACE_TEXT_H
#define SUPPORT_TRACE_TEXT_H

#include <panelsim/trace.h>

/* Taps every signal but text, in order from bit 0, and gives the likes of
 *     "csv q=10 CLK D[3:0] VCC~ | 0:0,1x00 10:1,1x00 | 0:VCC=3.3 | end=20"
 * with the sample period, each sample that changes something, and the volts, all times in ps; then
 * any warning after " ! ". A failure gives "error: " and its text. `paths` are split at spaces.
 * The string lasts until the next call. */
const char *trace_as_text(const char *paths, const panelsim_trace_options *options);
/* The same, with one setting. */
const char *trace_as_text_with(const char *paths, const char *setting);

/* Writes a ZIP archive of the members up to the one with no name. */
typedef struct {
    const char *name;
    const void *bytes;
    size_t size; /* 0 for a string */
} zip_member;

void save_zip(const char *path, const zip_member *members);

#endif
