/* How many pixels a line of an unknown trace has, and which signal, if any, clocks them. */
#include "interfaces/rgb/diagnose_search.h"
#include "interfaces/rgb/interface.h"

#include <math.h>
#include <stdlib.h>

enum { FEWEST_PIXELS = 8, MOST_PIXELS = 8192, MOST_CYCLES = 1 << 17, MOST_CLOCKS = 32 };

#define ENABLE_WORDS "ce cen en ena *enable *tick stb *strobe"
#define PIXEL_WORDS "*pix *pclk *dclk *dot pxl px pck *lcd *tft *vga *video"

typedef struct {
    const probe *bit;
    int total; /* its cycles in a line */
} clock_choice;

typedef struct {
    survey *look;
    const video_pins *pins;
    const raster *seen;
    clock_choice clocks[MOST_CLOCKS]; /* those that the pins follow */
    size_t count;
    clock_choice on_both_edges; /* one that they follow only at twice its rate */
} finder;

/* How closely the changes keep to a grid of so many pixels in a line, from 0 to 1; and where in a
 * pixel they lie, from -0.5 to 0.5. */
static double grid_fit(const raster *seen, int total, double *phase)
{
    double x = 0;
    double y = 0;
    double sum = 0;
    for (size_t i = 0; i < seen->phase_count; i++) {
        const double angle = 2 * M_PI * seen->phases[i] * total / seen->line_ps;
        x += seen->weights[i] * cos(angle);
        y += seen->weights[i] * sin(angle);
        sum += seen->weights[i];
    }
    *phase = atan2(y, x) / (2 * M_PI);
    return seen->phase_count ? hypot(x, y) / sum : 1;
}

/* The samples of a capture are too coarse to show such a grid. */
static bool is_blurred(const finder *self, int total)
{
    return self->seen->line_ps / total < 3 * self->seen->blur_ps;
}

static bool has_strays(const raster *seen, int total, double phase)
{
    for (size_t i = 0; i < seen->phase_count; i++) {
        if (fabs(remainder(seen->phases[i] * total / seen->line_ps - phase, 1)) > 0.4) {
            return true;
        }
    }
    return false;
}

static bool follows(const finder *self, int total)
{
    const double blur = self->seen->blur_ps * total / self->seen->line_ps;
    const double sync = self->pins->line.width_ps * total / self->seen->line_ps;
    double phase;
    /* In a simulation, even one change off the grid is a pixel that the grid would lose. */
    return is_blurred(self, total) || (fabs(sync - round(sync)) < 0.1 + blur &&
                                       grid_fit(self->seen, total, &phase) > 0.9 - 1.5 * blur &&
                                       (blur > 0 || !has_strays(self->seen, total, phase)));
}

static bool is_named_for_pixels(const finder *self, const probe *bit)
{
    return any_copy_is_called(self->look, bit, PIXEL_WORDS);
}

static void list_clocks(finder *self)
{
    const probe *line = self->pins->hs ? self->pins->hs : self->pins->de;
    FOR_EACH_PROBE (bit, self->look) {
        const bool named = probe_is_called(bit, "*clk *clock pck ck " ENABLE_WORDS);
        if (bit->edge_count < 64 || self->count == MOST_CLOCKS || is_colour(self->pins, bit) ||
            (bit->signal->width > 1 && bit->signal != line->signal)) {
            continue;
        }
        const size_t cycles = (bit->edge_count - 5) / 2;
        const double mean_ps =
            (double)(bit->edges[4 + 2 * cycles] - bit->edges[4]) / (double)cycles;
        const bool steady = bit->regular && fabs(mean_ps / bit->period_ps - 1) < 0.01;
        const bool trusted = named && probe_is_called(bit, PIXEL_WORDS);
        const double exact = self->seen->line_ps / (steady || (trusted && bit->regular &&
                                                               !probe_is_called(bit, ENABLE_WORDS))
                                                        ? bit->period_ps
                                                        : mean_ps);
        const int total = exact < MOST_CYCLES ? (int)lround(exact) : 0;
        double phase;
        /* Spread spectrum and fractional enables leave the grid, so a telling name has more say. */
        const bool fits =
            total >= FEWEST_PIXELS &&
            ((steady && fabs(exact - total) < 0.1 + 0.0005 * total && follows(self, total)) ||
             (trusted &&
              (grid_fit(self->seen, total, &phase) > 0.4 ||
               (steady && self->pins->de_is_pin && probe_kinship(bit, self->pins->de)))));
        if (fits && (named || probe_kinship(bit, line))) {
            self->clocks[self->count++] = (clock_choice){bit, total};
        } else if (named && steady && fabs(exact - total) < 0.1 && !self->on_both_edges.bit &&
                   total >= FEWEST_PIXELS && follows(self, 2 * total)) {
            self->on_both_edges = (clock_choice){bit, total};
        }
    }
}

/* Of those with at least so many cycles. Equals come in the order of depth, so the first is a port.
 */
