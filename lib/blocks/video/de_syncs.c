/* HS and VS in DE mode. They place nothing, but are measured where they are driven. */
#include "blocks/video/de.h"

#include <math.h>

/* What HS and VS differ in. */
typedef struct {
    uint32_t bit;
    setting fixed;
    quantity width, back_porch, front_porch, after_sync;
} sync_kind;

static const sync_kind hs_kind = {WORD_HS,      SETTING_HS_POLARITY, H_SYNC,
                                  H_BACK_PORCH, H_FRONT_PORCH,       H_AFTER_SYNC};
static const sync_kind vs_kind = {WORD_VS,      SETTING_VS_POLARITY, V_SYNC,
                                  V_BACK_PORCH, V_FRONT_PORCH,       V_AFTER_SYNC};

static int64_t last_edge(sync_edges edges)
{
    return edges.went[0] > edges.went[1] ? edges.went[0] : edges.went[1];
}

/* A pulse is the level between two edges in the blanking, or else the shorter level of the line or
 * frame that began at `from`. ACTIVE_AUTO if the edges do not show it. */
static polarity shown_polarity(sync_edges edges, int64_t from, int64_t blank_from, int64_t to)
{
    const bool level = edges.went[1] < edges.went[0];
    const int64_t first = edges.went[level];
    if (first == NEVER || first < from) {
        return ACTIVE_AUTO;
    }
    const bool is_pulse = first >= blank_from || 2 * (edges.went[!level] - first) <= to - from;
    return level == is_pulse ? ACTIVE_HIGH : ACTIVE_LOW;
}

static bool is_limited(const video *controller, quantity which)
{
    const measure *m = model_measure(controller->panel, which);
    return isfinite(measure_floor(m)) || isfinite(measure_ceiling(m));
}

/* The polarity to measure by; ACTIVE_AUTO if the sync has another than the panel's. */
static polarity accept_polarity(video *controller, const sync_kind *sync, polarity shown,
                                bool certain, int64_t time_ps)
{
    const polarity fixed = (polarity)controller->panel->spec->values[sync->fixed];
    const bool wrong = fixed != ACTIVE_AUTO && fixed != shown;
    panelsim_mode *mode = &controller->panel->mode;
    *(sync->bit == WORD_HS ? &mode->hs_polarity : &mode->vs_polarity) =
        shown == ACTIVE_HIGH ? 1 : -1;
    if (certain &&
        (is_limited(controller, sync->width) || is_limited(controller, sync->back_porch) ||
         is_limited(controller, sync->front_porch) || is_limited(controller, sync->after_sync))) {
        video_judge_polarity(controller, sync->width, wrong, time_ps);
    }
    return wrong ? ACTIVE_AUTO : shown;
}

/* A pulse that is missing measures 0, if the sync has pulsed before or a rule asks for one. A sync
 * that is X or Z shows nothing, and the panel does not read it. */
static void miss_pulse(video *controller, const sync_kind *sync, polarity shown, bool pulsed_last,
                       int64_t from, int64_t time_ps)
{
    model *panel = controller->panel;
    measure *width = model_measure(panel, sync->width);
    const video_info *input = spec_video(panel->spec);
    const pin_role own_pin = sync->bit == WORD_HS ? input->hs : input->vs;
    const bool driven = !own_pin || model_driven(panel, own_pin);
    const bool unknown = controller->now.unknown_sync >= from;
    if (driven && (measure_floor(width) > 0 || (shown != ACTIVE_AUTO && !unknown))) {
        (void)observe(width, 0, 0, time_ps, NO_PIN);
    }
    if (pulsed_last && !unknown) {
        shape_is_irregular(panel, sync->width,
                           sync->bit == WORD_HS ? "HS dropped out"
                                                : "rows began with no VS: DE or VS dropped out",
                           time_ps, video_sync_pin(controller, sync->bit));
    }
}

void de_measure_hs(video *controller, bool same_frame, int64_t time_ps)
{
    video_progress *now = &controller->now;
    de_state *de = &now->de;
    const bool pulsed_last = de->hs_pulsed;
    de->hs_pulsed = last_edge(now->hs) > de->rise;
    if (!de->hs_pulsed) {
        if (same_frame) {
            miss_pulse(controller, &hs_kind, de->hs_shown, pulsed_last, de->rise, time_ps);
        }
        return;
    }
    const int64_t line = (int64_t)now->line_words;
    const int64_t from = same_frame ? de->rise + 1 : line ? now->position - line : de->fall;
    const polarity shown = shown_polarity(now->hs, from, de->fall, now->position);
    const bool is_first = de->hs_shown == ACTIVE_AUTO;
    if (shown == ACTIVE_AUTO) {
        return;
    }
    de->hs_shown = accept_polarity(controller, &hs_kind, shown, same_frame, time_ps);
    if (de->hs_shown == ACTIVE_AUTO) {
        return;
    }
    const int64_t start = now->hs.went[shown == ACTIVE_HIGH];
    const int64_t end = now->hs.went[shown != ACTIVE_HIGH];
    if (is_first && end > start) {
        video_measure(controller, H_SYNC, (double)(end - start), time_ps);
    }
    video_measure(controller, H_BACK_PORCH, (double)(now->position - start), time_ps);
    video_measure_after_sync(controller, H_AFTER_SYNC, start, end, now->position, time_ps);
    if (same_frame) {
        video_measure(controller, H_FRONT_PORCH, (double)(start - de->fall), time_ps);
    }
}

