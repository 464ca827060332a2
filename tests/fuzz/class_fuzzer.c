/* The parser, the checker and the call sites of one class. With no library to link, it runs far
 * more inputs a second than link_fuzzer.c. */
#include "tests/fuzz/harness.h"
#include "vm/linker/class_file.h"
#include "vm/linker/class_path.h"
#include "vm/linker/debug_info.h"
#include "vm/linker/dynamic.h"

static void check_with_call_sites(universe *world, method_info *method) {
    check_method(world, method);
    for (size_t i = 0; i < method->code->instructions.count; i++) {
        const instruction *site = &method->code->instructions.items[i];
        method_info *made = site->opcode == JEM_OP_INVOKEDYNAMIC
                                ? synthesize_call_site(world, method->owner, site->constant)
                                : NULL;
        if (made != NULL) {
            check_method(world, made);
        }
    }
}

static void check_class_file(image *unused, arena *memory, const void *bytes) {
    (void)unused;
    class_path path = {.memory = memory};
    universe world;
    universe_init(&world, memory, &path);
    class_info *type = inspect_class(&world, "input", *(const span *)bytes);
    for (size_t i = 0; i < type->methods.count; i++) {
        if (type->methods.items[i]->attribute.data != NULL) {
            check_with_call_sites(&world, type->methods.items[i]);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char error[LINK_ERROR_BYTES];
    image_free(image_build(check_class_file, &(span){data, size}, error));
    return 0;
}
