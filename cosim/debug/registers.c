#include "registers.h"

#include <string.h>

#include "cosim/support/support.h"
#include "testbench/retirement_text.h"

/* The general registers come first, then the rows of `named`, and last the operands, top first. */
enum { GENERAL_REGISTERS = 32 };

typedef struct register_group {
    const char *feature;
    const char *name; /* for `info registers NAME` */
} register_group;

static const register_group general = {"org.gnu.gdb.riscv.cpu", "general"};
static const register_group machine = {"org.gnu.gdb.riscv.csr", "csr"};
static const register_group counters = {"jemsim.counters", "csr"};
static const register_group java = {"jemsim.java", "java"};

typedef struct register_info {
    const char *name;
    const register_group *group;
    const char *type;
    size_t offset; /* in a jem_state */
    size_t bytes;
} register_info;

#define REGISTER(member, group, type)                                                              \
    { #member, &(group), type, offsetof(jem_state, member), sizeof(((jem_state *)0)->member) }

static const register_info named[] = {
    REGISTER(pc, general, "code_ptr"),
    REGISTER(mstatus, machine, "int"),
    REGISTER(mie, machine, "int"),
    REGISTER(mtvec, machine, "int"),
    REGISTER(mscratch, machine, "int"),
    REGISTER(mepc, machine, "int"),
    REGISTER(mcause, machine, "int"),
    REGISTER(mtval, machine, "int"),
    REGISTER(mcycle, counters, "uint64"),
    REGISTER(minstret, counters, "uint64"),
    {"jmode", &java, "uint32", offsetof(jem_state, java), sizeof(uint32_t)},
    REGISTER(jsr, java, "uint32"),
    REGISTER(jbcr, java, "uint32"),
    REGISTER(jtba, java, "uint32"),
    REGISTER(jecr, java, "uint32"),
    REGISTER(josp, java, "uint32"),
};

enum { FIRST_OPERAND = GENERAL_REGISTERS + COUNT_OF(named) };

static const char *const operand_names[JEM_STACK_SLOTS] = {
    "op0", "op1", "op2",  "op3",  "op4",  "op5",  "op6",  "op7",
    "op8", "op9", "op10", "op11", "op12", "op13", "op14", "op15"};

static register_info describe(size_t number) {
    if (number < GENERAL_REGISTERS) {
        return (register_info){register_text((uint32_t)number), &general, "int",
                               offsetof(jem_state, x) + number * sizeof(uint32_t),
                               sizeof(uint32_t)};
    }
    if (number < FIRST_OPERAND) {
        return named[number - GENERAL_REGISTERS];
    }
    return (register_info){operand_names[number - FIRST_OPERAND], &java, "uint32", 0,
                           sizeof(uint32_t)};
}

size_t register_count(void) {
    return FIRST_OPERAND + JEM_STACK_SLOTS;
}

size_t register_bytes(size_t number) {
    return describe(number).bytes;
}

bool register_named(const char *name, size_t *number) {
    for (*number = 0; *number < register_count(); ++*number) {
        if (strcmp(describe(*number).name, name) == 0) {
            return true;
        }
    }
    return false;
}

/* Returns false for an operand that lies below those in registers. */
static bool find_offset(const jem_state *state, size_t number, size_t *offset) {
    if (number < FIRST_OPERAND) {
        *offset = describe(number).offset;
        return true;
    }
    size_t depth = number - FIRST_OPERAND;
    *offset = offsetof(jem_state, stack) + (state->josp - 1 - depth) * sizeof(uint32_t);
    return depth < state->josp;
}

uint64_t register_read(const jem_state *state, size_t number) {
    uint64_t value = 0;
    size_t offset = 0;
    if (find_offset(state, number, &offset)) {
        memcpy(&value, (const char *)state + offset, register_bytes(number));
    }
    return value;
}

bool register_write(jem_state *state, size_t number, uint64_t value) {
    size_t offset = 0;
    if (value == register_read(state, number)) {
        return true;
    }
    if (describe(number).group == &counters || !find_offset(state, number, &offset)) {
        return false;
    }
    memcpy((char *)state + offset, &value, register_bytes(number));
    return state->x[0] == 0 && state->josp <= JEM_STACK_SLOTS && state->java <= 1 &&
           (state->java || state->pc % 4 == 0);
}

/* With no operating system named, GDB would assume Linux and step by planting breakpoints, which
 * cannot follow a trap or a bytecode. */
char *target_description(void) {
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_text(&text, &length);
    (void)fputs("<?xml version='1.0'?>\n<!DOCTYPE target SYSTEM 'gdb-target.dtd'>\n<target>\n"
                "<architecture>riscv:rv32</architecture>\n<osabi>none</osabi>\n",
                stream);
    const register_group *group = NULL;
    for (size_t number = 0; number < register_count(); number++) {
        register_info each = describe(number);
        if (each.group != group) {
            (void)fprintf(stream, "%s<feature name='%s'>\n", group != NULL ? "</feature>\n" : "",
                          each.group->feature);
            group = each.group;
        }
        /* After calling a function in the guest, GDB would try to set the counters back. */
        (void)fprintf(
            stream, "<reg name='%s' bitsize='%zu' type='%s' group='%s' save-restore='%s'/>\n",
            each.name, 8 * each.bytes, each.type, group->name, group == &counters ? "no" : "yes");
    }
    (void)fputs("</feature>\n</target>\n", stream);
    (void)fclose(stream);
    return text;
}
