/* The life of a replay: its options, its panel, its trace and its end. */
#include "replay/replay.h"

#include "diagnose/controller/case.h"
#include "replay/gtkwave.h"
#include "replay/signal_names.h"

#include <stdlib.h>

panelsim_replay *panelsim_replay_open(panelsim_error *error)
{
    panelsim_replay *replay = calloc(1, sizeof *replay);
    if (!replay) {
        (void)error_no_memory(error);
    }
    return replay;
}

void panelsim_replay_close(panelsim_replay *replay)
{
    if (replay) {
        panelsim_trace_close(replay->trace);
        tape_close(replay->tape);
        panelsim_close(replay->panel);
        options_release(&replay->options);
        free(replay->paths);
        free(replay);
    }
}

static int check_step(const panelsim_replay *replay, replay_step latest, panelsim_error *error)
{
    if (!replay || replay->step > latest) {
        return error_set(error, PANELSIM_ERROR_USAGE, "%s",
                         !replay                        ? "no replay given"
                         : replay->step == REPLAY_READY ? "options come before the panel is opened"
                                                        : "a replay runs only once");
    }
    return 0;
}

int panelsim_replay_set(panelsim_replay *replay, const char *name, const char *value,
                        panelsim_error *error)
{
    const int status = check_step(replay, REPLAY_SETTING_UP, error);
    return status ? status : options_add(&replay->options, name, value, error);
}

int panelsim_replay_add_trace(panelsim_replay *replay, const char *path, panelsim_error *error)
{
    const int status = check_step(replay, REPLAY_READY, error);
    if (status || !path) {
        return status ? status : error_set(error, PANELSIM_ERROR_USAGE, "no trace given");
    }
    const char *copy = arena_copy(&replay->options.strings, path);
    if (!copy || !array_reserve(&replay->paths, &replay->path_capacity, replay->path_count + 1,
                                sizeof copy)) {
        return error_no_memory(error);
    }
    replay->paths[replay->path_count++] = copy;
    return 0;
}

void panelsim_replay_on_progress(panelsim_replay *replay,
                                 bool (*callback)(double done, int64_t time_ps, void *user),
                                 void *user)
{
    if (replay) {
        replay->on_progress = callback;
        replay->user = user;
    }
}

void panelsim_replay_cancel(panelsim_replay *replay)
{
    if (replay) {
        replay->cancelled = true;
    }
}

void panelsim_replay_mark_wrapper(panelsim_replay *replay)
{
    if (replay) {
        replay->in_wrapper = true;
    }
}

static int apply_flags(panelsim *panel, const option_list *options, panelsim_error *error)
{
    static const struct {
        option_id option;
        unsigned flag;
    } flags[] = {{OPTION_FUNCTIONAL, PANELSIM_FUNCTIONAL},
                 {OPTION_STRICT, PANELSIM_STRICT},
                 {OPTION_PARTIAL, PANELSIM_PARTIAL},
                 {OPTION_CLOCKED, PANELSIM_CLOCKED},
                 {OPTION_HTML, PANELSIM_DETAILS}};
    unsigned chosen = 0;
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        chosen |= options_last(options, flags[i].option) ? flags[i].flag : 0;
    }
    return panelsim_add_flags(panel, chosen, error);
}

static int apply_window(panelsim *panel, const option_list *options, panelsim_error *error)
{
    const int64_t from_ps = options_time(options, OPTION_FROM, INT64_MIN);
    const int64_t to_ps = options_time(options, OPTION_TO, INT64_MAX);
    if (from_ps >= to_ps) {
        return error_set(error, PANELSIM_ERROR_USAGE, "--from %s is not before --to %s",
                         options_value(options, OPTION_FROM), options_value(options, OPTION_TO));
    }
    const bool open = from_ps == INT64_MIN && to_ps == INT64_MAX;
    return open ? 0 : panelsim_set_window(panel, from_ps, to_ps, error);
}

static int check_clocked(const option_list *options, panelsim_error *error)
{
    const option_use *period = options_last(options, OPTION_SAMPLE_PERIOD);
    return options_last(options, OPTION_CLOCKED) && (!period || period->number < 4)
               ? error_set(error, PANELSIM_ERROR_USAGE,
                           "--clocked needs the clock's period, as in --sample-period 40ns")
               : 0;
}

static int apply_accuracy(panelsim *panel, const option_list *options, panelsim_error *error)
{
    const option_use *period = options_last(options, OPTION_SAMPLE_PERIOD);
    const option_use *volts = options_last(options, OPTION_VOLT_ACCURACY);
    if (options_last(options, OPTION_CLOCKED)) {
        period = NULL; /* every pin changes on the clock, so the rows are exact */
    }
    const int status = period ? panelsim_set_sample_period(panel, period->number, error) : 0;
    return status || !volts ? status : panelsim_set_volt_accuracy(panel, volts->number, error);
}

