/* The HDL module that puts a panel into a testbench. Link with libpanelsim-trace. */
#ifndef PANELSIM_WRAPPER_H
#define PANELSIM_WRAPPER_H

#include <panelsim/types.h>

PANELSIM_BEGIN

/* The source of a module whose ports are the pins that `panel` uses with its options as they are
 * set. `name_or_path` is what the panel was opened with, and what the module will open.
 * `simulator` is "verilator", "icarus" or "ghdl". `module` names it; NULL takes the panel's name.
 * The caller frees the text with panelsim_free(). NULL on failure. */
PANELSIM_API char *panelsim_format_wrapper(const panelsim *panel, const char *name_or_path,
                                           const char *simulator, const char *module,
                                           panelsim_error *error);

PANELSIM_END
#endif
