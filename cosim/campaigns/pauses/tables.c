#include "tables.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "profiler.h"

#define CELL(table, ...) list_add(&(table)->cells, __VA_ARGS__)

enum { SHOWN_PHASES = 3, SHOWN_FUNCTIONS = 3 };

static const char nothing[] = "-";

static void add_count(grid *table, double count) {
    CELL(table, "%s", with_commas((uint64_t)llround(count)).text);
}

/* A star marks a case that stopped early. */
static void begin_row(grid *table, const json_t *record) {
    char *name = describe_case(record);
    CELL(table, "%s%s", name, is_complete(record) ? "" : " *");
    free(name);
}

grid table_of_pauses(const json_t *cases) {
    static const char *const headings[] = {"case",   "pauses",    "mean",    "median",
                                           "p99",    "longest",   "mean ms", "median ms",
                                           "p99 ms", "longest ms"};
    static const char *const in_cycles[] = {"mean_cycles", "median_cycles", "p99_cycles",
                                            "max_cycles"};
    static const char *const in_ms[] = {"mean_ms", "median_ms", "p99_ms", "max_ms"};
    grid table =
        grid_begin("Pauses, in cycles and in time", headings, COUNT_OF(headings), COLUMN(0));
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *record = json_array_get(cases, i);
        begin_row(&table, record);
        add_count(&table, record_figure(record, "pauses", "count"));
        for (size_t j = 0; j < COUNT_OF(in_cycles); j++) {
            add_count(&table, record_figure(record, "pauses", in_cycles[j]));
        }
        for (size_t j = 0; j < COUNT_OF(in_ms); j++) {
            CELL(&table, "%.3f", record_figure(record, "pauses", in_ms[j]));
        }
    }
    return table;
}

static void add_utilization(grid *table, const json_t *record, uint64_t window_ms) {
    const json_t *points = json_object_get(record, "utilization");
    for (size_t i = 0; i < json_array_size(points); i++) {
        const json_t *point = json_array_get(points, i);
        if (fabs(json_get_number(point, "window_ms") / (double)window_ms - 1) < 1e-3) {
            CELL(table, "%.1f%%", 100 * record_figure(point, NULL, "minimum"));
            return;
        }
    }
    CELL(table, "%s", nothing);
}

grid table_of_throughput(const json_t *cases) {
    static const char *const headings[] = {"case",         "total cycles", "relative",
                                           "MMU 1 ms",     "MMU 10 ms",    "MMU 100 ms",
                                           "strict 10 ms", "peak live",    "heap/live"};
    grid table = grid_begin("Total cycles, minimum mutator utilization and live size", headings,
                            COUNT_OF(headings), COLUMN(0));
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *record = json_array_get(cases, i);
        begin_row(&table, record);
        add_count(&table, record_figure(record, NULL, "cycles"));
        if (is_complete(record)) {
            CELL(&table, "%.3f", record_figure(record, NULL, "relative_cycles"));
        } else {
            CELL(&table, "%s", nothing);
        }
        for (uint64_t window_ms = 1; window_ms <= 100; window_ms *= 10) {
            add_utilization(&table, record, window_ms);
        }
        CELL(&table, "%.1f%%", 100 * record_figure(record, NULL, "strict_utilization"));
        double live = record_figure(record, NULL, "program_peak_live_bytes");
        if (live > 0) {
            CELL(&table, "%.1fk", live / 1024);
            CELL(&table, "%.1f", record_figure(record, NULL, "heap_bytes") / live);
        } else {
            CELL(&table, "%s", nothing);
            CELL(&table, "%s", nothing);
        }
    }
    return table;
}

static bool is_phase_used(const json_t *cases, gc_phase phase) {
    for (size_t i = 0; i < json_array_size(cases); i++) {
        if (record_figure(json_array_get(cases, i), "accounts", gc_phase_name(phase)) > 0) {
            return true;
        }
    }
    return false;
}

grid table_of_accounts(const json_t *cases, bool by_phase) {
    const char *headings[1 + ACCOUNT_LIMIT + GC_PHASE_LIMIT + 1] = {"case"};
    size_t count = 1;
    for (account each = 0; each < ACCOUNT_LIMIT; each++) {
        headings[count++] = account_name(each);
    }
    for (gc_phase phase = 0; by_phase && phase < GC_PHASE_LIMIT; phase++) {
        if (is_phase_used(cases, phase)) {
            headings[count++] = gc_phase_name(phase);
        }
    }
    headings[count++] = "all pauses";
    grid table = grid_begin("Where the cycles went", headings, count, COLUMN(0));
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *record = json_array_get(cases, i);
        double percent = record_figure(record, NULL, "cycles") / 100;
        begin_row(&table, record);
        for (size_t column = 1; column + 1 < count; column++) {
            CELL(&table, "%.1f%%", record_figure(record, "accounts", headings[column]) / percent);
        }
        CELL(&table, "%.1f%%", record_figure(record, "pauses", "total_cycles") / percent);
    }
    return table;
}

