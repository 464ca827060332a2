/* The names of the signals in an FST, as GTKWave spells them: "TOP.jem_core.m_pc[31:0]". */
#ifndef WAVES_SIGNALS_H
#define WAVES_SIGNALS_H

typedef struct signal_names signal_names;

/* NULL if the file is not whole, as after a full disk. */
signal_names *signal_names_read(const char *fst);
void signal_names_free(signal_names *self);

/* The signal's full name, or NULL if the file lacks it. `name` may leave out its range of bits. If
 * it begins with a dot it lies below the core, wherever that is in the design. */
const char *signal_names_find(const signal_names *self, const char *name);

#endif