static int apply_expectation(panelsim *panel, const option_list *options, panelsim_error *error)
{
    const char *picture = options_value(options, OPTION_EXPECT);
    const char *frames = options_value(options, OPTION_EXPECT_FRAMES);
    if (frames && !picture) {
        return error_set(error, PANELSIM_ERROR_USAGE, "--expect-frames needs --expect");
    }
    return picture ? panelsim_expect(panel, picture, frames, error) : 0;
}

static int apply_globs(panelsim *panel, const option_list *options, panelsim_error *error)
{
    int status = 0;
    for (size_t i = 0; i < options->count && !status; i++) {
        const option_use *use = &options->uses[i];
        if (use->id == OPTION_WAIVE) {
            status = option_blame(use, panelsim_waive(panel, use->value, error), error);
        } else if (use->id == OPTION_REQUIRE) {
            status = option_blame(use, panelsim_require(panel, use->value, error), error);
        }
    }
    return status;
}

/* --set decides which pins there are, and --expect adds a rule that a glob may name. */
static int apply_options(panelsim_replay *replay, panelsim_error *error)
{
    panelsim *panel = replay->panel;
    const option_list *options = &replay->options;
    int status = 0;
    for (const option_use *use = NULL; !status && (use = options_next(options, OPTION_SET, use));) {
        status = option_blame(use, panelsim_set(panel, use->key, use->value, error), error);
    }
    wiring_start(&replay->plan, panel);
    status = status ? status : apply_flags(panel, options, error);
    status = status ? status : apply_window(panel, options, error);
    status = status ? status : apply_accuracy(panel, options, error);
    status = status ? status : bind_ties(panel, options, &replay->plan, error);
    status = status ? status : apply_expectation(panel, options, error);
    status = status ? status : apply_globs(panel, options, error);
    const char *folder = options_value(options, OPTION_OUTPUT);
    if (!status && folder) {
        status = panelsim_write_frames(panel, folder, options_value(options, OPTION_FRAMES), error);
    }
    return status;
}

static int find_panel(panelsim_replay *replay, panelsim_error *error)
{
    int status = replay_open_trace(replay, error);
    status = status ? status : replay_check_time_base(replay, error);
    binder names = {.trace = replay->trace, .options = &replay->options};
    status = status ? status : choose_scope(&names, error);
    panelsim_trace_close(replay->trace);
    replay->trace = NULL;
    status = status ? status : replay_infer(replay, NULL, GAP_PINS, error);
    return status && replay->cancelled
               ? error_set(error, PANELSIM_ERROR_INPUT, "interrupted before a panel was found")
               : status;
}

/* `error` is not NULL. */
static int open_panel(panelsim_replay *replay, panelsim_error *error)
{
    int status = check_step(replay, REPLAY_READY, error);
    if (status || replay->panel) {
        return status;
    }
    const bool named = options_last(&replay->options, OPTION_PANEL) != NULL;
    if (!named && !replay->path_count) {
        return error_set(error, PANELSIM_ERROR_USAGE,
                         "which panel? Give --panel NAME or FILE; `panelsim panels` lists them");
    }
    status = reports_clear(replay, error);
    status = status ? status : check_clocked(&replay->options, error);
    status = status || named ? status : find_panel(replay, error);
    if (!status) {
        replay->panel = panelsim_open(options_value(&replay->options, OPTION_PANEL), error);
        status = replay->panel ? spec_check_release(spec_of(replay->panel), error) : error->code;
    }
    status = status ? status : apply_options(replay, error);
    status = status ? status : reports_probe(replay, error);
    if (status) {
        panelsim_close(replay->panel);
        replay->panel = NULL;
    } else {
        replay->step = REPLAY_READY;
    }
    return status;
}

panelsim *panelsim_replay_get_panel(panelsim_replay *replay, panelsim_error *error)
{
    panelsim_error unseen;
    if ((!replay || !replay->panel) && open_panel(replay, error ? error : &unseen)) {
        return NULL;
    }
    return replay->panel;
}

static bool was_cancelled(void *replay)
{
    return ((panelsim_replay *)replay)->cancelled;
}

static int prepare_reading(panelsim_replay *replay, panelsim_error *error)
{
    option_list *options = &replay->options;
    const char **pairs = arena_alloc(&options->strings, options->count + 1, sizeof *pairs);
    size_t count = 0;
    for (const option_use *use = NULL;
         pairs && (use = options_next(options, OPTION_TRACE_OPTION, use));) {
        text_buffer pair = {0};
        text_format(&pair, "%s=%s", use->key, use->value);
        pairs[count] = pair.failed ? NULL : arena_copy(&options->strings, pair.bytes);
        pairs = pairs[count++] ? pairs : NULL;
        text_release(&pair);
    }
    if (!pairs) {
        return error_no_memory(error);
    }
    const option_use *timescale = options_last(options, OPTION_TIMESCALE);
    const option_use *period = options_last(options, OPTION_SAMPLE_PERIOD);
    replay->reading = (panelsim_trace_options){
        .timescale_ps = timescale ? timescale->number : 0,
        .sample_period_ps = period ? period->number : 0,
        .rows = options_last(options, OPTION_CLOCKED) != NULL,
        .settings = pairs,
        .cancelled = was_cancelled,
        .user = replay,
    };
    replay->tape = tape_attach(&replay->reading);
    return replay->tape ? 0 : error_no_memory(error);
}

