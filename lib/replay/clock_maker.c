/* The stage for --clocked. The clock rises a quarter into each row and falls three quarters in, so
 * the panel samples every row once, on whichever edge it uses. */
#include "replay/stage.h"

#include <math.h>
#include <stdlib.h>

/* Time would otherwise not be bounded by the length of the file. */
enum { LIMIT_UNCHANGED_ROWS = 100000000, ROWS_FOR_EACH_CHANGE = 10000 };

typedef struct {
    stage base;
    uint64_t clock;
    double period_ps;
    bool started;
    int64_t start_ps, edges, next_edge_ps, changes;
    panelsim_sample now;
    size_t count;
    panelsim_sample out[STAGE_BATCH];
} clock_maker;

static int pass_on(clock_maker *maker, panelsim_error *error)
{
    const panelsim_batch batch = {.samples = maker->out, .sample_count = maker->count};
    maker->count = 0;
    return batch.sample_count ? maker->base.next->push(maker->base.next, &batch, error) : 0;
}

static int emit(clock_maker *maker, int64_t time_ps, panelsim_error *error)
{
    maker->now.time_ps = time_ps;
    maker->out[maker->count++] = maker->now;
    return maker->count == STAGE_BATCH ? pass_on(maker, error) : 0;
}

static void schedule_edge(clock_maker *maker)
{
    maker->next_edge_ps =
        maker->start_ps + llround(((double)maker->edges++ * 0.5 + 0.25) * maker->period_ps);
}

static int tick_until(clock_maker *maker, int64_t time_ps, panelsim_error *error)
{
    const double most_rows = LIMIT_UNCHANGED_ROWS + (double)maker->changes * ROWS_FOR_EACH_CHANGE;
    if ((double)(time_ps - maker->start_ps) > most_rows * maker->period_ps) {
        return error_set(error, PANELSIM_ERROR_LIMIT,
                         "--clocked: nothing changes in more than the limit of %d rows\n"
                         "Is --sample-period the time of one row?",
                         LIMIT_UNCHANGED_ROWS);
    }
    int status = 0;
    while (!status && maker->next_edge_ps < time_ps) {
        maker->now.high ^= maker->clock;
        status = emit(maker, maker->next_edge_ps, error);
        schedule_edge(maker);
    }
    return status;
}

static int push(stage *self, const panelsim_batch *batch, panelsim_error *error)
{
    clock_maker *maker = (clock_maker *)self;
    if (batch->volt_count) {
        return error_set(error, PANELSIM_ERROR_USAGE, "--clocked takes logic levels, not volts");
    }
    int status = 0;
    for (size_t i = 0; i < batch->sample_count && !status; i++) {
        const panelsim_sample *row = &batch->samples[i];
        if (!maker->started) {
            maker->started = true;
            maker->start_ps = row->time_ps;
            schedule_edge(maker);
        }
        status = tick_until(maker, row->time_ps, error);
        maker->changes++;
        maker->now.high = row->high | (maker->now.high & maker->clock);
        maker->now.unknown = row->unknown;
        status = status ? status : emit(maker, row->time_ps, error);
    }
    return status ? status : pass_on(maker, error);
}

static int flush(stage *self, int64_t end_ps, panelsim_error *error)
{
    clock_maker *maker = (clock_maker *)self;
    const int status = maker->started ? tick_until(maker, end_ps, error) : 0;
    return status ? status : pass_on(maker, error);
}

int add_clock_maker(stage **chain, const wiring *plan, double period_ps, panelsim_error *error)
{
    for (int bit = 0; bit < PANEL_BITS; bit++) {
        if (plan->wires[bit].kind == WIRE_MADE_UP_CLOCK) {
            clock_maker *maker = calloc(1, sizeof *maker);
            if (!maker) {
                return error_no_memory(error);
            }
            maker->base = (stage){push, flush, NULL, *chain};
            maker->clock = bit_mask(bit, 1);
            maker->period_ps = period_ps;
            *chain = &maker->base;
        }
    }
    return 0;
}
