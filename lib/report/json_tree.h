/* Building JSON. A failed allocation is remembered, so only the last step needs a check. */
#ifndef REPORT_JSON_TREE_H
#define REPORT_JSON_TREE_H

#include "core/text.h"

#include <jansson.h>

/* These take over `value` and return it, or mark `out` as failed and return NULL. */
json_t *put_member(text_buffer *out, json_t *object, const char *key, json_t *value);
json_t *put_item(text_buffer *out, json_t *array, json_t *value);
/* Appends the tree, and releases it. */
void put_json(text_buffer *out, json_t *root, size_t flags);

/* Any bytes as a printable string; null for NULL. */
json_t *text_value(const char *text);
/* An integer if it is whole, and null if it is NaN or infinite. */
json_t *number_value(double number);
json_t *count_value(uint64_t count);

#endif
