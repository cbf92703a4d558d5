/* quiet.h with AVX2. Each of a vector's eight numbers belongs to one change. A test gives a number
 * that is negative where it fails. */
#include "interfaces/lvds/quiet.h"

#include "core/cpu.h"

#if defined(__x86_64__)

#include <immintrin.h>

#define QUICK static inline __attribute__((always_inline)) WITH_AVX2

typedef struct {
    __m256i rise_ps;
    __m256 period, period_before, bits_per_ps;
} cycle_times;

/* What the changes of a cycle add up to. */
typedef struct {
    __m256 fails;
    __m256i flips, fifth_flips; /* the strobes that they invert; a byte for each lane */
    uint32_t lane_changes;
} cycle_sums;

QUICK __m256i load(const void *from)
{
    return _mm256_loadu_si256(from);
}

QUICK __m256 either(__m256 one, __m256 other)
{
    return _mm256_or_ps(one, other);
}

QUICK __m256i low_halves(const int64_t *times_ps)
{
    const __m256 mixed =
        _mm256_shuffle_ps((__m256)load(times_ps), (__m256)load(times_ps + 4), 0x88);
    return _mm256_permute4x64_epi64((__m256i)mixed, 0xD8);
}

/* Copies each number's lowest byte to its other three. */
QUICK __m256i fill_bytes(__m256i values)
{
    return _mm256_shuffle_epi8(values, _mm256_setr_epi32(0, 0x04040404, 0x08080808, 0x0C0C0C0C, 0,
                                                         0x04040404, 0x08080808, 0x0C0C0C0C));
}

QUICK uint64_t xor_all(__m256i values)
{
    __m128i half = _mm256_castsi256_si128(values) ^ _mm256_extracti128_si256(values, 1);
    half ^= _mm_unpackhi_epi64(half, half);
    const uint64_t two = (uint64_t)_mm_cvtsi128_si64(half);
    return (two ^ two >> 32) & UINT32_MAX;
}

QUICK __m256 look_up(const float *table, __m256i lanes)
{
    return _mm256_permutevar8x32_ps(_mm256_loadu_ps(table), lanes);
}

/* Each product is rounded only after the subtraction, so the sign is exact. */
QUICK __m256 test_eyes(const quiet_limits *quiet, int group, __m256i flipped, __m256 sevenths,
                       __m256 period)
{
    const __m256i lanes = _mm256_srli_epi32(flipped, 1 + group * GROUP_LANES);
    const position_table *earliest = &quiet->earliest[group];
    const position_table *latest = &quiet->latest[group];
    const __m256 after = _mm256_fnmadd_ps(look_up(earliest->coarse, lanes), period, sevenths);
    const __m256 before = _mm256_fmsub_ps(look_up(latest->coarse, lanes), period, sevenths);
    return either(_mm256_fnmadd_ps(look_up(earliest->fine, lanes), period, after),
                  _mm256_fmadd_ps(look_up(latest->fine, lanes), period, before));
}

QUICK __m256 test_timing(const quiet_limits *quiet, const cycle_times *cycle, __m256 offset,
                         __m256 strobe, __m256i flipped)
{
    const __m256 sevenths = _mm256_fnmadd_ps(strobe, cycle->period, offset * LVDS_SLOTS);
    const __m256 twice = sevenths + sevenths;
    const __m256 setup = cycle->period - twice;
    const __m256 hold = _mm256_blendv_ps(cycle->period, cycle->period_before, strobe - 1) + twice;
    const __m256 own_period = _mm256_blendv_ps(cycle->period, cycle->period_before, offset);
    return either(either(either(setup - quiet->least_setup, quiet->most_setup - setup),
                         either(hold - quiet->least_hold, quiet->most_hold - hold)),
                  either(test_eyes(quiet, 0, flipped, sevenths, own_period),
                         test_eyes(quiet, 1, flipped, sevenths, own_period)));
}

