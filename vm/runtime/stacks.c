/* A thread's two stacks in memory: their growth, their overflow, and how much of them has changed
 * since a collector last looked. */
#include <stdlib.h>

#include "gc/api/gc.h"
#include "threads.h"

_Static_assert(offsetof(thread, operands.base) == THREAD_OPERANDS_BASE, "assembly.h");
_Static_assert(offsetof(thread, operands.top) == THREAD_OPERANDS_TOP, "assembly.h");
_Static_assert(offsetof(thread, operands.changed) == THREAD_OPERANDS_CHANGED, "assembly.h");
_Static_assert(offsetof(thread, operands.limit) == THREAD_OPERANDS_LIMIT, "assembly.h");
_Static_assert(offsetof(thread, barrier_return_pc) == THREAD_BARRIER_RETURN_PC, "assembly.h");
_Static_assert(sizeof(frame_link) == LINK_BYTES, "assembly.h");

enum {
    FIRST_WORDS = 128,
    /* What a stack needs beyond its limit: an entry routine builds its frame before it checks. */
    SLACK_WORDS = ENTER_MAX_ARGUMENTS + ENTER_MAX_OTHER_LOCALS + 2 * LINK_WORDS,
    /* What it takes to build and throw a StackOverflowError. */
    RESERVE_WORDS = 128,
    /* How far a return barrier steps down, so that unwinding a deep stack meets few. */
    BARRIER_STRIDE_WORDS = 128,
    STEP_WORDS = GC_STACK_STEP_BYTES / sizeof(uint32_t),
    /* A thread that has run costs the collector as much as this many changed words. */
    THREAD_WORDS = 12,
};

static uint8_t return_barrier_code[] = {VM_OP_RETURN_BARRIER};

static thread *changed_threads;
/* Changed words in the stacks of all threads but the running one. */
static int32_t parked_words;
/* How many words may have changed in all before the collector hears of it. */
static int32_t allowed_words = STEP_WORDS;

static int32_t changed_words(const thread *self, const uint32_t *frames_top) {
    return (frames_top - self->frames.changed) + (self->operands.top - self->operands.changed);
}

static int32_t spare_words(void) {
    return allowed_words - parked_words - changed_words(current, next_frame);
}

static uint32_t frame_margin(const thread *self) {
    return SLACK_WORDS + (self->overflowing ? 0 : RESERVE_WORDS);
}

/* Between two calls, a method can spill all of its operands, and a handler a few of its own. */
static uint32_t operand_margin(const thread *self) {
    return frame_margin(self) + vm_boot_record.max_stack + JEM_STACK_SLOTS;
}

static uint32_t *lower_of(uint32_t *one, uint32_t *other) {
    return one < other ? one : other;
}

static void set_limits(void) {
    stack *frames = &current->frames;
    stack *operands = &current->operands;
    int32_t spare = spare_words();
    frames->limit = lower_of(frames->end - frame_margin(current), next_frame + spare);
    operands->limit = lower_of(operands->end - operand_margin(current), operands->top + spare);
    frame_limit = operands->top > operands->limit ? NULL : frames->limit;
}

static void mark_changed(stack *self, uint32_t *word) {
    self->changed = lower_of(self->changed, word);
}

static void remove_barrier(void) {
    if (current->barrier_frame != NULL) {
        link_of(current->barrier_frame)->return_pc = current->barrier_return_pc;
        current->barrier_frame = NULL;
    }
}

/* Only `frame` and those above it can change until it returns. */
static void place_barrier(uint32_t *frame) {
    frame_link *link = link_of(frame);
    current->barrier_frame = frame;
    current->barrier_return_pc = link->return_pc;
    link->return_pc = return_barrier_code;
    mark_changed(&current->frames, frame);
}

void execute_return_barrier(void) {
    java_pc = current->barrier_return_pc;
    uint32_t *frame = locals;
    while (locals - frame < BARRIER_STRIDE_WORDS && link_of(frame)->caller != NULL) {
        frame = link_of(frame)->caller;
    }
    place_barrier(frame);
    set_limits();
}

void stacks_finish_return(void) {
    if (java_pc == return_barrier_code) {
        execute_return_barrier();
    }
}

static void list_as_changed(thread *self) {
    self->next_changed = changed_threads;
    if (changed_threads != NULL) {
        changed_threads->changed_link = &self->next_changed;
    }
    self->changed_link = &changed_threads;
    changed_threads = self;
    parked_words += THREAD_WORDS;
}

static void settle(stack *self, gc_stack_scanner *scan) {
    if (self->changed < self->top) {
        scan(self->changed, self->top);
    }
    self->changed = self->top;
}

void gc_roots_settle(gc_stack_scanner *scan) {
    for (thread *each = changed_threads; each != NULL; each = each->next_changed) {
        settle(&each->frames, scan);
        settle(&each->operands, scan);
        each->changed_link = NULL;
    }
    changed_threads = NULL;
    list_as_changed(current);
    remove_barrier();
    place_barrier(locals);
    parked_words = 0;
    allowed_words = STEP_WORDS;
    set_limits();
}

