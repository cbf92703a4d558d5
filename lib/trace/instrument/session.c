/* Reads a session's streams side by side, a window of samples at a time. */
#include "trace/instrument/session.h"

#include "core/units.h"
#include "trace/capture.h"
#include "trace/crossings.h"
#include "trace/instrument/runs.h"
#include "trace/unreadable.h"

#include <math.h>
#include <stdlib.h>

/* A window of every possible tap must fit in a batch. */
enum { LOGIC_WINDOW = BATCH_ROOM - BATCH_ENOUGH, ANALOG_WINDOW = LOGIC_WINDOW / 64 };

typedef struct {
    uint8_t *memory; /* NULL unless the stream is wanted */
    uint8_t *bytes;  /* the window; the sample before it lies in front */
    size_t count;
} stream_window;

typedef struct {
    session_layout layout;
    double step_ps;
    uint64_t position, sample_count;
    size_t window_samples;
    stream_window windows[LIMIT_SESSION_CHANNELS];
    const panelsim_tap *taps;
    size_t tap_count;

    const stream_window *words; /* that of the CHANNEL_BIT channels, if any is wanted */
    run_finder runs;
    size_t first_byte, end_byte;
    uint64_t routes[LIMIT_SAMPLE_BYTES][256]; /* the sample bits that each byte's value gives */
    uint32_t changed[LOGIC_WINDOW + 1];

    crossing_counter crossings[LIMIT_SESSION_CHANNELS];
    batch_buffer batch;
} session_reader;

static int too_many_channels(const session_layout *layout, panelsim_error *error)
{
    return error_set(error, PANELSIM_ERROR_LIMIT, "%s: more than the limit of %d channels",
                     source_name(layout->zip.file->source), LIMIT_SESSION_CHANNELS);
}

int session_add_stream(session_layout *layout, const member_chain *chain, size_t sample_bytes,
                       panelsim_error *error)
{
    if (layout->stream_count == LIMIT_SESSION_CHANNELS) {
        return too_many_channels(layout, error);
    }
    layout->streams[layout->stream_count++] = (session_stream){*chain, sample_bytes};
    return 0;
}

int session_add_channel(session_layout *layout, const char *name, session_channel channel,
                        panelsim_error *error)
{
    trace_file *file = layout->zip.file;
    if (file->signals.count == LIMIT_SESSION_CHANNELS) {
        return too_many_channels(layout, error);
    }
    channel.stream = layout->stream_count - 1;
    layout->channels[file->signals.count] = channel;
    return capture_add_channel(file, name, channel.encoding >= CHANNEL_FLOAT, error);
}

static uint64_t samples_in(const session_layout *layout, size_t index)
{
    const session_stream *stream = &layout->streams[index];
    const uint64_t size = stream->chain.size;
    const uint64_t held = stream->sample_bytes ? size / stream->sample_bytes : size * 8;
    return layout->stated_count && layout->stated_count < held ? layout->stated_count : held;
}

/* The trace lasts as long as all its logic does; analog channels may stop sooner or later. */
static int measure_length(trace_file *file, session_reader *reader, panelsim_error *error)
{
    const session_layout *layout = &reader->layout;
    uint64_t logic = UINT64_MAX;
    uint64_t longest = 0;
    for (size_t i = 0; i < file->signals.count; i++) {
        const uint64_t count = samples_in(layout, layout->channels[i].stream);
        logic = !file->signals.items[i].analog && count < logic ? count : logic;
        longest = count > longest ? count : longest;
        if (!count) {
            capture_warn(file, "channel %.80s has no samples", file->signals.items[i].name);
        }
    }
    reader->sample_count = logic < longest ? logic : longest;
    if (!reader->sample_count) {
        return capture_error(file, error, "the session holds no %s",
                             file->signals.count ? "samples" : "channels");
    }
    /* DSView drops the samples that do not fill a last word, and sigrok stops channels in turn. */
    const uint64_t expected = layout->stated_count ? layout->stated_count : longest;
    if (expected - reader->sample_count > (layout->stated_count ? 63 : expected / 100)) {
        capture_warn(file, "it is cut off: a channel stops after %s of %s samples",
                     format_count(reader->sample_count).text, format_count(expected).text);
    }
    return capture_round_time(
        file, (double)(reader->sample_count - 1) * reader->step_ps + capture_last_row_ps(file),
        &file->info.end_ps, error);
}

