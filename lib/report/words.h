/* Results in words, the same in every report. */
#ifndef REPORT_WORDS_H
#define REPORT_WORDS_H

#include "core/units.h"

#include <panelsim/panelsim.h>

/* Returned by value, like short_text, and cut to fit. */
typedef struct {
    char text[640];
} sentence;

sentence say(const char *format, ...) __attribute__((format(printf, 1, 2)));

static inline bool has_text(const char *string)
{
    return string && *string;
}

static inline const char *or_else(const char *string, const char *otherwise)
{
    return has_text(string) ? string : otherwise;
}

static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

/* "1.204881 ms", to the nanosecond at least. */
short_text say_time(int64_t time_ps);
/* In the rule's unit, with enough digits to tell it from the limits: "412 ps". */
short_text say_value(const panelsim_rule *rule, double value);
short_text say_margin(const panelsim_rule *rule);
/* "412 to 940 ps"; "" if nothing was measured. */
sentence say_measured(const panelsim_rule *rule);
/* As the panel file states them: "60 to 82 MHz". */
sentence say_limits(const panelsim_rule *rule);
/* "Tlvsu needs 600 ps (HC315BH-D04 §5.4)" */
sentence say_need(const panelsim_rule *rule);
sentence say_violation(const panelsim_violation *violation);
/* "1.204881 ms (frame 0, line 36)" */
sentence say_place(const panelsim_violation *violation);
/* Whether there is more to say of a rule than its status; and that, as a headline and a detail. */
bool is_finding(const panelsim_rule *rule);
sentence say_finding(const panelsim_rule *rule);
sentence say_finding_detail(const panelsim_rule *rule);
/* "14 rules passed, 0 failed, 0 warnings, 0 inconclusive, 17 not exercised" */
sentence say_counts(const panelsim_summary *summary);
/* If a note begins with the rule's id and a colon, the rest of it; else NULL. */
const char *note_on_rule(const char *note, const panelsim_rule *rule);
/* Whether the rule counts faults, so that it has no margin worth showing. */
bool counts_faults(const panelsim_rule *rule);

#endif
