/* What a device tree says of a panel, after Linux's panel-timing and LVDS bindings. */
#ifndef CONVERT_DT_PANEL_H
#define CONVERT_DT_PANEL_H

#include "convert/dt_tree.h"
#include "panel/timing_rules.h"

enum { LIMIT_DT_TIMINGS = 1000, LIMIT_DT_LINKS = 16 };

typedef struct {
    char path[DT_PATH_BYTES]; /* of the timing node, cut to fit */
    const char *compatible;   /* in the tree; NULL if there is none */
    bool disabled;
    timing_range clock_hz; /* 0 if the tree leaves the clock to the driver */
    timing_axis across, down;
    int de_level, data_edge, sync_edge; /* 0, 1 or LEVEL_ABSENT */
    bool inverted_by_driver;            /* DE and the clock, against what the binding says */
    const char *serial_format;          /* a bus-format with several clocks to a pixel, or NULL */
    const char *other_link; /* one that no receiver models, such as "MIPI DSI"; or NULL */
    bool lvds, data_mirror, dual_link, swap_links;
    const char *mapping; /* NULL if the tree gives none */
    /* A property that gives another mapping, and that mapping; or NULL. */
    const char *rival_property, *rival_mapping;
} dt_panel;

typedef struct {
    const dt_node *timing; /* NULL if the tree has none */
    const dt_node *owner;  /* the panel, or the controller that stands for it */
    int timings;           /* in the whole tree */
} dt_place;

/* `wanted` is NULL or a part of the path. A tree with no timing at all is no failure. */
int dt_find_timing(const dt_tree *tree, const char *wanted, dt_place *place, panelsim_error *error);
/* The first enabled panel after `after`, which may be NULL, that has a `compatible` and no timing
 * of its own. NULL if there is none. */
const dt_node *dt_find_bare_panel(const dt_tree *tree, const dt_node *after);
bool dt_has_own_timing(const dt_tree *tree, const dt_node *node);
/* Of several nodes, those that rank highest are taken; 0 if it is not wanted. */
int dt_rank(const dt_tree *tree, const dt_node *node, const char *path, const char *wanted);
/* A panel with no timing of its own that the library knows. Finding none is no failure. */
int dt_find_known_panel(const dt_tree *tree, const char *wanted, const dt_node **found,
                        panelsim_error *error);
int dt_count_known_panels(const dt_tree *tree);

int dt_read_panel(const dt_tree *tree, const dt_place *place, dt_panel *panel,
                  panelsim_error *error);
/* The part of that which says whether the panel is LVDS, and with which mapping and links. */
int dt_read_link(const dt_tree *tree, const dt_place *place, dt_panel *panel,
                 panelsim_error *error);
/* Refuses a property whose value is unknown, naming what it needs. */
int dt_refuse_unknown(const char *name, const char *needs, panelsim_error *error);

/* `file` names the device tree. `notes` are lines for the heading, each ended by a newline. */
void dt_write_panel(const dt_panel *panel, const char *file, const char *notes, text_buffer *out);
int dt_write_known_panel(const dt_tree *tree, const dt_node *node, const char *notes,
                         text_buffer *out, panelsim_error *error);
/* The comment that both start with. */
void dt_write_origin(const char *path, const char *notes, text_buffer *out);

#endif
