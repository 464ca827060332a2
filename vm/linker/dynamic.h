/* Stands in for the bootstrap methods that javac uses: each `invokedynamic` becomes a call of a
 * static method that is synthesized for it. */
#ifndef VM_LINKER_DYNAMIC_H
#define VM_LINKER_DYNAMIC_H

#include "vm/linker/builder.h"

typedef struct call_site {
    universe *world;
    class_info *host;
    const char *name;
    const signature *type;
    const bootstrap *bootstrap;
    size_t next_argument;
} call_site;

/* Returns NULL for a bootstrap method, or a use of one, that the linker does not know. */
method_info *synthesize_call_site(universe *world, class_info *host, const constant *site);

/* What follows is for the files that each stand in for one class of bootstrap methods. */

/* The next static argument, which must have one of these tags. */
const constant *take_argument(call_site *site, uint32_t tags);
/* Fails, as on a corrupt class, unless the condition holds. */
void require(const call_site *site, bool condition);
/* Whether the constant is a method handle for this member. */
bool refers_to(const constant *handle, const char *owner, const char *name);
builder build_site_method(const call_site *site, const char *name);

method_info *synthesize_lambda(call_site *site);
method_info *synthesize_lambda_with_flags(call_site *site);
method_info *synthesize_record_method(call_site *site);
method_info *synthesize_type_switch(call_site *site);
method_info *synthesize_enum_switch(call_site *site);

#endif
