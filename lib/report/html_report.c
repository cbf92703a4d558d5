/* One page that needs nothing else. The results go in as JSON, and the scripts in assets/ draw
 * them; they only ever set text, so no name becomes markup. */
#include "core/embedded.h"
#include "report/details.h"
#include "report/json_report.h"
#include "report/mode.h"
#include "report/register_words.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { SHOWN_TRANSFERS = 2000, TIME_LINE_EDGES = 64, PAGE_BYTES = 256 << 10 };

extern const embedded_file report_assets[];

static void add_base64(text_buffer *out, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    enum { GROUPS_IN_LINE = 1024 };
    char line[4 * GROUPS_IN_LINE];
    while (size > 0) {
        /* The last group is filled up with zeros, and the digits that hold only those are `=`. */
        uint8_t last[3] = {0};
        const size_t missing = size < 3 ? 3 - size : 0;
        const uint8_t *from = missing ? memcpy(last, bytes, size) : bytes;
        const size_t whole = (size + missing) / 3;
        const size_t groups = whole < GROUPS_IN_LINE ? whole : GROUPS_IN_LINE;
        for (size_t i = 0; i < groups; i++, from += 3) {
            const uint32_t group = (uint32_t)from[0] << 16 | (uint32_t)from[1] << 8 | from[2];
            line[4 * i] = digits[group >> 18];
            line[4 * i + 1] = digits[group >> 12 & 63];
            line[4 * i + 2] = digits[group >> 6 & 63];
            line[4 * i + 3] = digits[group & 63];
        }
        memset(line + 4 - missing, '=', missing);
        text_add_bytes(out, line, 4 * groups);
        bytes += 3 * groups - missing;
        size -= 3 * groups - missing;
    }
}

static void add_pictures(text_buffer *out, const details *kept)
{
    text_add(out, "<div id=\"pictures\" hidden>\n");
    for (size_t i = 0; kept && i < kept->picture_count; i++) {
        const kept_picture *picture = &kept->pictures[i];
        const sentence id = picture->is_difference ? say("diff-%d", picture->index)
                                                   : say("frame-%016" PRIx64, picture->hash);
        text_format(out, "<img id=\"%s\" alt=\"\"%s%s src=\"data:image/png;base64,", id.text,
                    picture->mirror_x ? " data-mirror-x" : "",
                    picture->mirror_y ? " data-mirror-y" : "");
        add_base64(out, (const uint8_t *)picture->png.bytes, picture->png.length);
        text_add(out, "\">\n");
    }
    text_add(out, "</div>\n");
}

/* A track has a `name`, and `edges` of [time, level]. */
static json_t *add_track(text_buffer *out, json_t *tracks, const details *kept, int which)
{
    static const char *const controls[] = {"DE", "VS", "HS"};
    const bool decoded = which >= TRACK_DE;
    json_t *entry = put_item(out, tracks, json_object());
    put_member(
        out, entry, "name",
        text_value(decoded ? controls[which - TRACK_DE] : kept->core->spec->bit_names[which]));
    put_member(out, entry, "decoded", json_boolean(decoded));
    put_member(out, entry, "clock", json_boolean(which == kept->log.clocks[0].bit));
    put_member(
        out, entry, "enable",
        json_boolean(which == TRACK_DE || which == spec_bit(kept->core->spec, kept->log.video.de)));
    put_member(out, entry, "edges", json_array());
    return entry;
}

static void add_pair(text_buffer *out, json_t *list, int64_t first, int64_t second)
{
    json_t *pair = put_item(out, list, json_array());
    put_item(out, pair, json_integer(first));
    put_item(out, pair, json_integer(second));
}

static void add_waveform(text_buffer *out, json_t *entry, const details *kept, const waveform *wave)
{
    json_t *tracks = put_member(out, entry, "tracks", json_array());
    put_member(out, entry, "unit_ps", number_value(wave->unit_ps));
    for (const excerpt *part = wave->excerpts; part < wave->excerpts + wave->excerpt_count;
         part++) {
        if (part->count == 0) {
            continue;
        }
        json_t *line = add_track(out, tracks, kept, part->track);
        put_member(out, line, "earlier", json_boolean(part->has_earlier));
        put_member(out, line, "later", json_boolean(part->has_later));
        for (size_t i = 0; i < part->count; i++) {
            add_pair(out, json_object_get(line, "edges"), part->edges[i].time_ps - wave->time_ps,
                     part->edges[i].level);
        }
    }
}

