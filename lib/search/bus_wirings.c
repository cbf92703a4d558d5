/* The ways in which the probes could be a controller's bus, from their names and from where their
 * edges fall among the clock's. */
#include "search/controller.h"

#include <math.h>

enum { MOST_SAMPLES = 1500000, MOST_CLOCKS = 3, MOST_TRIED = 2, LEAST_EDGES = 32, BYTE_BITS = 8 };
enum { LEAST_SELECTS = 6 };

#define CLOCK_WORDS "*sclk sck scl wr wrx nwr"
#define DATA_WORDS "*mosi sdi sdin din sda copi si"
#define DC_WORDS "dc dcx rs cd *dc"
#define SELECT_WORDS "cs csx ncs csn csb ss nss ce sce"
#define RESET_WORDS "rst res reset resx nrst rstn"

/* What a probe does, counted in rises of one clock. */
typedef struct {
    int64_t changes, high_rises, last_rises;
    int64_t by_place[BYTE_BITS]; /* changes after so many bits of a byte */
} behaviour;

typedef struct {
    bus_guesses *guesses;
    size_t singles; /* the probes before those of a parallel bus */
    int clock;
    int64_t rises;
    behaviour seen[MOST_BUS_PROBES];
} clock_view;

/* A bus clock rests now and then. A system's or a video's never does. */
static bool runs_freely(const survey *look, const probe *bit)
{
    const double longest_ps =
        fmin(1.6 * bit->period_ps, 1.2 * bit->period_ps + look->resolution_ps);
    bool rests = false;
    for (size_t i = 3; i < bit->edge_count && !rests; i++) {
        rests = (double)(bit->edges[i] - bit->edges[i - 2]) > longest_ps;
    }
    /* The data of a flat colour is as steady, but seldom high for half the time. */
    const bool is_even = bit->high_ps > 0.4 * bit->period_ps && bit->high_ps < 0.6 * bit->period_ps;
    return bit->edge_count > LEAST_EDGES && !rests && is_even &&
           !probe_is_called(bit, CLOCK_WORDS " " DATA_WORDS);
}

/* The bits of a vector, or eight or sixteen signals in a row that are numbered from 0. */
static int bus_width_at(const survey *look, const probe *first)
{
    int width = 0;
    bool moves = false;
    if (first->signal->width == 1 && !probe_is_called(first, "d db data")) {
        return 0;
    }
    for (const probe *bit = first;
         bit < look->probes + look->probe_count && width < 16 && probe_index(bit) == width &&
         (first->signal->width == 1 ? bit->signal->width == 1 && probe_is_called(bit, "d db data")
                                    : bit->signal == first->signal);
         bit++) {
        moves |= bit->edge_count > 0;
        width++;
    }
    const bool whole = first->signal->width == 1 || first->signal->width == width;
    return moves && whole && width >= 8 ? width / 8 * 8 : 0;
}

/* Returns how many of them are single signals. The bits of a parallel bus follow those. */
static size_t choose(const survey *look, bool any_clock, bus_guesses *guesses)
{
    const probe *const end = look->probes + look->probe_count;
    const probe *parallel = NULL;
    int width = 0;
    bool has_strobe = false;
    double fastest_ps = INFINITY; /* of those that rest; what is far slower may be their data */
    for (const probe *bit = look->probes; bit < end; bit++) {
        if (bit->edge_count > LEAST_EDGES && !runs_freely(look, bit)) {
            fastest_ps = fmin(fastest_ps, bit->period_ps);
        }
        has_strobe |= bit->edge_count > LEAST_EDGES && probe_is_called(bit, "wr wrx nwr");
    }
    for (const probe *bit = look->probes; bit < end && has_strobe; bit++) {
        const int own = bus_width_at(look, bit);
        if (own && (!parallel || (probe_is_called(bit, "d db data") &&
                                  !probe_is_called(parallel, "d db data")))) {
            parallel = bit;
            width = own;
        }
    }
    for (const probe *bit = look->probes;
         bit < end && guesses->probe_count < (size_t)(MOST_BUS_PROBES - 16); bit++) {
        const bool in_bus = parallel && bit >= parallel && bit < parallel + width;
        if (bit->signal->width == 1 && bit->original == bit && bit->edge_count > 0 && !in_bus &&
            (any_clock || bit->period_ps > 1.5 * fastest_ps || !runs_freely(look, bit))) {
            guesses->probes[guesses->probe_count++] = bit;
        }
    }
    const size_t singles = guesses->probe_count;
    for (int i = 0; i < width; i++) {
        guesses->probes[guesses->probe_count++] = parallel + i;
    }
    return singles;
}

