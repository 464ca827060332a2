#include "timeline.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/run/guest_events.h"
#include "cosim/run/run.h"

enum {
    SLICE_CYCLES = 1 << 22,
    /* A snapshot takes time in proportion to RAM. These keep that to a few percent of a run. */
    LEAST_SNAPSHOT_INTERVAL = 1 << 24,
    SNAPSHOT_INTERVAL_PER_RAM_BYTE = 4,
    /* One step back is likely to be followed by more, so it leaves a snapshot this close. */
    NEARBY_RETIREMENTS = 1 << 16,
    MOST_SNAPSHOTS = 64,
    MOST_SNAPSHOT_BYTES = 1 << 29,
};

static const jem_goal no_goal = {JEM_NEVER, JEM_NEVER, JEM_NEVER};

static uint64_t least(uint64_t one, uint64_t other) {
    return one < other ? one : other;
}

static uint64_t position_of(const snapshot *kept) {
    return kept->at.counters.retired;
}

static progress copy_progress(const progress *from) {
    progress copy = *from;
    copy.pauses.pauses = g_memdup2(from->pauses.pauses, from->pauses.count * sizeof(gc_pause));
    copy.pauses.capacity = from->pauses.count;
    return copy;
}

/* The index of the last snapshot at or before a position. */
static size_t snapshot_up_to(const timeline *self, uint64_t position) {
    size_t index = self->snapshot_count - 1;
    while (index > 0 && position_of(&self->snapshots[index]) > position) {
        index--;
    }
    return index;
}

uint64_t timeline_snapshot_before(const timeline *self, uint64_t position) {
    return position_of(&self->snapshots[snapshot_up_to(self, position - 1)]);
}

static void drop_snapshot(timeline *self, size_t index) {
    snapshot *dropped = &self->snapshots[index];
    free(dropped->bytes);
    pause_log_free(&dropped->at.pauses);
    memmove(dropped, dropped + 1, (--self->snapshot_count - index) * sizeof *dropped);
}

/* The snapshot whose loss leaves the smallest gap for its distance from the present, or 0 for none.
 * Those that remain lie further apart the further away they are. */
static size_t least_useful_snapshot(const timeline *self) {
    size_t found = 0;
    double smallest = 0;
    for (size_t i = 1; i < self->snapshot_count; i++) {
        const snapshot *each = &self->snapshots[i];
        uint64_t next = i + 1 < self->snapshot_count ? position_of(each + 1) : self->furthest;
        int64_t distance = llabs((int64_t)(position_of(each) - timeline_position(self)));
        if (each->edited || distance == 0) {
            continue;
        }
        double gap = (double)(next - position_of(each - 1)) / (double)distance;
        if (found == 0 || gap < smallest) {
            found = i;
            smallest = gap;
        }
    }
    return found;
}

static bool has_too_many_snapshots(const timeline *self) {
    size_t count = 0;
    size_t bytes = 0;
    for (size_t i = 0; i < self->snapshot_count; i++) {
        count += !self->snapshots[i].edited;
        bytes += self->snapshots[i].size;
    }
    return count > MOST_SNAPSHOTS || bytes > MOST_SNAPSHOT_BYTES;
}

static void take_snapshot(timeline *self) {
    snapshot taken = {.at = copy_progress(&self->now), .edited = self->unsaved_edit};
    taken.bytes = jem_save(self->model, &taken.size);
    if (taken.bytes == NULL) {
        die("the host is out of memory for the run's history");
    }
    self->unsaved_edit = false;
    self->snapshots = reallocate(self->snapshots, self->snapshot_count + 1, sizeof taken);
    size_t index = self->snapshot_count++;
    for (; index > 0 && position_of(&self->snapshots[index - 1]) > position_of(&taken); index--) {
        self->snapshots[index] = self->snapshots[index - 1];
    }
    self->snapshots[index] = taken;
    while (has_too_many_snapshots(self) && least_useful_snapshot(self) != 0) {
        drop_snapshot(self, least_useful_snapshot(self));
    }
}

