/* Integer work of the kinds that embedded benchmarks have: linked lists, small matrices, a scanner
 * and a CRC. It prints a checksum, and runs unchanged on the bare CPU and under qemu-riscv32. */
#include <jem/arch.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define OUT_OF_LINE __attribute__((noinline))

enum { ROUNDS = 6000, NODES = 48, SIDE = 10, TEXT_BYTES = 640, SEARCHES = 64 };

static uint32_t random_state = 1;

static uint32_t next_random(void) {
    random_state = random_state * 1664525 + 1013904223;
    return random_state >> 16;
}

static OUT_OF_LINE uint32_t crc(uint32_t sum, uint32_t half_word) {
    sum ^= half_word & 0xFFFF;
    for (int bit = 0; bit < 16; bit++) {
        sum = sum & 1 ? sum >> 1 ^ 0x8408 : sum >> 1;
    }
    return sum;
}

/* Lists */

typedef struct node {
    struct node *next;
    int16_t key;
    int16_t rank;
} node;

typedef bool ordering(const node *a, const node *b);

static bool by_key(const node *a, const node *b) {
    return a->key <= b->key;
}

static bool by_rank(const node *a, const node *b) {
    return a->rank <= b->rank;
}

static OUT_OF_LINE node *reversed(node *list) {
    node *result = NULL;
    while (list != NULL) {
        node *rest = list->next;
        list->next = result;
        result = list;
        list = rest;
    }
    return result;
}

static OUT_OF_LINE const node *find(const node *list, int32_t key) {
    while (list != NULL && list->key != key) {
        list = list->next;
    }
    return list;
}

static OUT_OF_LINE node *sorted(node *list, uint32_t count, ordering *in_order) {
    if (count < 2) {
        return list;
    }
    node *middle = list;
    for (uint32_t i = 1; i < count / 2; i++) {
        middle = middle->next;
    }
    node *second = sorted(middle->next, count - count / 2, in_order);
    middle->next = NULL;
    node *first = sorted(list, count / 2, in_order);
    node **end = &list;
    while (first != NULL && second != NULL) {
        node **from = in_order(first, second) ? &first : &second;
        *end = *from;
        end = &(*from)->next;
        *from = *end;
    }
    *end = first != NULL ? first : second;
    return list;
}

static uint32_t work_on_list(node **list, uint32_t sum) {
    uint32_t found = 0;
    for (int32_t key = 0; key < SEARCHES; key++) {
        const node *match = find(*list, key);
        found += match != NULL ? (uint32_t)match->rank : 1;
        *list = reversed(*list);
    }
    *list = sorted(*list, NODES, by_key);
    for (const node *at = *list; at != NULL; at = at->next) {
        sum = crc(sum, (uint32_t)at->rank);
    }
    *list = sorted(*list, NODES, by_rank);
    return crc(sum, found);
}

/* Matrices */

static int16_t left[SIDE * SIDE];
static int16_t right[SIDE * SIDE];
static int32_t product[SIDE * SIDE];

static OUT_OF_LINE void multiply(uint32_t side, uint32_t shift) {
    for (uint32_t row = 0; row < side; row++) {
        for (uint32_t column = 0; column < side; column++) {
            int32_t total = 0;
            for (uint32_t k = 0; k < side; k++) {
                total += (left[row * side + k] * right[k * side + column]) >> shift;
            }
            product[row * side + column] = total;
        }
    }
}

static uint32_t work_on_matrices(uint32_t sum) {
    for (uint32_t shift = 0; shift < 2; shift++) {
        multiply(SIDE, shift);
        uint32_t rises = 0;
        for (uint32_t i = 1; i < SIDE * SIDE; i++) {
            rises += product[i] > product[i - 1] ? (uint32_t)product[i] : 1;
        }
        sum = crc(sum, rises);
    }
    left[sum % (SIDE * SIDE)] ^= 1;
    return sum;
}

/* The scanner */

