/* F, followed cycle by cycle, the wrong path included.
 *
 * With the ideal memory only the time of each real fetch matters, and pipeline.h works that out
 * directly. A memory system that remembers what it was asked for needs every request, in order. */
#ifndef MODEL_FETCH_UNIT_H
#define MODEL_FETCH_UNIT_H

#include "model/memory.h"
#include "model/pipeline.h"

typedef struct fetch_unit {
    uint64_t cycle; /* the next to run */
    uint64_t bytes; /* from `pc` to the end of the last word that came */
    uint32_t pc;
    uint32_t execute_bytes; /* the instruction in X, or 0 */
    uint8_t byte_count;
    uint8_t java;
    uint8_t is_waiting; /* a transfer is under way */
    uint8_t execute_is_full;
} fetch_unit;

static inline uint32_t instruction_length(bool java, uint64_t bytes) {
    return java ? jem_bytecode_info((uint8_t)bytes).length : 4;
}

static inline bool has_whole_instruction(const fetch_unit *f) {
    return f->byte_count > 0 && f->byte_count >= instruction_length(f->java, f->bytes);
}

static inline uint32_t next_word(const fetch_unit *f) {
    return (f->pc + f->byte_count) & ~3U;
}

/* Empties F and X. */
static inline void redirect_fetch(fetch_unit *f, uint32_t pc, bool java) {
    *f = (fetch_unit){.cycle = f->cycle, .pc = pc, .java = java};
}

/* Takes the next word from RAM, with no request. */
void jem_take_word(fetch_unit *f, const memory *mem);
/* Runs the cycles before `cycle`. */
void jem_fetch_until(fetch_unit *f, memory *mem, uint64_t cycle);
/* Runs until the next instruction is in X, and returns its bytes. `cycle` is then past its x. */
uint32_t jem_fetch_instruction(fetch_unit *f, memory *mem);
/* That instruction leaves X, and is in M from cycle `m`. */
void jem_leave_execute(fetch_unit *f, memory *mem, uint64_t m);
/* Runs the one cycle in which M takes a trap. */
void jem_fetch_beside_trap(fetch_unit *f, memory *mem);

/* Between retirements. Returns whether F can be in the state that it then has. */
bool jem_move_fetch_unit(archive *a, fetch_unit *f);

#endif
