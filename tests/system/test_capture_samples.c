/* Real instruments' files, against the values that the samples' index gives for them. */
#include "core/files.h"
#include "support/harness.h"
#include "support/trace_text.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { FILE_NAME, FORMAT, SIGNALS = 5, SIGNAL, CHANGES, END, PERIOD, FIELDS, MOST_ROWS = 256 };

static char *index_text;
static const char *rows[MOST_ROWS][FIELDS];
static int row_count;

static void load_index(void)
{
    index_text = read_text_file(sample_path("INDEX.tsv"), NULL);
    char *rest = NULL;
    for (char *line = index_text ? strtok_r(index_text, "\n", &rest) : NULL;
         line && row_count < MOST_ROWS; line = strtok_r(NULL, "\n", &rest)) {
        const char **row = rows[row_count];
        for (int field = 0; field < FIELDS; field++) {
            row[field] = line;
            line += strcspn(line, "\t");
            if (*line) {
                *line++ = '\0';
            }
        }
        char key[64];
        (void)snprintf(key, sizeof key, " %s ", row[FORMAT]);
        row_count += strstr(" sr dsl saleae-bin csv scope-csv ", key) != NULL;
    }
}

START_TEST(agrees_with_the_index)
{
    const char **row = rows[_i];
    const char *path = sample_path(row[FILE_NAME]);
    panelsim_error error;
    panelsim_trace *trace = panelsim_trace_open(&path, 1, NULL, &error);
    assert_ok(!trace || panelsim_trace_count_changes(trace, &error), error);
    const panelsim_trace_info *info = panelsim_trace_get_info(trace);
    long long changes = -1;
    for (size_t i = 0; i < info->signal_count; i++) {
        const panelsim_signal *signal = panelsim_trace_get_signal(trace, i);
        changes = strcmp(signal->name, row[SIGNAL]) ? changes : (long long)signal->changes;
    }
    char found[512];
    char wanted[512];
    (void)snprintf(found, sizeof found, "%s %s %zu %lld %lld %.3f", row[FILE_NAME], info->format,
                   info->signal_count, changes, info->has_time_base ? (long long)info->end_ps : -1,
                   info->sample_period_ps);
    (void)snprintf(wanted, sizeof wanted, "%s %s %s %s %s %.3f", row[FILE_NAME], row[FORMAT],
                   row[SIGNALS], row[CHANGES], row[END][0] ? row[END] : "-1",
                   strtod(row[PERIOD], NULL));
    ck_assert_str_eq(found, wanted);
    ck_assert(info->capture);
    ck_assert_pstr_eq(panelsim_trace_get_warning(trace, 0), NULL);
    panelsim_trace_close(trace);
}
END_TEST

/* The samples of a trace, without what comes before and after them. */
static char *samples_of(const char *name, const panelsim_trace_options *options)
{
    const char *text = strstr(trace_as_text(sample_path(name), options), " | ");
    ck_assert_ptr_nonnull(text);
    return strndup(text, (size_t)(strstr(text, " | end=") - text));
}

START_TEST(one_capture_reads_alike_in_each_format)
{
    static const char *const pairs[][2] = {
        {"sr/spi-mode0-35.sr", "csv/sigrok.csv"},  {"sr/spi-mode0-35.sr", "csv/sigrok-time.csv"},
        {"saleae-bin/cap1", "csv/logic2.csv"},     {"saleae-bin/cap1", "csv/logic2-iso8601.csv"},
        {"sr/velo500.sr", "dsl/velo500-made.dsl"},
    };
    char *first = samples_of(pairs[_i][0], NULL);
    char *second = samples_of(pairs[_i][1], NULL);
    ck_assert_uint_gt(strlen(first), 1000);
    ck_assert(strcmp(first, second) == 0);
    free(first);
    free(second);
}
END_TEST

START_TEST(a_saleae_session_is_refused_with_advice)
{
    ck_assert_int_eq(symlink(sample_path("saleae-bin/native.sal"), "capture"), 0);
    assert_contains(trace_as_text("capture", NULL), "Export Raw Data");
}
END_TEST

/* The Velo 500's own screens, decoded by other means. */
START_TEST(a_real_capture_gives_its_frames)
{
    static const char saleae[] =
        "saleae-bin/velo500 --map D0=digital_0 --map D1=digital_1 --map D2=digital_2 "
        "--map D3=digital_3 --map FLM=digital_4 --map LP=digital_5 --map CLK=digital_6";
    static const char *const traces[] = {"sr/velo500.sr", "dsl/velo500-made.dsl", saleae};
    ck_assert_int_eq(symlink(sample_path(""), "in"), 0);
    const command_result result = run_command(
        "panelsim replay in/%s --panel generic-stn --expect in/saleae-bin/velo500/expected",
        traces[_i]);
    ck_assert_int_eq(result.status, 0);
    assert_contains(result.out, "6 whole");
}
END_TEST

int main(void)
{
    if (!samples_folder()) {
        return EXIT_SKIPPED;
    }
    load_index();
    Suite *suite = suite_create("capture samples");
    TCase *all = harness_case(suite, "all");
    tcase_add_loop_test(all, agrees_with_the_index, 0, row_count);
    tcase_add_loop_test(all, one_capture_reads_alike_in_each_format, 0, 5);
    tcase_add_loop_test(all, a_real_capture_gives_its_frames, 0, 3);
    tcase_add_test(all, a_saleae_session_is_refused_with_advice);
    const int status = harness_run(suite);
    free(index_text);
    return row_count ? status : EXIT_FAILURE;
}
