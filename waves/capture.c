#include "capture.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/run/checker_set.h"
#include "cosim/run/machines.h"
#include "cosim/run/run.h"
#include "cosim/run/user_devices.h"
#include "waves/annotations.h"
#include "waves/filters.h"
#include "waves/layout.h"

enum {
    MARGIN_BEFORE = 200,
    MARGIN_AFTER = 100,
    LONGEST_HANDLER = 20000,
    /* The first view of an event is narrow enough for a cycle to hold the longest mnemonic. */
    VIEW_BEFORE = 5,
    VIEW_AFTER = 6,
};

typedef struct recording {
    moment at;
    run *simulation;
    annotations *notes;
    const jem_retirement *followed; /* the one that the notes are being given */
    instruction_set instructions;
    wave_view view;
    uint64_t previous_cycle; /* of the last retirement */
    uint32_t next_pc;
    uint64_t retired;
    bool tracing;
} recording;

uint64_t capture_start(const moment *at) {
    uint64_t margin = at->kind == AT_RANGE ? 0 : MARGIN_BEFORE;
    return at->first > margin ? at->first - margin : 0;
}

static bool awaits_retj(const recording *self) {
    const uint64_t *markers = self->view.markers;
    return markers[MARKER_TRAP] != JEM_NEVER && markers[MARKER_RETJ] == JEM_NEVER;
}

/* Marks the last reference store up to the event, or else the first that traps after it. */
static void place_markers(recording *self, const jem_retirement *retired) {
    uint64_t *markers = self->view.markers;
    uint32_t opcode = retired->insn & 0xFF;
    bool trapped = retired->trap == JEM_JAVA_TRAP && retired->cause == JEM_TRAP_BARRIER;
    bool store = retired->java && (opcode == JEM_OP_APUTFIELD_QUICK || opcode == JEM_OP_AASTORE);
    bool event_is_store = self->at.kind == AT_TRAP || self->at.kind == AT_FAILURE;
    if (event_is_store ? (store || trapped) && retired->cycle <= self->at.first
                       : trapped && markers[MARKER_TRAP] == JEM_NEVER) {
        markers[MARKER_STORE] = self->previous_cycle + 1;
        markers[MARKER_TRAP] = trapped ? retired->cycle : JEM_NEVER;
        markers[MARKER_HANDLER] = JEM_NEVER;
        markers[MARKER_RETJ] = JEM_NEVER;
    } else if (awaits_retj(self) && markers[MARKER_HANDLER] == JEM_NEVER) {
        markers[MARKER_HANDLER] = retired->cycle;
    } else if (awaits_retj(self) && !retired->java && retired->next_java) {
        markers[MARKER_RETJ] = retired->cycle;
    }
}

static void follow(recording *self, const jem_retirement *retired) {
    self->followed = retired;
    annotations_follow(self->notes, retired);
    if (++self->retired <= self->at.retired) {
        /* On RTL with other timing, a trap's cycle is known only once it has come. */
        self->at.first = retired->cycle;
        self->at.last = retired->cycle;
    }
    if (self->tracing) {
        const run *simulation = self->simulation;
        instruction_set_add(&self->instructions, retired, simulation->api->ram(simulation->rtl),
                            simulation->config.ram_bytes);
        activities_spend(&self->view.phases, retired->cycle - self->previous_cycle);
        activities_spend(&self->view.functions, retired->cycle - self->previous_cycle);
    }
    /* At the scale of a pause, a trap's markers would only cover those of the pause. */
    if (self->tracing && self->at.kind != AT_PAUSE) {
        place_markers(self, retired);
    }
    self->previous_cycle = retired->cycle;
    self->next_pc = retired->next_pc;
}

static bool watch(void *state, const batch *seen, const uint8_t *ram, finding *out) {
    (void)ram;
    (void)out;
    for (size_t i = 0; i < seen->retirement_count; i++) {
        follow(state, &seen->retirements[i]);
    }
    return true;
}

static void describe_whereabouts(recording *self) {
    const outcome *result = self->simulation->result;
    code_place place = {.function = "unknown"};
    const image *code = self->simulation->plan->program->image;
    bool known = code != NULL && image_locate(code, self->next_pc, &place);
    char *source = known && place.java
                       ? format_text("%s:%u", place.file ? place.file : "", place.line)
                       : format_text("%s", place.function);
    char *phase = result->pauses.inside
                      ? format_text("pause: %s", gc_phase_name(result->pauses.phase))
                      : format_text("%s", gc_state_name(result->pauses.state));
    wave_view *view = &self->view;
    bool counts = self->at.kind == AT_PAUSE && result->pauses.inside &&
                  self->previous_cycle >= self->at.first && self->previous_cycle < self->at.last;
    activities_start(&view->phases, counts ? gc_phase_name(result->pauses.phase) : NULL);
    activities_start(&view->functions, counts ? place.function : NULL);
    annotations_set_place(
        self->notes, &(whereabouts){source, phase, view->phases.running, view->functions.running});
    free(phase);
    free(source);
}

