#include "trace/vcd/chunk.h"

#include "core/error.h"

#include <stdlib.h>
#include <string.h>

enum { TIMESTAMP_SEARCH_BYTES = 4096, LIMIT_WORD_BYTES = 4 << 20 };

static bool reserve(vcd_chunk *chunk, size_t size)
{
    if (!array_reserve(&chunk->buffer, &chunk->capacity, size + 2 * (size_t)CHUNK_MARGIN, 1)) {
        return false;
    }
    memset(chunk->buffer, 0, CHUNK_MARGIN);
    chunk->text = chunk->buffer + CHUNK_MARGIN;
    return true;
}

bool chunk_prepend(vcd_chunk *chunk, const char *text, size_t size)
{
    if (!reserve(chunk, chunk->size + size)) {
        return false;
    }
    if (size) {
        memmove(chunk->text + size, chunk->text, chunk->size);
        memcpy(chunk->text, text, size);
    }
    chunk->size += size;
    memset(chunk->text + chunk->size, 0, CHUNK_MARGIN);
    return true;
}

/* 0 if the text is all one word. */
static size_t find_split(const char *text, size_t size)
{
    const size_t floor = size > TIMESTAMP_SEARCH_BYTES ? size - TIMESTAMP_SEARCH_BYTES : 0;
    size_t after_line = 0;
    for (size_t at = size - 1; at > floor; at--) {
        if (text[at - 1] == '\n' || text[at - 1] == '\r') {
            if (text[at] == '#') {
                return at;
            }
            after_line = after_line ? after_line : at;
        }
    }
    while (!after_line && size && !is_blank(text[size - 1])) {
        size--;
    }
    return after_line ? after_line : size;
}

static int read_more(vcd_chunk *chunk, const vcd_splitter *splitter)
{
    if (chunk->size > LIMIT_WORD_BYTES) {
        chunk->outcome.failed_at = chunk->text;
        return error_set(&chunk->error, PANELSIM_ERROR_LIMIT,
                         "a word is longer than the limit of %d MiB", LIMIT_WORD_BYTES >> 20);
    }
    const size_t wanted = splitter->chunk_bytes > chunk->size ? splitter->chunk_bytes : chunk->size;
    if (!reserve(chunk, chunk->size + wanted)) {
        return error_no_memory(&chunk->error);
    }
    size_t got;
    const int status =
        source_read(splitter->input, chunk->text + chunk->size, wanted, &got, &chunk->error);
    chunk->size += got;
    chunk->last = got < wanted;
    return status;
}

/* A crash can leave zeros at the end of a file, and DOS leaves a Ctrl-Z. */
static size_t size_without_filler(const vcd_chunk *chunk)
{
    size_t size = chunk->size;
    while (size && (chunk->text[size - 1] == '\0' || chunk->text[size - 1] == '\x1A')) {
        size--;
    }
    return size;
}

static int fill(vcd_chunk *chunk, vcd_splitter *splitter)
{
    if (!chunk_prepend(chunk, splitter->rest, splitter->rest_size)) {
        return error_no_memory(&chunk->error);
    }
    size_t split = 0;
    do {
        const int status = read_more(chunk, splitter);
        if (status) {
            return status;
        }
        split = chunk->last ? size_without_filler(chunk) : find_split(chunk->text, chunk->size);
    } while (!split && !chunk->last);
    splitter->rest_size = chunk->size - split;
    if (!array_reserve(&splitter->rest, &splitter->rest_capacity, splitter->rest_size + 1, 1)) {
        return error_no_memory(&chunk->error);
    }
    memcpy(splitter->rest, chunk->text + split, splitter->rest_size);
    chunk->source_cut = source_was_cut(splitter->input) ||
                        (chunk->last && memchr(splitter->rest, '\0', splitter->rest_size));
    chunk->size = split;
    memset(chunk->text + split, 0, CHUNK_MARGIN);
    return 0;
}

void chunk_fill(vcd_chunk *chunk, vcd_splitter *splitter)
{
    chunk->size = 0;
    chunk->outcome.failed_at = NULL;
    chunk->status = fill(chunk, splitter);
    chunk->filled = !chunk->status;
    chunk->last |= !chunk->filled;
    chunk->progress = source_progress(splitter->input);
}

void chunk_release(vcd_chunk *chunk)
{
    free(chunk->buffer);
    free(chunk->samples);
    free(chunk->volts.items);
}
