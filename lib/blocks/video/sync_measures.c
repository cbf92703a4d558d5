/* The lengths of sync mode's lines, frames, pulses and porches. */
#include "blocks/video/sync.h"

#include <math.h>
#include <stdlib.h>

/* The words since this line's last pixel; NEVER if nothing shows where that is. */
static int64_t words_after_pixels(const video *controller)
{
    const video_progress *now = &controller->now;
    const sync_state *sync = &now->sync;
    const int width = controller->panel->screen.width;
    if (width && video_setting(controller, SETTING_H_BACK_PORCH) != PORCH_FROM_DE) {
        return now->position - now->origin - sync_first_pixel(controller) - width;
    }
    const bool de_ended = sync->de_rise != NEVER && sync->de_fall > sync->de_rise;
    return de_ended ? now->position - sync->de_fall : NEVER;
}

static int64_t rows_in_frame(const video *controller)
{
    const int height = controller->panel->screen.height;
    return height ? height : controller->now.sync.de_lines;
}

/* The lines since this frame's last row, the current one included; NEVER likewise. */
static int64_t lines_after_rows(const video *controller)
{
    const sync_state *sync = &controller->now.sync;
    const int porch = video_setting(controller, SETTING_V_BACK_PORCH);
    const int64_t rows = rows_in_frame(controller);
    if (sync->line < 0 || rows == 0 || (porch == PORCH_FROM_DE && sync->de_lines == 0)) {
        return NEVER;
    }
    return sync->line + 1 - (porch == PORCH_FROM_DE ? sync->back_porch : porch) - rows;
}

static void measure_count_of(video *controller, quantity which, int64_t count, int64_t time_ps)
{
    if (count != NEVER) {
        video_measure(controller, which, (double)count, time_ps);
    }
}

static bool is_cut_too_long(video *controller, quantity which, int64_t count, int64_t time_ps)
{
    return count != NEVER && video_measure_cut(controller, which, (double)count, time_ps);
}

/* A missing pulse doubles a line or a frame, and an extra one halves it at least. */
static bool is_jump(int64_t shorter, int64_t longer)
{
    return shorter > 0 && 2 * longer >= 3 * shorter;
}

static void report_dropout(video *controller, quantity total, int64_t time_ps)
{
    shape_is_irregular(controller->panel, total,
                       total == H_TOTAL ? "HS dropped out, or came twice in a line"
                                        : "VS dropped out, or came twice in a frame",
                       time_ps, video_sync_pin(controller, total == H_TOTAL ? WORD_HS : WORD_VS));
}

static void measure_total(video *controller, quantity total, int64_t length, int64_t time_ps)
{
    sync_state *sync = &controller->now.sync;
    length_history *history = total == H_TOTAL ? &sync->lines : &sync->frames;
    measure_count_of(controller, total, length, time_ps);
    const bool grew = is_jump(history->last, length);
    const bool shrank = history->last && is_jump(length, history->last);
    /* A reset may stretch the first, so that the second is shorter. */
    if ((grew || (shrank && history->seen > 1)) && history->jumped) {
        report_dropout(controller, total, time_ps);
    }
    history->jumped |= grew || (shrank && history->seen > 1);
    history->seen += history->seen < 2;
    history->last = length;
}

void sync_measure_line(video *controller, int64_t time_ps)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    const int width = controller->panel->screen.width;
    const int64_t front_porch = words_after_pixels(controller);
    sync->total = now->position - now->origin;
    now->line_words = (double)sync->total;
    measure_total(controller, H_TOTAL, sync->total, time_ps);
    measure_count_of(controller, H_FRONT_PORCH, front_porch, time_ps);
    if (width || sync->de_fall > sync->de_rise) {
        measure_count_of(controller, H_BLANK,
                         sync->total - (width ? width : sync->de_fall - sync->de_rise), time_ps);
    }
    if (sync->early_vs_words) {
        video_measure(controller, V_SYNC, video_lines(controller, sync->early_vs_words), time_ps);
        sync->early_vs_words = 0;
    }
    sync->short_of_width |= front_porch != NEVER && front_porch < 0;
}

/* With no DE, a frame shows only whether it has room for the panel's rows and pixels. */
static void measure_size_without_de(video *controller, int64_t front_porch, int64_t time_ps)
{
    model *panel = controller->panel;
    const sync_state *sync = &controller->now.sync;
    const int height = panel->screen.height;
    if (sync->short_of_width) {
        shape_is_wrong_size(panel, H_TOTAL, "a line ends before the panel's last pixel", time_ps);
    } else if (height && front_porch != NEVER && front_porch < 0) {
        shape_is_wrong_size(panel, V_TOTAL, "a frame ends before the panel's last row", time_ps);
    } else {
        shape_frame_ends(panel, height ? height : sync->line + 1, time_ps);
    }
}

