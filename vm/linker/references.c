/* Resolves the symbolic references of reachable instructions. One that cannot be resolved is given
 * the error that a JVM would throw there. */
#include <string.h>

#include "vm/linker/dynamic.h"
#include "vm/linker/reach.h"

static bool failed(const instruction *site) {
    return site->error.message != NULL;
}

link_error need_class(closure *self, class_info *type) {
    if (!load_class(self->world, type)) {
        return reach_error(self, VM_FAIL_NO_CLASS_DEF_FOUND, type->missing_class->name);
    }
    reach_class(self, type);
    return (link_error){0};
}

static link_error forbidden(closure *self, const char *subject) {
    arena *memory = self->world->memory;
    return reach_error(
        self, VM_FAIL_ILLEGAL_ACCESS,
        arena_format(memory, "%s may not use %s", type_text(memory, self->caller->owner), subject));
}

/* Synthesized code has every right: it acts for a class that has. */
static link_error use_class(closure *self, class_info *type) {
    link_error error = need_class(self, type);
    if (error.message == NULL && !self->caller->synthesized &&
        !may_use_class(self->caller->owner, type)) {
        return forbidden(self, type_text(self->world->memory, type));
    }
    return error;
}

static link_error use_member(closure *self, const constant *reference, const class_info *owner,
                             uint16_t access, bool as_static) {
    arena *memory = self->world->memory;
    if (!self->caller->synthesized && !may_use_member(self->caller->owner, owner, access)) {
        return forbidden(self, member_text(memory, owner, reference->text));
    }
    if (((access & ACC_STATIC) != 0) != as_static) {
        return reach_error(self, VM_FAIL_INCOMPATIBLE_CLASS_CHANGE,
                           arena_format(memory, "%s is %s",
                                        member_text(memory, owner, reference->text),
                                        as_static ? "not static" : "static"));
    }
    return (link_error){0};
}

/* Only a static method is sure of its own class: whoever calls it has found the class ready, or is
 * initializing it further down the same stack. No other code is. An instance can escape from an
 * initializer to another thread, or outlive its failure, and a class can become ready while its
 * superclass is still being initialized. A synthesized method is called without a guard. */
static void need_initialized(closure *self, instruction *site, class_info *type) {
    reach_initializer(self, type);
    const method_info *caller = self->caller;
    bool assured = caller->owner == type && is_static(caller) && !caller->synthesized;
    if (type->runs_initializer && !assured) {
        site->initializes = type;
    }
}

static void resolve_constant(closure *self, instruction *site) {
    const constant *value = site->constant;
    switch (value->tag) {
    case CONSTANT_STRING:
        if (!self->caller->owner->from_library) {
            PUSH(self->world->memory, self->literals, value->text);
        }
        break;
    case CONSTANT_CLASS:
        site->error = use_class(self, value->owner);
        value->owner->reflected = true;
        break;
    case CONSTANT_INSTANCE:
        site->error = use_class(self, value->owner);
        if (!failed(site)) {
            reach_instance(self, value->owner);
        }
        break;
    case CONSTANT_METHOD_HANDLE:
    case CONSTANT_METHOD_TYPE:
    case CONSTANT_DYNAMIC:
        site->error = reach_error(self, VM_FAIL_BOOTSTRAP_METHOD, "a constant of java.lang.invoke");
        break;
    default:
        break;
    }
}

static void resolve_new(closure *self, instruction *site) {
    site->error = use_class(self, site->type);
    if (failed(site)) {
        return;
    }
    if ((site->type->access & (ACC_ABSTRACT | ACC_INTERFACE)) != 0) {
        site->error =
            reach_error(self, VM_FAIL_INSTANTIATION, type_text(self->world->memory, site->type));
        return;
    }
    need_initialized(self, site, site->type);
    reach_instance(self, site->type);
}

static void resolve_field_access(closure *self, instruction *site) {
    arena *memory = self->world->memory;
    const constant *reference = site->constant;
    field_info *field = resolve_field(self->world, reference);
    if (field == NULL) {
        site->error = reach_error(self, VM_FAIL_NO_SUCH_FIELD,
                                  member_text(memory, reference->owner, reference->text));
        return;
    }
    bool in_class = site->opcode == JEM_OP_GETSTATIC || site->opcode == JEM_OP_PUTSTATIC;
    site->error = use_member(self, reference, field->owner, field->access, in_class);
    if (failed(site)) {
        return;
    }
    site->field = field;
    if (in_class) {
        need_initialized(self, site, field->owner);
    }
    if (in_class && !field->used) {
        field->used = true;
        PUSH(memory, self->statics, field);
    }
}

