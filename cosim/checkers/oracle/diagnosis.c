/* Puts the heap oracle's findings into words. */
#include <stdlib.h>

#include "cosim/checkers/pause_log.h"
#include "cosim/support/units.h"
#include "oracle.h"

enum { SHOWN_LINKS = 4 };

typedef struct message {
    const oracle *self;
    FILE *stream;
    char *text;
    size_t length;
} message;

#define SAY(to, ...) (void)fprintf((to)->stream, __VA_ARGS__)

static void begin(message *to, const oracle *self) {
    to->self = self;
    to->stream = open_text(&to->text, &to->length);
}

static bool finish(message *to) {
    (void)fclose(to->stream);
    (void)found(to->self->out, to->self->at, "%s", to->text);
    free(to->text);
    return false;
}

typedef struct noun {
    char text[FINDING_BYTES / 4];
} noun;

/* Names a class with its article, as in "a java.lang.String" and "an int[]". */
static noun instance_of(const oracle *self, uint32_t type) {
    const char *name = image_class_name(self->layout.image, type);
    name = name != NULL ? name : "object";
    noun result;
    (void)snprintf(result.text, sizeof result.text, "%s %s",
                   strchr("aeiouAEIOU", *name) != NULL ? "an" : "a", name);
    return result;
}

static noun object_behind(const oracle *self, gc_handle handle) {
    const guest_heap *heap = &self->before;
    if (is_heap_handle(heap, handle)) {
        return instance_of(self, record_of(self, handle)->type);
    }
    return instance_of(self, ram_word(heap, ram_word(heap, handle.address) & JEM_HANDLE_ADDRESS));
}

static noun member_of(const oracle *self, uint32_t type, uint32_t offset) {
    const gc_type *layout = find_type(&self->before, type);
    const char *field = image_field_name(self->layout.image, type, offset);
    char *text = NULL;
    if (is_array_type(layout)) {
        text = format_text("element %u of %s", (offset - layout->bytes) >> layout->element_shift,
                           instance_of(self, type).text);
    } else if (field != NULL) {
        text = format_text("field %s of %s", field, instance_of(self, type).text);
    } else {
        text = format_text("the word at offset %u of %s", offset, instance_of(self, type).text);
    }
    noun result;
    (void)snprintf(result.text, sizeof result.text, "%s", text);
    free(text);
    return result;
}

static noun holder_in(const oracle *self, referrer held) {
    if (held.holder_type != 0) {
        return member_of(self, held.holder_type, held.offset);
    }
    if (held.offset == 0) {
        return (noun){"the immortal window"};
    }
    const char *name = image_static_name(self->layout.image, held.offset);
    noun result = {"a local variable on a stack"};
    if (name != NULL) {
        (void)snprintf(result.text, sizeof result.text, "static %s", name);
    }
    return result;
}

referrer referrer_at(const oracle *self, edge from) {
    referrer result = {.offset = from.slot};
    if (from.slot != 0) {
        result.store = self->sites[word_index(self, from.slot)];
    }
    if (from.holder.address != 0) {
        result.holder_type = record_of(self, from.holder)->type;
        result.offset -= record_of(self, from.holder)->address;
    }
    return result;
}

static noun holder_at(const oracle *self, edge from) {
    return holder_in(self, referrer_at(self, from));
}

static void say_place(message *to, uint32_t pc) {
    char *place = describe_place(to->self->layout.image, pc);
    SAY(to, "%s", place);
    free(place);
}

static void say_store(message *to, const char *label, referrer held) {
    if (held.store.cycle == 0) {
        return;
    }
    SAY(to, "\n%s  cycle %s, at ", label, with_commas(held.store.cycle).text);
    say_place(to, held.store.bytecode);
    if (held.store.pc != held.store.bytecode) {
        SAY(to, ", made by ");
        say_place(to, held.store.pc);
    } else if (held.holder_type != 0) {
        SAY(to, ", made by the hardware with no barrier trap");
    }
}

/* Says the path back to a root. A run of links through the same field takes one line, and so do all
 * links after the first few. */
