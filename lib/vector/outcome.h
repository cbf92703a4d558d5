/* The `expect` section of a vector. */
#ifndef VECTOR_OUTCOME_H
#define VECTOR_OUTCOME_H

#include "core/text.h"
#include "core/yaml_tree.h"

#include <panelsim/panelsim.h>

typedef struct {
    const tree_node *section;
    const panelsim_frame *picture; /* NULL if none is expected */
    panelsim_frame *own_picture;
    bool has_hash;
    uint64_t hash;

    /* The first whole frame that is not as expected. */
    int wrong_frame; /* -1 if there is none */
    int wrong_width, wrong_height;
    uint64_t wrong_pixels, wrong_hash;
    size_t first_wrong_pixel;
} outcome;

/* Checks the section against the panel, which has not run yet, and watches its frames from now on.
 * `sent` is the recipe's picture, or NULL. */
int outcome_load(outcome *expected, const tree_node *section, panelsim *panel,
                 const panelsim_frame *sent, panelsim_error *error);
/* Adds a line to `reasons` for each way in which the finished panel differs. */
void outcome_judge(const outcome *expected, const panelsim *panel, text_buffer *reasons);
void outcome_release(outcome *expected);

#endif
