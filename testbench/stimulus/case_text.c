/* The text form of a case: a version line, then one setting or item a line. */
#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "testbench/stimulus/assembler.h"
#include "testbench/stimulus/generator.h"

#define MAGIC "jemsim-case"

enum { VERSION = 1, MOST_WORDS = 3, LINE_BYTES = 120, MOST_WAIT_STATES = 1000 };

static const struct item_syntax {
    const char *name;
    uint32_t operands;
    uint32_t largest;
} item_syntax[] = {
#define SYNTAX(kind, text, operands, largest) {text, operands, largest},
    CASE_ITEMS(SYNTAX)};

static const struct {
    const char *name;
    uint32_t number;
} csr_names[] = {{"jsr", JEM_CSR_JSR},   {"jbcr", JEM_CSR_JBCR},  {"jtba", JEM_CSR_JTBA},
                 {"jecr", JEM_CSR_JECR}, {"mstatus", RV_MSTATUS}, {"mie", RV_MIE}};

static bool names_a_csr(item_kind kind) {
    return kind == ITEM_CSRW || kind == ITEM_CSRS || kind == ITEM_CSRC;
}

static void print_number(uint32_t number, FILE *stream) {
    fprintf(stream, number < 256 ? " %u" : " 0x%08x", number);
}

static void print_first_operand(const case_item *item, FILE *stream) {
    for (uint32_t i = 0; i < LENGTH_OF(csr_names); i++) {
        if (names_a_csr(item->kind) && csr_names[i].number == item->first) {
            fprintf(stream, " %s", csr_names[i].name);
            return;
        }
    }
    if (item->kind == ITEM_LABEL) {
        fprintf(stream, " %u", item->first);
    } else {
        print_number(item->first, stream);
    }
}

static void print_item(const case_item *item, FILE *stream) {
    if (item->kind == ITEM_BYTECODE && bytecode_table[item->first].name != NULL) {
        fprintf(stream, "    %s", bytecode_table[item->first].name);
        if (asm_bytecode_length(item->first) > 1) {
            fprintf(stream, " %u", item->second);
        }
        return;
    }
    fputs(item_syntax[item->kind].name, stream);
    if (item_syntax[item->kind].operands > 0) {
        print_first_operand(item, stream);
    }
    if (item_syntax[item->kind].operands > 1) {
        print_number(item->second, stream);
    }
}

void case_print(const test_case *self, FILE *stream) {
    fprintf(stream, MAGIC " %d\nseed %" PRIu64 "\n", VERSION, self->seed);
    if (self->wait_states < 0) {
        fprintf(stream, "wait-states %s\n",
                self->wait_states == JEM_WAIT_RANDOM ? "random" : "erratic");
    } else {
        fprintf(stream, "wait-states %d\n", self->wait_states);
    }
    fprintf(stream, "origin 0x%x\n\n", self->origin);
    for (size_t i = 0; i < self->count; i++) {
        print_item(&self->items[i], stream);
        fputc('\n', stream);
    }
}

typedef struct parser {
    test_case *out;
    case_error *error;
    size_t line;
    bool versioned;
    char *words[MOST_WORDS + 1];
    uint32_t word_count;
} parser;

__attribute__((format(printf, 2, 3))) static bool reject(parser *p, const char *format, ...) {
    size_t used = (size_t)snprintf(p->error->text, sizeof p->error->text, "line %zu: ", p->line);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(p->error->text + used, sizeof p->error->text - used, format, arguments);
    va_end(arguments);
    return false;
}

static bool expect_operands(parser *p, uint32_t count) {
    return p->word_count == count + 1 ||
           reject(p, "%s takes %u operand%s", p->words[0], count, count == 1 ? "" : "s");
}

static bool parse_number(parser *p, uint32_t word, uint64_t largest, uint64_t *number) {
    const char *text = p->words[word];
    char *end;
    errno = 0;
    *number = strtoull(text, &end, strncmp(text, "0x", 2) == 0 ? 16 : 10);
    if (!isdigit((unsigned char)text[0]) || *end != '\0' || errno != 0 || *number > largest) {
        return reject(p, "'%s' is not a number from 0 to %" PRIu64, text, largest);
    }
    return true;
}

static uint32_t largest_operand(uint32_t opcode) {
    return is_branch(opcode) ? CASE_MOST_LABELS - 1
                             : (1U << 8 * (asm_bytecode_length(opcode) - 1)) - 1;
}

static bool parse_bytecode(parser *p, uint32_t opcode) {
    uint32_t operands = asm_bytecode_length(opcode) > 1;
    uint64_t operand = 0;
    if (!expect_operands(p, operands) ||
        (operands > 0 && !parse_number(p, 1, largest_operand(opcode), &operand))) {
        return false;
    }
    case_add(p->out, ITEM_BYTECODE, opcode, (uint32_t)operand);
    return true;
}

