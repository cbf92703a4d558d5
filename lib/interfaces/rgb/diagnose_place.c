/* Places a picture that has no DE, as a monitor's auto-adjust does. */
#include "interfaces/rgb/diagnose_search.h"

#include <math.h>

static placement lit_columns(const scan *grid, extent times)
{
    const int first = pixel_at(grid, times.first);
    const int end = pixel_at(grid, times.end);
    return (placement){first, (end < grid->clock->total ? end : grid->clock->total) - first};
}

static placement lit_rows(extent lines, int shift)
{
    return (placement){(int)lines.first + shift, (int)(lines.end - lines.first)};
}

/* Moves the picture no further than it takes to show all that is lit, and widens it if it must. A
 * sender that does not blank its colours leaves it where it is. */
static placement show_lit(placement usual, placement lit, int total, int slack)
{
    if (lit.size <= 0 || (usual.size > 0 && lit.size > usual.size + (total - usual.size) / 2)) {
        return usual;
    }
    if (lit.size > usual.size) {
        return usual.size > 0 && lit.size <= usual.size + slack
                   ? (placement){lit.first + (lit.size - usual.size) / 2, usual.size}
                   : lit;
    }
    const int least = lit.first + lit.size - usual.size;
    usual.first = usual.first > lit.first ? lit.first : usual.first < least ? least : usual.first;
    return usual;
}

static placement keep_within(placement picture, int total)
{
    const int first = picture.first + picture.size > total ? total - picture.size : picture.first;
    return (placement){first > 0 ? first : 0, picture.size};
}

static void place_by_mode(const scan *grid, placement *h, placement *v)
{
    const standard_mode *mode = grid->clock->mode;
    *h = (placement){mode->h.sync + mode->h.back_porch, mode->h.active};
    /* A VS that starts after HS, as where both counters start at the picture, is a line late. */
    const bool late = grid->seen->vs_phase_ps * grid->clock->total / grid->seen->line_ps <
                      h->first + h->size / 2.0;
    *v = (placement){mode->v.sync + mode->v.back_porch - late, mode->v.active};
}

/* `early`: by the frame that the trace begins with, and not those after a VS. */
static picture_place place_frame(const scan *grid, bool early)
{
    const raster *seen = grid->seen;
    const lit_part *lit = early ? &seen->early : &seen->lit;
    const placement lit_h = lit_columns(grid, lit->times_ps);
    const placement lit_v = lit_rows(lit->lines, early ? grid->lines - seen->line_zero : 0);
    picture_place place = {0};
    if (grid->clock->mode) {
        place_by_mode(grid, &place.h, &place.v);
    }
    place.usual_row = place.v.first;
    if (seen->blur_ps == 0) {
        place.h = columns_by_design(grid, place.h, lit_h);
        place.v = rows_by_design(grid, place.v, lit_v);
    }
    place.only_lit = !place.h.size || !place.v.size;
    const int slack = (int)ceil(2 * seen->blur_ps * grid->clock->total / seen->line_ps);
    place.h = keep_within(show_lit(place.h, lit_h, grid->clock->total, slack), grid->clock->total);
    place.v = keep_within(show_lit(place.v, lit_v, grid->lines, 0), grid->lines);
    return place;
}

picture_place place_picture(survey *look, const video_pins *pins, const raster *seen,
                            const pixel_clock *clock)
{
    const int usual = clock->mode ? standard_total(&clock->mode->v) : 0;
    const int traced = seen->line_zero + seen->last_line + 1;
    const scan grid = {look, pins, seen, clock, seen->lines ? seen->lines : usual ? usual : traced};
    picture_place late = place_frame(&grid, false);
    /* A register with no reset has no level until it is first set, which may be to start VS. */
    if (pins->vs->known_ps > pins->hs->edges[0] || pins->stuck_ps) {
        late.opening_line =
            (pins->stuck_ps || pins->vs->first_level == pins->frame.level) && seen->line_zero;
        late.from_ps = late.opening_line ? start_of_line(pins, (size_t)seen->line_zero) + 1
                                         : pins->vs->known_ps;
        return late;
    }
    const bool whole = late.v.size && seen->last_line >= late.v.first + late.v.size &&
                       (!late.only_lit || seen->last_line > seen->line_zero);
    if (seen->lines || (whole && seen->line_zero)) {
        return late;
    }
    /* A trace that begins within VS has its first HS in line 1. */
    picture_place early = seen->line_zero ? place_frame(&grid, true) : late;
    early.opening_line = seen->line_zero ? grid.lines - seen->line_zero + 1 : 1;
    return early.opening_line > 0 && early.opening_line <= early.v.first + 1 ? early : late;
}
