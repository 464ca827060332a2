/* The data transfers that docs/reference/cpu.md gives an instruction, worked out from the ports. */
#ifndef COSIM_CHECKERS_STEPS_H
#define COSIM_CHECKERS_STEPS_H

#include "shadow.h"
#include "testbench/stimulus/bytecodes.h"

/* Takes one transfer. For a read it fills in the data. Returns false on a finding. */
typedef bool step_visitor(void *context, bus_transfer *wanted, const char *purpose);

static inline bool reaches_object(const jem_retirement *now) {
    bool is_late_trap = now->trap == JEM_JAVA_TRAP &&
                        (now->cause == JEM_TRAP_BOUNDS || now->cause == JEM_TRAP_BARRIER);
    return now->java && (now->trap == JEM_NO_TRAP || is_late_trap) &&
           is_heap_access(opcode_of(now));
}

static inline bool visit_object_steps(const jem_retirement *before, const jem_retirement *now,
                                      step_visitor *visit, void *context) {
    uint32_t object = before->stack[bytecode_table[opcode_of(now)].pops - 1] & ~3U;
    if ((before->jsr & JEM_JSR_H) != 0) {
        bus_transfer handle = {.address = object};
        if (!visit(context, &handle, "the handle")) {
            return false;
        }
        object = handle.data & JEM_HANDLE_ADDRESS;
    }
    bus_transfer length = {.address = object + JEM_ARRAY_LENGTH_OFFSET};
    return !is_element_access(opcode_of(now)) || visit(context, &length, "the length");
}

/* Visits them in order, up to the first finding. */
static inline bool visit_steps(const jem_retirement *before, const jem_retirement *now,
                               step_visitor *visit, void *context) {
    if (reaches_object(now) && !visit_object_steps(before, now, visit, context)) {
        return false;
    }
    bool increments = now->java && opcode_of(now) == JEM_OP_IINC;
    for (uint32_t word = 0; word < reported_words(now); word++) {
        bus_transfer write = reported_write(now, word);
        bus_transfer read = {.address = write.address};
        if (((!now->mem_write || increments) && !visit(context, &read, "the word")) ||
            (now->mem_write && !visit(context, &write, "the store"))) {
            return false;
        }
    }
    return true;
}

/* A read matches whatever its data. */
static inline bool is_same_transfer(const bus_transfer *a, const bus_transfer *b) {
    return a->address == b->address && a->strobe == b->strobe &&
           ((a->data ^ b->data) & lanes_of(a->strobe)) == 0;
}

typedef struct transfer_text {
    char text[64];
} transfer_text;

/* "a read of 0x...", or "a write of 0x... to 0x..." with any strobes that are not the whole word.
 */
transfer_text describe_transfer(const bus_transfer *transfer);

#endif
