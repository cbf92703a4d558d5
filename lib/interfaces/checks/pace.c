#include "interfaces/checks/pace.h"

#include "model/video_clock.h"

void pace_resume(pace *video, int64_t time_ps)
{
    video->now = (cycles){0};
    pace_stop(video);
    video->listen_ps = time_ps;
    video->edge_ps = video->first_rises[0] = video->first_rises[1] = NEVER;
}

void pace_stop(pace *video)
{
    video->running = false;
    video->doubtful_ps = video->now.rise_ps = video->line_ps = video->frame_ps = NEVER;
}

static double period_of(const pace *video)
{
    return video->now.period_ps ? (double)video->now.period_ps
                                : video_clock_slowest_period(video->panel);
}

/* Takes the last of these rises. With none left, it is the one before the stretch. */
static inline int64_t take_rise(const pace *video, const stretch *part, uint64_t *rises)
{
    if (!*rises) {
        return video->before.rise_ps;
    }
    const int last = highest_bit(*rises);
    *rises ^= UINT64_C(1) << last;
    return part->samples[last].time_ps;
}

cycles pace_cycles_at(const pace *video, const stretch *part, int index)
{
    uint64_t rises = video->rises & bit_mask(0, index + 1);
    cycles at = video->before;
    if (!rises) {
        return at;
    }
    at.count += count_bits(rises);
    at.rise_ps = at.began_ps = take_rise(video, part, &rises);
    const bool has_two = rises;
    const int64_t last_ps = take_rise(video, part, &rises);
    const int64_t older_ps = has_two ? take_rise(video, part, &rises) : NEVER;
    if (last_ps != NEVER) {
        const int64_t usual_ps = older_ps != NEVER ? last_ps - older_ps : at.period_ps;
        at.period_ps = at.rise_ps - last_ps;
        at.cycle_ps = usual_ps && at.period_ps / 2 >= usual_ps ? usual_ps : at.period_ps;
    }
    return at;
}

static void count_rises(pace *video, const stretch *part, uint64_t rises)
{
    video->before = video->now;
    video->rises = rises;
    video->now = pace_cycles_at(video, part, part->count - 1);
    uint64_t rest = rises;
    for (int64_t count = video->before.count; count < 2 && rest; count++, rest &= rest - 1) {
        video->first_rises[count] = part->samples[lowest_bit(rest)].time_ps;
    }
    int64_t rise_ps = video->before.rise_ps;
    int64_t period_ps = video->before.period_ps;
    bool rounded = video->rounded;
    for (; rises && video->counts_cycles && !rounded; rises &= rises - 1) {
        const int64_t time_ps = part->samples[__builtin_ctzll(rises)].time_ps;
        const int64_t next_ps = rise_ps == NEVER ? period_ps : time_ps - rise_ps;
        rounded = next_ps == period_ps + 1 || next_ps == period_ps - 1;
        period_ps = next_ps;
        rise_ps = time_ps;
    }
    video->rounded = rounded;
}

static bool is_too_early(const pace *video, int64_t edge_ps, double period_ps)
{
    return (double)(edge_ps - video->listen_ps) <= period_ps + video->panel->resolution;
}

int64_t pace_follow(pace *video, stretch *part)
{
    const uint64_t edges = stretch_edges(part, video->clock);
    const bool had_rise = video->now.rise_ps != NEVER;
    const uint64_t rises = edges ? edges & stretch_levels(part, video->clock, true) : 0;
    count_rises(video, part, rises);
    if (!edges) {
        return NEVER;
    }
    const bool is_first = video->edge_ps == NEVER;
    video->edge_ps = part->samples[highest_bit(edges)].time_ps;
    int64_t start_ps = NEVER;
    if (!video->running) {
        video->running = true;
        const bool in_doubt = is_first && is_too_early(video, video->edge_ps,
                                                       video_clock_slowest_period(video->panel));
        *(in_doubt ? &video->doubtful_ps : &start_ps) = video->edge_ps;
    } else if (video->doubtful_ps != NEVER && had_rise && rises) {
        start_ps =
            is_too_early(video, video->doubtful_ps, period_of(video)) ? NEVER : video->doubtful_ps;
        video->doubtful_ps = NEVER;
    }
    return start_ps;
}

