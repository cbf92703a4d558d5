/* A table of times and values. Opening one goes through layout.c (where the rows start, and what
 * stands above them), columns.c (what each column holds) and clock.c (the time of a row). Each
 * looks at the rows that the line reader holds, which csv.c then reads from the first. */
#ifndef TRACE_CSV_TABLE_H
#define TRACE_CSV_TABLE_H

#include "trace/capture.h"
#include "trace/csv/headings.h"

#define NO_COLUMN SIZE_MAX

/* What the lines above the rows say. The spans are lines, or empty, and last until rows are read.
 */
typedef struct {
    span header, units, radixes;
    span channel_list;     /* sigrok's comment, from the first name on */
    double period_ps;      /* 0 if no rate or interval is stated */
    double start_ps;       /* of the first row, where rows have no time */
    double time_unit_ps;   /* 0 if none is stated */
    bool volts;            /* every channel is analog */
    bool sigrok, digilent; /* the producer */
    bool packed;           /* a column without a range holds all of an instrument's pins */
} csv_preamble;

/* Those from COLUMN_LOGIC on are signals. */
typedef enum {
    COLUMN_IGNORED,
    COLUMN_TIME_AGAIN, /* some instruments give each channel its own */
    COLUMN_LOGIC,
    COLUMN_ANALOG,
    COLUMN_TEXT,
    COLUMN_UNCLEAR /* whole numbers, which could be volts or a bus */
} column_kind;

typedef struct {
    column_kind kind;
    size_t signal;
    int width;
    unsigned radixes; /* those that fit every cell so far */
    double volts;     /* of a bare 1 */
} csv_column;

typedef enum { CLOCK_ROWS, CLOCK_COLUMN, CLOCK_SIGROK } clock_kind;

typedef struct {
    clock_kind kind;
    double unit_ps, offset_ps;
    csv_time origin;
    double sigrok_tick;    /* what the column gains in a sample */
    double even_period_ps; /* not 0 if rows are evenly spaced, and their times lack digits */
    int64_t first_ps, latest_ps;
    uint64_t rows;
} csv_clock;

typedef struct {
    trace_file *file;
    line_reader lines;
    char separator, mark;
    csv_preamble above;
    size_t time_column;
    size_t window_column; /* Vivado's "Sample in Window" */
    size_t column_count;
    size_t needed_cells; /* up to the last column that is read */
    csv_column *columns;
    bool any_analog, any_time_again;
    csv_clock clock;
    csv_row row, header, units;
} csv_table;

/* Notes what a line above the rows says of the rate, the units or the producer. */
void preamble_note(csv_preamble *above, span line);
/* Whether this is the first row of Tektronix's layout with no header, and settings at the side. */
bool preamble_is_beside(const csv_row *row);
/* Makes up a header for that layout, from the first row, which is the table's `row`. */
void preamble_take_beside(csv_table *table);
/* Leaves the line reader before the first row, and the header and units split. */
int layout_find(csv_table *table, panelsim_error *error);
/* Splits a line into the table's `row`; false for a blank line or a comment. */
bool layout_take_row(csv_table *table, span line);
/* Takes the next whole row that a copy of the line reader holds. */
bool layout_preview_row(csv_table *table, line_reader *preview);

int columns_choose(csv_table *table, panelsim_error *error);
int clock_choose(csv_table *table, panelsim_error *error);
/* The time of the table's `row`. Errors do not yet name the place. */
int clock_next(const csv_table *table, csv_clock *clock, int64_t *time_ps, panelsim_error *error);

/* For "%.*s": a cell, cut to a length that suits a message. */
#define SHOWN(cell) (int)((cell).length < 40 ? (cell).length : 40), (cell).text

#endif
