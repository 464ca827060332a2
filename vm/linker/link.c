/* The stages of linking, in order, and the boot record that ties their results together. */
#include <math.h>

#include "vm/linker/bounds.h"
#include "vm/linker/elf_file.h"
#include "vm/linker/guest_files.h"
#include "vm/linker/host_files.h"
#include "vm/linker/layout.h"
#include "vm/linker/lower.h"

enum { AREA_ALIGNMENT = 16 };

static uint32_t firmware_symbol(const image *self, arena *scratch, const link_request *request,
                                const char *name) {
    uint32_t address = image_symbol(self, name);
    if (address < VM_FIRMWARE_BASE || address > VM_FIRMWARE_BASE + MAX_FIRMWARE_BYTES) {
        fail(scratch, "%s: not a firmware: it lacks the symbol %s", request->firmware, name);
    }
    return address;
}

static uint32_t write_arguments(output *out, const link_request *request) {
    word_list handles = {0};
    for (size_t i = 0; i < request->argument_count; i++) {
        PUSH(out->world->memory, handles, output_new_string(out, request->arguments[i]));
    }
    return output_array(out, "[Ljava/lang/String;", handles.items, handles.count);
}

static void write_guest_files(output *out, const closure *program, const link_request *request,
                              vm_boot *boot) {
    if (is_reached(program, NATIVE_CLASS, "resource")) {
        boot->resources = write_resources(out);
    }
    if (request->files != NULL && host_kind_of(request->files) != HOST_FOLDER) {
        fail(out->world->memory, "%s: not a folder", request->files);
    }
    if (request->files != NULL && is_reached(program, NATIVE_CLASS, "file")) {
        boot->files = write_folder(out, request->files);
    }
}

static void name_statics(const output *out, const closure *program, uint32_t pool) {
    for (size_t i = 0; i < program->statics.count; i++) {
        const field_info *field = program->statics.items[i];
        const char *name = member_text(out->world->memory, field->owner, field->name);
        PUSH(&out->image->memory, out->image->statics,
             {pool + field->word * WORD_BYTES, output_name(out, name)});
    }
}

static vm_boot write_program(output *out, const closure *program, const program_entry *entry,
                             const link_request *request) {
    vm_boot boot = {.version = VM_IMAGE_VERSION,
                    .gc = request->gc,
                    .khz = (uint32_t)lround(1000 * request->mhz),
                    .noise_period = request->noise_period};
    boot.gc.static_count = lay_out_program(out, program);
    for (size_t i = 0; i < program->methods.count; i++) {
        write_method(out, program->methods.items[i]);
    }
    boot.methods = (vm_table){OUTPUT_VECTOR(out, out->methods), (uint32_t)out->methods.count};
    boot.max_stack = out->max_stack;
    boot.classes = write_classes(out, program);
    boot.pool = boot.gc.statics = output_pool(out);
    name_statics(out, program, boot.pool);
    write_guest_files(out, program, request, &boot);
    boot.arguments = write_arguments(out, request);
    boot.strings = output_string_table(out);
    boot.main_class = entry->main_class->address;
    boot.main_method = entry->main_method->address;
    for (size_t i = 0; i < LENGTH(boot.upcalls); i++) {
        boot.upcalls[i] = program->upcalls[i]->address;
    }
    if (program->note_finalizable != NULL) {
        boot.note_finalizable = program->note_finalizable->address;
        boot.allocate_again = program->allocate_again->address;
    }
    return boot;
}

/* Places the heap and the native area, and returns the size of RAM. */
static uint32_t plan_memory(const output *out, const link_request *request, vm_boot *boot) {
    boot->stack_bytes = request->stack_bytes != 0 ? request->stack_bytes : VM_DEFAULT_STACK_BYTES;
    boot->native_start = (output_end(out) + AREA_ALIGNMENT - 1) / AREA_ALIGNMENT * AREA_ALIGNMENT;
    boot->gc.heap_start = VM_FIRMWARE_BASE - boot->gc.heap_bytes;
    uint64_t native_bytes =
        (uint64_t)VM_NATIVE_AREA_STACKS *
        (boot->stack_bytes > VM_DEFAULT_STACK_BYTES ? boot->stack_bytes : VM_DEFAULT_STACK_BYTES);
    uint64_t total = boot->gc.heap_bytes + native_bytes + (boot->native_start - VM_FIRMWARE_BASE);
    if (total > MAX_RAM_BYTES) {
        fail(out->world->memory,
             "%s: with its heap and stacks it needs more than the limit of %u MiB of RAM",
             request->program, MAX_RAM_BYTES / MEBIBYTE);
    }
    boot->native_bytes = (uint32_t)native_bytes;
    uint32_t ram_bytes = 1;
    while (ram_bytes < total) {
        ram_bytes *= 2;
    }
    return ram_bytes;
}

static void link_program(image *self, arena *scratch, const void *input) {
    const link_request *request = input;
    elf_segments firmware = elf_read(self, scratch, request->firmware);
    uint32_t boot_record = firmware_symbol(self, scratch, request, VM_SYMBOL_BOOT);
    uint32_t base = firmware_symbol(self, scratch, request, VM_SYMBOL_IMAGE);

    scratch->failure->input = request->program;
    class_path path = {.memory = scratch};
    universe world;
    universe_init(&world, scratch, &path);
    program_entry entry = open_program(&world, request);
    closure program = {.world = &world, .firmware = self, .warnings = request->warnings};
    reach_program(&program, &entry, request);
    mark_unproven_stores(&program);

    output out = {.world = &world, .image = self, .program = request->program, .base = base};
    vm_boot boot = write_program(&out, &program, &entry, request);
    image_allocate_ram(self, plan_memory(&out, request, &boot));
    elf_load(self, &firmware);
    image_load(self, base, (span){out.bytes.items, out.bytes.count});
    image_load(self, boot_record, (span){(const uint8_t *)&boot, sizeof boot});
    self->java = true;
    self->gc = boot.gc;
}

image *image_link(const link_request *request, char error[LINK_ERROR_BYTES]) {
    return image_build(link_program, request, error);
}
