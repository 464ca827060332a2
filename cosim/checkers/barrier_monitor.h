#ifndef COSIM_CHECKERS_BARRIER_MONITOR_H
#define COSIM_CHECKERS_BARRIER_MONITOR_H

#include "checker.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Holds the retirements to the barrier rule, without the model, and asks nothing of timing. */
checker barrier_monitor(const check_context *context);

#ifdef __cplusplus
}
#endif

#endif
