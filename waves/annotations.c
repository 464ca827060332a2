#include "annotations.h"

#include <stdlib.h>
#include <string.h>

enum { SOURCE_BYTES = 64, PHASE_BYTES = 24 };

/* The model's fields, each as wide as its rvfi port: X(name, bits, value) */
#define EXPECTED_FIELDS(X)                                                                         \
    X(pc, 32, pc)                                                                                  \
    X(next_pc, 32, next_pc)                                                                        \
    X(insn, 32, insn)                                                                              \
    X(java, 1, java)                                                                               \
    X(trap, 2, trap)                                                                               \
    X(cause, 8, cause)                                                                             \
    X(rd, 5, rd)                                                                                   \
    X(rd_value, 32, rd_value)                                                                      \
    X(csr, 12, csr)                                                                                \
    X(csr_value, 32, csr_value)                                                                    \
    X(mem_write, 1, mem_write)                                                                     \
    X(mem_addr, 32, mem_addr)                                                                      \
    X(mem_wdata, 32, mem_wdata[0])                                                                 \
    X(jbcr, 32, jbcr)                                                                              \
    X(jecr, 32, jecr)                                                                              \
    X(jsr, 2, jsr)                                                                                 \
    X(josp, 5, josp)                                                                               \
    X(stack0, 32, stack[0])                                                                        \
    X(stack1, 32, stack[1])                                                                        \
    X(stack2, 32, stack[2])                                                                        \
    X(stack3, 32, stack[3])

#define EXPECTED_SIGNAL(name, bits, value) {"model." #name, bits},
static const annotation signals[] = {{"run.cycle", 64},
                                     {"run.source", 8 * SOURCE_BYTES},
                                     {"run.phase", 8 * PHASE_BYTES},
                                     {"run.mismatch", 1},
                                     {"model.valid", 1},
                                     EXPECTED_FIELDS(EXPECTED_SIGNAL)};

struct annotations {
    jem_model *model;
    bool untimed;
    bool started;
    jem_retirement shown;
    jem_retirement coming; /* when timed: the model's next, which it has already made */
    uint32_t source[SOURCE_BYTES / 4];
    uint32_t phase[PHASE_BYTES / 4];
    bool mismatch;
    char *names; /* of the file's signals, each between newlines */
    size_t names_length;
};

annotations *annotations_create(jem_model *model, bool untimed) {
    annotations *self = calloc(1, sizeof *self);
    if (self != NULL) {
        self->model = model;
        self->untimed = untimed;
    }
    return self;
}

void annotations_destroy(annotations *self) {
    jem_destroy(self->model);
    free(self->names);
    free(self);
}

/* A timed model keeps its own time, so that a retirement that is late shows as late. */
static void advance_to(annotations *self, uint64_t cycle) {
    jem_goal goal = {cycle - (cycle > 0), JEM_NEVER, JEM_NEVER};
    if (!self->started) {
        do {
            jem_run(self->model, &goal, &self->coming);
        } while (self->coming.cycle < goal.cycle);
        self->started = true;
    }
    while (self->coming.cycle < cycle) {
        self->shown = self->coming;
        (void)jem_trace(self->model, &self->coming, 1);
    }
}

void annotations_follow(annotations *self, const jem_retirement *retired) {
    if (self->untimed) {
        uint32_t interrupt = retired->trap == JEM_INTERRUPT ? retired->cause : 0;
        jem_step_untimed(self->model, interrupt, retired->rd_value, &self->shown);
        self->shown.cycle = retired->cycle;
    } else if (!self->started) {
        /* The RTL agrees with the model so far, or the trace would have begun. */
        self->shown = *retired;
    }
}

/* As on the rvfi ports, a retirement shows in the cycle after it. */
static void annotate(void *context, uint64_t cycle, uint32_t *values) {
    annotations *self = context;
    if (!self->untimed) {
        advance_to(self, cycle);
    }
    *values++ = (uint32_t)cycle;
    *values++ = (uint32_t)(cycle >> 32);
    values = mempcpy(values, self->source, sizeof self->source);
    values = mempcpy(values, self->phase, sizeof self->phase);
    *values++ = self->mismatch;
    *values++ = self->shown.cycle != 0 && self->shown.cycle + 1 == cycle;
#define EXPECTED_VALUE(name, bits, value) *values++ = self->shown.value;
    EXPECTED_FIELDS(EXPECTED_VALUE)
}

static void remember_signal(void *context, const char *name) {
    annotations *self = context;
    char *names = realloc(self->names, self->names_length + strlen(name) + 3);
    if (names != NULL) {
        char *end = stpcpy(stpcpy(names + self->names_length, "\n"), name);
        (void)stpcpy(end, "\n");
        self->names = names;
        self->names_length = (size_t)(end - names);
    }
}

bool annotations_has_signal(const annotations *self, const char *name) {
    size_t length = strlen(name);
    for (const char *at = self->names; at != NULL && (at = strstr(at + 1, name)) != NULL;) {
        if (at[-1] == '\n' && at[length] == '\n') {
            return true;
        }
    }
    return false;
}

trace_request annotations_request(annotations *self, const char *path, double mhz) {
    return (trace_request){
        path, mhz, signals, sizeof signals / sizeof *signals, annotate, remember_signal, self};
}

/* As Verilog holds a string: the last character lowest. A long one keeps its end. */
static void pack_text(uint32_t *words, size_t bytes, const char *text) {
    size_t length = strlen(text);
    memset(words, 0, bytes);
    for (size_t i = 0; i < length && i < bytes; i++) {
        words[i / 4] |= (uint32_t)(uint8_t)text[length - 1 - i] << 8 * (i % 4);
    }
}

void annotations_set_place(annotations *self, const char *source, const char *phase) {
    pack_text(self->source, sizeof self->source, source);
    pack_text(self->phase, sizeof self->phase, phase);
}

void annotations_set_mismatch(annotations *self) {
    self->mismatch = true;
}