void sync_measure_frame(video *controller, int64_t time_ps)
{
    sync_state *sync = &controller->now.sync;
    const int64_t total = sync->line + 1;
    const int64_t height = rows_in_frame(controller);
    const int64_t front_porch = lines_after_rows(controller);
    measure_total(controller, V_TOTAL, total, time_ps);
    if (height > 0) {
        measure_count_of(controller, V_BLANK, total - height, time_ps);
    }
    measure_count_of(controller, V_FRONT_PORCH, front_porch, time_ps);
    if (sync->has_de) {
        sync_measure_rows(controller, true, time_ps);
    } else {
        measure_size_without_de(controller, front_porch, time_ps);
    }
    sync->short_of_width = false;
}

void sync_measure_rows(video *controller, bool ended, int64_t time_ps)
{
    const sync_state *sync = &controller->now.sync;
    if (ended && (sync->line >= 0 || sync->blank_above)) {
        measure_count_of(controller, V_ACTIVE, sync->de_lines, time_ps);
        shape_frame_ends(controller->panel, sync->de_lines, time_ps);
    } else {
        const bool uncertainty_first = sync->line < 0 && sync_first_row_cut(controller);
        (void)is_cut_too_long(controller, V_ACTIVE, sync->de_lines - uncertainty_first, time_ps);
    }
}

/* A sync is inverted if its pulse outlasts the gap before it, unless the rows lie in the gaps. */
static void judge_polarity(video *controller, quantity width, sync_edges edges, int64_t row,
                           int64_t time_ps)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    const bool active = (width == H_SYNC ? sync->hs_active : sync->vs_active) == ACTIVE_HIGH;
    const int64_t start = edges.went[active];
    const int64_t gap_start = edges.went[!active];
    if (gap_start >= sync->first_line_end && start > gap_start) {
        const bool outlasts = now->position - start > start - gap_start;
        const bool wrong = outlasts && (!sync->has_de || row >= start);
        bool *was_right = width == H_SYNC ? &sync->hs_was_right : &sync->vs_was_right;
        const setting fixed = width == H_SYNC ? SETTING_HS_POLARITY : SETTING_VS_POLARITY;
        video_judge_polarity(controller, width, wrong, time_ps);
        /* A change of mode may change a polarity, but this panel has learnt it for good. */
        if (wrong && *was_right && video_setting(controller, fixed) == ACTIVE_AUTO) {
            shape_is_irregular(controller->panel, width, "a sync changed its polarity, or stuck",
                               time_ps,
                               video_sync_pin(controller, width == H_SYNC ? WORD_HS : WORD_VS));
        }
        *was_right |= !outlasts;
    }
}

void sync_measure_hs(video *controller, sync_edges before, int64_t time_ps)
{
    const sync_state *sync = &controller->now.sync;
    measure_count_of(controller, H_SYNC, sync->hs_width, time_ps);
    judge_polarity(controller, H_SYNC, before, sync->last_row, time_ps);
}

void sync_measure_vs(video *controller, sync_edges before, int64_t time_ps)
{
    const video_progress *now = &controller->now;
    const int64_t pulse_start = before.went[!(now->control & WORD_VS)];
    /* Like all else, a pulse counts only from the first line start on. */
    if (pulse_start == NEVER || !now->sync.in_line ||
        (now->sync.line < 0 && pulse_start < now->sync.first_line_end)) {
        return;
    }
    controller->panel->mode.vs_polarity = now->control & WORD_VS ? -1 : 1;
    controller->panel->shape.saw_frame_pulse = true;
    if (now->sync.total) {
        video_measure(controller, V_SYNC, video_lines(controller, now->position - pulse_start),
                      time_ps);
    } else {
        controller->now.sync.early_vs_words = now->position - pulse_start;
    }
    judge_polarity(controller, V_SYNC, before, now->sync.last_row, time_ps);
}

