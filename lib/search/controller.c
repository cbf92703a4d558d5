#include "search/controller.h"

#include "diagnose/controller/case.h"
#include "search/search.h"

enum { SURE_SIGNS = 3, BATCH = 1024, PINS = 5 };

typedef struct {
    pin_role role;
    int probe, width;
} connection;

static void list_connections(const bus_wiring *wires, connection pins[PINS])
{
    const bool parallel = wires->bus == BUS_I8080;
    const bool i2c = wires->bus == BUS_I2C;
    pins[0] = (connection){parallel ? ROLE_BUS_WRITE
                           : i2c    ? ROLE_I2C_CLOCK
                                    : ROLE_BUS_CLOCK,
                           wires->clock, 1};
    pins[1] = (connection){parallel ? ROLE_BUS_DATA
                           : i2c    ? ROLE_I2C_DATA
                                    : ROLE_BUS_IN,
                           wires->data, wires->width};
    pins[2] = (connection){ROLE_BUS_DC, wires->dc, 1};
    pins[3] = (connection){ROLE_BUS_SELECT, wires->select, 1};
    pins[4] = (connection){ROLE_RESET, wires->reset, 1};
}

static bool has_pins(const panel_spec *spec, const bus_wiring *wires)
{
    return chip_has_bus(chip_of(spec), wires->bus) &&
           (wires->bus != BUS_I8080 || spec->by_role[ROLE_BUS_DATA]->width >= wires->width);
}

static int play(panelsim *panel, const survey *look, const bus_guesses *guesses,
                const bus_wiring *wires, panelsim_error *error)
{
    const panel_spec *spec = spec_of(panel);
    connection pins[PINS];
    list_connections(wires, pins);
    int status = panelsim_set_sample_period(panel, look->resolution_ps, error);
    for (int i = 0; i < PINS && !status; i++) {
        for (int n = 0; pins[i].probe != NO_PROBE && n < pins[i].width && !status; n++) {
            const char *name = spec->bit_names[spec_bit(spec, pins[i].role) + n];
            status = panelsim_connect(panel, name, error) < 0 ? error->code : 0;
        }
    }
    panelsim_sample batch[BATCH];
    for (size_t done = 0, count = 0; done < guesses->start.count && !status; done += count) {
        count = guesses->start.count - done < BATCH ? guesses->start.count - done : BATCH;
        for (size_t k = 0; k < count; k++) {
            batch[k] = (panelsim_sample){.time_ps = guesses->start.samples[done + k].time_ps};
        }
        for (int i = 0; i < PINS; i++) {
            const uint64_t mask = bit_mask(0, pins[i].width);
            const int bit = spec_bit(spec, pins[i].role);
            for (size_t k = 0; pins[i].probe != NO_PROBE && k < count; k++) {
                const panelsim_sample *given = &guesses->start.samples[done + k];
                batch[k].high |= (given->high >> pins[i].probe & mask) << bit;
                batch[k].unknown |= (given->unknown >> pins[i].probe & mask) << bit;
            }
        }
        status = panelsim_feed(panel, batch, count, error);
    }
    return status;
}

/* On a real bus, the select and D/C move between words. A picture's colours move anywhere. */
static bool keeps_to_words(const panelsim *panel)
{
    const bus_facts *seen = &chip_facts_of(panel)->wire;
    return 4 * (seen->cut_words + seen->dc_early + seen->dc_miscounted) <= seen->boundaries;
}

static int offer(survey *look, const bus_guesses *guesses, const bus_wiring *wires,
                 const panelsim *panel, int signs, panelsim_error *error)
{
    static const char *const words[] = {[BUS_SPI4] = "a display controller on 4-wire SPI",
                                        [BUS_SPI3] = "a display controller on 9-bit SPI",
                                        [BUS_I8080] = "a display controller on the 8080 bus",
                                        [BUS_I2C] = "a display controller on I2C"};
    const panel_spec *spec = spec_of(panel);
    chip_likeness likest = {0};
    const int status =
        look->given ? 0
                    : find_likest_chip(panel, spec->controller, wires->bus, true, &likest, error);
    /* The judge may be a generic panel, whose memory holds what no listed chip's does. */
    const bool is_large = likest.overruns && !chip_overruns(chip_facts_of(panel));
    reading *found = survey_offer(look, likest.name && !is_large ? likest.name : spec->info.name,
                                  words[wires->bus]);
    connection pins[PINS];
    list_connections(wires, pins);
    for (int i = 0; i < PINS; i++) {
        if (pins[i].probe != NO_PROBE) {
            reading_map(found, spec->by_role[pins[i].role]->name, &guesses->probes[pins[i].probe],
                        (size_t)pins[i].width);
        }
    }
    if (wires->bus == BUS_SPI3) {
        reading_set(found, "input", "%s", bus_names[wires->bus]);
    }
    if (!look->given) {
        reading_doubt(found,
                      "the chip is the one that the commands fit best; chips differ in their "
                      "limits, so give --panel if you know it");
    }
    found->score = (signs >= SURE_SIGNS ? SCORE_SURE + signs : SCORE_LEAST + 2 * signs) +
                   2 * wires->names - 3 * guesses->probes[wires->clock]->depth;
    return status;
}

static bool try_wirings(survey *look, bool any_clock, const char *const *judges,
                        int (*count_signs)(const panelsim *panel))
{
    search *state = search_of(look);
    bus_guesses guesses = {0};
    panelsim *best = NULL;
    const bus_wiring *best_wires = NULL;
    int most = 0;
    int most_signs = 0;
    guess_buses(look, any_clock, &guesses);
    for (const bus_wiring *wires = guesses.wirings;
         wires < guesses.wirings + guesses.count && most_signs < SURE_SIGNS; wires++) {
        for (const char *const *judge = judges; *judge && !state->status; judge++) {
            panelsim *panel = panelsim_open(*judge, &state->error);
            const bool fits = panel && has_pins(spec_of(panel), wires);
            state->status = !panel ? state->error.code
                            : fits ? play(panel, look, &guesses, wires, &state->error)
                                   : 0;
            const int signs = fits && !state->status && (wires->names > 2 || keeps_to_words(panel))
                                  ? count_signs(panel)
                                  : 0;
            /* One sign alone comes by chance, unless the names or the user bear it out. */
            if (signs > (look->given || wires->names > 2 ? 0 : 1) &&
                2 * signs + wires->names > most) {
                panelsim *worse = best;
                best = panel;
                panel = worse;
                best_wires = wires;
                most = 2 * signs + wires->names;
                most_signs = signs;
            }
            panelsim_close(panel);
        }
    }
    if (best && !state->status) {
        state->status = offer(look, &guesses, best_wires, best, most_signs, &state->error);
    }
    const bool found = best != NULL;
    panelsim_close(best);
    return found;
}

void recognise_controller(survey *look, const char *const *judges,
                          int (*count_signs)(const panelsim *panel))
{
    /* In the middle of a frame, a host's clock runs as steadily as a video's. */
    if (!try_wirings(look, false, judges, count_signs) && look->given && !search_of(look)->status) {
        (void)try_wirings(look, true, judges, count_signs);
    }
}
