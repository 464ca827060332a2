#include "results.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/checkers/coverage/coverage.h"
#include "cosim/run/report.h"

bool case_has_status(const json_t *entry, const char *status) {
    return strcmp(json_get_text(entry, "status"), status) == 0;
}

static json_t *missing_case(const json_t *planned, const json_t *plan, const char *why) {
    json_t *entry = json_deep_copy(planned);
    json_put(entry, "status", json_text(NOT_RUN));
    json_put(entry, "reason",
             json_sprintf("shard %" PRIu64 "/%" PRIu64 " %s", json_get_count(planned, "shard"),
                          json_get_count(plan, "shards"), why));
    return entry;
}

static json_t *finished_case(const json_t *planned, json_t *result) {
    json_t *entry = json_deep_copy(planned);
    (void)json_object_update_missing(entry, result);
    return entry;
}

json_t *collect_results(const char *folder, const json_t *plan) {
    json_t *results = json_deep_copy(plan);
    json_t *cases = json_put(results, "cases", json_array());
    const json_t *entries = json_object_get(plan, "plan");
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *planned = json_array_get(entries, i);
        json_t *result = load_result(folder, plan, json_get_text(planned, "name"));
        bool started = shard_started(folder, plan, json_get_count(planned, "shard"));
        const char *why = started ? "was killed before the end" : "never ran";
        (void)json_array_append_new(cases, result != NULL ? finished_case(planned, result)
                                                          : missing_case(planned, plan, why));
        json_decref(result);
    }
    return results;
}

json_t *shard_results(const json_t *plan, uint64_t shard_index, const json_t *by_name,
                      const char *why) {
    json_t *results = json_deep_copy(plan);
    json_t *cases = json_put(results, "cases", json_array());
    const json_t *entries = json_object_get(plan, "plan");
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *planned = json_array_get(entries, i);
        json_t *result = json_object_get(by_name, json_get_text(planned, "name"));
        if (json_get_count(planned, "shard") == shard_index) {
            (void)json_array_append_new(cases, result != NULL ? finished_case(planned, result)
                                                              : missing_case(planned, plan, why));
        }
    }
    return results;
}

/* Every case has passed, has not run, or says how it failed. */
static void require_verdicts(const char *path, const json_t *cases) {
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *entry = json_array_get(cases, i);
        bool has_failure = json_is_object(json_object_get(entry, "failure"));
        bool needs_none =
            case_has_status(entry, status_name(STATUS_PASSED)) || case_has_status(entry, NOT_RUN);
        if (has_failure == needs_none) {
            die("%s: corrupt: the \"status\" and \"failure\" of case '%s' disagree", path,
                json_get_text(entry, "name"));
        }
    }
}

static json_t *read_results(const char *path) {
    json_t *results = NULL;
    if (is_folder(path)) {
        char *below = format_text("%s/regress", path);
        const char *folder = is_folder(below) ? below : path;
        char *plan = format_text("%s/plan.json", folder);
        if (!is_file(plan)) {
            die("%s: holds no regression: regress/plan.json is missing", path);
        }
        results = collect_results(folder, json_read(plan, REGRESS_SCHEMA));
        free(plan);
        free(below);
    } else {
        results = json_read(path, REGRESS_SCHEMA);
    }
    if (json_array_size(json_object_get(results, "plan")) == 0 ||
        !json_is_array(json_object_get(results, "cases"))) {
        die("%s: not the result of `jemsim regress`", path);
    }
    require_verdicts(path, json_object_get(results, "cases"));
    return results;
}

/* Of two reports on one case, the one that tells more stands: a failure above all. */
static int weight(const json_t *entry) {
    if (entry == NULL) {
        return 0;
    }
    if (case_has_status(entry, NOT_RUN)) {
        return ends_with(json_get_text(entry, "reason"), "never ran") ? 1 : 2;
    }
    return case_has_status(entry, status_name(STATUS_PASSED)) ? 3 : 4;
}

static void index_cases(json_t *by_name, const json_t *results) {
    const json_t *cases = json_object_get(results, "cases");
    for (size_t i = 0; i < json_array_size(cases); i++) {
        json_t *entry = json_array_get(cases, i);
        const char *name = json_get_text(entry, "name");
        if (weight(entry) > weight(json_object_get(by_name, name))) {
            (void)json_object_set(by_name, name, entry);
        }
    }
}

json_t *merge_results(const string_list *paths) {
    json_t *merged = read_results(paths->items[0]);
    json_t *by_name = json_object();
    index_cases(by_name, merged);
    for (size_t i = 1; i < paths->count; i++) {
        json_t *part = read_results(paths->items[i]);
        if (strcmp(json_get_text(part, "campaign"), json_get_text(merged, "campaign")) != 0) {
            die("%s: of another campaign than %s: their cases, options or RTL differ",
                paths->items[i], paths->items[0]);
        }
        index_cases(by_name, part);
        json_decref(part);
    }
    json_t *cases = json_put(merged, "cases", json_array());
    const json_t *entries = json_object_get(merged, "plan");
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *planned = json_array_get(entries, i);
        json_t *entry = json_incref(json_object_get(by_name, json_get_text(planned, "name")));
        if (entry == NULL) {
            entry = missing_case(planned, merged, "left no result: it was killed or never ran");
        }
        (void)json_array_append_new(cases, entry);
    }
    json_decref(by_name);
    return merged;
}

static void sum_up_coverage(json_t *results) {
    const json_t *cases = json_object_get(results, "cases");
    coverage all = {{0}};
    bool recorded = false;
    for (size_t i = 0; i < json_array_size(cases); i++) {
        recorded |= coverage_merge_text(&all, json_get_text(json_array_get(cases, i), "bins"));
    }
    json_t *total = json_put(results, "coverage", recorded ? json_object() : json_null());
    if (recorded) {
        json_put_count(total, "hit", coverage_count(&all).hit);
        json_put_count(total, "bins", coverage_count(&all).bins);
    }
}

/* A case that fails in any way is a bug, since every case is known to pass. */
exit_status sum_up_results(json_t *results) {
    const json_t *cases = json_object_get(results, "cases");
    uint64_t passed = 0;
    uint64_t not_run = 0;
    for (size_t i = 0; i < json_array_size(cases); i++) {
        passed += case_has_status(json_array_get(cases, i), status_name(STATUS_PASSED));
        not_run += case_has_status(json_array_get(cases, i), NOT_RUN);
    }
    uint64_t failed = json_array_size(cases) - passed - not_run;
    exit_status status = failed > 0 ? STATUS_BUG_FOUND : not_run > 0 ? STATUS_LIMIT : STATUS_PASSED;
    json_put(results, "status", json_text(status == STATUS_LIMIT ? NOT_RUN : status_name(status)));
    json_put_count(results, "passed", passed);
    json_put_count(results, "failed", failed);
    json_put_count(results, "not_run", not_run);
    sum_up_coverage(results);
    return status;
}
