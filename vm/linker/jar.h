/* Reads jars and their manifests. In a Multi-Release jar, a name stands for the entry that a JVM of
 * the library's version would take. */
#ifndef VM_LINKER_JAR_H
#define VM_LINKER_JAR_H

#include "vm/linker/text.h"

typedef struct jar jar;

jar *jar_open(arena *memory, const char *path);
bool jar_has(const jar *self, const char *name);
/* The bytes of an entry, with a NUL after them. Fails if there are more than `limit`. */
span jar_read(const jar *self, const char *name, size_t limit);
/* The sorted names of the entries that are not folders. */
text_list jar_list(const jar *self);
/* The value of an attribute in the manifest's main section, or NULL. */
char *jar_attribute(const jar *self, const char *name);

#endif