static void watch(clock_view *view)
{
    const stretch *start = &view->guesses->start;
    const uint64_t clock = bit_mask(view->clock, 1);
    const uint64_t singles = bit_mask(0, (int)view->singles);
    for (size_t i = 1; i <= start->count; i++) {
        const uint64_t before = start->samples[i - 1].high;
        const uint64_t now = i < start->count ? start->samples[i].high : ~before & ~clock;
        view->rises += (now & ~before & clock) != 0;
        for (uint64_t left = (now ^ before) & singles & ~clock; left; left &= left - 1) {
            behaviour *seen = &view->seen[lowest_bit(left)];
            seen->high_rises += before >> lowest_bit(left) & 1 ? view->rises - seen->last_rises : 0;
            seen->last_rises = view->rises;
            seen->changes += i < start->count;
            seen->by_place[view->rises % BYTE_BITS] += i < start->count;
        }
    }
}

static bool is_called(const clock_view *view, int which, const char *words)
{
    return which != NO_PROBE && probe_is_called(view->guesses->probes[which], words);
}

/* Its changes at the place in a byte where it has the most. */
static int64_t changes_between_bytes(const behaviour *seen)
{
    int64_t most = 0;
    for (int i = 0; i < BYTE_BITS; i++) {
        most = seen->by_place[i] > most ? seen->by_place[i] : most;
    }
    return most;
}

static bool keeps_to_bytes(const behaviour *seen)
{
    return 4 * (changes_between_bytes(seen) + 1) > 3 * seen->changes;
}

/* Each of these rates a probe for a pin; 0 rules it out. */
typedef int64_t rating(const clock_view *view, int which);
static const int64_t NAMED = INT64_C(1) << 40;

static int64_t as_data(const clock_view *view, int which)
{
    const behaviour *seen = &view->seen[which];
    /* A host may park its data between bytes, and then a black picture changes only there. */
    const int64_t within = seen->changes - changes_between_bytes(seen);
    return is_called(view, which, DATA_WORDS) ? NAMED
           : seen->high_rises == 0            ? 0
           : !keeps_to_bytes(seen)            ? seen->changes
           : within > BYTE_BITS               ? within
                                              : 0;
}

static int64_t as_dc(const clock_view *view, int which)
{
    const behaviour *seen = &view->seen[which];
    const bool has_both = seen->high_rises > 1 && view->rises - seen->high_rises > 1;
    return is_called(view, which, DC_WORDS) ? NAMED
           : has_both                       ? 1 + keeps_to_bytes(seen) * seen->changes
                                            : 0;
}

static int64_t as_select(const clock_view *view, int which)
{
    const behaviour *seen = &view->seen[which];
    return is_called(view, which, SELECT_WORDS) && seen->high_rises < view->rises ? NAMED
           : 16 * seen->high_rises < view->rises                                  ? seen->changes
                                                                                  : 0;
}

/* A backlight's enable only rises, so an unnamed reset must show its fall too. */
static int64_t as_reset(const clock_view *view, int which)
{
    const behaviour *seen = &view->seen[which];
    if (64 * (view->rises - seen->high_rises) > view->rises || seen->changes > 8) {
        return 0;
    }
    return is_called(view, which, RESET_WORDS) ? 0 : seen->changes > 1;
}

