/* Which chip a driver was written for. */
#include "diagnose/controller/case.h"

/* The set-up and the first frames tell all. */
enum { MOST_COMMANDS = 600, MOST_BYTES = 700000, OVERRUN_WEIGHT = 8 };

bool chip_overruns(const chip_facts *facts)
{
    return 16 * facts->dropped > facts->shown.pixels || 256 * facts->spilled > facts->shown.pixels;
}

int chip_misfit(const chip_facts *facts)
{
    return facts->unlisted + facts->miscounted + (chip_overruns(facts) ? OVERRUN_WEIGHT : 0);
}

static int resend(panelsim *other, const panelsim_command *command, bool parameters_are_data,
                  panelsim_error *error)
{
    static const uint8_t zeros[1024];
    const uint8_t code = (uint8_t)command->code;
    const bool has_code = command->code != PANELSIM_NO_COMMAND;
    int status = panelsim_send_command(other, 0, &code, has_code, error);
    if (status || command->read) {
        return status;
    }
    status = (parameters_are_data || !has_code ? panelsim_send_data : panelsim_send_command)(
        other, 0, command->parameters, command->size, error);
    uint64_t left = command->length - command->size;
    for (left = left < MOST_BYTES ? left : MOST_BYTES; left > 0 && !status;) {
        const size_t count = left < sizeof zeros ? left : sizeof zeros;
        status = panelsim_send_data(other, 0, zeros, count, error);
        left -= count;
    }
    return status;
}

static int try_chip(const panelsim *panel, panelsim *other, panelsim_error *error)
{
    const bool parameters_are_data = diagnoses_of(spec_of(panel)->controller)->parameters_are_data;
    const panelsim_command *command = NULL;
    uint64_t bytes = 0;
    int status = 0;
    for (size_t i = 0; !status && i < MOST_COMMANDS && bytes < MOST_BYTES &&
                       (command = panelsim_get_command(panel, i));
         i++) {
        status = resend(other, command, parameters_are_data, error);
        bytes += command->length;
    }
    return status;
}

/* Less than a whole small glass may be an update, and tells nothing. */
static bool is_oversized(const panelsim *panel)
{
    enum { SMALL_GLASS = 128 * 128 };
    const area memory = spec_area(spec_of(panel), SETTING_MEMORY);
    const uint64_t size = chip_facts_of(panel)->writes.largest;
    return size >= SMALL_GLASS && 3 * size < (uint64_t)memory.width * (uint64_t)memory.height;
}

int find_likest_chip(const panelsim *panel, part_id family, bus_kind bus, bool by_size,
                     chip_likeness *best, panelsim_error *error)
{
    int status = 0;
    for (const char *const *each = diagnoses_of(family)->chips;
         each && *each && !status && !(best->name && best->misfit == 0); each++) {
        panelsim *other = panelsim_open(*each, error);
        if (!other) {
            return error->code;
        }
        if (bus == BUS_AUTO || chip_has_bus(chip_of(spec_of(other)), bus)) {
            status = try_chip(panel, other, error);
            const chip_facts *facts = chip_facts_of(other);
            const int misfit =
                chip_misfit(facts) + (by_size && is_oversized(other) ? OVERRUN_WEIGHT - 1 : 0);
            if (!best->name || misfit < best->misfit) {
                *best = (chip_likeness){*each, misfit, chip_overruns(facts)};
            }
        }
        panelsim_close(other);
    }
    return status;
}
