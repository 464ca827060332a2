#include "vm/linker/hierarchy.h"

#include <string.h>

#include "vm/linker/bounds.h"
#include "vm/linker/class_file.h"
#include "vm/linker/class_path.h"
#include "vm/linker/unicode.h"

static bool load_below(universe *world, class_info *type, unsigned nesting);

static bool parse_from_path(universe *world, class_info *type) {
    arena *memory = world->memory;
    const char *file = arena_format(memory, "%s" CLASS_SUFFIX, to_host_text(memory, type->name));
    for (size_t i = 0; i < world->path->entries.count; i++) {
        const path_entry *entry = world->path->entries.items[i];
        if (entry_has(memory, entry, file)) {
            found_file found = entry_read(memory, entry, file, MAX_CLASS_BYTES);
            if (parse_class(world, type, found.origin, found.bytes) == type) {
                type->place = entry;
                type->from_library = entry->library;
                return true;
            }
        }
    }
    return false;
}

static void describe_array(universe *world, class_info *type) {
    const class_info *component = type->component;
    uint16_t visibility = component->modifiers & (ACC_PUBLIC | ACC_PRIVATE | ACC_PROTECTED);
    type->modifiers = visibility | ACC_ABSTRACT | ACC_FINAL;
    type->simple_name = arena_format(world->memory, "%s[]", component->simple_name);
    type->origin = type->name;
    type->from_library = component->from_library;
    type->super = world->object;
    PUSH(world->memory, type->interfaces, class_named(world, "java/lang/Cloneable"));
    PUSH(world->memory, type->interfaces, class_named(world, "java/io/Serializable"));
}

static bool mark_missing(class_info *type, class_info *lacking) {
    type->state = CLASS_MISSING;
    type->missing_class = lacking;
    return false;
}

__attribute__((noreturn)) static void fail_too_deep(universe *world, const class_info *type) {
    fail(world->memory, "%s: inheritance is deeper than the limit of %u", type->origin,
         MAX_INHERITANCE_DEPTH);
}

static bool load_parent(universe *world, class_info *type, class_info *parent, bool as_interface,
                        unsigned nesting) {
    arena *memory = world->memory;
    if (parent->state == CLASS_LOADING) {
        fail(memory, "%s: circular inheritance: %s is its own ancestor", type->origin,
             type_text(memory, parent));
    }
    if (nesting > MAX_INHERITANCE_DEPTH) {
        fail_too_deep(world, type);
    }
    if (!load_below(world, parent, nesting + 1)) {
        return mark_missing(type, parent->missing_class);
    }
    if (is_interface(parent) != as_interface) {
        fail(memory, "%s: takes %s for %s, which it is not", type->origin,
             type_text(memory, parent), as_interface ? "an interface" : "a class");
    }
    /* The library may have sealed a class that the JDK leaves open. */
    if ((parent->access & ACC_FINAL) != 0 &&
        (!parent->from_library || parent == world->string || parent == world->mirror)) {
        fail(memory, "%s: extends the final class %s", type->origin, type_text(memory, parent));
    }
    type->depth = parent->depth >= type->depth ? parent->depth + 1 : type->depth;
    if (type->depth > MAX_INHERITANCE_DEPTH) {
        fail_too_deep(world, type);
    }
    return true;
}

static void inherit_ancestors(universe *world, class_info *type, const class_info *parent) {
    for (size_t i = 0; i < parent->ancestors.count; i++) {
        class_info *ancestor = parent->ancestors.items[i];
        if (ancestor->listed_by != type) {
            ancestor->listed_by = type;
            PUSH(world->memory, type->ancestors, ancestor);
        }
    }
}

method_info *initializer_of(universe *world, const class_info *type) {
    return declared_method_described(world, type, "<clinit>", "()V");
}

bool initializes(const class_info *type, const class_info *ancestor) {
    if (type == ancestor || is_interface(type)) {
        return type == ancestor;
    }
    return (!is_interface(ancestor) || ancestor->has_defaults) && has_ancestor(type, ancestor);
}

