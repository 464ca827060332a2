#include "design.h"

#include <stdlib.h>
#include <string.h>

#include "verilog_text.h"

/* It sorts first, so that a copy keeps its macros when it is read as a folder. */
static const char defines_name[] = "0_defines.sv";

typedef struct gatherer {
    design found;
    string_list search_first; /* the folders that come before that of the including file */
    string_list search_last;
    bool has_computed_include; /* one whose file's name comes out of a macro */
} gatherer;

static design_file *file_at(const gatherer *self, size_t index) {
    return self->found.files->pdata[index];
}

static bool is_name_taken(const gatherer *self, const char *name) {
    for (size_t i = 0; i < self->found.files->len; i++) {
        if (strcmp(file_at(self, i)->name, name) == 0) {
            return true;
        }
    }
    return false;
}

/* Takes over `text`. */
static design_file *add_text(gatherer *self, const char *name, const char *path, char *text,
                             file_role role) {
    design_file *file = allocate(sizeof *file);
    *file = (design_file){.name = format_text(DESIGN_ROOT "/%s", name),
                          .path = format_text("%s", path),
                          .identity = realpath(path, NULL),
                          .text = text,
                          .role = role,
                          .headers = g_ptr_array_new()};
    for (unsigned number = 2; is_name_taken(self, file->name); number++) {
        free(file->name);
        file->name = format_text(DESIGN_ROOT "/%u/%s", number, name);
    }
    g_ptr_array_add(self->found.files, file);
    return file;
}

/* A file that is there already keeps its name and its role. With no `name` it takes its own. */
static design_file *add_file(gatherer *self, const char *path, const char *name, file_role role) {
    char *identity = realpath(path, NULL);
    design_file *file = NULL;
    for (size_t i = 0; i < self->found.files->len && file == NULL && identity != NULL; i++) {
        file = g_strcmp0(file_at(self, i)->identity, identity) == 0 ? file_at(self, i) : NULL;
    }
    free(identity);
    return file != NULL ? file
                        : add_text(self, name != NULL ? name : basename(path), path,
                                   verilog_read(path), role);
}

static void add_defines(gatherer *self) {
    const string_list *defines = &self->found.list.defines;
    if (defines->count == 0) {
        return;
    }
    GString *text = g_string_new("// The macros of the file list and of --define.\n");
    for (size_t i = 0; i < defines->count; i++) {
        const char *define = defines->items[i];
        int length = (int)strcspn(define, "=");
        g_string_append_printf(text, "`undef %.*s\n`define %.*s %s\n", length, define, length,
                               define, define + length + (define[length] == '='));
    }
    (void)add_text(self, defines_name, "--define", g_string_free(text, FALSE), ROLE_UNIT);
}

static void add_once(string_list *list, const char *text) {
    if (list->count == 0 || !g_strv_contains((const char *const *)list->items, text)) {
        list_add(list, "%s", text);
    }
}

/* Takes the Verilog at any depth, but for hidden files and what is in formal/. */
static void add_folder(gatherer *self, const char *folder, file_role role_of_units) {
    string_list paths = {0};
    find_files(folder, "", &paths);
    for (size_t i = 0; i < paths.count; i++) {
        const char *below = paths.items[i] + strlen(folder);
        char *name = format_text("/%s", below + strspn(below, "/"));
        bool left_out = strstr(name, "/.") != NULL || strstr(name, "/formal/") != NULL;
        if (!left_out && (is_verilog_unit(name) || is_verilog_header(name))) {
            char *parent = g_path_get_dirname(paths.items[i]);
            (void)add_file(self, paths.items[i], name + 1,
                           is_verilog_unit(name) ? role_of_units : ROLE_HEADER);
            add_once(&self->search_last, parent);
            free(parent);
        }
        free(name);
    }
    list_free(&paths);
}

/* NULL if it is in none of the folders. */
static char *find_in(const string_list *folders, const char *name) {
    for (size_t i = 0; i < folders->count; i++) {
        char *path = path_in(folders->items[i], name);
        if (is_file(path)) {
            return path;
        }
        free(path);
    }
    return NULL;
}

