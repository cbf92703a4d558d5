/* Reads the words of a link that is not bound yet, and finds the order of its lanes and their
 * mapping. A picture is smoother when it is decoded rightly; noise is not, and keeps the default.
 */
#include "interfaces/lvds/diagnose_search.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const bundle *link;
    word_taker *take;
    void *user;
    int64_t rise_ps, offsets[LVDS_SLOTS];
    int strobe; /* the next of this cycle */
    uint64_t levels;
    uint32_t slots[LVDS_SLOTS];
} word_reader;

static bool take_samples(void *user, const panelsim_sample *samples, size_t count)
{
    word_reader *self = user;
    for (const panelsim_sample *sample = samples; sample < samples + count; sample++) {
        for (; self->strobe < LVDS_SLOTS &&
               self->rise_ps + self->offsets[self->strobe] <= sample->time_ps;
             self->strobe++) {
            const int slot = (self->strobe + LVDS_SLOTS - FIRST_STROBE_OF_WORD) % LVDS_SLOTS;
            self->slots[self->link->mirrored ? LVDS_SLOTS - 1 - slot : slot] =
                (uint32_t)(self->levels >> 1);
            if (slot == LVDS_SLOTS - 1 && !self->take(self->user, self->slots)) {
                return false;
            }
        }
        const uint64_t levels = (sample->high ^ self->link->inverted) & ~sample->unknown;
        if (levels & ~self->levels & 1) {
            self->rise_ps = sample->time_ps;
            self->strobe = 0;
        }
        self->levels = levels;
    }
    return true;
}

void read_words(survey *look, const bundle *link, word_taker *take, void *user)
{
    word_reader self = {link, take, user, .strobe = LVDS_SLOTS, .levels = 1};
    for (int strobe = 0; strobe < LVDS_SLOTS; strobe++) {
        self.offsets[strobe] = strobe_offset((int64_t)link->clock->period_ps, strobe);
    }
    const probe *bits[1 + MOST_WIRES] = {link->clock};
    for (size_t i = 0; i < link->count; i++) {
        bits[1 + i] = link->wires[i];
    }
    survey_scan(look, bits, 1 + link->count, take_samples, &self);
}

enum { ORDERS = 6, MAPPINGS = 2, GUESSES = ORDERS * MAPPINGS, PLACES = 3 };
enum { ENOUGH_TELLING = 12000, ENOUGH_CHANGES = 200000, MOST_WORDS = 2600000, COLUMN_STEP = 32 };

/* Of the lanes 0, 1 and 3. The first two leave lane 3 alone. */
static const int orders[ORDERS][PLACES] = {{0, 1, 3}, {1, 0, 3}, {3, 1, 0},
                                           {0, 3, 1}, {1, 3, 0}, {3, 0, 1}};
static const int places[PLACES] = {0, 1, 3};

/* A byte for each lane, with slot 0 in bit 6. */
typedef uint64_t lane_bytes;

typedef struct {
    const lane_plan *plan;
    lvds_mapping mappings[MAPPINGS];
    uint32_t colours[MAPPINGS][LVDS_LANES][1 << LVDS_SLOTS];
    uint32_t before[LVDS_SLOTS];
    lane_bytes pixels[2], above[256];
    int x, rows;
    uint64_t roughness[GUESSES];    /* over the steps on which the guesses differ */
    uint64_t across[GUESSES][2];    /* between clocks: with the links in order, and swapped */
    size_t telling, changes, words; /* how far it has come */
    lane_bytes ever;
    uint64_t shades; /* a bit for each hash of a colour that a telling step led to */
    size_t lone_des; /* words with DE on the first link alone */
} smoothness;

static lane_bytes bytes_of(const lane_plan *plan, int link, const uint32_t *slots)
{
    lane_bytes bytes = 0;
    for (int lane = 0; lane < plan->lanes; lane++) {
        for (int slot = 0; slot < LVDS_SLOTS; slot++) {
            bytes |= (lane_bytes)(slots[slot] >> plan->wire[link][lane] & 1)
                     << (8 * lane + LVDS_SLOTS - 1 - slot);
        }
    }
    return bytes;
}

