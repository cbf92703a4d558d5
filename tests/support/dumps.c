#include "support/dumps.h"

#include "core/text.h"
#include "support/harness.h"
#include "trace/fst/layout.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    panelsim_tap taps[MAX_ROUTES];
    size_t tap_count;
    panelsim_sample shown, newest;
    bool any;
    text_buffer levels, volts;
} scribe;

/* Frees the string that was kept `count` calls ago. */
static char *keep(char **kept, size_t count, text_buffer *text)
{
    free(kept[0]);
    memmove(kept, kept + 1, (count - 1) * sizeof *kept);
    text_add(text, "");
    kept[count - 1] = text_take(text, NULL);
    return kept[count - 1];
}

static void add_tap(scribe *notes, const signal_table *signals, size_t index, int *bit)
{
    const panelsim_signal *signal = &signals->items[index];
    const int width = signal->width < 40 ? signal->width : 8;
    if (!signal->text && width > 0 && *bit + width <= 64) {
        notes->taps[notes->tap_count++] = (panelsim_tap){index, signal->width - width, width, *bit};
        *bit += width;
    }
}

static void choose_taps(scribe *notes, const signal_table *signals, const dump_reading *how)
{
    int bit = 0;
    for (size_t i = 0; i < how->tap_count; i++) {
        notes->taps[notes->tap_count++] = how->taps[i];
    }
    for (const char *const *name = how->names; name && *name; name++) {
        size_t i = 0;
        while (i < signals->count && strcmp(signals->items[i].name, *name) != 0) {
            i++;
        }
        ck_assert_msg(i < signals->count, "no signal %s", *name);
        add_tap(notes, signals, i, &bit);
    }
    for (size_t i = 0; !how->names && !how->taps && i < signals->count; i++) {
        add_tap(notes, signals, i, &bit);
    }
}

static void show_newest(scribe *notes)
{
    const panelsim_sample *sample = &notes->newest;
    if (!notes->any ||
        (sample->high == notes->shown.high && sample->unknown == notes->shown.unknown)) {
        return;
    }
    char levels[2 * MAX_ROUTES + 1];
    char *out = levels;
    for (size_t i = 0; i < notes->tap_count; i++) {
        for (int bit = notes->taps[i].bit + notes->taps[i].width; bit-- > notes->taps[i].bit;) {
            *out++ = "01zx"[(sample->high >> bit & 1) | (sample->unknown >> bit & 1) << 1];
        }
        *out++ = ',';
    }
    text_format(&notes->levels, "%" PRId64 "=%.*s ", sample->time_ps, (int)(out - levels) - 1,
                levels);
    notes->shown = *sample;
}

static void note_batch(scribe *notes, const panelsim_batch *batch)
{
    for (size_t i = 0; i < batch->sample_count; i++) {
        if (notes->any && batch->samples[i].time_ps < notes->newest.time_ps) {
            ck_abort_msg("samples are out of order");
        }
        if (batch->samples[i].time_ps != notes->newest.time_ps) {
            show_newest(notes);
        }
        notes->newest = batch->samples[i];
        notes->any = true;
    }
    for (size_t i = 0; i < batch->volt_count; i++) {
        const panelsim_voltage *point = &batch->volts[i];
        text_format(&notes->volts, "%" PRId64 "@%d=%g ", point->time_ps, point->bit, point->volts);
    }
}

static int read_all(const trace_format *format, trace_file *file, const dump_reading *how,
                    scribe *notes, panelsim_error *error)
{
    if (how->tuning) {
        ((vcd_body *)file->state)->tuning = *how->tuning;
    }
    choose_taps(notes, &file->signals, how);
    route_table routes;
    route_table_build(&routes, &file->signals, notes->taps, notes->tap_count);
    notes->shown = (panelsim_sample){0, routes.mask, routes.mask};
    int status = format->select(file, notes->taps, notes->tap_count, error);
    for (panelsim_batch batch = {.sample_count = 1};
         !status && (batch.sample_count || batch.volt_count);) {
        status = format->read(file, &batch, error);
        if (!status) {
            note_batch(notes, &batch);
        }
    }
    show_newest(notes);
    return status;
}

/* It goes past the public functions, to reach the tuning. */
dump_transcript transcribe_dump(const char *path, dump_reading how)
{
    static char *kept[4];
    dump_transcript result = {0};
    scribe notes = {0};
    trace_file file = {.options = how.options};
    file.source = source_open(path, &how.options, &result.error);
    ck_assert_msg(file.source != NULL, "%s", result.error.text);
    const uint8_t *head;
    size_t size;
    result.status = source_peek(file.source, 32, &head, &size, &result.error);
    const trace_format *format = fst_recognise(head, size) ? &fst_format : &vcd_format;
    result.status = result.status ? result.status : format->open(&file, &result.error);
    if (!result.status) {
        result.status = read_all(format, &file, &how, &notes, &result.error);
    }
    format->close(&file);
    signal_table_release(&file.signals);
    source_close(file.source);
    result.info = file.info;
    memcpy(result.warning, file.warning, sizeof result.warning);
    result.levels = keep(kept, COUNT_OF(kept), &notes.levels);
    result.volts = keep(kept, COUNT_OF(kept), &notes.volts);
    return result;
}

