#include "replay/options.h"

#include "core/error.h"
#include "core/names.h"
#include "core/text.h"
#include "core/units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const panelsim_replay_option table[OPTION_COUNT] = {
    [OPTION_PANEL] = {"--panel", "NAME|FILE",
                      .about = "a panel's name or file (default: search the trace)", .path = true},
    [OPTION_SET] = {"--set", "KEY=VALUE", .about = "set one of the panel's options",
                    .repeats = true},
    [OPTION_OUTPUT] = {"--output", "DIR", .about = "the folder for frames (default: panelsim-out)",
                       .short_name = "-o", .path = true},
    [OPTION_FRAMES] = {"--frames", "WHICH",
                       .about = "the frames to write: all, none, changed, N or N-M"},
    [OPTION_JSON] = {"--json", "FILE", .about = "write a JSON report; - is standard output",
                     .path = true},
    [OPTION_JUNIT] = {"--junit", "FILE", .about = "write a JUnit report", .path = true},
    [OPTION_HTML] = {"--html", "FILE", .about = "write an HTML report", .path = true},
    [OPTION_GTKW] = {"--gtkw", "FILE",
                     .about = "write a GTKWave save file that marks the violations", .path = true,
                     .needs_trace = true},
    [OPTION_MAP] = {"--map", "PIN=SIGNAL",
                    .about = "bind a pin or bus, as in D=lanes[3:0] or HS=~hsync", .repeats = true,
                    .needs_trace = true},
    [OPTION_MAP_FILE] = {"--map-file", "FILE", .about = "read PIN=SIGNAL lines from a file",
                         .repeats = true, .path = true, .needs_trace = true},
    [OPTION_TIE] = {"--tie", "PIN=0|1", .about = "hold a pin at a level, or a bus at a value",
                    .repeats = true},
    [OPTION_DELAY] = {"--delay", "PIN=TIME", .about = "shift a pin in time; may be negative",
                      .repeats = true, .needs_trace = true},
    [OPTION_SCOPE] = {"--scope", "PATH", .about = "look for names in this scope only",
                      .needs_trace = true},
    [OPTION_EXPECT] = {"--expect", "PNG|DIR",
                       .about = "fail unless each whole frame is this picture", .path = true},
    [OPTION_EXPECT_FRAMES] = {"--expect-frames", "N-M", .about = "compare these frames only"},
    [OPTION_WAIVE] = {"--waive", "RULE", .about = "ignore a rule; takes globs", .repeats = true},
    [OPTION_REQUIRE] = {"--require", "RULE", .about = "fail if a rule did not pass; takes globs",
                        .repeats = true},
    [OPTION_FUNCTIONAL] = {"--functional", NULL,
                           .about = "waive the rules within one video clock cycle"},
    [OPTION_STRICT] = {"--strict", NULL, .about = "fail on warnings and inconclusive rules too"},
    [OPTION_PARTIAL] = {"--partial", NULL,
                        .about = "do without a whole frame: a short trace, or few channels"},
    [OPTION_FROM] = {"--from", "TIME", .about = "judge from this time on"},
    [OPTION_TO] = {"--to", "TIME", .about = "judge up to this time, and read no further"},
    [OPTION_SAMPLE_PERIOD] = {"--sample-period", "TIME",
                              .about = "the capture's resolution; 0 is exact"},
    [OPTION_VOLT_ACCURACY] = {"--volt-accuracy", "VOLTS",
                              .about = "how well voltages are known (a capture's default: 30mV)"},
    [OPTION_CLOCKED] = {"--clocked", "PIN",
                        .about = "each row is one cycle of this unrecorded clock",
                        .needs_trace = true},
    [OPTION_TIMESCALE] = {"--timescale", "TIME", .about = "replace the file's unit of time",
                          .needs_trace = true},
    [OPTION_TRACE_OPTION] = {"--trace-option", "KEY=VALUE",
                             .about = "say how to read an ambiguous file", .repeats = true,
                             .needs_trace = true},
    [OPTION_NO_DIAGNOSES] = {"--no-diagnoses", NULL,
                             .about = "do not look for the cause of a bad picture"},
};

const panelsim_replay_option *panelsim_replay_get_option(size_t index)
{
    return index < OPTION_COUNT ? &table[index] : NULL;
}

static bool spells(const char *typed, const char *name)
{
    for (; *typed && (*typed == *name || (*typed == '_' && *name == '-')); typed++) {
        name++;
    }
    return !*typed && !*name;
}

const panelsim_replay_option *panelsim_replay_find_option(const char *name, panelsim_error *error)
{
    name = name ? name : "";
    const size_t dashes = strspn(name, "-");
    suggestion hint = {.wrong = name};
    for (const panelsim_replay_option *option = table; option < table + OPTION_COUNT; option++) {
        if (spells(name + dashes, option->name + 2) ||
            (option->short_name && spells(name + dashes, option->short_name + 1))) {
            return option;
        }
        suggestion_offer(&hint, option->name + (dashes ? 0 : 2));
    }
    error_describe(error, PANELSIM_ERROR_USAGE, "replay has no option '%s'", name);
    suggestion_append(&hint, error);
    return NULL;
}

