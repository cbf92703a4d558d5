/* How the receivers can be configured. A panel file fixes a setting under `settings`, or offers it
 * to the user under `options`. */
#ifndef PANEL_SETTINGS_H
#define PANEL_SETTINGS_H

#include <panelsim/types.h>

typedef enum {
    SETTING_INPUT,             /* a receiver_kind */
    SETTING_WIDTH,             /* 0: found from the trace */
    SETTING_HEIGHT,            /* likewise */
    SETTING_MAPPING,           /* an lvds_mapping */
    SETTING_ALTERNATE_MAPPING, /* likewise */
    SETTING_DATA_MIRROR,       /* 0 off, 1 on, as for every switch */
    SETTING_LINKS,
    SETTING_SWAP_LINKS,
    SETTING_MODE,        /* a sync_mode */
    SETTING_CLOCK_EDGE,  /* 0 rising, 1 falling */
    SETTING_HS_POLARITY, /* a polarity */
    SETTING_VS_POLARITY,
    SETTING_DE_POLARITY,
    SETTING_H_BACK_PORCH, /* from the start of the sync pulse; PORCH_FROM_DE if "auto" */
    SETTING_V_BACK_PORCH,
    SETTING_CLOCK_PAUSE, /* periods */
    SETTING_START_DELAY, /* clocks from the edge that sees STH to the first that stores */
    SETTING_LEFT_DOT,    /* 0 odd, 1 even */
    SETTING_OE_ACTIVE,   /* the level of OE at which gates can be on */
    SETTING_DATA_BITS,
    SETTING_INVERT,
    SETTING_SPI_WIRES,
    SETTING_FAIL_FLAG_REGISTER, /* page << 8 | address, or NO_REGISTER */
    SETTING_AUTO_RELOAD_SWITCH, /* bit << 16 | page << 8 | address, or NO_REGISTER */
    SETTING_DGMA,
    SETTING_COUNT
} setting;

typedef enum { MAPPING_VESA_24, MAPPING_JEIDA_24, MAPPING_JEIDA_18 } lvds_mapping;
typedef enum { MODE_DE, MODE_SYNC } sync_mode;
typedef enum { ACTIVE_LOW, ACTIVE_HIGH, ACTIVE_AUTO } polarity;
enum { NO_REGISTER = -1, PORCH_FROM_DE = -1 };

typedef enum {
    VALUE_CHOICE, /* its place among `values`, or itself where the choices are numbers */
    VALUE_SWITCH,
    VALUE_NUMBER,
    VALUE_REGISTER,
    VALUE_REGISTER_BIT
} value_kind;

typedef struct {
    const char *key;
    value_kind kind;
    const char *values; /* "a|b", or what a value looks like */
    const char *initial;
    const char *about;
    int min, max, automatic; /* of a VALUE_NUMBER; "auto" gives `automatic` if `values` has it */
} setting_info;

extern const setting_info settings[SETTING_COUNT];

/* By key, ignoring case; SETTING_COUNT if there is none. */
setting setting_find(const char *key);
int setting_parse(setting which, const char *text, int *value, panelsim_error *error);

#endif
