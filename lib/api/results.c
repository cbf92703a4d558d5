/* Turns the measures into each rule's result. */
#include "api/evidence.h"

#include <math.h>
#include <stdio.h>

bool is_waived(const panelsim *panel, const rule_spec *rule)
{
    return panel->waived[rule->slot] || (rule->within_cycle && panel->flags & PANELSIM_FUNCTIONAL);
}

bool is_unobservable(const panelsim *panel, const rule_spec *rule)
{
    return rule->within_cycle && panel->flags & PANELSIM_CLOCKED;
}

/* The user's waiver beats the panel file's demand. */
static bool is_required(const panelsim *panel, const rule_spec *rule)
{
    return panel->required[rule->slot] || (rule->required && !is_waived(panel, rule));
}

bool is_decisive(const panelsim *panel, const rule_spec *rule)
{
    return !is_waived(panel, rule) && !is_unobservable(panel, rule) &&
           (rule->basis != BASIS_ASSUMED || panel->flags & PANELSIM_STRICT ||
            is_required(panel, rule));
}

/* Adding 0 turns -0 into 0. */
static double shown(const rule_spec *rule, double value)
{
    return value / rule->shown_in->scale + 0.0;
}

panelsim_violation violation_of(const panelsim *panel, const measure *of, const example *found)
{
    const bool only_warns =
        found->warning && !(panel->flags & PANELSIM_STRICT) && !is_required(panel, of->rule);
    return (panelsim_violation){.rule = &panel->results->rules[of->rule - panel->spec->rules].rule,
                                .time_ps = found->time_ps,
                                .value = shown(of->rule, found->value),
                                .pin = panelsim_get_bit_name(panel, found->pin),
                                .frame = found->frame,
                                .line = found->line,
                                .warning = only_warns};
}

static panelsim_rule_status status_of(const panelsim *panel, const measure *m)
{
    if (is_waived(panel, m->rule)) {
        return PANELSIM_RULE_WAIVED;
    }
    if (m->checks == 0 || is_unobservable(panel, m->rule)) {
        return PANELSIM_RULE_NOT_EXERCISED;
    }
    if (m->violations > 0) {
        return m->violations > m->warnings ? PANELSIM_RULE_FAIL : PANELSIM_RULE_WARN;
    }
    return m->undecided > 0 ? PANELSIM_RULE_INCONCLUSIVE : PANELSIM_RULE_PASS;
}

static void fill_limits(const panelsim *panel, const rule_spec *spec, rule_result *result)
{
    const double *variables = panel->core.checks.variables;
    size_t count = 0;
    for (const limit_band *band = spec->bands; band < spec->bands + spec->band_count; band++) {
        if (band_applies(band, variables)) {
            result->limits[count++] = (panelsim_limit){
                shown(spec, limit_value(&band->min, variables)), shown(spec, band->typ),
                shown(spec, limit_value(&band->max, variables))};
        }
    }
    result->rule.limits = result->limits;
    result->rule.limit_count = count;
}

static void fill_examples(const panelsim *panel, const measure *m, rule_result *result)
{
    size_t count = 0;
    bool has_worst = m->violations == 0;
    for (; count < m->violations && count < FIRST_EXAMPLES; count++) {
        result->examples[count] = violation_of(panel, m, &m->first[count]);
        has_worst = has_worst || m->first[count].margin <= m->worst.margin;
    }
    if (!has_worst) {
        result->examples[count++] = violation_of(panel, m, &m->worst);
    }
    result->rule.example_count = count;
}

static void fill_measured(const panelsim *panel, const measure *m, rule_result *result)
{
    panelsim_rule *rule = &result->rule;
    rule->min = shown(m->rule, m->converted ? m->converted_min : m->min);
    rule->max = shown(m->rule, m->converted ? m->converted_max : m->max);
    rule->margin = shown(m->rule, measure_margin(m));
    rule->checks = m->checks;
    rule->violations = m->violations;
    rule->undecided = m->undecided;
    if (m->rule->what->kind == DIMENSION_COUNT) {
        rule->min = rule->max = (double)m->violations;
        rule->margin = 0.0 - (double)m->violations;
    }
    if (rule->status == PANELSIM_RULE_INCONCLUSIVE && panel->core.resolution > 0 && !m->too_noisy &&
        m->rule->what->kind != DIMENSION_VOLTS) {
        /* A count is in doubt where two edges share a sample, which does not show their gap. */
        const dimension kind = m->rule->what->kind;
        const bool counted = kind == DIMENSION_COUNT || kind == DIMENSION_PIXELS;
        rule->deciding_period_ps = panel->core.resolution / (counted ? 4 : m->finer_by);
    }
    fill_examples(panel, m, result);
}

