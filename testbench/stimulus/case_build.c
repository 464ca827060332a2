/* Turns a case's items into code, changing mode wherever one item needs another than the last. */
#include <stdlib.h>
#include <string.h>

#include "testbench/stimulus/bytecodes.h"
#include "testbench/stimulus/case.h"
#include "testbench/stimulus/handlers.h"

enum {
    ANCHOR_REACH = 1900, /* an immediate's reach, less the longest item and a change of mode */
};

typedef struct builder {
    assembler code;
    subroutines calls;
    bool java;
    uint32_t anchor;     /* what REG_ANCHOR holds */
    uint32_t *labels;    /* addresses by number; 0 if not defined */
    uint32_t *addresses; /* of each bytecode, by item */
} builder;

static void set_anchor(builder *b) {
    b->anchor = b->code.pc;
    asm_u(&b->code, RV_AUIPC, REG_ANCHOR, 0);
}

static void need_risc(builder *b) {
    if (b->java) {
        asm_bytecode(&b->code, CASE_ESCAPE_OPCODE, 0);
        asm_align(&b->code, 4);
        b->anchor = b->code.pc;
        b->java = false;
    }
}

static int32_t from_anchor(const builder *b, uint32_t ahead) {
    return (int32_t)(b->code.pc + ahead - b->anchor);
}

static void enter_by_retj(builder *b, uint32_t padding) {
    asm_retj(&b->code, REG_ANCHOR, from_anchor(b, 4 + padding));
    b->code.pc += padding;
    b->java = true;
}

static void enter_by_mret(builder *b, uint32_t padding) {
    assembler *a = &b->code;
    asm_csr(a, RV_CSRRCI, RV_ZERO, RV_MSTATUS, RV_MSTATUS_MIE);
    asm_i(a, RV_ADDI, RV_T0, REG_ANCHOR, from_anchor(b, 4 * 4 + padding));
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MEPC, RV_T0);
    asm_csr(a, RV_CSRRSI, RV_ZERO, JEM_CSR_JSR, JEM_JSR_PJ);
    asm_word(a, RV_MRET);
    a->pc += padding;
    b->java = true;
}

/* The code there comes back through REG_RETURN. */
static void visit(builder *b, uint32_t address) {
    assembler *a = &b->code;
    asm_li(a, RV_T0, address);
    asm_u(a, RV_AUIPC, REG_RETURN, 0);
    asm_i(a, RV_ADDI, REG_RETURN, REG_RETURN, 3 * 4);
    asm_retj(a, RV_T0, 0);
    set_anchor(b);
}

static void change_csr(assembler *a, uint32_t op, const case_item *item) {
    if (item->second < 32) {
        asm_csr(a, op | RV_CSR_IMMEDIATE, RV_T1, item->first, item->second);
    } else {
        asm_li(a, RV_T0, item->second);
        asm_csr(a, op, RV_T1, item->first, RV_T0);
    }
}

static void move_to_alias(builder *b, uint32_t alias) {
    b->anchor = b->code.pc + 3 * 4;
    asm_li_wide(&b->code, REG_ANCHOR, alias - alias % CASE_RAM_BYTES + b->anchor);
    asm_i(&b->code, RV_JALR, RV_ZERO, REG_ANCHOR, 0);
}

static void assemble_risc_item(builder *b, const case_item *item) {
    assembler *a = &b->code;
    switch (item->kind) {
    case ITEM_RETJ:
        enter_by_retj(b, item->first);
        break;
    case ITEM_MRET:
        enter_by_mret(b, item->first);
        break;
    case ITEM_VISIT:
        visit(b, item->first);
        break;
    case ITEM_CSRW:
        change_csr(a, RV_CSRRW, item);
        break;
    case ITEM_CSRS:
        change_csr(a, RV_CSRRS, item);
        break;
    case ITEM_CSRC:
        change_csr(a, RV_CSRRC, item);
        break;
    case ITEM_POKE:
        asm_li(a, RV_T0, item->first & ~3U);
        asm_li(a, RV_T1, item->second);
        asm_store(a, RV_SW, RV_T1, RV_T0, 0);
        break;
    case ITEM_JPUSH:
        asm_li(a, RV_T0, item->first);
        asm_jpush(a, RV_T0);
        break;
    case ITEM_DEPTH:
        asm_li(a, RV_T0, item->first);
        asm_jal(a, REG_RETURN, b->calls.set_depth);
        break;
    case ITEM_POOL:
        asm_li(a, JEM_REG_POOL, item->first);
        break;
    case ITEM_LOCALS:
        asm_li(a, JEM_REG_LOCALS, item->first);
        break;
    case ITEM_ALIAS:
        move_to_alias(b, item->first);
        break;
    case ITEM_TIMER:
        asm_set_timer(a, RV_T0, item->first);
        break;
    case ITEM_NOISE:
        asm_li(a, REG_NOISE, item->first);
        asm_store_device(a, REG_NOISE, JEM_IO_NOISE);
        break;
    case ITEM_AUDIT:
        asm_jal(a, REG_RETURN, b->calls.audit);
        break;
    default:
        asm_word(a, item->first);
        break;
    }
}

