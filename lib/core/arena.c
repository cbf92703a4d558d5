#include "core/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_BYTES = 32768 };

struct arena_block {
    struct arena_block *older;
    size_t used, size;
    alignas(max_align_t) char bytes[];
};

static void *take(arena *pool, size_t size, size_t alignment)
{
    struct arena_block *block = pool->newest;
    size_t start = block ? (block->used + alignment - 1) & ~(alignment - 1) : 0;
    if (!block || start + size > block->size) {
        const size_t room = size > BLOCK_BYTES ? size : BLOCK_BYTES;
        block = calloc(1, sizeof *block + room);
        if (!block) {
            return NULL;
        }
        block->older = pool->newest;
        block->size = room;
        pool->newest = block;
        start = 0;
    }
    block->used = start + size;
    return block->bytes + start;
}

void *arena_alloc(arena *pool, size_t count, size_t size)
{
    if (size != 0 && count > SIZE_MAX / 2 / size) {
        return NULL;
    }
    return take(pool, count * size, alignof(max_align_t));
}

char *arena_copy_bytes(arena *pool, const char *bytes, size_t length)
{
    char *copy = take(pool, length + 1, 1);
    if (copy && length > 0) {
        memcpy(copy, bytes, length);
    }
    return copy;
}

char *arena_copy(arena *pool, const char *string)
{
    return arena_copy_bytes(pool, string, strlen(string));
}

void arena_release(arena *pool)
{
    while (pool->newest) {
        struct arena_block *older = pool->newest->older;
        free(pool->newest);
        pool->newest = older;
    }
}

bool array_reserve(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    if (needed <= *capacity) {
        return true;
    }
    if (needed > SIZE_MAX / 4 / item_size) {
        return false;
    }
    const size_t grown = *capacity + *capacity / 2 + 8;
    const size_t count = needed > grown ? needed : grown;
    void *array = NULL;
    memcpy(&array, items, sizeof array);
    array = realloc(array, count * item_size);
    if (!array) {
        return false;
    }
    memcpy(items, &array, sizeof array);
    *capacity = count;
    return true;
}
