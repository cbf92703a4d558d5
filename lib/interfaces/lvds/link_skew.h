/* Measures how far the second link's DE lies from the first's, and takes that skew out if the rule
 * allows it. To look ahead, it holds words back for as many clocks as the rule's maximum. */
#ifndef INTERFACES_LVDS_LINK_SKEW_H
#define INTERFACES_LVDS_LINK_SKEW_H

#include "interfaces/lvds/deserialiser.h"

enum { MOST_ALIGNED_CLOCKS = 255, HELD_PAIRS = 2 * (MOST_ALIGNED_CLOCKS + 1) };

/* The words of both links in one clock. */
typedef struct {
    wire_bits slots[2];
    int64_t time_ps;
    bool de_rises[2];
} word_pair;

/* Places count clocks from the start of the run. */
typedef struct {
    model *panel;
    uint64_t de_slot, de_idle; /* DE's slot, and its level in blanking */
    bool in_blanking[2];
    int64_t taken, given;
    int64_t reach, shift; /* the most that is taken out, and what is now */

    double second_rise; /* the last of the second link's DE, with its clock's phase; or NaN */
    double first_rise;  /* one of the first's that waits for its nearest; or NaN */
    int64_t first_rise_ps;
    double clear_before; /* how far before it the second link is known to have no rise */
    double period, uncertainty;

    /* A second link may leave DE empty. Until it shows otherwise, the worst lone rise waits. */
    bool second_has_de;
    double lone_distance;
    int64_t lone_ps;
    word_pair held[HELD_PAIRS];
} link_skew;

/* Also starts afresh. */
void link_skew_start(link_skew *skew, model *panel);
/* Judges the rises of DE in the pair that is being taken. */
void link_skew_follow_rises(link_skew *skew, const wire_word *first, const wire_word *second,
                            int64_t period);
/* How far the second link's nearest rise lies from the pair that is given next. */
int64_t link_skew_find_shift(link_skew *skew);
/* Judges the last rise of a run. */
void link_skew_end(link_skew *skew);

static inline word_pair *link_skew_at(link_skew *skew, int64_t place)
{
    return &skew->held[(uint64_t)place % HELD_PAIRS];
}

static inline bool link_de_rises(link_skew *skew, int link, wire_bits slots)
{
    const bool was_blank = skew->in_blanking[link];
    if (!(slots.unknown & skew->de_slot)) {
        skew->in_blanking[link] = (slots.high & skew->de_slot) == skew->de_idle;
    }
    return was_blank && !skew->in_blanking[link];
}

static inline void link_skew_take(link_skew *skew, const wire_word *first, const wire_word *second,
                                  int64_t period)
{
    const bool first_rises = link_de_rises(skew, 0, first->slots);
    const bool second_rises = link_de_rises(skew, 1, second->slots);
    *link_skew_at(skew, skew->taken) =
        (word_pair){{first->slots, second->slots}, first->time_ps, {first_rises, second_rises}};
    if (first_rises || second_rises || skew->taken == 0) {
        link_skew_follow_rises(skew, first, second, period);
    }
    skew->taken++;
}

/* The next clock's words, if they are ready; else NULL. The second link's word that belongs with
 * them is in `*partner`. With `all`, no more words will come. */
static inline const word_pair *link_skew_next(link_skew *skew, bool all, const word_pair **partner)
{
    if (skew->given + (all ? 0 : skew->reach) >= skew->taken) {
        return NULL;
    }
    const word_pair *pair = *partner = link_skew_at(skew, skew->given);
    skew->shift = pair->de_rises[0] ? link_skew_find_shift(skew) : skew->shift;
    const int64_t place = skew->given++ + skew->shift;
    if (place >= skew->taken) {
        /* The run ended first. Blanking needs no partner, but a pixel does. */
        return (pair->slots[0].high & skew->de_slot) == skew->de_idle ? pair : NULL;
    }
    *partner = link_skew_at(skew, place);
    return pair;
}

#endif