void sync_measure_row_start(video *controller, int64_t time_ps)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    const int64_t offset = now->position - now->origin;
    measure_count_of(controller, H_BACK_PORCH, offset, time_ps);
    const bool high = sync->hs_active == ACTIVE_HIGH;
    video_measure_after_sync(controller, H_AFTER_SYNC, now->hs.went[high], now->hs.went[!high],
                             now->position, time_ps);
    const bool is_placed_by_hs = video_setting(controller, SETTING_H_BACK_PORCH) != PORCH_FROM_DE;
    if (is_placed_by_hs && sync->row_offset && sync->de_lines > 1 &&
        llabs(offset - sync->row_offset) > controller->panel->shape.row_uncertainty) {
        shape_is_irregular(controller->panel, H_BACK_PORCH, "a row was shifted against its HS",
                           time_ps, NO_PIN);
    }
    sync->row_offset = offset;
    sync->last_row = now->position;
}

void sync_measure_back_porch(video *controller, int64_t time_ps)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    const int64_t beside_lines = sync->vs_lead + now->position - now->origin;
    sync->back_porch = sync->line + (sync->total ? beside_lines / sync->total : 0);
    measure_count_of(controller, V_BACK_PORCH, sync->back_porch, time_ps);
    const bool high = sync->vs_active == ACTIVE_HIGH;
    video_measure_after_sync(controller, V_AFTER_SYNC, now->vs.went[high], now->vs.went[!high],
                             now->position, time_ps);
    controller->panel->mode.v_first_row = (int)fmin((double)sync->line, INT32_MAX);
}

/* True if the line is too long already. */
static bool measure_cut_line(video *controller, int64_t time_ps)
{
    const video_progress *now = &controller->now;
    const sync_state *sync = &now->sync;
    const int64_t length = now->position - now->origin;
    const bool too_long =
        is_cut_too_long(controller, H_TOTAL, length, time_ps) ||
        is_cut_too_long(controller, H_FRONT_PORCH, words_after_pixels(controller), time_ps);
    const bool hs_active = sync->hs_active == ACTIVE_HIGH;
    if (too_long) {
        return true;
    }
    if (now->hs.went[hs_active] > now->hs.went[!hs_active]) {
        (void)is_cut_too_long(controller, H_SYNC, length, time_ps);
    }
    if (sync->de_edge != NEVER) {
        (void)is_cut_too_long(controller, H_ACTIVE, now->position - sync->de_edge, time_ps);
        shape_row_is_cut(controller->panel, now->position - sync->de_edge, time_ps);
    }
    /* A sender may fall silent between frames, but not with one sync alone. */
    const int64_t line_end = now->origin + sync->total;
    const bool others_go_on =
        sync->last_row >= line_end || now->vs.went[0] > line_end || now->vs.went[1] > line_end;
    const bool in_rows =
        controller->panel->screen.in_frame && controller->panel->screen.used_height > 0;
    if (is_jump(sync->total, length) && (others_go_on || in_rows)) {
        report_dropout(controller, H_TOTAL, time_ps);
    }
    return false;
}

void sync_measure_cut(video *controller, int64_t time_ps)
{
    const video_progress *now = &controller->now;
    const sync_state *sync = &now->sync;
    if (!sync->in_line || measure_cut_line(controller, time_ps) || sync->total == 0 ||
        now->overdue) {
        return;
    }
    const bool vs_active = sync->vs_active == ACTIVE_HIGH;
    if (sync->line >= 0 && now->vs.went[vs_active] > now->vs.went[!vs_active]) {
        (void)video_measure_cut(controller, V_SYNC,
                                video_lines(controller, now->position - now->vs.went[vs_active]),
                                time_ps);
        judge_polarity(controller, V_SYNC, now->vs, sync->last_row, time_ps);
    }
    const int64_t lines =
        sync->line >= 0 ? sync->line + 1 : (now->origin - sync->first_line_end) / sync->total + 1;
    /* Rows pile up when VS goes missing, which is one fault. */
    if (is_cut_too_long(controller, V_TOTAL, lines, time_ps) ||
        is_cut_too_long(controller, V_FRONT_PORCH, lines_after_rows(controller), time_ps)) {
        return;
    }
    if (is_jump(sync->frames.last, lines)) {
        report_dropout(controller, V_TOTAL, time_ps);
    }
    if (sync->has_de || sync->de_lines > 0) {
        /* With no row at all, they are over where the last frame's were. */
        const int height = video_height(controller);
        const bool missed = sync->de_lines == 0 && sync->first_de_line >= 0 && height > 0 &&
                            sync->line >= sync->first_de_line + height;
        sync_measure_rows(controller, missed || (sync->de_ended && sync->de_rise == NEVER),
                          time_ps);
    } else if (sync->line >= 0 && sync->frame_closed) {
        measure_size_without_de(controller, NEVER, time_ps);
    }
}
