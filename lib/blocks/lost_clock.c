#include "blocks/lost_clock.h"

/* The time in which a transmitter may still send what is in its pipeline. */
enum { DRAIN_PERIODS = 10 };

void lost_clock_start(lost_clock *lost, const clock_monitor *clock)
{
    const panel_spec *spec = clock->panel->spec;
    *lost = (lost_clock){.since_ps = NEVER};
    for (size_t i = 0; i < spec->pin_count; i++) {
        lost->data |= spec->pins[i].video ? model_driven(clock->panel, spec->pin_roles[i]) : 0;
    }
}

static void report(const clock_monitor *clock, int64_t since_ps)
{
    observe_fault(model_measure(clock->panel, INPUT_UNKNOWN), true, since_ps, clock->pin);
}

void lost_clock_take(lost_clock *lost, const clock_monitor *clock, int64_t since_ps,
                     const panelsim_sample *sample)
{
    if (since_ps != lost->since_ps) {
        *lost = (lost_clock){.data = lost->data, .since_ps = since_ps, .high = sample->high};
    }
    const uint64_t edges = (sample->high ^ lost->high) & ~sample->unknown & lost->data;
    lost->high ^= edges;
    if (!clock->judging || lost->reported || clock->panel->supply_left.has_left ||
        (sample->time_ps - since_ps) / DRAIN_PERIODS <= clock->usual) {
        return;
    }
    /* One edge may only bring a pin to rest. */
    if (edges & lost->moved) {
        lost->reported = true;
        report(clock, since_ps);
    }
    lost->moved |= edges;
}

/* Legs that are alike read as X too, and a transmitter that is switched off may leave them so. */
void lost_clock_trace_ends(const lost_clock *lost, const clock_monitor *clock, int64_t since_ps,
                           int64_t time_ps)
{
    const model *panel = clock->panel;
    const uint64_t leg = bit_mask(clock->pin, 1);
    const bool one_logic_leg =
        count_bits((leg | leg << panel->spec->pair_count) & panel->driven) == 1 && !panel->in_volts;
    if (clock->judging && one_logic_leg && panel->pins.high & panel->pins.unknown & leg &&
        since_ps != NEVER && time_ps - since_ps > clock->period && !lost->reported) {
        report(clock, since_ps);
    }
}
