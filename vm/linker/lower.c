#include "vm/linker/lower.h"

#include "vm/linker/reach.h"

enum { BRANCH_OVER_ONE = 6 }; /* from a branch to behind the 3-byte bytecode that follows it */

typedef struct lowering {
    output *out;
    const method_info *method;
    lowered_method result;
    uint16_t line;
    unsigned monitor_local;
} lowering;

static void add(lowering *self, unsigned opcode, unsigned operand) {
    PUSH(self->out->world->memory, self->result.bytecodes,
         {(uint8_t)opcode, (uint16_t)operand, self->line, NULL});
}

static void add_pair(lowering *self, unsigned opcode, uint32_t first, uint32_t second) {
    add(self, opcode, pool_constant(self->out, (uint64_t)second << 32 | first, 2));
}

static bool is_synchronized(const method_info *method) {
    return (method->access & ACC_SYNCHRONIZED) != 0;
}

static void add_local(lowering *self, uint8_t opcode, unsigned index, int32_t increment) {
    if (index > UINT8_MAX || increment != (int8_t)increment) {
        add_pair(self, JEM_OP_WIDE, opcode | index << 16, (uint32_t)increment);
    } else {
        add(self, opcode, opcode == JEM_OP_IINC ? index << 8 | (uint8_t)increment : index);
    }
}

static void add_monitor_local(lowering *self, bool stores) {
    add_local(self, local_opcode(SLOT_REFERENCE, stores, self->monitor_local), self->monitor_local,
              0);
}

static void add_ldc(lowering *self, uint64_t value, unsigned words) {
    uint16_t index = pool_constant(self->out, value, words);
    add(self, words == 2 ? JEM_OP_LDC2_W : index > UINT8_MAX ? JEM_OP_LDC_W : JEM_OP_LDC, index);
}

static void lower_failure(lowering *self, const instruction *site) {
    /* Null passes a cast without resolving its class, and as it is 0 it is no instance either. */
    if (site->opcode == JEM_OP_CHECKCAST || site->opcode == JEM_OP_INSTANCEOF) {
        add(self, JEM_OP_DUP, 0);
        add(self, JEM_OP_IFNULL, BRANCH_OVER_ONE);
    }
    add_pair(self, VM_OP_FAIL, site->error.kind, output_string(self->out, site->error.message));
}

static void lower_field(lowering *self, const instruction *site) {
    /* For one word, two words and a reference. */
    static const uint8_t quickened[][3] = {
        {JEM_OP_GETSTATIC_QUICK, JEM_OP_GETSTATIC2_QUICK, JEM_OP_GETSTATIC_QUICK},
        {JEM_OP_PUTSTATIC_QUICK, JEM_OP_PUTSTATIC2_QUICK, JEM_OP_PUTSTATIC},
        {JEM_OP_GETFIELD_QUICK, JEM_OP_GETFIELD2_QUICK, JEM_OP_GETFIELD_QUICK},
        {JEM_OP_PUTFIELD_QUICK, JEM_OP_PUTFIELD2_QUICK, JEM_OP_APUTFIELD_QUICK},
    };
    const class_info *type = site->field->type;
    unsigned form = is_reference(type) ? 2 : words_of(type) - 1;
    add(self, quickened[site->opcode - JEM_OP_GETSTATIC][form], site->field->word);
}

/* The method's instructions, if there are this many and nothing else to it. */
static const instruction *plain_body(const method_info *method, size_t count) {
    const code *body = method->code;
    bool plain = body != NULL && !is_synchronized(method) && body->handlers.count == 0 &&
                 body->instructions.count == count &&
                 is_return(body->instructions.items[count - 1].opcode);
    for (size_t i = 0; plain && i < count; i++) {
        plain = body->instructions.items[i].reachable &&
                body->instructions.items[i].error.message == NULL;
    }
    return plain ? body->instructions.items : NULL;
}

static bool loads_local(const instruction *site, int32_t index) {
    local_access access = local_access_of(site->opcode);
    return access.kind != SLOT_UNUSABLE && !access.stores && site->number == index;
}

/* The field access that is all that a getter or setter does, or NULL. It can throw only for a null
 * receiver, as the call itself would, so no stack trace changes. */
