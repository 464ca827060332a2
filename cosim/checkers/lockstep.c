/* Compares every retirement of the RTL with the model's. */
#include "checker.h"
#include "shadow.h"
#include "testbench/retirement_text.h"
#include "testbench/stimulus/assembler.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct lockstep {
    jem_model *model;
    bool untimed;
    jem_retirement expected[BATCH_RETIREMENTS];
} lockstep;

typedef struct field {
    const char *name;
    size_t offset;
    size_t size;
} field;

#define FIELD(name, member)                                                                        \
    { name, offsetof(jem_retirement, member), sizeof(((jem_retirement *)0)->member) }

/* Causes come before their effects, since the first few name the mismatch. */
static const field fields[] = {
    FIELD("pc", pc),
    FIELD("Java mode", java),
    FIELD("instruction", insn),
    FIELD("trap", trap),
    FIELD("trap cause", cause),
    FIELD("JBCR", jbcr),
    FIELD("register written", rd),
    FIELD("register value", rd_value),
    FIELD("CSR written", csr),
    FIELD("CSR value", csr_value),
    FIELD("memory write", mem_write),
    FIELD("memory bytes", mem_bytes),
    FIELD("memory address", mem_addr),
    FIELD("stored word", mem_wdata[0]),
    FIELD("second stored word", mem_wdata[1]),
    FIELD("JOSP", josp),
    FIELD("top operand", stack[0]),
    FIELD("second operand", stack[1]),
    FIELD("third operand", stack[2]),
    FIELD("fourth operand", stack[3]),
    FIELD("next pc", next_pc),
    FIELD("next Java mode", next_java),
    FIELD("JECR", jecr),
    FIELD("JSR", jsr),
    FIELD("mstatus", mstatus),
    FIELD("mtval", mtval),
};

static uint32_t field_value(const field *which, const jem_retirement *from) {
    uint32_t value = 0;
    memcpy(&value, (const char *)from + which->offset, which->size);
    return value;
}

static bool field_differs(const field *which, const jem_retirement *a, const jem_retirement *b) {
    return field_value(which, a) != field_value(which, b);
}

static void print_value(FILE *stream, const field *which, const jem_retirement *from) {
    uint32_t value = field_value(which, from);
    if (which->offset == offsetof(jem_retirement, trap)) {
        (void)fprintf(stream, " %-18s", trap_text(from));
    } else if (which->offset == offsetof(jem_retirement, rd)) {
        (void)fprintf(stream, " %-18s", value != 0 ? register_text(value) : "none");
    } else {
        (void)fprintf(stream, which->size == 1 ? " %-18u" : " 0x%08x        ", value);
    }
}

/* A counter, mip or MTIME. */
static bool reads_time(const jem_retirement *retired) {
    uint32_t csr = retired->insn >> 20;
    uint32_t counter = csr & ~0x81U;
    return retired->mem_addr - JEM_IO_MTIME < sizeof(uint64_t) ||
           (is_system_instruction(retired) &&
            (csr == RV_MIP || counter == RV_MCYCLE || counter == RV_CYCLE));
}

/* Returns how many fields differ, and names the first few. */
static size_t print_differences(FILE *stream, const jem_retirement *model,
                                const jem_retirement *rtl) {
    enum { NAMED = 3 };
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        if (field_differs(&fields[i], model, rtl) && count++ < NAMED) {
            (void)fprintf(stream, "%s%s", count == 1 ? "the RTL differs from the model in " : ", ",
                          fields[i].name);
        }
    }
    if (count > NAMED) {
        (void)fprintf(stream, " and %zu more", count - NAMED);
    }
    return count;
}

