/* Logic 2's exports, and whatever lacks their header as one of Logic 1's. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const layouts[] = {
        "sample-bits=8", "sample-bits=16", "sample-bits=32", "sample-bits=64",
        "change-bits=8", "change-bits=16", "change-bits=32", "change-bits=64",
    };
    if (size > 0 && !saleae_format.recognise(data, size)) {
        const char *const settings[] = {layouts[data[0] % COUNT_OF(layouts)], NULL};
        drain_file(scratch_file("trace", data + 1, size - 1),
                   (panelsim_trace_options){.sample_period_ps = data[0] & 8 ? 1e4 / 3 : 0,
                                            .settings = settings});
    } else {
        drain_trace(&saleae_format, data, size);
    }
    return 0;
}
