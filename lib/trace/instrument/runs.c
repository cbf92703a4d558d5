#include "trace/instrument/runs.h"

#include "core/bytes.h"

void runs_watch(run_finder *finder, size_t bit)
{
    for (size_t sample = 0; sample < 8; sample++) {
        finder->watched[sample * finder->sample_bytes + bit / 8] |= (uint8_t)(1U << bit % 8);
    }
}

/* Inlined for the common sizes, where the divisions become shifts. */
static inline size_t find_changes(const uint8_t *watched, const uint8_t *samples, size_t count,
                                  size_t sample_bytes, uint32_t *changed)
{
    const uint64_t low_bits = 0x7F7F7F7F7F7F7F7F;
    const uint8_t *before = samples - sample_bytes;
    size_t found = 0;
    size_t unlisted = 0;
    for (size_t at = 0, phase = 0; at < count * sample_bytes; at += 8) {
        uint64_t moved =
            (load_word(samples + at) ^ load_word(before + at)) & load_word(watched + phase);
        phase = phase + 8 == 8 * sample_bytes ? 0 : phase + 8;
        if (!moved) {
            continue;
        }
        /* Leaves the top bit of each byte that is not 0. */
        moved = (((moved & low_bits) + low_bits) | moved) & ~low_bits;
        for (; moved; moved &= moved - 1) {
            const size_t sample = (at + (size_t)__builtin_ctzll(moved) / 8) / sample_bytes;
            if (sample >= unlisted && sample < count) {
                changed[found++] = (uint32_t)sample;
                unlisted = sample + 1;
            }
        }
    }
    return found;
}

size_t runs_find_changes(const run_finder *finder, const uint8_t *samples, size_t count,
                         uint32_t *changed)
{
    switch (finder->sample_bytes) {
    case 1:
        return find_changes(finder->watched, samples, count, 1, changed);
    case 2:
        return find_changes(finder->watched, samples, count, 2, changed);
    default:
        return find_changes(finder->watched, samples, count, finder->sample_bytes, changed);
    }
}
