/* Sends a picture to an HC315BH-D04 over LVDS, and checks every pixel that comes back.
 * usage: bench OUT SKEW_PS */
#include <panelsim/panelsim.h>

#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 1366, HEIGHT = 768, H_TOTAL = 1560, V_TOTAL = 806, BIT_PS = 1880, SLOTS = 7 };

static panelsim_error error;

static void check(bool failed)
{
    if (failed) {
        fprintf(stderr, "%s\n", error.text);
        exit(2);
    }
}

static unsigned picture(int x, int y, int channel)
{
    const int levels[] = {x * 255 / (WIDTH - 1), y * 255 / (HEIGHT - 1), (x ^ y) & 255};
    return (unsigned)levels[channel];
}

static void compare_frame(const panelsim_frame *frame, void *wrong_bytes)
{
    for (int i = 0; frame->complete && i < WIDTH * HEIGHT * 3; i++) {
        *(long *)wrong_bytes += frame->rgb[i] != picture(i / 3 % WIDTH, i / 3 / WIDTH, i % 3);
    }
}

/* The VESA mapping: each lane's word, whose bit 6 goes first. */
static void encode(int x, int y, unsigned words[4])
{
    const unsigned enable = x < WIDTH && y < HEIGHT;
    const unsigned r = enable ? picture(x, y, 0) : 0, g = enable ? picture(x, y, 1) : 0,
                   b = enable ? picture(x, y, 2) : 0;
    words[0] = (g & 1) << 6 | (r & 63);
    words[1] = (b & 3) << 5 | (g >> 1 & 31);
    words[2] = enable << 6 | (b >> 2 & 15);
    words[3] = b >> 6 << 4 | g >> 6 << 2 | r >> 6;
}

/* A line of blanking, one frame, and the first lines of the next, so that its rate is known. */
static int64_t send(panelsim *panel, int clock_bit, int lanes_bit, int64_t skew_ps)
{
    const uint64_t late_lane = UINT64_C(1) << (lanes_bit + 2);
    uint64_t pins = 0;
    int64_t now = 0;
    for (int line = V_TOTAL - 1; line < 2 * V_TOTAL + 2; line++) {
        static panelsim_sample batch[H_TOTAL * SLOTS * 2];
        size_t count = 0;
        for (int x = 0; x < H_TOTAL; x++) {
            unsigned words[4];
            encode(x, line % V_TOTAL, words);
            for (int bit = SLOTS - 1; bit >= 0; bit--, now += BIT_PS) {
                uint64_t next = (uint64_t)(0x63 >> bit & 1) << clock_bit; /* 1100011 */
                for (int lane = 0; lane < 4; lane++) {
                    next |= (uint64_t)(words[lane] >> bit & 1) << (lanes_bit + lane);
                }
                batch[count++] =
                    (panelsim_sample){now, (next & ~late_lane) | (pins & late_lane), 0};
                batch[count++] = (panelsim_sample){now + skew_ps, pins = next, 0};
            }
        }
        check(panelsim_feed(panel, batch, count, &error));
    }
    return now;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("usage: bench OUT SKEW_PS\n", stderr);
        return 2;
    }
    panelsim *panel = panelsim_open("hc315bh-d04", &error);
    check(!panel);
    const int clock_bit = panelsim_connect(panel, "RXCLK", &error);
    const int lanes_bit = panelsim_connect(panel, "D", &error); /* RX0 to RX3 */
    check(clock_bit < 0 || lanes_bit < 0);
    check(panelsim_write_frames(panel, argv[1], "all", &error));
    long wrong_bytes = 0;
    panelsim_on_frame(panel, compare_frame, &wrong_bytes);

    const int64_t end_ps = send(panel, clock_bit, lanes_bit, strtol(argv[2], NULL, 10));
    check(panelsim_finish(panel, end_ps, &error));

    char *report = panelsim_format_report(panel, PANELSIM_REPORT_TEXT, &error);
    check(!report);
    printf("%s%ld bytes of the picture differ from what was sent\n", report, wrong_bytes);
    panelsim_free(report);
    const panelsim_verdict verdict = panelsim_get_verdict(panel);
    panelsim_close(panel);
    return wrong_bytes ? EXIT_FAILURE : (int)verdict;
}
