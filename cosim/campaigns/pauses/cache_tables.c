#include "cache_tables.h"

#include <stdlib.h>
#include <string.h>

#define CELL(table, ...) list_add(&(table)->cells, __VA_ARGS__)

static const json_t *ideal_twin(const json_t *cases, const json_t *cached) {
    static const char *const shared[] = {"program", "gc", "heap_bytes", "window_bytes"};
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *other = json_array_get(cases, i);
        bool is_twin = !is_cached(other) && is_complete(other);
        for (size_t j = 0; j < COUNT_OF(shared) && is_twin; j++) {
            is_twin =
                json_equal(json_object_get(cached, shared[j]), json_object_get(other, shared[j]));
        }
        if (is_twin) {
            return other;
        }
    }
    return NULL;
}

static void add_count(grid *table, const json_t *object, const char *key) {
    CELL(table, "%s", with_commas(json_get_count(object, key)).text);
}

static void add_pair(grid *table, const json_t *ideal, const json_t *cached, const char *key) {
    add_count(table, ideal, key);
    add_count(table, cached, key);
    if (json_get_count(ideal, key) == 0) {
        CELL(table, "-");
    } else {
        CELL(table, "%.2f", json_get_number(cached, key) / json_get_number(ideal, key));
    }
}

grid table_of_memories(const json_t *cases) {
    static const char *const headings[] = {"case",  "ideal cycles",  "cached cycles",
                                           "ratio", "ideal longest", "cached longest",
                                           "ratio"};
    grid table = grid_begin("Ideal memory beside caches: total cycles and the longest pause",
                            headings, COUNT_OF(headings), COLUMN(0));
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *cached = json_array_get(cases, i);
        const json_t *ideal =
            is_cached(cached) && is_complete(cached) ? ideal_twin(cases, cached) : NULL;
        if (ideal != NULL) {
            grid_take(&table, describe_case(ideal));
            add_pair(&table, ideal, cached, "cycles");
            add_pair(&table, json_object_get(ideal, "pauses"), json_object_get(cached, "pauses"),
                     "max_cycles");
        }
    }
    return table;
}

static void add_account(grid *table, const char *name, const json_t *account) {
    CELL(table, "%s", name);
    add_count(table, account, "cycles");
    CELL(table, "%.2f%%", 100 * json_get_number(account, "instruction_miss_rate"));
    CELL(table, "%.2f%%", 100 * json_get_number(account, "data_miss_rate"));
    add_count(table, account, "write_backs");
    add_count(table, account, "stall_cycles");
    CELL(table, "%.1f%%",
         100 * json_get_number(account, "stall_cycles") / json_get_number(account, "cycles"));
}

grid table_of_caches(const json_t *cases) {
    static const char *const headings[] = {"case",          "part",        "cycles",
                                           "instr. misses", "data misses", "write-backs",
                                           "stall cycles",  "stalled"};
    grid table = grid_begin("The caches: misses for each instruction and for each data access",
                            headings, COUNT_OF(headings), COLUMN(0) | COLUMN(1));
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *record = json_array_get(cases, i);
        const json_t *caches = json_object_get(record, "caches");
        json_t *accounts = json_object_get(caches, "accounts");
        if (accounts == NULL) {
            continue;
        }
        grid_take(&table, describe_case(record));
        add_account(&table, "all", caches);
        const char *name = NULL;
        json_t *account = NULL;
        json_object_foreach(accounts, name, account) {
            CELL(&table, "%s", "");
            add_account(&table, name, account);
        }
    }
    return table;
}
