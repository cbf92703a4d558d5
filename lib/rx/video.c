/* What DE mode and sync mode have in common. */
#include "rx/video_modes.h"

#include <math.h>

enum { BEFORE_FIRST_WORD = -1 };

static measure *measure_for(const video *controller, quantity which)
{
    return model_measure(controller->panel, which);
}

static void set_alarm(video *controller)
{
    video_progress *now = &controller->now;
    const int64_t gap_ends = controller->mode == MODE_DE ? de_alarm(controller) : INT64_MAX;
    now->alarm = gap_ends < now->deadline ? gap_ends : now->deadline;
}

static void set_deadline(video *controller, int64_t from)
{
    /* Half a line more, since v.total is rounded. */
    const double longest = measure_ceiling(measure_for(controller, H_TOTAL)) *
                           (measure_ceiling(measure_for(controller, V_TOTAL)) + 0.5) *
                           controller->per_clock;
    controller->now.deadline = longest >= 1 && longest < 1e15 ? from + (int64_t)longest : INT64_MAX;
}

static void restart(video *controller)
{
    const int *values = controller->panel->spec->values;
    const sync_edges none = {{NEVER, NEVER}};
    controller->now = (video_progress){.control = (uint32_t)BEFORE_FIRST_WORD,
                                       .frame_ps = NEVER,
                                       .first_hs_edge = NEVER,
                                       .hs = none,
                                       .vs = none,
                                       .de = {.start_in_doubt = true, .blank_lines = -1},
                                       .sync = {.hs_active = (polarity)values[SETTING_HS_POLARITY],
                                                .vs_active = (polarity)values[SETTING_VS_POLARITY],
                                                .line = -1,
                                                .de_rise = NEVER,
                                                .de_fall = NEVER,
                                                .de_edge = NEVER}};
    set_deadline(controller, 0);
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

static double in_units(const video *controller, quantity which, int64_t count)
{
    return (double)count / (quantities[which].kind == DIMENSION_CLOCKS ? controller->per_clock : 1);
}

static int *place_in_mode(panelsim_mode *mode, quantity which)
{
    switch (which) {
    case H_TOTAL:
        return &mode->h_total;
    case H_ACTIVE:
        return &mode->h_active;
    case H_SYNC:
        return &mode->h_sync;
    case H_BACK_PORCH:
        return &mode->h_back_porch;
    case V_TOTAL:
        return &mode->v_total;
    case V_ACTIVE:
        return &mode->v_active;
    case V_SYNC:
        return &mode->v_sync;
    case V_BACK_PORCH:
        return &mode->v_back_porch;
    default:
        return NULL;
    }
}

static void judge_constancy(video *controller, quantity which, int64_t *last, int64_t count,
                            int64_t time_ps)
{
    if (*last) {
        observe_fault(measure_for(controller, which), count != *last, time_ps, NO_PIN);
    }
    *last = count;
}

void video_measure(video *controller, quantity which, int64_t count, int64_t time_ps)
{
    const double value = in_units(controller, which, count);
    int *kept = place_in_mode(&controller->panel->mode, which);
    (void)observe(measure_for(controller, which), value, 0, time_ps, NO_PIN);
    if (kept) {
        *kept = (int)fmin(value, INT32_MAX);
    }
    if (which == H_TOTAL) {
        judge_constancy(controller, H_CONSTANT, &controller->now.last_h_total, count, time_ps);
    } else if (which == V_TOTAL) {
        judge_constancy(controller, V_CONSTANT, &controller->now.last_v_total, count, time_ps);
    }
}

bool video_measure_cut(video *controller, quantity which, int64_t count, int64_t time_ps)
{
    measure *m = measure_for(controller, which);
    const uint64_t before = m->violations;
    observe_cut(m, in_units(controller, which, count), 0, time_ps, NO_PIN);
    return m->violations > before;
}

void video_line_starts(video *controller, int64_t row, int64_t time_ps)
{
    model *panel = controller->panel;
    panel->checks.line = row < INT32_MAX ? (int)row : -1;
    clock_monitor_judge(controller->clock);
    model_line_starts(panel, time_ps);
    if (controller->was_driven) {
        observe_fault(measure_for(controller, INPUT_UNKNOWN), false, time_ps, NO_PIN);
    }
}

static void judge_overdrive_table(video *controller, double hertz, int64_t time_ps)
{
    model *panel = controller->panel;
    const measure *rate = measure_for(controller, FRAME_RATE);
    for (size_t band = 0; band < rate->band_count && rate->band_count > 1; band++) {
        if (hertz >= rate->low[band] && hertz <= rate->high[band]) {
            observe_fault(measure_for(controller, ODSEL_RATE),
                          model_level(panel, ROLE_RATE_SELECT) != (band == 0), time_ps,
                          spec_bit(panel->spec, ROLE_RATE_SELECT));
        }
    }
}

void video_frame_starts(video *controller, int64_t position, int64_t time_ps, bool timed)
{
    model *panel = controller->panel;
    video_progress *now = &controller->now;
    if (timed && now->frame_ps != NEVER && time_ps > now->frame_ps) {
        const double length_ps = (double)(time_ps - now->frame_ps);
        const double hertz = PS_PER_SECOND / length_ps;
        (void)observe(measure_for(controller, FRAME_RATE), hertz,
                      hertz * panel->resolution / length_ps, time_ps, NO_PIN);
        judge_overdrive_table(controller, hertz, time_ps);
        panel->mode.frame_hz = hertz;
    }
    now->frame_position = position;
    now->frame_ps = time_ps;
    now->overdue = false;
    set_deadline(controller, position);
    model_frame_starts(panel, time_ps);
    if (controller->draws) {
        glass_begin_frame(&panel->screen, time_ps);
    }
}

void video_write_row(video *controller, int64_t row, int64_t x, int64_t count)
{
    const int64_t arrived = controller->now.position - controller->now.origin;
    const int64_t held = (arrived < LINE_WORDS ? arrived : LINE_WORDS) - x;
    count = count < held ? count : held;
    if (x >= 0 && count > 0 && row >= 0) {
        row = row < LIMIT_PICTURE_SIDE ? row : LIMIT_PICTURE_SIDE; /* the glass refuses it */
        glass_write_row(&controller->panel->screen, (int)row, controller->line + x, (int)count);
    }
}

int video_width(const video *controller)
{
    const glass *screen = &controller->panel->screen;
    return screen->width ? screen->width : screen->found_width;
}

int video_height(const video *controller)
{
    const glass *screen = &controller->panel->screen;
    return screen->height ? screen->height : screen->found_height;
}

/* The clock has run for longer than the longest legal frame. */
static void miss_deadline(video *controller, int64_t time_ps)
{
    video_progress *now = &controller->now;
    const measure *line = measure_for(controller, H_TOTAL);
    const double words = now->line_words > 0 ? now->line_words
                                             : fmin(measure_typical(line), measure_ceiling(line)) *
                                                   controller->per_clock;
    const double lines = ceil((double)(now->position - now->frame_position) / fmax(words, 1));
    now->overdue = video_measure_cut(controller, V_TOTAL, (int64_t)lines, time_ps);
    if (now->overdue) {
        now->deadline = INT64_MAX;
    } else {
        set_deadline(controller, now->position); /* the lines are too long, which h.total says */
    }
}

void video_control_changes(video *controller, uint32_t control, int64_t time_ps)
{
    video_progress *now = &controller->now;
    const bool first = now->control == (uint32_t)BEFORE_FIRST_WORD;
    const uint32_t changed = first ? 0 : control ^ now->control;
    const sync_edges hs = now->hs;
    const sync_edges vs = now->vs;
    now->control = control;
    if (changed & WORD_HS) {
        int64_t *edge = &now->hs.went[(control & WORD_HS) != 0];
        now->first_hs_edge = now->first_hs_edge == NEVER ? now->position : now->first_hs_edge;
        now->hs_period = *edge == NEVER ? 0 : now->position - *edge;
        *edge = now->position;
    }
    if (changed & WORD_VS) {
        now->vs.went[(control & WORD_VS) != 0] = now->position;
    }
    if (first) {
        now->origin = now->first_known = now->position;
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

static void report_unknown(video *controller, int pin, int64_t time_ps)
{
    if (controller->was_driven) {
        observe_fault(measure_for(controller, INPUT_UNKNOWN), true, time_ps, pin);
    } else if (controller->early_unknowns++ == 0) {
        controller->early_unknown_ps = time_ps;
        controller->early_unknown_pin = pin;
    }
}

void video_unknown_word(video *controller, uint32_t word, uint32_t unknown, int colour_pin,
                        int64_t time_ps)
{
    video_progress *now = &controller->now;
    const uint32_t syncs = unknown & (controller->mode == MODE_DE ? WORD_DE : WORD_HS | WORD_VS);
    const bool first = now->control == (uint32_t)BEFORE_FIRST_WORD;
    if (first && syncs) {
        if (++now->position >= now->deadline) {
            miss_deadline(controller, time_ps);
        }
        return;
    }
    /* An unknown sync keeps its level, so that one fault does not also break the line. */
    const uint32_t kept = (first ? 0 : now->control) ^ controller->inverted;
    word = (word & ~unknown) | (kept & unknown & WORD_CONTROL);
    controller->was_driven |= !syncs && !(unknown & WORD_RGB);
    video_store(controller, word | (unknown & WORD_RGB ? PIXEL_UNKNOWN : 0), time_ps);
    if (!controller->clock->judging) {
        return;
    }
    if (syncs) {
        report_unknown(controller, controller->sync_pins[lowest_bit(syncs / WORD_HS)], time_ps);
    } else if (unknown & WORD_RGB && controller->panel->screen.shows == SHOW_INPUT &&
               video_in_picture(controller)) {
        report_unknown(controller, colour_pin, time_ps);
    }
}

/* X is forgiven until the interface is first driven, but not for ever: a lane that is never driven
 * must not pass. */
static void report_early_unknowns(video *controller)
{
    measure *unknown = measure_for(controller, INPUT_UNKNOWN);
    if (!controller->was_driven && controller->early_unknowns > 0) {
        observe_fault(unknown, true, controller->early_unknown_ps, controller->early_unknown_pin);
    }
    controller->early_unknowns = 0;
}

void video_stop(video *controller, int64_t time_ps, bool judge_cut)
{
    if (controller->now.control != (uint32_t)BEFORE_FIRST_WORD) {
        video_decide_first_frame(controller, false);
        (controller->mode == MODE_DE ? de_stop : sync_stop)(controller, time_ps, judge_cut);
    }
    report_early_unknowns(controller);
    controller->panel->checks.frame = controller->panel->checks.line = -1;
    restart(controller);
}
