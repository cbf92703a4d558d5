#include "core/names.h"

#include "core/ascii.h"
#include "core/error.h"

#include <string.h>

enum { COMPARED_LENGTH = 64 };

bool same_name(const char *a, const char *b)
{
    while (*a && lower_case(*a) == lower_case(*b)) {
        a++;
        b++;
    }
    return *a == *b;
}

bool glob_matches(const char *glob, const char *name)
{
    const char *after_star = NULL;
    const char *retry = NULL;
    while (*name) {
        if (*glob == '*') {
            after_star = ++glob;
            retry = name;
        } else if (*glob == '?' || lower_case(*glob) == lower_case(*name)) {
            glob++;
            name++;
        } else if (after_star) {
            glob = after_star;
            name = ++retry;
        } else {
            return false;
        }
    }
    return glob[strspn(glob, "*")] == '\0';
}

/* Levenshtein's distance. What `right` has beyond the end of `wrong` costs least, so that the
 * first part of a name finds it. */
static size_t edit_distance(const char *wrong, const char *right)
{
    enum { EDIT = 4, ADDED_TAIL = 1 };
    const size_t rows = strnlen(wrong, COMPARED_LENGTH);
    const size_t columns = strnlen(right, COMPARED_LENGTH);
    size_t costs[COMPARED_LENGTH + 1];
    for (size_t column = 0; column <= columns; column++) {
        costs[column] = column * EDIT;
    }
    for (size_t row = 1; row <= rows; row++) {
        size_t diagonal = costs[0];
        costs[0] += EDIT;
        for (size_t column = 1; column <= columns; column++) {
            size_t cost =
                diagonal + (lower_case(wrong[row - 1]) == lower_case(right[column - 1]) ? 0 : EDIT);
            const size_t dropped = costs[column] + EDIT;
            const size_t added = costs[column - 1] + (row == rows ? ADDED_TAIL : EDIT);
            cost = dropped < cost ? dropped : cost;
            diagonal = costs[column];
            costs[column] = added < cost ? added : cost;
        }
    }
    return costs[columns];
}

void suggestion_offer(suggestion *hint, const char *name)
{
    const size_t distance = edit_distance(hint->wrong, name);
    if (!hint->nearest || distance < hint->distance) {
        hint->nearest = name;
        hint->distance = distance;
    }
}

void suggestion_append(const suggestion *hint, panelsim_error *error)
{
    if (hint->nearest) {
        error_append(error, "; did you mean '%s'?", hint->nearest);
    }
}
