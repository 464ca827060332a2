/* Other forms of a capture, and GTKWave itself. */
#ifndef WAVES_VIEWERS_H
#define WAVES_VIEWERS_H

#include "cosim/support/support.h"

typedef struct view_request {
    bool vcd;
    bool png;
    bool open;
} view_request;

/* Writes the VCD and the picture, and starts GTKWave, as asked. Names each new file on `names`. */
void show_capture(const view_request *wanted, const char *folder, const char *stem, FILE *names);
/* Says where a waveform is, and how to open it. */
void print_waves_hint(FILE *stream, const char *fst);

#endif
