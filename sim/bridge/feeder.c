#include "bridge/feeder.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { FLAGS_IN_GROUP = 8 };

int usage_error(panelsim_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    return error->code = PANELSIM_ERROR_USAGE;
}

static uint64_t mask_of(const feeder_port *port)
{
    return bit_mask(port->position, port->width);
}

static uint64_t not_floating(const panelsim_sample *levels)
{
    return ~levels->unknown | levels->high;
}

int feeder_add_port(feeder *feed, const char *pin, int position, int width, bool drives,
                    panelsim_error *error)
{
    if (width < 1 || position < 0 || width > FEEDER_BITS - position ||
        (feed->used & bit_mask(position, width))) {
        return usage_error(error, "%s: there is no room for a port of %d bits", pin, width);
    }
    if (strlen(pin) >= FEEDER_NAME_BYTES) {
        return usage_error(error, "a pin's name is over %d bytes long", FEEDER_NAME_BYTES - 1);
    }
    feeder_port *port = &feed->ports[feed->port_count++];
    *port = (feeder_port){.position = position, .width = width, .drives = drives};
    snprintf(port->pin, sizeof port->pin, "%s", pin);
    feed->used |= mask_of(port);
    return 0;
}

int feeder_insist(feeder *feed, const char *pin, panelsim_error *error)
{
    for (size_t i = 0; i < feed->port_count; i++) {
        if (strcasecmp(feed->ports[i].pin, pin) == 0) {
            feed->ports[i].insisted = true;
            return 0;
        }
    }
    return usage_error(error, "CONNECT names '%s', which is not a port's pin", pin);
}

static void note_bus(feeder *feed, const char *role, uint64_t mask)
{
    static const char *const roles[FEEDER_BUSES][3] = {{"bus_clock", "bus_in", "bus_out"},
                                                       {"bus_write", "bus_data", ""},
                                                       {"i2c_clock", "i2c_data", ""}};
    for (size_t i = 0; i < FEEDER_BUSES; i++) {
        feed->buses[i].clock |= strcmp(role, roles[i][0]) == 0 ? mask : 0;
        feed->buses[i].data |=
            strcmp(role, roles[i][1]) == 0 || strcmp(role, roles[i][2]) == 0 ? mask : 0;
    }
}

int feeder_set_panel(feeder *feed, panelsim *panel, panelsim_error *error)
{
    for (size_t i = 0; i < feed->port_count; i++) {
        feeder_port *port = &feed->ports[i];
        panelsim_pin_match match;
        if (panelsim_find_pin(panel, port->pin, &match, error) != 0 ||
            (match.pin->output && !port->drives)) {
            return usage_error(error,
                               "the port %s does not fit the panel as its options are set\n"
                               "an option that changes the pins goes to `panelsim wrapper --set`",
                               port->pin);
        }
        const panelsim_pin *pin = match.pin;
        if (port->width > match.width || (port->width < match.width && !pin->any_width)) {
            return usage_error(error, "%s has %d bits, but its signal has %d", port->pin,
                               match.width, port->width);
        }
        for (int offset = 0; offset < port->width; offset++) {
            feed->bit_at[port->position + offset] = match.bit + offset;
        }
        feed->needed |= pin->needed && match.bit != pin->negative_bit ? mask_of(port) : 0;
        feed->video |= pin->video ? mask_of(port) : 0;
        feed->spi |= strncmp(pin->role, "spi_", strlen("spi_")) == 0 ? mask_of(port) : 0;
        feed->outputs |= pin->output ? mask_of(port) : 0;
        note_bus(feed, pin->role, mask_of(port));
    }
    feed->panel = panel;
    return 0;
}

static int connect_port(feeder *feed, const feeder_port *port, panelsim_error *error)
{
    for (int position = port->position; position < port->position + port->width; position++) {
        int bit = feed->bit_at[position];
        if (panelsim_connect(feed->panel, panelsim_get_bit_name(feed->panel, bit), error) < 0) {
            return error->code;
        }
        size_t run = 0;
        while (run < feed->run_count &&
               (feed->runs[run].bit - feed->runs[run].position != bit - position ||
                feed->runs[run].position > position)) {
            run++;
        }
        if (run == feed->run_count) {
            feed->runs[feed->run_count++] = (bit_run){.position = position, .bit = bit};
        }
        feed->runs[run].mask |= bit_mask(position, 1);
    }
    return 0;
}

/* The ports that are not Z in one of the first held states. */
static uint64_t driven_in(const feeder *feed, size_t count)
{
    uint64_t driven = 0;
    for (size_t i = 0; i < count; i++) {
        driven |= not_floating(&feed->held[i].ports);
    }
    return driven;
}

/* The ports to connect, if the bench drives these. */
static uint64_t wanted_ports(const feeder *feed, uint64_t driven)
{
    driven &= feed->used & ~feed->outputs;
    for (size_t i = 0; i < feed->port_count; i++) {
        driven |= feed->ports[i].insisted ? mask_of(&feed->ports[i]) : 0;
    }
    /* The data lines of an idle SPI bus may well float. */
    uint64_t wanted = driven | feed->needed | (driven & feed->spi ? feed->spi : 0);
    /* A port that goes both ways cannot be told from one that is left out, but its clock can. */
    for (size_t i = 0; i < FEEDER_BUSES; i++) {
        wanted |= driven & feed->buses[i].clock ? feed->buses[i].data : 0;
    }
    for (size_t i = 0; i < feed->port_count; i++) {
        wanted |= wanted & mask_of(&feed->ports[i]) ? mask_of(&feed->ports[i]) : 0;
    }
    return wanted;
}

