#include "vm/linker/layout.h"

#include "vm/linker/bounds.h"

static void place_fields(output *out, class_info *type) {
    type->words = type->super != NULL ? type->super->words : sizeof(gc_object) / WORD_BYTES;
    for (size_t i = 0; i < type->fields.count; i++) {
        field_info *field = type->fields.items[i];
        if ((field->access & ACC_STATIC) == 0) {
            field->word = type->words;
            type->words += words_of(field->type);
        }
    }
    if (type->words * WORD_BYTES > UINT16_MAX) {
        fail(out->world->memory, "%s: an object of this class is larger than the limit of 64 KiB",
             type->origin);
    }
}

static bool slot_suits(const dispatch *calls, size_t index) {
    for (size_t i = 0; i < calls->targets.count; i++) {
        const method_list *slots = &calls->receiver->instances.items[i]->slots;
        if (index < slots->count && slots->items[index] != NULL &&
            slots->items[index] != calls->targets.items[i]) {
            return false;
        }
    }
    return true;
}

/* Picks the first slot that, in every class that can receive the call, is free or already holds
 * the method that the call selects there. */
static void assign_slot(output *out, dispatch *calls) {
    while (!slot_suits(calls, calls->slot)) {
        if (calls->slot++ == UINT16_MAX) {
            output_overflow(out, "a class with over 65,536 virtual methods");
        }
    }
    for (size_t i = 0; i < calls->targets.count; i++) {
        method_list *slots = &calls->receiver->instances.items[i]->slots;
        while (slots->count <= calls->slot) {
            PUSH(out->world->memory, *slots, NULL);
        }
        slots->items[calls->slot] = calls->targets.items[i];
    }
}

static void place_statics(output *out, const closure *program, bool references) {
    for (size_t i = 0; i < program->statics.count; i++) {
        field_info *field = program->statics.items[i];
        if (is_reference(field->type) == references) {
            uint64_t value = field->initial != NULL ? output_constant(out, field->initial) : 0;
            field->word = pool_variable(out, value, words_of(field->type));
        }
    }
}

uint32_t lay_out_program(output *out, const closure *program) {
    const class_list *classes = &program->classes;
    if (classes->count > MAX_CLASSES) {
        output_overflow(out, arena_format(out->world->memory, "over %u classes", MAX_CLASSES));
    }
    for (size_t i = 0; i < program->dispatches.count; i++) {
        if (program->dispatches.items[i]->polymorphic) {
            assign_slot(out, program->dispatches.items[i]);
        }
    }
    /* A class follows its superclass in the list. */
    for (size_t i = 0; i < classes->count; i++) {
        class_info *type = classes->items[i];
        type->number = (uint16_t)i;
        type->address = output_reserve(out, sizeof(vm_class) + type->slots.count * WORD_BYTES);
        place_fields(out, type);
    }
    for (size_t i = 0; i < classes->count; i++) {
        classes->items[i]->mirror =
            output_object(out, out->world->mirror, classes->items[i]->address);
    }
    place_statics(out, program, true);
    uint32_t references = (uint32_t)out->pool.count;
    place_statics(out, program, false);
    return references;
}
