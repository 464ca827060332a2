#include "java_view.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/checkers/checker.h"
#include "vm/runtime/assembly.h"

enum {
    WORD_BYTES = 4,
    REGISTER_THREAD = 4, /* tp */
    MOST_FRAMES = 1024,
    MOST_ELEMENTS = 64,
    MOST_CHARACTERS = 80,
};

/* Reads a word of a record in the guest. */
#define FIELD(time, address, type, member)                                                         \
    timeline_word(time, (address) + (uint32_t)offsetof(type, member))

typedef struct object {
    uint32_t handle_word;
    uint32_t address;
    uint32_t type;
    const char *class_name; /* NULL unless the handle leads to an object */
    gc_type layout;
} object;

static const image *image_of(const timeline *time) {
    return time->plan->program->image;
}

static uint32_t read_bytes(const timeline *time, uint32_t address, uint32_t bytes) {
    uint32_t word = timeline_word(time, address) >> 8 * (address % WORD_BYTES);
    return bytes < WORD_BYTES ? word & ((1U << 8 * bytes) - 1) : word;
}

static bool is_java_code(const timeline *time, uint32_t pc) {
    code_place place;
    return image_locate(image_of(time), pc, &place) && place.java;
}

static void print_frames(FILE *stream, const timeline *time, uint32_t pc) {
    jem_state state;
    jem_get_state(time->model, &state);
    uint32_t frame = state.x[JEM_REG_LOCALS];
    /* A caller is named by the last byte of its call, which may end a line or a method. */
    uint32_t back = 0;
    for (unsigned depth = 0; frame != 0 && depth < MOST_FRAMES; depth++) {
        if (!is_java_code(time, pc - back)) {
            /* The return barrier has taken the place of this return address. */
            pc = timeline_word(time, state.x[REGISTER_THREAD] + THREAD_BARRIER_RETURN_PC);
            back = 1;
        }
        char *place = describe_place(image_of(time), pc - back);
        (void)fprintf(stream, "#%-3u 0x%08x in %s, locals at 0x%08x\n", depth, pc, place, frame);
        free(place);
        pc = timeline_word(time, frame + (uint32_t)LINK_RETURN_PC);
        frame = timeline_word(time, frame + (uint32_t)LINK_CALLER);
        back = 1;
    }
    if (frame != 0) {
        (void)fputs("More frames follow.\n", stream);
    }
}

/* A handler may be halfway through a call or a thread switch, so only the past is sure to show
 * whole frames. */
void print_java_stack(FILE *stream, timeline *time) {
    static const stop_conditions last_bytecode = {.leaves_java = true};
    const jem_retirement *last = &time->now.last;
    uint64_t present = timeline_position(time);
    if (last->next_java) {
        print_frames(stream, time, last->next_pc);
    } else if (move_until(time, &last_bytecode, (movement){.backwards = true}).reason ==
               STOP_LEFT_JAVA) {
        print_frames(stream, time, last->pc);
    } else {
        (void)fputs("No bytecode has run yet.\n", stream);
    }
    timeline_seek(time, present);
}

static object object_behind(const timeline *time, uint32_t handle) {
    object found = {.handle_word = timeline_word(time, handle)};
    if (handle == 0 || handle % WORD_BYTES != 0 || GC_HANDLE_IS_FREE(found.handle_word)) {
        return found;
    }
    found.address = found.handle_word & JEM_HANDLE_ADDRESS;
    found.type = FIELD(time, found.address, gc_object, type);
    found.class_name = image_class_name(image_of(time), found.type);
    uint32_t words[sizeof(gc_type) / WORD_BYTES];
    for (uint32_t i = 0; i < COUNT_OF(words); i++) {
        words[i] = timeline_word(time, found.type + i * WORD_BYTES);
    }
    memcpy(&found.layout, words, sizeof words);
    return found;
}

static void print_string(FILE *stream, const timeline *time, const object *string) {
    object characters =
        object_behind(time, timeline_word(time, string->address + (uint32_t)sizeof(gc_object)));
    if (characters.class_name == NULL) {
        return;
    }
    uint32_t length = FIELD(time, characters.address, gc_array, length);
    (void)fputs(" \"", stream);
    for (uint32_t i = 0; i < length && i < MOST_CHARACTERS; i++) {
        uint32_t unit = read_bytes(time, characters.address + JEM_ARRAY_DATA_OFFSET + 2 * i, 2);
        (void)fprintf(stream, unit >= ' ' && unit <= '~' ? "%c" : "\\u%04x", unit);
    }
    (void)fputs(length > MOST_CHARACTERS ? "\"..." : "\"", stream);
}

static void print_reference(FILE *stream, const timeline *time, uint32_t handle) {
    object target = object_behind(time, handle);
    (void)fprintf(stream, "0x%08x ", handle);
    if (handle == 0) {
        (void)fputs("null", stream);
    } else if (target.class_name == NULL) {
        (void)fputs(GC_HANDLE_IS_FREE(target.handle_word) ? "is a free handle"
                                                          : "leads to no object",
                    stream);
    } else {
        (void)fputs(target.class_name, stream);
        if (strcmp(target.class_name, "java.lang.String") == 0) {
            print_string(stream, time, &target);
        }
    }
}

