#include "testbench/stimulus/bytecodes.h"
#include "testbench/stimulus/mixed.h"

enum {
    MOST_NESTING = 2,
    MOST_OPERANDS = 4,
    LOCAL_SLOTS = 256,
    POOL_SLOTS = 0x10000,
    /* A pen is a reference to an array with which to write one word, this far into its elements. */
    PEN_GAP = 8,
};

static uint32_t slot_of(const mixer *m, uint32_t offset) {
    return (offset - m->stage.frame) / 4;
}

static void push_in_halves(stage *s, uint32_t value) {
    emit_bytecode(s, JEM_OP_SIPUSH, (value + 0x8000) >> 16);
    emit_bytecode(s, JEM_OP_BIPUSH, 16);
    emit_bytecode(s, JEM_OP_ISHL, 0);
    emit_bytecode(s, JEM_OP_SIPUSH, value & 0xFFFF);
    emit_bytecode(s, JEM_OP_IADD, 0);
}

/* A store may overwrite a constant in the pool, but only with another tame word. */
static void push_tame(mixer *m, uint32_t value) {
    stage *s = &m->stage;
    uint32_t place = STAGE_CONSTANTS + 4 * s->pool_words;
    if (value <= 5) {
        emit_bytecode(s, JEM_OP_ICONST_0 + value, 0);
    } else if (value < 0x8000) {
        emit_bytecode(s, JEM_OP_SIPUSH, value);
    } else if (one_in(&s->risc.dice, 2) || m->shuns_pool || slot_of(m, place) >= POOL_SLOTS) {
        push_in_halves(s, value);
    } else {
        asm_word_at(&s->risc.code, place, value);
        s->pool_words++;
        emit_bytecode(s, JEM_OP_LDC_W, slot_of(m, place));
    }
}

/* Loads or stores one or two words at this offset, as a local or a static. */
static void access_variable(mixer *m, uint32_t offset, bool stores, bool is_pair) {
    dice *d = &m->stage.risc.dice;
    uint32_t slot = slot_of(m, offset);
    if (!stores && one_in(d, 3)) {
        bool is_short = slot < LOCAL_SLOTS && one_in(d, 2);
        emit_bytecode(&m->stage,
                      is_pair    ? JEM_OP_LDC2_W
                      : is_short ? JEM_OP_LDC
                                 : JEM_OP_LDC_W,
                      slot);
        return;
    }
    if (slot >= LOCAL_SLOTS || one_in(d, 2)) {
        uint32_t opcode = stores ? JEM_OP_PUTSTATIC_QUICK : JEM_OP_GETSTATIC_QUICK;
        emit_bytecode(&m->stage, opcode + is_pair, slot);
        return;
    }
    /* The types run int, long, float, double, reference. */
    uint32_t type = is_pair ? 1 + 2 * roll_below(d, 2) : 2 * roll_below(d, 3);
    if (slot < 4 && one_in(d, 2)) {
        emit_bytecode(&m->stage, (stores ? JEM_OP_ISTORE_0 : JEM_OP_ILOAD_0) + 4 * type + slot, 0);
    } else {
        emit_bytecode(&m->stage, (stores ? JEM_OP_ISTORE : JEM_OP_ILOAD) + type, slot);
    }
}

static void push_any_tame(mixer *m) {
    if (one_in(&m->stage.risc.dice, 4)) {
        access_variable(m, draw_crowded_word(m), false, false);
    } else {
        push_tame(m, draw_tame_word(m));
    }
}

static void make_room(stage *s) {
    while (s->depth + MOST_OPERANDS + 1 > JEM_STACK_SLOTS) {
        emit_bytecode(s, one_in(&s->risc.dice, 2) ? JEM_OP_POP : JEM_OP_POP2, 0);
    }
}

static uint32_t draw_heap_opcode(dice *d) {
    return draw_opcode(d, one_in(d, 2) ? is_reference_store : is_heap_access);
}

