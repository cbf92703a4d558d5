/* The measured video mode, in words and as Linux and X write it. */
#ifndef REPORT_MODE_H
#define REPORT_MODE_H

#include "report/words.h"

enum { TIMING_NODE_LINES = 3 };

/* "800x480 at 60 Hz, clock 27.21 MHz, vesa-24"; "" if nothing was measured. */
sentence say_mode(const panelsim_mode *mode);
/* "lines of 872 clocks, frames of 520 lines"; "" likewise. */
sentence say_totals(const panelsim_mode *mode);
/* The rest need the clock and the lengths of a line and a frame. */
bool mode_is_whole(const panelsim_mode *mode);
/* Whether both syncs were seen. Otherwise the blanking is split evenly, as any split will do. */
bool mode_has_syncs(const panelsim_mode *mode);
sentence say_timing_node(const panelsim_mode *mode, int line);
sentence say_modeline(const panelsim_mode *mode);

#endif
