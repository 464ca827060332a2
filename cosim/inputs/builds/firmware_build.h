/* The firmware that a run boots, from the present text of its sources. */
#ifndef COSIM_INPUTS_BUILDS_FIRMWARE_BUILD_H
#define COSIM_INPUTS_BUILDS_FIRMWARE_BUILD_H

#include "cosim/inputs/machine_spec.h"
#include "faults.h"

/* False for a fault in the RTL, or in another collector's own folder. */
bool fault_changes_firmware(const fault *self, const char *gc);
/* The path of a collector's ELF, with the machine's fault. It is built if need be, and dies with
 * the compiler's message if that fails. */
char *firmware_path(const machine_spec *machine, const char *collector_name);

#endif
