/* The words that a collector stores to JEM_IO_MARKER. The host times them; firmware never does. */
#ifndef GC_API_PHASES_H
#define GC_API_PHASES_H

/* A marker is a tag in bits 3:0 and a value above it. */
#define GC_MARKER(tag, value) ((uint32_t)(tag) | (uint32_t)(value) << 4)
#define GC_MARKER_TAG(marker) ((marker)&15U)
#define GC_MARKER_VALUE(marker) ((marker) >> 4)

/* A pause is ENTER, at least one PHASE, and LEAVE. Between ENTER and the first PHASE the runtime
 * brings the stacks to memory and the heap is untouched. At that PHASE and at LEAVE, every
 * reachable object is intact behind its handle. Sizes count objects and their handles. */
typedef enum gc_marker_tag {
    GC_TAG_ENTER,     /* a pause begins; the value is a gc_cause */
    GC_TAG_PHASE,     /* the cycles that follow belong to this gc_phase */
    GC_TAG_LEAVE,     /* the pause ends; the value is the heap in use, in words */
    GC_TAG_STATE,     /* the collector is now in this gc_state, between pauses too */
    GC_TAG_CYCLE,     /* a collection of the whole heap is complete; the value is live words */
    GC_TAG_FORCED,    /* incremental work had to be finished at once */
    GC_TAG_CORRUPT,   /* the structure verifier failed, and has said why on STDERR */
    GC_TAG_EXHAUSTED, /* this pause ends with no room for the allocation that caused it */
    GC_TAG_USED,      /* the value is the heap in use as the pause begins, in words */
} gc_marker_tag;

/* X(NAME, text). Saved images hold these numbers, so a new entry goes at the end of its list. */
#define GC_CAUSES(X)                                                                               \
    X(ALLOCATION, "allocation")                                                                    \
    X(LARGE_ALLOCATION, "large allocation")                                                        \
    X(EXPLICIT, "System.gc()")                                                                     \
    X(EXHAUSTED, "heap exhausted")                                                                 \
    X(BEHIND, "allocating too fast")                                                               \
    X(STACK, "stack growth")                                                                       \
    X(TIMER, "timer")                                                                              \
    X(STRESS, "stress")

#define GC_PHASES(X)                                                                               \
    X(CONTROL, "control")                                                                          \
    X(ROOTS, "roots")                                                                              \
    X(NURSERY_MARK, "nursery mark")                                                                \
    X(NURSERY_COPY, "nursery copy")                                                                \
    X(MARK, "mark")                                                                                \
    X(COPY, "copy")                                                                                \
    X(SWEEP, "sweep")                                                                              \
    X(COMPACT, "compact")                                                                          \
    X(COUNT, "count")                                                                              \
    X(VERIFY, "verify")

#define GC_STATES(X) X(NORMAL, "normal") X(MARKING, "marking") X(COPYING, "copying")

#define GC_CAUSE_ENUMERATOR(name, text) GC_CAUSE_##name,
#define GC_PHASE_ENUMERATOR(name, text) GC_PHASE_##name,
#define GC_STATE_ENUMERATOR(name, text) GC_STATE_##name,
typedef enum gc_cause { GC_CAUSES(GC_CAUSE_ENUMERATOR) GC_CAUSE_LIMIT } gc_cause;
typedef enum gc_phase { GC_PHASES(GC_PHASE_ENUMERATOR) GC_PHASE_LIMIT } gc_phase;
typedef enum gc_state { GC_STATES(GC_STATE_ENUMERATOR) GC_STATE_LIMIT } gc_state;

#endif
