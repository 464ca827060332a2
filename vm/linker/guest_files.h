/* Copies into the image the files that the guest may read. It has no other way to the host's. */
#ifndef VM_LINKER_GUEST_FILES_H
#define VM_LINKER_GUEST_FILES_H

#include "vm/linker/output.h"

/* What the jars, and the folders that the user has named, hold beside classes. */
vm_table write_resources(output *out);
vm_table write_folder(output *out, const char *folder);

#endif
