/* The `monitor` commands. GDB would not notice if one of them moved the machine, so those that lead
 * somewhere only arm a stop, for `continue` or `reverse-continue` to reach. */
#include "session.h"

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cosim/checkers/checker.h"
#include "java_view.h"
#include "registers.h"
#include "testbench/stimulus/assembler.h"

typedef struct request {
    session *session;
    timeline *time;
    stop_conditions *conditions;
    const char *argument; /* empty if there is none */
    FILE *answer;
} request;

PRINTF_LIKE(2) static bool refuse(const request *self, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(self->answer, format, arguments);
    va_end(arguments);
    (void)fputc('\n', self->answer);
    return false;
}

/* Reports print cycles with commas, so those are skipped. */
static bool parse_number(const char *text, uint64_t *value) {
    char digits[32] = {0};
    size_t count = 0;
    for (; *text != '\0' && count + 1 < sizeof digits; text++) {
        if (*text != ',') {
            digits[count++] = *text;
        }
    }
    char *end = NULL;
    errno = 0;
    *value = strtoull(digits, &end, strncasecmp(digits, "0x", 2) == 0 ? 16 : 10);
    return isdigit((unsigned char)digits[0]) && *text == '\0' && *end == '\0' && errno == 0;
}

static bool take_value(const request *self, uint64_t *value) {
    size_t number = 0;
    if (self->argument[0] == '$' && register_named(self->argument + 1, &number)) {
        jem_state state;
        jem_get_state(self->time->model, &state);
        *value = register_read(&state, number);
        return true;
    }
    return parse_number(self->argument, value) ||
           refuse(self, "Expected a number or a register such as $a0, but got '%s'.",
                  self->argument);
}

static uint64_t pauses_so_far(const timeline *time) {
    return time->earlier_pauses + time->now.pauses.count;
}

static void print_place(FILE *answer, const timeline *time, uint32_t pc) {
    char *place = describe_place(time->plan->program->image, pc);
    (void)fputs(place, answer);
    free(place);
}

/* As a retirement reports it. */
static uint32_t instruction_at(const timeline *time, uint32_t pc, bool java) {
    uint64_t words = timeline_word(time, pc) | (uint64_t)timeline_word(time, pc + 4) << 32;
    uint32_t bytes = (uint32_t)(words >> 8 * (pc % 4));
    uint32_t opcode = bytes & 0xFF;
    uint32_t operand = __builtin_bswap16((uint16_t)(bytes >> 8));
    return java ? opcode | (asm_bytecode_length(opcode) == 2 ? operand >> 8 : operand) << 8 : bytes;
}

static void print_next_instruction(FILE *answer, const timeline *time) {
    jem_retirement next = {.pc = time->now.last.next_pc, .java = time->now.last.next_java};
    char text[64];
    next.insn = instruction_at(time, next.pc, next.java);
    jem_disassemble(&next, text, sizeof text);
    (void)fprintf(answer, "Cycle %s, in %s mode, at ", with_commas(time->now.counters.cycles).text,
                  next.java ? "Java" : "RISC");
    print_place(answer, time, next.pc);
    (void)fprintf(answer, ": %s\n", text);
}

static bool show_whereabouts(const request *self) {
    const progress *now = &self->time->now;
    print_next_instruction(self->answer, self->time);
    (void)fprintf(self->answer, "So far: %s instructions, %s barrier traps and %s pauses.\n",
                  with_commas(now->counters.retired).text,
                  with_commas(now->counters.barrier_traps).text,
                  with_commas(pauses_so_far(self->time)).text);
    if (now->pauses.inside) {
        (void)fprintf(self->answer, "The collector is in the %s phase of a pause.\n",
                      gc_phase_name(now->pauses.phase));
    }
    return true;
}

static bool show_stack(const request *self) {
    print_java_stack(self->answer, self->time);
    return true;
}

static bool show_object(const request *self) {
    uint64_t handle = 0;
    if (!take_value(self, &handle)) {
        return false;
    }
    if (handle > UINT32_MAX) {
        return refuse(self, "A handle has 32 bits.");
    }
    print_java_object(self->answer, self->time, (uint32_t)handle);
    return true;
}