static int describe(session_layout *layout, panelsim_error *error)
{
    const archive *zip = &layout->zip;
    if (archive_has(zip, "metadata")) {
        return sigrok_describe(layout, error);
    }
    if (archive_has(zip, "header")) {
        return dsview_describe(layout, error);
    }
    return refuse_archive(zip, error);
}

static bool session_recognise(const uint8_t *head, size_t size)
{
    return size >= 4 && memcmp(head, "PK\3\4", 4) == 0;
}

static int session_open(trace_file *file, panelsim_error *error)
{
    session_reader *reader = file->state = calloc(1, sizeof *reader);
    if (!reader) {
        return error_no_memory(error);
    }
    int status = archive_open(&reader->layout.zip, file, error);
    status = status ? status : describe(&reader->layout, error);
    if (status) {
        return status;
    }
    const char *rate = archive_text(&reader->layout.zip, "samplerate");
    reader->step_ps = capture_time_of_sample(file, rate ? capture_period_of_rate(rate) : 0);
    reader->window_samples = LOGIC_WINDOW;
    return measure_length(file, reader, error);
}

static int want_channel(session_reader *reader, size_t index, panelsim_error *error)
{
    const session_channel *channel = &reader->layout.channels[index];
    const size_t sample_bytes = reader->layout.streams[channel->stream].sample_bytes;
    stream_window *window = &reader->windows[channel->stream];
    if (!window->memory) {
        const size_t size = sample_bytes ? LOGIC_WINDOW * sample_bytes : LOGIC_WINDOW / 8;
        window->memory = calloc(LIMIT_SAMPLE_BYTES + size + RUNS_PADDING, 1);
        if (!window->memory) {
            return error_no_memory(error);
        }
        window->bytes = window->memory + LIMIT_SAMPLE_BYTES;
    }
    if (channel->encoding == CHANNEL_BIT) {
        const size_t byte = channel->place / 8;
        reader->first_byte = reader->words && reader->first_byte < byte ? reader->first_byte : byte;
        reader->end_byte = reader->end_byte > byte ? reader->end_byte : byte + 1;
        reader->words = window;
        reader->runs.sample_bytes = sample_bytes;
        runs_watch(&reader->runs, channel->place);
    }
    return 0;
}

static int fill_window(session_reader *reader, size_t index, panelsim_error *error)
{
    session_stream *stream = &reader->layout.streams[index];
    stream_window *window = &reader->windows[index];
    const size_t size = stream->sample_bytes;
    const size_t kept = size ? size : 1;
    const size_t held = size ? window->count * size : window->count / 8;
    memmove(window->bytes - kept, window->bytes + held - kept, kept);

    uint64_t end = samples_in(&reader->layout, index);
    end = end < reader->sample_count ? end : reader->sample_count;
    const uint64_t left = end > reader->position ? end - reader->position : 0;
    window->count = left < reader->window_samples ? (size_t)left : reader->window_samples;
    const int status = chain_read(&reader->layout.zip, &stream->chain, window->bytes,
                                  size ? window->count * size : (window->count + 7) / 8, error);
    if (reader->position == 0 && size) {
        memcpy(window->bytes - size, window->bytes, size);
    } else if (reader->position == 0) {
        window->bytes[-1] = (uint8_t)(window->bytes[0] << 7);
    }
    return status;
}

static int fill_windows(trace_file *file, session_reader *reader, panelsim_error *error)
{
    int status = 0;
    for (size_t i = 0; i < reader->layout.stream_count && !status; i++) {
        status = reader->windows[i].memory ? fill_window(reader, i, error) : 0;
    }
    file->info.progress =
        fmin(1, (double)(reader->position + reader->window_samples) / (double)reader->sample_count);
    return status;
}

