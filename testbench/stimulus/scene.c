/* Turns a scene into items: first a plan of the words that it needs, then the code. */
#include "testbench/stimulus/scene.h"

#include "testbench/stimulus/handlers.h"

enum {
    MOST_OPERANDS = 4 * MOST_ACCESSES,
    MOST_WORDS = MOST_OPERANDS + 5 * MOST_ACCESSES,
    ISLAND_WORDS = 3,
    SCRATCH_LOCAL = 255,
};

typedef struct operand {
    uint32_t value;
    uint32_t opcode; /* the bytecode that pushes it, and that one's operand */
    uint32_t argument;
} operand;

typedef struct needed_word {
    uint32_t address;
    uint32_t value;
    bool exclusive; /* it is code, or is written on the way: nothing else may share it */
} needed_word;

typedef struct plan {
    scene scene;
    uint32_t pool;
    uint32_t handle_slot; /* of the first handle in the pool, for LEAD_HANDLE_WRITE */
    operand handle_word;
    operand operands[MOST_OPERANDS]; /* in the order of their pushes */
    uint32_t operand_count;
    uint32_t first_group; /* how many are pushed before the first access */
    uint32_t risc_pushes;
    needed_word words[MOST_WORDS];
    uint32_t word_count;
} plan;

static uint32_t pops_of(const heap_access *access) {
    return bytecode_table[access->opcode].pops;
}

static uint32_t object_of(const plan *p, const heap_access *access) {
    return access->handle & (p->scene.handles ? JEM_HANDLE_ADDRESS : ~3U);
}

/* A handle for which the barrier decides the other way, if any does. */
static uint32_t decoy_handle(const scene *s) {
    bool old = (s->accesses[0].handle & JEM_HANDLE_ADDRESS) >= s->jbcr;
    return old ? 0 : JEM_HANDLE_ADDRESS;
}

static const needed_word *word_at(const plan *p, uint32_t address) {
    for (uint32_t i = 0; i < p->word_count; i++) {
        if ((p->words[i].address ^ address) % CASE_RAM_BYTES < 4) {
            return &p->words[i];
        }
    }
    return NULL;
}

static bool need_word(const generator *g, plan *p, needed_word word) {
    const needed_word *taken = word_at(p, word.address);
    if (!case_is_data(g->out, word.address)) {
        return false;
    }
    if (taken != NULL) {
        return taken->value == word.value && !taken->exclusive && !word.exclusive;
    }
    p->words[p->word_count++] = word;
    return true;
}

static bool plan_load(generator *g, plan *p, operand *planned) {
    bool local = one_in(&g->dice, 2);
    uint32_t slot = roll_below(&g->dice, one_in(&g->dice, 2) ? 4 : SCRATCH_LOCAL);
    planned->argument = local && slot < 4 ? 0 : slot;
    if (local) {
        planned->opcode = slot < 4 ? JEM_OP_ALOAD_0 + slot : JEM_OP_ALOAD;
    } else {
        planned->opcode = one_in(&g->dice, 2) ? JEM_OP_LDC : JEM_OP_GETSTATIC_QUICK;
    }
    uint32_t address = (local ? g->locals : p->pool) + 4 * slot;
    return need_word(g, p, (needed_word){address, planned->value, false});
}

/* `below` is the operand under this one, if the same access takes it. */
static bool plan_push(generator *g, plan *p, operand *planned, const operand *below) {
    if (below != NULL && below->value == planned->value) {
        planned->opcode = JEM_OP_DUP;
    } else if (planned->value == 0) {
        planned->opcode = JEM_OP_ACONST_NULL;
    } else if (planned->value + 0x8000 <= 0xFFFF) {
        planned->opcode = JEM_OP_SIPUSH;
        planned->argument = planned->value & 0xFFFF;
    } else {
        for (uint32_t tries = 0; tries < 4; tries++) {
            if (plan_load(g, p, planned)) {
                return true;
            }
        }
        return false;
    }
    return true;
}

