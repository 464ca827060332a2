#include "bins.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/checkers/shadow.h"
#include "testbench/stimulus/bytecodes.h"

typedef struct axis {
    const char *label;
    uint32_t count;
    const char *const *names; /* NULL for numbers, which count from `first` */
    uint32_t first;
} axis;

typedef struct group {
    const char *title;
    axis axes[MOST_AXES];
    bool (*is_possible)(const uint32_t *on); /* NULL if all are */
} group;

#define TEXT(name, text) text,
#define OPCODE_TEXT(name, text, opcode, ...) [opcode] = text,
static const char *const stores[] = {"aputfield_quick", "aastore"};
static const char *const endings[] = {"underflow",    "null",  "bounds",
                                      "barrier trap", "store", "interrupt"};
static const char *const sides[] = {"young", "old"};
static const char *const halves[] = {"below JBCR", "not below JBCR"};
static const char *const predecessors[] = {PREDECESSORS(TEXT)};
static const char *const positions[] = {POSITIONS(TEXT)};
static const char *const values[] = {VALUES(TEXT)};
static const char *const indexes[] = {INDEXES(TEXT)};
static const char *const writes[] = {WRITES(TEXT)};
static const char *const bursts[] = {BURSTS(TEXT)};
static const char *const squashers[] = {"goto", "a conditional branch"};
static const char *const modes[] = {"RISC", "Java"};
static const char *const kinds[] = {"exception", "interrupt"};
static const char *const opcodes[OPCODE_COUNT] = {JEM_BYTECODES(OPCODE_TEXT)};

static bool ending_suits_store(const uint32_t *on) {
    return on[1] != STORE_OUT_OF_BOUNDS || on[0] == 1;
}

static bool ending_suits_depth(const uint32_t *on) {
    bool underflows = on[2] < 2 + on[0];
    return on[1] != ENDING_INTERRUPTED && ending_suits_store(on) &&
           underflows == (on[1] == STORE_UNDERFLOWS);
}

static bool has_operands(const uint32_t *on) {
    return on[1] != STORE_UNDERFLOWS && on[1] != ENDING_INTERRUPTED && ending_suits_store(on);
}

/* These constants leave a null under their high word. A store's own kind has other bins. */
static bool can_precede(const uint32_t *on) {
    bool leaves_null =
        on[2] == JEM_OP_LCONST_0 || on[2] == JEM_OP_DCONST_0 || on[2] == JEM_OP_DCONST_1;
    return bytecode_table[on[2]].in_hardware && !is_reference_store(on[2]) &&
           (on[0] == 1 || !leaves_null);
}

static bool index_fits(const uint32_t *on) {
    return on[0] == 1 || on[2] <= 16;
}

/* A field has no length to read, and a trap makes no write. */
static bool stalls_suit_steps(const uint32_t *on) {
    return on[2] < 1U << (1 + on[0] + (on[1] == 0));
}

static bool is_bystander(const uint32_t *on) {
    return is_heap_access(on[0]) && !is_reference_store(on[0]);
}

/* Software finds the stack unchecked, so one depth will do for it. */
static bool bytecode_suits_depth(const uint32_t *on) {
    return bytecode_table[on[0]].in_hardware || (on[1] == 0 && bytecode_table[on[0]].name != NULL);
}

static bool is_machine_trap(const uint32_t *on) {
    uint32_t interrupts = 1U << JEM_IRQ_TIMER | 1U << JEM_IRQ_EXTERNAL;
    uint32_t exceptions = 1U << JEM_CAUSE_FETCH_MISALIGNED | 1U << JEM_CAUSE_ILLEGAL |
                          1U << JEM_CAUSE_BREAKPOINT | 1U << JEM_CAUSE_LOAD_MISALIGNED |
                          1U << JEM_CAUSE_STORE_MISALIGNED | 1U << JEM_CAUSE_ECALL |
                          1U << JEM_CAUSE_STACK_FULL | 1U << JEM_CAUSE_STACK_EMPTY;
    return ((on[1] == 1 ? interrupts : on[0] == 0 ? exceptions : 0) >> on[2] & 1) != 0;
}

/* Only a trap has a handler, and a field store that traps never reaches its holder. */
static bool burst_suits_store(const uint32_t *on) {
    return on[2] == HANDLER_FILLED ? on[1] == 1
                                   : on[2] != HOLDER_FILLED || on[0] == 1 || on[1] == 0;
}

