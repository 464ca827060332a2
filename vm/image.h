/* The contract between the linker and the runtime. Every field has a fixed width, so host and
 * firmware read the same definitions. Addresses are guest addresses, records are word-aligned, and
 * 0 stands for "none".
 *
 * Memory, in rising order, all within one repeat of RAM:
 *
 *   heap         zeroed; it ends where the firmware begins
 *   firmware     the ELF's segments, from VM_FIRMWARE_BASE; the core boots at its entry point
 *   image        from the symbol VM_SYMBOL_IMAGE: the pool, the records below, objects and code
 *   native area  zeroed; the runtime keeps thread stacks and monitors here
 *
 * The pool is one array of at most 65,536 words for the whole program, and s10 always points to it.
 * It holds constants, static fields and the operands described under "Bytecodes". Static reference
 * fields lie side by side (gc_config.statics). A ConstantValue is in its field from the start.
 *
 * Fields lie in the order of their declaration, after those of the superclass.
 *
 * Objects in the image have handles in the image, with GC_HANDLE_IN_IMAGE set:
 *   - A string is a java.lang.String whose first field is its char[], with every other field zero.
 *     No two strings in the image are equal. A field below that is called a string is its handle.
 *   - A mirror is a java.lang.Class, whose only field is the address of its vm_class.
 *   - The arrays that vm_boot and vm_file name. */
#ifndef VM_IMAGE_H
#define VM_IMAGE_H

#include "gc/api/layout.h"

#define VM_IMAGE_VERSION 1
#define VM_FIRMWARE_BASE 0x2D000000

#define VM_SYMBOL_BOOT "vm_boot_record" /* a vm_boot in the firmware, which the linker fills in */
#define VM_SYMBOL_IMAGE "vm_image_start"
#define VM_SYMBOL_ROOTS "vm_root_table" /* a vm_roots */

/* Bytecodes. The hardware's are as in docs/reference/cpu.md. Trapped ones that have no operand, and
 * `jsr` and `ret`, are as in the class file. Below, n is the operand, P[n] is that word of the
 * pool, a class is the address of a vm_class, and a method is the address of a vm_method.
 *
 *   putstatic         stores a reference in P[n]
 *   new               P[n] is the class
 *   anewarray         P[n] is the class of the array. It stands for `newarray` too.
 *   multianewarray    P[n] is the class of the array, and P[n + 1] the dimensions given
 *   checkcast, instanceof   n is the class's number
 *   invokestatic      calls the method P[n]. It also serves where a receiver cannot be null.
 *   invokespecial     the same, after a null check of the receiver
 *   invokevirtual     calls slot P[n] & 0xFFFF of the receiver's class, with P[n] >> 16 words of
 *                     arguments. It stands for `invokeinterface` too: see vm_class.slots.
 *   tableswitch       P[n] is the address of a vm_table_switch
 *   lookupswitch      P[n] is the address of a vm_lookup_switch
 *   goto_w, jsr_w     P[n] is the address of the target
 *   wide              P[n] is a load, store, `ret` or `iinc` opcode, plus its local << 16;
 *                     for `iinc`, P[n + 1] is the increment
 *
 * `getstatic`, `getfield`, `putfield`, `newarray`, `invokeinterface` and `invokedynamic` never
 * reach the image. Argument words include the receiver. The spare opcodes are:
 *
 *   check_store       throws ArrayStoreException if the `aastore` after it would be ill-typed
 *   save_depth        starts every method that has handlers. It notes the operand stack's depth
 *                     in the method's last local, which the linker adds for it.
 *   return_barrier    is the runtime's own
 *   guard             replaces a 3-byte bytecode that must first initialize a class. P[n] is the
 *                     address of a vm_guard, which serves this one place. The runtime writes the
 *                     bytecode back over the guard once the class is ready.
 *   fail              stands for what could not be linked. It throws the vm_failure P[n], with the
 *                     string P[n + 1] as its message.
 *   invokevirtual_K   `invokevirtual` of slot n, with K words of arguments
 *   invokespecial_K   `invokespecial` of P[n], with K words of arguments
 *
 * The operand stack runs on from caller to callee, so a return must find nothing of its method's
 * there but the result: the linker pops anything else. The linker also spells out a synchronized
 * method: it keeps the receiver or mirror in an added local, with `monitorenter` at the start and
 * `monitorexit` before each return and in a last catch-all handler.
 *
 * X(NAME, text, opcode, bytes) */
