#include "report/layout.h"

#include <string.h>

static size_t columns_of(const char *text)
{
    size_t columns = 0;
    for (; *text; text++) {
        columns += (*text & 0xC0) != 0x80;
    }
    return columns;
}

void layout_add(layout *page, text_style style, const char *text)
{
    static const char *const codes[] = {"", "\033[1m", "\033[1;32m", "\033[1;31m", "\033[1;33m"};
    const bool styled = page->colour && style != STYLE_PLAIN;
    text_add(page->out, styled ? codes[style] : "");
    text_add_printable(page->out, text);
    text_add(page->out, styled ? "\033[0m" : "");
    page->column += columns_of(text);
}

void layout_pad(layout *page, size_t column)
{
    do {
        layout_add(page, STYLE_PLAIN, " ");
    } while (page->column < column);
}

void layout_end(layout *page)
{
    if (page->column > 0) {
        text_add(page->out, "\n");
        page->column = 0;
        page->lines++;
    }
}

void layout_gap(layout *page)
{
    layout_end(page);
    text_add(page->out, "\n");
    page->lines++;
}

void layout_block(layout *page, text_style style, const char *label, size_t indent)
{
    layout_end(page);
    layout_add(page, style, label);
    page->indent = indent;
    page->has_item = false;
}

void layout_line(layout *page, const char *text)
{
    if (page->has_item) {
        layout_end(page);
    }
    layout_pad(page, page->indent);
    layout_add(page, STYLE_PLAIN, text);
    page->has_item = true;
}

void layout_item(layout *page, const char *separator, const char *text)
{
    if (page->has_item) {
        layout_add(page, STYLE_PLAIN, separator);
    }
    if (!page->has_item || page->column + columns_of(text) + 2 > LAYOUT_COLUMNS) {
        layout_line(page, text);
    } else {
        layout_pad(page, 0);
        layout_add(page, STYLE_PLAIN, text);
    }
}

void layout_prose(layout *page, const char *text)
{
    text_buffer word = {0};
    for (bool starts_line = true; *text && !word.failed;) {
        const size_t length = strcspn(text, " \n");
        word.length = 0;
        text_add_bytes(&word, text, length);
        if (length > 0 && !word.failed) {
            if (starts_line) {
                layout_line(page, word.bytes);
            } else {
                layout_item(page, "", word.bytes);
            }
            starts_line = false;
        }
        starts_line |= text[length] == '\n';
        text += length + (text[length] != '\0');
    }
    page->out->failed |= word.failed;
    text_release(&word);
}
