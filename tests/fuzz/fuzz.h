/* What the fuzzing harnesses share. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "trace/format.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts, for the fuzzer to report, unless the condition holds. */
void require(bool condition, const char *what);
/* A refusal must say why. */
void require_message(const panelsim_error *error);

/* Writes a file into a folder of this process's own, which is the current one. Returns `name`. */
const char *scratch_file(const char *name, const void *bytes, size_t size);
/* Whether a text could name a file outside that folder. Such inputs are passed over. */
bool leaves_scratch(const uint8_t *data, size_t size);

/* Lists and reads a trace. */
void drain_file(const char *path, panelsim_trace_options options);
/* The same for the input, if it is of this format. */
void drain_trace(const trace_format *format, const uint8_t *data, size_t size);
/* The same for a session. Changing a ZIP's bytes mostly breaks its checksums, so an input that is
 * no ZIP gives its members instead, each as "\f", a name, "\n" and the content. */
void drain_session(const uint8_t *data, size_t size);

#endif
