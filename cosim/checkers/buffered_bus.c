/* What the data bus must show of a core with buffers and caches of its own:
 *
 *   - Devices get exactly the program's transfers, in its order. Only stores may be late.
 *   - RAM gets the writes that store_ledger.h allows.
 *   - A word that an instruction needs has been read or stored before, at that very address. */
#include "bus_monitor.h"

#include <stdlib.h>

#include "cosim/support/units.h"
#include "steps.h"
#include "store_ledger.h"
#include "testbench/verilator/address_set.h"

enum { QUEUE_SLOTS = 4 * UNTIMED_MOST_TRANSFERS };

typedef struct queued_transfer {
    bus_transfer transfer;
    uint64_t retired; /* how many instructions had, when it joined the queue */
    uint32_t pc;      /* of the next one */
} queued_transfer;

typedef struct transfer_queue {
    queued_transfer slots[QUEUE_SLOTS];
    uint64_t first;
    uint64_t end;
} transfer_queue;

typedef struct buffered_bus {
    jem_retirement last; /* of the batch before */
    uint64_t retired;
    store_ledger *ledger;
    address_set known;
    /* What the bus has made and no retirement has yet accounted for. */
    transfer_queue ram_writes;
    transfer_queue device_transfers;
    transfer_queue owed_to_devices;
    uint32_t device_word; /* what the last read of a device gave */
    const jem_retirement *now;
    finding *out;
} buffered_bus;

static const queued_transfer *head_of(const transfer_queue *queue) {
    return queue->first < queue->end ? &queue->slots[queue->first % QUEUE_SLOTS] : NULL;
}

static bool report_queued(const buffered_bus *self, const queued_transfer *culprit,
                          const char *kind, const char *cause) {
    (void)found(self->out, self->now, "%s: the bus made %s in cycle %s, %s", kind,
                describe_transfer(&culprit->transfer).text,
                with_commas(culprit->transfer.cycle).text, cause);
    self->out->pc = culprit->pc;
    return false;
}

static bool report_lost(finding *out, const jem_retirement *at, const bus_transfer *store,
                        uint32_t pc) {
    (void)found(out, at, "lost store: %s retired in cycle %s, and the bus never made it",
                describe_transfer(store).text, with_commas(store->cycle).text);
    out->pc = pc;
    return false;
}

static bool enqueue(buffered_bus *self, transfer_queue *queue, const bus_transfer *transfer) {
    if (queue->end - queue->first == QUEUE_SLOTS) {
        return found(self->out, self->now, "the bus is more than %d transfers out of step",
                     QUEUE_SLOTS);
    }
    queue->slots[queue->end++ % QUEUE_SLOTS] =
        (queued_transfer){*transfer, self->retired, self->now->pc};
    return true;
}

static bool take_transfer(buffered_bus *self, const bus_transfer *made) {
    if (!is_ram(made->address)) {
        return enqueue(self, &self->device_transfers, made);
    }
    if (made->strobe != 0) {
        return enqueue(self, &self->ram_writes, made);
    }
    address_set_add(&self->known, made->address);
    return true;
}

static bool is_overdue(const buffered_bus *self, const queued_transfer *queued) {
    return self->retired - queued->retired > UNTIMED_MOST_LAG;
}

static bool match_devices(buffered_bus *self) {
    const queued_transfer *made = NULL;
    while ((made = head_of(&self->device_transfers)) != NULL) {
        const queued_transfer *owed = head_of(&self->owed_to_devices);
        if (owed == NULL) {
            return !is_overdue(self, made) ||
                   report_queued(self, made, "stray device access", "which no instruction needs");
        }
        if (!is_same_transfer(&owed->transfer, &made->transfer)) {
            char cause[sizeof(transfer_text) + 32];
            (void)snprintf(cause, sizeof cause, "but next in the program is %s",
                           describe_transfer(&owed->transfer).text);
            return report_queued(self, made, "wrong device access", cause);
        }
        self->device_word = made->transfer.data;
        self->device_transfers.first++;
        self->owed_to_devices.first++;
    }
    return true;
}

static bool match_ram_writes(buffered_bus *self) {
    const queued_transfer *made = NULL;
    for (; (made = head_of(&self->ram_writes)) != NULL; self->ram_writes.first++) {
        const char *complaint = NULL;
        if (!address_set_has(&self->known, made->transfer.address) ||
            !ledger_pay(self->ledger, &made->transfer)) {
            if (!is_overdue(self, made)) {
                return true;
            }
            complaint = address_set_has(&self->known, made->transfer.address)
                            ? ledger_excuse(self->ledger, &made->transfer)
                            : "wrong store";
        }
        queued_transfer culprit = *made;
        if (complaint == NULL && ledger_has_doubled(self->ledger, &culprit.transfer)) {
            complaint = "doubled store";
        } else {
            culprit = *made;
        }
        if (complaint != NULL) {
            return report_queued(self, &culprit, complaint, "and no store that is owed fits it");
        }
    }
    return true;
}

