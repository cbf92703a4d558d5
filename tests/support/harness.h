/* What every system test needs: a scratch folder, files, and the program. */
#ifndef SUPPORT_HARNESS_H
#define SUPPORT_HARNESS_H

#include "core/error.h"

#include <check.h>
#include <jansson.h>

/* A case whose tests each run in an empty folder of their own, with a time limit. */
TCase *harness_case(Suite *suite, const char *name);
/* Runs the suite and frees it; the result is main()'s. */
int harness_run(Suite *suite);

/* The folder that PANELSIM_SAMPLES names, or NULL. Without it, main() returns EXIT_SKIPPED. */
const char *samples_folder(void);
enum { EXIT_SKIPPED = 77 };
/* The path of a capture among the samples. It lasts until the next call. */
const char *sample_path(const char *name);

/* The strings last until the next command. */
typedef struct {
    int status;
    const char *out, *err;
} command_result;

/* Runs a shell command in which `panelsim` is the program under test. */
command_result run_command(const char *format, ...) PRINTF_LIKE(1, 2);

void save_text(const char *path, const char *text);
void save_bytes(const char *path, const void *bytes, size_t size);
bool file_exists(const char *path);
/* The caller releases it with json_decref(). */
json_t *load_json(const char *path);
/* The entry of a report's `rules` with this id. */
json_t *json_rule(json_t *report, const char *id);

int occurrences(const char *text, const char *part);

#define assert_contains(text, part)                                                                \
    ck_assert_msg(strstr((text), (part)) != NULL, "no '%s' in: %.1500s", (part), (text))
/* Fails with the error's text unless a call succeeded. */
#define assert_ok(status, error) ck_assert_msg((status) == 0, "%s", (error).text)

#endif
