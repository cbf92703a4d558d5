/* Reads a VCD or an FST into text that tests can compare. */
#ifndef SUPPORT_DUMPS_H
#define SUPPORT_DUMPS_H

#include "trace/vcd/body.h"

/* A zeroed one reads a dump as the program does, with its signals tapped in their order. */
typedef struct {
    panelsim_trace_options options;
    const vcd_tuning *tuning;
    const char *const *names; /* the signals to tap, ending with NULL */
    const panelsim_tap *taps; /* or the taps themselves */
    size_t tap_count;
} dump_reading;

typedef struct {
    int status;
    panelsim_error error;
    panelsim_trace_info info;
    char warning[512];
    /* "TIME=LEVELS " for each time at which a level changes, each tap's highest bit first and a
     * comma between taps; and "TIME@BIT=VOLTS " for each point. */
    char *levels, *volts;
} dump_transcript;

/* Its strings last until the next call but one. */
dump_transcript transcribe_dump(const char *path, dump_reading how);
/* The same for a VCD that is given as text, and saved as "t.vcd". */
dump_transcript transcribe_vcd(const char *text, dump_reading how);

/* A line "NAME[LEFT:RIGHT] CHANGES" for each signal, with "real" or "text" in place of the range;
 * or else the error. It lasts until the next call but one. */
const char *list_dump(const char *path);

/* A VCD of random changes to signals of many widths, with comments, odd ids and odd spacing.
 * `expected` gets the levels of the first `RANDOM_DUMP_TAPS` signals, as a transcript has them.
 * Where `plain`, it keeps to one statement a line. With bit 1 of the seed set, its ids are one
 * byte long. The caller frees both. */
enum { RANDOM_DUMP_TAPS = 6 };
char *random_vcd(unsigned seed, int timestamps, bool plain, char **expected);

/* Repeatable, and below `limit`. */
unsigned random_below(uint64_t *state, unsigned limit);

#endif