static void restore_snapshot(timeline *self, const snapshot *kept) {
    const char *error = NULL;
    jem_destroy(self->model);
    self->model = jem_restore(kept->bytes, kept->size, &error);
    if (self->model == NULL) {
        die("cannot go back in the run: %s", error);
    }
    pause_log_free(&self->now.pauses);
    self->now = copy_progress(&kept->at);
    timeline_set_probes(self, self->probes);
}

/* Edits come in bursts, so their snapshot waits until time moves. It replaces all from here on. */
static void save_edit(timeline *self) {
    if (!self->unsaved_edit) {
        return;
    }
    while (self->snapshot_count > 0 &&
           position_of(&self->snapshots[self->snapshot_count - 1]) >= timeline_position(self)) {
        drop_snapshot(self, self->snapshot_count - 1);
    }
    take_snapshot(self);
}

static void note_next_instruction(timeline *self) {
    jem_state state;
    jem_get_state(self->model, &state);
    self->now.last.next_pc = state.pc;
    self->now.last.next_java = (uint8_t)state.java;
}

timeline *timeline_open(const simulation_plan *plan, checkpoint start) {
    timeline *self = allocate(sizeof *self);
    uint64_t max_cycles = plan->spec->checks.max_cycles;
    self->plan = plan;
    self->cycle_limit = max_cycles != 0 ? max_cycles : JEM_NEVER;
    self->model = start.model;
    self->earlier_pauses = start.pauses;
    self->now.pauses.state = start.state;
    jem_get_config(self->model, &self->config);
    jem_get_counters(self->model, &self->now.counters);
    self->now.host = htif_open(plan->program, &self->config, false);
    note_next_instruction(self);
    self->furthest = timeline_position(self);
    take_snapshot(self);
    return self;
}

void timeline_close(timeline *self) {
    while (self->snapshot_count > 0) {
        drop_snapshot(self, self->snapshot_count - 1);
    }
    free(self->snapshots);
    pause_log_free(&self->now.pauses);
    jem_destroy(self->model);
    free(self);
}

bool timeline_ended(const timeline *self) {
    const jem_retirement *last = &self->now.last;
    return last->cycle >= self->cycle_limit || ends_guest(last) || self->now.host_has_ended ||
           is_stray_trap(self->plan->program, last);
}

void timeline_outcome(const timeline *self, outcome *result) {
    run *ending = run_open(self->plan, copy_model(self->model), result);
    result->pauses = copy_progress(&self->now).pauses;
    ending->host = self->now.host;
    run_serve(ending, &self->now.last);
    pause_log_stop(&result->pauses, &result->counters);
    run_close(ending);
}

uint32_t timeline_word(const timeline *self, uint32_t address) {
    return word_in_memory(jem_ram(self->model), self->config.ram_bytes, address);
}

void timeline_set_probes(timeline *self, probes wanted) {
    self->probes = wanted;
    jem_set_breakpoints(self->model, wanted.breakpoints, wanted.breakpoint_count);
    jem_set_watchpoints(self->model, wanted.watchpoints, wanted.watchpoint_count);
}

static void print_once(const timeline *self, bool is_error, uint8_t byte) {
    FILE *stream = is_error ? self->plan->guest_err : self->plan->guest_out;
    if (stream != NULL && timeline_position(self) > self->furthest) {
        (void)putc_unlocked(byte, stream);
    }
}

static void serve_store(timeline *self, const jem_retirement *store) {
    if (store->mem_addr == JEM_IO_STDOUT || store->mem_addr == JEM_IO_STDERR) {
        print_once(self, store->mem_addr == JEM_IO_STDERR, (uint8_t)store->mem_wdata[0]);
    } else if (store->mem_addr == JEM_IO_MARKER) {
        pause_log_mark(&self->now.pauses, store->mem_wdata[0], &self->now.counters);
    }
}

static void serve_request(timeline *self) {
    const uint8_t *ram = jem_ram(self->model);
    htif host = self->now.host;
    htif_answer answer = htif_answer_after(&host, &self->now.last, ram);
    for (uint32_t i = 0; i < answer.length; i++) {
        print_once(self, answer.descriptor != 1, ram[(answer.text + i) % self->config.ram_bytes]);
    }
    for (const host_write *each = answer.writes; each < answer.writes + answer.write_count;
         each++) {
        jem_write_ram(self->model, each->address, &each->value, sizeof each->value);
    }
    self->now.host_has_ended = answer.verdict != HTIF_GOES_ON;
    if (!self->now.host_has_ended) {
        self->now.host = host;
    }
}

