/* Whether a panel is LVDS, and with which mapping and links. The panel's own node is read first,
 * then those above it, then the bridge that it is linked to and those above that. */
#include "convert/dt_panel.h"

#include <libfdt.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define VESA_24 "vesa-24"
#define JEIDA_24 "jeida-24"
#define JEIDA_18 "jeida-18"

/* What one value of a property says. With 18 bits, the two orders are the same on the wire. */
typedef struct {
    const char *name; /* a string, or the macro for `code` */
    uint32_t code;
    enum { SAYS_NOTHING, PARALLEL, ONE_LINK, TWO_LINKS, SERIAL } link;
    const char *mapping;
} meaning;

#define NO_CODE UINT32_MAX
#define BUS "MEDIA_BUS_FMT_"

static const meaning data_mappings[] = {{VESA_24, NO_CODE, ONE_LINK, VESA_24},
                                        {JEIDA_24, NO_CODE, ONE_LINK, JEIDA_24},
                                        {JEIDA_18, NO_CODE, ONE_LINK, JEIDA_18},
                                        {"vesa-30", NO_CODE, ONE_LINK, "vesa-30"},
                                        {"jeida-30", NO_CODE, ONE_LINK, "jeida-30"},
                                        {"vesa-18", NO_CODE, ONE_LINK, JEIDA_18},
                                        {0}};
static const meaning bus_formats[] = {{BUS "RGB666_1X7X3_SPWG", 0x1010, ONE_LINK, JEIDA_18},
                                      {BUS "RGB888_1X7X4_SPWG", 0x1011, ONE_LINK, VESA_24},
                                      {BUS "RGB888_1X7X4_JEIDA", 0x1012, ONE_LINK, JEIDA_24},
                                      /* Rockchip's own. Linux has since used the code otherwise. */
                                      {BUS "RGB666_1X7X3_JEIDA", 0x101b, ONE_LINK, JEIDA_18},
                                      {BUS "RGB101010_1X7X5_SPWG", 0x1026, ONE_LINK, "vesa-30"},
                                      {BUS "RGB101010_1X7X5_JEIDA", 0x1027, ONE_LINK, "jeida-30"},
                                      {BUS "BGR565_2X8_BE", 0x1005, SERIAL, NULL},
                                      {BUS "BGR565_2X8_LE", 0x1006, SERIAL, NULL},
                                      {BUS "RGB565_2X8_BE", 0x1007, SERIAL, NULL},
                                      {BUS "RGB565_2X8_LE", 0x1008, SERIAL, NULL},
                                      {BUS "RGB888_2X12_BE", 0x100b, SERIAL, NULL},
                                      {BUS "RGB888_2X12_LE", 0x100c, SERIAL, NULL},
                                      {BUS "RGB888_3X8", 0x101c, SERIAL, NULL},
                                      {BUS "RGB888_3X8_DELTA", 0x101d, SERIAL, NULL},
                                      {BUS "RGB666_2X9_BE", 0x1025, SERIAL, NULL},
                                      {0}};
/* Rockchip's codes for 30 bits, which Linux has for parallel formats. They count on LVDS alone. */
static const meaning rockchip_formats[] = {
    {BUS "RGB101010_1X7X5_SPWG", 0x1022, SAYS_NOTHING, "vesa-30"},
    {BUS "RGB101010_1X7X5_JEIDA", 0x1023, SAYS_NOTHING, "jeida-30"},
    {0}};
static const meaning orders[] = {{"spwg", NO_CODE, ONE_LINK, VESA_24},
                                 {"vesa", NO_CODE, ONE_LINK, VESA_24},
                                 {"jeida", NO_CODE, ONE_LINK, JEIDA_24},
                                 {0}};
static const meaning widths[] = {{"18", 18, SAYS_NOTHING, JEIDA_18},
                                 {"24", 24, SAYS_NOTHING, NULL},
                                 {"30", 30, SAYS_NOTHING, NULL},
                                 {0}};
static const meaning outputs[] = {{"rgb", NO_CODE, PARALLEL, NULL},
                                  {"lvds", NO_CODE, ONE_LINK, NULL},
                                  {"duallvds", NO_CODE, TWO_LINKS, NULL},
                                  {0}};
