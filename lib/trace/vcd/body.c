#include "trace/vcd/body.h"

#include "core/bits.h"
#include "core/error.h"
#include "trace/vcd/statement.h"

#include <inttypes.h>
#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A sample takes at least "#1 1! ". */
enum { BYTES_PER_SAMPLE = 6, LIMIT_STATEMENT_BYTES = 16 << 20 };

/* The lanes of one serial link make hundreds of phrases, and those of two make thousands. A bus
 * makes too many for any book, and a small one at least stays in the cache. Short lines are
 * mostly decoded without one. */
static int book_bits(const vcd_body *body)
{
    const route_table *routes = &body->context.routes;
    const bool needs_book = !body->context.lines.nets || body->tuning.quick == &quick_portable;
    enum { SMALL = 12, LARGE = 16, LEAST_FOR_LARGE = 8, MOST_FOR_LARGE = 16 };
    const bool single_bits = (size_t)count_bits(routes->mask) == routes->count;
    return needs_book && single_bits && routes->count >= LEAST_FOR_LARGE &&
                   routes->count <= MOST_FOR_LARGE
               ? LARGE
               : SMALL;
}

static phrase_book book_of(const vcd_body *body, size_t thread)
{
    char *memory = body->books[thread];
    return (phrase_book){(phrase *)(memory + -(uintptr_t)memory % alignof(phrase)),
                         64 - body->book_bits};
}

static void parse_chunk(const vcd_body *body, vcd_chunk *chunk, size_t thread)
{
    const vcd_context *context = &body->context;
    const quick_parser *quick = body->tuning.quick;
    vcd_outcome *outcome = &chunk->outcome;
    *outcome = (vcd_outcome){0};
    if (!array_reserve(&chunk->samples, &chunk->sample_capacity, chunk->size / BYTES_PER_SAMPLE + 3,
                       sizeof *chunk->samples)) {
        chunk->status = error_no_memory(&chunk->error);
        return;
    }
    chunk->status = 0;
    chunk->volts.count = 0;
    outcome->cursor = (vcd_cursor){.at = chunk->text,
                                   .end = chunk->text + chunk->size,
                                   .time_ps = TIME_CARRIED_IN,
                                   .levels = chunk->guess,
                                   .unwritten = context->routes.mask,
                                   .next_sample = chunk->samples};
    const bool hurry = quick && !context->counts && context->header.ids.count;
    while (vcd_read_statement(context, chunk)) {
        if (hurry && outcome->first_time) {
            quick->scan(context, book_of(body, thread), &outcome->cursor);
        }
    }
    cursor_advance(&outcome->cursor, outcome->cursor.time_ps);
    outcome->lines = (quick ? quick : &quick_portable)
                         ->count(chunk->text, chunk->size, context->header.line_end);
}

static bool fill_slot(void *user, size_t slot)
{
    vcd_body *body = user;
    chunk_fill(&body->chunks[slot], &body->splitter);
    return !body->chunks[slot].last;
}

/* Counting cannot be undone, so it waits until nothing is left to guess. */
static void work_on_slot(void *user, size_t slot, size_t thread)
{
    vcd_body *body = user;
    vcd_chunk *chunk = &body->chunks[slot];
    if (chunk->filled && !body->context.counts) {
        parse_chunk(body, chunk, thread);
    }
}

int vcd_body_start(vcd_body *body, panelsim_error *error)
{
    source *input = body->file->source;
    const size_t threads =
        work_queue_threads(body->context.counts ? 1 : body->file->options.threads);
    const work_queue_plan plan = {.fill = fill_slot,
                                  .work = work_on_slot,
                                  .user = body,
                                  .threads = threads,
                                  .slots = threads > 1 ? 2 * threads + 2 : 1,
                                  .fill_may_block = source_progress(input) < 0};
    body->splitter = (vcd_splitter){.input = input, .chunk_bytes = body->tuning.chunk_bytes};
    body->line = body->context.header.line;
    body->levels = (pin_levels){body->context.routes.mask, body->context.routes.mask};
    body->book_bits = book_bits(body);
    for (size_t i = 0; i < threads; i++) {
        /* calloc() leaves the pages untouched that a dump does not need, but does not align. */
        body->books[i] = calloc(((size_t)1 << body->book_bits) + 1, sizeof(phrase));
        if (!body->books[i]) {
            return error_no_memory(error);
        }
    }
    body->queue = work_queue_start(&plan);
    return body->queue ? 0 : error_no_memory(error);
}

