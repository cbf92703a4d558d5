#include "support/small_panels.h"

#include "support/harness.h"

const raster small_raster = {90, 12, 16, SMALL_WIDTH, 54, 3, 24, SMALL_HEIGHT};

#define SHRUNK                                                                                     \
    "width: 32\nheight: 20\nrules:\n"                                                              \
    "  frame.rate: null\n"                                                                         \
    "  h.total: {min: 80, typ: 90, max: 100}\n"                                                    \
    "  h.active: {min: 32, typ: 32, max: 32}\n"                                                    \
    "  v.total: {min: 50, typ: 54, max: 60}\n"                                                     \
    "  v.active: {min: 20, typ: 20, max: 20}\n"

const char *save_small_panel(int which)
{
    const char *path = which == SMALL_TV ? "small-tv.yaml" : "small-cluster.yaml";
    save_text(path, which == SMALL_TV ? "extends: hc315bh-d04\n" SHRUNK
                                        "  h.blank: {min: 48, typ: 58, max: 68}\n"
                                      : "extends: hsd050jdw2-b00\n" SHRUNK
                                        "  h.front_porch: {min: 32, typ: 42, max: 52}\n");
    return path;
}

sender *open_small_panel(int which, const char *const *options)
{
    return sender_open(save_small_panel(which), small_raster, which == SMALL_TV ? 14000 : 35000,
                       options);
}
