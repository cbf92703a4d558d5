/* Evidence with no expected picture. Real pictures are mostly smooth, and a fault that moves bits
 * about turns their small steps into jumps. A guess is believed only if it removes most of the
 * jumps from a colour that has many levels, and adds none to the others. Flat colour, bars and
 * checks have too few levels to count, and noise stays rough under every guess. */
#include "diagnose/recoding.h"

#include <stdlib.h>

enum {
    PATCHES = 768,
    PATCH_LENGTH = BAND_ROWS,
    FIRST_LOOK = 96,
    SMOOTH_STEP = 48,
    MANY_LEVELS = 24,
    CLEAR_GAIN = 500
};

/* Short runs of pixels from all over a picture, across and down. */
typedef struct {
    uint32_t words[PATCHES][PATCH_LENGTH];
    bool down[PATCHES];
    int x[PATCHES];
    int count;
} patches;

typedef struct {
    int steps[PATCHES];       /* the sum of those between neighbours */
    uint8_t largest[PATCHES]; /* of them */
    uint8_t first[PATCHES], last[PATCHES];
    double total, contrast; /* all steps; and the differences between patches far apart */
} texture;

static bool cut_patch(const picture *image, int x, int y, bool down, uint32_t *words)
{
    for (int i = 0; i < PATCH_LENGTH; i++, x += !down, y += down) {
        if (image->alpha && !image->alpha[(size_t)y * (size_t)image->width + (size_t)x]) {
            return false;
        }
        words[i] = picture_word(image, x, y);
    }
    return true;
}

static patches *cut_patches(inquiry *inq, const picture *image)
{
    patches *cut = inquiry_alloc(inq, 1, sizeof *cut);
    const int64_t most = (int64_t)image->width * image->height / PATCH_LENGTH;
    for (uint32_t i = 0; cut && image->width >= PATCH_LENGTH && i < PATCHES && i < most; i++) {
        const bool down = i % 3 == 2 && !image->step && image->height >= PATCH_LENGTH;
        int x = 0;
        int y = 0;
        scatter(i, image->width - (down ? 0 : PATCH_LENGTH - 1),
                image->height / (down ? BAND_ROWS : 1), &x, &y);
        y *= down ? BAND_ROWS : 1;
        cut->down[cut->count] = down;
        cut->x[cut->count] = x;
        cut->count += cut_patch(image, x, y, down, cut->words[cut->count]);
    }
    return cut;
}

static inline uint32_t patch_word(const patches *cut, const recoding *code, int patch, int i)
{
    return recode(code, cut->words[patch][i], cut->x[patch] + (cut->down[patch] ? 0 : i)) &
           code->known;
}

static void measure_textures(const patches *cut, int count, const recoding *code, texture *channels)
{
    for (int p = 0; p < count; p++) {
        uint8_t levels[CHANNELS][PATCH_LENGTH];
        for (int i = 0; i < PATCH_LENGTH; i++) {
            const uint32_t word = patch_word(cut, code, p, i);
            levels[0][i] = (uint8_t)(word >> 16);
            levels[1][i] = (uint8_t)(word >> 8);
            levels[2][i] = (uint8_t)word;
        }
        for (int c = 0; c < CHANNELS; c++) {
            int sum = 0;
            int largest = 0;
            for (int i = 1; i < PATCH_LENGTH; i++) {
                const int step = abs(levels[c][i] - levels[c][i - 1]);
                sum += step;
                largest = step > largest ? step : largest;
            }
            texture *channel = &channels[c];
            channel->steps[p] = sum;
            channel->largest[p] = (uint8_t)largest;
            channel->first[p] = levels[c][0];
            channel->last[p] = levels[c][PATCH_LENGTH - 1];
            channel->total = (p ? channel->total : 0) + sum;
            channel->contrast =
                p ? channel->contrast + abs(levels[c][0] - channel->first[p / 2]) : 1;
        }
    }
}

