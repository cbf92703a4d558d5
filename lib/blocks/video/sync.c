/* Sync mode: HS starts a line, VS makes the next line number 0, and the back porches place the
 * picture. DE, where the stream has it, only shows what the sender meant. */
#include "blocks/video/sync.h"

#include "blocks/video/lengths.h"

#include <string.h>

/* The current line is `line` of a new frame, which began at `start`. */
static void open_frame(video *controller, int64_t line, word_time start)
{
    sync_state *sync = &controller->now.sync;
    const int64_t time_ps = start.time_ps;
    const bool follows_frame = sync->line >= 0 && !sync->assumed;
    if (!sync->frame_closed) {
        /* Scrambled syncs start thousands of frames that end before their first row. */
        sync_close_frame(controller, controller->panel->screen.used_height > 0);
    }
    if (follows_frame) {
        sync_measure_frame(controller, time_ps);
    } else if (sync->de_lines > 0) {
        sync_measure_rows(controller, true, time_ps);
    }
    shape_frame_ends(controller->panel, HEIGHT_UNKNOWN, time_ps);
    video_frame_starts(controller, start.position, time_ps, follows_frame);
    sync->line = line;
    sync->de_lines = 0;
    sync->frame_closed = sync->de_ended = sync->assumed = false;
}

/* Opens the frame of a VS pulse that is known for one only after its start. */
static void open_frame_late(video *controller, int64_t pulse_start)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    if (sync->line >= 0 || now->origin < pulse_start) {
        return;
    }
    const int64_t line = (now->origin - pulse_start) / sync->total;
    const int64_t clocks = line * sync->total / controller->per_clock;
    sync->vs_lead = (now->origin - pulse_start) % sync->total;
    const landmark *vs = &now->marks.vs[sync->vs_active == ACTIVE_HIGH];
    const word_time own = vs->hs_before[sync->hs_active == ACTIVE_HIGH];
    const word_time seen =
        own.position == pulse_start ? own : vs->hs_after[sync->hs_active == ACTIVE_HIGH];
    const word_time reckoned = {now->origin - line * sync->total,
                                sync->line_ps - clocks * controller->clock->period};
    open_frame(controller, line, vs->at.position && seen.position ? seen : reckoned);
}

/* Looks for a VS pulse that could not be taken as it came. */
static void find_missed_frame(video *controller)
{
    const int64_t start = controller->now.sync.vs_active == ACTIVE_AUTO
                              ? sync_learn_vs_polarity(&controller->now)
                              : sync_edgeless_frame_start(controller);
    if (start != NEVER) {
        open_frame_late(controller, start);
    }
}

/* DE is low where a line starts, so one that has been high all along marks no row: it is absent. */
static void forget_stuck_de(video *controller)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    if (now->control & WORD_DE && sync->de_rise == now->first_known && sync->de_fall == NEVER) {
        sync->de_rise = NEVER;
        sync->de_lines = 0;
        controller->panel->screen.in_frame = false;
    }
}

/* The first HS has come, and a setting says where in a frame. The words before it may hold the
 * first row, of which a simulation's first clocks may have missed the start. */
static void assume_frame(video *controller, int64_t time_ps)
{
    enum { MOST_MISSED = 2 };
    video_progress *now = &controller->now;
    const int width = controller->panel->screen.width;
    const int row = controller->opening_line - 1 - video_setting(controller, SETTING_V_BACK_PORCH);
    const int64_t x = now->position - now->origin - controller->first_total +
                      video_setting(controller, SETTING_H_BACK_PORCH);
    if (row > 0 ||
        (row == 0 && (x < -MOST_MISSED || x + width > LINE_WORDS || !controller->first_total))) {
        return;
    }
    const int line = controller->opening_line - 1;
    open_frame(controller, line, (word_time){now->origin - line * now->sync.total, time_ps});
    now->sync.assumed = true;
    if (x < 0 && row == 0) {
        memmove(controller->line - x, controller->line, (size_t)width * sizeof *controller->line);
        controller->line[-x - 1] = controller->line[0];
    }
    video_write_row(controller, row, x < 0 ? 0 : x, width);
}

