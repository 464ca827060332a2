#include "session.h"

#include <stdlib.h>
#include <string.h>

#include "registers.h"

/* By GDB's own numbers. At signal 0 it stops even in the middle of a `next`, and says no more than
 * that the program has stopped. */
enum { SIGNAL_NONE = 0, SIGNAL_INTERRUPT = 2, SIGNAL_TRAP = 5, SIGNAL_ABORT = 6 };

typedef enum point_kind {
    SOFTWARE_BREAKPOINT,
    HARDWARE_BREAKPOINT,
    WRITE_WATCHPOINT,
    READ_WATCHPOINT,
    ACCESS_WATCHPOINT,
} point_kind;

/* Each of the functions that serve a packet gets the text after the packet's name. It either sends
 * the reply, or returns false for an error to be sent. */

static bool reply(session *self, const char *text) {
    connection_send(self->link, "%s", text);
    return true;
}

static bool agree(session *self, const char *rest) {
    (void)rest;
    return reply(self, "OK");
}

static bool take_range(const char **text, uint32_t *start, uint32_t *count) {
    return take_hex_word(text, start) && take_prefix(text, ",") && take_hex_word(text, count);
}

static bool list_features(session *self, const char *rest) {
    (void)rest;
    connection_send(self->link,
                    "PacketSize=%x;QStartNoAckMode+;qXfer:features:read+;ReverseStep+;"
                    "ReverseContinue+%s",
                    PACKET_BYTES, self->target->elf != NULL ? ";qXfer:exec-file:read+" : "");
    return true;
}

static bool stop_acknowledging(session *self, const char *rest) {
    self->link->skips_acknowledgements = true;
    return agree(self, rest);
}

static bool tell_if_attached(session *self, const char *rest) {
    (void)rest;
    return reply(self, self->target->outlives_gdb ? "1" : "0");
}

static bool send_document(session *self, const char *document, const char *rest) {
    uint32_t offset = 0;
    uint32_t length = 0;
    if (document == NULL || !take_range(&rest, &offset, &length) || *rest != '\0') {
        return false;
    }
    connection_send_part(self->link, document, offset, length);
    return true;
}

static bool read_description(session *self, const char *rest) {
    char *description = target_description();
    bool sent = take_prefix(&rest, "target.xml:") && send_document(self, description, rest);
    free(description);
    return sent;
}

static bool read_elf_name(session *self, const char *rest) {
    const char *after_process = strchr(rest, ':');
    return after_process != NULL && send_document(self, self->target->elf, after_process + 1);
}

static jem_state present_state(const session *self) {
    jem_state state;
    jem_get_state(self->target->time->model, &state);
    return state;
}

static bool send_registers(session *self, size_t first, size_t end) {
    jem_state state = present_state(self);
    uint8_t *bytes = allocate((end - first) * sizeof(uint64_t));
    size_t size = 0;
    for (size_t number = first; number < end; number++) {
        uint64_t value = register_read(&state, number);
        memcpy(bytes + size, &value, register_bytes(number));
        size += register_bytes(number);
    }
    connection_send_hex(self->link, "", bytes, size);
    free(bytes);
    return true;
}

static bool take_registers(session *self, const char *rest, size_t first, size_t end) {
    jem_state state = present_state(self);
    for (size_t number = first; number < end; number++) {
        uint64_t value = 0;
        if (!take_hex_bytes(&rest, &value, register_bytes(number)) ||
            !register_write(&state, number, value)) {
            return false;
        }
    }
    if (*rest != '\0') {
        return false;
    }
    timeline_write_registers(self->target->time, &state);
    return reply(self, "OK");
}

static bool read_all_registers(session *self, const char *rest) {
    return *rest == '\0' && send_registers(self, 0, register_count());
}

static bool write_all_registers(session *self, const char *rest) {
    return take_registers(self, rest, 0, register_count());
}

static bool read_register(session *self, const char *rest) {
    uint32_t number = 0;
    return take_hex_word(&rest, &number) && number < register_count() && *rest == '\0' &&
           send_registers(self, number, number + 1);
}

static bool write_register(session *self, const char *rest) {
    uint32_t number = 0;
    return take_hex_word(&rest, &number) && number < register_count() && take_prefix(&rest, "=") &&
           take_registers(self, rest, number, number + 1);
}

/* Devices are out of the debugger's reach: what they hold depends on when they are asked. */
static bool take_ram_range(const char **text, uint32_t *address, uint32_t *count) {
    return take_range(text, address, count) && *count <= PACKET_BYTES / 2 &&
           (uint64_t)*address + *count <= JEM_IO_BASE;
}

