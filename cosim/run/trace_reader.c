#include "trace_reader.h"

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define TITLE "jemsim-trace "

enum { VERSION = 1, DIGITS_PER_WORD = 8, MOST_WORDS = 4, MOST_CYCLE_DIGITS = 18 };

/* One field of a line, low word first. */
typedef struct field_value {
    uint32_t words[MOST_WORDS];
    uint32_t unknown[MOST_WORDS]; /* all four bits of each digit that has an X or a Z in it */
    const char *text;
    int length;
} field_value;

typedef struct retirement_field {
    const char *port;
    unsigned bits;
    size_t offset;
    size_t bytes;
} retirement_field;

#define FIELD(name, bits)                                                                          \
    {                                                                                              \
        "rvfi_" #name "_o", bits, offsetof(jem_retirement, name),                                  \
            sizeof(((jem_retirement *)0)->name)                                                    \
    }

/* In the order of an R line. */
static const retirement_field retirement_fields[] = {
    FIELD(pc, 32),       FIELD(java, 1),      FIELD(insn, 32),      FIELD(trap, 2),
    FIELD(cause, 8),     FIELD(next_pc, 32),  FIELD(next_java, 1),  FIELD(rd, 5),
    FIELD(rd_value, 32), FIELD(csr, 12),      FIELD(csr_value, 32), FIELD(mtval, 32),
    FIELD(mem_bytes, 4), FIELD(mem_write, 1), FIELD(mem_addr, 32),  FIELD(mem_wdata, 64),
    FIELD(josp, 5),      FIELD(stack, 128),   FIELD(jsr, 2),        FIELD(jbcr, 32),
    FIELD(jecr, 32),     FIELD(mstatus, 8),
};

/* Returns false, for a parser to return in turn. */
PRINTF_LIKE(3) static bool conclude(trace_record *out, record_kind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(out->text, sizeof out->text, format, arguments);
    va_end(arguments);
    out->kind = kind;
    return false;
}

static bool is_blank(char character) {
    return character == ' ' || character == '\t';
}

static void skip_blanks(const char **at) {
    while (is_blank(**at)) {
        ++*at;
    }
}

static bool take_digit(field_value *value, unsigned place, char digit) {
    unsigned shift = 4 * (place % DIGITS_PER_WORD);
    int lower = digit | ('a' - 'A');
    if (digit >= '0' && digit <= '9') {
        value->words[place / DIGITS_PER_WORD] |= (uint32_t)(digit - '0') << shift;
    } else if (lower >= 'a' && lower <= 'f') {
        value->words[place / DIGITS_PER_WORD] |= (uint32_t)(lower - 'a' + 10) << shift;
    } else if (lower == 'x' || lower == 'z') {
        value->unknown[place / DIGITS_PER_WORD] |= 0xFU << shift;
    } else {
        return false;
    }
    return true;
}

static bool take_field(const char **at, const char *port, unsigned bits, field_value *value,
                       trace_record *out) {
    skip_blanks(at);
    *value = (field_value){.text = *at};
    while (**at != '\0' && !is_blank(**at)) {
        ++*at;
    }
    unsigned digits = (unsigned)(*at - value->text);
    value->length = (int)digits;
    bool valid = digits > 0 && digits <= (bits + 3) / 4;
    for (unsigned place = 0; valid && place < digits; place++) {
        valid = take_digit(value, place, value->text[digits - 1 - place]);
    }
    return (valid && (bits >= 32 || value->words[0] >> bits == 0)) ||
           conclude(out, RECORD_DAMAGED,
                    "expected the %u bits of %s in hexadecimal, but got '%.*s'", bits, port,
                    value->length, value->text);
}

static bool report_unknown(trace_record *out, const char *port, const field_value *value) {
    return conclude(out, RECORD_UNKNOWN_VALUE, "%s has X or Z bits: %.*s", port, value->length,
                    value->text);
}

static bool take_known(const char **at, const char *port, unsigned bits, field_value *value,
                       trace_record *out) {
    const uint32_t *unknown = value->unknown;
    return take_field(at, port, bits, value, out) &&
           ((unknown[0] | unknown[1] | unknown[2] | unknown[3]) == 0 ||
            report_unknown(out, port, value));
}

static bool take_word(const char **at, const char *port, unsigned bits, uint32_t *word,
                      trace_record *out) {
    field_value value;
    bool taken = take_known(at, port, bits, &value, out);
    *word = value.words[0];
    return taken;
}

static bool parse_retirement(const char **at, trace_record *out) {
    out->retirement = (jem_retirement){.cycle = out->cycle};
    for (size_t i = 0; i < COUNT_OF(retirement_fields); i++) {
        const retirement_field *field = &retirement_fields[i];
        field_value value;
        if (!take_known(at, field->port, field->bits, &value, out)) {
            return false;
        }
        memcpy((char *)&out->retirement + field->offset, value.words, field->bytes);
    }
    return true;
}

/* What is read matters only if an instruction uses it, and then it shows in a retirement. */
static bool take_data(const char **at, const char *port, trace_record *out) {
    field_value data;
    if (!take_field(at, port, 32, &data, out)) {
        return false;
    }
    out->transfer.data = data.words[0];
    return (data.unknown[0] & lanes_of(out->transfer.strobe)) == 0 ||
           report_unknown(out, port, &data);
}

