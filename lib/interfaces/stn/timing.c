/* The lengths and rates of the lines and frames. */
#include "interfaces/stn/receiver.h"

#include <math.h>

static void note(stn *self, quantity which, double value, double uncertainty, int64_t time_ps)
{
    (void)observe(model_measure(self->panel, which), value, uncertainty, time_ps, NO_PIN);
}

static int as_int(double count)
{
    return (int)fmin(count, INT32_MAX);
}

/* A line is as long as the clocks that would fit in it, had the clock not stopped. Its times are
 * whole picoseconds, and that alone must not make a fraction. */
static double clocks_in_line(const stn *self, int64_t time_ps, double *uncertainty)
{
    const stn_line *line = &self->line;
    const double burst_ps = (double)(line->last_edge_ps - line->first_edge_ps);
    const double period_ps = burst_ps / (double)(line->clocks - 1);
    const double total = (double)(time_ps - line->start_ps) / period_ps;
    const double per_ps = total / burst_ps + 1 / period_ps;
    *uncertainty = per_ps * self->panel->resolution;
    return fabs(total - round(total)) <= per_ps ? round(total) : total;
}

void stn_measure_line(stn *self, int64_t time_ps)
{
    const stn_line *line = &self->line;
    model *panel = self->panel;
    if (line->clocks < 2 || panel->needed_period_ps != 0) {
        return;
    }
    const double burst_ps = (double)(line->last_edge_ps - line->first_edge_ps);
    const double period_ps = burst_ps / (double)(line->clocks - 1);
    const double error = panel->resolution / burst_ps;
    panel->mode.clock_hz = PS_PER_SECOND / period_ps;
    note(self, CLOCK_FREQUENCY, panel->mode.clock_hz, panel->mode.clock_hz * error, time_ps);
    if (line->start_ps == NEVER) {
        return;
    }
    double uncertainty = 0;
    const double total = clocks_in_line(self, time_ps, &uncertainty);
    panel->mode.h_active = as_int((double)line->clocks);
    panel->mode.h_total = as_int(round(total));
    note(self, H_ACTIVE, (double)line->clocks, 0, time_ps);
    note(self, H_TOTAL, total, uncertainty, time_ps);
    note(self, H_BLANK, total - (double)line->clocks, uncertainty, time_ps);
}

real_length stn_lines_between(int64_t from_ps, int64_t to_ps)
{
    const bool seen = from_ps != NEVER && to_ps != NEVER;
    return (real_length){.ps = seen ? (double)(to_ps - from_ps) : 0, .intervals = 1};
}

void stn_measure_frame(stn *self, int64_t time_ps)
{
    const stn_frame *frame = &self->frame;
    model *panel = self->panel;
    const double length = (double)(time_ps - frame->start_ps);
    panel->mode.frame_hz = PS_PER_SECOND / length;
    panel->mode.v_total = frame->lines;
    note(self, FRAME_RATE, panel->mode.frame_hz, panel->mode.frame_hz * panel->resolution / length,
         time_ps);
    observe_length(model_measure(panel, V_TOTAL), frame->lines,
                   stn_lines_between(frame->start_ps, time_ps), false, time_ps);
    if (self->clock && panel->needed_period_ps == 0) {
        observe_length(model_measure(panel, V_BLANK), frame->lines - frame->data_lines,
                       stn_lines_between(frame->rows_to_ps, self->line.start_ps), false, time_ps);
    }
}

/* The last line and frame are overdue only as far as the controller ran on. */
void stn_judge_what_is_cut(stn *self)
{
    model *panel = self->panel;
    const stn_line *line = &self->line;
    const int64_t end_ps = line->clocks > 0 ? line->last_edge_ps : line->start_ps;
    if (line->start_ps == NEVER) {
        return;
    }
    if (line->clocks >= 2 && is_judging(self)) {
        double uncertainty = 0;
        const double total = clocks_in_line(self, end_ps, &uncertainty);
        observe_cut(model_measure(panel, H_ACTIVE), (double)line->clocks, 0, end_ps, NO_PIN);
        observe_cut(model_measure(panel, H_TOTAL), total, uncertainty, end_ps, NO_PIN);
    }
    stn_judge_open_row(self, end_ps);
    if (self->first_line) {
        observe_length(model_measure(panel, V_TOTAL), self->frame.lines,
                       stn_lines_between(self->frame.start_ps, end_ps), true, end_ps);
    }
    if (self->frame.start_ps != NEVER) {
        judge_cut_frame_rate(panel, self->frame.start_ps, end_ps, NO_PIN);
    }
}