static void note_initializers(universe *world, class_info *type) {
    for (size_t i = 0; is_interface(type) && i < type->methods.count; i++) {
        type->has_defaults |= (type->methods.items[i]->access & (ACC_STATIC | ACC_ABSTRACT)) == 0;
    }
    type->runs_initializer = initializer_of(world, type) != NULL;
    for (size_t i = 0; i < type->ancestors.count; i++) {
        const class_info *ancestor = type->ancestors.items[i];
        type->runs_initializer |= ancestor->runs_initializer && initializes(type, ancestor);
    }
}

static bool complete_below(universe *world, class_info *type, unsigned nesting) {
    if ((type->super == NULL) != (type == world->object)) {
        fail(world->memory, "%s: corrupt: only Object has no superclass", type->origin);
    }
    type->state = CLASS_LOADING;
    if (type->super != NULL && !load_parent(world, type, type->super, false, nesting)) {
        return false;
    }
    for (size_t i = 0; i < type->interfaces.count; i++) {
        if (!load_parent(world, type, type->interfaces.items[i], true, nesting)) {
            return false;
        }
    }
    /* In the order in which fields are looked up. */
    PUSH(world->memory, type->ancestors, type);
    for (size_t i = 0; i < type->interfaces.count; i++) {
        inherit_ancestors(world, type, type->interfaces.items[i]);
    }
    if (type->super != NULL) {
        inherit_ancestors(world, type, type->super);
    }
    note_initializers(world, type);
    type->state = CLASS_LOADED;
    return true;
}

static bool load_below(universe *world, class_info *type, unsigned nesting) {
    if (type->state != CLASS_NAMED) {
        return type->state == CLASS_LOADED;
    }
    if (type->component != NULL) {
        if (!load_class(world, type->component)) {
            return mark_missing(type, type->component->missing_class);
        }
        describe_array(world, type);
    } else if (!parse_from_path(world, type)) {
        return mark_missing(type, type);
    }
    return complete_below(world, type, nesting);
}

bool load_class(universe *world, class_info *type) {
    return load_below(world, type, 0);
}

bool complete_class(universe *world, class_info *type) {
    return complete_below(world, type, 0);
}

bool has_ancestor(const class_info *type, const class_info *ancestor) {
    for (size_t i = 0; i < type->ancestors.count; i++) {
        if (type->ancestors.items[i] == ancestor) {
            return true;
        }
    }
    return false;
}

bool is_assignable(universe *world, class_info *source, class_info *target) {
    if (source == target || (target == world->object && is_reference(source))) {
        return true;
    }
    if (source->component != NULL && target->component != NULL) {
        return is_assignable(world, source->component, target->component);
    }
    return load_class(world, source) && has_ancestor(source, target);
}

class_info *common_supertype(universe *world, class_info *first, class_info *second) {
    if (is_assignable(world, first, second)) {
        return second;
    }
    for (class_info *candidate = first; candidate != NULL; candidate = candidate->super) {
        if (is_assignable(world, second, candidate)) {
            return candidate;
        }
        if (!load_class(world, candidate)) {
            break;
        }
    }
    return world->object;
}

static bool share_package(const class_info *first, const class_info *second) {
    ptrdiff_t length = unqualified_name(first) - first->name;
    return unqualified_name(second) - second->name == length &&
           strncmp(first->name, second->name, (size_t)length) == 0;
}

static const class_info *nest_of(const class_info *type) {
    return type->nest_host != NULL ? type->nest_host : type;
}

bool may_use_class(const class_info *user, const class_info *type) {
    if (type->component != NULL) {
        return may_use_class(user, type->component);
    }
    return !is_reference(type) || (type->access & ACC_PUBLIC) != 0 || share_package(user, type);
}

bool may_use_member(const class_info *user, const class_info *owner, uint16_t access) {
    if ((access & ACC_PRIVATE) != 0) {
        return nest_of(user) == nest_of(owner);
    }
    return (access & ACC_PUBLIC) != 0 || share_package(user, owner) ||
           ((access & ACC_PROTECTED) != 0 && has_ancestor(user, owner));
}

