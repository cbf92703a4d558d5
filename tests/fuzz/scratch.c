#include "fuzz.h"

#include "core/files.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char folder[4096];

void require(bool condition, const char *what)
{
    if (!condition) {
        (void)fprintf(stderr, "broken: %s\n", what);
        abort();
    }
}

void require_message(const panelsim_error *error)
{
    require(error->code != 0 && error->text[0] != '\0', "a refusal has a message");
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

static void remove_folder(void)
{
    (void)nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_file(const char *name, const void *bytes, size_t size)
{
    if (!folder[0]) {
        const char *temporary = getenv("TMPDIR");
        (void)snprintf(folder, sizeof folder, "%s/panelsim-fuzz-XXXXXX",
                       temporary ? temporary : "/tmp");
        /* Two deep, so that an input which names ".." finds nothing but our own. */
        require(mkdtemp(folder) && chdir(folder) == 0 && atexit(remove_folder) == 0 &&
                    mkdir("inner", S_IRWXU) == 0 && chdir("inner") == 0,
                "a scratch folder can be made");
    }
    require(write_whole_file(name, bytes, size, NULL) == 0, "a scratch file can be written");
    return name;
}

bool leaves_scratch(const uint8_t *data, size_t size)
{
    return size > 0 && (memchr(data, '/', size) || memchr(data, '\\', size));
}
