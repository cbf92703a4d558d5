/* Follows the control bits of the words, and hands their changes to the mode in use. */
#include "blocks/video/video.h"

#include "blocks/video/de.h"
#include "blocks/video/lengths.h"
#include "blocks/video/sync.h"
#include "model/video_clock.h"

#include <math.h>

enum { BEFORE_FIRST_WORD = -1 };

static void set_alarm(video *controller)
{
    video_progress *now = &controller->now;
    const int64_t gap_ends = controller->mode == MODE_DE ? de_alarm(controller) : INT64_MAX;
    now->alarm = gap_ends < now->deadline ? gap_ends : now->deadline;
}

static void restart(video *controller)
{
    const int *values = controller->panel->spec->values;
    const sync_edges none = {{NEVER, NEVER}};
    controller->now = (video_progress){.control = (uint32_t)BEFORE_FIRST_WORD,
                                       .frame_ps = NEVER,
                                       .timed_from_ps = NEVER,
                                       .unknown_sync = NEVER,
                                       .first_hs_edge = NEVER,
                                       .hs = none,
                                       .vs = none,
                                       .de = {.start_in_doubt = true,
                                              .blank_lines = -1,
                                              .hs_shown = ACTIVE_AUTO,
                                              .vs_shown = ACTIVE_AUTO},
                                       .sync = {.hs_active = (polarity)values[SETTING_HS_POLARITY],
                                                .vs_active = (polarity)values[SETTING_VS_POLARITY],
                                                .line = -1,
                                                .de_rise = NEVER,
                                                .de_fall = NEVER,
                                                .de_edge = NEVER}};
    controller->change_count = 0;
    controller->panel->frame_lines = 0;
    video_set_deadline(controller, 0);
    set_alarm(controller);
}

void video_start(video *controller, model *panel, clock_monitor *clock, int per_clock)
{
    controller->panel = panel;
    controller->clock = clock;
    controller->mode = (sync_mode)panel->spec->values[SETTING_MODE];
    controller->per_clock = per_clock;
    controller->draws = !model_missing_pin(panel);
    controller->inverted = panel->spec->values[SETTING_DE_POLARITY] == ACTIVE_LOW ? WORD_DE : 0;
    panel->mode.pixels_per_clock = per_clock;
    restart(controller);
}

/* The clock has run for longer than the longest legal frame. */
static void miss_deadline(video *controller, int64_t time_ps)
{
    video_progress *now = &controller->now;
    const measure *line = model_measure(controller->panel, H_TOTAL);
    const double words = now->line_words > 0 ? now->line_words
                                             : fmin(measure_typical(line), measure_ceiling(line)) *
                                                   controller->per_clock;
    const double lines = ceil((double)(now->position - now->frame_position) / fmax(words, 1));
    now->overdue = video_measure_cut(controller, V_TOTAL, lines, time_ps);
    if (now->overdue) {
        now->deadline = INT64_MAX;
    } else {
        video_set_deadline(controller,
                           now->position); /* the lines are too long, which h.total says */
    }
}

/* Each field of interlaced video is some lines and a half long, by both edges of VS. One such field
 * is enough in a short trace, but is only a stray one if a whole field follows. */
static void watch_for_interlace(video *controller, int64_t period, int64_t time_ps)
{
    enum { LEAST_LINES = 8, ONE_FIELD = 2, TWO_FIELDS = 4 };
    video_progress *now = &controller->now;
    model *panel = controller->panel;
    if (now->half_line_fields == TWO_FIELDS || now->line_words == 0 || panel->checks.held) {
        return;
    }
    const double lines = video_lines(controller, period);
    const bool even_lines = fabs(now->line_words - (double)now->shortest_line) <= 2;
    const bool half = even_lines && lines > LEAST_LINES && fabs(lines - floor(lines) - 0.5) < 0.1;
    if (now->half_line_fields >= ONE_FIELD && !half) {
        panel->mode.interlaced = false;
    }
    now->half_line_fields = half ? now->half_line_fields + 1 : 0;
    panel->mode.interlaced |= now->half_line_fields == ONE_FIELD;
    if (now->half_line_fields == ONE_FIELD && !panel->spec->values[SETTING_INTERLACE]) {
        shape_is_irregular(panel, V_TOTAL, "a frame ended in half a line, as interlaced ones do",
                           time_ps, video_sync_pin(controller, WORD_VS));
    }
}

