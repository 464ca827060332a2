#include "model/core.h"

#include "model/csr.h"

void jem_reset(core *cpu, uint32_t boot_address, uint64_t cycle) {
    cpu->at = redirected(boot_address, false, REDIRECT_FROM_M);
    redirect_fetch(&cpu->fetch, boot_address, false);
    cpu->barrier_start = JEM_NEVER;
    cpu->counters.cycles = cycle;
    cpu->mcycle_offset = -cycle;
    cpu->minstret_offset -= minstret(cpu);
    jem_reset_csrs(cpu);
}

void jem_power_up(core *cpu, uint32_t boot_address) {
    jem_reset(cpu, boot_address, 0);
    /* These are the only entries in which a tag of zero can match. */
    cpu->decoded[false][0].instruction = jem_decode_risc(0, 0);
    cpu->decoded[true][0].instruction = jem_decode_java(0, 0);
}

void jem_get_registers(const core *cpu, jem_state *state) {
    const uint32_t *r = cpu->r;
    memset(state, 0, sizeof *state);
    state->cycle = cpu->counters.cycles;
    state->mcycle = cpu->counters.cycles + cpu->mcycle_offset;
    state->minstret = minstret(cpu);
    state->pc = cpu->at.pc;
    state->java = cpu->at.java;
    memcpy(state->x, r, sizeof state->x);
    memcpy(state->stack, &r[REG_STACK], r[REG_JOSP] * sizeof r[0]);
    state->josp = r[REG_JOSP];
#define GET(field, name) state->field = r[REG_##name];
    STATE_CSRS(GET)
#undef GET
}

void jem_move_counters(archive *a, core *cpu) {
    MOVE(a, cpu->counters.cycles);
    MOVE(a, cpu->counters.retired);
    MOVE(a, cpu->counters.hardware_bytecodes);
    MOVE(a, cpu->counters.trapped_bytecodes);
    MOVE(a, cpu->counters.barrier_stores);
    MOVE(a, cpu->counters.barrier_traps);
    MOVE(a, cpu->counters.barrier_cycles);
    MOVE(a, cpu->barrier_start);
    MOVE(a, cpu->mcycle_offset);
    MOVE(a, cpu->minstret_offset);
}

/* Registers that the guest cannot see are left out, so that equal machines give equal bytes. */
static void move_registers(archive *a, uint32_t *r) {
    move_bytes(a, &r[1], (GENERAL_REGISTERS - 1) * sizeof r[0]);
#define MOVE_CSR(name, ...) MOVE(a, r[REG_##name]);
    STORED_CSRS(MOVE_CSR)
#undef MOVE_CSR
    move_bytes(a, &r[REG_STACK], earlier(r[REG_JOSP], JEM_STACK_SLOTS) * sizeof r[0]);
}

void jem_move_pipeline(archive *a, core *cpu) {
    MOVE(a, cpu->times.fetch_start);
    MOVE(a, cpu->times.execute_free);
    MOVE(a, cpu->held_word);
    MOVE(a, cpu->at.pc);
    MOVE(a, cpu->at.java);
    MOVE(a, cpu->at.refill);
    MOVE(a, cpu->at.late);
    move_registers(a, cpu->r);
}

bool jem_move_fetching(archive *a, core *cpu) {
    MOVE(a, cpu->stall_cycles);
    return jem_move_fetch_unit(a, &cpu->fetch) && cpu->fetch.cycle == cpu->counters.cycles &&
           cpu->fetch.java == cpu->at.java;
}

bool jem_core_is_possible(const core *cpu) {
    position at = cpu->at;
    uint64_t cycles = cpu->counters.cycles;
    return jem_csrs_are_valid(cpu) && at.java <= 1 && (at.java || at.pc % 4 == 0) &&
           at.refill <= REDIRECT_FROM_M && at.late < GENERAL_REGISTERS &&
           (at.refill == NO_REDIRECT || at.late == 0) && cycles <= INT64_MAX &&
           cpu->times.fetch_start <= cycles && cpu->times.execute_free <= cycles;
}
