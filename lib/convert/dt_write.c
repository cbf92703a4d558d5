/* A device tree's panel as a panel file. */
#include "convert/dt_panel.h"

#include <string.h>

/* Zephyr's driver puts de-active and pixelclk-active straight into the LTDC's DEPOL and PCPOL,
 * where 0 means DE high and data driven on the rising edge. Panels want DE high, so a tree with
 * de-active = <0> was written for the driver, and one with <1> for the binding. */
static bool follows_driver(const dt_panel *panel)
{
    return panel->inverted_by_driver && panel->de_level == 0;
}

static void add_options(text_buffer *out, const dt_panel *panel)
{
    text_add(out, "\noptions:\n");
    if (panel->inverted_by_driver) {
        text_format(out,
                    "  # Zephyr's STM32 LTDC driver inverts de-active and pixelclk-active.\n"
                    "  # de_polarity and clock_edge are %s.\n",
                    follows_driver(panel) ? "what it sends"
                                          : "the binding's; the board sends the opposite of each");
    }
    if (panel->serial_format) {
        text_format(
            out,
            "  # bus-format is %s, with several clocks to a pixel.\n"
            "  # No receiver models that: this file is for the same timing on a parallel bus.\n",
            panel->serial_format);
    }
    if (panel->other_link && !panel->lvds) {
        text_format(out,
                    "  # The panel seems to be on %s.\n"
                    "  # This file is for the same timing on a parallel bus.\n",
                    panel->other_link);
    }
    if (panel->lvds) {
        text_format(out, "  mapping: %s\n",
                    panel->mapping ? panel->mapping : "vesa-24  # a guess: the tree gives none");
        if (panel->rival_mapping) {
            text_format(out, "  # The tree disagrees with itself: %s gives %s.\n",
                        panel->rival_property, panel->rival_mapping);
        }
        text_add(out, panel->data_mirror ? "  data_mirror: on\n" : "");
        text_add(out, panel->dual_link ? "  links: 2  # h.* count clocks of two pixels\n" : "");
        text_add(out, panel->swap_links ? "  swap_links: on\n" : "");
    } else if (panel->data_edge != LEVEL_ABSENT) {
        /* pixelclk-active is the edge that drives the data, so the panel samples on the other. */
        const bool split = panel->sync_edge != LEVEL_ABSENT && panel->sync_edge != panel->data_edge;
        text_format(out, "  clock_edge: %s%s\n",
                    panel->data_edge != follows_driver(panel) ? "falling" : "rising",
                    split ? "  # for the syncs too: syncclk-active is not modelled" : "");
    }
}

/* Adds text from outside with only such characters as mean nothing to YAML within quotes. */
static void add_plain(text_buffer *out, const char *text, size_t length)
{
    for (size_t i = 0; i < length && text[i]; i++) {
        const bool plain = text[i] >= ' ' && text[i] <= '~' && text[i] != '"' && text[i] != '\\';
        text_add_bytes(out, plain ? text + i : "_", 1);
    }
}

void dt_write_origin(const char *path, const char *notes, text_buffer *out)
{
    enum { LONGEST_NOTE = 480 };
    text_add(out, "# From the device-tree node ");
    add_plain(out, path, DT_PATH_BYTES);
    for (size_t length; *notes; notes += length + (notes[length] == '\n')) {
        length = strcspn(notes, "\n");
        text_add(out, "\n# ");
        add_plain(out, notes, length < LONGEST_NOTE ? length : LONGEST_NOTE);
    }
    text_add(out, "\n");
}

static void add_heading(text_buffer *out, const dt_panel *panel, const char *file)
{
    enum { LONGEST_NAME = 64 };
    const char *base = strrchr(file, '/') ? strrchr(file, '/') + 1 : file;
    const char *comma = panel->compatible ? strchr(panel->compatible, ',') : NULL;
    const size_t stem = strcspn(base, ".");
    text_format(out, "version: 1\nextends: generic-%s\nname: \"", panel->lvds ? "lvds" : "rgb");
    if (comma && comma[1]) {
        add_plain(out, comma + 1, LONGEST_NAME);
    } else {
        add_plain(out, stem ? base : "panel", stem && stem < LONGEST_NAME ? stem : LONGEST_NAME);
    }
    text_add(out, "\"\ndatasheet: \"");
    add_plain(out, base, LONGEST_NAME);
    text_format(out, "\"\nwidth: %d\nheight: %d\n", (int)panel->across.active.typ,
                (int)panel->down.active.typ);
}

void dt_write_panel(const dt_panel *panel, const char *file, const char *notes, text_buffer *out)
{
    const video_timing timing = {.clock_hz = panel->clock_hz,
                                 .across = panel->across,
                                 .down = panel->down,
                                 .de_level = follows_driver(panel) ? 1 : panel->de_level,
                                 .pixels_per_clock = panel->dual_link ? 2 : 1,
                                 .fields = 1};
    dt_write_origin(panel->path, notes, out);
    add_heading(out, panel, file);
    add_options(out, panel);
    timing_write(&timing, out);
}