/* Returns whether a correct core with other timing could differ in this way. */
static bool print_cause(FILE *stream, const jem_retirement *model, const jem_retirement *rtl) {
    bool is_same_place = model->pc == rtl->pc && model->insn == rtl->insn;
    bool is_interrupted = model->trap == JEM_INTERRUPT;
    if (is_same_place && is_interrupted != (rtl->trap == JEM_INTERRUPT)) {
        (void)fputs(is_interrupted ? "the model takes an interrupt, and the RTL does not"
                                   : "the RTL takes an interrupt, and the model does not",
                    stream);
        return true;
    }
    bool is_explained = is_same_place && model->cycle != rtl->cycle && model->trap == rtl->trap &&
                        (is_interrupted || reads_time(model));
    if (!is_explained && print_differences(stream, model, rtl) > 0) {
        return false;
    }
    bool late = rtl->cycle > model->cycle;
    uint64_t gap = late ? rtl->cycle - model->cycle : model->cycle - rtl->cycle;
    (void)fprintf(stream, "timing difference: the RTL is %" PRIu64 " cycle%s %s", gap,
                  gap == 1 ? "" : "s", late ? "late" : "early");
    return true;
}

static bool print_headline(FILE *stream, const jem_retirement *model, const jem_retirement *rtl) {
    bool may_be_timing = print_cause(stream, model, rtl);
    char text[64];
    jem_disassemble(model, text, sizeof text);
    (void)fprintf(stream, ", at `%s`", text);
    if (model->trap != JEM_NO_TRAP) {
        (void)fprintf(stream, " (%s)", trap_text(model));
    }
    return may_be_timing;
}

static bool report(const jem_retirement *model, const jem_retirement *rtl, finding *out) {
    char *message = NULL;
    size_t length = 0;
    FILE *stream = open_text(&message, &length);
    bool may_be_timing = print_headline(stream, model, rtl);
    (void)fprintf(stream, "\n%-20s %-18s RTL", "", "model");
    if (model->cycle != rtl->cycle) {
        (void)fprintf(stream, "\n%-20s %-18" PRIu64 " %" PRIu64, "cycle", model->cycle, rtl->cycle);
    }
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        if (field_differs(&fields[i], model, rtl)) {
            (void)fprintf(stream, "\n%-20s", fields[i].name);
            print_value(stream, &fields[i], model);
            print_value(stream, &fields[i], rtl);
        }
    }
    (void)fclose(stream);
    (void)found(out, rtl, "%s", message);
    out->pc = model->pc;
    out->timing_only = may_be_timing;
    free(message);
    return false;
}

void step_model_untimed(jem_model *model, const jem_retirement *rtl, jem_retirement *expected) {
    uint32_t interrupt = rtl->trap == JEM_INTERRUPT ? rtl->cause : 0;
    /* With no rd, what a CSR instruction read shows only in what it wrote. */
    uint32_t counter = rtl->rd != 0 ? rtl->rd_value : rtl->csr_value;
    if (rtl->java) {
        counter = rtl->stack[rtl->mem_bytes > sizeof counter];
    }
    jem_step_untimed(model, interrupt, counter, expected);
    expected->cycle = rtl->cycle;
}

static void predict(lockstep *self, const batch *seen) {
    size_t count = seen->retirement_count;
    if (!self->untimed) {
        for (size_t done = 0; done < count;) {
            done += jem_trace(self->model, self->expected + done, count - done);
        }
        return;
    }
    for (size_t i = 0; i < count; i++) {
        step_model_untimed(self->model, &seen->retirements[i], &self->expected[i]);
    }
}

static bool watch(void *state, const batch *seen, const uint8_t *ram, finding *out) {
    (void)ram;
    lockstep *self = state;
    predict(self, seen);
    size_t bytes = seen->retirement_count * sizeof(jem_retirement);
    if (memcmp(self->expected, seen->retirements, bytes) == 0) {
        return true;
    }
    size_t first = 0;
    while (memcmp(&self->expected[first], &seen->retirements[first], sizeof(jem_retirement)) == 0) {
        first++;
    }
    (void)report(&self->expected[first], &seen->retirements[first], out);
    out->timing_only &= !self->untimed;
    return false;
}

checker lockstep_checker(jem_model *model, bool untimed) {
    lockstep *self = allocate(sizeof *self);
    self->model = model;
    self->untimed = untimed;
    return (checker){.name = "lock-step", .self = self, .watch = watch, .destroy = free};
}