static bool parse_first_operand(parser *p, item_kind kind, uint64_t *number) {
    for (uint32_t i = 0; i < LENGTH_OF(csr_names); i++) {
        if (names_a_csr(kind) && strcmp(csr_names[i].name, p->words[1]) == 0) {
            *number = csr_names[i].number;
            return true;
        }
    }
    return parse_number(p, 1, item_syntax[kind].largest, number);
}

static bool parse_item(parser *p, item_kind kind) {
    uint32_t operands = item_syntax[kind].operands;
    uint64_t first = 0;
    uint64_t second = 0;
    if (!expect_operands(p, operands) || (operands > 0 && !parse_first_operand(p, kind, &first))) {
        return false;
    }
    if (kind == ITEM_BYTECODE && first == CASE_ESCAPE_OPCODE) {
        return reject(p, "opcode %d is kept for leaving Java mode", CASE_ESCAPE_OPCODE);
    }
    uint32_t largest = kind == ITEM_BYTECODE ? largest_operand((uint32_t)first) : UINT32_MAX;
    if (operands > 1 && !parse_number(p, 2, largest, &second)) {
        return false;
    }
    case_add(p->out, kind, (uint32_t)first, (uint32_t)second);
    return true;
}

static bool parse_version(parser *p) {
    uint64_t version;
    if (strcmp(p->words[0], MAGIC) != 0 || p->word_count != 2) {
        return reject(p, "a case starts with '" MAGIC " %d'", VERSION);
    }
    p->versioned = true;
    return parse_number(p, 1, UINT32_MAX, &version) &&
           (version == VERSION ||
            reject(p, "the format is version %" PRIu64 ", and only %d is known", version, VERSION));
}

static bool parse_wait_states(parser *p) {
    uint64_t count = 0;
    bool random = strcmp(p->words[1], "random") == 0;
    bool erratic = strcmp(p->words[1], "erratic") == 0;
    if (!random && !erratic && !parse_number(p, 1, MOST_WAIT_STATES, &count)) {
        return false;
    }
    p->out->wait_states = random ? JEM_WAIT_RANDOM : erratic ? JEM_WAIT_ERRATIC : (int32_t)count;
    return true;
}

static bool parse_origin(parser *p) {
    uint64_t origin;
    if (!parse_number(p, 1, CASE_RAM_BYTES - CASE_WINDOW_BYTES, &origin)) {
        return false;
    }
    p->out->origin = (uint32_t)origin;
    return origin % CASE_TABLE_BYTES == 0 ||
           reject(p, "the origin is not a multiple of 0x%x", CASE_TABLE_BYTES);
}

static bool parse_words(parser *p) {
    const char *name = p->words[0];
    if (!p->versioned) {
        return parse_version(p);
    }
    if (strcmp(name, "seed") == 0) {
        return expect_operands(p, 1) && parse_number(p, 1, UINT64_MAX, &p->out->seed);
    }
    if (strcmp(name, "wait-states") == 0) {
        return expect_operands(p, 1) && parse_wait_states(p);
    }
    if (strcmp(name, "origin") == 0) {
        return expect_operands(p, 1) && parse_origin(p);
    }
    for (uint32_t kind = 0; kind < LENGTH_OF(item_syntax); kind++) {
        if (strcmp(name, item_syntax[kind].name) == 0) {
            return parse_item(p, (item_kind)kind);
        }
    }
    for (uint32_t opcode = 0; opcode < OPCODE_COUNT; opcode++) {
        if (bytecode_table[opcode].name != NULL && strcmp(name, bytecode_table[opcode].name) == 0) {
            return parse_bytecode(p, opcode);
        }
    }
    return reject(p, "'%s' is neither an item nor a bytecode", name);
}

static bool parse_line(parser *p, const char *text) {
    char line[LINE_BYTES];
    size_t length = strcspn(text, "#\n");
    if (length >= sizeof line) {
        return reject(p, "it is longer than %d characters", LINE_BYTES - 1);
    }
    memcpy(line, text, length);
    line[length] = '\0';
    char *rest = NULL;
    p->word_count = 0;
    for (char *word = strtok_r(line, " \t\r", &rest); word != NULL && p->word_count <= MOST_WORDS;
         word = strtok_r(NULL, " \t\r", &rest)) {
        p->words[p->word_count++] = word;
    }
    return p->word_count == 0 || parse_words(p);
}

bool case_parse(const char *text, test_case *out, case_error *error) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    *out = (test_case){.seed = 1, .origin = CASE_DEFAULT_ORIGIN};
    parser p = {.out = out, .error = error};
    text += strncmp(text, byte_order_mark, 3) == 0 ? 3 : 0;
    do {
        p.line++;
        if (!parse_line(&p, text)) {
            case_free(out);
            return false;
        }
        text += strcspn(text, "\n");
    } while (*text++ != '\0');
    return p.versioned || reject(&p, "the file is empty");
}
