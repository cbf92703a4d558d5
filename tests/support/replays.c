#include "support/replays.h"

#include "core/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

json_t *replay_for_report(const char *format, ...)
{
    char arguments[4096];
    va_list list;
    va_start(list, format);
    (void)vsnprintf(arguments, sizeof arguments, format, list);
    va_end(list);
    const command_result result =
        run_command("panelsim replay --frames none --json report.json %s", arguments);
    ck_assert_msg(result.status != 2 && result.status <= 3, "%.900s: %d, %.900s", arguments,
                  result.status, result.err);
    return load_json("report.json");
}

const char *diagnosis_ids(json_t *report)
{
    static char ids[256];
    json_t *diagnoses = json_object_get(report, "diagnoses");
    ck_assert(json_is_array(diagnoses));
    ids[0] = '\0';
    for (size_t i = 0; i < json_array_size(diagnoses); i++) {
        const size_t length = strlen(ids);
        (void)snprintf(ids + length, sizeof ids - length, "%s%s", i ? " " : "",
                       json_string_value(json_object_get(json_array_get(diagnoses, i), "id")));
    }
    return ids;
}

const char *rule_status(json_t *report, const char *id)
{
    return json_string_value(json_object_get(json_rule(report, id), "status"));
}

double rule_measured(json_t *report, const char *id, const char *side)
{
    json_t *value = json_object_get(json_object_get(json_rule(report, id), "measured"), side);
    ck_assert_msg(json_is_number(value), "%s was not measured", id);
    return json_number_value(value);
}

bool assert_diagnosed(const char *arguments, const char *picture, bool exact, const char *ids)
{
    json_t *report =
        replay_for_report("%s %s %s", arguments, exact ? "--expect" : "", exact ? picture : "");
    ck_assert_msg(strcmp(diagnosis_ids(report), ids) == 0, "%s (exact: %d): '%s', not '%s'",
                  arguments, exact, diagnosis_ids(report), ids);
    json_t *retry =
        json_object_get(json_array_get(json_object_get(report, "diagnoses"), 0), "retry");
    text_buffer words = {0};
    for (size_t i = 0; i < json_array_size(retry); i++) {
        text_format(&words, " '%s'", json_string_value(json_array_get(retry, i)));
    }
    json_decref(report);
    const bool has_retry = words.length > 0;
    if (has_retry) {
        report = replay_for_report("%s --expect %s%s", arguments, picture, words.bytes);
        ck_assert_msg(strcmp(rule_status(report, "frame.expected"), "pass") == 0,
                      "%s: the retry%s gives another picture", arguments, words.bytes);
        ck_assert_str_eq(diagnosis_ids(report), "");
        json_decref(report);
    }
    text_release(&words);
    return has_retry;
}
