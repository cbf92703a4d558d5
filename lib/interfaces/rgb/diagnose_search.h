/* How parallel RGB is found in an unknown trace: first its syncs and colours, then the raster that
 * they draw, then its pixel clock, and last where the picture lies. */
#ifndef INTERFACES_RGB_DIAGNOSE_SEARCH_H
#define INTERFACES_RGB_DIAGNOSE_SEARCH_H

#include "panel/standard_modes.h"
#include "search/shapes.h"

enum { COLOUR_BITS = 8, MOST_PHASES = 2048 };
enum { UNFIT = -1000 }; /* the merit of no choice */

#define HS_WORDS "hs *hsyn *horiz *hsout hsn hsb vgahs lcdhs"
#define VS_WORDS "vs *vsyn *vertic *vsout vsn vsb vgavs lcdvs"
#define DE_WORDS "de den dena vde *dataen enb *lcdde"
#define BLANK_WORDS "*blank blk *blnk"
#define ACTIVE_WORDS                                                                               \
    "*active *visible *display *disp *videoon *vidon *draw *area *valid *enable en on"

typedef struct {
    const probe *bits[CHANNELS][COLOUR_BITS]; /* the lowest first */
    size_t depth[CHANNELS];
    int merit;  /* of its names */
    bool named; /* as colours or as pixels */
    bool is_pmod;
    const char *doubt; /* static, or NULL */
} colour_pins;

/* Either HS or DE is there. */
typedef struct {
    colour_pins colours;
    const probe *hs, *vs, *de;
    pulse line, frame; /* without HS, `line` is DE */
    bool opens_in_vs;  /* its only pulse is one that the trace begins with */
    int64_t stuck_ps;  /* VS is on from a reset up to here, where its first pulse is due; or 0 */
    bool de_level;
    bool de_is_pin;   /* else it is a signal inside the design, and only a hint */
    bool de_is_gated; /* it is high for a part of each pixel, as if it were ANDed with the clock */
    bool syncs_named;
    int merit;
} video_pins;

/* From `first` up to `end`; empty if `end` is not the greater. */
typedef struct {
    double first, end;
} extent;

typedef struct {
    extent times_ps, lines;
} lit_part;

/* Times count from the start of HS, and lines from the first HS at or after the start of VS. */
typedef struct {
    double line_ps;
    double blur_ps; /* the resolution of a capture, or the jitter of the lines if that is more */
    int lines;      /* in a frame; 0 if the trace does not show that */
    double vs_phase_ps;
    int line_zero;  /* which start of HS is the first line 0; 0 if the trace begins within VS */
    int last_line;  /* the number of the last that was seen */
    int64_t end_ps; /* of what was seen, from the trace's start */
    lit_part lit;
    lit_part early; /* before the first VS; its lines count the starts of HS */
    bool changes_in_sync;
    bool uneven;                 /* in a simulation, some lines are longer than others */
    double phases[MOST_PHASES];  /* the different times at which a colour or DE changes */
    double weights[MOST_PHASES]; /* how often it does so at each */
    size_t phase_count;
} raster;

typedef struct {
    int total;                   /* pixels in a line; 0 if none was found */
    const probe *clock, *enable; /* with no clock, the panel recovers one */
    bool falling;
    double first_sample; /* in pixels after the start of HS */
    const standard_mode *mode;
    const char *doubt;
} pixel_clock;

/* In pixels or lines; a size of 0 says that there is none. */
typedef struct {
    int first, size;
} placement;

typedef struct {
    placement h, v;
    int usual_row;    /* `v.first` by the mode alone */
    int opening_line; /* the setting, or 0 */
    int64_t from_ps;  /* where the run must start, or 0 */
    bool only_lit;    /* nothing else tells the size */
} picture_place;

/* A raster with HS and VS, and its pixels. */
typedef struct {
    survey *look;
    const video_pins *pins;
    const raster *seen;
    const pixel_clock *clock;
    int lines; /* in a frame, if need be a guess */
} scan;

int port_merit(const probe *bit);
size_t count_changes(const colour_pins *colours);
bool is_ever_lit(const colour_pins *colours);
/* Leaves the best choice, and the best of those with other colours. */
void choose_pins(survey *look, video_pins best[2]);

/* These list the choices, and return how many there are. */
size_t list_named_colours(survey *look, colour_pins *list, size_t most);
/* Colours that only their place beside these syncs tells. False if there are none. */
bool find_unnamed_colours(const survey *look, const video_pins *syncs, colour_pins *found);

/* Whether the probe has the waveform of a bit of a colour. */
bool is_colour(const video_pins *pins, const probe *bit);

void measure_raster(survey *look, const video_pins *pins, raster *seen);
pixel_clock find_pixel_clock(survey *look, const video_pins *pins, const raster *seen);

picture_place place_picture(survey *look, const video_pins *pins, const raster *seen,
                            const pixel_clock *clock);
/* The time of a start of HS. The first has the number 1. */
int64_t start_of_line(const video_pins *pins, size_t number);
/* The first pixel that shows what happens so long after the start of HS. */
int pixel_at(const scan *grid, double phase_ps);
/* In pixels, after the signals that make the colours; -1 if none shows it. This reads the trace. */
int colour_delay(const scan *grid);
/* Where the signals inside the design put the picture; `usual` if they do not tell. */
placement columns_by_design(const scan *grid, placement usual, placement lit);
placement rows_by_design(const scan *grid, placement usual, placement lit);

void recognise_rgb(survey *look);

#endif