static int count_levels(const bool *seen)
{
    int count = 0;
    for (int level = 0; level < 256; level++) {
        count += seen[level];
    }
    return count;
}

/* Edges and noise, which jump either way, say nothing. A guess that only dims the picture is no
 * gain, so the steps must shrink against the contrast too. */
static bool is_far_smoother(const texture *was, const texture *now, int count)
{
    bool seen[256] = {false};
    double before = 0;
    double after = 0;
    int better = 0;
    int worse = 0;
    for (int p = 0; p < count; p++) {
        if (was->largest[p] <= SMOOTH_STEP || now->largest[p] <= SMOOTH_STEP) {
            before += was->steps[p];
            after += now->steps[p];
            better += was->steps[p] > 2 * now->steps[p];
            worse += now->steps[p] > 2 * was->steps[p];
            seen[now->first[p]] |= now->steps[p] > 0;
            seen[now->last[p]] |= now->steps[p] > 0;
        }
    }
    return before > 2 * after + CLEAR_GAIN && before / was->contrast > 2 * after / now->contrast &&
           better >= 4 * worse + 8 && count_levels(seen) >= MANY_LEVELS;
}

/* Where an inversion removes a jump, what is left must be as gentle as the rest of the picture. A
 * wrong one merely happens to bring some edges, such as a grid's lines, nearer to their ground. */
static bool jumps_vanish(const texture *was, const texture *now, int count)
{
    double usual = 0;
    int smooth = 0;
    for (int p = 0; p < count; p++) {
        if (now->largest[p] <= SMOOTH_STEP && now->steps[p] > 0) {
            usual += (double)now->steps[p] / (PATCH_LENGTH - 1);
            smooth++;
        }
    }
    int cured = 0;
    int abrupt = 0;
    for (int p = 0; p < count; p++) {
        if (was->largest[p] > SMOOTH_STEP && now->largest[p] <= SMOOTH_STEP) {
            cured++;
            abrupt += now->largest[p] > 4 + (smooth ? 4 * usual / smooth : 0);
        }
    }
    return 2 * abrupt <= cured;
}

/* A pattern laid over the top bits of a picture also looks smooth once it is moved to the bottom.
 * But true low bits carry: in a gentle slope they wrap around as the bits above them step. */
static bool low_bits_carry(const patches *cut, const recoding *code, int channel, int depth)
{
    int within = 0;  /* steps of the two low bits alone */
    int carries = 0; /* of the others, by one */
    int leaps = 0;
    int wrapped = 0;
    for (int p = 0; p < cut->count; p++) {
        int before = 0;
        for (int i = 0; i < PATCH_LENGTH; i++) {
            const int level =
                (uint8_t)(patch_word(cut, code, p, i) >> channel_shift(channel)) >> (8 - depth);
            const int high = i ? level / 4 - before / 4 : 0;
            const int low = i ? level % 4 - before % 4 : 0;
            within += high == 0 && low != 0;
            carries += abs(high) == 1;
            leaps += abs(high) == 2;
            wrapped -= abs(high) == 1 ? high * low : 0;
            before = level;
        }
    }
    return carries > 0 && (4 * wrapped > carries || 4 * leaps > carries || 8 * within < carries);
}

/* How many colours a guess clearly mends; 0 if it does anything doubtful to any. */
static int count_mended(const inquiry *inq, const patches *cut, const recoding *code,
                        const texture *was, const texture *now)
{
    int mended = 0;
    for (int c = 0; c < CHANNELS; c++) {
        double difference = 0;
        for (int p = 0; p < cut->count; p++) {
            difference += abs(now[c].steps[p] - was[c].steps[p]);
        }
        const bool changed = difference > 0.1 * was[c].total + CLEAR_GAIN;
        const bool smooth = now[c].total < 0.4 * (PATCH_LENGTH - 1) * now[c].contrast;
        if (now[c].total > 1.2 * was[c].total + CLEAR_GAIN || (changed && !smooth)) {
            return 0;
        }
        if (is_far_smoother(&was[c], &now[c], cut->count)) {
            if ((code->flip && !jumps_vanish(&was[c], &now[c], cut->count)) ||
                !low_bits_carry(cut, code, c, colour_depth(inq, c))) {
                return 0;
            }
            mended++;
        }
    }
    return mended;
}

