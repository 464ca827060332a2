/* Text is kept in the modified UTF-8 of class files, which has no NUL byte and spells each UTF-16
 * unit apart. The host's text is plain UTF-8. */
#ifndef VM_LINKER_UNICODE_H
#define VM_LINKER_UNICODE_H

#include "vm/linker/arena.h"

typedef VECTOR(uint16_t) utf16_text;

bool is_modified_utf8(span bytes);
/* Takes either form. A byte that belongs to neither gives U+FFFD. */
utf16_text to_utf16(arena *memory, const char *text);
const char *to_modified_utf8(arena *memory, const char *host_text);
char *to_host_text(arena *memory, const char *text);

#endif
