/* Sync mode: HS starts a line, VS makes the next line number 0, and the back porches place the
 * picture. DE, where the stream has it, only shows what the sender meant. */
#include "rx/video_modes.h"

#include <math.h>

static int setting_of(const video *controller, setting which)
{
    return controller->panel->spec->values[which];
}

/* Where this line's pixels start; -1 if it has none. */
static int64_t first_pixel(const video *controller)
{
    const video_progress *now = &controller->now;
    const int porch = setting_of(controller, SETTING_H_BACK_PORCH);
    if (porch != PORCH_FROM_DE && now->sync.in_line) {
        return (int64_t)porch * controller->per_clock;
    }
    if (now->sync.de_rise != NEVER) {
        return now->sync.de_rise - now->origin;
    }
    return now->sync.has_de || !now->sync.in_line ? -1 : 0;
}

/* The row that this line is; negative if it is none. */
static int64_t current_row(const video *controller)
{
    const sync_state *sync = &controller->now.sync;
    const int porch = setting_of(controller, SETTING_V_BACK_PORCH);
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
    const int64_t start = first_pixel(controller);
    const int64_t x = now->position - 1 - now->origin - start;
    if (start < 0 || x < 0 || current_row(controller) < 0) {
        return false;
    }
    return width ? x < width : !now->sync.has_de || now->control & WORD_DE;
}

static bool first_row_cut(const video *controller)
{
    const int64_t length = controller->now.sync.first_row_length;
    const int width = video_width(controller);
    return length > 0 && length != (width ? width : controller->panel->screen.used_width);
}

static void close_frame(video *controller, bool reached_its_end)
{
    sync_state *sync = &controller->now.sync;
    const bool cut = first_row_cut(controller);
    if (sync->line >= 0 || sync->blank_above || !reached_its_end) {
        video_end_frame(controller, reached_its_end);
    } else if (sync->de_lines == video_height(controller) && !cut) {
        video_end_frame(controller, true);
    } else {
        video_end_headless_frame(controller, sync->de_lines, !cut);
    }
    sync->frame_closed = true;
}

static void draw_line(video *controller, bool line_ended)
{
    const video_progress *now = &controller->now;
    sync_state *sync = &controller->now.sync;
    const glass *screen = &controller->panel->screen;
    const int64_t row = current_row(controller);
    const int64_t start = first_pixel(controller);
    const bool has_de = sync->de_rise != NEVER;
    const bool follows_de = sync->line < 0 || (!screen->height && sync->has_de);
    if (follows_de && !has_de && sync->de_lines > 0 && line_ended && !sync->frame_closed) {
        close_frame(controller, true);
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
        close_frame(controller, true);
    }
}

static void measure_line(video *controller, int64_t time_ps)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    const int width = controller->panel->screen.width;
    const int porch = setting_of(controller, SETTING_H_BACK_PORCH);
    sync->total = now->position - now->origin;
    now->line_words = (double)sync->total;
    video_measure(controller, H_TOTAL, sync->total, time_ps);
    if (width && porch != PORCH_FROM_DE) {
        video_measure(controller, H_FRONT_PORCH, sync->total - first_pixel(controller) - width,
                      time_ps);
    } else if (sync->de_rise != NEVER && sync->de_fall > sync->de_rise) {
        video_measure(controller, H_FRONT_PORCH, now->position - sync->de_fall, time_ps);
    }
    if (width || sync->de_fall > sync->de_rise) {
        video_measure(controller, H_BLANK,
                      sync->total - (width ? width : sync->de_fall - sync->de_rise), time_ps);
    }
}

static void measure_frame(video *controller, int64_t time_ps)
{
    const sync_state *sync = &controller->now.sync;
    const int porch = setting_of(controller, SETTING_V_BACK_PORCH);
    const int64_t total = sync->line + 1;
    const int fixed_height = controller->panel->screen.height;
    const int64_t height = fixed_height ? fixed_height : sync->de_lines;
    video_measure(controller, V_TOTAL, total, time_ps);
    if (sync->has_de) {
        video_measure(controller, V_ACTIVE, sync->de_lines, time_ps);
    }
    if (height > 0) {
        video_measure(controller, V_BLANK, total - height, time_ps);
    }
    if (height > 0 && (porch != PORCH_FROM_DE || sync->de_lines > 0)) {
        const int64_t above = porch == PORCH_FROM_DE ? sync->first_de_line : porch;
        video_measure(controller, V_FRONT_PORCH, total - above - height, time_ps);
    }
}