/* With the reference on the stack. Of a narrow store, `value` is the whole word that it goes to. */
static void access_object(mixer *m, uint32_t opcode, uint32_t index, uint32_t value) {
    uint32_t bytes = access_bytes(opcode);
    if (is_element_access(opcode) && index < 0x8000) {
        push_tame(m, index);
    } else if (is_element_access(opcode)) {
        push_in_halves(&m->stage, index);
    }
    if (is_heap_store(opcode) && bytes < 4) {
        emit_bytecode(&m->stage, JEM_OP_SIPUSH, value >> 8 * (index * bytes % 4) & 0xFFFF);
    } else if (is_heap_store(opcode)) {
        push_tame(m, value);
    }
    if (is_heap_store(opcode) && bytes == 8) {
        push_any_tame(m);
    }
    emit_bytecode(&m->stage, opcode, is_field_access(opcode) ? index : 0);
}

static void access_anyhow(mixer *m, uint32_t opcode) {
    dice *d = &m->stage.risc.dice;
    uint32_t index = roll_below(d, one_in(d, 16) ? 0x8000 : 8);
    access_object(m, opcode, index, draw_tame_word(m));
}

/* A reference to the user's devices is harmless too: they read as zero, and ignore stores. */
static void push_reference(mixer *m) {
    dice *d = &m->stage.risc.dice;
    uint32_t kind = roll_below(d, 64);
    if (kind == 0) {
        emit_bytecode(&m->stage, JEM_OP_SIPUSH, 0xFFFF - roll_below(d, 32));
    } else if (kind < 12) {
        push_any_tame(m);
    } else {
        uint32_t address = draw_crowded_word(m);
        address += one_in(d, 8) ? roll_below(d, 4) : 0;
        push_tame(m, address + draw_alias(&m->stage));
    }
    if (one_in(d, 12)) {
        emit_bytecode(&m->stage, JEM_OP_GETFIELD_QUICK, roll_below(d, 4));
    }
}

static void heap_access(risc_generator *g) {
    mixer *m = mixer_of(g);
    make_room(&m->stage);
    push_reference(m);
    access_anyhow(m, draw_heap_opcode(&g->dice));
}

/* The operands of several stores are pushed first, so that the stores follow each other at once. */
static void stores_in_a_row(risc_generator *g) {
    mixer *m = mixer_of(g);
    uint32_t count = 2 + roll_below(&g->dice, 3);
    while (m->stage.depth + 2 * count + 1 > JEM_STACK_SLOTS) {
        emit_bytecode(&m->stage, JEM_OP_POP2, 0);
    }
    for (uint32_t i = 0; i < count; i++) {
        push_reference(m);
        push_any_tame(m);
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t opcode = one_in(&g->dice, 3) ? JEM_OP_PUTFIELD_QUICK : JEM_OP_APUTFIELD_QUICK;
        emit_bytecode(&m->stage, opcode, roll_below(&g->dice, 4));
    }
}

static void load_variable(risc_generator *g) {
    make_room(&mixer_of(g)->stage);
    uint32_t offset = draw_crowded_word(mixer_of(g));
    access_variable(mixer_of(g), offset, false, one_in(&g->dice, 3));
}

/* An iinc only ever adds, so that a small word cannot wrap round into a wild one. */
static void write_variable(mixer *m, uint32_t offset, uint32_t value) {
    dice *d = &m->stage.risc.dice;
    uint32_t way = roll_below(d, 5);
    make_room(&m->stage);
    if (way == 0 && slot_of(m, offset) < LOCAL_SLOTS) {
        emit_bytecode(&m->stage, JEM_OP_IINC, slot_of(m, offset) << 8 | roll_below(d, 128));
        return;
    }
    bool is_high_word = way == 1 && offset > m->stage.frame;
    if (is_high_word) {
        push_any_tame(m);
    }
    push_tame(m, value);
    if (way == 2) {
        push_any_tame(m);
    }
    access_variable(m, is_high_word ? offset - 4 : offset, true, is_high_word || way == 2);
}

