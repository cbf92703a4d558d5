/* A controller with frame memory, as its section of the panel file describes it. */
#ifndef PANEL_CHIP_CHIP_H
#define PANEL_CHIP_CHIP_H

#include "panel/chip/shared.h"

#include <panelsim/results.h>

enum {
    ANY_COUNT = -1,   /* of parameters */
    DOES_NOTHING = 0, /* each family's first meaning */
    COMMAND_SETS = 2, /* the basic one, and an extended one */
    COMMAND_CODES = 256,
    MOST_CHIP_BITS = 12 /* that a family names */
};

typedef struct {
    uint8_t bytes[PANELSIM_KEPT_PARAMETERS];
    int count;
} byte_list;

/* One command, or a run of codes whose low bits are its value. */
typedef struct {
    int first, last;
    const char *name, *about; /* "" if it has none */
    int does;                 /* its place among the family's meanings */
    int parameters;
    byte_list reset; /* its parameters after a reset; for a run of codes, the code */
    byte_list reply;
    int dummy_clocks;         /* before a reply on a serial bus */
    int bits[MOST_CHIP_BITS]; /* 8 * parameter + bit, for each that the family names; or -1 */
} chip_command;

typedef struct {
    const char *name; /* in `does` */
    int parameters;
    const char *about;
} command_meaning;

/* What an interface with frame memory has. The lists of names end with NULL. */
struct chip_family {
    const command_meaning *meanings;
    const char *const *traits, *const *bits;
    /* What a command's parameters say, or "". `listed` has all of them. */
    void (*decode)(const chip_command *listed, const panelsim_command *sent, char *text,
                   size_t size);
};

typedef struct {
    unsigned buses, traits; /* a bit for each bus_kind, and for each of the family's traits */
    byte_list pixel_bits, i2c_addresses;
    const chip_command *commands;
    size_t command_count;
    const chip_command *by_code[COMMAND_SETS][COMMAND_CODES];
} chip_spec;

/* An interface's load_section. */
int chip_load(panel_spec *spec, const tree_node *section, panelsim_error *error);
/* Pixel (x, y) of the mounted picture is at corner + x * across + y * down. */
typedef struct {
    int width, height;
    ptrdiff_t corner, across, down;
} pixel_walk;

/* Cuts a part out of rows of `stride` pixels, mirrors it, and turns it clockwise. */
pixel_walk walk_mounted(int stride, area part, int mirror, int degrees);
/* The mirrors that a driver sets to undo `mirror`, and a `rotate` of 180. */
int chip_mounting_mirrors(const panel_spec *spec);
/* Gives the panel the size of its glass, if it has one. */
void chip_find_size(panel_spec *spec);
/* An error unless the glass lies within the memory. */
int chip_check_glass(const panel_spec *spec, panelsim_error *error);

/* NULL if the panel is no controller, or until its section has loaded. */
static inline const chip_spec *chip_of(const panel_spec *spec)
{
    return spec->sections[spec->controller];
}

static inline bool chip_has_bus(const chip_spec *chip, bus_kind bus)
{
    return chip->buses >> bus & 1;
}

static inline bool chip_has_trait(const chip_spec *chip, int trait)
{
    return chip->traits >> trait & 1;
}

static inline bool list_holds(const byte_list *list, int value)
{
    bool holds = false;
    for (int i = 0; i < list->count; i++) {
        holds |= list->bytes[i] == value;
    }
    return holds;
}

#endif