dump_transcript transcribe_vcd(const char *text, dump_reading how)
{
    save_text("t.vcd", text);
    return transcribe_dump("t.vcd", how);
}

const char *list_dump(const char *path)
{
    static char *kept[2];
    text_buffer list = {0};
    panelsim_error error = {0};
    panelsim_trace *trace = panelsim_trace_open(&path, 1, NULL, &error);
    if (!trace || panelsim_trace_count_changes(trace, &error)) {
        text_add(&list, error.text);
    }
    for (size_t i = 0; !error.code && panelsim_trace_get_signal(trace, i); i++) {
        const panelsim_signal *signal = panelsim_trace_get_signal(trace, i);
        if (signal->analog || signal->text) {
            text_format(&list, "%s %s", signal->name, signal->analog ? "real" : "text");
        } else {
            text_format(&list, "%s[%d:%d]", signal->name, signal->left, signal->right);
        }
        text_format(&list, " %" PRIu64 "\n", signal->changes);
    }
    panelsim_trace_close(trace);
    return keep(kept, COUNT_OF(kept), &list);
}

unsigned random_below(uint64_t *state, unsigned limit)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (unsigned)(*state >> 33) % limit;
}

/* Ids that look like timestamps, values and commands; the last ones are not tapped. */
static const struct {
    const char *ids[2];
    unsigned width;
} random_signals[] = {
    {{"#", "#"}, 1}, {{"b", "b"}, 1},  {{"#1", "0"}, 6}, {{"1", "1"}, 33},
    {{"$", "$"}, 1}, {{"x", "x"}, 12}, {{"!!", "!"}, 1}, {{"a_long_code", "r"}, 70},
    {{"s", "s"}, 3}};
enum { RANDOM_WIDEST = 70 };

typedef struct {
    uint64_t state;
    bool plain, short_ids;
    text_buffer text;
    char values[COUNT_OF(random_signals)][RANDOM_WIDEST + 1];
} random_writer;

static const char *random_blank(random_writer *writer, const char *usual)
{
    static const char *const blanks[] = {" ", "\n", "\r\n", "\t", " \n\n"};
    return writer->plain || random_below(&writer->state, 8)
               ? usual
               : blanks[random_below(&writer->state, 5)];
}

static void random_change(random_writer *writer)
{
    uint64_t *state = &writer->state;
    /* The fifth signal seldom changes, so its level is carried over many chunks. */
    unsigned which = random_below(state, random_below(state, 2) ? 2 : COUNT_OF(random_signals));
    which = which == 4 && random_below(state, 8) ? 0 : which;
    const unsigned width = random_signals[which].width;
    const unsigned length = random_below(state, 2) ? width : 1 + random_below(state, width);
    const unsigned kinds = random_below(state, 10) ? 2 : 4;
    char *value = writer->values[which];
    for (unsigned i = width - length; i < width; i++) {
        value[i] = "01xz"[random_below(state, kinds)];
    }
    const char *digits = value + width - length;
    memset(value, *digits == '1' ? '0' : *digits, width - length);
    if (width == 1 && (writer->plain || random_below(state, 8))) {
        text_add(&writer->text, digits);
    } else {
        text_format(&writer->text, "b%s%s", digits, random_blank(writer, " "));
    }
    text_format(&writer->text, "%s%s", random_signals[which].ids[writer->short_ids],
                random_blank(writer, "\n"));
}

static void spell_levels(const random_writer *writer, char *out)
{
    for (size_t i = 0; i < RANDOM_DUMP_TAPS; i++) {
        out = stpcpy(stpcpy(out, i ? "," : ""), writer->values[i]);
    }
}

char *random_vcd(unsigned seed, int timestamps, bool plain, char **expected)
{
    random_writer writer = {.state = seed, .plain = plain, .short_ids = seed & 2};
    text_buffer levels = {0};
    text_add(&levels, "");
    text_add(&writer.text, "$timescale 1ps $end\n");
    for (size_t i = 0; i < COUNT_OF(random_signals); i++) {
        text_format(&writer.text, "$var wire %u %s s%zu $end\n", random_signals[i].width,
                    random_signals[i].ids[writer.short_ids], i);
        memset(writer.values[i], 'x', random_signals[i].width);
    }
    text_add(&writer.text, "$enddefinitions $end\n");
    char before[RANDOM_DUMP_TAPS * RANDOM_WIDEST];
    char after[sizeof before];
    spell_levels(&writer, before);
    int64_t time_ps = 0;
    for (int i = 0; i < timestamps; i++) {
        text_format(&writer.text, "#%" PRId64 "%s", time_ps, random_blank(&writer, "\n"));
        for (unsigned count = random_below(&writer.state, 5); count; count--) {
            random_change(&writer);
        }
        if (!plain && !random_below(&writer.state, 40)) {
            text_add(&writer.text, "$comment\n#1\n1#\n#99999999999999999\nb1 \n$end\n");
        }
        spell_levels(&writer, after);
        if (strcmp(before, after) != 0) {
            text_format(&levels, "%" PRId64 "=%s ", time_ps, after);
        }
        memcpy(before, after, sizeof before);
        /* Times run through every number of digits. */
        time_ps += 1 + random_below(&writer.state, 9) + time_ps / timestamps * 36;
    }
    *expected = text_take(&levels, NULL);
    return text_take(&writer.text, NULL);
}
