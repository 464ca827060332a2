#include "vm/linker/reader.h"

void reader_fail(const reader *self, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *cause = arena_format_list(self->memory, format, arguments);
    va_end(arguments);
    fail(self->memory, "%s: %s", self->origin, cause);
}

span read_span(reader *self, size_t size) {
    if (size > self->bytes.size - self->position) {
        reader_fail(self, "%s", self->overrun);
    }
    span result = {self->bytes.data + self->position, size};
    self->position += size;
    return result;
}

uint8_t read_u1(reader *self) {
    return read_span(self, 1).data[0];
}

uint16_t read_u2(reader *self) {
    const uint8_t *bytes = read_span(self, 2).data;
    return (uint16_t)(bytes[0] << 8 | bytes[1]);
}

uint32_t read_u4(reader *self) {
    uint32_t high = read_u2(self);
    return high << 16 | read_u2(self);
}

reader read_attribute_body(reader *self) {
    span body = read_span(self, read_u4(self));
    return (reader){self->memory, self->origin, "corrupt: an attribute is too short", body, 0};
}
