/* Panel files from Linux device trees. Link with libpanelsim-trace. */
#ifndef PANELSIM_DEVICE_TREE_H
#define PANELSIM_DEVICE_TREE_H

#include <panelsim/types.h>

PANELSIM_BEGIN

/* Makes a panel file from the panel-timing or display-timings node of a .dtb or a .dts; "-" is
 * standard input. Source text needs the program `dtc`, and `cpp` if it defines macros.
 * `node` is NULL, or a part of the path of the timing to take. The caller frees the text with
 * panelsim_free(). NULL on failure. */
PANELSIM_API char *panelsim_import_device_tree(const char *path, const char *node,
                                               panelsim_error *error);

PANELSIM_END
#endif
