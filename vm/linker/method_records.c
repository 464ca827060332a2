/* Gives lowered bytecodes their addresses, and writes them with all that refers to those. */
#include <stdlib.h>

#include "vm/linker/lower.h"
#include "vm/linker/null_messages.h"

#define HIDDEN_PACKAGE "jem/vm/"
enum { BRANCH_BYTES = 3 };

typedef struct assembly {
    output *out;
    const method_info *method;
    lowered_method lowered;
    uint32_t *addresses; /* of each bytecode, and of their end */
    bool *far;           /* for each bytecode: it branches further than 16 bits might reach */
} assembly;

static bool branches(const bytecode *unit) {
    return unit->source != NULL && has_target(unit->opcode) && !is_switch(unit->opcode);
}

static uint32_t address_of(const assembly *self, uint32_t instruction_index) {
    return self->addresses[self->lowered.first_bytecode[instruction_index]];
}

static void assign_addresses(assembly *self, uint32_t address) {
    for (size_t i = 0; i < self->lowered.bytecodes.count; i++) {
        const bytecode *unit = &self->lowered.bytecodes.items[i];
        self->addresses[i] = address;
        address += opcode_bytes(unit->opcode);
        address += self->far[i] && is_conditional(unit->opcode) ? BRANCH_BYTES : 0;
    }
    self->addresses[self->lowered.bytecodes.count] = address;
}

/* A branch that reaches its target with every branch at its longest reaches it in any case. */
static void place_bytecodes(assembly *self, uint32_t start) {
    size_t count = self->lowered.bytecodes.count;
    self->addresses = NEW_ARRAY(self->out->world->memory, uint32_t, count + 1);
    self->far = NEW_ARRAY(self->out->world->memory, bool, count);
    for (size_t i = 0; i < count; i++) {
        self->far[i] = branches(&self->lowered.bytecodes.items[i]);
    }
    assign_addresses(self, start);
    for (size_t i = 0; i < count; i++) {
        const instruction *source = self->lowered.bytecodes.items[i].source;
        self->far[i] = self->far[i] && labs((long)address_of(self, source->target) -
                                            self->addresses[i]) > INT16_MAX;
    }
    assign_addresses(self, start);
}

static void encode(uint8_t bytes[BRANCH_BYTES], unsigned opcode, unsigned operand) {
    bytes[0] = (uint8_t)opcode;
    bytes[1] = (uint8_t)(opcode_bytes(bytes[0]) == 2 ? operand : operand >> 8);
    bytes[2] = (uint8_t)operand;
}

static void put(const assembly *self, uint32_t address, unsigned opcode, unsigned operand) {
    uint8_t bytes[BRANCH_BYTES];
    encode(bytes, opcode, operand);
    output_fill(self->out, address, bytes, opcode_bytes(bytes[0]));
}

static unsigned opposite(uint8_t condition) {
    unsigned first = condition >= JEM_OP_IFNULL ? JEM_OP_IFNULL : JEM_OP_IFEQ;
    return first + ((condition - first) ^ 1);
}

static void put_branch(const assembly *self, size_t index) {
    const bytecode *unit = &self->lowered.bytecodes.items[index];
    uint32_t address = self->addresses[index];
    uint32_t target = address_of(self, unit->source->target);
    bool calls = is_subroutine_call(unit->opcode);
    if (!self->far[index]) {
        unsigned jump = calls ? JEM_OP_JSR : JEM_OP_GOTO;
        put(self, address, is_conditional(unit->opcode) ? unit->opcode : jump, target - address);
        return;
    }
    if (is_conditional(unit->opcode)) {
        put(self, address, opposite(unit->opcode), 2 * BRANCH_BYTES);
        address += BRANCH_BYTES;
    }
    put(self, address, calls ? JEM_OP_JSR_W : JEM_OP_GOTO_W, pool_constant(self->out, target, 1));
}

static uint32_t write_switch(const assembly *self, const instruction *source) {
    output *out = self->out;
    bool dense = source->opcode == JEM_OP_TABLESWITCH;
    uint32_t address = output_end(out);
    uint32_t otherwise = address_of(self, source->target);
    if (dense) {
        vm_table_switch head = {otherwise, source->cases[0].key, source->case_count};
        output_append(out, &head, sizeof head);
    } else {
        vm_lookup_switch head = {otherwise, source->case_count};
        output_append(out, &head, sizeof head);
    }
    for (uint32_t i = 0; i < source->case_count; i++) {
        vm_case entry = {source->cases[i].key, address_of(self, source->cases[i].target)};
        if (dense) {
            output_append(out, &entry.target, sizeof entry.target);
        } else {
            output_append(out, &entry, sizeof entry);
        }
    }
    return address;
}

static uint32_t write_guard(const assembly *self, const bytecode *unit) {
    vm_guard guard = {.target = unit->source->initializes->address};
    encode(guard.bytecode, unit->opcode, unit->operand);
    return output_append(self->out, &guard, sizeof guard);
}

static void put_bytecode(const assembly *self, size_t index) {
    const bytecode *unit = &self->lowered.bytecodes.items[index];
    uint32_t address = self->addresses[index];
    if (branches(unit)) {
        put_branch(self, index);
    } else if (is_switch(unit->opcode)) {
        put(self, address, unit->opcode,
            pool_constant(self->out, write_switch(self, unit->source), 1));
    } else if (unit->source != NULL && unit->source->initializes != NULL) {
        put(self, address, VM_OP_GUARD, pool_constant(self->out, write_guard(self, unit), 1));
    } else {
        put(self, address, unit->opcode, unit->operand);
    }
}

