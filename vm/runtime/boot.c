/* From reset to the first bytecode. */
#include "gc/api/gc.h"
#include "threads.h"

/* The linker fills it in, so it must lie in the ELF's data even though it is all zeros. */
__attribute__((section(".data.vm_boot_record"))) vm_boot vm_boot_record;

uint32_t noise_period; /* for machine.S */

void boot(void) {
    /* Until a thread runs, tp must still give errno a place. */
    static thread no_thread;
    current = &no_thread;

    if (vm_boot_record.version != VM_IMAGE_VERSION) {
        fail("the image has version %u, not %u", vm_boot_record.version, VM_IMAGE_VERSION);
    }
    pool = AT(uint32_t, vm_boot_record.pool);
    gc_init(&vm_boot_record.gc);
    start_main_thread();

    noise_period = vm_boot_record.noise_period;
    DEVICE(JEM_IO_NOISE) = noise_period;
    __asm__ volatile("csrw mie, %0" : : "r"(1U << JEM_IRQ_TIMER | 1U << JEM_IRQ_EXTERNAL));
}

void fail_on_machine_trap(uint32_t cause, uint32_t pc, uint32_t value) {
    fail("machine trap %u at 0x%x, with mtval 0x%x", cause, pc, value);
}