static void print_share(FILE *stream, size_t rank, const char *name, double part, double whole) {
    (void)fprintf(stream, "%s%s %.0f%%", rank > 0 ? ", " : "", name, 100 * part / whole);
}

static char *describe_phases(const json_t *pause) {
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_text(&text, &length);
    double spent[GC_PHASE_LIMIT];
    for (gc_phase phase = 0; phase < GC_PHASE_LIMIT; phase++) {
        spent[phase] = record_figure(pause, "phases", gc_phase_name(phase));
    }
    double whole = record_figure(pause, NULL, "cycles");
    for (size_t rank = 0; rank < SHOWN_PHASES; rank++) {
        gc_phase most = 0;
        for (gc_phase phase = 0; phase < GC_PHASE_LIMIT; phase++) {
            most = spent[phase] > spent[most] ? phase : most;
        }
        if (spent[most] > whole / 200) {
            print_share(stream, rank, gc_phase_name(most), spent[most], whole);
        }
        spent[most] = 0;
    }
    (void)fclose(stream);
    return text;
}

static char *describe_functions(const json_t *pause) {
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_text(&text, &length);
    const json_t *functions = json_object_get(pause, "functions");
    double whole = record_figure(pause, NULL, "cycles");
    for (size_t rank = 0; rank < SHOWN_FUNCTIONS; rank++) {
        const json_t *function = json_array_get(functions, rank);
        double spent = record_figure(function, NULL, "cycles");
        if (spent > whole / 200) {
            print_share(stream, rank, json_get_text(function, "name"), spent, whole);
        }
    }
    (void)fclose(stream);
    return text;
}

static void add_pause_row(grid *table, const json_t *record, const json_t *pause) {
    begin_row(table, record);
    CELL(table, "#%s", with_commas(json_get_count(pause, "number")).text);
    add_count(table, record_figure(pause, NULL, "cycles"));
    CELL(table, "%s%s%s", json_get_text(pause, "cause"),
         json_is_true(json_object_get(pause, "forced")) ? ", forced" : "",
         json_is_true(json_object_get(pause, "exhausted")) ? ", no room" : "");
    grid_take(table, describe_phases(pause));
    grid_take(table, describe_functions(pause));
}

grid table_of_longest_pauses(const json_t *cases) {
    static const char *const headings[] = {"case",  "pause",  "cycles",
                                           "cause", "phases", "hottest functions"};
    grid table =
        grid_begin("The longest pause", headings, COUNT_OF(headings), ~(COLUMN(1) | COLUMN(2)));
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *record = json_array_get(cases, i);
        const json_t *longest = json_object_get(record, "longest_pause");
        const json_t *ordinary = json_object_get(record, "longest_ordinary_pause");
        if (!json_is_null(longest)) {
            add_pause_row(&table, record, longest);
        }
        if (!json_is_null(ordinary) && !json_equal(ordinary, longest)) {
            table.title = "The longest pause, and the longest outside System.gc() and exhaustion";
            add_pause_row(&table, record, ordinary);
        }
    }
    return table;
}

static void note_failure(grid *table, const json_t *record) {
    const json_t *failure = json_object_get(record, "failure");
    const char *uncaught = json_get_text(failure, "exception");
    const char *reason = *uncaught != '\0' ? uncaught : json_get_text(failure, "message");
    begin_row(table, record);
    if (json_is_true(json_object_get(record, "out_of_memory"))) {
        CELL(table, "ran out of memory");
    } else {
        CELL(table, "%s: %.*s", json_get_text(failure, "checker"), (int)strcspn(reason, "\n"),
             reason);
    }
    CELL(table, "%s", "");
    CELL(table, "to repeat: %s", json_get_text(record, "command"));
}

static void note_special_pauses(grid *table, const json_t *record) {
    static const char *const kinds[][2] = {
        {"behind", "went beyond --utilization, since the program allocated too fast for it"},
        {"forced", "had to finish marking or copying at once"},
        {"system_gc", "came from System.gc()"},
        {"exhausted", "came from an exhausted heap"},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        uint64_t count = (uint64_t)record_figure(record, "pauses", kinds[i][0]);
        if (count > 0) {
            begin_row(table, record);
            CELL(table, "%s pause%s %s", with_commas(count).text, count == 1 ? "" : "s",
                 kinds[i][1]);
        }
    }
}

grid table_of_notes(const json_t *cases) {
    static const char *const headings[] = {"case", "note"};
    grid table = grid_begin("Notes", headings, COUNT_OF(headings), COLUMN(0) | COLUMN(1));
    for (size_t i = 0; i < json_array_size(cases); i++) {
        const json_t *record = json_array_get(cases, i);
        if (!is_complete(record)) {
            table.title = "Notes (* marks a case that stopped early)";
        }
        if (!json_is_null(json_object_get(record, "failure"))) {
            note_failure(&table, record);
        }
        note_special_pauses(&table, record);
    }
    return table;
}