static uint32_t decode(const smoothness *self, int which, lane_bytes bytes)
{
    const int mapping = which % MAPPINGS;
    uint32_t colour = self->colours[mapping][LVDS_SYNC_LANE][bytes >> 16 & 127] |
                      self->colours[mapping][LVDS_LANES - 1][bytes >> 32 & 127];
    for (int i = 0; i < PLACES; i++) {
        colour |= self->colours[mapping][places[i]][bytes >> 8 * orders[which / MAPPINGS][i] & 127];
    }
    return colour;
}

/* In bits, so that a few sharp edges do not outweigh a ramp. */
static unsigned step_between(const smoothness *self, int which, lane_bytes a, lane_bytes b)
{
    const uint32_t from = decode(self, which, a);
    const uint32_t to = decode(self, which, b);
    unsigned bits = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        const int step = abs((int)(from >> shift & 255) - (int)(to >> shift & 255));
        bits += step ? 32U - (unsigned)__builtin_clz((unsigned)step) : 0;
    }
    return bits;
}

static void weigh_step(smoothness *self, lane_bytes a, lane_bytes b)
{
    unsigned steps[GUESSES];
    bool telling = false;
    for (int i = 0; a != b && i < GUESSES; i++) {
        steps[i] = step_between(self, i, a, b);
        telling = telling || steps[i] != steps[0];
    }
    for (int i = 0; telling && i < GUESSES; i++) {
        self->roughness[i] += steps[i];
    }
    self->telling += telling && steps[0] != steps[1];
    self->shades |= (uint64_t)telling << (b * UINT64_C(0x9E3779B97F4A7C15) >> 58);
    self->changes += a != b;
}

static bool weigh_word(void *user, const uint32_t slots[LVDS_SLOTS])
{
    smoothness *self = user;
    const lane_plan *plan = self->plan;
    const lane_bytes syncs = (lane_bytes)0x70 << 8 * LVDS_SYNC_LANE;
    if (!(slots[0] >> plan->wire[0][LVDS_SYNC_LANE] & 1)) {
        self->rows += self->x > 0;
        self->x = 0;
        return ++self->words < MOST_WORDS;
    }
    self->lone_des += !(slots[0] >> plan->wire[plan->links - 1][LVDS_SYNC_LANE] & 1);
    if (self->x == 0 || memcmp(slots, self->before, sizeof self->before) != 0) {
        const lane_bytes now[2] = {bytes_of(plan, 0, slots) & ~syncs,
                                   bytes_of(plan, plan->links - 1, slots) & ~syncs};
        if (self->x > 0) {
            weigh_step(self, self->pixels[0], now[0]);
        }
        for (int i = 0; self->x > 0 && plan->links == 2 && i < GUESSES; i++) {
            self->across[i][0] += step_between(self, i, self->pixels[1], now[0]);
            self->across[i][1] += step_between(self, i, self->pixels[0], now[1]);
        }
        memcpy(self->pixels, now, sizeof now);
        memcpy(self->before, slots, sizeof self->before);
        self->ever |= now[0];
    }
    if (self->x % COLUMN_STEP == 0 && self->x / COLUMN_STEP < (int)COUNT_OF(self->above)) {
        lane_bytes *above = &self->above[self->x / COLUMN_STEP];
        weigh_step(self, self->rows ? *above : self->pixels[0], self->pixels[0]);
        *above = self->pixels[0];
    }
    self->x++;
    const bool top_lane_seen = plan->lanes < 4 || self->ever >> 24 & 0x3F;
    return ++self->words < MOST_WORDS && self->changes < ENOUGH_CHANGES &&
           (self->telling < ENOUGH_TELLING || !top_lane_seen);
}

