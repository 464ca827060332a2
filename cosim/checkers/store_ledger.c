#include "store_ledger.h"

#include <stdlib.h>

#include "shadow.h"

enum {
    /* Of an older store that is still owed, only its word's last value is known. */
    RECENT_STORES = 256,
    /* No buffer is so deep that it lets this many stores pass another and yet keeps no cache. */
    OVERTAKEN_BY = 64,
    /* With fewer writes than this, their being in order says too little. */
    PROOF_OF_ORDER = 512,
    WHOLE_WORD = 0xF,
};

/* Consecutive writes to ascending words. */
typedef struct write_run {
    bus_transfer first;
    uint32_t next_address;
    bool is_open;
    bool has_paid;
} write_run;

struct store_ledger {
    uint32_t ram_bytes;
    uint8_t *retired_ram;
    uint8_t *bus_ram;
    uint8_t *is_long_owed; /* for each word of RAM: a store that is no longer recent */
    bool has_long_owed;
    owed_store recent[RECENT_STORES];
    /* Stores are numbered from 0. All before `oldest` are paid or no longer recent. */
    uint64_t oldest;
    uint64_t count;
    uint64_t newest_paid;
    uint64_t judged; /* the first that has not yet been overtaken */
    uint64_t writes_in_order;
    bool has_reordered;
    bool has_overtaken;
    owed_store overtaken;
    write_run run;
    write_run doubled;
};

store_ledger *ledger_open(const check_context *context) {
    store_ledger *self = allocate(sizeof *self);
    self->ram_bytes = context->config->ram_bytes;
    self->retired_ram = copy_sparse_ram(context->ram, self->ram_bytes);
    self->bus_ram = copy_sparse_ram(context->ram, self->ram_bytes);
    self->is_long_owed = allocate(self->ram_bytes / 4);
    return self;
}

void ledger_close(store_ledger *self) {
    free(self->retired_ram);
    free(self->bus_ram);
    free(self->is_long_owed);
    free(self);
}

static uint32_t offset_of(const store_ledger *self, uint32_t address) {
    return address & (self->ram_bytes - 4);
}

static uint32_t word_in(const store_ledger *self, const uint8_t *ram, uint32_t address) {
    return word_in_memory(ram, self->ram_bytes, address);
}

uint32_t ledger_word(const store_ledger *self, uint32_t address) {
    return word_in(self, self->retired_ram, address);
}

static owed_store *store_at(store_ledger *self, uint64_t number) {
    return &self->recent[number % RECENT_STORES];
}

static bool agrees(const bus_transfer *write, uint32_t word) {
    return written_over(word, write) == word;
}

static void skip_paid(store_ledger *self) {
    while (self->oldest < self->count && store_at(self, self->oldest)->is_paid) {
        self->oldest++;
    }
}

void ledger_add_store(store_ledger *self, const bus_transfer *write, uint32_t pc) {
    if (self->count - self->oldest == RECENT_STORES) {
        self->is_long_owed[offset_of(self, store_at(self, self->oldest++)->write.address) / 4] = 1;
        self->has_long_owed = true;
        skip_paid(self);
    }
    owed_store *added = store_at(self, self->count++);
    *added = (owed_store){*write, ledger_word(self, write->address), .pc = pc};
    added->write.data = written_over(added->before, write);
    /* Its write may have come already, and been set against an older store of the same value. */
    added->is_visible = added->write.data == added->before ||
                        agrees(write, word_in(self, self->bus_ram, write->address));
    write_word(self->retired_ram + offset_of(self, write->address), write);
}

const owed_store *ledger_unseen_store(const store_ledger *self, uint32_t address) {
    for (uint64_t number = self->count; number-- > self->oldest;) {
        const owed_store *each = &self->recent[number % RECENT_STORES];
        if (offset_of(self, each->write.address ^ address) == 0) {
            return each->is_visible ? NULL : each;
        }
    }
    return NULL;
}

static void add_to_run(store_ledger *self, const bus_transfer *write, bool pays) {
    write_run *run = &self->run;
    if (!run->is_open || write->address != run->next_address) {
        if (run->is_open && !run->has_paid && !self->doubled.is_open) {
            self->doubled = *run;
        }
        *run = (write_run){.first = *write, .is_open = true};
    }
    run->next_address = write->address + 4;
    run->has_paid |= pays;
    ledger_force(self, write);
}

void ledger_force(store_ledger *self, const bus_transfer *write) {
    write_word(self->bus_ram + offset_of(self, write->address), write);
}

