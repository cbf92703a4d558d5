/* Refuses a recipe that means nothing on its panel, or contradicts itself. */
#include "gen/plan.h"

static bool within(quantity which, quantity first, quantity last)
{
    return which >= first && which <= last;
}

/* What the trace lacks for a quantity to mean anything; NULL if nothing. */
static const char *lack_for(const plan *trace, quantity which)
{
    const bool drivers = trace->input == RECEIVER_DRIVERS;
    const bool lvds = trace->input == RECEIVER_LVDS;
    const bool needs_lvds =
        within(which, LVDS_FREQUENCY, LVDS_EYE) || within(which, LVDS_VID, LVDS_VCM);
    const bool needs_video = quantities[which].origin == FROM_VIDEO || needs_lvds ||
                             within(which, POWER_ON_TO_SIGNALS, POWER_SIGNALS_TO_OFF) ||
                             within(which, POWER_SIGNALS_WHILE_OFF, POWER_LVDS_BEFORE_STBYB) ||
                             within(which, CLOCK_RISE, GATE_FALL);
    const bool needs_backlight =
        which == POWER_BACKLIGHT_ORDER ||
        within(which, POWER_SIGNALS_TO_BACKLIGHT, POWER_BACKLIGHT_TO_SIGNALS);
    const pin_role pin = which == ODSEL_RATE                            ? ROLE_RATE_SELECT
                         : which == POWER_LVDS_BEFORE_STBYB             ? ROLE_STANDBY
                         : needs_backlight                              ? ROLE_BACKLIGHT
                         : within(which, POWER_RISE, SUPPLY_RIPPLE)     ? ROLE_SUPPLY
                         : within(which, SPI_CS_SETUP, SPI_AUTO_RELOAD) ? ROLE_SPI_SELECT
                                                                        : ROLE_COUNT;
    if (pin != ROLE_COUNT && !pins_of(trace, pin)) {
        return "a pin that this panel does not have";
    }
    if (pin == ROLE_SPI_SELECT && !trace->wish.spi_script) {
        return "an SPI script";
    }
    if (needs_video && !trace->has_video) {
        return "video";
    }
    if (needs_lvds && !lvds) {
        return "an LVDS input";
    }
    if (within(which, DATA_SETUP, DATA_HOLD) && lvds) {
        return "a parallel input";
    }
    if ((within(which, STH_SETUP, OE_WIDTH) || within(which, GATE_RISE, GATE_FALL)) && !drivers) {
        return "source and gate drivers";
    }
    const bool needs_syncs =
        within(which, H_SYNC, H_BACK_PORCH) || within(which, V_SYNC, V_BACK_PORCH);
    return needs_syncs && (drivers || trace->input == RECEIVER_STN) ? "sync pulses" : NULL;
}

/* Each row's quantities all fix the same edge or length. QUANTITY_COUNT ends a short row. */
static int check_rivals(const recipe *wish, panelsim_error *error)
{
    static const quantity rivals[][3] = {{CLOCK_FREQUENCY, CLOCK_PERIOD, LVDS_FREQUENCY},
                                         {LVDS_SETUP, LVDS_HOLD, LVDS_POSITION},
                                         {LVDS_CLOCK_HIGH, LVDS_CLOCK_LOW, QUANTITY_COUNT},
                                         {H_TOTAL, H_BLANK, QUANTITY_COUNT},
                                         {V_TOTAL, V_BLANK, QUANTITY_COUNT},
                                         {DATA_SETUP, DATA_HOLD, QUANTITY_COUNT},
                                         {STH_SETUP, STH_HOLD, QUANTITY_COUNT},
                                         {LOAD_SETUP, LOAD_HOLD, QUANTITY_COUNT},
                                         {POL_SETUP, POL_HOLD, QUANTITY_COUNT},
                                         {STV_SETUP, STV_HOLD, QUANTITY_COUNT},
                                         {SPI_SETUP, SPI_HOLD, QUANTITY_COUNT},
                                         {SPI_DUTY, SPI_CLOCK_LOW, QUANTITY_COUNT},
                                         {SPI_DUTY, SPI_CLOCK_HIGH, QUANTITY_COUNT},
                                         {SUPPLY_RIPPLE, SUPPLY_ABSOLUTE, QUANTITY_COUNT}};
    for (size_t row = 0; row < COUNT_OF(rivals); row++) {
        const char *first = NULL;
        for (size_t i = 0; i < COUNT_OF(*rivals) && rivals[row][i] != QUANTITY_COUNT; i++) {
            const quantity which = rivals[row][i];
            if (given(wish->wanted[which]) && first) {
                return error_set(error, PANELSIM_ERROR_USAGE,
                                 "%s and %s fix the same thing; give one of them", first,
                                 quantities[which].name);
            }
            first = given(wish->wanted[which]) ? quantities[which].name : first;
        }
    }
    return 0;
}

int plan_check_recipe(const plan *trace, panelsim_error *error)
{
    const recipe *wish = &trace->wish;
    for (quantity which = 0; which < QUANTITY_COUNT; which++) {
        const char *lack = given(wish->wanted[which]) ? lack_for(trace, which) : NULL;
        if (lack) {
            return error_set(error, PANELSIM_ERROR_USAGE, "%s needs %s", quantities[which].name,
                             lack);
        }
    }
    const char *problem =
        wish->spi_script && !trace->spec->has_receiver[RECEIVER_SPI] ? "has no SPI"
        : choice_of(trace, KNOB_POWER, POWER_STEADY) && !pins_of(trace, ROLE_SUPPLY)
            ? "has no supply pin for a power sequence"
        : given(wish->knobs[KNOB_LEGS]) && trace->input != RECEIVER_LVDS
            ? "has no LVDS input in use, and so no legs"
        : given(wish->knobs[KNOB_INVERSION]) && !pins_of(trace, ROLE_SOURCE_INVERT)
            ? "has no pin for data inversion"
            : NULL;
    if (problem) {
        return error_set(error, PANELSIM_ERROR_USAGE, "%s %s", trace->spec->info.name, problem);
    }
    if (given(wish->knobs[KNOB_FRAMES]) && given(wish->knobs[KNOB_LINES])) {
        return error_set(error, PANELSIM_ERROR_USAGE, "give the length as frames or as lines");
    }
    return check_rivals(wish, error);
}
