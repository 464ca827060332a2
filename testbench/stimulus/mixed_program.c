/* The mix changes from one stretch to the next. Each leaves most kinds of fragment out or rare, so
 * that the rest meet each other far more often than in a steady mix. */
#include "testbench/stimulus/bare_programs.h"
#include "testbench/stimulus/mixed.h"

enum { BODY_BYTES = 0x40000 };

typedef struct stretch {
    /* Out of 8. */
    uint32_t java_share;
    uint32_t stale_share;
    uint32_t enabled_share;
    uint32_t timer_share;
} stretch;

static risc_fragment *add_reweighted(dice *d, risc_fragment *to, const risc_fragment *from) {
    static const uint8_t factors[] = {0, 0, 1, 1, 1, 2, 4, 16};
    for (bool is_first = true; from->weight > 0; from++, is_first = false) {
        *to = (risc_fragment){from->emit, from->weight * ROLL_AMONG(d, factors) + is_first};
        to += to->weight > 0;
    }
    *to = (risc_fragment){NULL, 0};
    return to;
}

/* Some differ from the first in one bit alone, which a tag that is too short would miss. */
static void draw_aliases(stage *s) {
    dice *d = &s->risc.dice;
    for (uint32_t i = 0; i < LENGTH_OF(s->aliases); i++) {
        uint32_t kind = roll_below(d, i > 0 ? 6 : 2);
        uint32_t fresh = kind == 0 ? roll_edgy(d) & -(uint32_t)STAGE_RAM_BYTES : 0;
        uint32_t flipped = kind > 3 ? (uint32_t)STAGE_RAM_BYTES << roll_below(d, 12) : 0;
        s->aliases[i] = kind < 2 ? fresh : s->aliases[0] ^ flipped;
    }
}

static stretch draw_stretch(mixer *m) {
    static const uint8_t shares[] = {0, 1, 2, 4};
    dice *d = &m->stage.risc.dice;
    risc_fragment *rest = add_reweighted(d, m->risc_fragments, mixed_risc_fragments);
    (void)add_reweighted(d, rest, risc_portable_machine_fragments);
    (void)add_reweighted(d, m->java_fragments, mixed_java_fragments);
    m->crowd = CROWDED_WORDS >> roll_below(d, 4);
    draw_aliases(&m->stage);
    stretch drawn = {.java_share = 1 + roll_below(d, 5)};
    drawn.stale_share = ROLL_AMONG(d, shares);
    drawn.enabled_share = 2 * ROLL_AMONG(d, shares);
    drawn.timer_share = ROLL_AMONG(d, shares);
    return drawn;
}

static void emit_java_block(mixer *m) {
    enter_java(&m->stage);
    for (uint32_t left = roll_below(&m->stage.risc.dice, 7); left > 0; left--) {
        emit_java_fragment(m);
    }
    leave_java(&m->stage);
}

static void emit_timer(stage *s, uint32_t delay) {
    uint32_t due = risc_temporary(&s->risc);
    asm_set_timer(&s->risc.code, due, delay);
}

static void emit_passage(mixer *m, const stretch *mix) {
    stage *s = &m->stage;
    dice *d = &s->risc.dice;
    begin_passage(s);
    if (one_in(d, 4)) {
        emit_depth(s, roll_below(d, JEM_STACK_SLOTS + 1));
    }
    if (roll_below(d, 8) < mix->timer_share) {
        emit_timer(s, roll_below(d, 64));
    }
    if (roll_below(d, 8) < mix->enabled_share) {
        asm_csr(&s->risc.code, RV_CSRRSI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
    }
    if (roll_below(d, 8) < mix->stale_share) {
        emit_stale_copy_trap(m);
        return;
    }
    for (uint32_t left = 1 + roll_below(d, 8); left > 0; left--) {
        if (roll_below(d, 12) < mix->java_share) {
            emit_java_block(m);
        } else {
            risc_emit_fragment(&s->risc);
        }
    }
    if (one_in(d, 16)) {
        emit_audit(s);
    }
}

static void emit_settings(stage *s) {
    static const uint16_t periods[] = {0, 0, 20, 40, 80, 160, 400, 1500};
    assembler *a = &s->risc.code;
    dice *d = &s->risc.dice;
    begin_passage(s);
    asm_csr(a, RV_CSRRCI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
    asm_li(a, stage_register(s, NOISE_PERIOD), ROLL_AMONG(d, periods));
    asm_store_device(a, stage_register(s, NOISE_PERIOD), JEM_IO_NOISE);
    emit_csr_write(s, RV_MIE, one_in(d, 4) ? roll_word(d) : RV_BOTH_INTERRUPTS);
    asm_li(a, stage_register(s, ROUND_COUNT), 1 + roll_below(d, 4));
}

/* Reading the crowded words back shows any store that a buffer or a cache has lost. */
static void emit_read_back(mixer *m) {
    stage *s = &m->stage;
    uint32_t base = stage_register(s, STAGE_SCRATCH);
    begin_passage(s);
    asm_li(&s->risc.code, base, draw_alias(s) + s->frame);
    for (int32_t word = 0; word < (int32_t)m->crowd + 8; word++) {
        asm_i(&s->risc.code, RV_LW, risc_temporary(&s->risc), base, 4 * word);
    }
}

static void emit_stretch(mixer *m) {
    stage *s = &m->stage;
    assembler *a = &s->risc.code;
    uint32_t rounds = stage_register(s, ROUND_COUNT);
    stretch mix = draw_stretch(m);
    emit_settings(s);
    uint32_t top = a->pc;
    for (uint32_t left = 1 + roll_below(&s->risc.dice, 24); left > 0; left--) {
        emit_passage(m, &mix);
    }
    emit_read_back(m);
    begin_passage(s);
    asm_i(a, RV_ADDI, rounds, rounds, -1);
    asm_branch(a, RV_BGE, RV_ZERO, rounds, a->pc + 8);
    asm_jal(a, RV_ZERO, top);
}

static void emit_body(mixer *m) {
    m->stage.risc.extra_fragments = m->risc_fragments;
    for (uint32_t end = m->stage.risc.code.pc + BODY_BYTES; m->stage.risc.code.pc < end;) {
        emit_stretch(m);
    }
    stage_end(&m->stage);
}

void random_mixed(uint64_t seed, const word_list *constants, bare_program *out) {
    (void)constants;
    mixer m = {0};
    stage_begin(&m.stage, seed, true, out);
    emit_body(&m);
}

void core_far_words(uint64_t seed, const word_list *constants, bare_program *out) {
    (void)constants;
    mixer m = {0};
    stage_begin_far(&m.stage, ~seed, out);
    emit_body(&m);
}
