/* The loaders of a panel file's sections. A section may be NULL. */
#ifndef PANEL_SECTIONS_H
#define PANEL_SECTIONS_H

#include "panel/spec.h"

/* The whole file as one tree, with the files that it extends merged in. NULL on failure. */
tree_node *panel_tree_load(const char *name_or_path, arena *pool, const char **text,
                           panelsim_error *error);
tree_node *panel_tree_parse(const char *text, const char *file, arena *pool, panelsim_error *error);

/* `root` is for the place of a message about the section as a whole. */
int load_pins(panel_spec *spec, const tree_node *root, panelsim_error *error);
bool same_pin_name(const char *a, const char *b);
/* Works out which pins are active and needed with the settings as they are. */
void update_pins(panel_spec *spec);
int load_rules(panel_spec *spec, const tree_node *section, panelsim_error *error);

#endif
