#include "trace/dump/conveyor.h"

#include "core/threads.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

/* Past this, the taker or the reading is the slowest part. */
enum { USEFUL_THREADS = 6 };

typedef struct {
    conveyor *belt;
    size_t index;
    pthread_t thread;
} worker;

/* Items are numbered as they come: returned <= taken <= begun <= filled. */
struct conveyor {
    conveyor_plan plan;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    uint64_t returned, taken, begun, filled;
    bool filling, exhausted, stopping;
    bool ready[CONVEYOR_MAX_SLOTS];
    worker workers[CONVEYOR_MAX_THREADS];
    size_t worker_count;
};

size_t conveyor_threads(int wanted)
{
    if (wanted > 0) {
        return wanted < CONVEYOR_MAX_THREADS ? (size_t)wanted : CONVEYOR_MAX_THREADS;
    }
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores < 1 ? 1 : cores < USEFUL_THREADS ? (size_t)cores : USEFUL_THREADS;
}

/* Like all that follow, this is called with the lock held, and lets go of it for the work. */
static bool try_fill(conveyor *belt)
{
    if (belt->filling || belt->exhausted || belt->filled - belt->returned == belt->plan.slots) {
        return false;
    }
    const size_t slot = (size_t)(belt->filled % belt->plan.slots);
    belt->filling = true;
    (void)pthread_mutex_unlock(&belt->lock);
    const bool more = belt->plan.fill(belt->plan.user, slot);
    (void)pthread_mutex_lock(&belt->lock);
    belt->filling = false;
    belt->exhausted = !more;
    belt->filled++;
    (void)pthread_cond_broadcast(&belt->changed);
    return true;
}

static bool try_work(conveyor *belt, size_t thread)
{
    if (belt->begun == belt->filled) {
        return false;
    }
    const size_t slot = (size_t)(belt->begun++ % belt->plan.slots);
    (void)pthread_mutex_unlock(&belt->lock);
    if (belt->plan.work) {
        belt->plan.work(belt->plan.user, slot, thread);
    }
    (void)pthread_mutex_lock(&belt->lock);
    belt->ready[slot] = true;
    (void)pthread_cond_broadcast(&belt->changed);
    return true;
}

static void *run_worker(void *argument)
{
    const worker *self = argument;
    conveyor *belt = self->belt;
    (void)pthread_mutex_lock(&belt->lock);
    while (!belt->stopping) {
        if (!try_work(belt, self->index) && (belt->plan.fill_may_block || !try_fill(belt))) {
            (void)pthread_cond_wait(&belt->changed, &belt->lock);
        }
    }
    (void)pthread_mutex_unlock(&belt->lock);
    return NULL;
}

static void start_workers(conveyor *belt)
{
    while (belt->worker_count + 1 < belt->plan.threads) {
        worker *next = &belt->workers[belt->worker_count];
        *next = (worker){.belt = belt, .index = belt->worker_count + 1};
        if (!thread_start(&next->thread, run_worker, next)) {
            break;
        }
        belt->worker_count++;
    }
}

conveyor *conveyor_start(const conveyor_plan *plan)
{
    conveyor *belt = calloc(1, sizeof *belt);
    if (!belt || pthread_mutex_init(&belt->lock, NULL) != 0) {
        free(belt);
        return NULL;
    }
    if (pthread_cond_init(&belt->changed, NULL) != 0) {
        (void)pthread_mutex_destroy(&belt->lock);
        free(belt);
        return NULL;
    }
    belt->plan = *plan;
    start_workers(belt);
    return belt;
}

size_t conveyor_take(conveyor *belt)
{
    (void)pthread_mutex_lock(&belt->lock);
    belt->returned = belt->taken;
    (void)pthread_cond_broadcast(&belt->changed);
    const size_t slot = (size_t)(belt->taken % belt->plan.slots);
    while (!belt->ready[slot]) {
        /* Workers that may not fill must be kept fed. */
        const bool fed = belt->plan.fill_may_block && try_fill(belt);
        if (!fed && !try_work(belt, 0) && !try_fill(belt)) {
            (void)pthread_cond_wait(&belt->changed, &belt->lock);
        }
    }
    belt->ready[slot] = false;
    belt->taken++;
    (void)pthread_mutex_unlock(&belt->lock);
    return slot;
}

void conveyor_stop(conveyor *belt)
{
    if (!belt) {
        return;
    }
    (void)pthread_mutex_lock(&belt->lock);
    belt->stopping = true;
    (void)pthread_cond_broadcast(&belt->changed);
    (void)pthread_mutex_unlock(&belt->lock);
    for (size_t i = 0; i < belt->worker_count; i++) {
        (void)pthread_join(belt->workers[i].thread, NULL);
    }
    (void)pthread_cond_destroy(&belt->changed);
    (void)pthread_mutex_destroy(&belt->lock);
    free(belt);
}
