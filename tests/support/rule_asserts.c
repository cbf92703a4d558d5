#include "support/rule_asserts.h"

#include "support/harness.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

const panelsim_rule *rule_named(const panelsim *panel, const char *id)
{
    const panelsim_rule *rule = panelsim_find_rule(panel, id);
    ck_assert_msg(rule != NULL, "the panel has no rule %s", id);
    return rule;
}

void assert_broken(const panelsim *panel, const char *ids)
{
    char listed[512];
    (void)snprintf(listed, sizeof listed, " %s ", ids);
    const panelsim_rule *rule = NULL;
    for (size_t i = 0; (rule = panelsim_get_rule(panel, i)); i++) {
        char word[64];
        (void)snprintf(word, sizeof word, " %s ", rule->id);
        char *place = strstr(listed, word);
        const bool broken =
            rule->status == PANELSIM_RULE_FAIL || rule->status == PANELSIM_RULE_WARN;
        ck_assert_msg(broken == (place != NULL), "%s is %s (%.9g to %.9g), and '%s' should break",
                      rule->id, panelsim_status_name(rule->status), rule->min, rule->max, ids);
        if (place) {
            memset(place, ' ', strlen(word));
        }
    }
    ck_assert_msg(listed[strspn(listed, " ")] == '\0', "the panel has no rule%s", listed);
}

void assert_status(const panelsim *panel, const char *id, panelsim_rule_status status)
{
    const panelsim_rule *rule = rule_named(panel, id);
    ck_assert_msg(rule->status == status, "%s is %s (%.9g to %.9g), not %s", id,
                  panelsim_status_name(rule->status), rule->min, rule->max,
                  panelsim_status_name(status));
}

void assert_measured(const panelsim *panel, const char *id, double value, double tolerance)
{
    const panelsim_rule *rule = rule_named(panel, id);
    ck_assert_msg(fabs(rule->min - value) <= tolerance || fabs(rule->max - value) <= tolerance,
                  "%s measured %.15g to %.15g, not %.15g", id, rule->min, rule->max, value);
}
