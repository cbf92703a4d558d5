/* Both kinds of session go through one reader; the seeds lead this harness to .sr files. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    drain_session(data, size);
    return 0;
}