static const char *choose_name(const char *wrong, const char *const *names, size_t count,
                               bool however_far)
{
    suggestion hint = {.wrong = wrong ? wrong : "", .however_far = however_far};
    for (size_t i = 0; i < count; i++) {
        suggestion_offer(&hint, names[i]);
    }
    return hint.nearest;
}

const char *panelsim_nearest_name(const char *wrong, const char *const *names, size_t count)
{
    return choose_name(wrong, names, count, true);
}

const char *panelsim_suggest_name(const char *wrong, const char *const *names, size_t count)
{
    return choose_name(wrong, names, count, false);
}

static int read_switch(option_use *use, const char *value, panelsim_error *error)
{
    bool on = true;
    if (!value || parse_switch(value, &on)) {
        use->value = on ? "true" : NULL;
        return 0;
    }
    return error_set(error, PANELSIM_ERROR_USAGE, "%s is true or false, not '%s'",
                     table[use->id].name, value);
}

static int read_quantity(option_use *use, panelsim_error *error)
{
    const bool volts = use->id == OPTION_VOLT_ACCURACY;
    const int status =
        parse_quantity(use->value, volts ? DIMENSION_VOLTS : DIMENSION_TIME, &use->number, error);
    if (status) {
        return status;
    }
    if (fabs(use->number) > (double)PANELSIM_MAX_TIME_PS) {
        return error_set(error, PANELSIM_ERROR_LIMIT, "%s",
                         volts ? "too large" : "past the limit of 26 days");
    }
    if (use->id == OPTION_TIMESCALE && use->number <= 0) {
        return error_set(error, PANELSIM_ERROR_USAGE, "it must be more than zero");
    }
    if ((volts || use->id == OPTION_SAMPLE_PERIOD) && use->number < 0) {
        return error_set(error, PANELSIM_ERROR_USAGE, "it cannot be negative");
    }
    return 0;
}

/* The table's own word for a value says what form it has. */
static int read_value(option_use *use, char *value, panelsim_error *error)
{
    const panelsim_replay_option *option = &table[use->id];
    use->value = value;
    if (strchr(option->value, '=')) {
        char *equals = strchr(value, '=');
        if (!equals || equals == value) {
            return error_set(error, PANELSIM_ERROR_USAGE, "%s takes %s, not '%s'", option->name,
                             option->value, value);
        }
        *equals = '\0';
        use->key = trim_blanks(value);
        use->value = trim_blanks(equals + 1);
    }
    if (strstr(option->value, "TIME") || strstr(option->value, "VOLTS")) {
        return option_blame(use, read_quantity(use, error), error);
    }
    return 0;
}

int options_add(option_list *options, const char *name, const char *value, panelsim_error *error)
{
    const panelsim_replay_option *option = panelsim_replay_find_option(name, error);
    if (!option) {
        return PANELSIM_ERROR_USAGE;
    }
    if (option->value && (!value || !*value)) {
        return error_set(error, PANELSIM_ERROR_USAGE, "%s needs a value: %s", option->name,
                         option->value);
    }
    char *copy = arena_copy(&options->strings, value ? value : "");
    if (!copy || !array_reserve(&options->uses, &options->capacity, options->count + 1,
                                sizeof *options->uses)) {
        return error_no_memory(error);
    }
    option_use use = {.id = (option_id)(option - table)};
    const int status =
        option->value ? read_value(&use, copy, error) : read_switch(&use, value, error);
    if (!status) {
        options->uses[options->count++] = use;
    }
    return status;
}

void options_release(option_list *options)
{
    free(options->uses);
    arena_release(&options->strings);
    *options = (option_list){0};
}

const option_use *options_last(const option_list *options, option_id id)
{
    for (size_t i = options->count; i-- > 0;) {
        if (options->uses[i].id == id) {
            return options->uses[i].value ? &options->uses[i] : NULL;
        }
    }
    return NULL;
}

const char *options_value(const option_list *options, option_id id)
{
    const option_use *use = options_last(options, id);
    return use ? use->value : NULL;
}

int64_t options_time(const option_list *options, option_id id, int64_t fallback)
{
    const option_use *use = options_last(options, id);
    return use ? llround(use->number) : fallback;
}

const option_use *options_next(const option_list *options, option_id id, const option_use *previous)
{
    for (size_t i = previous ? (size_t)(previous - options->uses) + 1 : 0; i < options->count;
         i++) {
        if (options->uses[i].id == id) {
            return &options->uses[i];
        }
    }
    return NULL;
}

int option_blame(const option_use *use, int status, panelsim_error *error)
{
    if (status && status != PANELSIM_ERROR_MEMORY) {
        error_prefix(error, "%s %.40s%s%.80s: ", table[use->id].name, use->key ? use->key : "",
                     use->key ? "=" : "", use->value);
    }
    return status;
}
