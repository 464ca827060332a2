/* What the runtime's assembly and its C must agree on. The C side asserts each offset. */
#ifndef VM_RUNTIME_ASSEMBLY_H
#define VM_RUNTIME_ASSEMBLY_H

#include "vm/image.h"

#define CLASS_NUMBER 12
#define CLASS_SUPERTYPES 24
#define CLASS_COMPONENT 36
#define CLASS_SLOTS 72

#define METHOD_ENTRY 0
#define METHOD_CODE 8

#define TABLE_SWITCH_OTHERWISE 0
#define TABLE_SWITCH_LOW 4
#define TABLE_SWITCH_COUNT 8
#define TABLE_SWITCH_TARGETS 12

#define THREAD_OPERANDS_BASE 4
#define THREAD_OPERANDS_TOP 8
#define THREAD_OPERANDS_CHANGED 12
#define THREAD_OPERANDS_LIMIT 16
#define THREAD_BARRIER_RETURN_PC 56 /* for the debugger */

/* A frame's link lies just below its locals. */
#define LINK_BYTES 8
#define LINK_RETURN_PC (-8)
#define LINK_CALLER (-4)

/* A refill loads this many operands. As many zeros lie at the bottom of every operand stack, so it
 * need not count. */
#define REFILL_WORDS 8

/* The largest frames that have an entry routine of their own. */
#define ENTER_MAX_ARGUMENTS 8
#define ENTER_MAX_OTHER_LOCALS 16

#endif
