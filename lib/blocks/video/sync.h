/* Sync mode. sync.c follows the syncs and finds lines and frames; it calls the other three. */
#ifndef BLOCKS_VIDEO_SYNC_H
#define BLOCKS_VIDEO_SYNC_H

#include "blocks/video/raster.h"

static inline int video_setting(const video *controller, setting which)
{
    return controller->panel->spec->values[which];
}

/* ---- sync.c ---- */

void sync_first_word(video *controller, int64_t time_ps);
/* `hs` and `vs` are the edges before this word's. */
void sync_step(video *controller, uint32_t changed, sync_edges hs, sync_edges vs, int64_t time_ps);
void sync_stop(video *controller, int64_t time_ps, bool judge_cut);

/* ---- sync_rows.c ---- */

/* Where this line's pixels start; -1 if it has none. */
int64_t sync_first_pixel(const video *controller);
/* The row that this line is; negative if it is none. */
int64_t sync_current_row(const video *controller);
/* Whether the trace began within the first row that it shows. */
bool sync_first_row_cut(const video *controller);
bool sync_in_picture(const video *controller);
void sync_draw_line(video *controller, bool line_ended);
void sync_close_frame(video *controller, bool reached_its_end);

/* ---- sync_measures.c ---- */

/* These two take the line, and the frame, that has just ended. */
void sync_measure_line(video *controller, int64_t time_ps);
void sync_measure_frame(video *controller, int64_t time_ps);
/* `ended`: the rows are over. Without their top, they can still be too many. */
void sync_measure_rows(video *controller, bool ended, int64_t time_ps);
/* The pulse has just ended. `before` is its sync's edges before this one. */
void sync_measure_hs(video *controller, sync_edges before, int64_t time_ps);
void sync_measure_vs(video *controller, sync_edges before, int64_t time_ps);
/* DE has just risen. */
void sync_measure_row_start(video *controller, int64_t time_ps);
/* The current line is the frame's first with DE. */
void sync_measure_back_porch(video *controller, int64_t time_ps);
/* Judges the intervals that a stop cuts off. */
void sync_measure_cut(video *controller, int64_t time_ps);

/* ---- sync_start.c ---- */

/* Each returns the position at which a frame's VS pulse started, or NEVER. The first sets the
 * polarity of VS once its edges show it; the second is for a pulse that the trace begins with. */
int64_t sync_learn_vs_polarity(video_progress *now);
int64_t sync_edgeless_frame_start(const video *controller);

#endif
