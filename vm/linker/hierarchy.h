/* Loads classes, and resolves and selects their members by the rules of the JVM specification. */
#ifndef VM_LINKER_HIERARCHY_H
#define VM_LINKER_HIERARCHY_H

#include "vm/linker/classes.h"

/* Loads a class with its ancestors. Returns false if the class path lacks any of them. */
bool load_class(universe *world, class_info *type);
/* Loads the ancestors of a class that has been parsed or synthesized. */
bool complete_class(universe *world, class_info *type);
/* False if either is missing, unless they are the same or `target` is Object. */
bool is_assignable(universe *world, class_info *source, class_info *target);
/* A type that both are assignable to. */
class_info *common_supertype(universe *world, class_info *first, class_info *second);

/* The rest take loaded classes. */

bool has_ancestor(const class_info *type, const class_info *ancestor);
/* Whether initializing `type` initializes `ancestor`. */
bool initializes(const class_info *type, const class_info *ancestor);
method_info *initializer_of(universe *world, const class_info *type);

/* Whether code in `user` may name this class; or a member of `owner` that has these modifiers. */
bool may_use_class(const class_info *user, const class_info *type);
bool may_use_member(const class_info *user, const class_info *owner, uint16_t access);

/* These give NULL if there is no such member. */
field_info *resolve_field(universe *world, const constant *reference);
method_info *resolve_method(universe *world, class_info *owner, const char *name,
                            const signature *parameters);

typedef struct selection {
    method_info *method; /* NULL or abstract if there is nothing to run */
    bool ambiguous;      /* between default methods */
} selection;

/* What a virtual or interface call of `resolved` runs on an instance of `receiver`. */
selection select_method(universe *world, class_info *receiver, method_info *resolved);
/* What `invokespecial` runs, from code in `caller`. */
selection select_special(universe *world, class_info *caller, class_info *named,
                         method_info *resolved);

#endif
