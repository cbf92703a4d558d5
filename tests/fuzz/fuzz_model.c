/* The model behind panelsim_feed(). The input chooses a panel and its set-up, and is then a little
 * program that wiggles the pins. Two instances get the samples, one in batches and one singly, and
 * their reports must be the same. */
#include "fuzz.h"

#include <panelsim/panelsim.h>
#include <string.h>

enum { MOST_SAMPLES = 6000 };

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
    "extends: generic-rgb\noptions: {mode: sync}",
    "extends: generic-stn",
};

typedef struct {
    const uint8_t *next, *end;
    panelsim *batched, *single;
    int bits[64], bit_count, volts_bit;
    panelsim_sample now, samples[MOST_SAMPLES];
    size_t count, fed;
} program;

static unsigned take(program *p)
{
    return p->next < p->end ? *p->next++ : 0;
}

static void add_sample(program *p, int64_t after_ps)
{
    if (p->count < MOST_SAMPLES) {
        p->now.time_ps += after_ps;
        p->samples[p->count++] = p->now;
    }
}

static void flush(program *p)
{
    require(panelsim_feed(p->batched, p->samples + p->fed, p->count - p->fed, NULL) == 0,
            "samples in order are taken");
    for (; p->fed < p->count; p->fed++) {
        (void)panelsim_feed(p->single, p->samples + p->fed, 1, NULL);
    }
}

static void repeat_last(program *p)
{
    const size_t length = 1 + (size_t)take(p);
    for (size_t left = length * (take(p) % 40); left > 0 && length < p->count; left--) {
        const panelsim_sample *from = &p->samples[p->count - length];
        p->now.high = from->high;
        p->now.unknown = from->unknown;
        add_sample(p, from->time_ps - from[-1].time_ps);
    }
}

/* Whole LVDS words, on the first link and on the second. */
static void send_words(program *p, unsigned operation)
{
    const unsigned syncs = take(p);
    for (unsigned slot = 0; slot < 7 * (1 + operation / 8 % 8); slot++) {
        const unsigned shift = 6 - slot % 7;
        const uint64_t wires =
            (0x63U >> shift & 1) | (syncs >> shift & 1) << 3 | (slot * syncs & 0x16);
        p->now.high = (p->now.high & ~UINT64_C(0x3FF)) | wires | (operation >> 7) * (wires << 5);
        add_sample(p, 2000);
    }
}

static void call_both(program *p, unsigned operation)
{
    const unsigned argument = take(p);
    flush(p);
    p->now.time_ps += (int64_t)(operation / 32) * 700;
    for (int i = 0; i < 2; i++) {
        panelsim *panel = i ? p->single : p->batched;
        const panelsim_voltage point = {p->now.time_ps, argument / 50.0 - 0.5, p->volts_bit};
        if (operation / 8 % 4 == 0) {
            (void)panelsim_enable_checks(panel, p->now.time_ps, argument % 4, NULL);
        } else {
            (void)panelsim_feed_volts(panel, &point, 1, NULL);
        }
    }
}

static void step(program *p)
{
    const unsigned operation = take(p);
    switch (operation % 8) {
    case 0:
        repeat_last(p);
        break;
    case 1:
        send_words(p, operation);
        break;
    case 2:
        call_both(p, operation);
        break;
    case 3:
        p->now.unknown ^= UINT64_C(1) << p->bits[(int)take(p) % p->bit_count];
        add_sample(p, operation / 8);
        break;
    case 4:
        add_sample(p, (int64_t)take(p) << operation / 8);
        break;
    default:
        p->now.high ^= UINT64_C(1) << p->bits[(int)take(p) % p->bit_count];
        add_sample(p, operation / 8 * (operation % 8 == 7 ? 50000 : 500));
    }
}

static panelsim *open_panel(program *p, const uint8_t setup[4])
{
    const char *text = panels[setup[0] % COUNT_OF(panels)];
    panelsim *panel = panelsim_open(scratch_file("panel.yaml", text, strlen(text)), NULL);
    require(panel != NULL, "the panel opens");
    const panelsim_pin *pin = NULL;
    p->bit_count = 0;
    for (size_t i = 0; (pin = panelsim_get_pin(panel, i)); i++) {
        const bool in_volts = i == setup[1] % 64;
        if (!pin->active || i == setup[2] % 64) {
            continue;
        }
        (void)(in_volts ? panelsim_connect_volts : panelsim_connect)(panel, pin->name, NULL);
        p->volts_bit = in_volts ? pin->bit : p->volts_bit;
        p->bits[p->bit_count++] = pin->bit;
        p->now.high |= (uint64_t)pin->default_level << pin->bit;
    }
    (void)panelsim_set_sample_period(panel, setup[3] & 1 ? setup[3] * 4 : 0, NULL);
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
    static program p;
    if (size < 4) {
        return 0;
    }
    p = (program){.next = data + 4, .end = data + size};
    p.batched = open_panel(&p, data);
    p.single = open_panel(&p, data);
    add_sample(&p, 0);
    while (p.next < p.end && p.bit_count > 0) {
        step(&p);
    }
    flush(&p);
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
