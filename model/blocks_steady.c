/* Blocks for the ideal memory with fixed wait states, whose timing is all known beforehand. */
#include "model/translate.h"

static void finish(core *cpu, memory *mem, tally spent, uint64_t cycles_before) {
    (void)spent;
    (void)cycles_before;
    if (mem->may_wait) {
        cpu->times = times_at(cpu->blocks.stop, cpu->counters.cycles);
    }
}

const block_style jem_steady_style = {
    .handlers = &jem_plain_handlers,
    .watchful_handlers = &jem_watchful_handlers,
    .most_instructions = MAX_BLOCK_BYTES,
    .most_cycles = MAX_BLOCK_CYCLES,
    .stretch = 1,
    .finish = finish,
};
