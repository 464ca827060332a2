#include "faults.h"

#include "cosim/support/support.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

/* Version 2 added `from` and `append`. */
static const char *const first_lines[] = {"jemsim faults 1", "jemsim faults 2"};
static const char *const kind_names[] = {
    [FAULT_RTL] = "rtl", [FAULT_TIMING] = "timing", [FAULT_FIRMWARE] = "firmware"};

typedef struct catalogue {
    fault *faults;
    size_t count;
} catalogue;

typedef struct reader {
    catalogue *into;
    const char *path;
    unsigned line;
} reader;

__attribute__((noreturn)) static void refuse(const reader *from, const char *cause) {
    die("%s:%u: %s", from->path, from->line, cause);
}

static fault *current_fault(const reader *from) {
    if (from->into->count == 0) {
        refuse(from, "expected a line `fault NAME KIND`");
    }
    return &from->into->faults[from->into->count - 1];
}

static fault_edit *current_edit(const reader *from) {
    fault *self = current_fault(from);
    if (self->edit_count == 0) {
        refuse(from, "expected a line `edit FILE`");
    }
    return &self->edits[self->edit_count - 1];
}

static void add_fault(const reader *from, char *words) {
    catalogue *all = from->into;
    const char *name = strsep(&words, " ");
    for (size_t i = 0; i < all->count; i++) {
        if (strcmp(all->faults[i].name, name) == 0) {
            refuse(from, "there is a fault of this name already");
        }
    }
    for (size_t kind = 0; kind < COUNT_OF(kind_names); kind++) {
        if (words != NULL && strcmp(words, kind_names[kind]) == 0) {
            all->faults = reallocate(all->faults, all->count + 1, sizeof(fault));
            all->faults[all->count++] =
                (fault){.name = format_text("%s", name), .kind = (fault_kind)kind};
            return;
        }
    }
    refuse(from, "a fault's kind is rtl, timing or firmware");
}

static void add_edit(const reader *from, const char *file) {
    fault *self = current_fault(from);
    self->edits = reallocate(self->edits, self->edit_count + 1, sizeof(fault_edit));
    self->edits[self->edit_count++] = (fault_edit){.file = format_text("%s", file)};
}

static void add_appendix(const reader *from, char *words) {
    const char *file = strsep(&words, " ");
    if (words == NULL) {
        refuse(from, "expected `append FILE SOURCE`");
    }
    char *source = resource_path("testbench/faults/%s", words);
    add_edit(from, file);
    fault_edit *added = current_edit(from);
    *added = (fault_edit){added->file, format_text("%s", ""), read_file(source, NULL), true};
    free(source);
}

static void inherit_edits(const reader *from, const char *name) {
    const fault *self = current_fault(from);
    for (const fault *base = from->into->faults; base < self; base++) {
        if (strcmp(base->name, name) != 0) {
            continue;
        }
        for (const fault_edit *each = base->edits; each < base->edits + base->edit_count; each++) {
            add_edit(from, each->file);
            fault_edit *added = current_edit(from);
            *added = (fault_edit){added->file, g_strdup(each->before), g_strdup(each->after),
                                  each->appends};
        }
        return;
    }
    refuse(from, "`from` names a fault that stands earlier in the catalogue");
}

static void append(char **text, const char *separator, const char *more) {
    char *longer =
        *text == NULL ? format_text("%s", more) : format_text("%s%s%s", *text, separator, more);
    free(*text);
    *text = longer;
}

