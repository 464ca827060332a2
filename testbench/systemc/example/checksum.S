/* Prints the CRC-32 of "123456789", which is cbf43926, as the peripheral computes it. */
#include <jem/arch.h>

#define DEVICE(address) ((address) - 0x100000000)(zero)

    .globl _start
_start:
    li t0, '1'
    li t1, '9'
feed:
    sb t0, DEVICE(JEM_IO_USER)
    addi t0, t0, 1
    bleu t0, t1, feed
    lw a0, DEVICE(JEM_IO_USER)
    li t1, 8
print:
    srli t0, a0, 28
    lbu t0, %lo(digits)(t0)
    sw t0, DEVICE(JEM_IO_STDOUT)
    slli a0, a0, 4
    addi t1, t1, -1
    bnez t1, print
    li t0, '\n'
    sw t0, DEVICE(JEM_IO_STDOUT)
    sw zero, DEVICE(JEM_IO_EXIT)
halt:
    j halt

digits:
    .ascii "0123456789abcdef"
