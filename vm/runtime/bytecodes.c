/* The trapped bytecodes that need neither the heap nor other threads. */
#include "runtime.h"

_Static_assert(offsetof(vm_table_switch, otherwise) == TABLE_SWITCH_OTHERWISE, "assembly.h");
_Static_assert(offsetof(vm_table_switch, low) == TABLE_SWITCH_LOW, "assembly.h");
_Static_assert(offsetof(vm_table_switch, count) == TABLE_SWITCH_COUNT, "assembly.h");
_Static_assert(sizeof(vm_table_switch) == TABLE_SWITCH_TARGETS, "assembly.h");

/* Returns the target. It halves the table until a plain scan is quicker. */
uint32_t find_case(int32_t key, const vm_lookup_switch *table) {
    enum { FEW_CASES = 6 };
    const vm_case *first = (const vm_case *)(table + 1);
    uint32_t count = table->count;
    while (UNLIKELY(count > FEW_CASES)) {
        uint32_t half = count / 2;
        if (first[half].key <= key) {
            first += half;
        }
        count -= half;
    }
    for (const vm_case *end = first + count; first != end; first++) {
        if (first->key == key) {
            return first->target;
        }
    }
    return table->otherwise;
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
