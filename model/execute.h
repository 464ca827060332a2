/* What each operation does, as execute_NAME(), for the stepper and for blocks alike.
 *
 * The stepper passes a `step`, which times each transfer and fills in the retirement. A block
 * passes none, and the compiler drops all that. A block gets DIVERTED from whatever is not the
 * plain case, before anything has changed, and leaves that instruction to the stepper. */
#ifndef MODEL_EXECUTE_H
#define MODEL_EXECUTE_H

#include "model/csr.h"
#include "model/ports.h"

typedef enum outcome {
    PROCEEDS,
    BRANCHES,    /* to the immediate */
    JUMPS,       /* to `target` */
    ENTERS_JAVA, /* at `target` */
    FLUSHES,     /* completes, and redirects from M to `target`, in mode `target_java` */
    DIVERTED,    /* the stepper's record has the trap */
} outcome;

/* The flags that a word must have, or lack, for a block to use it. It must have no watch either. */
typedef struct access_rule {
    bool checks_reads;
    uint8_t needed_to_read;
    uint8_t needed_to_write;
    uint8_t bars_writing;
} access_rule;

/* A handle, a length and two words. */
enum { MOST_TRANSFERS = 4 };

/* The transfers of one instruction. The compiler drops the list where nothing reads it. */
typedef struct transfer_list {
    uint32_t count;
    uint32_t addresses[MOST_TRANSFERS];
    uint32_t written_bytes[MOST_TRANSFERS];
} transfer_list;

typedef struct context {
    core *cpu;
    memory *mem;
    step *step;
    uint32_t *registers; /* where the operands' register numbers count from */
    const operands *operands;
    access_rule rule;         /* of a block */
    transfer_list *transfers; /* of a block */
    uint32_t next_pc;
    uint32_t target;
    bool target_java;
} context;

typedef enum extension { UNSIGNED, SIGNED } extension;
typedef enum guard { UNGUARDED, GUARDED } guard;

#define A (c->registers[c->operands->rs1])
#define B (c->registers[c->operands->rs2])
#define SMALL (c->operands->small)
#define IMM (c->operands->immediate)

/* Results and traps */

INLINE outcome proceed(const context *c) {
    (void)c;
    return PROCEEDS;
}

INLINE outcome put(const context *c, uint32_t value) {
    c->registers[c->operands->rd] = value;
    return PROCEEDS;
}

INLINE outcome put_pair(const context *c, uint32_t deeper, uint32_t higher) {
    uint32_t *pair = &c->registers[c->operands->rd];
    pair[0] = deeper;
    pair[1] = higher;
    return PROCEEDS;
}

INLINE outcome java_trap(const context *c, uint32_t number) {
    if (c->step != NULL) {
        c->step->record->trap = JEM_JAVA_TRAP;
        c->step->record->cause = (uint8_t)number;
    }
    return DIVERTED;
}

INLINE outcome exception(const context *c, uint8_t cause, uint32_t mtval) {
    if (c->step != NULL) {
        c->step->record->trap = JEM_EXCEPTION;
        c->step->record->cause = cause;
        c->step->record->mtval = mtval;
    }
    return DIVERTED;
}

/* Arithmetic */

INLINE uint32_t high_product(int64_t a, int64_t b) {
    return (uint32_t)((uint64_t)a * (uint64_t)b >> 32);
}

INLINE uint32_t signed_quotient(uint32_t a, uint32_t b) {
    if (b == 0) {
        return UINT32_MAX;
    }
    return b == UINT32_MAX ? -a : (uint32_t)((int32_t)a / (int32_t)b);
}

INLINE uint32_t signed_remainder(uint32_t a, uint32_t b) {
    return a - signed_quotient(a, b) * b;
}

/* Memory. Addresses here are aligned, those of 8 bytes to a word. */

INLINE bool is_device(uint32_t address, uint32_t bytes) {
    return address >= JEM_IO_BASE - (bytes == 8 ? 4 : 0);
}

