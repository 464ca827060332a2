#include "weak.h"

#include <stddef.h>

#include "gc/api/gc.h"

gc_weak_list gc_reached_weaks;

static bool is_unreached(const gc_weak *weak, uint32_t live_bits) {
    return !gc_is_null(weak->referent) && (*gc_word(weak->referent) & live_bits) == 0;
}

/* The referent is dead, and only the piece of work that clears it has yet to come. */
static bool awaits_clearing(const gc_weak *weak) {
    uint32_t live_bits = gc_reached_weaks.live_bits;
    return live_bits != 0 && weak->link != 0 && is_unreached(weak, live_bits);
}

/* The barrier keeps the referent through any collection that has already passed the holder. */
void gc_weak_init(gc_handle weak, gc_handle referent) {
    gc_store(weak, offsetof(gc_weak, referent), referent);
}

gc_handle gc_weak_get(gc_handle weak) {
    const gc_weak *self = gc_weak_of(weak);
    if (gc_is_null(self->referent) || awaits_clearing(self)) {
        return GC_NULL;
    }
    gc_referent_read(self->referent);
    return self->referent;
}

/* Revival may still save the referent of a phantom reference. */
bool gc_weak_refers_to(gc_handle weak, gc_handle object) {
    const gc_weak *self = gc_weak_of(weak);
    bool dead = gc_type_of(&self->header)->role == GC_ROLE_WEAK && awaits_clearing(self);
    return object.address == (dead ? 0 : self->referent.address);
}

/* A barrier that looks at the old value must not be shown a dead one. */
void gc_weak_clear(gc_handle weak) {
    if (gc_is_null(gc_weak_get(weak))) {
        gc_weak_of(weak)->referent = GC_NULL;
    } else {
        gc_store(weak, offsetof(gc_weak, referent), GC_NULL);
    }
}

static gc_handle pop(gc_handle *first) {
    gc_handle taken = *first;
    gc_weak *weak = gc_weak_of(taken);
    first->address = weak->link & ~(uint32_t)GC_WEAK_LISTED;
    weak->link = 0;
    return taken;
}

static void pass_on(const gc_weak_list *list, gc_weak *weak) {
    if (list->passes_to != NULL && is_unreached(weak, GC_HANDLE_MARK)) {
        gc_weak_list_add(list->passes_to, &weak->header);
    }
}

static uint32_t clear_unreached(gc_weak_list *list, gc_role strength, uint32_t limit) {
    uint32_t count = 0;
    for (; count < limit && !gc_is_null(list->first[strength]); count++) {
        gc_handle taken = pop(&list->first[strength]);
        gc_weak *weak = gc_weak_of(taken);
        if (is_unreached(weak, list->live_bits)) {
            weak->referent = GC_NULL;
            gc_weak_hand_over(taken);
        } else {
            pass_on(list, weak);
        }
    }
    return count;
}

uint32_t gc_weak_list_clear(gc_weak_list *list, uint32_t limit) {
    uint32_t count = 0;
    for (gc_role strength = 0; strength < GC_STRENGTHS; strength++) {
        if (GC_UNLIKELY(!gc_is_null(list->first[strength]))) {
            count += clear_unreached(list, strength, limit - count);
        }
    }
    if (count < limit) {
        list->live_bits = 0;
    }
    return count;
}

static uint32_t find_unreached_finals(gc_weak_list *list, uint32_t limit) {
    uint32_t count = 0;
    for (; count < limit && !gc_is_null(list->first[GC_ROLE_FINAL]); count++) {
        gc_handle taken = pop(&list->first[GC_ROLE_FINAL]);
        gc_weak *final = gc_weak_of(taken);
        if (is_unreached(final, list->live_bits)) {
            final->link = list->unreached.address | GC_WEAK_LISTED;
            list->unreached = taken;
        } else {
            pass_on(list, final);
        }
    }
    return count;
}

static void revive(gc_handle final, gc_visitor *keep, void *context) {
    gc_handle object = gc_weak_of(final)->referent;
    keep(object, context);
    gc_store(final, offsetof(gc_final, revived), object);
    gc_store(final, offsetof(gc_weak, referent), GC_NULL);
    gc_weak_hand_over(final);
}

/* Nothing is kept until all has been judged. So weak references do not see a revived object, and
 * finalizable objects that hold each other are finalized together. */
uint32_t gc_weak_list_revive(gc_weak_list *list, uint32_t limit, gc_visitor *keep, void *context) {
    uint32_t count = 0;
    if (list->live_bits != 0) {
        count = clear_unreached(list, GC_ROLE_WEAK, limit);
        count += find_unreached_finals(list, limit - count);
        if (count < limit) {
            list->live_bits = 0;
        }
    }
    for (; count < limit && !gc_is_null(list->unreached); count++) {
        revive(pop(&list->unreached), keep, context);
    }
    return count;
}

bool gc_weak_list_revive_all(gc_weak_list *list, uint32_t live_bits, gc_visitor *keep,
                             void *context) {
    return gc_weak_list_begin_revival(list, live_bits) &&
           gc_weak_list_revive(list, UINT32_MAX, keep, context) != 0;
}

void gc_weak_list_clear_all(gc_weak_list *list, uint32_t live_bits) {
    gc_weak_list_begin_clearing(list, live_bits);
    gc_weak_list_clear(list, UINT32_MAX);
}

void gc_weak_list_drop(gc_weak_list *list) {
    for (gc_role strength = 0; strength < GC_STRENGTHS; strength++) {
        while (!gc_is_null(list->first[strength])) {
            pop(&list->first[strength]);
        }
    }
}
