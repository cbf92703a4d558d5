/* In place of libFuzzer: runs a harness once on each file that is named, by its full path. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>

static bool replay(const char *path)
{
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        return false;
    }
    const long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    uint8_t *data = size > 0 ? malloc((size_t)size) : NULL;
    rewind(file);
    const bool loaded = data && fread(data, 1, (size_t)size, file) == (size_t)size;
    (void)fclose(file);
    if (loaded) {
        (void)fprintf(stderr, "%s\n", path);
        (void)LLVMFuzzerTestOneInput(data, (size_t)size);
    }
    free(data);
    return loaded;
}

int main(int count, char **paths)
{
    bool passed = count > 1;
    for (int i = 1; i < count; i++) {
        passed = replay(paths[i]) && passed;
    }
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
