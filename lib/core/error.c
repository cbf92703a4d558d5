#include "core/error.h"

#include "core/text.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Messages quote files from anywhere, and end up on terminals. */
static void write_at(panelsim_error *error, size_t at, const char *format, va_list arguments)
{
    (void)vsnprintf(error->text + at, sizeof error->text - at, format, arguments);
    make_printable(error->text + at, true);
}

void error_describe(panelsim_error *error, int code, const char *format, ...)
{
    if (!error) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    error->code = code;
    write_at(error, 0, format, arguments);
    va_end(arguments);
}

void error_append(panelsim_error *error, const char *format, ...)
{
    if (!error) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    write_at(error, strlen(error->text), format, arguments);
    va_end(arguments);
}

void error_prefix(panelsim_error *error, const char *format, ...)
{
    if (!error) {
        return;
    }
    const panelsim_error cause = *error;
    va_list arguments;
    va_start(arguments, format);
    write_at(error, 0, format, arguments);
    va_end(arguments);
    error_append(error, "%s", cause.text);
}

void error_describe_errno(panelsim_error *error, const char *path, const char *action)
{
    char cause[128] = "unknown error";
    (void)strerror_r(errno, cause, sizeof cause);
    error_describe(error, PANELSIM_ERROR_SYSTEM, "%s: cannot %s: %s", path, action, cause);
}
