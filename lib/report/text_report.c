/* The report for a person: the verdict, what is wrong, then what was found. */
#include "report/layout.h"
#include "report/mode.h"
#include "report/register_words.h"
#include "report/report.h"
#include "report/rule_lists.h"

#include <string.h>

enum {
    FINDING_INDENT = 6,
    SHOWN_TRANSFERS = 200,
    SHOWN_COMMANDS = 80,
    SCREEN_LINES = 40,
};

static void add_verdict(layout *page, const panelsim *panel)
{
    const panelsim_summary *summary = panelsim_get_summary(panel);
    const bool passed = summary->verdict == PANELSIM_PASS;
    const bool failed = summary->verdict == PANELSIM_FAIL;
    layout_block(page,
                 passed   ? STYLE_GOOD
                 : failed ? STYLE_BAD
                          : STYLE_UNCERTAIN,
                 passed   ? "PASS"
                 : failed ? "FAIL"
                          : "EMPTY",
                 FINDING_INDENT);
    layout_line(page, say("%s: %s", panelsim_get_info(panel)->name, say_counts(summary).text).text);
    if (has_text(summary->reason)) {
        layout_line(page, summary->reason);
    }
    if (summary->interrupted) {
        layout_line(page, say("nothing after %s was judged", say_time(summary->end_ps).text).text);
    }
}

static void add_finding(layout *page, const panelsim *panel, const panelsim_rule *rule)
{
    const bool fails = rule->fails_verdict || rule->status == PANELSIM_RULE_FAIL;
    const bool undecided = rule->status == PANELSIM_RULE_INCONCLUSIVE;
    layout_gap(page);
    layout_block(page, fails ? STYLE_BAD : STYLE_UNCERTAIN,
                 fails       ? "FAIL"
                 : undecided ? "?"
                             : "WARN",
                 FINDING_INDENT);
    layout_pad(page, FINDING_INDENT);
    layout_add(page, STYLE_LABEL, rule->id);
    layout_add(page, STYLE_PLAIN, undecided ? "   inconclusive: " : "   ");
    layout_add(page, STYLE_PLAIN, say_finding(rule).text);
    page->has_item = true;
    layout_line(page, say_finding_detail(rule).text);
    if (fails && (undecided || rule->status == PANELSIM_RULE_WARN)) {
        layout_line(page, rule->required ? "it fails the verdict because the rule is required"
                                         : "it fails the verdict because of --strict");
    }
    const char *note;
    for (size_t i = 0; (note = panelsim_get_note(panel, i)); i++) {
        if (note_on_rule(note, rule)) {
            layout_line(page, note_on_rule(note, rule));
        }
    }
}

static void add_findings(layout *page, const panelsim *panel, bool failing)
{
    const panelsim_rule *rule;
    for (size_t i = 0; (rule = panelsim_get_rule(panel, i)); i++) {
        if (is_finding(rule) && rule->fails_verdict == failing) {
            add_finding(page, panel, rule);
        }
    }
}

/* So that the line can be pasted into a shell. */
static void add_argument(layout *page, const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
                                "_-+=.,:/";
    const bool quoted = !*word || word[strspn(word, plain)] != '\0';
    text_buffer argument = {0};
    text_add(&argument, quoted ? " '" : " ");
    for (; *word; word++) {
        text_add_bytes(&argument, *word == '\'' ? "'\\''" : word, *word == '\'' ? 4 : 1);
    }
    text_add(&argument, quoted ? "'" : "");
    layout_add(page, STYLE_PLAIN, argument.failed ? "" : argument.bytes);
    page->out->failed |= argument.failed;
    text_release(&argument);
}

static void add_diagnoses(layout *page, const panelsim *panel)
{
    const panelsim_diagnosis *diagnosis;
    for (size_t i = 0; (diagnosis = panelsim_get_diagnosis(panel, i)); i++) {
        layout_gap(page);
        layout_block(page, STYLE_UNCERTAIN, "WHY", FINDING_INDENT);
        layout_line(page, "");
        layout_add(page, STYLE_LABEL, diagnosis->id);
        layout_prose(page, diagnosis->text);
        for (size_t word = 0; diagnosis->retry && diagnosis->retry[word]; word++) {
            if (word == 0) {
                layout_line(page, "retry with:");
            }
            add_argument(page, diagnosis->retry[word]);
        }
    }
}

static void add_inference(layout *page, const panelsim_inference *inference)
{
    if (!inference) {
        return;
    }
    layout_block(page, STYLE_LABEL, "Inferred", LAYOUT_MARGIN);
    for (const char *line = inference->text; *line; line += *line == '\n') {
        text_buffer one = {0};
        text_add_bytes(&one, line, strcspn(line, "\n"));
        /* Arguments stay on one line, to be pasted. */
        (one.failed || strstr(one.bytes, ": --") ? layout_line
                                                 : layout_prose)(page, one.failed ? "" : one.bytes);
        page->out->failed |= one.failed;
        text_release(&one);
        line += strcspn(line, "\n");
    }
    for (size_t word = 0; inference->command[word]; word++) {
        if (word == 0) {
            layout_line(page, inference->command[0]);
        } else {
            add_argument(page, inference->command[word]);
        }
    }
}

