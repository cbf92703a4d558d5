/* LP is a short pulse in each line, FLM is high at one LP of a frame, and a clock stores 1, 2, 4 or
 * 8 pixels at a time between them. Parallel RGB has much the same shape, but three colours. */
#include "interfaces/stn/diagnose_search.h"

#include <math.h>

#define LATCH_WORDS "lp cl load *latch cpl"
#define FRAME_WORDS "flm yd *frame frm s"

enum { MOST_DATA = 16, NARROWEST = 64 };

typedef struct {
    const probe *latch, *frame, *clock, *data[MOST_DATA];
    size_t bits;
    double line_ps;
} stn_pins;

static const probe *find_frame(const survey *look, const stn_pins *pins)
{
    FOR_EACH_PROBE (bit, look) {
        const pulse frame = bit->edge_count < 512 && probe_kinship(bit, pins->latch)
                                ? frame_pulse(bit, pins->line_ps)
                                : (pulse){0};
        if (frame.level && frame.width_ps > 0 && frame.width_ps < 1.9 * pins->line_ps &&
            (bit->signal->width + pins->latch->signal->width == 2 ||
             bit->signal == pins->latch->signal)) {
            return bit;
        }
    }
    return NULL;
}

/* The slowest, since a bench has a faster clock of its own. Data that toggles at each clock is
 * regular too, so a name or a faster clock that pauses comes first. */
static const probe *find_clock(const survey *look, const stn_pins *pins)
{
    const probe *best = NULL;
    int best_merit = -1;
    FOR_EACH_PROBE (bit, look) {
        if (!bit->regular || bit->edge_count < 64 || bit->period_ps > pins->line_ps / 4 ||
            !probe_kinship(bit, pins->latch) ||
            (bit->signal->width > 1 && bit->signal != pins->latch->signal)) {
            continue;
        }
        const bool named = probe_is_called(bit, "*clk *clock");
        const int merit = 4 * probe_is_called(bit, "cp cl xck xscl scp") +
                          (named ? probe_kinship(bit, pins->latch) - 1 : 0);
        if (!best || merit > best_merit ||
            (merit == best_merit && (bit->period_ps > best->period_ps) == named)) {
            best = bit;
            best_merit = merit;
        }
    }
    return best;
}

static void find_data(const survey *look, stn_pins *pins)
{
    FOR_EACH_PROBE (member, look) {
        if (!probe_kinship(member, pins->latch) || is_counter(member) ||
            !(probe_is_called(member, "d db ud *dat") || compare_stems(member, pins->latch) == 0)) {
            continue;
        }
        const probe *bus[MOST_DATA];
        const size_t count = list_bus(look, member, bus, MOST_DATA);
        const bool mixed = compare_stems(member, pins->latch) == 0;
        size_t bits = 0;
        for (size_t i = 0; i < count; i++) {
            /* Among an analyser's channels, M is slower than a line and a spare one is idle. */
            const bool slow =
                mixed && (bus[i]->edge_count < 3 ||
                          (bus[i]->regular && bus[i]->period_ps > 1.9 * pins->line_ps));
            if (bus[i] != pins->latch && bus[i] != pins->frame && bus[i] != pins->clock && !slow) {
                pins->data[bits++] = bus[i];
            }
        }
        if (bits && bits <= 8 && count_bits(bits) == 1) {
            pins->bits = bits;
            return;
        }
    }
}

/* Video with an HS often has strobes such as `new_frame` and some `data` inside. */
static bool is_beside_video(const survey *look, const stn_pins *pins)
{
    if (probe_is_called(pins->latch, "lp cl cpl") || probe_is_called(pins->frame, "flm yd")) {
        return false;
    }
    FOR_EACH_PROBE (bit, look) {
        if (probe_is_called(bit, "hs *sync") && line_pulse(bit).width_ps > 0) {
            return true;
        }
    }
    return false;
}

void recognise_stn(survey *look)
{
    FOR_EACH_PROBE (bit, look) {
        const pulse line = line_pulse(bit);
        stn_pins pins = {bit, .line_ps = line.period_ps};
        if (!line.level || line.width_ps <= 0 || line.has_gaps ||
            !(pins.frame = find_frame(look, &pins)) ||
            (!(pins.clock = find_clock(look, &pins)) && look->row_ps == 0)) {
            continue;
        }
        find_data(look, &pins);
        const bool named =
            probe_is_called(pins.latch, LATCH_WORDS) || probe_is_called(pins.frame, FRAME_WORDS);
        /* The bits of any counter pulse like these, so with no name it takes a panel's width. */
        const bool narrow =
            pins.clock && (double)pins.bits * pins.line_ps < NARROWEST * pins.clock->period_ps;
        if (!pins.bits || (!named && (narrow || probe_is_called(bit, "*last")))) {
            continue;
        }
        reading *found = survey_offer(look, "generic-stn", "a passive-matrix STN panel");
        reading_set(found, "data_bits", "%zu", pins.bits);
        if (pins.clock) {
            reading_map(found, "CLK", &pins.clock, 1);
        }
        reading_map(found, "LP", &pins.latch, 1);
        reading_map(found, "FLM", &pins.frame, 1);
        reading_map(found, "D", pins.data, pins.bits);
        if (compare_stems(pins.data[0], bit) == 0) {
            reading_doubt(
                found,
                "no name tells the data bits; the last channel is taken as the leftmost pixel");
        }
        found->score = (is_beside_video(look, &pins) ? 60
                        : named                      ? SCORE_SURE + 10
                                                     : 77) -
                       3 * (bit->depth < 4 ? bit->depth : 4);
        return;
    }
}
