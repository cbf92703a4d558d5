/* Follows the syncs and colours for a few frames, as a monitor's auto-adjust does. */
#include "interfaces/rgb/diagnose_search.h"

#include <math.h>

enum { BIT_LINE = 1, BIT_VS = 2, BIT_DE = 4, FIRST_COLOUR = 3, PHASE_SLOTS = 4 * MOST_PHASES };
enum { FRAMES_WATCHED = 3, LINES_WITH_DE = 64, MOST_SAMPLES = 8000000 };

typedef struct {
    raster *seen;
    const video_pins *pins;
    uint64_t inverted, levels;
    int64_t line_ps, before_ps, first_line_ps;
    size_t slots[PHASE_SLOTS]; /* a hash table of the phases, which counts them from 1 */
    int line, frames, whole_lines, rows;
    bool started, vs_pending, lit_at_first;
    double leader_ps, line_sum_ps; /* the length that most lines have, and the sum of those */
    int votes, summed;
    bool is_capture;
    extent lengths_ps;
    size_t samples;
} watcher;

static void widen(extent *range, double first, double end)
{
    const bool empty = range->end <= range->first;
    *range =
        (extent){empty ? first : fmin(range->first, first), empty ? end : fmax(range->end, end)};
}

static void add_phase(watcher *self, int64_t phase_ps)
{
    raster *seen = self->seen;
    size_t slot = (size_t)((uint64_t)phase_ps * 0x9E3779B97F4A7C15U >> 40) % PHASE_SLOTS;
    while (self->slots[slot] && seen->phases[self->slots[slot] - 1] != (double)phase_ps) {
        slot = (slot + 1) % PHASE_SLOTS;
    }
    if (!self->slots[slot] && seen->phase_count < MOST_PHASES) {
        seen->phases[seen->phase_count++] = (double)phase_ps;
        self->slots[slot] = seen->phase_count;
    }
    if (self->slots[slot]) {
        seen->weights[self->slots[slot] - 1]++;
    }
}

/* What comes before the first VS may be a reset. */
static bool is_settled(const watcher *self)
{
    return self->started && (self->frames > 0 ||
                             ((self->pins->de_is_pin || !self->pins->vs) && self->whole_lines > 1));
}

/* A colour was lit from `from_ps` to `to_ps`, within one line. */
static void take_lit(watcher *self, int64_t from_ps, int64_t to_ps)
{
    lit_part *lit = is_settled(self) ? &self->seen->lit : &self->seen->early;
    if (self->started) {
        widen(&lit->times_ps, (double)(from_ps - self->line_ps), (double)(to_ps - self->line_ps));
        /* What is lit before the first HS may be a reset, unless the next line is lit too. */
        const bool goes_on = self->lit_at_first && self->line == 1 && !is_settled(self);
        widen(&lit->lines, self->line - goes_on, self->line + 1);
    } else if (self->pins->line.period_ps > (double)(self->first_line_ps - to_ps)) {
        self->lit_at_first = true;
    }
}

/* A mean over lines of two lengths would fit no clock, so a simulation's majority counts alone. */
static void vote_for_length(watcher *self, double length_ps)
{
    if (self->votes == 0) {
        self->leader_ps = length_ps;
        self->line_sum_ps = self->summed = 0;
    }
    const bool alike = self->is_capture || fabs(length_ps / self->leader_ps - 1) < 0.001;
    self->votes += alike ? 1 : -1;
    self->line_sum_ps += alike ? length_ps : 0;
    self->summed += alike;
}

static void start_line(watcher *self, int64_t time_ps)
{
    const double length_ps = (double)(time_ps - self->line_ps);
    if (self->started && fabs(length_ps / self->pins->line.period_ps - 1) < 0.03) {
        vote_for_length(self, length_ps);
        if (self->whole_lines++ > 1) {
            widen(&self->lengths_ps, length_ps, length_ps + 1);
        }
    }
    self->line++;
    if (self->vs_pending) {
        self->seen->line_zero = self->frames ? self->seen->line_zero : self->line;
        self->seen->lines = self->frames++ && !self->pins->opens_in_vs ? self->line : 0;
        self->line = 0;
    }
    self->started = true;
    self->vs_pending = false;
    self->line_ps = time_ps;
}

