/* The identifier codes of a VCD, in a hash table. */
#ifndef TRACE_VCD_IDS_H
#define TRACE_VCD_IDS_H

#include "core/arena.h"

#include <panelsim/types.h>

/* An id of up to this many bytes is its own key, first byte lowest. */
enum { SHORT_ID_BYTES = 7 };

typedef struct {
    uint64_t key; /* 0 in a free slot */
    uint32_t net;
    uint32_t width : 24;
    uint32_t route : 8; /* 1 + its place among the routes; 0 if it is not tapped */
} id_slot;

/* A zeroed table is empty. Nets are numbered in the order of their first declaration. */
typedef struct {
    id_slot *slots;
    size_t mask;
    uint64_t multiplier;
    int shift;          /* leaves as many top bits as `mask` has */
    const char **codes; /* by net */
    size_t count, capacity, longest;
    arena text;
} id_table;

/* Finds the id, or adds it with a width of 0. The slot lasts until the next call.
 * NULL without memory. */
id_slot *ids_declare(id_table *table, const char *code);
/* NULL if it was never declared. */
id_slot *ids_find(const id_table *table, const char *code, size_t length);
/* Whether a longer id starts with these bytes. */
bool ids_have_longer(const id_table *table, const char *code, size_t length);
void ids_release(id_table *table);

static inline size_t ids_home(const id_table *table, uint64_t key)
{
    return (size_t)(key * table->multiplier >> table->shift);
}

/* For the key of a short id, in a table that is not empty. */
static inline const id_slot *ids_find_short(const id_table *table, uint64_t key)
{
    size_t at = ids_home(table, key);
    while (table->slots[at].key != key) {
        if (!table->slots[at].key) {
            return NULL;
        }
        at = (at + 1) & table->mask;
    }
    return &table->slots[at];
}

#endif
