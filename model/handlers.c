/* The threaded code that blocks are made of. Each handler ends in a call to the next, which an
 * optimizing compiler turns into a jump. */
#include "model/execute.h"
#include "model/traps.h"

#define SELDOM_RUN static __attribute__((noinline))

static const slot_note *note_of(const jem_model *model, const slot *at) {
    return &model->blocks.notes[at - model->blocks.slots];
}

__attribute__((noinline)) tally jem_handle_in_stepper(jem_model *model, slot *at, tally spent) {
    model->blocks.stop = note_of(model, at)->place;
    model->blocks.needs_stepper = true;
    return spent + note_of(model, at)->cost;
}

SELDOM_RUN tally stop_at_exit(jem_model *model, slot *at, tally spent) {
    slot *way_out = at + 1;
    model->blocks.stop = note_of(model, way_out)->place;
    model->blocks.open_exit = way_out->exit.distance == 0 ? way_out : NULL;
    return spent;
}

INLINE tally take_exit(jem_model *model, slot *at, tally spent) {
    spent += at[1].exit.cost;
    if (RARELY(spent >= 0 || at[1].exit.distance == 0)) {
        return stop_at_exit(model, at, spent);
    }
    slot *next = (slot *)((char *)(at + 1) + at[1].exit.distance);
    return next->op.run(model, next, spent);
}

INLINE tally jump_to(jem_model *model, slot *at, tally spent, uint32_t pc, bool java) {
    place target = make_place(redirected(pc, java, REDIRECT_FROM_X), model->r[REG_JOSP], NULL, 0);
    slot *next = look_up_block(&model->blocks, place_key(target));
    spent += at[1].exit.cost;
    if (RARELY(spent >= 0 || next == NULL)) {
        model->blocks.stop = target;
        return spent;
    }
    return next->op.run(model, next, spent);
}

INLINE tally return_to_java(jem_model *model, slot *at, tally spent, uint32_t pc) {
    if (RARELY(model->blocks.keeps_mode)) {
        return jem_handle_in_stepper(model, at, spent);
    }
    end_barrier_trap(model, cycles_at(&model->blocks, spent + at[1].exit.cost) - 1);
    return jump_to(model, at, spent, pc, true);
}

INLINE tally leave_block(const context *c, slot *at, tally spent, outcome result) {
    switch (result) {
    case BRANCHES:
        return take_exit(c->model, at, spent);
    case JUMPS:
        return jump_to(c->model, at, spent, c->target, false);
    case ENTERS_JAVA:
        return return_to_java(c->model, at, spent, c->target);
    default:
        return jem_handle_in_stepper(c->model, at, spent);
    }
}

tally jem_handle_continuation(jem_model *model, slot *at, tally spent) {
    return take_exit(model, at, spent);
}

tally jem_handle_java_trap(jem_model *model, slot *at, tally spent) {
    if (RARELY(model->blocks.keeps_mode)) {
        return jem_handle_in_stepper(model, at, spent);
    }
    model->r[REG_JOSP] = at->op.operands.small;
    enter_java_trap(model, at->op.operands.immediate, at[1].exit.link);
    return take_exit(model, at, spent);
}

/* Executes the operation at `at`, and either moves past it or returns from the handler. */
#define PERFORM(name)                                                                              \
    {                                                                                              \
        context c = {model, NULL, model->r, &at->op.operands,                                      \
                     .next_pc = slots_of(OP_##name) == 2 ? at[1].exit.link : 0};                   \
        outcome result = execute_##name(&c);                                                       \
        if (result != PROCEEDS) {                                                                  \
            return leave_block(&c, at, spent, result);                                             \
        }                                                                                          \
        at += slots_of(OP_##name);                                                                 \
    }

#define DEFINE_HANDLER(function, body)                                                             \
    static tally function(jem_model *model, slot *at, tally spent) {                               \
        body;                                                                                      \
        return at->op.run(model, at, spent);                                                       \
    }

#define DEFINE_SINGLE(name, ...) DEFINE_HANDLER(handle_##name, PERFORM(name))
BLOCK_OPERATIONS(DEFINE_SINGLE)

handler *jem_handler(operation which) {
#define SINGLE(name, ...) [OP_##name] = handle_##name,
    static handler *const handlers[] = {BLOCK_OPERATIONS(SINGLE)};
    return handlers[which];
}

/* The jump between handlers costs more than most operations do. So in each mode, every pair of a
 * common operation and a common one after it has a handler of its own. */
// clang-format off
#define AFTER_RISC(X, a) \
    X(a, ADDI) X(a, LW) X(a, SW) X(a, ADD) X(a, CONST) X(a, SLLI) X(a, SRLI) X(a, ANDI) X(a, AND) \
    X(a, OR) X(a, SUB) X(a, JPUSH) X(a, JPOP) X(a, JPEEK) X(a, BEQ) X(a, BNE) X(a, BLTU) \
    X(a, BGEU) X(a, BLT) X(a, BGE) X(a, JAL) X(a, JALR) X(a, RETJ)
#define AFTER_JAVA(X, a) \
    X(a, LOAD_SLOT) X(a, STORE_SLOT) X(a, GETFIELD) X(a, PUTFIELD) X(a, IALOAD) X(a, CALOAD)
#define AFTER_JAVA_ONLY(X, a) AFTER_JAVA(X, a) \
    X(a, CONST) X(a, ADD) X(a, SUB) X(a, ADDI) X(a, AND) X(a, BEQ) X(a, BNE) X(a, BLT) X(a, BGE) X(a, JAL)
#define AFTER_EITHER(X, a) AFTER_RISC(X, a) AFTER_JAVA(X, a)
#define FUSED_PAIRS(X) \
    AFTER_EITHER(X, ADDI) AFTER_RISC(X, LW) AFTER_RISC(X, SW) AFTER_EITHER(X, ADD) \
    AFTER_EITHER(X, CONST) AFTER_RISC(X, SLLI) AFTER_RISC(X, SRLI) AFTER_RISC(X, ANDI) \
    AFTER_EITHER(X, AND) AFTER_RISC(X, OR) AFTER_EITHER(X, SUB) AFTER_RISC(X, JPUSH) \
    AFTER_RISC(X, JPOP) AFTER_RISC(X, JPEEK) AFTER_EITHER(X, BEQ) AFTER_EITHER(X, BNE) \
    AFTER_RISC(X, BLTU) AFTER_RISC(X, BGEU) AFTER_EITHER(X, BLT) AFTER_EITHER(X, BGE) \
    AFTER_JAVA_ONLY(X, LOAD_SLOT) AFTER_JAVA_ONLY(X, STORE_SLOT) AFTER_JAVA_ONLY(X, GETFIELD) \
    AFTER_JAVA_ONLY(X, PUTFIELD) AFTER_JAVA_ONLY(X, IINC)
// clang-format on

#define DEFINE_PAIR(a, b) DEFINE_HANDLER(handle_##a##_##b, PERFORM(a) PERFORM(b))
FUSED_PAIRS(DEFINE_PAIR)

handler *jem_fused_handler(operation first, operation second) {
#define PAIR(a, b) [OP_##a][OP_##b] = handle_##a##_##b,
    static handler *const handlers[OPERATION_COUNT][OPERATION_COUNT] = {FUSED_PAIRS(PAIR)};
    return handlers[first][second];
}
