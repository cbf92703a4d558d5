/* Which words of a line are pixels in sync mode, and which row of the glass they go to. */
#include "blocks/video/sync.h"

int64_t sync_first_pixel(const video *controller)
{
    const video_progress *now = &controller->now;
    const int porch = video_setting(controller, SETTING_H_BACK_PORCH);
    if (porch != PORCH_FROM_DE && now->sync.in_line) {
        return (int64_t)porch * controller->per_clock;
    }
    if (now->sync.de_rise != NEVER) {
        return now->sync.de_rise - now->origin;
    }
    return now->sync.has_de || !now->sync.in_line ? -1 : 0;
}

int64_t sync_current_row(const video *controller)
{
    const sync_state *sync = &controller->now.sync;
    const int porch = video_setting(controller, SETTING_V_BACK_PORCH);
    if (sync->frame_closed) {
        return -1;
    }
    if (sync->line < 0) {
        return sync->de_rise == NEVER ? -1 : sync->de_lines - 1; /* no VS yet: only DE can tell */
    }
    if (porch != PORCH_FROM_DE || !sync->has_de) {
        return sync->line - (porch == PORCH_FROM_DE ? 0 : porch);
    }
    return sync->de_lines > 0 ? sync->line - sync->first_de_line : -1;
}

bool sync_in_picture(const video *controller)
{
    const video_progress *now = &controller->now;
    const int width = controller->panel->screen.width;
    const int64_t start = sync_first_pixel(controller);
    const int64_t x = now->position - 1 - now->origin - start;
    if (start < 0 || x < 0 || sync_current_row(controller) < 0) {
        return false;
    }
    return width ? x < width : !now->sync.has_de || now->control & WORD_DE;
}

bool sync_first_row_cut(const video *controller)
{
    const int64_t length = controller->now.sync.first_row_length;
    const int width = video_width(controller);
    return length > 0 && length != (width ? width : controller->panel->screen.used_width);
}

void sync_close_frame(video *controller, bool reached_its_end)
{
    sync_state *sync = &controller->now.sync;
    const bool cut = sync_first_row_cut(controller);
    if (sync->line >= 0 || sync->blank_above || !reached_its_end) {
        video_end_frame(controller, reached_its_end);
    } else if (sync->de_lines == video_height(controller) && !cut) {
        video_end_frame(controller, true);
    } else {
        video_end_headless_frame(controller, sync->de_lines, !cut);
    }
    sync->frame_closed = true;
}

void sync_draw_line(video *controller, bool line_ended)
{
    const video_progress *now = &controller->now;
    sync_state *sync = &controller->now.sync;
    const glass *screen = &controller->panel->screen;
    const int64_t row = sync_current_row(controller);
    const int64_t start = sync_first_pixel(controller);
    const bool has_de = sync->de_rise != NEVER;
    const bool follows_de = sync->line < 0 || (!screen->height && sync->has_de);
    if (follows_de && !has_de && sync->de_lines > 0 && line_ended && !sync->frame_closed) {
        sync_close_frame(controller, true);
    }
    if (row < 0 || start < 0 || (follows_de && !has_de)) {
        return;
    }
    const int64_t de_length = (sync->de_fall > sync->de_rise ? sync->de_fall : now->position) -
                              (has_de ? sync->de_rise : now->origin + start);
    const int64_t count = screen->width && sync->in_line ? screen->width : de_length;
    video_write_row(controller, row, start, count);
    sync->first_row_length = sync->in_line ? sync->first_row_length : de_length;
    const bool row_whole =
        line_ended || now->position - now->origin - start >= video_width(controller);
    const int last_row = (line_ended ? screen->height : video_height(controller)) - 1;
    if (row == last_row && row_whole) {
        sync_close_frame(controller, true);
    }
}
