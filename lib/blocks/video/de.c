/* DE mode: each pulse of DE is a row, and a gap longer than a line ends the frame. */
#include "blocks/video/de.h"

#include "blocks/video/lengths.h"

#include <math.h>
#include <string.h>

enum { MOST_SCRAPS = 16 };

static int64_t larger(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* A gap of more words than this is vertical blanking. */
static int64_t whole_line(const video *controller)
{
    const de_state *de = &controller->now.de;
    const int64_t seen = larger(de->line, de->earlier_line);
    if (de->has_total) {
        return seen;
    }
    const double longest = measure_ceiling(model_measure(controller->panel, H_TOTAL));
    if (longest < LINE_WORDS) {
        return larger(seen, (int64_t)longest * controller->per_clock);
    }
    /* Until two rows have shown a line's length, HS tells it. */
    const video_progress *now = &controller->now;
    const bool awaits_hs = now->first_hs_edge != NEVER && now->hs_period == 0;
    return awaits_hs ? LINE_WORDS : now->hs_period > seen ? now->hs_period : 4 * seen + 64;
}

int64_t de_alarm(const video *controller)
{
    const video_progress *now = &controller->now;
    if (!now->de.in_frame || now->control & WORD_DE) {
        return INT64_MAX;
    }
    return now->de.fall + whole_line(controller) + 1;
}

static void open_frame(video *controller, int64_t position, int64_t time_ps)
{
    video_progress *now = &controller->now;
    de_state *de = &now->de;
    const bool follows_frame = de->rows > 0;
    lengths_note_top(controller, (word_time){position, time_ps});
    if (follows_frame && now->line_words > 0) {
        de->blank_lines = video_lines(controller, position - de->rise) - 1;
        if (now->frame_ps != NEVER) {
            video_measure(controller, V_TOTAL, (double)de->rows + de->blank_lines, time_ps);
        }
        video_measure(controller, V_BLANK, de->blank_lines, time_ps);
    }
    video_frame_starts(controller, position, time_ps, follows_frame);
    de->start_in_doubt = !follows_frame;
    de->lead = position - larger(de->fall, now->first_known);
    de->in_frame = true;
    de->last_first_rise = de->first_rise;
    de->last_fall = de->fall;
    de->first_rise = position;
    de->has_total &= de->rows != 1; /* a lone row shows no line, so that is learnt anew */
    de->rows = 0;
    de->earlier_line = de->line;
    de->line = 0;
    de->vs = now->vs;
}

/* Whether the trace holds the frame's first line. */
static bool has_first_line(const video *controller)
{
    const de_state *de = &controller->now.de;
    const int height = video_height(controller);
    return !de->start_in_doubt || de->lead > whole_line(controller) ||
           (height > 0 && de->rows >= height);
}

/* Scrambled words end a frame with every line. The first few of those show what is wrong, and
 * the rest would only cost a picture each. */
static bool is_surplus_scrap(video *controller)
{
    const de_state *de = &controller->now.de;
    const double line = measure_ceiling(model_measure(controller->panel, H_TOTAL));
    const bool scrap = isfinite(line) && de->rows != video_height(controller) &&
                       (double)(de->fall - de->first_rise) < 2 * line * controller->per_clock;
    controller->scraps = scrap ? controller->scraps + 1 : 0;
    return controller->scraps > MOST_SCRAPS;
}

static void close_frame(video *controller, int64_t time_ps)
{
    video_progress *now = &controller->now;
    now->de.in_frame = false;
    if (has_first_line(controller)) {
        video_measure(controller, V_ACTIVE, (double)now->de.rows, time_ps);
        shape_frame_ends(controller->panel, now->de.rows, time_ps);
        if (is_surplus_scrap(controller)) {
            controller->panel->screen.in_frame = false;
        }
        video_end_frame(controller, true);
    } else {
        now->frame_ps = NEVER;
        shape_frame_ends(controller->panel, HEIGHT_UNKNOWN, time_ps);
        video_end_headless_frame(controller, now->de.rows, now->de.early_length == 0);
    }
}

static void on_rise(video *controller, int64_t time_ps)
{
    video_progress *now = &controller->now;
    de_state *de = &now->de;
    const bool same_frame = de->in_frame;
    if (same_frame) {
        de->line = larger(de->line, now->position - de->rise);
        de->has_total = true;
        now->line_words = (double)(now->position - de->first_rise) / (double)de->rows;
        video_measure(controller, H_TOTAL, (double)(now->position - de->rise), time_ps);
        video_measure(controller, H_BLANK, (double)(now->position - de->fall), time_ps);
    } else {
        open_frame(controller, now->position, time_ps);
    }
    video_line_starts(controller, de->rows, time_ps);
    de_measure_hs(controller, same_frame, time_ps);
    /* In the first frame this waits for the second line, which gives the length of one. */
    if (de->rows == (de->blank_lines >= 0 ? 0 : 1)) {
        de_measure_vs(controller, time_ps);
    }
    lengths_note_row(controller, de->rows == 0, time_ps);
    de->rise = now->origin = now->position;
    de->rise_seen = true;
}

/* Where the width is not known, what DE covered as the trace began waits for the next row. */
static void keep_early_row(video *controller, int64_t length)
{
    de_state *de = &controller->now.de;
    de->early_length = length;
    de->early_ps = de->rise_ps;
    if (length <= LIMIT_PICTURE_SIDE) {
        memcpy(controller->early_row, controller->line, (size_t)length * sizeof *controller->line);
    }
}

/* It was a whole row of this frame if it is as long as the next, and no frame ended in between. */
static void place_early_row(video *controller, int64_t length)
{
    video_progress *now = &controller->now;
    de_state *de = &now->de;
    glass *screen = &controller->panel->screen;
    if (length != de->early_length || length > LIMIT_PICTURE_SIDE ||
        de->lead > whole_line(controller)) {
        return;
    }
    glass_write_row(screen, 0, controller->early_row, (int)length);
    screen->start_ps = now->frame_ps = de->early_ps;
    de->first_rise = now->frame_position = now->first_known;
    lengths_note_top(controller, (word_time){de->first_rise, de->early_ps});
    de->early_length = 0;
    de->rows = 1;
}

/* True if the row is a whole one. */
static bool end_row(video *controller)
{
    video_progress *now = &controller->now;
    de_state *de = &now->de;
    const int64_t length = now->position - de->rise;
    if (!de->rise_seen) {
        /* DE was high as the trace began. Only a full row's worth shows where it lies. */
        if (length != video_width(controller)) {
            keep_early_row(controller, length);
            return false;
        }
        open_frame(controller, de->rise, de->rise_ps);
    }
    de->line = larger(de->line, length);
    if (de->rows == 0 && de->start_in_doubt && video_width(controller) == 0) {
        place_early_row(controller, length);
    }
    video_write_row(controller, de->rows++, 0, length);
    return length >= video_width(controller);
}

void de_first_word(video *controller, int64_t time_ps)
{
    de_state *de = &controller->now.de;
    de->rise = de->fall = controller->now.position;
    de->rise_ps = time_ps;
}

static void measure_row(video *controller, int64_t time_ps)
{
    const video_progress *now = &controller->now;
    const int64_t length = now->position - now->de.rise;
    video_measure(controller, H_ACTIVE, (double)length, time_ps);
    /* A sender's reset may hold its counters on the first pixel, and so stretch the first row. */
    if (now->de.rise - now->first_known >= length || now->de.rows > 0 || !now->de.start_in_doubt) {
        shape_row_ends(controller->panel, length, time_ps);
    }
}

void de_step(video *controller, uint32_t changed, int64_t time_ps)
{
    video_progress *now = &controller->now;
    de_state *de = &now->de;
    const bool was_low = ((now->control ^ changed) & WORD_DE) == 0;
    if (de->in_frame && was_low && now->position - de->fall > whole_line(controller)) {
        close_frame(controller, time_ps);
    }
    if (changed & (WORD_HS | WORD_VS)) {
        de_measure_pulses(controller, changed, time_ps);
    }
    if (changed & WORD_DE && was_low) {
        on_rise(controller, time_ps);
    } else if (changed & WORD_DE) {
        if (de->rise_seen) {
            measure_row(controller, time_ps);
        }
        (void)end_row(controller);
        de->fall = now->position;
    }
}

static void judge_cut_intervals(video *controller, int64_t time_ps)
{
    const video_progress *now = &controller->now;
    const de_state *de = &now->de;
    if (now->overdue || !de->rise_seen) {
        return;
    }
    de_measure_cut_syncs(controller, time_ps);
    const int64_t since_rise = now->position - de->rise;
    if (now->control & WORD_DE) {
        const bool too_long = video_measure_cut(controller, H_ACTIVE, (double)since_rise, time_ps);
        shape_row_is_cut(controller->panel, since_rise, time_ps);
        if (too_long) {
            return;
        }
    }
    if (de->in_frame && video_measure_cut(controller, V_ACTIVE, (double)de->rows, time_ps)) {
        return;
    }
    if (now->line_words > 0) {
        const double blank = video_lines(controller, since_rise) - 1;
        if (video_measure_cut(controller, V_TOTAL, (double)de->rows + blank, time_ps) ||
            video_measure_cut(controller, V_BLANK, blank, time_ps)) {
            return;
        }
    }
    model *panel = controller->panel;
    if (de_missed_rows(controller) && !panel->shape.irregular) {
        (void)observe(model_measure(panel, V_ACTIVE), 0, 0, time_ps, NO_PIN);
        shape_is_irregular(panel, V_ACTIVE, "DE dropped out for a whole frame", time_ps,
                           video_sync_pin(controller, WORD_DE));
    }
}

void de_stop(video *controller, int64_t time_ps, bool judge_cut)
{
    const de_state *de = &controller->now.de;
    const bool last_row_whole = controller->now.control & WORD_DE ? end_row(controller) : true;
    if (judge_cut) {
        judge_cut_intervals(controller, time_ps);
    }
    if (de->in_frame) {
        const int height = video_height(controller);
        const int64_t rows = de->rows - !last_row_whole;
        const bool whole = height > 0 && rows >= height;
        if (whole) {
            shape_frame_ends(controller->panel, rows, time_ps);
        }
        glass_end_frame(&controller->panel->screen, whole);
    }
}