/* Of Rockchip's frame-buffer driver. */
static const meaning screen_types[] = {{"SCREEN_RGB", 1, PARALLEL, NULL},
                                       {"SCREEN_LVDS", 2, ONE_LINK, NULL},
                                       {"SCREEN_DUAL_LVDS", 3, TWO_LINKS, NULL},
                                       {"SCREEN_LVDS_10BIT", 11, ONE_LINK, NULL},
                                       {"SCREEN_DUAL_LVDS_10BIT", 12, TWO_LINKS, NULL},
                                       {0}};
static const meaning lvds_formats[] = {{"LVDS_8BIT_1", 0, ONE_LINK, VESA_24},
                                       {"LVDS_8BIT_2", 1, ONE_LINK, JEIDA_24},
                                       {"LVDS_8BIT_3", 2, ONE_LINK, JEIDA_18},
                                       {"LVDS_6BIT", 3, ONE_LINK, JEIDA_18},
                                       {"LVDS_10BIT_1", 4, ONE_LINK, "vesa-30"},
                                       {"LVDS_10BIT_2", 5, ONE_LINK, "jeida-30"},
                                       {0}};

/* After the first failure, nothing more is read. */
typedef struct {
    const dt_tree *tree;
    const dt_node *node;
    dt_panel *panel;
    bool parallel;               /* stated, so that it outweighs a name with `lvds` in it */
    bool split, swapped;         /* by flags that mean this only on an LVDS link */
    const char *default_mapping; /* of the vendor's driver */
    int status;
    panelsim_error *error;
} link_reader;

static void place_failure(link_reader *in, int status)
{
    char path[DT_PATH_BYTES];
    dt_path(in->node, path);
    error_prefix(in->error, "%s: ", path);
    in->status = status;
}

/* What a property of the reader's node says; NULL if it is absent. `choices` describes the values
 * that it must have. If it is NULL, other values say nothing, nor do macros that start with
 * `family`. */
static const meaning *read_meaning(link_reader *in, const char *name, const meaning *table,
                                   const char *choices, const char *family)
{
    const dt_value value = dt_get(in->tree, in->node, name);
    if (in->status || (!value.bytes && !value.unknown)) {
        return NULL;
    }
    const char *text = value.unknown ? value.unknown : dt_string(in->tree, in->node, name);
    for (; table->name; table++) {
        const bool same_code = table->code != NO_CODE && value.length == sizeof(fdt32_t) &&
                               fdt32_ld(value.bytes) == table->code;
        if (same_code || (text && strcasecmp(text, table->name) == 0)) {
            return table;
        }
    }
    if (value.unknown && (!family || strncmp(value.unknown, family, strlen(family)) != 0)) {
        place_failure(in, dt_refuse_unknown(name, value.unknown, in->error));
    } else if (choices) {
        place_failure(in,
                      error_set(in->error, PANELSIM_ERROR_INPUT, "%s must be %s", name, choices));
    }
    return NULL;
}

static void take_mapping(dt_panel *panel, const char *name, const char *mapping)
{
    if (!panel->mapping) {
        panel->mapping = mapping;
    } else if (mapping && !panel->rival_mapping && strcmp(mapping, panel->mapping) != 0) {
        panel->rival_property = name;
        panel->rival_mapping = mapping;
    }
}

static void take(link_reader *in, const char *name, const meaning *said)
{
    if (said) {
        in->parallel |= said->link == PARALLEL;
        in->panel->lvds |= said->link == ONE_LINK;
        in->panel->dual_link |= said->link == TWO_LINKS;
        if (said->link == SERIAL) {
            in->panel->serial_format = said->name;
        }
        take_mapping(in->panel, name, said->mapping);
    }
}