static const clock_choice *slowest_clock(const finder *self, int least, bool named)
{
    const clock_choice *best = NULL;
    for (const clock_choice *each = self->clocks; each < self->clocks + self->count; each++) {
        const bool called =
            any_copy_is_called(self->look, each->bit, "*clk *clock pck ck " ENABLE_WORDS);
        if (each->total >= least && (!named || (called && is_named_for_pixels(self, each->bit))) &&
            (!best || each->total < best->total ||
             (each->total == best->total && each->bit->depth == best->bit->depth &&
              probe_is_called(each->bit, PIXEL_WORDS) > probe_is_called(best->bit, PIXEL_WORDS)))) {
            best = each;
        }
    }
    return best;
}

static double share_off(double seen, double wanted)
{
    return fabs(seen - wanted) / wanted;
}

/* How far the raster, with so many pixels, is from a mode. Designs are often a few counts off, and
 * a bench may run them at any speed. */
static double distance(const finder *self, const standard_mode *mode, int total)
{
    const raster *seen = self->seen;
    const double rate = share_off(1e12 / seen->line_ps, standard_line_hz(mode));
    const double pixels = share_off(total, standard_total(&mode->h));
    /* A trace of one frame most likely begins with the picture or with VS. */
    const int most = seen->line_zero > seen->last_line ? seen->line_zero : seen->last_line;
    const double single = fmin(share_off(most, mode->v.active + mode->v.front_porch),
                               share_off(most, standard_total(&mode->v)));
    const double lines =
        seen->lines ? share_off(seen->lines, standard_total(&mode->v))
                    : (pixels == 0 && single < 0.01 ? 0 : rate / 2) + fmin(single, 1) / 200;
    const double sync = self->pins->hs ? fabs(self->pins->line.width_ps / seen->line_ps -
                                              (double)mode->h.sync / standard_total(&mode->h))
                                       : fabs(self->pins->line.width_ps / seen->line_ps -
                                              (double)mode->h.active / standard_total(&mode->h));
    return mode->flags & STANDARD_INTERLACED || lines > 0.02 || pixels > 0.03 || sync > 0.02
               ? INFINITY
               : lines + pixels + sync + fmin(rate, 0.1) / 20;
}

/* The standards leave out the 70 Hz modes of the first VGA, which every monitor knows. */
static const standard_mode *known_mode(size_t index)
{
    static const standard_mode first_vga[] = {
        {"640x400@70", 25175, {640, 16, 96, 48, -1}, {400, 12, 2, 35, +1}, .flags = 0},
        {"720x400@70", 28322, {720, 18, 108, 54, -1}, {400, 12, 2, 35, +1}, .flags = 0}};
    return index < COUNT_OF(first_vga) ? &first_vga[index]
                                       : standard_mode_at(index - COUNT_OF(first_vga));
}

/* With `exactly`, the line has that many pixels; otherwise any count that the pins follow, and that
 * divides the cycles of a clock. */
static void fit_standard_mode(const finder *self, int exactly, pixel_clock *found)
{
    int cycles = 0;
    for (size_t i = 0; i < self->count; i++) {
        cycles = self->clocks[i].total > cycles ? self->clocks[i].total : cycles;
    }
    double best = INFINITY;
    const standard_mode *mode = NULL;
    for (size_t i = 0; (mode = known_mode(i)); i++) {
        const int usual = standard_total(&mode->h);
        const int reach = exactly ? 0 : usual / 32;
        for (int step = 0; step <= 2 * reach; step++) {
            const int total = exactly ? exactly : usual + (step % 2 ? -(step + 1) / 2 : step / 2);
            const double off = distance(self, mode, total);
            if (off < best && (exactly || (cycles % total == 0 && follows(self, total)))) {
                best = off;
                found->mode = mode;
                found->total = total;
            }
        }
    }
}

/* The coarsest grid that the pins follow, of those that leave the picture wider than high. */
static int find_coarsest_grid(const finder *self, int cycles)
{
    enum { FEWEST_CHANGES = 12, FEWEST_LINES = 200 };
    const raster *seen = self->seen;
    if (cycles && (seen->phase_count < FEWEST_CHANGES || seen->lines < FEWEST_LINES)) {
        return cycles;
    }
    const int least = seen->lines > FEWEST_PIXELS ? seen->lines * 11 / 10 : FEWEST_PIXELS;
    for (int total = least;
         total <= MOST_PIXELS && (!cycles || total < cycles) && !is_blurred(self, total); total++) {
        if (cycles % total == 0 && follows(self, total)) {
            return total;
        }
    }
    return cycles;
}

