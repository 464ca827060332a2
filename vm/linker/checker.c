/* Follows every path through a method, until what is known at each join no longer changes. */
#include <string.h>

#include "vm/linker/bounds.h"
#include "vm/linker/effects.h"
#include "vm/linker/hierarchy.h"

typedef struct join {
    bool exists; /* paths may meet at this instruction, or a later one needs its state */
    bool changed;
    frame *state;
} join;

typedef struct checker {
    evaluator step;
    code *body;
    join *joins; /* one for each instruction */
    frame *spare;
    size_t frame_slots;
    size_t slots_kept;
    size_t steps;
    bool unsettled;
    bool has_subroutines;
} checker;

static void spend(checker *self, size_t *account, size_t amount, size_t limit) {
    *account += amount;
    if (*account > limit) {
        arena *memory = self->step.world->memory;
        fail(memory, "%s: its code is too complex to check",
             method_origin(memory, self->step.method));
    }
}

static void spend_steps(checker *self, size_t steps) {
    spend(self, &self->steps, steps, MAX_CHECKER_STEPS);
}

static frame *new_frame(checker *self) {
    spend(self, &self->slots_kept, self->frame_slots, MAX_CHECKER_SLOTS);
    return arena_array(self->step.world->memory, sizeof(frame) + self->frame_slots * sizeof(slot),
                       1);
}

static void copy_frame(checker *self, frame *to, const frame *from) {
    size_t slots = self->body->max_locals + from->depth;
    spend_steps(self, slots);
    memcpy(to, from, sizeof(frame) + slots * sizeof(slot));
}

static slot merge_slots(universe *world, slot known, const slot *other) {
    known.written |= other->written;
    known.stale |= other->stale;
    if (known.kind != other->kind || known.subroutine != other->subroutine) {
        bool stale = known.stale || known.kind == SLOT_REFERENCE || other->kind == SLOT_REFERENCE;
        return (slot){.kind = SLOT_UNUSABLE, .written = known.written, .stale = stale};
    }
    known.producer = known.producer == other->producer ? known.producer : 0;
    known.never_null &= other->never_null;
    known.widened |= other->widened;
    known.origins |= other->origins;
    if (known.type == NULL) {
        known.type = other->type;
    } else if (other->type != NULL && other->type != known.type) {
        known.type = common_supertype(world, known.type, other->type);
        known.origins |= UNKNOWN_ORIGIN;
        known.widened = true;
    }
    return known;
}

static bool merge_frames(checker *self, frame *known, const frame *other) {
    if (known->depth != other->depth) {
        reject_instruction(&self->step, "joins a path with another depth of stack");
    }
    bool changed = false;
    size_t slots = self->body->max_locals + other->depth;
    spend_steps(self, slots);
    for (size_t i = 0; i < slots; i++) {
        slot *old = &known->slots[i];
        slot merged = merge_slots(self->step.world, *old, &other->slots[i]);
        if (i >= self->body->max_locals && merged.kind == SLOT_UNUSABLE) {
            reject_instruction(&self->step, "joins a path with other kinds of operand");
        }
        changed |= merged.kind != old->kind || merged.type != old->type ||
                   merged.origins != old->origins || merged.never_null != old->never_null ||
                   merged.widened != old->widened || merged.written != old->written ||
                   merged.stale != old->stale || merged.producer != old->producer;
        *old = merged;
    }
    return changed;
}

static void revisit(checker *self, join *place) {
    place->changed = true;
    self->unsettled = true;
}

static void flow(checker *self, const frame *state, size_t target) {
    if (target == self->body->instructions.count) {
        reject_instruction(&self->step, "runs off the end of the method");
    }
    join *place = &self->joins[target];
    if (place->state == NULL) {
        place->state = new_frame(self);
        copy_frame(self, place->state, state);
        revisit(self, place);
    } else if (merge_frames(self, place->state, state)) {
        revisit(self, place);
    }
}

static void flow_to_handlers(checker *self, size_t index) {
    universe *world = self->step.world;
    spend_steps(self, self->body->handlers.count);
    for (size_t i = 0; i < self->body->handlers.count; i++) {
        const handler *entry = &self->body->handlers.items[i];
        if (index < entry->start || index >= entry->end) {
            continue;
        }
        if (self->body->max_stack == 0) {
            reject_instruction(&self->step, "has a handler that overruns the operand stack");
        }
        copy_frame(self, self->spare, self->step.state);
        self->spare->depth = 1;
        self->spare->slots[self->body->max_locals] = (slot){
            entry->caught != NULL ? entry->caught : class_named(world, "java/lang/Throwable"),
            UNKNOWN_ORIGIN, .kind = SLOT_REFERENCE, .never_null = true};
        flow(self, self->spare, entry->target);
    }
}

