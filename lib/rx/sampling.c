#include "rx/sampling.h"

void gauge_start(gauge *g, model *panel, quantity which, double doubt)
{
    *g = (gauge){.of = model_measure(panel, which), .doubt = doubt, .value = NEVER};
}

void gauge_settle(gauge *g)
{
    if (g->repeats > 0) {
        measure_repeat(g->of, g->judged, g->repeats);
        g->repeats = 0;
    }
    g->value = NEVER;
}

void gauge_new_value(gauge *g, int64_t value, int64_t time_ps, uint64_t pins)
{
    gauge_settle(g);
    g->judged = observe(g->of, (double)value, g->doubt, time_ps, lowest_bit(pins));
    if (measure_can_repeat(g->of, g->judged)) {
        g->value = value;
    }
}

void window_start(stable_window *window, model *panel, uint64_t pins, quantity setup, quantity hold)
{
    *window = (stable_window){.pins = pins, .change_ps = NEVER, .edge_ps = NEVER};
    gauge_start(&window->setup, panel, setup, panel->resolution);
    gauge_start(&window->hold, panel, hold, panel->resolution);
}

void window_settle(stable_window *window)
{
    gauge_settle(&window->setup);
    gauge_settle(&window->hold);
}

void window_reset(stable_window *window)
{
    window_settle(window);
    window->change_ps = window->edge_ps = NEVER;
}

void inputs_resume(input_pins *inputs, const panelsim_sample *levels)
{
    inputs->high = levels->high & ~levels->unknown;
    inputs->unknown = inputs->never_known = levels->unknown;
    inputs->was_driven |= (levels->unknown & inputs->watched) == 0;
}

void inputs_report_undriven(input_pins *inputs, int64_t time_ps)
{
    if (!inputs->was_driven) {
        const uint64_t never = inputs->never_known & inputs->watched;
        gauge_observe(&inputs->faults, 1, time_ps,
                      never ? never : inputs->unknown & inputs->watched);
    }
}
