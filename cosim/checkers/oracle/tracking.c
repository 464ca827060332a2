/* Which objects are, or may be, reachable. */
#include "oracle.h"

typedef struct walk {
    oracle *self;
    standing grants;
    size_t scanned; /* of self->walked */
    bool doubtful;  /* a reference that need not be real led to no sound object */
    bool failed;    /* one that is real did, and there is a finding */
} walk;

void set_owner(oracle *self, const object_record *record, gc_handle owner) {
    for (uint32_t offset = 0; offset < record->bytes; offset += WORD_BYTES) {
        self->owners[word_index(self, record->address + offset)] = owner;
    }
}

void forget_object(oracle *self, gc_handle handle) {
    object_record *record = record_of(self, handle);
    if (is_tracked(record)) {
        set_owner(self, record, (gc_handle){0});
    }
    record->standing = UNSEEN;
}

hold hold_of(const oracle *self, edge from) {
    hold result = {.offset = from.slot};
    if (from.slot != 0) {
        result.store = self->sites[word_index(self, from.slot)];
    }
    if (from.holder.address != 0) {
        result.holder_type = record_of(self, from.holder)->type;
        result.offset -= record_of(self, from.holder)->address;
    }
    return result;
}

static gc_handle find_overlap(const oracle *self, const guest_object *object) {
    gc_handle other = {0};
    for (uint32_t offset = 0; offset < object->bytes && other.address == 0; offset += WORD_BYTES) {
        other = self->owners[word_index(self, object->address + offset)];
    }
    return other;
}

/* Says what is wrong with a reference, or reads its object and returns NULL. */
static const char *read_target(const oracle *self, gc_handle target, guest_object *object) {
    if (read_object(&self->before, target, object)) {
        return NULL;
    }
    if (!is_heap_handle(&self->before, target)) {
        return "is no handle";
    }
    return is_allocated(&self->before, target) ? "leads to no valid object" : "is a free handle";
}

static bool is_reused(const oracle *self, edge from, gc_handle target) {
    return from.slot != 0 && is_heap_handle(&self->before, target) &&
           self->sites[word_index(self, from.slot)].cycle < record_of(self, target)->replaced_after;
}

static void track(walk *way, edge from, gc_handle target) {
    oracle *self = way->self;
    guest_object object;
    const char *fault = read_target(self, target, &object);
    gc_handle other = fault == NULL ? find_overlap(self, &object) : (gc_handle){0};
    if (fault != NULL || other.address != 0) {
        way->doubtful = true;
        if (way->grants == REACHABLE) {
            way->failed = fault != NULL ? !report_bad_reference(self, from, target, fault)
                                        : !report_overlap(self, from, &object, other);
        }
        return;
    }
    object_record *record = record_of(self, target);
    record->address = object.address;
    record->bytes = object.bytes;
    record->type = object.type;
    record->reached_by = from;
    record->standing = (uint8_t)way->grants;
    set_owner(self, record, target);
    APPENDED(&self->walked) = target;
    if (object.layout.kind == GC_KIND_WEAK) {
        APPENDED(&self->weaks) = target;
    }
}

static void follow(walk *way, edge from, gc_handle target) {
    const oracle *self = way->self;
    if (target.address == 0 || way->failed) {
        return;
    }
    if (way->grants == REACHABLE && is_reused(self, from, target)) {
        way->failed = !report_bad_reference(self, from, target,
                                            "no longer stands for the object that was stored");
    } else if (is_heap_handle(&self->before, target) ? !is_tracked(record_of(self, target))
                                                     : !is_image_handle(&self->before, target)) {
        track(way, from, target);
    }
}

static void follow_slot(walk *way, edge from) {
    follow(way, from, (gc_handle){heap_word(&way->self->before, from.slot)});
}

/* Breadth first, so that a diagnosis shows a short path. */
static void finish_walk(walk *way) {
    const oracle *self = way->self;
    while (way->scanned < self->walked.count) {
        gc_handle holder = self->walked.items[way->scanned++];
        guest_object object;
        (void)read_object(&self->before, holder, &object);
        for (uint32_t i = 0, count = reference_count(&object); i < count; i++) {
            follow_slot(way, (edge){holder, reference_slot(&self->before, &object, i)});
        }
    }
}

static standing strength_of(const oracle *self, const root *start) {
    bool certain =
        start->kind != ROOT_STACK || self->uses[word_index(self, start->slot)] == REFERENCE;
    return certain ? REACHABLE : PINNED;
}

/* Follows the roots that are at least as strong as what the walk grants. */
static void walk_from_roots(walk *way, standing grants) {
    const oracle *self = way->self;
    way->grants = grants;
    for (size_t i = 0; i < self->roots.count; i++) {
        const root *start = &self->roots.items[i];
        if (strength_of(self, start) >= grants) {
            follow(way, (edge){.slot = start->slot}, start->value);
            finish_walk(way);
        }
    }
}

static void walk_from_referents(walk *way) {
    const oracle *self = way->self;
    way->grants = KEPT;
    for (size_t i = 0; i < self->weaks.count; i++) {
        gc_handle weak = self->weaks.items[i];
        follow_slot(way, referent_edge(weak, record_of(self, weak)->address));
        finish_walk(way);
    }
}

static walk begin_walk(oracle *self) {
    self->walked.count = 0;
    self->weaks.count = 0;
    return (walk){.self = self, .grants = KEPT};
}

bool track_new_objects(oracle *self, const handle_list *seeds) {
    walk way = begin_walk(self);
    for (size_t i = 0; i < seeds->count; i++) {
        follow(&way, (edge){0}, seeds->items[i]);
    }
    finish_walk(&way);
    walk_from_roots(&way, KEPT);
    walk_from_referents(&way);
    return !way.doubtful;
}

bool walk_whole_graph(oracle *self) {
    uint32_t end = heap_end(&self->layout);
    for (gc_handle each = {self->before.table.start}; each.address < end;
         each.address += WORD_BYTES) {
        object_record *record = record_of(self, each);
        if (record->standing == GARBAGE) {
            continue;
        }
        forget_object(self, each);
        if (each.address < self->before.table.end && is_allocated(&self->before, each)) {
            record->standing = GARBAGE;
            record->garbage_since = self->collections;
        }
    }
    walk way = begin_walk(self);
    walk_from_roots(&way, REACHABLE);
    walk_from_roots(&way, PINNED);
    walk_from_referents(&way);
    return !way.failed;
}
