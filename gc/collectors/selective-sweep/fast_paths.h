#ifndef GC_COLLECTORS_SELECTIVE_SWEEP_FAST_PATHS_H
#define GC_COLLECTORS_SELECTIVE_SWEEP_FAST_PATHS_H

#include "gc/parts/bump_allocation.h"
#include "gc/parts/no_barrier.h"

#endif
