/* RAM as a file for $readmemh: a word on each line, and runs of zeros left out. */
#ifndef COSIM_EXPORT_MEMORY_IMAGE_H
#define COSIM_EXPORT_MEMORY_IMAGE_H

#include <stdint.h>

void memory_image_write(const char *path, const uint8_t *ram, uint32_t ram_bytes);
/* Returns the RAM, for the caller to free. */
uint8_t *memory_image_read(const char *path, uint32_t ram_bytes);

#endif
