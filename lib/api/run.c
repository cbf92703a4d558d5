/* Feeding an instance, and passing on what the model finds. */
#include "api/instance.h"
#include "blocks/controller/controller.h"
#include "core/limits.h"

static void keep_record(panelsim *panel, const panelsim_frame_record *record)
{
    run_results *results = panel->results;
    if (results->frame_count == LIMIT_LISTED_FRAMES) {
        return;
    }
    if (array_reserve(&results->frames, &results->frame_capacity, results->frame_count + 1,
                      sizeof *record)) {
        results->frames[results->frame_count++] = *record;
    } else {
        panel->core.out_of_memory = true;
    }
}

static void on_frame(void *user, const panelsim_frame *frame, frame_marks marks)
{
    panelsim *panel = user;
    panelsim_frame_record record = {.index = frame->index,
                                    .width = frame->width,
                                    .height = frame->height,
                                    .complete = frame->complete,
                                    .start_ps = frame->start_ps,
                                    .differing_pixels = -1,
                                    .hash = panelsim_hash_frame(frame)};
    panelsim_error error;
    model_frame_ends(&panel->core, frame, marks);
    const glass *screen = &panel->core.screen;
    if ((screen->width || frame->width >= LEAST_PICTURE_SIDE) &&
        (screen->height || frame->height >= LEAST_PICTURE_SIDE)) {
        panel->judged_frames += frame->complete && !panel->core.checks.held;
    } else if (frame->complete) {
        panel->scrap_width = frame->width;
        panel->scrap_height = frame->height;
    }
    if (!panel->failure.code && outputs_frame(panel, frame, marks.certain, &record, &error)) {
        panel->failure = error;
    }
    keep_record(panel, &record);
    const frame_listener listeners[] = {panel->frame_watcher, panel->on_frame};
    for (size_t i = 0; i < COUNT_OF(listeners); i++) {
        panel->results->fresh = false;
        if (listeners[i].callback) {
            listeners[i].callback(frame, listeners[i].user);
        }
    }
}

static void on_violation(void *user, const measure *of, const example *found)
{
    panelsim *panel = user;
    if (panel->on_violation) {
        const panelsim_violation violation = violation_of(panel, of, found);
        panel->results->fresh = false;
        panel->on_violation(&violation, panel->violation_user);
    }
}

static int start(panelsim *panel, panelsim_error *error)
{
    model *core = &panel->core;
    panel->phase = PHASE_RUNNING;
    core->screen.deliver = on_frame;
    core->screen.user = core->checks.user = panel;
    core->checks.announce = panel->on_violation ? on_violation : NULL;
    for (size_t i = 0; i < panel->spec->rule_count; i++) {
        const rule_spec *rule = &panel->spec->rules[i];
        model_measure(core, rule->measures)->silent =
            is_waived(panel, rule) || is_unobservable(panel, rule);
        panel->decisive[rule->slot] = is_decisive(panel, rule);
    }
    (void)results_of(panel); /* violations point at their rules */
    int status = model_start(core, error);
    if (!status && core->in_volts) {
        panel->volts = analog_open(core, error);
        status = panel->volts ? 0 : error->code;
    }
    return status ? status : outputs_start(panel, error);
}

/* Ends each call that runs the model. */
static int leave(panelsim *panel, panelsim_error *error)
{
    panel->busy = false;
    panel->results->fresh = false;
    if (!panel->failure.code && (panel->core.out_of_memory || panel->core.screen.out_of_memory)) {
        (void)error_no_memory(&panel->failure);
    }
    if (!panel->failure.code && panel->core.screen.too_large) {
        error_describe(&panel->failure, PANELSIM_ERROR_LIMIT,
                       "a frame is wider or higher than the limit of %d pixels\n"
                       "If the picture is smaller, check the sync signals and their polarity.",
                       LIMIT_PICTURE_SIDE);
    }
    if (panel->failure.code && error) {
        *error = panel->failure;
    }
    return panel->failure.code;
}

static int enter(panelsim *panel, const char *function, panelsim_error *error)
{
    const char *misuse = !panel                           ? "the panel is NULL"
                         : panel->busy                    ? "it was called from a callback"
                         : panel->phase == PHASE_FINISHED ? "the run is already finished"
                                                          : NULL;
    if (misuse) {
        return error_set(error, PANELSIM_ERROR_USAGE, "%s: %s", function, misuse);
    }
    if (panel->phase == PHASE_SETUP) {
        panelsim_error cause = {0};
        if (start(panel, &cause)) {
            panel->failure = cause;
        }
    }
    panel->busy = true;
    return panel->failure.code ? leave(panel, error) : 0;
}

