/* The firmware that a run boots: as it was built, or with a fault of the catalogue. */
#ifndef COSIM_INPUTS_BUILDS_FIRMWARE_BUILD_H
#define COSIM_INPUTS_BUILDS_FIRMWARE_BUILD_H

#include <stdbool.h>

#include "faults.h"

/* False for a fault in the RTL, or in another collector's own folder. */
bool fault_changes_firmware(const fault *self, const char *gc);
/* The path of a collector's ELF, which is built if need be. `fault_name` may be NULL. */
char *firmware_path(const char *gc, const char *fault_name);

#endif
