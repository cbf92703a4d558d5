/* The public functions that need no instance. */
#include "core/units.h"

#include <stdlib.h>

const char *panelsim_version(void)
{
    return PANELSIM_VERSION;
}

void panelsim_free(void *memory)
{
    free(memory);
}

int panelsim_parse_time(const char *text, double *ps, panelsim_error *error)
{
    return parse_quantity(text ? text : "", DIMENSION_TIME, ps, error);
}

int panelsim_parse_volts(const char *text, double *volts, panelsim_error *error)
{
    return parse_quantity(text ? text : "", DIMENSION_VOLTS, volts, error);
}
