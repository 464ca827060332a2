/* Running to a goal: blocks for as long as nothing can happen, and the stepper for what does. */
#include "model/step.h"
#include "model/traps.h"

static bool is_goal(const jem_model *model, const jem_goal *goal, const jem_retirement *last) {
    bool is_barrier_trap = last->trap == JEM_JAVA_TRAP && last->cause == JEM_TRAP_BARRIER;
    return last->cycle >= goal->cycle ||
           (last->trap != JEM_NO_TRAP && last->cycle >= goal->trap_cycle) ||
           (is_barrier_trap && model->counters.barrier_traps == goal->barrier_trap);
}

/* Blocks take no interrupt and look at no goal, so they stop short of both. A goal that waits for a
 * trap, and an interrupt that waits for Java mode, only bar them from changing the mode.
 * Returns whether blocks may go on. */
static bool run_slice(jem_model *model, const jem_goal *goal) {
    uint64_t interrupt = next_interrupt(model);
    uint64_t limit = takes_interrupts(model) ? earlier(goal->cycle, interrupt) : goal->cycle;
    uint64_t mode_limit = earlier(goal->trap_cycle, interrupt);
    uint64_t after_one_block = model->counters.cycles + MAX_BLOCK_CYCLES;
    bool keeps_mode = after_one_block >= mode_limit;
    if (!keeps_mode) {
        limit = earlier(limit, mode_limit);
    }
    return after_one_block < limit && jem_run_blocks(model, limit - after_one_block, keeps_mode);
}

/* Starting with a step also deals with the instruction that follows a store to a device, which
 * still sees the old interrupt lines: such a store ends the run before this one. */
void jem_run(jem_model *model, const jem_goal *goal, jem_retirement *last) {
    int32_t waits = model->config.wait_states;
    bool uses_blocks = waits != JEM_WAIT_RANDOM && waits <= MAX_BLOCK_WAIT_STATES;
    for (;;) {
        bool is_event = false;
        jem_step(model, last, 1, &is_event);
        if (is_event || is_goal(model, goal, last)) {
            return;
        }
        while (uses_blocks && run_slice(model, goal)) {
        }
    }
}

size_t jem_trace(jem_model *model, jem_retirement *out, size_t capacity) {
    bool is_event = false;
    return jem_step(model, out, capacity, &is_event);
}
