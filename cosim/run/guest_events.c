#include "guest_events.h"

#include <stdlib.h>

#include "gc_log.h"
#include "testbench/retirement_text.h"

bool stores_to_device(const jem_retirement *retirement) {
    return retirement->mem_write && retirement->mem_addr >= JEM_IO_BASE;
}

static bool reports_corruption(const jem_retirement *event) {
    return event->mem_addr == JEM_IO_MARKER && GC_MARKER_TAG(event->mem_wdata[0]) == GC_TAG_CORRUPT;
}

bool ends_guest(const jem_retirement *retirement) {
    return retirement->mem_write &&
           (retirement->mem_addr == JEM_IO_EXIT || reports_corruption(retirement));
}

static void finish_checkers(run *self) {
    for (size_t i = 0; i < self->checker_count; i++) {
        const checker *each = &self->checkers[i];
        finding what;
        if (!self->silenced[i] && each->finish != NULL && !each->finish(each->self, &what)) {
            outcome_add_finding(self->result, each->name, STATUS_BUG_FOUND, &what);
        }
    }
}

static void end_guest(run *self, const jem_retirement *last, uint32_t status) {
    self->ended = true;
    finish_checkers(self);
    self->result->guest_status = status;
    if (status != 0) {
        finding what;
        (void)found(&what, last, "the guest exited with status %d", (int32_t)status);
        outcome_add_finding(self->result, "guest", STATUS_GUEST_FAILED, &what);
    }
}

static void end_at_corruption(run *self, const jem_retirement *event) {
    finding what;
    (void)found(&what, event, "the collector's structure verifier found the heap corrupt");
    outcome_add_finding(self->result, "heap-verifier", STATUS_BUG_FOUND, &what);
    self->ended = true;
}

static void print_byte(FILE *stream, uint32_t value) {
    if (stream != NULL) {
        progress_clear();
        (void)putc_unlocked((int)(value & 0xFF), stream);
    }
}

static void mark(run *self, uint32_t marker) {
    pause_log *log = &self->result->pauses;
    size_t pauses_before = log->count;
    bool was_inside = log->inside;
    size_t account = was_inside ? log->phase : PROGRAM_ACCOUNT;
    pause_log_mark(log, marker, &self->result->counters);
    /* A pause that goes on again takes in the gap, as the pause log has it. */
    if (!was_inside && log->inside && log->count == pauses_before) {
        account = log->phase;
    }
    if (self->result->caches.is_kept && (was_inside || log->inside)) {
        cache_log_enter(&self->result->caches, self->model, account);
    }
}

void handle_event(run *self, const jem_retirement *event) {
    uint32_t value = event->mem_wdata[0];
    pause_log *log = &self->result->pauses;
    print_gc_log(self->plan, log, pause_log_closed(log, &self->result->counters));
    if (reports_corruption(event)) {
        end_at_corruption(self, event);
    } else if (event->mem_addr == JEM_IO_EXIT) {
        end_guest(self, event, value);
    } else if (event->mem_addr == JEM_IO_STDOUT) {
        print_byte(self->plan->guest_out, value);
    } else if (event->mem_addr == JEM_IO_STDERR) {
        print_byte(self->plan->guest_err, value);
    } else if (event->mem_addr == JEM_IO_MARKER) {
        mark(self, value);
    }
}

static void write_guest_ram(run *self, host_write write) {
    jem_write_ram(self->model, write.address, &write.value, sizeof write.value);
    if (self->rtl != NULL) {
        self->api->write_ram(self->rtl, write.address, write.value);
    }
    for (const checker *each = self->checkers; each < self->checkers + self->checker_count;
         each++) {
        if (each->host_wrote != NULL) {
            each->host_wrote(each->self, write.address, write.value);
        }
    }
}

void serve_htif(run *self, const jem_retirement *last) {
    const uint8_t *ram = self->rtl != NULL ? self->api->ram(self->rtl) : jem_ram(self->model);
    htif_answer answer = htif_answer_after(&self->host, last, ram);
    FILE *stream = answer.descriptor == 1 ? self->plan->guest_out : self->plan->guest_err;
    for (uint32_t i = 0; i < answer.length; i++) {
        print_byte(stream, ram[(answer.text + i) & (self->config.ram_bytes - 1)]);
    }
    for (size_t i = 0; i < answer.write_count; i++) {
        write_guest_ram(self, answer.writes[i]);
    }
    if (answer.verdict == HTIF_EXITS) {
        end_guest(self, last, answer.number);
    } else if (answer.verdict == HTIF_REFUSED) {
        finding what;
        (void)found(&what, last,
                    "the guest asked the host for system call %u; it may only print "
                    "and exit",
                    answer.number);
        outcome_add_finding(self->result, "guest", STATUS_GUEST_FAILED, &what);
        self->ended = true;
    }
}

bool is_stray_trap(const program *loaded, const jem_retirement *retirement) {
    return loaded->memory.lacks_reset_handler && retirement->trap != JEM_NO_TRAP &&
           retirement->next_pc == 0;
}

void end_at_stray_trap(run *self, const jem_retirement *trap) {
    char *place = describe_place(self->plan->program->image, trap->pc);
    bool compressed = !trap->java && (trap->insn & 3) != 3 && (trap->insn & 0xFFFF) != 0;
    finding what;
    (void)found(&what, trap, "the guest has set no handler for its trap: %s in %s%s",
                trap_text(trap), place,
                compressed ? "; it looks compressed, so build it with -march=rv32im_zicsr" : "");
    outcome_add_finding(self->result, "guest", STATUS_GUEST_FAILED, &what);
    self->ended = true;
    free(place);
}