/* With the pixels of each clock swapped, neighbours from two clocks are really three apart. */
static bool pairs_look_swapped(const patches *cut)
{
    bool seen[256] = {false};
    double as_drawn = 0;
    double swapped = 0;
    int better = 0;
    int worse = 0;
    for (int p = 0; p < cut->count; p++) {
        int sums[2] = {0, 0};
        for (int i = cut->x[p] & 1; !cut->down[p] && i + 3 < PATCH_LENGTH; i += 2) {
            const uint32_t *four = &cut->words[p][i];
            for (int shift = 0; shift <= 16; shift += 8) {
                const int inner = abs((uint8_t)(four[1] >> shift) - (uint8_t)(four[2] >> shift));
                const int outer = abs((uint8_t)(four[0] >> shift) - (uint8_t)(four[3] >> shift));
                if (inner <= SMOOTH_STEP && outer <= SMOOTH_STEP) {
                    sums[0] += inner;
                    sums[1] += outer;
                    seen[(uint8_t)(four[1] >> shift)] |= inner > outer;
                }
            }
        }
        as_drawn += sums[0];
        swapped += sums[1];
        better += sums[0] > sums[1];
        worse += sums[0] < sums[1];
    }
    return as_drawn > 1.3 * swapped + CLEAR_GAIN / 5.0 && better >= 4 * worse + 32 &&
           count_levels(seen) >= MANY_LEVELS;
}

static double total_steps(const texture *channels)
{
    return channels[0].total + channels[1].total + channels[2].total;
}

guess smoothest_guess(inquiry *inq, const picture *image)
{
    guess best = no_fault(inq);
    guess *list = NULL;
    const size_t count = list_guesses(inq, image, false, &list);
    const patches *cut = count > 1 ? cut_patches(inq, image) : NULL;
    texture *was = cut ? inquiry_alloc(inq, 2 * (size_t)CHANNELS, sizeof *was) : NULL;
    if (!was || cut->count == 0) {
        return best;
    }
    texture *now = was + CHANNELS;
    double least = 0;
    double first_look = 0;
    for (size_t i = 0; i < count; i++) {
        recoding code;
        make_recoding(inq, image, &list[i], &code);
        /* Most guesses are plainly worse after a few patches. */
        measure_textures(cut, cut->count < FIRST_LOOK ? cut->count : FIRST_LOOK, &code, now);
        first_look = i ? first_look : total_steps(now);
        if (total_steps(now) > 1.1 * first_look + CLEAR_GAIN) {
            continue;
        }
        measure_textures(cut, cut->count, &code, i ? now : was);
        /* Swapped lanes mix two colours at least. */
        const int enough = list[i].lane_from[0] == 0 && list[i].lane_from[1] == 1 ? 1 : 2;
        if (i && (!best.faults || total_steps(now) < 0.85 * least) &&
            count_mended(inq, cut, &code, was, now) >= enough) {
            best = list[i];
            least = total_steps(now);
        }
    }
    if (!best.faults && !image->step && inquiry_pixels_per_clock(inq) == 2 &&
        pairs_look_swapped(cut)) {
        best.faults = best.column_flip = 1;
    }
    return best;
}

double roughness(inquiry *inq, const picture *image)
{
    const patches *cut = cut_patches(inq, image);
    texture *channels = inquiry_alloc(inq, CHANNELS, sizeof *channels);
    if (!cut || !channels || cut->count == 0) {
        return 0;
    }
    const guess none = no_fault(inq);
    recoding code;
    make_recoding(inq, image, &none, &code);
    measure_textures(cut, cut->count, &code, channels);
    return total_steps(channels) / cut->count;
}
