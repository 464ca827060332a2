#ifndef COSIM_CHECKERS_TIME_MONITOR_H
#define COSIM_CHECKERS_TIME_MONITOR_H

#include "checker.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An interrupt is taken before this many instructions have retired with it pending and enabled. */
enum { INTERRUPT_BOUND = 32 };

/* Bounds what untimed lock-step takes on the core's word: interrupts, mip and mcycle. */
checker time_monitor(const check_context *context);

#ifdef __cplusplus
}
#endif

#endif
