/* Programs for the caches of docs/reference/system.md. They know no cache's size: two addresses
 * that are a multiple of the largest size apart share a place in every one. */
#include <jem/caches.h>

#include "testbench/stimulus/handlers.h"
#include "testbench/stimulus/programs.h"

enum { CONFLICT_STRIDE = JEM_MAX_CACHE_BYTES, PLACES_IN_RAM = CASE_RAM_BYTES / CONFLICT_STRIDE };

/* A word of another line that has the same place as `address` in both caches and in the buffer. */
static uint32_t draw_rival(generator *g, uint32_t address) {
    return (address & ~3U) + CONFLICT_STRIDE * (1 + roll_below(&g->dice, PLACES_IN_RAM - 1));
}

typedef enum handle_place {
    HANDLE_ANYWHERE,
    HANDLE_EVICTS_SLOT,
    HANDLE_EVICTS_LENGTH,
    HANDLE_EVICTED_BY_POOL, /* where the operands come from */
    HANDLE_BESIDE_SLOT,
    HANDLE_PLACES,
} handle_place;

typedef enum code_place {
    CODE_IN_WINDOW,
    CODE_ALONE, /* it has just been stored, so its line is dirty */
    CODE_EVICTS_HANDLER,
    CODE_BESIDE_HANDLE,
    CODE_BESIDE_SLOT, /* the store, if it is made, removes its own code from the cache */
    CODE_PLACES,
} code_place;

static void among_rivals(generator *g, sweep *at, scene *s) {
    heap_access *store = &s->accesses[0];
    *store = draw_access(g, choose_store_opcode(at), s->jbcr);
    set_side(g, store, s->jbcr, choose(at, 2));
    uint32_t holder = store->handle & JEM_HANDLE_ADDRESS;
    uint32_t slot =
        holder + 4 * store->index + (store->opcode == JEM_OP_AASTORE ? JEM_ARRAY_DATA_OFFSET : 0);
    const uint32_t handle_addresses[HANDLE_PLACES] = {[HANDLE_ANYWHERE] = store->handle_address,
                                                      [HANDLE_EVICTS_SLOT] = slot,
                                                      [HANDLE_EVICTS_LENGTH] =
                                                          holder + JEM_ARRAY_LENGTH_OFFSET,
                                                      [HANDLE_EVICTED_BY_POOL] = g->pool,
                                                      [HANDLE_BESIDE_SLOT] = slot ^ 4};
    handle_place handle = choose(at, HANDLE_PLACES);
    bool is_rival = handle != HANDLE_ANYWHERE && handle != HANDLE_BESIDE_SLOT;
    store->handle_address =
        is_rival ? draw_rival(g, handle_addresses[handle]) : handle_addresses[handle];

    const uint32_t code_addresses[CODE_PLACES] = {
        [CODE_ALONE] = roll_word(&g->dice),
        [CODE_EVICTS_HANDLER] = g->out->origin + CASE_RAM_BYTES / 4,
        [CODE_BESIDE_HANDLE] = (store->handle_address & ~3U) + 4,
        [CODE_BESIDE_SLOT] = slot + 4};
    s->pc = code_addresses[choose(at, CODE_PLACES)] % CASE_RAM_BYTES;
    s->last = choose(at, 2) ? LAST_HANDLE : LAST_OPERAND;
    store->lead = choose(at, 2) ? LEAD_DIVIDE : (lead_in)roll_below(&g->dice, LEAD_COUNT);
    s->timer = choose(at, 2) ? (int32_t)roll_below(&g->dice, 200) : NO_TIMER;
}

void cache_evictions(generator *g) {
    sweep_scenes(g, among_rivals);
}

/* A short run of RISC code, which may use t0 and t1. Jumps within it are relative. */
typedef struct snippet {
    uint32_t words[64];
    assembler code;
} snippet;

static assembler *begin_snippet(snippet *self) {
    self->code = (assembler){(uint8_t *)self->words, sizeof self->words, 0};
    return &self->code;
}

/* The builder puts an instruction of its own into a long run of RISC items. A bytecode starts a new
 * run, so the snippet stays in one piece. */
static void add_snippet(generator *g, const snippet *self) {
    add_bytecode(g, JEM_OP_NOP, 0);
    for (uint32_t i = 0; i < self->code.pc / 4; i++) {
        add_item(g, ITEM_RISC, self->words[i]);
    }
}

static void assemble_access(generator *g, assembler *a, uint32_t reach) {
    static const uint32_t loads[] = {RV_LBU, RV_LH, RV_LW, RV_LW};
    static const uint32_t stores[] = {RV_SB, RV_SH, RV_SW, RV_SW};
    uint32_t width = roll_below(&g->dice, LENGTH_OF(loads));
    int32_t offset =
        (int32_t)(roll_below(&g->dice, reach) & ~((1U << (width < 2 ? width : 2)) - 1));
    if (one_in(&g->dice, 2)) {
        asm_i(a, loads[width], RV_T1, RV_T0, offset);
    } else {
        asm_store(a, stores[width], one_in(&g->dice, 2) ? RV_T0 : RV_T1, RV_T0, offset);
    }
}