static void print_slot(FILE *stream, const timeline *time, const char *name, uint32_t address,
                       uint32_t bytes, bool is_reference) {
    uint64_t value = read_bytes(time, address, bytes);
    (void)fprintf(stream, "  0x%08x  %-20s ", address, name);
    if (is_reference) {
        print_reference(stream, time, (uint32_t)value);
    } else if (bytes > WORD_BYTES) {
        value |= (uint64_t)timeline_word(time, address + WORD_BYTES) << 32;
        (void)fprintf(stream, "0x%016llx %lld", (unsigned long long)value, (long long)value);
    } else {
        (void)fprintf(stream, "0x%0*x %d", (int)(2 * bytes), (uint32_t)value, (int32_t)value);
    }
    (void)fputc('\n', stream);
}

static bool holds_reference(const timeline *time, const gc_type *layout, uint32_t offset) {
    bool found = layout->kind == GC_KIND_WEAK && offset == offsetof(gc_weak, referent);
    for (uint32_t i = 0; i < layout->reference_count; i++) {
        found |= read_bytes(time, layout->reference_map + 2 * i, 2) == offset;
    }
    return found;
}

/* The second word of a long or a double is the one with no name. */
static void print_fields(FILE *stream, const timeline *time, const object *holder) {
    const image *code = image_of(time);
    uint32_t end = holder->layout.bytes < UINT16_MAX ? holder->layout.bytes : UINT16_MAX;
    for (uint32_t offset = sizeof(gc_object); offset < end; offset += WORD_BYTES) {
        const char *name = image_field_name(code, holder->type, offset);
        uint32_t next = offset + WORD_BYTES;
        bool is_wide = next < end && image_field_name(code, holder->type, next) == NULL;
        if (name != NULL) {
            print_slot(stream, time, name, holder->address + offset, WORD_BYTES << is_wide,
                       holds_reference(time, &holder->layout, offset));
        }
    }
}

static void print_elements(FILE *stream, const timeline *time, const object *array) {
    uint32_t length = FIELD(time, array->address, gc_array, length);
    uint32_t bytes = 1U << (array->layout.element_shift & 3);
    print_slot(stream, time, "length", array->address + JEM_ARRAY_LENGTH_OFFSET, WORD_BYTES, false);
    for (uint32_t i = 0; i < length && i < MOST_ELEMENTS; i++) {
        char name[16];
        (void)snprintf(name, sizeof name, "[%u]", i);
        print_slot(stream, time, name, array->address + JEM_ARRAY_DATA_OFFSET + i * bytes, bytes,
                   array->layout.kind == GC_KIND_REFERENCE_ARRAY);
    }
    if (length > MOST_ELEMENTS) {
        (void)fprintf(stream, "  and %u more\n", length - MOST_ELEMENTS);
    }
}

void print_java_object(FILE *stream, const timeline *time, uint32_t handle) {
    object found = object_behind(time, handle);
    print_reference(stream, time, handle);
    if (found.class_name == NULL) {
        (void)fprintf(stream, handle != 0 ? "; it holds 0x%08x\n" : "\n", found.handle_word);
        return;
    }
    (void)fprintf(stream, ", at 0x%08x%s%s%s\n", found.address,
                  found.handle_word & GC_HANDLE_IMMORTAL ? ", immortal" : "",
                  found.handle_word & GC_HANDLE_MARK ? ", mark bit set" : "",
                  found.handle_word & GC_HANDLE_NURSERY_MARK ? ", nursery mark bit set" : "");
    if (found.layout.kind == GC_KIND_PRIMITIVE_ARRAY ||
        found.layout.kind == GC_KIND_REFERENCE_ARRAY) {
        print_elements(stream, time, &found);
    } else {
        print_fields(stream, time, &found);
    }
}

/* The class file knows its source by the last part of its path, and a class may lack its package.
 */
static bool is_place(const code_place *code, const char *place, bool starts_method) {
    char *line = format_text("%s:%u", code->file != NULL ? code->file : "", code->line);
    char *method = format_text(".%s", place);
    bool found = strcmp(basename(place), line) == 0 ||
                 (starts_method &&
                  (strcmp(code->function, place) == 0 || ends_with(code->function, method)));
    free(method);
    free(line);
    return found;
}

static void search_method(const timeline *time, uint32_t start, const char *place,
                          breakpoint_set *found) {
    code_place code;
    uint32_t line_before = 0;
    for (uint32_t pc = start; image_locate(image_of(time), pc, &code) && code.start == start;
         pc++) {
        if ((pc == start || code.line != line_before) && is_place(&code, place, pc == start)) {
            (void)breakpoint_set_add(found, pc);
        }
        line_before = code.line;
    }
}

void find_java_place(const timeline *time, const char *place, breakpoint_set *found) {
    uint32_t boot = image_symbol(image_of(time), VM_SYMBOL_BOOT);
    uint32_t methods = FIELD(time, boot, vm_boot, methods.address);
    uint32_t count = FIELD(time, boot, vm_boot, methods.count);
    for (uint32_t i = 0; i < count && i < time->config.ram_bytes / sizeof(vm_method_info); i++) {
        uint32_t info = methods + i * (uint32_t)sizeof(vm_method_info);
        search_method(time, FIELD(time, info, vm_method_info, method) + METHOD_CODE, place, found);
    }
}
