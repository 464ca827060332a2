#include "model/csr.h"

#include "model/machine.h"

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

void jem_reset_csrs(jem_model *model) {
    for (const csr_info *csr = csrs; csr->source == CSR_FROM_REGISTER; csr++) {
        model->r[csr->index] = csr->reset_value;
    }
}

bool jem_csrs_are_valid(const jem_model *model) {
    for (const csr_info *csr = csrs; csr->source == CSR_FROM_REGISTER; csr++) {
        uint32_t changed = model->r[csr->index] ^ csr->reset_value;
        if (csr->index != REG_JOSP && (changed & ~csr->writable_bits) != 0) {
            return false;
        }
    }
    return model->r[REG_JOSP] <= JEM_STACK_SLOTS;
}

static uint64_t read_counter(const jem_model *model, const csr_info *csr, uint64_t cycle) {
    return csr->source == CSR_FROM_CYCLES ? cycle + model->mcycle_offset : minstret(model);
}

uint32_t jem_read_csr(const jem_model *model, const csr_info *csr, uint64_t cycle) {
    if (csr->source == CSR_FROM_REGISTER) {
        return model->r[csr->index];
    }
    return (uint32_t)(read_counter(model, csr, cycle) >> csr->shift);
}

uint32_t jem_write_csr(jem_model *model, const csr_info *csr, uint64_t cycle, uint32_t value) {
    if (csr->source == CSR_FROM_REGISTER) {
        uint32_t *bits = &model->r[csr->index];
        *bits = (*bits & ~csr->writable_bits) | (value & csr->writable_bits);
        return *bits;
    }
    uint64_t before = read_counter(model, csr, cycle);
    uint64_t after = (before & ~((uint64_t)UINT32_MAX << csr->shift)) | (uint64_t)value
                                                                            << csr->shift;
    uint64_t *offset =
        csr->source == CSR_FROM_CYCLES ? &model->mcycle_offset : &model->minstret_offset;
    /* One less cancels the step that the counter would take as this instruction retires. */
    *offset += after - before - 1;
    return value;
}
