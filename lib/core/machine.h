/* What the system offers to a run that is in a hurry. */
#ifndef CORE_MACHINE_H
#define CORE_MACHINE_H

#include <stddef.h>

/* The cores that this process may run on; at least 1. */
size_t machine_cores(void);
/* As malloc(), for a buffer that will be written in full. A large one gets huge pages where the
 * system has them, since faulting in small ones takes longer than filling them. */
void *machine_alloc(size_t size);

#endif
