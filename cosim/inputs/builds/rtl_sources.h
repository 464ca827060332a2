/* A private copy of a folder of RTL, with a fault applied if one is asked for. */
#ifndef COSIM_INPUTS_BUILDS_RTL_SOURCES_H
#define COSIM_INPUTS_BUILDS_RTL_SOURCES_H

#include "cosim/support/support.h"
#include "faults.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The folder is read once, so an edit made during a build cannot get under the wrong key. */
typedef struct rtl_sources {
    char *folder;
    string_list names; /* as in the copy: rtl/jem_core.sv */
    string_list texts;
    const fault *fault; /* or NULL */
} rtl_sources;

/* Reads the Verilog and SystemVerilog at any depth, but for hidden files and what is in formal/.
 * Either argument may be NULL, as in an rtl_request. Dies if there is none. */
rtl_sources rtl_sources_read(const char *folder, const char *fault_name);
void rtl_sources_free(rtl_sources *self);

void rtl_sources_add_to_key(const rtl_sources *self, cache_key *key);
/* Makes the copy, in `root`/rtl. */
void rtl_sources_write(const rtl_sources *self, const char *root);
/* Adds what a tool that runs in `root` needs: -I options, and the files with packages first. */
void rtl_sources_add_arguments(const rtl_sources *self, string_list *argv);

#ifdef __cplusplus
}
#endif

#endif
