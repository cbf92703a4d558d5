/* Other people's VCD and FST files, against their index and against GTKWave's fst2vcd. */
#include "support/dumps.h"
#include "support/harness.h"

#include "core/files.h"

#include <stdio.h>
#include <stdlib.h>

enum { FILE_NAME, FORMAT, SIGNALS = 5, ONE_SIGNAL, CHANGES, END_PS, PERIOD_PS, COLUMNS };
enum { MAX_ROWS = 256, MOST_SIGNALS_TO_CONVERT = 10000, NAMES_TO_COMPARE = 24 };

static const char *rows[MAX_ROWS][COLUMNS];

static int read_index(char *text)
{
    int count = 0;
    char *lines;
    for (char *line = strtok_r(text, "\n", &lines); line && count < MAX_ROWS;
         line = strtok_r(NULL, "\n", &lines)) {
        for (int column = 0; column < COLUMNS; column++) {
            rows[count][column] = line;
            line += strcspn(line, "\t");
            if (*line) {
                *line++ = '\0';
            }
        }
        count += !strcmp(rows[count][FORMAT], "vcd") || !strcmp(rows[count][FORMAT], "fst");
    }
    return count;
}

static long long number(int row, int column)
{
    return strtoll(rows[row][column], NULL, 10);
}

static panelsim_trace *count_all(const char *path)
{
    panelsim_error error;
    panelsim_trace *trace = panelsim_trace_open(&path, 1, NULL, &error);
    ck_assert_msg(trace != NULL, "%s", error.text);
    assert_ok(panelsim_trace_count_changes(trace, &error), error);
    return trace;
}

START_TEST(agrees_with_the_index)
{
    panelsim_trace *trace = count_all(sample_path(rows[_i][FILE_NAME]));
    const panelsim_trace_info *info = panelsim_trace_get_info(trace);
    ck_assert_str_eq(info->format, rows[_i][FORMAT]);
    ck_assert_int_eq((long long)info->signal_count, number(_i, SIGNALS));
    ck_assert_int_eq(info->has_time_base, rows[_i][END_PS][0] != '\0');
    ck_assert(!info->has_time_base || info->end_ps == number(_i, END_PS));
    ck_assert_double_eq(info->sample_period_ps, (double)number(_i, PERIOD_PS));
    bool found = !rows[_i][ONE_SIGNAL][0];
    for (size_t i = 0; i < info->signal_count && !found; i++) {
        const panelsim_signal *signal = panelsim_trace_get_signal(trace, i);
        if (strcmp(signal->name, rows[_i][ONE_SIGNAL]) == 0) {
            ck_assert_int_eq((long long)signal->changes, number(_i, CHANGES));
            found = true;
        }
    }
    ck_assert(found);
    panelsim_trace_close(trace);
}
END_TEST

START_TEST(agrees_with_fst2vcd)
{
    const char *path = sample_path(rows[_i][FILE_NAME]);
    ck_assert_int_eq(run_command("fst2vcd '%s' > t.vcd", path).status, 0);
    panelsim_trace *ours = count_all(path);
    panelsim_trace *oracle = count_all("t.vcd");
    const size_t count = panelsim_trace_get_info(ours)->signal_count;
    ck_assert_uint_eq(panelsim_trace_get_info(oracle)->signal_count, count);
    const char *names[NAMES_TO_COMPARE + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        const panelsim_signal *signal = panelsim_trace_get_signal(ours, i);
        const panelsim_signal *truth = panelsim_trace_get_signal(oracle, i);
        if (strcmp(signal->name, truth->name) != 0 || signal->changes != truth->changes ||
            signal->left != truth->left || signal->analog != truth->analog) {
            ck_abort_msg("%s: %s differs from %s", path, signal->name, truth->name);
        }
        names[count < NAMES_TO_COMPARE ? i : i * NAMES_TO_COMPARE / count] = signal->name;
    }
    const dump_transcript read = transcribe_dump(path, (dump_reading){.names = names});
    const dump_transcript truth = transcribe_dump("t.vcd", (dump_reading){.names = names});
    assert_ok(read.status, read.error);
    assert_ok(truth.status, truth.error);
    ck_assert_msg(*read.levels && !strcmp(read.levels, truth.levels), "%s: levels differ", path);
    ck_assert_str_eq(read.volts, truth.volts);
    panelsim_trace_close(ours);
    panelsim_trace_close(oracle);
}
END_TEST

int main(void)
{
    if (!samples_folder()) {
        return EXIT_SKIPPED;
    }
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/captures/INDEX.tsv", samples_folder());
    char *index = read_text_file(path, NULL);
    const int count = index ? read_index(index) : 0;
    const bool has_oracle = system("command -v fst2vcd > /dev/null") == 0;
    Suite *suite = suite_create("dump_samples");
    TCase *tests = harness_case(suite, "samples");
    tcase_add_loop_test(tests, agrees_with_the_index, 0, count);
    for (int i = 0; i < count && has_oracle; i++) {
        if (!strcmp(rows[i][FORMAT], "fst") && number(i, SIGNALS) <= MOST_SIGNALS_TO_CONVERT) {
            tcase_add_loop_test(tests, agrees_with_fst2vcd, i, i + 1);
        }
    }
    const int status = harness_run(suite);
    free(index);
    return status;
}
