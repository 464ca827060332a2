/* Compiles Java sources with javac, through the cache. */
#ifndef COSIM_INPUTS_PROGRAM_JAVA_SOURCES_H
#define COSIM_INPUTS_PROGRAM_JAVA_SOURCES_H

#include "cosim/support/support.h"

typedef struct java_source {
    char *path;
    char *name; /* as javac wants it, below the root of the packages: "pkg/Main.java" */
    char *text; /* in UTF-8 */
} java_source;

typedef struct source_set {
    java_source *items;
    size_t count;
    size_t named_count; /* the first ones are the user's; the rest are those that they mention */
} source_set;

bool is_java_source(const char *path);
/* The named files, and those of their source tree that they may need. `encoding` may be NULL. */
source_set gather_sources(const string_list *paths, const char *encoding);
void free_sources(source_set *sources);
/* Returns the folder of classes. Dies with javac's messages if it fails. */
char *compile_sources(const source_set *sources, const string_list *class_path);

#endif
