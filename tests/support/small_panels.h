/* The two LVDS panels with a picture of 32 x 20, so that a frame takes no time. */
#ifndef SUPPORT_SMALL_PANELS_H
#define SUPPORT_SMALL_PANELS_H

#include "support/video_sender.h"

enum { SMALL_TV, SMALL_CLUSTER, SMALL_WIDTH = 32, SMALL_HEIGHT = 20 };

/* Legal on both. */
extern const raster small_raster;

/* Saves the panel's file in the current folder, and returns its name. */
const char *save_small_panel(int which);
sender *open_small_panel(int which, const char *const *options);

#endif
