/* The rules for weak, final and phantom references, and for their queues. */
#include <stdlib.h>

#include "oracle.h"

#define REFERENT offsetof(gc_weak, referent)

/* The field of an object that the caller knows to be sound. */
static uint32_t slot_of(const guest_heap *heap, gc_handle object, size_t offset) {
    return (heap_word(heap, object.address) & JEM_HANDLE_ADDRESS) + (uint32_t)offset;
}

static gc_handle field_of(const guest_heap *heap, gc_handle object, size_t offset) {
    return (gc_handle){heap_word(heap, slot_of(heap, object, offset))};
}

/* Reads an object as it was, and returns whether it is still there. */
static bool survives(const oracle *self, const guest_heap *now, gc_handle handle,
                     guest_object *before) {
    guest_object after;
    return read_object(&self->before, handle, before) && read_object(now, handle, &after) &&
           after.type == before->type;
}

/* A weak object that had a referent at the start of the pause, and is there at its end. */
typedef struct reference {
    gc_handle handle;
    gc_handle referent;
    gc_handle queue;
    gc_role strength;
    bool cleared;
} reference;

static bool read_reference(const oracle *self, const guest_heap *now, gc_handle handle,
                           reference *out) {
    guest_object object;
    if (!survives(self, now, handle, &object) || object.layout.kind != GC_KIND_WEAK) {
        return false;
    }
    *out = (reference){
        .handle = handle,
        .referent = field_of(&self->before, handle, REFERENT),
        .queue = field_of(&self->before, handle, offsetof(gc_weak, queue)),
        .strength = (gc_role)object.layout.role,
        .cleared = field_of(now, handle, REFERENT).address == 0,
    };
    return out->referent.address != 0;
}

/* The same for the nth weak object of the last walk, if the program can still use it. */
static bool read_needed(const oracle *self, const guest_heap *now, size_t index, reference *out) {
    gc_handle handle = self->weaks.items[index];
    return must_survive(record_of(self, handle)->reachability) &&
           read_reference(self, now, handle, out);
}

static bool is_mortal(const oracle *self, gc_handle handle) {
    return is_heap_handle(&self->before, handle);
}

/* Returns whether the pause has revived any object. */
static bool flag_revived(const oracle *self, const guest_heap *now) {
    bool any = false;
    for (size_t i = 0; i < self->weaks.count; i++) {
        reference each;
        if (read_needed(self, now, i, &each) && each.strength == GC_ROLE_FINAL && each.cleared &&
            is_mortal(self, each.referent)) {
            record_of(self, each.referent)->is_being_revived = true;
            any = true;
        }
    }
    return any;
}

static bool check_kept(const oracle *self, const reference *kept) {
    const object_record *target = record_of(self, kept->referent);
    bool sees_revived = kept->strength == GC_ROLE_WEAK && target->is_being_revived &&
                        target->reachability != REACHABLE && !target->was_judged_unreachable &&
                        record_of(self, kept->handle)->reachability == REACHABLE;
    return !sees_revived || report_weak_to_revived(self, kept->handle, kept->referent);
}

static bool check_cleared(const oracle *self, const reference *cleared) {
    const object_record *target = record_of(self, cleared->referent);
    if (cleared->strength == GC_ROLE_FINAL) {
        return target->reachability != REACHABLE || target->was_judged_unreachable ||
               report_early_finalizer(self, cleared->referent);
    }
    bool early = cleared->strength == GC_ROLE_PHANTOM ? must_survive(target->reachability)
                                                      : target->reachability == REACHABLE;
    return !early || report_cleared_weak(self, cleared->handle, cleared->referent);
}

/* A referent that has been freed too is left for a later check, which says more. */
static bool check_reference(const oracle *self, const guest_heap *now, const reference *each) {
    if (!is_mortal(self, each->referent)) {
        return !each->cleared || report_cleared_weak(self, each->handle, each->referent);
    }
    if (!is_allocated(now, each->referent)) {
        return true;
    }
    return each->cleared ? check_cleared(self, each) : check_kept(self, each);
}

