/* Two semispaces that share all from `floor` up to the handle table. The line between them is
 * drawn anew at each flip, so both give way as the table grows. */
#ifndef GC_PARTS_HALVES_H
#define GC_PARTS_HALVES_H

#include "object.h"

typedef struct gc_half {
    uint32_t floor;
    uint32_t base; /* the objects lie from here to `top` */
    uint32_t top;
} gc_half;

extern gc_half gc_halves;

void gc_halves_init(uint32_t floor);
/* What can be added at `top`, and still be copied to the other half. */
uint32_t gc_halves_room(void);
/* Makes sure of a handle, and of that room for `bytes`. */
bool gc_halves_find_room(uint32_t bytes);
/* Copies every live object to the other half, from any space, and frees the other handles. The
 * copies get the handle bits `gains`. */
void gc_halves_flip(uint32_t gains);
/* The same, and shrinks the table, and ends in the half that can use what that frees. */
void gc_halves_flip_thoroughly(uint32_t gains);

#endif
