#include "tally.h"

#include <string.h>

static bool is_reference_store(const jem_retirement *retirement) {
    uint32_t opcode = retirement->insn & 0xFF;
    return (opcode == JEM_OP_APUTFIELD_QUICK) | (opcode == JEM_OP_AASTORE);
}

static void count_java_trap(run *self, const jem_retirement *trap) {
    jem_counters *counters = &self->result->counters;
    counters->trapped_bytecodes +=
        trap->cause != JEM_TRAP_OVERFLOW && trap->cause != JEM_TRAP_UNDERFLOW;
    if (trap->cause == JEM_TRAP_BARRIER) {
        counters->barrier_stores++;
        counters->barrier_traps++;
        self->barrier_since = trap->cycle;
    }
}

static void remember(outcome *result, const jem_retirement *retirements, size_t count) {
    size_t fresh = count < RECENT_RETIREMENTS ? count : RECENT_RETIREMENTS;
    size_t room = RECENT_RETIREMENTS - fresh;
    size_t kept = result->recent_count < room ? result->recent_count : room;
    memmove(result->recent, result->recent + result->recent_count - kept,
            kept * sizeof *retirements);
    memcpy(result->recent + kept, retirements + count - fresh, fresh * sizeof *retirements);
    result->recent_count = kept + fresh;
}

void tally(run *self, size_t count) {
    jem_counters *counters = &self->result->counters;
    const jem_retirement *retirements = self->seen.retirements;
    uint64_t bytecodes = 0;
    uint64_t stores = 0;
    for (const jem_retirement *at = retirements; at < retirements + count; at++) {
        if (at->trap == JEM_NO_TRAP) {
            bytecodes += at->java;
            stores += at->java & is_reference_store(at);
            if (self->barrier_since != JEM_NEVER && (at->insn & 0x7F) == JEM_OPCODE_CUSTOM &&
                at->next_java > at->java) {
                counters->barrier_cycles += at->cycle - self->barrier_since;
                self->barrier_since = JEM_NEVER;
            }
        } else if (at->trap == JEM_JAVA_TRAP) {
            count_java_trap(self, at);
        }
    }
    counters->hardware_bytecodes += bytecodes;
    counters->barrier_stores += stores;
    counters->retired += count;
    if (count > 0) {
        counters->cycles = retirements[count - 1].cycle + 1;
    }
    if (self->result->finding_count == 0) {
        remember(self->result, retirements, count);
    }
}
