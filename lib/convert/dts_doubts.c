/* Which of the macros that cpp took as undefined could change the panel. cpp does not show the
 * branches that it skipped, so this reads the text as it was written, and errs towards doubt.
 *
 * A statement or a #define bears on the panel if it has a word that the import reads, or a macro
 * that bears on it. Then so do all its macros, and those of the conditions around it. */
#include "convert/dts.h"
#include "panel/library.h"

#include <string.h>

enum { DEEPEST_CONDITION = 64, MOST_PASSES = 32 };

#define NAME_CHARACTERS DTS_WORD ",-"

/* Parts of the names of the nodes and properties that the import reads. */
static const char *const panel_words[] = {"hactive",    "vactive",         "-porch",
                                          "sync-len",   "-active",         "clock-frequency",
                                          "timing",     "native-mode",     "interlaced",
                                          "doublescan", "doubleclk",       "data-m",
                                          "data-swap",  "data-width",      "bus-format",
                                          "lvds",       "dual-channel",    "split-mode",
                                          "panel",      "rockchip,output", "screen-type",
                                          "delete-",    "remote-endpoint", "zephyr,display",
                                          NULL};
static const char *const whole_words[] = {"width", "height", "include", NULL};
static const char *const status_words[] = {"status", NULL};

typedef struct {
    const char *start;
    bool bears, is_guard, is_elif;
} condition_group;

typedef struct {
    const char *const *parts, *const *wholes;
    json_t *macros, *bearing; /* sets */
    bool failed;
    /* Each #if, and each #elif, that is open. An #elif ends with its #if. */
    condition_group groups[DEEPEST_CONDITION];
    size_t depth;
    bool too_deep;
} search;

static const char *skip_space(const char *at, const char *space)
{
    for (const char *before = NULL; at != before;) {
        before = at;
        at = dts_skip_comment(at + strspn(at, space));
    }
    return at;
}

/* What follows the directive, if that one starts here; else NULL. */
static const char *directive(const char *at, const char *name)
{
    if (*at != '#') {
        return NULL;
    }
    at = skip_space(at + 1, " \t");
    const bool is_it = dts_starts_with(at, name) && strspn(at, NAME_CHARACTERS) == strlen(name);
    return is_it ? skip_space(at + strlen(name), " \t") : NULL;
}

static bool opens_group(const char *at)
{
    return directive(at, "if") || directive(at, "ifdef") || directive(at, "ifndef");
}

static bool is_branch(const char *at)
{
    return directive(at, "elif") || directive(at, "elifdef") || directive(at, "elifndef");
}

static bool is_directive(const char *at)
{
    return *at == '#' &&
           (opens_group(at) || is_branch(at) || directive(at, "else") || directive(at, "endif") ||
            directive(at, "define") || directive(at, "undef") || directive(at, "include") ||
            directive(at, "pragma") || directive(at, "error") || directive(at, "warning"));
}

static const char *next_token(const char *at)
{
    const char *end = *at == '"' ? dts_skip_string(at) : dts_skip_comment(at);
    end = end > at ? end : at + strspn(at, DTS_WORD);
    return end > at ? end : at + 1;
}

static const char *end_of_line(const char *at)
{
    while (*at && *at != '\n') {
        at = *at == '\\' && at[1] ? at + 2 + (at[1] == '\r' && at[2] == '\n') : next_token(at);
    }
    return at;
}

static const char *end_of_statement(const char *at)
{
    while (*at && !strchr(";{}", *at) && !is_directive(at)) {
        at = next_token(at);
    }
    return at + (*at && *at != '#');
}

static bool has_part(const char *at, size_t length, const char *part)
{
    const size_t size = strlen(part);
    for (size_t i = 0; i + size <= length; i++) {
        if (at[i] == *part && memcmp(at + i, part, size) == 0) {
            return true;
        }
    }
    return false;
}

/* A string, with its quotes, that is the `compatible` of a panel in the library. */
static bool names_known_panel(const char *at, size_t length)
{
    char name[64] = "";
    if (*at == '"' && length > 2 && length - 2 < sizeof name) {
        memcpy(name, at + 1, length - 2);
    }
    return *name && library_find(name);
}

static bool is_read(const search *state, const char *at, size_t length)
{
    bool read = state->parts == panel_words && names_known_panel(at, length);
    for (const char *const *each = state->parts; *each; each++) {
        read = read || has_part(at, length, *each);
    }
    for (const char *const *each = state->wholes; *each; each++) {
        read = read || (length == strlen(*each) && dts_starts_with(at, *each));
    }
    return read;
}

static bool bears(const search *state, const char *at, const char *end)
{
    for (const char *name_end = at; at < end; at = next_token(at)) {
        if (at >= name_end && strchr(DTS_LETTERS "\"", *at)) {
            name_end = *at == '"' ? dts_skip_string(at) : at + strspn(at, NAME_CHARACTERS);
            if (is_read(state, at, (size_t)(name_end - at))) {
                return true;
            }
        }
        if (dts_set_has(state->bearing, at, strspn(at, DTS_WORD))) {
            return true;
        }
    }
    return false;
}