static uint64_t line_of(const vcd_body *body, const vcd_chunk *chunk, const char *place)
{
    uint64_t line = body->line;
    for (const char *at = chunk->text; at < place; at++) {
        line += *at == body->context.header.line_end;
    }
    return line;
}

static int fail_at(const vcd_body *body, const vcd_chunk *chunk, const char *place, int status,
                   panelsim_error *error)
{
    if (place) {
        error_prefix(error, "%s:%" PRIu64 ": ", source_name(body->file->source),
                     line_of(body, chunk, place));
    }
    return status;
}

/* Reports the chunk's first fault. Only here can its first time be held against the one before. */
static int check_chunk(const vcd_body *body, vcd_chunk *chunk, panelsim_error *error)
{
    vcd_outcome *outcome = &chunk->outcome;
    const int64_t now_ps = body->file->info.end_ps;
    if (chunk->filled && outcome->first_time && outcome->first_time_ps < now_ps) {
        if (!chunk->last || strpbrk(outcome->first_time, " \t\n\v\f\r")) {
            const int status = vcd_time_runs_backwards(now_ps, outcome->first_time_ps, error);
            return fail_at(body, chunk, outcome->first_time, status, error);
        }
        outcome->unfinished = outcome->first_time;
        outcome->first_time = NULL;
    }
    if (chunk->status && error) {
        *error = chunk->error;
    }
    return chunk->status ? fail_at(body, chunk, outcome->failed_at, chunk->status, error) : 0;
}

/* Where a guess was wrong, it is wrong in every sample until the bit is first written. */
static void correct_levels(vcd_body *body, vcd_chunk *chunk, size_t sample_count)
{
    const vcd_outcome *outcome = &chunk->outcome;
    pin_levels wrong = {chunk->guess.high ^ body->levels.high,
                        chunk->guess.unknown ^ body->levels.unknown};
    size_t at = 0;
    for (size_t i = 0; i <= outcome->first_write_count && (wrong.high | wrong.unknown); i++) {
        const first_write write = i < outcome->first_write_count ? outcome->first_writes[i]
                                                                 : (first_write){sample_count, 0};
        for (; at < write.sample; at++) {
            chunk->samples[at].high ^= wrong.high;
            chunk->samples[at].unknown ^= wrong.unknown;
        }
        wrong.high &= ~write.mask;
        wrong.unknown &= ~write.mask;
    }
    body->levels = (pin_levels){outcome->cursor.levels.high ^ wrong.high,
                                outcome->cursor.levels.unknown ^ wrong.unknown};
    chunk->guess = body->levels;
}

/* Values that come before any timestamp belong to tick 0. */
static void correct_times(vcd_body *body, vcd_chunk *chunk, size_t sample_count)
{
    const vcd_outcome *outcome = &chunk->outcome;
    panelsim_trace_info *info = &body->file->info;
    if (sample_count && chunk->samples[0].time_ps == TIME_CARRIED_IN) {
        chunk->samples[0].time_ps = info->end_ps;
    }
    panelsim_voltage *volts = chunk->volts.items;
    for (size_t i = 0; i < chunk->volts.count && volts[i].time_ps == TIME_CARRIED_IN; i++) {
        volts[i].time_ps = info->end_ps;
    }
    body->started |= outcome->starts_with_value;
    if (outcome->first_time) {
        info->start_ps = body->started ? info->start_ps : outcome->first_time_ps;
        info->end_ps = outcome->cursor.time_ps;
        body->started = true;
    }
}

