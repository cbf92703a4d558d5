/* Opens the files that a user named, and picks the channels out of a folder. */
#ifndef TRACE_FILE_LIST_H
#define TRACE_FILE_LIST_H

#include "trace/format.h"

enum { LIMIT_TRACE_FILES = 256 };

/* A zeroed list is empty. */
typedef struct {
    trace_file *files[LIMIT_TRACE_FILES];
    size_t count;
} file_list;

bool is_folder(const char *path);
/* Opens a file, or a folder's traces: its Saleae exports if it has any, and else all of them. */
int file_list_add(file_list *list, const char *path, const panelsim_trace_options *options,
                  panelsim_error *error);
void file_list_release(file_list *list);

#endif
