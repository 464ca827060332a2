#include <elf.h>
#include <string.h>

#include "testbench/stimulus/risc_fragments.h"
#include "testbench/stimulus/risc_program.h"

enum { LOAD_ADDRESS = 0x40000000, HEADER_BYTES = RISC_PROGRAM_ELF_BYTES - RISC_PROGRAM_RAM_BYTES };
enum { LINUX_WRITE = 64, LINUX_EXIT = 93, STANDARD_OUTPUT = 1 };

static void emit_system_call_handler(assembler *a) {
    asm_li(a, RV_T0, LINUX_WRITE);
    uint32_t is_write = asm_branch(a, RV_BEQ, RV_A7, RV_T0, ASM_LATER);
    asm_store_device(a, RV_A0, JEM_IO_EXIT);
    asm_land(a, is_write);
    asm_r(a, RV_ADD, RV_A2, RV_A2, RV_A1);
    uint32_t next_byte = a->pc;
    asm_i(a, RV_LBU, RV_T0, RV_A1, 0);
    asm_store_device(a, RV_T0, JEM_IO_STDOUT);
    asm_i(a, RV_ADDI, RV_A1, RV_A1, 1);
    asm_branch(a, RV_BNE, RV_A1, RV_A2, next_byte);
    asm_csr(a, RV_CSRRS, RV_T0, RV_MEPC, RV_ZERO);
    asm_i(a, RV_JALR, RV_ZERO, RV_T0, 4);
}

/* Only on the bare CPU does a program start with no stack. */
static void emit_handler_setup(assembler *a) {
    uint32_t under_linux = asm_branch(a, RV_BNE, RV_SP, RV_ZERO, ASM_LATER);
    asm_li(a, RV_T0, LOAD_ADDRESS);
    asm_csr(a, RV_CSRRW, RV_ZERO, RV_MTVEC, RV_T0);
    asm_land(a, under_linux);
}

static void emit_epilogue(risc_generator *g) {
    assembler *a = &g->code;
    for (uint32_t r = 0; r < 32; r++) {
        asm_store(a, RV_SW, r, g->registers[DATA_POINTER], (int32_t)(RISC_DATA_BYTES / 2 + 4 * r));
    }
    asm_li(a, RV_A0, STANDARD_OUTPUT);
    asm_li(a, RV_A1, g->base + RISC_DATA);
    asm_li(a, RV_A2, RISC_DATA_BYTES + 4 * 32);
    asm_li(a, RV_A7, LINUX_WRITE);
    asm_word(a, RV_ECALL);
    asm_li(a, RV_A0, 0);
    asm_li(a, RV_A7, LINUX_EXIT);
    asm_word(a, RV_ECALL);
}

static void write_headers(uint8_t *elf) {
    const Elf32_Ehdr file = {
        .e_ident = {ELFMAG0, ELFMAG1, ELFMAG2, ELFMAG3, ELFCLASS32, ELFDATA2LSB, EV_CURRENT},
        .e_type = ET_EXEC,
        .e_machine = EM_RISCV,
        .e_version = EV_CURRENT,
        .e_entry = LOAD_ADDRESS + RISC_CODE,
        .e_phoff = sizeof(Elf32_Ehdr),
        .e_ehsize = sizeof(Elf32_Ehdr),
        .e_phentsize = sizeof(Elf32_Phdr),
        .e_phnum = 1,
    };
    const Elf32_Phdr segment = {
        .p_type = PT_LOAD,
        .p_offset = HEADER_BYTES,
        .p_vaddr = LOAD_ADDRESS,
        .p_paddr = LOAD_ADDRESS,
        .p_filesz = RISC_PROGRAM_RAM_BYTES,
        .p_memsz = RISC_PROGRAM_RAM_BYTES,
        .p_flags = PF_R | PF_W | PF_X,
        .p_align = HEADER_BYTES,
    };
    memset(elf, 0, HEADER_BYTES);
    memcpy(elf, &file, sizeof file);
    memcpy(elf + sizeof file, &segment, sizeof segment);
}

void risc_user_program(uint64_t seed, uint8_t elf[RISC_PROGRAM_ELF_BYTES]) {
    write_headers(elf);
    risc_generator g = risc_begin(seed, elf + HEADER_BYTES, LOAD_ADDRESS);
    emit_system_call_handler(&g.code);
    g.code.pc = g.base + RISC_CODE;
    emit_handler_setup(&g.code);
    risc_emit_prologue(&g);
    risc_emit_body(&g, 3);
    emit_epilogue(&g);
}