static void assemble_item(builder *b, const case_item *item, size_t index) {
    if (item->kind > ITEM_NOPS) {
        need_risc(b);
        if (b->code.pc - b->anchor > ANCHOR_REACH) {
            set_anchor(b);
        }
        assemble_risc_item(b, item);
        return;
    }
    if (!b->java) {
        enter_by_retj(b, 0);
    }
    b->addresses[index] = b->code.pc;
    if (item->kind == ITEM_BYTECODE) {
        asm_bytecode(&b->code, item->first, item->second);
    } else if (item->kind == ITEM_LABEL) {
        b->labels[item->first] = b->code.pc;
    } else {
        b->code.pc += item->first; /* the window starts out zero, which is nop */
    }
}

static bool assemble_items(builder *b, const test_case *self, case_error *error) {
    enum { EPILOGUE_BYTES = 64 };
    set_anchor(b);
    for (size_t i = 0; i < self->count; i++) {
        assemble_item(b, &self->items[i], i);
        if (b->code.pc - self->origin > CASE_WINDOW_BYTES - EPILOGUE_BYTES) {
            snprintf(error->text, sizeof error->text, "its code is longer than %d bytes",
                     CASE_WINDOW_BYTES);
            return false;
        }
    }
    need_risc(b);
    asm_jal(&b->code, REG_RETURN, b->calls.audit);
    assemble_risc_item(b, &(case_item){.kind = ITEM_DEPTH});
    asm_store_device(&b->code, RV_ZERO, JEM_IO_EXIT);
    asm_jal(&b->code, RV_ZERO, b->code.pc);
    return true;
}

static bool link_branches(builder *b, const test_case *self, case_error *error) {
    for (size_t i = 0; i < self->count; i++) {
        const case_item *item = &self->items[i];
        if (item->kind != ITEM_BYTECODE || !is_branch(item->first)) {
            continue;
        }
        uint32_t target = b->labels[item->second];
        b->code.pc = b->addresses[i];
        if (target == 0 || target - b->code.pc + 0x8000 > 0xFFFF) {
            snprintf(error->text, sizeof error->text, "label %u is %s", item->second,
                     target == 0 ? "not defined" : "out of a branch's reach");
            return false;
        }
        asm_bytecode_branch(&b->code, item->first, target);
    }
    return true;
}

/* No two words of data are alike, so a read from the wrong address shows. */
static void fill_ram(uint8_t *ram, uint32_t origin) {
    for (uint32_t address = 0; address < CASE_RAM_BYTES; address += 4) {
        uint32_t word = (address + 1) * 0x9E3779B1;
        word ^= word >> 15;
        memcpy(ram + address, &word, sizeof word);
    }
    memset(ram + origin, 0, CASE_WINDOW_BYTES);
}

uint8_t *case_build(const test_case *self, case_error *error) {
    builder b = {.code = {malloc(CASE_RAM_BYTES), CASE_RAM_BYTES, self->origin},
                 .labels = calloc(CASE_MOST_LABELS, sizeof *b.labels),
                 .addresses = calloc(self->count + 1, sizeof *b.addresses)};
    if (b.code.ram == NULL || b.labels == NULL || b.addresses == NULL) {
        abort();
    }
    fill_ram(b.code.ram, self->origin);
    b.calls = assemble_handlers(&b.code);
    bool built = assemble_items(&b, self, error) && link_branches(&b, self, error);
    free(b.labels);
    free(b.addresses);
    if (!built) {
        free(b.code.ram);
        return NULL;
    }
    return b.code.ram;
}
