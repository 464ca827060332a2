/* Java mode makes the same few accesses again and again. Between the visits a burst of RISC
 * instructions, with nothing to part them, changes what those depend on, or only seems to.
 *
 * Each thing has two values that differ in one bit, so about half the changes turn an outcome. */
#include "testbench/stimulus/bare_programs.h"
#include "testbench/stimulus/bytecodes.h"
#include "testbench/stimulus/stage.h"

enum { BODY_BYTES = 0x60000, VISITS = 8, LONGEST_BURST = 3, LENGTH = 2, USES = 2 };

/* Words of the frame. The two handles lead to the same object at first. */
enum { HANDLE_SLOT = 1, TWIN_SLOT = 2, FRAME_WORDS = 8 };

/* Registers that hold one thing for a whole scene. They follow those of the stage. */
enum { FRAME = STAGE_REGISTERS + 3, LOW, HIGH, BIT, LANE, SMALL, TARGET, SPARE };

typedef struct use {
    uint32_t opcode;
    uint32_t slot; /* of its handle or variable */
    uint32_t index;
    uint32_t value;
} use;

typedef struct burst {
    uint32_t words[2 * LONGEST_BURST];
    uint32_t count;
    bool spoils_return; /* it may trap, or write PJ */
} burst;

typedef struct revisit {
    stage stage;
    uint32_t low; /* the holder or JBCR: this, or this with `bit` set */
    uint32_t bit;
    use uses[USES];
    uint32_t favourite; /* the kind of change that this scene mostly makes */
    bool walks;         /* its accesses go to two neighbouring places by turns */
    uint32_t uses_made;
    bool was_preempted; /* the last visit, so that PJ is set */
} revisit;

static uint32_t reg(const revisit *r, uint32_t role) {
    return stage_register(&r->stage, role);
}

static uint32_t csr_word(uint32_t op, uint32_t csr, uint32_t source) {
    return op | source << 15 | csr << 20;
}

static uint32_t store_word(uint32_t op, uint32_t source, uint32_t base, uint32_t offset) {
    return op | offset << 7 | base << 15 | source << 20;
}

static uint32_t change_jbcr(revisit *r) {
    dice *d = &r->stage.risc.dice;
    uint32_t op = one_in(d, 3) ? RV_CSRRW : one_in(d, 2) ? RV_CSRRS : RV_CSRRC;
    bool is_high = one_in(d, 2);
    uint32_t operand = op != RV_CSRRW ? r->bit : r->low | (is_high ? r->bit : 0);
    if (one_in(d, 5)) {
        return csr_word(op, JEM_CSR_JBCR, reg(r, LOW + roll_below(d, 3)));
    }
    if (operand < 32 && one_in(d, 2)) {
        return csr_word(op | RV_CSR_IMMEDIATE, JEM_CSR_JBCR, operand);
    }
    return csr_word(op, JEM_CSR_JBCR, reg(r, op != RV_CSRRW ? BIT : is_high ? HIGH : LOW));
}

static uint32_t change_handles(revisit *r) {
    const uint32_t words[] = {csr_word(RV_CSRRWI, JEM_CSR_JSR, JEM_JSR_H),
                              csr_word(RV_CSRRSI, JEM_CSR_JSR, JEM_JSR_H),
                              csr_word(RV_CSRRCI, JEM_CSR_JSR, JEM_JSR_H),
                              csr_word(RV_CSRRW, JEM_CSR_JSR, reg(r, SMALL)),
                              csr_word(RV_CSRRS, JEM_CSR_JSR, reg(r, SMALL)),
                              csr_word(RV_CSRRC, JEM_CSR_JSR, reg(r, SMALL)),
                              csr_word(RV_CSRRW, JEM_CSR_JSR, RV_ZERO)};
    return ROLL_AMONG(&r->stage.risc.dice, words);
}

static uint32_t lane_of(uint32_t bit) {
    return (uint32_t)__builtin_ctz(bit) / 8;
}

static uint32_t change_handle(revisit *r) {
    dice *d = &r->stage.risc.dice;
    uint32_t offset = 4 * (one_in(d, 4) ? TWIN_SLOT : HANDLE_SLOT);
    if (one_in(d, 3)) {
        return store_word(RV_SB, reg(r, LANE), reg(r, FRAME), offset + lane_of(r->bit));
    }
    uint32_t op = one_in(d, 4) ? RV_SH : RV_SW;
    return store_word(op, reg(r, one_in(d, 2) ? HIGH : LOW), reg(r, FRAME), offset);
}

