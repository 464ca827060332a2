/* Puts the heap oracle's findings into words. */
#include <stdlib.h>

#include "cosim/options/options.h"
#include "cosim/run/pause_log.h"
#include "oracle.h"

enum { SHOWN_HOLDERS = 4 };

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

static const char *class_name(const oracle *self, uint32_t type) {
    const char *name = image_class_name(self->layout.image, type);
    return name != NULL ? name : "object";
}

static const char *class_of(const oracle *self, gc_handle handle) {
    const guest_heap *heap = &self->before;
    if (!is_heap_handle(heap, handle)) {
        return class_name(self,
                          ram_word(heap, ram_word(heap, handle.address) & JEM_HANDLE_ADDRESS));
    }
    guest_object object;
    bool readable = read_object(heap, handle, &object);
    return class_name(self, readable ? object.type : record_of(self, handle)->type);
}

static void say_place(message *to, uint32_t pc) {
    char *place = describe_place(to->self->layout.image, pc);
    SAY(to, "%s", place);
    free(place);
}

static void say_member(message *to, gc_handle handle, uint32_t offset) {
    const oracle *self = to->self;
    guest_object object = {0};
    (void)read_object(&self->before, handle, &object);
    const char *field = image_field_name(self->layout.image, object.type, offset);
    if (object.layout.kind >= GC_KIND_PRIMITIVE_ARRAY) {
        SAY(to, "element %u", (offset - (uint32_t)sizeof(gc_array)) >> object.layout.element_shift);
    } else if (field != NULL) {
        SAY(to, "field %s", field);
    } else {
        SAY(to, "the word at offset %u", offset);
    }
    SAY(to, " of a %s", class_name(self, object.type));
}

static void say_edge(message *to, edge from) {
    const oracle *self = to->self;
    const char *name = image_static_name(self->layout.image, from.slot);
    if (from.holder.address != 0) {
        say_member(to, from.holder, from.slot - record_of(self, from.holder)->address);
    } else if (from.slot == 0) {
        SAY(to, "the immortal window");
    } else if (name != NULL) {
        SAY(to, "static %s", name);
    } else {
        SAY(to, "a local variable on a stack, at 0x%08x", from.slot);
    }
}

static void say_store(message *to, edge from) {
    const store_site *site = &to->self->sites[word_index(to->self, from.slot)];
    if (from.slot == 0 || site->cycle == 0) {
        return;
    }
    SAY(to, "\nstore:  cycle %s, at ", with_commas(site->cycle).text);
    say_place(to, site->bytecode);
    if (site->pc != site->bytecode) {
        SAY(to, ", made by ");
        say_place(to, site->pc);
    } else if (from.holder.address != 0) {
        SAY(to, ", made by the hardware with no barrier trap");
    }
}

/* Who holds the reference, the store that put it there, and the way from a root. */
static void say_holders(message *to, edge from) {
    SAY(to, "\nholder: ");
    say_edge(to, from);
    if (from.holder.address != 0) {
        SAY(to, " (handle 0x%08x, object at 0x%08x)", from.holder.address,
            record_of(to->self, from.holder)->address);
    }
    say_store(to, from);
    for (unsigned depth = 0; from.holder.address != 0; depth++) {
        from = record_of(to->self, from.holder)->reached_by;
        bool is_root = from.holder.address == 0;
        if (is_root && depth > SHOWN_HOLDERS) {
            SAY(to, "\n        (%u more)", depth - SHOWN_HOLDERS);
        }
        if (is_root || depth < SHOWN_HOLDERS) {
            SAY(to, "\n%s held by ", depth == 0 ? "path:  " : "       ");
            say_edge(to, from);
        }
    }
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
    SAY(&text, "dangling reference: ");
    say_edge(&text, from);
    SAY(&text, " holds 0x%08x, which %s", target.address, fault);
    if (is_heap_handle(&self->before, target) && record_of(self, target)->type != 0) {
        SAY(&text, "\nobject: it last stood for a %s",
            class_name(self, record_of(self, target)->type));
    }
    say_holders(&text, from);
    return finish(&text);
}