static bool follow(void *user, const panelsim_sample *samples, size_t count)
{
    watcher *self = user;
    for (const panelsim_sample *sample = samples; sample < samples + count; sample++) {
        const uint64_t stuck = sample->time_ps < self->pins->stuck_ps ? BIT_VS : 0;
        const uint64_t levels = (sample->high ^ self->inverted) & ~sample->unknown & ~stuck;
        const uint64_t changed = self->samples++ ? levels ^ self->levels : 0;
        if (self->levels >> FIRST_COLOUR) {
            take_lit(self, self->before_ps, sample->time_ps);
        }
        /* Before the first line, a VS that ends again is a reset. */
        self->vs_pending &= self->started || levels & BIT_VS;
        if (changed & levels & BIT_VS &&
            (self->started || sample->time_ps > self->pins->vs->known_ps)) {
            self->vs_pending = true;
            const int64_t start_ps =
                self->pins->stuck_ps && !self->frames ? self->pins->stuck_ps : sample->time_ps;
            self->seen->vs_phase_ps =
                self->started ? (double)(start_ps - self->line_ps) : self->seen->line_ps;
        }
        if (changed & levels & BIT_LINE && sample->time_ps >= self->first_line_ps) {
            start_line(self, sample->time_ps);
        }
        self->rows += (changed & levels & BIT_DE) != 0;
        if (self->started && self->whole_lines > 1 && changed & ~(uint64_t)(BIT_LINE | BIT_VS)) {
            add_phase(self, sample->time_ps - self->line_ps);
            self->seen->changes_in_sync |= is_settled(self) && self->pins->hs &&
                                           changed >> FIRST_COLOUR &&
                                           (levels | self->levels) & BIT_LINE &&
                                           levels >> FIRST_COLOUR && self->levels >> FIRST_COLOUR;
        }
        self->levels = levels;
        self->before_ps = sample->time_ps;
        /* With DE on a pin, it only remains to see which clock the colours follow. */
        if (self->frames > FRAMES_WATCHED || self->samples > MOST_SAMPLES ||
            (self->pins->de_is_pin && self->rows > LINES_WITH_DE &&
             self->seen->phase_count > MOST_PHASES / 8)) {
            return false;
        }
    }
    return true;
}

void measure_raster(survey *look, const video_pins *pins, raster *seen)
{
    const probe *bits[FIRST_COLOUR + CHANNELS * COLOUR_BITS] = {
        pins->hs ? pins->hs : pins->de, pins->vs,
        pins->de_is_pin && !pins->de_is_gated ? pins->de : NULL};
    size_t count = FIRST_COLOUR;
    for (int channel = 0; channel < CHANNELS; channel++) {
        for (size_t i = 0; i < pins->colours.depth[channel]; i++) {
            bits[count++] = pins->colours.bits[channel][i];
        }
    }
    watcher *self = survey_alloc(look, 1, sizeof *self);
    seen->line_ps = pins->line.period_ps;
    if (!self) {
        return;
    }
    self->seen = seen;
    self->pins = pins;
    self->is_capture = look->resolution_ps > 0;
    self->inverted = (pins->line.level ? 0U : BIT_LINE) |
                     (pins->vs && !pins->frame.level ? BIT_VS : 0U) |
                     (bits[2] && !pins->de_level ? BIT_DE : 0U);
    self->first_line_ps = bits[0]->edges[bits[0]->first_level == pins->line.level];
    if (pins->vs && pins->opens_in_vs && pins->vs->known_ps <= bits[0]->edges[0]) {
        self->frames = 1;
        seen->vs_phase_ps = seen->line_ps;
    }
    survey_scan(look, bits, count, follow, self);
    seen->last_line = self->line;
    seen->end_ps = self->before_ps;
    /* Rounding to the unit of time is no jitter, and neither is a line of another length. */
    const double jitter_ps = self->lengths_ps.end - self->lengths_ps.first - 1;
    seen->blur_ps = look->resolution_ps > 0 || jitter_ps < 2 || jitter_ps > seen->line_ps / 1000
                        ? look->resolution_ps
                        : jitter_ps;
    seen->uneven = !self->is_capture && jitter_ps > seen->line_ps / 1000;
    if (self->whole_lines) {
        seen->line_ps = self->line_sum_ps / self->summed;
    }
    if (!seen->lines || !pins->hs) {
        seen->lines = (int)lround(pins->frame.period_ps / seen->line_ps);
    }
}
