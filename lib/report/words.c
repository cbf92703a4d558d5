#include "report/words.h"

#include "core/text.h"
#include "panel/shared_video.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { RATIO_DIGITS = 3, USUAL_DIGITS = 6, MOST_DIGITS = 15 };

sentence say(const char *format, ...)
{
    sentence result;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(result.text, sizeof result.text, format, arguments);
    va_end(arguments);
    make_printable(result.text, false);
    return result;
}

short_text say_time(int64_t time_ps)
{
    return format_quantity((double)time_ps, DIMENSION_TIME, fabs((double)time_ps) < 1e10 ? 7 : 10);
}

bool counts_faults(const panelsim_rule *rule)
{
    return strcmp(rule->unit, "count") == 0 || strcmp(rule->id, "frame.expected") == 0;
}

static short_text with_unit(const panelsim_rule *rule, short_text number)
{
    if (strcmp(rule->unit, "count") == 0 || strcmp(rule->unit, "logic") == 0) {
        return number;
    }
    /* "clocks", "lines" and "pixels" have a singular; "ms" does not. */
    const int length = (int)strlen(rule->unit);
    const bool singular = length > 3 && strcmp(number.text + (number.text[0] == '-'), "1") == 0;
    short_text result;
    (void)snprintf(result.text, sizeof result.text, "%.36s %.*s", number.text, length - singular,
                   rule->unit);
    return result;
}

static bool looks_like(double value, double limit, int digits)
{
    return fabs(value - limit) > fabs(limit) * 1e-14 &&
           strcmp(format_number(value, digits).text, format_number(limit, digits).text) == 0;
}

static short_text number_apart(const panelsim_rule *rule, double value)
{
    const bool is_ratio = strcmp(rule->unit, "UI") == 0 || strcmp(rule->unit, "%") == 0;
    int digits = is_ratio ? RATIO_DIGITS : USUAL_DIGITS;
    for (size_t i = 0; i < rule->limit_count; i++) {
        while (digits < MOST_DIGITS && (looks_like(value, rule->limits[i].min, digits) ||
                                        looks_like(value, rule->limits[i].max, digits))) {
            digits++;
        }
    }
    /* A ratio that rounding of the times has barely moved off zero is zero. */
    return format_number(is_ratio && digits == RATIO_DIGITS ? round(value * 1e4) / 1e4 : value,
                         digits);
}

short_text say_value(const panelsim_rule *rule, double value)
{
    return with_unit(rule, number_apart(rule, value));
}

short_text say_margin(const panelsim_rule *rule)
{
    const unit *shown_in = unit_find(rule->unit);
    const bool scalable =
        shown_in && (shown_in->kind == DIMENSION_TIME || shown_in->kind == DIMENSION_FREQUENCY);
    if (scalable && rule->margin != 0 && fabs(rule->margin) < 0.01) {
        return format_quantity(rule->margin * shown_in->scale * (1 + 1e-9), shown_in->kind, 4);
    }
    return with_unit(rule, format_number(rule->margin, 4));
}

sentence say_measured(const panelsim_rule *rule)
{
    if (isnan(rule->min) || isnan(rule->max)) {
        return (sentence){""};
    }
    const short_text low = number_apart(rule, rule->min);
    if (strcmp(low.text, number_apart(rule, rule->max).text) == 0) {
        return say("%s", with_unit(rule, low).text);
    }
    return say("%s to %s", low.text, say_value(rule, rule->max).text);
}

sentence say_limits(const panelsim_rule *rule)
{
    if (rule->limit_count == 0) {
        return say("only measured");
    }
    if (strcmp(rule->limits_text, "none") == 0) {
        return say("none allowed");
    }
    /* The unit of an expression, or of a band with a condition, cannot simply follow it. */
    const bool plain = !strpbrk(rule->limits_text, "(*_py");
    return say("%s%s%s", rule->limits_text, plain ? " " : ", in ", rule->unit);
}

static sentence say_band(const panelsim_rule *rule, const panelsim_limit *band)
{
    const short_text high = with_unit(rule, format_number(band->max, 9));
    if (isnan(band->max)) {
        return say("%s", with_unit(rule, format_number(band->min, 9)).text);
    }
    if (isnan(band->min)) {
        return say("at most %s", high.text);
    }
    if (band->min == band->max) {
        return say("exactly %s", high.text);
    }
    return say("%s to %s", format_number(band->min, 9).text, high.text);
}

/* " (HC315BH-D04 §5.5, assumed)" */
static sentence say_source(const panelsim_rule *rule)
{
    const bool assumed = strcmp(rule->basis, "assumed") == 0;
    if (!has_text(rule->source)) {
        return say("%s", assumed ? " (assumed)" : "");
    }
    return say(" (%s%s)", rule->source, assumed ? ", assumed" : "");
}

sentence say_need(const panelsim_rule *rule)
{
    sentence bands = {""};
    for (size_t i = 0; i < rule->limit_count; i++) {
        if (!isnan(rule->limits[i].min) || !isnan(rule->limits[i].max)) {
            bands = say("%s%s%s", bands.text, *bands.text ? " or " : "",
                        say_band(rule, &rule->limits[i]).text);
        }
    }
    return say("%s needs %s%s", or_else(rule->symbol, "the panel"),
               or_else(bands.text, say_limits(rule).text), say_source(rule).text);
}

static sentence fill_in(sentence pattern, const char *field, const char *value)
{
    const char *at = strstr(pattern.text, field);
    return at ? say("%.*s%s%s", (int)(at - pattern.text), pattern.text, value, at + strlen(field))
              : pattern;
}

