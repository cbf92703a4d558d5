#include "support/video_sender.h"

#include "support/harness.h"

#include <stdlib.h>
#include <string.h>

const raster hc315_raster = {1560, 32, 70, 1366, 806, 2, 4, 768};
const raster hsd050_raster = {872, 12, 16, 800, 520, 3, 24, 480};

uint32_t test_pixel(int x, int y)
{
    const uint32_t mixed = ((uint32_t)x * 2654435761U) ^ ((uint32_t)y * 2246822519U);
    return (mixed ^ mixed >> 13) & 0xFFFFFF;
}

uint32_t black_pixel(int x, int y)
{
    (void)x;
    (void)y;
    return 0;
}

static void keep_frame(const panelsim_frame *frame, void *user)
{
    sender *source = user;
    panelsim_frame **kept = frame->complete ? &source->whole : &source->partial;
    const size_t pixels = (size_t)frame->width * (size_t)frame->height;
    panelsim_frame *copy = malloc(sizeof *copy + 4 * pixels);
    if (!copy) {
        abort();
    }
    *copy = *frame;
    copy->rgb = memcpy(copy + 1, frame->rgb, 3 * pixels);
    copy->alpha =
        frame->alpha ? memcpy((uint8_t *)(copy + 1) + 3 * pixels, frame->alpha, pixels) : NULL;
    free(*kept);
    *kept = copy;
}

static int connect_pin(sender *source, const char *pin)
{
    panelsim_error error = {0};
    const int bit = panelsim_connect(source->panel, pin, &error);
    ck_assert_msg(bit >= 0, "%s", error.text);
    return bit & 63;
}

sender *sender_open(const char *panel, raster timing, int64_t period_ps, const char *const *options)
{
    static const char *const colours[] = {"R", "G", "B"};
    static const char *const syncs[] = {"HS", "VS", "DE"};
    panelsim_error error = {0};
    panelsim_pin_match match;
    sender *source = calloc(1, sizeof *source);
    if (!source) {
        abort();
    }
    source->panel = panelsim_open(panel, &error);
    ck_assert_msg(source->panel != NULL, "%s", error.text);
    for (; options && *options; options += 2) {
        assert_ok(panelsim_set(source->panel, options[0], options[1], &error), error);
    }
    source->timing = timing;
    source->period_ps = period_ps;
    source->batch = SENDER_BATCH;
    source->to_ps = INT64_MAX;
    source->parallel = panelsim_find_pin(source->panel, "PCLK", &match, NULL) == 0;
    source->clock_bit = connect_pin(source, "CLK");
    for (int i = 0; i < 3 && source->parallel; i++) {
        source->colour_bits[i] = connect_pin(source, colours[i]);
        source->sync_bits[i] = connect_pin(source, syncs[i]);
    }
    source->lane_bit = source->parallel ? 0 : connect_pin(source, "D");
    panelsim_on_frame(source->panel, keep_frame, source);
    return source;
}

void sender_close(sender *source)
{
    panelsim_close(source->panel);
    free(source->whole);
    free(source->partial);
    free(source);
}

uint64_t sender_connect(sender *source, const char *pin, bool level)
{
    const uint64_t mask = UINT64_C(1) << connect_pin(source, pin);
    source->high |= level ? mask : 0;
    return mask;
}

void sender_flush(sender *source)
{
    panelsim_error error;
    if (panelsim_feed(source->panel, source->samples, source->count, &error)) {
        ck_abort_msg("%s", error.text);
    }
    source->count = 0;
}

static void queue(sender *source, panelsim_sample sample)
{
    source->samples[source->count++] = sample;
    if (source->count >= source->batch) {
        sender_flush(source);
    }
}

