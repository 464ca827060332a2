/* Checkers that hold the data bus to what the retirements report. Neither needs the model. */
#ifndef COSIM_CHECKERS_BUS_MONITOR_H
#define COSIM_CHECKERS_BUS_MONITOR_H

#include "checker.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Demands exactly the transfers of each instruction's steps, by the time that it retires. */
checker exact_bus_monitor(const check_context *context);
/* Accepts buffers and caches inside the core, and demands what they must still get right. */
checker buffered_bus_monitor(const check_context *context);

#ifdef __cplusplus
}
#endif

#endif
