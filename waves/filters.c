#include "filters.h"

#include <inttypes.h>
#include <string.h>

#include "testbench/retirement_text.h"
#include "testbench/stimulus/assembler.h"

#define JAVA_BIT ((uint64_t)1 << 32)
#define VALID_BIT ((uint64_t)1 << 33)

static void add_key(instruction_set *set, bool java, uint32_t insn) {
    uint64_t key = VALID_BIT | (java ? JAVA_BIT : 0) | insn;
    size_t slot = (size_t)(key * 0x9E3779B97F4A7C15U >> 32) % INSTRUCTION_SET_SLOTS;
    while (set->keys[slot] != 0 && set->keys[slot] != key) {
        slot = (slot + 1) % INSTRUCTION_SET_SLOTS;
    }
    /* What does not fit shows as a number. */
    if (set->keys[slot] == 0 && set->count < INSTRUCTION_SET_SLOTS * 3 / 4) {
        set->keys[slot] = key;
        set->count++;
    }
}

void instruction_set_add(instruction_set *set, const jem_retirement *retired, const uint8_t *ram,
                         uint32_t ram_bytes) {
    enum { IN_FLIGHT = 3 };
    add_key(set, retired->java, retired->insn);
    uint32_t pc = retired->pc;
    for (int i = 0; i < IN_FLIGHT; i++) {
        uint32_t opcode = ram[pc++ % ram_bytes];
        uint32_t length = retired->java ? asm_bytecode_length(opcode) : 4;
        uint32_t rest = 0;
        for (uint32_t byte = 1; byte < length; byte++) {
            uint32_t value = ram[pc++ % ram_bytes];
            rest = retired->java ? rest << 8 | value : rest | value << 8 * (byte - 1);
        }
        add_key(set, retired->java, rest << 8 | opcode);
    }
}

void write_instruction_filter(FILE *out, const instruction_set *set) {
    for (size_t slot = 0; slot < INSTRUCTION_SET_SLOTS; slot++) {
        uint64_t key = set->keys[slot];
        if (key == 0) {
            continue;
        }
        jem_retirement instruction = {.insn = (uint32_t)key, .java = (key & JAVA_BIT) != 0};
        char text[64];
        jem_disassemble(&instruction, text, sizeof text);
        (void)fprintf(out, "%09" PRIX64 " ?%s?%.*s\n%09" PRIX64 " -\n", key,
                      instruction.java ? "DarkGreen" : "MidnightBlue", (int)strcspn(text, " "),
                      text, key & ~VALID_BIT);
    }
}

void write_trap_filter(FILE *out) {
    for (unsigned value = 0; value < (JEM_INTERRUPT + 1) << 8; value++) {
        jem_retirement trap = {.trap = (uint8_t)(value >> 8), .cause = (uint8_t)value};
        bool none = trap.trap == JEM_NO_TRAP;
        (void)fprintf(out, "%03X %s%s\n", value, none ? "" : "?DarkRed?",
                      none ? "-" : trap_text(&trap));
    }
}