static bool report_unread(const buffered_bus *self, const bus_transfer *read, const char *purpose) {
    return found_at_instruction(self->out, self->now,
                                "lost read: %s needs %s, and the bus made none", purpose,
                                describe_transfer(read).text);
}

static bool take_device_step(buffered_bus *self, bus_transfer *wanted, const char *purpose) {
    if (!enqueue(self, &self->owed_to_devices, wanted) || !match_devices(self)) {
        return false;
    }
    if (wanted->strobe != 0) {
        return true;
    }
    wanted->data = self->device_word;
    return head_of(&self->owed_to_devices) == NULL || report_unread(self, wanted, purpose);
}

static bool take_step(void *context, bus_transfer *wanted, const char *purpose) {
    buffered_bus *self = context;
    if (!is_ram(wanted->address)) {
        return take_device_step(self, wanted, purpose);
    }
    if (wanted->strobe != 0) {
        address_set_add(&self->known, wanted->address);
        ledger_add_store(self->ledger, wanted, self->now->pc);
        return true;
    }
    wanted->data = ledger_word(self->ledger, wanted->address);
    return address_set_has(&self->known, wanted->address) || report_unread(self, wanted, purpose);
}

/* Lock-step would find a wrong word too, but not the store behind it, nor a wrong time. */
static bool check_loaded_word(buffered_bus *self) {
    const jem_retirement *now = self->now;
    if (now->mem_write || now->mem_bytes != 4 || !(now->java || now->rd != 0)) {
        return true;
    }
    uint32_t loaded = now->java ? now->stack[0] : now->rd_value;
    bool from_ram = is_ram(now->mem_addr);
    uint32_t word = from_ram ? ledger_word(self->ledger, now->mem_addr) : self->device_word;
    if (loaded == word) {
        ledger_vouch(self->ledger, now->mem_addr);
        return true;
    }
    const owed_store *missed = from_ram ? ledger_unseen_store(self->ledger, now->mem_addr) : NULL;
    if (missed != NULL) {
        return found_at_instruction(self->out, now,
                                    "lost store: %s retired in cycle %s at 0x%08x, but the word "
                                    "loads as 0x%08x",
                                    describe_transfer(&missed->write).text,
                                    with_commas(missed->write.cycle).text, missed->pc, loaded);
    }
    return found_at_instruction(self->out, now, "wrong load: 0x%08x holds 0x%08x, and not 0x%08x",
                                now->mem_addr, word, loaded);
}

static void forget_at_reset(buffered_bus *self) {
    for (; head_of(&self->ram_writes) != NULL; self->ram_writes.first++) {
        ledger_force(self->ledger, &head_of(&self->ram_writes)->transfer);
    }
    ledger_reset(self->ledger);
    self->device_transfers.first = self->device_transfers.end;
    self->owed_to_devices.first = self->owed_to_devices.end;
}

static bool watch(void *state, const batch *seen, const uint8_t *ram, finding *out) {
    (void)ram;
    buffered_bus *self = state;
    self->out = out;
    const jem_retirement *before = &self->last;
    const bus_transfer *made = seen->transfers;
    const bus_transfer *end = made + seen->transfer_count;
    for (size_t i = 0; i < seen->retirement_count; i++) {
        self->now = &seen->retirements[i];
        bool is_last = i + 1 == seen->retirement_count;
        for (; made < end && (made->cycle <= self->now->cycle || is_last); made++) {
            if (!take_transfer(self, made)) {
                return false;
            }
        }
        if (!visit_steps(before, self->now, take_step, self) || !check_loaded_word(self) ||
            !match_devices(self) || !match_ram_writes(self)) {
            return false;
        }
        self->retired++;
        before = self->now;
    }
    if (is_reboot(before)) {
        forget_at_reset(self);
    }
    self->last = state_left_by(before);
    return true;
}

static bool finish(void *state, finding *out) {
    const buffered_bus *self = state;
    const owed_store *lost = ledger_lost_store(self->ledger);
    return lost == NULL || report_lost(out, &self->last, &lost->write, lost->pc);
}

static void host_wrote(void *state, uint32_t address, uint32_t value) {
    ledger_overwrite(((buffered_bus *)state)->ledger, address, value);
}

static void destroy(void *state) {
    buffered_bus *self = state;
    ledger_close(self->ledger);
    free(self);
}

checker buffered_bus_monitor(const check_context *context) {
    buffered_bus *self = allocate(sizeof *self);
    self->last = state_at_start(context);
    self->ledger = ledger_open(context);
    return (checker){"bus-monitor", self, watch, finish, destroy, host_wrote};
}
