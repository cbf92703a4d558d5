#include "trace/dump/work_queue.h"

#include "core/machine.h"
#include "core/threads.h"

#include <pthread.h>
#include <stdlib.h>

/* Past this, the taker or the reading is the slowest part. */
enum { USEFUL_THREADS = 6 };

typedef struct {
    work_queue *queue;
    size_t index;
    pthread_t thread;
} worker;

/* Items are numbered as they come: returned <= taken <= begun <= filled. */
struct work_queue {
    work_queue_plan plan;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    uint64_t returned, taken, begun, filled;
    bool filling, exhausted, stopping;
    bool ready[WORK_QUEUE_MAX_SLOTS];
    worker workers[WORK_QUEUE_MAX_THREADS];
    size_t worker_count;
};

size_t work_queue_threads(int wanted)
{
    if (wanted > 0) {
        return wanted < WORK_QUEUE_MAX_THREADS ? (size_t)wanted : WORK_QUEUE_MAX_THREADS;
    }
    const size_t cores = machine_cores();
    return cores < USEFUL_THREADS ? cores : USEFUL_THREADS;
}

/* Like all that follow, this is called with the lock held, and lets go of it for the work. */
static bool try_fill(work_queue *queue)
{
    if (queue->filling || queue->exhausted ||
        queue->filled - queue->returned == queue->plan.slots) {
        return false;
    }
    const size_t slot = (size_t)(queue->filled % queue->plan.slots);
    queue->filling = true;
    (void)pthread_mutex_unlock(&queue->lock);
    const bool more = queue->plan.fill(queue->plan.user, slot);
    (void)pthread_mutex_lock(&queue->lock);
    queue->filling = false;
    queue->exhausted = !more;
    queue->filled++;
    (void)pthread_cond_broadcast(&queue->changed);
    return true;
}

static bool try_work(work_queue *queue, size_t thread)
{
    if (queue->begun == queue->filled) {
        return false;
    }
    const size_t slot = (size_t)(queue->begun++ % queue->plan.slots);
    (void)pthread_mutex_unlock(&queue->lock);
    if (queue->plan.work) {
        queue->plan.work(queue->plan.user, slot, thread);
    }
    (void)pthread_mutex_lock(&queue->lock);
    queue->ready[slot] = true;
    (void)pthread_cond_broadcast(&queue->changed);
    return true;
}

static void *run_worker(void *argument)
{
    const worker *self = argument;
    work_queue *queue = self->queue;
    (void)pthread_mutex_lock(&queue->lock);
    while (!queue->stopping) {
        if (!try_work(queue, self->index) && (queue->plan.fill_may_block || !try_fill(queue))) {
            (void)pthread_cond_wait(&queue->changed, &queue->lock);
        }
    }
    (void)pthread_mutex_unlock(&queue->lock);
    return NULL;
}

static void start_workers(work_queue *queue)
{
    while (queue->worker_count + 1 < queue->plan.threads) {
        worker *next = &queue->workers[queue->worker_count];
        *next = (worker){.queue = queue, .index = queue->worker_count + 1};
        if (!thread_start(&next->thread, run_worker, next)) {
            break;
        }
        queue->worker_count++;
    }
}

work_queue *work_queue_start(const work_queue_plan *plan)
{
    work_queue *queue = calloc(1, sizeof *queue);
    if (!queue || pthread_mutex_init(&queue->lock, NULL) != 0) {
        free(queue);
        return NULL;
    }
    if (pthread_cond_init(&queue->changed, NULL) != 0) {
        (void)pthread_mutex_destroy(&queue->lock);
        free(queue);
        return NULL;
    }
    queue->plan = *plan;
    start_workers(queue);
    return queue;
}

size_t work_queue_take(work_queue *queue)
{
    (void)pthread_mutex_lock(&queue->lock);
    queue->returned = queue->taken;
    (void)pthread_cond_broadcast(&queue->changed);
    const size_t slot = (size_t)(queue->taken % queue->plan.slots);
    while (!queue->ready[slot]) {
        /* Workers that may not fill must be kept fed. */
        const bool fed = queue->plan.fill_may_block && try_fill(queue);
        if (!fed && !try_work(queue, 0) && !try_fill(queue)) {
            (void)pthread_cond_wait(&queue->changed, &queue->lock);
        }
    }
    queue->ready[slot] = false;
    queue->taken++;
    (void)pthread_mutex_unlock(&queue->lock);
    return slot;
}

void work_queue_stop(work_queue *queue)
{
    if (!queue) {
        return;
    }
    (void)pthread_mutex_lock(&queue->lock);
    queue->stopping = true;
    (void)pthread_cond_broadcast(&queue->changed);
    (void)pthread_mutex_unlock(&queue->lock);
    for (size_t i = 0; i < queue->worker_count; i++) {
        (void)pthread_join(queue->workers[i].thread, NULL);
    }
    (void)pthread_cond_destroy(&queue->changed);
    (void)pthread_mutex_destroy(&queue->lock);
    free(queue);
}