static vm_table write_handlers(const assembly *self) {
    VECTOR(vm_handler) rows = {0};
    for (size_t i = 0; i < self->lowered.handlers.count; i++) {
        const handler *entry = &self->lowered.handlers.items[i];
        PUSH(self->out->world->memory, rows,
             {self->addresses[entry->start], self->addresses[entry->end],
              self->addresses[entry->target], entry->caught != NULL ? entry->caught->address : 0});
    }
    return (vm_table){OUTPUT_VECTOR(self->out, rows), (uint32_t)rows.count};
}

static vm_table write_lines(const assembly *self) {
    VECTOR(vm_line) rows = {0};
    unsigned line = 0;
    for (size_t i = 0; i < self->lowered.bytecodes.count; i++) {
        if (self->lowered.bytecodes.items[i].line != line) {
            line = self->lowered.bytecodes.items[i].line;
            PUSH(self->out->world->memory, rows, {self->addresses[i], line});
        }
    }
    return (vm_table){OUTPUT_VECTOR(self->out, rows), (uint32_t)rows.count};
}

/* The library's code is not the JDK's, so no words about it would be those of OpenJDK. */
static vm_table write_null_checks(const assembly *self) {
    if (self->method->owner->from_library || self->method->synthesized) {
        return (vm_table){0};
    }
    arena *memory = self->out->world->memory;
    VECTOR(vm_null_check) rows = {0};
    for (size_t i = 0; i < self->lowered.bytecodes.count; i++) {
        const instruction *site = self->lowered.bytecodes.items[i].source;
        const char *action = site != NULL ? null_action(memory, site) : NULL;
        if (action != NULL) {
            vm_null_check row = {self->addresses[i + 1], output_string(self->out, action), 0};
            row.cause = output_string(self->out, null_cause(memory, self->method, site));
            PUSH(memory, rows, row);
        }
    }
    return (vm_table){OUTPUT_VECTOR(self->out, rows), (uint32_t)rows.count};
}

static void describe_to_runtime(const assembly *self) {
    const method_info *method = self->method;
    bool hidden = method->synthesized || g_str_has_prefix(method->owner->name, HIDDEN_PACKAGE);
    vm_table handlers = write_handlers(self);
    vm_table lines = write_lines(self);
    vm_table null_checks = write_null_checks(self);
    PUSH(self->out->world->memory, self->out->methods,
         {.method = method->address,
          .owner = method->owner->address,
          .name = output_string(self->out, method->name),
          .flags = (hidden ? VM_METHOD_HIDDEN : 0U) |
                   (is_constructor(method->name) ? VM_METHOD_CONSTRUCTOR : 0U),
          .handlers = handlers.address,
          .handler_count = handlers.count,
          .lines = lines.address,
          .line_count = lines.count,
          .null_checks = null_checks.address,
          .null_check_count = null_checks.count});
}

static int class_file_opcode(const method_info *method, const instruction *source) {
    if (source == NULL || method->synthesized) {
        return -1;
    }
    return source->wide ? JEM_OP_WIDE : source->opcode;
}

static void describe_to_host(const assembly *self) {
    image *result = self->out->image;
    const class_info *owner = self->method->owner;
    size_t count = self->lowered.bytecodes.count;
    const char *name = member_text(self->out->world->memory, owner, self->method->name);
    const char *file = owner->source_file ? output_name(self->out, owner->source_file) : NULL;
    PUSH(&result->memory, result->functions,
         {self->addresses[0], self->addresses[count], output_name(self->out, name), true});
    for (size_t i = 0; i < count; i++) {
        const bytecode *unit = &self->lowered.bytecodes.items[i];
        PUSH(&result->memory, result->lines,
             {self->addresses[i], unit->line, file, class_file_opcode(self->method, unit->source)});
    }
}

static void note_stack(output *out, const code *body) {
    for (size_t i = 0; i < body->instructions.count; i++) {
        uint32_t words = body->instructions.items[i].depth + (uint32_t)ADDED_STACK_WORDS;
        out->max_stack = words > out->max_stack ? words : out->max_stack;
    }
}

static void write_head(output *out, method_info *method, unsigned local_words) {
    arena *memory = out->world->memory;
    if (local_words > UINT16_MAX) {
        fail(memory, "%s: it has too many locals", method_origin(memory, method));
    }
    unsigned arguments = argument_words(method);
    const char *symbol = method->native != 0 ? VM_SYMBOL_ENTER_NATIVE
                                             : arena_format(memory, VM_SYMBOL_ENTER_FORMAT,
                                                            arguments, local_words - arguments);
    uint32_t entry = image_symbol(out->image, symbol);
    vm_method head = {entry != 0 ? entry : image_symbol(out->image, VM_SYMBOL_ENTER_ANY),
                      (uint16_t)arguments, (uint16_t)local_words};
    method->address = output_append(out, &head, sizeof head);
}

void write_method(output *out, method_info *method) {
    if (method->native != 0) {
        write_head(out, method, argument_words(method));
        output_append(out, &method->native, sizeof method->native);
        return;
    }
    assembly self = {out, method, lower_method(out, method), NULL, NULL};
    write_head(out, method, self.lowered.local_words);
    place_bytecodes(&self, output_end(out));
    output_reserve(out, self.addresses[self.lowered.bytecodes.count] - self.addresses[0]);
    for (size_t i = 0; i < self.lowered.bytecodes.count; i++) {
        put_bytecode(&self, i);
    }
    describe_to_runtime(&self);
    describe_to_host(&self);
    note_stack(out, method->code);
}
