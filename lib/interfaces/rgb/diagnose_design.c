/* Where a design means its picture to be, by the signals inside it: the one that is on during the
 * picture, its counters, and how much later than those its pins come. */
#include "interfaces/rgb/diagnose_search.h"

#include <math.h>
#include <stdlib.h>

enum { LONGEST_PIPELINE = 8, SIZE_SLACK = 2 };

/* ---- From times to places ---- */

/* The starts of HS up to this time. */
static size_t lines_until(const video_pins *pins, int64_t time_ps)
{
    const size_t edges = probe_edges_before(pins->hs, time_ps + 1);
    return (edges + (pins->hs->first_level != pins->line.level)) / 2;
}

int64_t start_of_line(const video_pins *pins, size_t number)
{
    const size_t edge = 2 * number - 1 - (pins->hs->first_level != pins->line.level);
    return pins->hs->edges[edge < pins->hs->edge_count ? edge : pins->hs->edge_count - 1];
}

int pixel_at(const scan *grid, double phase_ps)
{
    return (int)floor(phase_ps * grid->clock->total / grid->seen->line_ps -
                      grid->clock->first_sample + 1.005);
}

static double pixel_ps(const scan *grid)
{
    return grid->seen->line_ps / grid->clock->total;
}

static int wrapped(int value, int total)
{
    return (value % total + total) % total;
}

/* The first pixel that shows what happens at this time. */
static int column_at(const scan *grid, int64_t time_ps)
{
    const size_t line = lines_until(grid->pins, time_ps);
    return pixel_at(grid, (double)(time_ps - start_of_line(grid->pins, line ? line : 1)));
}

/* The first line whose middle comes after this time. It is negative before the first VS. */
static int row_at(const scan *grid, int64_t time_ps)
{
    const size_t line = lines_until(grid->pins, time_ps);
    return (int)line - grid->seen->line_zero +
           (line && column_at(grid, time_ps) > grid->clock->total * 6 / 10);
}

static size_t edges_in_view(const scan *grid, const probe *bit)
{
    return probe_edges_before(bit, grid->pins->hs->seen_ps);
}

/* ---- Windows ---- */

static bool pulses_each_line(const scan *grid, const probe *bit)
{
    return bit->regular && edges_in_view(grid, bit) >= 8 &&
           fabs(bit->period_ps - grid->seen->line_ps) < pixel_ps(grid);
}

/* The level that fills more of a line. */
static bool window_level(const probe *bit)
{
    return bit->high_ps > bit->period_ps / 2;
}

static placement columns_of(const scan *grid, const probe *bit)
{
    if (!pulses_each_line(grid, bit)) {
        return (placement){0};
    }
    /* A reset may have cut the first pulses. */
    const size_t rise = 4 + (probe_level_after(bit, 4) != window_level(bit));
    const double length_ps = (double)(bit->edges[rise + 1] - bit->edges[rise]);
    return (placement){wrapped(column_at(grid, bit->edges[rise]), grid->clock->total),
                       (int)lround(length_ps / pixel_ps(grid))};
}

/* A reset may make the first frame longer or shorter, so a later picture counts more. */
static bool is_better_run(const scan *grid, int rows, placement best)
{
    return 2 * rows > grid->lines || rows >= best.size - 1;
}

/* Runs of lines with a pulse, between rests. */
static placement rows_of_pulses(const scan *grid, const probe *bit)
{
    placement best = {0};
    int rows = 0;
    const size_t count = edges_in_view(grid, bit);
    const int64_t until_ps =
        bit->seen_ps < grid->pins->hs->seen_ps ? bit->seen_ps : grid->pins->hs->seen_ps;
    const int64_t end_ps = until_ps < grid->seen->end_ps ? until_ps : grid->seen->end_ps;
    for (size_t i = 0; i < count; i++) {
        if (probe_level_after(bit, i) == window_level(bit)) {
            continue;
        }
        rows++;
        const int64_t next_ps = i + 1 < count ? bit->edges[i + 1] : end_ps;
        if ((double)(next_ps - bit->edges[i]) > grid->seen->line_ps) {
            const int end = row_at(grid, bit->edges[i]);
            best = is_better_run(grid, rows, best) ? (placement){end - rows, rows} : best;
            rows = 0;
        }
    }
    return best;
}

