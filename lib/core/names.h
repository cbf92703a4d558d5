/* Comparing the names that people type, and suggesting the one that they meant. */
#ifndef CORE_NAMES_H
#define CORE_NAMES_H

#include <panelsim/types.h>

/* Equal but for ASCII letter case. */
bool same_name(const char *a, const char *b);
/* Equal but for ASCII letter case, over `length` bytes that both have. */
bool same_letters(const char *a, const char *b, size_t length);
bool mentions(const char *name, const char *word);
/* `*` and `?`, ignoring case. */
bool glob_matches(const char *glob, const char *name);
/* Where `scope` ends in the first `length` bytes of a signal's name, just after its separator; 0 if
 * it is not there. Unless `from_top`, it may be a tail of a scope's path, and the deepest counts.
 */
size_t scope_end(const char *name, size_t length, const char *scope, bool from_top);

/* Start with {.wrong = name}, offer each right name, then add the nearest to the error.
 * `nearest` stays NULL if none is near, unless `however_far` is set. */
typedef struct {
    const char *wrong, *nearest;
    size_t distance;
    bool however_far;
} suggestion;

void suggestion_offer(suggestion *hint, const char *name);
void suggestion_append(const suggestion *hint, panelsim_error *error);

#endif
