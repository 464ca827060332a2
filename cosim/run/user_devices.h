/* Devices of the user's own, which neither the model nor any checker knows. The model takes what
 * they read as from the core, and the other checkers do not see their accesses at all. */
#ifndef COSIM_RUN_USER_DEVICES_H
#define COSIM_RUN_USER_DEVICES_H

#include "cosim/checkers/checker.h"

/* What a load shows that it has read with one transfer, in the low bytes. */
uint32_t loaded_by(const jem_retirement *load, uint32_t address, uint32_t bytes);

/* Each of these takes over `inner`. The list must outlast the checker. */

/* `inner` is the checker that steps `model`. */
checker reading_devices(checker inner, jem_model *model, const device_list *devices);
checker hiding_devices(checker inner, const device_list *devices);

#endif
