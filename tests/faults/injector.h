/* Decides which call fails, and keeps count of the blocks that are not yet freed. */
#ifndef FAULTS_INJECTOR_H
#define FAULTS_INJECTOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A call is known by its place and its turn there, which other threads hardly disturb. */
typedef struct {
    const char *function;
    const void *place;
    size_t turn;
} fault;

/* Fails nothing, and lists the calls from now on. Unless `every`, it leaves out each call that has
 * the stack of one listed before, in this survey or an earlier one. */
void injector_survey(bool every);
/* NULL past the end. */
const fault *injector_listed(size_t index);
/* Fails that one call; with `lasting`, also each later call of the same function. */
void injector_arm(const fault *chosen, bool lasting);
/* Returns how many of the blocks allocated since the survey or the arming are still held. */
size_t injector_stop(void);
bool injector_fired(void);
/* The stack of the call that failed, for addr2line. */
void injector_print_stack(void);

/* For the wrappers, on any thread. */
bool injector_fails(const char *function, const void *place);
void *injector_hold(void *block);
void injector_release(void *block);

/* Sends jansson's allocations through the wrappers. */
void wrap_jansson(void);

#endif
