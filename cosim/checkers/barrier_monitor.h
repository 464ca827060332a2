#ifndef COSIM_CHECKERS_BARRIER_MONITOR_H
#define COSIM_CHECKERS_BARRIER_MONITOR_H

#include "checker.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Holds the RTL's ports to the barrier rule, without the model. Of timing it asks only that a
 * store be on the bus by the time that it retires. */
checker barrier_monitor(const check_context *context);

#ifdef __cplusplus
}
#endif

#endif