static uint32_t change_length(revisit *r) {
    static const uint32_t stores[] = {RV_SB, RV_SH, RV_SW};
    dice *d = &r->stage.risc.dice;
    uint32_t op = ROLL_AMONG(d, stores);
    uint32_t source = one_in(d, 2) ? RV_ZERO : reg(r, SMALL);
    return store_word(op, source, reg(r, one_in(d, 2) ? HIGH : LOW), JEM_ARRAY_LENGTH_OFFSET);
}

static uint32_t change_frame(revisit *r) {
    dice *d = &r->stage.risc.dice;
    uint32_t frame = one_in(d, 2) ? JEM_REG_LOCALS : JEM_REG_POOL;
    uint32_t from = reg(r, FRAME) << 15;
    const uint32_t words[] = {RV_ADDI | from,
                              RV_ADDI | from | 4 << 20,
                              RV_ADD | from,
                              RV_REMU | from,
                              RV_MUL | from,
                              RV_LUI | 0x1000,
                              RV_LW | from | 4 * TWIN_SLOT << 20,
                              csr_word(RV_CSRRS, RV_MSCRATCH, RV_ZERO)};
    return ROLL_AMONG(d, words) | frame << 7;
}

static uint32_t (*const changes[])(revisit *r) = {change_jbcr,   change_jbcr,   change_handles,
                                                  change_handle, change_length, change_frame};

/* An instruction that differs in one bit, and traps for it or writes some other CSR. */
static uint32_t near_miss(dice *d, uint32_t word) {
    enum { OPCODE = 0x7F, RD = 0xF80, MISALIGNED = 1 << 7, WIDTH = 0x3000, UNUSED_FUNCT3 = 0x4000 };
    if ((word & (OPCODE | RD)) == RV_ECALL) {
        uint32_t other = word ^ 1U << (20 + roll_below(d, 12));
        bool keeps_number = one_in(d, 8) || other >> 20 == JEM_CSR_JTBA;
        return keeps_number ? (word & ~(uint32_t)WIDTH) | UNUSED_FUNCT3 : other;
    }
    if ((word & OPCODE) == RV_SB) {
        return word | ((word & WIDTH) != 0 && one_in(d, 2) ? MISALIGNED : UNUSED_FUNCT3);
    }
    return word ^ 1U << roll_below(d, 2);
}

static burst draw_burst(revisit *r) {
    dice *d = &r->stage.risc.dice;
    burst made = {0};
    for (uint32_t left = 1 + roll_below(d, LONGEST_BURST); left > 0; left--) {
        uint32_t kind = one_in(d, 3) ? roll_below(d, LENGTH_OF(changes)) : r->favourite;
        uint32_t word = changes[kind](r);
        bool misses = one_in(d, 5);
        if (one_in(d, 10)) {
            made.words[made.count++] = RV_BEQ | 8 << 7;
        }
        made.words[made.count++] = misses ? near_miss(d, word) : word;
        made.spoils_return |= misses || changes[kind] == change_handles;
    }
    return made;
}

static void emit_burst(revisit *r, const burst *changing) {
    for (uint32_t i = 0; i < changing->count; i++) {
        asm_word(&r->stage.risc.code, changing->words[i]);
    }
}

static use draw_use(revisit *r) {
    static const uint8_t variables[] = {
        JEM_OP_ALOAD_0, JEM_OP_ALOAD_1, JEM_OP_ILOAD,           JEM_OP_LLOAD_0,
        JEM_OP_LDC,     JEM_OP_LDC2_W,  JEM_OP_GETSTATIC_QUICK, JEM_OP_PUTSTATIC_QUICK,
        JEM_OP_IINC,    JEM_OP_IINC,    JEM_OP_ASTORE,          JEM_OP_LSTORE_0};
    dice *d = &r->stage.risc.dice;
    uint32_t kind = roll_below(d, 4);
    use made = {.opcode = kind == 0
                              ? ROLL_AMONG(d, variables)
                              : draw_opcode(d, kind == 1 ? is_heap_access : is_reference_store)};
    made.slot = one_in(d, 4) ? TWIN_SLOT : HANDLE_SLOT;
    made.index = !one_in(d, 6) ? roll_below(d, LENGTH) : one_in(d, 3) ? UINT16_MAX : LENGTH;
    made.value = 16 * roll_below(d, 0x800);
    return made;
}

static void emit(revisit *r, uint32_t opcode, uint32_t operand) {
    asm_bytecode(&r->stage.risc.code, opcode, operand);
}

