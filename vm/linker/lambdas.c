/* The classes that java.lang.invoke.LambdaMetafactory would make: one for each call site, with a
 * field for each captured value and a method that adapts its arguments and passes them on. */
#include "vm/linker/constant_pool.h"
#include "vm/linker/dynamic.h"
#include "vm/linker/hierarchy.h"

enum { FLAG_SERIALIZABLE = 1, FLAG_MARKERS = 2, FLAG_BRIDGES = 4 };

typedef struct lambda {
    call_site *site;
    class_info *type;
    const signature *erased;
    const constant *target;        /* a method handle */
    const signature *instantiated; /* the interface's method, with its type arguments */
    class_list inputs;             /* of the target, with its receiver */
} lambda;

static class_info *unwrapped(const universe *world, const class_info *type) {
    for (size_t i = 0; i < PRIMITIVE_COUNT; i++) {
        if (world->primitives[i]->wrapper == type && world->primitives[i]->letter != 'V') {
            return world->primitives[i];
        }
    }
    return NULL;
}

static void add_widening(builder *out, const class_info *from, const class_info *to) {
    static const uint8_t conversions[SLOT_REFERENCE][SLOT_REFERENCE] = {
        [SLOT_INT] = {[SLOT_LONG] = JEM_OP_I2L, JEM_OP_I2F, JEM_OP_I2D},
        [SLOT_LONG] = {[SLOT_FLOAT] = JEM_OP_L2F, JEM_OP_L2D},
        [SLOT_FLOAT] = {[SLOT_DOUBLE] = JEM_OP_F2D},
    };
    uint8_t opcode = conversions[kind_of(from)][kind_of(to)];
    if (opcode != JEM_OP_NOP) {
        add_opcode(out, opcode);
    }
}

static void add_cast(builder *out, class_info *from, class_info *to) {
    if (!is_assignable(out->world, from, to)) {
        add_class(out, JEM_OP_CHECKCAST, to);
    }
}

static void add_boxing(builder *out, const class_info *from, const class_info *to) {
    const class_info *held = unwrapped(out->world, to);
    held = held != NULL ? held : from;
    add_widening(out, from, held);
    add_call(out, JEM_OP_INVOKESTATIC, held->wrapper->name, "valueOf", "(%c)L%s;", held->letter,
             held->wrapper->name);
}

static void add_unboxing(builder *out, class_info *from, const class_info *to) {
    universe *world = out->world;
    const class_info *held = unwrapped(world, from);
    class_info *holder = from;
    if (held == NULL) {
        bool numeric = to->letter != 'Z' && to->letter != 'C';
        holder = numeric ? class_named(world, "java/lang/Number") : to->wrapper;
        held = to;
        add_cast(out, from, holder);
    }
    add_call(out, JEM_OP_INVOKEVIRTUAL, holder->name,
             arena_format(world->memory, "%sValue", held->name), "()%c", held->letter);
    add_widening(out, held, to);
}

static void add_conversion(builder *out, class_info *from, class_info *to) {
    if (is_reference(from) && is_reference(to)) {
        add_cast(out, from, to);
    } else if (is_reference(from)) {
        add_unboxing(out, from, to);
    } else if (is_reference(to)) {
        add_boxing(out, from, to);
    } else {
        add_widening(out, from, to);
    }
}

static void add_field_access(builder *out, enum jem_opcode opcode, const field_info *field) {
    add_reference(out, opcode,
                  &(constant){.tag = CONSTANT_FIELD,
                              .owner = field->owner,
                              .text = field->name,
                              .type = field->type});
}

static void add_inputs(const lambda *self, builder *out) {
    const field_list *captured = &self->type->fields;
    const class_list *parameters = &out->method->signature->parameters;
    require(self->site, parameters->count == self->instantiated->parameters.count &&
                            captured->count + parameters->count == self->inputs.count);
    for (size_t i = 0; i < captured->count; i++) {
        add_load(out, self->type, 0);
        add_field_access(out, JEM_OP_GETFIELD, captured->items[i]);
    }
    for (size_t i = 0; i < parameters->count; i++) {
        class_info *given = parameters->items[i];
        class_info *promised = self->instantiated->parameters.items[i];
        add_argument(out, given);
        if (is_reference(given) && is_reference(promised)) {
            add_cast(out, given, promised);
            given = promised;
        }
        add_conversion(out, given, self->inputs.items[captured->count + i]);
    }
}

