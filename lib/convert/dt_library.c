/* A panel node that gives only a `compatible`, which the library knows. */
#include "convert/dt_panel.h"
#include "panel/library.h"

#include <string.h>

/* The library's name for the first of the node's `compatible` strings that it has, or NULL. */
static const char *entry_of(const dt_tree *tree, const dt_node *node)
{
    const char *each = dt_string(tree, node, "compatible");
    const char *end = each ? each + dt_get(tree, node, "compatible").length : NULL;
    for (; each && each < end; each += strlen(each) + 1) {
        const char *entry = strchr(each, '@') ? NULL : library_find(each);
        if (entry) {
            return dt_has_own_timing(tree, node) ? NULL : entry;
        }
    }
    return NULL;
}

int dt_count_known_panels(const dt_tree *tree)
{
    int count = 0;
    for (const dt_node *node = tree->root; node; node = dt_next(node)) {
        count += entry_of(tree, node) != NULL;
    }
    return count;
}

int dt_find_known_panel(const dt_tree *tree, const char *wanted, const dt_node **found,
                        panelsim_error *error)
{
    panelsim_error choices = {0};
    int best = 0;
    int matches = 0;
    *found = NULL;
    for (const dt_node *node = tree->root; node; node = dt_next(node)) {
        if (!entry_of(tree, node)) {
            continue;
        }
        char path[DT_PATH_BYTES];
        dt_path(node, path);
        const int rank = dt_rank(tree, node, path, wanted);
        if (rank > best) {
            best = rank;
            matches = 0;
            *choices.text = '\0';
            *found = node;
        }
        if (rank > 0 && rank == best) {
            matches++;
            error_append(&choices, "\n--node %s", path);
        }
    }
    return matches > 1 ? error_set(error, PANELSIM_ERROR_USAGE, "%d panels fit; choose one:%s",
                                   matches, choices.text)
                       : 0;
}

int dt_write_known_panel(const dt_tree *tree, const dt_node *node, const char *notes,
                         text_buffer *out, panelsim_error *error)
{
    dt_panel panel = {0};
    const int status = dt_read_link(tree, &(dt_place){node, node, 0}, &panel, error);
    if (status) {
        return status;
    }
    const board_link board = {.lvds = panel.lvds,
                              .mapping = panel.mapping,
                              .mapping_is_panels = dt_has(tree, node, "data-mapping"),
                              .dual_link = panel.dual_link,
                              .swap_links = panel.swap_links,
                              .data_mirror = panel.data_mirror};
    dt_path(node, panel.path);
    dt_write_origin(panel.path, notes, out);
    text_add(out, "# It gives no timing, so this is the library's entry for its `compatible`.\n");
    library_write(entry_of(tree, node), &board, out);
    return 0;
}