static bool find_place(const request *self, breakpoint_set *found) {
    find_java_place(self->time, self->argument, found);
    return found->count > 0 ||
           refuse(self,
                  "No bytecode begins '%s'. Give File.java:LINE or Class.method; methods that "
                  "nothing calls are not linked.",
                  self->argument);
}

static bool set_breakpoint(const request *self) {
    breakpoint_set found = {0};
    if (!find_place(self, &found)) {
        return false;
    }
    for (size_t i = 0; i < found.count; i++) {
        if (!breakpoint_set_add(&self->conditions->java_breakpoints, found.items[i])) {
            return refuse(self, "There is no room for more Java breakpoints.");
        }
        (void)fprintf(self->answer, "Java breakpoint at 0x%08x, in ", found.items[i]);
        print_place(self->answer, self->time, found.items[i]);
        (void)fputc('\n', self->answer);
    }
    return true;
}

static bool delete_stops(const request *self) {
    stop_conditions *conditions = self->conditions;
    breakpoint_set found = {0};
    if (self->argument[0] == '\0') {
        conditions->java_breakpoints.count = 0;
        conditions->barrier_trap = 0;
        conditions->pause = 0;
        conditions->has_cycle = false;
        return true;
    }
    if (!is_java_image(self->time->plan->program->image)) {
        return refuse(self, "This is not a Java program.");
    }
    bool known = find_place(self, &found);
    for (size_t i = 0; i < found.count; i++) {
        breakpoint_set_remove(&conditions->java_breakpoints, found.items[i]);
    }
    return known;
}

static bool confirm_stop(const request *self, const char *kind, uint64_t number, bool is_ahead) {
    (void)fprintf(self->answer, "`%scontinue` will stop at %s %s.\n", is_ahead ? "" : "reverse-",
                  kind, with_commas(number).text);
    return true;
}

static bool arm_numbered(const request *self, const char *kind, uint64_t so_far, uint64_t *wanted) {
    uint64_t number = 0;
    if (self->argument[0] == '\0') {
        *wanted = WHICHEVER_IS_NEXT;
        (void)fprintf(self->answer, "`continue` or `reverse-continue` will stop at the next %s.\n",
                      kind);
        return true;
    }
    if (!take_value(self, &number)) {
        return false;
    }
    if (number == 0) {
        return refuse(self, "The first %s has the number 1.", kind);
    }
    *wanted = number;
    return confirm_stop(self, kind, number, number > so_far);
}

static bool arm_trap(const request *self) {
    return arm_numbered(self, "barrier trap", self->time->now.counters.barrier_traps,
                        &self->conditions->barrier_trap);
}

static bool arm_pause(const request *self) {
    return arm_numbered(self, "pause", pauses_so_far(self->time), &self->conditions->pause);
}

static bool arm_cycle(const request *self) {
    uint64_t cycle = 0;
    if (!take_value(self, &cycle)) {
        return false;
    }
    self->conditions->has_cycle = true;
    self->conditions->cycle = cycle;
    return confirm_stop(self, "cycle", cycle, cycle >= self->time->now.counters.cycles);
}

/* GDB complains after two seconds of silence, so it gets an empty text when there is no other. */
static void relay_to_console(int descriptor, connection *link) {
    enum { SILENCE_MS = 500 };
    struct pollfd input = {descriptor, POLLIN, 0};
    char text[256];
    for (;;) {
        bool has_news = poll(&input, 1, SILENCE_MS) > 0;
        ssize_t count = has_news ? read(descriptor, text, sizeof text) : 0;
        if (has_news && count <= 0) {
            return;
        }
        connection_send_hex(link, "O", text, (size_t)count);
    }
}

