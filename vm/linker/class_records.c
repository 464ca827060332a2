#include "vm/linker/layout.h"

enum { WORD_BITS = 32 };

typedef VECTOR(uint16_t) offset_list;

static uint32_t class_address(const class_info *type) {
    return type != NULL ? type->address : 0;
}

static uint32_t method_address(const method_info *method) {
    return method != NULL ? method->address : 0;
}

static void list_references(arena *memory, const class_info *type, size_t from,
                            offset_list *offsets) {
    if (type->super != NULL) {
        list_references(memory, type->super, from, offsets);
    }
    for (size_t i = 0; i < type->fields.count; i++) {
        const field_info *field = type->fields.items[i];
        uint16_t offset = (uint16_t)(field->word * WORD_BYTES);
        if ((field->access & ACC_STATIC) == 0 && is_reference(field->type) && offset >= from) {
            PUSH(memory, *offsets, offset);
        }
    }
}

static uint8_t role_of(universe *world, const class_info *type) {
    if (type == class_named(world, VM_FINALIZER_CLASS)) {
        return GC_ROLE_FINAL;
    }
    if (has_ancestor(type, class_named(world, "java/lang/ref/PhantomReference"))) {
        return GC_ROLE_PHANTOM;
    }
    bool queue = has_ancestor(type, class_named(world, "java/lang/ref/ReferenceQueue"));
    return queue ? GC_ROLE_QUEUE : 0;
}

static gc_type write_gc_type(output *out, const class_info *type) {
    if (type->component != NULL) {
        gc_kind kind = is_reference_array(type) ? GC_KIND_REFERENCE_ARRAY : GC_KIND_PRIMITIVE_ARRAY;
        return (gc_type){.bytes = sizeof(gc_array),
                         .kind = (uint8_t)kind,
                         .element_shift = type->component->element_shift};
    }
    bool weak = has_ancestor(type, class_named(out->world, "java/lang/ref/Reference"));
    offset_list offsets = {0};
    list_references(out->world->memory, type, weak ? offsetof(gc_weak, queue) : 0, &offsets);
    return (gc_type){.bytes = type->words * WORD_BYTES,
                     .kind = weak ? GC_KIND_WEAK : GC_KIND_OBJECT,
                     .role = role_of(out->world, type),
                     .reference_count = (uint16_t)offsets.count,
                     .reference_map = OUTPUT_VECTOR(out, offsets)};
}

static uint32_t write_supertypes(output *out, const class_list *all, class_info *type) {
    size_t words = (all->count + WORD_BITS - 1) / WORD_BITS;
    uint32_t *bits = NEW_ARRAY(out->world->memory, uint32_t, words);
    const class_list *candidates = type->component != NULL ? all : &type->ancestors;
    for (size_t i = 0; i < candidates->count; i++) {
        unsigned number = candidates->items[i]->number;
        if (type->component == NULL || is_assignable(out->world, type, candidates->items[i])) {
            bits[number / WORD_BITS] |= 1U << number % WORD_BITS;
        }
    }
    return output_append(out, bits, words * WORD_BYTES);
}

static uint32_t write_interfaces(output *out, const class_info *type) {
    if (type->interfaces.count == 0) {
        return 0;
    }
    uint32_t address = output_end(out);
    for (size_t i = 0; i < type->interfaces.count; i++) {
        output_append(out, &type->interfaces.items[i]->address, WORD_BYTES);
    }
    output_reserve(out, WORD_BYTES);
    return address;
}

static uint16_t flags_of(universe *world, const class_info *type) {
    bool cloneable = has_ancestor(type, class_named(world, "java/lang/Cloneable"));
    return (uint16_t)((is_reference(type) ? 0 : VM_CLASS_PRIMITIVE) |
                      (cloneable ? VM_CLASS_CLONEABLE : 0) |
                      (type->from_library ? VM_CLASS_IN_LIBRARY : 0) |
                      (type->finalizable ? VM_CLASS_FINALIZABLE : 0) |
                      (type->has_defaults ? VM_CLASS_HAS_DEFAULTS : 0));
}

static void write_class(output *out, const class_list *all, class_info *type) {
    universe *world = out->world;
    vm_class record = {
        .number = type->number,
        .modifiers = type->modifiers,
        .flags = flags_of(world, type),
        .state = type->runs_initializer ? VM_CLASS_FRESH : VM_CLASS_READY,
        .super = is_interface(type) ? 0 : class_address(type->super),
        .component = class_address(type->component),
        .array = class_address(type->array),
        .mirror = type->mirror,
        .initializer = method_address(initializer_of(world, type)),
        .constructor = method_address(type->constructor),
        .enum_values = method_address(type->enum_values),
    };
    /* Each of these adds to the output, and an initializer list would leave their order open. */
    record.type = write_gc_type(out, type);
    record.supertypes = write_supertypes(out, all, type);
    record.interfaces = write_interfaces(out, type);
    record.name = output_string(out, binary_name(world->memory, type));
    record.simple_name = output_string(out, type->simple_name);
    record.source_file = type->source_file != NULL ? output_string(out, type->source_file) : 0;
    output_fill(out, type->address, &record, sizeof record);
    for (uint32_t i = 0; i < type->slots.count; i++) {
        uint32_t target = method_address(type->slots.items[i]);
        output_fill(out, type->address + (uint32_t)sizeof record + i * WORD_BYTES, &target,
                    sizeof target);
    }
}

static void name_class(const output *out, const class_info *type) {
    arena *kept = &out->image->memory;
    class_row row = {.address = type->address,
                     .super = class_address(type->super),
                     .name = output_name(out, type_text(out->world->memory, type))};
    for (size_t i = 0; i < type->fields.count; i++) {
        const field_info *field = type->fields.items[i];
        if ((field->access & ACC_STATIC) == 0) {
            PUSH(kept, row.fields, {field->word * WORD_BYTES, output_name(out, field->name)});
        }
    }
    PUSH(kept, out->image->classes, row);
}

vm_table write_classes(output *out, const closure *program) {
    word_list addresses = {0};
    for (size_t i = 0; i < program->classes.count; i++) {
        class_info *type = program->classes.items[i];
        write_class(out, &program->classes, type);
        name_class(out, type);
        PUSH(out->world->memory, addresses, type->address);
    }
    return (vm_table){OUTPUT_VECTOR(out, addresses), (uint32_t)addresses.count};
}
