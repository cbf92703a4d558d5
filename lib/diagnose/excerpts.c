#include "diagnose/excerpts.h"

#include <stdlib.h>

/* A word holds the step in time, and above it the bits that changed. Where those do not fit, it is
 * ESCAPE and the whole sample follows. */
enum { STEP_BITS = 16, ESCAPE = (1 << STEP_BITS) - 1, MOST_WORDS = 4 };

static void pack(excerpts *kept, packed_excerpt *part, const panelsim_sample *samples, size_t count)
{
    const int shift = kept->busy_bit;
    const uint64_t outside = ~(UINT64_MAX >> STEP_BITS << shift);
    panelsim_sample before = part->newest;
    uint64_t *out = part->words + part->word_count;
    uint64_t ever_changed = 0;
    for (const panelsim_sample *now = samples; now < samples + count; before = *now++) {
        const uint64_t step = (uint64_t)now->time_ps - (uint64_t)before.time_ps;
        const uint64_t changed = now->high ^ before.high;
        if (step < ESCAPE && !(changed & outside) && now->unknown == before.unknown &&
            out > part->words) {
            *out++ = changed >> shift << STEP_BITS | step;
            ever_changed |= changed & ~now->unknown;
        } else {
            ever_changed |= out > part->words ? changed & ~now->unknown & ~before.unknown : 0;
            *out++ = ESCAPE;
            *out++ = (uint64_t)now->time_ps;
            *out++ = now->high;
            *out++ = now->unknown;
            kept->ever_known |= ~now->unknown;
        }
    }
    kept->ever_changed |= ever_changed;
    part->newest = before;
    part->word_count = (size_t)(out - part->words);
    part->count += count;
}

size_t excerpts_unpack(const excerpts *kept, size_t index, panelsim_sample *samples)
{
    const packed_excerpt *part = &kept->parts[index];
    const uint64_t *in = part->words;
    panelsim_sample now = {0};
    for (size_t i = 0; i < part->count; i++) {
        if (*in == ESCAPE) {
            now = (panelsim_sample){(int64_t)in[1], in[2], in[3]};
            in += MOST_WORDS;
        } else {
            now.time_ps += (int64_t)(*in & ESCAPE);
            now.high ^= *in++ >> STEP_BITS << kept->busy_bit;
        }
        samples[i] = now;
    }
    return part->count;
}

/* Keeps every other excerpt, and so frees half of them for the trace to come. */
static void thin_out(excerpts *kept)
{
    for (size_t i = 1; i < EXCERPT_COUNT / 2; i++) {
        const packed_excerpt dropped = kept->parts[i];
        kept->parts[i] = kept->parts[2 * i];
        kept->parts[2 * i] = dropped;
    }
    for (size_t i = EXCERPT_COUNT / 2; i < EXCERPT_COUNT; i++) {
        kept->parts[i].count = kept->parts[i].word_count = 0;
    }
    kept->spacing *= 2;
}

bool excerpts_take(excerpts *kept, const panelsim_sample *samples, size_t count)
{
    while (count > 0) {
        if (kept->seen == EXCERPT_COUNT * kept->spacing) {
            thin_out(kept);
        }
        packed_excerpt *part = &kept->parts[kept->seen / kept->spacing];
        const uint64_t into = kept->seen % kept->spacing;
        const bool keeping = into < kept->length;
        const uint64_t left = (keeping ? kept->length : kept->spacing) - into;
        const size_t step = left < count ? (size_t)left : count;
        if (keeping) {
            part->words =
                part->words ? part->words : malloc(kept->length * MOST_WORDS * sizeof *part->words);
            if (!part->words) {
                return false;
            }
            pack(kept, part, samples, step);
        }
        kept->seen += step;
        samples += step;
        count -= step;
    }
    return true;
}

void excerpts_release(excerpts *kept)
{
    for (size_t i = 0; i < EXCERPT_COUNT; i++) {
        free(kept->parts[i].words);
    }
}
