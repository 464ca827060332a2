/* Reads the constant pool of a class file, and checks every reference within it. */
#ifndef VM_LINKER_CONSTANT_POOL_H
#define VM_LINKER_CONSTANT_POOL_H

#include "vm/linker/classes.h"
#include "vm/linker/reader.h"

#define TAG(name) (1U << CONSTANT_##name)
#define LOADABLE_TAGS                                                                              \
    (TAG(INTEGER) | TAG(FLOAT) | TAG(LONG) | TAG(DOUBLE) | TAG(STRING) | TAG(CLASS) |              \
     TAG(METHOD_HANDLE) | TAG(METHOD_TYPE) | TAG(DYNAMIC))

void read_constant_pool(universe *world, reader *input, class_info *holder);
/* Fails unless there is such a constant, and it has one of these tags. */
const constant *constant_at(const reader *input, const class_info *holder, unsigned index,
                            uint32_t tags);
/* These read an index from the input, and give the constant or the text at that index. */
const constant *read_constant(reader *input, const class_info *holder, uint32_t tags);
const char *read_name(reader *input, const class_info *holder);

/* These fail on a malformed descriptor. */
class_info *checked_type(universe *world, const reader *input, const char *descriptor);
const signature *checked_signature(universe *world, const reader *input, const char *descriptor);

#endif
