/* A part of a frame is whole lines, so it runs from one line start to another:
 *
 *   HS   "\_/""""\_/""""\_/""""\_/""""\_/""""\_/""""\_/"
 *   VS   "\_____________/"""""""""""""""""""""""""""\___
 *   DE   ___________________/""\___/""\_________________
 *         | back porch  |   active    | front porch |
 *
 * Where HS does not show those, lines start with DE, and the last row's is as long as the one
 * above.
 */
#include "blocks/video/lengths.h"

#include "blocks/video/raster.h"

#include <math.h>

static const word_time none = {0, 0};

static landmark mark(const landmarks *marks, word_time at)
{
    return (landmark){at, {marks->hs[0], marks->hs[1]}, {none, none}};
}

void lengths_note_change(video *controller, uint32_t changed, int64_t time_ps)
{
    landmarks *marks = &controller->now.marks;
    const uint32_t control = controller->now.control;
    const word_time here = {controller->now.position, time_ps};
    controller->changes[controller->change_count++ % KEPT_WORD_TIMES] = here;
    if (changed & WORD_HS) {
        const bool level = control & WORD_HS;
        word_time *next[] = {&marks->vs[0].hs_after[level], &marks->vs[1].hs_after[level],
                             &marks->row.hs_after[level]};
        for (size_t i = 0; i < COUNT_OF(next); i++) {
            *next[i] = next[i]->position ? *next[i] : here;
        }
        marks->hs[level] = here;
    }
    if (changed & WORD_VS) {
        marks->vs[(control & WORD_VS) != 0] = mark(marks, here);
    }
}

void lengths_note_top(video *controller, word_time start)
{
    landmarks *marks = &controller->now.marks;
    marks->top =
        start.position == controller->now.position ? mark(marks, start) : (landmark){.at = start};
}

void lengths_note_row(video *controller, bool is_first, int64_t time_ps)
{
    landmarks *marks = &controller->now.marks;
    marks->row_before = is_first ? none : marks->row.at;
    marks->row = mark(marks, (word_time){controller->now.position, time_ps});
}

static real_length between(const video *controller, word_time from, word_time to, int intervals)
{
    return (real_length){(double)(to.position - from.position) / controller->per_clock,
                         (double)(to.time_ps - from.time_ps), intervals};
}

/* Between the last two changes that lie so many words apart. */
static real_length part_of_line(const video *controller, double words)
{
    const size_t count = controller->change_count;
    const size_t oldest = count > KEPT_WORD_TIMES ? count - KEPT_WORD_TIMES : 0;
    for (size_t end = count; end-- > oldest;) {
        for (size_t start = oldest; start < end; start++) {
            const word_time from = controller->changes[start % KEPT_WORD_TIMES];
            const word_time to = controller->changes[end % KEPT_WORD_TIMES];
            if ((double)(to.position - from.position) == words && to.time_ps > from.time_ps) {
                return between(controller, from, to, 1);
            }
        }
    }
    return (real_length){0};
}

/* The start of the line that a landmark lies in, or of the `next`; none if HS does not show it. */
static word_time line_start(const video *controller, const landmark *edge, bool next)
{
    const video_progress *now = &controller->now;
    const bool by_de = controller->mode == MODE_DE;
    const polarity active = by_de ? now->de.hs_shown : now->sync.hs_active;
    const word_time start = (next ? edge->hs_after : edge->hs_before)[active == ACTIVE_HIGH];
    /* DE mode needs no HS, so a pulse may be left out. A line that runs long is still one. */
    const double distance = fabs((double)(start.position - edge->at.position));
    const bool left_out = by_de && distance >= (next ? 1.5 : 1) * now->line_words;
    return active == ACTIVE_AUTO || left_out ? none : start;
}

static word_time rows_start(const video *controller, bool by_hs)
{
    const landmark *top = &controller->now.marks.top;
    return by_hs ? line_start(controller, top, false) : top->at;
}

static word_time rows_end(const video *controller, bool by_hs)
{
    const landmarks *marks = &controller->now.marks;
    const word_time last = marks->row.at;
    if (by_hs) {
        return line_start(controller, &marks->row, true);
    }
    return marks->row_before.position ? (word_time){2 * last.position - marks->row_before.position,
                                                    2 * last.time_ps - marks->row_before.time_ps}
                                      : none;
}