/* The checker often knows more of the receiver than the reference says. */
static class_info *receiver_type(const closure *self, const instruction *site) {
    class_info *known = site->operands[0].type;
    bool narrower = known != NULL && known->component == NULL && load_class(self->world, known) &&
                    has_ancestor(known, site->constant->owner);
    return narrower ? known : site->constant->owner;
}

static void note_reflection(closure *self, const instruction *site) {
    const method_info *caller = self->caller;
    const char *name = site->constant->text;
    bool literal = site != caller->code->instructions.items && site[-1].constant != NULL &&
                   site[-1].constant->tag == CONSTANT_STRING;
    if (strcmp(name, "forName") == 0 && !literal && !caller->owner->from_library) {
        PUSH(self->world->memory, self->computed_name_sources, caller->owner->place);
    } else if (strcmp(name, "newInstance") == 0) {
        PUSH(self->world->memory, self->instantiators, caller->owner);
    } else if (strcmp(name, "getDeclaredConstructor") == 0) {
        PUSH(self->world->memory, self->instantiators, self->world->mirror);
    }
}

static void bind_call(closure *self, instruction *site, method_info *resolved) {
    class_info *named = site->constant->owner;
    selection chosen = {resolved, false};
    if (named == self->world->mirror) {
        note_reflection(self, site);
    }
    if (site->opcode == JEM_OP_INVOKESTATIC) {
        need_initialized(self, site, resolved->owner);
    } else if (site->opcode == JEM_OP_INVOKESPECIAL) {
        chosen = select_special(self->world, self->caller->owner, named, resolved);
    } else if ((resolved->access & ACC_PRIVATE) == 0 && named->component == NULL) {
        site->dispatch = reach_dispatch(self, receiver_type(self, site), resolved);
        return;
    }
    site->method = reach_selection(self, named, resolved, chosen);
}

static void resolve_call(closure *self, instruction *site) {
    const constant *reference = site->constant;
    method_info *resolved =
        resolve_method(self->world, reference->owner, reference->text, reference->signature);
    if (resolved == NULL) {
        site->error = reach_error(self, VM_FAIL_NO_SUCH_METHOD,
                                  method_text(self->world->memory, reference->owner,
                                              reference->text, reference->signature));
        return;
    }
    site->error = use_member(self, reference, resolved->owner, resolved->access,
                             site->opcode == JEM_OP_INVOKESTATIC);
    if (!failed(site)) {
        bind_call(self, site, resolved);
    }
}

static void resolve_call_site(closure *self, instruction *site) {
    class_info *host = self->caller->owner;
    site->method = synthesize_call_site(self->world, host, site->constant);
    if (site->method != NULL) {
        reach_method(self, site->method);
        return;
    }
    const constant *named = host->bootstraps.items[site->constant->first].handle->member;
    site->error = reach_error(self, VM_FAIL_BOOTSTRAP_METHOD,
                              member_text(self->world->memory, named->owner, named->text));
}

static void resolve_member(closure *self, instruction *site) {
    site->error = use_class(self, site->constant->owner);
    if (failed(site)) {
        return;
    }
    if (is_call(site->opcode)) {
        resolve_call(self, site);
    } else {
        resolve_field_access(self, site);
    }
}

void resolve_instruction(closure *self, instruction *site) {
    switch (site->opcode) {
    case JEM_OP_LDC:
    case JEM_OP_LDC_W:
    case JEM_OP_LDC2_W:
        resolve_constant(self, site);
        break;
    case JEM_OP_NEW:
        resolve_new(self, site);
        break;
    case JEM_OP_NEWARRAY:
    case JEM_OP_ANEWARRAY:
    case JEM_OP_MULTIANEWARRAY:
        site->error = use_class(self, site->type);
        break;
    case JEM_OP_CHECKCAST:
    case JEM_OP_INSTANCEOF:
        site->error = use_class(self, site->constant->owner);
        break;
    case JEM_OP_INVOKEDYNAMIC:
        resolve_call_site(self, site);
        break;
    default:
        if (site->constant != NULL) {
            resolve_member(self, site);
        }
    }
}
