/* PNG files in and out, and the hash of a frame. */
#include "core/arena.h"
#include "core/text.h"
#include "report/picture.h"
#include "support/harness.h"

#include <panelsim/output.h>

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

enum { GREY = 0, COLOUR = 2, PALETTE = 3, GREY_ALPHA = 4, COLOUR_ALPHA = 6 };

static void add_word(text_buffer *file, uint32_t word)
{
    const uint8_t bytes[] = {(uint8_t)(word >> 24), (uint8_t)(word >> 16), (uint8_t)(word >> 8),
                             (uint8_t)word};
    text_add_bytes(file, bytes, sizeof bytes);
}

static void add_chunk(text_buffer *file, const char *name, const void *bytes, size_t size)
{
    add_word(file, (uint32_t)size);
    const size_t start = file->length;
    text_add(file, name);
    text_add_bytes(file, bytes, size);
    add_word(file, (uint32_t)crc32(0, (const Bytef *)file->bytes + start, (uInt)size + 4));
}

typedef struct {
    uint8_t depth, colour_type, interlaced;
    uint8_t rows[20]; /* as the PNG specification lays them out, each after its filter byte */
    size_t size;
    uint8_t rgb[6];
    bool second_transparent;
} two_pixels;

static const two_pixels kinds[] = {
    {1, GREY, 0, {0, 0x40}, 2, {0, 0, 0, 255, 255, 255}, false},
    {4, GREY, 0, {0, 0x3C}, 2, {0x33, 0x33, 0x33, 0xCC, 0xCC, 0xCC}, false},
    {16, GREY, 0, {0, 0x12, 0x12, 0x80, 0x80}, 5, {0x12, 0x12, 0x12, 0x80, 0x80, 0x80}, false},
    {2, PALETTE, 0, {0, 0x40}, 2, {40, 50, 60, 10, 20, 30}, false},
    {8, GREY_ALPHA, 0, {0, 7, 128, 9, 0}, 5, {7, 7, 7, 9, 9, 9}, true},
    {8, COLOUR, 1, {0, 1, 2, 3, 0, 4, 5, 6}, 8, {1, 2, 3, 4, 5, 6}, false},
    {8, COLOUR_ALPHA, 0, {0, 1, 2, 3, 255, 4, 5, 6, 255}, 9, {1, 2, 3, 4, 5, 6}, false},
    {16, COLOUR, 0, {0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6}, 13, {1, 2, 3, 4, 5, 6}, false},
};

/* The file claims a linear gamma, which must not change the levels. */
static text_buffer make_png(const two_pixels *kind, uint8_t width_high_byte)
{
    const uint8_t header[] = {0, 0, width_high_byte, 2, 0, 0, 0, 1, kind->depth, kind->colour_type,
                              0, 0, kind->interlaced};
    uint8_t packed[64];
    uLongf size = sizeof packed;
    text_buffer file = {0};
    ck_assert_int_eq(compress(packed, &size, kind->rows, kind->size), Z_OK);
    text_add(&file, "\x89PNG\r\n\x1A\n");
    add_chunk(&file, "IHDR", header, sizeof header);
    add_chunk(&file, "gAMA", (uint8_t[]){0, 1, 0x86, 0xA0}, 4);
    if (kind->colour_type == PALETTE) {
        add_chunk(&file, "PLTE", (uint8_t[]){10, 20, 30, 40, 50, 60}, 6);
    }
    add_chunk(&file, "IDAT", packed, size);
    add_chunk(&file, "IEND", "", 0);
    return file;
}

START_TEST(every_kind_reads_as_its_stored_levels)
{
    panelsim_error error = {0};
    text_buffer file = make_png(&kinds[_i], 0);
    save_bytes("in.png", file.bytes, file.length);
    panelsim_frame *picture = panelsim_read_png("in.png", &error);
    ck_assert_msg(picture != NULL, "%s", error.text);
    ck_assert(picture->width == 2 && picture->height == 1);
    ck_assert_mem_eq(picture->rgb, kinds[_i].rgb, 6);
    ck_assert_int_eq(picture->alpha != NULL, kinds[_i].second_transparent);
    ck_assert(!picture->alpha || (picture->alpha[0] && !picture->alpha[1]));
    panelsim_free(picture);
    text_release(&file);
}

START_TEST(a_damaged_file_is_an_error_that_names_it)
{
    text_buffer file = make_png(&kinds[3], 0);
    for (size_t size = 0; size < file.length; size++) {
        panelsim_error error = {0};
        save_bytes("cut.png", file.bytes, size);
        ck_assert_ptr_null(panelsim_read_png("cut.png", &error));
        ck_assert_int_eq(error.code, PANELSIM_ERROR_INPUT);
        assert_contains(error.text, "cut.png: not a valid PNG");
    }
    text_release(&file);

    panelsim_error error = {0};
    file = make_png(&kinds[0], 0x20);
    save_bytes("wide.png", file.bytes, file.length);
    ck_assert_ptr_null(panelsim_read_png("wide.png", &error));
    assert_contains(error.text, "8194x1 is past the limit of 8192");
    text_release(&file);
}

