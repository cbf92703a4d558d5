/* The stage for --delay. Pins that share a delay share a queue of their changes, and the queues are
 * merged as soon as no later input could come before their heads. The trace keeps its start and its
 * end: every pin has its first value from the start, and what moves past the end is dropped. */
#include "core/arena.h"
#include "replay/stage.h"

#include <stdlib.h>
#include <string.h>

enum { LIMIT_DELAYED_CHANGES = 1500000 };

typedef union {
    panelsim_sample levels;
    panelsim_voltage point; /* both begin with the time */
} change;

typedef struct {
    uint64_t pins;
    int64_t delay_ps;
    bool analog;
    panelsim_sample newest;
    change *changes;
    size_t head, count, capacity;
} delay_queue;

typedef struct {
    stage base;
    delay_queue queues[PANEL_BITS];
    size_t queue_count, waiting;
    delay_queue *queue_of[PANEL_BITS];
    int64_t least_delay_ps; /* never above 0 */
    int64_t start_ps;
    bool started;
    panelsim_sample now;
    panelsim_sample samples[STAGE_BATCH];
    panelsim_voltage volts[STAGE_BATCH];
} delay_line;

static int enqueue(delay_line *line, delay_queue *queue, change item, panelsim_error *error)
{
    if (queue->count == queue->capacity && queue->head > queue->count / 4) {
        queue->count -= queue->head;
        memmove(queue->changes, queue->changes + queue->head, queue->count * sizeof item);
        queue->head = 0;
    }
    if (++line->waiting > LIMIT_DELAYED_CHANGES) {
        return error_set(error, PANELSIM_ERROR_LIMIT,
                         "--delay: the delays hold back more than the limit of %d changes",
                         LIMIT_DELAYED_CHANGES);
    }
    if (!array_reserve(&queue->changes, &queue->capacity, queue->count + 1, sizeof item)) {
        return error_no_memory(error);
    }
    const int64_t delayed = item.levels.time_ps + queue->delay_ps;
    const bool first_value = item.levels.time_ps == line->start_ps;
    item.levels.time_ps = first_value || delayed < line->start_ps ? line->start_ps : delayed;
    queue->changes[queue->count++] = item;
    return 0;
}

static int take_levels(delay_line *line, const panelsim_sample *sample, panelsim_error *error)
{
    int status = 0;
    for (size_t i = 0; i < line->queue_count && !status; i++) {
        delay_queue *queue = &line->queues[i];
        const uint64_t changed =
            (sample->high ^ queue->newest.high) | (sample->unknown ^ queue->newest.unknown);
        if (!queue->analog && (changed & queue->pins)) {
            queue->newest = *sample;
            status = enqueue(line, queue, (change){.levels = *sample}, error);
        }
    }
    return status;
}

/* The queue whose head comes first, if that is no later than `until_ps`. */
static delay_queue *earliest(delay_line *line, int64_t until_ps)
{
    delay_queue *first = NULL;
    for (size_t i = line->queue_count; i-- > 0;) {
        delay_queue *queue = &line->queues[i];
        if (queue->head < queue->count && queue->changes[queue->head].levels.time_ps <= until_ps) {
            until_ps = queue->changes[queue->head].levels.time_ps;
            first = queue;
        }
    }
    return first;
}

static int drain(delay_line *line, int64_t until_ps, panelsim_error *error)
{
    for (;;) {
        panelsim_batch batch = {.samples = line->samples, .volts = line->volts};
        delay_queue *queue = NULL;
        while ((queue = earliest(line, until_ps))) {
            const change *item = &queue->changes[queue->head];
            const bool merges =
                !queue->analog && batch.sample_count && line->now.time_ps == item->levels.time_ps;
            if (!merges && batch.sample_count + batch.volt_count == STAGE_BATCH) {
                break;
            }
            queue->head++;
            line->waiting--;
            if (queue->analog) {
                line->volts[batch.volt_count++] = item->point;
                continue;
            }
            batch.sample_count -= merges;
            line->now.time_ps = item->levels.time_ps;
            line->now.high ^= (line->now.high ^ item->levels.high) & queue->pins;
            line->now.unknown ^= (line->now.unknown ^ item->levels.unknown) & queue->pins;
            line->samples[batch.sample_count++] = line->now;
        }
        if (batch.sample_count + batch.volt_count == 0) {
            return 0;
        }
        const int status = line->base.next->push(line->base.next, &batch, error);
        if (status) {
            return status;
        }
    }
}

static int push(stage *self, const panelsim_batch *batch, panelsim_error *error)
{
    delay_line *line = (delay_line *)self;
    int status = 0;
    for (size_t s = 0, v = 0; !status && (s < batch->sample_count || v < batch->volt_count);) {
        const bool logic =
            v == batch->volt_count ||
            (s < batch->sample_count && batch->samples[s].time_ps <= batch->volts[v].time_ps);
        const int64_t time_ps = logic ? batch->samples[s].time_ps : batch->volts[v].time_ps;
        if (!line->started) {
            line->started = true;
            line->start_ps = time_ps;
        }
        if (logic) {
            status = take_levels(line, &batch->samples[s++], error);
        } else {
            const panelsim_voltage *point = &batch->volts[v++];
            status = enqueue(line, line->queue_of[point->bit], (change){.point = *point}, error);
        }
        const bool last = s == batch->sample_count && v == batch->volt_count;
        if (!status && (last || (s + v) % STAGE_BATCH == 0)) {
            status = drain(line, time_ps + line->least_delay_ps - 1, error);
        }
    }
    return status;
}

static int flush(stage *self, int64_t end_ps, panelsim_error *error)
{
    return drain((delay_line *)self, end_ps, error);
}

static void release(stage *self)
{
    delay_line *line = (delay_line *)self;
    for (size_t i = 0; i < line->queue_count; i++) {
        free(line->queues[i].changes);
    }
}

static void assign_queue(delay_line *line, const wire *source, int bit)
{
    const bool analog = source->kind == WIRE_SIGNAL && source->signal->analog;
    delay_queue *queue = line->queues;
    while (queue->pins && (queue->delay_ps != source->delay_ps || queue->analog != analog)) {
        queue++;
    }
    line->queue_count += !queue->pins;
    line->queue_of[bit] = queue;
    queue->pins |= bit_mask(bit, 1);
    queue->delay_ps = source->delay_ps;
    queue->analog = analog;
    if (!analog) {
        queue->newest.high = queue->newest.unknown = queue->pins;
        line->now.high = line->now.unknown |= queue->pins;
    }
    if (source->delay_ps < line->least_delay_ps) {
        line->least_delay_ps = source->delay_ps;
    }
}

int add_delay_line(stage **chain, const wiring *plan, panelsim_error *error)
{
    bool needed = false;
    for (int bit = 0; bit < PANEL_BITS; bit++) {
        needed = needed || plan->wires[bit].delay_ps != 0;
    }
    if (!needed) {
        return 0;
    }
    delay_line *line = calloc(1, sizeof *line);
    if (!line) {
        return error_no_memory(error);
    }
    line->base = (stage){push, flush, release, *chain};
    for (int bit = 0; bit < PANEL_BITS; bit++) {
        if (plan->wires[bit].kind == WIRE_SIGNAL || plan->wires[bit].kind == WIRE_MADE_UP_CLOCK) {
            assign_queue(line, &plan->wires[bit], bit);
        }
    }
    *chain = &line->base;
    return 0;
}
