#include "report/json_tree.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Enough for a picosecond in a hundred seconds, and too few for a double's rounding to show. */
enum { SIGNIFICANT_DIGITS = 14 };

json_t *put_member(text_buffer *out, json_t *object, const char *key, json_t *value)
{
    const bool failed = json_object_set_new(object, key, value) != 0;
    out->failed |= failed;
    return failed ? NULL : value;
}

json_t *put_item(text_buffer *out, json_t *array, json_t *value)
{
    const bool failed = json_array_append_new(array, value) != 0;
    out->failed |= failed;
    return failed ? NULL : value;
}

static int on_text(const char *bytes, size_t size, void *out)
{
    text_add_bytes(out, bytes, size);
    return 0;
}

void put_json(text_buffer *out, json_t *root, size_t flags)
{
    flags |= JSON_REAL_PRECISION(SIGNIFICANT_DIGITS);
    if (!root || json_dump_callback(root, on_text, out, flags) != 0) {
        out->failed = true;
    }
    json_decref(root);
}

json_t *text_value(const char *text)
{
    if (!text) {
        return json_null();
    }
    char *copy = strdup(text);
    if (!copy) {
        return NULL;
    }
    make_printable(copy, true);
    json_t *value = json_string(copy);
    free(copy);
    return value;
}

json_t *number_value(double number)
{
    if (!isfinite(number)) {
        return json_null();
    }
    /* A difference of near values, such as a margin, has its noise at a fixed place. */
    const double rounded = fabs(number) < 1e3 ? round(number * 1e12) / 1e12 : number;
    const double whole = round(rounded);
    const bool is_whole = fabs(whole) < 9e18 && fabs(rounded - whole) <= fabs(whole) * 1e-15;
    return is_whole ? json_integer((json_int_t)whole) : json_real(rounded);
}

json_t *count_value(uint64_t count)
{
    return json_integer(count > INT64_MAX ? INT64_MAX : (json_int_t)count);
}
