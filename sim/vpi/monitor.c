/* The C half of panelsim.cocotb. Python loads it into the simulator, whose VPI it then calls. */
#include "vpi/watcher.h"

#include <stdio.h>
#include <stdlib.h>

typedef void (*message_handler)(int level, const char *text);

typedef struct {
    watcher watch;
    message_handler on_message;
} monitor;

static void hand_over_messages(void *user)
{
    monitor *self = user;
    const char *text;
    for (severity level; (level = bridge_take_message(self->watch.panel, &text));) {
        self->on_message((int)level, text);
    }
}

static vpiHandle find_signal(monitor *self, const char *path)
{
    vpiHandle signal = vpi_handle_by_name(path, NULL);
    if (!signal) {
        char cause[512];
        snprintf(cause, sizeof cause, "the simulator has no signal named %s", path);
        bridge_fail(self->watch.panel, cause);
    }
    return signal;
}

/* The panel stays the caller's, and must outlive the monitor. NULL if memory runs out. */
PANELSIM_API monitor *panelsim_monitor_open(const char *name, panelsim *panel,
                                            message_handler on_message)
{
    monitor *self = calloc(1, sizeof *self);
    if (!self || !(self->watch.panel = bridge_borrow(name, panel))) {
        free(self);
        return NULL;
    }
    self->watch.on_news = hand_over_messages;
    self->watch.user = self;
    self->on_message = on_message;
    return self;
}

PANELSIM_API void panelsim_monitor_add_pin(monitor *self, const char *pin, const char *path,
                                           bool drive)
{
    vpiHandle signal = find_signal(self, path);
    if (signal) {
        watcher_add_port(&self->watch, pin, signal, drive ? signal : NULL);
        bridge_set(self->watch.panel, "connect", pin);
    }
}

/* The first call starts the monitor. */
PANELSIM_API void panelsim_monitor_enable_checks(monitor *self, bool enabled)
{
    self->watch.state.checks_off = !enabled;
    watcher_start(&self->watch);
}

/* Frees the monitor, and returns the time at which the caller may finish the panel. */
PANELSIM_API int64_t panelsim_monitor_close(monitor *self)
{
    int64_t end_ps = watcher_finish(&self->watch);
    hand_over_messages(self);
    bridge_close(self->watch.panel);
    free(self);
    return end_ps;
}