/* The child says on its standard error what it has made, or why it could not. */
static bool capture_waves(const request *self) {
    const debug_target *target = self->session->target;
    int ends[2];
    if (timeline_was_edited(self->time)) {
        return refuse(self, "The RTL cannot repeat a run whose memory or registers were changed.");
    }
    if (target->capture == NULL || pipe(ends) != 0) {
        return refuse(self, "No waveform can be made here.");
    }
    int child = fork_child();
    if (child == 0) {
        (void)dup2(ends[1], STDERR_FILENO);
        target->capture(target->context, self->time->now.counters.cycles);
        exit(STATUS_PASSED);
    }
    (void)close(ends[1]);
    relay_to_console(ends[0], self->session->link);
    (void)close(ends[0]);
    /* Were it still running, wait_child would draw a line of progress over GDB's prompt. */
    (void)waitid(P_PID, (id_t)child, &(siginfo_t){0}, WEXITED | WNOWAIT);
    int status = 0;
    (void)wait_child(child, &status);
    return status == STATUS_PASSED;
}

static bool show_help(const request *self);

static const struct {
    const char *name;
    const char *argument;
    bool needs_java;
    bool (*run)(const request *self);
    const char *help;
} commands[] = {
    {"where", "", false, show_whereabouts, "Show the cycle, the mode and the next instruction"},
    {"bt", "", true, show_stack, "Show the Java stack of the running thread"},
    {"object", "HANDLE", true, show_object, "Show the object behind a number or a $register"},
    {"break", "PLACE", true, set_breakpoint, "Stop at File.java:LINE or Class.method"},
    {"trap", "[N]", false, arm_trap, "Stop once, at the next barrier trap or at the Nth"},
    {"pause", "[N]", false, arm_pause, "Stop once, as the next pause or the Nth begins"},
    {"cycle", "N", false, arm_cycle, "Stop once, before the instruction that retires in cycle N"},
    {"delete", "[PLACE]", false, delete_stops, "Remove that breakpoint, or all of these stops"},
    {"waves", "", false, capture_waves, "Record a waveform of the RTL around this cycle"},
    {"help", "", false, show_help, "Show this list"},
};

static bool show_help(const request *self) {
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        (void)fprintf(self->answer, "monitor %-6s %-8s %s\n", commands[i].name,
                      commands[i].argument, commands[i].help);
    }
    (void)fputs("Stops are reached with `continue` or `reverse-continue`.\n", self->answer);
    return true;
}

bool run_monitor_command(session *self, char *line, FILE *answer) {
    const char *name = strsep(&line, " \t");
    const char *argument = line != NULL ? line + strspn(line, " \t") : "";
    request asked = {self, self->target->time, &self->conditions, argument, answer};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i].name, *name != '\0' ? name : "help") != 0) {
            continue;
        }
        if (commands[i].needs_java && !is_java_image(asked.time->plan->program->image)) {
            return refuse(&asked, "This is not a Java program.");
        }
        if (commands[i].argument[0] == '\0' && argument[0] != '\0') {
            return refuse(&asked, "`monitor %s` takes no argument.", name);
        }
        return commands[i].run(&asked);
    }
    (void)refuse(&asked, "There is no `monitor %s`. These are the commands:", name);
    return !show_help(&asked);
}

void explain_stop(session *self, stop_reason reason, FILE *answer) {
    const timeline *time = self->target->time;
    const progress *now = &time->now;
    if (reason == STOP_BARRIER_TRAP) {
        self->conditions.barrier_trap = 0;
        (void)fprintf(answer, "Barrier trap %s, in cycle %s, from ",
                      with_commas(now->counters.barrier_traps).text,
                      with_commas(now->last.cycle).text);
        print_place(answer, time, now->last.pc);
        (void)fputc('\n', answer);
    } else if (reason == STOP_PAUSE) {
        self->conditions.pause = 0;
        (void)fprintf(answer, "Pause %s begins in cycle %s: %s\n",
                      with_commas(pauses_so_far(time)).text, with_commas(now->last.cycle).text,
                      gc_cause_name(now->pauses.pauses[now->pauses.count - 1].cause));
    } else {
        self->conditions.has_cycle &= reason != STOP_CYCLE;
        (void)fputs(reason == STOP_JAVA_BREAKPOINT ? "Java breakpoint. " : "", answer);
        print_next_instruction(answer, time);
    }
}