// clang-format off
#define NAMED(label, names) {label, COUNT_OF(names), names, 0}
#define NUMBERED(label, first, last) {label, (last) - (first) + 1, NULL, first}
#define STORE NAMED("store", stores)
#define ENDING NAMED("ending", endings)
#define HOLDER NAMED("holder", sides)
#define DEPTH NUMBERED("JOSP", 0, JEM_STACK_SLOTS)
#define ADDRESS_BIT NUMBERED("bit", 2, 29)

static const group groups[BIN_GROUPS] = {
    [BY_DEPTH] = {"each ending at each stack depth", {STORE, ENDING, DEPTH}, ending_suits_depth},
    [BY_ALIGNMENT] = {"each ending at each alignment",
        {STORE, ENDING, NUMBERED("pc mod 4", 0, 3)}, ending_suits_store},
    [BY_PREDECESSOR] = {"each ending after each kind of instruction",
        {STORE, ENDING, NAMED("after", predecessors)}, has_operands},
    [BY_BYTECODE_BEFORE] = {"a store right after each bytecode in hardware",
        {STORE, HOLDER, NAMED("after", opcodes)}, can_precede},
    [BY_POSITION] = {"the holder around JBCR, with each set of status bits",
        {STORE, NAMED("holder", positions), NUMBERED("status", 0, 15)}, NULL},
    [BY_DECIDING_BIT] = {"the highest bit in which holder and JBCR differ",
        {STORE, HOLDER, ADDRESS_BIT}, NULL},
    [BY_HOLDER_BIT] = {"each address bit of the holder, clear and set",
        {STORE, HOLDER, ADDRESS_BIT, NUMBERED("is", 0, 1)}, NULL},
    [BY_JBCR_FORM] = {"JBCR unaligned or turned off, with the holder at its address bits",
        {STORE, NUMBERED("bits 1:0", 0, 3), NUMBERED("bits 31:30", 0, 3)}, NULL},
    [BY_DIRECT_REFERENCE] = {"H clear", {STORE, NAMED("reference", halves)}, NULL},
    [BY_LOOK_ALIKE] = {"the handle's address and the value on either side of JBCR",
        {STORE, HOLDER, NAMED("handle", halves), NAMED("value", values)}, NULL},
    [BY_BOUNDS] = {"aastore at the edges of its array", {HOLDER, NAMED("index", indexes)}, NULL},
    [BY_INDEX_WIDTH] = {"each width of field offset and index",
        {STORE, HOLDER, NUMBERED("bits", 0, 32)}, index_fits},
    [BY_RECENT_WRITE] = {"a store at most two instructions after a write",
        {STORE, HOLDER, NAMED("to", writes)}, NULL},
    [BY_STALL] = {"each set of the store's transfers delayed",
        {STORE, HOLDER, NUMBERED("set", 0, 7)}, stalls_suit_steps},
    [BY_INTERRUPT_CYCLE] = {"the timer's line rises in each cycle of the store",
        {STORE, HOLDER, NUMBERED("cycles before its end", 0, 3)}, NULL},
    [BY_SQUASH] = {"a store fetched behind a taken branch",
        {STORE, HOLDER, NAMED("behind", squashers)}, NULL},
    [BY_BYSTANDER] = {"every other heap access",
        {NAMED("bytecode", opcodes), HOLDER}, is_bystander},
    [BY_BYTECODE] = {"every bytecode, those in hardware at each stack depth",
        {NAMED("bytecode", opcodes), DEPTH}, bytecode_suits_depth},
    [BY_MACHINE_TRAP] = {"every machine trap",
        {NAMED("mode", modes), NAMED("kind", kinds), NUMBERED("cause", 0, 31)}, is_machine_trap},
    [BY_BURST] = {"with caches, a line of the store's own moves as it runs",
        {STORE, HOLDER, NAMED("burst", bursts)}, burst_suits_store},
};
// clang-format on

static uint32_t size_of(const group *each) {
    uint32_t size = 1;
    for (size_t i = 0; i < MOST_AXES && each->axes[i].count > 0; i++) {
        size *= each->axes[i].count;
    }
    return size;
}

bin_layout lay_out_bins(void) {
    bin_layout layout = {{0}};
    for (size_t i = 0; i < BIN_GROUPS; i++) {
        layout.starts[i + 1] = layout.starts[i] + size_of(&groups[i]);
    }
    assert(layout.starts[BIN_GROUPS] <= MOST_BINS);
    return layout;
}

