/* The least that turns LVDS samples into pixels: no rule, no X or Z, no sync, VESA's mapping. */
#ifndef BENCH_BARE_DESERIALISER_H
#define BENCH_BARE_DESERIALISER_H

#include <panelsim/types.h>

/* The four lanes are the bits from `lane_bit` up. Stores the pixels that have DE, `room` of them
 * at most, and returns how many. */
size_t bare_deserialise(const panelsim_sample *samples, size_t count, int clock_bit, int lane_bit,
                        uint8_t *rgb, size_t room);

#endif
