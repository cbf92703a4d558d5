/* The Verilog controller under examples/ drives the HSD150SX84 to its exact picture, with REV.
 * The test of examples/icarus runs the same controller without it. */
#include "support/harness.h"

#include <png.h>
#include <stdlib.h>

enum { WIDTH = 1024, HEIGHT = 768 };

static command_result run_example(const char *options)
{
    return run_command("\"$PANELSIM_SOURCE\"/examples/hsd150-controller/run out %s", options);
}

/* picture.v, in C. */
static int level(int x, int y, int colour)
{
    const int levels[] = {x / 16, x / 64 % 2 ? 63 - y / 16 : y / 16, (x + y) % 64};
    return levels[colour] << 2 | levels[colour] >> 4;
}

START_TEST(draws_its_picture_with_no_violation)
{
    static uint8_t rgb[HEIGHT][WIDTH][3];
    const command_result result = run_example("");
    ck_assert_msg(result.status == 0, "%s%s", result.out, result.err);
    png_image image = {.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_file(&image, "out/frame-0000.png"));
    ck_assert(image.width == WIDTH && image.height == HEIGHT && image.format == PNG_FORMAT_RGB);
    ck_assert(png_image_finish_read(&image, NULL, rgb, 0, NULL));
    for (int i = 0; i < HEIGHT * WIDTH * 3; i++) {
        const int x = i / 3 % WIDTH;
        const int y = i / 3 / WIDTH;
        if (rgb[y][x][i % 3] != level(x, y, i % 3)) {
            ck_abort_msg("the picture differs at %d, %d", x, y);
        }
    }
}

START_TEST(the_broken_design_is_caught)
{
    const command_result result = run_example("--broken --no-rev");
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.out, "FAIL  cpv.to_load");
}

int main(void)
{
    if (system("command -v iverilog >/dev/null") != 0) {
        return EXIT_SKIPPED;
    }
    Suite *suite = suite_create("hsd150-controller");
    TCase *tests = harness_case(suite, "example");
    tcase_set_timeout(tests, 240);
    tcase_add_test(tests, draws_its_picture_with_no_violation);
    tcase_add_test(tests, the_broken_design_is_caught);
    return harness_run(suite);
}