/* Like a retirement on the rvfi ports, a mismatch shows in the cycle after it. */
static void note_mismatch(recording *self, uint64_t cycle) {
    const outcome *result = self->simulation->result;
    bool due = self->at.kind == AT_FAILURE && cycle > self->at.first;
    if (self->view.markers[MARKER_MISMATCH] == JEM_NEVER &&
        (due || result->status == STATUS_BUG_FOUND)) {
        self->view.markers[MARKER_MISMATCH] =
            (due ? self->at.first : result->findings[0].cycle) + 1;
        annotations_set_mismatch(self->notes);
    }
}

static bool has_enough(const recording *self, uint64_t cycle) {
    if (self->at.kind == AT_RANGE) {
        return cycle > self->at.last;
    }
    uint64_t mismatch = self->view.markers[MARKER_MISMATCH];
    if (mismatch != JEM_NEVER) {
        return cycle > mismatch + MARGIN_AFTER;
    }
    return cycle > self->at.last + (awaits_retj(self) ? LONGEST_HANDLER : MARGIN_AFTER);
}

/* One retirement at a time, so that the annotations keep up. It goes on past a finding. */
static void record(recording *self) {
    run *simulation = self->simulation;
    const engine_api *api = simulation->api;
    for (bool running = true; running;) {
        uint64_t cycle = api->cycle(simulation->rtl);
        note_mismatch(self, cycle);
        describe_whereabouts(self);
        if (has_enough(self, cycle)) {
            return;
        }
        if (!simulation->ended) {
            run_until(simulation, (milestone){cycle, JEM_NEVER});
        } else {
            running = api->run(simulation->rtl, &simulation->seen, 0) == ENGINE_RUNNING;
            (void)watch(self, &simulation->seen, NULL, NULL);
        }
    }
}

static void frame_view(recording *self) {
    wave_view *view = &self->view;
    uint64_t mismatch = view->markers[MARKER_MISMATCH];
    if (self->at.kind == AT_PAUSE) {
        view->markers[MARKER_PAUSE] = self->at.first;
        view->markers[MARKER_RESUME] = self->at.last;
    }
    view->cursor = mismatch != JEM_NEVER ? mismatch : self->at.first;
    if (mismatch != JEM_NEVER || self->at.kind == AT_TRAP || self->at.kind == AT_FAILURE) {
        uint64_t event = mismatch != JEM_NEVER ? mismatch - 1 : self->at.first;
        view->from = event > VIEW_BEFORE ? event - VIEW_BEFORE : 0;
        view->to = event + VIEW_AFTER;
    } else {
        view->from = capture_start(&self->at);
        view->to = self->at.last + (self->at.kind == AT_PAUSE ? MARGIN_AFTER : 0);
    }
    /* A failure within a pause is shown as any other. */
    if (mismatch != JEM_NEVER) {
        activities_free(&view->phases);
    }
}

static void write_companions(const capture *self, recording *made, const signal_names *signals) {
    const char *extensions[] = {"gtkw", row_style_name(ROW_INSTRUCTIONS),
                                row_style_name(ROW_TRAPS)};
    output_file files[COUNT_OF(extensions)];
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        char *path = format_text("%s/%s.%s", self->folder, self->stem, extensions[i]);
        files[i] = output_open(path);
        free(path);
    }
    wave_rows rows = wave_rows_read(self->spec->layout);
    if (self->spec->layout == NULL && self->spec->machine.memory.is_cached) {
        wave_rows_add_caches(&rows);
    }
    frame_view(made);
    write_layout(files[0].stream, &rows, &made->view, signals);
    write_instruction_filter(files[1].stream, &made->instructions);
    write_trap_filter(files[2].stream);
    output_commit_all(files, COUNT_OF(files));
    wave_rows_free(&rows);
}

static void close_recording(recording *self) {
    annotations_destroy(self->notes);
    activities_free(&self->view.phases);
    activities_free(&self->view.functions);
    free(self);
}

static uint32_t read_device(void *context, uint32_t address, uint32_t bytes) {
    return loaded_by(((const recording *)context)->followed, address, bytes);
}

/* The model cannot keep a time of its own, or run ahead, if it needs the core's word for either. */
static bool model_needs_core(const run_spec *spec) {
    return spec->checks.untimed || spec->machine.devices.count > 0;
}

static recording *open_recording(const capture *self, const checkpoint *from) {
    recording *made = allocate(sizeof *made);
    jem_counters counters;
    jem_get_counters(from->model, &counters);
    jem_state state;
    jem_get_state(from->model, &state);
    made->next_pc = state.pc;
    made->at = self->at;
    made->retired = counters.retired;
    made->previous_cycle = from->trap.cycle;
    made->view = (wave_view){.stem = self->stem, .mhz = self->spec->machine.mhz};
    memset(made->view.markers, 0xFF, sizeof made->view.markers);
    jem_config config;
    jem_get_config(from->model, &config);
    bool untimed = self->spec->checks.untimed;
    const device_list *devices = &self->spec->machine.devices;
    jem_model *model = copy_model(from->model);
    jem_set_devices(model, devices->ranges, devices->count, read_device, made);
    made->notes = annotations_create(model, htif_open(self->loaded, &config, untimed),
                                     model_needs_core(self->spec));
    return made;
}