INLINE bool is_off_limits(const memory *mem, uint32_t address, uint32_t bytes, uint8_t watches,
                          uint8_t needed) {
    return (*watch_flags(mem, address) & (watches | needed)) != needed ||
           (bytes == 8 && (*watch_flags(mem, address + 4) & (watches | needed)) != needed);
}

INLINE bool block_must_not_read(const context *c, uint32_t address, uint32_t bytes) {
    return c->step == NULL &&
           RARELY(is_device(address, bytes) ||
                  (c->rule.checks_reads &&
                   is_off_limits(c->mem, address, bytes, WATCH_READS, c->rule.needed_to_read)));
}

INLINE bool block_must_not_write(const context *c, uint32_t address, uint32_t bytes) {
    return c->step == NULL &&
           RARELY(is_device(address, bytes) ||
                  is_off_limits(c->mem, address, bytes, WATCH_WRITES | c->rule.bars_writing,
                                c->rule.needed_to_write));
}

INLINE void list_transfer(transfer_list *list, uint32_t address, uint32_t written_bytes) {
    list->addresses[list->count] = address;
    list->written_bytes[list->count++] = written_bytes;
}

INLINE uint32_t read_data(const context *c, uint32_t address, uint32_t bytes) {
    if (c->step != NULL) {
        return read_transfer(c->step, address, bytes);
    }
    list_transfer(c->transfers, address, 0);
    return read_ram(c->mem, address, bytes);
}

INLINE void write_data(const context *c, uint32_t address, uint32_t bytes, uint32_t value) {
    if (c->step != NULL) {
        write_transfer(c->step, address, bytes, value);
    } else {
        list_transfer(c->transfers, address, bytes);
        write_ram(c->mem, address, bytes, value);
    }
}

INLINE outcome load(const context *c, uint32_t address, uint32_t bytes, extension how) {
    if (block_must_not_read(c, address, bytes)) {
        return DIVERTED;
    }
    if (c->step != NULL) {
        c->step->record->mem_addr = address;
        c->step->record->mem_bytes = (uint8_t)bytes;
    }
    if (bytes == 8) {
        uint32_t low = read_data(c, address, 4);
        return put_pair(c, low, read_data(c, address + 4, 4));
    }
    uint32_t value = read_data(c, address, bytes);
    return put(c, how == SIGNED ? sign_extend(value, 8 * bytes) : value);
}

INLINE outcome store(const context *c, uint32_t address, uint32_t bytes, const uint32_t *words) {
    if (block_must_not_write(c, address, bytes)) {
        return DIVERTED;
    }
    uint32_t first_bytes = bytes == 8 ? 4 : bytes;
    uint32_t low = low_bytes(words[0], first_bytes);
    uint32_t high = bytes == 8 ? words[1] : 0;
    if (c->step != NULL) {
        jem_retirement *record = c->step->record;
        record->mem_addr = address;
        record->mem_bytes = (uint8_t)bytes;
        record->mem_write = 1;
        record->mem_wdata[0] = low;
        record->mem_wdata[1] = high;
    }
    write_data(c, address, first_bytes, low);
    if (bytes == 8) {
        write_data(c, address + 4, 4, high);
    }
    return PROCEEDS;
}

INLINE outcome store_operand(const context *c, uint32_t address, uint32_t bytes) {
    return store(c, address, bytes, &B);
}

INLINE outcome load_checked(const context *c, uint32_t bytes, extension how) {
    uint32_t address = A + IMM;
    if (RARELY(address % bytes != 0)) {
        return exception(c, JEM_CAUSE_LOAD_MISALIGNED, address);
    }
    return load(c, address, bytes, how);
}

INLINE outcome store_checked(const context *c, uint32_t bytes) {
    uint32_t address = A + IMM;
    if (RARELY(address % bytes != 0)) {
        return exception(c, JEM_CAUSE_STORE_MISALIGNED, address);
    }
    return store_operand(c, address, bytes);
}

/* Locals, the pool and objects */

INLINE uint32_t slot_address(const context *c, uint32_t base) {
    return (c->cpu->r[base] & ~3U) + IMM;
}

