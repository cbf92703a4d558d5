/* Runs a suite on several threads, and gathers its coverage. */
#include "vector/suite.h"

#include "core/error.h"
#include "core/machine.h"
#include "core/threads.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct {
    panelsim_suite *suite;
    pthread_mutex_t lock; /* over `next` and each entry's `done` */
    pthread_cond_t finished;
    size_t next;
} workshop;

panelsim_suite *panelsim_suite_open(panelsim_error *error)
{
    panelsim_suite *suite = calloc(1, sizeof *suite);
    if (!suite) {
        (void)error_no_memory(error);
    }
    return suite;
}

void panelsim_suite_close(panelsim_suite *suite)
{
    if (!suite) {
        return;
    }
    for (size_t i = 0; i < suite->count; i++) {
        free(suite->entries[i].result.reasons);
        free(suite->entries[i].result.panel);
        arena_release(&suite->entries[i].result.strings);
    }
    free(suite->entries);
    free(suite->coverage);
    arena_release(&suite->strings);
    free(suite);
}

static double seconds_now(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void run_entry(suite_entry *entry)
{
    const double start = seconds_now();
    vector_run(entry->shown.path, &entry->result);
    entry->shown.seconds = seconds_now() - start;
    entry->shown.status = entry->result.status;
    if (entry->result.status != PANELSIM_VECTOR_PASSED) {
        entry->shown.reasons = entry->result.reasons ? entry->result.reasons : "out of memory\n";
    }
}

static void *work(void *user)
{
    workshop *shop = user;
    (void)pthread_mutex_lock(&shop->lock);
    while (shop->next < shop->suite->count) {
        suite_entry *entry = &shop->suite->entries[shop->next++];
        (void)pthread_mutex_unlock(&shop->lock);
        run_entry(entry);
        (void)pthread_mutex_lock(&shop->lock);
        entry->done = true;
        (void)pthread_cond_signal(&shop->finished);
    }
    (void)pthread_mutex_unlock(&shop->lock);
    return NULL;
}

static void wait_for(workshop *shop, const suite_entry *entry)
{
    (void)pthread_mutex_lock(&shop->lock);
    while (!entry->done) {
        (void)pthread_cond_wait(&shop->finished, &shop->lock);
    }
    (void)pthread_mutex_unlock(&shop->lock);
}

/* A new rule goes after the last of its panel. NULL if memory ran out. */
static panelsim_coverage *coverage_of(panelsim_suite *suite, const char *panel, const char *rule)
{
    size_t place = suite->coverage_count;
    for (size_t i = 0; i < suite->coverage_count; i++) {
        if (strcmp(suite->coverage[i].panel, panel) == 0) {
            if (strcmp(suite->coverage[i].rule, rule) == 0) {
                return &suite->coverage[i];
            }
            place = i + 1;
        }
    }
    if (!array_reserve(&suite->coverage, &suite->coverage_capacity, suite->coverage_count + 1,
                       sizeof *suite->coverage)) {
        return NULL;
    }
    panelsim_coverage *fresh = &suite->coverage[place];
    memmove(fresh + 1, fresh, (suite->coverage_count++ - place) * sizeof *fresh);
    *fresh = (panelsim_coverage){.panel = panel, .rule = rule};
    return fresh;
}

static bool add_coverage(panelsim_suite *suite, const vector_result *result)
{
    for (quantity which = 0; result->panel && which < ID_COUNT; which++) {
        if (result->sightings[which] == SAW_NO_RULE) {
            continue;
        }
        const char *id = which < FIRST_OPEN_ID ? quantity_of(which)->name
                                               : result->defined[which - FIRST_OPEN_ID];
        panelsim_coverage *seen = id ? coverage_of(suite, result->panel, id) : NULL;
        if (!seen) {
            return false;
        }
        seen->passes += result->sightings[which] == SAW_PASS;
        seen->failures += result->sightings[which] == SAW_FAILURE;
    }
    return true;
}

int panelsim_suite_run(panelsim_suite *suite, int jobs,
                       void (*callback)(const panelsim_vector *vector, void *user), void *user,
                       panelsim_error *error)
{
    if (suite->ran) {
        return error_set(error, PANELSIM_ERROR_USAGE, "a suite runs once");
    }
    if (jobs < 0 || jobs > LIMIT_JOBS) {
        return error_set(error, PANELSIM_ERROR_LIMIT, "the limit is %d jobs", LIMIT_JOBS);
    }
    suite_settle(suite);
    suite->ran = true;
    workshop shop = {suite, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, 0};
    pthread_t threads[LIMIT_JOBS];
    const long wanted = jobs ? jobs : (long)machine_cores();
    size_t started = 0;
    while (wanted > 1 && (long)started < wanted && started < LIMIT_JOBS && started < suite->count &&
           thread_start(&threads[started], work, &shop)) {
        started++;
    }
    bool covered = true;
    for (size_t i = 0; i < suite->count; i++) {
        suite_entry *entry = &suite->entries[i];
        if (started) {
            wait_for(&shop, entry);
        } else {
            run_entry(entry);
        }
        covered &= add_coverage(suite, &entry->result);
        if (callback) {
            callback(&entry->shown, user);
        }
    }
    while (started) {
        (void)pthread_join(threads[--started], NULL);
    }
    (void)pthread_cond_destroy(&shop.finished);
    (void)pthread_mutex_destroy(&shop.lock);
    return covered ? 0 : error_no_memory(error);
}

const panelsim_vector *panelsim_suite_get_vector(const panelsim_suite *suite, size_t index)
{
    suite_settle(suite);
    return index < suite->count ? &suite->entries[index].shown : NULL;
}

const panelsim_coverage *panelsim_suite_get_coverage(const panelsim_suite *suite, size_t index)
{
    return index < suite->coverage_count ? &suite->coverage[index] : NULL;
}
