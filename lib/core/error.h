/* Filling in a panelsim_error. Each of these returns the code, and takes a NULL `error`. */
#ifndef CORE_ERROR_H
#define CORE_ERROR_H

#include <panelsim/types.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

void error_describe(panelsim_error *error, int code, const char *format, ...) PRINTF_LIKE(3, 4);
/* A macro, so that static analysis sees that the result is not 0. */
#define error_set(error, code, ...) (error_describe((error), (code), __VA_ARGS__), (int)(code))

/* Appends to the text; start a hint with "\n". */
void error_append(panelsim_error *error, const char *format, ...) PRINTF_LIKE(2, 3);
/* Puts a place, such as "file:12: ", in front of the text. */
void error_prefix(panelsim_error *error, const char *format, ...) PRINTF_LIKE(2, 3);
void error_describe_errno(panelsim_error *error, const char *path, const char *action);

static inline int error_no_memory(panelsim_error *error)
{
    return error_set(error, PANELSIM_ERROR_MEMORY, "out of memory");
}

/* "PATH: cannot ACTION: " and the cause that errno holds. */
static inline int error_from_errno(panelsim_error *error, const char *path, const char *action)
{
    error_describe_errno(error, path, action);
    return PANELSIM_ERROR_SYSTEM;
}

#endif
