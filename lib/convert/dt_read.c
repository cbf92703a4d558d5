/* Reading a timing node, and the LVDS properties around it. */
#include "convert/dt_panel.h"
#include "convert/dts.h"
#include "core/arena.h"
#include "core/limits.h"

#include <libfdt.h>
#include <stdio.h>
#include <string.h>

/* After the first failure, the functions that take this do nothing. */
typedef struct {
    const void *tree;
    int node;
    int status;
    panelsim_error *error;
} node_reader;

static void refuse(node_reader *in, const char *name, const char *cause)
{
    if (!in->status) {
        in->status = error_set(in->error, PANELSIM_ERROR_INPUT, "%s %s", name, cause);
    }
}

static bool has(const node_reader *in, int node, const char *name)
{
    return node >= 0 && fdt_getprop(in->tree, node, name, NULL);
}

/* A property of the reader's node, whose value matters. `length` may be NULL. */
static const void *fetch(node_reader *in, const char *name, int *length)
{
    char marked[64];
    (void)snprintf(marked, sizeof marked, "%s" DTS_UNRESOLVED, name);
    if (has(in, in->node, marked)) {
        refuse(in, name, "uses a macro that no file at hand defines");
    }
    return fdt_getprop(in->tree, in->node, name, length);
}

static dt_range read_range(node_reader *in, const char *name)
{
    int length = 0;
    const fdt32_t *cells = fetch(in, name, &length);
    if (!cells || (length != sizeof *cells && length != 3 * sizeof *cells)) {
        refuse(in, name, cells ? "must be <typ> or <min typ max>" : "is missing");
        return (dt_range){0};
    }
    const bool single = length == sizeof *cells;
    const dt_range range = {fdt32_ld(cells), fdt32_ld(cells + !single),
                            fdt32_ld(cells + (single ? 0 : 2)), single};
    if (range.min > range.typ || range.typ > range.max) {
        refuse(in, name, "is not in the order <min typ max>");
    }
    return range;
}

static int read_flag(node_reader *in, const char *name)
{
    int length = 0;
    const fdt32_t *cell = fetch(in, name, &length);
    if (cell && length != sizeof *cell) {
        refuse(in, name, "must be <0> or <1>");
        return DT_ABSENT;
    }
    return cell ? fdt32_ld(cell) != 0 : DT_ABSENT;
}

static dt_axis read_axis(node_reader *in, const char *const names[5])
{
    dt_axis axis;
    axis.active = read_range(in, names[0]);
    axis.active.typical_only = false; /* a resolution is exact */
    if (axis.active.min < 1 || axis.active.max > LIMIT_PICTURE_SIDE) {
        char cause[64];
        (void)snprintf(cause, sizeof cause, "must be from 1 to the limit of %d",
                       LIMIT_PICTURE_SIDE);
        refuse(in, names[0], cause);
    }
    axis.front_porch = read_range(in, names[1]);
    axis.sync = read_range(in, names[2]);
    axis.back_porch = read_range(in, names[3]);
    axis.sync_level = read_flag(in, names[4]);
    return axis;
}

static void read_timing(node_reader *in, dt_panel *panel)
{
    static const char *const across[] = {"hactive", "hfront-porch", "hsync-len", "hback-porch",
                                         "hsync-active"};
    static const char *const down[] = {"vactive", "vfront-porch", "vsync-len", "vback-porch",
                                       "vsync-active"};
    static const char *const unmodelled[] = {"interlaced", "doublescan", "doubleclk"};
    panel->across = read_axis(in, across);
    panel->down = read_axis(in, down);
    panel->clock_hz = read_range(in, "clock-frequency");
    if (panel->clock_hz.typ == 0) {
        refuse(in, "clock-frequency", "is 0");
    }
    panel->de_level = read_flag(in, "de-active");
    panel->data_edge = read_flag(in, "pixelclk-active");
    panel->sync_edge = read_flag(in, "syncclk-active");
    for (size_t i = 0; i < COUNT_OF(unmodelled); i++) {
        if (has(in, in->node, unmodelled[i])) {
            refuse(in, unmodelled[i], "is set, and no receiver models that");
        }
    }
}

