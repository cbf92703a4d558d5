/* The message for pins that no signal fits, with a guess at the --map line that would bind them. */
#include "core/names.h"
#include "replay/signal_names.h"

#include <string.h>

enum { MOST_CANDIDATES = 12, MOST_BIT_BY_BIT = 4 };

typedef struct {
    const binder *binder;
    const panelsim_signal *first_used;       /* bound or guessed */
    const panelsim_signal *used[PANEL_BITS]; /* by guesses */
    size_t used_count;
} guesswork;

static bool looks_negative(const char *leaf)
{
    const size_t length = strlen(leaf);
    return mentions(leaf, "_n_") ||
           (length > 1 && (leaf[length - 1] == '-' || same_letters(leaf + length - 2, "_n", 2)));
}

static bool is_free(const guesswork *work, const panelsim_signal *signal)
{
    for (size_t i = 0; i < work->used_count; i++) {
        if (work->used[i]->net == signal->net) {
            return false;
        }
    }
    return is_unbound(work->binder, signal);
}

static int likeness(const guesswork *work, const panelsim_pin *pin, const panelsim_signal *signal)
{
    const char *leaf = signal->name + signal->leaf;
    const bool clock = mentions(leaf, "clk") || mentions(leaf, "clock") || mentions(leaf, "ck");
    int score = clock == mentions(pin->role, "clock") ? 8 : 0;
    const pin_role role = work->binder->spec->pin_roles[pin - work->binder->spec->pins];
    for (const usual_word *usual = diagnoses_of(part_of(role))->usual_words; usual && usual->role;
         usual++) {
        score += usual->role == role && mentions(leaf, usual->word) ? 6 : 0;
    }
    score += !mentions(leaf, pin->name) ? 0 : strlen(pin->name) > 1 ? 16 : 2;
    score += same_letters(leaf, pin->name, 1) && pin->width > 1 ? 3 : 0;
    for (const char *const *alias = pin->aliases; alias && *alias; alias++) {
        score += strlen(*alias) > 1 && mentions(leaf, *alias) ? 2 : 0;
    }
    if (pin->negative_bit >= 0) {
        score += mentions(leaf, "_p") || mentions(leaf, interface_of(part_of(role))->name) ? 4 : 0;
        score -= looks_negative(leaf) ? 12 : 0;
    }
    return score + (work->first_used && compare_scopes(work->first_used, signal) == 0);
}

/* The likeliest free signal of a width in the range; among equals, the first. */
static const panelsim_signal *guess_signal(guesswork *work, const panelsim_pin *pin, int least,
                                           int most)
{
    const panelsim_signal *best = NULL;
    int best_score = 0;
    const panelsim_signal *signal = NULL;
    for (size_t i = 0;
         i < MOST_EXAMINED && (signal = panelsim_trace_get_signal(work->binder->trace, i)); i++) {
        if (signal_bits(signal) >= least && signal_bits(signal) <= most && is_free(work, signal)) {
            const int score = likeness(work, pin, signal);
            if (!best || score > best_score) {
                best = signal;
                best_score = score;
            }
        }
    }
    if (best) {
        work->used[work->used_count++] = best;
        work->first_used = work->first_used ? work->first_used : best;
    }
    return best;
}

/* The message has little room, so the last part alone where no other net ends so. */
static const char *short_name(const binder *state, const panelsim_signal *signal)
{
    const char *leaf = signal->name + signal->leaf;
    const size_t length = strlen(leaf);
    const panelsim_signal *other = NULL;
    for (size_t i = 0; (other = panelsim_trace_get_signal(state->trace, i)); i++) {
        const size_t other_length = strlen(other->name);
        if (other->net != signal->net && other_length >= length &&
            strcmp(other->name + other_length - length, leaf) == 0) {
            return signal->name;
        }
    }
    return leaf;
}

static void append_guess(guesswork *work, const char *pin, const panelsim_signal *signal,
                         panelsim_error *error)
{
    append_map(error, pin, signal ? short_name(work->binder, signal) : "SIGNAL");
}

