#include "csv.h"

#include <inttypes.h>
#include <string.h>

/* A spreadsheet takes some first characters for a formula, unless an apostrophe comes first. */
static void print_text(FILE *stream, const char *text) {
    bool formula = *text != '\0' && strchr("=+-@\t\r", *text) != NULL;
    const char *quote = formula || strpbrk(text, ",\"\r\n") != NULL ? "\"" : "";
    (void)fprintf(stream, "%s%s", quote, formula ? "'" : "");
    for (; *text != '\0'; text++) {
        (void)fprintf(stream, "%s%c", *text == '"' ? "\"" : "", *text);
    }
    (void)fputs(quote, stream);
}

/* Zero stands for a size that does not apply, or was not measured. */
static void print_size(FILE *stream, uint64_t bytes) {
    (void)fputc(',', stream);
    if (bytes != 0) {
        (void)fprintf(stream, "%" PRIu64, bytes);
    }
}

static void print_heading(FILE *stream) {
    (void)fputs("program,gc,heap_bytes,window_bytes,pause,start_cycle,cycles,ms,cause,state,forced,"
                "exhausted,ended_collection,used_before_bytes,used_after_bytes,live_bytes",
                stream);
    for (gc_phase phase = 0; phase < GC_PHASE_LIMIT; phase++) {
        (void)fputc(',', stream);
        for (const char *at = gc_phase_name(phase); *at != '\0'; at++) {
            (void)fputc(*at == ' ' ? '_' : *at, stream);
        }
        (void)fputs("_cycles", stream);
    }
    (void)fputs(",memory\n", stream);
}

static void print_row(FILE *stream, const json_t *record, size_t number, const gc_pause *pause) {
    print_text(stream, json_get_text(record, "program"));
    (void)fprintf(stream, ",%s", json_get_text(record, "gc"));
    print_size(stream, json_get_count(record, "heap_bytes"));
    print_size(stream, json_get_count(record, "window_bytes"));
    (void)fprintf(stream, ",%zu,%" PRIu64 ",%" PRIu64 ",%.6f,%s,%s,%d,%d,%d,%u,%u", number,
                  pause->start, pause->cycles,
                  cycles_in_ms((double)pause->cycles, json_get_number(record, "mhz")),
                  gc_cause_name(pause->cause), gc_state_name(pause->state), pause->forced,
                  pause->exhausted, pause->ended_cycle, pause->used_before, pause->used_after);
    print_size(stream, pause->live_bytes);
    for (gc_phase phase = 0; phase < GC_PHASE_LIMIT; phase++) {
        (void)fprintf(stream, ",%" PRIu64, pause->phase_cycles[phase]);
    }
    (void)fprintf(stream, ",%s\n", memory_name(is_cached(record)));
}

void print_pauses_csv(FILE *stream, const measurement *cases, size_t count) {
    print_heading(stream);
    for (const measurement *each = cases; each != cases + count; each++) {
        for (size_t i = 0; i < each->log.count; i++) {
            print_row(stream, each->record, i + 1, &each->log.pauses[i]);
        }
    }
}
