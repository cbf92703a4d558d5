/* The stage for `~`. X and Z stay as they are. */
#include "core/arena.h"
#include "replay/stage.h"

#include <stdlib.h>

typedef struct {
    stage base;
    uint64_t inverted;
    panelsim_sample *samples;
    size_t capacity;
} inverter;

static int push(stage *self, const panelsim_batch *batch, panelsim_error *error)
{
    inverter *state = (inverter *)self;
    if (!array_reserve(&state->samples, &state->capacity, batch->sample_count,
                       sizeof *state->samples)) {
        return error_no_memory(error);
    }
    for (size_t i = 0; i < batch->sample_count; i++) {
        panelsim_sample sample = batch->samples[i];
        sample.high ^= state->inverted & ~sample.unknown;
        state->samples[i] = sample;
    }
    panelsim_batch changed = *batch;
    changed.samples = state->samples;
    return self->next->push(self->next, &changed, error);
}

static void release(stage *self)
{
    free(((inverter *)self)->samples);
}

int add_inverter(stage **chain, const wiring *plan, panelsim_error *error)
{
    uint64_t inverted = 0;
    for (int bit = 0; bit < PANEL_BITS; bit++) {
        if (plan->wires[bit].kind == WIRE_SIGNAL && plan->wires[bit].inverted) {
            inverted |= bit_mask(bit, 1);
        }
    }
    if (!inverted) {
        return 0;
    }
    inverter *state = malloc(sizeof *state);
    if (!state) {
        return error_no_memory(error);
    }
    *state = (inverter){{push, NULL, release, *chain}, .inverted = inverted};
    *chain = &state->base;
    return 0;
}