static const instruction *accessor_body(const method_info *method) {
    bool gives = method->signature->result->letter != 'V';
    const instruction *body = plain_body(method, is_static(method) ? 2 : gives ? 3 : 4);
    if (body == NULL || method->signature->parameters.count != (gives ? 0 : 1)) {
        return NULL;
    }
    if (is_static(method)) {
        bool reads = gives && body[0].opcode == JEM_OP_GETSTATIC && body[0].initializes == NULL;
        return reads ? &body[0] : NULL;
    }
    const instruction *access = &body[gives ? 1 : 2];
    bool fits = gives ? access->opcode == JEM_OP_GETFIELD
                      : access->opcode == JEM_OP_PUTFIELD && loads_local(&body[1], 1);
    return fits && loads_local(&body[0], 0) ? access : NULL;
}

/* An empty method, or a constructor that only calls such a one of its superclass. */
static bool does_nothing(const method_info *method) {
    const instruction *body = plain_body(method, 3);
    if (body == NULL || is_static(method)) {
        return plain_body(method, 1) != NULL;
    }
    const method_info *next = body[1].method;
    return loads_local(&body[0], 0) && body[1].opcode == JEM_OP_INVOKESPECIAL &&
           next->owner == method->owner->super && body[2].opcode == JEM_OP_RETURN &&
           does_nothing(next);
}

static void lower_bound_call(lowering *self, const instruction *site, const method_info *target) {
    static const uint8_t drops[] = {JEM_OP_NOP, JEM_OP_POP, JEM_OP_POP2};
    unsigned words = argument_words(target);
    bool checks_null = !is_static(target) && !site->operands[0].never_null;
    const instruction *access = accessor_body(target);
    if (access != NULL) {
        lower_field(self, access);
    } else if (!checks_null && site->initializes == NULL && words < LENGTH(drops) &&
               does_nothing(target)) {
        add(self, drops[words], 0);
    } else if (!checks_null) {
        add(self, JEM_OP_INVOKESTATIC, pool_method(self->out, target));
    } else {
        add(self,
            words > VM_SHORT_INVOKE_WORDS ? JEM_OP_INVOKESPECIAL
                                          : VM_OP_INVOKESPECIAL_1 + words - 1,
            pool_method(self->out, target));
    }
}

/* With no target at all, the receiver can only be null. */
static void lower_dispatch(lowering *self, const instruction *site) {
    const dispatch *calls = site->dispatch;
    unsigned words = argument_words(calls->resolved);
    if (calls->targets.count > 0 && !calls->polymorphic) {
        lower_bound_call(self, site, calls->targets.items[0]);
    } else if (words <= VM_SHORT_INVOKE_WORDS) {
        add(self, VM_OP_INVOKEVIRTUAL_1 + words - 1, calls->slot);
    } else {
        add(self, JEM_OP_INVOKEVIRTUAL, pool_constant(self->out, calls->slot | words << 16, 1));
    }
}

static void lower_return(lowering *self, const instruction *site) {
    unsigned result = words_of(self->method->signature->result);
    for (unsigned depth = site->depth; depth > result; depth--) {
        if (result == 2) {
            add(self, JEM_OP_DUP2_X1, 0);
            add(self, JEM_OP_POP2, 0);
        } else if (result == 1) {
            add(self, JEM_OP_SWAP, 0);
        }
        add(self, JEM_OP_POP, 0);
    }
    if (is_synchronized(self->method)) {
        add_monitor_local(self, false);
        add(self, JEM_OP_MONITOREXIT, 0);
    }
    add(self, site->opcode, 0);
}

static void lower_by_opcode(lowering *self, const instruction *site) {
    switch (site->opcode) {
    case JEM_OP_LDC:
    case JEM_OP_LDC_W:
    case JEM_OP_LDC2_W:
        add_ldc(self, output_constant(self->out, site->constant), words_of(site->constant->type));
        break;
    case JEM_OP_NEW:
    case JEM_OP_NEWARRAY:
    case JEM_OP_ANEWARRAY:
        add(self, site->opcode == JEM_OP_NEW ? JEM_OP_NEW : JEM_OP_ANEWARRAY,
            pool_constant(self->out, site->type->address, 1));
        break;
    case JEM_OP_MULTIANEWARRAY:
        add_pair(self, site->opcode, site->type->address, (uint32_t)site->number);
        break;
    case JEM_OP_CHECKCAST:
    case JEM_OP_INSTANCEOF:
        add(self, site->opcode, site->constant->owner->number);
        break;
    case JEM_OP_AASTORE:
        if (site->checks_store) {
            add(self, VM_OP_CHECK_STORE, 0);
        }
        add(self, site->opcode, 0);
        break;
    default:
        add(self, site->opcode, (unsigned)site->number);
    }
}

