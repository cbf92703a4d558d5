/* The slave's end of an SPI-like bus: edges to bits and words. What a word means is up to the
 * protocol on top of it.
 *
 *     select   ~~\_________________________/~~     a transfer
 *     clock    ____/~\_/~\_/~\_ ... _/~\______
 *     data     ---<===X===X===X ... X===>-----     its words
 *
 * With no select pin, one transfer lasts from power-up or reset to the next.
 *
 * Not modelled: the delay of the output, which changes at the very time of the clock's edge, and
 * what a flip-flop makes of a missed setup or hold (it takes the level just before the edge). */
#ifndef BLOCKS_SERIAL_BUS_H
#define BLOCKS_SERIAL_BUS_H

#include "blocks/serial/evidence.h"
#include "blocks/serial/timing.h"

typedef enum { SERIAL_LISTENS, SERIAL_REPLIES, SERIAL_OTHER_REPLIES } serial_direction;

/* In a word, the last bit on the wire is the lowest. */
typedef struct {
    /* The protocol may change these in begin() and word(), for the words to come. */
    int word_bits;
    serial_direction direction;
    uint32_t reply;

    int64_t start_ps;
    int bits;                 /* of the word in hand */
    uint32_t shift, unseen;   /* its bits, and those of a reply that the trace does not show */
    bool lost;                /* the start was missed, or a bit was unknown */
    bool replying, reply_bit; /* whether a bit is on the output, and which */
    bool hit_unknown, clocked, has_word;
    int data_changes; /* counted up to 2 */
} serial_transfer;

/* A function may be NULL, but for word(). */
typedef struct {
    /* Power or reset has come or gone. */
    void (*reset)(void *user);
    void (*begin)(void *user);
    /* At the edge that samples a word's last bit. The bus's `pins` are the levels that it saw. */
    void (*word)(void *user, uint32_t word, int64_t time_ps);
    /* Not for a transfer that was lost or empty. Its `bits` are those of a word that was cut. */
    void (*end)(void *user, int64_t time_ps);
} serial_protocol;

typedef struct {
    serial_port port;
    const serial_protocol *protocol;
    void *user;
    uint64_t watched;
    panelsim_sample pins;
    bool working; /* powered and out of reset */
    bool started; /* a transfer has begun since then, so X and Z are faults */
    serial_transfer transfer;
    serial_timing timing;
    serial_evidence evidence;
} serial_bus;

/* The bus must not move afterwards. */
void serial_start(serial_bus *bus, serial_port port, const serial_protocol *protocol, void *user);
/* As in receiver_type. A transfer outlasts it, since checks may only be held off or resumed. */
void serial_resume(serial_bus *bus, const panelsim_sample *levels);
void serial_feed(serial_bus *bus, const panelsim_sample *sample);
/* What the slave drives on a pin. The newest sample counts, even if it has not taken effect. */
panelsim_level serial_output(const serial_bus *bus, int bit);

#endif