/* One vector for all the lanes of a link, if they start at `bit`. Returns the bits that it took. */
static uint64_t guess_lanes(guesswork *work, int bit, uint64_t missing, panelsim_error *error)
{
    for (const pin_bus *bus = interface_of(spec_input(work->binder->spec))->buses; bus && bus->name;
         bus++) {
        panelsim_pin_match lanes;
        if (panelsim_find_pin(work->binder->panel, bus->name, &lanes, NULL) == 0 &&
            lanes.bit == bit && lanes.pin->negative_bit >= 0 &&
            !(bit_mask(bit, lanes.width) & ~missing)) {
            const panelsim_signal *vector = guess_signal(work, lanes.pin, bus->most - 1, bus->most);
            if (vector) {
                append_guess(work, bus->name, vector, error);
                return bit_mask(bit, lanes.width);
            }
        }
    }
    return 0;
}

/* How many missing bits from `bit` up go by one name, which is returned. */
static const char *missing_name(const wiring *plan, uint64_t missing, int bit, int *width)
{
    const panelsim_pin *pin = plan->owners[bit];
    const bool whole = !(bit_mask(pin->bit, pin->width) & ~missing);
    *width = whole ? pin->width : 1;
    return whole ? pin->name : panelsim_get_bit_name(plan->panel, bit);
}

static void append_guesses(guesswork *work, uint64_t missing, panelsim_error *error)
{
    const wiring *plan = work->binder->plan;
    while (missing) {
        const int bit = lowest_bit(missing);
        uint64_t done = guess_lanes(work, bit, missing, error);
        if (!done) {
            const panelsim_pin *pin = plan->owners[bit];
            int width = 0;
            const char *name = missing_name(plan, missing, bit, &width);
            const int least = pin->any_width && width > 3 ? 3 : width;
            const panelsim_signal *signal = guess_signal(work, pin, least, width);
            if (!signal && width > 1 && width <= MOST_BIT_BY_BIT) {
                width = 1;
                name = panelsim_get_bit_name(plan->panel, bit);
                signal = guess_signal(work, pin, 1, 1);
            }
            append_guess(work, name, signal, error);
            done = bit_mask(bit, width);
        }
        missing &= ~done;
    }
}

/* As many of the unbound signals as the message has room for. */
static void append_candidates(const binder *state, panelsim_error *error)
{
    static const char more[] = ", ... (see `panelsim signals`)";
    size_t count = 0;
    const panelsim_signal *signal = NULL;
    for (size_t i = 0; (signal = panelsim_trace_get_signal(state->trace, i)); i++) {
        if (!is_unbound(state, signal)) {
            continue;
        }
        const char *lead = count++ ? ", " : "\ncandidates: ";
        if (count > MOST_CANDIDATES ||
            strlen(error->text) + strlen(lead) + strlen(signal->name) + sizeof more >
                sizeof error->text) {
            error_append(error, "%s", count > 1 ? more : "");
            return;
        }
        error_append(error, "%s%s", lead, signal->name);
    }
}

int explain_missing(const binder *state, uint64_t missing, panelsim_error *error)
{
    if (!error) {
        return PANELSIM_ERROR_USAGE;
    }
    const wiring *plan = state->plan;
    const int first = lowest_bit(wiring_bits(plan, WIRE_SIGNAL));
    guesswork work = {state, .first_used = first < 0 ? NULL : plan->wires[first].signal};
    error_describe(error, PANELSIM_ERROR_USAGE, "no signal fits");
    for (uint64_t left = missing; left;) {
        const int bit = lowest_bit(left);
        int width = 0;
        error_append(error, "%s %s", left == missing ? "" : ",",
                     missing_name(plan, missing, bit, &width));
        left &= ~bit_mask(bit, width);
    }
    error_append(error, ", which the picture needs");
    bool likely = false;
    const char *advice =
        state->own->advise_missing ? state->own->advise_missing(state, missing, &likely) : NULL;
    error_append(
        error, "%s%s%s",
        work.first_used && !likely && !state->spec->controller ? " (--partial runs without)" : "",
        advice ? "\n" : "", advice ? advice : "");
    const char *alone = NULL;
    for (part_id part = 0; part < PART_COUNT && !alone && !work.first_used; part++) {
        const diagnoses *bus = diagnoses_of(part);
        alone = state->spec->has_part[part] && bus->advise_alone ? bus->advise_alone(state) : NULL;
    }
    error_append(error, "\n%s with a line like this guess:\n ", alone ? alone : "bind");
    append_guesses(&work, alone ? control_bus_bits(state->spec, true) : missing, error);
    append_candidates(state, error);
    return PANELSIM_ERROR_USAGE;
}