static bool plan_operands(generator *g, plan *p, const heap_access *access, uint32_t missing) {
    uint32_t values[4] = {p->scene.handles ? access->handle_address : access->handle};
    values[0] = access->null ? 0 : values[0];
    uint32_t count = 1;
    if (is_element_access(access->opcode)) {
        values[count++] = access->index;
    }
    values[count] = access->value[0];
    values[count + 1] = access->value[1];
    for (uint32_t i = missing; i < pops_of(access); i++) {
        operand *planned = &p->operands[p->operand_count++];
        planned->value = values[i];
        bool by_risc = p->operand_count <= p->risc_pushes;
        if (!by_risc && !plan_push(g, p, planned, i > missing ? planned - 1 : NULL)) {
            return false;
        }
    }
    return true;
}

static bool plan_object(generator *g, plan *p, const heap_access *access) {
    if (access->lead == LEAD_MEMORY_WRITE &&
        !need_word(g, p, (needed_word){g->locals + 4 * SCRATCH_LOCAL, 0, true})) {
        return false;
    }
    needed_word handle = {access->handle_address, access->handle, false};
    if (access->lead == LEAD_HANDLE_WRITE) {
        handle = (needed_word){access->handle_address, decoy_handle(&p->scene), true};
    }
    if (p->scene.handles && !need_word(g, p, handle)) {
        return false;
    }
    needed_word length = {object_of(p, access) + JEM_ARRAY_LENGTH_OFFSET, access->length, false};
    return is_field_access(access->opcode) || need_word(g, p, length);
}

/* The access, the way out of Java mode, and the way back to the window. */
static bool plan_island(const generator *g, plan *p) {
    const heap_access *access = &p->scene.accesses[0];
    uint32_t words[ISLAND_WORDS] = {0};
    assembler code = {(uint8_t *)words, sizeof words, p->scene.pc % 4};
    asm_bytecode(&code, access->opcode, access->index);
    asm_bytecode(&code, CASE_ESCAPE_OPCODE, 0);
    asm_align(&code, 4);
    asm_i(&code, RV_JALR, RV_ZERO, REG_RETURN, 0);
    for (uint32_t i = 0; i < code.pc / 4; i++) {
        uint32_t address = (p->scene.pc + 4 * i) % CASE_RAM_BYTES;
        if (!need_word(g, p, (needed_word){address, words[i], true})) {
            return false;
        }
    }
    return true;
}

/* The last access may overwrite the scene's data, since nothing needs that any more. */
static bool target_is_free(const generator *g, const plan *p, const heap_access *access) {
    uint32_t bytes = access_bytes(access->opcode);
    uint32_t offset = is_field_access(access->opcode)
                          ? 4 * access->index
                          : JEM_ARRAY_DATA_OFFSET + bytes * access->index;
    bool last = access == &p->scene.accesses[p->scene.access_count - 1] && p->scene.pc == 0;
    for (uint32_t done = 0; done < bytes; done += 4) {
        uint32_t address = object_of(p, access) + offset + done;
        if (!case_is_data(g->out, address) || (!last && word_at(p, address) != NULL)) {
            return false;
        }
    }
    return true;
}

/* Settles the wishes that cannot all be met, and returns how many operands are to be missing. */
static uint32_t reconcile(generator *g, plan *p) {
    scene *s = &p->scene;
    uint32_t pops = pops_of(&s->accesses[0]);
    uint32_t missing = s->depth < pops ? pops - s->depth : 0;
    bool alone = missing > 0 || s->pc != 0;
    s->access_count = alone ? 1 : s->access_count;
    s->pushed_by_risc = s->pc != 0 ? pops : s->pushed_by_risc;
    p->first_group = pops - missing;
    for (uint32_t i = 0; i < s->access_count; i++) {
        heap_access *access = &s->accesses[i];
        bool cannot_write = access->lead == LEAD_HANDLE_WRITE && (i > 0 || !s->handles);
        access->lead = alone || cannot_write ? LEAD_NONE : access->lead;
        p->first_group += i > 0 && s->back_to_back ? pops_of(access) : 0;
    }
    s->depth = s->depth < p->first_group ? p->first_group : s->depth;
    p->risc_pushes = s->pushed_by_risc < p->first_group ? s->pushed_by_risc : p->first_group;
    if (s->accesses[0].lead == LEAD_HANDLE_WRITE) {
        p->handle_slot = roll_below(&g->dice, 256);
        p->pool = s->accesses[0].handle_address - 4 * p->handle_slot;
    }
    return missing;
}