field_info *resolve_field(universe *world, const constant *reference) {
    const class_list *ancestors = &reference->owner->ancestors;
    for (size_t i = 0; i < ancestors->count; i++) {
        field_info *field =
            declared_field(world, ancestors->items[i], reference->text, reference->type);
        if (field != NULL) {
            return field;
        }
    }
    return NULL;
}

static method_info *inheritable_method(const universe *world, const class_info *owner,
                                       const char *name, const signature *parameters) {
    method_info *method = declared_method(world, owner, name, parameters);
    return method != NULL && (method->access & (ACC_PRIVATE | ACC_STATIC)) == 0 ? method : NULL;
}

static bool is_most_specific(const method_list *candidates, const method_info *method) {
    for (size_t i = 0; i < candidates->count; i++) {
        const method_info *other = candidates->items[i];
        if (other != method && has_ancestor(other->owner, method->owner)) {
            return false;
        }
    }
    return true;
}

/* The one maximally specific method with code, or else any of the interfaces' methods. */
static selection search_interfaces(universe *world, const class_info *type, const char *name,
                                   const signature *parameters) {
    method_list candidates = {0};
    for (size_t i = 0; i < type->ancestors.count; i++) {
        method_info *method = inheritable_method(world, type->ancestors.items[i], name, parameters);
        if (method != NULL && is_interface(method->owner)) {
            PUSH(world->memory, candidates, method);
        }
    }
    selection found = {0};
    for (size_t i = 0; i < candidates.count; i++) {
        method_info *method = candidates.items[i];
        if (!is_most_specific(&candidates, method)) {
            continue;
        }
        if (found.method == NULL || (found.method->access & ACC_ABSTRACT) != 0) {
            found.method = method;
        } else if ((method->access & ACC_ABSTRACT) == 0) {
            found.ambiguous = true;
        }
    }
    return found;
}

static selection search_upwards(universe *world, const class_info *type, const char *name,
                                const signature *parameters) {
    for (const class_info *holder = type; holder != NULL; holder = holder->super) {
        method_info *method = declared_method(world, holder, name, parameters);
        /* An interface has only the public methods of Object. */
        if (method != NULL &&
            (holder == type || !is_interface(type) || (method->access & ACC_PUBLIC) != 0)) {
            return (selection){method, false};
        }
    }
    return search_interfaces(world, type, name, parameters);
}

method_info *resolve_method(universe *world, class_info *owner, const char *name,
                            const signature *parameters) {
    if (is_constructor(name)) {
        return declared_method(world, owner, name, parameters);
    }
    return search_upwards(world, owner, name, parameters).method;
}

/* Walks down from the resolved method's class. A package-private method is overridden from its own
 * package, and from anywhere once a method there has made it public or protected. */
static method_info *last_override(universe *world, const class_info *type, method_info *resolved) {
    if (type == NULL || type == resolved->owner) {
        return type == NULL ? NULL : resolved;
    }
    method_info *inherited = last_override(world, type->super, resolved);
    method_info *own = inheritable_method(world, type, resolved->name, resolved->signature);
    uint16_t access = resolved->access | (inherited != NULL ? inherited->access : 0);
    bool open = (access & (ACC_PUBLIC | ACC_PROTECTED)) != 0;
    return own != NULL && (open || share_package(type, resolved->owner)) ? own : inherited;
}

selection select_method(universe *world, class_info *receiver, method_info *resolved) {
    method_info *method = last_override(world, receiver, resolved);
    if (method != NULL) {
        return (selection){method, false};
    }
    return search_interfaces(world, receiver, resolved->name, resolved->signature);
}

selection select_special(universe *world, class_info *caller, class_info *named,
                         method_info *resolved) {
    if (is_constructor(resolved->name) || (resolved->access & ACC_PRIVATE) != 0) {
        return (selection){resolved, false};
    }
    bool calls_super = named != caller && !is_interface(named) && has_ancestor(caller, named);
    selection found = search_upwards(world, calls_super ? caller->super : named, resolved->name,
                                     resolved->signature);
    return found.method != NULL && is_static(found.method) ? (selection){resolved, false} : found;
}
