#include "bare_deserialiser.h"

enum { SLOTS = 7, SLOTS_BEFORE_WORD = 2, DE = 1 << 22 };

/* Byte n of a word is lane n, with slot 0 in bit 6. */
static void store_pixel(uint32_t word, uint8_t *rgb)
{
    rgb[0] = (uint8_t)((word & 0x3F) | (word >> 24 & 3) << 6);
    rgb[1] = (uint8_t)((word >> 6 & 1) | (word >> 8 & 0x1F) << 1 | (word >> 26 & 3) << 6);
    rgb[2] = (uint8_t)((word >> 13 & 3) | (word >> 16 & 0xF) << 2 | (word >> 28 & 3) << 6);
}

size_t bare_deserialise(const panelsim_sample *samples, size_t count, int clock_bit, int lane_bit,
                        uint8_t *rgb, size_t room)
{
    const panelsim_sample *rise = NULL;
    uint32_t word = 0;
    size_t pixels = 0;
    for (size_t i = 1; i < count; i++) {
        if (!((samples[i].high & ~samples[i - 1].high) >> clock_bit & 1)) {
            continue;
        }
        const panelsim_sample *at = rise;
        for (int slot = 0; rise && slot < SLOTS; slot++) {
            const int64_t period = samples[i].time_ps - rise->time_ps;
            const int64_t strobe = rise->time_ps + period * (2 * slot + 1) / (2 * SLOTS);
            while (at[1].time_ps < strobe) {
                at++;
            }
            /* The product spreads the four lanes over the four bytes. */
            const uint32_t lanes = (uint32_t)(at->high >> lane_bit & 15) * 0x204081 & 0x01010101;
            word = (word << 1 & 0x7E7E7E7E) | lanes;
            if (slot == SLOTS_BEFORE_WORD - 1 && word & DE && pixels < room) {
                store_pixel(word, rgb + 3 * pixels++);
            }
        }
        rise = &samples[i];
    }
    return pixels;
}
