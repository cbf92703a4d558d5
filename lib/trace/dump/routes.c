#include "trace/dump/routes.h"

#include "core/bits.h"

#include <math.h>

static bool has_route(const route_table *table, size_t net)
{
    for (size_t i = 0; i < table->count; i++) {
        if (table->routes[i].signal->net == net) {
            return true;
        }
    }
    return false;
}

/* `pieces` is the route's own. A tap that continues the last piece widens it. */
static void add_piece(route *way, route_piece *pieces, const panelsim_tap *tap)
{
    route_piece *piece = &pieces[way->piece_count ? way->piece_count - 1 : 0];
    if (!way->piece_count || tap->offset != piece->offset + piece->width ||
        tap->bit != piece->bit + piece->width) {
        piece = &pieces[way->piece_count++];
        *piece = (route_piece){.offset = tap->offset, .bit = tap->bit};
    }
    piece->width += tap->width;
    piece->mask |= bit_mask(tap->bit, tap->width);
    way->mask |= piece->mask;
    way->reach = tap->offset + tap->width > way->reach ? tap->offset + tap->width : way->reach;
}

void route_table_build(route_table *table, const signal_table *signals, const panelsim_tap *taps,
                       size_t tap_count)
{
    *table = (route_table){0};
    route_piece *pieces = table->pieces;
    for (size_t first = 0; first < tap_count; first++) {
        const panelsim_signal *signal = &signals->items[taps[first].signal];
        if (has_route(table, signal->net)) {
            continue;
        }
        route *way = &table->routes[table->count++];
        *way = (route){.signal = signal, .pieces = pieces};
        for (size_t i = first; i < tap_count; i++) {
            const panelsim_signal *alias = &signals->items[taps[i].signal];
            if (alias->net == signal->net && alias->analog) {
                way->analog_bits |= UINT64_C(1) << taps[i].bit;
            } else if (alias->net == signal->net) {
                add_piece(way, pieces, &taps[i]);
            }
        }
        pieces += way->piece_count;
        table->mask |= way->mask;
    }
}

int level_of(char value)
{
    switch (value) {
    case '0':
    case 'l':
    case 'L':
        return PANELSIM_LOW;
    case '1':
    case 'h':
    case 'H':
        return PANELSIM_HIGH;
    case 'z':
    case 'Z':
        return PANELSIM_Z;
    case 'x':
    case 'X':
    case 'u':
    case 'U':
    case 'w':
    case 'W':
    case '-':
        return PANELSIM_X;
    default:
        return NOT_A_LEVEL;
    }
}

pin_levels route_characters(const route *way, const char *value, size_t length)
{
    const int first = level_of(value[0]);
    const int padding = first == PANELSIM_HIGH ? PANELSIM_LOW : first;
    pin_levels levels = {0};
    for (size_t i = 0; i < way->piece_count; i++) {
        const route_piece *piece = &way->pieces[i];
        for (int bit = 0; bit < piece->width; bit++) {
            const size_t place = (size_t)piece->offset + (size_t)bit;
            int level = place < length ? level_of(value[length - 1 - place]) : padding;
            level = level == NOT_A_LEVEL ? PANELSIM_X : level;
            levels.high |= (uint64_t)(level & 1) << (piece->bit + bit);
            levels.unknown |= (uint64_t)(level >> 1) << (piece->bit + bit);
        }
    }
    return levels;
}

bool route_volts(const route *way, int64_t time_ps, double volts, voltage_list *list)
{
    for (uint64_t bits = isfinite(volts) ? way->analog_bits : 0; bits; bits &= bits - 1) {
        if (!array_reserve(&list->items, &list->capacity, list->count + 1, sizeof *list->items)) {
            return false;
        }
        list->items[list->count++] = (panelsim_voltage){time_ps, volts, lowest_bit(bits)};
    }
    return true;
}
