/* A string that grows. A failed allocation is remembered, so only the last step needs a check. */
#ifndef CORE_TEXT_H
#define CORE_TEXT_H

#include "core/error.h"

/* A zeroed buffer is empty. */
typedef struct {
    char *bytes;
    size_t length, capacity;
    bool failed;
} text_buffer;

/* Makes room at once for about so many more bytes, which is quicker for megabytes. */
void text_expect(text_buffer *text, size_t more);
void text_add(text_buffer *text, const char *string);
void text_add_bytes(text_buffer *text, const void *bytes, size_t length);
void text_format(text_buffer *text, const char *format, ...) PRINTF_LIKE(2, 3);
/* Adds a name from outside: control characters and broken UTF-8 become `?`. */
void text_add_printable(text_buffer *text, const char *string);
/* Adds a string as the text, or a quoted attribute, of XML or HTML. */
void text_add_markup(text_buffer *text, const char *string);
/* Hands the string to the caller, who frees it; NULL if memory ran out. Empties the buffer. */
char *text_take(text_buffer *text, panelsim_error *error);
void text_release(text_buffer *text);

/* The length of the UTF-8 character that starts `size` bytes, at least one; 0 if none does. */
size_t utf8_read(const uint8_t *bytes, size_t size, uint32_t *code);
/* Replaces control characters and broken UTF-8 by `?`, in place. */
void make_printable(char *string, bool keep_newlines);

/* Cuts the blanks off both ends of a string, in place. */
char *trim_blanks(char *string);

#endif
