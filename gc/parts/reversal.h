/* Marking by pointer reversal, after Deutsch, Schorr and Waite. It needs no stack. */
#ifndef GC_PARTS_REVERSAL_H
#define GC_PARTS_REVERSAL_H

/* Sets GC_HANDLE_MARK on all that the roots reach or finalizers need, and clears the references to
 * the rest. */
void gc_mark_by_reversal(void);

#endif