/* `ended`: the rows are over. Without their top, they can still be too many. */
static void measure_rows(video *controller, bool ended, int64_t time_ps)
{
    const sync_state *sync = &controller->now.sync;
    if (ended && (sync->line >= 0 || sync->blank_above)) {
        video_measure(controller, V_ACTIVE, sync->de_lines, time_ps);
    } else {
        const bool doubt_first = sync->line < 0 && first_row_cut(controller);
        (void)video_measure_cut(controller, V_ACTIVE, sync->de_lines - doubt_first, time_ps);
    }
}

/* The current line is `line` of a new frame. */
static void open_frame(video *controller, int64_t line, int64_t time_ps)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    const bool follows_frame = sync->line >= 0;
    if (!sync->frame_closed) {
        /* Scrambled syncs start thousands of frames that end before their first row. */
        close_frame(controller, controller->panel->screen.used_height > 0);
    }
    if (follows_frame) {
        measure_frame(controller, time_ps);
    } else if (sync->de_lines > 0) {
        measure_rows(controller, true, time_ps);
    }
    video_frame_starts(controller, now->origin - line * sync->total, time_ps, follows_frame);
    sync->line = line;
    sync->de_lines = 0;
    sync->frame_closed = sync->de_ended = false;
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
    sync->vs_with_hs = (now->origin - pulse_start) % sync->total == 0;
    open_frame(controller, line, sync->line_ps - clocks * controller->clock->period);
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

static void on_line_start(video *controller, int64_t time_ps)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    draw_line(controller, true);
    if (sync->in_line) {
        measure_line(controller, time_ps);
        sync->blank_above |= sync->line < 0 && sync->de_lines == 0;
    } else {
        sync->first_line_end = now->position;
    }
    sync->de_ended = sync->de_lines > 0 && sync->de_rise == NEVER;
    sync->de_rise = sync->de_fall = NEVER;
    sync->in_line = true;
    sync->line_ps = time_ps;
    now->origin = now->position;
    if (sync->vs_pending) {
        sync->vs_pending = false;
        open_frame(controller, 0, time_ps);
    } else {
        sync->line += sync->line >= 0;
    }
    if (sync->line < 0 && sync->de_lines == 0) {
        find_missed_frame(controller);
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
        video_measure(controller, H_SYNC, sync->hs_width, time_ps);
    }
}

static void on_vs_end(video *controller, int64_t pulse_start, int64_t time_ps)
{
    const video_progress *now = &controller->now;
    const double line = now->sync.total
                            ? (double)now->sync.total
                            : measure_typical(model_measure(controller->panel, H_TOTAL));
    /* Like all else, a pulse counts only from the first line start on. */
    if (pulse_start != NEVER && now->sync.in_line && line >= 1 &&
        (now->sync.line >= 0 || pulse_start >= now->sync.first_line_end)) {
        controller->panel->mode.vs_polarity = now->control & WORD_VS ? -1 : 1;
        video_measure(controller, V_SYNC, llround((double)(now->position - pulse_start) / line),
                      time_ps);
    }
}

