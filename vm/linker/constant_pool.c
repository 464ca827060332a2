#include "vm/linker/constant_pool.h"

#include "vm/linker/unicode.h"

const constant *constant_at(const reader *input, const class_info *holder, unsigned index,
                            uint32_t tags) {
    if (index >= holder->constants.count) {
        reader_fail(input, "corrupt: there is no constant %u", index);
    }
    const constant *found = &holder->constants.items[index];
    if ((tags >> found->tag & 1) == 0) {
        reader_fail(input, "corrupt: constant %u is of the wrong kind", index);
    }
    return found;
}

const constant *read_constant(reader *input, const class_info *holder, uint32_t tags) {
    return constant_at(input, holder, read_u2(input), tags);
}

const char *read_name(reader *input, const class_info *holder) {
    return read_constant(input, holder, TAG(UTF8))->text;
}

static const void *well_formed(const reader *input, const void *parsed, const char *text) {
    if (parsed == NULL) {
        reader_fail(input, "corrupt: malformed name or descriptor '%s'", text);
    }
    return parsed;
}

class_info *checked_type(universe *world, const reader *input, const char *descriptor) {
    class_info *type = type_described(world, descriptor);
    well_formed(input, type, descriptor);
    return type;
}

const signature *checked_signature(universe *world, const reader *input, const char *descriptor) {
    return well_formed(input, signature_described(world, descriptor), descriptor);
}

static const char *read_utf8(universe *world, reader *input) {
    span bytes = read_span(input, read_u2(input));
    if (!is_modified_utf8(bytes)) {
        reader_fail(input, "corrupt: a constant holds malformed text");
    }
    return table_add(world->memory, &world->names, bytes.data, bytes.size)->key;
}

static void read_entry(universe *world, reader *input, unsigned release, constant *entry) {
    entry->tag = read_u1(input);
    switch (entry->tag) {
    case CONSTANT_UTF8:
        entry->text = read_utf8(world, input);
        break;
    case CONSTANT_INTEGER:
    case CONSTANT_FLOAT:
        entry->bits = read_u4(input);
        entry->type = primitive(world, entry->tag == CONSTANT_INTEGER ? 'I' : 'F');
        break;
    case CONSTANT_LONG:
    case CONSTANT_DOUBLE:
        entry->bits = (uint64_t)read_u4(input) << 32;
        entry->bits |= read_u4(input);
        entry->type = primitive(world, entry->tag == CONSTANT_LONG ? 'J' : 'D');
        break;
    case CONSTANT_CLASS:
    case CONSTANT_STRING:
    case CONSTANT_METHOD_TYPE:
    case CONSTANT_MODULE:
    case CONSTANT_PACKAGE:
        entry->first = read_u2(input);
        break;
    case CONSTANT_METHOD_HANDLE:
        entry->first = read_u1(input);
        entry->second = read_u2(input);
        break;
    case CONSTANT_FIELD:
    case CONSTANT_METHOD:
    case CONSTANT_INTERFACE_METHOD:
    case CONSTANT_NAME_AND_TYPE:
    case CONSTANT_DYNAMIC:
    case CONSTANT_INVOKE_DYNAMIC:
        entry->first = read_u2(input);
        entry->second = read_u2(input);
        break;
    default:
        if (release > LANGUAGE_RELEASE) {
            reader_fail(input,
                        "a constant of Java %u is too new; compile with 'javac --release %u'",
                        release, LANGUAGE_RELEASE);
        }
        reader_fail(input, "corrupt: a constant has the unknown tag %u", (unsigned)entry->tag);
    }
}

typedef struct pool_reader {
    universe *world;
    const reader *input;
    const class_info *holder;
} pool_reader;

static const char *text_at(const pool_reader *self, unsigned index) {
    return constant_at(self->input, self->holder, index, TAG(UTF8))->text;
}

static class_info *class_at(const pool_reader *self, unsigned index) {
    const char *name =
        text_at(self, constant_at(self->input, self->holder, index, TAG(CLASS))->first);
    class_info *type = class_named(self->world, name);
    well_formed(self->input, type, name);
    return type;
}

static void connect_name_and_type(const pool_reader *self, constant *entry) {
    const constant *pair =
        constant_at(self->input, self->holder, entry->second, TAG(NAME_AND_TYPE));
    const char *descriptor = text_at(self, pair->second);
    entry->text = text_at(self, pair->first);
    if (entry->tag == CONSTANT_FIELD || entry->tag == CONSTANT_DYNAMIC) {
        entry->type = checked_type(self->world, self->input, descriptor);
    } else {
        entry->signature = checked_signature(self->world, self->input, descriptor);
    }
}

static void connect_handle(const pool_reader *self, constant *entry) {
    if (entry->first < HANDLE_GET_FIELD || entry->first > HANDLE_INVOKE_INTERFACE) {
        reader_fail(self->input, "corrupt: a method handle has the unknown kind %u", entry->first);
    }
    uint32_t tags =
        entry->first <= HANDLE_PUT_STATIC ? TAG(FIELD) : TAG(METHOD) | TAG(INTERFACE_METHOD);
    entry->member = constant_at(self->input, self->holder, entry->second, tags);
    entry->type = self->world->object;
}

static void connect_entry(const pool_reader *self, constant *entry, unsigned index) {
    switch (entry->tag) {
    case CONSTANT_CLASS:
        entry->owner = class_at(self, index);
        entry->type = self->world->mirror;
        break;
    case CONSTANT_STRING:
        entry->text = text_at(self, entry->first);
        entry->type = self->world->string;
        break;
    case CONSTANT_METHOD_TYPE:
        entry->signature = checked_signature(self->world, self->input, text_at(self, entry->first));
        entry->type = self->world->object;
        break;
    case CONSTANT_METHOD_HANDLE:
        connect_handle(self, entry);
        break;
    case CONSTANT_FIELD:
    case CONSTANT_METHOD:
    case CONSTANT_INTERFACE_METHOD:
        entry->owner = class_at(self, entry->first);
        connect_name_and_type(self, entry);
        break;
    case CONSTANT_DYNAMIC:
    case CONSTANT_INVOKE_DYNAMIC:
        connect_name_and_type(self, entry);
        break;
    default:
        break;
    }
}

void read_constant_pool(universe *world, reader *input, class_info *holder) {
    unsigned count = read_u2(input);
    constant *entries = NEW_ARRAY(world->memory, constant, count);
    holder->constants.items = entries;
    holder->constants.count = count;
    for (unsigned i = 1; i < count; i++) {
        read_entry(world, input, holder->release, &entries[i]);
        i += entries[i].tag == CONSTANT_LONG || entries[i].tag == CONSTANT_DOUBLE;
    }
    pool_reader connector = {world, input, holder};
    for (unsigned i = 1; i < count; i++) {
        connect_entry(&connector, &entries[i], i);
    }
}