/* Now and then it is null, or comes from local 0 or from a handler. */
static void push_reference(revisit *r, uint32_t slot) {
    dice *d = &r->stage.risc.dice;
    uint32_t way = roll_below(d, 16);
    uint32_t opcode = way == 0                         ? JEM_OP_ACONST_NULL
                      : way < 3                        ? draw_opcode(d, is_in_software)
                      : way < 8 && slot == HANDLE_SLOT ? JEM_OP_ALOAD_0
                                                       : JEM_OP_SIPUSH;
    emit(r, opcode, r->stage.frame + 4 * slot);
}

/* With the tests that compiled code puts in front of an access, from which a core may learn. They
 * branch to the next bytecode. */
static void push_place(revisit *r, const use *how) {
    dice *d = &r->stage.risc.dice;
    if (is_element_access(how->opcode) && one_in(d, 4)) {
        emit(r, JEM_OP_SIPUSH, how->index);
        push_reference(r, how->slot);
        emit(r, JEM_OP_ARRAYLENGTH, 0);
        emit(r, JEM_OP_IF_ICMPLT + roll_below(d, 4), 3);
    }
    push_reference(r, how->slot);
    if (one_in(d, 4)) {
        emit(r, JEM_OP_DUP, 0);
        emit(r, one_in(d, 2) ? JEM_OP_IFNULL : JEM_OP_IFNONNULL, 3);
    }
    if (is_element_access(how->opcode)) {
        emit(r, JEM_OP_SIPUSH, how->index);
    }
}

/* Now and then a store puts back what it has just read from the same place. */
static void push_value(revisit *r, const use *how) {
    uint32_t way = roll_below(&r->stage.risc.dice, 8);
    if (way == 0 && is_element_access(how->opcode)) {
        emit(r, JEM_OP_DUP2, 0);
        emit(r, how->opcode - JEM_OP_IASTORE + JEM_OP_IALOAD, 0);
    } else if (way == 0 && access_bytes(how->opcode) == 4) {
        emit(r, JEM_OP_DUP, 0);
        emit(r, JEM_OP_GETFIELD_QUICK, how->index);
    } else if (way == 1 && is_reference_store(how->opcode)) {
        push_reference(r, how->slot);
    } else {
        for (uint32_t bytes = 0; bytes < access_bytes(how->opcode); bytes += 4) {
            emit(r, JEM_OP_SIPUSH, how->value);
        }
    }
}

/* Now and then the access is only fetched. */
static void emit_use(revisit *r, use how) {
    const bytecode_facts *facts = &bytecode_table[how.opcode];
    bool is_skipped = one_in(&r->stage.risc.dice, 16);
    bool on_heap = is_heap_access(how.opcode);
    how.index ^= r->walks && r->uses_made++ % 2 != 0;
    if (on_heap) {
        push_place(r, &how);
    }
    if (is_heap_store(how.opcode)) {
        push_value(r, &how);
    }
    for (uint32_t left = on_heap ? 0 : facts->pops; left > 0; left--) {
        emit(r, JEM_OP_SIPUSH, how.value);
    }
    if (is_skipped) {
        emit(r, JEM_OP_GOTO, 3 + asm_bytecode_length(how.opcode));
    }
    uint32_t operand = how.opcode == JEM_OP_IINC ? how.slot << 8 | 4 : how.slot;
    emit(r, how.opcode, on_heap ? how.index : operand);
    for (uint32_t left = is_skipped ? facts->pops : facts->pushes; left > 0; left--) {
        emit(r, JEM_OP_POP, 0);
    }
}

/* A visit may be left to end in a Java trap. Or an interrupt ends it, as it does a thread's turn,
 * or makes changes of its own and goes back, as a collector's turn does, or comes before it in
 * place of a change. */
typedef enum course { UNDISTURBED, PREEMPTED, RESUMED, FORESTALLED } course;

static void arm_timer(revisit *r, course takes) {
    assembler *a = &r->stage.risc.code;
    uint32_t spare = reg(r, SPARE);
    if (takes == FORESTALLED) {
        asm_store_device(a, RV_ZERO, JEM_IO_MTIMECMP);
    } else if (takes != UNDISTURBED) {
        uint32_t delay = 12 + roll_below(&r->stage.risc.dice, takes == RESUMED ? 32 : 80);
        asm_set_timer(a, spare, delay);
    }
    asm_li(a, spare, takes != UNDISTURBED ? 1U << JEM_IRQ_TIMER : 0);
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MIE, spare);
}

static void disarm_timer(revisit *r) {
    asm_li(&r->stage.risc.code, reg(r, STAGE_SCRATCH), UINT32_MAX);
    asm_store_device(&r->stage.risc.code, reg(r, STAGE_SCRATCH), JEM_IO_MTIMECMP);
}

