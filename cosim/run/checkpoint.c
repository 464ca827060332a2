/* A checkpoint file is a title line with the version, a line of JSON, and the model's own image. */
#include "checkpoint.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/support/json.h"
#include "machines.h"

#define TITLE "jemsim checkpoint "
enum { VERSION = 1 };

/* Barrier handlers and pauses are timed from their start, so no checkpoint may lie inside one.
 * Neither is under way at a trap out of Java mode, or in a program that runs no bytecodes. The RTL
 * cannot take over a refill either. */
bool can_resume_after(const jem_retirement *last, const jem_model *model) {
    jem_counters counters;
    jem_get_counters(model, &counters);
    return last->trap != JEM_NO_TRAP && jem_caches_are_idle(model) &&
           (last->java || counters.hardware_bytecodes + counters.trapped_bytecodes == 0);
}

jem_model *copy_model(const jem_model *model) {
    size_t size = 0;
    const char *error = "the host is out of memory";
    void *bytes = jem_save(model, &size);
    jem_model *copy = bytes != NULL ? jem_restore(bytes, size, &error) : NULL;
    if (copy == NULL) {
        die("cannot take a checkpoint: %s", error);
    }
    free(bytes);
    return copy;
}

checkpoint checkpoint_copy(const checkpoint *from) {
    checkpoint copy = *from;
    copy.model = copy_model(from->model);
    return copy;
}

uint64_t checkpoint_cycle(const checkpoint *self) {
    jem_counters counters;
    jem_get_counters(self->model, &counters);
    return counters.cycles;
}

void checkpoint_free(checkpoint *self) {
    if (self->model != NULL) {
        jem_destroy(self->model);
    }
    self->model = NULL;
}

/* The format fixes this hash, so it cannot follow that of the cache. */
static uint64_t format_hash(const void *bytes, size_t size) {
    static const uint64_t multipliers[] = {0x9E3779B97F4A7C15U, 0xD6E8FEB86659FD93U};
    uint64_t lanes[2] = {0};
    for (size_t at = 0; at <= size; at += sizeof(uint64_t)) {
        uint64_t word = size; /* The size, a multiple of 8, follows the bytes. */
        if (at < size) {
            memcpy(&word, (const char *)bytes + at, sizeof word);
        }
        for (size_t lane = 0; lane < COUNT_OF(lanes); lane++) {
            uint64_t mixed = (lanes[lane] + word + 1) * multipliers[lane];
            lanes[lane] = (mixed ^ mixed >> 29) + lanes[1 - lane];
        }
    }
    return lanes[0];
}

static json_t *program_identity(const program *loaded) {
    return json_sprintf("%016" PRIx64, format_hash(loaded->memory.ram, loaded->memory.ram_bytes));
}

/* The model's image has its own checksum. This one is for the numbers before it. */
static uint64_t check_of(const checkpoint *self) {
    uint64_t numbers[] = {self->trap.trap, self->trap.cause, self->pauses, self->state};
    return format_hash(numbers, sizeof numbers) >> 32;
}

void checkpoint_save(const checkpoint *self, const run_spec *spec, const program *loaded,
                     const char *path) {
    json_t *header = json_object();
    json_put(header, "program", json_text(spec->program.name));
    if (!self->heap_is_unknown && is_java_image(loaded->image)) {
        json_put(header, "gc", json_text(spec->program.heap.gc));
        json_put_count(header, "heap_bytes", spec->program.heap.bytes);
        json_put_count(header, "window_bytes", spec->program.heap.window_bytes);
    }
    json_put(header, "image", program_identity(loaded));
    json_put_count(header, "cycle", checkpoint_cycle(self));
    json_put_count(header, "trap", self->trap.trap);
    json_put_count(header, "cause", self->trap.cause);
    json_put_count(header, "pauses", self->pauses);
    json_put_count(header, "collector_state", self->state);
    json_put_count(header, "check", check_of(self));
    size_t size = 0;
    void *bytes = jem_save(self->model, &size);
    if (bytes == NULL) {
        die("%s: the host is out of memory", path);
    }
    output_file file = output_open(path);
    (void)fprintf(file.stream, TITLE "%d\n", VERSION);
    (void)json_dumpf(header, file.stream, 0);
    (void)fputc('\n', file.stream);
    (void)fwrite(bytes, 1, size, file.stream);
    output_commit(&file);
    free(bytes);
    json_decref(header);
}

static json_t *read_header(const char *path, char **at) {
    if (!starts_with(*at, TITLE)) {
        die("%s: not a jemsim checkpoint", path);
    }
    unsigned long version = strtoul(*at + strlen(TITLE), at, 10);
    if (version > VERSION) {
        die("%s: checkpoint version %lu needs a newer jemsim; this one reads up to %d", path,
            version, VERSION);
    }
    char *end = version > 0 && **at == '\n' ? strchr(*at + 1, '\n') : NULL;
    json_t *header = end != NULL ? json_loadb(*at, (size_t)(end - *at), 0, NULL) : NULL;
    if (header == NULL) {
        die("%s: the checkpoint's header is truncated or corrupt", path);
    }
    *at = end + 1;
    return header;
}

static checkpoint load(const char *path, json_t **header_out) {
    size_t size = 0;
    char *bytes = read_file(path, &size);
    char *at = bytes;
    json_t *header = read_header(path, &at);
    *header_out = header;
    const char *error = NULL;
    checkpoint self = {
        .model = jem_restore(at, size - (size_t)(at - bytes), &error),
        .trap = {.trap = (uint8_t)json_get_count(header, "trap"),
                 .cause = (uint8_t)json_get_count(header, "cause")},
        .pauses = json_get_count(header, "pauses"),
        .state = (gc_state)(json_get_count(header, "collector_state") % GC_STATE_LIMIT),
    };
    if (self.model == NULL) {
        die("%s: %s", path, error);
    }
    if (json_get_count(header, "check") != check_of(&self)) {
        die("%s: the checkpoint's header is corrupt", path);
    }
    self.trap.cycle = self.trap.trap != JEM_NO_TRAP ? checkpoint_cycle(&self) - 1 : 0;
    free(bytes);
    return self;
}

void checkpoint_adopt_settings(run_spec *spec) {
    json_t *header = NULL;
    checkpoint saved = load(spec->checkpoint, &header);
    jem_config config;
    jem_get_config(saved.model, &config);
    spec->machine.seed = config.seed;
    spec->machine.wait_states = config.wait_states;
    jem_cache_config geometry;
    spec->machine.memory =
        memory_spec_of(jem_get_cache_config(saved.model, &geometry) ? &geometry : NULL);
    if (*json_get_text(header, "gc") != '\0') {
        spec->program.heap.gc = format_text("%s", json_get_text(header, "gc"));
        spec->program.heap.bytes = json_get_count(header, "heap_bytes");
        spec->program.heap.window_bytes = json_get_count(header, "window_bytes");
    }
    json_decref(header);
    checkpoint_free(&saved);
}

checkpoint first_checkpoint(const run_spec *spec, const program *loaded) {
    if (spec->checkpoint == NULL) {
        return (checkpoint){.model = boot_model(&spec->machine, loaded)};
    }
    json_t *header = NULL;
    checkpoint saved = load(spec->checkpoint, &header);
    json_t *identity = program_identity(loaded);
    if (!json_equal(identity, json_object_get(header, "image"))) {
        note("warning: %s was taken from another program, options or version; it runs as it was "
             "saved, but source lines and class names may be wrong",
             spec->checkpoint);
        saved.heap_is_unknown = json_object_get(header, "gc") == NULL;
    }
    json_decref(identity);
    json_decref(header);
    return saved;
}
