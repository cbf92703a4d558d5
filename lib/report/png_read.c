/* Reading any PNG as the levels that it stores: no gamma or colour profile is applied. */
#include "core/limits.h"
#include "report/picture.h"
#include "report/png_file.h"

#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *path;
    FILE *file;
    panelsim_error *error;
    bool described, out_of_memory;
    panelsim_frame *picture;
    uint8_t *rgba;
} png_source;

static void on_error(png_structp png, png_const_charp message)
{
    png_source *source = png_get_error_ptr(png);
    if (source->out_of_memory) {
        (void)error_no_memory(source->error);
    } else if (!source->described) {
        error_describe(source->error, PANELSIM_ERROR_INPUT, "%s: not a valid PNG file (%s)",
                       source->path, message);
    }
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static png_voidp on_allocate(png_structp png, png_alloc_size_t size)
{
    png_source *source = png_get_mem_ptr(png);
    void *memory = malloc(size);
    source->out_of_memory |= !memory;
    return memory;
}

static void on_free(png_structp png, png_voidp memory)
{
    (void)png;
    free(memory);
}

static void on_read(png_structp png, png_bytep bytes, size_t size)
{
    png_source *source = png_get_io_ptr(png);
    if (fread(bytes, 1, size, source->file) == size) {
        return;
    }
    if (ferror(source->file)) {
        (void)error_from_errno(source->error, source->path, "read");
        source->described = true;
    }
    png_error(png, "it ends too soon");
}

static void split_alpha(panelsim_frame *picture, const uint8_t *rgba)
{
    const size_t pixels = picture_pixels(picture);
    uint8_t *rgb = picture_bytes(picture);
    uint8_t *alpha = rgb + pixels * 3;
    for (size_t i = 0; i < pixels; i++) {
        memcpy(rgb + i * 3, rgba + i * 4, 3);
        alpha[i] = rgba[i * 4 + 3] ? UINT8_MAX : 0;
    }
    picture->alpha = memchr(alpha, 0, pixels) ? alpha : NULL;
}

static void read_image(png_structp png, png_infop info, png_source *source)
{
    png_set_read_fn(png, source, on_read);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(png, info);
    const png_uint_32 width = png_get_image_width(png, info);
    const png_uint_32 height = png_get_image_height(png, info);
    if (width > LIMIT_PICTURE_SIDE || height > LIMIT_PICTURE_SIDE) {
        error_describe(source->error, PANELSIM_ERROR_LIMIT,
                       "%s: %ux%u is past the limit of %d pixels a side", source->path, width,
                       height, LIMIT_PICTURE_SIDE);
        source->described = true;
        png_error(png, "too large");
    }
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);

    const bool has_alpha = png_get_channels(png, info) == 4;
    const size_t stride = png_get_rowbytes(png, info);
    source->picture = picture_new((int)width, (int)height, has_alpha);
    source->rgba = has_alpha ? calloc(height, stride) : NULL;
    if (!source->picture || (has_alpha && !source->rgba)) {
        source->out_of_memory = true;
        png_error(png, "out of memory");
    }
    uint8_t *rows = has_alpha ? source->rgba : picture_bytes(source->picture);
    for (size_t row = 0; row < (size_t)passes * height; row++) {
        png_read_row(png, rows + row % height * stride, NULL);
    }
    png_read_end(png, NULL);
    if (has_alpha) {
        split_alpha(source->picture, source->rgba);
    }
}

static bool try_image(png_structp png, png_infop info, png_source *source)
{
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    read_image(png, info, source);
    return true;
}

panelsim_frame *panelsim_read_png(const char *path, panelsim_error *error)
{
    if (!path) {
        error_describe(error, PANELSIM_ERROR_USAGE, "panelsim_read_png needs a path");
        return NULL;
    }
    png_source source = {.path = path, .file = fopen(path, "rbe"), .error = error};
    if (!source.file) {
        (void)error_from_errno(error, path, "open");
        return NULL;
    }
    png_structp png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, &source, on_error, on_warning,
                                               &source, on_allocate, on_free);
    png_infop info = png_create_info_struct(png);
    if (!info) {
        (void)error_no_memory(error);
    } else if (!try_image(png, info, &source)) {
        free(source.picture);
        source.picture = NULL;
    }
    png_destroy_read_struct(&png, &info, NULL);
    free(source.rgba);
    (void)fclose(source.file);
    return source.picture;
}
