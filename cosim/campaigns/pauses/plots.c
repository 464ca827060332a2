#include "plots.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/inputs/builds/collectors.h"

enum {
    BINS_PER_DECADE = 12,
    MOST_BINS = 20 * BINS_PER_DECADE,
    /* A timeline keeps this many slices of the run, so its size does not grow with the pauses. */
    TIME_SLICES = 300,
};

static const char package[] = "gnuplot-nox";

/* Okabe and Ito's palette, which stays distinct to colour-blind readers, and then some of Paul
 * Tol's. None is grey or black, which marks a pause that is out of the ordinary. */
static const char *const colours[] = {"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                                      "#E69F00", "#56B4E9", "#882255", "#999933",
                                      "#6644CC", "#44AA99", "#AA4499", "#117733"};
static const char limit_style[] = "nohead front lw 1.5 dt 2 lc rgb '#C8102E'";

static const char style[] = "set border 3 lc rgb '#8a94a0'\n"
                            "set tics nomirror out scale 0.5,0.25 textcolor rgb '#3d4650'\n"
                            "set grid lt 1 lc rgb '#e8ebef'\n"
                            "set key noautotitle samplen 2\n";

#define SAY(script, ...) (void)fprintf((script)->stream, __VA_ARGS__)

bool can_plot(void) {
    bool installed = tool_exists("gnuplot");
    if (!installed) {
        note("warning: the report has no charts; for those, install the Debian package %s",
             package);
    }
    return installed;
}

static output_file begin_plot(const char *folder, unsigned width, unsigned height) {
    char *path = format_text("%s/plot.gp", folder);
    output_file script = output_open(path);
    free(path);
    SAY(&script, "set terminal svg size %u,%u dynamic noenhanced font 'sans-serif,12'\n", width,
        height);
    SAY(&script, "set output 'plot.svg'\n%s", style);
    return script;
}

/* The ids would repeat from chart to chart, and the title would show as a tooltip. */
static void print_inline(FILE *page, const char *svg) {
    static const char *const dropped[][2] = {
        {"<title>", "</title>"}, {" id=\"", "\""}, {" id='", "'"}};
    for (const char *at = svg; *at != '\0';) {
        const char *next = at;
        for (size_t i = 0; i < COUNT_OF(dropped) && next == at; i++) {
            size_t length = strlen(dropped[i][0]);
            const char *end =
                strncmp(at, dropped[i][0], length) == 0 ? strstr(at + length, dropped[i][1]) : NULL;
            next = end != NULL ? end + strlen(dropped[i][1]) : at;
        }
        if (next == at) {
            (void)fputc(*next++, page);
        }
        at = next;
    }
}

static void finish_plot(output_file *script, FILE *page, const char *folder) {
    output_commit(script);
    char *log = format_text("%s/plot.log", folder);
    char *path = format_text("%s/plot.svg", folder);
    char *argv[] = {"gnuplot", "--default-settings", "plot.gp", NULL};
    if (run_tool(argv, (tool_call){package, folder, log}) != 0) {
        die("gnuplot could not draw the report's charts:\n%s", read_file(log, NULL));
    }
    char *text = read_file(path, NULL);
    const char *svg = strstr(text, "<svg");
    if (svg == NULL || strstr(svg, "</svg>") == NULL) {
        die("%s: gnuplot left it unfinished; the disk may be full", path);
    }
    print_inline(page, svg);
    free(text);
    free(path);
    free(log);
}

/* A collector has the same colour in every report. A user's own takes one of those left over. */
static const char *colour_of(const measurement *of) {
    const char *name = json_get_text(of->record, "gc");
    collector_list own = collectors_in(NULL);
    size_t fixed = MIN(own.count, COUNT_OF(colours) - 1);
    for (size_t i = 0; i < fixed; i++) {
        if (strcmp(own.items[i].name, name) == 0) {
            return colours[i];
        }
    }
    return colours[fixed + g_str_hash(name) % (COUNT_OF(colours) - fixed)];
}

/* The cases of one collector differ by their dashes. */
static unsigned dashes_of(const measurement *cases, size_t index) {
    unsigned dashes = 1;
    for (size_t i = 0; i < index; i++) {
        dashes += colour_of(&cases[i]) == colour_of(&cases[index]);
    }
    return dashes;
}

/* 0 if there is no --max-pause. */
static uint64_t limit_of(const measurement *of) {
    return json_get_count(of->record, "max_pause_cycles");
}

static double in_ms(const measurement *of, uint64_t cycles) {
    return cycles_in_ms((double)cycles, json_get_number(of->record, "mhz"));
}