static void note_row(video *controller, bool is_first, int64_t time_ps)
{
    if (is_first) {
        lengths_note_top(controller, (word_time){controller->now.position, time_ps});
    }
    lengths_note_row(controller, is_first, time_ps);
}

static void on_line_start(video *controller, int64_t time_ps)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    forget_stuck_de(controller);
    sync_draw_line(controller, true);
    if (sync->in_line) {
        sync_measure_line(controller, time_ps);
        sync->blank_above |= sync->line < 0 && sync->de_lines == 0;
    } else {
        sync->first_line_end = now->position;
        if (controller->opening_line && !sync->vs_pending && controller->panel->window_open) {
            assume_frame(controller, time_ps);
        }
        controller->opening_line *= !controller->panel->window_open;
    }
    sync->de_ended |= sync->de_lines > 0 && sync->de_rise == NEVER;
    sync->de_rise = sync->de_fall = NEVER;
    sync->in_line = true;
    sync->line_ps = time_ps;
    now->origin = now->position;
    if (sync->vs_pending) {
        sync->vs_pending = false;
        sync->vs_lead = now->position - now->vs.went[sync->vs_active == ACTIVE_HIGH];
        open_frame(controller, 0, (word_time){now->position, time_ps});
    } else {
        sync->line += sync->line >= 0;
    }
    if (sync->line < 0 && sync->de_lines == 0) {
        find_missed_frame(controller);
    }
    const int64_t row = sync->has_de || sync->line < 0 ? -1 : sync_current_row(controller);
    if (row >= 0 && row < controller->panel->screen.height) {
        note_row(controller, row == 0, time_ps);
    }
    video_line_starts(controller, sync->line, time_ps);
}

static void on_hs(video *controller, sync_edges before, int64_t time_ps)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    const bool level = now->control & WORD_HS;
    if (sync->hs_active == ACTIVE_AUTO) {
        if (before.went[level] == NEVER || before.went[!level] == NEVER) {
            return;
        }
        const bool shorter =
            before.went[!level] - before.went[level] < now->position - before.went[!level];
        sync->hs_active = level == shorter ? ACTIVE_HIGH : ACTIVE_LOW;
    }
    if (level == (sync->hs_active == ACTIVE_HIGH)) {
        on_line_start(controller, time_ps);
    } else if (sync->in_line) {
        controller->panel->mode.hs_polarity = level ? -1 : 1;
        sync->hs_width = now->position - now->origin;
        sync_measure_hs(controller, before, time_ps);
    }
}

/* Rows show the polarity of VS better than its lengths do: it is inactive during them. */
static void settle_vs_polarity(video *controller)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    const bool level = now->control & WORD_VS;
    const polarity shown = level ? ACTIVE_LOW : ACTIVE_HIGH;
    const int64_t pulse_start = now->vs.went[!level];
    if (sync->vs_active != shown && sync->line >= 0 && pulse_start != NEVER && sync->total > 0) {
        sync->line = (now->origin - pulse_start) / sync->total;
        sync->vs_lead = (now->origin - pulse_start) % sync->total;
    }
    sync->vs_active = shown;
    if (sync->line < 0 && sync->de_lines == 0) {
        find_missed_frame(controller);
    }
}

static void count_de_line(video *controller, int64_t time_ps)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    glass *screen = &controller->panel->screen;
    sync->de_rise = now->position;
    note_row(controller, sync->de_lines == 0, time_ps);
    if (sync->de_lines++ > 0) {
        if (sync->de_ended) {
            shape_is_irregular(controller->panel, V_ACTIVE,
                               "rows began with no VS: DE or VS dropped out", time_ps, NO_PIN);
        }
        return;
    }
    sync->first_de_line = sync->line;
    const bool drawn_without_de = !sync->has_de && sync->line >= 0 &&
                                  video_setting(controller, SETTING_V_BACK_PORCH) == PORCH_FROM_DE;
    if (controller->draws && (sync->line < 0 || drawn_without_de)) {
        glass_begin_frame(screen, sync->line < 0 ? time_ps : screen->start_ps);
    }
    if (sync->line >= 0) {
        sync_measure_back_porch(controller, time_ps);
    }
}