void video_control_changes(video *controller, uint32_t control, int64_t time_ps)
{
    video_progress *now = &controller->now;
    const bool first = now->control == (uint32_t)BEFORE_FIRST_WORD;
    /* A sync's first level is no edge. */
    const uint32_t no_edges = now->unknown_sync == now->position - 1 ? now->never_known : 0;
    const uint32_t changed = first ? 0 : (control ^ now->control) & ~no_edges;
    const sync_edges hs = now->hs;
    const sync_edges vs = now->vs;
    if (controller->panel->sync_tap) {
        controller->panel->sync_tap(controller->panel->tap_user, control ^ controller->inverted,
                                    time_ps);
    }
    now->control = control;
    if (changed) {
        lengths_note_change(controller, changed, time_ps);
    }
    if (changed & WORD_HS) {
        int64_t *edge = &now->hs.went[(control & WORD_HS) != 0];
        now->first_hs_edge = now->first_hs_edge == NEVER ? now->position : now->first_hs_edge;
        now->hs_period = *edge == NEVER ? 0 : now->position - *edge;
        *edge = now->position;
        if (controller->mode == MODE_DE && now->hs_period) {
            video_note_line(now, now->hs_period); /* only HS shows the lines of the blanking */
        }
    }
    if (changed & WORD_VS) {
        int64_t *edge = &now->vs.went[(control & WORD_VS) != 0];
        if (*edge != NEVER) {
            watch_for_interlace(controller, now->position - *edge, time_ps);
        }
        *edge = now->position;
    }
    if (first) {
        now->origin = now->first_known = now->position;
        controller->panel->unknown_sync = NULL;
        (controller->mode == MODE_DE ? de_first_word : sync_first_word)(controller, time_ps);
    } else if (controller->mode == MODE_DE) {
        de_step(controller, changed, time_ps);
    } else {
        sync_step(controller, changed, hs, vs, time_ps);
    }
    if (now->position >= now->deadline) {
        miss_deadline(controller, time_ps);
    }
    set_alarm(controller);
}

bool video_in_picture(const video *controller)
{
    const uint32_t control = controller->now.control;
    if (control == (uint32_t)BEFORE_FIRST_WORD) {
        return false;
    }
    return controller->mode == MODE_DE ? (control & WORD_DE) != 0 : sync_in_picture(controller);
}

void video_unknown_word(video *controller, uint32_t word, uint32_t unknown, int colour_pin,
                        int64_t time_ps)
{
    model *panel = controller->panel;
    video_progress *now = &controller->now;
    const bool by_de = controller->mode == MODE_DE;
    const int *values = panel->spec->values;
    const bool de_places = by_de || values[SETTING_H_BACK_PORCH] == PORCH_FROM_DE ||
                           values[SETTING_V_BACK_PORCH] == PORCH_FROM_DE;
    const uint32_t syncs = unknown & ((de_places ? WORD_DE : 0) | (by_de ? 0 : WORD_HS | WORD_VS));
    const bool first = now->control == (uint32_t)BEFORE_FIRST_WORD;
    if (first && syncs & (by_de ? WORD_DE : WORD_HS)) {
        panel->unknown_sync = by_de ? "DE" : "HS";
        if (++now->position >= now->deadline) {
            miss_deadline(controller, time_ps);
        }
        return;
    }
    /* An unknown sync keeps its level, so that one fault does not also break the line. */
    const uint32_t kept = (first ? 0 : now->control) ^ controller->inverted;
    word = (word & ~unknown) | (kept & unknown & WORD_CONTROL);
    video_word(controller, word | (unknown & WORD_RGB ? PIXEL_UNKNOWN : 0), time_ps);
    if (unknown & (WORD_HS | WORD_VS)) {
        const bool still = now->unknown_sync == now->position - 2;
        now->never_known = unknown & (first ? WORD_CONTROL : still ? now->never_known : 0);
        now->unknown_sync = now->position - 1;
    }
    const bool in_pixel =
        unknown & WORD_RGB && panel->screen.shows == SHOW_INPUT && video_in_picture(controller);
    if (now->timed_from_ps == NEVER) {
        if (in_pixel) {
            model_early_unknown_pixel(panel, time_ps, colour_pin);
        }
    } else if (syncs || in_pixel) {
        observe_fault(model_measure(controller->panel, INPUT_UNKNOWN), true, time_ps,
                      syncs ? video_sync_pin(controller, syncs) : colour_pin);
    }
}