/* NULL if there is no such file. That is left to the tool, since an `ifdef may hide the line. */
static design_file *add_header(gatherer *self, const design_file *includer, const char *name) {
    char *beside = g_path_get_dirname(includer->path);
    char *path = find_in(&self->search_first, name);
    path = path != NULL ? path : find_in(&(string_list){&beside, 1}, name);
    path = path != NULL ? path : find_in(&self->search_last, name);
    design_file *header = path != NULL ? add_file(self, path, NULL, ROLE_HEADER) : NULL;
    free(path);
    free(beside);
    return header;
}

/* Any string that names a header counts, since a macro may carry it to an `include. */
static void follow_includes(gatherer *self, design_file *file) {
    GString *rewritten = g_string_new(NULL);
    const char *copied = file->text;
    const char *at = file->text;
    bool is_included = false;
    for (verilog_token token; (token = verilog_next(&at)).kind != VERILOG_END;
         is_included = verilog_token_is(token, "`include")) {
        if (token.kind != VERILOG_STRING) {
            self->has_computed_include |= is_included;
            continue;
        }
        char *name = format_text("%.*s", (int)token.length, token.start);
        design_file *header =
            is_included || is_verilog_header(name) ? add_header(self, file, name) : NULL;
        free(name);
        if (header != NULL) {
            /* A list says which files are compiled. In a folder, those that none includes are. */
            header->role = self->found.is_folder ? ROLE_HEADER : header->role;
            g_ptr_array_add(file->headers, header);
            g_string_append_len(rewritten, copied, token.start - copied);
            g_string_append(rewritten, header->name + strlen(DESIGN_ROOT "/"));
            copied = token.start + token.length;
        }
    }
    g_string_append(rewritten, copied);
    free(file->text);
    file->text = g_string_free(rewritten, FALSE);
}

/* Puts the words that the text uses, and the design elements that it declares, into two sets. */
static void collect_names(const char *at, GHashTable *used, GHashTable *declared) {
    bool is_declared = false;
    for (verilog_token token; (token = verilog_next(&at)).kind != VERILOG_END;) {
        if (token.kind == VERILOG_WORD) {
            g_hash_table_add(is_declared ? declared : used, g_strndup(token.start, token.length));
        }
        is_declared = verilog_token_is(token, "module") || verilog_token_is(token, "package");
    }
}

static char *find_module(const file_list *list, const char *module) {
    char *path = NULL;
    for (size_t i = 0; i < list->library_folders.count && path == NULL; i++) {
        for (size_t j = 0; j < list->extensions.count && path == NULL; j++) {
            char *name = format_text("%s%s", module, list->extensions.items[j]);
            path = find_in(&(string_list){&list->library_folders.items[i], 1}, name);
            free(name);
        }
    }
    return path;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(a, b);
}

/* Adds the file of each name that is used and not declared, if a library folder has one. */
static void add_from_libraries(gatherer *self) {
    GHashTable *used = g_hash_table_new_full(g_str_hash, g_str_equal, free, NULL);
    GHashTable *declared = g_hash_table_new_full(g_str_hash, g_str_equal, free, NULL);
    g_hash_table_add(used, format_text("jem_core"));
    for (size_t i = 0; i < self->found.files->len; i++) {
        collect_names(file_at(self, i)->text, used, declared);
    }
    GList *names = g_list_sort(g_hash_table_get_keys(used), compare_names);
    for (const GList *name = names; name != NULL; name = name->next) {
        char *path = g_hash_table_contains(declared, name->data)
                         ? NULL
                         : find_module(&self->found.list, name->data);
        if (path != NULL) {
            (void)add_file(self, path, NULL, ROLE_UNIT);
        }
        free(path);
    }
    g_list_free(names);
    g_hash_table_destroy(declared);
    g_hash_table_destroy(used);
}

/* Each file that is found may lead to further ones. */
static void complete(gatherer *self) {
    const file_list *list = &self->found.list;
    size_t followed = 0;
    do {
        for (; followed < self->found.files->len; followed++) {
            follow_includes(self, file_at(self, followed));
        }
        if (list->library_folders.count > 0) {
            add_from_libraries(self);
        }
        /* There is no telling which header a computed name will mean, so the copy has them all. */
        for (size_t i = 0; self->has_computed_include && i < list->include_folders.count; i++) {
            add_folder(self, list->include_folders.items[i], ROLE_HEADER);
        }
    } while (followed < self->found.files->len);
}

