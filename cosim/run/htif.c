#include "htif.h"

#include <errno.h>
#include <string.h>

#include "testbench/engine.h"

/* The upper word of a request to the console holds the device, 1, and the command. */
enum { CONSOLE_READ = 0x01000000, CONSOLE_WRITE = 0x01010000, CONSOLE_DONE = 0x100 };
enum { CALL_CLOSE = 57, CALL_SEEK = 62, CALL_READ, CALL_WRITE, CALL_STAT = 80, CALL_EXIT = 93 };
/* A compiler keeps the two stores of one 64-bit word within this many instructions. */
enum { HALVES_APART = 8 };

htif htif_open(const program *loaded, const jem_config *config, bool untimed) {
    enum { SLOWEST_RANDOM_WAIT = 8, DRAINS = 8 };
    uint64_t wait = config->wait_states < 0 ? SLOWEST_RANDOM_WAIT : (uint64_t)config->wait_states;
    return (htif){.tohost = config->tohost,
                  .fromhost = loaded->image != NULL ? image_symbol(loaded->image, "fromhost") : 0,
                  .ram_bytes = config->ram_bytes,
                  .due = JEM_NEVER,
                  .patience = HALVES_APART * (8 + 2 * wait) * (untimed ? DRAINS : 1),
                  .stores_may_be_late = untimed};
}

static bool stores_to(uint32_t word, uint32_t ram_bytes, const jem_retirement *retired) {
    return word != 0 && retired->mem_write && retired->mem_addr < JEM_IO_BASE &&
           ((retired->mem_addr ^ word) & (ram_bytes - 1) & ~3U) == 0;
}

bool stores_to_tohost(const jem_config *config, const jem_retirement *retired) {
    return stores_to(config->tohost, config->ram_bytes, retired);
}

static uint32_t word_at(const htif *self, const uint8_t *ram, uint32_t address) {
    return word_in_memory(ram, self->ram_bytes, address);
}

/* Whether the straight-line code from `pc` on soon stores a word from a register other than x0. */
static bool stores_a_word_soon(const htif *self, const uint8_t *ram, uint32_t pc) {
    enum { OPCODE_AND_WIDTH = 0x707F, STORE_WORD = 0x2023, SOURCE = 0x1F << 20, JUMPS = 0x60 };
    for (uint32_t i = 0; i < HALVES_APART; i++) {
        uint32_t insn = word_at(self, ram, pc + 4 * i);
        if ((insn & JUMPS) == JUMPS) {
            return false;
        }
        if ((insn & OPCODE_AND_WIDTH) == STORE_WORD && (insn & SOURCE) != 0) {
            return true;
        }
    }
    return false;
}

static void add_write(htif_answer *answer, uint32_t address, uint32_t value) {
    answer->writes[answer->write_count++] = (host_write){address & ~3U, value};
}

static htif_answer serve_console(const htif *self, uint32_t command, uint32_t character) {
    htif_answer answer = {
        .descriptor = 1, .text = self->tohost, .length = command == CONSOLE_WRITE};
    add_write(&answer, self->tohost, 0);
    add_write(&answer, self->tohost + 4, 0);
    /* There is no input, so a read is never answered. */
    if (self->fromhost != 0 && command == CONSOLE_WRITE) {
        add_write(&answer, self->fromhost, CONSOLE_DONE | (character & 0xFF));
        add_write(&answer, self->fromhost + 4, command);
    }
    return answer;
}

/* `block` holds the call's number and its arguments, each in 64 bits. The result replaces the
 * number. A C library asks about its streams before it prints, and can do without the answers. */
static htif_answer serve_call(const htif *self, const uint8_t *ram, uint32_t block) {
    uint32_t call = word_at(self, ram, block);
    uint32_t first = word_at(self, ram, block + 8);
    uint32_t length = word_at(self, ram, block + 24);
    htif_answer answer = {0};
    int32_t result = 0;
    if (call == CALL_EXIT) {
        return (htif_answer){.verdict = HTIF_EXITS, .number = first};
    }
    if (call == CALL_WRITE && (first == 1 || first == 2) && length <= self->ram_bytes) {
        answer.descriptor = first;
        answer.text = word_at(self, ram, block + 16);
        answer.length = length;
        result = (int32_t)length;
    } else if (call == CALL_WRITE) {
        result = length <= self->ram_bytes ? -EBADF : -EFAULT;
    } else if (call == CALL_CLOSE || call == CALL_SEEK || call == CALL_STAT) {
        result = -ENOSYS;
    } else if (call != CALL_READ) {
        return (htif_answer){.verdict = HTIF_REFUSED, .number = call};
    }
    add_write(&answer, block, (uint32_t)result);
    add_write(&answer, block + 4, result < 0 ? UINT32_MAX : 0);
    add_write(&answer, self->tohost, 0);
    if (self->fromhost != 0) {
        add_write(&answer, self->fromhost, 1);
    }
    return answer;
}

htif_answer htif_answer_after(htif *self, const jem_retirement *last, const uint8_t *ram) {
    bool stored = stores_to(self->tohost, self->ram_bytes, last);
    if (!stored && last->cycle < self->due) {
        return (htif_answer){0};
    }
    self->due = JEM_NEVER;
    uint32_t low = word_at(self, ram, self->tohost);
    uint32_t high = word_at(self, ram, self->tohost + 4);
    bool is_for_console = high == CONSOLE_READ || high == CONSOLE_WRITE;
    /* A 32-bit guest may store a character first, and only then the word that says what it is. */
    bool may_be_half = !is_for_console && low <= UINT8_MAX && low != 1 &&
                       stores_a_word_soon(self, ram, last->next_pc);
    bool needs_answer = is_for_console || (low != 0 && low % 2 == 0);
    if (stored && (may_be_half || (needs_answer && self->stores_may_be_late))) {
        self->due = last->cycle + self->patience;
        return (htif_answer){0};
    }
    if (needs_answer) {
        return is_for_console ? serve_console(self, high, low) : serve_call(self, ram, low);
    }
    return (htif_answer){.verdict = low != 0 ? HTIF_EXITS : HTIF_GOES_ON, .number = low >> 1};
}

htif_verdict htif_serve_model(htif *self, const jem_retirement *last, jem_model *model) {
    htif_answer answer = htif_answer_after(self, last, jem_ram(model));
    for (size_t i = 0; i < answer.write_count; i++) {
        jem_write_ram(model, answer.writes[i].address, &answer.writes[i].value, sizeof(uint32_t));
    }
    return answer.verdict;
}
