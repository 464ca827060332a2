#include "baseline.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/run/report.h"

typedef struct figure {
    const char *name;
    const char *group;
    const char *key;
    bool required; /* `run` writes it too */
} figure;

static const figure figures[] = {
    {"total cycles", NULL, "cycles", true},
    {"pauses", "pauses", "count", true},
    {"longest pause", "pauses", "max_cycles", true},
    {"p99 pause", "pauses", "p99_cycles", false},
    {"median pause", "pauses", "median_cycles", false},
    {"mean pause", "pauses", "mean_cycles", true},
    {"cycles in pauses", "pauses", "total_cycles", true},
    {"forced finishes", "pauses", "forced", false},
    {"barrier traps", "barrier", "traps", true},
    {"barrier cycles", "barrier", "cycles", true},
    {"peak live bytes", NULL, "peak_live_bytes", false},
};

static const json_t *value_of(const json_t *record, const figure *wanted) {
    return json_object_get(wanted->group != NULL ? json_object_get(record, wanted->group) : record,
                           wanted->key);
}

static void require_figures(const char *path, const json_t *record) {
    for (const figure *each = figures; each != figures + COUNT_OF(figures); each++) {
        const json_t *value = value_of(record, each);
        bool sound = json_is_number(value) && json_number_value(value) >= 0 &&
                     json_number_value(value) < (double)INT64_MAX;
        if (!sound && (each->required || value != NULL)) {
            die("%s: not a result of `jemsim run` or `jemsim pauses`: \"%s%s%s\" is %s", path,
                each->group != NULL ? each->group : "", each->group != NULL ? "." : "", each->key,
                value == NULL ? "missing" : "no count");
        }
    }
}

json_t *baseline_read(const char *path) {
    _Static_assert((int)PAUSES_SCHEMA == (int)RUN_SCHEMA, "one number is checked for both kinds");
    if (path == NULL) {
        return NULL;
    }
    json_t *root = json_read(path, PAUSES_SCHEMA);
    json_t *cases = json_object_get(root, "cases");
    cases = cases != NULL ? json_incref(cases) : json_pack("[O]", root);
    json_decref(root);
    if (json_array_size(cases) == 0) {
        die("%s: not a result of `jemsim pauses`: \"cases\" lists none", path);
    }
    for (size_t i = 0; i < json_array_size(cases); i++) {
        require_figures(path, json_array_get(cases, i));
    }
    return cases;
}

static const json_t *find_case(const json_t *cases, const json_t *wanted) {
    char *name = describe_case(wanted);
    const json_t *match = NULL;
    for (size_t i = 0; i < json_array_size(cases) && match == NULL; i++) {
        char *other = describe_case(json_array_get(cases, i));
        match = strcmp(name, other) == 0 ? json_array_get(cases, i) : NULL;
        free(other);
    }
    free(name);
    return match;
}

static void add_row(grid *table, const json_t *record, const char *what, const char *before,
                    const char *now, const char *change) {
    grid_take(table, describe_case(record));
    const char *const cells[] = {what, before, now, change};
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        list_add(&table->cells, "%s", cells[i]);
    }
}

static void compare_text(grid *table, const json_t *record, const char *what, const char *before,
                         const char *now) {
    if (strcmp(before, now) != 0) {
        add_row(table, record, what, before, now, "changed");
    }
}

static void compare_figure(grid *table, const json_t *record, const json_t *old,
                           const figure *which) {
    if (value_of(old, which) == NULL || value_of(record, which) == NULL) {
        return;
    }
    uint64_t before = (uint64_t)llround(json_number_value(value_of(old, which)));
    uint64_t now = (uint64_t)llround(json_number_value(value_of(record, which)));
    if (before == now) {
        return;
    }
    char *change = before == 0 ? format_text("new")
                               : format_text("%+.2f%%", 100 * ((double)now / (double)before - 1));
    add_row(table, record, which->name, with_commas(before).text, with_commas(now).text, change);
    free(change);
}

static void compare_case(grid *table, const json_t *record, const json_t *old) {
    char *before = describe_case(old);
    char *now = describe_case(record);
    compare_text(table, record, "case", before, now);
    free(before);
    free(now);
    size_t cells = table->cells.count;
    compare_text(table, record, "status", json_get_text(old, "status"),
                 json_get_text(record, "status"));
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        compare_figure(table, record, old, &figures[i]);
    }
    if (table->cells.count == cells) {
        add_row(table, record, "every figure", "", "", "unchanged");
    }
}

grid table_of_changes(const json_t *cases, const json_t *baseline) {
    static const char *const headings[] = {"case", "figure", "baseline", "now", "change"};
    grid table =
        grid_begin("Against the baseline", headings, COUNT_OF(headings), COLUMN(0) | COLUMN(1));
    bool one_on_one = json_array_size(cases) == 1 && json_array_size(baseline) == 1;
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *record = json_array_get(cases, i);
        const json_t *old = one_on_one ? json_array_get(baseline, 0) : find_case(baseline, record);
        if (old != NULL) {
            compare_case(&table, record, old);
        } else {
            add_row(&table, record, "every figure", "", "", "not in the baseline");
        }
    }
    return table;
}
