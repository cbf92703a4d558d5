/* From a file to a compiled tree, and from that to a panel file. */
#include "convert/dt_panel.h"
#include "convert/dts.h"
#include "convert/tool.h"
#include "core/files.h"
#include "panel/spec.h"

#include <panelsim/device_tree.h>

#include <libfdt.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The tree has no timing, and no panel that the library knows. */
static int refuse_bare_panel(const dt_tree *tree, const dts_source *source, panelsim_error *error)
{
    const dt_node *panel = dt_find_bare_panel(tree, NULL);
    const dt_node *known = NULL;
    (void)dt_find_known_panel(tree, NULL, &known, NULL);
    if (known && source->options->node) {
        char path[DT_PATH_BYTES];
        dt_path(known, path);
        return error_set(error, PANELSIM_ERROR_USAGE,
                         "no panel that the library knows has '%.60s' in its path; try:\n--node %s",
                         source->options->node, path);
    }
    error_describe(error, PANELSIM_ERROR_INPUT, "no panel-timing or display-timings node");
    if (panel) {
        char path[DT_PATH_BYTES];
        dt_path(panel, path);
        error_append(
            error,
            "\n%s gives only a `compatible`, \"%.64s\", which is not in the library: its "
            "timing comes from the driver, the controller's own properties or the panel itself%s",
            path, dt_string(tree, panel, "compatible"),
            source->missing.length ? ", unless a missing file adds one" : "");
    }
    return PANELSIM_ERROR_INPUT;
}

/* A missing file may define a macro that cpp took as undefined. */
static int refuse_doubts(const dts_source *source, const text_buffer *doubts, panelsim_error *error)
{
    if (!source->macros_missing || doubts->length == 0) {
        return 0;
    }
    return error_set(error, PANELSIM_ERROR_INPUT,
                     "the panel depends on a condition that tests %.100s, which a missing file may "
                     "define\ngive the file's folder with -I, or the macro with -D or -U",
                     doubts->bytes);
}

static void add_note(text_buffer *notes, const char *words, const text_buffer *list)
{
    if (list->length) {
        text_format(notes, "%s: %s\n", words, list->bytes);
    }
}

/* `rivals` says whether a status may have decided which node was taken. */
static void add_notes(text_buffer *notes, const dts_source *source, bool disabled, bool rivals)
{
    text_add(notes, disabled ? "That node is disabled in the tree.\n" : "");
    add_note(notes, "These included files were not found, so whatever they set is left out",
             &source->missing);
    add_note(notes, "No file defines these macros, so conditions took them as undefined",
             &source->doubts);
    if (rivals) {
        add_note(notes, "A status depends on these macros, which no file defines",
                 &source->status_doubts);
    }
}

/* What is printed must load. */
static int check_result(text_buffer *notes, const text_buffer *out, panelsim_error *error)
{
    const bool failed = notes->failed || out->failed;
    text_release(notes);
    if (failed) {
        return error_no_memory(error);
    }
    panel_spec *spec = spec_parse(out->bytes, "the panel file made from it", error);
    const int status = spec ? 0 : PANELSIM_ERROR_INPUT;
    spec_free(spec);
    return status;
}

static int convert_known_panel(const dt_tree *tree, const dt_node *node, const dts_source *source,
                               text_buffer *out, panelsim_error *error)
{
    text_buffer notes = {0};
    add_notes(&notes, source, !dt_is_enabled(tree, node), true);
    const int status =
        dt_write_known_panel(tree, node, notes.failed ? "" : notes.bytes, out, error);
    if (status) {
        text_release(&notes);
        return status;
    }
    return check_result(&notes, out, error);
}