static void add_mode(layout *page, const panelsim *panel)
{
    const panelsim_mode *mode = panelsim_get_mode(panel);
    const panelsim_frame_record *frame = panelsim_get_frame_record(panel, 0);
    if (!*say_mode(mode).text) {
        return;
    }
    layout_block(page, STYLE_LABEL, "Mode", LAYOUT_MARGIN);
    layout_line(page, say_mode(mode).text);
    if (*say_totals(mode).text) {
        layout_item(page, ";", say_totals(mode).text);
    }
    /* With no DE, the size is a setting and no measurement. */
    if (frame && !mode->h_active && mode->h_total > 0) {
        layout_item(page, ";", say("shown as %dx%d", frame->width, frame->height).text);
    }
    if (*say_standard(mode).text) {
        layout_line(page, say_standard(mode).text);
    }
    if (!mode_is_whole(mode)) {
        return;
    }
    for (int line = 0; line < TIMING_NODE_LINES; line++) {
        layout_line(page, say_timing_node(mode, line).text);
    }
    layout_line(page, say_modeline(mode).text);
    if (!mode_has_syncs(mode)) {
        layout_line(page, "(where no sync pulse was measured, the blanking is split evenly)");
    }
}

/* The length of the scope, with its dot, that every bound signal lies in. */
static size_t common_scope(const panelsim *panel)
{
    const char *first = NULL;
    size_t length = 0;
    const panelsim_binding *binding;
    for (size_t i = 0; (binding = panelsim_get_binding(panel, i)); i++) {
        const char *name = binding->signal + (binding->signal[0] == '~');
        const char *dot = strrchr(name, '.');
        if (dot && !first) {
            first = name;
            length = (size_t)(dot - name) + 1;
        }
        while (dot && length > 0 &&
               (first[length - 1] != '.' || strncmp(first, name, length) != 0)) {
            length--;
        }
    }
    return length;
}

static void add_bindings(layout *page, const panelsim *panel)
{
    const size_t scope = panelsim_get_binding(panel, 8) ? common_scope(panel) : 0;
    const char *scoped = NULL;
    const panelsim_binding *binding;
    for (size_t i = 0; (binding = panelsim_get_binding(panel, i)); i++) {
        if (i == 0) {
            layout_block(page, STYLE_LABEL, "Pins", LAYOUT_MARGIN);
        }
        const bool inverted = binding->signal[0] == '~';
        const char *name = binding->signal + inverted;
        if (scope && strchr(name, '.')) {
            scoped = name;
            name += scope;
        }
        layout_item(page, ",", say("%s=%s%s", binding->pin, inverted ? "~" : "", name).text);
    }
    if (scoped) {
        layout_item(page, "", say("(in %.*s)", (int)scope - 1, scoped).text);
    }
}

/* "out/frame-0000.png to frame-0011.png" */
static void add_files(layout *page, const report_input *input, bool complete, bool differences)
{
    const char *first = NULL;
    const char *last = NULL;
    size_t count = 0;
    const panelsim_frame_record *record;
    for (size_t i = 0; (record = panelsim_get_frame_record(input->panel, i)); i++) {
        const char *name = differences ? record->diff_file : record->file;
        if (record->complete == complete && *name) {
            first = first ? first : name;
            last = name;
            count++;
        }
    }
    if (!first || !input->folder) {
        return;
    }
    layout_line(page, input->folder);
    layout_add(page, STYLE_PLAIN, input->folder[strlen(input->folder) - 1] == '/' ? "" : "/");
    layout_add(page, STYLE_PLAIN, first);
    if (count > 1) {
        layout_add(
            page, STYLE_PLAIN,
            (count == 2 ? say(" and %s", last) : say(" to %s (%zu files)", last, count)).text);
    }
}

static void add_frames(layout *page, const report_input *input)
{
    const panelsim_summary *summary = panelsim_get_summary(input->panel);
    const size_t count = (size_t)summary->whole_frames + (size_t)summary->partial_frames;
    layout_block(page, STYLE_LABEL, "Frames", LAYOUT_MARGIN);
    layout_line(
        page,
        say("%d whole and %d partial in %s", summary->whole_frames, summary->partial_frames,
            format_quantity((double)(summary->end_ps - summary->start_ps), DIMENSION_TIME, 5).text)
            .text);
    if (summary->sample_period_ps > 0) {
        layout_item(page, ",",
                    say("sampled every %s",
                        format_quantity(summary->sample_period_ps, DIMENSION_TIME, 6).text)
                        .text);
    }
    add_files(page, input, true, false);
    add_files(page, input, false, false);
    add_files(page, input, true, true);
    if (count > 0 && !panelsim_get_frame_record(input->panel, count - 1)) {
        layout_line(page, "and later ones, which are too many to list");
    }
}