static void say_path(message *to, edge from) {
    const oracle *self = to->self;
    for (unsigned line = 0; from.holder.address != 0; line++) {
        from = record_of(self, from.holder)->reached_by;
        referrer first = referrer_at(self, from);
        size_t links = 1;
        for (; from.holder.address != 0; links++) {
            edge next = record_of(self, from.holder)->reached_by;
            referrer other = referrer_at(self, next);
            bool alike = other.holder_type == first.holder_type && other.offset == first.offset;
            if (next.holder.address == 0 || (!alike && line < SHOWN_LINKS)) {
                break;
            }
            from = next;
        }
        SAY(to, "\n%s held by %s", line == 0 ? "path:  " : "       ", holder_in(self, first).text);
        if (links > 1) {
            SAY(to, ", and %s more", with_commas(links - 1).text);
        }
    }
}

/* Says what holds the reference, which store put it there, and the path from a root. */
static void say_holders(message *to, edge from, const object_record *target) {
    const oracle *self = to->self;
    referrer now = referrer_at(self, from);
    SAY(to, "\nholder: %s, at 0x%08x", holder_in(self, now).text, from.slot);
    bool moved_since = target != NULL && target->when_marking_ended.store.cycle != 0 &&
                       self->marking_ended != 0 && now.store.cycle > self->marking_ended;
    if (moved_since) {
        say_store(to, "store:", target->when_marking_ended);
        SAY(to, "\n        into %s, which held it when marking ended",
            holder_in(self, target->when_marking_ended).text);
    }
    say_store(to, moved_since ? "later:" : "store:", now);
    say_path(to, from);
}

/* Names the pause, and its last store to either address, if that is still remembered. */
static void say_pause(message *to, uint32_t address, uint32_t other_address) {
    const oracle *self = to->self;
    SAY(to, "\npause:  number %s (%s), from cycle %s", with_commas(self->pause.number).text,
        gc_cause_name(self->pause.cause), with_commas(self->pause.start).text);
    uint64_t count = self->pause_store_count;
    for (uint64_t back = 1; back <= count && back <= REMEMBERED_PAUSE_STORES; back++) {
        const pause_store *store = &self->pause_stores[(count - back) % REMEMBERED_PAUSE_STORES];
        if (store->address == address || store->address == other_address) {
            SAY(to, "; written at cycle %s by ", with_commas(store->cycle).text);
            say_place(to, store->pc);
            return;
        }
    }
}

bool report_bad_reference(const oracle *self, edge from, gc_handle target, const char *fault) {
    message text;
    begin(&text, self);
    SAY(&text, "dangling reference: %s holds 0x%08x, which %s", holder_at(self, from).text,
        target.address, fault);
    if (is_heap_handle(&self->before, target) && record_of(self, target)->type != 0) {
        SAY(&text, "\nobject: it last stood for %s", object_behind(self, target).text);
    }
    say_holders(&text, from, NULL);
    return finish(&text);
}

bool report_overlap(const oracle *self, edge from, const guest_object *object, gc_handle other) {
    message text;
    begin(&text, self);
    SAY(&text, "two reachable objects overlap: %s at 0x%08x and %s at 0x%08x",
        instance_of(self, object->type).text, object->address, object_behind(self, other).text,
        record_of(self, other)->address);
    say_holders(&text, from, NULL);
    return finish(&text);
}

bool report_lost(const oracle *self, gc_handle handle, const char *fate) {
    const object_record *record = record_of(self, handle);
    message text;
    begin(&text, self);
    SAY(&text, "lost object: the collector %s %s that is still held by %s", fate,
        object_behind(self, handle).text, holder_at(self, record->reached_by).text);
    SAY(&text, "\nobject: handle 0x%08x, %u bytes at 0x%08x", handle.address, record->bytes,
        record->address);
    say_holders(&text, record->reached_by, record);
    say_pause(&text, handle.address, record->address);
    return finish(&text);
}

bool report_changed(const oracle *self, gc_handle handle, uint32_t offset, uint32_t address_now) {
    const object_record *record = record_of(self, handle);
    message text;
    begin(&text, self);
    SAY(&text, "changed object: a pause turned %s from 0x%08x into 0x%08x",
        member_of(self, record->type, offset).text,
        heap_word(&self->before, record->address + offset),
        ram_word(&self->before, address_now + offset));
    SAY(&text, "\nobject: handle 0x%08x, %u bytes, at 0x%08x before and 0x%08x after",
        handle.address, record->bytes, record->address, address_now);
    say_holders(&text, record->reached_by, record);
    say_pause(&text, address_now + offset, handle.address);
    return finish(&text);
}

