/* The console, the firmware's own messages, and the end of a run. */
#include <stdarg.h>

#include "gc/api/gc.h"
#include "runtime.h"

enum { JAVA_STDERR = 2, HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATES = 0x400 };

static uint32_t pop_device(void) {
    return pop() == JAVA_STDERR ? JEM_IO_STDERR : JEM_IO_STDOUT;
}

NATIVE(Native, write) {
    uint32_t length = pop();
    uint32_t offset = pop();
    const uint8_t *bytes = (uint8_t *)elements_of(pop_handle()) + offset;
    uint32_t device = pop_device();
    for (uint32_t i = 0; i < length; i++) {
        DEVICE(device) = bytes[i];
    }
}

NATIVE(Native, writeByte) {
    uint32_t value = pop();
    DEVICE(pop_device()) = value;
}

static void write_utf8(uint32_t device, uint32_t code) {
    static const uint8_t LEADS[] = {0xC0, 0xE0, 0xF0};
    uint32_t trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    DEVICE(device) = LEADS[trailing - 1] | code >> 6 * trailing;
    while (trailing-- > 0) {
        DEVICE(device) = 0x80 | (code >> 6 * trailing & 0x3F);
    }
}

static bool is_surrogate(uint32_t unit, uint32_t first) {
    return unit - first < SURROGATES;
}

/* Half a surrogate pair becomes a question mark. */
static void write_string(uint32_t device, gc_handle string) {
    gc_handle value = {first_field_of(string)};
    const uint16_t *next = elements_of(value);
    for (const uint16_t *end = next + length_of(value); next < end;) {
        uint32_t unit = *next++;
        if (unit < 0x80) {
            DEVICE(device) = unit;
        } else if (is_surrogate(unit, HIGH_SURROGATE) && next < end &&
                   is_surrogate(*next, LOW_SURROGATE)) {
            uint32_t low = *next++ % SURROGATES;
            write_utf8(device, 0x10000 + unit % SURROGATES * SURROGATES + low);
        } else if (is_surrogate(unit, HIGH_SURROGATE) || is_surrogate(unit, LOW_SURROGATE)) {
            DEVICE(device) = '?';
        } else {
            write_utf8(device, unit);
        }
    }
}

NATIVE(Native, writeString) {
    bool end_line = pop() != 0;
    gc_handle string = pop_handle();
    uint32_t device = pop_device();
    write_string(device, string);
    if (end_line) {
        DEVICE(device) = '\n';
    }
}

static void put(uint32_t byte) {
    DEVICE(JEM_IO_STDERR) = byte;
}

static void put_text(const char *text) {
    for (; *text != '\0'; text++) {
        put((uint8_t)*text);
    }
}

static void put_number(uint32_t number, uint32_t base) {
    if (number >= base) {
        put_number(number / base, base);
    }
    static const uint8_t digits[] = "0123456789abcdef";
    put(digits[number % base]);
}

static void put_formatted(const char *format, va_list arguments) {
    for (; *format != '\0'; format++) {
        if (*format != '%') {
            put((uint8_t)*format);
            continue;
        }
        switch (*++format) {
        case 's':
            put_text(va_arg(arguments, const char *));
            break;
        case 'u':
            put_number(va_arg(arguments, uint32_t), 10);
            break;
        case 'x':
            put_number(va_arg(arguments, uint32_t), 16);
            break;
        case 'j':
            write_string(JEM_IO_STDERR, va_arg(arguments, gc_handle));
            break;
        default:
            put((uint8_t)*format);
        }
    }
}

void report(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_formatted(format, arguments);
    va_end(arguments);
}

void gc_report(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_formatted(format, arguments);
    va_end(arguments);
    put('\n');
}

void fail(const char *format, ...) {
    put_text("Fatal error in the firmware: ");
    va_list arguments;
    va_start(arguments, format);
    put_formatted(format, arguments);
    va_end(arguments);
    put('\n');
    halt(1);
}

void report_frame(const uint8_t *pc) {
    const vm_method_info *info = method_before(pc);
    if ((info->flags & VM_METHOD_HIDDEN) != 0) {
        return;
    }
    const vm_class *owner = AT(vm_class, info->owner);
    int32_t line = line_before(pc);
    report("\tat %j.%j", owner->name, info->name);
    if (owner->source_file == 0) {
        report("(Unknown Source)\n");
    } else {
        report(line < 0 ? "(%j)\n" : "(%j:%u)\n", owner->source_file, line);
    }
}

void halt(uint32_t status) {
    for (;;) {
        DEVICE(JEM_IO_EXIT) = status;
    }
}

NATIVE(Runtime, stop) {
    halt(pop());
}