/* The words of the other reports, so that the scripts need not make sentences of their own. */
static void add_rule_words(text_buffer *out, json_t *entry, const report_input *input,
                           const panelsim_rule *rule)
{
    const bool has_margin = !isnan(rule->margin) && !counts_faults(rule);
    put_member(out, entry, "limits_words", text_value(say_limits(rule).text));
    put_member(out, entry, "measured_words", text_value(say_measured(rule).text));
    put_member(out, entry, "margin_words", text_value(has_margin ? say_margin(rule).text : ""));
    if (!is_finding(rule)) {
        return;
    }
    put_member(out, entry, "finding", text_value(say_finding(rule).text));
    put_member(out, entry, "finding_detail", text_value(say_finding_detail(rule).text));
    const panelsim_violation *violation;
    for (size_t i = 0; (violation = panelsim_get_example(rule, i)); i++) {
        json_t *item = json_array_get(json_object_get(entry, "examples"), i);
        put_member(out, item, "place", text_value(say_place(violation).text));
        put_member(out, item, "value_words", text_value(say_value(rule, violation->value).text));
        const waveform *wave = input->details ? details_waveform(input->details, violation) : NULL;
        if (wave) {
            add_waveform(out, item, input->details, wave);
        }
    }
}

static void add_eyes(text_buffer *out, json_t *root, const details *kept)
{
    json_t *eyes = put_member(out, root, "eyes", json_array());
    for (size_t lane = 0; kept && lane < kept->log.eye_count; lane++) {
        const lane_eye *eye = &kept->log.eyes[lane];
        json_t *entry = put_item(out, eyes, json_object());
        put_member(out, entry, "name", text_value(kept->core->spec->bit_names[eye->bit]));
        put_member(out, entry, "earliest", number_value(eye->earliest));
        put_member(out, entry, "latest", number_value(eye->latest));
        json_t *bins = put_member(out, entry, "bins", json_array());
        for (size_t i = 0; i < EYE_BINS; i++) {
            put_item(out, bins, count_value(eye->bins[i]));
        }
    }
}

static void add_power(text_buffer *out, json_t *root, const details *kept)
{
    static const pin_role shown[] = {ROLE_SUPPLY, ROLE_RESET, ROLE_STANDBY, ROLE_BACKLIGHT};
    json_t *tracks = put_member(out, root, "power", json_array());
    json_t *bursts = put_member(out, root, "bursts", json_array());
    bool capped = kept && kept->log.burst_count > MAX_BURSTS;
    for (size_t i = 0; kept && i < COUNT_OF(shown); i++) {
        const int bit = spec_bit(kept->core->spec, shown[i]);
        const track *pin = bit >= 0 ? &kept->log.tracks[bit] : NULL;
        if (!pin || pin->count == 0) {
            continue;
        }
        json_t *line = add_track(out, tracks, kept, bit);
        const uint64_t first = track_oldest(pin);
        const bool cut = pin->count - first > TIME_LINE_EDGES;
        put_member(out, line, "earlier", json_boolean(first > 0));
        put_member(out, line, "later", json_boolean(cut));
        for (uint64_t at = first; at < (cut ? first + TIME_LINE_EDGES : pin->count); at++) {
            add_pair(out, json_object_get(line, "edges"), track_edge(pin, at)->time_ps,
                     track_edge(pin, at)->level);
        }
        capped |= cut;
    }
    for (size_t i = 0; kept && i < kept->log.burst_count && i < MAX_BURSTS; i++) {
        add_pair(out, bursts, kept->log.bursts[i].from_ps, kept->log.bursts[i].to_ps);
    }
    put_member(out, root, "power_capped", json_boolean(capped));
}

