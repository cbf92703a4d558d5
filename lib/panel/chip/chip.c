/* A controller's section of the panel file: its buses, its traits and its table of commands. */
#include "panel/chip/chip.h"

#include "core/names.h"

#include <stdio.h>
#include <string.h>

enum { MOST_PARAMETERS = 4096, MOST_MEANINGS = 64, MOST_DUMMY_CLOCKS = 32 };

static int load_bytes(const tree_node *list, int most, byte_list *into, panelsim_error *error)
{
    int status = tree_expect(list, TREE_LIST, error);
    if (list && list->count > sizeof into->bytes) {
        return tree_error(list, error, "more than the limit of %zu numbers in %s",
                          sizeof into->bytes, list->key);
    }
    for (const tree_node *item = list ? list->first : NULL; item && !status; item = item->next) {
        int value = 0;
        status = tree_integer(item, 0, most, &value, error);
        into->bytes[into->count++] = (uint8_t)value;
    }
    return status;
}

static int load_names(const tree_node *list, const char *const *names, unsigned *set,
                      panelsim_error *error)
{
    int status = tree_expect(list, TREE_LIST, error);
    for (const tree_node *item = list ? list->first : NULL; item && !status; item = item->next) {
        int index = 0;
        status = tree_choice(item, names, &index, error);
        *set |= 1U << index;
    }
    return status;
}

/* "0x2A" or "0x40-0x7F" */
static int load_codes(const tree_node *node, chip_command *command, panelsim_error *error)
{
    char text[32];
    (void)snprintf(text, sizeof text, "%s", node->key);
    char *dash = strchr(text, '-');
    if (dash) {
        *dash = '\0';
    }
    const char *ends[] = {text, dash ? dash + 1 : text};
    int64_t codes[2] = {0};
    bool right = strlen(node->key) < sizeof text;
    for (int i = 0; i < 2 && right; i++) {
        /* The datasheets' codes are hexadecimal, so a bare 36 would be misread. */
        right = glob_matches("0x*", ends[i]) && parse_integer(ends[i], &codes[i]) &&
                codes[i] >= 0 && codes[i] < COMMAND_CODES;
    }
    if (!right || codes[0] > codes[1]) {
        return tree_error(node, error,
                          "'%.40s' is not a command: write a byte as 0x2A, or a run as 0x40-0x7F",
                          node->key);
    }
    command->first = (int)codes[0];
    command->last = (int)codes[1];
    return 0;
}

static int load_count(const tree_node *node, int *count, panelsim_error *error)
{
    if (node && same_name(node->text, "any")) {
        *count = ANY_COUNT;
        return 0;
    }
    return tree_integer(node, 0, MOST_PARAMETERS, count, error);
}

static int load_meaning(const chip_family *family, const tree_node *node, chip_command *command,
                        panelsim_error *error)
{
    const char *names[MOST_MEANINGS] = {0};
    for (size_t i = 0; family->meanings[i].name; i++) {
        names[i] = family->meanings[i].name;
    }
    int status = tree_choice(tree_get(node, "does"), names, &command->does, error);
    const command_meaning *meaning = &family->meanings[command->does];
    command->about = meaning->about;
    command->parameters = meaning->parameters;
    status =
        status ? status : load_count(tree_get(node, "parameters"), &command->parameters, error);
    if (!status && meaning->parameters > 0 && command->parameters < meaning->parameters) {
        return tree_error(node, error, "%s takes at least %d parameters", meaning->name,
                          meaning->parameters);
    }
    return status;
}

/* {NAME: [PARAMETER, BIT]}, with parameters counted from 1 as in the datasheets. */
static int load_bits(const chip_family *family, const tree_node *map, chip_command *command,
                     panelsim_error *error)
{
    int status = tree_check_keys(map, family->bits, error);
    for (size_t i = 0; family->bits[i] && !status; i++) {
        const tree_node *node = tree_get(map, family->bits[i]);
        byte_list place = {0};
        status = load_bytes(node, UINT8_MAX, &place, error);
        if (status || !node) {
            continue;
        }
        if (place.count != 2 || place.bytes[0] < 1 || place.bytes[0] > command->reset.count ||
            place.bytes[1] > 7) {
            return tree_error(node, error,
                              "%s takes [PARAMETER, BIT]: a parameter from 1 up that has a `reset` "
                              "value, and a bit from 0 to 7",
                              node->key);
        }
        command->bits[i] = 8 * (place.bytes[0] - 1) + place.bytes[1];
    }
    return status;
}

