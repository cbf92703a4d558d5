/* Loads what a rule measures, and its unit. The panel's loader reads the limits. */
#include "core/text.h"
#include "interfaces/checks/interface.h"

#include <string.h>

enum { LONGEST_ID = 48 };

static int check_id(const tree_node *node, panelsim_error *error)
{
    static const char allowed[] =
        "0123456789_.-ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    const size_t length = strlen(node->key);
    if (length > LONGEST_ID || strspn(node->key, allowed) != length || strchr("-.", *node->key)) {
        return tree_error(node, error,
                          "'%.60s' cannot name a rule: use up to %d letters, digits, dots, - and _",
                          node->key, LONGEST_ID);
    }
    return 0;
}

/* ---- The shape. ---- */

static int find_shape(const tree_node *node, check_shape *shape, panelsim_error *error)
{
    static const char *const keys[] = {"from", "to", "setup", "hold", "level"};
    enum { FROM = 1, TO = 2, SETUP = 4, HOLD = 8, LEVEL = 16 };
    static const unsigned shapes[] = {[CHECK_SPAN] = FROM | TO,
                                      [CHECK_SETUP] = SETUP | TO,
                                      [CHECK_HOLD] = HOLD | FROM,
                                      [CHECK_LEVEL] = LEVEL};
    unsigned given = 0;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        given |= (unsigned)(tree_get(node, keys[i]) != NULL) << i;
    }
    for (*shape = CHECK_SPAN; *shape <= CHECK_LEVEL; ++*shape) {
        if (given == shapes[*shape]) {
            return 0;
        }
    }
    return tree_error(node, error,
                      "%s needs `from` and `to`; or `setup` and `to`; or `hold` and `from`; or "
                      "`level` alone",
                      node->key);
}

static int load_end(panel_spec *spec, const tree_node *event, const tree_node *pins, trigger *end,
                    panelsim_error *error)
{
    end->kind = ON_CHANGE;
    return event  ? checks_read_event(spec, event, end, error)
           : pins ? checks_read_pins(spec, pins, &end->pins, error)
                  : 0;
}

static int load_definition(panel_spec *spec, const tree_node *node, definition *rule,
                           panelsim_error *error)
{
    const tree_node *level = tree_get(node, "level");
    const tree_node *during = tree_get(node, "while");
    int status = find_shape(node, &rule->shape, error);
    status = status ? status
                    : load_end(spec, tree_get(node, "from"),
                               level ? level : tree_get(node, "setup"), &rule->from, error);
    status = status
                 ? status
                 : load_end(spec, tree_get(node, "to"), tree_get(node, "hold"), &rule->to, error);
    status = status || !during ? status : checks_read_condition(spec, during, rule, error);
    status = status ? status : tree_flag(tree_get(node, "ordered"), &rule->ordered, error);
    if (!status && level && count_bits(rule->from.pins) > 1) {
        return tree_error(level, error, "`level` takes one pin, or one bit of a bus");
    }
    if (!status && rule->ordered && rule->shape != CHECK_SPAN) {
        return tree_error(tree_get(node, "ordered"), error, "`ordered` needs `from` and `to`");
    }
    if (!status && rule->ordered && rule->from.kind == rule->to.kind &&
        rule->from.pins == rule->to.pins && rule->from.code == rule->to.code &&
        rule->from.volts == rule->to.volts) {
        return tree_error(tree_get(node, "ordered"), error,
                          "`ordered` needs two different events, or the first of them would fail");
    }
    return status;
}

/* ---- The unit. ---- */

typedef struct {
    const unit *first;     /* that a limit spells out */
    const tree_node *bare; /* a limit other than 0 with no unit */
    const tree_node *odd;  /* one whose unit is of another kind than the first */
    bool only_bits, any;   /* every limit is a bare 0 or 1; there is one */
} limit_units;

static void look_at_limits(const tree_node *node, limit_units *seen)
{
    static const char *const keys[] = {"min", "typ", "max"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const tree_node *limit = tree_get(node, keys[i]);
        if (!limit || limit->is_null) {
            continue;
        }
        double number = 0;
        const char *rest = parse_number(limit->text, &number);
        const unit *spelled = strstr(limit->text, variable_names[VARIABLE_SUPPLY]) ? unit_find("V")
                              : rest ? unit_find(rest + strspn(rest, " "))
                                     : NULL;
        seen->any = true;
        seen->first = seen->first ? seen->first : spelled;
        seen->bare = !spelled && (number != 0 || !rest || *rest) ? limit : seen->bare;
        seen->odd = spelled && spelled->kind != seen->first->kind ? limit : seen->odd;
        seen->only_bits &= rest && !*rest && (number == 0 || number == 1);
    }
}