static bool read_memory(session *self, const char *rest) {
    uint8_t bytes[PACKET_BYTES / 2];
    uint32_t address = 0;
    uint32_t count = 0;
    if (!take_ram_range(&rest, &address, &count) || *rest != '\0') {
        return false;
    }
    const timeline *time = self->target->time;
    for (uint32_t i = 0; i < count; i++) {
        bytes[i] = jem_ram(time->model)[(address + i) % time->config.ram_bytes];
    }
    connection_send_hex(self->link, "", bytes, count);
    return true;
}

static bool write_memory(session *self, const char *rest) {
    uint8_t bytes[PACKET_BYTES / 2];
    uint32_t address = 0;
    uint32_t count = 0;
    if (!take_ram_range(&rest, &address, &count) || !take_prefix(&rest, ":") ||
        !take_hex_bytes(&rest, bytes, count) || *rest != '\0') {
        return false;
    }
    timeline_write_memory(self->target->time, address, bytes, count);
    return reply(self, "OK");
}

static bool change_watchpoint(stop_conditions *conditions, jem_watchpoint point, bool insert) {
    jem_watchpoint *all = conditions->watchpoints;
    for (size_t i = 0; i < conditions->watchpoint_count; i++) {
        if (all[i].range.address == point.range.address &&
            all[i].range.bytes == point.range.bytes && all[i].reads == point.reads &&
            all[i].writes == point.writes) {
            all[i] = all[--conditions->watchpoint_count];
            break;
        }
    }
    if (insert && conditions->watchpoint_count == MOST_WATCHPOINTS) {
        return false;
    }
    if (insert) {
        all[conditions->watchpoint_count++] = point;
    }
    return true;
}

static bool change_point(session *self, const char *rest, bool insert) {
    stop_conditions *conditions = &self->conditions;
    uint32_t kind = 0;
    jem_range range = {0};
    if (!take_hex_word(&rest, &kind) || kind > ACCESS_WATCHPOINT || !take_prefix(&rest, ",") ||
        !take_range(&rest, &range.address, &range.bytes) || *rest != '\0') {
        return false;
    }
    if (kind >= WRITE_WATCHPOINT) {
        jem_watchpoint point = {range, kind != WRITE_WATCHPOINT, kind != READ_WATCHPOINT};
        return range.bytes > 0 && range.bytes <= self->target->time->config.ram_bytes &&
               change_watchpoint(conditions, point, insert) && reply(self, "OK");
    }
    if (!insert) {
        breakpoint_set_remove(&conditions->breakpoints, range.address);
    }
    return (!insert || breakpoint_set_add(&conditions->breakpoints, range.address)) &&
           reply(self, "OK");
}

static bool insert_point(session *self, const char *rest) {
    return change_point(self, rest, true);
}

static bool remove_point(session *self, const char *rest) {
    return change_point(self, rest, false);
}

/* A guest that fails stops first, as a process does that aborts, so that the user can look back. */
static void report_end(session *self, bool has_stopped_here) {
    const timeline *time = self->target->time;
    outcome *ending = allocate(sizeof *ending);
    timeline_outcome(time, ending);
    if (ending->status != STATUS_PASSED && !has_stopped_here) {
        char *text = format_text("jemsim: %s\n", ending->findings[0].message);
        connection_print(self->link, text);
        connection_send(self->link, "T%02x", SIGNAL_ABORT);
        free(text);
    } else {
        uint8_t code = (uint8_t)ending->guest_status;
        connection_send(self->link, "W%02x", code != 0 ? code : (uint8_t)ending->status);
        self->end = SESSION_GUEST_EXITED;
    }
    outcome_free(ending);
    free(ending);
}

static void print_explanation(session *self, stop_reason reason) {
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_text(&text, &length);
    explain_stop(self, reason, stream);
    (void)fclose(stream);
    connection_print(self->link, text);
    free(text);
}

static void report_stop(session *self, stop made) {
    const jem_watchpoint *watched = made.watchpoint;
    switch (made.reason) {
    case STOP_STEPPED:
    case STOP_BREAKPOINT:
        connection_send(self->link, "T%02x", SIGNAL_TRAP);
        break;
    case STOP_WATCHPOINT:
        connection_send(self->link, "T%02x%swatch:%x;", SIGNAL_TRAP,
                        !watched->reads   ? ""
                        : watched->writes ? "a"
                                          : "r",
                        watched->range.address);
        break;
    case STOP_AT_START:
        connection_send(self->link, "T%02xreplaylog:begin;", SIGNAL_TRAP);
        break;
    default:
        print_explanation(self, made.reason);
        connection_send(self->link, "T%02x",
                        made.reason == STOP_INTERRUPTED ? SIGNAL_INTERRUPT : SIGNAL_NONE);
    }
}

