#include "shadow.h"

#include <stdlib.h>
#include <string.h>

#include "testbench/verilator/platform.h"

enum { MEPC = 0x341, CSR_WRITE = 1, CSR_SET = 2, CSR_CLEAR = 3, CSR_IMMEDIATE = 4 };

uint8_t *copy_sparse_ram(const uint8_t *ram, uint32_t bytes) {
    uint8_t *copy = try_sparse_copy(ram, bytes);
    if (copy == NULL) {
        die("the host is out of memory for a checker's copy of RAM");
    }
    return copy;
}

static jem_state reset_state(uint32_t boot_address) {
    return (jem_state){.pc = boot_address, .jbcr = JEM_JBCR_OFF};
}

static jem_state starting_state(const check_context *context) {
    return context->resume != NULL ? *context->resume : reset_state(context->config->boot_address);
}

static jem_retirement report_of(const jem_state *state) {
    jem_retirement report = {.cycle = state->cycle - 1,
                             .pc = state->pc,
                             .next_pc = state->pc,
                             .josp = (uint8_t)state->josp,
                             .jsr = (uint8_t)state->jsr,
                             .next_java = (uint8_t)state->java};
    for (uint32_t i = 0; i < COUNT_OF(report.stack) && i < state->josp; i++) {
        report.stack[i] = state->stack[state->josp - 1 - i];
    }
    return report;
}

jem_retirement state_at_start(const check_context *context) {
    jem_state state = starting_state(context);
    return report_of(&state);
}

jem_retirement state_left_by(const jem_retirement *retired) {
    if (!is_reboot(retired)) {
        return *retired;
    }
    jem_state state = reset_state(reboot_address(retired));
    state.cycle = retired->cycle + 1;
    return report_of(&state);
}

static void take_csrs(shadow *self, const jem_state *state) {
    self->jbcr = state->jbcr;
    self->jsr = state->jsr;
    self->jtba = state->jtba;
    self->jecr = state->jecr;
    self->mepc = state->mepc;
}

shadow shadow_open(const check_context *context) {
    jem_state state = starting_state(context);
    shadow self = {.ram = copy_sparse_ram(context->ram, context->config->ram_bytes),
                   .ram_mask = context->config->ram_bytes - 1};
    take_csrs(&self, &state);
    memcpy(self.x, state.x, sizeof self.x);
    return self;
}

void shadow_reset(shadow *self) {
    jem_state state = reset_state(0);
    take_csrs(self, &state);
}

void shadow_close(shadow *self) {
    free(self->ram);
}

uint32_t shadow_word(const shadow *self, uint32_t address) {
    return word_in_memory(self->ram, self->ram_mask + 1, address);
}

static store_ending apply_rule(const shadow *self, heap_store *store) {
    if (store->reference == 0) {
        return STORE_NULL;
    }
    if (store->handles && !is_ram(store->reference)) {
        return STORE_UNKNOWN;
    }
    store->handle = store->handles ? shadow_word(self, store->reference) : store->reference;
    store->holder = store->handle & (store->handles ? JEM_HANDLE_ADDRESS : ~3U);
    if (store->to_array) {
        if (!is_ram(store->holder + JEM_ARRAY_LENGTH_OFFSET)) {
            return STORE_UNKNOWN;
        }
        store->length = shadow_word(self, store->holder + JEM_ARRAY_LENGTH_OFFSET);
        if (store->index >= store->length) {
            return STORE_OUT_OF_BOUNDS;
        }
    }
    store->target =
        store->holder + (store->to_array ? JEM_ARRAY_DATA_OFFSET : 0) + 4 * store->index;
    return store->handles && store->holder >= self->jbcr ? STORE_TRAPS : STORE_COMPLETES;
}

heap_store shadow_foresee(const shadow *self, const jem_retirement *before,
                          const jem_retirement *store) {
    heap_store foreseen = {.to_array = opcode_of(store) == JEM_OP_AASTORE,
                           .handles = (self->jsr & JEM_JSR_H) != 0};
    foreseen.pops = foreseen.to_array ? 3 : 2;
    if (before->josp < foreseen.pops) {
        foreseen.ending = STORE_UNDERFLOWS;
        return foreseen;
    }
    foreseen.reference = before->stack[foreseen.pops - 1];
    foreseen.index = foreseen.to_array ? before->stack[1] : store->insn >> 8;
    foreseen.value = before->stack[0];
    foreseen.ending = apply_rule(self, &foreseen);
    return foreseen;
}

void shadow_write_memory(shadow *self, const jem_retirement *retired) {
    for (uint32_t word = 0; word < reported_words(retired); word++) {
        bus_transfer write = reported_write(retired, word);
        if (is_ram(write.address)) {
            write_word(self->ram + (write.address & self->ram_mask), &write);
        }
    }
}

static uint32_t *followed_csr(shadow *self, uint32_t number) {
    switch (number) {
    case JEM_CSR_JSR:
        return &self->jsr;
    case JEM_CSR_JBCR:
        return &self->jbcr;
    case JEM_CSR_JTBA:
        return &self->jtba;
    case JEM_CSR_JECR:
        return &self->jecr;
    case MEPC:
        return &self->mepc;
    default:
        return NULL;
    }
}

static void execute_csr_instruction(shadow *self, uint32_t insn) {
    uint32_t *csr = followed_csr(self, insn >> 20);
    uint32_t funct3 = insn >> 12 & 7;
    uint32_t rs1 = insn >> 15 & 31;
    uint32_t source = (funct3 & CSR_IMMEDIATE) != 0 ? rs1 : self->x[rs1];
    if (csr == NULL) {
        return;
    }
    if (funct3 % CSR_IMMEDIATE == CSR_WRITE) {
        *csr = source;
    } else if (funct3 % CSR_IMMEDIATE == CSR_SET) {
        *csr |= source;
    } else if (funct3 % CSR_IMMEDIATE == CSR_CLEAR) {
        *csr &= ~source;
    }
    self->jtba &= ~(256U * JEM_TRAP_ENTRY_BYTES - 1);
}

void shadow_write_csr(shadow *self, const jem_retirement *retired) {
    if (retired->trap == JEM_NO_TRAP) {
        execute_csr_instruction(self, retired->insn);
    } else if (retired->trap == JEM_JAVA_TRAP) {
        self->jecr = retired->insn << 8 | retired->cause;
    } else {
        self->mepc = retired->pc;
    }
}