void report_stack_growth(void) {
    int32_t spare = spare_words();
    if (spare < 0) {
        /* A collector that does not settle the stacks hears again after another step. */
        allowed_words += STEP_WORDS - spare;
        gc_roots_grown();
    }
}

static bool create_stack(stack *self, uint32_t words) {
    self->base = calloc(words, sizeof(uint32_t));
    self->top = self->base;
    self->changed = self->base;
    self->end = self->base + words;
    return self->base != NULL;
}

bool stacks_create(thread *self, gc_handle object, const vm_method *method) {
    if (!create_stack(&self->frames, FIRST_WORDS + frame_margin(self)) ||
        !create_stack(&self->operands, FIRST_WORDS + operand_margin(self))) {
        return false;
    }
    self->operands.top += REFILL_WORDS;
    self->frames.base[0] = object.address;
    self->frame = self->frames.base + 1 + LINK_WORDS;
    self->frames.top = self->frame + method->local_words;
    self->pc = (uint8_t *)(method + 1);
    parked_words += changed_words(self, self->frames.top);
    list_as_changed(self);
    return true;
}

void stacks_destroy(thread *self) {
    if (self->changed_link != NULL) {
        *self->changed_link = self->next_changed;
        if (self->next_changed != NULL) {
            self->next_changed->changed_link = self->changed_link;
        }
    }
    free(self->frames.base);
    free(self->operands.base);
}

void stacks_expose(void) {
    flush_operands();
    current->frames.top = next_frame - LINK_WORDS;
}

void stacks_park(void) {
    stacks_expose();
    current->pc = java_pc;
    current->frame = locals;
    parked_words += changed_words(current, current->frames.top);
}

void stacks_resume(void) {
    parked_words -= changed_words(current, current->frames.top);
    java_pc = current->pc;
    locals = current->frame;
    next_frame = current->frames.top + LINK_WORDS;
    if (current->changed_link == NULL) {
        list_as_changed(current);
    }
    if (current->frames.changed >= locals) {
        remove_barrier();
        place_barrier(locals);
    }
    set_limits();
}

uint32_t operand_at(uint32_t depth) {
    flush_operands();
    return *(current->operands.top - 1 - depth);
}

void stacks_unwind(uint32_t *frame, uint32_t local_words, uint32_t operand_bytes) {
    flush_operands();
    current->operands.top = current->operands.base + operand_bytes / sizeof(uint32_t);
    mark_changed(&current->operands, current->operands.top);
    locals = frame;
    next_frame = frame + local_words + LINK_WORDS;
    if (current->barrier_frame > frame) {
        place_barrier(frame);
    }
    current->overflowing = false;
    set_limits();
}

static uint32_t *moved(uint32_t *pointer, uint32_t distance) {
    return pointer != NULL ? AT(uint32_t, ADDRESS_OF(pointer) + distance) : NULL;
}

/* Doubles a stack until it holds `words`, within the bound for a thread. */
static bool grow(stack *self, uint32_t words) {
    uint32_t most = vm_boot_record.stack_bytes / sizeof(uint32_t);
    uint32_t capacity = (uint32_t)(self->end - self->base);
    if (words <= capacity) {
        return true;
    }
    if (words > most || current->overflowing) {
        return false;
    }
    while (capacity < words) {
        capacity = 2 * capacity < most ? 2 * capacity : most;
    }
    uint32_t old_base = ADDRESS_OF(self->base);
    uint32_t *base = realloc(self->base, capacity * sizeof(uint32_t));
    if (base == NULL) {
        return false;
    }
    uint32_t distance = ADDRESS_OF(base) - old_base;
    self->base = base;
    self->top = moved(self->top, distance);
    self->changed = moved(self->changed, distance);
    self->end = base + capacity;
    return true;
}

static void relink_frames(uint32_t distance) {
    locals = moved(locals, distance);
    next_frame = moved(next_frame, distance);
    current->barrier_frame = moved(current->barrier_frame, distance);
    for (uint32_t *frame = locals; frame != NULL; frame = link_of(frame)->caller) {
        link_of(frame)->caller = moved(link_of(frame)->caller, distance);
    }
}

static bool grow_frames(uint32_t more_words) {
    stack *frames = &current->frames;
    uint32_t old_base = ADDRESS_OF(frames->base);
    uint32_t used = (uint32_t)(next_frame - frames->base);
    bool grown = grow(frames, used + more_words + frame_margin(current));
    if (ADDRESS_OF(frames->base) != old_base) {
        relink_frames(ADDRESS_OF(frames->base) - old_base);
    }
    return grown;
}

static bool grow_operands(void) {
    stack *operands = &current->operands;
    return grow(operands, (uint32_t)(operands->top - operands->base) + operand_margin(current));
}

bool stacks_reserve_frame(uint32_t words) {
    report_stack_growth();
    bool grown = grow_frames(words) && grow_operands();
    if (!grown) {
        if (current->overflowing) {
            fail("the stack overflowed while a StackOverflowError was being thrown");
        }
        current->overflowing = true;
    }
    set_limits();
    if (!grown) {
        upcall(VM_UPCALL_STACK_OVERFLOW);
    }
    return grown;
}

void check_stack_limits(void) {
    stacks_reserve_frame(0);
}
