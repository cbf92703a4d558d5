/* The state of the panel in receiver.c, and the judges that it calls. */
#ifndef INTERFACES_STN_RECEIVER_H
#define INTERFACES_STN_RECEIVER_H

#include "blocks/clock_monitor.h"
#include "blocks/interval_run.h"
#include "blocks/matrix.h"
#include "blocks/sampling.h"
#include "interfaces/stn/interface.h"

typedef struct {
    int64_t start_ps; /* the latch before it; NEVER if the trace began within it */
    int64_t first_edge_ps, last_edge_ps;
    int64_t clocks;
} stn_line;

typedef struct {
    int64_t start_ps;
    int64_t rows_from_ps, rows_to_ps; /* the latches around its data lines; NEVER if not seen */
    int64_t first_clocks; /* of the top row, if the trace began within its line; else -1 */
    int lines;            /* latches so far */
    int data_lines;       /* up to the last that brought pixels */
    int widest;           /* in dots */
    int last_height;      /* the data lines of the frame before, or 0 */
    bool cut;
    bool follows_pixels; /* an earlier frame had some */
} stn_frame;

/* X or Z on the data before the first latch. It counts if that line is a frame's whole top row. */
typedef struct {
    uint64_t count;
    struct {
        int64_t time_ps;
        uint64_t pins;
    } first[FIRST_EXAMPLES];
} early_unknowns;

typedef struct {
    model *panel;
    uint64_t clock, latch, first_line, data;
    uint64_t sampled_dots;  /* `data` in a capture, else 0 */
    uint64_t storing_level; /* `clock` just after the edge that stores */
    int top_bit, dots_per_clock;
    uint32_t shades[2];
    int width, height; /* 0: found from the trace */
    int64_t coarse_period_ps;

    input_pins inputs;
    stable_window window;
    uint64_t lapses; /* CLK and LP, if they were X or Z since the last edge of either */
    early_unknowns early;
    gauge period;
    interval_run periods;
    stn_line line;
    stn_frame frame;
    source_driver source;
    gate_driver gate;
    matrix pixels;
    clock_monitor monitor; /* judges nothing, but knows when a capture is too coarse */
} stn;

/* With no LP bound there is no line start to wait for. */
static inline bool is_judging(const stn *self)
{
    return (self->line.start_ps != NEVER || !self->latch) && self->panel->needed_period_ps == 0;
}

/* timing.c */
void stn_measure_line(stn *self, int64_t time_ps);
void stn_measure_frame(stn *self, int64_t time_ps);
/* What lines that lie between two latches took. */
real_length stn_lines_between(int64_t from_ps, int64_t to_ps);
void stn_judge_what_is_cut(stn *self);

/* shape.c */
void stn_judge_row(stn *self, int64_t time_ps, bool again);
void stn_judge_open_row(stn *self, int64_t end_ps);
void stn_judge_shape(stn *self, int64_t time_ps, bool through);

/* first_line.c */
void stn_keep_early_unknown(stn *self, int64_t time_ps);
void stn_judge_first_top_row(stn *self);

#endif
