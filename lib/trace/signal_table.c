#include "trace/signal_table.h"

#include "core/error.h"
#include "core/limits.h"

#include <stdlib.h>
#include <string.h>

/* A long scope is written once in a file, but is part of the name of all that it holds. */
enum { LIMIT_ALL_NAMES_MIB = 320 };

int signal_table_add(signal_table *table, const panelsim_signal *signal, const char *file,
                     panelsim_error *error)
{
    if (table->count == LIMIT_SIGNALS) {
        return error_set(error, PANELSIM_ERROR_LIMIT, "%s: more than the limit of %d signals", file,
                         LIMIT_SIGNALS);
    }
    if (strlen(signal->name) > LIMIT_NAME_BYTES) {
        return error_set(error, PANELSIM_ERROR_LIMIT,
                         "%s: the name '%.40s...' is longer than the limit of %d bytes", file,
                         signal->name, LIMIT_NAME_BYTES);
    }
    if (signal->width > LIMIT_BUS_BITS) {
        return error_set(error, PANELSIM_ERROR_LIMIT,
                         "%s: %.80s is wider than the limit of %d bits", file, signal->name,
                         LIMIT_BUS_BITS);
    }
    table->name_bytes += strlen(signal->name) + 1;
    if (table->name_bytes >> 20 >= LIMIT_ALL_NAMES_MIB) {
        return error_set(error, PANELSIM_ERROR_LIMIT,
                         "%s: the signals' full names take more than the limit of %d MiB", file,
                         LIMIT_ALL_NAMES_MIB);
    }
    const char *name = arena_copy(&table->names, signal->name);
    if (!name ||
        !array_reserve(&table->items, &table->capacity, table->count + 1, sizeof *table->items)) {
        return error_no_memory(error);
    }
    table->items[table->count] = *signal;
    table->items[table->count++].name = name;
    return 0;
}

void signal_table_release(signal_table *table)
{
    free(table->items);
    arena_release(&table->names);
    *table = (signal_table){0};
}
