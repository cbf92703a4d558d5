/* The little of IEEE 1364's VPI that is used here. The standard fixes these numbers and layouts,
 * so the modules build without a simulator, and load into any. */
#ifndef VPI_STANDARD_H
#define VPI_STANDARD_H

#include <stdint.h>

typedef struct vpi_object *vpiHandle;

enum { vpiFullName = 3, vpiSize = 4, vpiTimePrecision = 12 };
enum { vpiScope = 84, vpiSysTfCall = 85, vpiArgument = 89 };
enum { vpiBinStrVal = 1, vpiIntVal = 6, vpiStringVal = 8, vpiSuppressVal = 13 };
enum { vpiSimTime = 2, vpiSuppressTime = 3 };
enum { cbValueChange = 1, cbAfterDelay = 9, cbEndOfSimulation = 12 };
enum { vpiNoDelay = 1 };
enum { vpiSysTask = 1 };
enum { vpiFinish = 67 };

typedef struct {
    int32_t type;
    uint32_t high, low;
    double real;
} s_vpi_time;

typedef struct {
    int32_t format;
    union {
        const char *str;
        int32_t integer;
        double real;
    } value;
} s_vpi_value;

typedef struct t_cb_data {
    int32_t reason;
    int32_t (*cb_rtn)(struct t_cb_data *data);
    vpiHandle obj;
    s_vpi_time *time;
    s_vpi_value *value;
    int32_t index;
    void *user_data;
} s_cb_data;

typedef struct {
    int32_t type, sysfunctype;
    const char *tfname;
    int32_t (*calltf)(void *user);
    int32_t (*compiletf)(void *user);
    int32_t (*sizetf)(void *user);
    void *user_data;
} s_vpi_systf_data;

vpiHandle vpi_register_cb(s_cb_data *data);
int32_t vpi_remove_cb(vpiHandle callback);
vpiHandle vpi_register_systf(const s_vpi_systf_data *data);
vpiHandle vpi_handle(int32_t type, vpiHandle reference);
vpiHandle vpi_handle_by_name(const char *name, vpiHandle scope);
vpiHandle vpi_iterate(int32_t type, vpiHandle reference);
vpiHandle vpi_scan(vpiHandle iterator);
int32_t vpi_free_object(vpiHandle object);
int32_t vpi_get(int32_t property, vpiHandle object);
char *vpi_get_str(int32_t property, vpiHandle object);
void vpi_get_value(vpiHandle object, s_vpi_value *value);
vpiHandle vpi_put_value(vpiHandle object, s_vpi_value *value, s_vpi_time *time, int32_t flags);
void vpi_get_time(vpiHandle object, s_vpi_time *time);
int32_t vpi_printf(const char *format, ...) __attribute__((format(printf, 1, 2)));
int32_t vpi_control(int32_t operation, ...);

/* The time, in units of the simulation's precision. */
static inline uint64_t simulation_ticks(void)
{
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(0, &time);
    return (uint64_t)time.high << 32 | time.low;
}

#endif