static void fill_as_counted(const measure *m, rule_result *result)
{
    panelsim_rule *copy = &result->as_counted;
    const dimension kind = m->rule->what->kind;
    *copy = result->rule;
    copy->unit = unit_of(kind, kind == DIMENSION_TIME)->name;
    copy->min = isnan(copy->min) ? NAN : m->min;
    copy->max = isnan(copy->max) ? NAN : m->max;
    copy->margin = NAN;
    copy->limit_count = copy->example_count = 0;
}

static void fill_rule(const panelsim *panel, const rule_spec *spec, rule_result *result)
{
    const checker *checks = &panel->core.checks;
    const measure *m = &(checks->held ? checks->held : checks->measures)[spec->slot];
    const panelsim_rule_status status = status_of(panel, m);
    const bool required = is_required(panel, spec);
    const bool uncertain = status == PANELSIM_RULE_WARN || status == PANELSIM_RULE_INCONCLUSIVE;
    result->rule = (panelsim_rule){.id = spec->what->name,
                                   .symbol = spec->symbol,
                                   .source = spec->source,
                                   .about = spec->about,
                                   .basis = basis_names[spec->basis],
                                   .unit = spec->shown_in->name,
                                   .limits_text = spec->limits_text,
                                   .within_cycle = spec->within_cycle,
                                   .needs_volts = spec->what->origin == FROM_VOLTS,
                                   .required = required,
                                   .status = status,
                                   .fails_verdict = status == PANELSIM_RULE_FAIL ||
                                                    (uncertain && panel->flags & PANELSIM_STRICT) ||
                                                    (required && status != PANELSIM_RULE_PASS),
                                   .min = NAN,
                                   .max = NAN,
                                   .margin = NAN,
                                   .deciding_period_ps = NAN,
                                   .reason = "",
                                   .definition = spec->defined ? spec->defined->text : ""};
    if (status == PANELSIM_RULE_NOT_EXERCISED) {
        (void)snprintf(result->reason, sizeof result->reason, "%.159s",
                       say_unexercised(panel, spec).text);
        result->rule.reason = result->reason;
    }
    fill_limits(panel, spec, result);
    if (m->checks > 0 && !is_unobservable(panel, spec)) {
        fill_measured(panel, m, result);
    }
    result->rule.as_counted = m->converted ? &result->as_counted : &result->rule;
    if (m->converted) {
        fill_as_counted(m, result);
    }
}

const run_results *results_of(const panelsim *panel)
{
    run_results *results = panel->results;
    if (!results->fresh) {
        /* Settling moves counts from one place in the instance to another, and changes no result.
         */
        model_settle((model *)&panel->core);
        for (size_t i = 0; i < panel->spec->rule_count; i++) {
            fill_rule(panel, &panel->spec->rules[i], &results->rules[i]);
        }
        summarise(panel, results);
        results->fresh = true;
    }
    return results;
}

const panelsim_rule *panelsim_get_rule(const panelsim *panel, size_t index)
{
    return panel && index < panel->spec->rule_count ? &results_of(panel)->rules[index].rule : NULL;
}

const panelsim_rule *panelsim_find_rule(const panelsim *panel, const char *id)
{
    const rule_spec *rule =
        panel && id ? spec_rule(panel->spec, spec_find_quantity(panel->spec, id)) : NULL;
    return rule ? panelsim_get_rule(panel, (size_t)(rule - panel->spec->rules)) : NULL;
}

const panelsim_violation *panelsim_get_example(const panelsim_rule *rule, size_t index)
{
    return rule && index < rule->example_count ? &((const rule_result *)rule)->examples[index]
                                               : NULL;
}

const char *panelsim_status_name(panelsim_rule_status status)
{
    static const char *const names[] = {"not_exercised", "pass",         "fail",
                                        "warn",          "inconclusive", "waived"};
    return (size_t)status < COUNT_OF(names) ? names[status] : "unknown";
}
