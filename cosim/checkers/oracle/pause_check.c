/* What is checked at the two edges of a pause. */
#include <stdlib.h>

#include "oracle.h"

/* The collection under graph when an object dies may keep it, and the next may still find it held
 * by an object that died later. The third must free it. */
enum { COLLECTIONS_TO_RECLAIM = 3 };

typedef void change_visitor(oracle *self, uint32_t address, uint32_t was, uint32_t is, void *extra);

static void visit_changes(oracle *self, const uint8_t *ram, change_visitor *visit, void *extra) {
    for (size_t i = 0; i < self->dirty_cards.count; i++) {
        uint32_t card = self->dirty_cards.items[i];
        for (uint32_t address = card; address < card + CARD_BYTES; address += WORD_BYTES) {
            uint32_t was = word_in(&self->layout, self->copy, address);
            uint32_t is = word_in(&self->layout, ram, address);
            if (was != is && is_in_heap(&self->layout, address)) {
                visit(self, address, was, is, extra);
            }
        }
    }
}

static void update_copy(oracle *self, const guest_heap *now) {
    for (size_t i = 0; i < self->dirty_cards.count; i++) {
        size_t index = self->dirty_cards.items[i] & self->layout.ram_mask;
        memcpy(self->copy + index, now->ram + index, CARD_BYTES);
        self->card_is_dirty[index / CARD_BYTES] = false;
    }
    self->dirty_cards.count = 0;
    self->before.table = now->table;
    size_t count = handle_count(now);
    if (count > self->record_count) {
        self->records = reallocate(self->records, count, sizeof *self->records);
        memset(self->records + self->record_count, 0,
               (count - self->record_count) * sizeof *self->records);
        self->record_count = count;
    }
}

/* Whether this is a handle that has been freed or pointed elsewhere. Its marks do not count. */
static bool is_redirected(const oracle *self, uint32_t address, uint32_t was, uint32_t is) {
    const gc_handle_table *table = &self->before.table;
    return address - table->start < table->end - table->start && !GC_HANDLE_IS_FREE(was) &&
           (GC_HANDLE_IS_FREE(is) || ((was ^ is) & JEM_HANDLE_ADDRESS) != 0);
}

/* The start of a pause. */

typedef struct mutations {
    const guest_heap *now;
    handle_list new_targets; /* New values in tracked objects that look like references. */
    bool suspicious; /* A tracked object has lost its handle or its type between two pauses. */
} mutations;

static void note_replaced(oracle *self, gc_handle handle, mutations *seen) {
    seen->suspicious |= is_tracked(record_of(self, handle));
    forget_object(self, handle);
    record_of(self, handle)->replaced_after = self->last_leave;
}

static void note_mutation(oracle *self, uint32_t address, uint32_t was, uint32_t is, void *extra) {
    mutations *seen = extra;
    gc_handle owner = self->owners[word_index(self, address)];
    if (is_redirected(self, address, was, is)) {
        note_replaced(self, (gc_handle){address}, seen);
    } else if (owner.address != 0) {
        uint32_t offset = address - record_of(self, owner)->address;
        seen->suspicious |= offset == offsetof(gc_object, type);
        if (offset >= sizeof(gc_object) && is_heap_handle(seen->now, (gc_handle){is})) {
            APPENDED(&seen->new_targets) = (gc_handle){is};
        }
    }
}

bool check_pause_start(oracle *self, const uint8_t *ram) {
    guest_heap now = heap_in_ram(&self->layout, ram);
    mutations seen = {.now = &now};
    visit_changes(self, ram, note_mutation, &seen);
    for (uint32_t gone = self->before.table.start; gone < now.table.start; gone += WORD_BYTES) {
        note_replaced(self, (gc_handle){gone}, &seen);
    }
    update_copy(self, &now);
    find_roots(&self->before, &self->roots);
    bool harmless = !seen.suspicious && track_new_objects(self, &seen.new_targets);
    free(seen.new_targets.items);
    return harmless || walk_whole_graph(self);
}

/* The end of a pause. */

static void touch(oracle *self, gc_handle handle) {
    object_record *record = record_of(self, handle);
    if (!record->touched) {
        record->touched = true;
        APPENDED(&self->touched) = handle;
    }
}