/* It may clear one of the top two operands. */
static void assemble_resuming_handler(revisit *r) {
    assembler *a = &r->stage.risc.code;
    dice *d = &r->stage.risc.dice;
    uint32_t scratch = reg(r, STAGE_SCRATCH);
    burst changing = draw_burst(r);
    if (changing.spoils_return) {
        bool keeps_top = one_in(d, 2);
        asm_jpop(a, scratch);
        asm_jpop(a, reg(r, HANDLER_SCRATCH));
        asm_jpush(a, keeps_top ? RV_ZERO : reg(r, HANDLER_SCRATCH));
        asm_jpush(a, keeps_top ? scratch : RV_ZERO);
    } else {
        emit_burst(r, &changing);
    }
    if (one_in(d, 2)) {
        asm_csr(a, RV_CSRRW, RV_ZERO, RV_MIE, RV_ZERO);
    } else {
        disarm_timer(r);
    }
    asm_word(a, RV_MRET);
}

/* Where it can, the burst comes right before Java mode. SPARE holds the visit's own mtvec. */
static void change_and_enter(revisit *r, course takes) {
    assembler *a = &r->stage.risc.code;
    bool by_mret = one_in(&r->stage.risc.dice, r->was_preempted ? 2 : 4);
    burst changing = draw_burst(r);
    if (changing.spoils_return) {
        emit_burst(r, &changing);
    }
    if (takes != UNDISTURBED) {
        asm_csr(a, RV_CSRRW, reg(r, SPARE), RV_MTVEC, reg(r, SPARE));
    }
    if (by_mret) {
        asm_csr(a, RV_CSRRW, RV_ZERO, RV_MEPC, reg(r, TARGET));
        asm_csr(a, RV_CSRRWI, RV_ZERO, RV_MSTATUS, 0);
    }
    if (by_mret && (changing.spoils_return || !r->was_preempted)) {
        asm_csr(a, RV_CSRRSI, RV_ZERO, JEM_CSR_JSR, JEM_JSR_PJ);
    }
    if (!changing.spoils_return) {
        emit_burst(r, &changing);
    }
    asm_word(a, by_mret ? RV_MRET : JEM_OPCODE_CUSTOM | reg(r, TARGET) << 15);
}

