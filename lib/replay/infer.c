/* Turns what the search finds into options. They go in front of the given ones, which win. */
#include "core/names.h"
#include "panel/chip/shared.h"
#include "replay/map_file.h"
#include "replay/replay.h"
#include "search/search.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    panelsim_replay *replay;
    search found;
    map_list given_maps; /* with the pins of --tie and --clocked */
    const wiring *named; /* what names alone bind, if --panel is given */
    option_list *options;
    size_t given_count; /* the inferred options come after so many, until they are moved */
} inference;

static int list_given_pins(inference *state, panelsim_error *error)
{
    int status = 0;
    for (size_t i = 0; i < state->options->count && !status; i++) {
        const option_use *use = &state->options->uses[i];
        if (use->id == OPTION_MAP || use->id == OPTION_TIE || use->id == OPTION_CLOCKED) {
            const map_entry entry = {.pin = use->key ? use->key : use->value};
            status = map_list_add(&state->given_maps, entry, error);
        } else if (use->id == OPTION_MAP_FILE) {
            status = map_list_read(&state->given_maps, use->value, error);
        }
    }
    return status;
}

static uint64_t whole_pins(const panel_spec *spec, const panelsim_pin_match *match)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < spec->pin_count; i++) {
        const panelsim_pin *pin = &spec->pins[i];
        bits |=
            pin->active && pin_bits(pin) & bit_mask(match->bit, match->width) ? pin_bits(pin) : 0;
    }
    return bits;
}

/* False if the panel lacks one of them. */
static bool find_given_pins(const inference *state, const panel_spec *spec, uint64_t *bits)
{
    bool all = true;
    for (size_t i = 0; i < state->given_maps.count; i++) {
        panelsim_pin_match match;
        if (spec_find_pin(spec, state->given_maps.entries[i].pin, &match, NULL)) {
            all = false;
        } else {
            *bits |= whole_pins(spec, &match);
        }
    }
    return all;
}

/* What stands before the `=`. */
typedef struct {
    char text[64];
} key;

static key key_of(const char *pair)
{
    key found = {""};
    const size_t length = strcspn(pair, "=");
    memcpy(found.text, pair, length < sizeof found.text ? length : sizeof found.text - 1);
    return found;
}

static bool is_option(const reading_argument *argument, option_id id)
{
    return strcmp(argument->option, panelsim_replay_get_option(id)->name) == 0;
}

/* The reading's panel, with its settings. NULL on failure. */
static panel_spec *load_offered(const reading *found, panelsim_error *error)
{
    panel_spec *spec = spec_load(found->panel, error);
    for (const reading_argument *each = found->arguments; spec && each; each = each->next) {
        if (is_option(each, OPTION_SET) &&
            spec_set(spec, key_of(each->value).text, strchr(each->value, '=') + 1, error)) {
            spec_free(spec);
            spec = NULL;
        }
    }
    return spec;
}

/* False if the panel refuses one. */
static bool apply_given_settings(const inference *state, panel_spec *spec)
{
    bool all = true;
    for (const option_use *use = NULL; (use = options_next(state->options, OPTION_SET, use));) {
        all = spec_set(spec, use->key, use->value, NULL) == 0 && all;
    }
    return all;
}

/* The best reading whose panel has the pins and settings that were given; else the best. */
static int choose_reading(const inference *state, const reading **chosen, panelsim_error *error)
{
    *chosen = state->found.readings;
    for (const reading *each = *chosen; each && !state->named; each = each->next) {
        panel_spec *spec = load_offered(each, error);
        if (!spec) {
            return error->code;
        }
        uint64_t bits = 0;
        const bool fits = apply_given_settings(state, spec) && find_given_pins(state, spec, &bits);
        spec_free(spec);
        if (fits) {
            *chosen = each;
            break;
        }
    }
    return 0;
}

static bool is_given(const inference *state, const reading_argument *argument)
{
    for (size_t i = 0; i < state->given_count; i++) {
        const option_use *use = &state->options->uses[i];
        if (is_option(argument, use->id) &&
            (use->key ? same_name(use->key, key_of(argument->value).text)
                      : !panelsim_replay_get_option(use->id)->repeats)) {
            return true;
        }
    }
    return false;
}

static pin_role role_of_pin(const panel_spec *spec, const panelsim_pin *pin)
{
    return spec->pin_roles[pin - spec->pins];
}

/* Gives a pin of the reading's panel to the pin with its role, unless names have bound that. Any
 * bench has a `clk`, so the clock is the search's to choose. */
