/* Making one long run out of several, at the least cost. It serves heaps of a few large objects,
 * where copying whatever lies in the way would move far more than is needed. */
#ifndef GC_COLLECTORS_MC2_GATHERING_H
#define GC_COLLECTORS_MC2_GATHERING_H

#include "gc/parts/object.h"

/* Stores into primitive arrays do not trap, so an object moves in one pause or not at all. This
 * much takes about 57,000 cycles. */
enum { LONGEST_MOVE_BYTES = 104 * 1024 };

/* Moves the objects of a range, which must hold no listed run. `to` may lie just below it. */
void move_objects(uint32_t start, uint32_t end, uint32_t to);

/* Needs the old generation swept. Makes room for `bytes` by moving at most `most_moved`, or returns
 * false and moves nothing. */
bool gather_room(uint32_t bytes, uint32_t most_moved);

#endif
