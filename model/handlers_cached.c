/* The handlers for blocks behind caches. They leave each data miss to the stepper, and the first
 * store to a clean line too. */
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

#define HANDLER_SET jem_cached_handlers
#define ACCESS_RULE                                                                                \
    { .checks_reads = true, .needed_to_read = IN_DATA_CACHE, .needed_to_write = IN_DIRTY_LINE }
#define COST_OF_TRANSFERS pass_transfers
#define JUMPS_TO_STREAM jumps_to_stream
#include "model/handlers.h"
