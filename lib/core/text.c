#include "core/text.h"

#include "core/arena.h"
#include "core/machine.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool make_room(text_buffer *text, size_t more)
{
    if (!text->failed &&
        !array_reserve(&text->bytes, &text->capacity, text->length + more + 1, 1)) {
        text->failed = true;
    }
    return !text->failed;
}

void text_expect(text_buffer *text, size_t more)
{
    const size_t capacity = text->length + more + 1;
    char *bytes = capacity > text->capacity ? machine_alloc(capacity) : NULL;
    if (bytes) {
        memcpy(bytes, text->bytes ? text->bytes : "", text->length + 1);
        free(text->bytes);
        text->bytes = bytes;
        text->capacity = capacity;
    }
}

void text_add_bytes(text_buffer *text, const void *bytes, size_t length)
{
    if (make_room(text, length)) {
        memcpy(text->bytes + text->length, bytes, length);
        text->length += length;
        text->bytes[text->length] = '\0';
    }
}

void text_add(text_buffer *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

void text_format(text_buffer *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length >= 0 && make_room(text, (size_t)length)) {
        va_start(arguments, format);
        (void)vsnprintf(text->bytes + text->length, (size_t)length + 1, format, arguments);
        va_end(arguments);
        text->length += (size_t)length;
    }
}

size_t utf8_read(const uint8_t *bytes, size_t size, uint32_t *code)
{
    static const uint32_t lowest[] = {0, 0, 0x80, 0x800, 0x10000};
    *code = bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8) {
        return bytes[0] < 0x80;
    }
    const size_t length = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if (i == size || (bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    const bool surrogate = *code >= 0xD800 && *code < 0xE000;
    return *code < lowest[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

/* The length of the printable character here, or 0. All of these are allowed in XML 1.0. */
static size_t printable_length(const char *string)
{
    uint32_t code;
    const size_t length = utf8_read((const uint8_t *)string, SIZE_MAX, &code); /* a NUL stops it */
    const bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    return control || code == 0xFFFE || code == 0xFFFF ? 0 : length;
}

void make_printable(char *string, bool keep_newlines)
{
    while (*string) {
        const size_t length = printable_length(string);
        if (length == 0 && !(keep_newlines && *string == '\n')) {
            *string = '?';
        }
        string += length ? length : 1;
    }
}

void text_add_printable(text_buffer *text, const char *string)
{
    const size_t start = text->length;
    text_add(text, string);
    if (!text->failed) {
        make_printable(text->bytes + start, false);
    }
}

void text_add_markup(text_buffer *text, const char *string)
{
    while (*string) {
        const size_t length = printable_length(string);
        if (strchr("<>&\"'\n", *string)) {
            text_format(text, "&#%d;", *string);
        } else {
            text_add_bytes(text, length ? string : "?", length ? length : 1);
        }
        string += length ? length : 1;
    }
}

char *text_take(text_buffer *text, panelsim_error *error)
{
    text_add(text, "");
    if (text->failed) {
        text_release(text);
        (void)error_no_memory(error);
        return NULL;
    }
    char *string = text->bytes;
    *text = (text_buffer){0};
    return string;
}

void text_release(text_buffer *text)
{
    free(text->bytes);
    *text = (text_buffer){0};
}

char *trim_blanks(char *string)
{
    string += strspn(string, " \t");
    size_t length = strlen(string);
    while (length > 0 && strchr(" \t", string[length - 1])) {
        string[--length] = '\0';
    }
    return string;
}
