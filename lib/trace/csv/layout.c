#include "core/ascii.h"
#include "core/names.h"
#include "trace/csv/table.h"
#include "trace/settings.h"
#include "trace/unreadable.h"

#include <stdio.h>

enum { LIMIT_CSV_PREAMBLE_LINES = 10000 };

static const struct {
    const char *name;
    char character;
} separators[] = {{"tab", '\t'}, {"semicolon", ';'}, {"comma", ','}, {"bar", '|'}, {"space", ' '}};

/* What follows a comment's mark; its text is NULL for any other line. */
static span comment_text(span line, char separator)
{
    static const char *const marks[] = {"#", "%", "//", "```", "meta ", "; "};
    static const char *const spreadsheet_errors[] = {"#n/a", "#ref!", "#value!", "#div/0!"};
    span text = span_trim(line);
    text = span_after(text, span_starts(text, "\""));
    bool comment = separator != ';' && span_starts(text, ";");
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        comment |= span_starts(text, marks[i]);
    }
    for (size_t i = 0; comment && i < COUNT_OF(spreadsheet_errors); i++) {
        comment = !span_starts(text, spreadsheet_errors[i]);
    }
    return comment ? span_after(text, 1) : (span){0};
}

bool layout_take_row(csv_table *table, span line)
{
    const bool number = line.length && (is_digit(line.text[0]) || line.text[0] == '-');
    if (!number && comment_text(line, table->separator).text) {
        return false;
    }
    row_split(&table->row, line, table->separator);
    return table->row.filled > 0;
}

bool layout_preview_row(csv_table *table, line_reader *preview)
{
    span line;
    while (lines_next_held(preview, &line)) {
        if (layout_take_row(table, line) &&
            !(preview->unfinished && table->row.count < table->needed_cells)) {
            return true;
        }
    }
    return false;
}

static bool is_time(span cell)
{
    csv_time time;
    return cell_time(cell, '.', &time) || cell_time(cell, ',', &time);
}

static size_t count_values(const csv_row *row)
{
    size_t count = 0;
    for (size_t i = 0; i < row->filled; i++) {
        const span cell = row->cells[i];
        panelsim_level level;
        bus_value value;
        double volts;
        const bool may_be_hex = i > 0 || (cell.length && cell.text[0] <= '9');
        count += is_time(cell) || cell_volts(cell, '.', 1, &volts) ||
                 cell_volts(cell, ',', 1, &volts) || cell_level(cell, '.', &level) ||
                 !cell.length ||
                 (may_be_hex && cell_bus(cell, '.', RADIX_HEX, LIMIT_CSV_BUS_BITS, &value));
    }
    return count;
}

static size_t find_time_column(const csv_table *table, const csv_row *row)
{
    const char *chosen = settings_find(&table->file->options, "time");
    size_t column = NO_COLUMN;
    time_heading best = NOT_TIME;
    for (size_t i = 0; i < row->filled; i++) {
        double unit_ps;
        const span cell = row->cells[i];
        short_string name;
        (void)snprintf(name.text, sizeof name.text, "%.*s", (int)cell.length, cell.text);
        const time_heading rank = !chosen                        ? heading_as_time(cell, &unit_ps)
                                  : same_name(chosen, name.text) ? SURELY_TIME
                                                                 : NOT_TIME;
        column = rank > best ? i : column;
        best = rank > best ? rank : best;
    }
    return column;
}

/* Rigol puts the start and the increment among its units. */
static bool is_units_row(const csv_table *table)
{
    const csv_row *row = &table->row;
    const span under_time = row_cell(row, table->time_column);
    if (unit_time_ps(under_time) > 0 || span_is(under_time, "sequence")) {
        return !is_time(under_time);
    }
    for (size_t i = 0; i < row->filled; i++) {
        if (span_is(row->cells[i], "logic") && table->above.channel_list.text) {
            return true;
        }
    }
    for (size_t i = 0; i < row->filled; i++) {
        if (row->cells[i].length && !is_unit_word(row->cells[i])) {
            return false;
        }
    }
    return true;
}

static bool has_cell(const csv_row *row, bool (*fits)(span))
{
    for (size_t i = 0; i < row->filled; i++) {
        if (fits(row->cells[i])) {
            return true;
        }
    }
    return false;
}

static bool starts_radix_row(span cell)
{
    return span_starts(cell, "radix") || span_is(cell, "unsigned");
}

/* sigrok's channels may be named 0, 1, 2, which would pass for a row of values. */
static bool repeats_channel_list(const csv_table *table)
{
    span list = table->above.channel_list;
    if (!list.text || table->above.header.text || table->above.units.text) {
        return false;
    }
    for (size_t i = 0; i < table->row.filled; i++) {
        const span cell = table->row.cells[i];
        if (cell.length > list.length || memcmp(cell.text, list.text, cell.length) != 0) {
            return false;
        }
        list = span_after(list, cell.length + strlen(", "));
    }
    return true;
}