/* For a signal that changes twice in a frame, a stretch that has an end. */
static placement rows_of_level(const scan *grid, const probe *bit)
{
    placement best = {0};
    const size_t count = edges_in_view(grid, bit);
    for (size_t i = 0; i < count && count <= 16; i++) {
        const int first = i ? row_at(grid, bit->edges[i - 1]) : -grid->seen->line_zero;
        const int size = row_at(grid, bit->edges[i]) - first;
        best = is_better_run(grid, size, best) ? (placement){first, size} : best;
    }
    return best;
}

static placement rows_of(const scan *grid, const probe *bit)
{
    placement rows =
        pulses_each_line(grid, bit) ? rows_of_pulses(grid, bit) : rows_of_level(grid, bit);
    rows.first = wrapped(rows.first, grid->lines);
    return rows;
}

/* The earliest and the latest of a window's copies along a pipeline. */
typedef struct {
    placement early, late;
    int merit;
} window;

static bool is_pin(const video_pins *pins, const probe *bit)
{
    return is_colour(pins, bit) || bit->original == pins->hs->original ||
           bit->original == pins->vs->original;
}

static bool holds_lit(placement own, placement lit)
{
    return lit.size <= 0 || (own.first <= lit.first &&
                             own.first + own.size + LONGEST_PIPELINE >= lit.first + lit.size);
}

/* Blanking has a porch on each side of the sync, which a copy of the sync has not. */
static bool has_porches(const scan *grid, bool rows, placement own)
{
    const double sync = rows ? grid->pins->frame.width_ps / grid->seen->line_ps
                             : grid->pins->line.width_ps / pixel_ps(grid);
    return own.first > lround(sync) &&
           own.first + own.size < (rows ? grid->lines : grid->clock->total);
}

/* With a mode, a window has about its size. With none it needs a name, or the shape of blanking. */
static window find_window(const scan *grid, bool rows, placement usual, placement lit)
{
    const int total = rows ? grid->lines : grid->clock->total;
    window best = {0};
    FOR_EACH_PROBE (bit, grid->look) {
        const bool named = probe_is_called(bit, DE_WORDS " " BLANK_WORDS " " ACTIVE_WORDS);
        if (bit->signal->width > 1 || (!named && is_pin(grid->pins, bit))) {
            continue;
        }
        const placement own = rows ? rows_of(grid, bit) : columns_of(grid, bit);
        const int off = abs(own.size - usual.size);
        const bool fits =
            usual.size ? off <= SIZE_SLACK
                       : 2 * own.size > total && own.size >= lit.size &&
                             (named || (has_porches(grid, rows, own) && holds_lit(own, lit)));
        if (!fits || own.first + own.size > total + LONGEST_PIPELINE ||
            (own.first < SIZE_SLACK && !rows)) {
            continue;
        }
        const int merit = 1 + named + 2 * (usual.size && !off) + 4 * holds_lit(own, lit);
        if (merit > best.merit || (merit == best.merit && own.size < best.late.size)) {
            best = (window){own, own, merit};
        } else if (own.size == best.late.size &&
                   abs(own.first - best.late.first) <= LONGEST_PIPELINE) {
            best.early = own.first < best.early.first ? own : best.early;
            best.late = own.first > best.late.first ? own : best.late;
        }
    }
    return best;
}

/* ---- Counters ---- */

/* -1 unless the vector's lowest bit changes once in `step_ps`, and is known at the time. */
static int count_at(const probe *low, double step_ps, int64_t time_ps)
{
    if (low->place || !is_counter(low) || fabs(low->period_ps / (2 * step_ps) - 1) > 0.01 ||
        low->seen_ps < time_ps) {
        return -1;
    }
    int value = 0;
    for (int i = 0; i < low->signal->width && i < 16; i++) {
        value |= probe_level_before(low + i, time_ps) << i;
    }
    return value;
}

