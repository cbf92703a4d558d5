/* The bits of an LVDS link in the excerpts, before anything says where a word starts or which lane
 * is which, and the words that they make under a given layout. */
#ifndef DIAGNOSE_LVDS_STREAM_H
#define DIAGNOSE_LVDS_STREAM_H

#include "diagnose/recoding.h"
#include "diagnose/sync_shape.h"

enum { SYNC_LANE = 2 };

typedef struct {
    int side;            /* which pixel of a clock the link carries */
    clocked_stream bits; /* a byte to each bit time from the clock's rise; bit n is lane n */
    double period_ps, clock_high_share;
    /* If the lanes change right at the panel's strobes, these were moved by so many bit times. */
    double skew;
} lvds_stream;

/* How a transmitter may have departed from the standard. */
typedef struct {
    int late[LVDS_LANES]; /* bit times by which a lane's words start late; from -7 to 7 */
    bool mirrored;        /* against the panel's setting */
    int sync_lane;        /* has changed places with SYNC_LANE */
    unsigned inverted;    /* lanes, as they arrive */
} lvds_layout;

/* False if the link's clock does not run in the excerpts. */
bool deserialise(inquiry *inq, int side, lvds_stream *stream);

/* The lane on which a layout's `lane` arrives. */
int arriving_lane(const lvds_layout *layout, int lane);
/* The bit time, from the clock's rise, of a slot of an arriving lane. It may be negative. */
int slot_time(const inquiry *inq, const lvds_layout *layout, int lane, int slot);
/* A few whole rows, in the inquiry's scratch; busy ones if there are any. */
picture cut_rows(inquiry *inq, const lvds_stream *stream, const lvds_layout *layout,
                 const sync_shape *shape);
/* How many lanes carry black while DE is off, as most transmitters make them. */
int count_blank_lanes(const inquiry *inq, const lvds_stream *stream, const lvds_layout *layout,
                      const sync_shape *shape);
/* Whether the colours change only while DE is at this level. */
bool colours_change_during(const inquiry *inq, const lvds_stream *stream, bool de_level);

#endif
