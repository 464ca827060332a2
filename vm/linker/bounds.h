/* The limits on input, each far above real use. docs/reference/linker.md states them. */
#ifndef VM_LINKER_BOUNDS_H
#define VM_LINKER_BOUNDS_H

#include "vm/linker/arena.h"

#define MAX_LINKER_BYTES (1024U * MEBIBYTE)
#define MAX_RAM_BYTES (512U * MEBIBYTE)
#define MAX_ELF_BYTES (256U * MEBIBYTE)
#define MAX_FIRMWARE_BYTES (16U * MEBIBYTE)
#define MAX_IMAGE_BYTES (192U * MEBIBYTE)
#define MAX_CLASS_BYTES (16U * MEBIBYTE)
/* Of the resources together, and of the guest's files together. */
#define MAX_EMBEDDED_BYTES (64U * MEBIBYTE)
#define MAX_ENTRIES 200000U /* in a jar, or below a folder */
#define MAX_FOLDER_DEPTH 64U
#define MAX_CLASS_PATH 1024U
#define MAX_CLASSES 16384U /* that are reachable */
#define MAX_INHERITANCE_DEPTH 256U
/* Words of locals and operands that checking one method may keep, and may visit. */
#define MAX_CHECKER_SLOTS 8000000U
#define MAX_CHECKER_STEPS 100000000U

#endif
