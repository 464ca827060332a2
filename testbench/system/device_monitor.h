/* The checker of the system's devices. Each access by the core must come out once, as it was made:
 * a printed byte as a frame on the UART's pin, and a foreign device's word on Wishbone. */
#ifndef TESTBENCH_SYSTEM_DEVICE_MONITOR_H
#define TESTBENCH_SYSTEM_DEVICE_MONITOR_H

#include "system.h"

typedef struct device_monitor {
    uint32_t frame;        /* the pin's level in each bit so far, the first lowest */
    uint32_t frame_cycles; /* 0 while the line is idle */
    uint32_t frames;       /* the count of these since the core's last access to a device */
    uint32_t outer_transfers;
    uint8_t received;
    wishbone_request outer;
} device_monitor;

/* Each aborts the engine on a finding. The pin is watched in every cycle, before the others. */
void device_monitor_pin(device_monitor *self, bool level);
void device_monitor_outer_word(device_monitor *self, const wishbone_request *word);
void device_monitor_access(device_monitor *self, const bus_transfer *access);

#endif
