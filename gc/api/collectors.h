/* The collectors, for the host. Each is built from the folder gc/collectors/NAME. */
#ifndef GC_API_COLLECTORS_H
#define GC_API_COLLECTORS_H

/* A window is a whole number of kibibytes in this range. A heap is a whole number of words. */
#define GC_WINDOW_UNIT 1024U
#define GC_LEAST_WINDOW GC_WINDOW_UNIT
#define GC_GREATEST_WINDOW (1024U * GC_WINDOW_UNIT)

#define GC_LEAST_HEAP (16U * 1024U)

/* X(name, summary, least windows). A heap must hold GC_LEAST_HEAP bytes and the least number of
 * windows. That is 0 for a collector that takes no notice of the window size. */
#define GC_COLLECTORS(X)                                                                           \
    X("mc2", "Memory-Constrained Copying: a nursery, incremental marking and copying", 4)          \
    X("mark-sweep", "Stop-the-world pointer-reversal marking, free list, coalescing sweep", 0)     \
    X("semispace", "Cheney copying between two halves of the heap", 0)                             \
    X("gen-cards", "Eden and a semispace old generation; the barrier dirties cards", 0)            \
    X("selective-sweep", "Mark-sweep with lazy worst fit that can sweep just the live", 0)         \
    X("gen-compact", "Nursery and a compacted mature space; a remembered set, JBCR moves", 0)      \
    X("gen-rc", "Traced young, reference-counted old; every reference store traps", 0)

#endif