static void store_variable(risc_generator *g) {
    uint32_t offset = draw_crowded_word(mixer_of(g));
    write_variable(mixer_of(g), offset, draw_tame_word(mixer_of(g)));
}

static bool only_computes(uint32_t opcode) {
    bool stores = (opcode >= JEM_OP_ISTORE && opcode <= JEM_OP_ASTORE_3) || opcode == JEM_OP_IINC ||
                  opcode == JEM_OP_PUTSTATIC_QUICK || opcode == JEM_OP_PUTSTATIC2_QUICK;
    bool is_short_load = opcode >= JEM_OP_ILOAD_0 && opcode <= JEM_OP_ALOAD_3;
    return bytecode_table[opcode].in_hardware && !stores && !is_short_load &&
           !is_heap_access(opcode) && !is_branch(opcode);
}

static void compute(risc_generator *g) {
    stage *s = &mixer_of(g)->stage;
    uint32_t opcode = draw_opcode(&g->dice, only_computes);
    while (!suits_depth(opcode, s->depth) && !one_in(&g->dice, 16)) {
        opcode = draw_opcode(&g->dice, only_computes);
    }
    emit_bytecode(s, opcode, roll_edgy(&g->dice));
}

static void trap_to_software(risc_generator *g) {
    uint32_t opcode = draw_opcode(&g->dice, is_in_software);
    emit_bytecode(&mixer_of(g)->stage, opcode, roll_word(&g->dice));
}

static void branch_ahead(risc_generator *g) {
    stage *s = &mixer_of(g)->stage;
    uint32_t branch = g->code.pc;
    emit_bytecode(s, draw_opcode(&g->dice, is_branch), 0);
    uint32_t depth = s->depth;
    g->nesting++;
    for (uint32_t n = g->nesting > MOST_NESTING ? 0 : roll_below(&g->dice, 3); n > 0; n--) {
        emit_java_fragment(mixer_of(g));
    }
    g->nesting--;
    s->depth = depth > s->depth ? depth : s->depth;
    land_bytecode_branch(s, branch);
}

/* Any bytes at all stand behind a goto, where they are fetched and never run. */
static void skip_garbage(risc_generator *g) {
    uint32_t branch = g->code.pc;
    emit_bytecode(&mixer_of(g)->stage, JEM_OP_GOTO, 0);
    for (uint32_t left = 1 + roll_below(&g->dice, 4); left > 0; left--) {
        asm_byte(&g->code, roll_word(&g->dice));
    }
    land_bytecode_branch(&mixer_of(g)->stage, branch);
}

/* The count stays on the stack, so the body must leave that as it was. */
static void loop(risc_generator *g) {
    stage *s = &mixer_of(g)->stage;
    make_room(s);
    emit_bytecode(s, JEM_OP_POP, 0);
    emit_bytecode(s, JEM_OP_BIPUSH, 2 + roll_below(&g->dice, 6));
    uint32_t top = g->code.pc;
    for (uint32_t n = roll_below(&g->dice, 3); n > 0; n--) {
        uint32_t opcode = draw_heap_opcode(&g->dice);
        push_reference(mixer_of(g));
        access_anyhow(mixer_of(g), opcode);
        for (uint32_t left = bytecode_table[opcode].pushes; left > 0; left--) {
            emit_bytecode(s, JEM_OP_POP, 0);
        }
    }
    emit_bytecode(s, JEM_OP_ICONST_1, 0);
    emit_bytecode(s, JEM_OP_ISUB, 0);
    emit_bytecode(s, JEM_OP_DUP, 0);
    emit_bytecode(s, JEM_OP_IFGT, top - g->code.pc);
}