/* The clock has run on for longer than a frame at the lowest rate, or the sender hangs. A frame
 * that has too many lines as well is one fault. */
static void judge_overdue_frame(video *controller)
{
    model *panel = controller->panel;
    const int64_t from_ps = controller->now.timed_from_ps;
    if (from_ps == NEVER || panel->clock_rise_ps <= from_ps) {
        return;
    }
    static const quantity lengths[] = {H_TOTAL,  H_ACTIVE, V_TOTAL,
                                       V_ACTIVE, V_BLANK,  V_FRONT_PORCH};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        if (measure_has_failed(model_measure(controller->panel, lengths[i]))) {
            return;
        }
    }
    measure *rate = model_measure(controller->panel, FRAME_RATE);
    const double length_ps = (double)(panel->clock_rise_ps - from_ps);
    const double hertz = PS_PER_SECOND / length_ps;
    if (hertz < measure_floor(rate)) {
        (void)observe_proof(rate, hertz, hertz * panel->resolution / length_ps,
                            panel->clock_rise_ps, NO_PIN);
    } else if (controller->now.hangs) {
        shape_is_irregular(panel, FRAME_RATE, "the clock ran on, and DE and the syncs stopped",
                           panel->shape.stopped_ps, NO_PIN);
    }
}

void video_clock_stops(video *controller, int64_t time_ps)
{
    model *panel = controller->panel;
    const bool in_rows =
        panel->screen.in_frame && panel->screen.used_height != video_height(controller);
    if (in_rows && !model_measure(panel, CLOCK_RUNNING)->rule) {
        shape_is_irregular(panel, CLOCK_RUNNING, "the clock stopped within a frame", time_ps,
                           controller->clock->pin);
    }
}

/* Video has stopped once DE and the syncs have rested for two frames. After a single frame, or with
 * the clock stopped too, a bench may have meant that. */
static void find_last_video(video *controller, int64_t end_ps)
{
    model *panel = controller->panel;
    video_progress *now = &controller->now;
    if (now->timed_from_ps == NEVER || !controller->change_count || !panel->screen.whole_frames) {
        return;
    }
    const int64_t last_ps = video_last_change(controller).time_ps;
    const bool has_rate = panel->mode.frame_hz > 0;
    const double patience_ps =
        2 * fmax(has_rate ? video_frame_ps(panel) : 0, (double)(last_ps - now->timed_from_ps));
    panel->shape.has_stopped = (double)(end_ps - last_ps) > patience_ps;
    panel->shape.stopped_ps = last_ps;
    now->hangs = has_rate && (double)(panel->clock_rise_ps - last_ps) > patience_ps;
}

void video_trace_ends(video *controller, int64_t time_ps)
{
    const model *panel = controller->panel;
    find_last_video(controller, time_ps);
    if (controller->clock->judging &&
        (double)(time_ps - panel->clock_rise_ps) > video_frame_ps(panel)) {
        video_clock_stops(controller, panel->clock_rise_ps);
    }
}

void video_stop(video *controller, int64_t time_ps, bool judge_cut)
{
    if (controller->now.control != (uint32_t)BEFORE_FIRST_WORD) {
        video_decide_first_frame(controller, false);
        (controller->mode == MODE_DE ? de_stop : sync_stop)(controller, time_ps, judge_cut);
        if (judge_cut) {
            judge_overdue_frame(controller);
        }
        shape_frame_ends(controller->panel, HEIGHT_UNKNOWN, time_ps);
    }
    controller->panel->checks.frame = controller->panel->checks.line = -1;
    restart(controller);
}