static void add_forwarder(const lambda *self, const signature *parameters) {
    static const uint8_t calls[] = {
        [HANDLE_INVOKE_VIRTUAL] = JEM_OP_INVOKEVIRTUAL,
        [HANDLE_INVOKE_STATIC] = JEM_OP_INVOKESTATIC,
        [HANDLE_INVOKE_SPECIAL] = JEM_OP_INVOKESPECIAL,
        [HANDLE_NEW] = JEM_OP_INVOKESPECIAL,
        [HANDLE_INVOKE_INTERFACE] = JEM_OP_INVOKEINTERFACE,
    };
    universe *world = self->site->world;
    if (declared_method(world, self->type, self->site->name, parameters) != NULL) {
        return;
    }
    builder out = build_method(world, self->type, self->site->name, parameters, ACC_PUBLIC);
    out.method->code->max_stack += self->site->type->words;
    const constant *member = self->target->member;
    class_info *result = member->signature->result;
    if (self->target->first == HANDLE_NEW) {
        result = member->owner;
        add_class(&out, JEM_OP_NEW, result);
        add_opcode(&out, JEM_OP_DUP);
    }
    add_inputs(self, &out);
    add_reference(&out, calls[self->target->first], member);
    if (parameters->result->letter != 'V') {
        require(self->site, result->letter != 'V');
        add_conversion(&out, result, parameters->result);
    }
    add_return(&out);
    declare_method(world, out.method);
}

static class_info *define_class(const call_site *site) {
    universe *world = site->world;
    class_info *type;
    do {
        type = class_named(world, arena_format(world->memory, "%s$$Lambda$%u", site->host->name,
                                               ++world->synthesized_classes));
    } while (type->state != CLASS_NAMED);
    type->origin = site->host->origin;
    type->place = site->host->place;
    type->nest_host = site->host->nest_host != NULL ? site->host->nest_host : site->host;
    type->from_library = site->host->from_library;
    type->simple_name = unqualified_name(type);
    type->access = type->modifiers = ACC_FINAL | ACC_SYNTHETIC;
    type->super = world->object;
    PUSH(world->memory, type->interfaces, site->type->result);
    for (size_t i = 0; i < site->type->parameters.count; i++) {
        field_info *field = NEW(world->memory, field_info);
        field->owner = type;
        field->name = intern(world, arena_format(world->memory, "arg$%zu", i + 1));
        field->type = site->type->parameters.items[i];
        declare_field(world, field);
    }
    return type;
}

static lambda start_lambda(call_site *site) {
    arena *memory = site->world->memory;
    require(site, site->type->result->letter == 'L');
    lambda self = {.site = site, .type = define_class(site)};
    self.erased = take_argument(site, TAG(METHOD_TYPE))->signature;
    self.target = take_argument(site, TAG(METHOD_HANDLE));
    self.instantiated = take_argument(site, TAG(METHOD_TYPE))->signature;
    handle_kind kind = self.target->first;
    const constant *member = self.target->member;
    require(site, kind > HANDLE_PUT_STATIC && (kind == HANDLE_NEW) == (member->text[0] == '<'));
    if (kind != HANDLE_INVOKE_STATIC && kind != HANDLE_NEW) {
        PUSH(memory, self.inputs, member->owner);
    }
    for (size_t i = 0; i < member->signature->parameters.count; i++) {
        PUSH(memory, self.inputs, member->signature->parameters.items[i]);
    }
    add_forwarder(&self, self.erased);
    return self;
}

/* A lambda that captures nothing is the same object each time, as on OpenJDK. Making one more
 * initializes its interfaces. */
static method_info *finish_lambda(const lambda *self) {
    class_info *type = self->type;
    bool whole = complete_class(self->site->world, type);
    builder out = build_site_method(self->site, "lambda$new");
    if (type->fields.count > 0 || !whole || type->runs_initializer) {
        add_class(&out, JEM_OP_NEW, type);
    }
    for (size_t i = 0; i < type->fields.count; i++) {
        add_opcode(&out, JEM_OP_DUP);
        add_argument(&out, type->fields.items[i]->type);
        add_field_access(&out, JEM_OP_PUTFIELD, type->fields.items[i]);
    }
    if (type->fields.count == 0) {
        add_constant(&out, &(constant){.tag = CONSTANT_INSTANCE, .owner = type, .type = type});
    }
    add_return(&out);
    return out.method;
}

method_info *synthesize_lambda(call_site *site) {
    lambda self = start_lambda(site);
    return finish_lambda(&self);
}

static uint64_t take_count(call_site *site, bool present) {
    return present ? take_argument(site, TAG(INTEGER))->bits : 0;
}

method_info *synthesize_lambda_with_flags(call_site *site) {
    universe *world = site->world;
    lambda self = start_lambda(site);
    uint64_t flags = take_argument(site, TAG(INTEGER))->bits;
    for (uint64_t count = take_count(site, (flags & FLAG_MARKERS) != 0); count > 0; count--) {
        class_info *marker = take_argument(site, TAG(CLASS))->owner;
        require(site, marker->component == NULL);
        PUSH(world->memory, self.type->interfaces, marker);
    }
    for (uint64_t count = take_count(site, (flags & FLAG_BRIDGES) != 0); count > 0; count--) {
        add_forwarder(&self, take_argument(site, TAG(METHOD_TYPE))->signature);
    }
    if ((flags & FLAG_SERIALIZABLE) != 0) {
        PUSH(world->memory, self.type->interfaces, class_named(world, "java/io/Serializable"));
    }
    return finish_lambda(&self);
}