/* A lone unit may also be the value of a setting, such as "Horizontal Units". */
static bool has_clear_time_heading(const csv_table *table)
{
    const span heading = row_cell(&table->header, table->time_column);
    const bool lone_unit =
        table->time_column == 0 ? span_is(heading, "s") : unit_time_ps(heading) > 0;
    return table->time_column != NO_COLUMN && (table->above.units.text || !lone_unit);
}

static bool is_first_row(const csv_table *table)
{
    const csv_row *row = &table->row;
    const bool headed = has_clear_time_heading(table);
    if (headed && is_time(row_cell(row, table->time_column))) {
        return true;
    }
    /* X is a level, but also what Rigol calls its time. */
    const size_t own_time = find_time_column(table, row);
    const bool unknown = span_is(row_cell(row, own_time), "x") && table->above.header.text;
    if ((own_time != NO_COLUMN && !unknown) || has_cell(row, starts_radix_row) ||
        is_units_row(table) || repeats_channel_list(table)) {
        return false;
    }
    /* Under a header, a row with a note or a bad time is a row all the same. */
    const size_t values = count_values(row);
    const bool in_step = row->filled == table->header.filled || table->above.units.text;
    return values == row->filled ||
           (2 * values > row->filled && in_step && (headed || is_time(row->cells[0])));
}

static void take_heading_line(csv_table *table, span line)
{
    csv_preamble *above = &table->above;
    if (has_cell(&table->row, starts_radix_row)) {
        above->radixes = line;
    } else if (is_units_row(table)) {
        above->units = line;
    } else if (!has_clear_time_heading(table) || table->row.filled >= table->header.filled ||
               find_time_column(table, &table->row) != NO_COLUMN) {
        above->header = line;
        above->units = (span){0};
        row_split(&table->header, line, table->separator);
        table->time_column = find_time_column(table, &table->header);
    }
}

typedef enum { FOUND_NOTHING, FOUND_HEADER, FOUND_DECODER, FOUND_ROWS } search_result;

/* Leaves `lines` before the first row, which is the table's `row`. */
static search_result search(csv_table *table, line_reader *lines, size_t fewest_columns)
{
    table->above = (csv_preamble){0};
    table->header.count = table->header.filled = 0;
    table->time_column = NO_COLUMN;
    search_result result = FOUND_NOTHING;
    span line;
    for (line_reader next = *lines;
         lines_next_held(&next, &line) && next.number < LIMIT_CSV_PREAMBLE_LINES; *lines = next) {
        const span comment = comment_text(line, table->separator);
        row_split(&table->row, comment.text ? comment : line, table->separator);
        const bool wide = table->row.filled >= fewest_columns;
        if (wide && !comment.text) {
            if (preamble_is_beside(&table->row) || is_first_row(table)) {
                return FOUND_ROWS;
            }
            if (has_cell(&table->row, is_decoder_heading)) {
                return FOUND_DECODER;
            }
        }
        if (!wide && !comment.text && table->time_column == 0 && unit_time_ps(line) > 0) {
            table->above.units = line;
        }
        preamble_note(&table->above, line);
        /* NumPy writes its header as a comment. */
        double unit_ps;
        if (wide &&
            (!comment.text || (!table->above.header.text &&
                               heading_as_time(table->row.cells[0], &unit_ps) == SURELY_TIME))) {
            take_heading_line(table, comment.text ? comment : line);
        }
        result = has_clear_time_heading(table) ? FOUND_HEADER : result;
    }
    return result;
}

/* By a setting, or Excel's "sep=;" line; else 0. */
static char stated_separator(csv_table *table)
{
    char stated = 0;
    line_reader next = table->lines;
    span line;
    const span rest =
        lines_next_held(&next, &line) && line.length < 10 ? span_find(line, "sep=") : (span){0};
    if (rest.length) {
        stated = rest.text[0];
        table->lines = next;
    }
    const char *name = settings_find(&table->file->options, "separator");
    for (size_t i = 0; name && i < COUNT_OF(separators); i++) {
        stated = (char)(same_name(name, separators[i].name) ? separators[i].character : stated);
    }
    return stated;
}

static search_result search_with_any_separator(csv_table *table)
{
    const char stated = stated_separator(table);
    search_result best = FOUND_NOTHING;
    for (size_t i = 0; i <= COUNT_OF(separators) && best < FOUND_DECODER; i++) {
        const bool one_column = i == COUNT_OF(separators);
        table->separator = (char)(stated ? stated : one_column ? ',' : separators[i].character);
        line_reader lines = table->lines;
        search_result result = search(table, &lines, one_column ? 1 : 2);
        /* Prose has numbers in it too, so these layouts need more than that. */
        const bool doubtful = one_column || (!stated && table->separator == ' ');
        if (doubtful && result < FOUND_ROWS) {
            continue;
        }
        if (doubtful && table->above.period_ps == 0 &&
            (one_column || table->time_column == NO_COLUMN)) {
            continue;
        }
        best = result > best ? result : best;
        table->lines = best == FOUND_ROWS ? lines : table->lines;
    }
    return best;
}

