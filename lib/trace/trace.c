/* The public functions of a trace, and the table of formats. */
#include "trace/format.h"

#include "core/error.h"

#include <stdlib.h>
#include <string.h>

enum { HEAD_BYTES = 64 << 10, SAMPLE_BITS = 64 };

/* The first that recognises a file reads it, so the vaguest come last. */
static const trace_format *const formats[] = {&fst_format, &vcd_format, NULL};

typedef enum { STAGE_OPEN, STAGE_READING, STAGE_ENDED, STAGE_COUNTED, STAGE_FAILED } trace_stage;

struct panelsim_trace {
    const trace_format *format;
    trace_file file;
    trace_stage stage;
    panelsim_tap taps[SAMPLE_BITS];
};

static int open_file(panelsim_trace *trace, const char *path, panelsim_error *error)
{
    trace_file *file = &trace->file;
    file->source = source_open(path, &file->options, error);
    if (!file->source) {
        return PANELSIM_ERROR_SYSTEM;
    }
    const uint8_t *head;
    size_t size;
    int status = source_peek(file->source, HEAD_BYTES, &head, &size, error);
    if (status) {
        return status;
    }
    for (const trace_format *const *format = formats; size && *format; format++) {
        if ((*format)->recognise(head, size)) {
            trace->format = *format;
            status = trace->format->open(file, error);
            file->info.signal_count = file->signals.count;
            return status;
        }
    }
    return error_set(error, PANELSIM_ERROR_INPUT, "%s: %s", source_name(file->source),
                     size ? "not a trace in any format that panelsim reads" : "it is empty");
}

static bool is_duration(double ps)
{
    return ps >= 0 && ps <= (double)PANELSIM_MAX_TIME_PS;
}

panelsim_trace *panelsim_trace_open(const char *const *paths, size_t path_count,
                                    const panelsim_trace_options *options, panelsim_error *error)
{
    const panelsim_trace_options chosen = options ? *options : (panelsim_trace_options){0};
    if (!paths || path_count != 1 || !paths[0]) {
        error_describe(error, PANELSIM_ERROR_USAGE, "give one trace file");
        return NULL;
    }
    if (!is_duration(chosen.timescale_ps) || !is_duration(chosen.sample_period_ps) ||
        chosen.threads < 0) {
        error_describe(error, PANELSIM_ERROR_USAGE,
                       "the timescale, sample period or thread count is out of range");
        return NULL;
    }
    panelsim_trace *trace = calloc(1, sizeof *trace);
    if (!trace) {
        (void)error_no_memory(error);
        return NULL;
    }
    trace->file.options = chosen;
    if (open_file(trace, paths[0], error)) {
        panelsim_trace_close(trace);
        return NULL;
    }
    return trace;
}

void panelsim_trace_close(panelsim_trace *trace)
{
    if (!trace) {
        return;
    }
    if (trace->format) {
        trace->format->close(&trace->file);
    }
    signal_table_release(&trace->file.signals);
    source_close(trace->file.source);
    free(trace);
}

const panelsim_trace_info *panelsim_trace_get_info(const panelsim_trace *trace)
{
    return trace ? &trace->file.info : NULL;
}

const panelsim_signal *panelsim_trace_get_signal(const panelsim_trace *trace, size_t index)
{
    return trace && index < trace->file.signals.count ? &trace->file.signals.items[index] : NULL;
}

const char *panelsim_trace_get_warning(const panelsim_trace *trace, size_t index)
{
    return trace && index == 0 && trace->file.warning[0] ? trace->file.warning : NULL;
}

static int check_unread(const panelsim_trace *trace, panelsim_error *error)
{
    if (!trace || trace->stage != STAGE_OPEN) {
        return error_set(error, PANELSIM_ERROR_USAGE, "%s",
                         trace ? "a trace is read only once; open it again" : "no trace given");
    }
    return 0;
}

int panelsim_trace_count_changes(panelsim_trace *trace, panelsim_error *error)
{
    int status = check_unread(trace, error);
    if (!status) {
        status = trace->format->count_changes(&trace->file, error);
        trace->stage = status ? STAGE_FAILED : STAGE_COUNTED;
    }
    return status;
}

/* `driven` collects the sample bits of the taps so far. */
static int check_tap(const panelsim_trace *trace, const panelsim_tap *tap, uint64_t *driven,
                     panelsim_error *error)
{
    const panelsim_signal *signal = panelsim_trace_get_signal(trace, tap->signal);
    if (!signal) {
        return error_set(error, PANELSIM_ERROR_USAGE, "there is no signal %zu", tap->signal);
    }
    if (signal->text) {
        return error_set(error, PANELSIM_ERROR_USAGE, "%.200s holds text, not levels",
                         signal->name);
    }
    const int width = signal->analog ? 1 : signal->width;
    if (tap->width < 1 || tap->offset < 0 || tap->offset > width - tap->width) {
        return error_set(error, PANELSIM_ERROR_USAGE, "%.200s has no %d bits from bit %d up",
                         signal->name, tap->width, tap->offset);
    }
    if (tap->bit < 0 || tap->bit > SAMPLE_BITS - tap->width) {
        return error_set(error, PANELSIM_ERROR_USAGE, "a sample has no %d bits from bit %d up",
                         tap->width, tap->bit);
    }
    const uint64_t bits = UINT64_MAX >> (SAMPLE_BITS - tap->width) << tap->bit;
    if (bits & *driven) {
        return error_set(error, PANELSIM_ERROR_USAGE, "%.200s drives a bit that is driven already",
                         signal->name);
    }
    *driven |= bits;
    return 0;
}

int panelsim_trace_select(panelsim_trace *trace, const panelsim_tap *taps, size_t tap_count,
                          panelsim_error *error)
{
    int status = check_unread(trace, error);
    if (!status && tap_count && !taps) {
        status = error_set(error, PANELSIM_ERROR_USAGE, "no taps given");
    }
    /* Each tap takes a bit of its own, so no more pass than the array holds. */
    uint64_t driven = 0;
    for (size_t i = 0; i < tap_count && !status; i++) {
        status = check_tap(trace, &taps[i], &driven, error);
        if (!status) {
            trace->taps[i] = taps[i];
        }
    }
    if (!status) {
        status = trace->format->select(&trace->file, trace->taps, tap_count, error);
        trace->stage = status ? STAGE_FAILED : STAGE_READING;
    }
    return status;
}

int panelsim_trace_read(panelsim_trace *trace, panelsim_batch *batch, panelsim_error *error)
{
    if (!trace || !batch) {
        return error_set(error, PANELSIM_ERROR_USAGE, "no trace or no batch given");
    }
    *batch = (panelsim_batch){0};
    if (trace->stage == STAGE_ENDED) {
        return 0;
    }
    if (trace->stage != STAGE_READING) {
        return error_set(error, PANELSIM_ERROR_USAGE, "%s",
                         trace->stage == STAGE_FAILED ? "the trace has already failed to read"
                                                      : "select signals before reading a trace");
    }
    const int status = trace->format->read(&trace->file, batch, error);
    if (status) {
        *batch = (panelsim_batch){0};
        trace->stage = STAGE_FAILED;
    } else if (!batch->sample_count && !batch->volt_count) {
        trace->stage = STAGE_ENDED;
    }
    return status;
}