static void add_transfers(layout *page, const panelsim *panel, uint64_t count)
{
    layout_block(page, STYLE_LABEL, "SPI", LAYOUT_MARGIN);
    layout_line(page, say("%s transfer%s", format_count(count).text, plural(count)).text);
    size_t i = 0;
    for (const panelsim_transfer *transfer;
         i < SHOWN_TRANSFERS && (transfer = panelsim_get_transfer(panel, i)); i++) {
        layout_line(page, say("%-12s %-5s page %d", say_time(transfer->time_ps).text,
                              transfer->read ? "read" : "write", transfer->page)
                              .text);
        page->indent += 19;
        for (size_t byte = 0; byte == 0 || byte < transfer->size; byte++) {
            layout_item(page, ",", say_transfer_byte(panel, transfer, byte).text);
        }
        page->indent = LAYOUT_MARGIN;
    }
    if (i < count) {
        layout_line(page, say("and %s more; see --json", format_count(count - i).text).text);
    }
}

static void add_spi(layout *page, const panelsim *panel)
{
    const panelsim_summary *summary = panelsim_get_summary(panel);
    if (summary->transfers > 0) {
        add_transfers(page, panel, summary->transfers);
        layout_block(page, STYLE_LABEL, "Registers", LAYOUT_MARGIN);
        const panelsim_register *entry;
        for (size_t i = 0; (entry = panelsim_get_register(panel, i)); i++) {
            if (entry->value != entry->reset_value) {
                layout_item(page, ",", say_register(entry).text);
            }
        }
        layout_item(page, ";", page->has_item ? "the rest as after reset" : "all as after reset");
    }
    if (summary->transfers > 0 || summary->fail_flags[0] || summary->fail_flags[1]) {
        layout_block(page, STYLE_LABEL, "Fail flags", LAYOUT_MARGIN);
        layout_line(page, say("group 1 %02Xh, group 2 %02Xh", summary->fail_flags[0],
                              summary->fail_flags[1])
                              .text);
    }
}

static void add_command(layout *page, const panelsim *panel, const panelsim_command *command)
{
    sentence words;
    panelsim_format_command(panel, command, words.text, sizeof words.text);
    const sentence code = command->code < 0 ? say("   ") : say("%02Xh", command->code);
    layout_line(page, say("%-13s %s %s%s%s", say_time(command->time_ps).text, code.text,
                          command->name, *command->name && *words.text ? " " : "", words.text)
                          .text);
}

static void add_commands(layout *page, const panelsim *panel)
{
    const panelsim_controller *chip = panelsim_get_controller(panel);
    if (!chip || chip->commands == 0) {
        return;
    }
    layout_block(page, STYLE_LABEL, "Commands", LAYOUT_MARGIN);
    layout_line(page,
                say("%s%s%s%s, with %s pixel%s", format_count(chip->commands).text,
                    *chip->bus ? " on " : "", chip->bus, chip->bus_bits > 8 ? " of 16 bits" : "",
                    format_count(chip->pixels).text, plural(chip->pixels))
                    .text);
    size_t i = 0;
    for (const panelsim_command *command;
         i < SHOWN_COMMANDS && (command = panelsim_get_command(panel, i)); i++) {
        add_command(page, panel, command);
    }
    if (i < chip->commands) {
        layout_line(page,
                    say("and %s more; see --json", format_count(chip->commands - i).text).text);
    }
}

static void add_notes(layout *page, const panelsim *panel)
{
    const char *note;
    for (size_t i = 0; (note = panelsim_get_note(panel, i)); i++) {
        bool shown = false;
        const panelsim_rule *rule;
        for (size_t j = 0; (rule = panelsim_get_rule(panel, j)); j++) {
            shown |= is_finding(rule) && note_on_rule(note, rule);
        }
        if (!shown) {
            layout_block(page, STYLE_LABEL, "Note", LAYOUT_MARGIN);
            layout_prose(page, note);
        }
    }
}

void report_text(text_buffer *out, const report_input *input)
{
    const panelsim *panel = input->panel;
    layout page = {.out = out, .colour = input->colour};
    add_verdict(&page, panel);
    add_findings(&page, panel, true);
    add_findings(&page, panel, false);
    add_diagnoses(&page, panel);
    layout_gap(&page);
    add_inference(&page, panelsim_get_inference(panel));
    add_mode(&page, panel);
    add_bindings(&page, panel);
    add_frames(&page, input);
    add_spi(&page, panel);
    add_commands(&page, panel);
    list_margins(&page, panel);
    list_unlimited(&page, panel);
    list_rules_with(&page, panel, PANELSIM_RULE_WAIVED, "Waived");
    list_rules_with(&page, panel, PANELSIM_RULE_NOT_EXERCISED, "Not exercised:");
    add_notes(&page, panel);
    if (page.lines > SCREEN_LINES) {
        layout_gap(&page);
        add_verdict(&page, panel);
    }
    layout_end(&page);
}

void report_add_text_markup(text_buffer *out, const report_input *input)
{
    text_buffer text = {0};
    report_text(&text, input);
    text_add_markup(out, text.failed ? "" : text.bytes);
    out->failed |= text.failed;
    text_release(&text);
}
