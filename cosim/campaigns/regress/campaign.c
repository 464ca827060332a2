#include "campaign.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static json_t *key_to_json(cache_key key) {
    return json_sprintf("%016" PRIx64, key.lanes[0] ^ key.lanes[1]);
}

static void key_add_tree(cache_key *key, const char *folder, const char *suffix) {
    string_list files = {0};
    find_files(folder, suffix, &files);
    for (size_t i = 0; i < files.count; i++) {
        key_add_file(key, files.items[i]);
    }
    list_free(&files);
}

/* The RTL counts by its text, since its folder may differ from machine to machine. */
static cache_key campaign_key(const campaign *self) {
    const options *given = self->given;
    cache_key key = {0};
    char *settings = format_text("%s %s %s %d %" PRIu64, JEMSIM_VERSION, engine_name(given->engine),
                                 given->fault ? given->fault : "", given->untimed, given->seed);
    key_add_text(&key, settings);
    free(settings);
    for (size_t i = 0; i < self->cases.count; i++) {
        const regress_case *each = &self->cases.items[i];
        key_add_text(&key, each->name);
        key_add(&key, &each->run.wait_states, sizeof each->run.wait_states);
        key_add(&key, &each->run.max_cycles, sizeof each->run.max_cycles);
    }
    char *rtl = given->rtl != NULL ? format_text("%s", given->rtl) : resource_path("rtl");
    key_add_tree(&key, rtl, "v");
    key_add_tree(&key, rtl, "vh");
    free(rtl);
    return key;
}

static cache_key build_key(void) {
    static const char *const parts[][2] = {
        {"firmware", ".elf"}, {"lib", ".class"}, {"workloads", ".class"}, {"testbench", ""}};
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
    json_put(entry, "program", json_text(planned->run.program));
    json_put(entry, "gc", json_text(options_has(&planned->run, "--gc") ? planned->run.gc : NULL));
    json_put(entry, "variant", json_text(planned->variant));
    return entry;
}

campaign campaign_open(const options *given, uint64_t shard_count) {
    campaign self = {given, regression_cases(given), format_text("%s/regress", given->out),
                     json_object(), allocate_shared(sizeof *self.shrunk)};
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

void campaign_save_plan(const campaign *self) {
    char *path = format_text("%s/plan.json", self->folder);
    json_write(path, self->plan);
    free(path);
}

static char *started_path(const char *folder, const json_t *plan, uint64_t shard_index) {
    return format_text("%s/started/%s%s-%" PRIu64 "-of-%" PRIu64, folder,
                       json_get_text(plan, "campaign"), json_get_text(plan, "build"), shard_index,
                       json_get_count(plan, "shards"));
}

void campaign_mark_started(const campaign *self, uint64_t shard_index) {
    char *path = started_path(self->folder, self->plan, shard_index);
    write_file(path, "", 0);
    free(path);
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

void campaign_forget_result(const campaign *self, const char *name) {
    char *path = result_path(self->folder, name);
    (void)remove(path);
    free(path);
}

json_t *load_result(const char *folder, const json_t *plan, const char *name) {
    char *path = result_path(folder, name);
    json_t *result = json_load_file(path, 0, NULL);
    free(path);
    for (size_t i = 0; i < COUNT_OF(identity_keys) && result != NULL; i++) {
        const char *key = identity_keys[i];
        if (!json_equal(json_object_get(result, key), json_object_get(plan, key))) {
            json_decref(result);
            result = NULL;
        }
    }
    return result;
}