static int convert_timing(const dt_tree *tree, const dt_place *place, const dts_source *source,
                          text_buffer *out, panelsim_error *error)
{
    dt_panel panel;
    const int status = dt_read_panel(tree, place, &panel, error);
    if (status && tree->is_overlay) {
        error_append(error,
                     "\nif the overlay only changes a panel, apply it first with fdtoverlay");
    }
    if (status) {
        return status;
    }
    text_buffer notes = {0};
    add_notes(&notes, source, panel.disabled, place->timings > 1);
    dt_write_panel(&panel, source->name, notes.failed ? "" : notes.bytes, out);
    return check_result(&notes, out, error);
}

/* An enabled panel yields to an enabled timing; a disabled one to any timing or enabled panel. */
static bool library_wins(const dt_tree *tree, const dt_node *known, const dt_node *timing,
                         const char *wanted)
{
    if (wanted) {
        return !timing;
    }
    return dt_is_enabled(tree, known) ? !timing || !dt_is_enabled(tree, timing)
                                      : !timing && !dt_find_bare_panel(tree, NULL);
}

static int convert(const dt_tree *tree, const dts_source *source, text_buffer *out,
                   panelsim_error *error)
{
    const char *wanted = source->options->node;
    int status = refuse_doubts(source, &source->doubts, error);
    if (status) {
        return status;
    }
    dt_place place;
    status = dt_find_timing(tree, wanted, &place, error);
    const bool has_rivals = !wanted && place.timings + dt_count_known_panels(tree) > 1;
    if (!status && has_rivals && (status = refuse_doubts(source, &source->status_doubts, error))) {
        return status;
    }
    const dt_node *known = NULL;
    (void)dt_find_known_panel(tree, wanted, &known, NULL);
    if (known && status != PANELSIM_ERROR_LIMIT &&
        library_wins(tree, known, place.timing, wanted)) {
        status = dt_find_known_panel(tree, wanted, &known, error);
        return status ? status : convert_known_panel(tree, known, source, out, error);
    }
    if (status) {
        return status;
    }
    return place.timing ? convert_timing(tree, &place, source, out, error)
                        : refuse_bare_panel(tree, source, error);
}

static int convert_blob(const text_buffer *blob, const dts_source *source, text_buffer *out,
                        panelsim_error *error)
{
    dt_tree tree;
    int status = dt_tree_load(&tree, blob->bytes, blob->length, error);
    status = status ? status : convert(&tree, source, out, error);
    dt_tree_release(&tree);
    if (status) {
        error_prefix(error, "%s: ", source->name);
    }
    return status;
}

char *panelsim_import_device_tree_with(const char *path,
                                       const panelsim_device_tree_options *options,
                                       panelsim_error *error)
{
    static const panelsim_device_tree_options defaults = {0};
    if (!path) {
        error_describe(error, PANELSIM_ERROR_USAGE, "panelsim_import_device_tree needs a path");
        return NULL;
    }
    const bool piped = strcmp(path, "-") == 0;
    text_buffer bytes = {0};
    text_buffer out = {0};
    dts_source source = {.name = piped ? "stdin" : path, .options = options ? options : &defaults};
    int status = piped ? read_all(STDIN_FILENO, source.name, LIMIT_DEVICE_TREE_BYTES, &bytes, error)
                       : read_whole_file(path, LIMIT_DEVICE_TREE_BYTES, &bytes, error);
    if (!status && (bytes.length < sizeof(fdt32_t) || fdt_magic(bytes.bytes) != FDT_MAGIC)) {
        status = dts_compile(&source, &bytes, error);
    }
    status = status ? status : convert_blob(&bytes, &source, &out, error);
    if (status && source.missing.length) {
        error_append(error, "\nthese included files were not found: %s", source.missing.bytes);
    }
    text_release(&bytes);
    dts_release(&source);
    if (status) {
        text_release(&out);
        return NULL;
    }
    return text_take(&out, error);
}

char *panelsim_import_device_tree(const char *path, const char *node, panelsim_error *error)
{
    return panelsim_import_device_tree_with(path, &(panelsim_device_tree_options){.node = node},
                                            error);
}