static void read_standard_mapping(link_reader *in)
{
    /* An early binding of parallel panels used the property too. */
    const char *name = dt_string(in->tree, in->node, "data-mapping");
    if (!name || (strncmp(name, "rgb", 3) != 0 && strncmp(name, "bgr", 3) != 0)) {
        take(in, "data-mapping",
             read_meaning(in, "data-mapping", data_mappings,
                          "vesa-24, jeida-24, jeida-18, vesa-30 or jeida-30", NULL));
    }
    const meaning *format = read_meaning(in, "bus-format", bus_formats, NULL, BUS);
    if (!format && dt_string(in->tree, in->node, "bus-format")) {
        format = read_meaning(in, "bus-format", data_mappings, NULL, NULL);
    }
    take(in, "bus-format", format);
}

/* NXP and Rockchip name the order and the depth apart. */
static void read_vendor_mapping(link_reader *in, const char *order_name, const char *width_name)
{
    const meaning *order = read_meaning(in, order_name, orders, "spwg, vesa or jeida", NULL);
    const meaning *width = read_meaning(in, width_name, widths, "<18>, <24> or <30>", NULL);
    in->panel->lvds |= order != NULL;
    if (width && width->code == 30) {
        const bool vesa = order && strcmp(order->mapping, VESA_24) == 0;
        take_mapping(in->panel, order_name, vesa ? "vesa-30" : "jeida-30");
    } else {
        take(in, order_name, width && width->mapping ? width : order);
    }
}

static void read_vendors(link_reader *in)
{
    read_vendor_mapping(in, "fsl,data-mapping", "fsl,data-width");
    read_vendor_mapping(in, "rockchip,data-mapping", "rockchip,data-width");
    if (!in->default_mapping && dt_has(in->tree, in->node, "rockchip,data-width")) {
        in->default_mapping = JEIDA_24;
    }
    const meaning *format = read_meaning(in, "bus-format", rockchip_formats, NULL, BUS);
    if (format) {
        in->default_mapping = format->mapping;
    }
    take(in, "rockchip,output", read_meaning(in, "rockchip,output", outputs, NULL, NULL));
    const meaning *screen = read_meaning(in, "screen-type", screen_types, NULL, "SCREEN_");
    take(in, "screen-type", screen);
    if (screen && screen->link != PARALLEL) {
        take(in, "lvds-format",
             read_meaning(in, "lvds-format", lvds_formats,
                          "from LVDS_8BIT_1 (0) to LVDS_10BIT_2 (5)", NULL));
    }
}

static bool names_lvds(const char *name)
{
    return strstr(name, "lvds") || strncmp(name + (*name == '&'), "ldb", 3) == 0;
}

/* The bindings count pixels from 1, so the first of a line is odd. */
static void read_links(link_reader *in)
{
    const dt_tree *tree = in->tree;
    const dt_node *ports = dt_child(tree, in->node, "ports");
    const dt_node *first = dt_child(tree, ports ? ports : in->node, "port@0");
    if (!in->status && (dt_has(tree, first, "dual-lvds-left-pixels") ||
                        dt_has(tree, first, "dual-lvds-right-pixels"))) {
        place_failure(
            in, error_set(in->error, PANELSIM_ERROR_INPUT,
                          "each link carries half of the screen, and no receiver models that"));
    }
    in->panel->swap_links |= dt_has(tree, first, "dual-lvds-even-pixels");
    in->panel->dual_link |= in->panel->swap_links || dt_has(tree, first, "dual-lvds-odd-pixels");
}

/* The last are DSI bridges with no other output. */
static bool is_lvds_part(const dt_tree *tree, const dt_node *node)
{
    static const char *const parts[] = {"lvds",      "-ldb",     "sn65dsi83", "sn65dsi84",
                                        "sn65dsi85", "tc358764", "tc358765",  "tc358775"};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        found = found || dt_compatible_has(tree, node, parts[i]);
    }
    return found;
}

static void read_flags(link_reader *in)
{
    const dt_tree *tree = in->tree;
    const dt_node *node = in->node;
    in->panel->dual_link |= dt_has(tree, node, "fsl,dual-channel") ||
                            dt_has(tree, node, "dual-lvds-odd-pixels") ||
                            dt_has(tree, node, "dual-lvds-even-pixels");
    in->split |= dt_has(tree, node, "dual-channel") || dt_has(tree, node, "split-mode") ||
                 dt_has(tree, node, "rockchip,dual-channel");
    in->swapped |= dt_has(tree, node, "rockchip,data-swap");
    in->panel->data_mirror |= dt_has(tree, node, "data-mirror");
    if (node->parent) { /* the root's `compatible` names the board */
        in->panel->lvds |= names_lvds(node->name) || is_lvds_part(tree, node);
    } else {
        in->panel->lvds |= dt_compatible_has(tree, node, "panel-lvds"); /* bare properties */
    }
}

