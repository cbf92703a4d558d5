/* What every controller with frame memory has: a bus, a reset pin, the memory and a log of
 * commands. A family's receiver begins with one of these, and gives the commands their meaning. */
#ifndef BLOCKS_CONTROLLER_CONTROLLER_H
#define BLOCKS_CONTROLLER_CONTROLLER_H

#include "blocks/controller/command_log.h"
#include "blocks/controller/frame_memory.h"
#include "blocks/i2c/i2c.h"
#include "blocks/parallel/i8080.h"
#include "blocks/serial/words.h"
#include "core/text.h"

/* Each function gets the family's receiver. */
typedef struct {
    int pixels_in_cell;       /* down a column */
    int planes;               /* of cells, each as large as the memory */
    int64_t ignored_pulse_ps; /* a shorter reset does nothing */
    /* Sets the state after a reset; or, with `assumed`, that of a chip which is already set up. */
    void (*reset)(void *self, bool assumed);
    void (*write)(void *self, bool is_data, unsigned word, int64_t time_ps);
    bus_reply (*reply)(const void *self, bool is_data);
    void (*replied)(void *self, bool is_data);
    void (*draw)(const void *self, bool on_glass, canvas *whole);
    /* Brings the chip's state in `facts` up to date. */
    void (*sum_up)(const void *self, chip_facts *facts);
    /* Adds its notes on the run, a line to each. */
    void (*add_notes)(const void *self, text_buffer *notes);
} controller_family;

typedef struct controller {
    model *panel;
    const chip_spec *chip;
    const controller_family *family;
    chip_facts facts;
    frame_memory memory;
    command_log log;
    union {
        word_bus serial;
        i8080_bus parallel;
        i2c_bus i2c;
    };
    bool started, resumed;
    bool in_reset, reset_was_high, reset_was_x;
    int64_t reset_fell_ps; /* NEVER unless the trace has shown that edge */
    int64_t reset_rose_ps; /* until the first command */
    int64_t word_ps;       /* of the last word, or NEVER */
    int64_t began_ps;      /* when the host began to send that word */
    uint64_t understood;   /* commands of the table, other than 00h, while checks were on */
    uint64_t strays;       /* data before any command */
} controller;

/* The members of a family's receiver_type, but for `size` and `init`. */
#define CONTROLLER_RECEIVER                                                                        \
    .start = controller_start, .resume = controller_resume, .feed = controller_feed,               \
    .stop = controller_stop, .settle = controller_settle,                                          \
    .lacks_evidence = controller_lacks_evidence, .release = controller_release,                    \
    .output = controller_output

void controller_init(controller *core, model *panel, const controller_family *family);
int controller_start(void *self, model *panel, panelsim_error *error);
void controller_resume(void *self, const panelsim_sample *levels);
void controller_feed(void *self, const panelsim_sample *samples, size_t count);
void controller_stop(void *self, int64_t time_ps, stop_cause cause);
void controller_settle(void *self);
bool controller_lacks_evidence(const void *self, char *cause, size_t size);
void controller_release(void *self);
panelsim_level controller_output(const void *self, int bit);

/* ---- For a host that has no waveform. The buses call the same. ---- */

void controller_write(void *self, bool is_data, unsigned word, int64_t began_ps, int64_t time_ps);
/* False if the chip has no more to say. */
bool controller_read(controller *core, uint8_t *byte, int64_t time_ps);
void controller_set_reset(controller *core, bool asserted, bool is_edge, int64_t time_ps);
/* Nothing has happened up to this time. */
void controller_rest(controller *core, int64_t time_ps);

/* ---- For the families. ---- */

/* Logs a command, or with PANELSIM_NO_COMMAND data that follows none. */
void controller_log(controller *core, int code, const chip_command *listed, int64_t time_ps);
/* Judges a wait from `*since_ps` to the start of this word, and ends it. With `longer_failed` it
 * only ends it, since one early command is one fault. True if it is violated. */
bool controller_end_wait(controller *core, quantity which, int64_t *since_ps, bool longer_failed);

/* Ends the note on a set-up that was assumed. */
#define CONTROLLER_SUITS_GLASS "; the rest is taken to suit the glass"

/* Ends a note with the options that undo the chip's mirrors. */
void controller_add_mounting(const chip_facts *facts, text_buffer *notes);

/* ---- For the reports. ---- */

/* Whether a capture is too slow to hold every word. */
bool controller_too_slow(const controller *core);
/* Takes back the violations that bits which were lost could have feigned. */
void controller_doubt_rules(controller *core);
/* Adds the notes on the run, a line to each. */
void controller_add_notes(const controller *core, text_buffer *notes);

#endif
