#include "injector.h"

#include <execinfo.h>
#include <pthread.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_FAULTS = 1 << 18, MOST_PLACES = 4096, MOST_BLOCKS = 1 << 16, DEEPEST = 48 };
/* Stacks that differ only further out than this count as one. */
enum { TELLING_FRAMES = 10 };
/* A JSON report makes thousands of like calls from one place. */
enum { STRIDE_FROM = 48, STRIDE = 61 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static enum { IDLE, SURVEYING, ARMED } mode;

static bool list_every;
static fault listed[MOST_FAULTS], places[MOST_PLACES];
static size_t listed_count;
static void *known_stacks;

static fault target;
static bool target_lasts;
static void *fired_stack[DEEPEST];
static int fired_depth;

static uintptr_t blocks[MOST_BLOCKS];
static size_t held_count;

static int compare_addresses(const void *left, const void *right)
{
    return ((uintptr_t)left > (uintptr_t)right) - ((uintptr_t)left < (uintptr_t)right);
}

static bool stack_is_new(void)
{
    void *frames[TELLING_FRAMES];
    uintptr_t hash = 0;
    for (int i = backtrace(frames, TELLING_FRAMES); i-- > 0;) {
        hash = (hash ^ (uintptr_t)frames[i]) * 1000003;
    }
    void *key = NULL;
    memcpy(&key, &hash, sizeof key);
    return !tfind(key, &known_stacks, compare_addresses) &&
           tsearch(key, &known_stacks, compare_addresses);
}

static void list_call(const char *function, const void *place)
{
    size_t slot = (uintptr_t)place % MOST_PLACES;
    while (places[slot].place &&
           (places[slot].place != place || places[slot].function != function)) {
        slot = (slot + 1) % MOST_PLACES;
    }
    places[slot] = (fault){function, place, places[slot].turn + 1};
    const size_t turn = places[slot].turn;
    if (stack_is_new() || (list_every && (turn < STRIDE_FROM || turn % STRIDE == 0))) {
        if (listed_count == MOST_FAULTS) {
            abort();
        }
        listed[listed_count++] = places[slot];
    }
}

bool injector_fails(const char *function, const void *place)
{
    bool fails = false;
    pthread_mutex_lock(&lock);
    if (mode == SURVEYING) {
        list_call(function, place);
    } else if (mode == ARMED && function == target.function) {
        if (fired_depth) {
            fails = target_lasts;
        } else if (place == target.place && --target.turn == 0) {
            fired_depth = backtrace(fired_stack, DEEPEST);
            fails = true;
        }
    }
    pthread_mutex_unlock(&lock);
    return fails;
}

/* An address keeps its slot once it is freed, with its lowest bit set. */
static uintptr_t *slot_of(const void *block)
{
    size_t slot = (uintptr_t)block / 16 * 40503 % MOST_BLOCKS;
    for (size_t tried = 0; blocks[slot] && blocks[slot] / 2 != (uintptr_t)block / 2; tried++) {
        slot = (slot + 1) % MOST_BLOCKS;
        if (tried == MOST_BLOCKS) {
            abort();
        }
    }
    return &blocks[slot];
}

void *injector_hold(void *block)
{
    pthread_mutex_lock(&lock);
    if (block && mode != IDLE) {
        *slot_of(block) = (uintptr_t)block;
        held_count++;
    }
    pthread_mutex_unlock(&lock);
    return block;
}

void injector_release(void *block)
{
    pthread_mutex_lock(&lock);
    uintptr_t *slot = slot_of(block);
    if (block && *slot == (uintptr_t)block) {
        *slot |= 1;
        held_count--;
    }
    pthread_mutex_unlock(&lock);
}

void injector_survey(bool every)
{
    memset(places, 0, sizeof places);
    listed_count = 0;
    list_every = every;
    fired_depth = 0;
    mode = SURVEYING;
}

const fault *injector_listed(size_t index)
{
    return index < listed_count ? &listed[index] : NULL;
}

void injector_arm(const fault *chosen, bool lasting)
{
    target = *chosen;
    target_lasts = lasting;
    fired_depth = 0;
    mode = ARMED;
}

size_t injector_stop(void)
{
    const size_t leaked = held_count;
    mode = IDLE;
    memset(blocks, 0, sizeof blocks);
    held_count = 0;
    return leaked;
}

bool injector_fired(void)
{
    return fired_depth > 0;
}

void injector_print_stack(void)
{
    backtrace_symbols_fd(fired_stack, fired_depth, STDERR_FILENO);
}
