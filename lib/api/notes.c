/* The notes that a run ends with. */
#include "api/instance.h"
#include "report/words.h"

#include <inttypes.h>

static sentence say_size(picture_size size)
{
    return size.width ? say("%" PRId64 "x%" PRId64, size.width, size.height)
                      : say("%" PRId64 " lines", size.height);
}

static sentence on_patterns(const model *core)
{
    return say("%s", core->showed_pattern
                         ? "The panel showed its self-test or aging patterns in place of the "
                           "input. The datasheet does not publish them, so they are assumed."
                         : "");
}

static sentence on_rule(const model *core, quantity which, const char *cause)
{
    const measure *m = model_result(core, which);
    return m->rule && m->violations ? say("%s: %s", quantity_of(which)->name, cause)
                                    : (sentence){""};
}

static sentence on_change_of_mode(const frame_shape *shape)
{
    return shape->changes == 1 && !shape->lost_rows
               ? say("The mode changed once, from %s to %s, by %s.", say_size(shape->first).text,
                     say_size(shape->last).text, say_time(shape->change_ps).text)
               : (sentence){""};
}

/* A panel with clock.running knows a power-down from a fault. */
static sentence on_early_stop(const model *core)
{
    return core->shape.has_stopped && !model_result(core, CLOCK_RUNNING)->rule
               ? say("The video stopped at %s, and the trace goes on without it.",
                     say_time(core->shape.stopped_ps).text)
               : (sentence){""};
}

static sentence on_late_vs(const model *core)
{
    const panelsim_mode *mode = &core->mode;
    const int porch = core->spec->values[SETTING_V_BACK_PORCH];
    const bool shifted = core->spec->values[SETTING_MODE] == MODE_SYNC &&
                         mode->v_back_porch == porch && mode->v_first_row == porch - 1;
    return say("%s", shifted ? "VS starts after HS, so the panel, which counts lines from the next "
                               "HS, draws the picture one line too high. Start VS with HS."
                             : "");
}

int add_closing_notes(panelsim *panel, panelsim_error *error)
{
    const model *core = &panel->core;
    const sentence notes[] = {on_rule(core, FRAME_SIZE, core->shape.size_cause),
                              on_rule(core, FRAME_REGULAR, core->shape.regular_cause),
                              on_change_of_mode(&core->shape),
                              on_early_stop(core),
                              on_late_vs(core),
                              on_patterns(core)};
    int status = 0;
    for (size_t i = 0; i < COUNT_OF(notes) && !status; i++) {
        status = *notes[i].text ? panelsim_add_note(panel, notes[i].text, error) : 0;
    }
    return status;
}
