/* The threaded code that blocks are made of. Each handler ends in a call to the next, which an
 * optimizing compiler turns into a jump.
 *
 * A source file makes one set of them by including this. It defines the set's name, HANDLER_SET,
 * and its ACCESS_RULE. It may also define the three macros below. */
#include "model/execute.h"
#include "model/traps.h"

/* What an instruction's transfers add to the cost that its block was timed with. */
#ifndef COST_OF_TRANSFERS
#define COST_OF_TRANSFERS(mem, list) 0
#endif
/* Takes over from an operation that ACCESS_RULE, or anything else, kept from completing. */
#ifndef HANDLE_DIVERTED
#define HANDLE_DIVERTED(cpu, mem, at, spent, which) jem_stop_for_stepper(cpu, mem, at, spent)
#endif
/* The place's `is_at_stream`, for the target of an indirect jump. */
#ifndef JUMPS_TO_STREAM
#define JUMPS_TO_STREAM(mem, link, target) false
#endif

INLINE tally take_exit(core *cpu, memory *mem, slot *at, tally spent) {
    spent += at[1].exit.cost;
    if (RARELY(spent >= 0 || at[1].exit.distance == 0)) {
        return jem_stop_at_exit(cpu, mem, at, spent);
    }
    slot *next = (slot *)((char *)(at + 1) + at[1].exit.distance);
    return next->op.run(cpu, mem, next, spent);
}

static OUT_OF_LINE tally search_target(core *cpu, memory *mem, uint32_t *guess, tally spent,
                                       uint64_t key) {
    slot *next = look_up_block(&cpu->blocks, key);
    if (RARELY(spent >= 0 || next == NULL)) {
        cpu->blocks.stop = place_of_key(key);
        return spent;
    }
    *guess = (uint32_t)((char *)(next - 1) - (char *)cpu->blocks.slots);
    return next->op.run(cpu, mem, next, spent);
}

/* A guess lets the host run on before the guest's target is known. Trap handlers serve many
 * bytecodes, so there is one guess for each pair of a jump and the Java trap before it. */
INLINE tally jump_to(core *cpu, memory *mem, slot *at, tally spent, uint32_t pc, bool java) {
    block_cache *cache = &cpu->blocks;
    uintptr_t sites = (uintptr_t)cache->last_trap + (uintptr_t)at;
    uint32_t *guess = &cache->guesses[sites / sizeof(slot) % GUESSES];
    slot *guessed = (slot *)((char *)cache->slots + *guess);
    place target = make_place(redirected(pc, java, REDIRECT_FROM_X), cpu->r[REG_JOSP], NULL, 0);
    target.is_at_stream = JUMPS_TO_STREAM(mem, at[1].exit.link, pc);
    spent += at[1].exit.cost;
    if (RARELY(spent >= 0 || guessed->header.key != place_key(target))) {
        return search_target(cpu, mem, guess, spent, place_key(target));
    }
    return guessed[1].op.run(cpu, mem, guessed + 1, spent);
}

INLINE tally return_to_java(core *cpu, memory *mem, slot *at, tally spent, uint32_t pc) {
    if (RARELY(cpu->blocks.keeps_mode)) {
        return jem_stop_for_stepper(cpu, mem, at, spent);
    }
    end_barrier_trap(cpu, cycles_at(&cpu->blocks, spent + at[1].exit.cost) - 1);
    return jump_to(cpu, mem, at, spent, pc, true);
}

INLINE tally trap_to_firmware(core *cpu, memory *mem, slot *at, tally spent) {
    if (RARELY(cpu->blocks.keeps_mode)) {
        return jem_stop_for_stepper(cpu, mem, at, spent);
    }
    cpu->blocks.last_trap = at;
    cpu->r[REG_JOSP] = at->op.operands.small;
    enter_java_trap(cpu, at->op.operands.immediate, at[1].exit.link);
    return take_exit(cpu, mem, at, spent);
}

INLINE tally leave_block(const context *c, slot *at, tally spent, operation which, outcome result) {
    if (which == OP_JAVA_TRAP) {
        return trap_to_firmware(c->cpu, c->mem, at, spent);
    }
    switch (result) {
    case BRANCHES:
        return take_exit(c->cpu, c->mem, at, spent);
    case JUMPS:
        return jump_to(c->cpu, c->mem, at, spent, c->target, false);
    case ENTERS_JAVA:
        return return_to_java(c->cpu, c->mem, at, spent, c->target);
    default:
        return HANDLE_DIVERTED(c->cpu, c->mem, at, spent, which);
    }
}

static tally handle_continuation(core *cpu, memory *mem, slot *at, tally spent) {
    return take_exit(cpu, mem, at, spent);
}

