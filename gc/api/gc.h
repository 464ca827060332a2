/* The interface between the runtime and the one collector that a firmware is built with. */
#ifndef GC_API_GC_H
#define GC_API_GC_H

#include <stdbool.h>

#include "config.h"
#include "layout.h"

/* Also sets H and JBCR. */
void gc_init(const gc_config *config);

/* Each returns a zeroed object with its header filled in, or null if the heap is exhausted. Any
 * may collect: objects then move, and one that no root reaches is gone. */
gc_handle gc_new_object(const gc_type *type);
gc_handle gc_new_array(const gc_type *type, uint32_t length);
/* The same without a call: these never collect, and return null whenever it is not easy. */
static inline gc_handle gc_try_new_object(const gc_type *type);
static inline gc_handle gc_try_new_array(const gc_type *type, uint32_t length);
/* Never reclaimed, and a root. Never collects: returns null once the immortal window is full. */
gc_handle gc_new_immortal(const gc_type *type);

/* The barriers. Each does its bookkeeping and the store, and never collects. */

/* Trap 0: the hardware has found the holder at or above JBCR. `offset` is in bytes. */
static inline void gc_store_trapped(gc_handle holder, uint32_t offset, gc_handle value);
/* A reference store by native code into any object. */
void gc_store(gc_handle holder, uint32_t offset, gc_handle value);
static inline void gc_store_static(gc_handle *slot, gc_handle value);
/* Copies between reference arrays, which may overlap. Bounds and types are the caller's. */
void gc_copy_references(gc_handle to, uint32_t to_index, gc_handle from, uint32_t from_index,
                        uint32_t count);
/* Fills a new object or array from another of the same type and length, but not a weak one. */
void gc_clone_into(gc_handle to, gc_handle from);

/* The referent of a GC_KIND_WEAK object is written once, and read only through these. */
void gc_weak_init(gc_handle weak, gc_handle referent);
gc_handle gc_weak_get(gc_handle weak);
bool gc_weak_refers_to(gc_handle weak, gc_handle object);
void gc_weak_clear(gc_handle weak);
/* Clears it too. Returns false if it has no queue, or has been enqueued before. */
bool gc_weak_enqueue(gc_handle weak);
bool gc_weak_is_enqueued(gc_handle weak);
/* Returns null if the gc_weak_queue is empty. */
gc_handle gc_weak_dequeue(gc_handle queue);
/* Optional, for a collector that traces a snapshot: the program is about to get this referent. */
void gc_referent_read(gc_handle referent);

/* Called, where a collection is possible, whenever another GC_STACK_STEP_BYTES or so of all the
 * stacks together have changed since gc_roots_settle. It keeps the next pause short. */
enum { GC_STACK_STEP_BYTES = 8192 };
void gc_roots_grown(void);

/* The answer to gc_request_turn. It may collect. */
void gc_take_turn(void);
/* Optional: every thread has slept for so many cycles, in which no turn could be given. */
void gc_note_idle(uint32_t cycles);

/* What a collector may keep for each thread. It is zero in a new one. */
typedef struct gc_thread {
    void *list;
    uint32_t stamp;
} gc_thread;

/* Optional: the thread is over, and this is about to be freed. */
void gc_thread_ends(gc_thread *thread);

/* System.gc(): on return, all that was unreachable is reclaimed. */
void gc_collect(void);
uint32_t gc_free_bytes(void);
uint32_t gc_total_bytes(void);

/* The runtime provides the rest. */

/* A run of stack words, any of which may be a reference. None is stale: a word that looks like a
 * reference to a dead object can only be a number. */
typedef struct gc_stack {
    const uint32_t *base;
    const uint32_t *top;
} gc_stack;

/* Begins a pause: brings the running thread's registers to memory. Returns the number of stacks. A
 * thread's stacks are added at the end, and the last ones take their place when it is over. */
uint32_t gc_roots_open(void);
const gc_stack *gc_roots_stack(uint32_t index);
/* The stacks 2i and 2i + 1 are those of thread i. */
enum { GC_STACKS_PER_THREAD = 2 };
gc_thread *gc_roots_thread(uint32_t index);
/* This one may be called outside a pause too. */
gc_thread *gc_running_thread(void);
/* Calls `scan` with each run of stack words that may have changed since the last gc_roots_settle.
 * Threads that have not run since, and the old frames of deep stacks, cost nothing. */
typedef void gc_stack_scanner(const uint32_t *word, const uint32_t *end);
void gc_roots_settle(gc_stack_scanner *scan);

/* Asks for one call of gc_take_turn from the timer interrupt, once `cycles` have passed. It
 * replaces any earlier request. */
void gc_request_turn(uint32_t cycles);

/* Wakes a thread that waits for a reference on this queue, if there is one. */
void gc_queue_grown(gc_handle queue);

/* Prints a line on STDERR. Knows %s, %u and %x. */
void gc_report(const char *format, ...);

/* For the shared parts: the bookkeeping of gc_store_trapped, without the stores, for `count` values
 * that are about to be copied to `offset` in a holder at or above JBCR. */
static inline void gc_before_copy(gc_handle holder, uint32_t offset, const gc_handle *values,
                                  uint32_t count);

/* The collector's own folder defines the inline functions above. */
#include "fast_paths.h"

#endif
