/* Text from a panel file as it may stand in HDL source, where it must never become code. */
#ifndef CONVERT_WRAPPER_NAMES_H
#define CONVERT_WRAPPER_NAMES_H

#include "core/text.h"

typedef enum { LANGUAGE_VERILOG, LANGUAGE_VHDL } hdl_language;

typedef struct {
    char text[96];
} identifier;

/* A legal identifier near to `name`. One that the language or the wrapper reserves gets `suffix`;
 * one that would start with a digit gets it in front. */
identifier make_identifier(hdl_language language, const char *name, const char *suffix);
/* Adds a string literal, with its quotes. */
void add_literal(text_buffer *text, hdl_language language, const char *string);
/* Adds words for the inside of a one-line comment. */
void add_comment_text(text_buffer *text, const char *string);

#endif