/* A controller may rest its clock in blanking, so an awake panel waits for a frame's time. */
static double least_patience(const pace *video)
{
    enum { USUAL_FRAME_HZ = 60 };
    const double frame_ps =
        video->frame_gap ? (double)video->frame_gap : PS_PER_SECOND / USUAL_FRAME_HZ;
    return model_is_awake(video->panel) ? frame_ps : 0;
}

static int64_t after_last_edge(const pace *video, double patience)
{
    return video->running ? video->edge_ps + (int64_t)fmin(patience, (double)PANELSIM_MAX_TIME_PS)
                          : INT64_MAX;
}

int64_t pace_deadline(const pace *video)
{
    return after_last_edge(
        video, fmax(video_clock_patience(video->panel, period_of(video)), least_patience(video)));
}

int64_t pace_earliest_deadline(const pace *video)
{
    return after_last_edge(video, least_patience(video));
}

bool pace_is_silent(const pace *video, int64_t time_ps)
{
    return (double)(time_ps - video->edge_ps) >
           video_clock_patience(video->panel, period_of(video));
}

/* A serial word ends in the cycle after the one in which it begins. */
int64_t pace_decoded_ps(const pace *video)
{
    const bool is_serial = spec_video(video->panel->spec)->bits_per_clock > 0;
    return video->edge_ps - (is_serial ? 2 * video->now.cycle_ps : 0);
}

void pace_hear(pace *video, news_kind kind, int64_t time_ps)
{
    if (kind == NEWS_LINE) {
        if (video->line_ps != NEVER && time_ps > video->line_ps) {
            video->line_gaps[1] = video->line_gaps[0];
            video->line_gaps[0] = time_ps - video->line_ps;
        }
        video->line_ps = time_ps;
    } else {
        if (video->frame_ps != NEVER && time_ps > video->frame_ps) {
            video->frame_gap = time_ps - video->frame_ps;
        }
        video->frame_ps = time_ps;
    }
}

moment pace_moment(const pace *video, const cycles *clock, int64_t time_ps, int pin)
{
    moment at = {time_ps, clock->count, NAN, pin, clock->cycle_ps};
    if (video->counts_cycles && clock->cycle_ps) {
        at.phase = (double)(time_ps - clock->began_ps) / (double)clock->cycle_ps;
    }
    return at;
}

/* A cycle lasts no longer than the one before it: in the rest of a pause, nothing is counted. */
static moment among_real_cycles(const pace *video, moment at)
{
    const int64_t *first = video->first_rises;
    if (at.time_ps < first[1]) {
        const double period = (double)(first[1] - first[0]);
        at.cycle = 1;
        at.phase = (double)(at.time_ps - first[0]) / period;
        at.phase = is_too_early(video, first[0], period) ? at.phase : fmax(at.phase, 0);
    }
    at.phase = fmin(at.phase, 1);
    return at;
}

double pace_count(const pace *video, moment from, moment to)
{
    from = among_real_cycles(video, from);
    to = among_real_cycles(video, to);
    return video->first_rises[1] != NEVER
               ? (double)(to.cycle - from.cycle) + (to.phase - from.phase)
               : NAN;
}

int pace_per_cycle(const pace *video, dimension kind)
{
    const panel_spec *spec = video->panel->spec;
    const int bits = spec_video(spec)->bits_per_clock;
    return kind == DIMENSION_PIXELS ? spec_pixels_per_clock(spec)
           : kind == DIMENSION_UI   ? bits + !bits
                                    : kind == DIMENSION_CLOCKS;
}

double pace_unit_ps(const pace *video, dimension kind)
{
    if (kind == DIMENSION_FRAMES) {
        return (double)video->frame_gap;
    }
    if (kind == DIMENSION_LINES) {
        /* Lines that only DE marks have a gap between frames. */
        return fmin((double)video->line_gaps[0], (double)video->line_gaps[1]);
    }
    const int64_t *first = video->first_rises;
    return first[1] == NEVER ? 0 : (double)(first[1] - first[0]) / pace_per_cycle(video, kind);
}
