#include "annotations.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/checkers/checker.h"
#include "cosim/support/support.h"

struct annotations {
    jem_model *model;
    htif host;
    bool untimed;
    bool started;
    jem_retirement coming; /* when timed: the model's next, which it has already made */
    trace_notes shown;
};

annotations *annotations_create(jem_model *model, htif host, bool untimed) {
    annotations *self = allocate(sizeof *self);
    self->model = model;
    self->host = host;
    self->untimed = untimed;
    return self;
}

void annotations_destroy(annotations *self) {
    jem_destroy(self->model);
    free(self);
}

/* A timed model keeps its own time, so that a retirement that is late shows as late. */
static void advance_to(annotations *self, uint64_t cycle) {
    uint64_t before = cycle - (cycle > 0);
    if (!self->started) {
        do {
            jem_goal goal = {htif_bound(&self->host, before), JEM_NEVER, JEM_NEVER};
            jem_run(self->model, &goal, &self->coming);
            (void)htif_serve_model(&self->host, &self->coming, self->model);
        } while (self->coming.cycle < before);
        self->started = true;
    }
    while (self->coming.cycle < cycle) {
        self->shown.expected = self->coming;
        (void)jem_trace(self->model, &self->coming, 1);
        (void)htif_serve_model(&self->host, &self->coming, self->model);
    }
}

void annotations_follow(annotations *self, const jem_retirement *retired) {
    jem_retirement *expected = &self->shown.expected;
    if (self->untimed) {
        step_model_untimed(self->model, retired, expected);
        (void)htif_serve_model(&self->host, expected, self->model);
    } else if (!self->started) {
        /* The RTL agrees with the model so far, or the trace would have begun. */
        *expected = *retired;
    }
}

/* As on the rvfi ports, a retirement shows in the cycle after it. */
static const trace_notes *notes_for(void *context, uint64_t cycle) {
    annotations *self = context;
    if (!self->untimed) {
        advance_to(self, cycle);
    }
    uint64_t retired_in = self->shown.expected.cycle;
    self->shown.expected_is_new = retired_in != 0 && retired_in + 1 == cycle;
    return &self->shown;
}

trace_request annotations_request(annotations *self, const char *path, double mhz) {
    return (trace_request){path, mhz, notes_for, self};
}

/* As Verilog holds a string: the last character lowest. A long one keeps its end. */
static void pack_text(uint32_t *words, size_t bytes, const char *text) {
    size_t length = strlen(text);
    memset(words, 0, bytes);
    for (size_t i = 0; i < length && i < bytes; i++) {
        words[i / 4] |= (uint32_t)(uint8_t)text[length - 1 - i] << 8 * (i % 4);
    }
}

void annotations_set_place(annotations *self, const whereabouts *place) {
    pack_text(self->shown.source, sizeof self->shown.source, place->source);
    pack_text(self->shown.phase, sizeof self->shown.phase, place->phase);
    self->shown.phases = place->phase_bit;
    self->shown.functions = place->function_bit;
}

void annotations_set_mismatch(annotations *self) {
    self->shown.mismatch = true;
}