bool report_changed_root(const oracle *self, const root *changed) {
    message text;
    begin(&text, self);
    SAY(&text, "changed root: a pause turned %s from 0x%08x into 0x%08x",
        holder_at(self, (edge){.slot = changed->slot}).text, changed->value.address,
        ram_word(&self->before, changed->slot));
    say_pause(&text, changed->slot, changed->slot);
    return finish(&text);
}

bool report_cleared_weak(const oracle *self, gc_handle weak, gc_handle referent) {
    message text;
    begin(&text, self);
    bool finalizable = is_heap_handle(&self->before, referent) &&
                       record_of(self, referent)->reachability == FINALIZABLE;
    SAY(&text, "%s was cleared while its referent, %s, %s", object_behind(self, weak).text,
        object_behind(self, referent).text,
        finalizable ? "can still be reached by a finalizer" : "is strongly reachable");
    if (is_heap_handle(&self->before, referent)) {
        const object_record *record = record_of(self, referent);
        say_holders(&text, record->reached_by, record);
    }
    uint32_t slot = referent_edge(weak, record_of(self, weak)->address).slot;
    say_pause(&text, slot, slot);
    return finish(&text);
}

bool report_early_finalizer(const oracle *self, gc_handle object) {
    const object_record *record = record_of(self, object);
    message text;
    begin(&text, self);
    SAY(&text,
        "early finalizer: the collector gave the finalizer thread %s that is strongly reachable",
        object_behind(self, object).text);
    say_holders(&text, record->reached_by, record);
    say_pause(&text, 0, 0);
    return finish(&text);
}

bool report_weak_to_revived(const oracle *self, gc_handle weak, gc_handle referent) {
    message text;
    begin(&text, self);
    SAY(&text, "the collector revived %s for its finalizer, and did not clear %s to it",
        object_behind(self, referent).text, object_behind(self, weak).text);
    say_holders(&text, record_of(self, weak)->reached_by, NULL);
    say_pause(&text, 0, 0);
    return finish(&text);
}

bool report_not_enqueued(const oracle *self, gc_handle weak) {
    uint32_t slot = referent_edge(weak, record_of(self, weak)->address).slot;
    message text;
    begin(&text, self);
    SAY(&text, "lost reference: the collector cleared %s, and did not put it on its queue",
        object_behind(self, weak).text);
    say_holders(&text, record_of(self, weak)->reached_by, NULL);
    say_pause(&text, slot, slot);
    return finish(&text);
}

bool report_dangling_weak(const oracle *self, gc_handle weak, gc_handle referent) {
    message text;
    begin(&text, self);
    SAY(&text, "dangling reference: the collector freed %s, and did not clear %s to it",
        object_behind(self, referent).text, object_behind(self, weak).text);
    say_holders(&text, referent_edge(weak, record_of(self, weak)->address), NULL);
    say_pause(&text, referent.address, referent.address);
    return finish(&text);
}

bool report_garbage(const oracle *self, gc_handle example, size_t count, const char *occasion) {
    guest_object object = {0};
    (void)read_object(&self->before, example, &object);
    message text;
    begin(&text, self);
    SAY(&text, "garbage is not reclaimed: %s unreachable object%s outlived %s",
        with_commas(count).text, count == 1 ? "" : "s", occasion);
    SAY(&text, "\nobject: %s, handle 0x%08x", instance_of(self, object.type).text, example.address);
    if (record_of(self, example)->reachability == FINALIZABLE) {
        SAY(&text, ", which waits for a finalizer that has not been made due");
    }
    say_pause(&text, 0, 0);
    return finish(&text);
}

bool report_dangling_local(const oracle *self, gc_handle value) {
    bool known = handle_number(&self->layout, value) < self->record_count;
    message text;
    begin(&text, self);
    SAY(&text, "lost object: the collector freed %s that was still held by a stack",
        instance_of(self, known ? record_of(self, value)->type : 0).text);
    SAY(&text, "\nobject: handle 0x%08x, which the program has now used as a reference",
        value.address);
    say_holders(&text, (edge){.slot = self->at->mem_addr}, NULL);
    return finish(&text);
}
