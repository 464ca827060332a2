/* Finds what a program can use. A virtual call reaches only the methods of classes that reachable
 * code instantiates, so most of a library stays out of the image. */
#ifndef VM_LINKER_REACH_H
#define VM_LINKER_REACH_H

#include "vm/linker/code.h"
#include "vm/linker/hierarchy.h"
#include "vm/linker/linker.h"
#include "vm/linker/main_class.h"

/* All the virtual or interface calls of one method on one type of receiver. */
typedef struct dispatch {
    class_info *receiver;
    method_info *resolved;
    method_list targets; /* one for each of the receiver's instances, in their order */
    bool polymorphic;
    uint16_t slot;
} dispatch;

/* The lists are in the order of discovery, which depends on nothing but the classes. */
typedef struct closure {
    universe *world;
    const image *firmware;
    FILE *warnings; /* or NULL */
    class_list classes;
    method_list methods;
    field_list statics;
    dispatch_list dispatches;
    method_info *upcalls[VM_UPCALL_LIMIT];
    method_info *note_finalizable; /* these two are NULL in a program that has no finalizer */
    method_info *allocate_again;

    text_list literals; /* the strings of code outside the library */
    /* The jars and folders whose code calls Class.forName with a computed name. */
    VECTOR(const path_entry *) computed_name_sources;
    class_list instantiators; /* the classes that call Class.newInstance */

    size_t visited; /* methods */
    const method_info *caller;
    const instruction *site;
    table warned;
    table known_dispatches;
} closure;

/* reach.c */

/* These take loaded classes. Each adds work, which reach_pending does. */
void reach_class(closure *self, class_info *type);
void reach_initializer(closure *self, class_info *type);
void reach_instance(closure *self, class_info *type);
void reach_method(closure *self, method_info *method);
dispatch *reach_dispatch(closure *self, class_info *receiver, method_info *resolved);
/* Reaches what a call selects, or else a method that throws why there is none. */
method_info *reach_selection(closure *self, const class_info *receiver, const method_info *resolved,
                             selection chosen);
void reach_pending(closure *self);
/* Warns, once for each message, that the current site will throw this error. */
link_error reach_error(closure *self, vm_failure kind, const char *message);
/* Whether any method of the library with this name is reachable. */
bool is_reached(const closure *self, const char *owner, const char *name);

/* references.c. Resolves what the current site refers to, and reaches it. */
void resolve_instruction(closure *self, instruction *site);
/* Loads a class. If that fails, gives the error that its use will throw. */
link_error need_class(closure *self, class_info *type);

/* operand_types.c. Gives the site an error if an operand is plainly of the wrong class. */
void check_operand_types(closure *self, instruction *site);

/* roots.c. The whole closure of a program, with what the runtime and reflection need. */
void reach_program(closure *self, const program_entry *program, const link_request *request);

/* finalizers.c. The first marks the finalizable classes so far, and returns whether there are any.
 * The second takes the whole closure, and has their constructors call note_finalizable. */
bool find_finalizable_classes(const closure *self);
void note_finalizable_objects(const closure *self);

/* array_stores.c. Marks each `aastore` that might throw ArrayStoreException. */
void mark_unproven_stores(const closure *program);

#endif