static int64_t time_of(const session_reader *reader, size_t sample)
{
    return (int64_t)((double)(int64_t)(reader->position + sample) * reader->step_ps + 0.5);
}

/* libzip reads the file itself, so the source never gets to ask. */
static bool stop_if_cancelled(trace_file *file, session_reader *reader)
{
    if (!file->options.cancelled || !file->options.cancelled(file->options.user)) {
        return false;
    }
    reader->sample_count = reader->position;
    file->info.end_ps = time_of(reader, 0);
    return true;
}

static double volts_of(const session_reader *reader, const session_channel *channel, size_t sample)
{
    const uint8_t *bytes = reader->windows[channel->stream].bytes +
                           sample * reader->layout.streams[channel->stream].sample_bytes;
    return channel->encoding == CHANNEL_FLOAT
               ? little_endian_float(bytes)
               : (bytes[channel->place] - channel->zero) * channel->gain;
}

/* Which of 64 samples of a plane, from `first` on, differ from the one before. */
static uint64_t plane_changes(const stream_window *window, size_t first)
{
    const uint8_t *bytes = window->bytes + first / 8;
    const uint64_t levels = little_endian_64(bytes);
    const size_t left = window->count - first;
    return (levels ^ (levels << 1 | bytes[-1] >> 7)) & UINT64_MAX >> (left < 64 ? 64 - left : 0);
}

static int count_window(trace_file *file, session_reader *reader, panelsim_error *error)
{
    const stream_window *words = reader->words;
    const size_t size = reader->runs.sample_bytes;
    const size_t found =
        words ? runs_find_changes(&reader->runs, words->bytes, words->count, reader->changed) : 0;
    int status = 0;
    for (size_t index = 0; index < file->signals.count; index++) {
        const session_channel *channel = &reader->layout.channels[index];
        const stream_window *window = &reader->windows[channel->stream];
        panelsim_signal *signal = &file->signals.items[index];
        for (size_t i = 0; channel->encoding == CHANNEL_BIT && i < found; i++) {
            const uint8_t *byte = window->bytes + reader->changed[i] * size + channel->place / 8;
            signal->changes += (unsigned)(*byte ^ *(byte - size)) >> channel->place % 8 & 1;
        }
        for (size_t i = 0; channel->encoding == CHANNEL_PLANE && i < window->count; i += 64) {
            signal->changes += (uint64_t)__builtin_popcountll(plane_changes(window, i));
        }
        for (size_t i = 0; signal->analog && i < window->count && !status; i++) {
            const double volts = volts_of(reader, channel, i);
            status = isfinite(volts) ? crossings_add(&reader->crossings[index], volts, error) : 0;
        }
    }
    return status;
}

static int session_count_changes(trace_file *file, panelsim_error *error)
{
    session_reader *reader = file->state;
    int status = 0;
    for (size_t i = 0; i < file->signals.count && !status; i++) {
        status = want_channel(reader, i, error);
    }
    while (!status && reader->position < reader->sample_count && !stop_if_cancelled(file, reader)) {
        status = fill_windows(file, reader, error);
        status = status ? status : count_window(file, reader, error);
        reader->position += reader->window_samples;
    }
    for (size_t i = 0; i < file->signals.count; i++) {
        file->signals.items[i].changes += crossings_finish(&reader->crossings[i]);
    }
    return status;
}

static int session_select(trace_file *file, const panelsim_tap *taps, size_t count,
                          panelsim_error *error)
{
    session_reader *reader = file->state;
    reader->taps = taps;
    reader->tap_count = count;
    int status = 0;
    for (size_t i = 0; i < count && !status; i++) {
        const session_channel *channel = &reader->layout.channels[taps[i].signal];
        for (unsigned value = 0; channel->encoding == CHANNEL_BIT && value < 256; value++) {
            reader->routes[channel->place / 8][value] |= (uint64_t)(value >> channel->place % 8 & 1)
                                                         << taps[i].bit;
        }
        if (file->signals.items[taps[i].signal].analog) {
            reader->window_samples = ANALOG_WINDOW;
        }
        status = want_channel(reader, taps[i].signal, error);
    }
    return status;
}