static void note_touch(oracle *self, uint32_t address, uint32_t was, uint32_t is, void *extra) {
    (void)extra;
    gc_handle owner = self->owners[word_index(self, address)];
    if (is_redirected(self, address, was, is)) {
        touch(self, (gc_handle){address});
    } else if (owner.address != 0 &&
               address - record_of(self, owner)->address != offsetof(gc_object, handle)) {
        touch(self, owner);
    }
}

static void find_touched(oracle *self, const guest_heap *now) {
    visit_changes(self, now->ram, note_touch, NULL);
    for (uint32_t gone = self->before.table.start; gone < now->table.start; gone += WORD_BYTES) {
        touch(self, (gc_handle){gone});
    }
}

typedef enum fate { INTACT, FREED, UNREADABLE, CHANGED, CLEARED } fate;

typedef struct comparison {
    fate fate;
    uint32_t address_now;
    uint32_t offset; /* The first word that has changed lies here in the object. */
} comparison;

static comparison compare(const oracle *self, const guest_heap *now, gc_handle handle) {
    const object_record *record = record_of(self, handle);
    guest_object object;
    if (!read_object(now, handle, &object) || object.type != record->type ||
        object.bytes != record->bytes) {
        return (comparison){.fate = is_allocated(now, handle) ? UNREADABLE : FREED};
    }
    comparison result = {.fate = INTACT, .address_now = object.address};
    bool weak = object.layout.kind == GC_KIND_WEAK;
    for (uint32_t offset = sizeof(gc_object); offset < object.bytes; offset += WORD_BYTES) {
        uint32_t is = heap_word(now, object.address + offset);
        if (is == heap_word(&self->before, record->address + offset) ||
            (weak && offset == offsetof(gc_weak, link))) {
            continue;
        }
        if (!weak || offset != offsetof(gc_weak, referent) || is != 0) {
            return (comparison){CHANGED, object.address, offset};
        }
        result.fate = CLEARED;
    }
    return result;
}

static bool are_tracked_objects_intact(const oracle *self, const guest_heap *now) {
    for (size_t i = 0; i < self->touched.count; i++) {
        gc_handle handle = self->touched.items[i];
        if (is_tracked(record_of(self, handle)) && compare(self, now, handle).fate != INTACT) {
            return false;
        }
    }
    return true;
}

static bool check_reachable_objects(const oracle *self, const guest_heap *now) {
    for (size_t i = 0; i < self->walked.count; i++) {
        gc_handle handle = self->walked.items[i];
        const object_record *record = record_of(self, handle);
        if (!must_survive(record->reachability) || !record->touched) {
            continue;
        }
        comparison result = compare(self, now, handle);
        if (result.fate == FREED || result.fate == UNREADABLE) {
            return report_lost(self, handle, result.fate == FREED ? "freed" : "overwrote");
        }
        if (result.fate == CHANGED) {
            return report_changed(self, handle, result.offset, result.address_now);
        }
    }
    return true;
}

static bool must_reclaim_all(const oracle *self) {
    return self->pause.cause == GC_CAUSE_EXPLICIT || self->pause.exhausted;
}

static bool is_overdue(const oracle *self, const object_record *record) {
    if (must_reclaim_all(self)) {
        return record->reachability != UNKNOWN && record->reachability < AMBIGUOUS;
    }
    return record->reachability == GARBAGE &&
           self->collections + self->pause.ended_collection - record->garbage_since >=
               COLLECTIONS_TO_RECLAIM;
}

static bool check_garbage(const oracle *self, const guest_heap *now) {
    gc_handle example = {0};
    size_t count = 0;
    for (gc_handle each = {self->before.table.start}; each.address < self->before.table.end;
         each.address += WORD_BYTES) {
        if (is_overdue(self, record_of(self, each)) && is_allocated(now, each)) {
            example = each;
            count++;
        }
    }
    const char *occasion = self->pause.exhausted    ? "the collection before an OutOfMemoryError"
                           : must_reclaim_all(self) ? "System.gc()"
                                                    : "three collections of the whole heap";
    return count == 0 || report_garbage(self, example, count, occasion);
}

