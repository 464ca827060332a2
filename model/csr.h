/* The control and status registers. */
#ifndef MODEL_CSR_H
#define MODEL_CSR_H

#include "model/core.h"

typedef enum csr_source {
    CSR_FROM_REGISTER,
    CSR_FROM_LINES,
    CSR_FROM_CYCLES,
    CSR_FROM_INSTRET,
} csr_source;

/* But for the first, these are the low bits of funct3. */
typedef enum csr_action { CSR_READ, CSR_REPLACE, CSR_SET, CSR_CLEAR } csr_action;

typedef struct csr_info {
    const char *name;
    uint32_t number;
    csr_source source;
    uint8_t index; /* in the register file */
    uint8_t shift; /* which half of a counter it is */
    uint32_t reset_value;
    uint32_t writable_bits;
} csr_info;

/* Returns NULL if there is no such CSR. */
const csr_info *jem_find_csr(uint32_t number);
void jem_reset_csrs(core *cpu);
/* Whether each CSR holds a value that it can have. */
bool jem_csrs_are_valid(const core *cpu);
/* Reads any CSR but mip, for an instruction that is in M in `cycle`. */
uint32_t jem_read_csr(const core *cpu, const csr_info *csr, uint64_t cycle);
/* Writes any CSR but mip, and returns what it then reads as. */
uint32_t jem_write_csr(core *cpu, const csr_info *csr, uint64_t cycle, uint32_t value);

#endif
