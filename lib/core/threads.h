/* The libraries' own threads. */
#ifndef CORE_THREADS_H
#define CORE_THREADS_H

#include <pthread.h>
#include <stdbool.h>

/* Starts a thread with every signal blocked: the host's handlers must not run on a thread that the
 * host does not know of. */
bool thread_start(pthread_t *thread, void *(*run)(void *), void *argument);

#endif
