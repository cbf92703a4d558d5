/* Times a panel on samples that are in memory already, on one thread. The trace's signals are named
 * after the pins. It prints the model's seconds and its frames; and, given the names of an LVDS
 * clock and of the first lane, the seconds of a bare deserialiser that got the same picture. */
#include <panelsim/panelsim.h>
#include <panelsim/trace.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bare_deserialiser.h"
#include "stopwatch.h"

enum { RUNS = 7, MAX_PINS = 64 };

typedef struct {
    const char *panel;
    panelsim_trace *trace;
    panelsim_tap taps[MAX_PINS];
    panelsim_sample *samples;
    size_t count;
    uint8_t *picture; /* the first whole frame */
    size_t picture_size;
    int frames;
    panelsim_error error;
} bench;

static void require(bool holds, const char *otherwise)
{
    if (!holds) {
        (void)fprintf(stderr, "bench_feed: %s\n", otherwise);
        exit(EXIT_FAILURE);
    }
}

static void on_frame(const panelsim_frame *frame, void *user)
{
    bench *run = user;
    run->frames += frame->complete;
    if (frame->complete && !run->picture) {
        run->picture_size = (size_t)frame->width * (size_t)frame->height * 3;
        run->picture = malloc(run->picture_size);
        require(run->picture, "out of memory");
        memcpy(run->picture, frame->rgb, run->picture_size);
    }
}

static panelsim *open_panel(bench *run)
{
    panelsim *panel = panelsim_open(run->panel, &run->error);
    require(panel, run->error.text);
    const panelsim_signal *signal;
    for (size_t i = 0; (signal = panelsim_trace_get_signal(run->trace, i)); i++) {
        require(i < MAX_PINS, "the trace has too many signals");
        const int bit = panelsim_connect(panel, signal->name + signal->leaf, &run->error);
        require(bit >= 0, run->error.text);
        run->taps[i] = (panelsim_tap){i, 0, signal->width, bit};
    }
    panelsim_on_frame(panel, on_frame, run);
    return panel;
}

static void load_samples(bench *run)
{
    panelsim_close(open_panel(run));
    const size_t tap_count = panelsim_trace_get_info(run->trace)->signal_count;
    require(!panelsim_trace_select(run->trace, run->taps, tap_count, &run->error), run->error.text);
    for (size_t capacity = 0;;) {
        panelsim_batch batch;
        require(!panelsim_trace_read(run->trace, &batch, &run->error), run->error.text);
        if (!batch.sample_count) {
            return;
        }
        if (run->count + batch.sample_count > capacity) {
            capacity = 2 * (run->count + batch.sample_count);
            panelsim_sample *grown = realloc(run->samples, capacity * sizeof *grown);
            require(grown, "out of memory");
            run->samples = grown;
        }
        memcpy(run->samples + run->count, batch.samples,
               batch.sample_count * sizeof *batch.samples);
        run->count += batch.sample_count;
    }
}

static double time_model(bench *run)
{
    panelsim *panel = open_panel(run);
    const int64_t end_ps = panelsim_trace_get_info(run->trace)->end_ps;
    run->frames = 0;
    const double start = seconds_now();
    require(!panelsim_feed(panel, run->samples, run->count, &run->error) &&
                !panelsim_finish(panel, end_ps, &run->error),
            run->error.text);
    const double seconds = seconds_now() - start;
    require(panelsim_get_verdict(panel) == PANELSIM_PASS && run->picture, "the trace did not pass");
    panelsim_close(panel);
    return seconds;
}

static int bit_of(const bench *run, const char *pin)
{
    const panelsim_signal *signal;
    for (size_t i = 0; (signal = panelsim_trace_get_signal(run->trace, i)); i++) {
        if (strcmp(signal->name + signal->leaf, pin) == 0) {
            return run->taps[i].bit;
        }
    }
    require(false, "the trace has no such pin");
    return 0;
}

static double time_bare(const bench *run, const char *clock, const char *lane)
{
    const int clock_bit = bit_of(run, clock);
    const int lane_bit = bit_of(run, lane);
    uint8_t *rgb = malloc(run->picture_size);
    require(rgb, "out of memory");
    const double start = seconds_now();
    const size_t pixels =
        bare_deserialise(run->samples, run->count, clock_bit, lane_bit, rgb, run->picture_size / 3);
    const double seconds = seconds_now() - start;
    require(3 * pixels == run->picture_size && memcmp(rgb, run->picture, run->picture_size) == 0,
            "the bare deserialiser got another picture");
    free(rgb);
    return seconds;
}

int main(int count, char **arguments)
{
    require(count == 3 || count == 5, "usage: bench_feed PANEL TRACE [CLOCK LANE]");
    bench run = {.panel = arguments[1]};
    run.trace = panelsim_trace_open((const char *const *)arguments + 2, 1, NULL, &run.error);
    require(run.trace, run.error.text);
    load_samples(&run);
    double model = 0;
    double bare = 0;
    for (int i = 0; i < RUNS; i++) {
        const double model_now = time_model(&run);
        const double bare_now = count == 5 ? time_bare(&run, arguments[3], arguments[4]) : 0;
        model = !i || model_now < model ? model_now : model;
        bare = !i || bare_now < bare ? bare_now : bare;
    }
    printf("%.6f %d %.6f\n", model, run.frames, bare);
    panelsim_trace_close(run.trace);
    free(run.samples);
    free(run.picture);
    return EXIT_SUCCESS;
}
