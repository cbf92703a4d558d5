/* The receivers, and what a pin can be to them. A receiver finds its pins by role, not by name. */
#ifndef PANEL_ROLES_H
#define PANEL_ROLES_H

#include <stdbool.h>

typedef enum {
    RECEIVER_LVDS,
    RECEIVER_PARALLEL,
    RECEIVER_DRIVERS,
    RECEIVER_STN,
    RECEIVER_SPI, /* those before this one are video inputs, of which one is in use at a time */
    RECEIVER_POWER,
    RECEIVER_COUNT,
    RECEIVER_NONE = RECEIVER_COUNT /* the pins that steer the whole panel */
} receiver_kind;

/* Pairs come first and in this order, so that a link's lanes get consecutive bits. */
typedef enum {
    ROLE_LVDS_CLOCK,
    ROLE_LVDS_LANE0,
    ROLE_LVDS_LANE1,
    ROLE_LVDS_LANE2,
    ROLE_LVDS_LANE3,
    ROLE_LVDS_CLOCK_B,
    ROLE_LVDS_LANE0_B,
    ROLE_LVDS_LANE1_B,
    ROLE_LVDS_LANE2_B,
    ROLE_LVDS_LANE3_B,
    ROLE_PIXEL_CLOCK,
    ROLE_HSYNC,
    ROLE_VSYNC,
    ROLE_DATA_ENABLE,
    ROLE_RED,
    ROLE_GREEN,
    ROLE_BLUE,
    ROLE_SOURCE_CLOCK,
    ROLE_SOURCE_CLOCK_ODD,
    ROLE_SOURCE_START,
    ROLE_SOURCE_LOAD,
    ROLE_SOURCE_INVERT,
    ROLE_SOURCE_POLARITY,
    ROLE_ODD_RED,
    ROLE_ODD_GREEN,
    ROLE_ODD_BLUE,
    ROLE_EVEN_RED,
    ROLE_EVEN_GREEN,
    ROLE_EVEN_BLUE,
    ROLE_GATE_CLOCK,
    ROLE_GATE_START,
    ROLE_GATE_START_2,
    ROLE_GATE_ENABLE,
    ROLE_STN_CLOCK,
    ROLE_STN_LATCH,
    ROLE_STN_FRAME,
    ROLE_STN_DATA,
    ROLE_SPI_SELECT,
    ROLE_SPI_CLOCK,
    ROLE_SPI_IN,
    ROLE_SPI_OUT,
    ROLE_RESET,          /* active low */
    ROLE_STANDBY,        /* active low */
    ROLE_SELF_TEST,      /* 1 shows the self-test patterns */
    ROLE_AGING,          /* 1 shows the aging patterns */
    ROLE_MAPPING_SELECT, /* 1 chooses the setting `alternate_mapping` */
    ROLE_RATE_SELECT,    /* 1 chooses the first band of frame.rate, 0 the last */
    ROLE_SCAN_RIGHT,     /* 0 mirrors left and right */
    ROLE_SCAN_DOWN,      /* 0 mirrors top and bottom */
    ROLE_SUPPLY,
    ROLE_BACKLIGHT,
    ROLE_COUNT
} pin_role;

typedef struct {
    const char *name;
    receiver_kind receiver;
    int max_width;
    bool required; /* a panel with this receiver must have such a pin */
    int absent;    /* the level of a panel that has no such pin */
    const char *about;
} role_info;

extern const role_info roles[ROLE_COUNT];
extern const char *const receiver_names[RECEIVER_COUNT + 1];

static inline bool role_is_pair(pin_role role)
{
    return roles[role].receiver == RECEIVER_LVDS;
}

#endif
