#include "blocks/video/raster.h"

#include "blocks/video/lengths.h"

#include <math.h>

void video_set_deadline(video *controller, int64_t from)
{
    /* Half a line more, since sync mode counts a frame to the HS after its VS. */
    const double longest = measure_ceiling(model_measure(controller->panel, H_TOTAL)) *
                           (measure_ceiling(model_measure(controller->panel, V_TOTAL)) + 0.5) *
                           controller->per_clock;
    controller->now.deadline = longest >= 1 && longest < 1e15 ? from + (int64_t)longest : INT64_MAX;
}

static double in_units(const video *controller, quantity which, double count)
{
    return count / (quantity_of(which)->kind == DIMENSION_CLOCKS ? controller->per_clock : 1);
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

static void judge_constancy(video *controller, quantity which, double *last, double count,
                            int64_t time_ps)
{
    if (*last != 0) {
        observe_fault(model_measure(controller->panel, which), count != *last, time_ps, NO_PIN);
    }
    *last = count;
}

/* A sender's lines may differ by a few clocks; one that differs by more starts afresh. */
void video_note_line(video_progress *now, int64_t words)
{
    const int64_t shortest = now->shortest_line < words ? now->shortest_line : words;
    const int64_t longest = now->longest_line > words ? now->longest_line : words;
    const bool alike = longest - shortest <= 2 + shortest / 64;
    now->shortest_line = alike ? shortest : words;
    now->longest_line = alike ? longest : words;
}

double video_lines(const video *controller, int64_t words)
{
    const video_progress *now = &controller->now;
    const double lines = (double)words / now->line_words;
    const double whole = round(lines);
    const bool adds_up = whole * (double)now->shortest_line <= (double)words &&
                         (double)words <= whole * (double)now->longest_line;
    return adds_up ? whole : lines;
}

/* In a capture, the mean of lines or frames may prove what none of them does alone. */
static void judge_mean(measure *m, total_run *totals, real_length length, int64_t time_ps)
{
    exchange_rates *rates = &m->owner->rates;
    if (rates->resolution == 0 || length.ps <= 0 || !exchange_period(m->rule, rates)) {
        return;
    }
    if (time_ps - llround(length.ps) != totals->end_ps || m->owner->held) {
        run_break(&totals->run);
    }
    totals->end_ps = time_ps;
    /* The run adds up picoseconds, which are no counts to keep. One more allows for rounding. */
    const exchange_rates usual = *rates;
    const double extremes[] = {m->min, m->max};
    rates->clock = rates->line = (mean_period){1, INFINITY};
    run_add(&totals->run, m, length.ps, usual.resolution + 1, time_ps, NO_PIN);
    *rates = usual;
    m->min = extremes[0];
    m->max = extremes[1];
}

static void judge_length(video *controller, quantity which, double count, bool cut, int64_t time_ps)
{
    video_progress *now = &controller->now;
    measure *m = model_measure(controller->panel, which);
    const double value = in_units(controller, which, count);
    if (!m->converted && !cut) {
        (void)observe(m, value, 0, time_ps, NO_PIN);
        return;
    }
    const real_length length = lengths_find(controller, which, count, cut, time_ps);
    observe_length(m, value, length, cut, time_ps);
    if (!cut && (which == H_TOTAL || which == V_TOTAL)) {
        judge_mean(m, which == H_TOTAL ? &now->line_run : &now->frame_run, length, time_ps);
    }
}

void video_measure_after_sync(video *controller, quantity which, int64_t start, int64_t end,
                              int64_t row, int64_t time_ps)
{
    const bool in_lines = quantity_of(which)->kind == DIMENSION_LINES;
    if (end < start) {
        video_measure(controller, which, in_lines ? -1 : -controller->per_clock, time_ps);
    } else if (!in_lines) {
        video_measure(controller, which, (double)(row - end), time_ps);
    } else if (controller->now.line_words > 0) {
        video_measure(controller, which, floor(video_lines(controller, row - end)), time_ps);
    }
}

void video_measure(video *controller, quantity which, double count, int64_t time_ps)
{
    const double value = in_units(controller, which, count);
    int *kept = place_in_mode(&controller->panel->mode, which);
    judge_length(controller, which, count, false, time_ps);
    if (kept) {
        *kept = (int)fmin(quantity_of(which)->kind == DIMENSION_LINES ? round(value) : value,
                          INT32_MAX);
    }
    if (which == H_TOTAL) {
        video_note_line(&controller->now, (int64_t)count);
        judge_constancy(controller, H_CONSTANT, &controller->now.last_h_total, count, time_ps);
    } else if (which == V_TOTAL) {
        judge_constancy(controller, V_CONSTANT, &controller->now.last_v_total, count, time_ps);
    }
}

bool video_measure_cut(video *controller, quantity which, double count, int64_t time_ps)
{
    const measure *m = model_measure(controller->panel, which);
    const uint64_t before = m->violations;
    judge_length(controller, which, count, true, time_ps);
    return m->violations > before;
}

void video_judge_polarity(video *controller, quantity width, bool wrong, int64_t time_ps)
{
    const setting fixed = width == H_SYNC ? SETTING_HS_POLARITY : SETTING_VS_POLARITY;
    if (controller->panel->spec->values[fixed] != ACTIVE_AUTO &&
        !measure_has_failed(model_measure(controller->panel, width))) {
        observe_fault(model_measure(controller->panel, SYNC_POLARITY), wrong, time_ps,
                      video_sync_pin(controller, width == H_SYNC ? WORD_HS : WORD_VS));
    }
}

void video_line_starts(video *controller, int64_t row, int64_t time_ps)
{
    model *panel = controller->panel;
    panel->checks.line = row < INT32_MAX ? (int)row : -1;
    clock_monitor_judge(controller->clock);
    model_line_starts(panel, time_ps);
    observe_fault(model_measure(controller->panel, INPUT_UNKNOWN), false, time_ps, NO_PIN);
    if (controller->now.timed_from_ps == NEVER) {
        controller->now.timed_from_ps = time_ps;
    }
}

static void judge_overdrive_table(video *controller, double hertz, int64_t time_ps)
{
    model *panel = controller->panel;
    const measure *rate = model_measure(controller->panel, FRAME_RATE);
    for (size_t band = 0; band < rate->band_count && rate->band_count > 1; band++) {
        double low = 0;
        double high = 0;
        measure_band(rate, band, &low, &high);
        if (hertz >= low && hertz <= high) {
            observe_fault(model_measure(controller->panel, ODSEL_RATE),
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
        (void)observe(model_measure(controller->panel, FRAME_RATE), hertz,
                      hertz * panel->resolution / length_ps, time_ps, NO_PIN);
        judge_overdrive_table(controller, hertz, time_ps);
        panel->mode.frame_hz = hertz;
    }
    now->frame_position = position;
    now->frame_ps = now->timed_from_ps = time_ps;
    now->overdue = false;
    video_set_deadline(controller, position);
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
