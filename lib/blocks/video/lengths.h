/* What the parts of a line or a frame really took, for the rules that are in time or in clocks. */
#ifndef BLOCKS_VIDEO_LENGTHS_H
#define BLOCKS_VIDEO_LENGTHS_H

#include "blocks/video/state.h"

/* The current word has changed these control bits. */
void lengths_note_change(video *controller, uint32_t changed, int64_t time_ps);
/* A frame's first row starts here; any row starts with the current word. */
void lengths_note_top(video *controller, word_time start);
void lengths_note_row(video *controller, bool is_first, int64_t time_ps);
/* Of a quantity that has just measured `count` words or lines, or that is `cut` off there. */
real_length lengths_find(const video *controller, quantity which, double count, bool cut,
                         int64_t time_ps);

#endif