static void count_pixels(const finder *self, pixel_clock *found)
{
    const clock_choice *named = slowest_clock(self, 0, true);
    const clock_choice *any = slowest_clock(self, self->seen->lines / 2, false);
    /* Pixels may be far wider than high, but none is shorter than a cycle of the fastest clock. */
    for (size_t i = 0; i < self->count; i++) {
        any = !any || (any->total < self->seen->lines / 2 && self->clocks[i].total > any->total)
                  ? &self->clocks[i]
                  : any;
    }
    if (named && (self->pins->de_is_pin || self->look->given)) {
        found->total = named->total;
        if (!self->pins->de_is_pin) {
            fit_standard_mode(self, named->total, found);
        }
        return;
    }
    if (named) {
        fit_standard_mode(self, named->total, found);
    }
    if (!found->mode) {
        fit_standard_mode(self, 0, found);
    }
    if (found->mode) {
        return;
    }
    found->total = named ? named->total : find_coarsest_grid(self, any ? any->total : 0);
    if (!any && found->total) {
        found->doubt = "no clock and no standard mode fits; a pixel is taken as the longest time "
                       "that all changes are multiples of";
    } else if (!any && self->seen->blur_ps > 0) {
        const double samples = self->seen->line_ps / self->seen->blur_ps;
        found->total = (int)lround(samples / ceil(samples / (MOST_PIXELS / 4.0)));
        found->doubt = "the capture does not show the pixel rate, so the width is a guess";
    }
}

/* Finds the clock's first edges after a line starts, in pixels. */
static void find_edges(const finder *self, const probe *clock, double pixel_ps, double after[2])
{
    const video_pins *pins = self->pins;
    const probe *bits[] = {clock, pins->hs ? pins->hs : pins->de};
    const size_t edge = 4 + (probe_level_after(bits[1], 4) != pins->line.level);
    const int64_t start_ps = bits[1]->edges[edge];
    const stretch part = survey_read(self->look, bits, 2, start_ps, 8);
    after[0] = after[1] = 1;
    for (size_t i = part.count; i-- > 1;) {
        if ((part.samples[i].high ^ part.samples[i - 1].high) & 1 &&
            part.samples[i].time_ps > start_ps) {
            after[part.samples[i].high & 1] =
                (double)(part.samples[i].time_ps - start_ps) / pixel_ps;
        }
    }
}

static void choose_edge(const finder *self, pixel_clock *found)
{
    double after[2];
    double changes;
    const double fit = grid_fit(self->seen, found->total, &changes);
    find_edges(self, found->enable ? found->enable : found->clock,
               self->seen->line_ps / found->total, after);
    /* The panel takes the levels just before an edge, so changes that all come at one place in
     * the cycle do no harm, however near the edge. */
    const double from_rise = fabs(remainder(changes - after[1], 1));
    const double from_fall = fabs(remainder(changes - after[0], 1));
    const bool is_exact = fit > 0.9999 && self->seen->blur_ps == 0;
    found->falling = !found->enable && !is_exact && found->clock != self->on_both_edges.bit &&
                     from_rise < 0.2 && from_fall > from_rise;
    if (self->pins->de_is_gated && !found->enable) {
        const probe *de = self->pins->de;
        const int64_t fall_ps = de->edges[2 + probe_level_after(de, 2)];
        const stretch next =
            survey_read(self->look, &found->clock, 1, fall_ps - (int64_t)(de->high_ps / 2), 1);
        found->falling = next.count && !(next.samples[0].high & 1);
    }
    found->first_sample = after[!found->falling && !found->enable];
}

/* A panel with no such pin takes the enable for its clock. */
static bool takes_enable(const survey *look)
{
    return !look->given || look->given->by_role[ROLE_PIXEL_ENABLE];
}

static void choose_clock(const finder *self, pixel_clock *found)
{
    const clock_choice *own = slowest_clock(self, found->total, false);
    if (!own || own->total != found->total) {
        double changes;
        const double fit = grid_fit(self->seen, found->total, &changes);
        found->first_sample = fit > 0.5 && !is_blurred(self, found->total) ? 0.5 + changes : 0.5;
        found->first_sample = fmax(1, fmin(99, round(100 * found->first_sample))) / 100;
        return;
    }
    found->clock = own->bit;
    /* An enable is high for one cycle of the clock that it goes with. */
    for (const clock_choice *each = self->clocks; each < self->clocks + self->count; each++) {
        if (!found->enable && each->total > own->total &&
            share_off(own->bit->high_ps, each->bit->period_ps) < 0.05 &&
            (each->total != 2 * own->total || probe_is_called(own->bit, ENABLE_WORDS)) &&
            takes_enable(self->look)) {
            found->clock = each->bit;
            found->enable = own->bit;
        }
    }
    choose_edge(self, found);
}

pixel_clock find_pixel_clock(survey *look, const video_pins *pins, const raster *seen)
{
    finder self = {look, pins, seen, .count = 0};
    pixel_clock found = {0};
    if (look->row_ps > 0) {
        found.total = (int)lround(seen->line_ps / look->row_ps);
        found.first_sample = 0.25;
        fit_standard_mode(&self, found.total, &found);
        return found;
    }
    list_clocks(&self);
    /* A process that waits on a clock with no test of its edge is logic that comes half a cycle
     * late. It makes no pixels of its own. */
    if (!self.count && self.on_both_edges.bit) {
        fit_standard_mode(&self, self.on_both_edges.total, &found);
        self.clocks[0] = self.on_both_edges;
        self.count = found.mode != NULL;
    }
    if (!found.mode) {
        count_pixels(&self, &found);
    }
    if (found.total) {
        choose_clock(&self, &found);
    }
    return found;
}