/* The first snapshot after the present that holds an edit, or NULL. */
static const snapshot *next_edit(const timeline *self) {
    for (size_t i = snapshot_up_to(self, timeline_position(self)) + 1; i < self->snapshot_count;
         i++) {
        if (self->snapshots[i].edited) {
            return &self->snapshots[i];
        }
    }
    return NULL;
}

static bool snapshot_is_due(const timeline *self) {
    const snapshot *newest = &self->snapshots[snapshot_up_to(self, timeline_position(self))];
    uint64_t age = self->now.counters.cycles - newest->at.counters.cycles;
    return age >= LEAST_SNAPSHOT_INTERVAL &&
           age >= (uint64_t)SNAPSHOT_INTERVAL_PER_RAM_BYTE * self->config.ram_bytes;
}

void timeline_advance(timeline *self, jem_goal goal, uint64_t position) {
    save_edit(self);
    const snapshot *edit = next_edit(self);
    position = least(position, edit != NULL ? position_of(edit) : JEM_NEVER);
    /* An instruction takes at least a cycle, so no more than `most` can retire in that many. */
    uint64_t most = least(position - timeline_position(self), SLICE_CYCLES);
    goal.cycle = least(goal.cycle, self->now.counters.cycles + most - 1);
    goal.cycle = htif_bound(&self->now.host, least(goal.cycle, self->cycle_limit));
    if (self->plan->program->memory.lacks_reset_handler) {
        goal.trap_cycle = 0;
    }
    jem_run(self->model, &goal, &self->now.last);
    jem_get_counters(self->model, &self->now.counters);
    self->watchpoint_hit = jem_watchpoint_hit(self->model);
    if (self->now.last.mem_write) {
        serve_store(self, &self->now.last);
    }
    serve_request(self);
    if (timeline_position(self) > self->furthest) {
        self->furthest = timeline_position(self);
    }
    if (edit != NULL && timeline_position(self) == position_of(edit)) {
        restore_snapshot(self, edit);
    } else if (snapshot_is_due(self)) {
        take_snapshot(self);
    }
}

static void replay_to(timeline *self, uint64_t position) {
    while (timeline_position(self) < position && !timeline_ended(self)) {
        timeline_advance(self, no_goal, position);
    }
}

void timeline_seek(timeline *self, uint64_t position) {
    probes wanted = self->probes;
    save_edit(self);
    timeline_set_probes(self, (probes){0});
    const snapshot *from = &self->snapshots[snapshot_up_to(self, position)];
    bool goes_back = position < timeline_position(self);
    if (goes_back || position_of(from) > timeline_position(self)) {
        restore_snapshot(self, from);
    }
    if (goes_back && position > timeline_position(self) + 2 * (uint64_t)NEARBY_RETIREMENTS) {
        replay_to(self, position - NEARBY_RETIREMENTS);
        if (timeline_snapshot_before(self, position) < timeline_position(self)) {
            take_snapshot(self);
        }
    }
    replay_to(self, position);
    timeline_set_probes(self, wanted);
}

static void note_edit(timeline *self) {
    self->unsaved_edit = true;
    self->furthest = timeline_position(self);
}

void timeline_write_memory(timeline *self, uint32_t address, const uint8_t *bytes, size_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (jem_ram(self->model)[(address + i) % self->config.ram_bytes] != bytes[i]) {
            jem_write_ram(self->model, address + i, &bytes[i], 1);
            note_edit(self);
        }
    }
}

void timeline_write_registers(timeline *self, const jem_state *state) {
    jem_state before;
    jem_get_state(self->model, &before);
    if (memcmp(&before, state, sizeof before) != 0) {
        jem_set_registers(self->model, state);
        note_next_instruction(self);
        note_edit(self);
    }
}

bool timeline_was_edited(const timeline *self) {
    bool edited = self->unsaved_edit;
    for (size_t i = 0; i <= snapshot_up_to(self, timeline_position(self)); i++) {
        edited |= self->snapshots[i].edited;
    }
    return edited;
}