static void read_line(const reader *from, char *line) {
    const char *keyword = strsep(&line, " ");
    char *rest = line != NULL ? line : "";
    if (strcmp(keyword, "fault") == 0 && line != NULL) {
        add_fault(from, rest);
    } else if (strcmp(keyword, "why") == 0) {
        append(&current_fault(from)->story, " ", rest);
    } else if (strcmp(keyword, "edit") == 0) {
        add_edit(from, rest);
    } else if (strcmp(keyword, "from") == 0) {
        inherit_edits(from, rest);
    } else if (strcmp(keyword, "append") == 0) {
        add_appendix(from, rest);
    } else if (strcmp(keyword, "-") == 0) {
        append(&current_edit(from)->before, "\n", rest);
    } else if (strcmp(keyword, "+") == 0) {
        append(&current_edit(from)->after, "\n", rest);
    } else {
        refuse(from, "a line starts with fault, why, from, edit, append, -, + or #");
    }
}

static void check_whole(const char *path, const fault *self) {
    bool whole = self->story != NULL && self->edit_count > 0;
    for (size_t i = 0; i < self->edit_count; i++) {
        whole = whole && self->edits[i].before != NULL && self->edits[i].after != NULL;
    }
    if (!whole) {
        die("%s: fault %s needs a `why`, and an `edit` with lines of both - and +", path,
            self->name);
    }
}

static void read_catalogue_file(catalogue *into, const char *path) {
    size_t first = into->count;
    reader from = {into, path, 1};
    char *text = read_file(path, NULL);
    char *rest = text;
    const char *title = strsep(&rest, "\n");
    if (strcmp(title, first_lines[0]) != 0 && strcmp(title, first_lines[1]) != 0) {
        die("%s: the first line must be `%s` or `%s`", path, first_lines[0], first_lines[1]);
    }
    while (rest != NULL) {
        char *line = strsep(&rest, "\n");
        from.line++;
        if (line[0] != '\0' && line[0] != '#') {
            read_line(&from, line);
        }
    }
    for (size_t i = first; i < into->count; i++) {
        check_whole(path, &into->faults[i]);
    }
    free(text);
}

const fault *fault_list(size_t *count) {
    static catalogue all;
    if (all.count == 0) {
        char *folder = resource_path("testbench/faults");
        string_list paths = {0};
        find_files(folder, ".faults", &paths);
        for (size_t i = 0; i < paths.count; i++) {
            read_catalogue_file(&all, paths.items[i]);
        }
        list_free(&paths);
        free(folder);
    }
    *count = all.count;
    return all.faults;
}

const fault *fault_find(const char *name) {
    size_t count = 0;
    const fault *faults = fault_list(&count);
    string_list names = {0};
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(faults[i].name, name) == 0) {
            list_free(&names);
            return &faults[i];
        }
        list_add(&names, "%s", faults[i].name);
    }
    die_unknown("fault", name, &names);
}

bool fault_is_in_system(const fault *self) {
    static const char folder[] = "rtl/system/";
    return self->edit_count > 0 && starts_with(self->edits[0].file, folder);
}

void fault_add_to_key(const fault *self, cache_key *key) {
    for (size_t i = 0; i < self->edit_count; i++) {
        key_add_text(key, self->edits[i].file);
        key_add_text(key, self->edits[i].before);
        key_add_text(key, self->edits[i].after);
    }
}

static void apply_edit(const fault *self, const fault_edit *edit, const char *root) {
    char *path = format_text("%s/%s", root, edit->file);
    if (!is_file(path)) {
        die("fault %s does not apply: these sources have no %s", self->name, edit->file);
    }
    char *text = read_file(path, NULL);
    const char *match = edit->appends ? text + strlen(text) : strstr(text, edit->before);
    if (match == NULL || (!edit->appends && strstr(match + 1, edit->before) != NULL)) {
        die("fault %s does not apply: %s has this text %s:\n%s", self->name, edit->file,
            match == NULL ? "nowhere" : "more than once", edit->before);
    }
    char *edited = format_text("%.*s%s%s", (int)(match - text), text, edit->after,
                               match + strlen(edit->before));
    write_file(path, edited, strlen(edited));
    free(edited);
    free(text);
    free(path);
}

void fault_apply(const fault *self, const char *root) {
    for (size_t i = 0; i < self->edit_count; i++) {
        apply_edit(self, &self->edits[i], root);
    }
}
