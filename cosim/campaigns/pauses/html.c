#include "html.h"

#include <stdlib.h>

#include "baseline.h"
#include "cache_tables.h"
#include "plots.h"
#include "tables.h"

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>Collector pauses</title>\n<style>\n"
    "body { font: 15px/1.5 system-ui, sans-serif; color: #1c232b; background: #f4f6f8; }\n"
    "main { max-width: 1500px; margin: 0 auto; padding: 8px 16px 48px; }\n"
    "h1 { margin-bottom: 4px; }\n"
    "h2 { margin: 40px 0 8px; overflow-wrap: anywhere; }\n"
    "p, figcaption span { color: #55606c; font-weight: normal; }\n"
    "code { background: #e6eaee; border-radius: 4px; padding: 2px 6px; overflow-wrap: anywhere; }\n"
    "nav a { margin-right: 16px; color: #0072b2; }\n"
    ".table, figure { background: #fff; border: 1px solid #dde2e7; border-radius: 8px;\n"
    "  margin: 14px 0; padding: 12px 16px; overflow-x: auto; }\n"
    "caption, figcaption { font-weight: 600; text-align: left; padding-bottom: 6px; }\n"
    "figcaption span { margin-left: 12px; }\n"
    "table { border-collapse: collapse; width: 100%; font-size: 13px; }\n"
    "th { color: #55606c; border-bottom: 1px solid #c5ccd3; }\n"
    "th, td { text-align: left; padding: 3px 6px; vertical-align: top; }\n"
    "td { overflow-wrap: break-word; }\n"
    "td:first-child { overflow-wrap: anywhere; min-width: 9em; }\n"
    "td.figure { white-space: nowrap; }\n"
    "tr:nth-child(odd) td { background: #f6f8fa; }\n"
    ".figure { text-align: right; font-variant-numeric: tabular-nums; }\n"
    ".pair { display: grid; grid-template-columns: 38fr 70fr; }\n"
    "@media (max-width: 700px) { .pair { display: block; } }\n"
    "svg { display: block; width: 100%; max-width: 1200px; height: auto; }\n"
    "</style>\n</head>\n<body>\n<main>\n<h1>Collector pauses</h1>\n";

static const char reading_guide[] =
    "<p>A case is a program, a collector, a heap size and, where it matters, a window size. "
    "Minimum mutator utilization (MMU) is the least share that the program gets of any window of "
    "that length; the strict figure counts allocation and barrier traps against the program too. "
    "Relative cycles are against the slowest collector on the same program and heap. "
    "In a timeline, each bar is the longest pause of its stretch of the run; a black one is a "
    "forced finish, a System.gc() or an exhausted heap. A dashed red line marks --max-pause.</p>\n";

static size_t count_of_program(const measurement *first, const measurement *end) {
    const measurement *next = first;
    while (next != end && is_same_program(first->record, next->record)) {
        next++;
    }
    return (size_t)(next - first);
}

static void print_introduction(FILE *page, const json_t *results, const measurement *cases,
                               size_t count) {
    (void)fputs("<p><code>", page);
    print_markup(page, json_get_text(results, "command"));
    (void)fprintf(page, "</code> with jemsim %s. Times are cycles at %g MHz.</p>\n%s<nav>",
                  JEMSIM_VERSION, json_get_number(results, "mhz"), reading_guide);
    for (size_t i = 0; i < count; i += count_of_program(&cases[i], cases + count)) {
        (void)fprintf(page, "<a href=\"#case%zu\">", i + 1);
        print_markup(page, json_get_text(cases[i].record, "program"));
        (void)fputs("</a>", page);
    }
    (void)fputs("</nav>\n", page);
}

static void print_summary_of(FILE *page, const char *folder, const measurement *cases,
                             size_t count) {
    size_t pauses = 0;
    for (size_t i = 0; i < count; i++) {
        pauses += cases[i].log.count;
    }
    if (pauses > 0) {
        (void)fputs("<figure><figcaption>", page);
        print_markup(page, json_get_text(cases->record, "program"));
        (void)fputs(" <span>from the median pause to the longest</span></figcaption>\n", page);
        plot_summary(page, folder, cases, count);
        (void)fputs("</figure>\n", page);
    }
}

static void print_case(FILE *page, const char *folder, const measurement *cases, size_t count,
                       size_t index) {
    const json_t *record = cases[index].record;
    char *setting = describe_setting(record);
    (void)fprintf(page, "<figure><figcaption>%s <span>", setting);
    free(setting);
    const char *ending = is_complete(record) ? "" : "; it stopped early";
    if (cases[index].log.count == 0) {
        (void)fprintf(page, "no pauses%s</span></figcaption></figure>\n", ending);
        return;
    }
    (void)fprintf(page,
                  "pauses: %s; longest: %.3f ms%s</span></figcaption>\n<div class=\"pair\">\n",
                  with_commas(cases[index].log.count).text,
                  record_figure(record, "pauses", "max_ms"), ending);
    plot_histogram(page, folder, cases, count, index);
    plot_timeline(page, folder, cases, index);
    (void)fputs("</div></figure>\n", page);
}

static void print_program(FILE *page, const char *folder, const measurement *cases, size_t count) {
    (void)fputs("<figure><figcaption>Utilization</figcaption>\n", page);
    plot_utilization(page, folder, cases, count);
    (void)fputs("</figure>\n", page);
    for (size_t i = 0; i < count; i++) {
        print_case(page, folder, cases, count, i);
    }
}

void print_pauses_html(FILE *page, const json_t *results, const measurement *cases,
                       const json_t *baseline) {
    const json_t *records = json_object_get(results, "cases");
    size_t count = json_array_size(records);
    (void)fputs(head, page);
    size_t charted = can_plot() ? count : 0;
    print_introduction(page, results, cases, charted);
    char *folder = scratch_folder();
    for (size_t first = 0, length = 0; first < charted; first += length) {
        length = count_of_program(&cases[first], cases + count);
        print_summary_of(page, folder, &cases[first], length);
    }
    grid_print_html(table_of_notes(records), page);
    grid_print_html(table_of_pauses(records), page);
    if (baseline != NULL) {
        grid_print_html(table_of_changes(records, baseline), page);
    }
    grid_print_html(table_of_throughput(records), page);
    grid_print_html(table_of_accounts(records, true), page);
    grid_print_html(table_of_memories(records), page);
    grid_print_html(table_of_caches(records), page);
    grid_print_html(table_of_longest_pauses(records), page);
    for (size_t first = 0, length = 0; first < charted; first += length) {
        length = count_of_program(&cases[first], cases + count);
        (void)fprintf(page, "<h2 id=\"case%zu\">", first + 1);
        print_markup(page, json_get_text(cases[first].record, "program"));
        (void)fputs("</h2>\n", page);
        print_program(page, folder, &cases[first], length);
    }
    free(folder);
    (void)fputs("</main>\n</body>\n</html>\n", page);
}
