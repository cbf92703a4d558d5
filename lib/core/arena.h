/* Memory that is freed all at once, and arrays that grow. */
#ifndef CORE_ARENA_H
#define CORE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* A zeroed arena is empty. */
typedef struct {
    struct arena_block *newest;
} arena;

/* Zeroed memory, or NULL. */
void *arena_alloc(arena *pool, size_t count, size_t size);
char *arena_copy(arena *pool, const char *string);
/* Copies `length` bytes and ends them with a NUL. */
char *arena_copy_bytes(arena *pool, const char *bytes, size_t length);
void arena_release(arena *pool);

/* Makes room for `needed` items. `items` is the address of the array's pointer, which stays as it
 * was on failure. The caller frees the array. */
bool array_reserve(void *items, size_t *capacity, size_t needed, size_t item_size);

#endif