static bool parse_fetch(const char **at, trace_record *out) {
    out->transfer = (bus_transfer){.cycle = out->cycle};
    return take_word(at, "ibus_addr_o", 32, &out->transfer.address, out) &&
           take_data(at, "ibus_rdata_i", out);
}

static bool parse_transfer(const char **at, trace_record *out) {
    bus_transfer *transfer = &out->transfer;
    *transfer = (bus_transfer){.cycle = out->cycle};
    return take_word(at, "dbus_addr_o", 32, &transfer->address, out) &&
           take_word(at, "dbus_wstrb_o", 4, &transfer->strobe, out) &&
           take_data(at, transfer->strobe != 0 ? "dbus_wdata_o" : "dbus_rdata_i", out);
}

static bool parse_lines(const char **at, trace_record *out) {
    uint32_t timer = 0;
    uint32_t external = 0;
    bool taken = take_word(at, "irq_timer_i", 1, &timer, out) &&
                 take_word(at, "irq_external_i", 1, &external, out);
    out->lines = timer << JEM_IRQ_TIMER | external << JEM_IRQ_EXTERNAL;
    return taken;
}

static bool parse_boot(const char **at, trace_record *out) {
    return take_word(at, "boot_addr_i", 32, &out->boot_address, out);
}

static bool parse_text(const char **at, trace_record *out) {
    skip_blanks(at);
    return conclude(out, out->kind, out->kind == RECORD_UNKNOWN_VALUE ? "%s has X or Z bits" : "%s",
                    *at);
}

static bool take_cycle(const char **at, trace_record *out) {
    skip_blanks(at);
    size_t digits = 0;
    uint64_t cycle = 0;
    for (; isdigit((unsigned char)**at) && digits < MOST_CYCLE_DIGITS; ++*at, digits++) {
        cycle = 10 * cycle + (uint64_t)(**at - '0');
    }
    out->cycle = cycle;
    return (digits > 0 && is_blank(**at)) ||
           conclude(out, RECORD_DAMAGED,
                    "expected a cycle in decimal, and then the record's fields");
}

static const struct {
    char letter;
    record_kind kind;
    /* Returns false if it has put a text in the record. */
    bool (*parse)(const char **at, trace_record *out);
} line_kinds[] = {
    {'R', RECORD_RETIREMENT, parse_retirement},
    {'F', RECORD_FETCH, parse_fetch},
    {'D', RECORD_TRANSFER, parse_transfer},
    {'I', RECORD_LINES, parse_lines},
    {'B', RECORD_BOOT, parse_boot},
    {'X', RECORD_UNKNOWN_VALUE, parse_text},
    {'E', RECORD_BUS_ERROR, parse_text},
    {'H', RECORD_HANG, parse_text},
};

static bool parse_line(const char *line, trace_record *out) {
    for (size_t i = 0; i < COUNT_OF(line_kinds); i++) {
        if (line[0] == line_kinds[i].letter && is_blank(line[1])) {
            const char *at = line + 1;
            out->kind = line_kinds[i].kind;
            if (!take_cycle(&at, out) || !line_kinds[i].parse(&at, out)) {
                return false;
            }
            skip_blanks(&at);
            return *at == '\0' || conclude(out, RECORD_DAMAGED, "the line has too many fields");
        }
    }
    return conclude(out, RECORD_DAMAGED, "no record begins as '%.20s' does", line);
}

/* The text may reach a terminal, so whatever is not printable ASCII becomes a question mark. */
static bool read_line(trace_reader *self, char line[TRACE_LINE_BYTES], trace_record *out) {
    size_t length = 0;
    self->line_number++;
    for (int byte = getc_unlocked(self->stream); byte != '\n'; byte = getc_unlocked(self->stream)) {
        if (byte == EOF) {
            return ferror(self->stream) ? conclude(out, RECORD_DAMAGED, "%s", strerror(errno))
                                        : conclude(out, RECORD_END, "the trace is cut short");
        }
        if (length == TRACE_LINE_BYTES - 1) {
            return conclude(out, RECORD_DAMAGED, "the line is too long for a trace");
        }
        line[length++] = (char)(byte >= ' ' && byte <= '~' ? byte : isspace(byte) ? ' ' : '?');
    }
    line[length] = '\0';
    return true;
}

static bool read_title(trace_reader *self, trace_record *out) {
    char line[TRACE_LINE_BYTES];
    if (!read_line(self, line, out)) {
        return false;
    }
    if (!starts_with(line, TITLE)) {
        return conclude(out, RECORD_DAMAGED, "not a trace: it does not begin with '" TITLE "%d'",
                        VERSION);
    }
    char *rest = NULL;
    bool known = strtol(line + strlen(TITLE), &rest, 10) == VERSION;
    return (known && rest[strspn(rest, " ")] == '\0') ||
           conclude(out, RECORD_DAMAGED, "this jemsim reads version %d of the trace, not '%.20s'",
                    VERSION, line + strlen(TITLE));
}

void trace_read(trace_reader *self, trace_record *out) {
    char line[TRACE_LINE_BYTES];
    if (self->line_number == 0 && !read_title(self, out)) {
        return;
    }
    while (read_line(self, line, out)) {
        if (line[0] != '#' && line[strspn(line, " ")] != '\0') {
            (void)parse_line(line, out);
            return;
        }
    }
}
