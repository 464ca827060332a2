#include "stubs.h"

#include "guard.h"
#include "testbench/stimulus/assembler.h"

#include <string.h>

enum { STUB_WORDS = 256, PATIENCE_CYCLES = 1000, SCRATCH = RV_RA };

/* A straight run of instructions, and what each gave when it retired. */
typedef struct stub {
    uint32_t words[STUB_WORDS];
    uint32_t values[STUB_WORDS];
    uint32_t cycles[STUB_WORDS]; /* from the start of the stub */
    assembler code;
} stub;

static const struct {
    uint32_t number;
    size_t offset;
} csrs[] = {
    {JEM_CSR_JSR, offsetof(jem_state, jsr)},    {JEM_CSR_JBCR, offsetof(jem_state, jbcr)},
    {JEM_CSR_JTBA, offsetof(jem_state, jtba)},  {JEM_CSR_JECR, offsetof(jem_state, jecr)},
    {RV_MSTATUS, offsetof(jem_state, mstatus)}, {RV_MIE, offsetof(jem_state, mie)},
    {RV_MTVEC, offsetof(jem_state, mtvec)},     {RV_MSCRATCH, offsetof(jem_state, mscratch)},
    {RV_MEPC, offsetof(jem_state, mepc)},       {RV_MCAUSE, offsetof(jem_state, mcause)},
    {RV_MTVAL, offsetof(jem_state, mtval)},
};

enum { CSR_COUNT = sizeof csrs / sizeof csrs[0] };

static void begin(stub *self) {
    self->code = (assembler){(uint8_t *)self->words, sizeof self->words, 0};
}

static uint32_t length(const stub *self) {
    return self->code.pc / 4;
}

/* With no wait states, and the interrupt lines low. */
static void execute(stub *self, core *cpu, core_outputs *outputs, uint32_t base) {
    uint32_t retired = 0;
    for (uint32_t cycle = 0; retired < length(self); cycle++) {
        uint32_t index = (outputs->ibus_addr - base) / 4;
        core_inputs inputs = {.ibus_ready = outputs->ibus_req,
                              .ibus_rdata = index < length(self) ? self->words[index] : RV_NOP};
        if (core_step(cpu, &inputs, outputs)) {
            jem_retirement retirement;
            core_retirement(cpu, &retirement);
            if (retirement.pc != base + 4 * retired || retirement.trap != JEM_NO_TRAP) {
                guard_abort("the core went astray in the plain code that moves its state");
            }
            self->values[retired] = retirement.rd_value;
            self->cycles[retired++] = cycle;
        } else if (cycle > (retired + 1) * PATIENCE_CYCLES) {
            guard_abort("the core hung in the plain code that moves its state");
        }
    }
}

static void write_csr(stub *self, uint32_t number, uint32_t value) {
    asm_li_wide(&self->code, SCRATCH, value);
    asm_csr(&self->code, RV_CSRRW, RV_ZERO, number, SCRATCH);
}

/* Clearing the low half first keeps it from carrying into the high one. */
static void write_counter(stub *self, uint32_t low, uint32_t high, uint64_t value) {
    write_csr(self, low, 0);
    write_csr(self, high, (uint32_t)(value >> 32));
    write_csr(self, low, (uint32_t)value);
}

/* What follows the last write to mcycle: write_counter, a constant and fence.i. */
enum { AFTER_MINSTRET = 3, AFTER_MCYCLE = 9 + AFTER_MINSTRET };