/* Back-to-back accesses of every width to a few words, which differ from `base` in one address bit
 * or in many. */
static void add_accesses(generator *g, uint32_t base) {
    enum { REACH = 2 * JEM_MAX_LINE_BYTES };
    uint32_t address = one_in(&g->dice, 2) ? base : base ^ 256U << roll_below(&g->dice, 24);
    if (!case_is_data(g->out, address) || !case_is_data(g->out, address + REACH - 4)) {
        return;
    }
    snippet s;
    assembler *a = begin_snippet(&s);
    asm_li(a, RV_T0, address);
    asm_li(a, RV_T1, roll_word(&g->dice));
    uint32_t reach = one_in(&g->dice, 4) ? REACH : 8;
    for (uint32_t count = 1 + roll_below(&g->dice, 10); count > 0; count--) {
        if (one_in(&g->dice, 12)) {
            /* The data port rests behind a divide, so a fetch that misses gets the bus. */
            asm_r(a, RV_DIVU, RV_ZERO, RV_T0, RV_T1);
        }
        assemble_access(g, a, reach);
    }
    add_snippet(g, &s);
}

/* Stores over an instruction just ahead, and jumps to it at once. Its line may be in the cache, and
 * its word may be the very one that the cache has read ahead. */
static void add_rewrite(generator *g) {
    snippet s;
    assembler *a = begin_snippet(&s);
    for (uint32_t count = roll_below(&g->dice, 4); count > 0; count--) {
        asm_word(a, RV_NOP);
    }
    uint32_t skipped = roll_below(&g->dice, 3);
    uint32_t distance = 4 * (3 + skipped);
    uint32_t adds_to_t1 = RV_ADDI | RV_T1 << 7 | RV_T1 << 15;
    bool is_narrow = one_in(&g->dice, 2);
    uint32_t replacement = adds_to_t1 | (1 + roll_below(&g->dice, 2047)) << 20;
    asm_li_wide(a, RV_T1, is_narrow ? replacement >> 16 : replacement);
    asm_u(a, RV_AUIPC, RV_T0, 0);
    asm_store(a, is_narrow ? RV_SH : RV_SW, RV_T1, RV_T0, (int32_t)distance + (is_narrow ? 2 : 0));
    if (skipped == 0 && one_in(&g->dice, 2)) {
        asm_word(a, RV_FENCE_I);
    } else {
        asm_jal(a, RV_ZERO, a->pc + 4 * (1 + skipped));
    }
    for (; skipped > 0; skipped--) {
        asm_word(a, RV_NOP);
    }
    asm_word(a, adds_to_t1);
    add_snippet(g, &s);
}

/* Stores go to the devices that have no effect on the run, and loads to any. */
static void add_device_access(generator *g) {
    snippet s;
    assembler *a = begin_snippet(&s);
    uint32_t word = roll_below(&g->dice, one_in(&g->dice, 2) ? 8 : 512);
    asm_li(a, RV_T0, JEM_IO_BASE + 4 * word);
    asm_li(a, RV_T1, roll_word(&g->dice));
    if (4 * word >= 0x100) {
        assemble_access(g, a, 4);
    } else {
        asm_i(a, RV_LW, RV_T1, RV_T0, 0);
    }
    add_snippet(g, &s);
}

static void add_text(generator *g, uint32_t device, const char *text) {
    for (; *text != '\0'; text++) {
        snippet s;
        assembler *a = begin_snippet(&s);
        asm_li(a, RV_T1, roll_word(&g->dice) << 8 | (uint8_t)*text);
        asm_store(a, one_in(&g->dice, 2) ? RV_SB : RV_SW, RV_T1, RV_ZERO, (int32_t)device);
        add_snippet(g, &s);
    }
}

void cache_traffic(generator *g) {
    enum { ROUNDS = 60, STEPS_PER_ROUND = 24 };
    add_text(g, JEM_IO_STDOUT, "MC² behind caches\n");
    for (uint32_t round = 0; round < ROUNDS; round++) {
        /* Some rounds use the last bytes of RAM, of which the devices must not seem a copy. */
        uint32_t base = one_in(&g->dice, 6) ? 0x7FFFF800 : roll_word(&g->dice) & ~0xFFU;
        for (uint32_t step = 0; step < STEPS_PER_ROUND; step++) {
            if (one_in(&g->dice, 6)) {
                add_rewrite(g);
            } else if (one_in(&g->dice, 6)) {
                add_device_access(g);
            } else {
                add_accesses(g, base);
            }
        }
    }
    add_text(g, JEM_IO_STDERR, "done\n");
}