static void emit(sender *source, int64_t time_ps)
{
    const panelsim_sample sample = {time_ps, source->state.high | source->high,
                                    source->state.unknown | source->unknown};
    if (time_ps < source->from_ps) {
        source->before_window = sample;
    } else if (time_ps <= source->to_ps) {
        if (!source->begun && source->from_ps > 0) {
            source->before_window.time_ps = source->from_ps;
            queue(source, source->before_window);
        }
        source->begun = true;
        queue(source, sample);
    }
}

static void drive(sender *source, int bit, int width, uint64_t value)
{
    const uint64_t mask = ((UINT64_C(1) << width) - 1) << bit;
    source->state.high = (source->state.high & ~mask) | (value << bit & mask);
}

/* Each lane's seven bits, the first on the wire highest. */
static void pack(const sender *source, uint32_t word, unsigned lanes[4])
{
    unsigned colours[3];
    for (int i = 0; i < 3; i++) {
        colours[i] = word >> (16 - 8 * i) & 0xFF;
        /* JEIDA puts the top six bits where VESA has the low six. */
        colours[i] = source->jeida ? colours[i] >> 2 | (colours[i] & 3) << 6 : colours[i];
    }
    const unsigned r = colours[0];
    const unsigned g = colours[1];
    const unsigned b = colours[2];
    lanes[0] = (g & 1) << 6 | (r & 0x3F);
    lanes[1] = (b & 3) << 5 | (g >> 1 & 0x1F);
    lanes[2] = (word >> 24 & 7) << 4 | (b >> 2 & 0xF);
    lanes[3] = (b >> 6) << 4 | (g >> 6) << 2 | r >> 6;
}

static void drive_wire(sender *source, int wire, const unsigned lanes[4], int slot)
{
    if (wire == 4) {
        drive(source, source->clock_bit, 1, 0x63U >> (6 - slot));
        return;
    }
    const uint64_t mask = UINT64_C(1) << (source->lane_bit + wire);
    const bool unknown = source->unknown_lanes >> wire & 1;
    drive(source, source->lane_bit + wire, 1, lanes[wire] >> (6 - slot) | unknown);
    source->state.unknown = unknown ? source->state.unknown | mask : source->state.unknown & ~mask;
}

static void send_slot(sender *source, const unsigned lanes[4], int slot, int64_t time_ps)
{
    const int64_t *skew = source->lane_skew_ps;
    int64_t offsets[5] = {skew[0], skew[1], skew[2], skew[3], slot == 2 ? source->fall_skew_ps : 0};
    for (int64_t first = 0; first != INT64_MAX;) {
        first = INT64_MAX;
        for (int wire = 0; wire < 5; wire++) {
            first = offsets[wire] < first ? offsets[wire] : first;
        }
        const panelsim_sample before = source->state;
        for (int wire = 0; wire < 5 && first != INT64_MAX; wire++) {
            if (offsets[wire] == first) {
                drive_wire(source, wire, lanes, slot);
                offsets[wire] = INT64_MAX;
            }
        }
        if (before.high != source->state.high || before.unknown != source->state.unknown) {
            emit(source, time_ps + first);
        }
    }
}

static int64_t next_period(sender *source)
{
    source->cycles++;
    return source->period_of ? source->period_of(source) : source->period_ps;
}

static void send_lvds_word(sender *source, uint32_t word)
{
    const int64_t *skew = source->lane_skew_ps;
    const bool plain = !(skew[0] | skew[1] | skew[2] | skew[3] | source->fall_skew_ps |
                         source->unknown_lanes | (source->state.unknown != 0));
    unsigned lanes[4];
    pack(source, word, lanes);
    if (source->cycle_ps == 0) {
        source->cycle_ps = next_period(source);
    }
    source->rise_ps = source->now_ps - (2 * source->cycle_ps + 3) / 7;
    for (int slot = 0; slot < 7; slot++) {
        if (slot == 5) {
            source->rise_ps += source->cycle_ps;
            source->cycle_ps = next_period(source);
        }
        const int64_t time_ps = source->rise_ps + ((slot + 2) % 7 * source->cycle_ps + 3) / 7;
        if (!plain) {
            send_slot(source, lanes, slot, time_ps);
            continue;
        }
        const uint64_t before = source->state.high;
        const unsigned shift = 6 - (unsigned)slot;
        drive_wire(source, 4, lanes, slot);
        drive(source, source->lane_bit, 4,
              (lanes[0] >> shift & 1) | (lanes[1] >> shift & 1) << 1 |
                  (lanes[2] >> shift & 1) << 2 | (lanes[3] >> shift & 1) << 3);
        if (before != source->state.high) {
            emit(source, time_ps);
        }
    }
    source->now_ps = source->rise_ps + (2 * source->cycle_ps + 3) / 7;
}

