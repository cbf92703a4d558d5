#include "trace/fst/weave.h"

#include "core/bytes.h"

#include <math.h>
#include <stdlib.h>

bool weave_start(fst_weave *weave, fst_layout *layout, const tick_unit *tick)
{
    weave->layout = layout;
    weave->tick = *tick;
    weave->levels = (pin_levels){weave->routes.mask, weave->routes.mask};
    for (size_t i = 0; i < weave->routes.count; i++) {
        fst_strand *strand = &weave->strands[i];
        strand->way = &weave->routes.routes[i];
        strand->levels = (pin_levels){strand->way->mask, strand->way->mask};
        if (strand->way->analog_bits) {
            strand->reals = malloc(STRETCH_TIMES * sizeof *strand->reals);
            if (!strand->reals) {
                return fst_no_memory(&layout->input);
            }
        }
    }
    return true;
}

static pin_levels route_packed(const route *way, const fst_value *value)
{
    if (value->length <= 64) {
        /* The stream's slack makes the load safe. */
        return (pin_levels){route_number(way, load_big_word(value->bytes) >> (64 - value->length)),
                            0};
    }
    pin_levels levels = {0};
    for (size_t i = 0; i < way->piece_count; i++) {
        const route_piece *piece = &way->pieces[i];
        for (int bit = 0; bit < piece->width; bit++) {
            const size_t index = value->length - 1 - (size_t)(piece->offset + bit);
            levels.high |= (uint64_t)packed_bit(value, index) << (piece->bit + bit);
        }
    }
    return levels;
}

static void mark_levels(fst_weave *weave, pin_levels *before, pin_levels levels, size_t at)
{
    weave->flips[at].high ^= before->high ^ levels.high;
    weave->flips[at].unknown ^= before->unknown ^ levels.unknown;
    weave->touched[at] = true;
    *before = levels;
}

static void mark_value(fst_weave *weave, fst_strand *strand, const fst_value *value, size_t at)
{
    if (value->form == VALUE_REAL) {
        strand->reals[at] = value->real;
    } else if (value->form == VALUE_PACKED) {
        mark_levels(weave, &strand->levels, route_packed(strand->way, value), at);
    } else {
        mark_levels(weave, &strand->levels,
                    route_characters(strand->way, (const char *)value->bytes, value->length), at);
    }
}

/* A short cut through the commonest chain: one bit, 0 or 1, with a byte for each change. */
static void mark_toggles(fst_weave *weave, fst_strand *strand, size_t count)
{
    fst_chain *chain = &strand->chain;
    fst_stream *data = chain->section.data;
    const uint64_t mask = strand->way->mask;
    const uint8_t *next = data->at;
    const uint8_t *end = data->end;
    uint64_t head = chain->head;
    uint64_t high = strand->levels.high;
    size_t at = (size_t)(chain->position - weave->position);
    if (head & 1 || strand->levels.unknown) {
        return;
    }
    for (; next < end && !(*next & 0x81) && at + (*next >> 2) < count; at += head >> 2) {
        const uint64_t level = mask & -(head >> 1 & 1);
        weave->flips[at].high ^= high ^ level;
        weave->touched[at] = true;
        high = level;
        head = *next++;
    }
    data->at = next;
    chain->head = head;
    chain->position = weave->position + at;
    strand->levels.high = high;
}

/* The same for a bus of up to 64 bits whose taps are one run of them. */
static void mark_numbers(fst_weave *weave, fst_strand *strand, size_t count)
{
    fst_chain *chain = &strand->chain;
    fst_stream *data = chain->section.data;
    if (chain->head & 1 || strand->levels.unknown || strand->way->piece_count != 1) {
        return;
    }
    const route_piece piece = strand->way->pieces[0];
    const unsigned shift = 64 - chain->shape + (unsigned)piece.offset;
    const size_t size = (chain->shape + 7) / 8;
    const uint8_t *next = data->at;
    const uint8_t *end = data->end;
    uint64_t high = strand->levels.high;
    size_t at = (size_t)(chain->position - weave->position);
    while ((size_t)(end - next) > size && !(next[size] & 0x81) && at + (next[size] >> 1) < count) {
        const uint64_t level = load_big_word(next) >> shift << piece.bit & piece.mask;
        weave->flips[at].high ^= high ^ level;
        weave->touched[at] = true;
        high = level;
        at += next[size] >> 1;
        next += size + 1;
    }
    data->at = next;
    chain->position = weave->position + at;
    strand->levels.high = high;
}

static void mark_chain(fst_weave *weave, fst_strand *strand, size_t count)
{
    fst_chain *chain = &strand->chain;
    while (chain->position < weave->position + count) {
        if (chain->shape == 1) {
            mark_toggles(weave, strand, count);
        } else if (chain->shape != SHAPE_REAL && chain->shape <= 64) {
            mark_numbers(weave, strand, count);
        }
        fst_value value;
        if (!chain_value(chain, weave->layout, &value)) {
            return;
        }
        mark_value(weave, strand, &value, (size_t)(chain->position - weave->position));
        chain_step(chain);
    }
}