/* The word as it was before any recent store that is still owed. */
static uint32_t long_owed_word(store_ledger *self, uint32_t address) {
    for (uint64_t number = self->oldest; number < self->count; number++) {
        const owed_store *each = store_at(self, number);
        if (!each->is_paid && offset_of(self, each->write.address ^ address) == 0) {
            return each->before;
        }
    }
    return ledger_word(self, address);
}

static bool brings(const bus_transfer *write, const owed_store *store) {
    return !store->is_paid && write->address == store->write.address &&
           (store->write.strobe & ~write->strobe) == 0 && agrees(write, store->write.data);
}

/* Marks the stores to the write's bytes up to that number. */
static void settle(store_ledger *self, const bus_transfer *write, uint64_t last, bool pays) {
    for (uint64_t number = self->oldest; number <= last; number++) {
        owed_store *each = store_at(self, number);
        if (each->write.address == write->address && (each->write.strobe & ~write->strobe) == 0) {
            each->is_visible = true;
            each->is_paid |= pays;
        }
    }
}

static void note_order(store_ledger *self, uint64_t paid) {
    self->has_reordered |= paid < self->newest_paid && !store_at(self, paid)->is_visible;
    self->newest_paid = paid > self->newest_paid ? paid : self->newest_paid;
    self->writes_in_order++;
    self->judged = self->judged > self->oldest ? self->judged : self->oldest;
    for (; self->judged + OVERTAKEN_BY < self->newest_paid; self->judged++) {
        const owed_store *passed = store_at(self, self->judged);
        if (!passed->is_visible && !self->has_overtaken) {
            self->overtaken = *passed;
            self->has_overtaken = true;
        }
    }
}

/* Where several stores fit, the write pays for the oldest, which leaves the rest for later writes.
 * One that changes nothing and came before its store retired may be a coincidence, and pays for
 * none. */
static bool pay_recent(store_ledger *self, const bus_transfer *write, bool pays) {
    uint64_t first = self->count;
    uint64_t last = 0;
    for (uint64_t number = self->count; number-- > self->oldest;) {
        if (brings(write, store_at(self, number))) {
            last = first == self->count ? number : last;
            first = number;
        }
    }
    if (first == self->count) {
        return false;
    }
    bool is_sure = store_at(self, first)->write.cycle <= write->cycle ||
                   !agrees(write, word_in(self, self->bus_ram, write->address));
    note_order(self, first);
    settle(self, write, last, false);
    settle(self, write, first, pays && is_sure);
    skip_paid(self);
    return true;
}

bool ledger_pay(store_ledger *self, const bus_transfer *write) {
    uint8_t *is_long_owed = &self->is_long_owed[offset_of(self, write->address) / 4];
    bool pays_old = *is_long_owed && agrees(write, long_owed_word(self, write->address));
    if (pays_old) {
        self->has_reordered |= !agrees(write, word_in(self, self->bus_ram, write->address));
        (void)pay_recent(self, write, false);
    } else if (!pay_recent(self, write, true)) {
        return false;
    }
    *is_long_owed = 0;
    add_to_run(self, write, true);
    return true;
}

const char *ledger_excuse(store_ledger *self, const bus_transfer *write) {
    if (!agrees(write, word_in(self, self->bus_ram, write->address))) {
        return "wrong store";
    }
    add_to_run(self, write, false);
    return write->strobe == WHOLE_WORD ? NULL : "doubled store";
}

bool ledger_has_doubled(const store_ledger *self, bus_transfer *write) {
    *write = self->doubled.first;
    return self->doubled.is_open;
}

const owed_store *ledger_lost_store(const store_ledger *self) {
    bool keeps_order = !self->has_reordered && self->writes_in_order >= PROOF_OF_ORDER;
    return keeps_order && self->has_overtaken ? &self->overtaken : NULL;
}

void ledger_vouch(store_ledger *self, uint32_t address) {
    self->has_reordered |= self->has_overtaken && address == self->overtaken.write.address &&
                           ledger_word(self, address) == self->overtaken.write.data;
}

void ledger_overwrite(store_ledger *self, uint32_t address, uint32_t value) {
    memcpy(self->retired_ram + offset_of(self, address), &value, sizeof value);
    memcpy(self->bus_ram + offset_of(self, address), &value, sizeof value);
}

void ledger_reset(store_ledger *self) {
    if (self->has_long_owed) {
        memcpy(self->retired_ram, self->bus_ram, self->ram_bytes);
        memset(self->is_long_owed, 0, self->ram_bytes / 4);
        self->has_long_owed = false;
    }
    for (; self->oldest < self->count; self->oldest++) {
        uint32_t offset = offset_of(self, store_at(self, self->oldest)->write.address);
        memcpy(self->retired_ram + offset, self->bus_ram + offset, sizeof(uint32_t));
    }
    self->run.is_open = false;
}