static int check_unit(const panel_spec *spec, const tree_node *place, const definition *rule,
                      const unit *of, panelsim_error *error)
{
    const dimension kind = of ? of->kind : DIMENSION_COUNT;
    const bool of_level = kind == DIMENSION_VOLTS || kind == DIMENSION_LOGIC;
    if (rule->shape == CHECK_LEVEL && !of_level) {
        return tree_error(place, error, "a level is in V or mV, or a logic level of 0 or 1");
    }
    if (rule->shape != CHECK_LEVEL && (of_level || kind == DIMENSION_COUNT)) {
        return tree_error(place, error,
                          "an interval needs a unit: a time (ps to s), a frequency (Hz to GHz), "
                          "clocks, pixels, lines, frames, UI or %%");
    }
    if (counts_in_video(kind) && !spec_video(spec)->clock) {
        return tree_error(place, error, "%s need a video input among the `receivers`", of->name);
    }
    if (kind == DIMENSION_VOLTS && rule->from.pins & bit_mask(0, spec->pair_count)) {
        return tree_error(place, error, "the volts of a pair are for lvds.vid and lvds.vcm");
    }
    if (kind == DIMENSION_PERCENT && rule->shape == CHECK_SETUP) {
        return tree_error(place, error,
                          "%% is of the time between two `from` events, and a setup has none");
    }
    if (rule->ordered && (kind == DIMENSION_PERCENT || kind == DIMENSION_FREQUENCY)) {
        return tree_error(place, error, "`ordered` measures negative, which %s cannot", of->name);
    }
    return 0;
}

static int load_unit(const panel_spec *spec, const tree_node *node, rule_spec *rule,
                     panelsim_error *error)
{
    const tree_node *given = tree_get(node, "unit");
    const tree_node *list = tree_get(node, "limits");
    const definition *defined = rule->defined;
    limit_units seen = {.only_bits = true};
    look_at_limits(node, &seen);
    for (const tree_node *item = list ? list->first : NULL; item; item = item->next) {
        look_at_limits(item, &seen);
    }
    if (seen.odd) {
        return tree_error(seen.odd, error,
                          "the limits of one rule need units of one kind: write two rules");
    }
    const bool is_level = defined->shape == CHECK_LEVEL;
    const bool is_logic = seen.only_bits && (seen.any || !is_rail(spec, defined->from.pins));
    rule->shown_in = given                  ? unit_find(given->text)
                     : is_level && is_logic ? unit_of(DIMENSION_LOGIC, 0)
                     : seen.bare            ? NULL
                     : seen.first           ? seen.first
                                            : unit_find(is_level ? "V" : "ns");
    const tree_node *place = given ? given : seen.bare ? seen.bare : node;
    const int status = check_unit(spec, place, defined, rule->shown_in, error);
    if (status && !rule->shown_in) {
        error_append(error, "\nThe file has '%.40s'.%s", place->text,
                     strcmp(place->text, "-") ? ""
                                              : " Leave out a limit that the datasheet lacks.");
    }
    return status;
}

/* ---- The words. ---- */

static void add_part(text_buffer *text, const char *before, const tree_node *node)
{
    if (node) {
        text_add(text, before);
        text_add_printable(text, node->text);
        for (const tree_node *item = node->first; item; item = item->next) {
            text_add(text, item == node->first ? "" : item->next ? ", " : " and ");
            text_add_printable(text, item->text);
        }
    }
}

static const char *keep(panel_spec *spec, text_buffer *text)
{
    const char *copy = text->failed ? NULL : arena_copy(&spec->pool, text->bytes);
    text_release(text);
    return copy;
}

static int describe(panel_spec *spec, const tree_node *node, definition *rule, quantity_info *what,
                    panelsim_error *error)
{
    text_buffer text = {0};
    text_add(&text, rule->shape != CHECK_SPAN           ? "the"
                    : what->kind == DIMENSION_FREQUENCY ? "the rate"
                                                        : "the time");
    add_part(&text, " setup of ", tree_get(node, "setup"));
    add_part(&text, " hold of ", tree_get(node, "hold"));
    add_part(&text, " level of ", tree_get(node, "level"));
    add_part(&text, " from ", tree_get(node, "from"));
    add_part(&text, " to ", tree_get(node, "to"));
    add_part(&text, " while ", tree_get(node, "while"));
    rule->text = keep(spec, &text);
    if (!rule->text) {
        return error_no_memory(error);
    }
    text_format(&text, "T%s", rule->text + 1);
    what->about = keep(spec, &text);
    what->absent = rule->shape == CHECK_LEVEL ? "its `while` never held"
                   : rule->from.has_level || rule->to.has_level
                       ? "no pin clearly passes its levels, or the trace does not hold both events"
                   : rule->during
                       ? "the trace does not hold both of its events while its `while` holds"
                       : "the trace does not hold both of its events";
    return what->about ? 0 : error_no_memory(error);
}

/* What a trace with one sample to a clock cannot show. */
static bool lies_within_cycle(const panel_spec *spec, const definition *rule)
{
    const uint64_t clock = spec_mask(spec, spec_video(spec)->clock);
    const bool from_clock = rule->from.pins & clock;
    const bool to_clock = rule->to.pins & clock;
    return rule->shape == CHECK_SPAN ? from_clock && to_clock && rule->from.kind != rule->to.kind
                                     : rule->shape != CHECK_LEVEL && (from_clock || to_clock);
}

int checks_define_rule(panel_spec *spec, const tree_node *node, rule_spec *rule,
                       quantity_info *what, panelsim_error *error)
{
    definition *defined = arena_alloc(&spec->pool, 1, sizeof *defined);
    rule->defined = defined;
    int status = defined ? check_id(node, error) : error_no_memory(error);
    status = status ? status : load_definition(spec, node, defined, error);
    status = status ? status : load_unit(spec, node, rule, error);
    if (status) {
        return status;
    }
    what->kind = rule->shown_in->kind;
    what->origin = what->kind == DIMENSION_VOLTS || is_slope(defined) ? FROM_VOLTS : FROM_CONTROL;
    rule->within_cycle = lies_within_cycle(spec, defined);
    return describe(spec, node, defined, what, error);
}