static bool is_in_order(int64_t time_ps, int64_t now_ps)
{
    return time_ps >= now_ps && time_ps <= PANELSIM_MAX_TIME_PS;
}

/* What came before is kept, and the caller may go on with a right time. */
static int refuse_time(panelsim *panel, int64_t time_ps, panelsim_error *error)
{
    if (leave(panel, error)) {
        return panel->failure.code;
    }
    if (time_ps > PANELSIM_MAX_TIME_PS || time_ps < -PANELSIM_MAX_TIME_PS) {
        return error_set(error, PANELSIM_ERROR_LIMIT,
                         "the time %s is past the limit of 26 days either side of zero",
                         format_quantity((double)time_ps, DIMENSION_TIME, 6).text);
    }
    return error_set(error, PANELSIM_ERROR_USAGE, "time runs backwards, from %s to %s",
                     format_quantity((double)panel->end_ps, DIMENSION_TIME, 15).text,
                     format_quantity((double)time_ps, DIMENSION_TIME, 15).text);
}

/* For a call that brings no sample, and so may repeat the time of a panelsim_advance(). */
static int enter_at(panelsim *panel, int64_t time_ps, const char *function, panelsim_error *error)
{
    const int status = enter(panel, function, error);
    return status || is_in_order(time_ps, panel->now_ps - 1) ? status
                                                             : refuse_time(panel, time_ps, error);
}

static void reach(panelsim *panel, int64_t first_ps, int64_t last_ps)
{
    panel->first_ps = panel->first_ps == NEVER ? first_ps : panel->first_ps;
    panel->now_ps = panel->end_ps = last_ps;
}

static size_t feed_logic(panelsim *panel, const panelsim_sample *samples, size_t count)
{
    if (!is_in_order(samples->time_ps, panel->now_ps)) {
        return 0;
    }
    if (!panel->volts) {
        return model_feed(&panel->core, samples, count);
    }
    size_t taken = 1;
    while (taken < count && is_in_order(samples[taken].time_ps, samples[taken - 1].time_ps)) {
        taken++;
    }
    analog_feed_logic(panel->volts, samples, taken);
    return taken;
}

int panelsim_feed(panelsim *panel, const panelsim_sample *samples, size_t count,
                  panelsim_error *error)
{
    if (count > 0 && !samples) {
        return error_set(error, PANELSIM_ERROR_USAGE, "panelsim_feed: the samples are NULL");
    }
    const int status = enter(panel, __func__, error);
    if (status) {
        return status;
    }
    const size_t taken = count > 0 ? feed_logic(panel, samples, count) : 0;
    if (taken > 0) {
        panel->newest = samples[taken - 1];
        reach(panel, samples->time_ps, panel->newest.time_ps);
    }
    return taken < count ? refuse_time(panel, samples[taken].time_ps, error) : leave(panel, error);
}

static bool is_among(int bit, uint64_t bits)
{
    return bit >= 0 && bit < SAMPLE_BITS && bits >> bit & 1;
}

int panelsim_feed_pin(panelsim *panel, int64_t time_ps, int bit, panelsim_level level,
                      panelsim_error *error)
{
    if (!panel || !is_among(bit, (panel->core.driven & ~panel->core.in_volts) | panel->core.tied)) {
        return error_set(error, PANELSIM_ERROR_USAGE,
                         "panelsim_feed_pin: panelsim_connect() gave no pin the number %d", bit);
    }
    if ((unsigned)level > PANELSIM_X) {
        return error_set(error, PANELSIM_ERROR_USAGE, "panelsim_feed_pin: %d is not a level",
                         (int)level);
    }
    const uint64_t others = ~bit_mask(bit, 1);
    const panelsim_sample sample = {
        time_ps, (panel->newest.high & others) | (uint64_t)(level & 1) << bit,
        (panel->newest.unknown & others) | (uint64_t)(level >> 1) << bit};
    return panelsim_feed(panel, &sample, 1, error);
}

static int check_points(const panelsim *panel, const panelsim_voltage *points, size_t count,
                        panelsim_error *error)
{
    for (size_t i = 0; i < count && panel; i++) {
        if (!points || !is_among(points[i].bit, panel->core.in_volts | panel->core.tied)) {
            return error_set(error, PANELSIM_ERROR_USAGE,
                             "panelsim_feed_volts: point %zu is not for a pin that "
                             "panelsim_connect_volts() numbered",
                             i);
        }
    }
    return 0;
}