static void fill_colours(smoothness *self)
{
    for (int mapping = 0; mapping < MAPPINGS; mapping++) {
        for (int lane = 0; lane < self->plan->lanes; lane++) {
            for (int i = 0; i < LVDS_SLOTS << LVDS_SLOTS; i++) {
                const int slot = i % LVDS_SLOTS;
                const int byte = i / LVDS_SLOTS;
                self->colours[mapping][lane][byte] |=
                    byte >> (LVDS_SLOTS - 1 - slot) & 1
                        ? mapping_slot(self->mappings[mapping], lane, slot) & WORD_RGB
                        : 0;
            }
        }
    }
}

/* A few flat colours are as likely to lie closer together under a wrong guess. */
static bool is_shaded(const smoothness *self)
{
    enum { FEWEST_SHADES = 12 };
    return count_bits(self->shades) >= FEWEST_SHADES;
}

/* Another mapping must be clearly smoother than the usual one, and another order far smoother. */
static int choose_guess(const smoothness *self, int guesses)
{
    enum { FEWEST_BITS = 200 };
    const uint64_t *roughness = self->roughness;
    const int in_order = roughness[1] * 10 < roughness[0] * 9;
    int best = in_order;
    for (int i = MAPPINGS; i < guesses; i++) {
        if (roughness[i] < roughness[best] && roughness[i] * 10 < roughness[in_order] * 6 &&
            roughness[in_order] > 10 * (uint64_t)FEWEST_BITS) {
            best = i;
        }
    }
    return best;
}

void settle_lanes(survey *look, const bundle *link, lane_plan *plan)
{
    smoothness *self = survey_alloc(look, 1, sizeof *self);
    if (!self) {
        return;
    }
    self->plan = plan;
    self->mappings[0] = plan->mapping;
    self->mappings[1] = plan->lanes == 3   ? MAPPING_JEIDA_18
                        : plan->lanes == 4 ? MAPPING_JEIDA_24
                                           : MAPPING_JEIDA_30;
    fill_colours(self);
    read_words(look, link, weigh_word, self);
    /* Rows with nothing in them, as an inverted DE gives, say nothing of a lane that moves. */
    const bool top_lane_idle =
        plan->lanes == 4 && !(self->ever >> 24 & 0x3F) &&
        (self->changes > (size_t)self->rows || link->wires[plan->wire[0][3]]->edge_count < 2);
    const bool six_bits = plan->lanes == 3 || top_lane_idle;
    const int best = is_shaded(self) ? choose_guess(self, six_bits ? 2 * MAPPINGS : GUESSES) : 0;
    const lane_plan named = *plan;
    /* A link that is a clock late looks swapped too, but its DE is late with it. */
    const bool swapped = 2 * self->lone_des <= (size_t)self->rows &&
                         self->across[best][1] * 10 < self->across[best][0] * 8;
    for (int side = 0; side < plan->links; side++) {
        const int *from = named.wire[side != swapped];
        memcpy(plan->wire[side], from, sizeof plan->wire[side]);
        for (int i = 0; i < PLACES; i++) {
            plan->wire[side][places[i]] = from[orders[best / MAPPINGS][i]];
        }
    }
    plan->mapping = six_bits ? MAPPING_JEIDA_18 : self->mappings[best % MAPPINGS];
    const uint64_t chosen = self->roughness[best];
    const uint64_t other = self->roughness[best ^ 1];
    if (best >= MAPPINGS || swapped) {
        plan->doubt =
            "the picture is far smoother with the lanes in another order than their names have";
    } else if (six_bits && plan->lanes == 4) {
        plan->doubt = "the fourth lane is idle, so the colours are taken as 6 bits; a dark picture "
                      "would need: --set mapping=vesa-24";
    } else if (!six_bits &&
               (is_shaded(self) ? self->telling && chosen * 10 >= other * 9 : chosen != other)) {
        plan->doubt =
            plan->lanes == 4
                ? "the picture does not tell the mapping; about as good is: --set mapping=jeida-24"
                : "the picture does not tell the mapping; about as good is: --set mapping=jeida-30";
    }
    plan->lanes = six_bits ? 3 : plan->lanes;
}
