#include "model/fetch_unit.h"

/* The first two bytes of a bytecode, and the word that holds its last. */
enum { MOST_BYTES = 6 };

void jem_take_word(fetch_unit *f, const memory *mem) {
    uint32_t skipped = (f->pc + f->byte_count) % 4;
    f->bytes |= (uint64_t)(read_ram(mem, next_word(f), 4) >> 8 * skipped) << 8 * f->byte_count;
    f->byte_count = (uint8_t)(f->byte_count + 4 - skipped);
}

static void enter_execute(fetch_unit *f) {
    uint32_t length = instruction_length(f->java, f->bytes);
    f->execute_bytes = low_bytes((uint32_t)f->bytes, length);
    f->execute_is_full = true;
    f->bytes >>= 8 * length;
    f->byte_count = (uint8_t)(f->byte_count - length);
    f->pc += length;
}

static void run_cycle(fetch_unit *f, memory *mem) {
    if (!f->execute_is_full && has_whole_instruction(f)) {
        enter_execute(f);
    }
    if (!has_whole_instruction(f)) {
        f->is_waiting = !mem->system->request(mem, next_word(f), f->is_waiting, f->cycle);
        if (!f->is_waiting) {
            jem_take_word(f, mem);
        }
    }
    f->cycle++;
}

void jem_fetch_until(fetch_unit *f, memory *mem, uint64_t cycle) {
    while (f->cycle < cycle && !(f->execute_is_full && has_whole_instruction(f))) {
        run_cycle(f, mem);
    }
    f->cycle = cycle;
}

uint32_t jem_fetch_instruction(fetch_unit *f, memory *mem) {
    while (!f->execute_is_full) {
        run_cycle(f, mem);
    }
    return f->execute_bytes;
}

void jem_leave_execute(fetch_unit *f, memory *mem, uint64_t m) {
    jem_fetch_until(f, mem, m);
    f->execute_is_full = false;
    f->execute_bytes = 0;
}

void jem_fetch_beside_trap(fetch_unit *f, memory *mem) {
    f->is_waiting = false;
    run_cycle(f, mem);
}

bool jem_move_fetch_unit(archive *a, fetch_unit *f) {
    MOVE(a, f->cycle);
    MOVE(a, f->bytes);
    MOVE(a, f->pc);
    MOVE(a, f->execute_bytes);
    MOVE(a, f->byte_count);
    MOVE(a, f->java);
    MOVE(a, f->is_waiting);
    MOVE(a, f->execute_is_full);
    return f->byte_count <= MOST_BYTES && (f->java | f->is_waiting | f->execute_is_full) <= 1;
}
