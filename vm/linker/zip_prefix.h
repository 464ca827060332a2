/* A jar may have a launcher in front of it, and its offsets then count from the end of that. */
#ifndef VM_LINKER_ZIP_PREFIX_H
#define VM_LINKER_ZIP_PREFIX_H

#include <stdint.h>

/* How many bytes of the file precede its ZIP archive: 0 if none do, or if there is no telling. */
uint64_t zip_prefix_bytes(const char *path);

#endif