/* Takes the best probe that is not in `*used`. */
static int take(const clock_view *view, rating *rate, uint64_t *used)
{
    int best = NO_PROBE;
    int64_t most = 0;
    for (int which = 0; which < (int)view->singles; which++) {
        if (!(*used >> which & 1) && rate(view, which) > most) {
            most = rate(view, which);
            best = which;
        }
    }
    *used |= bit_mask(best, 1);
    return best;
}

/* On a bus that other chips share, the select is high for many of the clock's rises. But D/C moves
 * for the display alone, so the select is low for some rise between any two of its changes. */
static int take_shared_select(const clock_view *view, int dc, uint64_t *used)
{
    const stretch *start = &view->guesses->start;
    const uint64_t clock = bit_mask(view->clock, 1);
    int64_t missed[MOST_BUS_PROBES] = {0};
    uint64_t was_low = 0;
    for (size_t i = 1; i < start->count; i++) {
        const uint64_t before = start->samples[i - 1].high;
        const uint64_t now = start->samples[i].high;
        was_low |= now & ~before & clock ? ~before : 0;
        if ((now ^ before) >> dc & 1 && was_low) {
            for (size_t which = 0; which < view->singles; which++) {
                missed[which] += !(was_low >> which & 1);
            }
            was_low = 0;
        }
    }
    int best = NO_PROBE;
    for (int which = 0; which < (int)view->singles; which++) {
        const behaviour *seen = &view->seen[which];
        if (!(*used >> which & 1) && seen->changes > LEAST_SELECTS && keeps_to_bytes(seen) &&
            missed[which] <= 1 + view->seen[dc].changes / 16 && seen->high_rises < view->rises &&
            (best == NO_PROBE || missed[which] < missed[best])) {
            best = which;
        }
    }
    *used |= bit_mask(best, 1);
    return best;
}

static void add(const clock_view *view, bus_kind bus, int data, int width, int dc)
{
    bus_guesses *guesses = view->guesses;
    uint64_t used = bit_mask(view->clock, 1) | bit_mask(data, width) | bit_mask(dc, 1);
    int select = bus == BUS_I2C ? NO_PROBE : take(view, as_select, &used);
    if (select == NO_PROBE && bus == BUS_SPI4 && view->seen[dc].changes > LEAST_SELECTS) {
        select = take_shared_select(view, dc, &used);
    }
    const int reset = take(view, as_reset, &used);
    const bool is_named = is_called(view, view->clock, CLOCK_WORDS " clk");
    const int names = is_named + is_called(view, data, DATA_WORDS " d db data") +
                      is_called(view, dc, DC_WORDS) + is_called(view, select, SELECT_WORDS);
    if (guesses->count < MOST_BUS_WIRINGS) {
        /* Where the pins have names, so has the reset, and the binder finds it by that. */
        guesses->wirings[guesses->count++] = (bus_wiring){
            bus, view->clock, data, dc, select, names > 1 ? NO_PROBE : reset, width, names};
    }
}

static void add_with_each_dc(const clock_view *view, bus_kind bus, int data, int width)
{
    uint64_t used = bit_mask(view->clock, 1) | bit_mask(data, 1);
    /* The selects of a shared bus look much like D/C. */
    for (int i = 0, dc; i <= MOST_TRIED && (dc = take(view, as_dc, &used)) != NO_PROBE; i++) {
        add(view, bus, data, width, dc);
    }
}

/* The changes of the quietest of these channels; 0 unless they are in a row and all carry data. */
static int64_t least_changes(const clock_view *view, int first, int width)
{
    const probe *const *probes = view->guesses->probes;
    int64_t least = probes[first + width - 1] - probes[first] == width - 1 ? INT64_MAX : 0;
    for (const behaviour *seen = view->seen + first; seen < view->seen + first + width; seen++) {
        const bool carries = seen->high_rises > 0 && seen->high_rises < view->rises;
        least = !carries ? 0 : seen->changes < least ? seen->changes : least;
    }
    return least;
}