typedef enum token { NOTHING, NAME, NUMBER, FRACTION, STRING, JUNK, TOKENS } token;

static char text[TEXT_BYTES + 1];

static token after(token state, char next) {
    bool is_digit = next >= '0' && next <= '9';
    bool is_letter = next >= 'a' && next <= 'z';
    switch (state) {
    case NOTHING:
        return is_digit ? NUMBER : is_letter ? NAME : next == '"' ? STRING : JUNK;
    case NAME:
        return is_digit || is_letter ? NAME : JUNK;
    case NUMBER:
        return is_digit ? NUMBER : next == '.' ? FRACTION : JUNK;
    case FRACTION:
        return is_digit ? FRACTION : JUNK;
    case STRING:
        return next == '"' ? NOTHING : STRING;
    default:
        return JUNK;
    }
}

static OUT_OF_LINE uint32_t scan(uint32_t sum) {
    static uint32_t counts[TOKENS];
    token state = NOTHING;
    for (const char *at = text; *at != '\0'; at++) {
        counts[state]++;
        state = *at == ' ' ? NOTHING : after(state, *at);
    }
    for (token each = NOTHING; each < TOKENS; each++) {
        sum = crc(sum, counts[each]);
    }
    return sum;
}

/* The program */

static node *set_up(void) {
    static const char words[][9] = {"alpha7 x", "3141592 ", "2.71828 ", "\"quote\" ", "-0x1f e "};
    static node nodes[NODES];
    for (uint32_t i = 0; i < TEXT_BYTES; i += 8) {
        const char *word = words[next_random() % 5];
        for (uint32_t j = 0; j < 8; j++) {
            text[i + j] = word[j];
        }
    }
    for (uint32_t i = 0; i < SIDE * SIDE; i++) {
        left[i] = (int16_t)(next_random() % 256);
        right[i] = (int16_t)(next_random() % 256);
    }
    for (uint32_t i = 0; i < NODES; i++) {
        nodes[i] =
            (node){i + 1 < NODES ? &nodes[i + 1] : NULL, (int16_t)(next_random() % 80), (int16_t)i};
    }
    return nodes;
}

static void call_linux(uint32_t number, uint32_t first, const void *second, uint32_t third) {
    register uint32_t a7 __asm__("a7") = number;
    register uint32_t a0 __asm__("a0") = first;
    register const void *a1 __asm__("a1") = second;
    register uint32_t a2 __asm__("a2") = third;
    __asm__ volatile("ecall" : "+r"(a0) : "r"(a7), "r"(a1), "r"(a2) : "memory");
}

static void print_and_exit(uint32_t sum, bool is_under_linux) {
    enum { LINUX_WRITE = 64, LINUX_EXIT = 93, STANDARD_OUTPUT = 1, DIGITS = 4 };
    for (uint32_t i = 0; i <= DIGITS; i++) {
        char next = i < DIGITS ? "0123456789abcdef"[(sum >> 4 * i) % 16] : '\n';
        if (is_under_linux) {
            call_linux(LINUX_WRITE, STANDARD_OUTPUT, &next, 1);
        } else {
            *(volatile char *)JEM_IO_STDOUT = next;
        }
    }
    if (is_under_linux) {
        call_linux(LINUX_EXIT, 0, NULL, 0);
    }
    *(volatile uint32_t *)JEM_IO_EXIT = 0;
}

/* Only on the bare CPU does a program start with no stack. */
void run_kernel(uint32_t first_stack) {
    node *list = set_up();
    uint32_t sum = 0;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        sum = scan(scan(work_on_matrices(work_on_list(&list, sum))));
    }
    print_and_exit(sum, first_stack != 0);
}

__asm__(".comm stack, 4096, 16\n"
        ".globl _start\n"
        "_start: mv a0, sp\n"
        ".option push\n"
        ".option norelax\n"
        "        la gp, __global_pointer$\n"
        ".option pop\n"
        "        la sp, stack + 4096\n"
        "        j run_kernel\n");
