/* The list of threads, as the collector and the host's checkers see it. */
#include <stdlib.h>

#include "gc/api/gc.h"
#include "threads.h"

_Static_assert(offsetof(stack, top) == offsetof(vm_stack, top), "a stack is a vm_stack");
_Static_assert(offsetof(stack, top) == offsetof(gc_stack, top), "a stack is a gc_stack");

_Static_assert(sizeof(gc_thread) == sizeof((thread *)NULL)->for_collector, "a thread has one");

vm_roots vm_root_table;
static uint32_t capacity;

static stack **stacks(void) {
    return AT(stack *, vm_root_table.stacks);
}

uint32_t thread_count(void) {
    return vm_root_table.count / GC_STACKS_PER_THREAD;
}

thread *thread_at(uint32_t index) {
    return AT(thread,
              ADDRESS_OF(stacks()[index * GC_STACKS_PER_THREAD]) - offsetof(thread, frames));
}

static void place(thread *self, uint32_t index) {
    self->root_index = index;
    stacks()[index * GC_STACKS_PER_THREAD] = &self->frames;
    stacks()[index * GC_STACKS_PER_THREAD + 1] = &self->operands;
}

bool roots_add(thread *self) {
    if (vm_root_table.count == capacity) {
        uint32_t larger = 2 * capacity + GC_STACKS_PER_THREAD;
        void *table = realloc(stacks(), larger * sizeof(stack *));
        if (table == NULL) {
            return false;
        }
        vm_root_table.stacks = ADDRESS_OF(table);
        capacity = larger;
    }
    place(self, thread_count());
    vm_root_table.count += GC_STACKS_PER_THREAD;
    return true;
}

static gc_thread *gc_thread_of(thread *self) {
    return (gc_thread *)self->for_collector;
}

gc_thread *gc_roots_thread(uint32_t index) {
    return gc_thread_of(thread_at(index));
}

gc_thread *gc_running_thread(void) {
    return gc_thread_of(current);
}

void roots_remove(thread *self) {
    gc_thread_ends(gc_thread_of(self));
    vm_root_table.count -= GC_STACKS_PER_THREAD;
    place(thread_at(thread_count()), self->root_index);
}

uint32_t gc_roots_open(void) {
    stacks_expose();
    return vm_root_table.count;
}

const gc_stack *gc_roots_stack(uint32_t index) {
    return (const gc_stack *)stacks()[index];
}
