/* Names as evidence. */
#include "core/ascii.h"
#include "diagnose/wiring.h"
#include "search/search.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 96 };

static bool is_capital(char c)
{
    return c >= 'A' && c <= 'Z';
}

static bool is_small(char c)
{
    return c >= 'a' && c <= 'z';
}

/* The heading of a bus may end in its range or its width: "R7-R0", "G (D15..D8)", "B 5bit". */
static size_t length_without_range(const char *leaf, int width)
{
    for (const char *at = leaf; *at && width > 1; at++) {
        char *end = NULL;
        const long number = at > leaf && is_digit(*at) ? strtol(at, &end, 10) : 0;
        const char *after = end ? end + strspn(end, " ") : "";
        if (*after == '-' || strncmp(after, "..", 2) == 0 ||
            (number == width && (strncasecmp(after, "bit", 3) == 0 || strcmp(after, "b)") == 0))) {
            return (size_t)(at - leaf);
        }
        at = end ? end - 1 : at;
    }
    return strlen(leaf);
}

const char *split_words(arena *pool, const panelsim_signal *signal)
{
    const char *leaf = signal->name + signal->leaf;
    char words[2 * LONGEST_NAME + 3] = " ";
    size_t length = 1;
    const size_t whole = length_without_range(leaf, signal->width);
    char before = 0;
    for (const char *at = leaf + (whole > LONGEST_NAME ? whole - LONGEST_NAME : 0);
         at < leaf + whole; at++) {
        const bool kept = is_capital(*at) || is_small(*at) || is_digit(*at);
        const bool starts =
            !kept || is_digit(*at) != is_digit(before) || (is_capital(*at) && is_small(before));
        if (starts && words[length - 1] != ' ') {
            words[length++] = ' ';
        }
        if (kept) {
            words[length++] = (char)lower_case(*at);
        } else if (!at[1] && (*at == '+' || *at == '-')) {
            words[length++] = *at == '+' ? 'p' : 'n';
        }
        before = *at;
    }
    if (words[length - 1] != ' ') {
        words[length++] = ' ';
    }
    return arena_copy_bytes(pool, words, length);
}

static bool starts_across_words(const char *at, const char *word, size_t length)
{
    size_t matched = 0;
    for (; matched < length && (*at == word[matched] || (matched && *at == ' ')); at++) {
        matched += *at != ' ';
    }
    return matched == length;
}

bool words_include(const char *name_words, const char *words)
{
    while (words && *words) {
        const bool anywhere = *words == '*';
        words += anywhere;
        const size_t length = strcspn(words, " ");
        for (const char *at = name_words; length && (at = strchr(at, *words)); at++) {
            if (anywhere ? starts_across_words(at, words, length)
                         : at[-1] == ' ' && strncmp(at, words, length) == 0 && at[length] == ' ') {
                return true;
            }
        }
        words += length + (words[length] == ' ');
    }
    return false;
}

bool probe_is_called(const probe *bit, const char *words)
{
    return words_include(bit->words, words);
}

int probe_index(const probe *bit)
{
    if (bit->signal->width > 1) {
        return (int)signal_index(bit->signal, bit->offset);
    }
    long index = -1;
    for (const char *at = bit->words; *at; at++) {
        index = *at == ' ' && is_digit(at[1]) ? strtol(at + 1, NULL, 10) : index;
    }
    return index < 1000000 ? (int)index : -1;
}

int probe_kinship(const probe *a, const probe *b)
{
    const size_t scope = a->signal->leaf;
    if (scope != b->signal->leaf || memcmp(a->signal->name, b->signal->name, scope) != 0) {
        return 0;
    }
    return 2 + (strncmp(a->words, b->words, strcspn(a->words + 1, " ") + 2) == 0);
}