INLINE outcome increment_slot(const context *c) {
    uint32_t address = slot_address(c, JEM_REG_LOCALS);
    if (block_must_not_read(c, address, 4)) {
        return DIVERTED;
    }
    uint32_t sum = read_data(c, address, 4) + sign_extend(SMALL, 8);
    return store(c, address, 4, &sum);
}

INLINE bool uses_handles(const core *cpu) {
    return (cpu->r[REG_JSR] & JEM_JSR_H) != 0;
}

INLINE outcome find_object(const context *c, uint32_t *object) {
    if (RARELY(A == 0)) {
        return java_trap(c, JEM_TRAP_NULL);
    }
    *object = A & ~3U;
    if (RARELY(!uses_handles(c->cpu))) {
        return PROCEEDS;
    }
    if (block_must_not_read(c, *object, 4)) {
        return DIVERTED;
    }
    *object = read_data(c, *object, 4) & JEM_HANDLE_ADDRESS;
    return PROCEEDS;
}

INLINE outcome find_array(const context *c, uint32_t *array) {
    if (find_object(c, array) == DIVERTED ||
        block_must_not_read(c, *array + JEM_ARRAY_LENGTH_OFFSET, 4)) {
        return DIVERTED;
    }
    uint32_t length = read_data(c, *array + JEM_ARRAY_LENGTH_OFFSET, 4);
    return RARELY(B >= length) ? java_trap(c, JEM_TRAP_BOUNDS) : PROCEEDS;
}

INLINE outcome store_in_object(const context *c, uint32_t holder, uint32_t offset, uint32_t bytes,
                               const uint32_t *words, guard barrier) {
    if (barrier == GUARDED && uses_handles(c->cpu) && holder >= c->cpu->r[REG_JBCR]) {
        return java_trap(c, JEM_TRAP_BARRIER);
    }
    outcome result = store(c, holder + offset, bytes, words);
    if (barrier == GUARDED && result == PROCEEDS) {
        c->cpu->counters.barrier_stores++;
    }
    return result;
}

INLINE outcome load_field(const context *c, uint32_t bytes) {
    uint32_t object = 0;
    return find_object(c, &object) == DIVERTED ? DIVERTED : load(c, object + IMM, bytes, UNSIGNED);
}

INLINE outcome store_field(const context *c, uint32_t bytes, guard barrier) {
    uint32_t object = 0;
    if (find_object(c, &object) == DIVERTED) {
        return DIVERTED;
    }
    return store_in_object(c, object, IMM, bytes, &B, barrier);
}

INLINE outcome load_element(const context *c, uint32_t bytes, extension how) {
    uint32_t array = 0;
    if (find_array(c, &array) == DIVERTED) {
        return DIVERTED;
    }
    return load(c, array + JEM_ARRAY_DATA_OFFSET + B * bytes, bytes, how);
}

INLINE outcome store_element(const context *c, uint32_t bytes, guard barrier) {
    uint32_t array = 0;
    if (find_array(c, &array) == DIVERTED) {
        return DIVERTED;
    }
    const uint32_t *above_index = &B + 1;
    return store_in_object(c, array, JEM_ARRAY_DATA_OFFSET + B * bytes, bytes, above_index,
                           barrier);
}

/* The operand stack */

INLINE outcome duplicate_under(const context *c) {
    uint32_t *popped = &c->registers[c->operands->rd];
    uint32_t count = IMM;
    uint32_t copied = SMALL;
    for (uint32_t i = count; i-- > 0;) {
        popped[i + copied] = popped[i];
    }
    popped[0] = popped[count];
    popped[copied - 1] = popped[count + copied - 1];
    return PROCEEDS;
}

INLINE outcome push_operand(const context *c) {
    uint32_t *r = c->cpu->r;
    uint32_t depth = r[REG_JOSP];
    if (RARELY(depth == JEM_STACK_SLOTS)) {
        return exception(c, JEM_CAUSE_STACK_FULL, 0);
    }
    r[REG_STACK + depth] = A;
    r[REG_JOSP] = depth + 1;
    return PROCEEDS;
}