static int load_command(panel_spec *spec, const tree_node *node, chip_command *command,
                        panelsim_error *error)
{
    static const char *const keys[] = {"name",  "about",        "does", "parameters", "reset",
                                       "reply", "dummy_clocks", "bits", NULL};
    const chip_family *family = interface_of(spec->controller)->chip;
    *command = (chip_command){.name = "", .about = ""};
    memset(command->bits, -1, sizeof command->bits);
    int status = load_codes(node, command, error);
    if (status || node->kind == TREE_TEXT) {
        return status ? status : load_count(node, &command->parameters, error);
    }
    arena *pool = &spec->pool;
    status = tree_check_keys(node, keys, error);
    status = status ? status : load_meaning(family, node, command, error);
    status = status ? status : tree_label(tree_get(node, "name"), pool, &command->name, error);
    status = status ? status : tree_label(tree_get(node, "about"), pool, &command->about, error);
    status = status ? status : load_bytes(tree_get(node, "reset"), 0xFF, &command->reset, error);
    status = status ? status : load_bytes(tree_get(node, "reply"), 0xFF, &command->reply, error);
    status = status ? status
                    : tree_integer(tree_get(node, "dummy_clocks"), 0, MOST_DUMMY_CLOCKS,
                                   &command->dummy_clocks, error);
    return status ? status : load_bits(family, tree_get(node, "bits"), command, error);
}

/* Where runs overlap, the later one wins. */
static int load_commands(panel_spec *spec, chip_spec *chip, const tree_node *section,
                         panelsim_error *error)
{
    const tree_node *sets[COMMAND_SETS] = {tree_get(section, "commands"),
                                           tree_get(section, "extended_commands")};
    if (!sets[0]) {
        return tree_error(section, error, "the section `%s` needs `commands`", section->key);
    }
    chip_command *commands = arena_alloc(
        &spec->pool, sets[0]->count + (sets[1] ? sets[1]->count : 0) + 1, sizeof *commands);
    int status = commands ? 0 : error_no_memory(error);
    chip->commands = commands;
    for (int set = 0; set < COMMAND_SETS && sets[set] && !status; set++) {
        status = tree_expect(sets[set], TREE_MAP, error);
        for (const tree_node *node = sets[set]->first; node && !status; node = node->next) {
            chip_command *command = &commands[chip->command_count++];
            status = load_command(spec, node, command, error);
            for (int code = command->first; code <= command->last && !status; code++) {
                chip->by_code[set][code] = command;
            }
        }
    }
    return status;
}

int chip_load(panel_spec *spec, const tree_node *section, panelsim_error *error)
{
    static const char *const keys[] = {
        "buses", "traits", "pixel_bits", "i2c_addresses", "commands", "extended_commands", NULL};
    chip_spec *chip = arena_alloc(&spec->pool, 1, sizeof *chip);
    if (!chip) {
        return error_no_memory(error);
    }
    const chip_family *family = interface_of(spec->controller)->chip;
    spec->sections[spec->controller] = chip;
    int status = tree_check_keys(section, keys, error);
    status = status ? status
                    : load_names(tree_get(section, "buses"), bus_names + 1, &chip->buses, error);
    chip->buses <<= 1;
    if (!status && !chip->buses) {
        return tree_error(section, error, "the section `%s` needs `buses`, as in [spi4, i8080]",
                          section->key);
    }
    status = status ? status
                    : load_names(tree_get(section, "traits"), family->traits, &chip->traits, error);
    status =
        status ? status : load_bytes(tree_get(section, "pixel_bits"), 24, &chip->pixel_bits, error);
    status =
        status ? status
               : load_bytes(tree_get(section, "i2c_addresses"), 0x7F, &chip->i2c_addresses, error);
    return status ? status : load_commands(spec, chip, section, error);
}

pixel_walk walk_mounted(int stride, area part, int mirror, int degrees)
{
    const bool from_right = (degrees >= 180) != ((mirror & MIRROR_X) != 0);
    const bool from_bottom = (degrees == 90 || degrees == 180) != ((mirror & MIRROR_Y) != 0);
    const ptrdiff_t across = from_right ? -1 : 1;
    const ptrdiff_t down = from_bottom ? -stride : stride;
    const ptrdiff_t corner = part.x + (from_right ? part.width - 1 : 0) +
                             (ptrdiff_t)stride * (part.y + (from_bottom ? part.height - 1 : 0));
    return degrees % 180 ? (pixel_walk){part.height, part.width, corner, down, across}
                         : (pixel_walk){part.width, part.height, corner, across, down};
}

int chip_mounting_mirrors(const panel_spec *spec)
{
    const bool upside_down = spec->values[SETTING_ROTATE] == 180;
    return spec->values[SETTING_MIRROR] ^ (upside_down ? MIRROR_X | MIRROR_Y : 0);
}

void chip_find_size(panel_spec *spec)
{
    const area shown = spec_area(spec, SETTING_GLASS);
    const bool sideways = spec->values[SETTING_ROTATE] % 180 != 0;
    spec->info.width = sideways ? shown.height : shown.width;
    spec->info.height = sideways ? shown.width : shown.height;
}

int chip_check_glass(const panel_spec *spec, panelsim_error *error)
{
    const area memory = spec_area(spec, SETTING_MEMORY);
    const area shown = spec_area(spec, SETTING_GLASS);
    if (shown.x + shown.width > memory.width || shown.y + shown.height > memory.height) {
        return error_set(
            error, PANELSIM_ERROR_USAGE,
            "the glass %dx%d+%d+%d does not lie within the memory of %s, which is "
            "%dx%d\ngive it as the chip counts after a reset, and turn it with `rotate`",
            shown.width, shown.height, shown.x, shown.y, spec->info.name, memory.width,
            memory.height);
    }
    return 0;
}
