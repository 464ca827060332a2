/* What a long command shows while the user waits. On a terminal that is one line, redrawn in place,
 * to which all workers contribute. A log gets only a few plain lines. */
#ifndef COSIM_SUPPORT_PROGRESS_H
#define COSIM_SUPPORT_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Call it once, in the process that is to draw. Without it the others do nothing. */
void progress_start(void);
bool progress_is_shown(void);
/* Begins a stage. Its share done is that of `cases`, or else of the cycles expected, if any. */
void progress_begin(size_t cases);
void progress_expect_cycles(uint64_t cycles);
void progress_add_cycles(uint64_t cycles);
void progress_finish_case(void);
/* Corrects the share done, from 0 to 1, where the cases are not all alike. */
void progress_set_share(double share);
/* Redraws the line, if it is time to. */
void progress_tick(void);
/* Takes the line away, before anything else is printed. */
void progress_clear(void);

/* Prints "[ 3/12] name verdict (1.5 s)" on standard error. Of many cases that went as they should,
 * only some get such a line. */
void note_progress(size_t finished, size_t count, const char *name, const char *verdict,
                   double seconds);

#endif
