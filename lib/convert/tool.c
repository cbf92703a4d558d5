#include "convert/tool.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STREAMS = 3, EXIT_NOT_FOUND = 127, TOOL_MEMORY_BYTES = 1 << 30 };

int read_stream(FILE *file, const char *name, text_buffer *bytes, panelsim_error *error)
{
    char block[8192];
    size_t size;
    do {
        size = fread(block, 1, sizeof block, file);
        if (ferror(file)) {
            return error_from_errno(error, name, "read");
        }
        text_add_bytes(bytes, block, size);
        if (bytes->failed) {
            return error_no_memory(error);
        }
        if (bytes->length > LIMIT_DEVICE_TREE_BYTES) {
            return error_set(error, PANELSIM_ERROR_LIMIT,
                             "%s: larger than the limit of %d MiB for a device tree", name,
                             LIMIT_DEVICE_TREE_BYTES >> 20);
        }
    } while (size == sizeof block);
    return 0;
}

static void limit(int resource, rlim_t value)
{
    (void)setrlimit(resource, &(struct rlimit){value, value});
}

/* A few lines of macros can expand without end, hence the limits. */
static void become_tool(const char *const *arguments, const int descriptors[STREAMS])
{
    for (int i = 0; i < STREAMS; i++) {
        (void)dup2(descriptors[i], i);
    }
    limit(RLIMIT_CPU, LIMIT_TOOL_SECONDS);
    limit(RLIMIT_FSIZE, LIMIT_DEVICE_TREE_BYTES);
    limit(RLIMIT_AS, TOOL_MEMORY_BYTES);
    limit(RLIMIT_CORE, 0);
    (void)execvp(arguments[0], (char *const *)arguments);
    _exit(EXIT_NOT_FOUND);
}

static int describe_failure(const char *tool, const char *package, int outcome, FILE *complaints,
                            panelsim_error *error)
{
    if (WIFSIGNALED(outcome) && WTERMSIG(outcome) != SIGABRT) {
        return error_set(error, PANELSIM_ERROR_LIMIT,
                         "%s was stopped; its limits are %d s and %d MiB of output", tool,
                         LIMIT_TOOL_SECONDS, LIMIT_DEVICE_TREE_BYTES >> 20);
    }
    if (WIFEXITED(outcome) && WEXITSTATUS(outcome) == EXIT_NOT_FOUND) {
        return error_set(error, PANELSIM_ERROR_SYSTEM,
                         "cannot run %s\ninstall the package %s, or import the compiled .dtb", tool,
                         package);
    }
    char line[300] = "";
    const bool said = fseek(complaints, 0, SEEK_SET) == 0 && fgets(line, sizeof line, complaints);
    return error_set(error, PANELSIM_ERROR_INPUT, "%s says: %.*s", tool,
                     said ? (int)strcspn(line, "\n") : 0, line);
}

/* Files stand in for pipes, so that nothing can block or raise SIGPIPE. */
static int run_tool(const char *const *arguments, const char *package, FILE *const files[STREAMS],
                    text_buffer *bytes, panelsim_error *error)
{
    if (fwrite(bytes->bytes, 1, bytes->length, files[0]) != bytes->length ||
        fflush(files[0]) != 0 || lseek(fileno(files[0]), 0, SEEK_SET) != 0) {
        return error_from_errno(error, "a temporary file", "write");
    }
    const int descriptors[STREAMS] = {fileno(files[0]), fileno(files[1]), fileno(files[2])};
    const pid_t child = fork();
    if (child == 0) {
        become_tool(arguments, descriptors);
    }
    int outcome = 0;
    while (child < 0 || waitpid(child, &outcome, 0) < 0) {
        if (child < 0 || errno != EINTR) {
            return error_from_errno(error, arguments[0], "run");
        }
    }
    if (outcome != 0) {
        return describe_failure(arguments[0], package, outcome, files[2], error);
    }
    if (fseek(files[1], 0, SEEK_SET) != 0) {
        return error_from_errno(error, "a temporary file", "read");
    }
    bytes->length = 0;
    return read_stream(files[1], arguments[0], bytes, error);
}

int filter_through(const char *const *arguments, const char *package, text_buffer *bytes,
                   panelsim_error *error)
{
    if (bytes->failed) {
        return error_no_memory(error);
    }
    FILE *const files[STREAMS] = {tmpfile(), tmpfile(), tmpfile()};
    const int status = files[0] && files[1] && files[2]
                           ? run_tool(arguments, package, files, bytes, error)
                           : error_from_errno(error, "a temporary file", "write");
    for (int i = 0; i < STREAMS; i++) {
        if (files[i]) {
            (void)fclose(files[i]);
        }
    }
    return status;
}
