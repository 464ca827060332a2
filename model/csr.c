#include "model/csr.h"

#define STORED(name, text, number, reset, writable)                                                \
    {text, number, CSR_FROM_REGISTER, REG_##name, 0, reset, writable},
#define COMPUTED(name, text, number, source, shift) {text, number, source, 0, shift, 0, 0},
static const csr_info csrs[] = {STORED_CSRS(STORED) COMPUTED_CSRS(COMPUTED)};
#undef STORED
#undef COMPUTED

enum { CSR_COUNT = sizeof csrs / sizeof csrs[0] };

const csr_info *jem_find_csr(uint32_t number) {
    for (const csr_info *csr = csrs; csr < csrs + CSR_COUNT; csr++) {
        if (csr->number == number) {
            return csr;
        }
    }
    return NULL;
}

void jem_reset_csrs(core *cpu) {
    for (const csr_info *csr = csrs; csr->source == CSR_FROM_REGISTER; csr++) {
        cpu->r[csr->index] = csr->reset_value;
    }
}

bool jem_csrs_are_valid(const core *cpu) {
    for (const csr_info *csr = csrs; csr->source == CSR_FROM_REGISTER; csr++) {
        uint32_t changed = cpu->r[csr->index] ^ csr->reset_value;
        if (csr->index != REG_JOSP && (changed & ~csr->writable_bits) != 0) {
            return false;
        }
    }
    return cpu->r[REG_JOSP] <= JEM_STACK_SLOTS;
}

static uint64_t read_counter(const core *cpu, const csr_info *csr, uint64_t cycle) {
    return csr->source == CSR_FROM_CYCLES ? cycle + cpu->mcycle_offset : minstret(cpu);
}

uint32_t jem_read_csr(const core *cpu, const csr_info *csr, uint64_t cycle) {
    if (csr->source == CSR_FROM_REGISTER) {
        return cpu->r[csr->index];
    }
    return (uint32_t)(read_counter(cpu, csr, cycle) >> csr->shift);
}

uint32_t jem_write_csr(core *cpu, const csr_info *csr, uint64_t cycle, uint32_t value) {
    if (csr->source == CSR_FROM_REGISTER) {
        uint32_t *bits = &cpu->r[csr->index];
        *bits = (*bits & ~csr->writable_bits) | (value & csr->writable_bits);
        return *bits;
    }
    uint64_t before = read_counter(cpu, csr, cycle);
    uint64_t after = (before & ~((uint64_t)UINT32_MAX << csr->shift)) | (uint64_t)value
                                                                            << csr->shift;
    uint64_t *offset = csr->source == CSR_FROM_CYCLES ? &cpu->mcycle_offset : &cpu->minstret_offset;
    /* One less cancels the step that the counter would take as this instruction retires. */
    *offset += after - before - 1;
    return value;
}
