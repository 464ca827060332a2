#include "model/profile.h"

#include "model/machine.h"

void jem_set_profiler(jem_model *model, const jem_profiler *profiler) {
    model->cpu.probes.profiler = profiler != NULL ? *profiler : (jem_profiler){0};
    model->cpu.probes.region = UINT32_MAX;
    jem_drop_blocks(&model->cpu);
}

static void enter(core *cpu, uint32_t region, uint32_t pc, uint64_t cycles,
                  uint32_t uncounted_bytecodes) {
    const jem_counters *counters = &cpu->counters;
    jem_region_entry entry = {
        .cycles = cycles,
        .bytecodes =
            counters->hardware_bytecodes + counters->trapped_bytecodes + uncounted_bytecodes,
        .region = region,
        .pc = pc,
        .in_barrier_trap = cpu->barrier_start != JEM_NEVER,
    };
    cpu->probes.region = region;
    cpu->probes.profiler.enter(cpu->probes.profiler.context, &entry);
}

void jem_profile_step(core *cpu) {
    uint32_t region = region_at(cpu, cpu->at);
    if (region != cpu->probes.region) {
        enter(cpu, region, cpu->at.pc, cpu->counters.cycles, 0);
    }
}

/* The entry is on the stack, which would keep the handler from ending in a jump. */
static OUT_OF_LINE void enter_block(core *cpu, uint32_t region, uint32_t pc, tally spent) {
    enter(cpu, region, pc, cycles_at(&cpu->blocks, spent), tally_count(spent, TALLY_BYTECODE));
}

tally jem_handle_region(core *cpu, memory *mem, slot *at, tally spent) {
    uint32_t region = 0;
    memcpy(&region, &at->op.operands, sizeof region);
    if (region != cpu->probes.region) {
        enter_block(cpu, region, at->op.operands.immediate, spent);
    }
    return at[1].op.run(cpu, mem, at + 1, spent);
}
