/* A compiled tree goes through the whole import. Source text goes through our own preparation only,
 * since dtc, which comes next, is not ours to fuzz. */
#include "fuzz.h"

#include "convert/dts.h"
#include "core/files.h"

#include <panelsim/device_tree.h>
#include <stdlib.h>
#include <string.h>

static void prepare_source(const char *text)
{
    static const char included[] = "panel: panel { panel-timing { hactive = <8>; }; };\n";
    if (strstr(text, "..") || strstr(text, "\"/") || strstr(text, "</")) {
        return; /* it might include a file from outside the scratch folder */
    }
    (void)scratch_file("panel.dtsi", included, sizeof included - 1);
    dts_source gathered = {0};
    text_buffer closed = {0};
    panelsim_error error = {0};
    if (dts_gather(&gathered, "board.dts", text, &error)) {
        require_message(&error);
    } else if (gathered.text.bytes) {
        dts_close_over(gathered.text.bytes, &closed);
    }
    text_release(&closed);
    text_release(&gathered.text);
    text_release(&gathered.missing);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    panelsim_error error = {0};
    char *text = NULL;
    if (size >= 4 && memcmp(data, "\xD0\x0D\xFE\xED", 4) == 0) {
        text = panelsim_import_device_tree(scratch_file("board.dtb", data, size), NULL, &error);
    } else if ((text = decode_text(data, size, "board.dts", &error))) {
        prepare_source(text);
    }
    if (!text) {
        require_message(&error);
    }
    free(text);
    return 0;
}
