/* The state of the running thread, and the vocabulary of every handler.
 *
 * A handler runs to its end on the one C stack, and Java mode then resumes at java_pc. To call a
 * method, throw or switch threads, it changes the registers below and returns. */
#ifndef VM_RUNTIME_RUNTIME_H
#define VM_RUNTIME_RUNTIME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "assembly.h"

/* The build keeps the compiler out of these registers. Clang, which only lints, has no such
 * variables. */
#ifdef __clang__
#define FIXED_REGISTER(declaration, name) extern declaration
#else
#define FIXED_REGISTER(declaration, name) register declaration __asm__(name)
#endif

FIXED_REGISTER(struct thread *current, "tp");
FIXED_REGISTER(uint32_t address_mask, "s6"); /* JEM_HANDLE_ADDRESS */
FIXED_REGISTER(uint8_t *java_pc, "s7");      /* in a handler: the next bytecode */
FIXED_REGISTER(uint32_t *frame_limit, "s8"); /* a call past it runs check_stack_limits */
FIXED_REGISTER(uint32_t *next_frame, "s9");  /* where a callee's locals would begin */
FIXED_REGISTER(uint32_t *pool, "s10");
FIXED_REGISTER(uint32_t *locals, "s11");

extern vm_boot vm_boot_record;

#define AT(type, address) ((type *)(uintptr_t)(address))
#define ADDRESS_OF(pointer) ((uint32_t)(uintptr_t)(pointer))
#define DEVICE(address) (*AT(volatile uint32_t, address))
#define UNLIKELY(condition) __builtin_expect((condition), 0)

/* The linker binds this function to a native method. It pops the arguments, last one first. */
#define NATIVE(class, method) void native_##class##_##method(void)

/* Operands. A machine trap spills or refills the registers when they are full or empty. */

#define JAVA_INSTRUCTION(funct, operands) ".insn i %[op], %[" #funct "], " operands
#define JAVA_ENCODINGS                                                                             \
    [op] "i"(JEM_OPCODE_CUSTOM), [push] "i"(JEM_FUNCT_JPUSH), [pop] "i"(JEM_FUNCT_JPOP),           \
        [peek] "i"(JEM_FUNCT_JPEEK)

static inline void push(uint32_t word) {
    __asm__ volatile(JAVA_INSTRUCTION(push, "x0, %z0, 0") : : "rJ"(word), JAVA_ENCODINGS);
}

static inline uint32_t pop(void) {
    uint32_t word;
    __asm__ volatile(JAVA_INSTRUCTION(pop, "%0, x0, 0") : "=r"(word) : JAVA_ENCODINGS);
    return word;
}

static inline uint32_t peek(void) {
    uint32_t word;
    __asm__ volatile(JAVA_INSTRUCTION(peek, "%0, x0, 0") : "=r"(word) : JAVA_ENCODINGS);
    return word;
}

static inline void push_long(uint64_t value) {
    push((uint32_t)value);
    push((uint32_t)(value >> 32));
}

static inline uint64_t pop_long(void) {
    uint64_t high = pop();
    return high << 32 | pop();
}

static inline void push_handle(gc_handle handle) {
    push(handle.address);
}

static inline gc_handle pop_handle(void) {
    return (gc_handle){pop()};
}

static inline gc_handle peek_handle(void) {
    return (gc_handle){peek()};
}

/* Moves the operand registers to the thread's operand stack in memory. */
void flush_operands(void);
/* The operand `depth` below the top, however deep. */
uint32_t operand_at(uint32_t depth);

/* Objects. A pointer to one is good until the next allocation. */

static inline bool is_null(gc_handle handle) {
    return handle.address == 0;
}

static inline void *object_of(gc_handle handle) {
    return AT(void, *AT(uint32_t, handle.address) & address_mask);
}

static inline vm_class *class_of(gc_handle handle) {
    const gc_object *object = object_of(handle);
    return AT(vm_class, object->type);
}

static inline uint32_t length_of(gc_handle array) {
    const gc_array *header = object_of(array);
    return header->length;
}

static inline void *elements_of(gc_handle array) {
    return (gc_array *)object_of(array) + 1;
}

static inline uint32_t first_field_of(gc_handle handle) {
    return *(const uint32_t *)((gc_object *)object_of(handle) + 1);
}

/* Classes. */

static inline vm_class *pop_class(void) {
    return AT(vm_class, first_field_of(pop_handle()));
}

/* Pushes the mirror, or null for no class. */
static inline void push_class(const vm_class *class) {
    push(class != NULL ? class->mirror : 0);
}

static inline vm_class *class_numbered(uint32_t number) {
    return AT(vm_class *, vm_boot_record.classes.address)[number];
}

static inline bool is_assignable(const vm_class *from, const vm_class *to) {
    return (AT(uint32_t, from->supertypes)[to->number / 32] >> (to->number % 32) & 1) != 0;
}

static inline bool is_array(const vm_class *class) {
    return class->component != 0;
}

/* calls.c. Each takes its arguments from the operand stack, and returns to java_pc. */

void invoke(const vm_method *method);
void upcall(vm_upcall which);

/* exceptions.c */

void throw_null_pointer(void);
void throw_null_argument(void); /* of a native method: it has no message */
/* The method around a return address, and the source line of the call, or -1. */
const vm_method_info *method_before(const uint8_t *pc);
int32_t line_before(const uint8_t *pc);

/* classes.c */

/* Puts back the guards that only the running thread may pass. */
void restore_guards(void);

/* console.c. These print on STDERR. */

/* Knows %s, %u, %x, and %j for the handle of a Java string. */
void report(const char *format, ...);
void report_frame(const uint8_t *pc);
__attribute__((noreturn)) void fail(const char *format, ...);
__attribute__((noreturn)) void halt(uint32_t status);

/* native_area.c, which also feeds malloc. */

/* Memory that is never given back. It is still to be had when malloc has run dry. */
void *take_permanent(size_t bytes);

#endif
