#include "campaign.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/inputs/builds/firmware_sources.h"
#include "cosim/inputs/builds/rtl_sources.h"
#include "cosim/support/out_folder.h"

static json_t *key_to_json(cache_key key) {
    return json_sprintf("%016" PRIx64, key.lanes[0] ^ key.lanes[1]);
}

/* The RTL and the firmware count by their text, since their folders may differ from machine to
 * machine. */
static cache_key campaign_key(const campaign *self) {
    const run_spec *base = &self->suite->base;
    const machine_spec *machine = &base->machine;
    cache_key key = {0};
    char *settings =
        format_text("%s %s %s %d %" PRIu64, JEMSIM_VERSION, engine_name(machine->engine),
                    machine->fault ? machine->fault : "", base->checks.untimed, machine->seed);
    key_add_text(&key, settings);
    free(settings);
    for (size_t i = 0; i < self->cases.count; i++) {
        const regress_case *each = &self->cases.items[i];
        key_add_text(&key, each->name);
        key_add(&key, &each->run.machine.wait_states, sizeof each->run.machine.wait_states);
        if (each->run.machine.memory.is_cached) {
            jem_cache_config geometry = cache_config_of(&each->run.machine.memory);
            key_add(&key, &geometry, sizeof geometry);
        }
        key_add(&key, &each->run.checks.max_cycles, sizeof each->run.checks.max_cycles);
    }
    rtl_sources rtl = rtl_sources_read(&machine->rtl, NULL);
    rtl_sources_add_to_key(&rtl, &key);
    rtl_sources_free(&rtl);
    key_add_text(&key, firmware_sources_read(machine->firmware)->digest);
    return key;
}

static cache_key build_key(void) {
    static const char *const parts[][2] = {
        {"lib", ".class"}, {"workloads", ".class"}, {"testbench", ""}};
    cache_key key = {0};
    char *executable = own_executable();
    key_add_file(&key, executable);
    free(executable);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        char *folder = resource_path("%s", parts[i][0]);
        key_add_tree(&key, folder, parts[i][1]);
        free(folder);
    }
    return key;
}

static json_t *case_to_json(const regress_case *planned) {
    json_t *entry = json_object();
    json_put(entry, "name", json_text(planned->name));
    json_put_count(entry, "shard", planned->shard);
    json_put(entry, "program", json_text(planned->run.program.name));
    json_put(entry, "gc",
             json_text(is_workload_case(planned) ? planned->run.program.heap.gc : NULL));
    json_put(entry, "variant", json_text(planned->variant));
    return entry;
}

campaign campaign_plan(const suite_spec *suite, uint64_t shard_count) {
    campaign self = {suite, regression_cases(suite), .plan = json_object()};
    deal_shards(&self.cases, shard_count);
    json_put_count(self.plan, "schema", REGRESS_SCHEMA);
    json_put(self.plan, "campaign", key_to_json(campaign_key(&self)));
    json_put(self.plan, "build", key_to_json(build_key()));
    json_put_count(self.plan, "shards", shard_count);
    json_t *entries = json_put(self.plan, "plan", json_array());
    for (size_t i = 0; i < self.cases.count; i++) {
        (void)json_array_append_new(entries, case_to_json(&self.cases.items[i]));
    }
    return self;
}

static char *started_path(const char *folder, const json_t *plan, uint64_t shard_index) {
    return format_text("%s/started/%s%s-%" PRIu64 "-of-%" PRIu64, folder,
                       json_get_text(plan, "campaign"), json_get_text(plan, "build"), shard_index,
                       json_get_count(plan, "shards"));
}

bool shard_started(const char *folder, const json_t *plan, uint64_t shard_index) {
    char *path = started_path(folder, plan, shard_index);
    bool started = is_file(path);
    free(path);
    return started;
}

static char *result_path(const char *folder, const char *name) {
    return format_text("%s/results/%s.json", folder, name);
}

static const char *const identity_keys[] = {"campaign", "build"};

void campaign_save_result(const campaign *self, const char *name, json_t *result) {
    for (size_t i = 0; i < COUNT_OF(identity_keys); i++) {
        (void)json_object_set(result, identity_keys[i],
                              json_object_get(self->plan, identity_keys[i]));
    }
    char *path = result_path(self->folder, name);
    json_write(path, result);
    free(path);
}

char *campaign_failure_folder(const campaign *self, const char *name) {
    return format_text("%s/failures/%s", self->folder, name);
}

void campaign_forget_case(const campaign *self, const char *name) {
    char *paths[] = {result_path(self->folder, name), campaign_failure_folder(self, name)};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        remove_tree(paths[i]);
        free(paths[i]);
    }
}

/* Takes over `path`. Gives what it holds if that has the plan's identity, and else NULL. */
static json_t *load_if_of_plan(char *path, const json_t *plan) {
    json_t *loaded = json_load_file(path, 0, NULL);
    free(path);
    for (size_t i = 0; i < COUNT_OF(identity_keys) && loaded != NULL; i++) {
        const char *key = identity_keys[i];
        if (!json_equal(json_object_get(loaded, key), json_object_get(plan, key))) {
            json_decref(loaded);
            loaded = NULL;
        }
    }
    return loaded;
}

json_t *load_result(const char *folder, const json_t *plan, const char *name) {
    return load_if_of_plan(result_path(folder, name), plan);
}

static void set_failures_aside(const char *folder) {
    char *failures = format_text("%s/failures", folder);
    char *earlier = format_text("%s/earlier-failures", folder);
    if (remove(failures) != 0 && is_folder(failures)) {
        remove_tree(earlier);
        (void)rename(failures, earlier);
    }
    free(earlier);
    free(failures);
}

typedef struct entry {
    const campaign *campaign;
    uint64_t shard_index;
} entry;

static void announce(void *context) {
    const entry *self = context;
    const campaign *entered = self->campaign;
    json_write(format_text("%s/plan.json", entered->folder), entered->plan);
    if (self->shard_index != 0) {
        write_file(started_path(entered->folder, entered->plan, self->shard_index), "", 0);
    }
}

/* One run at a time holds the door's lock, while it looks at who is in. Each run then holds the
 * lock of its shard. */
enum { DOOR_LOCK, FIRST_SHARD_LOCK };

static bool try_to_enter(const campaign *self, uint64_t shard_index) {
    lock_file locks = lock_open(self->folder, "shards");
    lock_wait(locks, DOOR_LOCK);
    json_t *present = load_if_of_plan(format_text("%s/plan.json", self->folder), self->plan);
    bool may_share = json_equal(present, self->plan);
    bool entered = (may_share || !lock_is_held_from(locks, FIRST_SHARD_LOCK)) &&
                   lock_try(locks, FIRST_SHARD_LOCK + shard_index);
    if (entered && present == NULL) {
        set_failures_aside(self->folder);
    }
    if (entered && !attempt(announce, &(entry){self, shard_index})) {
        note("warning: the cases run, but %s will lack their results", self->folder);
    }
    lock_release(locks, DOOR_LOCK);
    if (!entered) {
        lock_close(locks);
    }
    json_decref(present);
    return entered;
}

void campaign_enter(campaign *self, const char *out, uint64_t shard_index) {
    unsigned number = 0;
    do {
        free(self->out);
        free(self->folder);
        self->out = out_candidate(out, ++number);
        self->folder = format_text("%s/regress", self->out);
    } while (!try_to_enter(self, shard_index));
    if (number > 1) {
        note("another regression is using %s, so this one writes to %s", out, self->out);
    }
}