INLINE context block_context(core *cpu, memory *mem, const slot *at, operation which,
                             transfer_list *made) {
    return (context){
        .cpu = cpu,
        .mem = mem,
        .registers = cpu->r,
        .operands = &at->op.operands,
        .rule = ACCESS_RULE,
        .transfers = made,
        .next_pc = slots_of(which) == 2 ? at[1].exit.link : 0,
    };
}

/* Executes the operation at `at`, and either moves past it or returns from the handler. */
#define PERFORM(name)                                                                              \
    {                                                                                              \
        transfer_list made = {0};                                                                  \
        context c = block_context(cpu, mem, at, OP_##name, &made);                                 \
        outcome result = execute_##name(&c);                                                       \
        if (result != PROCEEDS) {                                                                  \
            return leave_block(&c, at, spent, OP_##name, result);                                  \
        }                                                                                          \
        spent += COST_OF_TRANSFERS(mem, &made);                                                    \
        at += slots_of(OP_##name);                                                                 \
    }

#define DEFINE_HANDLER(function, body)                                                             \
    static tally function(core *cpu, memory *mem, slot *at, tally spent) {                         \
        body;                                                                                      \
        return at->op.run(cpu, mem, at, spent);                                                    \
    }

#define DEFINE_SINGLE(name, ...) DEFINE_HANDLER(handle_##name, PERFORM(name))
BLOCK_OPERATIONS(DEFINE_SINGLE)

/* The jump between handlers costs more than most operations do. So in each mode, a common operation
 * shares a handler with any common one after it. Runs of three gain nothing more. */
// clang-format off
#define THEN_EITHER(X, a) \
    X(a, CONST) X(a, ADDI) X(a, ADD) X(a, SUB) X(a, AND) X(a, BEQ) X(a, BNE) X(a, BLT) X(a, BGE) \
    X(a, JAL)
#define THEN_RISC(X, a) \
    X(a, LW) X(a, SW) X(a, SLLI) X(a, SRLI) X(a, ANDI) X(a, JPUSH) X(a, JPOP) X(a, JPEEK) \
    X(a, BLTU) X(a, BGEU) X(a, JALR) X(a, RETJ)
#define THEN_JAVA(X, a) \
    X(a, LOAD_SLOT) X(a, STORE_SLOT) X(a, GETFIELD) X(a, PUTFIELD) X(a, IALOAD) X(a, CALOAD) \
    X(a, BALOAD) X(a, MUL) X(a, SLL) X(a, SRL) X(a, XOR) X(a, JAVA_TRAP)
#define IN_RISC(X, a) THEN_EITHER(X, a) THEN_RISC(X, a)
#define IN_JAVA(X, a) THEN_EITHER(X, a) THEN_JAVA(X, a)
#define IN_BOTH(X, a) IN_RISC(X, a) THEN_JAVA(X, a)

#define FUSED_PAIRS(X) \
    IN_BOTH(X, CONST) IN_BOTH(X, ADDI) IN_BOTH(X, ADD) IN_BOTH(X, AND) IN_BOTH(X, BEQ) \
    IN_BOTH(X, BNE) IN_RISC(X, LW) IN_RISC(X, SW) IN_RISC(X, SUB) IN_RISC(X, SLLI) \
    IN_RISC(X, SRLI) IN_RISC(X, ANDI) IN_RISC(X, OR) IN_RISC(X, JPUSH) IN_RISC(X, JPOP) \
    IN_RISC(X, BLTU) IN_JAVA(X, LOAD_SLOT) IN_JAVA(X, STORE_SLOT) IN_JAVA(X, GETFIELD) \
    IN_JAVA(X, XOR) X(BGE, LOAD_SLOT) X(BLT, LOAD_SLOT) X(SUB, LOAD_SLOT) X(SUB, STORE_SLOT) \
    X(PUTFIELD, LOAD_SLOT) X(PUTFIELD, JAVA_TRAP) X(IALOAD, LOAD_SLOT) X(BALOAD, LOAD_SLOT) \
    X(BALOAD, CONST) X(IINC, JAL) X(IINC, LOAD_SLOT) X(JPEEK, BEQ)
// clang-format on

#define DEFINE_PAIR(a, b) DEFINE_HANDLER(handle_##a##_##b, PERFORM(a) PERFORM(b))
FUSED_PAIRS(DEFINE_PAIR)

#define SINGLE(name, ...) [OP_##name] = handle_##name,
#define PAIR(a, b) [OP_##a][OP_##b] = handle_##a##_##b,
const handler_set HANDLER_SET = {
    .single = {BLOCK_OPERATIONS(SINGLE)},
    .fused = {FUSED_PAIRS(PAIR)},
    .continuation = handle_continuation,
};
