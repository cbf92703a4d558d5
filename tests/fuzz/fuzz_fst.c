#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    drain_trace(&fst_format, data, size);
    return 0;
}
