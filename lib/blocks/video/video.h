/* The timing controller behind an LVDS or parallel input. It takes one word for each pixel clock,
 * finds lines and frames in them, measures those, and writes the rows to the glass.
 *
 *              +-----------------------+
 *   RGB  ----> |      line buffer      | ----> glass
 *   DE   ----> |        DE mode        |
 *   HS   ----> |          or           | ----> h.*, v.*, frame.rate
 *   VS   ----> |       sync mode       |
 *              +-----------------------+
 *
 * With two links, each clock brings two words. Calls run one way: from video.c to de*.c and
 * sync*.c, and from those to frames.c, raster.c and lengths.c. */
#ifndef BLOCKS_VIDEO_VIDEO_H
#define BLOCKS_VIDEO_VIDEO_H

#include "blocks/video/state.h"

/* `controller` is zeroed, but for `sync_pins`. */
void video_start(video *controller, model *panel, clock_monitor *clock, int per_clock);
void video_control_changes(video *controller, uint32_t control, int64_t time_ps);

static inline void video_word(video *controller, uint32_t word, int64_t time_ps)
{
    video_progress *now = &controller->now;
    const uint32_t control = (word ^ controller->inverted) & WORD_CONTROL;
    if (control != now->control || now->position == now->alarm) {
        video_control_changes(controller, control, time_ps);
    }
    const int64_t x = now->position++ - now->origin;
    controller->line[x < LINE_WORDS ? x : LINE_WORDS] = word;
}

/* Takes a word in which the bits of `unknown` are X or Z; `colour_pin` carries one of them. */
void video_unknown_word(video *controller, uint32_t word, uint32_t unknown, int colour_pin,
                        int64_t time_ps);

/* Whether the last word was a pixel of the picture. */
bool video_in_picture(const video *controller);
/* The clock pauses at this time, or the trace ends, perhaps long after the clock did. With no rule
 * on that, it still spoils a frame whose rows are under way. */
void video_clock_stops(video *controller, int64_t time_ps);
void video_trace_ends(video *controller, int64_t time_ps);
/* Ends the frame and forgets where the video was. With `judge_cut`, an interval that has already
 * run past its maximum is a violation. */
void video_stop(video *controller, int64_t time_ps, bool judge_cut);

#endif
