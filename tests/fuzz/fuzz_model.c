/* The model behind panelsim_feed(). The input's first four bytes choose a panel and its set-up, and
 * the rest is a pin program. Its two instances must give the same report. */
#include "fuzz.h"
#include "pin_program.h"

#include <string.h>

#define SMALL "width: 4\nheight: 3\n"
static const char *const panels[] = {
    "extends: hc315bh-d04\n" SMALL
    "rules: {h.total: {min: 5, max: 9, typ: 7}, v.total: {min: 4, max: 9, typ: 6}}",
    "extends: hsd050jdw2-b00\n" SMALL "options: {h_back_porch: 2, v_back_porch: 1, dgma: on}",
    "extends: hsd050jdw2-b00\n" SMALL "options: {input: parallel, spi_wires: 3, "
    "fail_flag_register: '00:01', auto_reload_switch: '00:02:0'}",
    ("extends: hsd150sx84\n" SMALL),
    "extends: generic-lvds",
    "extends: generic-lvds\noptions: {links: 2, mode: sync}",
    "extends: generic-rgb",
    ("extends: generic-rgb\noptions: {mode: sync}\n"
     "rules: {a: {from: line, to: line, max: 3 clocks, while: VS high}}"),
    "extends: generic-stn",
    ("extends: generic-rgb\npins: {A: {}, V: {role: rail, volts: -5}}\nrules: {"
     "a: {from: PCLK rises, to: PCLK falls, min: 40 %, while: signals}, "
     "b: {setup: [HS, R], to: PCLK rises, min: 1 ns}, c: {level: V, max: -4 V, while: A high}, "
     "d: {from: V on, to: signals start, ordered: true}, e: {from: line, to: A falls, max: 2 "
     "lines}, "
     "f: {from: V falls 10%, to: V falls 90%, max: 1 ns}, g: {hold: A, from: DE rises, min: 1 "
     "clock}, h: {from: HS falls, to: VS rises, min: 3 clocks, max: 5 clocks}, "
     "i: {from: HS rises, to: DE rises, min: -2 ns, max: 2 ns, ordered: true, while: VS high}, "
     "j: {level: HS, min: 1, while: DE high}, k: {from: DE rises, to: DE rises, max: 50 MHz}}"),
    "extends: generic-dvi",
};

static void connect_volts(pin_program *p, panelsim *panel, int bit)
{
    if (panelsim_connect_volts(panel, panelsim_get_bit_name(panel, bit), NULL) == bit) {
        p->channels[p->channel_count++] = bit;
    }
}

/* Byte 1 names a pin in volts, and adds its negative leg or the supply. Byte 2 leaves a pin out. */
static void connect_pins(pin_program *p, panelsim *panel, const uint8_t setup[4])
{
    const panelsim_pin *pin = NULL;
    p->bit_count = p->channel_count = 0;
    for (size_t i = 0; (pin = panelsim_get_pin(panel, i)); i++) {
        if (!pin->active || i == setup[2] % 64) {
            continue;
        }
        if (i == setup[1] % 64 || (setup[1] & 128 && strcmp(pin->role, "supply") == 0)) {
            connect_volts(p, panel, pin->bit);
            if (setup[1] & 64 && pin->negative_bit >= 0) {
                connect_volts(p, panel, pin->negative_bit);
            }
        } else {
            (void)panelsim_connect(panel, pin->name, NULL);
        }
        p->bits[p->bit_count++] = pin->bit;
        p->now.high |= (uint64_t)pin->default_level << pin->bit;
    }
}

static panelsim *open_panel(pin_program *p, const uint8_t setup[4])
{
    const char *text = panels[setup[0] % COUNT_OF(panels)];
    panelsim *panel = panelsim_open(scratch_file("panel.yaml", text, strlen(text)), NULL);
    require(panel != NULL, "the panel opens");
    connect_pins(p, panel, setup);
    (void)panelsim_set_sample_period(panel, setup[3] & 1 ? setup[3] * 4 : 0, NULL);
    (void)panelsim_set_volt_accuracy(panel, setup[3] & 16 ? 0.02 : 0, NULL);
    (void)panelsim_add_flags(panel, setup[3] & 2 ? PANELSIM_DETAILS : 0, NULL);
    (void)panelsim_set_window(panel, setup[3] & 4 ? 50000 : INT64_MIN, INT64_MAX, NULL);
    return panel;
}

static char *finish(panelsim *panel, int64_t end_ps, panelsim_report kind)
{
    require(panelsim_finish(panel, end_ps, NULL) == 0, "a run finishes");
    char *report = panelsim_format_report(panel, kind, NULL);
    require(report != NULL, "a run has a report");
    panelsim_close(panel);
    return report;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static pin_program p;
    if (size < 4) {
        return 0;
    }
    p = (pin_program){.next = data + 4, .end = data + size};
    p.batched = open_panel(&p, data);
    p.single = open_panel(&p, data);
    pin_program_run(&p);
    const panelsim_report kind = data[3] & 2   ? PANELSIM_REPORT_HTML
                                 : data[3] & 8 ? PANELSIM_REPORT_TEXT
                                               : PANELSIM_REPORT_JSON;
    char *batched = finish(p.batched, p.now.time_ps + 1000, kind);
    char *single = finish(p.single, p.now.time_ps + 1000, kind);
    require(strcmp(batched, single) == 0, "batching changes nothing");
    panelsim_free(batched);
    panelsim_free(single);
    return 0;
}
