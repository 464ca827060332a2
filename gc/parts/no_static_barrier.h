/* For the fast_paths.h of a collector that takes the static fields as roots in every collection. */
#ifndef GC_PARTS_NO_STATIC_BARRIER_H
#define GC_PARTS_NO_STATIC_BARRIER_H

#include "object.h"

GC_INLINE void gc_store_static(gc_handle *slot, gc_handle value) {
    *slot = value;
}

#endif