int replay_open_trace(panelsim_replay *replay, panelsim_error *error)
{
    const int status = replay->tape ? 0 : prepare_reading(replay, error);
    if (status) {
        return status;
    }
    replay->trace = panelsim_trace_open(replay->paths, replay->path_count, &replay->reading, error);
    return replay->trace ? 0 : error->code;
}

/* The panel is open by now, so it gets the inferred settings and ties late. */
static int apply_inferred(panelsim_replay *replay, panelsim_error *error)
{
    const option_list inferred = {replay->options.uses, .count = replay->inferred_count};
    int status = 0;
    for (const option_use *use = NULL;
         !status && (use = options_next(&inferred, OPTION_SET, use));) {
        status = option_blame(use, panelsim_set(replay->panel, use->key, use->value, error), error);
    }
    const wiring tied = replay->plan;
    wiring_start(&replay->plan, replay->panel);
    status = status ? status : bind_ties(replay->panel, &inferred, &replay->plan, error);
    for (int bit = 0; bit < PANEL_BITS; bit++) {
        replay->plan.wires[bit] = tied.wires[bit].kind ? tied.wires[bit] : replay->plan.wires[bit];
    }
    status = status ? status : apply_globs(replay->panel, &inferred, error);
    if (!status && options_last(&inferred, OPTION_FROM)) {
        status = apply_window(replay->panel, &replay->options, error);
    }
    return status ? status : apply_flags(replay->panel, &inferred, error);
}

/* Searches for the pins of a given panel that options and names leave open. */
static int find_pins(panelsim_replay *replay, panelsim_error *error)
{
    wiring named = replay->plan;
    binding_gap gap = GAP_NONE;
    int status =
        bind_tentatively(replay->panel, replay->trace, &replay->options, &named, &gap, error);
    if (status || gap == GAP_NONE) {
        return status;
    }
    /* Only one trace may read a pipe, so this one is replaced. It owns what `named` points to. */
    panelsim_trace *header = replay->trace;
    replay->trace = NULL;
    status = replay_infer(replay, &named, gap, error);
    panelsim_trace_close(header);
    status = status ? status : apply_inferred(replay, error);
    return status ? status : replay_open_trace(replay, error);
}

static int open_bindable_trace(panelsim_replay *replay, panelsim_error *error)
{
    int status = replay_open_trace(replay, error);
    status = status ? status : replay_check_time_base(replay, error);
    status = status || replay->inferred.text ? status : find_pins(replay, error);
    if (!status) {
        tape_stop(replay->tape);
    }
    return status || !replay->inferred.text
               ? status
               : panelsim_set_inference(replay->panel, &replay->inferred, error);
}

int panelsim_replay_run(panelsim_replay *replay, panelsim_error *error)
{
    panelsim_error unseen;
    error = error ? error : &unseen;
    int status = open_panel(replay, error);
    if (status) {
        return status;
    }
    replay->step = REPLAY_DONE;
    status = open_bindable_trace(replay, error);
    if (status && replay->cancelled) {
        panelsim_mark_interrupted(replay->panel);
        status = panelsim_finish(replay->panel, 0, error);
    } else if (!status) {
        status = gtkwave_check(replay, error);
        status = status ? status : replay_play(replay, error);
    }
    return status ? status : reports_write(replay, error);
}

int replay_diagnose_finished(panelsim_replay *replay, panelsim_error *error)
{
    if (options_last(&replay->options, OPTION_NO_DIAGNOSES) ||
        panelsim_get_summary(replay->panel)->interrupted) {
        return 0;
    }
    return spec_of(replay->panel)->controller
               ? diagnose_controller(replay->panel, &replay->plan,
                                     options_value(&replay->options, OPTION_EXPECT), error)
               : diagnose_live(replay->panel, &replay->plan, replay->in_wrapper, error);
}

int panelsim_replay_finish(panelsim_replay *replay, int64_t end_ps, panelsim_error *error)
{
    panelsim_error unseen;
    error = error ? error : &unseen;
    int status = open_panel(replay, error);
    if (status) {
        return status;
    }
    replay->step = REPLAY_DONE;
    for (size_t i = 0; i < replay->options.count; i++) {
        const option_use *use = &replay->options.uses[i];
        if (panelsim_replay_get_option(use->id)->needs_trace) {
            error_describe(error, PANELSIM_ERROR_USAGE, "it acts on a trace, and none was read");
            return option_blame(use, PANELSIM_ERROR_USAGE, error);
        }
    }
    if (replay->cancelled) {
        panelsim_mark_interrupted(replay->panel);
    }
    status = panelsim_finish(replay->panel, end_ps, error);
    status = status ? status : replay_diagnose_finished(replay, error);
    return status ? status : reports_write(replay, error);
}