void plot_utilization(FILE *page, const char *folder, const measurement *cases, size_t count) {
    output_file script = begin_plot(folder, 1080, 340);
    double longest_ms = 0.1;
    for (size_t i = 0; i < count; i++) {
        const json_t *points = json_object_get(cases[i].record, "utilization");
        SAY(&script, "$case%zu << END\n", i);
        for (size_t j = 0; j < json_array_size(points); j++) {
            const json_t *point = json_array_get(points, j);
            double window_ms = record_figure(point, NULL, "window_ms");
            SAY(&script, "%g %g\n", window_ms, 100 * record_figure(point, NULL, "minimum"));
            longest_ms = fmax(longest_ms, window_ms);
        }
        SAY(&script, "END\n");
    }
    SAY(&script,
        "set logscale x\nset format x '%%g'\nset xrange [0.01:%g]\nset yrange [0:100]\n"
        "set xlabel 'window (ms)'\nset ylabel 'minimum mutator utilization (%%)'\n"
        "set key outside right top Left reverse\nplot ",
        longest_ms);
    for (size_t i = 0; i < count; i++) {
        char *setting = describe_setting(cases[i].record);
        SAY(&script, "$case%zu with lines lw 2 dt %u lc rgb '%s' title '%s'%s", i,
            dashes_of(cases, i), colour_of(&cases[i]), setting, i + 1 < count ? ", " : "\n");
        free(setting);
    }
    finish_plot(&script, page, folder);
}

/* Bins are equally wide on a logarithmic axis of cycles. */
static size_t bin_of(uint64_t cycles) {
    return (size_t)(BINS_PER_DECADE * log10(fmax((double)cycles, 1)));
}

static double bin_start_ms(const measurement *of, size_t bin) {
    return in_ms(of, 1) * pow(10, (double)bin / BINS_PER_DECADE);
}

static void set_shared_pause_axis(output_file *script, const measurement *cases, size_t count) {
    uint64_t limit = limit_of(cases);
    size_t first = limit != 0 ? bin_of(limit) : MOST_BINS;
    size_t last = bin_of(limit);
    if (limit != 0) {
        SAY(script, "set arrow from %1$g, graph 0 to %1$g, graph 1 %2$s\n", in_ms(cases, limit),
            limit_style);
    }
    for (const measurement *each = cases; each != cases + count; each++) {
        for (size_t i = 0; i < each->log.count; i++) {
            size_t bin = bin_of(each->log.pauses[i].cycles);
            first = bin < first ? bin : first;
            last = bin > last ? bin : last;
        }
    }
    SAY(script, "set logscale x\nset format x '%%g'\nset xrange [%g:%g]\n",
        pow(10, floor(log10(bin_start_ms(cases, first)))),
        pow(10, ceil(log10(bin_start_ms(cases, last + 1)))));
}

void plot_summary(FILE *page, const char *folder, const measurement *cases, size_t count) {
    output_file script = begin_plot(folder, 1080, 70 + 24 * (unsigned)count);
    SAY(&script, "$rows << END\n");
    for (size_t i = 0; i < count; i++) {
        const json_t *record = cases[i].record;
        char *setting = describe_setting(record);
        const char *remark = !is_complete(record) ? " *" : cases[i].log.count == 0 ? ": none" : "";
        SAY(&script, "%zu \"%s%s\" 0x%s %g %g\n", i, setting, remark, colour_of(&cases[i]) + 1,
            record_figure(record, "pauses", "median_ms"),
            record_figure(record, "pauses", "max_ms"));
        free(setting);
    }
    SAY(&script, "END\n");
    set_shared_pause_axis(&script, cases, count);
    SAY(&script,
        "set yrange [%g:-0.5]\nunset grid\nset grid xtics lt 1 lc rgb '#e8ebef'\n"
        "set lmargin 26\nset rmargin 12\nset format x '%%g ms'\n"
        "plot $rows using 4:1:4:5:($1-0.28):($1+0.28):3:ytic(2) with boxxyerror "
        "lc rgb variable fs solid 0.85 border, "
        "$rows using 5:1:(sprintf('%%.3f ms', $5)) with labels left offset 1,0\n",
        (double)count - 0.5);
    finish_plot(&script, page, folder);
}

void plot_histogram(FILE *page, const char *folder, const measurement *cases, size_t count,
                    size_t index) {
    const measurement *shown = &cases[index];
    size_t bins[MOST_BINS] = {0};
    for (size_t i = 0; i < shown->log.count; i++) {
        bins[bin_of(shown->log.pauses[i].cycles)]++;
    }
    output_file script = begin_plot(folder, 380, 280);
    SAY(&script, "$bins << END\n");
    for (size_t bin = 0; bin < MOST_BINS; bin++) {
        if (bins[bin] > 0) {
            SAY(&script, "%g %g %zu\n", bin_start_ms(shown, bin), bin_start_ms(shown, bin + 1),
                bins[bin]);
        }
    }
    SAY(&script, "END\n");
    set_shared_pause_axis(&script, cases, count);
    SAY(&script,
        "set logscale y\nset format y '%%g'\n"
        "set yrange [0.6:%zu]\nset xlabel 'pause (ms)'\nset ylabel 'pauses'\nset lmargin 9\n"
        "plot $bins using 1:3:1:2:(0.6):3 with boxxyerror fs solid 0.85 noborder lc rgb '%s'\n",
        shown->log.count + 10, colour_of(shown));
    finish_plot(&script, page, folder);
}