void de_measure_vs(video *controller, int64_t time_ps)
{
    video_progress *now = &controller->now;
    de_state *de = &now->de;
    const bool follows_frame = de->blank_lines >= 0;
    const int64_t from = follows_frame ? de->last_first_rise + 1 : de->last_fall;
    const bool pulsed_last = de->vs_pulsed;
    de->vs_pulsed = last_edge(de->vs) >= from;
    if (!de->vs_pulsed) {
        if (follows_frame) {
            miss_pulse(controller, &vs_kind, de->vs_shown, pulsed_last, from, time_ps);
        }
        return;
    }
    const polarity shown = shown_polarity(de->vs, from, de->last_fall, de->first_rise);
    const bool is_first = de->vs_shown == ACTIVE_AUTO;
    if (shown == ACTIVE_AUTO) {
        return;
    }
    const int64_t start = de->vs.went[shown == ACTIVE_HIGH];
    const int64_t end = de->vs.went[shown != ACTIVE_HIGH];
    /* A pulse that comes before any HS may be only the sender's reset. */
    const bool certain = follows_frame || (now->first_hs_edge != NEVER &&
                                           end > now->first_hs_edge && start >= now->first_hs_edge);
    de->vs_shown = accept_polarity(controller, &vs_kind, shown, certain, time_ps);
    if (de->vs_shown == ACTIVE_AUTO) {
        return;
    }
    controller->panel->shape.saw_frame_pulse |= certain;
    const double back_porch = floor(video_lines(controller, de->first_rise - start));
    if (is_first && end > start) {
        video_measure(controller, V_SYNC, video_lines(controller, end - start), time_ps);
    }
    video_measure(controller, V_BACK_PORCH, back_porch, time_ps);
    video_measure_after_sync(controller, V_AFTER_SYNC, start, end, de->first_rise, time_ps);
    if (follows_frame) {
        video_measure(controller, V_FRONT_PORCH, de->blank_lines - back_porch, time_ps);
    }
}

/* The words since the pulse began, if the sync is now at this level of it; else NEVER. */
static int64_t pulse_so_far(const video *controller, const sync_kind *sync, bool active)
{
    const video_progress *now = &controller->now;
    const bool is_hs = sync->bit == WORD_HS;
    const polarity shown = is_hs ? now->de.hs_shown : now->de.vs_shown;
    const bool high = shown == ACTIVE_HIGH;
    const int64_t start = (is_hs ? now->hs : now->vs).went[high];
    const bool is_active = ((now->control & sync->bit) != 0) == high;
    return shown == ACTIVE_AUTO || start == NEVER || is_active != active ? NEVER
                                                                         : now->position - start;
}

void de_measure_pulses(video *controller, uint32_t changed, int64_t time_ps)
{
    de_state *de = &controller->now.de;
    const int64_t hs = changed & WORD_HS ? pulse_so_far(controller, &hs_kind, false) : NEVER;
    const int64_t vs = changed & WORD_VS ? pulse_so_far(controller, &vs_kind, false) : NEVER;
    if (hs != NEVER) {
        video_measure(controller, H_SYNC, (double)hs, time_ps);
    }
    if (vs != NEVER) {
        video_measure(controller, V_SYNC, video_lines(controller, vs), time_ps);
    }
    if (vs == NEVER) {
        return;
    }
    /* Two pulses with room for the rows between them, and no row. */
    const int64_t start = controller->now.position - vs;
    if (de->vs_start >= de->fall && !(controller->now.control & WORD_DE) &&
        start - de->vs_start >= de->fall - de->first_rise) {
        shape_is_irregular(controller->panel, V_TOTAL, "DE dropped out for a whole frame", time_ps,
                           video_sync_pin(controller, WORD_DE));
    }
    de->vs_start = start;
}

bool de_missed_rows(const video *controller)
{
    const video_progress *now = &controller->now;
    const de_state *de = &now->de;
    const bool level = now->vs.went[1] > now->vs.went[0];
    const int64_t edge = now->vs.went[level];
    const int64_t edge_before = de->vs.went[level];
    return edge >= de->fall && de->fall > de->rise && now->first_hs_edge != NEVER &&
           edge_before > now->first_hs_edge && last_edge(now->hs) >= edge + de->fall - edge_before;
}

void de_measure_cut_syncs(video *controller, int64_t time_ps)
{
    const int64_t hs = pulse_so_far(controller, &hs_kind, true);
    const int64_t vs = pulse_so_far(controller, &vs_kind, true);
    if (controller->now.unknown_sync == controller->now.position - 1) {
        return;
    }
    if (hs != NEVER) {
        (void)video_measure_cut(controller, H_SYNC, (double)hs, time_ps);
    }
    if (vs != NEVER) {
        (void)video_measure_cut(controller, V_SYNC, video_lines(controller, vs), time_ps);
    }
}