/* Without a heading to say so, the first column is the time if it rises, and is not just levels. */
static bool first_column_rises(csv_table *table)
{
    line_reader preview = table->lines;
    bool beyond_levels = false;
    bool rose = false;
    double before = 0;
    for (int row = 0; row < 1000 && layout_preview_row(table, &preview); row++) {
        csv_time time;
        if (!cell_time(table->row.cells[0], table->mark, &time)) {
            break;
        }
        const double value = ((double)time.whole + time.fraction) * known_or(time.unit_ps, 1);
        if (row && value < before) {
            return false;
        }
        rose |= row && value > before;
        beyond_levels |= value != 0 && value != 1;
        before = value;
    }
    const column_heading heading = heading_parse(row_cell(&table->header, 0));
    return rose && beyond_levels && !heading.ranged && heading.volts == 0;
}

static int choose_mark(csv_table *table, panelsim_error *error)
{
    const char *stated = settings_find(&table->file->options, "decimal");
    table->mark = stated && same_name(stated, "comma") ? ',' : '.';
    line_reader preview = table->lines;
    span unclear = {0};
    while (!stated && layout_preview_row(table, &preview)) {
        for (size_t i = 0; i < table->row.filled; i++) {
            const span cell = table->row.cells[i];
            const char mark = cell_decimal_mark(cell);
            if (mark == '.' || mark == ',') {
                table->mark = mark;
                return 0;
            }
            if (mark && !unclear.text &&
                (table->separator == ';' || memchr(cell.text, ',', cell.length))) {
                unclear = cell;
            }
        }
    }
    if (unclear.text) {
        return capture_error(table->file, error,
                             "the mark in '%.*s' could be a decimal one, or group thousands\n"
                             "Say which is the decimal mark: --trace-option decimal=point or "
                             "decimal=comma.",
                             SHOWN(unclear));
    }
    return 0;
}

static int settle_time_column(csv_table *table, panelsim_error *error)
{
    const char *chosen = settings_find(&table->file->options, "time");
    if (table->time_column != NO_COLUMN || (chosen && same_name(chosen, "none"))) {
        return 0;
    }
    if (chosen) {
        return capture_error(table->file, error, "there is no column '%.80s' to take as the time",
                             chosen);
    }
    table->time_column = find_time_column(table, &table->units);
    const bool names_tell = table->above.channel_list.text || table->above.units.text;
    if (table->time_column == NO_COLUMN && first_column_rises(table) &&
        (!names_tell || table->above.header.text)) {
        table->time_column = 0;
    }
    return 0;
}

static int refuse_table(csv_table *table, search_result result, panelsim_error *error)
{
    const line_reader *lines = &table->lines;
    if (result == FOUND_DECODER) {
        return capture_error(table->file, error,
                             "this is a protocol decoder's table of results, not a trace\n"
                             "Export the channels' levels instead: in Logic 2, File > Export Raw "
                             "Data.");
    }
    if (result == FOUND_HEADER) {
        return capture_error(table->file, error,
                             "the table has a header, but no rows with a time that can be "
                             "read\nTimes are numbers, or dates as in 2024-01-31T12:00:00.000001.");
    }
    line_reader first = *lines;
    span line;
    if (!lines_next_held(&first, &line) && !lines->all_held) {
        return lines_next(&first, &line, error); /* which names the limit */
    }
    return refuse_file(table->file, (const uint8_t *)lines->buffer, lines->end, error);
}

int layout_find(csv_table *table, panelsim_error *error)
{
    const search_result result = search_with_any_separator(table);
    if (result != FOUND_ROWS) {
        return refuse_table(table, result, error);
    }
    table->file->info.format = "csv";
    const size_t filled = table->row.filled;
    if (preamble_is_beside(&table->row)) {
        preamble_take_beside(table);
    } else if (table->time_column == NO_COLUMN && table->header.filled < filled) {
        table->above.header = (span){0}; /* a title */
        table->header.count = table->header.filled = 0;
    }
    table->column_count = table->header.filled ? table->header.filled : filled;
    if (table->column_count > LIMIT_CSV_COLUMNS) {
        return error_set(error, PANELSIM_ERROR_LIMIT, "%s: more than the limit of %d columns",
                         source_name(table->file->source), LIMIT_CSV_COLUMNS);
    }
    if (table->above.units.text) {
        row_split(&table->units, table->above.units, table->separator);
    }
    const int status = choose_mark(table, error);
    return status ? status : settle_time_column(table, error);
}