/* The retirement before the first traced cycle may be a long one, so this stops well short. */
static void approach(run *simulation, uint64_t first) {
    int32_t wait = simulation->config.wait_states;
    uint64_t slack = 64 + 6 * (uint64_t)(wait > 0 ? wait : 0);
    jem_cache_config caches;
    if (jem_get_cache_config(simulation->model, &caches)) {
        /* Each of its transfers may wait for two refills, with a write-back before each. */
        slack += 6 * 4 *
                 (4 + caches.first_word_cycles + caches.next_word_cycles * caches.line_bytes / 4);
    }
    if (first > slack) {
        run_until(simulation, (milestone){first - slack, JEM_NEVER});
    }
}

void capture_record(const capture *self, const checkpoint *from, outcome *result) {
    run_spec settings = *self->spec;
    settings.machine.engine = settings.machine.engine == USE_RTL ? USE_RTL : USE_COSIM;
    settings.checks = (check_spec){.untimed = settings.checks.untimed};
    recording *made = open_recording(self, from);
    checker follower = {.name = "waves", .self = made, .watch = watch};
    simulation_plan plan = {&settings, self->loaded, load_rtl_as(&settings.machine, RTL_TRACE),
                            .extra = &follower, .extra_count = 1};
    made->simulation = run_open(&plan, copy_model(from->model), result);
    result->pauses.state = from->state;
    result->heap_is_unknown = from->heap_is_unknown;
    add_program_checkers(made->simulation);
    run_attach_rtl(made->simulation, &from->trap);
    approach(made->simulation, capture_start(&self->at));

    char *path = format_text("%s/%s.fst", self->folder, self->stem);
    char *failure = format_text("%s: cannot write the waveform; is the disk full?", path);
    output_file fst = output_open(path);
    /* The FST writer keeps the signals' names in a file of its own until it closes. */
    char *names = format_text("%s.hier", fst.draft);
    cleanup_add_path(names);
    die_on_bus_error(failure);
    trace_request trace = annotations_request(made->notes, fst.draft, made->view.mhz);
    made->tracing = plan.rtl->start_trace(made->simulation->rtl, &trace);
    if (made->tracing) {
        record(made);
    }
    run_close(made->simulation);
    die_on_bus_error(NULL);
    signal_names *signals = signal_names_read(fst.draft);
    if (signals != NULL) {
        write_companions(self, made, signals);
        output_commit(&fst);
    } else if (result->status == STATUS_BUG_FOUND && !made->tracing) {
        output_discard(&fst);
    } else {
        die("%s", failure);
    }
    cleanup_forget_path(names);
    signal_names_free(signals);
    close_recording(made);
    free(names);
    free(failure);
    free(path);
}

static bool shows_again(const outcome *failed, const outcome *again) {
    return again->status == STATUS_BUG_FOUND &&
           again->findings[0].cycle == failed->findings[0].cycle;
}

typedef struct failure_capture {
    capture plan;
    const outcome *failed;
} failure_capture;

static void record_failure(void *context) {
    const capture plan = ((const failure_capture *)context)->plan;
    const outcome *failed = ((const failure_capture *)context)->failed;
    checkpoint start = first_checkpoint(plan.spec, plan.loaded);
    outcome *again = allocate(sizeof *again);
    bool captured = false;
    if (!model_needs_core(plan.spec)) {
        checkpoint near = checkpoint_before(plan.loaded, &start, capture_start(&plan.at));
        capture_record(&plan, &near, again);
        /* A fault may lie in state that no checkpoint holds. Then only a run from the start shows
         * it. */
        captured = !failed->rtl_at_fault || first_objection(failed) != failed->findings ||
                   shows_again(failed, again) ||
                   checkpoint_cycle(&near) == checkpoint_cycle(&start);
        outcome_free(again);
        checkpoint_free(&near);
    }
    if (!captured) {
        capture_record(&plan, &start, again);
        outcome_free(again);
    }
    checkpoint_free(&start);
    free(again);
}

char *capture_failure(const run_spec *spec, const program *loaded, const outcome *failed,
                      const char *folder, const char *stem) {
    /* A core that hung went wrong where it last retired, and not where the watchdog gave up. */
    uint64_t cycle = failed->findings[0].cycle;
    cycle = cycle < failed->counters.cycles ? cycle : failed->counters.cycles;
    failure_capture job = {{spec, loaded, {AT_FAILURE, cycle, cycle, 0}, folder, stem}, failed};
    char *fst = format_text("%s/%s.fst", folder, stem);
    /* An earlier run's waveform must not pass for this one's. */
    (void)remove(fst);
    if (!attempt(record_failure, &job) || !is_file(fst)) {
        note("warning: the failure has no waveform");
        free(fst);
        return NULL;
    }
    return fst;
}