static void mark_macros(search *state, const char *at, const char *end)
{
    for (; at < end; at = next_token(at)) {
        const size_t length = strspn(at, DTS_WORD);
        if (dts_set_has(state->macros, at, length)) {
            state->failed |= !dts_set_add(state->bearing, at, length);
        }
    }
}

/* `#ifndef X`, `#define X`, and more. With nothing more, it gives X a default. */
static bool is_guard(const char *at)
{
    const char *test = directive(at, "if");
    const char *name = test && dts_starts_with(test, "!defined")
                           ? skip_space(test + strlen("!defined"), " \t(")
                           : directive(at, "ifndef");
    const size_t length = name ? strspn(name, DTS_WORD) : 0;
    const char *defined = directive(skip_space(end_of_line(at), " \t\r\n"), "define");
    if (!length || !defined || strspn(defined, DTS_WORD) != length ||
        strncmp(name, defined, length) != 0) {
        return false;
    }
    const char *rest = skip_space(defined + length, " \t\r");
    rest = skip_space(rest + (*rest == '1'), " \t\r");
    const char *next = skip_space(rest, " \t\r\n");
    return *rest == '\n' && !directive(next, "endif") && !directive(next, "else");
}

static void open_group(search *state, const char *at)
{
    if (state->depth == DEEPEST_CONDITION) {
        state->too_deep = true;
        return;
    }
    state->groups[state->depth++] =
        (condition_group){.start = at, .is_guard = is_guard(at), .is_elif = is_branch(at)};
}

static void close_group(search *state)
{
    for (bool more = true; more && state->depth > 0;) {
        const condition_group *group = &state->groups[--state->depth];
        if (group->bears && !group->is_guard) {
            mark_macros(state, group->start, end_of_line(group->start));
        }
        if (group->bears && state->depth > 0) {
            state->groups[state->depth - 1].bears = true;
        }
        more = group->is_elif;
    }
}

static void pass(search *state, const char *at)
{
    bool unfinished = false; /* a statement that bears has a directive in its middle */
    state->depth = 0;
    while (*(at = skip_space(at, " \t\r\n"))) {
        const bool is_line = is_directive(at);
        const char *end = is_line ? end_of_line(at) : end_of_statement(at);
        if (opens_group(at) || is_branch(at)) {
            open_group(state, at);
        } else if (directive(at, "endif")) {
            close_group(state);
        } else if ((unfinished && !is_line) || bears(state, at, end)) {
            mark_macros(state, at, end);
            if (state->depth > 0) {
                state->groups[state->depth - 1].bears = true;
            }
            unfinished = is_line ? unfinished : !strchr(";{}", end[-1]);
        }
        at = end;
    }
}

/* Collects the macros. One that an #undef names is known to be undefined. */
static bool find_macros(const char *at, json_t *macros, json_t *known)
{
    bool noted = true;
    for (; *at; at = next_token(at)) {
        const char *defined = directive(at, "define");
        const char *name = defined ? defined : directive(at, "undef");
        noted &= !name || dts_set_add(defined ? macros : known, name, strspn(name, DTS_WORD));
    }
    return noted;
}

static void list_doubts(search *state, const char *written, json_t *undefined, const json_t *known,
                        text_buffer *doubts)
{
    state->bearing = json_object();
    state->failed |= !state->bearing;
    bool settled = false;
    for (int i = 0; i < MOST_PASSES && !settled && !state->failed; i++) {
        const size_t before = json_object_size(state->bearing);
        pass(state, written);
        settled = json_object_size(state->bearing) == before;
    }
    for (void *each = json_object_iter(undefined); each;
         each = json_object_iter_next(undefined, each)) {
        const char *name = json_object_iter_key(each);
        if ((!settled || state->too_deep || json_object_get(state->bearing, name)) &&
            !json_object_get(known, name)) {
            dts_list(doubts, name);
        }
    }
    state->failed |= doubts->failed;
    json_decref(state->bearing);
}

int dts_find_doubts(dts_source *source, const char *written, json_t *undefined,
                    panelsim_error *error)
{
    json_t *known = json_object();
    search state = {.parts = panel_words, .wholes = whole_words, .macros = json_object()};
    state.failed = !known || !state.macros || json_object_update(state.macros, undefined) != 0 ||
                   !find_macros(written, state.macros, known);
    for (const char *const *each = source->options->undefine; each && *each; each++) {
        state.failed |= !dts_set_add(known, *each, strlen(*each));
    }
    list_doubts(&state, written, undefined, known, &source->doubts);
    state.parts = state.wholes = status_words;
    list_doubts(&state, written, undefined, known, &source->status_doubts);
    json_decref(state.macros);
    json_decref(known);
    return state.failed ? error_no_memory(error) : 0;
}
