#include "vm/linker/main_class.h"

#include <string.h>

#include "vm/linker/bounds.h"
#include "vm/linker/class_file.h"
#include "vm/linker/hierarchy.h"
#include "vm/linker/host_files.h"
#include "vm/linker/unicode.h"

#define MAIN_DESCRIPTOR "([Ljava/lang/String;)V"
#define MAIN_TEXT "'public static void main(String[])'"

static bool can_start(const method_info *method) {
    return method != NULL && (method->access & ACC_PUBLIC) != 0 && is_static(method);
}

static class_info *class_called(universe *world, const char *program, const char *text) {
    char *name = arena_text(world->memory, to_modified_utf8(world->memory, text));
    name[strcspn(name, " \t")] = '\0';
    class_info *type = class_with_binary_name(world, name);
    if (type == NULL) {
        fail(world->memory, "%s: the main class '%s' has no valid name", program, text);
    }
    return type;
}

/* Those of the entry's classes that have a main method. They are only inspected, not loaded. */
static class_list find_main_classes(universe *world, const path_entry *entry) {
    class_list found = {0};
    text_list names = entry_list_classes(world->memory, entry);
    for (size_t i = 0; i < names.count; i++) {
        found_file file = entry_read(world->memory, entry, names.items[i], MAX_CLASS_BYTES);
        class_info *type = inspect_class(world, file.origin, file.bytes);
        if (can_start(declared_method_described(world, type, "main", MAIN_DESCRIPTOR))) {
            PUSH(world->memory, found, type);
        }
    }
    return found;
}

static const char *list_of_names(arena *memory, const class_list *types) {
    enum { SHOWN = 8 };
    const char *list = "";
    for (size_t i = 0; i < types->count && i <= SHOWN; i++) {
        list = arena_format(memory, "%s%s%s", list, i > 0 ? ", " : "",
                            i < SHOWN ? binary_name(memory, types->items[i]) : "...");
    }
    return list;
}

/* Gives the one class with a main method; or that which is `wanted`, with or without its package.
 */
static const class_info *choose_main_class(universe *world, const path_entry *entry,
                                           const class_info *wanted) {
    arena *memory = world->memory;
    class_list all = find_main_classes(world, entry);
    class_list fitting = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (wanted == NULL || all.items[i]->name == wanted->name ||
            strcmp(unqualified_name(all.items[i]), wanted->name) == 0) {
            PUSH(memory, fitting, all.items[i]);
        }
    }
    if (fitting.count > 1) {
        fail(memory, "%s: several classes have a main method (%s); choose one with --main",
             entry->path, list_of_names(memory, &fitting));
    }
    if (fitting.count == 0 && wanted != NULL) {
        fail(memory, "%s: the main class %s is not there%s%s", entry->path,
             binary_name(memory, wanted), all.count > 0 ? "; these have a main method: " : "",
             list_of_names(memory, &all));
    }
    if (fitting.count == 0) {
        fail(memory, "%s: no class has a main method, " MAIN_TEXT, entry->path);
    }
    return fitting.items[0];
}

static void add_class_path(universe *world, const link_request *request) {
    for (size_t i = 0; i < request->class_path_count; i++) {
        class_path_add(world->path, request->class_path[i]);
    }
}

static program_entry open_class_file(universe *world, const link_request *request) {
    const char *path = request->program;
    span bytes = host_read(world->memory, path, MAX_CLASS_BYTES);
    class_info *type = class_named(world, inspect_class(world, path, bytes)->name);
    program_entry result = {.main_class = type};
    result.place =
        class_path_add_around(world->path, path, to_host_text(world->memory, type->name));
    add_class_path(world, request);
    /* The file itself is used, whatever it is called. */
    if (!g_str_has_prefix(type->name, "java/")) {
        parse_class(world, type, path, bytes);
        complete_class(world, type);
    }
    if (request->main_class != NULL && strcmp(request->main_class, unqualified_name(type)) != 0) {
        result.main_class = class_called(world, path, request->main_class);
    }
    return result;
}

static program_entry open_folder_or_jar(universe *world, const link_request *request) {
    const path_entry *entry = class_path_add(world->path, request->program);
    add_class_path(world, request);
    const char *name = request->main_class;
    if (name == NULL && entry->archive != NULL) {
        name = jar_attribute(entry->archive, "Main-Class");
    }
    class_info *wanted = name != NULL ? class_called(world, request->program, name) : NULL;
    if (wanted != NULL) {
        if (load_class(world, wanted) || wanted->missing_class != wanted) {
            return (program_entry){entry, wanted, NULL};
        }
        wanted->state = CLASS_NAMED;
    }
    /* The folder may lie above or below the root of the packages. */
    const class_info *chosen = choose_main_class(world, entry, wanted);
    if (entry->archive == NULL) {
        class_path_add_around(world->path, chosen->origin,
                              to_host_text(world->memory, chosen->name));
    }
    return (program_entry){entry, class_named(world, chosen->name), NULL};
}

static method_info *find_main_method(universe *world, const char *program, class_info *type) {
    arena *memory = world->memory;
    if (!load_class(world, type)) {
        const char *name = type_text(memory, type);
        if (type->missing_class == type) {
            fail(memory, "%s: the main class %s is not there", program, name);
        }
        fail(memory, "%s: the main class %s needs the class %s, which is missing", program, name,
             type_text(memory, type->missing_class));
    }
    method_info *method = resolve_method(world, type, intern(world, "main"),
                                         signature_described(world, MAIN_DESCRIPTOR));
    if (!can_start(method)) {
        fail(memory, "%s: the class %s has no main method, " MAIN_TEXT, type->origin,
             type_text(memory, type));
    }
    return method;
}

program_entry open_program(universe *world, const link_request *request) {
    class_path_add(world->path, request->library)->library = true;
    bool lone = g_str_has_suffix(request->program, CLASS_SUFFIX) &&
                host_kind_of(request->program) != HOST_FOLDER;
    program_entry result =
        lone ? open_class_file(world, request) : open_folder_or_jar(world, request);
    result.main_method = find_main_method(world, request->program, result.main_class);
    return result;
}
