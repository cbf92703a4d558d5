/* The state of the timing controller. Positions count words. */
#ifndef BLOCKS_VIDEO_STATE_H
#define BLOCKS_VIDEO_STATE_H

#include "blocks/clock_monitor.h"
#include "blocks/interval_run.h"
#include "core/limits.h"

enum { WORD_CONTROL = WORD_HS | WORD_VS | WORD_DE, LINE_WORDS = 3 * LIMIT_PICTURE_SIDE };

/* Where a sync last fell and rose, indexed by the level that it went to; NEVER if it has not. */
typedef struct {
    int64_t went[2];
} sync_edges;

/* When a word came. The first is no edge, so a position of 0 also stands for none. */
typedef struct {
    int64_t position, time_ps;
} word_time;

/* An edge, and those of HS around it, indexed by the level that HS went to. */
typedef struct {
    word_time at, hs_before[2], hs_after[2];
} landmark;

/* The edges that the parts of a frame lie between. */
typedef struct {
    word_time hs[2];
    landmark vs[2];
    landmark top, row;    /* the starts of the frame's first row, and of its latest */
    word_time row_before; /* that of the row above the latest */
} landmarks;

/* Lines or frames that lie back to back. */
typedef struct {
    interval_run run;
    int64_t end_ps;
} total_run;

/* The length of lines or of frames. One jump is a change of mode; a second is a fault. */
typedef struct {
    int64_t last;
    int seen; /* counts up to 2 */
    bool jumped;
} length_history;

typedef struct {
    bool in_frame;
    int64_t lead;        /* words of blanking seen before the frame, if its start is in doubt */
    bool start_in_doubt; /* the trace may have begun within it */
    int64_t first_rise, rise, fall; /* of DE */
    bool rise_seen;                 /* `rise` is an edge, not the trace's start */
    int64_t rise_ps;
    int64_t early_length, early_ps; /* of video.early_row; the length is 0 if there is none */
    int64_t rows;
    int64_t line, earlier_line; /* the longest line of this frame and of the one before */
    bool has_total;
    double blank_lines;                 /* before this frame, or -1 */
    int64_t last_fall, last_first_rise; /* of the frame before */
    sync_edges vs;                      /* as they were at this frame's start */
    int64_t vs_start;                   /* of its last pulse */
    polarity hs_shown, vs_shown;        /* as their pulses show it; ACTIVE_AUTO until then */
    bool hs_pulsed, vs_pulsed;          /* in the last line, and before the last frame */
} de_state;

typedef struct {
    polarity hs_active, vs_active;
    bool in_line, vs_pending;
    bool hs_was_right, vs_was_right; /* a pulse has been shorter than the gap before it */
    int64_t vs_lead;                 /* words from the start of VS to that of line 0 */
    int64_t back_porch;              /* the whole lines from the start of VS to the first row */
    int64_t line;                    /* since the frame's start, or -1 */
    int64_t line_ps;
    int64_t total;    /* of the last line, or 0 */
    int64_t hs_width; /* of the last pulse, or 0 */
    int64_t first_line_end;
    int64_t first_row_length; /* of a row before the first line start, or 0 */
    bool blank_above;         /* a line without DE came before the first row, with no VS yet */
    bool has_de, frame_closed;
    bool assumed;             /* no VS opened this frame, so its length is not known */
    int64_t de_rise, de_fall; /* NEVER if not in this line */
    int64_t de_edge;          /* its last rise, if that was judged */
    int64_t de_lines, first_de_line;
    bool de_ended;
    int64_t last_row, row_offset; /* where DE last rose, and how far into its line */
    int64_t early_vs_words;       /* of a pulse that waits for the length of a line, or 0 */
    bool short_of_width;          /* a line of this frame ended before its last pixel */
    length_history lines, frames;
} sync_state;

/* What is forgotten when the clock pauses or the panel sleeps. */
typedef struct {
    int64_t position, alarm; /* at `alarm`, a word needs a look even if it changes nothing */
    int64_t origin;          /* the position of line[0] */
    uint32_t control;        /* of the last word, with DE active high; all ones before the first */
    int64_t first_known;     /* the position of the first word with known syncs */
    int64_t frame_position, frame_ps; /* of the last frame start; frame_ps is NEVER if not seen */
    int64_t deadline;
    bool overdue;
    bool hangs;            /* up to the trace's end, the clock ran on with no video */
    int64_t timed_from_ps; /* the last frame start, or else the first line start; or NEVER */
    double line_words;     /* the mean length of a line, or 0 */
    int64_t shortest_line, longest_line; /* of the last lines that were alike */
    int64_t unknown_sync; /* the last position at which HS or VS was X or Z, or NEVER */
    uint32_t never_known; /* those that had had no level by then */
    int half_line_fields; /* edges of VS in a row whose period ended in half a line */
    double last_h_total, last_v_total;
    sync_edges hs, vs;
    int64_t first_hs_edge; /* or NEVER */
    int64_t hs_period;     /* between its last two like edges, or 0 */
    landmarks marks;
    total_run line_run, frame_run;
    de_state de;
    sync_state sync;
} video_progress;

enum { KEPT_WORD_TIMES = 8 };

typedef struct {
    model *panel;
    clock_monitor *clock;
    sync_mode mode;
    int per_clock;
    bool draws;
    uint32_t inverted;
    int sync_pins[3];                   /* the pins that carry HS, VS and DE */
    int opening_line, first_total;      /* the line that the first HS starts, and its words; or 0 */
    int64_t scraps;                     /* frames in a row that were over within two lines */
    word_time changes[KEPT_WORD_TIMES]; /* the last, for lengths whose rule is in time */
    size_t change_count;
    video_progress now;
    uint32_t early_row[LIMIT_PICTURE_SIDE]; /* what DE covered as the trace began */
    uint32_t line[LINE_WORDS + 1];
} video;

/* There must have been one. */
static inline word_time video_last_change(const video *controller)
{
    return controller->changes[(controller->change_count - 1) % KEPT_WORD_TIMES];
}

#endif
