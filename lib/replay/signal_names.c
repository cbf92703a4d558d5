#include "replay/signal_names.h"

#include "core/names.h"
#include "core/units.h"

#include <string.h>

bool name_ends_in_range(const char *name, name_range *range)
{
    const char *bracket = strrchr(name, '[');
    const char *end = bracket ? parse_bus_index(bracket + 1, &range->left) : NULL;
    if (!end) {
        return false;
    }
    range->right = range->left;
    if (*end == ':' || strncmp(end, "..", 2) == 0) {
        end = parse_bus_index(end + (*end == ':' ? 1 : 2), &range->right);
    }
    range->stem_length = (size_t)(bracket - name);
    while (range->stem_length > 0 && name[range->stem_length - 1] == ' ') {
        range->stem_length--;
    }
    return end && strcmp(end, "]") == 0 && range->stem_length > 0;
}

bool trace_mentions(const binder *state, const char *word, bool scopes_too)
{
    const panelsim_signal *signal = NULL;
    for (size_t i = 0; i < MOST_EXAMINED && (signal = panelsim_trace_get_signal(state->trace, i));
         i++) {
        if (mentions(signal->name + (scopes_too ? 0 : signal->leaf), word)) {
            return true;
        }
    }
    return false;
}

int64_t signal_lowest_index(const panelsim_signal *signal)
{
    return signal->analog ? 0 : signal->left < signal->right ? signal->left : signal->right;
}

int signal_nth_offset(const panelsim_signal *signal, int n)
{
    return signal->left < signal->right ? signal_bits(signal) - 1 - n : n;
}

bool same_declaration(const panelsim_signal *a, const panelsim_signal *b)
{
    size_t at = 0;
    while (a->name[at] && a->name[at] == b->name[at]) {
        at++;
    }
    return (!a->name[at] && (!b->name[at] || b->name[at] == '[')) ||
           (!b->name[at] && a->name[at] == '[');
}

bool are_namesakes(const panelsim_signal *a, const panelsim_signal *b)
{
    return a->leaf == b->leaf && a->left == b->left && a->right == b->right &&
           a->analog == b->analog && strcmp(a->name, b->name) == 0;
}

int compare_scopes(const panelsim_signal *a, const panelsim_signal *b)
{
    if (a->leaf != b->leaf) {
        return a->leaf < b->leaf ? -1 : 1;
    }
    return memcmp(a->name, b->name, a->leaf);
}

scope_place place_in_scope(const binder *state, const panelsim_signal *signal)
{
    if (!state->scope) {
        return IN_SCOPE;
    }
    const size_t end = scope_end(signal->name, signal->leaf, state->scope, state->scope_is_full);
    return !end ? OUTSIDE_SCOPE : end == signal->leaf ? IN_SCOPE : BELOW_SCOPE;
}

static int explain_scope(const binder *state, panelsim_error *error)
{
    enum { MOST_COMPARED = 2000 };
    arena scopes = {0};
    suggestion hint = {.wrong = state->scope};
    const panelsim_signal *signal = NULL;
    const panelsim_signal *previous = NULL;
    for (size_t i = 0, compared = 0;
         compared < MOST_COMPARED && (signal = panelsim_trace_get_signal(state->trace, i)); i++) {
        if (signal->leaf > 1 && (!previous || compare_scopes(signal, previous) != 0)) {
            const char *scope = arena_copy_bytes(&scopes, signal->name, signal->leaf - 1);
            suggestion_offer(&hint, scope ? scope : signal->name);
            compared++;
        }
        previous = signal;
    }
    error_describe(error, PANELSIM_ERROR_USAGE, "--scope: the trace has no scope '%.200s'",
                   state->scope);
    suggestion_append(&hint, error);
    arena_release(&scopes);
    return PANELSIM_ERROR_USAGE;
}

int choose_scope(binder *state, panelsim_error *error)
{
    state->scope = options_value(state->options, OPTION_SCOPE);
    if (!state->scope) {
        return 0;
    }
    for (int attempt = 0; attempt < 2; attempt++) {
        state->scope_is_full = attempt == 0;
        const panelsim_signal *signal = NULL;
        for (size_t i = 0; (signal = panelsim_trace_get_signal(state->trace, i)); i++) {
            if (place_in_scope(state, signal) != OUTSIDE_SCOPE) {
                return 0;
            }
        }
    }
    return explain_scope(state, error);
}

bool is_unbound(const binder *state, const panelsim_signal *signal)
{
    for (const wire *line = state->plan->wires; line < state->plan->wires + PANEL_BITS; line++) {
        if (line->kind == WIRE_SIGNAL && line->signal->net == signal->net) {
            return false;
        }
    }
    return !signal->text && place_in_scope(state, signal) != OUTSIDE_SCOPE;
}

bool names_idle_pin(const panelsim *panel, const char *name)
{
    panel_spec idle = *spec_of(panel);
    const diagnoses *own = diagnoses_of(spec_input(&idle));
    for (size_t i = 0; i < idle.pin_count; i++) {
        idle.pins[i].active = own->may_name_idle && own->may_name_idle(&idle, idle.pin_roles[i]);
    }
    panelsim_pin_match match;
    return spec_find_pin(&idle, name, &match, NULL) == 0;
}

uint64_t control_bus_bits(const panel_spec *spec, bool only_required)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < spec->pin_count; i++) {
        const pin_role role = spec->pin_roles[i];
        const interface *owner = interface_of(part_of(role));
        if (owner->name && !owner->video && (role_of(role)->required || !only_required)) {
            bits |= spec_mask(spec, role);
        }
    }
    return bits;
}

void append_map(panelsim_error *error, const char *pin, const char *signal)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789_.+-/:";
    const bool quoted = pin[strspn(pin, plain)] || signal[strspn(signal, plain)];
    error_append(error, " --map %s%s=", quoted ? "'" : "", pin);
    for (const char *part = signal; *part;) {
        const size_t length = strcspn(part, "'");
        error_append(error, "%.*s%s", (int)length, part, part[length] ? "'\\''" : "");
        part += length + (part[length] != '\0');
    }
    error_append(error, "%s", quoted ? "'" : "");
}