void mark_bin(coverage *self, const bin_layout *layout, bin_group group_id, bin which) {
    const axis *axes = groups[group_id].axes;
    uint32_t number = 0;
    for (size_t i = 0; i < MOST_AXES && axes[i].count > 0; i++) {
        if (which.on[i] - axes[i].first >= axes[i].count) {
            return;
        }
        number = number * axes[i].count + which.on[i] - axes[i].first;
    }
    number += layout->starts[group_id];
    self->hit[number / 8] |= (uint8_t)(1U << number % 8);
}

static bin bin_at(const group *each, uint32_t number) {
    bin which = {{0}};
    for (size_t i = MOST_AXES; i-- > 0;) {
        if (each->axes[i].count > 0) {
            which.on[i] = each->axes[i].first + number % each->axes[i].count;
            number /= each->axes[i].count;
        }
    }
    return which;
}

static void print_bin(FILE *stream, const group *each, bin which) {
    (void)fputs("    missed:", stream);
    for (size_t i = 0; i < MOST_AXES && each->axes[i].count > 0; i++) {
        const axis *along = &each->axes[i];
        (void)fprintf(stream, "%s %s ", i > 0 ? ";" : "", along->label);
        if (along->names != NULL) {
            (void)fputs(along->names[which.on[i]], stream);
        } else {
            (void)fprintf(stream, "%u", which.on[i]);
        }
    }
    (void)fputc('\n', stream);
}

/* Lists the missed bins on `misses`, unless that is NULL. */
static coverage_total count_group(const coverage *self, size_t group_id, FILE *misses) {
    const group *each = &groups[group_id];
    uint32_t start = lay_out_bins().starts[group_id];
    coverage_total total = {0};
    for (uint32_t number = 0; number < size_of(each); number++) {
        bin which = bin_at(each, number);
        if (each->is_possible != NULL && !each->is_possible(which.on)) {
            continue;
        }
        total.bins++;
        if ((self->hit[(start + number) / 8] >> (start + number) % 8 & 1) != 0) {
            total.hit++;
        } else if (misses != NULL) {
            print_bin(misses, each, which);
        }
    }
    return total;
}

coverage_total coverage_count(const coverage *self) {
    coverage_total total = {0};
    for (size_t i = 0; i < BIN_GROUPS; i++) {
        coverage_total part = count_group(self, i, NULL);
        total.hit += part.hit;
        total.bins += part.bins;
    }
    return total;
}

void coverage_print(FILE *stream, const coverage *self) {
    for (size_t i = 0; i < BIN_GROUPS; i++) {
        coverage_total part = count_group(self, i, NULL);
        (void)fprintf(stream, "%5zu of %-5zu %s\n", part.hit, part.bins, groups[i].title);
        (void)count_group(self, i, stream);
    }
}

void coverage_merge(coverage *self, const coverage *other) {
    for (size_t i = 0; i < sizeof self->hit; i++) {
        self->hit[i] |= other->hit[i];
    }
}

static char *signature(void) {
    cache_key key = {0};
    bin_layout layout = lay_out_bins();
    key_add(&key, &layout, sizeof layout);
    return format_text("%08x:", (uint32_t)key.lanes[0]);
}

static size_t bytes_in_use(void) {
    return (lay_out_bins().starts[BIN_GROUPS] + 7) / 8;
}

char *coverage_to_text(const coverage *self) {
    char *text = NULL;
    size_t length = 0;
    char *prefix = signature();
    FILE *stream = open_text(&text, &length);
    (void)fputs(prefix, stream);
    for (size_t i = 0, count = bytes_in_use(); i < count; i++) {
        (void)fprintf(stream, "%02x", self->hit[i]);
    }
    (void)fclose(stream);
    free(prefix);
    return text;
}

bool coverage_merge_text(coverage *self, const char *text) {
    char *prefix = signature();
    size_t skip = strlen(prefix);
    size_t count = bytes_in_use();
    bool matches =
        strncmp(text, prefix, skip) == 0 && strspn(text + skip, "0123456789abcdef") == 2 * count;
    for (size_t i = 0; matches && i < count; i++) {
        char digits[] = {text[skip + 2 * i], text[skip + 2 * i + 1], '\0'};
        self->hit[i] |= (uint8_t)strtoul(digits, NULL, 16);
    }
    free(prefix);
    return matches;
}