const risc_fragment mixed_java_fragments[] = {
    {heap_access, 40},   {stores_in_a_row, 4},
    {load_variable, 12}, {store_variable, 14},
    {compute, 50},       {trap_to_software, 4},
    {branch_ahead, 10},  {skip_garbage, 3},
    {loop, 2},           {NULL, 0},
};

void emit_java_fragment(mixer *m) {
    risc_emit_one_of(&m->stage.risc, m->java_fragments);
}

/* Through an object of its own whose element or field lies over that word. */
static void write_through_heap(mixer *m, uint32_t pen, uint32_t value) {
    dice *d = &m->stage.risc.dice;
    uint32_t opcode = draw_opcode(d, is_heap_store);
    uint32_t bytes = access_bytes(opcode);
    uint32_t index = bytes < 4 ? (PEN_GAP + roll_below(d, 4)) / bytes : PEN_GAP / bytes;
    if (is_field_access(opcode)) {
        index = (JEM_ARRAY_DATA_OFFSET + PEN_GAP) / 4;
        index -= bytes == 8 && one_in(d, 2);
    }
    make_room(&m->stage);
    push_tame(m, pen);
    access_object(m, opcode, index, value);
}

typedef enum role { AS_HANDLE, AS_LENGTH, AS_FIELD, AS_ELEMENT, AS_VARIABLE, ROLES } role;

/* A way of using a word. It can be repeated, since it has dice of its own. */
typedef struct use {
    enum role role;
    uint32_t word;
    uint32_t reference;
    uint32_t index;
    bool is_endless; /* the array has nearly the greatest length */
    struct dice dice;
} use;

static bool suits_role(uint32_t opcode, role wanted) {
    bool loads = !is_heap_store(opcode);
    return wanted == AS_HANDLE || (wanted == AS_LENGTH && !is_field_access(opcode)) ||
           (wanted == AS_FIELD && loads && is_field_access(opcode)) ||
           (wanted == AS_ELEMENT && loads && is_element_access(opcode));
}

static void use_as_variable(mixer *m, uint32_t word) {
    stage *s = &m->stage;
    uint32_t way = roll_below(&s->risc.dice, 6);
    if (way == 0) {
        leave_java(s);
        uint32_t base = emit_value(s, word);
        asm_i(&s->risc.code, one_in(&s->risc.dice, 2) ? RV_LW : RV_LH, base, base, 0);
        enter_java(s);
    } else {
        access_variable(m, way == 1 && word > s->frame ? word - 4 : word, false, way < 3);
    }
}

static void emit_use(mixer *m, const use *how) {
    dice *d = &m->stage.risc.dice;
    make_room(&m->stage);
    dice ordinary = *d;
    *d = how->dice;
    if (how->role == AS_VARIABLE) {
        use_as_variable(m, how->word);
    } else {
        uint32_t opcode = draw_heap_opcode(d);
        while (!suits_role(opcode, how->role)) {
            opcode = draw_heap_opcode(d);
        }
        push_tame(m, how->reference);
        access_object(m, opcode, how->index, draw_tame_word(m));
    }
    *d = ordinary;
}

static void emit_gap(mixer *m) {
    dice *d = &m->stage.risc.dice;
    for (uint32_t left = one_in(d, 4) ? roll_below(d, 6) : 0; left > 0; left--) {
        emit_java_fragment(m);
    }
}

static void change_word(mixer *m, uint32_t offset, uint32_t value, uint32_t pen) {
    stage *s = &m->stage;
    uint32_t way = roll_below(&s->risc.dice, 10);
    if (way < 4) {
        leave_java(s);
        if (way == 0) { /* the word stays, and its meaning changes */
            asm_csr(&s->risc.code, RV_CSRRCI, RV_ZERO, JEM_CSR_JSR, JEM_JSR_H);
        } else if (way == 1) {
            emit_csr_write(s, JEM_CSR_JBCR, value & JEM_HANDLE_ADDRESS);
        } else {
            emit_risc_write(m, offset, value);
        }
        enter_java(s);
    } else if (way < 6) {
        write_variable(m, offset, value);
    } else {
        write_through_heap(m, pen, value);
    }
}

