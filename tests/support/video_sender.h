/* A video source for tests, written from the datasheets and apart from the product's generator.
 * It drives an instance through the public API, over LVDS or parallel RGB. */
#ifndef SUPPORT_VIDEO_SENDER_H
#define SUPPORT_VIDEO_SENDER_H

#include <panelsim/panelsim.h>

enum { SEND_HS = 1 << 24, SEND_VS = 1 << 25, SEND_DE = 1 << 26, SENDER_BATCH = 4096 };

/* A line starts with HS and a frame with VS, both active low; the porches include them. */
typedef struct {
    int h_total, h_sync, h_start, h_active;
    int v_total, v_sync, v_start, v_active;
} raster;

extern const raster hc315_raster, hsd050_raster;

typedef struct sender sender;

struct sender {
    panelsim *panel;
    raster timing;

    /* These may change between words. */
    int64_t period_ps;
    int64_t (*period_of)(sender *source); /* in place of `period_ps`, for each cycle */
    int64_t lane_skew_ps[4];              /* less than half a bit either way */
    int64_t fall_skew_ps;                 /* likewise */
    unsigned unknown_lanes;               /* X */
    bool jeida, no_de;
    int vs_delay;                    /* clocks by which VS follows HS */
    uint32_t inverted;               /* bits of each word */
    uint32_t (*paint)(int x, int y); /* NULL: test_pixel() */
    uint64_t high, unknown;          /* the levels of any other pins */
    size_t batch;                    /* samples to a call, at most SENDER_BATCH */
    int64_t from_ps, to_ps;          /* the part of the trace that the panel sees */

    int64_t now_ps;
    uint64_t cycles;
    bool parallel, begun;
    int clock_bit, lane_bit, colour_bits[3], sync_bits[3];
    int64_t cycle_ps, rise_ps; /* of the clock cycle under way */
    panelsim_sample state, before_window;
    size_t count;
    panelsim_sample samples[SENDER_BATCH];

    /* The last whole frame and the last partial one, copied. */
    panelsim_frame *whole, *partial;
};

/* Opens the panel, sets the options ("key", "value", ..., NULL) and connects the video pins. */
sender *sender_open(const char *panel, raster timing, int64_t period_ps,
                    const char *const *options);
void sender_close(sender *source);
/* Connects another pin and gives it this level; returns its mask in `high`. */
uint64_t sender_connect(sender *source, const char *pin, bool level);

/* A picture in which neighbours differ and every bit toggles. */
uint32_t test_pixel(int x, int y);
uint32_t black_pixel(int x, int y);

void send_word(sender *source, uint32_t word);
/* Clocks `from` up to `to` of a line of the raster. */
void send_clocks(sender *source, int line, int from, int to);
/* Lines `from` up to `to`; they count on past the frame's end, and back from its start. */
void send_lines(sender *source, int from, int to);
/* A little blanking, this many whole frames, and the first active lines of the next. */
void send_frames(sender *source, int frames);
/* Lets time pass with no clock. */
void sender_wait(sender *source, int64_t time_ps);
/* Feeds what is waiting. */
void sender_flush(sender *source);
void sender_finish(sender *source);

uint32_t frame_pixel(const panelsim_frame *frame, int x, int y);
/* How many pixels of the frame differ from paint(x + dx, y + dy), within the frame's own size. */
int count_wrong_pixels(const panelsim_frame *frame, uint32_t (*paint)(int x, int y), int dx,
                       int dy);

#endif
