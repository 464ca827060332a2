/* What a NullPointerException says, in OpenJDK's words. A message comes in two parts, which many
 * places share. */
#ifndef VM_LINKER_NULL_MESSAGES_H
#define VM_LINKER_NULL_MESSAGES_H

#include "vm/linker/code.h"

/* Such as `Cannot read field "next"`, or NULL if the instruction cannot fail on null. */
const char *null_action(arena *memory, const instruction *site);
/* Such as ` because "this.head" is null`, or "" if the null may come from several places. */
const char *null_cause(arena *memory, const method_info *method, const instruction *site);

#endif
