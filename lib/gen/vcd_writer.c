#include "gen/vcd_writer.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* One sample takes a time and at most five bytes a bit. */
enum { BUFFER_BYTES = 1 << 18, SAMPLE_BYTES = 512, TIME_BYTES = 24, MICROSECOND = 1000000 };

/* The identifier of the signal that starts at each bit. */
static const char codes[SAMPLE_BITS + 1] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!%&()*+,-./:";

typedef struct {
    output *out;
    uint64_t logic;
    uint64_t bus_of[SAMPLE_BITS]; /* the mask of the vector that holds the bit, or 0 */
    panelsim_sample last;
    bool begun;
    int64_t time_ps;
    /* Most of a time's digits are those of the one before. */
    int64_t microsecond_ps;
    char prefix[TIME_BYTES];
    size_t prefix_length;
    char triples[1000][4];
    size_t length;
    char bytes[BUFFER_BYTES + SAMPLE_BYTES];
} writer;

static inline char *put_time(writer *vcd, char *at, int64_t time_ps)
{
    if (time_ps == vcd->time_ps) {
        return at;
    }
    vcd->time_ps = time_ps;
    if (time_ps < MICROSECOND) {
        return at + snprintf(at, TIME_BYTES, "#%" PRId64 "\n", time_ps);
    }
    if (time_ps - vcd->microsecond_ps >= MICROSECOND) {
        vcd->microsecond_ps = time_ps - time_ps % MICROSECOND;
        vcd->prefix_length =
            (size_t)snprintf(vcd->prefix, TIME_BYTES, "#%" PRId64, time_ps / MICROSECOND);
    }
    const uint32_t rest = (uint32_t)(time_ps - vcd->microsecond_ps);
    memcpy(at, vcd->prefix, TIME_BYTES);
    at += vcd->prefix_length;
    memcpy(at, vcd->triples[rest / 1000], 4);
    memcpy(at + 3, vcd->triples[rest % 1000], 4);
    at[6] = '\n';
    return at + 7;
}

static inline char level_of(const panelsim_sample *now, int bit)
{
    return "01zx"[(now->high >> bit & 1) | (now->unknown >> bit & 1) << 1];
}

static inline char *put_changes(const writer *vcd, char *at, const panelsim_sample *now,
                                uint64_t changed)
{
    while (changed) {
        int bit = __builtin_ctzll(changed);
        const uint64_t bus = vcd->bus_of[bit];
        if (bus) {
            *at++ = 'b';
            bit = __builtin_ctzll(bus);
            for (int place = 63 - __builtin_clzll(bus); place >= bit; place--) {
                *at++ = level_of(now, place);
            }
            *at++ = ' ';
            changed &= ~bus;
        } else {
            *at++ = level_of(now, bit);
            changed &= changed - 1;
        }
        *at++ = codes[bit];
        *at++ = '\n';
    }
    return at;
}

static inline int advance(writer *vcd, const char *at, panelsim_error *error)
{
    const size_t length = (size_t)(at - vcd->bytes);
    vcd->length = length < BUFFER_BYTES ? length : 0;
    return length < BUFFER_BYTES ? 0 : output_write(vcd->out, vcd->bytes, length, false, error);
}

static int write_samples(void *user, const panelsim_sample *samples, size_t count,
                         panelsim_error *error)
{
    writer *vcd = user;
    int status = 0;
    for (const panelsim_sample *now = samples; now < samples + count && !status; now++) {
        const uint64_t changed =
            vcd->begun ? (now->high ^ vcd->last.high) | (now->unknown ^ vcd->last.unknown)
                       : vcd->logic;
        vcd->begun = true;
        vcd->last = *now;
        char *at = put_time(vcd, vcd->bytes + vcd->length, now->time_ps);
        status = advance(vcd, put_changes(vcd, at, now, changed), error);
    }
    return status;
}

static int write_volts(void *user, const panelsim_voltage *point, panelsim_error *error)
{
    writer *vcd = user;
    char *at = put_time(vcd, vcd->bytes + vcd->length, point->time_ps);
    at += snprintf(at, SAMPLE_BYTES - TIME_BYTES, "r%s %c\n", format_number(point->volts, 12).text,
                   codes[point->bit]);
    return advance(vcd, at, error);
}

static void declare_bit(const plan *trace, int bit, text_buffer *header)
{
    if (bit >= 0 && trace->pins >> bit & 1) {
        text_format(header, "$var %s %c %s $end\n",
                    trace->in_volts >> bit & 1 ? "real 64" : "wire 1", codes[bit],
                    trace->spec->bit_names[bit]);
    }
}

/* A bus is one vector if the trace has all of it as logic. */
static void declare_pin(writer *vcd, const plan *trace, const panelsim_pin *pin,
                        text_buffer *header)
{
    const uint64_t mask = bit_mask(pin->bit, pin->width);
    const bool vector = pin->width > 1 && (vcd->logic & mask) == mask;
    if (vector) {
        text_format(header, "$var wire %d %c %s [%d:0] $end\n", pin->width, codes[pin->bit],
                    pin->name, pin->width - 1);
    }
    for (int bit = pin->bit; bit < pin->bit + pin->width; bit++) {
        if (vector) {
            vcd->bus_of[bit] = mask;
        } else {
            declare_bit(trace, bit, header);
        }
    }
    declare_bit(trace, pin->negative_bit, header);
}

static int write_header(writer *vcd, const plan *trace, panelsim_error *error)
{
    text_buffer header = {0};
    text_add(&header, "$version panelsim gen " PANELSIM_VERSION " $end\n"
                      "$timescale 1ps $end\n"
                      "$scope module panel $end\n");
    for (size_t i = 0; i < trace->spec->pin_count; i++) {
        declare_pin(vcd, trace, &trace->spec->pins[i], &header);
    }
    text_add(&header, "$upscope $end\n$enddefinitions $end\n");
    const int status = header.failed
                           ? error_no_memory(error)
                           : output_write(vcd->out, header.bytes, header.length, false, error);
    text_release(&header);
    return status;
}

int vcd_write(const plan *trace, output *out, const atomic_bool *cancelled, panelsim_error *error)
{
    writer *vcd = calloc(1, sizeof *vcd);
    if (!vcd) {
        return error_no_memory(error);
    }
    vcd->out = out;
    vcd->logic = trace->pins & ~trace->in_volts;
    vcd->time_ps = -1;
    for (unsigned i = 0; i < COUNT_OF(vcd->triples); i++) {
        (void)snprintf(vcd->triples[i], sizeof vcd->triples[i], "%03u", i);
    }
    int status = write_header(vcd, trace, error);
    if (!status) {
        status = plan_play(trace, (trace_sink){write_samples, write_volts, vcd}, cancelled, error);
    }
    if (!status) {
        const char *end = put_time(vcd, vcd->bytes + vcd->length, trace->end_ps);
        status = output_write(out, vcd->bytes, (size_t)(end - vcd->bytes), true, error);
    }
    free(vcd);
    return status;
}