/* Data changes as the clock falls, plus the skew of lane 0. */
static void send_parallel_word(sender *source, uint32_t word)
{
    const int64_t period = next_period(source);
    drive(source, source->clock_bit, 1, 0);
    emit(source, source->now_ps);
    for (int i = 0; i < 3; i++) {
        drive(source, source->colour_bits[i], 8, word >> (16 - 8 * i));
        drive(source, source->sync_bits[i], 1, word >> (24 + i));
    }
    emit(source, source->now_ps + source->lane_skew_ps[0]);
    drive(source, source->clock_bit, 1, 1);
    emit(source, source->now_ps + period / 2);
    source->now_ps += period;
}

void send_word(sender *source, uint32_t word)
{
    (source->parallel ? send_parallel_word : send_lvds_word)(source, word ^ source->inverted);
}

void send_clocks(sender *source, int line, int from, int to)
{
    const raster *timing = &source->timing;
    uint32_t (*paint)(int, int) = source->paint ? source->paint : test_pixel;
    line = (line % timing->v_total + timing->v_total) % timing->v_total;
    const int y = line - timing->v_start;
    for (int clock = from; clock < to; clock++) {
        const int x = clock - timing->h_start;
        const int vs_line = clock < source->vs_delay ? line - 1 : line;
        uint32_t word = clock < timing->h_sync ? 0 : SEND_HS;
        word |= vs_line >= 0 && vs_line < timing->v_sync ? 0 : SEND_VS;
        if (x >= 0 && x < timing->h_active && y >= 0 && y < timing->v_active) {
            word |= paint(x, y) | (source->no_de ? 0 : SEND_DE);
        }
        send_word(source, word);
    }
}

void send_lines(sender *source, int from, int to)
{
    for (int line = from; line < to; line++) {
        send_clocks(source, line, 0, source->timing.h_total);
    }
}

void send_frames(sender *source, int frames)
{
    const raster *timing = &source->timing;
    send_lines(source, -2, frames * timing->v_total + timing->v_start + 2);
}

void sender_wait(sender *source, int64_t time_ps)
{
    emit(source, source->now_ps);
    source->now_ps += time_ps;
}

void sender_finish(sender *source)
{
    panelsim_error error = {0};
    sender_flush(source);
    const int64_t end_ps = source->now_ps < source->to_ps ? source->now_ps : source->to_ps;
    assert_ok(panelsim_finish(source->panel, end_ps, &error), error);
}

uint32_t frame_pixel(const panelsim_frame *frame, int x, int y)
{
    const uint8_t *rgb = frame->rgb + 3 * ((ptrdiff_t)y * frame->width + x);
    return (uint32_t)rgb[0] << 16 | (uint32_t)rgb[1] << 8 | rgb[2];
}

int count_wrong_pixels(const panelsim_frame *frame, uint32_t (*paint)(int x, int y), int dx, int dy)
{
    int wrong = 0;
    for (int y = 0; y < frame->height; y++) {
        for (int x = 0; x < frame->width; x++) {
            const bool sent =
                x + dx >= 0 && x + dx < frame->width && y + dy >= 0 && y + dy < frame->height;
            wrong += frame_pixel(frame, x, y) != (sent ? paint(x + dx, y + dy) : 0);
        }
    }
    return wrong;
}