static const char *other_link_of(const dt_tree *tree, const dt_node *node)
{
    static const char *const links[][2] = {
        {"dsi", "MIPI DSI"}, {"edp", "eDP"}, {"mipi-dbi", "MIPI DBI"}};
    for (size_t i = 0; i < COUNT_OF(links) && node->parent; i++) {
        if (strstr(node->name, links[i][0]) || dt_compatible_has(tree, node, links[i][0])) {
            return links[i][1];
        }
    }
    return NULL;
}

static void read_upwards(link_reader *in, const dt_node *from, bool is_panel_side)
{
    for (in->node = from; in->node; in->node = in->node->parent) {
        read_standard_mapping(in);
        read_vendors(in);
        read_flags(in);
        if (is_panel_side) {
            read_links(in);
            const char *other = other_link_of(in->tree, in->node);
            in->panel->other_link = other ? other : in->panel->other_link;
        }
    }
}

/* The device that a port or an endpoint belongs to. */
static const dt_node *device_of(const dt_node *node)
{
    while (node && (dt_is_named(node, "endpoint") || dt_is_named(node, "port"))) {
        node = node->parent;
    }
    return node;
}

/* The other end, if `node` links something to the panel. Half a link is enough, since an overlay
 * or a fragment may have no more. */
static const dt_node *linked_by(link_reader *in, const dt_node *node, const dt_node *panel)
{
    static const char *const references[] = {"remote-endpoint", "fsl,panel", "rockchip,panel"};
    if (device_of(node) == panel) {
        const char *label = dt_get(in->tree, node, "remote-endpoint").unknown;
        in->panel->lvds |= label && names_lvds(label);
        return dt_follow(in->tree, node, "remote-endpoint");
    }
    for (size_t i = 0; i < COUNT_OF(references); i++) {
        if (device_of(dt_follow(in->tree, node, references[i])) == panel) {
            return node;
        }
    }
    return NULL;
}

/* What leaves a decoder is parallel, whatever enters it. */
static bool is_decoder(const dt_tree *tree, const dt_node *device)
{
    return dt_compatible_has(tree, device, "lvds-decoder") ||
           dt_compatible_has(tree, device, "thc63lvd1024");
}

/* A bridge that is disabled counts only if the panel has no other. */
static int read_bridges(link_reader *in, const dt_node *panel, bool enabled)
{
    int links = 0;
    int taken = 0;
    for (const dt_node *node = in->tree->root; node && !in->status; node = dt_next(node)) {
        const dt_node *end = linked_by(in, node, panel);
        if (end && ++links > 2 * LIMIT_DT_LINKS) { /* each is met from both ends */
            in->status = error_set(in->error, PANELSIM_ERROR_LIMIT,
                                   "the panel has more links than the limit of %d", LIMIT_DT_LINKS);
        } else if (end && dt_is_enabled(in->tree, end) == enabled) {
            taken++;
            read_upwards(in, is_decoder(in->tree, device_of(end)) ? NULL : end, false);
        }
    }
    return taken;
}

int dt_read_link(const dt_tree *tree, const dt_place *place, dt_panel *panel, panelsim_error *error)
{
    link_reader in = {.tree = tree, .panel = panel, .error = error};
    read_upwards(&in, place->timing, true);
    if (place->owner && read_bridges(&in, place->owner, true) == 0) {
        (void)read_bridges(&in, place->owner, false);
    }
    panel->lvds = (panel->lvds || panel->dual_link) && !in.parallel;
    panel->dual_link = panel->lvds && (panel->dual_link || in.split);
    panel->swap_links = panel->dual_link && (panel->swap_links || in.swapped);
    panel->mapping = panel->mapping ? panel->mapping : in.default_mapping;
    return in.status;
}
