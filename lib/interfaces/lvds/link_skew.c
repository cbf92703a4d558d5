#include "interfaces/lvds/link_skew.h"

#include <math.h>

void link_skew_start(link_skew *skew, model *panel)
{
    const int *values = panel->spec->values;
    skew->panel = panel;
    skew->de_slot = (uint64_t)(values[SETTING_DATA_MIRROR] ? 0x01 : 0x40) << 8 * LVDS_SYNC_LANE;
    skew->de_idle = values[SETTING_DE_POLARITY] == ACTIVE_LOW ? skew->de_slot : 0;
    skew->in_blanking[0] = skew->in_blanking[1] = false;
    skew->taken = skew->given = skew->reach = skew->shift = 0;
    skew->first_rise = skew->second_rise = NAN;
}

/* A rise with no partner in sight counts if even the nearest possible one is too far. */
static void judge_lone_rise(link_skew *skew)
{
    const double phase = 0.5; /* of the second link's clock */
    if (skew->second_has_de && skew->lone_distance > 0) {
        observe_cut(model_measure(skew->panel, LINK_SKEW), skew->lone_distance,
                    phase + skew->uncertainty, skew->lone_ps,
                    spec_bit(skew->panel->spec, ROLE_LVDS_LANE2_B));
        skew->lone_distance = 0;
    }
}

/* The second link's next rise is at `place`, or with `!rose`, no earlier. The nearest rise counts,
 * so what lies before the run or after `place` must be known to be further. */
static void judge(link_skew *skew, double place, bool rose)
{
    const double before = fabs(skew->first_rise - skew->second_rise);
    const double after = fabs(place - skew->first_rise);
    const bool is_after = rose && after <= (isnan(before) ? skew->first_rise : before);
    if (is_after || before <= after) {
        (void)observe(model_measure(skew->panel, LINK_SKEW), is_after ? after : before,
                      skew->uncertainty, skew->first_rise_ps,
                      spec_bit(skew->panel->spec, ROLE_LVDS_LANE2_B));
    } else if (after > skew->lone_distance && skew->clear_before > skew->lone_distance) {
        skew->lone_distance = fmin(after, skew->clear_before);
        skew->lone_ps = skew->first_rise_ps;
    }
    skew->second_has_de |= rose;
    judge_lone_rise(skew);
    skew->first_rise = NAN;
}

void link_skew_end(link_skew *skew)
{
    judge(skew, (double)skew->taken, false);
}

void link_skew_follow_rises(link_skew *skew, const wire_word *first, const wire_word *second,
                            int64_t period)
{
    if (skew->taken == 0) {
        const double most = measure_ceiling(model_measure(skew->panel, LINK_SKEW));
        skew->reach = isfinite(most) ? llround(fmax(0, fmin(most, MOST_ALIGNED_CLOCKS))) : 0;
    }
    const word_pair *pair = link_skew_at(skew, skew->taken);
    const double place = (double)skew->taken;
    if (pair->de_rises[0]) {
        judge(skew, place, false);
        skew->first_rise = place;
        skew->first_rise_ps = first->time_ps;
        /* A DE that is unknown, or active since the run began, may hide a rise. */
        const bool may_hide = second->slots.unknown & skew->de_slot ||
                              (isnan(skew->second_rise) && !skew->in_blanking[1]);
        skew->clear_before = may_hide ? 0 : place - fmax(skew->second_rise, 0);
    }
    /* A run's last word comes when its clock is already forgotten. */
    skew->period = period > 0 ? (double)period : skew->period;
    if (pair->de_rises[1] && skew->period > 0) {
        const double rise = place + (double)(second->time_ps - first->time_ps) / skew->period;
        skew->uncertainty = skew->panel->resolution / skew->period;
        judge(skew, rise, true);
        skew->second_rise = rise;
    }
}

static bool second_rises_at(link_skew *skew, int64_t place)
{
    return place >= 0 && place < skew->taken && link_skew_at(skew, place)->de_rises[1];
}

int64_t link_skew_find_shift(link_skew *skew)
{
    for (int64_t distance = 0; distance <= skew->reach; distance++) {
        if (second_rises_at(skew, skew->given + distance)) {
            return distance;
        }
        if (second_rises_at(skew, skew->given - distance)) {
            return -distance;
        }
    }
    return 0;
}
