/* Threads, their stacks and the scheduler. */
#ifndef VM_RUNTIME_THREADS_H
#define VM_RUNTIME_THREADS_H

#include "runtime.h"

/* Grows upwards, and moves when it outgrows its block. It begins as a gc_stack does. */
typedef struct stack {
    uint32_t *base;
    uint32_t *top;
    uint32_t *changed; /* no word below this has changed since gc_roots_settle */
    uint32_t *limit;   /* once the top is past it, the next call runs check_stack_limits */
    uint32_t *end;
} stack;

/* A frame is a link and then the method's locals, and is known by the address of those. */
typedef struct frame_link {
    uint8_t *return_pc;
    uint32_t *caller; /* NULL in the bottom frame */
} frame_link;

enum { LINK_WORDS = sizeof(frame_link) / sizeof(uint32_t) };

static inline frame_link *link_of(uint32_t *frame) {
    return (frame_link *)frame - 1;
}

/* In the order of java.lang.Thread.State. */
typedef enum thread_state {
    THREAD_NEW,
    THREAD_RUNNABLE,
    THREAD_BLOCKED,
    THREAD_WAITING,
    THREAD_TIMED_WAITING,
} thread_state;

typedef struct thread_queue {
    struct thread *first;
    struct thread *last;
} thread_queue;

typedef struct thread {
    int c_errno;
    stack operands; /* what has left the operand registers */
    stack frames;   /* its first word is the handle of the java.lang.Thread */

    /* The registers, while another thread runs. */
    uint8_t *pc;
    uint32_t *frame;

    /* This frame returns through `return_barrier`, which lowers frames.changed. */
    uint32_t *barrier_frame;
    uint8_t *barrier_return_pc;
    uint32_t root_index;
    uint32_t for_collector[2]; /* A gc_thread. */
    /* Among the threads that have run since gc_roots_settle: the next, and what points to this. */
    struct thread *next_changed;
    struct thread **changed_link;
    bool overflowing; /* it is using its reserve to build a StackOverflowError */

    thread_state state;
    struct thread *next; /* in the run queue, or in a monitor's queue */
    struct thread *next_sleeper;
    uint64_t wake_cycle;
    struct monitor *monitor; /* the one that it waits on, or waits to enter */
    uint32_t monitor_depth;  /* how many times it will hold that monitor */
} thread;

/* The first fields of java.lang.Thread. */
typedef struct java_thread {
    gc_object header;
    thread *record; /* while it is alive */
    uint32_t interrupted;
    gc_handle name;
} java_thread;

static inline java_thread *java_thread_of(const thread *self) {
    return object_of((gc_handle){self->frames.base[0]});
}

/* A walk down a thread's frames. It has ended when `frame` is NULL. */
typedef struct frame_walk {
    const thread *owner;
    uint32_t *frame;
    uint8_t *pc;
} frame_walk;

static inline frame_walk walk_from_top(const thread *owner) {
    return owner == current ? (frame_walk){owner, locals, java_pc}
                            : (frame_walk){owner, owner->frame, owner->pc};
}

static inline void walk_to_caller(frame_walk *walk) {
    const frame_link *link = link_of(walk->frame);
    bool barred = walk->frame == walk->owner->barrier_frame;
    walk->pc = barred ? walk->owner->barrier_return_pc : link->return_pc;
    walk->frame = link->caller;
}

/* stacks.c */

/* Gives a zeroed record its stacks, with a bottom frame for `method`, which takes no arguments. */
bool stacks_create(thread *self, gc_handle object, const vm_method *method);
void stacks_destroy(thread *self);
/* Move the running thread from the registers to its record, and back. */
void stacks_park(void);
void stacks_resume(void);
/* Makes both stacks of the running thread exact in memory. */
void stacks_expose(void);
/* Makes room for a frame of that many words, or throws StackOverflowError and returns false. */
bool stacks_reserve_frame(uint32_t words);
/* Drops the frames above `frame`, and the operands above `operand_bytes`. */
void stacks_unwind(uint32_t *frame, uint32_t local_words, uint32_t operand_bytes);
/* An interrupt can come between a return and the barrier that it has run into. */
void stacks_finish_return(void);
/* Tells the collector, which may collect, if enough has changed since it last looked. */
void report_stack_growth(void);

/* roots.c */

bool roots_add(thread *self);
void roots_remove(thread *self);
uint32_t thread_count(void);
thread *thread_at(uint32_t index);

/* scheduler.c */

static const uint64_t NO_DEADLINE = UINT64_MAX;

void queue_append(thread_queue *queue, thread *self);
thread *queue_take(thread_queue *queue);
void queue_remove(thread_queue *queue, thread *self);

uint64_t cycles_now(void);
/* The cycle that is so many nanoseconds away; NO_DEADLINE if they are negative. */
uint64_t deadline_after(int64_t nanoseconds);
void start_main_thread(void);
void make_runnable(thread *self);
void cancel_deadline(thread *self);
/* Runs other threads until this one is made runnable again. */
void block(thread_state state, uint64_t deadline);
/* Pushes the result of an interruptible wait. Returns true if the thread has been interrupted. */
bool begin_interruptible_wait(void);

/* monitors.c */

/* Records the running thread's locks where other threads see them. */
void publish_locks(void);
/* Object.wait, which pushes whether an interrupt has ended it. */
void wait_on(gc_handle object, uint64_t deadline);
/* Wakes one thread that waits on the object. It may be called inside a pause. */
void notify_without_owning(gc_handle object);
/* Ends a wait for a notification that has not come. */
void abandon_wait(thread *waiter);
/* The holder of the monitor that a thread is waiting for. */
const thread *monitor_owner(const struct monitor *self);

#endif
