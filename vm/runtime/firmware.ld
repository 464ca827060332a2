OUTPUT_ARCH(riscv)
ENTRY(_start)

SECTIONS {
    /* The build defines firmware_base. JTBA needs the table aligned, so it comes first. */
    . = firmware_base;
    .traps : { KEEP(*(.traps)) }
    ASSERT(SIZEOF(.traps) == 16K, "an entry of the trap table is too long")
    .text : {
        KEEP(*(.text.enter .text.native_*))
        *(.text .text.*)
    }
    .rodata : { *(.rodata .rodata.* .srodata .srodata.*) }

    /* Variables within 2 KB of gp cost one instruction, so the small ones lie together. */
    .data : ALIGN(8) {
        KEEP(*(.data.vm_boot_record))
        *(.data .data.*)
        __global_pointer$ = . + 0x7C0;
        *(.sdata .sdata.*)
    }
    .bss : {
        *(.sbss .sbss.*)
        *(.bss .bss.* COMMON)
        . = ALIGN(16) + 16K;
        c_stack_top = .;
    }
    vm_image_start = .;

    /* tp points to the running thread's record, whose first word is the C library's errno. */
    .tbss : { *(.tdata .tdata.* .tbss .tbss.*) }
    ASSERT(SIZEOF(.tbss) <= 4, "the firmware has no room for thread-local variables")

    /DISCARD/ : { *(.eh_frame .eh_frame_hdr) }
}
