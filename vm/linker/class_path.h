/* The places where classes and resources are looked for, in order. */
#ifndef VM_LINKER_CLASS_PATH_H
#define VM_LINKER_CLASS_PATH_H

#include "vm/linker/jar.h"

#define CLASS_SUFFIX ".class"

typedef struct path_entry {
    const char *path;
    const char *real_path;
    jar *archive; /* NULL for a folder */
    /* For a folder that the user has not named, but that holds their class file: the package that
     * lies directly in it, as "" or "a/b/". Nothing else of such a folder is listed. */
    const char *package;
    bool library;
    bool gives_resources;
} path_entry;

typedef struct class_path {
    arena *memory;
    VECTOR(path_entry *) entries;
} class_path;

typedef struct found_file {
    const char *origin; /* for messages */
    span bytes;
} found_file;

/* Adds a folder that the user has named, or a jar and what its Class-Path names. Returns its entry,
 * even if it was there.
 */
path_entry *class_path_add(class_path *self, const char *path);
/* Adds the folders in which the class in this file has its neighbours. Returns the file's own. */
const path_entry *class_path_add_around(class_path *self, const char *file, const char *class_name);

bool entry_has(arena *memory, const path_entry *entry, const char *name);
found_file entry_read(arena *memory, const path_entry *entry, const char *name, size_t limit);
/* The sorted names of all its files. */
text_list entry_list(arena *memory, const path_entry *entry);
/* The names of its class files, without module descriptions and those below META-INF. */
text_list entry_list_classes(arena *memory, const path_entry *entry);

#endif
