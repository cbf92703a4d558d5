#include "report/picture.h"

#include "core/machine.h"

#include <panelsim/output.h>

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

panelsim_frame *picture_new(int width, int height, bool with_alpha)
{
    const size_t pixels = (size_t)width * (size_t)height;
    panelsim_frame *picture = machine_alloc(sizeof *picture + pixels * (with_alpha ? 4 : 3));
    if (picture) {
        *picture = (panelsim_frame){
            .width = width,
            .height = height,
            .complete = true,
            .rgb = picture_bytes(picture),
            .alpha = with_alpha ? picture_bytes(picture) + pixels * 3 : NULL,
        };
    }
    return picture;
}

panelsim_frame *picture_copy(const panelsim_frame *frame)
{
    panelsim_frame *copy = picture_new(frame->width, frame->height, frame->alpha != NULL);
    if (!copy) {
        return NULL;
    }
    const size_t pixels = picture_pixels(frame);
    copy->index = frame->index;
    copy->complete = frame->complete;
    copy->start_ps = frame->start_ps;
    memcpy(picture_bytes(copy), frame->rgb, pixels * 3);
    if (frame->alpha) {
        memcpy(picture_bytes(copy) + pixels * 3, frame->alpha, pixels);
    }
    return copy;
}

/* The hash is XXH64, so that other tools can work it out too. Vector files store it. */
uint64_t panelsim_hash_frame(const panelsim_frame *frame)
{
    if (!frame || !frame->rgb || frame->width <= 0 || frame->height <= 0) {
        return 0;
    }
    const uint64_t seed = (uint64_t)frame->width << 32 | (uint64_t)frame->height;
    const uint64_t hash = XXH64(frame->rgb, picture_pixels(frame) * 3, seed);
    return frame->alpha ? XXH64(frame->alpha, picture_pixels(frame), hash) : hash;
}
