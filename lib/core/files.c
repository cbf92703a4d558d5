#include "core/files.h"

#include "core/limits.h"
#include "core/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void add_code_point(text_buffer *text, uint32_t code)
{
    static const uint8_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    uint8_t bytes[4] = {(uint8_t)(lead[more] | code >> 6 * more)};
    for (unsigned i = 1; i <= more; i++) {
        bytes[i] = (uint8_t)(0x80 | (code >> 6 * (more - i) & 0x3F));
    }
    text_add_bytes(text, bytes, more + 1);
}

static void decode_utf16(text_buffer *text, const uint8_t *bytes, size_t size, bool big_endian)
{
    uint32_t leading = 0;
    for (size_t i = 0; i + 1 < size; i += 2) {
        const uint32_t word = (uint32_t)bytes[i + !big_endian] << 8 | bytes[i + big_endian];
        if (word >> 10 == 0xD800 >> 10) {
            leading = word & 0x3FF;
        } else if (word >> 10 == 0xDC00 >> 10) {
            add_code_point(text, 0x10000 + (leading << 10 | (word & 0x3FF)));
        } else if (word != 0xFEFF) {
            add_code_point(text, word);
        }
    }
}

static void decode_utf8(text_buffer *text, const uint8_t *bytes, size_t size)
{
    size_t at = size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    while (at < size) {
        const uint8_t first = bytes[at];
        const size_t length = first < 0xC2 || first > 0xF4 ? 1
                              : first < 0xE0               ? 2
                              : first < 0xF0               ? 3
                                                           : 4;
        size_t found = 1;
        while (found < length && at + found < size && (bytes[at + found] & 0xC0) == 0x80) {
            found++;
        }
        if (length > 1 && found == length) {
            text_add_bytes(text, bytes + at, length);
            at += length;
        } else {
            add_code_point(text, bytes[at++]);
        }
    }
}

static void unify_line_ends(char *string)
{
    char *out = string;
    for (const char *in = string; *in; in++) {
        if (*in != '\r') {
            *out++ = *in;
        } else if (in[1] != '\n') {
            *out++ = '\n';
        }
    }
    *out = '\0';
}

char *decode_text(const uint8_t *bytes, size_t size, const char *name, panelsim_error *error)
{
    text_buffer text = {0};
    if (size >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] && !bytes[1]))) {
        decode_utf16(&text, bytes, size, false);
    } else if (size >= 2 && (memcmp(bytes, "\xFE\xFF", 2) == 0 || (!bytes[0] && bytes[1]))) {
        decode_utf16(&text, bytes, size, true);
    } else {
        decode_utf8(&text, bytes, size);
    }
    const size_t length = text.length;
    char *string = text_take(&text, error);
    if (string && strlen(string) != length) {
        error_describe(error, PANELSIM_ERROR_INPUT, "%s: not a text file (it holds NUL bytes)",
                       name);
        free(string);
        return NULL;
    }
    if (string) {
        unify_line_ends(string);
    }
    return string;
}

static int read_all(int descriptor, const char *path, text_buffer *raw, panelsim_error *error)
{
    for (;;) {
        char block[8192];
        const ssize_t size = read(descriptor, block, sizeof block);
        if (size < 0 && errno == EINTR) {
            continue;
        }
        if (size < 0) {
            return error_from_errno(error, path, "read");
        }
        text_add_bytes(raw, block, (size_t)size);
        if (raw->failed) {
            return error_no_memory(error);
        }
        if (raw->length > LIMIT_TEXT_FILE_BYTES) {
            return error_set(error, PANELSIM_ERROR_LIMIT,
                             "%s: larger than the limit of %d MiB for such a file", path,
                             LIMIT_TEXT_FILE_BYTES >> 20);
        }
        if (size == 0) {
            return 0;
        }
    }
}

char *read_text_file(const char *path, panelsim_error *error)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        (void)error_from_errno(error, path, "open");
        return NULL;
    }
    text_buffer raw = {0};
    const int status = read_all(descriptor, path, &raw, error);
    (void)close(descriptor);
    char *string = status ? NULL : decode_text((uint8_t *)raw.bytes, raw.length, path, error);
    text_release(&raw);
    return string;
}

char *path_beside(const char *file, const char *relative, panelsim_error *error)
{
    const char *slash = strrchr(file, '/');
    text_buffer path = {0};
    if (slash && relative[0] != '/') {
        text_add_bytes(&path, file, (size_t)(slash - file) + 1);
    }
    text_add(&path, relative);
    return text_take(&path, error);
}

static int make_folder(const char *path, panelsim_error *error)
{
    struct stat found;
    if (mkdir(path, 0777) == 0) {
        return 0;
    }
    const int cause = errno == EEXIST ? ENOTDIR : errno;
    if (stat(path, &found) == 0 && S_ISDIR(found.st_mode)) {
        return 0;
    }
    errno = cause;
    return error_from_errno(error, path, "make the folder");
}

int make_folders(const char *path, panelsim_error *error)
{
    char *copy = path_beside("", path, error);
    if (!copy) {
        return PANELSIM_ERROR_MEMORY;
    }
    int status = 0;
    for (char *at = copy; *at && !status; at++) {
        if (*at == '/' && at > copy) {
            *at = '\0';
            status = make_folder(copy, error);
            *at = '/';
        }
    }
    free(copy);
    return status ? status : make_folder(path, error);
}

int whole_file_open(whole_file *file, const char *path, panelsim_error *error)
{
    *file = (whole_file){.descriptor = -1, .path = path_beside("", path, error)};
    if (!file->path) {
        return PANELSIM_ERROR_MEMORY;
    }
    struct stat found;
    if (lstat(path, &found) != 0 || S_ISREG(found.st_mode)) {
        /* The process and the address tell apart all writers that are alive at once. */
        text_buffer name = {0};
        text_format(&name, "%s.%ld-%p.part", path, (long)getpid(), (void *)file);
        file->temporary = text_take(&name, error);
        if (!file->temporary) {
            return whole_file_close(file, PANELSIM_ERROR_MEMORY, error);
        }
    }
    file->descriptor = open(file->temporary ? file->temporary : path,
                            O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (file->descriptor < 0) {
        return whole_file_close(file, error_from_errno(error, path, "write"), error);
    }
    return 0;
}

int whole_file_write(whole_file *file, const void *bytes, size_t size, panelsim_error *error)
{
    for (size_t done = 0; done < size;) {
        const ssize_t written = write(file->descriptor, (const char *)bytes + done, size - done);
        if (written < 0 && errno != EINTR) {
            return error_from_errno(error, file->path, "write");
        }
        done += written > 0 ? (size_t)written : 0;
    }
    return 0;
}

int whole_file_close(whole_file *file, int status, panelsim_error *error)
{
    if (file->descriptor >= 0 && close(file->descriptor) != 0 && !status) {
        status = error_from_errno(error, file->path, "write");
    }
    if (file->temporary && !status && rename(file->temporary, file->path) != 0) {
        status = error_from_errno(error, file->path, "write");
    }
    if (file->temporary && status) {
        (void)unlink(file->temporary);
    }
    free(file->temporary);
    free(file->path);
    *file = (whole_file){.descriptor = -1};
    return status;
}

int write_whole_file(const char *path, const void *bytes, size_t size, panelsim_error *error)
{
    whole_file file;
    const int status = whole_file_open(&file, path, error);
    return status ? status
                  : whole_file_close(&file, whole_file_write(&file, bytes, size, error), error);
}
