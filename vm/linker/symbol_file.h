/* All that an image knows beside its memory, as a text file, so that a run can be checked and
 * reported on where its program is not at hand. */
#ifndef VM_LINKER_SYMBOL_FILE_H
#define VM_LINKER_SYMBOL_FILE_H

#include "vm/linker/linker.h"

#ifdef __cplusplus
extern "C" {
#endif

void image_write_symbols(const image *self, FILE *stream);
/* The image has no memory. On bad input it is NULL, as from image_link. */
image *image_from_symbols(const char *path, char error[LINK_ERROR_BYTES]);

#ifdef __cplusplus
}
#endif

#endif