static bool is_interrupted(void *link) {
    return connection_interrupted(link);
}

static bool resume(session *self, bool backwards, bool single_step) {
    timeline *time = self->target->time;
    bool was_at_end = timeline_ended(time);
    movement how = {backwards, single_step, is_interrupted, self->link};
    stop made = move_until(time, &self->conditions, how);
    (void)fflush(NULL);
    if (made.reason == STOP_AT_END) {
        report_end(self, was_at_end);
    } else {
        report_stop(self, made);
    }
    return true;
}

static bool go_on(session *self, const char *rest) {
    return *rest == '\0' && resume(self, false, false);
}

static bool step(session *self, const char *rest) {
    return *rest == '\0' && resume(self, false, true);
}

static bool go_back(session *self, const char *rest) {
    return *rest == '\0' && resume(self, true, false);
}

static bool step_back(session *self, const char *rest) {
    return *rest == '\0' && resume(self, true, true);
}

/* GDB hands back the signal of the last stop, for which the guest has no use. */
static bool go_on_with_signal(session *self, const char *rest) {
    uint32_t signal = 0;
    return take_hex_word(&rest, &signal) && go_on(self, rest);
}

static bool step_with_signal(session *self, const char *rest) {
    uint32_t signal = 0;
    return take_hex_word(&rest, &signal) && step(self, rest);
}

static bool tell_why_stopped(session *self, const char *rest) {
    (void)rest;
    report_stop(self, (stop){.reason = STOP_STEPPED});
    return true;
}

static bool run_command(session *self, const char *rest) {
    char line[PACKET_BYTES / 2 + 1] = {0};
    if (!take_hex_bytes(&rest, line, strlen(rest) / 2) || *rest != '\0') {
        return false;
    }
    char *text = NULL;
    size_t length = 0;
    FILE *answer = open_text(&text, &length);
    bool accepted = run_monitor_command(self, line, answer);
    (void)fclose(answer);
    connection_print(self->link, text);
    free(text);
    return accepted && reply(self, "OK");
}

static bool detach(session *self, const char *rest) {
    self->end = SESSION_DETACHED;
    return agree(self, rest);
}

static bool kill_silently(session *self, const char *rest) {
    self->end = *rest == '\0' ? SESSION_KILLED : self->end;
    return self->end == SESSION_KILLED;
}

static bool kill_and_agree(session *self, const char *rest) {
    self->end = SESSION_KILLED;
    return agree(self, rest);
}

static const struct {
    const char *name;
    bool (*serve)(session *self, const char *rest);
} packets[] = {
    {"qSupported", list_features},
    {"QStartNoAckMode", stop_acknowledging},
    {"qAttached", tell_if_attached},
    {"qXfer:features:read:", read_description},
    {"qXfer:exec-file:read:", read_elf_name},
    {"qRcmd,", run_command},
    {"H", agree},
    {"T", agree},
    {"?", tell_why_stopped},
    {"g", read_all_registers},
    {"G", write_all_registers},
    {"p", read_register},
    {"P", write_register},
    {"m", read_memory},
    {"M", write_memory},
    {"Z", insert_point},
    {"z", remove_point},
    {"c", go_on},
    {"C", go_on_with_signal},
    {"s", step},
    {"S", step_with_signal},
    {"bc", go_back},
    {"bs", step_back},
    {"D", detach},
    {"k", kill_silently},
    {"vKill;", kill_and_agree},
};

/* An empty reply tells GDB that a packet is not served. */
static bool serve_packet(session *self, const char *text) {
    for (size_t i = 0; i < COUNT_OF(packets); i++) {
        if (take_prefix(&text, packets[i].name)) {
            return packets[i].serve(self, text);
        }
    }
    return reply(self, "");
}

session_end serve_session(const debug_target *target, int socket) {
    session *self = allocate(sizeof *self);
    self->target = target;
    self->link = connection_open(socket);
    while (self->end == SESSION_OPEN) {
        const char *text = connection_receive(self->link);
        if (text == NULL) {
            self->end = SESSION_DISCONNECTED;
        } else if (!serve_packet(self, text)) {
            (void)reply(self, "E01");
        }
    }
    session_end end = self->end;
    connection_close(self->link);
    free(self);
    return end;
}
