/* A private copy of a design with all its headers, and with a fault applied if one is asked for. */
#ifndef COSIM_INPUTS_BUILDS_RTL_SOURCES_H
#define COSIM_INPUTS_BUILDS_RTL_SOURCES_H

#include "cosim/inputs/machine_spec.h"
#include "faults.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Each file is read once, and tools see only the copy. So the key covers all that they read, and
 * an edit made during a build cannot get under the wrong key. Macros are a file of the copy too. */
typedef struct rtl_sources {
    char *folder;      /* or file list, as the user named it */
    string_list names; /* as in the copy: rtl/jem_core.sv */
    string_list paths; /* where the user keeps each */
    string_list texts;
    string_list arguments;
    string_list variables; /* the names of those in the environment that the file list used */
    const fault *fault;    /* or NULL */
} rtl_sources;

/* `fault_name` may be NULL. Dies if there is no RTL, or if it is not text. */
rtl_sources rtl_sources_read(const rtl_spec *spec, const char *fault_name);
/* The same, with the product's jem_system around a core that comes without one. */
rtl_sources rtl_sources_read_system(const rtl_spec *spec, const char *fault_name);
void rtl_sources_free(rtl_sources *self);

void rtl_sources_add_to_key(const rtl_sources *self, cache_key *key);
/* Makes the copy, in `root`/rtl. */
void rtl_sources_write(const rtl_sources *self, const char *root);
/* Adds what a tool that runs in `root` needs: -I options, and the files in the order in which they
 * compile, with a word -v before each library. */
void rtl_sources_add_arguments(const rtl_sources *self, string_list *argv);
/* Prints a tool's messages with the user's paths in place of the copy's names. */
void rtl_sources_print_messages(const rtl_sources *self, const char *messages, FILE *stream);

#ifdef __cplusplus
}
#endif

#endif
