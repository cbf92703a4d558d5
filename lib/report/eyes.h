/* Folds the edges of a serial link's lanes onto one bit, for its eye diagrams. Each step is a plain
 * loop over a batch of samples, which the compiler can turn into vector instructions. */
#ifndef REPORT_EYES_H
#define REPORT_EYES_H

#include <panelsim/types.h>

enum { EYE_BINS = 100, LINK_LANES = 5, LANE_SETS = 1 << LINK_LANES };
enum { EYE_BATCH = 512, CYCLE_SAMPLES = 2048, EYE_STEP = 8 };
enum { EYE_ROOM = CYCLE_SAMPLES + EYE_BATCH + EYE_STEP };

/* Where one lane's edges lie, from half a bit before their bit boundary to half a bit after. */
typedef struct {
    uint64_t bins[EYE_BINS];
    double earliest, latest; /* in bit times */
    int bit, link;
} lane_eye;

/* A rise of the clock. The changes in its own sample belong to the next cycle. */
typedef struct {
    int64_t period_ps; /* of the cycle that it ends; 0 keeps that cycle out of the eyes */
    size_t sample;
} cycle_end;

typedef struct {
    const panelsim_sample *samples;
    const uint64_t *changes; /* the bits that change in each */
    size_t count;            /* at most EYE_BATCH */
    const cycle_end *ends;
    size_t end_count;
} eye_batch;

/* A phase is 2^32 to a bit, and 0 on the bit's boundary. */
typedef struct {
    int first_lane, bits_per_clock;
    uint32_t lanes; /* those that are driven */
    bool use_avx2;
    /* The samples since the last rise: the low half of their times, and the lanes that changed. */
    size_t waiting;
    uint32_t times[EYE_ROOM], sets[EYE_ROOM];
    /* Lanes that change together are counted once, and sorted out at the end. */
    uint64_t bins[LANE_SETS * EYE_BINS];
    int32_t earliest[LINK_LANES], latest[LINK_LANES];
} link_eyes;

/* Takes a zeroed one, whose `lanes` may be set later. */
void link_eyes_start(link_eyes *link, int first_lane, int bits_per_clock);
void link_eyes_add(link_eyes *link, const eye_batch *batch);
/* Fills in the eye of the lane at `eye->bit`. */
void link_eyes_read(const link_eyes *link, lane_eye *eye);

#endif
