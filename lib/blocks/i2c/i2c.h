/* The slave's end of I2C, with the control bytes of a display controller (SSD1306 §8.1.5).
 *
 *     START  address+W  A  control  A  payload  A  ...  STOP
 *
 * Bit 6 of a control byte is D/C. With bit 7 set, one byte follows and then another control byte;
 * with it clear, all the rest is payload. A line at Z is high, as its pull-up makes it.
 *
 * The dump of a host alone shows no acknowledge, so the model takes what is addressed to it all the
 * same. Of the chip's addresses it keeps the first that is acknowledged, or else the first used.
 * Not modelled: 10-bit addresses and the general call. */
#ifndef BLOCKS_I2C_I2C_H
#define BLOCKS_I2C_I2C_H

#include "blocks/bus_client.h"
#include "blocks/i2c/spike_filter.h"
#include "blocks/interval_run.h"

typedef enum { I2C_IDLE, I2C_ADDRESS, I2C_WRITING, I2C_READING } i2c_phase;

/* All that decides the output, so that a copy can be run ahead. */
typedef struct {
    i2c_phase phase;
    int bits; /* rises of the clock in this byte; the ninth is the acknowledge */
    unsigned shift;
    bool clock, data;
    bool acknowledges; /* this byte */
    bool pulls_low;
} i2c_shifter;

/* Each time is NEVER where no interval is under way. */
typedef struct {
    model *panel;
    bus_client client;
    bus_facts *facts;
    /* Narrowed to one by the first byte that is written to a chip that answers. */
    byte_list addresses;
    int first_address;          /* that got a byte, or 0 */
    bool answered;              /* this address was acknowledged */
    uint64_t answers, refusals; /* transfers to the chip with an acknowledge, and without */
    int address;                /* of this transfer */
    int other_address;          /* the last that was not the chip's, or -1 */
    uint64_t clock_mask, data_mask;
    spike_filter filter;
    i2c_shifter shifter;
    bool wants_control, one_byte, is_data;
    uint64_t rises;
    int64_t began_ps; /* the START of this transfer */

    int64_t rose_ps, fell_ps, data_ps, start_ps, stop_ps;
    bool holding;
    interval_run cycles;
} i2c_bus;

void i2c_start(i2c_bus *bus, model *panel, byte_list addresses, bus_client client,
               bus_facts *facts);
/* No interval is under way. The first call also takes the levels, which are no edges. */
void i2c_resume(i2c_bus *bus, const panelsim_sample *levels, bool first);
void i2c_feed(i2c_bus *bus, const panelsim_sample *samples, size_t count);
/* The lines have not changed up to this time; INT64_MAX if they never will. */
void i2c_rest(i2c_bus *bus, int64_t time_ps);
/* Low or Z. */
panelsim_level i2c_output(const i2c_bus *bus, int bit);

#endif
