/* The collectors' access to the CPU and the platform. */
#ifndef GC_PARTS_CPU_H
#define GC_PARTS_CPU_H

#include "gc/api/phases.h"
#include "object.h"

GC_INLINE void gc_enable_handles(void) {
    __asm__ volatile("csrs %0, %1" : : "i"(JEM_CSR_JSR), "r"(JEM_JSR_H));
}

GC_INLINE void gc_set_barrier_boundary(uint32_t boundary) {
    __asm__ volatile("csrw %0, %1" : : "i"(JEM_CSR_JBCR), "r"(boundary));
}

GC_INLINE uint32_t gc_barrier_boundary(void) {
    uint32_t boundary;
    __asm__ volatile("csrr %0, %1" : "=r"(boundary) : "i"(JEM_CSR_JBCR));
    return boundary;
}

GC_INLINE uint32_t gc_cycle_count(void) {
    uint32_t cycles;
    __asm__ volatile("csrr %0, mcycle" : "=r"(cycles));
    return cycles;
}

/* The host may read the heap at a marker, so no access moves across one. */
GC_INLINE void gc_signal(gc_marker_tag tag, uint32_t value) {
    __asm__ volatile("sw %0, %1(zero)"
                     :
                     : "r"(GC_MARKER(tag, value)), "i"((int32_t)JEM_IO_MARKER)
                     : "memory");
}

#endif
