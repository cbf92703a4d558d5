/* DE mode. */
#ifndef BLOCKS_VIDEO_DE_H
#define BLOCKS_VIDEO_DE_H

#include "blocks/video/raster.h"

/* `changed` is the control bits that this word changed; now.control is already the new. */
void de_first_word(video *controller, int64_t time_ps);
void de_step(video *controller, uint32_t changed, int64_t time_ps);
void de_stop(video *controller, int64_t time_ps, bool judge_cut);
/* The position at which DE mode next needs a look. */
int64_t de_alarm(const video *controller);

/* de_syncs.c measures HS and VS: at their own edges, and as DE rises. */
void de_measure_pulses(video *controller, uint32_t changed, int64_t time_ps);
void de_measure_hs(video *controller, bool same_frame, int64_t time_ps);
void de_measure_vs(video *controller, int64_t time_ps);
/* Whether HS has run on after a VS to where the last frame's rows ended, with no row. */
bool de_missed_rows(const video *controller);
void de_measure_cut_syncs(video *controller, int64_t time_ps);

#endif