bool report_overlap(const oracle *self, edge from, const guest_object *object, gc_handle other) {
    message text;
    begin(&text, self);
    SAY(&text, "two reachable objects overlap: a %s at 0x%08x and a %s at 0x%08x",
        class_name(self, object->type), object->address, class_of(self, other),
        record_of(self, other)->address);
    say_holders(&text, from);
    return finish(&text);
}

bool report_lost(const oracle *self, gc_handle handle, const char *fate) {
    const object_record *record = record_of(self, handle);
    message text;
    begin(&text, self);
    SAY(&text, "lost object: the collector %s a %s that is still held by ", fate,
        class_of(self, handle));
    say_edge(&text, record->reached_by);
    SAY(&text, "\nobject: handle 0x%08x, %u bytes at 0x%08x", handle.address, record->bytes,
        record->address);
    say_holders(&text, record->reached_by);
    say_pause(&text, handle.address, record->address);
    return finish(&text);
}

bool report_changed(const oracle *self, gc_handle handle, uint32_t offset, uint32_t address_now) {
    const object_record *record = record_of(self, handle);
    message text;
    begin(&text, self);
    SAY(&text, "changed object: a pause turned ");
    say_member(&text, handle, offset);
    SAY(&text, " from 0x%08x into 0x%08x", heap_word(&self->before, record->address + offset),
        ram_word(&self->before, address_now + offset));
    SAY(&text, "\nobject: handle 0x%08x, %u bytes, at 0x%08x before and 0x%08x after",
        handle.address, record->bytes, record->address, address_now);
    say_holders(&text, record->reached_by);
    say_pause(&text, address_now + offset, address_now + offset);
    return finish(&text);
}

bool report_changed_root(const oracle *self, const root *changed) {
    message text;
    begin(&text, self);
    SAY(&text, "changed root: a pause turned ");
    say_edge(&text, (edge){.slot = changed->slot});
    SAY(&text, " from 0x%08x into 0x%08x", changed->value.address,
        ram_word(&self->before, changed->slot));
    say_pause(&text, changed->slot, changed->slot);
    return finish(&text);
}

bool report_cleared_weak(const oracle *self, gc_handle weak, gc_handle referent) {
    message text;
    begin(&text, self);
    SAY(&text, "a %s was cleared while its referent, a %s, is strongly reachable",
        class_of(self, weak), class_of(self, referent));
    if (is_heap_handle(&self->before, referent)) {
        say_holders(&text, record_of(self, referent)->reached_by);
    }
    uint32_t slot = referent_edge(weak, record_of(self, weak)->address).slot;
    say_pause(&text, slot, slot);
    return finish(&text);
}

bool report_dangling_weak(const oracle *self, gc_handle weak, gc_handle referent) {
    message text;
    begin(&text, self);
    SAY(&text, "dangling reference: the collector freed a %s, and did not clear the %s to it",
        class_of(self, referent), class_of(self, weak));
    say_holders(&text, referent_edge(weak, record_of(self, weak)->address));
    say_pause(&text, referent.address, referent.address);
    return finish(&text);
}

bool report_garbage(const oracle *self, gc_handle example, size_t count, const char *occasion) {
    message text;
    begin(&text, self);
    SAY(&text, "garbage is not reclaimed: %s unreachable object%s outlived %s",
        with_commas(count).text, count == 1 ? "" : "s", occasion);
    SAY(&text, "\nobject: a %s, handle 0x%08x", class_of(self, example), example.address);
    say_pause(&text, 0, 0);
    return finish(&text);
}

bool report_dangling_local(const oracle *self, gc_handle value) {
    bool known = handle_number(&self->layout, value) < self->record_count;
    message text;
    begin(&text, self);
    SAY(&text, "lost object: the collector freed a %s that was still held by a stack",
        class_name(self, known ? record_of(self, value)->type : 0));
    SAY(&text, "\nobject: handle 0x%08x, which the program has now used as a reference",
        value.address);
    if (!self->at->mem_write) {
        say_holders(&text, (edge){.slot = self->at->mem_addr});
    }
    return finish(&text);
}