bool check_clearing(oracle *self, const guest_heap *now) {
    bool revives = flag_revived(self, now);
    for (size_t i = 0; i < self->weaks.count; i++) {
        reference each;
        if (read_needed(self, now, i, &each) && !check_reference(self, now, &each)) {
            return false;
        }
    }
    for (size_t i = 0; revives && i < self->walked.count; i++) {
        object_record *record = record_of(self, self->walked.items[i]);
        record->is_being_revived = false;
        record->was_judged_unreachable |= record->reachability != REACHABLE;
    }
    return true;
}

static store_site this_marker(const oracle *self) {
    return (store_site){self->at->cycle, self->at->pc, self->bytecode};
}

static void store_in_copy(oracle *self, gc_handle object, size_t offset, gc_handle value) {
    uint32_t slot = slot_of(&self->before, object, offset);
    memcpy(self->copy + word_index(self, slot) * WORD_BYTES, &value, sizeof value);
    self->sites[word_index(self, slot)] = this_marker(self);
    dirty_card(self, slot);
}

/* Follows the queue on from what was its end, for as long as it holds references of its own that
 * this pause has cleared. */
static void replay_queue(oracle *self, const guest_heap *now, gc_handle queue,
                         handle_list *enqueued) {
    guest_object unused;
    gc_handle last = field_of(&self->before, queue, offsetof(gc_weak_queue, last));
    gc_handle holder = last.address != 0 ? last : queue;
    size_t link = last.address != 0 ? offsetof(gc_weak, next) : offsetof(gc_weak_queue, first);
    reference added;
    while (survives(self, now, holder, &unused) &&
           read_reference(self, now, field_of(now, holder, link), &added) && added.cleared &&
           added.queue.address == queue.address) {
        store_in_copy(self, holder, link, added.handle);
        store_in_copy(self, queue, offsetof(gc_weak_queue, last), added.handle);
        store_in_copy(self, added.handle, REFERENT, (gc_handle){0});
        if (added.strength == GC_ROLE_FINAL) {
            store_in_copy(self, added.handle, offsetof(gc_final, revived), added.referent);
        }
        APPENDED(enqueued) = added.handle;
        holder = added.handle;
        link = offsetof(gc_weak, next);
    }
}

/* A generational or incremental collector may enqueue a reference that is garbage itself, and so
 * bring it back. The stores to such objects were not followed when the objects moved. */
static void adopt(oracle *self, const handle_list *enqueued) {
    (void)track_new_objects(self, enqueued);
    for (size_t i = 0; i < self->walked.count; i++) {
        const object_record *record = record_of(self, self->walked.items[i]);
        for (uint32_t offset = 0; offset < record->bytes; offset += WORD_BYTES) {
            self->sites[word_index(self, record->address + offset)] = this_marker(self);
        }
    }
}

bool replay_enqueuing(oracle *self, const guest_heap *now) {
    handle_list enqueued = {0};
    bool any = false;
    do {
        enqueued.count = 0;
        for (size_t i = 0; i < self->queues.count; i++) {
            replay_queue(self, now, self->queues.items[i], &enqueued);
        }
        if (enqueued.count != 0) {
            adopt(self, &enqueued);
            any = true;
        }
    } while (enqueued.count != 0);
    free(enqueued.items);
    return !any || walk_whole_graph(self);
}

bool check_remaining_references(const oracle *self, const guest_heap *now) {
    for (size_t i = 0; i < self->weaks.count; i++) {
        reference each;
        if (!read_needed(self, now, i, &each)) {
            continue;
        }
        if (each.cleared && each.queue.address != 0) {
            return report_not_enqueued(self, each.handle);
        }
        if (!each.cleared && is_mortal(self, each.referent) && !is_allocated(now, each.referent)) {
            return report_dangling_weak(self, each.handle, each.referent);
        }
    }
    return true;
}
