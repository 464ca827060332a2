/* The trapped bytecodes that need neither the heap nor other threads. */
#include "runtime.h"

_Static_assert(offsetof(vm_table_switch, otherwise) == TABLE_SWITCH_OTHERWISE, "assembly.h");
_Static_assert(offsetof(vm_table_switch, low) == TABLE_SWITCH_LOW, "assembly.h");
_Static_assert(offsetof(vm_table_switch, count) == TABLE_SWITCH_COUNT, "assembly.h");
_Static_assert(sizeof(vm_table_switch) == TABLE_SWITCH_TARGETS, "assembly.h");

void execute_lookupswitch(const vm_lookup_switch *table) {
    int32_t key = (int32_t)pop();
    const vm_case *cases = (const vm_case *)(table + 1);
    uint32_t low = 0;
    uint32_t high = table->count;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (cases[middle].key == key) {
            java_pc = AT(uint8_t, cases[middle].target);
            return;
        }
        if (cases[middle].key < key) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    java_pc = AT(uint8_t, table->otherwise);
}

void execute_wide(uint32_t operand) {
    uint32_t *local = &locals[pool[operand] >> 16];
    switch (pool[operand] & 0xFF) {
    case JEM_OP_ILOAD:
    case JEM_OP_FLOAD:
    case JEM_OP_ALOAD:
        push(local[0]);
        break;
    case JEM_OP_LLOAD:
    case JEM_OP_DLOAD:
        push(local[0]);
        push(local[1]);
        break;
    case JEM_OP_ISTORE:
    case JEM_OP_FSTORE:
    case JEM_OP_ASTORE:
        local[0] = pop();
        break;
    case JEM_OP_LSTORE:
    case JEM_OP_DSTORE:
        local[1] = pop();
        local[0] = pop();
        break;
    case JEM_OP_IINC:
        local[0] += pool[operand + 1];
        break;
    case JEM_OP_RET:
        java_pc = AT(uint8_t, local[0]);
        break;
    default:
        fail("wide cannot modify opcode %x", pool[operand] & 0xFF);
    }
}

void execute_fail(uint32_t operand) {
    push(pool[operand]);
    push(pool[operand + 1]);
    upcall(VM_UPCALL_FAIL);
}
