#include "opcode_counter.h"

#include <inttypes.h>
#include <stdlib.h>

enum { REMEMBERED_PLACES = 1 << 16, NO_OPCODE = 256 };

typedef struct counter_state {
    const image *code;
    uint64_t counts[NO_OPCODE + 1];
    /* Looking an address up is slow, so the answers are kept by its low bits. */
    uint32_t addresses[REMEMBERED_PLACES];
    uint16_t opcodes[REMEMBERED_PLACES];
} counter_state;

static uint16_t opcode_at(counter_state *self, uint32_t pc) {
    size_t slot = pc % REMEMBERED_PLACES;
    if (self->addresses[slot] != pc) {
        code_place place;
        bool known = self->code != NULL && image_locate(self->code, pc, &place) && place.java &&
                     place.opcode >= 0;
        self->addresses[slot] = pc;
        self->opcodes[slot] = known ? (uint16_t)place.opcode : NO_OPCODE;
    }
    return self->opcodes[slot];
}

static bool watch(void *state, const batch *seen, const uint8_t *ram, finding *out) {
    (void)ram;
    (void)out;
    counter_state *self = state;
    for (size_t i = 0; i < seen->retirement_count; i++) {
        const jem_retirement *at = &seen->retirements[i];
        bool will_run_again =
            at->trap == JEM_INTERRUPT || (at->trap == JEM_JAVA_TRAP && at->rd_value == at->pc);
        if (at->java && !will_run_again) {
            self->counts[opcode_at(self, at->pc)]++;
        }
    }
    return true;
}

checker opcode_counter(const image *code) {
    counter_state *self = allocate(sizeof *self);
    self->code = code;
    self->opcodes[0] = NO_OPCODE;
    return (checker){.name = "opcodes", .self = self, .watch = watch, .destroy = free};
}

void write_opcode_counts(const checker *counter, const char *path) {
#define OPCODE_NAME(name, text, opcode, ...) [opcode] = (text),
    static const char *const names[NO_OPCODE] = {JEM_BYTECODES(OPCODE_NAME)};
    const counter_state *self = counter->self;
    output_file file = output_open(path);
    for (size_t opcode = 0; opcode <= JEM_OP_JSR_W; opcode++) {
        (void)fprintf(file.stream, "%s %" PRIu64 "\n", names[opcode], self->counts[opcode]);
    }
    output_commit(&file);
}
