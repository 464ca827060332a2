#include "guest_events.h"

#include <stdlib.h>

#include "gc_log.h"
#include "testbench/retirement_text.h"

static bool is_tohost(const jem_config *config, const jem_retirement *store) {
    uint32_t word_mask = (config->ram_bytes - 1) & ~3U;
    return config->tohost != 0 && store->mem_addr < JEM_IO_BASE &&
           ((store->mem_addr ^ config->tohost) & word_mask) == 0;
}

bool is_event(const jem_config *config, const jem_retirement *retirement) {
    return retirement->mem_write &&
           (retirement->mem_addr >= JEM_IO_BASE || is_tohost(config, retirement));
}

bool ends_guest(const jem_config *config, const jem_retirement *retirement) {
    uint32_t value = retirement->mem_wdata[0];
    return retirement->mem_write &&
           (retirement->mem_addr == JEM_IO_EXIT || (is_tohost(config, retirement) && value != 0) ||
            (retirement->mem_addr == JEM_IO_MARKER && GC_MARKER_TAG(value) == GC_TAG_CORRUPT));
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

static void end_guest(run *self, const jem_retirement *event) {
    uint32_t value = event->mem_wdata[0];
    finding what;
    self->ended = true;
    if (event->mem_addr == JEM_IO_MARKER) {
        (void)found(&what, event, "the collector's structure verifier found the heap corrupt");
        outcome_add_finding(self->result, "heap-verifier", STATUS_BUG_FOUND, &what);
        return;
    }
    finish_checkers(self);
    bool through_tohost = event->mem_addr != JEM_IO_EXIT;
    self->result->guest_status = through_tohost ? value >> 1 : value;
    if (through_tohost && (value & 1) == 0) {
        (void)found(&what, event, "the guest asked the host for a system call; there are none");
    } else if (self->result->guest_status != 0) {
        (void)found(&what, event, "the guest exited with status %d",
                    (int32_t)self->result->guest_status);
    } else {
        return;
    }
    outcome_add_finding(self->result, "guest", STATUS_GUEST_FAILED, &what);
}

static void print_byte(FILE *stream, uint32_t value) {
    if (stream != NULL) {
        progress_clear();
        (void)putc_unlocked((int)(value & 0xFF), stream);
    }
}

void handle_event(run *self, const jem_retirement *event) {
    uint32_t value = event->mem_wdata[0];
    pause_log *log = &self->result->pauses;
    print_gc_log(self->plan, log, pause_log_closed(log, &self->result->counters));
    if (ends_guest(&self->config, event)) {
        end_guest(self, event);
    } else if (event->mem_addr == JEM_IO_STDOUT) {
        print_byte(self->plan->guest_out, value);
    } else if (event->mem_addr == JEM_IO_STDERR) {
        print_byte(self->plan->guest_err, value);
    } else if (event->mem_addr == JEM_IO_MARKER) {
        pause_log_mark(log, value, &self->result->counters);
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
                compressed ? "; it looks compressed, so build it with -march=rv32im" : "");
    outcome_add_finding(self->result, "guest", STATUS_GUEST_FAILED, &what);
    self->ended = true;
    free(place);
}
