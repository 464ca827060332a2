/* The sizes of heap and window that every collector accepts. */
#ifndef GC_API_COLLECTORS_H
#define GC_API_COLLECTORS_H

/* A window is a whole number of kibibytes in this range. A heap is a whole number of words. */
#define GC_WINDOW_UNIT 1024U
#define GC_LEAST_WINDOW GC_WINDOW_UNIT
#define GC_GREATEST_WINDOW (1024U * GC_WINDOW_UNIT)

#define GC_LEAST_HEAP (16U * 1024U)

#endif
