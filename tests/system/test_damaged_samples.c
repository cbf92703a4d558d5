/* Other people's captures, cut short or with bytes changed. PANELSIM_ROUNDS asks for more rounds
 * than the one that is quick. */
#include "core/arena.h"
#include "support/capped.h"
#include "support/dumps.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_CAPTURES = 200, MOST_BYTES = 4 << 20, HEAD_BYTES = 600 };
enum { FILE_COLUMN = 0, SIGNAL_COLUMN = 6 };

static struct {
    char file[128], signal[256];
} captures[MOST_CAPTURES];

static void copy_column(char *to, size_t size, const char *line, int column)
{
    for (; column > 0 && strchr(line, '\t'); column--) {
        line = strchr(line, '\t') + 1;
    }
    (void)snprintf(to, size, "%.*s", (int)strcspn(line, "\t\n"), line);
}

static FILE *open_sample(const char *name)
{
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/captures/%.128s", samples_folder(), name);
    return fopen(path, "rb");
}

static int list_captures(void)
{
    FILE *index = open_sample("INDEX.tsv");
    char line[4096];
    int count = 0;
    if (index && fgets(line, sizeof line, index)) {
        for (; count < MOST_CAPTURES && fgets(line, sizeof line, index); count++) {
            copy_column(captures[count].file, sizeof captures->file, line, FILE_COLUMN);
            copy_column(captures[count].signal, sizeof captures->signal, line, SIGNAL_COLUMN);
        }
    }
    if (index) {
        (void)fclose(index);
    }
    return count;
}

/* Headers and trailers hold the lengths and offsets, so they get half of the changes. */
static void change_bytes(uint8_t *bytes, unsigned size, uint64_t *random)
{
    for (unsigned left = 1U << random_below(random, 5); left > 0; left--) {
        const unsigned near_end = random_below(random, size < HEAD_BYTES ? size : HEAD_BYTES);
        const unsigned places[] = {near_end, size - 1 - near_end, random_below(random, size),
                                   random_below(random, size)};
        uint8_t *byte = &bytes[places[random_below(random, 4)]];
        const unsigned values[] = {random_below(random, 256), '0' + random_below(random, 10),
                                   *byte ^ 1U << random_below(random, 8), 0xFF};
        *byte = (uint8_t)values[random_below(random, 4)];
    }
}

/* One signal on every pin of a panel takes the whole body through the model. */
static void assert_survives(const char *file, int round)
{
    static const char *const commands[] = {
        "signals damaged",
        "replay damaged --panel generic-stn --partial --frames none --map \"CLK=$SIGNAL\" "
        "--map \"LP=$SIGNAL\" --map \"FLM=~$SIGNAL\" --tie D=5",
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const command_result result = run_command(CAPPED "panelsim %s", commands[i]);
        const bool explained = result.err[0] && !strstr(result.err, "out of memory");
        ck_assert_msg(result.status <= 3 && (result.status != 2 || explained),
                      "%s, round %d: `%s` gave %d: %.900s", file, round, commands[i], result.status,
                      result.err);
    }
}

START_TEST(a_damaged_capture_ends_with_a_verdict_or_a_message)
{
    static uint8_t whole[MOST_BYTES];
    static uint8_t changed[MOST_BYTES];
    FILE *file = open_sample(captures[_i].file);
    ck_assert_ptr_nonnull(file);
    const unsigned size = (unsigned)fread(whole, 1, sizeof whole, file);
    (void)fclose(file);
    ck_assert_int_eq(setenv("SIGNAL", captures[_i].signal, 1), 0);
    const char *asked = getenv("PANELSIM_ROUNDS");
    const long rounds = asked ? strtol(asked, NULL, 10) : 1;
    uint64_t random = (uint64_t)_i + 1;
    for (int round = 0; round < rounds; round++) {
        save_bytes("damaged", whole, random_below(&random, size));
        assert_survives(captures[_i].file, round);
        memcpy(changed, whole, size);
        change_bytes(changed, size, &random);
        save_bytes("damaged", changed, size);
        assert_survives(captures[_i].file, round);
    }
}
END_TEST

/* Reads the trace "t", which a command changes once it is open. */
static void read_while(const char *change, bool counting)
{
    const char *path = "t";
    panelsim_error error = {0};
    panelsim_trace *trace = panelsim_trace_open(&path, 1, NULL, &error);
    assert_ok(!trace, error);
    ck_assert_int_eq(run_command("%s", change).status, 0);
    int status = counting ? panelsim_trace_count_changes(trace, &error)
                          : panelsim_trace_select(trace, &(panelsim_tap){0, 0, 1, 0}, 1, &error);
    panelsim_batch batch = {.sample_count = !counting};
    while (!status && batch.sample_count + batch.volt_count > 0) {
        status = panelsim_trace_read(trace, &batch, &error);
    }
    ck_assert_msg(status == 0 || (status == PANELSIM_ERROR_INPUT && error.text[0] == 't'),
                  "%s: %d: %s", change, status, error.text);
    panelsim_trace_close(trace);
}

static const char *const long_captures[] = {
    "vcd/sigrok-jtag.vcd",        "fst/gtkwave-block5.fst",
    "fst/systemc-lz4duo.fst",     "sr/velo500.sr",
    "dsl/velo500-made.dsl",       "saleae-bin/velo500/digital_0.bin",
    "analog/saleae-analog_1.bin", "analog/tektronix-mdo4104c.csv",
};

START_TEST(a_capture_may_change_while_it_is_read)
{
    static const char *const changes[] = {
        ": >t",
        "truncate -s $(($(wc -c <t) / 2)) t",
        "cat original >>t",
        "tail -c +1000 original >t",
    };
    for (size_t i = 0; i < 2 * COUNT_OF(changes); i++) {
        const command_result copied = run_command("cat '%s/captures/%s' | tee original >t",
                                                  samples_folder(), long_captures[_i]);
        ck_assert_int_eq(copied.status, 0);
        read_while(changes[i / 2], i % 2);
    }
}
END_TEST

int main(void)
{
    if (!samples_folder()) {
        return EXIT_SKIPPED;
    }
    const int count = list_captures();
    if (count == 0) {
        (void)fputs("the samples have no captures/INDEX.tsv\n", stderr);
        return EXIT_FAILURE;
    }
    Suite *suite = suite_create("damaged samples");
    tcase_add_loop_test(harness_case(suite, "damaged"),
                        a_damaged_capture_ends_with_a_verdict_or_a_message, 0, count);
    tcase_add_loop_test(harness_case(suite, "changing"), a_capture_may_change_while_it_is_read, 0,
                        COUNT_OF(long_captures));
    return harness_run(suite);
}
