/* The architectural state that the barrier depends on, rebuilt from the retirement port, and the
 * barrier rule applied to it. This shares nothing with the model.
 *
 * The CSRs follow from the instructions that write them, and handles and lengths come from a copy
 * of memory that follows the reported stores. So a core cannot vouch for itself, and it is free to
 * read what it needs whenever it likes. */
#ifndef COSIM_CHECKERS_SHADOW_H
#define COSIM_CHECKERS_SHADOW_H

#include "checker.h"

typedef struct shadow {
    uint32_t x[32];
    uint32_t jbcr;
    uint32_t jsr; /* only H is followed */
    uint32_t jtba;
    uint32_t jecr;
    uint32_t mepc;
    uint8_t *ram;
    uint32_t ram_mask;
} shadow;

/* In the order of the rule: the first that applies is taken. */
typedef enum store_ending {
    STORE_UNDERFLOWS,
    STORE_NULL,
    STORE_OUT_OF_BOUNDS,
    STORE_TRAPS,
    STORE_COMPLETES,
    STORE_UNKNOWN, /* its handle or its length is a device register, which has no copy here */
} store_ending;

/* What a heap store is about to do. What comes after its ending in the rule stays zero. */
typedef struct heap_store {
    bool to_array;
    bool handles;
    uint32_t pops;
    uint32_t reference;
    uint32_t index; /* or the field's offset in words */
    uint32_t value;
    uint32_t handle; /* with H clear, the reference */
    uint32_t holder;
    uint32_t length;
    uint32_t target;
    store_ending ending;
} heap_store;

/* A retirement that reports the state in which the run starts. */
jem_retirement state_at_start(const check_context *context);
/* The retirement itself, or if it asks for a reboot, one that reports the state after that. */
jem_retirement state_left_by(const jem_retirement *retired);
/* Dies if memory runs out. */
uint8_t *copy_sparse_ram(const uint8_t *ram, uint32_t bytes);

shadow shadow_open(const check_context *context);
void shadow_close(shadow *self);
void shadow_reset(shadow *self);
uint32_t shadow_word(const shadow *self, uint32_t address);
/* `store` is an aputfield_quick or an aastore, and the shadow has not yet advanced over it. */
heap_store shadow_foresee(const shadow *self, const jem_retirement *before,
                          const jem_retirement *store);
void shadow_write_memory(shadow *self, const jem_retirement *retired);
void shadow_write_csr(shadow *self, const jem_retirement *retired);

static inline bool is_ram(uint32_t address) {
    return address < JEM_IO_BASE;
}

static inline uint32_t opcode_of(const jem_retirement *bytecode) {
    return bytecode->insn & 0xFF;
}

static inline bool is_guarded_store(const jem_retirement *retired) {
    return retired->java &&
           (opcode_of(retired) == JEM_OP_APUTFIELD_QUICK || opcode_of(retired) == JEM_OP_AASTORE);
}

static inline bool is_system_instruction(const jem_retirement *retired) {
    return (retired->insn & 0x7F) == 0x73 && !retired->java;
}

static inline bool is_retj(const jem_retirement *retired) {
    return (retired->insn & 0x707F) == (JEM_OPCODE_CUSTOM | JEM_FUNCT_RETJ << 12) && !retired->java;
}

static inline bool is_mret(const jem_retirement *retired) {
    return retired->insn == 0x30200073 && !retired->java;
}

static inline bool takes_barrier_trap(const jem_retirement *retired) {
    return retired->trap == JEM_JAVA_TRAP && retired->cause == JEM_TRAP_BARRIER;
}

static inline void shadow_advance(shadow *self, const jem_retirement *retired) {
    if (retired->trap != JEM_NO_TRAP || is_system_instruction(retired)) {
        shadow_write_csr(self, retired);
    }
    if (retired->mem_write) {
        shadow_write_memory(self, retired);
    }
    self->x[retired->rd % 32] = retired->rd_value;
    self->x[0] = 0;
}

#endif