static void deliver_words(session_reader *reader)
{
    const stream_window *words = reader->words;
    const size_t opening = reader->position == 0; /* the first sample counts as a change */
    reader->changed[0] = 0;
    const size_t found = opening + runs_find_changes(&reader->runs, words->bytes, words->count,
                                                     reader->changed + opening);
    panelsim_sample *samples = reader->batch.samples + reader->batch.sample_count;
    for (size_t i = 0; i < found; i++) {
        const uint8_t *bytes = words->bytes + reader->changed[i] * reader->runs.sample_bytes;
        uint64_t high = 0;
        for (size_t byte = reader->first_byte; byte < reader->end_byte; byte++) {
            high |= reader->routes[byte][bytes[byte]];
        }
        samples[i] = (panelsim_sample){time_of(reader, reader->changed[i]), high, 0};
    }
    reader->batch.sample_count += found;
}

static const stream_window *window_of(const session_reader *reader, const panelsim_tap *tap)
{
    return &reader->windows[reader->layout.channels[tap->signal].stream];
}

static void deliver_planes(session_reader *reader)
{
    for (size_t first = 0; first < window_of(reader, reader->taps)->count; first += 64) {
        uint64_t levels[64];
        uint64_t moved = reader->position + first == 0;
        for (size_t i = 0; i < reader->tap_count; i++) {
            const stream_window *window = window_of(reader, &reader->taps[i]);
            levels[i] = little_endian_64(window->bytes + first / 8);
            moved |= plane_changes(window, first);
        }
        for (; moved; moved &= moved - 1) {
            const size_t sample = (size_t)__builtin_ctzll(moved);
            uint64_t high = 0;
            for (size_t i = 0; i < reader->tap_count; i++) {
                high |= (levels[i] >> sample & 1) << reader->taps[i].bit;
            }
            reader->batch.samples[reader->batch.sample_count++] =
                (panelsim_sample){time_of(reader, first + sample), high, 0};
        }
    }
}

static void deliver_volts(session_reader *reader)
{
    for (size_t sample = 0; sample < reader->window_samples; sample++) {
        for (const panelsim_tap *tap = reader->taps; tap < reader->taps + reader->tap_count;
             tap++) {
            const session_channel *channel = &reader->layout.channels[tap->signal];
            if (channel->encoding < CHANNEL_FLOAT || sample >= window_of(reader, tap)->count) {
                continue;
            }
            const double volts = volts_of(reader, channel, sample);
            if (isfinite(volts)) {
                reader->batch.volts[reader->batch.volt_count++] =
                    (panelsim_voltage){time_of(reader, sample), volts, tap->bit};
            }
        }
    }
}

static int session_read(trace_file *file, panelsim_batch *batch, panelsim_error *error)
{
    session_reader *reader = file->state;
    while (reader->tap_count && reader->position < reader->sample_count &&
           !batch_has_enough(&reader->batch) && !stop_if_cancelled(file, reader)) {
        const int status = fill_windows(file, reader, error);
        if (status) {
            return status;
        }
        if (reader->words) {
            deliver_words(reader);
        } else if (reader->layout.channels[0].encoding == CHANNEL_PLANE) {
            deliver_planes(reader);
        }
        if (reader->window_samples == ANALOG_WINDOW) {
            deliver_volts(reader);
        }
        reader->position += reader->window_samples;
    }
    *batch = batch_hand_over(&reader->batch);
    return 0;
}

static void session_close(trace_file *file)
{
    session_reader *reader = file->state;
    if (!reader) {
        return;
    }
    for (size_t i = 0; i < reader->layout.stream_count; i++) {
        chain_close(&reader->layout.streams[i].chain);
        free(reader->windows[i].memory);
    }
    archive_close(&reader->layout.zip);
    free(reader);
}

const trace_format session_format = {session_recognise, session_open, session_count_changes,
                                     session_select,    session_read, session_close};