static void clear_marks(fst_weave *weave, size_t count)
{
    memset(weave->flips, 0, count * sizeof *weave->flips);
    memset(weave->touched, 0, count * sizeof *weave->touched);
    for (size_t i = 0; i < weave->routes.count; i++) {
        for (size_t at = 0; weave->strands[i].reals && at < count; at++) {
            weave->strands[i].reals[at] = NAN;
        }
    }
}

/* Takes the first and the last of some rising times. */
static bool check_times(fst_weave *weave, uint64_t first_ticks, uint64_t last_ticks)
{
    fst_input *input = &weave->layout->input;
    if (first_ticks < weave->last_ticks) {
        return fst_damaged(input, weave->block.extent.start, "time runs backwards");
    }
    if (last_ticks > weave->tick.max_ticks) {
        return fst_out_of_range(input, &weave->tick);
    }
    weave->last_ticks = last_ticks;
    return true;
}

static bool gather_volts(fst_weave *weave, fst_stretch *stretch, size_t count)
{
    const fst_strand *analog[MAX_ROUTES];
    size_t analog_count = 0;
    for (size_t i = 0; i < weave->routes.count; i++) {
        analog[analog_count] = &weave->strands[i];
        analog_count += weave->strands[i].reals != NULL;
    }
    for (size_t at = 0; analog_count && at < count; at++) {
        for (size_t i = 0; i < analog_count; i++) {
            const int64_t time_ps = ticks_to_ps(&weave->tick, weave->ticks[at]);
            if (!route_volts(analog[i]->way, time_ps, analog[i]->reals[at], &stretch->volts)) {
                return fst_no_memory(&weave->layout->input);
            }
        }
    }
    return true;
}

/* A time at which no tapped net was written gives no sample. */
static bool add_up(fst_weave *weave, fst_stretch *stretch, size_t count)
{
    if (weave->layout->input.status ||
        !check_times(weave, weave->ticks[0], weave->ticks[count - 1]) ||
        !gather_volts(weave, stretch, count)) {
        return false;
    }
    const tick_unit tick = weave->tick;
    pin_levels levels = weave->levels;
    panelsim_sample *out = stretch->samples;
    for (size_t at = 0; at < count; at++) {
        levels.high ^= weave->flips[at].high;
        levels.unknown ^= weave->flips[at].unknown;
        *out = (panelsim_sample){ticks_to_ps(&tick, weave->ticks[at]), levels.high, levels.unknown};
        out += weave->touched[at];
    }
    weave->levels = levels;
    stretch->sample_count = (size_t)(out - stretch->samples);
    return true;
}

static bool weave_frame(fst_weave *weave, fst_stretch *stretch)
{
    clear_marks(weave, 1);
    for (size_t handle = 0; handle < weave->block.frame_handles; handle++) {
        fst_value value;
        const bool given = block_frame_value(&weave->block, weave->layout, handle, &value);
        for (size_t i = 0; given && i < weave->routes.count; i++) {
            if (weave->strands[i].way->signal->net == handle) {
                mark_value(weave, &weave->strands[i], &value, 0);
            }
        }
    }
    weave->ticks[0] = weave->block.begin_ticks;
    return add_up(weave, stretch, 1);
}

static bool weave_changes(fst_weave *weave, fst_stretch *stretch)
{
    const uint64_t left = weave->block.time_count - weave->position;
    const size_t count = left < STRETCH_TIMES ? (size_t)left : STRETCH_TIMES;
    block_read_times(&weave->block, weave->ticks, count);
    clear_marks(weave, count);
    for (size_t i = 0; i < weave->routes.count; i++) {
        mark_chain(weave, &weave->strands[i], count);
    }
    weave->position += count;
    return add_up(weave, stretch, count);
}

bool weave_next(fst_weave *weave, fst_stretch *stretch)
{
    stretch->sample_count = stretch->volts.count = 0;
    if (weave->position < weave->block.time_count) {
        return weave_changes(weave, stretch);
    }
    if (!block_next(&weave->block, weave->layout)) {
        return false;
    }
    weave->position = 0;
    for (size_t i = 0; i < weave->routes.count; i++) {
        fst_strand *strand = &weave->strands[i];
        chain_open(&strand->chain, &weave->block, weave->layout, strand->way->signal->net);
    }
    return !weave->block.frame_counts || weave_frame(weave, stretch);
}

double weave_progress(const fst_weave *weave)
{
    const fst_block *block = &weave->block;
    const double within =
        block->time_count ? (double)weave->position / (double)block->time_count : 1;
    return ((double)block->extent.start +
            within * (double)(block->extent.end - block->extent.start)) /
           (double)weave->layout->input.size;
}

void weave_release(fst_weave *weave)
{
    for (size_t i = 0; i < MAX_ROUTES; i++) {
        section_release(&weave->strands[i].chain.section);
        free(weave->strands[i].reals);
    }
    block_release(&weave->block);
}
