#include "report/frame_names.h"

#include "core/ascii.h"
#include "core/text.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

static const char *const prefixes[] = {"frame-", "partial-", "diff-"};

/* Where the number ends; NULL if there is none. */
static const char *parse_index(const char *text, int *index)
{
    const char *digit = text;
    for (*index = 0; is_digit(*digit); digit++) {
        if (*index >= INT_MAX / 10) {
            return NULL;
        }
        *index = *index * 10 + (*digit - '0');
    }
    return digit > text ? digit : NULL;
}

short_text frame_file_name(file_kind kind, int index)
{
    short_text name;
    (void)snprintf(name.text, sizeof name.text, "%s%04d.png", prefixes[kind], index);
    return name;
}

file_kind frame_file_kind(const char *name)
{
    const char *dash = strchr(name, '-');
    int index;
    if (!dash || !parse_index(dash + 1, &index)) {
        return FILE_OTHER;
    }
    file_kind kind = FILE_FRAME;
    while (kind < FILE_OTHER && strcmp(name, frame_file_name(kind, index).text) != 0) {
        kind++;
    }
    return kind;
}

char *path_in(const char *folder, const char *name, panelsim_error *error)
{
    text_buffer path = {0};
    const bool has_slash = *folder && folder[strlen(folder) - 1] == '/';
    text_format(&path, "%s%s%s", folder, has_slash ? "" : "/", name);
    return text_take(&path, error);
}

bool frame_range_parse(const char *text, frame_range *range)
{
    const char *rest = parse_index(text, &range->first);
    range->last = range->first;
    if (rest && *rest == '-') {
        rest = parse_index(rest + 1, &range->last);
    }
    return rest && *rest == '\0' && range->first <= range->last;
}