static void add_spi_words(text_buffer *out, json_t *root, const panelsim *panel)
{
    json_t *transfers = put_member(out, root, "spi", json_array());
    const panelsim_transfer *transfer;
    for (size_t i = 0; i < SHOWN_TRANSFERS && (transfer = panelsim_get_transfer(panel, i)); i++) {
        json_t *entry = put_item(out, transfers, json_object());
        put_member(out, entry, "time", text_value(say_time(transfer->time_ps).text));
        put_member(out, entry, "op", text_value(transfer->read ? "read" : "write"));
        put_member(out, entry, "page", json_integer(transfer->page));
        json_t *words = put_member(out, entry, "words", json_array());
        for (size_t byte = 0; byte == 0 || byte < transfer->size; byte++) {
            put_item(out, words, text_value(say_transfer_byte(panel, transfer, byte).text));
        }
    }
    json_t *changed = put_member(out, root, "registers", json_array());
    const panelsim_register *entry;
    for (size_t i = 0; (entry = panelsim_get_register(panel, i)); i++) {
        if (entry->value != entry->reset_value) {
            put_item(out, changed, text_value(say_register(entry).text));
        }
    }
}

/* In sync mode, lines are counted from VS. */
static int line_of_top_row(const panelsim *panel)
{
    const int *values = spec_of(panel)->values;
    if (values[SETTING_MODE] != MODE_SYNC) {
        return 0;
    }
    const int porch = values[SETTING_V_BACK_PORCH];
    return porch == PORCH_FROM_DE ? panelsim_get_mode(panel)->v_back_porch : porch;
}

static void add_data(text_buffer *out, const report_input *input)
{
    const panelsim *panel = input->panel;
    json_t *root = report_tree(out, panel);
    put_member(out, root, "title", text_value(panelsim_get_info(panel)->title));
    put_member(out, root, "counts", text_value(say_counts(panelsim_get_summary(panel)).text));
    put_member(out, root, "mode_words", text_value(say_mode(panelsim_get_mode(panel)).text));
    put_member(out, root, "totals_words", text_value(say_totals(panelsim_get_mode(panel)).text));
    put_member(out, root, "line_of_top_row", json_integer(line_of_top_row(panel)));
    put_member(out, root, "de_level",
               json_integer(spec_of(panel)->values[SETTING_DE_POLARITY] != ACTIVE_LOW));
    for (size_t i = 0; panelsim_get_rule(panel, i); i++) {
        add_rule_words(out, json_array_get(json_object_get(root, "rules"), i), input,
                       panelsim_get_rule(panel, i));
    }
    const interface *in_use = interface_of(spec_input(spec_of(panel)));
    put_member(out, root, "input_name", text_value(or_else(in_use->name, "")));
    put_member(out, root, "bits_per_clock",
               json_integer(in_use->video ? in_use->video->bits_per_clock : 0));
    add_eyes(out, root, input->details);
    add_power(out, root, input->details);
    add_spi_words(out, root, panel);

    text_buffer json = {0};
    put_json(&json, root, JSON_COMPACT);
    text_add(out, "<script id=\"data\" type=\"application/json\">");
    /* These occur only within strings, where a name could otherwise end the script. */
    for (const char *at = json.failed ? "" : json.bytes; *at;) {
        const size_t length = strcspn(at, "<>&");
        text_add_bytes(out, at, length);
        at += length;
        if (*at) {
            text_format(out, "\\u%04x", (unsigned)*at++);
        }
    }
    text_add(out, "</script>\n");
    out->failed |= json.failed;
    text_release(&json);
}

static void add_assets(text_buffer *out, const char *extension, const char *element)
{
    text_format(out, "<%s>\n", element);
    for (const embedded_file *file = report_assets; file->name; file++) {
        if (strcmp(file->name + strlen(file->stem), extension) == 0) {
            text_add(out, file->text);
        }
    }
    text_format(out, "</%s>\n", element);
}

void report_html(text_buffer *out, const report_input *input)
{
    text_expect(out, PAGE_BYTES + (input->details ? input->details->picture_bytes / 3 * 4 : 0));
    text_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                  "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                  "img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n");
    text_format(out, "<title>%s: ", panelsim_verdict_name(panelsim_get_verdict(input->panel)));
    text_add_markup(out, panelsim_get_info(input->panel)->name);
    text_add(out, " - panelsim</title>\n");
    add_assets(out, ".css", "style");
    text_add(out, "</head>\n<body>\n<main id=\"report\"></main>\n<svg id=\"blank\"></svg>\n"
                  "<details id=\"text\" open><summary>The report as text</summary><pre>");
    report_add_text_markup(out, input);
    text_add(out, "</pre></details>\n");
    add_pictures(out, input->details);
    add_data(out, input);
    add_assets(out, ".js", "script");
    text_add(out, "</body>\n</html>\n");
}