static bool make_plan(generator *g, plan *p) {
    uint32_t missing = reconcile(g, p);
    const scene *s = &p->scene;
    if (s->pc != 0 && !plan_island(g, p)) {
        return false;
    }
    for (uint32_t i = 0; i < s->access_count; i++) {
        if (!plan_object(g, p, &s->accesses[i])) {
            return false;
        }
    }
    for (uint32_t i = 0; i < s->access_count; i++) {
        uint32_t pushed_next = s->back_to_back ? s->access_count - 1 - i : i;
        if (!plan_operands(g, p, &s->accesses[pushed_next], missing)) {
            return false;
        }
    }
    p->handle_word.value = s->accesses[0].handle;
    if (s->accesses[0].lead == LEAD_HANDLE_WRITE && !plan_push(g, p, &p->handle_word, NULL)) {
        return false;
    }
    for (uint32_t i = 0; i < s->access_count; i++) {
        if (!target_is_free(g, p, &s->accesses[i])) {
            return false;
        }
    }
    /* Correct hardware never reads the value's handle, so it may go without one. */
    if (one_in(&g->dice, 3)) {
        need_word(g, p, (needed_word){s->accesses[0].value[0], s->accesses[0].value_handle, false});
    }
    return true;
}

static void add_set_up(generator *g, const plan *p) {
    const scene *s = &p->scene;
    const needed_word *late = NULL;
    if (s->last == LAST_HANDLE && s->handles) {
        late = word_at(p, s->accesses[0].handle_address);
    }
    bool traps = (s->accesses[0].handle & JEM_HANDLE_ADDRESS) >= s->jbcr;
    add_frame(g, p->pool, g->locals);
    add_handles(g, s->handles != (s->last == LAST_JSR));
    add_jbcr(g, s->last != LAST_JBCR ? s->jbcr : traps ? JEM_JBCR_OFF : 0);
    for (const needed_word *word = p->words; word < p->words + p->word_count; word++) {
        case_add(g->out, ITEM_POKE, word->address, word == late ? decoy_handle(s) : word->value);
    }
    add_depth(g, s->depth - p->first_group);
    for (uint32_t i = 0; i < p->risc_pushes; i++) {
        add_item(g, ITEM_JPUSH, p->operands[i].value);
        g->depth++;
    }
    if (s->timer != NO_TIMER) {
        add_item(g, ITEM_TIMER, (uint32_t)s->timer);
    }
    add_handles(g, s->handles);
    add_jbcr(g, s->jbcr);
    if (late != NULL) {
        case_add(g->out, ITEM_POKE, late->address, late->value);
    }
}

static void add_pair(generator *g, uint32_t first, uint32_t second) {
    add_bytecode(g, first, 0);
    add_bytecode(g, second, 0);
}

static void add_access_bytecode(generator *g, const heap_access *access) {
    add_bytecode(g, access->opcode, is_field_access(access->opcode) ? access->index : 0);
}

/* The access stands in the shadow of a taken branch. */
static void add_skipped(generator *g, const heap_access *access, bool conditional) {
    uint32_t label = g->labels++;
    uint32_t depth = g->depth;
    if (conditional) {
        add_bytecode(g, JEM_OP_ICONST_0, 0);
    }
    add_bytecode(g, conditional ? JEM_OP_IFEQ : JEM_OP_GOTO, label);
    add_access_bytecode(g, access);
    add_item(g, ITEM_LABEL, label);
    g->depth = depth;
}