int panelsim_feed_volts(panelsim *panel, const panelsim_voltage *points, size_t count,
                        panelsim_error *error)
{
    int status = check_points(panel, points, count, error);
    status = status ? status : enter(panel, __func__, error);
    if (status) {
        return status;
    }
    for (size_t i = 0; i < count; i++) {
        if (!is_in_order(points[i].time_ps, panel->now_ps)) {
            return refuse_time(panel, points[i].time_ps, error);
        }
        if (is_among(points[i].bit, panel->core.in_volts)) {
            analog_feed_volts(panel->volts, &points[i], 1);
        }
        reach(panel, points[i].time_ps, points[i].time_ps);
    }
    return leave(panel, error);
}

int panelsim_advance(panelsim *panel, int64_t time_ps, panelsim_error *error)
{
    const int status = enter_at(panel, time_ps, __func__, error);
    if (status) {
        return status;
    }
    if (panel->volts) {
        analog_advance(panel->volts, time_ps);
    } else {
        model_advance(&panel->core, time_ps);
    }
    if (panel->core.controller && !panel->volts && time_ps <= panel->core.to_ps) {
        controller_rest(panel->core.controller, time_ps);
    }
    if (time_ps >= panel->now_ps) {
        panel->end_ps = time_ps;
        panel->now_ps = time_ps + 1;
    }
    return leave(panel, error);
}

int panelsim_enable_checks(panelsim *panel, int64_t time_ps, bool enabled, panelsim_error *error)
{
    const int status = enter_at(panel, time_ps, __func__, error);
    if (status) {
        return status;
    }
    if (panel->volts) {
        analog_cut(panel->volts, time_ps);
    }
    model_enable_checks(&panel->core, time_ps, enabled);
    if (time_ps >= panel->now_ps) {
        panel->now_ps = panel->end_ps = time_ps;
    }
    return leave(panel, error);
}

int instance_enter_controller(panelsim *panel, int64_t time_ps, const char *function,
                              panelsim_error *error)
{
    if (panel && (!panel->core.controller || panel->core.driven | panel->core.tied)) {
        return error_set(error, PANELSIM_ERROR_USAGE, "%s: %s", function,
                         panel->core.controller
                             ? "it takes the place of pins, and some are connected"
                             : "the panel is not a controller with frame memory");
    }
    const int status = enter_at(panel, time_ps, function, error);
    if (status) {
        return status;
    }
    /* The model keeps its clock, and its window, by samples. */
    const panelsim_sample tick = {.time_ps = time_ps};
    if (time_ps >= panel->now_ps || !panel->core.begun) {
        (void)model_feed(&panel->core, &tick, 1);
        model_advance(&panel->core, time_ps);
        reach(panel, time_ps, time_ps);
        panel->now_ps = time_ps + 1;
    }
    return 0;
}

int instance_leave(panelsim *panel, panelsim_error *error)
{
    return leave(panel, error);
}

panelsim_level panelsim_get_output(const panelsim *panel, int bit)
{
    return panel ? model_output(&panel->core, bit) : PANELSIM_Z;
}

const panelsim_rule *panelsim_find_overdue(const panelsim *panel)
{
    if (!panel || !panel->core.find_overdue || panel->core.checks.held || panel->busy ||
        panel->phase != PHASE_RUNNING || !panel->core.begun) {
        return NULL;
    }
    const model *core = &panel->core;
    /* The newest sample may not have taken effect. */
    const int64_t time_ps = panel->end_ps <= core->to_ps ? panel->end_ps - 1 : core->to_ps;
    const measure *late = core->find_overdue(core->overdue_user, time_ps, panel->decisive);
    return late ? panelsim_get_rule(panel, (size_t)(late->rule - panel->spec->rules)) : NULL;
}

int panelsim_finish(panelsim *panel, int64_t end_ps, panelsim_error *error)
{
    const int status = enter_at(panel, end_ps, __func__, error);
    if (status) {
        return status;
    }
    if (panel->first_ps != NEVER && end_ps < panel->end_ps) {
        return refuse_time(panel, end_ps, error);
    }
    panel->end_ps = end_ps;
    if (panel->volts) {
        analog_finish(panel->volts, end_ps);
    }
    model_finish(&panel->core, end_ps);
    panelsim_error cause = {0};
    if ((outputs_finish(panel, &cause) || add_closing_notes(panel, &cause) ||
         add_controller_notes(panel, &cause)) &&
        !panel->failure.code) {
        panel->failure = cause;
    }
    panel->phase = PHASE_FINISHED;
    return leave(panel, error);
}

void panelsim_mark_video_unused(panelsim *panel)
{
    if (panel) {
        panel->video_unused = true;
        panel->results->fresh = false;
    }
}

void panelsim_mark_interrupted(panelsim *panel)
{
    if (panel) {
        panel->interrupted = true;
        panel->results->fresh = false;
    }
}
