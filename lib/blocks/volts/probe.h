/* A pin in volts, as the rules that a panel file defines see it: where it crosses their levels,
 * each of its points if they limit its level, and for a rail whether it is on. */
#ifndef BLOCKS_VOLTS_PROBE_H
#define BLOCKS_VOLTS_PROBE_H

#include "blocks/volts/edge_noise.h"
#include "blocks/volts/input_buffer.h"
#include "blocks/volts/timeline.h"

/* Finds where a pin passes a level in one direction. */
typedef struct {
    double volts, sign;
    double threshold, hysteresis; /* it is passed at the one, and armed this far before it */
    bool armed;
    bool starts_slope;   /* a crossing is taken back if the pin returns */
    bool came_from_afar; /* the pin was well before it, and has not been well past it since */
    double farthest;     /* that it has been before the threshold, since it was well past it */
    edge_noise noise;
    int rule; /* its place among the panel's */
    bool is_from, has_state;
} comparator;

typedef struct {
    timeline *out;
    int pin;
    const input_buffer *buffer; /* which has its thresholds; NULL for a supply or a rail */
    bool begun, has_level_rule, is_rail;
    double scale; /* its typical swing */
    waveform wave;
    comparator on, off; /* of a rail */
    panelsim_level level;
    comparator *events;
    size_t event_count;
} probe;

/* The pins in volts that need one. */
uint64_t probed_pins(const model *panel);
/* The probe is zeroed but for `buffer`, and must not move afterwards. probe_release() is due even
 * if this fails. */
int probe_start(probe *tip, timeline *out, int pin, panelsim_error *error);
/* The earliest time at which something may lie that it has not told of yet. */
int64_t probe_horizon(probe *tip, int64_t now_ps);
void probe_release(probe *tip);

#endif
