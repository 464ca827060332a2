/* The sources of the runtime and the collectors, read once. */
#ifndef COSIM_INPUTS_BUILDS_FIRMWARE_SOURCES_H
#define COSIM_INPUTS_BUILDS_FIRMWARE_SOURCES_H

#include "cosim/support/support.h"

typedef struct firmware_sources {
    char *folder;
    string_list names; /* from the folder, sorted: gc/api/gc.h */
    string_list texts;
    char *digest; /* of them all, as vm/runtime/firmware.mk writes it beside each ELF */
} firmware_sources;

/* `folder` is a copy of the sources, or NULL for the product's own. A process reads a folder once,
 * so all the cases of a campaign run the same text. */
const firmware_sources *firmware_sources_read(const char *folder);
void firmware_sources_write(const firmware_sources *self, const char *root);

#endif
