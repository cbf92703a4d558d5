/* Small text files in, and files out that appear whole or not at all. */
#ifndef CORE_FILES_H
#define CORE_FILES_H

#include <panelsim/types.h>

/* Reads a file that a person wrote as UTF-8 with LF line ends, whatever its BOM, UTF-16 or line
 * ends; bytes that are not UTF-8 are taken as Latin-1. The caller frees it. NULL on failure. */
char *read_text_file(const char *path, panelsim_error *error);
/* The same for bytes in memory; `name` is for messages. */
char *decode_text(const uint8_t *bytes, size_t size, const char *name, panelsim_error *error);

/* `relative` as seen from the folder that holds `file`. The caller frees it. */
char *path_beside(const char *file, const char *relative, panelsim_error *error);
/* Makes a folder and those above it. */
int make_folders(const char *path, panelsim_error *error);

/* Written under a temporary name, then renamed. A device, a pipe or a link is written in place. */
typedef struct {
    int descriptor;
    char *path, *temporary;
} whole_file;

int whole_file_open(whole_file *file, const char *path, panelsim_error *error);
int whole_file_write(whole_file *file, const void *bytes, size_t size, panelsim_error *error);
/* Ends what whole_file_open() began: keeps the file if `status` is 0, and else removes it.
 * Returns `status`, or its own failure. */
int whole_file_close(whole_file *file, int status, panelsim_error *error);
int write_whole_file(const char *path, const void *bytes, size_t size, panelsim_error *error);

#endif
