/* Reads the host's files and folders. */
#ifndef VM_LINKER_HOST_FILES_H
#define VM_LINKER_HOST_FILES_H

#include "vm/linker/text.h"

typedef enum host_kind { HOST_NOTHING, HOST_FILE, HOST_FOLDER, HOST_SPECIAL } host_kind;

host_kind host_kind_of(const char *path);
/* The bytes of a regular file, with a NUL after them. Fails if there are more than `limit`. */
span host_read(arena *memory, const char *path, size_t limit);
/* The sorted relative paths of the regular files in `folder`, or if `deep` anywhere below it. There
 * a symbolic link counts only if it leads to a file inside the folder. */
text_list host_list(arena *memory, const char *folder, bool deep);
const char *host_join(arena *memory, const char *folder, const char *name);
/* The absolute path, free of symbolic links. */
const char *host_real_path(arena *memory, const char *path);

#endif
