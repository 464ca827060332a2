/* Round-robin scheduling, guest time, and the life of a thread. */
#include <stdlib.h>

#include "gc/api/gc.h"
#include "threads.h"

enum {
    TIME_SLICE_CYCLES = 50000,
    NANOSECONDS_PER_MICROSECOND = 1000,
    NANOSECONDS_PER_MILLISECOND = 1000000,
    DEADLOCK_REPORT_FRAMES = 8,
};

static thread_queue runnable;
static thread *sleepers; /* by rising wake_cycle */
static uint64_t slice_end = UINT64_MAX;
static uint64_t collector_turn = UINT64_MAX;

void queue_append(thread_queue *queue, thread *self) {
    self->next = NULL;
    *(queue->first == NULL ? &queue->first : &queue->last->next) = self;
    queue->last = self;
}

thread *queue_take(thread_queue *queue) {
    thread *first = queue->first;
    if (first != NULL) {
        queue->first = first->next;
    }
    return first;
}

void queue_remove(thread_queue *queue, thread *self) {
    thread *before = NULL;
    thread **link = &queue->first;
    while (*link != self) {
        before = *link;
        link = &before->next;
    }
    *link = self->next;
    if (queue->last == self) {
        queue->last = before;
    }
}

uint64_t cycles_now(void) {
    for (;;) {
        uint32_t high;
        uint32_t low;
        uint32_t high_again;
        __asm__ volatile("csrr %0, mcycleh; csrr %1, mcycle; csrr %2, mcycleh"
                         : "=r"(high), "=r"(low), "=r"(high_again));
        if (high == high_again) {
            return (uint64_t)high << 32 | low;
        }
    }
}

uint64_t deadline_after(int64_t nanoseconds) {
    if (nanoseconds < 0) {
        return NO_DEADLINE;
    }
    uint64_t microseconds = (uint64_t)nanoseconds / NANOSECONDS_PER_MICROSECOND + 1;
    uint64_t millicycles;
    if (__builtin_mul_overflow(microseconds, vm_boot_record.khz, &millicycles)) {
        return cycles_now() + INT64_MAX;
    }
    return cycles_now() + millicycles / 1000 + 1;
}

/* A thread that runs alone is never preempted. */
static uint64_t next_switch(void) {
    return sleepers != NULL && sleepers->wake_cycle < slice_end ? sleepers->wake_cycle : slice_end;
}

static void set_timer(void) {
    uint64_t due = collector_turn < next_switch() ? collector_turn : next_switch();
    DEVICE(JEM_IO_MTIMECMP) = (uint32_t)due;
    DEVICE(JEM_IO_MTIMECMP + 4) = (uint32_t)(due >> 32);
}

static void start_slice(void) {
    slice_end = runnable.first != NULL ? cycles_now() + TIME_SLICE_CYCLES : NO_DEADLINE;
    set_timer();
}

static void add_sleeper(thread *self, uint64_t deadline) {
    self->wake_cycle = deadline;
    thread **link = &sleepers;
    while (*link != NULL && (*link)->wake_cycle <= deadline) {
        link = &(*link)->next_sleeper;
    }
    self->next_sleeper = *link;
    *link = self;
}

void cancel_deadline(thread *self) {
    if (self->state == THREAD_TIMED_WAITING) {
        thread **link = &sleepers;
        while (*link != self) {
            link = &(*link)->next_sleeper;
        }
        *link = self->next_sleeper;
    }
}

void make_runnable(thread *self) {
    self->state = THREAD_RUNNABLE;
    queue_append(&runnable, self);
    if (slice_end == NO_DEADLINE) {
        start_slice();
    }
}

static void end_wait(thread *self) {
    cancel_deadline(self);
    if (self->monitor != NULL) {
        abandon_wait(self);
    } else {
        make_runnable(self);
    }
}

static void wake_sleepers(void) {
    while (sleepers != NULL && sleepers->wake_cycle <= cycles_now()) {
        end_wait(sleepers);
    }
}

static void report_stuck(const thread *self) {
    const java_thread *object = java_thread_of(self);
    if (self->state == THREAD_BLOCKED) {
        report("\"%j\" is waiting for a lock that \"%j\" holds\n", object->name,
               java_thread_of(monitor_owner(self->monitor))->name);
    } else {
        report("\"%j\" is waiting to be notified\n", object->name);
    }
    frame_walk walk = {self, self->frame, self->pc};
    for (int i = 0; walk.frame != NULL && i < DEADLOCK_REPORT_FRAMES; i++) {
        report_frame(walk.pc);
        walk_to_caller(&walk);
    }
}

__attribute__((noreturn)) static void report_deadlock(void) {
    report("Deadlock: no thread can ever run again.\n");
    for (uint32_t i = 0; i < thread_count(); i++) {
        report_stuck(thread_at(i));
    }
    halt(1);
}

static const thread *blocker_of(const thread *self) {
    return self->state == THREAD_BLOCKED ? monitor_owner(self->monitor) : NULL;
}

