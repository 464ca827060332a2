/* --gc-log: a line for each pause, in the style of HotSpot's -Xlog:gc. */
#ifndef COSIM_RUN_GC_LOG_H
#define COSIM_RUN_GC_LOG_H

#include "plan.h"

/* Prints those of the first `count` pauses that it has not printed yet. */
void print_gc_log(const simulation_plan *plan, pause_log *log, size_t count);

#endif