static void judge_back_porch(video *controller, int64_t time_ps)
{
    const sync_state *sync = &controller->now.sync;
    measure *porch = model_measure(controller->panel, V_BACK_PORCH);
    const double line = (double)sync->line;
    /* Unless VS falls with HS, which line is the first is our reading of a lost figure. */
    if (!sync->vs_with_hs && line >= measure_floor(porch) - 1 &&
        line <= measure_ceiling(porch) + 1) {
        observe_leniently(porch, line, 0, time_ps, NO_PIN);
        controller->panel->mode.v_back_porch = (int)fmin(line, INT32_MAX);
    } else {
        video_measure(controller, V_BACK_PORCH, sync->line, time_ps);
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
    if (sync->de_lines++ > 0) {
        return;
    }
    sync->first_de_line = sync->line;
    const bool drawn_without_de = !sync->has_de && sync->line >= 0 &&
                                  setting_of(controller, SETTING_V_BACK_PORCH) == PORCH_FROM_DE;
    if (controller->draws && (sync->line < 0 || drawn_without_de)) {
        glass_begin_frame(screen, sync->line < 0 ? time_ps : screen->start_ps);
    }
    if (sync->line >= 0) {
        judge_back_porch(controller, time_ps);
    }
}

static void on_de(video *controller, int64_t time_ps)
{
    video_progress *now = &controller->now;
    sync_state *sync = &now->sync;
    if (!(now->control & WORD_DE)) {
        if (sync->de_edge != NEVER) {
            video_measure(controller, H_ACTIVE, now->position - sync->de_edge, time_ps);
        }
        sync->de_fall = now->position;
        sync->de_edge = NEVER;
        return;
    }
    if (sync->in_line && !sync->has_de &&
        setting_of(controller, SETTING_VS_POLARITY) == ACTIVE_AUTO) {
        settle_vs_polarity(controller);
    }
    if (sync->de_rise == NEVER) {
        count_de_line(controller, time_ps);
    }
    if (sync->in_line) {
        sync->has_de = true;
        sync->de_edge = now->position;
        video_measure(controller, H_BACK_PORCH, now->position - now->origin, time_ps);
    }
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
    if (changed & WORD_VS && sync->vs_active == ACTIVE_AUTO) {
        find_missed_frame(controller);
    }
    const bool vs_counts = changed & WORD_VS && sync->vs_active != ACTIVE_AUTO;
    const bool vs_starts = vs_counts && vs_level == (sync->vs_active == ACTIVE_HIGH);
    sync->vs_pending |= vs_starts;
    if (changed & WORD_HS) {
        on_hs(controller, hs, time_ps);
    }
    if (vs_starts) {
        sync->vs_with_hs = !sync->vs_pending;
    } else if (vs_counts) {
        on_vs_end(controller, vs.went[!vs_level], time_ps);
    }
    if (changed & WORD_DE) {
        if (sync->hs_active == ACTIVE_AUTO && !(changed & WORD_HS)) {
            /* HS is inactive at both ends of a row. */
            sync->hs_active = controller->now.control & WORD_HS ? ACTIVE_LOW : ACTIVE_HIGH;
        }
        on_de(controller, time_ps);
    }
}

static void judge_cut_intervals(video *controller, int64_t time_ps)
{
    const video_progress *now = &controller->now;
    const sync_state *sync = &now->sync;
    if (!sync->in_line ||
        video_measure_cut(controller, H_TOTAL, now->position - now->origin, time_ps)) {
        return;
    }
    const bool hs_active = sync->hs_active == ACTIVE_HIGH;
    if (now->hs.went[hs_active] > now->hs.went[!hs_active]) {
        (void)video_measure_cut(controller, H_SYNC, now->position - now->origin, time_ps);
    }
    if (sync->de_edge != NEVER) {
        (void)video_measure_cut(controller, H_ACTIVE, now->position - sync->de_edge, time_ps);
    }
    if (sync->total == 0 || now->overdue) {
        return;
    }
    const bool vs_active = sync->vs_active == ACTIVE_HIGH;
    if (sync->line >= 0 && now->vs.went[vs_active] > now->vs.went[!vs_active]) {
        (void)video_measure_cut(controller, V_SYNC,
                                (now->position - now->vs.went[vs_active]) / sync->total, time_ps);
    }
    const int64_t lines =
        sync->line >= 0 ? sync->line + 1 : (now->origin - sync->first_line_end) / sync->total + 1;
    /* Rows pile up when VS goes missing, which is one fault. */
    const bool ended = sync->de_ended && sync->de_rise == NEVER;
    if (!video_measure_cut(controller, V_TOTAL, lines, time_ps)) {
        measure_rows(controller, ended, time_ps);
    }
}

void sync_stop(video *controller, int64_t time_ps, bool judge_cut)
{
    draw_line(controller, false);
    if (judge_cut) {
        judge_cut_intervals(controller, time_ps);
    }
    if (!controller->now.sync.frame_closed) {
        close_frame(controller, false);
    }
}
