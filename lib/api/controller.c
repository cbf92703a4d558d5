/* A controller with frame memory: feeding it bytes, and its state, its log and its notes. */
#include "blocks/controller/controller.h"
#include "api/instance.h"
#include "report/words.h"

#include <stdio.h>
#include <string.h>

static int send(panelsim *panel, int64_t time_ps, bool is_data, const uint8_t *bytes, size_t count,
                const char *function, panelsim_error *error)
{
    if (count > 0 && !bytes) {
        return error_set(error, PANELSIM_ERROR_USAGE, "%s: the bytes are NULL", function);
    }
    const int status = instance_enter_controller(panel, time_ps, function, error);
    if (status) {
        return status;
    }
    for (size_t i = 0; i < count && time_ps <= panel->core.to_ps; i++) {
        controller_write(panel->core.controller, is_data, bytes[i], time_ps, time_ps);
    }
    return instance_leave(panel, error);
}

int panelsim_send_command(panelsim *panel, int64_t time_ps, const uint8_t *bytes, size_t count,
                          panelsim_error *error)
{
    return send(panel, time_ps, false, bytes, count, __func__, error);
}

int panelsim_send_data(panelsim *panel, int64_t time_ps, const uint8_t *bytes, size_t count,
                       panelsim_error *error)
{
    return send(panel, time_ps, true, bytes, count, __func__, error);
}

int panelsim_receive_data(panelsim *panel, int64_t time_ps, uint8_t *bytes, size_t count,
                          panelsim_error *error)
{
    if (count > 0 && !bytes) {
        return error_set(error, PANELSIM_ERROR_USAGE, "%s: the bytes are NULL", __func__);
    }
    int status = instance_enter_controller(panel, time_ps, __func__, error);
    if (status) {
        return status;
    }
    size_t taken = 0;
    while (taken < count && controller_read(panel->core.controller, &bytes[taken], time_ps)) {
        taken++;
    }
    status = instance_leave(panel, error);
    return status || taken == count
               ? status
               : error_set(error, PANELSIM_ERROR_USAGE,
                           "%s: the chip's reply ended after %zu of the %zu bytes", __func__, taken,
                           count);
}

int panelsim_send_reset(panelsim *panel, int64_t time_ps, bool asserted, panelsim_error *error)
{
    const int status = instance_enter_controller(panel, time_ps, __func__, error);
    if (status) {
        return status;
    }
    if (time_ps <= panel->core.to_ps) {
        controller_set_reset(panel->core.controller, asserted, true, time_ps);
    }
    return instance_leave(panel, error);
}

const panelsim_controller *panelsim_get_controller(const panelsim *panel)
{
    if (!panel || !panel->core.controller) {
        return NULL;
    }
    (void)results_of(panel);
    return &panel->core.controller->facts.shown;
}

const panelsim_command *panelsim_get_command(const panelsim *panel, size_t index)
{
    const controller *chip = panel ? panel->core.controller : NULL;
    return chip && index < chip->log.count ? &chip->log.entries[index].sent : NULL;
}

static sentence say_bytes(const panelsim_command *sent)
{
    sentence bytes = {""};
    for (size_t i = 0; i < sent->size; i++) {
        bytes = say("%s%s%02X", bytes.text, i ? " " : "", sent->parameters[i]);
    }
    return sent->length > sent->size ? say("%s%s%s byte%s", bytes.text, sent->size ? " ... " : "",
                                           format_count(sent->length).text, plural(sent->length))
                                     : bytes;
}

void panelsim_format_command(const panelsim *panel, const panelsim_command *command, char *text,
                             size_t size)
{
    if (!panel || !panel->core.controller || !command || !text || size == 0) {
        return;
    }
    const chip_command *listed = ((const logged_command *)command)->listed;
    const char *about = listed ? listed->about : "not in the chip's table";
    sentence decoded = {""};
    if (listed && (listed->parameters < 0 || command->length >= (uint64_t)listed->parameters)) {
        interface_of(panel->spec->controller)
            ->chip->decode(listed, command, decoded.text, sizeof decoded.text);
    }
    if (command->pixels > 0) {
        decoded = say("%s pixel%s", format_count(command->pixels).text, plural(command->pixels));
    } else if (!*decoded.text) {
        decoded = say_bytes(command);
    }
    about = command->code == PANELSIM_NO_COMMAND ? "data" : about;
    (void)snprintf(text, size, "%s%s%s", about, *about && *decoded.text ? ": " : "", decoded.text);
}

/* Working products overclock these chips and cut their waits, so say how to accept that. */
static int note_waivers(panelsim *panel, panelsim_error *error)
{
    const panelsim_rule *rule;
    char told[sizeof(sentence)] = "";
    int status = 0;
    for (size_t i = 0; !status && (rule = panelsim_get_rule(panel, i)); i++) {
        const bool is_wait = strncmp(rule->id, "wait.", strlen("wait.")) == 0;
        if (rule->status != PANELSIM_RULE_FAIL || rule->limit_count != 1 ||
            !(rule->min < rule->limits[0].min) ||
            !(is_wait || chip_bus_of(panel->spec->rules[i].measures))) {
            continue;
        }
        const sentence group = say("%.*s.*", (int)strcspn(rule->id, "."), rule->id);
        const sentence speed = say("The bus runs at %s times the chip's top speed. ",
                                   format_number(rule->limits[0].min / rule->min, 3).text);
        const bool is_first = strcmp(told, group.text) != 0;
        const sentence note =
            say("%s: %s--waive %s accepts this%s", rule->id,
                strstr(rule->id, "cycle") && rule->min > 0 ? speed.text : "", rule->id,
                is_first ? say(", and --waive '%s' all of its kind", group.text).text : "");
        memcpy(told, group.text, sizeof told);
        status = panelsim_add_note(panel, note.text, error);
    }
    return status;
}

int add_controller_notes(panelsim *panel, panelsim_error *error)
{
    if (!panel->core.controller || !panel->core.begun) {
        return 0;
    }
    panel->results->fresh = false;
    int status = note_waivers(panel, error);
    text_buffer notes = {0};
    controller_add_notes(panel->core.controller, &notes);
    status = status || !notes.failed ? status : error_no_memory(error);
    for (char *line = notes.bytes, *end; !status && line && (end = strchr(line, '\n'));
         line = end + 1) {
        *end = '\0';
        status = panelsim_add_note(panel, line, error);
    }
    text_release(&notes);
    return status;
}