static void add_all(string_list *to, const string_list *from) {
    for (size_t i = 0; i < from->count; i++) {
        list_add(to, "%s", from->items[i]);
    }
}

/* The spec's folders are searched before the list's, and its macros replace the list's. */
static file_list describe(const char *path, const rtl_spec *spec) {
    file_list list = {0};
    for (size_t i = 0; i < spec->include_folders.count; i++) {
        if (!is_folder(spec->include_folders.items[i])) {
            die("--include %s: no such folder", spec->include_folders.items[i]);
        }
    }
    add_all(&list.include_folders, &spec->include_folders);
    if (is_file(path) && is_verilog_unit(path)) {
        list_add(&list.units, "%s", path);
    } else if (is_file(path)) {
        file_list_read(&list, path);
    } else if (!is_folder(path)) {
        die("%s: no such folder of RTL, and no such file list", path);
    }
    for (size_t i = 0; i < spec->defines.count; i++) {
        if (!is_macro_definition(spec->defines.items[i])) {
            die("--define %s: must be NAME or NAME=VALUE", spec->defines.items[i]);
        }
    }
    add_all(&list.defines, &spec->defines);
    list_add(&list.extensions, ".v");
    list_add(&list.extensions, ".sv");
    return list;
}

static void add_listed_files(gatherer *self) {
    const file_list *list = &self->found.list;
    for (size_t i = 0; i < list->units.count; i++) {
        (void)add_file(self, list->units.items[i], NULL, ROLE_UNIT);
    }
    for (size_t i = 0; i < list->libraries.count; i++) {
        (void)add_file(self, list->libraries.items[i], NULL, ROLE_LIBRARY);
    }
    add_all(&self->search_last, &list->library_folders);
}

static void free_file(void *data) {
    design_file *file = data;
    g_ptr_array_unref(file->headers);
    free(file->text);
    free(file->identity);
    free(file->path);
    free(file->name);
    free(file);
}

design design_gather(const char *path, const rtl_spec *spec) {
    gatherer self = {.found = {g_ptr_array_new_with_free_func(free_file), describe(path, spec),
                               is_folder(path)}};
    add_defines(&self);
    size_t generated = self.found.files->len;
    add_all(&self.search_first, &self.found.list.include_folders);
    char *above = self.found.is_folder ? path_in(path, "..") : g_path_get_dirname(path);
    if (self.found.is_folder) {
        list_add(&self.search_first, "%s", path);
        add_folder(&self, path, ROLE_UNIT);
    } else {
        add_listed_files(&self);
    }
    list_add(&self.search_last, "%s", above);
    list_add(&self.search_last, ".");
    complete(&self);
    if (self.found.files->len == generated) {
        die("%s: %s no .sv or .v file", path, self.found.is_folder ? "holds" : "names");
    }
    free(above);
    list_free(&self.search_first);
    list_free(&self.search_last);
    return self.found;
}

void design_add_system(design *self) {
    GHashTable *used = g_hash_table_new_full(g_str_hash, g_str_equal, free, NULL);
    GHashTable *declared = g_hash_table_new_full(g_str_hash, g_str_equal, free, NULL);
    gatherer adding = {.found = *self};
    for (size_t i = 0; i < self->files->len; i++) {
        collect_names(file_at(&adding, i)->text, used, declared);
    }
    if (!g_hash_table_contains(declared, "jem_system")) {
        char *folder = resource_path("rtl/system");
        string_list paths = {0};
        find_files(folder, ".sv", &paths);
        for (size_t i = 0; i < paths.count; i++) {
            char *name = path_in("system", basename(paths.items[i]));
            (void)add_file(&adding, paths.items[i], name, ROLE_UNIT);
            free(name);
        }
        list_free(&paths);
        free(folder);
    }
    g_hash_table_destroy(declared);
    g_hash_table_destroy(used);
}

void design_free(design *self) {
    g_ptr_array_unref(self->files);
    file_list_free(&self->list);
}