static bool check_roots(oracle *self, const guest_heap *now) {
    for (size_t i = 0; i < self->roots.count; i++) {
        const root *each = &self->roots.items[i];
        if (each->kind != ROOT_IMMORTAL && ram_word(now, each->slot) != each->value.address) {
            return report_changed_root(self, each);
        }
        if (each->kind == ROOT_STACK && !is_allocated(now, each->value)) {
            self->uses[word_index(self, each->slot)] = DANGLING;
        }
    }
    return true;
}

typedef struct site_list {
    store_site *items;
    size_t count;
    size_t capacity;
} site_list;

/* Disowns the words where a touched object lay, and adds the sites of its references to `carried`.
 * Returns false, and forgets the object, unless it is tracked and still there. */
static bool leave_old_place(oracle *self, const guest_heap *now, gc_handle handle,
                            site_list *carried) {
    object_record *record = record_of(self, handle);
    fate result = is_tracked(record) ? compare(self, now, handle).fate : FREED;
    if (result != INTACT && result != CLEARED) {
        if (is_tracked(record) || !is_allocated(now, handle)) {
            forget_object(self, handle);
            record->when_marking_ended = (referrer){0};
            record->was_judged_unreachable = false;
        }
        return false;
    }
    set_owner(self, record, (gc_handle){0});
    for (uint32_t offset = 0; offset < record->bytes; offset += WORD_BYTES) {
        if (is_in_heap(&self->layout, heap_word(&self->before, record->address + offset))) {
            APPENDED(carried) = self->sites[word_index(self, record->address + offset)];
        }
    }
    return true;
}

static const store_site *enter_new_place(oracle *self, const guest_heap *now, gc_handle handle,
                                         const store_site *carried) {
    object_record *record = record_of(self, handle);
    uint32_t address = heap_word(now, handle.address) & JEM_HANDLE_ADDRESS;
    for (uint32_t offset = 0; offset < record->bytes; offset += WORD_BYTES) {
        if (is_in_heap(&self->layout, heap_word(&self->before, record->address + offset))) {
            self->sites[word_index(self, address + offset)] = *carried++;
        }
    }
    record->address = address;
    set_owner(self, record, handle);
    return carried;
}

/* One object may now lie where another did, so all leave before any enters. */
static void follow_moves(oracle *self, const guest_heap *now) {
    site_list carried = {0};
    size_t staying = 0;
    for (size_t i = 0; i < self->touched.count; i++) {
        gc_handle handle = self->touched.items[i];
        record_of(self, handle)->touched = false;
        if (leave_old_place(self, now, handle, &carried)) {
            self->touched.items[staying++] = handle;
        }
    }
    const store_site *next = carried.items;
    for (size_t i = 0; i < staying; i++) {
        next = enter_new_place(self, now, self->touched.items[i], next);
    }
    self->touched.count = 0;
    free(carried.items);
}

/* An object that marking has missed is freed only later, and its reference may move meanwhile. The
 * store to blame is the one whose reference led to it when marking ended. */
static void remember_referrers(oracle *self) {
    self->marking_ended = self->pause.start;
    for (size_t i = 0; i < self->walked.count; i++) {
        object_record *record = record_of(self, self->walked.items[i]);
        record->when_marking_ended = referrer_at(self, record->reached_by);
    }
}

static bool check_whole_graph(oracle *self, const guest_heap *now) {
    if (!walk_whole_graph(self)) {
        return false;
    }
    if (self->pause.ended_marking) {
        remember_referrers(self);
    }
    if (!check_clearing(self, now) || !replay_enqueuing(self, now)) {
        return false;
    }
    /* The walks may have begun to track objects, whose words had no owner the first time. */
    find_touched(self, now);
    return check_reachable_objects(self, now) && check_remaining_references(self, now) &&
           check_garbage(self, now);
}

bool check_pause_end(oracle *self, const uint8_t *ram) {
    guest_heap now = heap_in_ram(&self->layout, ram);
    find_touched(self, &now);
    bool harmless = !self->pause.ended_marking && !self->pause.ended_collection &&
                    !must_reclaim_all(self) && are_tracked_objects_intact(self, &now);
    if ((!harmless && !check_whole_graph(self, &now)) || !check_roots(self, &now)) {
        return false;
    }
    follow_moves(self, &now);
    update_copy(self, &now);
    return true;
}
