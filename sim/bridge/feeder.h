/* Turns the levels on a wrapper's ports into a panel's samples.
 *
 * A pin must be connected before the first sample, yet a port that the bench left out looks like
 * one that it has not driven so far. So the first states are held back until every port is driven
 * or the interface starts to toggle, and an optional port that has been Z all that time counts as
 * left out. */
#ifndef BRIDGE_FEEDER_H
#define BRIDGE_FEEDER_H

#include <panelsim/panelsim.h>

enum { FEEDER_BITS = 64, FEEDER_HELD_STATES = 64, FEEDER_NAME_BYTES = 256, FEEDER_BUSES = 3 };

typedef struct {
    panelsim_sample ports; /* bit n is the port at position n, not the panel's pin n */
    bool checks_off;
    uint16_t forced_flags; /* fail flag group 1 in the low byte, and group 2 in the high */
} port_state;

typedef struct {
    char pin[FEEDER_NAME_BYTES];
    int position, width;
    bool drives;
    bool insisted; /* connected even if it starts at Z */
} feeder_port;

/* Neighbouring port bits that are neighbouring pins too. */
typedef struct {
    uint64_t mask;
    int position, bit;
} bit_run;

/* Zero it, add ports, give it the panel, and feed it. The masks are of port positions. */
typedef struct {
    panelsim *panel;
    feeder_port ports[FEEDER_BITS];
    size_t port_count;
    struct {
        uint64_t clock, data;
    } buses[FEEDER_BUSES]; /* a controller's */
    uint64_t used, needed, video, spi, outputs, left_out;

    port_state held[FEEDER_HELD_STATES];
    size_t held_count;

    bool started;
    uint64_t left_low; /* the ports that have been other than 0 */
    bit_run runs[FEEDER_BITS];
    size_t run_count;
    int bit_at[FEEDER_BITS];
    port_state last;
} feeder;

int feeder_add_port(feeder *feed, const char *pin, int position, int width, bool drives,
                    panelsim_error *error);
/* Connects this pin whatever its first level. */
int feeder_insist(feeder *feed, const char *pin, panelsim_error *error);
/* Checks the ports against the panel, which stays the caller's. */
int feeder_set_panel(feeder *feed, panelsim *panel, panelsim_error *error);
int feeder_feed(feeder *feed, const port_state *state, panelsim_error *error);
/* Feeds whatever is held back. Call it before finishing the panel. */
int feeder_flush(feeder *feed, panelsim_error *error);
/* What the panel drives on its output ports; the others, and those it leaves alone, are Z. */
panelsim_sample feeder_get_outputs(const feeder *feed);

/* Fills in `error`, and returns its code. */
int usage_error(panelsim_error *error, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

static inline uint64_t bit_mask(int position, int width)
{
    return (width < FEEDER_BITS ? (UINT64_C(1) << width) - 1 : UINT64_MAX) << position;
}

static inline panelsim_level level_at(const panelsim_sample *levels, int position)
{
    return (panelsim_level)((levels->high >> position & 1) | (levels->unknown >> position & 1)
                                                                 << 1);
}

static inline uint64_t changed_bits(const panelsim_sample *a, const panelsim_sample *b)
{
    return (a->high ^ b->high) | (a->unknown ^ b->unknown);
}

#endif
