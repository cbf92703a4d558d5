#include "diagnose/excerpts.h"

#include <stdlib.h>
#include <string.h>

/* Keeps every other excerpt, and so frees half of them for the trace to come. */
static void thin_out(excerpts *kept)
{
    for (size_t i = 1; i < EXCERPT_COUNT / 2; i++) {
        const excerpt dropped = kept->parts[i];
        kept->parts[i] = kept->parts[2 * i];
        kept->parts[2 * i] = dropped;
    }
    for (size_t i = EXCERPT_COUNT / 2; i < EXCERPT_COUNT; i++) {
        kept->parts[i].count = 0;
    }
    kept->spacing *= 2;
}

bool excerpts_take(excerpts *kept, const panelsim_sample *samples, size_t count)
{
    while (count > 0) {
        if (kept->seen == EXCERPT_COUNT * kept->spacing) {
            thin_out(kept);
        }
        excerpt *part = &kept->parts[kept->seen / kept->spacing];
        const uint64_t into = kept->seen % kept->spacing;
        const bool keeping = into < kept->length;
        const uint64_t left = (keeping ? kept->length : kept->spacing) - into;
        const size_t step = left < count ? (size_t)left : count;
        if (keeping) {
            part->samples = part->samples ? part->samples : malloc(kept->length * sizeof *samples);
            if (!part->samples) {
                return false;
            }
            memcpy(part->samples + into, samples, step * sizeof *samples);
            part->count += step;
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
        free(kept->parts[i].samples);
    }
}