static long write_and_read_back(const panelsim_frame *frame)
{
    panelsim_error error = {0};
    struct stat found;
    assert_ok(panelsim_write_png(frame, "out.png", &error), error);
    panelsim_frame *read = panelsim_read_png("out.png", &error);
    ck_assert_msg(read != NULL, "%s", error.text);
    ck_assert(memcmp(read->rgb, frame->rgb, picture_pixels(frame) * 3) == 0);
    ck_assert_uint_eq(panelsim_hash_frame(read), panelsim_hash_frame(frame));
    panelsim_free(read);
    ck_assert_int_eq(stat("out.png", &found), 0);
    return found.st_size;
}

START_TEST(noise_is_stored_and_a_ramp_is_small)
{
    enum { WIDTH = 640, HEIGHT = 480, BYTES = WIDTH * HEIGHT * 3 };
    panelsim_frame *frame = picture_new(WIDTH, HEIGHT, false);
    uint8_t *rgb = picture_bytes(frame);
    uint32_t state = 1;
    for (size_t i = 0; i < BYTES; i++) {
        state = state * 1664525 + 1013904223;
        rgb[i] = (uint8_t)(state >> 24);
    }
    ck_assert_int_lt(write_and_read_back(frame), BYTES + BYTES / 100);
    for (size_t i = 0; i < BYTES; i++) {
        rgb[i] = (uint8_t)(i % (WIDTH * 3) / 8);
    }
    ck_assert_int_lt(write_and_read_back(frame), BYTES / 100);
    free(frame);
}

START_TEST(only_unwritten_pixels_bring_an_alpha_channel)
{
    panelsim_frame frame = {.width = 2, .height = 1, .rgb = (uint8_t[]){1, 2, 3, 0, 0, 0}};
    (void)write_and_read_back(&frame);
    assert_contains(run_command("od -An -tu1 -j24 -N2 out.png").out, " 8   2");
    frame.alpha = (uint8_t[]){255, 0};
    (void)write_and_read_back(&frame);
    assert_contains(run_command("od -An -tu1 -j24 -N2 out.png").out, " 8   6");
}

START_TEST(a_failed_write_is_an_error)
{
    panelsim_error error = {0};
    panelsim_frame frame = {.width = 1, .height = 1, .rgb = (uint8_t[]){1, 2, 3}};
    ck_assert_int_eq(panelsim_write_png(&frame, "/dev/full", &error), PANELSIM_ERROR_SYSTEM);
    assert_contains(error.text, "No space left");
    frame.width = 0;
    ck_assert_int_eq(panelsim_write_png(&frame, "none.png", &error), PANELSIM_ERROR_USAGE);
    ck_assert_str_eq(run_command("ls").out, "");
}

/* The values are those of libxxhash's XXH64(). */
START_TEST(the_hash_is_xxh64)
{
    static const struct {
        int width, height;
        uint64_t opaque, last_unwritten;
    } cases[] = {
        {1, 1, 0x527b74cbf0abcf66, 0xa837e9fe6b087141},
        {3, 2, 0x9a29d95163943a25, 0x7f80ab5f8702fe94},
        {7, 5, 0x25abfa88bf3f021f, 0x46542e6b5be38bc2},
        {21, 1, 0x7cd2e1443b95bd07, 0x982836eec14cbd7c},
    };
    uint8_t rgb[105];
    uint8_t alpha[35];
    for (size_t i = 0; i < sizeof rgb; i++) {
        rgb[i] = (uint8_t)(i * 37 + 11);
    }
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        panelsim_frame frame = {.width = cases[i].width, .height = cases[i].height, .rgb = rgb};
        ck_assert_uint_eq(panelsim_hash_frame(&frame), cases[i].opaque);
        memset(alpha, 255, sizeof alpha);
        alpha[picture_pixels(&frame) - 1] = 0;
        frame.alpha = alpha;
        ck_assert_uint_eq(panelsim_hash_frame(&frame), cases[i].last_unwritten);
    }
}

int main(void)
{
    Suite *suite = suite_create("png");
    TCase *tests = harness_case(suite, "png");
    tcase_add_loop_test(tests, every_kind_reads_as_its_stored_levels, 0, COUNT_OF(kinds));
    tcase_add_test(tests, a_damaged_file_is_an_error_that_names_it);
    tcase_add_test(tests, noise_is_stored_and_a_ramp_is_small);
    tcase_add_test(tests, only_unwritten_pixels_bring_an_alpha_channel);
    tcase_add_test(tests, a_failed_write_is_an_error);
    tcase_add_test(tests, the_hash_is_xxh64);
    return harness_run(suite);
}