/* Returns the cycles that passed after the write to mcycle. */
static uint32_t restore(core *cpu, core_outputs *outputs, const jem_state *state,
                        uint32_t cycles_to_come) {
    stub self;
    begin(&self);
    for (uint32_t slot = 0; slot < state->josp && slot < JEM_STACK_SLOTS; slot++) {
        asm_li(&self.code, SCRATCH, state->stack[slot]);
        asm_jpush(&self.code, SCRATCH);
    }
    for (size_t i = 0; i < CSR_COUNT; i++) {
        uint32_t value = 0;
        memcpy(&value, (const char *)state + csrs[i].offset, sizeof value);
        write_csr(&self, csrs[i].number, value);
    }
    for (uint32_t reg = SCRATCH + 1; reg <= RV_T6; reg++) {
        asm_li(&self.code, reg, state->x[reg]);
    }
    write_counter(&self, RV_MCYCLE, RV_MCYCLEH, state->mcycle - cycles_to_come);
    write_counter(&self, RV_MINSTRET, RV_MINSTRETH, state->minstret - AFTER_MINSTRET);
    asm_li_wide(&self.code, SCRATCH, state->x[SCRATCH]);
    /* Like a trap, this empties the pipeline. The stub lies so that state->pc comes next. */
    asm_word(&self.code, RV_FENCE_I);

    uint32_t base = state->pc - self.code.pc;
    uint32_t last = length(&self) - 1;
    core_reset(cpu, base, outputs);
    execute(&self, cpu, outputs, base);
    return self.cycles[last] - self.cycles[last - AFTER_MCYCLE];
}

void stub_restore(core *cpu, core_outputs *outputs, const jem_state *state) {
    /* The first run times the stub, so that a core of any speed ends with the right mcycle. */
    uint32_t cycles_to_come = restore(cpu, outputs, state, 0);
    (void)restore(cpu, outputs, state, cycles_to_come);
}

/* Returns the index of the instruction whose value it will be. */
static uint32_t read_csr(stub *self, uint32_t number) {
    asm_csr(&self->code, RV_CSRRS, SCRATCH, number, RV_ZERO);
    return length(self) - 1;
}

/* A counter as it was when the stub began, from halves that were read after so many steps. */
static uint64_t counter_at_start(const uint32_t halves[2], uint32_t low_steps,
                                 uint32_t high_steps) {
    uint32_t low_with_high = halves[0] - low_steps + high_steps;
    return ((uint64_t)halves[1] << 32 | low_with_high) - high_steps;
}

void stub_read_state(core *cpu, core_outputs *outputs, const jem_retirement *trap,
                     jem_state *state) {
    *state = (jem_state){.cycle = trap->cycle + 1, .pc = trap->next_pc, .java = trap->next_java};
    uint32_t operands = trap->josp < JEM_STACK_SLOTS ? trap->josp : JEM_STACK_SLOTS;

    stub self;
    begin(&self);
    for (uint32_t reg = RV_ZERO; reg <= RV_T6; reg++) {
        asm_i(&self.code, RV_ADDI, reg, reg, 0);
    }
    uint32_t stack = length(&self);
    for (uint32_t slot = 0; slot < operands; slot++) {
        asm_jpeek(&self.code, SCRATCH, operands - 1 - slot);
    }
    uint32_t first_csr = length(&self);
    for (size_t i = 0; i < CSR_COUNT; i++) {
        (void)read_csr(&self, csrs[i].number);
    }
    uint32_t josp = read_csr(&self, JEM_CSR_JOSP);
    uint32_t mcycle = read_csr(&self, RV_MCYCLE);
    uint32_t mcycleh = read_csr(&self, RV_MCYCLEH);
    uint32_t minstret = read_csr(&self, RV_MINSTRET);
    uint32_t minstreth = read_csr(&self, RV_MINSTRETH);
    execute(&self, cpu, outputs, state->pc);

    memcpy(state->x, self.values, sizeof state->x);
    memcpy(state->stack, &self.values[stack], operands * sizeof(uint32_t));
    for (size_t i = 0; i < CSR_COUNT; i++) {
        memcpy((char *)state + csrs[i].offset, &self.values[first_csr + i], sizeof(uint32_t));
    }
    state->josp = self.values[josp];
    state->mcycle =
        counter_at_start(&self.values[mcycle], self.cycles[mcycle], self.cycles[mcycleh]);
    state->minstret = counter_at_start(&self.values[minstret], minstret, minstreth);
}