/* The rest of the program may well end, or go on for ever, so this report does not stop it. */
static void report_lock_cycle(const thread *last) {
    const thread *each = blocker_of(last);
    for (uint32_t left = thread_count(); each != NULL && each != last && left > 0; left--) {
        each = blocker_of(each);
    }
    if (each != last || (runnable.first == NULL && sleepers == NULL)) {
        return;
    }
    report("Deadlock: these threads can never run again. The others go on.\n");
    do {
        each = blocker_of(each);
        report_stuck(each);
    } while (each != last);
}

/* `wfi` does not stall this core. A division passes the most cycles for one instruction, which is
 * what the host pays for. */
static void idle_until(uint64_t cycle) {
    uint64_t start = cycles_now();
    while (cycles_now() < cycle) {
        __asm__ volatile(".rept 32; div zero, zero, zero; .endr");
    }
    gc_note_idle((uint32_t)(cycles_now() - start));
}

static void run_next(void) {
    while (runnable.first == NULL) {
        if (sleepers == NULL) {
            report_deadlock();
        }
        idle_until(sleepers->wake_cycle);
        wake_sleepers();
    }
    current = queue_take(&runnable);
    stacks_resume();
    start_slice();
    /* Threads that only switch make no call that would check the limit. */
    if (UNLIKELY(next_frame > frame_limit)) {
        report_stack_growth();
    }
}

static void switch_threads(void) {
    publish_locks();
    restore_guards();
    stacks_park();
    if (current->state == THREAD_BLOCKED) {
        report_lock_cycle(current);
    }
    run_next();
}

void block(thread_state state, uint64_t deadline) {
    current->state = state;
    if (deadline != NO_DEADLINE) {
        current->state = THREAD_TIMED_WAITING;
        add_sleeper(current, deadline);
    }
    switch_threads();
}

static void yield(void) {
    wake_sleepers();
    if (runnable.first == NULL) {
        start_slice();
        return;
    }
    queue_append(&runnable, current);
    switch_threads();
}

void gc_request_turn(uint32_t cycles) {
    collector_turn = cycles_now() + cycles;
    set_timer();
}

void on_timer(void) {
    stacks_finish_return();
    if (cycles_now() >= next_switch()) {
        yield();
    } else {
        collector_turn = NO_DEADLINE;
        set_timer();
        gc_take_turn();
    }
}

NATIVE(Thread, yield) {
    yield();
}

static thread *create_thread(gc_handle object, vm_upcall body) {
    thread *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return NULL;
    }
    if (!stacks_create(self, object, AT(vm_method, vm_boot_record.upcalls[body])) ||
        !roots_add(self)) {
        stacks_destroy(self);
        free(self);
        return NULL;
    }
    return self;
}

void start_main_thread(void) {
    thread *main_thread = create_thread((gc_handle){0}, VM_UPCALL_RUN_MAIN);
    if (main_thread == NULL) {
        fail("there is no room for the main thread's stack");
    }
    make_runnable(main_thread);
    run_next();
}

NATIVE(Thread, adoptRunningThread) {
    gc_handle object = pop_handle();
    current->frames.base[0] = object.address;
    current->frames.changed = current->frames.base;
    java_thread_of(current)->record = current;
}

NATIVE(Thread, launch) {
    thread *started = create_thread(pop_handle(), VM_UPCALL_RUN_THREAD);
    if (started != NULL) {
        java_thread_of(started)->record = started;
        make_runnable(started);
    }
    push(started != NULL);
}

NATIVE(Threads, exitThread) {
    java_thread_of(current)->record = NULL;
    roots_remove(current);
    restore_guards();
    flush_operands();
    stacks_destroy(current);
    free(current);
    run_next();
}

NATIVE(Thread, currentThread) {
    push(current->frames.base[0]);
}

NATIVE(Thread, schedulerState) {
    const java_thread *object = object_of(pop_handle());
    push(object->record != NULL ? object->record->state : THREAD_NEW);
}

bool begin_interruptible_wait(void) {
    uint32_t interrupted = java_thread_of(current)->interrupted;
    push(interrupted);
    return interrupted != 0;
}

NATIVE(Thread, raiseInterrupt) {
    java_thread *object = object_of(pop_handle());
    object->interrupted = true;
    thread *target = object->record;
    if (target != NULL && target->state >= THREAD_WAITING) {
        target->operands.top[-1] = true; /* the result of its wait */
        end_wait(target);
    }
}

NATIVE(Thread, sleepFor) {
    uint64_t deadline = deadline_after((int64_t)pop_long());
    if (!begin_interruptible_wait()) {
        block(THREAD_WAITING, deadline);
    }
}

NATIVE(System, nanoTime) {
    uint64_t now = cycles_now();
    uint32_t khz = vm_boot_record.khz;
    push_long(now / khz * NANOSECONDS_PER_MILLISECOND +
              now % khz * NANOSECONDS_PER_MILLISECOND / khz);
}