/* The start of the whole lines that lie between an edge of VS and the first pixel. */
static word_time porch_start(const video *controller, const landmark *vs, bool by_hs)
{
    const video_progress *now = &controller->now;
    const word_time top = now->marks.top.at;
    if (!vs->at.position || now->line_words == 0) {
        return none;
    }
    if (by_hs) {
        const word_time own = line_start(controller, vs, false);
        const int64_t lead = top.position - rows_start(controller, true).position;
        const bool is_late = own.position && vs->at.position - own.position > lead;
        return is_late ? line_start(controller, vs, true) : own;
    }
    const double lines = video_lines(controller, top.position - vs->at.position);
    const double rest = (lines - floor(lines)) * now->line_words;
    /* That rest comes just before the pixel. A capture knows no single period well enough. */
    const real_length all = between(controller, vs->at, top, 1);
    const double period = controller->panel->resolution > 0 && all.clocks != 0
                              ? all.ps / all.clocks
                              : (double)controller->clock->period;
    return (word_time){vs->at.position + llround(rest),
                       vs->at.time_ps + llround(rest * period / controller->per_clock)};
}

/* Only changes are timed. The words since the last one took no longer than the clock has run. */
static word_time cut_end(const video *controller)
{
    const model *panel = controller->panel;
    const word_time last = video_last_change(controller);
    const int64_t position = controller->now.position;
    const double period = panel->checks.rates.clock.ps;
    const double clocks = (double)(position - last.position) / controller->per_clock;
    const double ran = (double)(panel->clock_rise_ps - last.time_ps) + period;
    return (word_time){position, last.time_ps + llround(fmin(clocks * period, ran))};
}

/* The start of a line whose first pixel would come `here`. */
static word_time before_pixel(const video *controller, word_time here, bool by_hs)
{
    const word_time pixel = controller->now.marks.top.at;
    const word_time line = rows_start(controller, by_hs);
    return line.position ? (word_time){here.position - pixel.position + line.position,
                                       here.time_ps - pixel.time_ps + line.time_ps}
                         : none;
}

static real_length part_of_frame(const video *controller, quantity which, word_time here, bool cut,
                                 bool by_hs)
{
    const video_progress *now = &controller->now;
    const bool by_de = controller->mode == MODE_DE;
    const bool high = (by_de ? now->de.vs_shown : now->sync.vs_active) == ACTIVE_HIGH;
    const landmark *vs_start = &now->marks.vs[high];
    const landmark *vs_end = &now->marks.vs[!high];
    const word_time top = rows_start(controller, by_hs);
    const word_time bottom = rows_end(controller, by_hs);
    word_time from = bottom;
    word_time to = top;
    if (which == V_SYNC) {
        from = vs_start->at;
        to = cut ? here : vs_end->at;
    } else if (now->marks.top.at.position < now->frame_position) {
        return (real_length){0}; /* the rows are an earlier frame's */
    } else if (which == V_ACTIVE) {
        from = top;
        to = cut && bottom.position > here.position ? here : bottom;
    } else if (which == V_BACK_PORCH || which == V_AFTER_SYNC) {
        from = porch_start(controller, which == V_BACK_PORCH ? vs_start : vs_end, by_hs);
    } else if (which == V_FRONT_PORCH && vs_start->at.position > now->marks.row.at.position) {
        to = porch_start(controller, vs_start, by_hs);
    } else if (cut) {
        to = before_pixel(controller, here, by_hs);
    } else if (which == V_FRONT_PORCH) {
        to = none;
    }
    const bool is_one_interval = !cut && (by_hs || which == V_SYNC);
    return from.position && to.position ? between(controller, from, to, is_one_interval ? 1 : 2)
                                        : (real_length){0};
}

real_length lengths_find(const video *controller, quantity which, double count, bool cut,
                         int64_t time_ps)
{
    const video_progress *now = &controller->now;
    if (quantity_of(which)->kind == DIMENSION_CLOCKS) {
        return cut ? (real_length){0} : part_of_line(controller, count);
    }
    if (controller->change_count == 0) {
        return (real_length){0};
    }
    const word_time here = cut ? cut_end(controller) : (word_time){now->position, time_ps};
    const word_time start = {now->frame_position, now->frame_ps};
    const real_length frame =
        now->frame_ps == NEVER ? (real_length){0} : between(controller, start, here, 1 + cut);
    if (which == V_TOTAL) {
        return frame;
    }
    /* In sync mode a frame's blanking is on both sides of its rows. */
    const bool is_rest = which == V_BLANK && controller->mode != MODE_DE;
    real_length part = part_of_frame(controller, is_rest ? V_ACTIVE : which, here, cut, true);
    if (part.intervals == 0) {
        part = part_of_frame(controller, is_rest ? V_ACTIVE : which, here, cut, false);
    }
    return is_rest && part.intervals
               ? (real_length){frame.clocks - part.clocks, frame.ps - part.ps, 1 + part.intervals}
               : part;
}
