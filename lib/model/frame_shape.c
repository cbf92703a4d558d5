#include "model/frame_shape.h"

#include "model/model.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { CAUSE_SIZE = sizeof((frame_shape *)0)->size_cause };

static void report(model *panel, quantity which, quantity own, const char *cause, int64_t time_ps,
                   int pin)
{
    measure *m = model_measure(panel, which);
    if (measure_has_failed(model_measure(panel, own))) {
        return;
    }
    if (m->violations == 0) {
        (void)snprintf(which == FRAME_SIZE ? panel->shape.size_cause : panel->shape.regular_cause,
                       CAUSE_SIZE, "%s", cause);
    }
    observe_fault(m, true, time_ps, pin);
}

void shape_is_irregular(model *panel, quantity own, const char *cause, int64_t time_ps, int pin)
{
    if (!panel->shape.irregular) {
        report(panel, FRAME_REGULAR, own, cause, time_ps, pin);
    }
    panel->shape.irregular = true;
}

void shape_is_wrong_size(model *panel, quantity own, const char *cause, int64_t time_ps)
{
    if (!panel->shape.irregular) {
        report(panel, FRAME_SIZE, own, cause, time_ps, NO_PIN);
    }
}

void shape_row_ends(model *panel, int64_t pixels, int64_t time_ps)
{
    frame_shape *shape = &panel->shape;
    shape->row_length = shape->row_length ? shape->row_length : pixels;
    if (pixels == shape->row_length || shape->irregular) {
        return;
    }
    if (llabs(pixels - shape->row_length) <= shape->row_uncertainty) {
        (void)observe(model_measure(panel, FRAME_REGULAR), 1, 1, time_ps, NO_PIN);
        shape->irregular = true;
        return;
    }
    char cause[CAUSE_SIZE];
    (void)snprintf(cause, sizeof cause, "a row of %" PRId64 " pixels came after one of %" PRId64,
                   pixels, shape->row_length);
    shape_is_irregular(panel, H_ACTIVE, cause, time_ps, NO_PIN);
}

void shape_row_is_cut(model *panel, int64_t pixels, int64_t time_ps)
{
    const frame_shape *shape = &panel->shape;
    const int64_t usual = shape->row_length ? shape->row_length : shape->last.width;
    if (usual && pixels > usual + shape->row_uncertainty) {
        shape_is_irregular(panel, H_ACTIVE, "a row never ended", time_ps, NO_PIN);
    }
}

static void judge_size(model *panel, picture_size size, int64_t time_ps)
{
    const glass *screen = &panel->screen;
    const bool sees_width = screen->width && size.width;
    const bool sees_height = screen->height && size.height != HEIGHT_UNKNOWN;
    char cause[CAUSE_SIZE];
    if (sees_width && size.width != screen->width) {
        (void)snprintf(cause, sizeof cause, "the rows have %" PRId64 " pixels, and the panel's %d",
                       size.width, screen->width);
        shape_is_wrong_size(panel, H_ACTIVE, cause, time_ps);
    } else if (sees_height && size.height != screen->height) {
        (void)snprintf(cause, sizeof cause, "the frame has %" PRId64 " rows, and the panel %d",
                       size.height, screen->height);
        shape_is_wrong_size(panel, V_ACTIVE, cause, time_ps);
    } else if (sees_height || (sees_width && !screen->height)) {
        observe_fault(model_measure(panel, FRAME_SIZE), false, time_ps, NO_PIN);
    }
}

static void report_change(model *panel, picture_size from, picture_size to, int64_t time_ps)
{
    char cause[CAUSE_SIZE];
    const bool only_height = from.width == to.width || !from.width || !to.width;
    if (only_height) {
        (void)snprintf(cause, sizeof cause,
                       "a frame of %" PRId64 " rows came after one of %" PRId64, to.height,
                       from.height);
    } else {
        (void)snprintf(cause, sizeof cause,
                       "the size does not hold, and went from %" PRId64 " to %" PRId64
                       " pixels wide",
                       from.width, to.width);
    }
    if (!measure_has_failed(model_measure(panel, FRAME_SIZE))) {
        report(panel, FRAME_REGULAR, only_height ? V_ACTIVE : H_ACTIVE, cause, time_ps, NO_PIN);
    }
}

static bool is_real(picture_size size)
{
    return (!size.width || size.width >= LEAST_PICTURE_SIDE) && size.height >= LEAST_PICTURE_SIDE;
}

static void judge_change(model *panel, picture_size size, int64_t time_ps)
{
    frame_shape *shape = &panel->shape;
    if (shape->frames == 0) {
        shape->first = shape->last = size;
        shape->frames = 1;
        shape->first_had_vs = shape->saw_frame_pulse || panel->mode.v_sync > 0;
        observe_fault(model_measure(panel, FRAME_REGULAR), false, time_ps, NO_PIN);
        return;
    }
    const bool changed = size.width != shape->last.width || size.height != shape->last.height;
    const bool only_height = size.width == shape->last.width;
    /* What a reset leaves of a frame comes once, and with no VS before it. */
    const bool after_reset = shape->frames == 1 && !shape->first_had_vs;
    const bool is_mode_change =
        shape->changes == 0 && is_real(size) &&
        (after_reset || (is_real(shape->last) && (!only_height || shape->frames > 1)));
    shape->changes += !changed || shape->changes > 1 ? 0 : is_mode_change ? 1 : 2;
    shape->lost_rows = changed && is_mode_change && only_height;
    shape->frames = 2;
    shape->change_ps = changed ? time_ps : shape->change_ps;
    if (changed && shape->changes > 1) {
        report_change(panel, shape->last, size, time_ps);
    } else {
        observe_fault(model_measure(panel, FRAME_REGULAR), false, time_ps, NO_PIN);
    }
    shape->last = size;
}

void shape_frame_ends(model *panel, int64_t rows, int64_t time_ps)
{
    frame_shape *shape = &panel->shape;
    const picture_size size = {shape->row_length, rows};
    if (!shape->irregular && !panel->checks.held) {
        judge_size(panel, size, time_ps);
        if (rows != HEIGHT_UNKNOWN) {
            judge_change(panel, size, time_ps);
        }
    }
    shape->row_length = 0;
    shape->irregular = false;
}

void shape_finish(model *panel)
{
    frame_shape *shape = &panel->shape;
    if (shape->lost_rows) {
        report_change(panel, shape->first, shape->last, shape->change_ps);
    }
}