INLINE outcome peek_operand(const context *c, uint32_t pops) {
    uint32_t *r = c->cpu->r;
    uint32_t depth = r[REG_JOSP];
    uint32_t below_top = pops > 0 ? 0 : IMM;
    if (RARELY(depth <= below_top)) {
        return exception(c, JEM_CAUSE_STACK_EMPTY, 0);
    }
    r[REG_JOSP] = depth - pops;
    return put(c, r[REG_STACK + depth - 1 - below_top]);
}

INLINE outcome drop_operands(const context *c) {
    if (RARELY(c->cpu->r[REG_JOSP] < IMM)) {
        return exception(c, JEM_CAUSE_STACK_EMPTY, 0);
    }
    c->cpu->r[REG_JOSP] -= IMM;
    return PROCEEDS;
}

/* Control */

INLINE outcome branch(bool taken) {
    return taken ? BRANCHES : PROCEEDS;
}

INLINE outcome jump_and_link(const context *c) {
    put(c, c->next_pc);
    return BRANCHES;
}

INLINE uint32_t register_target(const context *c) {
    return A + IMM;
}

INLINE outcome jump_register(context *c) {
    c->target = register_target(c) & ~1U;
    if (RARELY(c->target % 4 != 0)) {
        return exception(c, JEM_CAUSE_FETCH_MISALIGNED, c->target);
    }
    put(c, c->next_pc);
    return JUMPS;
}

INLINE outcome enter_java(context *c) {
    c->target = register_target(c);
    return ENTERS_JAVA;
}

INLINE outcome refetch(context *c) {
    c->target = c->next_pc;
    c->target_java = false;
    return FLUSHES;
}

INLINE outcome return_from_trap(context *c) {
    uint32_t *r = c->cpu->r;
    c->target_java = (r[REG_JSR] & JEM_JSR_PJ) != 0;
    c->target = c->target_java ? r[REG_MEPC] : r[REG_MEPC] & ~3U;
    uint32_t enabled = r[REG_MSTATUS] & MSTATUS_MPIE ? MSTATUS_MIE : 0;
    r[REG_MSTATUS] = (r[REG_MSTATUS] & ~(uint32_t)MSTATUS_MIE) | enabled | MSTATUS_MPIE;
    r[REG_JSR] &= ~JEM_JSR_PJ;
    c->step->record->csr = CSR_MSTATUS;
    c->step->record->csr_value = r[REG_MSTATUS];
    return FLUSHES;
}

INLINE uint32_t sample_csr(const context *c, const csr_info *csr) {
    if (c->step->mode.untimed &&
        (csr->source == CSR_FROM_LINES || csr->source == CSR_FROM_CYCLES)) {
        return c->step->mode.counter;
    }
    return csr->source == CSR_FROM_LINES ? sample_lines(c->step)
                                         : jem_read_csr(c->cpu, csr, c->step->cycle);
}

INLINE outcome access_csr(const context *c) {
    const csr_info *csr = jem_find_csr(IMM);
    csr_action action = (csr_action)c->operands->rs2;
    uint32_t old = sample_csr(c, csr);
    if (action != CSR_READ) {
        uint32_t source = A + SMALL;
        uint32_t kept = action == CSR_REPLACE ? 0 : old & ~source;
        uint32_t value = action == CSR_CLEAR ? kept : kept | source;
        c->cpu->calm_until = 0;
        c->step->record->csr = (uint16_t)csr->number;
        c->step->record->csr_value =
            csr->source == CSR_FROM_LINES ? old : jem_write_csr(c->cpu, csr, c->step->cycle, value);
    }
    return put(c, old);
}

#define DEFINE_OPERATION(name, transfers, definition)                                              \
    INLINE outcome execute_##name(context *c) {                                                    \
        return definition;                                                                         \
    }
OPERATIONS(DEFINE_OPERATION)
#undef DEFINE_OPERATION

#undef A
#undef B
#undef SMALL
#undef IMM

#endif
