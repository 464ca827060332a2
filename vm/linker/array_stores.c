/* An `aastore` can throw ArrayStoreException only if the array's class is narrower than its static
 * type. There are two proofs that it is not:
 *   - the program has no such class of array that would refuse the value; or
 *   - the array is exact: it has passed only through fields, arguments and results that never hold
 *     an array of any class but their declared one. */
#include <limits.h>

#include "vm/linker/reach.h"

#define RESULT UINT_MAX

/* A field, or an argument or result of a method or dispatch. */
typedef struct holder {
    bool inexact;
    VECTOR(struct holder *) passes_to;
} holder;

typedef struct flow_graph {
    universe *world;
    table holders;
    VECTOR(holder *) pending; /* found inexact, but their readers not yet */
    class_list arrays;        /* the linked classes of reference arrays */
} flow_graph;

static holder *holder_for(flow_graph *self, const void *member, unsigned word) {
    uintptr_t key[] = {(uintptr_t)member, word};
    table_entry *entry = table_add(self->world->memory, &self->holders, key, sizeof key);
    if (entry->value == NULL) {
        entry->value = NEW(self->world->memory, holder);
    }
    return entry->value;
}

static const void *member_of(const instruction *site) {
    if (site->field != NULL) {
        return site->field;
    }
    return site->method != NULL ? (const void *)site->method : site->dispatch;
}

static holder *holder_at_origin(flow_graph *self, const method_info *method, size_t index) {
    origin source = method->code->origins.items[index];
    return source.instruction != NULL ? holder_for(self, member_of(source.instruction), RESULT)
                                      : holder_for(self, method, source.argument_word);
}

static void spoil(flow_graph *self, holder *target) {
    if (!target->inexact) {
        target->inexact = true;
        PUSH(self->world->memory, self->pending, target);
    }
}

static void connect(flow_graph *self, holder *from, holder *to) {
    PUSH(self->world->memory, from->passes_to, to);
}

static void pass_value(flow_graph *self, const method_info *method, const slot *value,
                       const class_info *declared, const void *member, unsigned word) {
    if (!is_reference_array(declared) || value->type == NULL) {
        return;
    }
    holder *target = holder_for(self, member, word);
    if (value->type != declared || (value->origins & UNKNOWN_ORIGIN) != 0) {
        spoil(self, target);
    }
    for (size_t i = 0; i < method->code->origins.count; i++) {
        if ((value->origins >> i & 1) != 0) {
            connect(self, holder_at_origin(self, method, i), target);
        }
    }
}

static void pass_arguments(flow_graph *self, const method_info *method, const instruction *call) {
    const class_list *parameters = &call->constant->signature->parameters;
    unsigned word = has_receiver(call->opcode);
    for (size_t i = 0; i < parameters->count; i++) {
        pass_value(self, method, &call->operands[word], parameters->items[i], member_of(call),
                   word);
        word += words_of(parameters->items[i]);
    }
}

static void add_method(flow_graph *self, const method_info *method) {
    if (method->native != 0) {
        spoil(self, holder_for(self, method, RESULT));
        return;
    }
    for (size_t i = 0; i < method->code->instructions.count; i++) {
        const instruction *site = &method->code->instructions.items[i];
        if (site->operands == NULL || site->error.message != NULL) {
            continue;
        }
        if (is_call(site->opcode)) {
            pass_arguments(self, method, site);
        } else if (site->opcode == JEM_OP_PUTFIELD || site->opcode == JEM_OP_PUTSTATIC) {
            const slot *value = &site->operands[has_receiver(site->opcode)];
            pass_value(self, method, value, site->field->type, site->field, RESULT);
        } else if (site->opcode == JEM_OP_ARETURN) {
            pass_value(self, method, site->operands, method->signature->result, method, RESULT);
        }
    }
}

static void add_dispatch(flow_graph *self, const dispatch *calls) {
    const signature *called = calls->resolved->signature;
    for (size_t i = 0; i < calls->targets.count; i++) {
        const method_info *target = calls->targets.items[i];
        unsigned word = 1;
        for (size_t j = 0; j < called->parameters.count; j++) {
            if (is_reference_array(called->parameters.items[j])) {
                connect(self, holder_for(self, calls, word), holder_for(self, target, word));
            }
            word += words_of(called->parameters.items[j]);
        }
        if (is_reference_array(called->result)) {
            connect(self, holder_for(self, target, RESULT), holder_for(self, calls, RESULT));
        }
    }
}

static void build_graph(flow_graph *self, const closure *program) {
    for (size_t i = 0; i < program->methods.count; i++) {
        add_method(self, program->methods.items[i]);
    }
    for (size_t i = 0; i < program->dispatches.count; i++) {
        add_dispatch(self, program->dispatches.items[i]);
    }
    for (size_t i = 0; i < LENGTH(program->upcalls); i++) {
        for (unsigned word = 0; word < argument_words(program->upcalls[i]); word++) {
            spoil(self, holder_for(self, program->upcalls[i], word));
        }
    }
    while (self->pending.count > 0) {
        const holder *source = self->pending.items[--self->pending.count];
        for (size_t i = 0; i < source->passes_to.count; i++) {
            spoil(self, source->passes_to.items[i]);
        }
    }
}

static bool is_exact(flow_graph *self, const method_info *method, const slot *array) {
    bool exact = (array->origins & UNKNOWN_ORIGIN) == 0;
    for (size_t i = 0; exact && i < method->code->origins.count; i++) {
        exact = (array->origins >> i & 1) == 0 || !holder_at_origin(self, method, i)->inexact;
    }
    return exact;
}

static bool every_array_accepts(const flow_graph *self, class_info *array, class_info *value) {
    for (size_t i = 0; i < self->arrays.count; i++) {
        class_info *candidate = self->arrays.items[i];
        if (is_assignable(self->world, candidate, array) &&
            !is_assignable(self->world, value, candidate->component)) {
            return false;
        }
    }
    return true;
}

static bool is_safe_store(flow_graph *self, const method_info *method, const instruction *store) {
    const slot *array = &store->operands[0];
    class_info *value = store->operands[2].type;
    if (array->type == NULL || value == NULL) {
        return true;
    }
    if (is_reference_array(array->type) && is_exact(self, method, array)) {
        return is_assignable(self->world, value, array->type->component);
    }
    return every_array_accepts(self, array->type, value);
}

void mark_unproven_stores(const closure *program) {
    flow_graph self = {.world = program->world};
    for (size_t i = 0; i < program->classes.count; i++) {
        if (is_reference_array(program->classes.items[i])) {
            PUSH(self.world->memory, self.arrays, program->classes.items[i]);
        }
    }
    build_graph(&self, program);
    for (size_t i = 0; i < program->methods.count; i++) {
        const method_info *method = program->methods.items[i];
        for (size_t j = 0; method->native == 0 && j < method->code->instructions.count; j++) {
            instruction *site = &method->code->instructions.items[j];
            site->checks_store = site->reachable && site->opcode == JEM_OP_AASTORE &&
                                 !is_safe_store(&self, method, site);
        }
    }
}
