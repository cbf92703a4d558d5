#include "core/names.h"

#include "core/ascii.h"
#include "core/error.h"

#include <string.h>

enum { COMPARED_LENGTH = 64, EDIT = 4, ADDED_TAIL = 1, LEAST_PART = 3 };

bool same_name(const char *a, const char *b)
{
    while (*a && lower_case(*a) == lower_case(*b)) {
        a++;
        b++;
    }
    return *a == *b;
}

bool same_letters(const char *a, const char *b, size_t length)
{
    for (size_t i = length; i-- > 0;) {
        if (lower_case(a[i]) != lower_case(b[i])) {
            return false;
        }
    }
    return true;
}

bool mentions(const char *name, const char *word)
{
    const size_t length = strlen(word);
    for (size_t left = strlen(name); left >= length; left--, name++) {
        if (same_letters(name, word, length)) {
            return true;
        }
    }
    return false;
}

static bool is_separator(char c)
{
    return c == '.' || c == '/' || c == '|';
}

size_t scope_end(const char *name, size_t length, const char *scope, bool from_top)
{
    size_t size = strlen(scope);
    size -= size && is_separator(scope[size - 1]);
    size_t end = 0;
    for (size_t at = 0; at + size < length && (at == 0 || !from_top); at++) {
        if (is_separator(name[at + size]) && same_letters(name + at, scope, size) &&
            (at == 0 || is_separator(name[at - 1]))) {
            end = at + size + 1;
        }
    }
    return end;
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

static bool holds(const char *whole, const char *part)
{
    return strlen(part) >= LEAST_PART && mentions(whole, part);
}

/* As when two of them have changed places. */
static bool has_same_letters(const char *a, const char *b)
{
    int counts[UINT8_MAX + 1] = {0};
    const size_t length = strlen(a);
    bool same = length == strlen(b);
    for (size_t i = 0; same && i < length; i++) {
        counts[(uint8_t)lower_case(a[i])]++;
        counts[(uint8_t)lower_case(b[i])]--;
    }
    for (size_t i = 0; same && i < length; i++) {
        same = counts[(uint8_t)lower_case(a[i])] == 0;
    }
    return same;
}

/* About one letter in three may be wrong, or one name may be a part of the other. */
static bool is_near(const char *wrong, const char *right, size_t distance)
{
    const size_t edits = (strnlen(wrong, COMPARED_LENGTH) + 1) / 3;
    return distance < EDIT * (edits + 1) - (edits > 1 ? EDIT / 2 : 0) || holds(right, wrong) ||
           (holds(wrong, right) && 3 * strlen(right) >= strlen(wrong)) ||
           (distance <= (size_t)2 * EDIT && has_same_letters(wrong, right));
}

void suggestion_offer(suggestion *hint, const char *name)
{
    const size_t distance = edit_distance(hint->wrong, name);
    if ((!hint->nearest || distance < hint->distance) &&
        (hint->however_far || is_near(hint->wrong, name, distance))) {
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
