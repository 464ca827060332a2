/* Steps the model from a testbench of your own, one retirement at a time.
 *
 *     cc testbench.c $(pkg-config --cflags --libs jem) -o testbench
 */
#include <inttypes.h>
#include <jem/model.h>
#include <stdio.h>

enum { TRAP_TABLE = 0, BOOT = 0x4000, BYTECODES = BOOT + 8 };

static const uint32_t boot_code[] = {
    0x000042B7, /* lui t0, 0x4 */
    0x0082800B, /* retj 8(t0) */
};

static const uint8_t bytecodes[] = {
    JEM_OP_BIPUSH, 6, JEM_OP_BIPUSH, 7, JEM_OP_IMUL, JEM_OP_IRETURN,
};

static const uint32_t ireturn_handler[] = {
    0x0000250B, /* jpop a0 */
    0x80A02423, /* sw a0, EXIT(zero) */
};

int main(void) {
    const jem_config config = {.ram_bytes = 1 << 16, .boot_address = BOOT};
    jem_model *model = jem_create(&config);
    if (model == NULL) {
        return 1;
    }
    jem_write_ram(model, BOOT, boot_code, sizeof boot_code);
    jem_write_ram(model, BYTECODES, bytecodes, sizeof bytecodes);
    jem_write_ram(model, TRAP_TABLE + JEM_OP_IRETURN * JEM_TRAP_ENTRY_BYTES, ireturn_handler,
                  sizeof ireturn_handler);

    jem_retirement expected;
    do {
        /* Clock your core until it retires an instruction, and compare that with `expected`. */
        jem_trace(model, &expected, 1);
        char text[64];
        jem_disassemble(&expected, text, sizeof text);
        printf("%4" PRIu64 "  %08" PRIx32 "  %s\n", expected.cycle, expected.pc, text);
    } while (!(expected.mem_write && expected.mem_addr == JEM_IO_EXIT));

    printf("exit status %" PRIu32 " after %" PRIu64 " cycles\n", expected.mem_wdata[0],
           expected.cycle + 1);
    jem_destroy(model);
    return 0;
}