/* Keeps the start of a statement for the next chunk. Of a comment, the keyword is enough. */
static int carry_over(vcd_body *body, const vcd_chunk *chunk, panelsim_error *error)
{
    static const char comment[] = "$comment ";
    const vcd_outcome *outcome = &chunk->outcome;
    const char *text = outcome->in_comment ? comment : outcome->unfinished;
    if (outcome->dump_off && !body->dump_off_line) {
        body->dump_off_line = line_of(body, chunk, outcome->dump_off);
    }
    if (!outcome->in_comment) {
        body->comment_line = 0;
    } else if (!body->comment_line || outcome->unfinished != chunk->text) {
        body->comment_line = line_of(body, chunk, outcome->unfinished);
    }
    body->unfinished_size = !text             ? 0
                            : text == comment ? strlen(comment)
                                              : (size_t)(chunk->text + chunk->size - text);
    if (body->unfinished_size > LIMIT_STATEMENT_BYTES) {
        const int status =
            error_set(error, PANELSIM_ERROR_LIMIT, "a value has no id within the limit of %d MiB",
                      LIMIT_STATEMENT_BYTES >> 20);
        return fail_at(body, chunk, text, status, error);
    }
    body->line = text && text != comment ? line_of(body, chunk, text) : body->line + outcome->lines;
    if (!array_reserve(&body->unfinished, &body->unfinished_capacity, body->unfinished_size, 1)) {
        return error_no_memory(error);
    }
    if (text) {
        memcpy(body->unfinished, text, body->unfinished_size);
    }
    return 0;
}

static void write_warning(const vcd_body *body, const vcd_chunk *chunk)
{
    const char *end = chunk->text + chunk->size;
    const bool open_line = chunk->size && !is_blank(end[-1]) && memcmp(end - 4, "$end", 4) != 0;
    const char *name = source_name(body->file->source);
    panelsim_error warning = {0};
    body->file->cut_off = body->unfinished_size || chunk->source_cut;
    if (body->comment_line) {
        error_append(&warning, "%.150s:%" PRIu64 ": the dump is cut off inside this comment", name,
                     body->comment_line);
    } else if (body->file->cut_off || open_line) {
        error_append(&warning, "%.150s:%" PRIu64 ": %s; it is read as far as it goes", name,
                     body->line,
                     body->file->cut_off ? "the dump is cut off"
                                         : "the last line has no end, so the dump may be cut off");
    }
    if (body->dump_off_line) {
        error_append(&warning, "%s%.150s:%" PRIu64 ": " DUMP_OFF_WARNING,
                     warning.text[0] ? "; " : "", name, body->dump_off_line);
    }
    (void)snprintf(body->file->warning, sizeof body->file->warning, "%s", warning.text);
}

int vcd_body_next(vcd_body *body, panelsim_batch *batch, panelsim_error *error)
{
    vcd_chunk *chunk = &body->chunks[work_queue_take(body->queue)];
    body->ended = chunk->last;
    if (chunk->filled && (body->unfinished_size || body->context.counts)) {
        if (!chunk_prepend(chunk, body->unfinished, body->unfinished_size)) {
            return error_no_memory(error);
        }
        parse_chunk(body, chunk, 0);
    }
    int status = check_chunk(body, chunk, error);
    status = status ? status : carry_over(body, chunk, error);
    if (status) {
        return status;
    }
    const size_t count = (size_t)(chunk->outcome.cursor.next_sample - chunk->samples);
    correct_levels(body, chunk, count);
    correct_times(body, chunk, count);
    body->file->info.progress = chunk->progress;
    if (chunk->last) {
        write_warning(body, chunk);
        time_base_finish(body->file);
    }
    *batch = (panelsim_batch){chunk->samples, count, chunk->volts.items, chunk->volts.count};
    return 0;
}

void vcd_body_release(vcd_body *body)
{
    work_queue_stop(body->queue);
    for (size_t i = 0; i < COUNT_OF(body->chunks); i++) {
        chunk_release(&body->chunks[i]);
    }
    for (size_t i = 0; i < COUNT_OF(body->books); i++) {
        free(body->books[i]);
    }
    free(body->splitter.rest);
    free(body->unfinished);
}
