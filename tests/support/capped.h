/* Pieces of commands, for the tests of what an input may cost. */
#ifndef SUPPORT_CAPPED_H
#define SUPPORT_CAPPED_H

#include "support/harness.h"

#ifdef __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SANITIZED
#endif
#endif

/* Caps the rest of a command at 512 MiB and some seconds of processor time, which is many times
 * what any of them needs. A sanitizer reserves terabytes, so its memory is left alone. */
#if defined(SANITIZED) || defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define CAPPED "ulimit -t 120 && "
#else
#define CAPPED "ulimit -t 30 && ulimit -v 524288 && "
#endif

/* An awk function that repeats a text. */
#define AWK_TIMES                                                                                  \
    "function times(text, count,  all) {"                                                          \
    "for (; count > 0; count = int(count / 2)) { if (count %% 2) all = all text; text = text "     \
    "text }"                                                                                       \
    "return all }"

#endif