static void on_de(video *controller, int64_t time_ps)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    if (!(now->control & WORD_DE)) {
        if (sync->de_edge != NEVER) {
            video_measure(controller, H_ACTIVE, (double)(now->position - sync->de_edge), time_ps);
            shape_row_ends(controller->panel, now->position - sync->de_edge, time_ps);
        }
        sync->de_fall = now->position;
        sync->de_edge = NEVER;
        return;
    }
    if (sync->in_line && !sync->has_de &&
        video_setting(controller, SETTING_VS_POLARITY) == ACTIVE_AUTO) {
        settle_vs_polarity(controller);
    }
    if (sync->de_rise == NEVER) {
        count_de_line(controller, time_ps);
    }
    if (sync->in_line) {
        sync->has_de = true;
        sync->de_edge = now->position;
        sync_measure_row_start(controller, time_ps);
    }
}

/* The first row shows both polarities. If a whole VS and then a whole HS came before it, the panel
 * has counted this line as its first, and the back porch must place it so. */
static void catch_up_with_syncs(video *controller, int64_t time_ps)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    const bool vs_idle = now->control & WORD_VS;
    const int64_t hs_start = now->hs.went[sync->hs_active == ACTIVE_HIGH];
    const int64_t vs_start = now->vs.went[!vs_idle];
    if (video_setting(controller, SETTING_V_BACK_PORCH) == PORCH_FROM_DE || vs_start == NEVER ||
        hs_start < now->vs.went[vs_idle] || !(now->control & WORD_DE) || sync->de_lines > 0) {
        return;
    }
    sync->in_line = true;
    sync->vs_pending = false;
    sync->line_ps = time_ps;
    sync->vs_lead = hs_start - vs_start;
    now->origin = sync->first_line_end = hs_start;
    open_frame(controller, 0, now->marks.hs[sync->hs_active == ACTIVE_HIGH]);
    video_line_starts(controller, 0, time_ps);
}

void sync_first_word(video *controller, int64_t time_ps)
{
    if (controller->now.control & WORD_DE) {
        count_de_line(controller, time_ps);
    }
}

void sync_step(video *controller, uint32_t changed, sync_edges hs, sync_edges vs, int64_t time_ps)
{
    sync_state *sync = &controller->now.sync;
    const bool vs_level = controller->now.control & WORD_VS;
    /* A row may end with the very word that starts the next line. */
    const bool row_ends_first =
        changed & WORD_DE && changed & WORD_HS && !(controller->now.control & WORD_DE);
    if (row_ends_first) {
        on_de(controller, time_ps);
    }
    if (changed & WORD_VS && sync->vs_active == ACTIVE_AUTO) {
        find_missed_frame(controller);
    }
    const bool vs_counts = changed & WORD_VS && sync->vs_active != ACTIVE_AUTO;
    const bool vs_starts = vs_counts && vs_level == (sync->vs_active == ACTIVE_HIGH);
    sync->vs_pending |= vs_starts;
    if (changed & WORD_HS) {
        on_hs(controller, hs, time_ps);
    }
    if (vs_counts && !vs_starts) {
        sync_measure_vs(controller, vs, time_ps);
    }
    if (changed & WORD_DE && !row_ends_first) {
        if (sync->hs_active == ACTIVE_AUTO && !(changed & WORD_HS)) {
            /* HS is inactive at both ends of a row. */
            sync->hs_active = controller->now.control & WORD_HS ? ACTIVE_LOW : ACTIVE_HIGH;
            catch_up_with_syncs(controller, time_ps);
        }
        on_de(controller, time_ps);
    }
}

void sync_stop(video *controller, int64_t time_ps, bool judge_cut)
{
    sync_draw_line(controller, false);
    if (judge_cut) {
        sync_measure_cut(controller, time_ps);
    }
    if (!controller->now.sync.frame_closed) {
        sync_close_frame(controller, false);
    }
}
