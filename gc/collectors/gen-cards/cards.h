/* The card table, with a byte for each 512 of the heap, and the first-object table, which has for
 * each card the object that covers its first byte. */
#ifndef GC_COLLECTORS_GEN_CARDS_CARDS_H
#define GC_COLLECTORS_GEN_CARDS_CARDS_H

#include "gc/parts/evacuation.h"

enum { CARD_BYTES = 512, CARD_DIRTY = 1 };

/* Where the card of address 0 would be. */
extern uint32_t cards_origin;

GC_INLINE uint8_t *card_of(uint32_t address) {
    return gc_pointer(cards_origin + address / CARD_BYTES);
}

/* Puts both tables at the start of the heap, and returns where they end. */
uint32_t cards_init(void);
/* These enter one object, and all of a range, in the first-object table. */
void cards_cover_object(uint32_t start, uint32_t end);
void cards_cover(uint32_t start, uint32_t end);
/* Keeps what the dirty cards of a covered range refer to. */
void cards_scan(uint32_t start, uint32_t end, gc_cheney *cheney);
void cards_clean(void);
/* For the structure verifier: an object of a covered range. */
void cards_verify(const gc_object *object, uint32_t word);

#endif
