#include "checker.h"

#include <stdarg.h>

bool found(finding *out, const jem_retirement *at, const char *format, ...) {
    *out = (finding){.cycle = at->cycle, .pc = at->pc};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(out->message, sizeof out->message, format, arguments);
    va_end(arguments);
    return false;
}

bool found_at_instruction(finding *out, const jem_retirement *at, const char *format, ...) {
    char headline[FINDING_BYTES / 2];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(headline, sizeof headline, format, arguments);
    va_end(arguments);
    char instruction[64];
    jem_disassemble(at, instruction, sizeof instruction);
    return found(out, at, "%s, at `%s`", headline, instruction);
}

char *describe_place(const image *code, uint32_t pc) {
    code_place place;
    if (code == NULL || !image_locate(code, pc, &place)) {
        return format_text("0x%08x", pc);
    }
    if (place.file != NULL && place.line != 0) {
        return format_text("%s (%s:%u)", place.function, place.file, place.line);
    }
    return format_text("%s+0x%x", place.function, pc - place.start);
}
