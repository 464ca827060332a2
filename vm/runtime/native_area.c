/* Memory outside the Java heap. malloc takes it from the bottom, and permanent records from the
 * top. */
#include "runtime.h"

/* A thread whose stack cannot grow gets an error, but a lock must always find a monitor. */
enum { KEPT_FROM_MALLOC_BYTES = 128 * 1024 };

static uint32_t bottom_bytes;
static uint32_t top_bytes;

static uint32_t free_bytes(void) {
    return vm_boot_record.native_bytes - bottom_bytes - top_bytes;
}

void *sbrk(ptrdiff_t bytes) {
    if (bytes < 0 || (uint32_t)bytes + KEPT_FROM_MALLOC_BYTES > free_bytes()) {
        return AT(void, -1);
    }
    void *block = AT(void, vm_boot_record.native_start + bottom_bytes);
    bottom_bytes += (uint32_t)bytes;
    return block;
}

void *take_permanent(size_t bytes) {
    if (bytes > free_bytes()) {
        fail("too many objects are locked at once");
    }
    top_bytes += bytes;
    return AT(void, vm_boot_record.native_start + vm_boot_record.native_bytes - top_bytes);
}
