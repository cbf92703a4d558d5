/* Writing PNG, tuned for speed: a replay must not wait for its pictures. */
#include "core/files.h"
#include "core/limits.h"
#include "report/png_file.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { SAMPLED_ROWS = 32, SMALL_STEP = 8, CHUNK_BYTES = 256 << 10 };

/* Bytes go to the file if there is one, and else to memory. */
typedef struct {
    whole_file *file;
    text_buffer *memory;
    panelsim_error *error;
    int status;
} png_sink;

static void on_error(png_structp png, png_const_charp message)
{
    (void)message;
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void on_bytes(png_structp png, png_bytep bytes, size_t size)
{
    png_sink *sink = png_get_io_ptr(png);
    if (sink->file) {
        sink->status = whole_file_write(sink->file, bytes, size, sink->error);
    } else {
        text_add_bytes(sink->memory, bytes, size);
        sink->status = sink->memory->failed ? error_no_memory(sink->error) : 0;
    }
    if (sink->status) {
        png_error(png, "write");
    }
}

static void on_flush(png_structp png)
{
    (void)png;
}

/* Tries both cheap filters on a few rows. PNG_FILTER_NONE means that compressing will not pay. */
static int choose_filter(const panelsim_frame *frame)
{
    const size_t stride = (size_t)frame->width * 3;
    size_t seen = 0;
    size_t like_left = 0;
    size_t like_above = 0;
    for (int y = 1; y < frame->height; y += frame->height / SAMPLED_ROWS + 1) {
        const uint8_t *row = frame->rgb + (size_t)y * stride;
        const uint8_t *above = row - stride;
        for (size_t i = 3; i < stride; i++, seen++) {
            like_left += (size_t)(abs(row[i] - row[i - 3]) < SMALL_STEP) + (row[i] == row[i - 3]);
            like_above += (size_t)(abs(row[i] - above[i]) < SMALL_STEP) + (row[i] == above[i]);
        }
    }
    if (like_left < seen / 4 && like_above < seen / 4) {
        return PNG_FILTER_NONE;
    }
    return like_left > like_above ? PNG_FILTER_SUB : PNG_FILTER_UP;
}

/* `scratch` has room for a row with its alpha. */
static void write_rows(png_structp png, const panelsim_frame *frame, uint8_t *scratch)
{
    const size_t width = (size_t)frame->width;
    for (size_t y = 0; y < (size_t)frame->height; y++) {
        const uint8_t *row = frame->rgb + y * width * 3;
        for (size_t x = 0; frame->alpha && x < width; x++) {
            memcpy(scratch + x * 4, row + x * 3, 3);
            scratch[x * 4 + 3] = frame->alpha[y * width + x];
        }
        png_write_row(png, frame->alpha ? scratch : row);
    }
}

static void write_image(png_structp png, png_infop info, const panelsim_frame *frame)
{
    uint8_t scratch[LIMIT_PICTURE_SIDE * 4];
    const int filter = choose_filter(frame);
    const png_sink *sink = png_get_io_ptr(png);
    if (sink->memory && filter == PNG_FILTER_NONE) {
        text_expect(sink->memory, (size_t)frame->height * (size_t)frame->width * 3 + CHUNK_BYTES);
    }
    png_set_filter(png, PNG_FILTER_TYPE_BASE, filter);
    png_set_compression_level(png, filter == PNG_FILTER_NONE ? Z_NO_COMPRESSION : Z_BEST_SPEED);
    png_set_compression_strategy(png, Z_RLE);
    png_set_compression_buffer_size(png, CHUNK_BYTES);
    png_set_IHDR(png, info, (png_uint_32)frame->width, (png_uint_32)frame->height, 8,
                 frame->alpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    write_rows(png, frame, scratch);
    png_write_end(png, NULL);
}

static bool try_image(png_structp png, png_infop info, const panelsim_frame *frame)
{
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    write_image(png, info, frame);
    return true;
}

static int encode(const panelsim_frame *frame, png_sink *sink)
{
    if (!frame || !frame->rgb || frame->width <= 0 || frame->height <= 0) {
        return error_set(sink->error, PANELSIM_ERROR_USAGE, "a frame with no pixels is no PNG");
    }
    if (frame->width > LIMIT_PICTURE_SIDE || frame->height > LIMIT_PICTURE_SIDE) {
        return error_set(sink->error, PANELSIM_ERROR_LIMIT,
                         "a frame of %dx%d is past the limit of %d pixels a side", frame->width,
                         frame->height, LIMIT_PICTURE_SIDE);
    }
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, sink, on_bytes, on_flush);
    const bool written = info && try_image(png, info, frame);
    png_destroy_write_struct(&png, &info);
    /* With a valid frame, libpng itself can only run out of memory. */
    return written || sink->status ? sink->status : error_no_memory(sink->error);
}

int encode_png(const panelsim_frame *frame, text_buffer *bytes, panelsim_error *error)
{
    return encode(frame, &(png_sink){.memory = bytes, .error = error});
}

int panelsim_write_png(const panelsim_frame *frame, const char *path, panelsim_error *error)
{
    if (!path) {
        return error_set(error, PANELSIM_ERROR_USAGE, "panelsim_write_png needs a path");
    }
    whole_file file;
    const int status = whole_file_open(&file, path, error);
    if (status) {
        return status;
    }
    return whole_file_close(&file, encode(frame, &(png_sink){.file = &file, .error = error}),
                            error);
}