/* What a `ret` passes on depends on the state at each `jsr`, so they are all looked at again. */
static void enter_subroutine(checker *self) {
    for (size_t i = 0; i < self->body->max_locals; i++) {
        self->step.state->slots[i].written = false;
    }
    spend_steps(self, self->body->instructions.count);
    for (size_t i = 0; i < self->body->instructions.count; i++) {
        if (self->body->instructions.items[i].opcode == JEM_OP_RET && self->joins[i].state) {
            revisit(self, &self->joins[i]);
        }
    }
}

/* A local that the subroutine has not written is as each caller left it. */
static void leave_subroutine(checker *self) {
    const frame *state = self->step.state;
    uint16_t subroutine = state->slots[self->step.current->number].subroutine;
    spend_steps(self, self->body->instructions.count);
    for (size_t i = 0; i < self->body->instructions.count; i++) {
        const instruction *call = &self->body->instructions.items[i];
        const frame *before = self->joins[i].state;
        if (!is_subroutine_call(call->opcode) || call->target != subroutine || before == NULL) {
            continue;
        }
        copy_frame(self, self->spare, state);
        for (size_t local = 0; local < self->body->max_locals; local++) {
            if (!state->slots[local].written) {
                self->spare->slots[local] = before->slots[local];
            }
        }
        flow(self, self->spare, i + 1);
    }
}

static void flow_to_targets(checker *self, const instruction *current) {
    if (is_subroutine_call(current->opcode)) {
        enter_subroutine(self);
    } else if (current->opcode == JEM_OP_RET) {
        leave_subroutine(self);
    }
    if (has_target(current->opcode)) {
        flow(self, self->step.state, current->target);
    }
    for (uint32_t i = 0; i < current->case_count; i++) {
        flow(self, self->step.state, current->cases[i].target);
    }
}

static bool may_collect(uint8_t opcode) {
    return is_call(opcode) || opcode == JEM_OP_NEW || opcode == JEM_OP_NEWARRAY ||
           opcode == JEM_OP_ANEWARRAY || opcode == JEM_OP_MULTIANEWARRAY;
}

/* OpenJDK keeps nothing alive through a local that has gone out of scope at a join, such as that
 * of a loop's last round. Collectors here see every local, so such a one is cleared. A subroutine's
 * unusable locals may be of use to its caller. */
static void note_stale_locals(checker *self, instruction *current) {
    if (self->has_subroutines || !may_collect(current->opcode)) {
        return;
    }
    for (unsigned i = 0; i < self->body->max_locals && i < MAX_CLEARED_LOCALS; i++) {
        slot *local = &self->step.state->slots[i];
        current->stale_locals |= (uint64_t)(local->stale && local->kind == SLOT_UNUSABLE) << i;
        local->stale = false;
    }
}

static void follow_block(checker *self, size_t index) {
    copy_frame(self, self->step.state, self->joins[index].state);
    for (bool locals_changed = true;; index++) {
        instruction *current = &self->body->instructions.items[index];
        self->step.current = current;
        if (locals_changed) {
            flow_to_handlers(self, index);
        }
        spend_steps(self, 1);
        note_stale_locals(self, current);
        evaluate(&self->step);
        flow_to_targets(self, current);
        if (!falls_through(current->opcode)) {
            return;
        }
        if (index + 1 == self->body->instructions.count || self->joins[index + 1].exists) {
            flow(self, self->step.state, index + 1);
            return;
        }
        locals_changed = local_access_of(current->opcode).stores;
    }
}

static void mark_joins(checker *self) {
    for (size_t i = 0; i < self->body->instructions.count; i++) {
        const instruction *current = &self->body->instructions.items[i];
        self->joins[i].exists |=
            i == 0 || is_subroutine_call(current->opcode) || current->opcode == JEM_OP_RET;
        self->has_subroutines |= is_subroutine_call(current->opcode);
        self->joins[current->target].exists = true;
        for (uint32_t j = 0; j < current->case_count; j++) {
            self->joins[current->cases[j].target].exists = true;
        }
    }
    for (size_t i = 0; i < self->body->handlers.count; i++) {
        self->joins[self->body->handlers.items[i].start].exists = true;
        self->joins[self->body->handlers.items[i].target].exists = true;
    }
}

void check_method(universe *world, method_info *method) {
    if (method->code == NULL) {
        method->code = decode_method(world, method);
    }
    code *body = method->code;
    if (body->checked) {
        return;
    }
    checker self = {.step = {world, method, NULL, body->instructions.items},
                    .body = body,
                    .joins = NEW_ARRAY(world->memory, join, body->instructions.count),
                    .frame_slots = body->max_locals + body->max_stack};
    self.step.state = new_frame(&self);
    self.spare = new_frame(&self);
    mark_joins(&self);
    enter_method(&self.step);
    flow(&self, self.step.state, 0);
    while (self.unsettled) {
        self.unsettled = false;
        spend_steps(&self, body->instructions.count);
        for (size_t i = 0; i < body->instructions.count; i++) {
            if (self.joins[i].changed) {
                self.joins[i].changed = false;
                follow_block(&self, i);
            }
        }
    }
    body->checked = true;
}
