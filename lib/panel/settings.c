#include "panel/settings.h"

#include "core/error.h"
#include "core/limits.h"
#include "core/names.h"
#include "core/units.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAPPINGS "vesa-24|jeida-24|jeida-18"

const setting_info settings[SETTING_COUNT] = {
    [SETTING_INPUT] = {"input", VALUE_CHOICE, "lvds|parallel|drivers|stn", "lvds",
                       .about = "Which video input is driven"},
    [SETTING_WIDTH] = {"width", VALUE_NUMBER, "auto|N", "auto", "Pixels in a row", 1,
                       LIMIT_PICTURE_SIDE, 0},
    [SETTING_HEIGHT] = {"height", VALUE_NUMBER, "auto|N", "auto", "Rows in a frame", 1,
                        LIMIT_PICTURE_SIDE, 0},
    [SETTING_MAPPING] = {"mapping", VALUE_CHOICE, MAPPINGS, "vesa-24",
                         .about = "Where the colour bits lie on the LVDS lanes"},
    [SETTING_ALTERNATE_MAPPING] = {"alternate_mapping", VALUE_CHOICE, MAPPINGS, "jeida-24",
                                   .about = "The mapping while its select pin is high"},
    [SETTING_DATA_MIRROR] = {"data_mirror", VALUE_SWITCH, "off|on", "off",
                             .about = "Reverses the seven slots of each lane"},
    [SETTING_LINKS] = {"links", VALUE_CHOICE, "1|2", "1", .about = "LVDS links"},
    [SETTING_SWAP_LINKS] = {"swap_links", VALUE_SWITCH, "off|on", "off",
                            .about = "The second link carries the left pixel of each pair"},
    [SETTING_MODE] = {"mode", VALUE_CHOICE, "de|sync", "de",
                      .about = "What places the picture: DE, or HS and VS with the back porches"},
    [SETTING_CLOCK_EDGE] = {"clock_edge", VALUE_CHOICE, "rising|falling", "rising",
                            .about = "The clock edge that samples parallel data"},
    [SETTING_HS_POLARITY] = {"hs_polarity", VALUE_CHOICE, "low|high|auto", "auto",
                             .about = "The level of the HS pulse"},
    [SETTING_VS_POLARITY] = {"vs_polarity", VALUE_CHOICE, "low|high|auto", "auto",
                             .about = "The level of the VS pulse"},
    [SETTING_DE_POLARITY] = {"de_polarity", VALUE_CHOICE, "low|high", "high",
                             .about = "The level of DE during pixels"},
    [SETTING_H_BACK_PORCH] = {"h_back_porch", VALUE_NUMBER, "auto|N", "auto",
                              "Sync mode: clocks from the start of HS to the first pixel", 0,
                              LIMIT_PICTURE_SIDE, PORCH_FROM_DE},
    [SETTING_V_BACK_PORCH] = {"v_back_porch", VALUE_NUMBER, "auto|N", "auto",
                              "Sync mode: lines from the start of VS to the first row", 0,
                              LIMIT_PICTURE_SIDE, PORCH_FROM_DE},
    [SETTING_CLOCK_PAUSE] = {"clock_pause", VALUE_NUMBER, "N", "10",
                             "The longest pause of the clock, in periods, that is not a stop", 1,
                             1000000000, 0},
    [SETTING_START_DELAY] = {"start_delay", VALUE_NUMBER, "N", "1",
                             "Clocks from the edge that sees the start pulse to the first dots", 0,
                             64, 0},
    [SETTING_LEFT_DOT] = {"left_dot", VALUE_CHOICE, "odd|even", "odd",
                          .about = "Which dot of a pair is on the left"},
    [SETTING_OE_ACTIVE] = {"oe_active", VALUE_CHOICE, "low|high", "low",
                           .about = "The level of OE at which gates can be on"},
    [SETTING_DATA_BITS] = {"data_bits", VALUE_CHOICE, "1|2|4|8", "4",
                           .about = "Pixels stored at each clock"},
    [SETTING_INVERT] = {"invert", VALUE_SWITCH, "off|on", "off",
                        .about = "A 1 is a light pixel, not a dark one"},
    [SETTING_SPI_WIRES] = {"spi_wires", VALUE_CHOICE, "3|4", "4",
                           .about = "With 3, the data input also carries what is read"},
    [SETTING_FAIL_FLAG_REGISTER] = {"fail_flag_register", VALUE_REGISTER, "none|PP:AA", "none",
                                    .about = "The page and address, in hex, of the fail flags"},
    [SETTING_AUTO_RELOAD_SWITCH] = {"auto_reload_switch", VALUE_REGISTER_BIT, "none|PP:AA:BIT",
                                    "none", .about = "The register bit that turns auto reload off"},
    [SETTING_DGMA] = {"dgma", VALUE_SWITCH, "off|on", "off",
                      .about = "Applies the digital gamma registers to the picture"},
};

setting setting_find(const char *key)
{
    setting which = 0;
    while (which < SETTING_COUNT && !same_name(settings[which].key, key)) {
        which++;
    }
    return which;
}

static bool parse_choice(const char *values, const char *text, int *value)
{
    for (int index = 0; *values; index++) {
        char choice[32];
        const size_t length = strcspn(values, "|");
        (void)snprintf(choice, sizeof choice, "%.*s", (int)length, values);
        if (same_name(choice, text)) {
            int64_t number = 0;
            *value = parse_integer(choice, &number) ? (int)number : index;
            return true;
        }
        values += length + (values[length] == '|');
    }
    return false;
}

static bool parse_bounded(const setting_info *info, const char *text, int *value)
{
    int64_t number = 0;
    if (same_name(text, "auto") && strstr(info->values, "auto")) {
        *value = info->automatic;
        return true;
    }
    if (!parse_integer(text, &number) || number < info->min || number > info->max) {
        return false;
    }
    *value = (int)number;
    return true;
}

static bool parse_register(const char *text, bool with_bit, int *value)
{
    long fields[3] = {0};
    if (same_name(text, "none")) {
        *value = NO_REGISTER;
        return true;
    }
    const int count = with_bit ? 3 : 2;
    for (int i = 0; i < count; i++) {
        char *end = NULL;
        fields[i] = strtol(text, &end, 16);
        if (end == text || fields[i] < 0 || fields[i] > (i == 2 ? 7 : 0xFF)) {
            return false;
        }
        end += *end == 'h' || *end == 'H';
        if (*end != (i + 1 < count ? ':' : '\0')) {
            return false;
        }
        text = end + 1;
    }
    *value = (int)(fields[2] << 16 | fields[0] << 8 | fields[1]);
    return true;
}

static bool parse_value(const setting_info *info, const char *text, int *value)
{
    bool on = false;
    switch (info->kind) {
    case VALUE_CHOICE:
        return parse_choice(info->values, text, value);
    case VALUE_NUMBER:
        return parse_bounded(info, text, value);
    case VALUE_SWITCH:
        if (!parse_switch(text, &on)) {
            return false;
        }
        *value = on;
        return true;
    default:
        return parse_register(text, info->kind == VALUE_REGISTER_BIT, value);
    }
}

int setting_parse(setting which, const char *text, int *value, panelsim_error *error)
{
    const setting_info *info = &settings[which];
    if (parse_value(info, text, value)) {
        return 0;
    }
    error_describe(error, PANELSIM_ERROR_USAGE, "%s cannot be '%.60s'; it takes %s", info->key,
                   text, info->values);
    if (info->kind == VALUE_NUMBER) {
        error_append(error, ", with N from %d to the limit of %d", info->min, info->max);
    }
    return PANELSIM_ERROR_USAGE;
}
