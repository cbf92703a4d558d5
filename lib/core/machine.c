#include "core/machine.h"

#include <sched.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

size_t machine_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (size_t)CPU_COUNT(&allowed);
    }
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online < 1 ? 1 : (size_t)online;
}

void *machine_alloc(size_t size)
{
#ifdef MADV_HUGEPAGE
    const size_t huge_page = 2 << 20;
    const size_t rounded = (size + huge_page / 2) / huge_page * huge_page;
    void *memory = NULL;
    if (rounded && posix_memalign(&memory, huge_page, size > rounded ? size : rounded) == 0) {
        (void)madvise(memory, rounded, MADV_HUGEPAGE);
        return memory;
    }
#endif
    return malloc(size);
}
