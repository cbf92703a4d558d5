/* The build embeds the files of lib/FOLDER/assets/ as FOLDER_assets[], which ends with NULLs. */
#ifndef CORE_EMBEDDED_H
#define CORE_EMBEDDED_H

typedef struct {
    const char *name, *stem; /* with and without the extension */
    const char *text;
} embedded_file;

#endif
