/* The handle table, and a list of its free handles. The table is one block at the end of the heap,
 * so that handles, which never move, stand in the way of no object. */
#ifndef GC_PARTS_HANDLES_H
#define GC_PARTS_HANDLES_H

#include "object.h"

extern gc_handle_table gc_handles;

/* A link is a handle's address, or 0 at the end of a list, with GC_HANDLE_FREE set. A free handle
 * holds the link to the next. */
typedef struct gc_handle_list {
    uint32_t link;
} gc_handle_list;

#define GC_NO_HANDLES ((gc_handle_list){GC_HANDLE_FREE})

/* For a collector that keeps all of its free handles on one list. */
extern gc_handle_list gc_free_handles;

GC_INLINE gc_handle gc_handle_list_first(gc_handle_list list) {
    return (gc_handle){list.link ^ GC_HANDLE_FREE};
}

GC_INLINE bool gc_handle_list_is_empty(gc_handle_list list) {
    return gc_is_null(gc_handle_list_first(list));
}

GC_INLINE gc_handle gc_handle_list_pop(gc_handle_list *list) {
    gc_handle handle = gc_handle_list_first(*list);
    list->link = *gc_word(handle);
    return handle;
}

GC_INLINE void gc_handle_list_push(gc_handle_list *list, gc_handle handle) {
    *gc_word(handle) = list->link;
    list->link = handle.address | GC_HANDLE_FREE;
}

/* A visitor whose context is a list. */
GC_INLINE void gc_free_handle_onto(gc_handle handle, void *list) {
    gc_handle_list_push(list, handle);
}

GC_INLINE uint32_t gc_handle_table_bytes(void) {
    return gc_handles.end - gc_handles.start;
}

/* Whether a word of unknown type refers to a mortal object. */
GC_INLINE bool gc_is_handle(uint32_t word, gc_handle_table table) {
    return GC_UNLIKELY(word - table.start < table.end - table.start) && word % GC_WORD_BYTES == 0 &&
           !GC_HANDLE_IS_FREE(*gc_word((gc_handle){word}));
}

/* Extends the table down to `start`, and puts the new handles on the list. */
void gc_handles_grow(gc_handle_list *list, uint32_t start);
/* Makes sure of a handle in gc_free_handles, growing the table into part of `room` if it has to. */
bool gc_handles_provide(uint32_t room);
/* Of the objects below `end`: unmarks those that are marked, and frees the others' handles. It
 * touches no object. */
void gc_handles_sweep(uint32_t end);
/* Shrinks the table as far as it can go, and lists its free handles from the end of the heap
 * inwards, so that it can go further next time. */
gc_handle_list gc_handles_tidy(void);

#endif
