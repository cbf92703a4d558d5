/* The types that every part of the interface shares. */
#ifndef PANELSIM_TYPES_H
#define PANELSIM_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PANELSIM_VERSION "0.2.0"

#if defined(__GNUC__)
#define PANELSIM_API __attribute__((visibility("default")))
#else
#define PANELSIM_API
#endif

#ifdef __cplusplus
#define PANELSIM_BEGIN extern "C" {
#define PANELSIM_END }
#else
#define PANELSIM_BEGIN
#define PANELSIM_END
#endif

/* Times lie within this much of zero: 26 days. */
#define PANELSIM_MAX_TIME_PS (INT64_C(1) << 61)

PANELSIM_BEGIN

typedef struct panelsim panelsim;

/* Every pin at one time, each at the bit that panelsim_connect() returned for it. A pin that is set
 * in `unknown` is X if it is set in `high` too, and Z if not. */
typedef struct {
    int64_t time_ps;
    uint64_t high, unknown;
} panelsim_sample;

/* One point of an analog pin. */
typedef struct {
    int64_t time_ps;
    double volts;
    int bit;
} panelsim_voltage;

/* Bit 0 is a sample's `high`, and bit 1 its `unknown`. */
typedef enum { PANELSIM_LOW = 0, PANELSIM_HIGH = 1, PANELSIM_Z = 2, PANELSIM_X = 3 } panelsim_level;

typedef enum {
    PANELSIM_ERROR_USAGE = 1,  /* a wrong argument, or a call out of order */
    PANELSIM_ERROR_INPUT = 2,  /* a malformed file */
    PANELSIM_ERROR_SYSTEM = 3, /* a file could not be opened, read or written */
    PANELSIM_ERROR_MEMORY = 4,
    PANELSIM_ERROR_LIMIT = 5 /* past one of the limits in docs/reference/limits.md */
} panelsim_error_code;

/* `text` names the file, the place and the cause. Further lines, if any, are hints. */
typedef struct {
    int code;
    char text[512];
} panelsim_error;

typedef enum { PANELSIM_PASS = 0, PANELSIM_FAIL = 1, PANELSIM_EMPTY = 3 } panelsim_verdict;

/* Whole frames are numbered from 0, and so, apart from them, are the partial ones. */
typedef struct {
    int index, width, height;
    bool complete;
    const uint8_t *rgb;   /* width * height * 3 bytes, top row first */
    const uint8_t *alpha; /* a byte a pixel, 0 where nothing was written; NULL if all were */
    int64_t start_ps;
} panelsim_frame;

/* The version of the library that is running. The string is static. */
PANELSIM_API const char *panelsim_version(void);
/* Frees what a function's comment says that the caller frees. NULL is allowed. */
PANELSIM_API void panelsim_free(void *memory);
/* Reads a time with its unit, such as "600ps" or "-3.7us". Zero needs no unit. */
PANELSIM_API int panelsim_parse_time(const char *text, double *ps, panelsim_error *error);
/* Reads a voltage with its unit, such as "30mV". Zero needs no unit. */
PANELSIM_API int panelsim_parse_volts(const char *text, double *volts, panelsim_error *error);

PANELSIM_END
#endif
