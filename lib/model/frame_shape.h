/* Whether the rows and frames that a video input finds make a picture: frame.size and
 * frame.regular. A fault that one of the panel's own rules has caught is left to that rule. */
#ifndef MODEL_FRAME_SHAPE_H
#define MODEL_FRAME_SHAPE_H

#include "check/measure.h"
#include "model/receiver.h"

typedef struct {
    int64_t width, height; /* 0 where the input does not show it */
} picture_size;

typedef struct {
    int64_t row_length;      /* of this frame's rows, or 0 */
    bool irregular;          /* this frame has been found so */
    int64_t row_uncertainty; /* pixels by which a capture may have misread a row's length */
    picture_size first, last;
    int frames, changes;  /* each counts only as far as it matters */
    bool lost_rows;       /* only the height changed, and no second frame has borne that out yet */
    bool saw_frame_pulse; /* FLM, or a VS that cannot be the sender's reset */
    bool first_had_vs;
    int64_t change_ps;
    bool has_stopped; /* the video, at `stopped_ps`, long before the trace's end */
    int64_t stopped_ps;
    char size_cause[96], regular_cause[96]; /* of each rule's first violation */
} frame_shape;

enum { HEIGHT_UNKNOWN = -1 };
/* No real mode has fewer pixels in a row, or fewer rows, unless the panel says so. */
enum { LEAST_PICTURE_SIDE = 8 };

/* A row of this many pixels has ended, and the trace holds both of its ends. */
void shape_row_ends(model *panel, int64_t pixels, int64_t time_ps);
/* The trace ends this far into a row, which may be too far already. */
void shape_row_is_cut(model *panel, int64_t pixels, int64_t time_ps);
/* A frame has ended. `rows` is HEIGHT_UNKNOWN if the trace cuts it. */
void shape_frame_ends(model *panel, int64_t rows, int64_t time_ps);
/* The frame under way is irregular, for a cause that the rule `own` may have caught. */
void shape_is_irregular(model *panel, quantity own, const char *cause, int64_t time_ps, int pin);
/* The same for a frame that does not fill the panel. */
void shape_is_wrong_size(model *panel, quantity own, const char *cause, int64_t time_ps);
/* No further frame will come. */
void shape_finish(model *panel);

#endif
