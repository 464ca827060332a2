#include "collectors.h"

#include <ctype.h>
#include <dirent.h>
#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/support/units.h"

bool is_thesis_collector(const char *name) {
    return strcmp(name, MC2_COLLECTOR) == 0 || strcmp(name, BASELINE_COLLECTOR) == 0;
}

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static int rank_of(const char *name) {
    return strcmp(name, MC2_COLLECTOR) == 0 ? 0 : is_thesis_collector(name) ? 1 : 2;
}

static int in_listed_order(const struct dirent **a, const struct dirent **b) {
    int by_rank = rank_of((*a)->d_name) - rank_of((*b)->d_name);
    return by_rank != 0 ? by_rank : strcmp((*a)->d_name, (*b)->d_name);
}

static const char *value_of(const char *line, const char *key) {
    return starts_with(line, key) ? line + strlen(key) + strspn(line + strlen(key), " ") : NULL;
}

/* The name becomes part of a make target and of the names of cases. */
static size_t name_length(const char *text) {
    return strspn(text, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_");
}

/* Takes "NAME: SUMMARY". */
static bool add_mode(collector *self, const char *text) {
    size_t length = name_length(text);
    const char *summary = value_of(text + length, ":");
    if (length == 0 || summary == NULL) {
        return false;
    }
    self->modes = reallocate(self->modes, ++self->mode_count, sizeof *self->modes);
    self->modes[self->mode_count - 1] = (collector){
        .name = format_text("%s+%.*s", self->name, (int)length, text),
        .summary = format_text("%s", summary),
        .folder = self->folder,
        .mode = (uint32_t)self->mode_count,
    };
    return true;
}

static void read_about(collector *self, const char *path) {
    char *text = read_text_file(path, NULL);
    size_t number = 1;
    for (char *rest = text, *line; (line = strsep(&rest, "\n")) != NULL; number++) {
        const char *summary = value_of(g_strstrip(line), "summary:");
        const char *windows = value_of(line, "least-windows:");
        const char *mode = value_of(line, "mode:");
        if (summary != NULL) {
            self->summary = format_text("%s", summary);
        } else if (windows != NULL) {
            self->least_windows = (uint32_t)parse_count(path, windows);
        } else if (*line != '\0' && *line != '#' && (mode == NULL || !add_mode(self, mode))) {
            die("%s:%zu: expected 'summary: TEXT', 'least-windows: N' or 'mode: NAME: TEXT'", path,
                number);
        }
    }
    for (size_t i = 0; i < self->mode_count; i++) {
        self->modes[i].least_windows = self->least_windows;
    }
    free(text);
}

static collector read_collector(const char *folder, const char *name) {
    if (name[name_length(name)] != '\0') {
        die("%s/%s: a collector's name may hold only letters, digits, '-' and '_'", folder, name);
    }
    collector self = {format_text("%s", name), .summary = ""};
    self.folder = self.name;
    char *about = format_text("%s/%s/about.txt", folder, name);
    if (is_file(about)) {
        read_about(&self, about);
    }
    free(about);
    return self;
}

static collector_list read_collectors(const char *folder) {
    struct dirent **entries = NULL;
    int entry_count = scandir(folder, &entries, is_visible, in_listed_order);
    if (entry_count <= 0) {
        die("%s: no collectors there; `jemsim copy-firmware DIR` makes a folder for --firmware",
            folder);
    }
    collector *items = allocate((size_t)entry_count * sizeof *items);
    size_t count = 0;
    for (int i = 0; i < entry_count; i++) {
        char *path = format_text("%s/%s", folder, entries[i]->d_name);
        if (is_folder(path)) {
            items[count++] = read_collector(folder, entries[i]->d_name);
        }
        free(path);
        free(entries[i]);
    }
    free((void *)entries);
    return (collector_list){items, count};
}

collector_list collectors_in(const char *firmware) {
    static char *known_firmware;
    static collector_list known;
    if (known.items == NULL || g_strcmp0(firmware, known_firmware) != 0) {
        char *folder = firmware != NULL ? format_text("%s/gc/collectors", firmware)
                                        : resource_path("gc/collectors");
        known = read_collectors(folder);
        known_firmware = g_strdup(firmware);
        free(folder);
    }
    return known;
}

collector_list collectors_and_modes_in(const char *firmware) {
    static collector_list known_collectors;
    static collector_list known;
    collector_list all = collectors_in(firmware);
    if (all.items != known_collectors.items) {
        collector *items = NULL;
        size_t count = 0;
        for (const collector *each = all.items; each != all.items + all.count; each++) {
            items = reallocate(items, count + 1 + each->mode_count, sizeof *items);
            items[count++] = *each;
            for (size_t i = 0; i < each->mode_count; i++) {
                items[count++] = each->modes[i];
            }
        }
        known_collectors = all;
        known = (collector_list){items, count};
    }
    return known;
}

static bool same_name(const char *text, const char *name) {
    for (;; text++, name++) {
        text += strspn(text, "-_ ");
        name += strspn(name, "-_");
        if (starts_with(text, "²") && *name == '2') {
            text++;
        } else if (tolower((unsigned char)*text) != tolower((unsigned char)*name)) {
            return false;
        } else if (*name == '\0') {
            return true;
        }
    }
}

const collector *find_collector(const char *firmware, const char *text) {
    collector_list all = collectors_and_modes_in(firmware);
    const collector *found = NULL;
    string_list names = {0};
    for (const collector *each = all.items; each != all.items + all.count; each++) {
        if (strcmp(text, each->name) == 0 || (found == NULL && same_name(text, each->name))) {
            found = each;
        }
        list_add(&names, "%s", each->name);
    }
    if (found == NULL) {
        die_unknown("collector", text, &names);
    }
    list_free(&names);
    return found;
}
