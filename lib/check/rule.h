/* A rule as the panel file states it. Numbers are in base units. */
#ifndef CHECK_RULE_H
#define CHECK_RULE_H

#include "check/definition.h"
#include "check/quantity.h"

/* What a limit can depend on. */
typedef enum {
    VARIABLE_NONE,
    VARIABLE_SUPPLY,    /* volts; the typical supply until one is measured */
    VARIABLE_VID,       /* volts between the legs of the pair in hand */
    VARIABLE_LINE_RATE, /* Hz */
    VARIABLE_CLOCK,     /* Hz, the mean */
    VARIABLE_COUNT
} limit_variable;

/* constant + factor * variable. With a NaN constant, or a NaN variable, the side is open. */
typedef struct {
    double constant, factor;
    limit_variable by;
} limit_side;

/* 0 V, or the supply itself. */
static inline bool limit_is_rail(const limit_side *side)
{
    return side->constant == 0 &&
           (side->by == VARIABLE_NONE || (side->by == VARIABLE_SUPPLY && side->factor == 1));
}

typedef struct {
    limit_side min, max;
    double typ;
    double clock_from, clock_below; /* the band applies to these clocks only; NaN is open */
} limit_band;

typedef enum { BASIS_STATED, BASIS_INFERRED, BASIS_ASSUMED } rule_basis;

enum { MAX_BANDS = 4, MAX_TIED = 12 };

typedef struct {
    quantity measures;
    const quantity_info *what;
    size_t slot; /* of its measure */
    const char *symbol, *source, *about, *limits_text;
    rule_basis basis;
    const unit *shown_in; /* the limits are of its dimension, which need not be the quantity's */
    bool per_pixel;       /* they are for the pixel rate, not for a clock of several pixels */
    limit_band bands[MAX_BANDS]; /* a value passes in any band that applies */
    size_t band_count;
    bool within_cycle;
    bool implied;                          /* the panel file does not list it */
    bool min_unreachable, max_unreachable; /* no trace can break this side */
    quantity tied[MAX_TIED];               /* rules that may have to break along with it */
    size_t tied_count;
    bool required;
    definition *defined; /* NULL for a built-in id */
} rule_spec;

extern const char *const basis_names[];
extern const char *const variable_names[VARIABLE_COUNT];

/* The limit of a rule that counts faults. */
limit_band none_allowed(void);
/* NaN if the side is open. */
double limit_value(const limit_side *side, const double variables[VARIABLE_COUNT]);
bool band_applies(const limit_band *band, const double variables[VARIABLE_COUNT]);

#endif
