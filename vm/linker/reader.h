/* A cursor over the big-endian numbers of a class file, which fails at the end of its bytes. */
#ifndef VM_LINKER_READER_H
#define VM_LINKER_READER_H

#include "vm/linker/arena.h"

typedef struct reader {
    arena *memory;
    const char *origin;  /* starts every message */
    const char *overrun; /* the cause to give if the bytes run out */
    span bytes;
    size_t position;
} reader;

__attribute__((noreturn)) void reader_fail(const reader *self, const char *format, ...) FORMAT(2);
span read_span(reader *self, size_t size);
uint8_t read_u1(reader *self);
uint16_t read_u2(reader *self);
uint32_t read_u4(reader *self);
/* Passes the length and body of an attribute, and returns a cursor over that body. */
reader read_attribute_body(reader *self);

#endif
