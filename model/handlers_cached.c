/* The handlers for blocks behind caches. */
#include "model/execute.h"
#include "model/memory_cached.h"

INLINE tally pass_transfers(const memory *mem, const transfer_list *made) {
    uint32_t waits = 0;
#pragma GCC unroll 4
    for (uint32_t i = 0; i < made->count; i++) {
        waits +=
            pass_buffer(mem->own, word_in_ram(mem, made->addresses[i]), made->written_bytes[i]);
    }
    return made->count * TALLY_TRANSFER + waits * (TALLY_CYCLE + TALLY_STALL);
}

/* Behind jalr and retj, F has asked for the word at `link`, and has moved on only if it came. */
INLINE bool jumps_to_stream(const memory *mem, uint32_t link, uint32_t target) {
    return RARELY(word_in_ram(mem, target - link) <= 4) &&
           word_in_ram(mem, target - link) == (can_fetch(mem, link) ? 4 : 0);
}

static tally handle_miss(core *cpu, memory *mem, slot *at, tally spent, operation which);

#define HANDLER_SET jem_cached_handlers
#define ACCESS_RULE                                                                                \
    { .checks_reads = true, .needed_to_read = IN_DATA_CACHE, .needed_to_write = IN_DIRTY_LINE }
#define COST_OF_TRANSFERS pass_transfers
#define HANDLE_DIVERTED handle_miss
#define JUMPS_TO_STREAM jumps_to_stream
#include "model/handlers.h"

/* Returns the cost of the operation's transfers, or 0 if it did not complete. */
static OUT_OF_LINE tally retry(core *cpu, memory *mem, const slot *at, operation which) {
    transfer_list made = {0};
    context c = block_context(cpu, mem, at, OP_NOP, &made);
    c.rule = (access_rule){.checks_reads = true, .bars_writing = IN_INSTRUCTION_CACHE};
    outcome result = DIVERTED;
#define RETRY(name, transfers, ...)                                                                \
    case OP_##name:                                                                                \
        result = (transfers) > 0 ? execute_##name(&c) : DIVERTED;                                  \
        break;
    switch (which) {
        STRAIGHT_OPERATIONS(RETRY)
        OBJECT_OPERATIONS(RETRY)
    default:
        break;
    }
#undef RETRY
    tally cost = 0;
    for (uint32_t i = 0; result == PROCEEDS && i < made.count; i++) {
        uint32_t wait = jem_access_cached_ram(mem, made.addresses[i], made.written_bytes[i]);
        cost += TALLY_TRANSFER + wait * (TALLY_CYCLE + TALLY_STALL);
    }
    return cost;
}

/* No instruction refill is decided during a data transfer, so a data miss only makes its
 * instruction longer. The block goes on, if there is time for the worst case before its deadline.
 */
static OUT_OF_LINE tally handle_miss(core *cpu, memory *mem, slot *at, tally spent,
                                     operation which) {
    tally worst = MOST_TRANSFERS * (tally)longest_wait(mem->own) * TALLY_CYCLE;
    tally cost = spent + worst < 0 ? retry(cpu, mem, at, which) : 0;
    if (cost == 0) {
        return jem_stop_for_stepper(cpu, mem, at, spent);
    }
    return at[1].op.run(cpu, mem, at + 1, spent + cost);
}