static void add_lead_in(generator *g, const plan *p, const heap_access *access) {
    switch (access->lead) {
    case LEAD_NOP:
        add_bytecode(g, JEM_OP_NOP, 0);
        break;
    case LEAD_POP:
        add_pair(g, JEM_OP_ICONST_M1, JEM_OP_POP);
        break;
    case LEAD_FORWARDED:
        add_pair(g, JEM_OP_ICONST_M1, JEM_OP_IXOR);
        add_pair(g, JEM_OP_ICONST_M1, JEM_OP_IXOR);
        break;
    case LEAD_MULTIPLY:
        add_pair(g, JEM_OP_ICONST_1, JEM_OP_IMUL);
        break;
    case LEAD_DIVIDE:
        add_pair(g, JEM_OP_ICONST_1, JEM_OP_IDIV);
        break;
    case LEAD_SWAP:
        if (pops_of(access) > 1) {
            add_pair(g, JEM_OP_SWAP, JEM_OP_SWAP);
        }
        break;
    case LEAD_MEMORY_WRITE:
        add_bytecode(g, JEM_OP_IINC, SCRATCH_LOCAL << 8 | 1);
        break;
    case LEAD_GOTO:
    case LEAD_TAKEN_BRANCH:
        add_skipped(g, access, access->lead == LEAD_TAKEN_BRANCH);
        break;
    case LEAD_UNTAKEN_BRANCH:
        add_bytecode(g, JEM_OP_ICONST_1, 0);
        add_bytecode(g, JEM_OP_IFEQ, g->labels);
        add_item(g, ITEM_LABEL, g->labels++);
        break;
    case LEAD_SOFTWARE_BYTECODE:
        add_bytecode(g, JEM_OP_CHECKCAST, roll_below(&g->dice, 0x10000));
        break;
    case LEAD_NULL_TRAP:
        add_pair(g, JEM_OP_ACONST_NULL, JEM_OP_DUP);
        add_bytecode(g, JEM_OP_APUTFIELD_QUICK, 0);
        break;
    case LEAD_HANDLE_WRITE:
        add_bytecode(g, p->handle_word.opcode, p->handle_word.argument);
        add_bytecode(g, JEM_OP_PUTSTATIC_QUICK, p->handle_slot);
        break;
    default:
        break;
    }
}

/* Returns how many words the access leaves above the operands of the next. */
static uint32_t add_access(generator *g, const plan *p, const heap_access *access) {
    if (access->lead == LEAD_SQUASHED) {
        add_skipped(g, access, one_in(&g->dice, 2));
        return pops_of(access);
    }
    add_lead_in(g, p, access);
    add_access_bytecode(g, access);
    return bytecode_table[access->opcode].pushes;
}

bool add_scene(generator *g, const scene *wanted) {
    plan p = {.scene = *wanted, .pool = g->pool};
    if (!make_plan(g, &p)) {
        return false;
    }
    add_set_up(g, &p);
    if (p.scene.pc != 0) {
        add_item(g, ITEM_VISIT, p.scene.pc);
        return true;
    }
    add_item(g, p.scene.enters_by_mret ? ITEM_MRET : ITEM_RETJ, p.scene.alignment);
    uint32_t pushed = p.risc_pushes;
    uint32_t due = p.first_group;
    uint32_t left_over = 0;
    for (uint32_t i = 0; i < p.scene.access_count; i++) {
        const heap_access *access = &p.scene.accesses[i];
        for (; left_over > 0; left_over--) {
            add_bytecode(g, JEM_OP_POP, 0);
        }
        due += i > 0 && !p.scene.back_to_back ? pops_of(access) : 0;
        for (; pushed < due; pushed++) {
            add_bytecode(g, p.operands[pushed].opcode, p.operands[pushed].argument);
        }
        left_over = add_access(g, &p, access);
    }
    add_fillers(g, p.scene.fillers_after);
    return true;
}
