/* The immortal window, as layout.h describes it. Its objects are roots. */
#ifndef GC_PARTS_IMMORTAL_H
#define GC_PARTS_IMMORTAL_H

#include "object.h"

void gc_immortal_init(uint32_t start);
void gc_visit_immortal_roots(gc_visitor *visit, void *context);

#endif