/* A counter of the whole line or frame that starts with the picture, or ends with it. */
static window find_counter(const scan *grid, bool rows, placement usual)
{
    const standard_axis *axis = rows ? &grid->clock->mode->v : &grid->clock->mode->h;
    const int total = rows ? grid->lines : grid->clock->total;
    const size_t line = rows ? 3 : 1;
    const int middle = grid->clock->total / 2;
    const double phase_ps = (middle + grid->clock->first_sample - 0.01) * pixel_ps(grid);
    const int64_t time_ps = start_of_line(grid->pins, line) + (int64_t)phase_ps;
    const int place = rows ? (int)line - grid->seen->line_zero : middle;
    window best = {0};
    FOR_EACH_PROBE (bit, grid->look) {
        const int count = count_at(bit, rows ? grid->seen->line_ps : pixel_ps(grid), time_ps);
        if (count < 0 || count >= total ||
            bit->signal->width < 64 - __builtin_clzll((uint64_t)total - 1)) {
            continue;
        }
        const int zero = wrapped(place - count, total);
        const int short_by = abs(zero - usual.first - usual.size);
        const bool starts = zero > axis->sync + SIZE_SLACK && zero + usual.size <= total;
        const bool ends = short_by <= SIZE_SLACK && 2 * short_by < axis->front_porch;
        const placement own = {starts ? zero : zero - usual.size, usual.size};
        if ((starts || ends) &&
            (!best.merit || abs(own.first - usual.first) < abs(best.late.first - usual.first))) {
            best = (window){own, own, 1};
        }
    }
    return best;
}

/* ---- Delays, in pixels ---- */

/* Of the pin HS after its earliest copy. A design delays its syncs to keep up with its colours. */
static int sync_delay(const scan *grid)
{
    int delay = 0;
    FOR_EACH_PROBE (bit, grid->look) {
        const pulse own = line_pulse(bit);
        if (own.width_ps > 0 && pulses_each_line(grid, bit) &&
            fabs(own.width_ps - grid->pins->line.width_ps) < pixel_ps(grid) / 2 &&
            probe_is_called(bit, HS_WORDS) && !probe_is_called(bit, "next nxt d")) {
            const size_t start = 4 + (probe_level_after(bit, 4) != own.level);
            const int lead = wrapped(-column_at(grid, bit->edges[start]), grid->clock->total);
            delay = lead <= LONGEST_PIPELINE && lead > delay ? lead : delay;
        }
    }
    return delay;
}

/* 0 if the colours change only in even columns from `first` on, 1 if only in odd ones; else -1. */
static int parity_of_changes(const scan *grid, int first)
{
    size_t odd = 0;
    for (size_t i = 0; i < grid->seen->phase_count; i++) {
        odd += (size_t)wrapped(pixel_at(grid, grid->seen->phases[i]) - first, 2);
    }
    return odd == 0 ? 0 : odd == grid->seen->phase_count ? 1 : -1;
}

/* ---- The picture ---- */

static window find_either(const scan *grid, bool rows, placement usual, placement lit)
{
    const window found = find_window(grid, rows, usual, lit);
    return found.merit || !usual.size ? found : find_counter(grid, rows, usual);
}

placement rows_by_design(const scan *grid, placement usual, placement lit)
{
    const window found = find_either(grid, true, usual, lit);
    return found.merit ? (placement){found.late.first, usual.size ? usual.size : found.late.size}
                       : usual;
}

placement columns_by_design(const scan *grid, placement usual, placement lit)
{
    const window found = find_either(grid, false, usual, lit);
    if (!found.merit || (usual.size && lit.size == usual.size)) {
        return usual;
    }
    const int first = found.early.first;
    const int piped = found.late.first - first;
    const int synced = sync_delay(grid);
    int delay = piped ? piped : synced ? synced : colour_delay(grid);
    if (delay < 0) {
        /* One register may lie between. Designers favour even numbers, and Tiny Tapeout's template
         * registers its syncs alone. */
        const int parity = parity_of_changes(grid, first);
        delay = parity >= 0 ? parity
                            : (lit.first == first + 1 && lit.size % 2 == 0) ||
                                  (usual.first == first + 1 && !grid->pins->colours.is_pmod);
    }
    return (placement){first + delay, usual.size ? usual.size : found.late.size};
}
