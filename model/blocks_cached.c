/* Blocks for the cached memory system. They run for as long as no instruction refill would be
 * decided, and the stepper does each instruction in which one might be.
 *
 * While fetches hit, F keeps ahead, and only two things wait: a data transfer that the word
 * buffer cannot serve, and a redirect to a word that is not at the stream address.
 * Blocks do not follow F. They check its lines, and work out its state when they stop. */
#include "model/memory_cached.h"
#include "model/translate.h"
#include "model/traps.h"

static uint32_t word_above(uint32_t address) {
    return (address + 3) & ~3U;
}

static uint32_t end_of(const memory *mem, uint32_t pc, bool java) {
    return pc + instruction_length(java, read_code(mem, pc));
}

/* Making blocks */

static tally handle_line_check(core *cpu, memory *mem, slot *at, tally spent) {
    if (RARELY(!can_fetch(mem, at->op.operands.immediate))) {
        return jem_stop_for_stepper(cpu, mem, at, spent);
    }
    return at[1].op.run(cpu, mem, at + 1, spent);
}

/* If the code below `end` is not all in the instruction cache, the stepper does `which`. No line
 * comes or goes while blocks run, so a block checks each once. */
static void check_lines(translation *t, const planned *which, uint32_t end) {
    const caches *own = t->mem->own;
    for (; (int32_t)(end - t->checked_end) > 0; t->checked_end += own->config.line_bytes) {
        operands line = {.immediate = t->checked_end};
        jem_add_handler(t, handle_line_check, line, which->place, which->cost);
    }
}

static void begin_block(translation *t) {
    const caches *own = t->mem->own;
    t->checked_end = t->next.at.pc & ~(own->config.line_bytes - 1);
}

/* Whether F could be reading ahead at `target`, once it has had the instruction that ends at
 * `end`. */
static bool is_near_stream(const memory *mem, uint32_t end, uint32_t target) {
    return word_in_ram(mem, target - word_above(end)) <= 8;
}

static bool has_fixed_target(operation which) {
    return is_branch(which) || which == OP_JAL;
}

/* A miss on the wrong path of a jump or a trap is abandoned before any refill, unless the interlock
 * holds that instruction up. Such a line is often never brought, so it is checked only where it
 * counts. */
static bool needs_follower(const translation *t, const planned *next) {
    const instruction *made = next->instruction;
    uint32_t end = next->place.at.pc + made->length;
    bool may_redirect = next->traps || slots_of(made->operation) == 2;
    if (!may_redirect || interlock(next->place.at, made)) {
        return true;
    }
    return has_fixed_target(made->operation) &&
           word_in_ram(t->mem, made->operands.immediate - word_above(end)) <= 4;
}

static bool before_instruction(translation *t, const planned *next) {
    position at = next->place.at;
    uint32_t end = at.pc + next->instruction->length;
    if (next->traps &&
        is_near_stream(t->mem, end, java_trap_handler(t->cpu, next->trap_number).pc)) {
        return false;
    }
    if (needs_follower(t, next)) {
        end = end_of(t->mem, end, at.java);
    }
    /* Internal steps leave the bus free for a refill of the instruction after the next. */
    if (next->internal_steps > 1) {
        end = end_of(t->mem, end, at.java);
    }
    check_lines(t, next, end);
    if (at.refill != NO_REDIRECT && !next->place.is_at_stream) {
        t->surcharge = TALLY_CYCLE + TALLY_STALL;
    }
    return true;
}

static void after_instruction(translation *t, const planned *done) {
    const instruction *made = done->instruction;
    if (done->traps || !has_fixed_target(made->operation)) {
        return;
    }
    block_cache *blocks = &t->cpu->blocks;
    uint32_t follower_end = end_of(t->mem, t->next.at.pc, t->next.at.java);
    blocks->notes[blocks->used_slots - 1].place.is_at_stream =
        word_in_ram(t->mem, made->operands.immediate - word_above(follower_end)) == 0;
    /* A branch that is not taken changes nothing, so the stepper can still do it again. */
    if (is_branch(made->operation)) {
        check_lines(t, done, follower_end);
    }
}

/* Starting and stopping */

/* F as it is with the instruction at `pc` just fetched. */
static fetch_unit having_fetched(const memory *mem, uint32_t pc, bool java) {
    fetch_unit f = {.pc = pc, .java = java};
    while (!has_whole_instruction(&f)) {
        jem_take_word(&f, mem);
    }
    return f;
}

/* F is as far ahead as it can be, and what it holds is still what the cache holds. */
static bool can_start(const core *cpu, const memory *mem) {
    const caches *own = mem->own;
    const fetch_unit *f = &cpu->fetch;
    return cpu->at.refill == NO_REDIRECT && f->execute_is_full && f->cycle >= own->fetch_free &&
           has_whole_instruction(f) && can_fetch(mem, next_word(f) - 4) &&
           f->bytes == having_fetched(mem, f->pc, f->java).bytes &&
           f->execute_bytes ==
               low_bytes(read_code(mem, cpu->at.pc), instruction_length(f->java, f->execute_bytes));
}

/* Puts F back by some cycles, to run them again. A request that misses leaves the same state
 * however long it has gone on, since no refill was decided. */
static void rewind_fetch(core *cpu, memory *mem, uint32_t cycles, uint32_t stream_address) {
    caches *own = mem->own;
    own->stream_address = word_in_ram(mem, stream_address);
    own->fetch_missed = false;
    cpu->fetch.cycle = cpu->counters.cycles - cycles;
}

/* The bytecode enters X in one cycle, and traps in the next. */
static void replay_trap(core *cpu, memory *mem) {
    const block_cache *blocks = &cpu->blocks;
    uint32_t pc = blocks->notes[blocks->last_trap - blocks->slots].place.at.pc;
    cpu->fetch = having_fetched(mem, pc, true);
    rewind_fetch(cpu, mem, 2, next_word(&cpu->fetch));
    jem_leave_execute(&cpu->fetch, mem, cpu->counters.cycles - 1);
    jem_fetch_beside_trap(&cpu->fetch, mem);
    redirect_fetch(&cpu->fetch, cpu->at.pc, false);
}

static void finish(core *cpu, memory *mem, tally spent, uint64_t cycles_before) {
    (void)cycles_before;
    caches *own = mem->own;
    position at = cpu->at;
    own->counters.data_accesses += tally_count(spent, TALLY_TRANSFER);
    cpu->stall_cycles += tally_count(spent, TALLY_STALL);
    if (at.refill == NO_REDIRECT) {
        cpu->fetch = having_fetched(mem, at.pc, at.java);
        rewind_fetch(cpu, mem, 1, next_word(&cpu->fetch));
    } else if (at.refill == REDIRECT_FROM_X) {
        redirect_fetch(&cpu->fetch, at.pc, at.java);
        rewind_fetch(cpu, mem, 1, cpu->blocks.stop.is_at_stream ? at.pc : at.pc + 4);
    } else {
        replay_trap(cpu, mem);
    }
    jem_fetch_until(&cpu->fetch, mem, cpu->counters.cycles);
}

const block_style jem_cached_style = {
    .handlers = &jem_cached_handlers,
    .watchful_handlers = &jem_cached_handlers,
    .most_instructions = 64,
    .most_cycles = MAX_BLOCK_CYCLES / 2,
    .stretch = 2,
    .lookahead_bytes = 4,
    .begin_block = begin_block,
    .before_instruction = before_instruction,
    .after_instruction = after_instruction,
    .can_start = can_start,
    .finish = finish,
};