/* The pauses that start in one slice of the run. */
typedef struct slice {
    const gc_pause *longest;
    const gc_pause *fullest;
    const gc_pause *last;
} slice;

static slice take_slice(const measurement *shown, size_t *next) {
    uint64_t width = json_get_count(shown->record, "cycles") / TIME_SLICES + 1;
    const gc_pause *first = &shown->log.pauses[*next];
    slice taken = {first, first, first};
    for (; *next < shown->log.count; ++*next) {
        const gc_pause *pause = &shown->log.pauses[*next];
        if (pause->start / width != first->start / width) {
            break;
        }
        taken.longest = pause->cycles > taken.longest->cycles ? pause : taken.longest;
        taken.fullest = pause->used_before > taken.fullest->used_before ? pause : taken.fullest;
        taken.last = pause;
    }
    return taken;
}

static void print_timeline_data(output_file *script, const measurement *shown) {
    SAY(script, "$pauses << END\n");
    for (size_t next = 0; next < shown->log.count;) {
        const gc_pause *pause = take_slice(shown, &next).longest;
        SAY(script, "%g %g %d\n", in_ms(shown, pause->start), in_ms(shown, pause->cycles),
            pause->forced || !pause_is_ordinary(pause));
    }
    uint32_t live_bytes = 0;
    SAY(script, "END\n$heap << END\n0 0 0\n");
    for (size_t next = 0; next < shown->log.count;) {
        slice part = take_slice(shown, &next);
        SAY(script, "%g %g 0\n", in_ms(shown, part.fullest->start),
            part.fullest->used_before / 1024.0);
        live_bytes = part.last->live_bytes != 0 ? part.last->live_bytes : live_bytes;
        SAY(script, "%g %g %g\n", in_ms(shown, part.last->start + part.last->cycles),
            part.last->used_after / 1024.0, live_bytes / 1024.0);
    }
    SAY(script, "END\n");
}

/* A round step that puts two to four marks on a short axis. */
static double tic_step(double most) {
    double decade = pow(10, floor(log10(most)));
    return most / decade < 2 ? decade / 2 : most / decade < 4 ? decade : 2 * decade;
}

void plot_timeline(FILE *page, const char *folder, const measurement *cases, size_t index) {
    const measurement *shown = &cases[index];
    output_file script = begin_plot(folder, 700, 280);
    double limit_ms = in_ms(shown, limit_of(shown));
    double longest_ms = fmax(record_figure(shown->record, "pauses", "max_ms"), limit_ms);
    double heap_kib = fmax(record_figure(shown->record, NULL, "heap_bytes") / 1024, 1);
    print_timeline_data(&script, shown);
    if (limit_ms > 0) {
        SAY(&script, "set arrow from graph 0, first %1$g to graph 1, first %1$g %2$s\n", limit_ms,
            limit_style);
    }
    SAY(&script,
        "set multiplot\nset lmargin 9\nset rmargin 3\nset xrange [0:%g]\n"
        "set tmargin at screen 0.97\nset bmargin at screen 0.62\nset format x ''\n"
        "set yrange [0:%g]\nset ytics %g font ',10'\nset ylabel 'pause (ms)'\n"
        "plot $pauses using 1:2 with impulses lw 1.5 lc rgb '%s', "
        "$pauses using 1:($3 > 0 ? $2 : NaN) with impulses lw 1.5 lc rgb '#000000'\n",
        in_ms(shown, json_get_count(shown->record, "cycles")), 1.1 * longest_ms,
        tic_step(longest_ms), colour_of(shown));
    SAY(&script,
        "unset arrow\nset tmargin at screen 0.55\nset bmargin at screen 0.2\nset format x '%%g'\n"
        "set yrange [0:%g]\nset ytics %g\nset xlabel 'time (ms)'\nset ylabel 'heap (KiB)'\n"
        "set key at screen 0.99,0.07 right horizontal maxrows 1 font ',11'\n"
        "plot $heap using 1:2 with filledcurves x1 fs solid 0.3 noborder lc rgb '%s' "
        "title 'in use', $heap using 1:3 every 2::2 with lines lw 1.5 lc rgb '#222222' "
        "title 'live'\nunset multiplot\n",
        heap_kib, tic_step(heap_kib), colour_of(shown));
    finish_plot(&script, page, folder);
}