static int carry_over(inference *state, const reading_argument *argument, const panel_spec *offered,
                      const panelsim_pin_match *match, panelsim_error *error)
{
    const panel_spec *spec = spec_of(state->replay->panel);
    const pin_role role = role_of_pin(offered, match->pin);
    const panelsim_pin *pin = spec->by_role[role];
    uint64_t taken = role == spec_video(spec)->clock ? 0 : wiring_driven(state->named);
    (void)find_given_pins(state, spec, &taken);
    if (!pin || !pin->active || pin_bits(pin) & taken) {
        return 0;
    }
    text_buffer pair = {0};
    text_format(&pair, "%s%s",
                match->bit == match->pin->negative_bit && pin->negative_bit >= 0
                    ? spec->bit_names[pin->negative_bit]
                    : pin->name,
                strchr(argument->value, '='));
    const int status = pair.failed
                           ? error_no_memory(error)
                           : options_add(state->options, argument->option, pair.bytes, error);
    text_release(&pair);
    return status;
}

static int add_arguments(inference *state, const reading *found, panelsim_error *error)
{
    panel_spec *offered = load_offered(found, error);
    if (!offered) {
        return error->code;
    }
    const bool own = !state->named || found->adjusts_given ||
                     same_name(options_value(state->options, OPTION_PANEL), found->panel);
    uint64_t taken = 0;
    if (own) {
        (void)apply_given_settings(state, offered);
        (void)find_given_pins(state, offered, &taken);
    }
    int status = state->named ? 0 : options_add(state->options, "--panel", found->panel, error);
    for (const reading_argument *each = found->arguments; each && !status; each = each->next) {
        const bool maps = is_option(each, OPTION_MAP);
        panelsim_pin_match match;
        if (!maps && !is_option(each, OPTION_TIE)) {
            const bool wanted = own && !is_given(state, each);
            status = wanted ? options_add(state->options, each->option, each->value, error) : 0;
        } else if (spec_find_pin(offered, key_of(each->value).text, &match, NULL)) {
            continue; /* a setting that was given leaves the pin idle */
        } else if (!own) {
            status = maps ? carry_over(state, each, offered, &match, error) : 0;
        } else if (!(whole_pins(offered, &match) & taken)) {
            status = options_add(state->options, each->option, each->value, error);
        }
    }
    spec_free(offered);
    return status;
}

/* Adds the option's one or two words. False if memory ran out. */
static bool spell_option(arena *pool, const option_use *use, const char ***end)
{
    const panelsim_replay_option *option = panelsim_replay_get_option(use->id);
    if (use->value) {
        *(*end)++ = option->name;
    }
    if (!option->value) {
        return true;
    }
    text_buffer word = {0};
    text_format(&word, "%s%s%s", use->key ? use->key : "", use->key ? "=" : "", use->value);
    **end = word.failed ? NULL : arena_copy(pool, word.bytes);
    text_release(&word);
    return *(*end)++ != NULL;
}

static bool concerns_output(option_id id)
{
    return id == OPTION_OUTPUT || id == OPTION_JSON || id == OPTION_JUNIT || id == OPTION_HTML ||
           id == OPTION_GTKW;
}

/* Moves the inferred options to the front, and spells them and the whole command. */
static int spell_command(inference *state, panelsim_error *error)
{
    panelsim_replay *replay = state->replay;
    option_list *options = state->options;
    const size_t added = options->count - state->given_count;
    for (size_t i = 0; i < added; i++) {
        const option_use last = options->uses[options->count - 1];
        memmove(options->uses + 1, options->uses, (options->count - 1) * sizeof last);
        options->uses[0] = last;
    }
    const size_t most = 2 * options->count + replay->path_count + 3;
    const char **arguments = arena_alloc(&options->strings, most, sizeof *arguments);
    const char **command = arena_alloc(&options->strings, most, sizeof *command);
    if (!arguments || !command) {
        return error_no_memory(error);
    }
    replay->inferred.arguments = arguments;
    replay->inferred.command = command;
    replay->inferred_count = added;
    *command++ = "panelsim";
    *command++ = "replay";
    for (size_t i = 0; i < replay->path_count; i++) {
        *command++ = replay->paths[i];
    }
    bool spelled = true;
    for (size_t i = 0; i < options->count && spelled; i++) {
        const option_use *use = &options->uses[i];
        spelled = (i >= added || spell_option(&options->strings, use, &arguments)) &&
                  (concerns_output(use->id) || spell_option(&options->strings, use, &command));
    }
    return spelled ? 0 : error_no_memory(error);
}

static bool has_argument(const reading *found, const reading_argument *wanted)
{
    for (const reading_argument *each = found->arguments; each; each = each->next) {
        if (strcmp(each->option, wanted->option) == 0 &&
            (!each->value || strcmp(each->value, wanted->value) == 0)) {
            return true;
        }
    }
    return false;
}

static void spell_reading(text_buffer *text, const reading *found)
{
    text_format(text, "--panel %s", found->panel);
    for (const reading_argument *each = found->arguments; each; each = each->next) {
        const char *quote = each->value && strpbrk(each->value, "[]{}~#\\ ()$|") ? "'" : "";
        text_format(text, " %s%s%s%s%s", each->option, each->value ? " " : "", quote,
                    each->value ? each->value : "", quote);
    }
}

