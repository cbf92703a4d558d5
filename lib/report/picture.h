/* Frames that own their pixels: one block, which free() frees. */
#ifndef REPORT_PICTURE_H
#define REPORT_PICTURE_H

#include <panelsim/types.h>

static inline size_t picture_pixels(const panelsim_frame *frame)
{
    return (size_t)frame->width * (size_t)frame->height;
}

/* The colours of a picture that picture_new() made, to be written; the alpha follows them. */
static inline uint8_t *picture_bytes(panelsim_frame *picture)
{
    return (uint8_t *)(picture + 1);
}

/* Its pixels are not set. NULL if memory ran out, as for the next. */
panelsim_frame *picture_new(int width, int height, bool with_alpha);
panelsim_frame *picture_copy(const panelsim_frame *frame);

#endif
