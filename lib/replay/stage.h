/* Between a trace and its panel, batches pass through a chain of stages. A stage is in the chain
 * only if an option needs it, so a plain replay copies nothing. */
#ifndef REPLAY_STAGE_H
#define REPLAY_STAGE_H

#include "diagnose/wiring.h"

#include <stdlib.h>

enum { STAGE_BATCH = 2048 };

/* The first member of each kind of stage. */
typedef struct stage stage;
struct stage {
    int (*push)(stage *self, const panelsim_batch *batch, panelsim_error *error);
    /* Passes on what it still holds, up to the end of the trace. May be NULL. */
    int (*flush)(stage *self, int64_t end_ps, panelsim_error *error);
    /* Frees what it holds, but not itself. May be NULL. */
    void (*release)(stage *self);
    stage *next;
};

/* What a stage returns once the rest of the trace is not wanted. It is not an error. */
enum { STAGE_STOP = -1 };

/* Each puts its stage in front of `*chain`, if the wiring needs it. The stage is one allocation. */
int add_inverter(stage **chain, const wiring *plan, panelsim_error *error);
int add_delay_line(stage **chain, const wiring *plan, panelsim_error *error);
int add_clock_maker(stage **chain, const wiring *plan, double period_ps, panelsim_error *error);

/* Frees the stages in front of `last`. */
static inline void stages_release(stage *chain, const stage *last)
{
    while (chain != last) {
        stage *next = chain->next;
        if (chain->release) {
            chain->release(chain);
        }
        free(chain);
        chain = next;
    }
}

#endif
