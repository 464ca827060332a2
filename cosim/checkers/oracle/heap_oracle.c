/* Follows the retirements: stores, the typed uses of locals, and the edges of pauses. */
#include "heap_oracle.h"

#include <stdlib.h>

#include "oracle.h"

static void note_site(oracle *self, const jem_retirement *at) {
    self->sites[word_index(self, at->mem_addr)] = (store_site){at->cycle, at->pc, self->bytecode};
}

static void note_store(oracle *self, const jem_retirement *store) {
    uint32_t first = store->mem_addr;
    uint32_t last = first + store->mem_bytes - 1;
    if (is_in_heap(&self->layout, first)) {
        dirty_card(self, first);
        dirty_card(self, last);
    } else {
        self->uses[word_index(self, first)] = UNTYPED;
        self->uses[word_index(self, last)] = UNTYPED;
    }
    if (self->stage == PAUSED) {
        self->pause_stores[self->pause_store_count++ % REMEMBERED_PAUSE_STORES] =
            (pause_store){store->cycle, store->pc, first};
    } else if (is_in_heap(&self->layout, store->mem_wdata[0])) {
        note_site(self, store);
    }
}

static bool moves_reference_local(const jem_retirement *bytecode) {
    uint32_t opcode = bytecode->insn & 0xFF;
    return bytecode->trap == JEM_NO_TRAP &&
           (opcode == JEM_OP_ALOAD || opcode - JEM_OP_ALOAD_0 <= 3 || opcode == JEM_OP_ASTORE ||
            opcode - JEM_OP_ASTORE_0 <= 3);
}

/* RAM is as the batch left it, but no pause lies between this bytecode and then. */
static bool note_reference_local(oracle *self, const jem_retirement *at, const uint8_t *ram) {
    gc_handle value = {at->mem_write ? at->mem_wdata[0] : at->stack[0]};
    uint8_t *use = &self->uses[word_index(self, at->mem_addr)];
    if (*use == REFERENCE || !is_in_heap(&self->layout, value.address)) {
        return true;
    }
    if (*use == DANGLING || GC_HANDLE_IS_FREE(word_in(&self->layout, ram, value.address))) {
        self->at = at;
        return report_dangling_local(self, value);
    }
    *use = REFERENCE;
    return true;
}

static void enter_pause(oracle *self, uint32_t cause) {
    self->stage = ENTERING;
    self->pause = (pause_facts){
        .number = self->pause.number + (self->bytecode_since_pause || self->pause.number == 0),
        .start = self->at->cycle,
        .cause = cause < GC_CAUSE_LIMIT ? (gc_cause)cause : GC_CAUSE_ALLOCATION,
    };
    self->pause_store_count = 0;
}

static bool leave_pause(oracle *self, const uint8_t *ram) {
    bool sound = check_pause_end(self, ram);
    self->stage = MUTATING;
    self->collections += self->pause.ended_collection;
    self->marking_ended = self->pause.ended_collection ? 0 : self->marking_ended;
    self->last_leave = self->at->cycle;
    self->bytecode_since_pause = false;
    return sound;
}

static bool take_marker(oracle *self, uint32_t marker, const uint8_t *ram) {
    uint32_t tag = GC_MARKER_TAG(marker);
    if (tag == GC_TAG_ENTER && self->stage == MUTATING) {
        enter_pause(self, GC_MARKER_VALUE(marker));
    } else if (tag == GC_TAG_PHASE && self->stage == ENTERING) {
        self->stage = PAUSED;
        return check_pause_start(self, ram);
    } else if (tag == GC_TAG_LEAVE && self->stage == PAUSED) {
        return leave_pause(self, ram);
    } else if (tag == GC_TAG_ENTER || tag == GC_TAG_LEAVE) {
        return found(self->out, self->at,
                     "markers out of order: a pause is ENTER, at least one PHASE, and LEAVE");
    }
    if (tag == GC_TAG_STATE) {
        self->pause.ended_marking |= self->state == GC_STATE_MARKING;
        self->state = (gc_state)GC_MARKER_VALUE(marker);
    }
    self->pause.ended_collection |= tag == GC_TAG_CYCLE;
    self->pause.exhausted |= tag == GC_TAG_EXHAUSTED;
    return true;
}

static bool watch(void *state, const batch *seen, const uint8_t *ram, finding *out) {
    oracle *self = state;
    const jem_retirement *last = &seen->retirements[seen->retirement_count - 1];
    self->out = out;
    self->before.ram = ram;
    for (const jem_retirement *at = seen->retirements; at <= last; at++) {
        if (at->java) {
            self->bytecode = at->pc;
            self->bytecode_since_pause = true;
        }
        if (at->mem_write && at->mem_addr < JEM_IO_BASE) {
            note_store(self, at);
        }
        if (at->java && moves_reference_local(at) && !note_reference_local(self, at, ram)) {
            return false;
        }
    }
    self->at = last;
    return !last->mem_write || last->mem_addr != JEM_IO_MARKER ||
           take_marker(self, last->mem_wdata[0], ram);
}

static void destroy(void *state) {
    oracle *self = state;
    void *parts[] = {self->copy,
                     self->roots.items,
                     self->owners,
                     self->sites,
                     self->uses,
                     self->card_is_dirty,
                     self->records,
                     self->walked.items,
                     self->dirty_cards.items,
                     self->weaks.items,
                     self->queues.items,
                     self->touched.items,
                     self};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        free(parts[i]);
    }
}

checker heap_oracle(const check_context *context) {
    oracle *self = allocate(sizeof *self);
    size_t ram_bytes = context->config->ram_bytes;
    size_t words = ram_bytes / WORD_BYTES;
    heap_layout_init(&self->layout, context);
    self->copy = allocate(ram_bytes); /* The heap starts as zeros too. */
    self->before = heap_in_ram(&self->layout, context->ram);
    self->before.heap = self->copy;
    self->owners = allocate(words * sizeof *self->owners);
    self->sites = allocate(words * sizeof *self->sites);
    self->uses = allocate(words * sizeof *self->uses);
    self->card_is_dirty = allocate(ram_bytes / CARD_BYTES * sizeof *self->card_is_dirty);
    return (checker){.name = "heap-oracle", .self = self, .watch = watch, .destroy = destroy};
}