/* An index that wraps round RAM, or all addresses, reaches an array's own length. */
static void shorten_from_within(mixer *m, const use *how) {
    dice *d = &m->stage.risc.dice;
    uint32_t opcode = draw_opcode(d, is_heap_store);
    while (!is_element_access(opcode)) {
        opcode = draw_opcode(d, is_heap_store);
    }
    uint32_t bytes = access_bytes(opcode);
    uint32_t turn = one_in(d, 2) ? STAGE_RAM_BYTES : 0;
    make_room(&m->stage);
    push_tame(m, how->reference);
    access_object(m, opcode, (turn - (bytes > 4 ? bytes : 4)) / bytes, how->index);
}

/* Lays out an object, its handle and the pen. The use is of one of their words. */
static use prepare_use(mixer *m, uint32_t pen) {
    stage *s = &m->stage;
    dice *d = &s->risc.dice;
    uint32_t handle = s->frame + 4 * roll_below(d, CROWDED_WORDS);
    uint32_t object = s->frame + 4 * roll_below(d, CROWDED_WORDS);
    use made = {.role = one_in(d, 4) ? AS_HANDLE : (role)roll_below(d, ROLES)};
    made.index = made.role == AS_ELEMENT ? 0 : roll_below(d, 4);
    const uint32_t words[ROLES] = {handle, object + JEM_ARRAY_LENGTH_OFFSET,
                                   object + 4 * made.index, object + JEM_ARRAY_DATA_OFFSET, object};
    made.word = words[made.role];
    made.reference = handle + (one_in(d, 2) ? 0 : draw_alias(s));
    made.dice.state = roll_word(d);

    uint32_t pen_object = made.word - JEM_ARRAY_DATA_OFFSET - PEN_GAP;
    uint32_t alias = draw_alias(s);
    bool is_short = made.role == AS_LENGTH && one_in(d, 2);
    emit_poke(s, pen_object + JEM_ARRAY_LENGTH_OFFSET, 0x100);
    emit_poke(s, pen, pen_object + (one_in(d, 2) ? alias : draw_alias(s)));
    made.is_endless = made.role == AS_LENGTH && one_in(d, 4);
    emit_poke(s, object + JEM_ARRAY_LENGTH_OFFSET,
              made.is_endless ? ~(uint32_t)STAGE_WILD_BITS : made.index + !is_short);
    emit_poke(s, one_in(d, 2) ? made.reference : handle + draw_alias(s), object + alias);
    return made;
}

void emit_stale_copy_trap(mixer *m) {
    stage *s = &m->stage;
    dice *d = &s->risc.dice;
    uint32_t pen = s->frame + 4 * (CROWDED_WORDS + 16 + roll_below(d, CROWDED_WORDS));
    use how = prepare_use(m, pen);
    m->shuns_pool = how.role == AS_VARIABLE;
    if (one_in(d, 6)) { /* first as an object, and only then as a handle */
        asm_csr(&s->risc.code, RV_CSRRCI, RV_ZERO, JEM_CSR_JSR, JEM_JSR_H);
        enter_java(s);
        emit_use(m, &how);
        leave_java(s);
    }
    asm_csr(&s->risc.code, RV_CSRRSI, RV_ZERO, JEM_CSR_JSR, JEM_JSR_H);
    enter_java(s);
    emit_use(m, &how);
    emit_gap(m);
    bool shortens = how.role == AS_LENGTH && one_in(d, 2);
    if (how.is_endless) {
        shorten_from_within(m, &how);
    } else {
        change_word(m, how.word, shortens ? how.index : draw_tame_word(m), pen);
    }
    emit_gap(m);
    how.dice.state += one_in(d, 2);
    emit_use(m, &how);
    leave_java(s);
    m->shuns_pool = false;
}
