#include "support/harness.h"

#include "core/files.h"
#include "core/text.h"

#include <ftw.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TIME_LIMIT_SECONDS = 300 };

static char root[4096];
static text_buffer last_out, last_err;

static void enter_scratch_folder(void)
{
    char folder[sizeof root + 16];
    (void)snprintf(folder, sizeof folder, "%s/XXXXXX", root);
    ck_assert_ptr_nonnull(mkdtemp(folder));
    ck_assert_int_eq(chdir(folder), 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

TCase *harness_case(Suite *suite, const char *name)
{
    TCase *tests = tcase_create(name);
    tcase_set_timeout(tests, TIME_LIMIT_SECONDS);
    tcase_add_checked_fixture(tests, enter_scratch_folder, NULL);
    suite_add_tcase(suite, tests);
    return tests;
}

int harness_run(Suite *suite)
{
    const char *temporary = getenv("TMPDIR");
    (void)snprintf(root, sizeof root, "%s/panelsim-test-XXXXXX", temporary ? temporary : "/tmp");
    if (!mkdtemp(root)) {
        perror(root);
        return EXIT_FAILURE;
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const bool passed = srunner_ntests_failed(runner) == 0 && srunner_ntests_run(runner) > 0;
    srunner_free(runner);
    (void)nftw(root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

const char *samples_folder(void)
{
    const char *folder = getenv("PANELSIM_SAMPLES");
    return folder && *folder ? folder : NULL;
}

const char *sample_path(const char *name)
{
    static char path[4096];
    (void)snprintf(path, sizeof path, "%s/captures/%s", samples_folder(), name);
    return path;
}

int occurrences(const char *text, const char *part)
{
    int count = 0;
    for (; (text = strstr(text, part)); text++) {
        count++;
    }
    return count;
}

static const char *collect(FILE *file, text_buffer *text)
{
    char block[4096];
    text_release(text);
    text_add(text, "");
    rewind(file);
    for (size_t size = 0; (size = fread(block, 1, sizeof block, file)) > 0;) {
        text_add_bytes(text, block, size);
    }
    (void)fclose(file);
    return text->bytes;
}

command_result run_command(const char *format, ...)
{
    char command[8192] = "PATH=\"$PANELSIM_BUILD:$PATH\"; ";
    const size_t start = strlen(command);
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(command + start, sizeof command - start, format, arguments);
    va_end(arguments);
    ck_assert_uint_lt((size_t)length, sizeof command - start);
    ck_assert_msg(getenv("PANELSIM_BUILD") != NULL, "run the tests through ctest");

    FILE *out = tmpfile();
    FILE *err = tmpfile();
    ck_assert(out && err);
    const pid_t child = fork();
    if (child == 0) {
        (void)dup2(fileno(out), STDOUT_FILENO);
        (void)dup2(fileno(err), STDERR_FILENO);
        /* A sanitizer's own exit status would read as the verdict `fail`. */
        (void)setenv("ASAN_OPTIONS", "exitcode=99", 0);
        (void)setenv("UBSAN_OPTIONS", "exitcode=99", 0);
        (void)execlp("sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    return (command_result){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                            collect(out, &last_out), collect(err, &last_err)};
}

void save_bytes(const char *path, const void *bytes, size_t size)
{
    panelsim_error error = {0};
    assert_ok(write_whole_file(path, bytes, size, &error), error);
}

void save_text(const char *path, const char *text)
{
    save_bytes(path, text, strlen(text));
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

json_t *load_json(const char *path)
{
    json_error_t error;
    json_t *value = json_load_file(path, 0, &error);
    ck_assert_msg(value != NULL, "%s: %s", path, error.text);
    return value;
}

json_t *json_rule(json_t *report, const char *id)
{
    json_t *rules = json_object_get(report, "rules");
    for (size_t i = 0; i < json_array_size(rules); i++) {
        json_t *rule = json_array_get(rules, i);
        if (strcmp(json_string_value(json_object_get(rule, "id")), id) == 0) {
            return rule;
        }
    }
    ck_abort_msg("the report has no rule %s", id);
    return NULL;
}