static void clear_stale_locals(lowering *self, const instruction *site) {
    for (uint64_t left = site->stale_locals; left != 0; left &= left - 1) {
        unsigned index = (unsigned)__builtin_ctzll(left);
        add(self, JEM_OP_ACONST_NULL, 0);
        add_local(self, local_opcode(SLOT_REFERENCE, true, index), index, 0);
    }
}

static void lower_instruction(lowering *self, const instruction *site) {
    clear_stale_locals(self, site);
    if (site->error.message != NULL) {
        lower_failure(self, site);
    } else if (site->field != NULL) {
        lower_field(self, site);
    } else if (site->method != NULL) {
        lower_bound_call(self, site, site->method);
    } else if (site->dispatch != NULL) {
        lower_dispatch(self, site);
    } else if (site->wide || site->opcode == JEM_OP_IINC) {
        add_local(self, site->opcode, (unsigned)site->number, site->increment);
    } else if (is_return(site->opcode)) {
        lower_return(self, site);
    } else {
        lower_by_opcode(self, site);
    }
    self->result.bytecodes.items[self->result.bytecodes.count - 1].source = site;
}

static void enter_monitor(lowering *self) {
    if (is_static(self->method)) {
        add_ldc(self, self->method->owner->mirror, 1);
    } else {
        add(self, JEM_OP_ALOAD_0, 0);
    }
    add(self, JEM_OP_DUP, 0);
    add_monitor_local(self, true);
    add(self, JEM_OP_MONITORENTER, 0);
}

static void leave_monitor_on_throw(lowering *self) {
    uint32_t end = (uint32_t)self->result.bytecodes.count;
    PUSH(self->out->world->memory, self->result.handlers,
         {self->result.first_bytecode[0], end, end, NULL});
    add_monitor_local(self, false);
    add(self, JEM_OP_MONITOREXIT, 0);
    add(self, JEM_OP_ATHROW, 0);
}

/* Nothing is an instance of a missing class, so a handler for one catches nothing. */
static void lower_handlers(lowering *self) {
    const code *body = self->method->code;
    const uint32_t *first = self->result.first_bytecode;
    for (size_t i = 0; i < body->handlers.count; i++) {
        const handler *entry = &body->handlers.items[i];
        if (body->instructions.items[entry->target].reachable &&
            (entry->caught == NULL || entry->caught->linked)) {
            PUSH(self->out->world->memory, self->result.handlers,
                 {first[entry->start], first[entry->end], first[entry->target], entry->caught});
        }
    }
}

lowered_method lower_method(output *out, const method_info *method) {
    const code *body = method->code;
    const instruction *all = body->instructions.items;
    bool has_handlers = body->handlers.count > 0 || is_synchronized(method);
    lowering self = {out, method, .line = all[0].line, .monitor_local = body->max_locals};
    self.result.local_words = body->max_locals + is_synchronized(method) + has_handlers;
    uint32_t *first = NEW_ARRAY(out->world->memory, uint32_t, body->instructions.count + 1);
    self.result.first_bytecode = first;
    if (has_handlers) {
        add(&self, VM_OP_SAVE_DEPTH, 0);
    }
    if (is_synchronized(method)) {
        enter_monitor(&self);
    }
    for (size_t i = 0; i < body->instructions.count; i++) {
        first[i] = (uint32_t)self.result.bytecodes.count;
        if (all[i].reachable) {
            self.line = all[i].line;
            lower_instruction(&self, &all[i]);
        }
    }
    first[body->instructions.count] = (uint32_t)self.result.bytecodes.count;
    lower_handlers(&self);
    if (is_synchronized(method)) {
        leave_monitor_on_throw(&self);
    }
    return self.result;
}