/* Returns the handler, which goes into Java mode and touches no CSR on its way. */
static uint32_t forestall_and_enter(revisit *r) {
    assembler *a = &r->stage.risc.code;
    asm_csr(a, RV_CSRRW, reg(r, SPARE), RV_MTVEC, reg(r, SPARE));
    asm_csr(a, RV_CSRRSI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
    asm_word(a, changes[r->favourite](r));
    uint32_t handler = a->pc;
    disarm_timer(r);
    asm_retj(a, reg(r, TARGET), 0);
    return handler;
}

/* Returns the vector, or 0 if that is the end of the visit. */
static uint32_t enter(revisit *r, course takes) {
    if (takes == FORESTALLED) {
        return forestall_and_enter(r);
    }
    change_and_enter(r, takes);
    if (takes != RESUMED) {
        return 0;
    }
    uint32_t handler = r->stage.risc.code.pc;
    assemble_resuming_handler(r);
    return handler;
}

static void emit_visit(revisit *r) {
    static const course courses[] = {UNDISTURBED, UNDISTURBED, UNDISTURBED, PREEMPTED,
                                     PREEMPTED,   RESUMED,     RESUMED,     FORESTALLED};
    assembler *a = &r->stage.risc.code;
    dice *d = &r->stage.risc.dice;
    course takes = ROLL_AMONG(d, courses);
    arm_timer(r, takes);
    assembler addresses = *a;
    a->pc += 4 * 4;
    uint32_t vector = enter(r, takes);
    a->pc += roll_below(d, 4);
    asm_li_wide(&addresses, reg(r, TARGET), a->pc);
    for (uint32_t left = takes != RESUMED && one_in(d, 2) ? 1 : 2 + roll_below(d, 2); left > 0;
         left--) {
        emit_use(r, r->uses[one_in(d, 4)]);
    }
    emit(r, takes == PREEMPTED ? JEM_OP_GOTO : CASE_ESCAPE_OPCODE, 0);
    asm_align(a, 4);
    asm_li_wide(&addresses, reg(r, SPARE), vector != 0 ? vector : a->pc);
    if (takes == FORESTALLED) {
        asm_csr(a, RV_CSRRWI, RV_ZERO, RV_MSTATUS, 0);
    }
    if (takes != UNDISTURBED) {
        asm_csr(a, RV_CSRRW, RV_ZERO, RV_MTVEC, reg(r, SPARE));
    }
    r->was_preempted = takes == PREEMPTED;
}

static void draw_scene(revisit *r) {
    dice *d = &r->stage.risc.dice;
    uint32_t tame = JEM_HANDLE_ADDRESS & ~(uint32_t)STAGE_WILD_BITS;
    do {
        r->bit = 1U << roll_below(d, one_in(d, 4) ? 5 : 32);
    } while ((r->bit & tame) == 0);
    uint32_t lows[] = {0, r->stage.frame, roll_edgy(d), 0, 0};
    lows[3] = lows[4] = roll_word(d);
    r->low = ROLL_AMONG(d, lows) & tame & ~r->bit;
    r->was_preempted = false;
    r->walks = one_in(d, 3);
    r->favourite = roll_below(d, LENGTH_OF(changes));
    for (uint32_t i = 0; i < USES; i++) {
        r->uses[i] = draw_use(r);
    }
}

static void emit_scene(revisit *r) {
    stage *s = &r->stage;
    assembler *a = &s->risc.code;
    uint32_t high = r->low | r->bit;
    begin_passage(s);
    emit_csr_write(s, RV_MTVEC, s->machine_handler);
    emit_csr_write(s, RV_MSCRATCH, s->frame + 4);
    asm_li(a, JEM_REG_POOL, s->frame);
    asm_li(a, JEM_REG_LOCALS, s->frame);
    emit_depth(s, 2 + roll_below(&s->risc.dice, 2));
    const uint32_t values[] = {s->frame,          r->low, high, r->bit, high >> 8 * lane_of(r->bit),
                               LENGTH | JEM_JSR_H};
    for (uint32_t i = 0; i < LENGTH_OF(values); i++) {
        asm_li(a, reg(r, FRAME + i), values[i]);
    }
    asm_li(a, reg(r, SPARE), s->frame + 4 * HANDLE_SLOT);
    asm_store(a, RV_SW, reg(r, SPARE), reg(r, FRAME), 0);
    asm_li(a, reg(r, SPARE), LENGTH);
    asm_store(a, RV_SW, reg(r, SPARE), reg(r, LOW), JEM_ARRAY_LENGTH_OFFSET);
    asm_store(a, RV_SW, reg(r, SPARE), reg(r, HIGH), JEM_ARRAY_LENGTH_OFFSET);
    asm_store(a, RV_SW, reg(r, SPARE), reg(r, FRAME), 4 * HANDLE_SLOT + JEM_ARRAY_LENGTH_OFFSET);
    asm_store(a, RV_SW, reg(r, LOW), reg(r, FRAME), 4 * HANDLE_SLOT);
    asm_store(a, RV_SW, reg(r, LOW), reg(r, FRAME), 4 * TWIN_SLOT);
    asm_csr(a, RV_CSRRW, RV_ZERO, JEM_CSR_JBCR, reg(r, one_in(&s->risc.dice, 3) ? LOW : HIGH));
    asm_csr(a, RV_CSRRWI, RV_ZERO, JEM_CSR_JSR, JEM_JSR_H);
    for (uint32_t i = 0; i < VISITS; i++) {
        emit_visit(r);
    }
    for (uint32_t slot = 0; slot < FRAME_WORDS; slot++) {
        asm_i(a, RV_LW, reg(r, SPARE), reg(r, FRAME), 4 * (int32_t)slot);
    }
}

/* Every software bytecode pushes the first handle, as `new` would a reference. */
static void assemble_makers(revisit *r) {
    assembler entry = r->stage.risc.code;
    for (uint32_t opcode = 0; opcode < OPCODE_COUNT; opcode++) {
        if (is_in_software(opcode)) {
            entry.pc = r->stage.trap_table + opcode * JEM_TRAP_ENTRY_BYTES;
            asm_i(&entry, RV_ADDI, reg(r, STAGE_SCRATCH), reg(r, FRAME), 4 * HANDLE_SLOT);
            asm_jpush(&entry, reg(r, STAGE_SCRATCH));
            asm_retj(&entry, RV_RA, 0);
        }
    }
}

void core_revisits(uint64_t seed, const word_list *constants, bare_program *out) {
    (void)constants;
    revisit r = {0};
    stage_begin(&r.stage, seed, false, out);
    assemble_makers(&r);
    for (uint32_t end = r.stage.risc.code.pc + BODY_BYTES; r.stage.risc.code.pc < end;) {
        draw_scene(&r);
        emit_scene(&r);
    }
    stage_end(&r.stage);
}