static int connect_driven_ports(feeder *feed, panelsim_error *error)
{
    const uint64_t wanted = wanted_ports(feed, driven_in(feed, feed->held_count));
    for (size_t i = 0; i < feed->port_count; i++) {
        const feeder_port *port = &feed->ports[i];
        if (!(wanted & mask_of(port))) {
            feed->left_out |= mask_of(port);
        } else if (connect_port(feed, port, error) != 0) {
            return error->code;
        }
    }
    return 0;
}

static int refuse_late_port(const feeder *feed, uint64_t late, panelsim_error *error)
{
    const feeder_port *port = feed->ports;
    while (!(mask_of(port) & late)) {
        port++;
    }
    return usage_error(error,
                       "%s is driven now, but was Z as the interface started, and so was taken "
                       "as left out\nname it in the parameter CONNECT",
                       port->pin);
}

static int apply_controls(feeder *feed, const port_state *state, panelsim_error *error)
{
    int status = 0;
    if (state->checks_off != feed->last.checks_off) {
        status =
            panelsim_enable_checks(feed->panel, state->ports.time_ps, !state->checks_off, error);
    }
    unsigned changed = state->forced_flags ^ feed->last.forced_flags;
    for (int flag = 0; status == 0 && changed >> flag; flag++) {
        if (changed >> flag & 1) {
            status = panelsim_force_fail_flag(feed->panel, 1 + flag / FLAGS_IN_GROUP,
                                              flag % FLAGS_IN_GROUP,
                                              state->forced_flags >> flag & 1, error);
        }
    }
    return status;
}

static int pass_on(feeder *feed, const port_state *state, panelsim_error *error)
{
    uint64_t late = not_floating(&state->ports) & feed->left_out & ~feed->outputs;
    if (late) {
        return refuse_late_port(feed, late, error);
    }
    panelsim_sample sample = {.time_ps = state->ports.time_ps};
    for (const bit_run *run = feed->runs; run < feed->runs + feed->run_count; run++) {
        sample.high |= (state->ports.high & run->mask) >> run->position << run->bit;
        sample.unknown |= (state->ports.unknown & run->mask) >> run->position << run->bit;
    }
    int status = panelsim_feed(feed->panel, &sample, 1, error);
    if (status == 0) {
        status = apply_controls(feed, state, error);
    }
    feed->last = *state;
    feed->left_low |= state->ports.high | state->ports.unknown;
    return status;
}

int feeder_flush(feeder *feed, panelsim_error *error)
{
    if (feed->started) {
        return 0;
    }
    feed->started = true;
    int status = connect_driven_ports(feed, error);
    for (size_t i = 0; status == 0 && i < feed->held_count; i++) {
        status = pass_on(feed, &feed->held[i], error);
    }
    return status;
}

/* Whether a clock or a data line has just gone from one level to the other. */
static bool has_toggled(const feeder *feed)
{
    if (feed->held_count < 2) {
        return false;
    }
    const panelsim_sample *before = &feed->held[feed->held_count - 2].ports;
    const panelsim_sample *now = &feed->held[feed->held_count - 1].ports;
    uint64_t watched = feed->needed | feed->spi;
    for (size_t i = 0; i < FEEDER_BUSES; i++) {
        watched |= feed->buses[i].clock;
    }
    return (before->high ^ now->high) & ~(before->unknown | now->unknown) & watched;
}

/* Whether no later state could connect another port. The newest may yet be replaced. */
__attribute__((cold)) static bool is_decided(const feeder *feed)
{
    return feed->held_count > 1 && wanted_ports(feed, driven_in(feed, feed->held_count - 1)) ==
                                       wanted_ports(feed, feed->used);
}

int feeder_feed(feeder *feed, const port_state *state, panelsim_error *error)
{
    if (feed->started) {
        return pass_on(feed, state, error);
    }
    size_t count = feed->held_count;
    if (count == 0 || feed->held[count - 1].ports.time_ps != state->ports.time_ps) {
        count = ++feed->held_count;
    }
    feed->held[count - 1] = *state;
    return count == FEEDER_HELD_STATES || has_toggled(feed) || is_decided(feed)
               ? feeder_flush(feed, error)
               : 0;
}

panelsim_sample feeder_get_outputs(const feeder *feed)
{
    panelsim_sample levels = {.unknown = UINT64_MAX};
    uint64_t remaining = feed->started ? feed->outputs & ~feed->left_out : 0;
    for (; remaining; remaining &= remaining - 1) {
        int position = __builtin_ctzll(remaining);
        uint64_t level = panelsim_get_output(feed->panel, feed->bit_at[position]);
        levels.high |= (level & 1) << position;
        levels.unknown &= ~((~level >> 1 & 1) << position);
    }
    return levels;
}
