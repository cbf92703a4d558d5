/* The latest edges of each pin. Each has a ring of its own, so a slow pin remembers far back.
 * Most edges of a fast pin are overwritten unread, so samples wait in a backlog, and a ring takes
 * only the edges that it will keep. A full backlog is read on another thread while the next fills;
 * it shows which rings still need the one before it.
 */
#ifndef REPORT_EDGE_LOG_H
#define REPORT_EDGE_LOG_H

#include "panel/spec.h"
#include "report/errand.h"
#include "report/eyes.h"

/* A track is a pin's bit, or one of the syncs that travel inside a serial link. */
enum { TRACK_DE = SAMPLE_BITS, TRACK_VS, TRACK_HS, TRACK_COUNT };
/* Powers of two. The clock's means are judged long after their edges, so it remembers more. */
enum { RING_EDGES = 8192, CLOCK_RING_EDGES = 1 << 18 };
enum { BACKLOG_SAMPLES = 1 << 17 };

typedef struct {
    int64_t time_ps;
    panelsim_level level;
} edge;

/* The first edge is the level that the trace starts with. */
typedef struct {
    edge *ring;           /* NULL if the track is not logged */
    uint64_t size, count; /* past `size`, the count leaves out edges that were never stored */
} track;

static inline const edge *track_edge(const track *of, uint64_t index)
{
    return &of->ring[index & (of->size - 1)];
}

static inline uint64_t track_oldest(const track *of)
{
    return of->count > of->size ? of->count - of->size : 0;
}

static inline void track_add(track *to, int64_t time_ps, panelsim_level level)
{
    to->ring[to->count++ & (to->size - 1)] = (edge){time_ps, level};
}

/* The index of the first edge that is remembered and later than this; `count` if there is none. */
uint64_t track_after(const track *of, int64_t time_ps);

enum { MAX_EYES = 8, MAX_LINKS = 2, MAX_BURSTS = 64 };

/* A time in which the video clock ran. */
typedef struct {
    int64_t from_ps, to_ps;
} burst;

/* A video clock, and the lanes in the bits after it. */
typedef struct {
    int bit; /* -1 if it is not driven */
    int64_t rise_ps, period_ps;
    link_eyes eyes;
} logged_clock;

typedef struct {
    panelsim_sample *samples; /* the first is the sample before them */
    size_t count;
    size_t followed;           /* by the clocks and their lanes */
    size_t taken[SAMPLE_BITS]; /* by each ring */
    size_t edges[SAMPLE_BITS]; /* in those followed; counted until they would fill a ring */
    uint64_t changes;          /* the bits that change in those followed, but for the clocks */
} backlog;

typedef struct {
    const panel_spec *spec;
    video_info video;
    track tracks[TRACK_COUNT];
    uint64_t logged; /* bits */
    bool begun, unsettled;
    backlog backlogs[3];
    backlog *filling, *reading, *older;
    /* Until it is waited for, it owns the pins' tracks, the clocks and the full backlogs. */
    errand reader;
    logged_clock clocks[MAX_LINKS]; /* the video clock, and the second link's */
    lane_eye eyes[MAX_EYES];        /* of the lanes that are driven */
    size_t eye_count;
    burst bursts[MAX_BURSTS];
    size_t burst_count; /* past MAX_BURSTS, the later ones are only counted */
    bool eyes_closed;   /* the edges that come now are not judged, so they stay out of the eyes */
} edge_log;

/* False if memory ran out; the log must be released all the same. */
bool edge_log_start(edge_log *log, const panel_spec *spec, uint64_t driven);
/* Takes at most BACKLOG_SAMPLES. */
void edge_log_add(edge_log *log, const panelsim_sample *samples, size_t count);
/* The syncs of a word that the timing controller has got from a serial link. */
void edge_log_add_syncs(edge_log *log, uint32_t word, int64_t time_ps);
void edge_log_close_eyes(edge_log *log, bool closed);
/* A track, with every edge so far. */
const track *edge_log_track(edge_log *log, int which);
/* Brings every track and eye up to date. */
void edge_log_settle(edge_log *log);
void edge_log_release(edge_log *log);

#endif