/* Takes the first `count` changes from `at` on, or the first eight. */
QUICK void add_changes(cycle_sums *sums, const quiet_limits *quiet, const cycle_times *cycle,
                       const cycles_ahead *ahead, size_t at, size_t count, bool has_fifth)
{
    static const int32_t masks[2 * QUIET_WIDTH] = {-1, -1, -1, -1, -1, -1, -1, -1};
    const __m256i taken = load(masks + (count < QUIET_WIDTH ? QUIET_WIDTH - count : 0));
    const __m256i flipped =
        (load(ahead->change_wires + at) ^ load(ahead->change_wires + at - 1)) & taken;
    const __m256 offset =
        _mm256_cvtepi32_ps(_mm256_sub_epi32(low_halves(ahead->change_ps + at), cycle->rise_ps));
    /* Adding 2^23 rounds a float, and leaves the whole number in its lowest bits. */
    const __m256 whole = _mm256_set1_ps(0x1p23F);
    const __m256 rounded = _mm256_max_ps(_mm256_fmadd_ps(offset, cycle->bits_per_ps, whole), whole);
    const __m256 fails = test_timing(quiet, cycle, offset, rounded - whole, flipped);
    const __m256i to_unknown = _mm256_cmpgt_epi32(flipped, _mm256_set1_epi32(LINK_WIRES));
    sums->fails = either(sums->fails, (__m256)(((__m256i)fails & taken) | to_unknown));

    const __m256i strobes_from = _mm256_set1_epi64x(0x000103070F1F3F7F);
    const __m256i seen_by = _mm256_shuffle_epi8(strobes_from, fill_bytes((__m256i)rounded));
    const __m256i lane_wires = _mm256_set1_epi32(0x10080402);
    const __m256i lanes = _mm256_cmpeq_epi8(fill_bytes(flipped) & lane_wires, lane_wires);
    sums->flips ^= lanes & seen_by;
    sums->lane_changes += (uint32_t)_mm_popcnt_u32((uint32_t)_mm256_movemask_epi8(lanes));
    if (has_fifth) {
        const __m256i fifth = _mm256_srai_epi32(_mm256_slli_epi32(flipped, 31 - LVDS_LANES), 31);
        sums->fifth_flips ^= fifth & seen_by;
        sums->lane_changes += (uint32_t)_mm_popcnt_u32((uint32_t)_mm256_movemask_ps((__m256)fifth));
    }
}

/* How many of the eight changes before `end` are at this time or later. */
QUICK size_t count_from(const int64_t *end, int64_t time_ps)
{
    const __m256i from = _mm256_set1_epi64x(time_ps);
    const __m256i earlier = _mm256_packs_epi32(_mm256_cmpgt_epi64(from, load(end - 8)),
                                               _mm256_cmpgt_epi64(from, load(end - 4)));
    return QUIET_WIDTH - (size_t)_mm_popcnt_u32((uint32_t)_mm256_movemask_ps((__m256)earlier));
}

QUICK bool fits(const quiet_limits *quiet, int64_t period)
{
    return period >= quiet->least_period && period >> TIMING_FIELD_BITS == 0;
}

QUICK quiet_cycle *strobe_cycles(const quiet_limits *quiet, cycles_ahead ahead,
                                 quiet_cycle *restrict cycles, bool has_fifth)
{
    cycle_times cycle = {.period = _mm256_set1_ps((float)ahead.period_before)};
    size_t first = ahead.first;
    /* The clock is taken to fall and rise in turn; the caller finds out if it does not. */
    for (size_t i = 0; i < (size_t)(ahead.clock_end - ahead.clock); i += 2) {
        const clock_change rise = ahead.clock[i];
        const int64_t end_ps = ahead.samples[rise.sample].time_ps;
        const int64_t period = end_ps - ahead.rise_ps;
        if (!fits(quiet, period)) {
            break;
        }
        const size_t later = count_from(ahead.change_ps + rise.changes,
                                        ahead.rise_ps + strobe_offset(period, LVDS_SLOTS - 1));
        const size_t next = rise.changes - later;
        cycle.rise_ps = _mm256_set1_epi32((int32_t)ahead.rise_ps);
        cycle.period_before = cycle.period;
        cycle.period = _mm256_cvtepi32_ps(_mm256_set1_epi32((int32_t)period));
        cycle.bits_per_ps = _mm256_rcp_ps(cycle.period) * LVDS_SLOTS;
        cycle_sums sums = {0};
        for (size_t at = first; at < next; at += QUIET_WIDTH) {
            /* Keeps the compiler from copying all the limits to the stack for each cycle. */
            __asm__ volatile("" : "+r"(quiet));
            add_changes(&sums, quiet, &cycle, &ahead, at, next - at, has_fifth);
        }
        if (_mm256_movemask_ps(sums.fails) || later == QUIET_WIDTH) {
            break;
        }
        const uint64_t flips =
            xor_all(sums.flips) | (has_fifth ? (xor_all(sums.fifth_flips) & 0xFF) << 32 : 0);
        const uint64_t levels = ahead.spread[ahead.change_wires[first - 1]] * ALL_STROBES;
        *cycles++ = (quiet_cycle){end_ps, levels ^ flips, (uint32_t)next, sums.lane_changes};
        first = next;
        ahead.rise_ps = end_ps;
    }
    return cycles;
}

WITH_AVX2 static quiet_cycle *strobe(const quiet_limits *quiet, const cycles_ahead *ahead,
                                     quiet_cycle *cycles)
{
    /* An offset must fit in a float. */
    if (!fits(quiet, ahead->period_before) || ahead->change_wires[ahead->first - 1] > LINK_WIRES ||
        (ahead->first < ahead->clock_end->changes &&
         ahead->change_ps[ahead->first] < ahead->rise_ps - ahead->period_before)) {
        return cycles;
    }
    return ahead->has_fifth_lane ? strobe_cycles(quiet, *ahead, cycles, true)
                                 : strobe_cycles(quiet, *ahead, cycles, false);
}

quiet_strober *quiet_avx2(void)
{
    return cpu_may_use_avx2() ? strobe : NULL;
}

#else

quiet_strober *quiet_avx2(void)
{
    return NULL;
}

#endif