static void add_rival(text_buffer *text, const reading *chosen, const reading *rival)
{
    bool differs = strcmp(chosen->panel, rival->panel) != 0;
    for (const reading_argument *each = rival->arguments; each; each = each->next) {
        differs = differs || !has_argument(chosen, each);
    }
    if (!differs) {
        return;
    }
    text_format(text, "\nanother reading is about as good, as %s: ", rival->what);
    spell_reading(text, rival);
}

/* A line for what it is, and one for each doubt. */
static int describe(inference *state, const reading *chosen, panelsim_error *error)
{
    enum { MOST_RIVALS = 2 };
    text_buffer text = {0};
    text_add(&text, chosen->what);
    if (chosen->doubts) {
        text_format(&text, "\n%s", chosen->doubts);
    }
    const reading *rival = chosen->next;
    for (int i = 0; i < MOST_RIVALS && rival && rival->score + SCORE_CLOSE > chosen->score; i++) {
        add_rival(&text, chosen, rival);
        rival = rival->next;
    }
    const char *kept = text.failed ? NULL : arena_copy(&state->options->strings, text.bytes);
    state->replay->inferred.text = kept;
    text_release(&text);
    return kept ? 0 : error_no_memory(error);
}

static int explain_none(const inference *state, panelsim_error *error)
{
    error_describe(error, PANELSIM_ERROR_INPUT, "%.200s: found no panel interface in this trace",
                   state->replay->paths[0]);
    search_describe(&state->found, error);
    error_append(error, "\nif it holds one, give --panel and --map; `panelsim panels` and "
                        "`panelsim signals` list the choices");
    return PANELSIM_ERROR_INPUT;
}

static int explain_unproven(const inference *state, const reading *found, panelsim_error *error)
{
    text_buffer text = {0};
    spell_reading(&text, found);
    const int status =
        text.failed ? error_no_memory(error)
                    : error_set(error, PANELSIM_ERROR_INPUT,
                                "%.200s: this looks like %s; but %s\nto run it anyway, add: %s",
                                state->replay->paths[0], found->what, found->unproven, text.bytes);
    text_release(&text);
    return status;
}

/* Where names bind every pin, only a sure reading with another clock is worth more than they. */
static bool has_other_clock(const inference *state, const reading *found)
{
    const panel_spec *spec = spec_of(state->replay->panel);
    const wire *named = &state->named->wires[spec_bit(spec, spec_video(spec)->clock)];
    const survey *look = &state->found.look;
    for (const probe *bit = look->probes; bit < look->probes + look->probe_count; bit++) {
        if (bit->number == named->signal_number && bit->period_ps > 0) {
            return found->score >= SCORE_SURE && found->clock_ps > 1.5 * bit->period_ps;
        }
    }
    return false;
}

static bool maps_dc(const inference *state, const reading *found)
{
    const panelsim_pin *dc = spec_of(state->replay->panel)->by_role[ROLE_BUS_DC];
    bool maps = false;
    for (const reading_argument *each = found->arguments; each && dc; each = each->next) {
        maps |= is_option(each, OPTION_MAP) && same_name(key_of(each->value).text, dc->name);
    }
    return maps;
}

static int infer(inference *state, binding_gap gap, panelsim_error *error)
{
    panelsim_replay *replay = state->replay;
    const option_use *period = options_last(state->options, OPTION_SAMPLE_PERIOD);
    const search_request request = {
        replay->paths,
        replay->path_count,
        replay->reading,
        replay->tape,
        state->named ? spec_of(replay->panel) : NULL,
        options_value(state->options, OPTION_SCOPE),
        options_time(state->options, OPTION_FROM, INT64_MIN),
        period && options_last(state->options, OPTION_CLOCKED) ? period->number : 0};
    const reading *chosen = NULL;
    int status = list_given_pins(state, error);
    status = status ? status : search_run(&state->found, &request, error);
    status = status ? status : choose_reading(state, &chosen, error);
    if (status || !chosen) {
        return status || state->named ? status : explain_none(state, error);
    }
    if (chosen->unproven && !state->named && !state->given_maps.count) {
        return explain_unproven(state, chosen, error);
    }
    if ((gap == GAP_CLOCK && !has_other_clock(state, chosen)) ||
        (gap == GAP_DC && !maps_dc(state, chosen))) {
        return 0;
    }
    status = add_arguments(state, chosen, error);
    if (status || state->options->count == state->given_count) {
        state->options->count = state->given_count;
        return status;
    }
    status = spell_command(state, error);
    return status ? status : describe(state, chosen, error);
}

int replay_infer(panelsim_replay *replay, const wiring *named, binding_gap gap,
                 panelsim_error *error)
{
    inference state = {replay, .named = named, .options = &replay->options,
                       .given_count = replay->options.count};
    const int status = infer(&state, gap, error);
    search_release(&state.found);
    map_list_release(&state.given_maps);
    return status;
}