static void read_standard_mapping(node_reader *in, dt_panel *panel)
{
    static const char *const mappings[] = {"vesa-24", "jeida-24", "jeida-18"};
    const char *name = dt_string(in->tree, in->node, "data-mapping");
    for (size_t i = 0; name && i < COUNT_OF(mappings); i++) {
        panel->mapping = strcmp(name, mappings[i]) == 0 ? mappings[i] : panel->mapping;
    }
    /* An early binding of parallel panels used the property too. */
    const bool parallel = name && (strncmp(name, "rgb", 3) == 0 || strncmp(name, "bgr", 3) == 0);
    if (!panel->mapping && !parallel) {
        refuse(in, "data-mapping", "must be vesa-24, jeida-24 or jeida-18");
    }
}

/* NXP's LVDS bridge names the order and the depth apart. */
static void read_nxp_mapping(node_reader *in, dt_panel *panel)
{
    const char *order = dt_string(in->tree, in->node, "fsl,data-mapping");
    if (!order || (strcmp(order, "spwg") != 0 && strcmp(order, "jeida") != 0)) {
        refuse(in, "fsl,data-mapping", "must be spwg or jeida");
        return;
    }
    const double bits = read_range(in, "fsl,data-width").typ;
    if (bits != 18 && bits != 24) {
        refuse(in, "fsl,data-width", "must be <18> or <24>");
    }
    panel->mapping = bits == 18 ? "jeida-18" : *order == 'j' ? "jeida-24" : "vesa-24";
}

static bool mentions_lvds(const node_reader *in)
{
    const char *name = fdt_get_name(in->tree, in->node, NULL);
    int length = 0;
    const char *compatible = fdt_getprop(in->tree, in->node, "compatible", &length);
    return (name && strstr(name, "lvds")) ||
           (compatible && fdt_stringlist_contains(compatible, length, "panel-lvds"));
}

/* The bindings count pixels from 1, so the first of a line is odd. */
static void read_links(const node_reader *in, dt_panel *panel)
{
    const int ports = fdt_subnode_offset(in->tree, in->node, "ports");
    const int first = fdt_subnode_offset(in->tree, ports >= 0 ? ports : in->node, "port@0");
    panel->swap_links |= has(in, first, "dual-lvds-even-pixels");
    panel->dual_link |= panel->swap_links || has(in, first, "dual-lvds-odd-pixels") ||
                        has(in, in->node, "fsl,dual-channel");
}

int dt_read_panel(const void *tree, const dt_place *place, dt_panel *panel, panelsim_error *error)
{
    node_reader in = {.tree = tree, .node = place->nodes[place->depth], .error = error};
    *panel = (dt_panel){0};
    memcpy(panel->path, place->path, sizeof panel->path);
    read_timing(&in, panel);
    for (int depth = place->depth; depth >= 0; depth--) {
        in.node = place->nodes[depth];
        if (!panel->mapping && fetch(&in, "data-mapping", NULL)) {
            read_standard_mapping(&in, panel);
        } else if (!panel->mapping && fetch(&in, "fsl,data-mapping", NULL)) {
            read_nxp_mapping(&in, panel);
        }
        read_links(&in, panel);
        panel->data_mirror |= has(&in, in.node, "data-mirror");
        panel->lvds |= panel->mapping || panel->dual_link || mentions_lvds(&in);
        if (!panel->compatible && depth > 0 && depth >= place->depth - 2) {
            panel->compatible = dt_string(tree, in.node, "compatible");
        }
    }
    if (in.status) {
        error_prefix(error, "%s: ", place->path);
    }
    return in.status;
}