/* With no names, the data is a busiest run of channels in a row, and D/C is high for most of it. */
static void add_unnamed_parallel(const clock_view *view, int width)
{
    int64_t most = 0;
    for (int first = 0; first + width <= (int)view->singles; first++) {
        const int64_t least = least_changes(view, first, width);
        most = least > most ? least : most;
    }
    for (int data = 0; most > 0 && data + width <= (int)view->singles; data++) {
        uint64_t used = bit_mask(view->clock, 1) | bit_mask(data, width);
        const int tries = least_changes(view, data, width) == most ? MOST_TRIED : 0;
        for (int i = 0, dc; i < tries && (dc = take(view, as_dc, &used)) != NO_PROBE; i++) {
            if (4 * view->seen[dc].high_rises > 3 * view->rises) {
                add(view, BUS_I8080, data, width, dc);
            }
        }
    }
}

static void add_wirings(const clock_view *view)
{
    const int width = (int)(view->guesses->probe_count - view->singles);
    if (width > 0 && is_called(view, view->clock, "wr wrx nwr")) {
        add_with_each_dc(view, BUS_I8080, (int)view->singles, width);
        return;
    }
    add_unnamed_parallel(view, 2 * BYTE_BITS);
    add_unnamed_parallel(view, BYTE_BITS);
    uint64_t used = bit_mask(view->clock, 1);
    for (int i = 0, data; i < MOST_TRIED && (data = take(view, as_data, &used)) != NO_PROBE; i++) {
        add_with_each_dc(view, BUS_SPI4, data, 1);
        add(view, BUS_SPI3, data, 1, NO_PROBE);
        add(view, BUS_I2C, data, 1, NO_PROBE);
    }
}

/* The best by name, and then the fastest. */
static int next_clock(const bus_guesses *guesses, size_t singles, uint64_t *tried)
{
    int best = NO_PROBE;
    double least = 0;
    for (int which = 0; which < (int)singles; which++) {
        const probe *bit = guesses->probes[which];
        const double cost = probe_is_called(bit, CLOCK_WORDS) ? 0 : bit->period_ps;
        if (!(*tried >> which & 1) && bit->edge_count > LEAST_EDGES &&
            (best == NO_PROBE || cost < least)) {
            best = which;
            least = cost;
        }
    }
    *tried |= bit_mask(best, 1);
    return best;
}

/* Within a word, a clock is steady. */
static bool may_be_clock(const probe *bit)
{
    if (probe_is_called(bit, CLOCK_WORDS)) {
        return true;
    }
    size_t steady = 0;
    for (size_t i = 2; i < bit->edge_count; i++) {
        const double period = (double)(bit->edges[i] - bit->edges[i - 2]);
        steady += period > 0.6 * bit->period_ps && period < 1.4 * bit->period_ps;
    }
    return 4 * steady > 3 * bit->edge_count;
}

void guess_buses(survey *look, bool any_clock, bus_guesses *guesses)
{
    const size_t singles = choose(look, any_clock, guesses);
    uint64_t tried = 0;
    for (int i = 0, clock; i < MOST_CLOCKS && singles > 1 &&
                           (clock = next_clock(guesses, singles, &tried)) != NO_PROBE;
         i++) {
        if (!may_be_clock(guesses->probes[clock])) {
            continue;
        }
        if (!guesses->start.samples) {
            guesses->start = survey_read(look, guesses->probes, guesses->probe_count, INT64_MIN,
                                         look->last_round ? MOST_SAMPLES : MOST_SAMPLES / 10);
        }
        clock_view view = {guesses, singles, clock, .rises = 0};
        watch(&view);
        add_wirings(&view);
    }
}
