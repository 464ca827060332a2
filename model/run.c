/* The ways to run a model. A run to a goal uses blocks for as long as nothing can happen, and the
 * stepper for what does. */
#include "model/machine.h"
#include "model/profile.h"
#include "model/step.h"
#include "model/translate.h"
#include "model/traps.h"

static bool is_goal(const core *cpu, const jem_goal *goal, const jem_retirement *last) {
    bool is_barrier_trap = last->trap == JEM_JAVA_TRAP && last->cause == JEM_TRAP_BARRIER;
    return last->cycle >= goal->cycle ||
           (last->trap != JEM_NO_TRAP && last->cycle >= goal->trap_cycle) ||
           (is_barrier_trap && cpu->counters.barrier_traps == goal->barrier_trap);
}

/* Blocks take no interrupt and look at no goal, so they stop short of both. A goal that waits for a
 * trap, and an interrupt that waits for Java mode, only bar them from changing the mode.
 * Returns whether blocks may go on. */
static bool run_slice(core *cpu, memory *mem, const jem_goal *goal) {
    uint64_t interrupt = next_rise(&mem->devices, cpu->r[REG_MIE]);
    uint64_t limit = takes_interrupts(cpu) ? earlier(goal->cycle, interrupt) : goal->cycle;
    uint64_t mode_limit = earlier(goal->trap_cycle, interrupt);
    const block_style *style = cpu->blocks.style;
    uint64_t after_one_block = cpu->counters.cycles + style->most_cycles * style->stretch;
    bool keeps_mode = after_one_block >= mode_limit;
    if (!keeps_mode) {
        limit = earlier(limit, mode_limit);
    }
    return after_one_block < limit && jem_run_blocks(cpu, mem, limit - after_one_block, keeps_mode);
}

static bool can_use_blocks(const core *cpu) {
    const block_style *style = cpu->blocks.style;
    return style != NULL && cpu->probes.device_count == 0 &&
           !(style->times_afterwards && is_profiled(cpu));
}

/* Starting with a step also deals with the instruction that follows a store to a device, which
 * still sees the old interrupt lines: such a store ends the run before this one. */
void jem_run(jem_model *model, const jem_goal *goal, jem_retirement *last) {
    core *cpu = &model->cpu;
    bool uses_blocks = can_use_blocks(cpu);
    cpu->probes.hit = NULL;
    for (;;) {
        bool is_event = false;
        jem_step(cpu, model->mem, last, 1, &is_event);
        if (is_event || is_goal(cpu, goal, last) || cpu->probes.hit != NULL ||
            is_breakpoint(&cpu->probes, cpu->at.pc)) {
            return;
        }
        while (uses_blocks && run_slice(cpu, model->mem, goal)) {
        }
        if (is_breakpoint(&cpu->probes, cpu->at.pc)) {
            *last = (jem_retirement){.cycle = cpu->counters.cycles - 1,
                                     .next_pc = cpu->at.pc,
                                     .next_java = cpu->at.java};
            return;
        }
    }
}

size_t jem_trace(jem_model *model, jem_retirement *out, size_t capacity) {
    bool is_event = false;
    return jem_step(&model->cpu, model->mem, out, capacity, &is_event);
}

void jem_step_untimed(jem_model *model, uint32_t interrupt, uint32_t counter, jem_retirement *out) {
    step_mode mode = {.may_wait = true,
                      .follows_fetch = model->mem->system->request != NULL,
                      .has_probes = true,
                      .untimed = true,
                      .interrupt = interrupt,
                      .counter = counter};
    jem_step_in_mode(&model->cpu, model->mem, &mode, out);
}

void jem_step_on_bus(jem_model *model, const jem_bus *bus, jem_retirement *out) {
    jem_step_in_mode(&model->cpu, model->mem, &(step_mode){.may_wait = true, .bus = bus}, out);
}
