/* How handles and objects lie in guest memory. Every field has a fixed width, so the linker and
 * the host's checkers read the same definitions as the firmware. */
#ifndef GC_API_LAYOUT_H
#define GC_API_LAYOUT_H

#include <jem/arch.h>

/* The status bits of a handle word, around JEM_HANDLE_ADDRESS. */
#define GC_HANDLE_ARRAY JEM_U(0x80000000)
#define GC_HANDLE_IMMORTAL JEM_U(0x40000000)
#define GC_HANDLE_MARK JEM_U(2)
#define GC_HANDLE_NURSERY_MARK JEM_U(1)

/* Objects that the linker lays out in the image lie above the heap. They refer only to each other
 * and never change a reference, so no collector scans them. Their handles keep these bits set. */
#define GC_HANDLE_IN_IMAGE (GC_HANDLE_IMMORTAL | GC_HANDLE_MARK | GC_HANDLE_NURSERY_MARK)

/* A word of the handle table that stands for no object is immortal but not marked, which no
 * object ever is. Its other bits are the collector's. */
#define GC_HANDLE_FREE GC_HANDLE_IMMORTAL
#define GC_HANDLE_IS_FREE(word) (((word) & (GC_HANDLE_IMMORTAL | GC_HANDLE_MARK)) == GC_HANDLE_FREE)

/* The heap ends with the immortal window. It holds a handle word and then its object, again and
 * again up to a zero word. These handles have the bits of GC_HANDLE_IN_IMAGE too. */
#define GC_IMMORTAL_BYTES JEM_U(1024)

/* The firmware's one gc_handle_table. */
#define GC_SYMBOL_HANDLES "gc_handles"

#ifndef __ASSEMBLER__
#include <stdint.h>

/* A Java reference: the address of a handle word, which never moves. Null is 0. */
typedef struct gc_handle {
    uint32_t address;
} gc_handle;

/* Every mortal object has its handle here. The table lies just below the immortal window, and
 * grows and shrinks at its start. A stack word is a reference to a mortal object if it is the
 * address of a word in the table that is not free. If it is only a number, the object may be a
 * dead one that MC2 has yet to sweep, with its own references already freed. */
typedef struct gc_handle_table {
    uint32_t start;
    uint32_t end;
} gc_handle_table;

/* Objects are word-aligned. Fields follow the header, a word each, or two for long and double. */
typedef struct gc_object {
    uint32_t type; /* address of a gc_type */
    /* Leads back to the handle. It is the collector's: marking borrows it, between pauses too. */
    gc_handle handle;
} gc_object;

typedef struct gc_array {
    gc_object header;
    uint32_t length;
} gc_array;

/* A java.lang.ref.Reference. Its first two fields are left out of its reference map. */
typedef struct gc_weak {
    gc_object header;
    gc_handle referent;
    uint32_t link;   /* the collector's */
    gc_handle queue; /* null if it has none, or has been through it */
    gc_handle next;  /* in that queue */
} gc_weak;

/* A java.lang.ref.ReferenceQueue. A pause that clears a reference adds it after `last`. */
typedef struct gc_weak_queue {
    gc_object header;
    gc_handle first;
    gc_handle last;
} gc_weak_queue;

/* Each finalizable object has one. The pause that clears it moves the referent to `revived`. */
typedef struct gc_final {
    gc_weak weak;
    gc_handle revived;
} gc_final;

/* The first three are the strengths of weak objects, in the order in which they are cleared. */
typedef enum gc_role {
    GC_ROLE_WEAK,
    GC_ROLE_FINAL,
    GC_ROLE_PHANTOM,
    GC_STRENGTHS,
    GC_ROLE_QUEUE = GC_STRENGTHS,
} gc_role;

typedef enum gc_kind {
    GC_KIND_OBJECT,
    GC_KIND_WEAK, /* an object that starts as a gc_weak */
    GC_KIND_PRIMITIVE_ARRAY,
    GC_KIND_REFERENCE_ARRAY,
} gc_kind;

/* What a collector knows of a class. It is the start of the runtime's class record. */
typedef struct gc_type {
    uint32_t bytes; /* of an instance with its header; for arrays, sizeof(gc_array) */
    uint8_t kind;   /* a gc_kind */
    union {
        uint8_t element_shift; /* log2 of an array element's bytes */
        uint8_t role;          /* the gc_role of a weak object or a queue; 0 in other objects */
    };
    uint16_t reference_count;
    uint32_t reference_map; /* address of that many uint16_t byte offsets, ascending */
} gc_type;
#endif

#endif
