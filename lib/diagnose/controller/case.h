/* Why a controller's picture is wrong. The receiver has counted what the diagnoses need, so they
 * keep no samples, and run after a replay and a live run alike. */
#ifndef DIAGNOSE_CONTROLLER_CASE_H
#define DIAGNOSE_CONTROLLER_CASE_H

#include "diagnose/diagnoses.h"
#include "diagnose/wiring.h"
#include "panel/chip/facts.h"

/* What turns the last frame into the expected picture. */
typedef struct {
    bool found;
    bool inverts, swaps_colours, swaps_bytes;
    bool mirrors; /* with `degrees`, as the options mirror=x and rotate */
    int degrees;
    bool is_turned; /* those two differ from the options as they are set */
} picture_match;

struct chip_case {
    panelsim *panel;
    const panel_spec *spec;
    const chip_facts *facts;
    const wiring *plan;
    bool has_glass;
    picture_match match;
    bool found; /* a diagnosis has been added */
    int status;
    panelsim_error *error;
};

/* `expected` is what --expect names, or NULL. */
int diagnose_controller(panelsim *panel, const wiring *plan, const char *expected,
                        panelsim_error *error);

/* Adds a diagnosis. `retry` is its arguments with spaces between, or NULL. */
void case_report(chip_case *state, const char *id, const char *retry, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* ---- match.c ---- */

int match_picture(chip_case *state, const char *expected);
/* The pixel that the two bytes of an RGB565 pixel give in the other order. */
uint32_t with_bytes_swapped(uint32_t rgb);

/* ---- likeness.c ---- */

typedef struct {
    const char *name; /* NULL if there is no such chip */
    int misfit;
    bool overruns;
} chip_likeness;

/* Whether more than a few pixels ran past the memory, or past the end of their page. */
bool chip_overruns(const chip_facts *facts);
/* How badly the traffic fits the chip: 0 if it fits, and 1 for each code that does not. */
int chip_misfit(const chip_facts *facts);
/* Sends the start of a panel's log to each built-in chip of a family that has this bus. One that it
 * fits better replaces `best`, which may be zeroed. With `by_size`, a memory far larger than the
 * picture counts against a chip. */
int find_likest_chip(const panelsim *panel, part_id family, bus_kind bus, bool by_size,
                     chip_likeness *best, panelsim_error *error);

#endif