sentence say_violation(const panelsim_violation *violation)
{
    const panelsim_rule *rule = violation->rule;
    const quantity which = quantity_find(rule->id);
    if (which == FRAME_EXPECTED && violation->line < 0) {
        return say("%s", violation->frame < 0 ? "a frame that was expected never came"
                                              : "the frame has no expected picture");
    }
    if (has_text(rule->definition)) {
        const bool is_unknown = strcmp(rule->unit, "logic") == 0 && violation->value == 0.5;
        const bool names_pin = !violation->pin || (strstr(rule->definition, violation->pin) &&
                                                   !strstr(rule->definition, " and "));
        return say("%s was %s%s%s; %s", rule->definition,
                   is_unknown ? "neither 0 nor 1" : say_value(rule, violation->value).text,
                   names_pin ? "" : " on ", names_pin ? "" : violation->pin, say_need(rule).text);
    }
    sentence what = say("%s", which != NO_QUANTITY ? quantity_of(which)->violation : "{value}");
    what = fill_in(what, "{value}", say_value(rule, violation->value).text);
    what = fill_in(what, "{pin}", or_else(violation->pin, "the signal"));
    if (counts_faults(rule)) {
        return say("%s%s", what.text, which == FRAME_EXPECTED ? "" : say_source(rule).text);
    }
    return say("%s; %s", what.text, say_need(rule).text);
}

void panelsim_format_violation(const panelsim_violation *violation, char *text, size_t size)
{
    if (text && size > 0) {
        const bool valid = violation && violation->rule;
        (void)snprintf(text, size, "%s", valid ? say_violation(violation).text : "");
        make_printable(text, false); /* the cut may have split a character */
    }
}

sentence say_place(const panelsim_violation *violation)
{
    const short_text time = say_time(violation->time_ps);
    if (violation->frame < 0) {
        return say("%s", time.text);
    }
    if (violation->line < 0) {
        return say("%s (frame %d)", time.text, violation->frame);
    }
    return say("%s (frame %d, line %d)", time.text, violation->frame, violation->line);
}

bool is_finding(const panelsim_rule *rule)
{
    return rule->fails_verdict || rule->status == PANELSIM_RULE_FAIL ||
           rule->status == PANELSIM_RULE_WARN || rule->status == PANELSIM_RULE_INCONCLUSIVE;
}

static bool was_broken(const panelsim_rule *rule)
{
    return rule->status != PANELSIM_RULE_WAIVED && panelsim_get_example(rule, 0);
}

sentence say_finding(const panelsim_rule *rule)
{
    if (was_broken(rule)) {
        return say_violation(panelsim_get_example(rule, 0));
    }
    if (rule->status == PANELSIM_RULE_INCONCLUSIVE &&
        (counts_faults(rule) || !isfinite(rule->min))) {
        return say("the capture cannot tell%s",
                   strcmp(rule->unit, "pixels") == 0
                       ? ": the pixels that differ changed in the very sample of their clock edge"
                       : "");
    }
    if (rule->status == PANELSIM_RULE_INCONCLUSIVE) {
        const bool may_be_cut = strcmp(rule->id, "supply.voltage") == 0;
        return say("measured %s, %s; %s", say_measured(rule).text,
                   may_be_cut ? "which leaves it open" : "too near the limit to tell",
                   say_need(rule).text);
    }
    if (rule->status == PANELSIM_RULE_WAIVED) {
        return say("required, but also waived");
    }
    return say("required, but not exercised: %s", rule->reason);
}

sentence say_finding_detail(const panelsim_rule *rule)
{
    const sentence checks =
        say("%s check%s", format_count(rule->checks).text, plural(rule->checks));
    if (was_broken(rule)) {
        const bool has_margin = !counts_faults(rule) && !isnan(rule->margin);
        return say("first at %s; %s of %s%s%s", say_place(panelsim_get_example(rule, 0)).text,
                   format_count(rule->violations).text, checks.text,
                   has_margin ? "; worst margin " : "", has_margin ? say_margin(rule).text : "");
    }
    if (rule->status != PANELSIM_RULE_INCONCLUSIVE) {
        return say("%s%s", or_else(rule->about, ""), rule->needs_volts ? "; it needs volts" : "");
    }
    const sentence undecided =
        say("%s of %s undecided", format_count(rule->undecided).text, checks.text);
    if (rule->deciding_period_ps > 0) {
        return say(
            "%s; a sample rate of %s (a period of %s) would decide", undecided.text,
            format_quantity(PS_PER_SECOND / rule->deciding_period_ps, DIMENSION_FREQUENCY, 3).text,
            format_quantity(rule->deciding_period_ps, DIMENSION_TIME, 3).text);
    }
    if (strcmp(rule->id, "supply.voltage") == 0) {
        return say(
            "%s; it needs a more accurate capture, or one with whole ramps and time to settle",
            undecided.text);
    }
    return say("%s; %s", undecided.text,
               rule->needs_volts ? "it needs a more accurate capture"
               : rule->definition && *rule->definition
                   ? "an edge is noisy, passes through X or Z, or shares a sample with the other"
                   : "its edges are too noisy for any sample rate to decide");
}

sentence say_counts(const panelsim_summary *summary)
{
    return say("%d rule%s passed, %d failed, %d warning%s, %d inconclusive, %d not exercised%s",
               summary->passed, plural((uint64_t)summary->passed), summary->failed, summary->warned,
               plural((uint64_t)summary->warned), summary->inconclusive, summary->not_exercised,
               summary->waived ? say(", %d waived", summary->waived).text : "");
}

const char *note_on_rule(const char *note, const panelsim_rule *rule)
{
    const size_t length = strlen(rule->id);
    const bool names_it =
        strncmp(note, rule->id, length) == 0 && strncmp(note + length, ": ", 2) == 0;
    return names_it ? note + length + 2 : NULL;
}