#define VM_BYTECODES(X)                                                                            \
    X(CHECK_STORE, "check_store", 0xCB, 1)                                                         \
    X(SAVE_DEPTH, "save_depth", 0xCC, 1)                                                           \
    X(RETURN_BARRIER, "return_barrier", 0xCD, 1)                                                   \
    X(GUARD, "guard", 0xD8, 3)                                                                     \
    X(FAIL, "fail", 0xD9, 3)                                                                       \
    VM_SHORT_INVOKES(X, INVOKEVIRTUAL, "invokevirtual", 0xF0)                                      \
    VM_SHORT_INVOKES(X, INVOKESPECIAL, "invokespecial", 0xF8)

#define VM_SHORT_INVOKE_WORDS 8
#define VM_SHORT_INVOKES(X, name, text, first)                                                     \
    X(name##_1, text "_1", first, 3)                                                               \
    X(name##_2, text "_2", first + 1, 3)                                                           \
    X(name##_3, text "_3", first + 2, 3)                                                           \
    X(name##_4, text "_4", first + 3, 3)                                                           \
    X(name##_5, text "_5", first + 4, 3)                                                           \
    X(name##_6, text "_6", first + 5, 3)                                                           \
    X(name##_7, text "_7", first + 6, 3)                                                           \
    X(name##_8, text "_8", first + 7, 3)

#ifndef __ASSEMBLER__
#include <stdint.h>

#include "gc/api/config.h"

#define VM_OPCODE_ENUMERATOR(name, text, opcode, bytes) VM_OP_##name = (opcode),
enum vm_opcode { VM_BYTECODES(VM_OPCODE_ENUMERATOR) };
#undef VM_OPCODE_ENUMERATOR

/* Upcalls.fail lists the errors in this order. */
typedef enum vm_failure {
    VM_FAIL_NO_CLASS_DEF_FOUND,
    VM_FAIL_NO_SUCH_METHOD,
    VM_FAIL_NO_SUCH_FIELD,
    VM_FAIL_ABSTRACT_METHOD,
    VM_FAIL_INCOMPATIBLE_CLASS_CHANGE,
    VM_FAIL_INSTANTIATION,
    VM_FAIL_UNSATISFIED_LINK,
    VM_FAIL_ILLEGAL_ACCESS,
    VM_FAIL_BOOTSTRAP_METHOD,
} vm_failure;

typedef struct vm_guard {
    uint32_t target;     /* the class to initialize */
    uint8_t bytecode[4]; /* the three bytes that the guard replaces */
    uint32_t scratch[3]; /* zero; the runtime's */
} vm_guard;

/* Targets are addresses. */
typedef struct vm_table_switch {
    uint32_t otherwise;
    int32_t low;
    uint32_t count; /* that many targets follow */
} vm_table_switch;

typedef struct vm_lookup_switch {
    uint32_t otherwise;
    uint32_t count; /* that many vm_cases follow, by rising key */
} vm_lookup_switch;

typedef struct vm_case {
    int32_t key;
    uint32_t target;
} vm_case;

/* `entry` is the address of a firmware symbol: VM_SYMBOL_ENTER_FORMAT, with the argument words and
 * the number of other locals, or VM_SYMBOL_ENTER_ANY where there is no such symbol. */
#define VM_SYMBOL_ENTER_FORMAT "enter_%u_%u"
#define VM_SYMBOL_ENTER_ANY "enter_any"
/* A native method has this entry, and in place of code one word: the address of the function
 * VM_SYMBOL_NATIVE_FORMAT, with the class's name less its package, and the method's name. Only the
 * class library's natives are bound; any other is a method that fails. */
#define VM_SYMBOL_ENTER_NATIVE "enter_native"
#define VM_SYMBOL_NATIVE_FORMAT "native_%s_%s"

/* What a call needs. The code follows at once. */
typedef struct vm_method {
    uint32_t entry;
    uint16_t argument_words;
    uint16_t local_words; /* arguments included */
} vm_method;

enum {
    VM_METHOD_HIDDEN = 1,      /* left out of stack traces: package jem.vm, and lambda classes */
    VM_METHOD_CONSTRUCTOR = 2, /* <init> */
};

/* What exceptions need, for each method that has code. */
typedef struct vm_method_info {
    uint32_t method;
    uint32_t owner; /* a class */
    uint32_t name;  /* a string */
    uint32_t flags;
    uint32_t handlers; /* vm_handlers, in the order in which they are tried */
    uint32_t handler_count;
    uint32_t lines; /* vm_lines, by rising address */
    uint32_t line_count;
    uint32_t null_checks; /* vm_null_checks */
    uint32_t null_check_count;
} vm_method_info;

typedef struct vm_handler {
    uint32_t start;
    uint32_t end; /* exclusive */
    uint32_t target;
    uint32_t caught; /* a class, or 0 for any */
} vm_handler;

typedef struct vm_line {
    uint32_t start;
    uint32_t line;
} vm_line;

/* A bytecode that may meet null, and the two strings that make up its exception's message. */
typedef struct vm_null_check {
    uint32_t end; /* the address after it */
    uint32_t action;
    uint32_t cause;
} vm_null_check;

enum {
    VM_CLASS_PRIMITIVE = 1,
    VM_CLASS_CLONEABLE = 2,    /* arrays too */
    VM_CLASS_HAS_DEFAULTS = 4, /* an interface that declares an instance method with code */
    VM_CLASS_IN_LIBRARY = 8,
    VM_CLASS_FINALIZABLE = 16,
};

/* The linker writes READY if initializing the class would run no code, or else FRESH. */
typedef enum vm_class_state {
    VM_CLASS_READY,
    VM_CLASS_FRESH,
    VM_CLASS_INITIALIZING,
    VM_CLASS_FAILED,
} vm_class_state;

/* Classes, interfaces, array classes, and the nine primitive types, which are always linked.
 * java.lang.ref.Reference and its subclasses are of GC_KIND_WEAK. */
typedef struct vm_class {
    gc_type type;
    uint16_t number;    /* its index in vm_boot.classes */
    uint16_t modifiers; /* as Class.getModifiers returns them */
    uint16_t flags;
    uint16_t state;
    uint32_t initializing_thread; /* zero; the runtime's */
    /* Address of a bit set: bit n % 32 of word n / 32 says that this class is assignable to the
     * class with number n. */
    uint32_t supertypes;
    uint32_t super;       /* 0 for Object, interfaces and primitive types */
    uint32_t interfaces;  /* address of the direct ones, ending in 0; or 0 */
    uint32_t component;   /* of an array class */
    uint32_t array;       /* the class of arrays of this one, if it is linked */
    uint32_t mirror;      /* a handle */
    uint32_t name;        /* a string, as Class.getName returns it */
    uint32_t simple_name; /* a string, as Class.getSimpleName returns it */
    uint32_t source_file; /* a string */
    uint32_t initializer; /* the method <clinit> */
    uint32_t constructor; /* <init>()V, if it is linked: Class.newInstance calls it */
    uint32_t enum_values; /* an enum's values(), if it is linked: Class.getEnumConstants calls it */
    /* Slots follow: a method for each. The linker gives a virtual or interface method one slot in
     * every class that can receive it, so both kinds of call cost the same. */
} vm_class;

typedef struct vm_file {
    uint32_t name;  /* a string: the path below the root, with '/' between its parts */
    uint32_t bytes; /* the handle of a byte[] */
} vm_file;

typedef struct vm_table {
    uint32_t address;
    uint32_t count;
} vm_table;

/* The static methods of VM_UPCALL_CLASS that the runtime calls. No name is overloaded. They and
 * `main` are the roots of linking. The class has no initializer. X(NAME, name) */
#define VM_UPCALL_CLASS "jem/vm/Upcalls"
#define VM_UPCALLS(X)                                                                              \
    X(RUN_MAIN, "runMain")                                                                         \
    X(RUN_THREAD, "runThread")                                                                     \
    X(INITIALIZE, "initialize")                                                                    \
    X(NEW_ARRAYS, "newArrays")                                                                     \
    X(FAIL, "fail")                                                                                \
    X(NULL_POINTER, "nullPointer")                                                                 \
    X(OUT_OF_BOUNDS, "outOfBounds")                                                                \
    X(DIVIDE_BY_ZERO, "divideByZero")                                                              \
    X(BAD_LENGTH, "badLength")                                                                     \
    X(BAD_CAST, "badCast")                                                                         \
    X(BAD_STORE, "badStore")                                                                       \
    X(BAD_COPY, "badCopy")                                                                         \
    X(NOT_CLONEABLE, "notCloneable")                                                               \
    X(NOT_OWNER, "notOwner")                                                                       \
    X(OUT_OF_MEMORY, "outOfMemory")                                                                \
    X(STACK_OVERFLOW, "stackOverflow")

#define VM_UPCALL_ENUMERATOR(name, text) VM_UPCALL_##name,
typedef enum vm_upcall { VM_UPCALLS(VM_UPCALL_ENUMERATOR) VM_UPCALL_LIMIT } vm_upcall;
#undef VM_UPCALL_ENUMERATOR

/* Its static methods `note` and `allocateAgain` are linked only if the program has a finalizer. */
#define VM_FINALIZER_CLASS "jem/vm/Finalizer"

enum {
    VM_DEFAULT_STACK_BYTES = 1 << 20,
    /* The native area holds this many times stack_bytes, or the default if that is more. */
    VM_NATIVE_AREA_STACKS = 4,
};

typedef struct vm_boot {
    uint32_t version;
    gc_config gc;
    uint32_t pool;
    vm_table classes;   /* of addresses, by number; Object is number 0 */
    vm_table methods;   /* of vm_method_infos, by rising `method` */
    vm_table resources; /* of vm_files: what the class path holds beside classes */
    vm_table files;     /* of vm_files: the folder that the user has opened to the guest */
    uint32_t strings;   /* handle of a String[] of the image's strings, in compareTo's order */
    uint32_t arguments; /* handle of a String[] */
    uint32_t main_class;
    uint32_t main_method;
    uint32_t upcalls[VM_UPCALL_LIMIT]; /* methods */
    uint32_t native_start;
    uint32_t native_bytes;
    uint32_t stack_bytes; /* how far a thread's stack may grow */
    uint32_t max_stack;   /* the most operand words that any one method needs */
    uint32_t khz;
    uint32_t noise_period;     /* for JEM_IO_NOISE; 0 for no such interrupts */
    uint32_t note_finalizable; /* these two are the methods of VM_FINALIZER_CLASS, or 0 */
    uint32_t allocate_again;
} vm_boot;

/* For checkers on the host. The roots are the static reference fields, immortal objects, and the
 * words of these stacks, any of which may be a reference. The stacks are exact in memory from the
 * return of gc_roots_open, which comes before a pause's first GC_TAG_PHASE, until the pause ends.
 */
typedef struct vm_stack {
    uint32_t base;
    uint32_t top; /* exclusive */
} vm_stack;

typedef struct vm_roots {
    uint32_t stacks; /* address of the addresses of vm_stacks */
    uint32_t count;
} vm_roots;
#endif

#endif
