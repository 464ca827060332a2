/* Which objects are, or may be, reachable. */
#include "oracle.h"

typedef struct walk {
    oracle *self;
    reachability level; /* Each object that the walk reaches gets this. */
    size_t scanned;     /* The references of so many objects of self->walked have been followed. */
    bool doubtful;      /* A word that may be a reference has led to no sound object. */
    bool failed;        /* One that must be a reference has, and there is a finding. */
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
    record->reachability = UNKNOWN;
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

static void track(walk *graph, edge from, gc_handle target) {
    oracle *self = graph->self;
    guest_object object;
    const char *fault = read_target(self, target, &object);
    gc_handle other = fault == NULL ? find_overlap(self, &object) : (gc_handle){0};
    if (fault != NULL || other.address != 0) {
        graph->doubtful = true;
        if (must_survive(graph->level)) {
            graph->failed = fault != NULL ? !report_bad_reference(self, from, target, fault)
                                          : !report_overlap(self, from, &object, other);
        }
        return;
    }
    object_record *record = record_of(self, target);
    record->address = object.address;
    record->bytes = object.bytes;
    record->type = object.type;
    record->reached_by = from;
    record->reachability = (uint8_t)graph->level;
    set_owner(self, record, target);
    APPENDED(&self->walked) = target;
    if (object.layout.kind == GC_KIND_WEAK) {
        APPENDED(&self->weaks) = target;
    } else if (object.layout.kind == GC_KIND_OBJECT && object.layout.role == GC_ROLE_QUEUE) {
        APPENDED(&self->queues) = target;
    }
}

static void follow(walk *graph, edge from, gc_handle target) {
    const oracle *self = graph->self;
    if (target.address == 0 || graph->failed) {
        return;
    }
    if (must_survive(graph->level) && is_reused(self, from, target)) {
        graph->failed = !report_bad_reference(self, from, target,
                                              "no longer stands for the object that was stored");
    } else if (is_heap_handle(&self->before, target) ? !is_tracked(record_of(self, target))
                                                     : !is_image_handle(&self->before, target)) {
        track(graph, from, target);
    }
}

static void follow_slot(walk *graph, edge from) {
    follow(graph, from, (gc_handle){heap_word(&graph->self->before, from.slot)});
}

/* Breadth first, so that a diagnosis shows a short path. */
static void finish_walk(walk *graph) {
    const oracle *self = graph->self;
    while (graph->scanned < self->walked.count) {
        gc_handle holder = self->walked.items[graph->scanned++];
        guest_object object;
        (void)read_object(&self->before, holder, &object);
        for (uint32_t i = 0, count = reference_count(&object); i < count; i++) {
            follow_slot(graph, (edge){holder, reference_slot(&self->before, &object, i)});
        }
    }
}

static reachability level_of(const oracle *self, const root *start) {
    bool certain =
        start->kind != ROOT_STACK || self->uses[word_index(self, start->slot)] == REFERENCE;
    return certain ? REACHABLE : AMBIGUOUS;
}

/* Follows the roots that make an object at least as reachable as `level`. */
static void walk_from_roots(walk *graph, reachability level) {
    const oracle *self = graph->self;
    graph->level = level;
    for (size_t i = 0; i < self->roots.count; i++) {
        const root *start = &self->roots.items[i];
        if (level_of(self, start) >= level) {
            follow(graph, (edge){.slot = start->slot}, start->value);
            finish_walk(graph);
        }
    }
}

static bool is_reachable_final(const oracle *self, const object_record *weak) {
    return weak->reachability == REACHABLE &&
           find_type(&self->before, weak->type)->role == GC_ROLE_FINAL;
}

/* The level is FINALIZABLE for the referents of final references, or POSSIBLE for all. */
static void walk_from_referents(walk *graph, reachability level) {
    const oracle *self = graph->self;
    graph->level = level;
    for (size_t i = 0; i < self->weaks.count; i++) {
        gc_handle weak = self->weaks.items[i];
        const object_record *record = record_of(self, weak);
        if (level == POSSIBLE || is_reachable_final(self, record)) {
            follow_slot(graph, referent_edge(weak, record->address));
            finish_walk(graph);
        }
    }
}

static walk begin_walk(oracle *self) {
    self->walked.count = 0;
    self->weaks.count = 0;
    self->queues.count = 0;
    return (walk){.self = self, .level = POSSIBLE};
}

bool track_new_objects(oracle *self, const handle_list *new_targets) {
    walk graph = begin_walk(self);
    for (size_t i = 0; i < new_targets->count; i++) {
        follow(&graph, (edge){0}, new_targets->items[i]);
    }
    finish_walk(&graph);
    walk_from_roots(&graph, POSSIBLE);
    walk_from_referents(&graph, POSSIBLE);
    return !graph.doubtful;
}

bool walk_whole_graph(oracle *self) {
    uint32_t end = heap_end(&self->layout);
    for (gc_handle each = {self->before.table.start}; each.address < end;
         each.address += WORD_BYTES) {
        object_record *record = record_of(self, each);
        if (record->reachability == GARBAGE) {
            continue;
        }
        forget_object(self, each);
        if (each.address < self->before.table.end && is_allocated(&self->before, each)) {
            record->reachability = GARBAGE;
            record->garbage_since = self->collections;
        }
    }
    walk graph = begin_walk(self);
    walk_from_roots(&graph, REACHABLE);
    walk_from_roots(&graph, AMBIGUOUS);
    walk_from_referents(&graph, FINALIZABLE);
    walk_from_referents(&graph, POSSIBLE);
    return !graph.failed;
}
