/* Directed programs for the write barrier. */
#include "testbench/stimulus/programs.h"

enum { LOWEST_ADDRESS_BIT = 2, ADDRESS_BITS = 28 };

typedef enum ending { ENDS_STORED, ENDS_IN_BARRIER, ENDS_NULL, ENDS_OUT_OF_BOUNDS, ENDINGS } ending;

static heap_access *choose_store(generator *g, sweep *at, scene *s) {
    s->accesses[0] = draw_access(g, choose_store_opcode(at), s->jbcr);
    return &s->accesses[0];
}

static void set_holder(heap_access *access, uint32_t holder) {
    access->handle = (access->handle & ~JEM_HANDLE_ADDRESS) | (holder & JEM_HANDLE_ADDRESS);
}

/* A null or out-of-bounds store gets an old holder, since those traps must win over the barrier. */
static void set_ending(generator *g, const scene *s, heap_access *access, uint32_t wanted) {
    set_side(g, access, s->jbcr, wanted != ENDS_STORED);
    access->null = wanted == ENDS_NULL;
    set_index(g, access, access->index, wanted != ENDS_OUT_OF_BOUNDS);
}

static void around_powers_of_two(generator *g, sweep *at, scene *s) {
    static const int32_t holder_steps[] = {-8, -4, 0, 4};
    static const int32_t jbcr_steps[] = {-4, -1, 0, 1, 2, 4};
    heap_access *access = choose_store(g, at, s);
    uint32_t power = (uint32_t)(UINT64_C(1) << choose(at, 33));
    set_holder(access, power + (uint32_t)CHOOSE_FROM(at, holder_steps));
    s->jbcr = power + (uint32_t)CHOOSE_FROM(at, jbcr_steps);
}

static void around_any_boundary(generator *g, sweep *at, scene *s) {
    heap_access *access = choose_store(g, at, s);
    s->handles = choose(at, 2);
    set_holder(access, s->jbcr + 4 * choose(at, 3) - 4);
    s->jbcr |= choose(at, 4);
    s->jbcr |= choose(at, 4) << 30;
}

static void as_after_reset(generator *g, sweep *at, scene *s) {
    choose_store(g, at, s);
    s->jbcr = JEM_JBCR_OFF;
}

void barrier_boundary(generator *g) {
    sweep_scenes(g, as_after_reset);
    sweep_scenes(g, around_powers_of_two);
    sweep_scenes(g, around_any_boundary);
}

/* One bit alone decides the comparison: those above it are equal, and those below it are equal
 * too or all speak for the other outcome. */
static void one_bit_decides(generator *g, sweep *at, scene *s) {
    heap_access *access = choose_store(g, at, s);
    uint32_t bit = 1U << (LOWEST_ADDRESS_BIT + choose(at, ADDRESS_BITS));
    uint32_t backgrounds[] = {0, JEM_HANDLE_ADDRESS, 0, 0};
    backgrounds[2] = roll_word(&g->dice) & JEM_HANDLE_ADDRESS;
    backgrounds[3] = ~s->jbcr & JEM_HANDLE_ADDRESS;
    uint32_t background = CHOOSE_FROM(at, backgrounds);
    uint32_t contrary = choose(at, 2) ? (bit - 1) & JEM_HANDLE_ADDRESS : 0;
    uint32_t greater = (background | bit) & ~contrary;
    uint32_t lesser = (background & ~bit) | contrary;
    bool old = choose(at, 2);
    set_holder(access, old ? greater : lesser);
    s->jbcr = (old ? lesser : greater) | 3 * choose(at, 2);
}

/* Each word has one bit that the other lacks. A tree of comparators has a term for each such pair.
 */
static void choose_close_pair(generator *g, sweep *at, uint32_t mask, uint32_t pair[2]) {
    uint32_t one = 1U << choose(at, 32);
    uint32_t other = 1U << choose(at, 32);
    uint32_t rest = roll_word(&g->dice) & ~(one | other);
    pair[0] = (rest | one) & mask;
    pair[1] = (rest | other) & mask;
}

static void two_bits_disagree(generator *g, sweep *at, scene *s) {
    uint32_t pair[2];
    choose_close_pair(g, at, JEM_HANDLE_ADDRESS, pair);
    set_holder(&s->accesses[0], pair[0]);
    s->jbcr = pair[1];
}

static void one_bit_of_the_reference(generator *g, sweep *at, scene *s) {
    heap_access *access = choose_store(g, at, s);
    uint32_t bit = 1U << choose(at, 32);
    s->handles = choose(at, 2);
    set_side(g, access, s->jbcr, choose(at, 2));
    *(s->handles ? &access->handle_address : &access->handle) = bit;
}

void barrier_address_bits(generator *g) {
    sweep_scenes(g, one_bit_decides);
    sweep_scenes(g, two_bits_disagree);
    sweep_scenes(g, one_bit_of_the_reference);
}

static void status_bits(generator *g, sweep *at, scene *s) {
    heap_access *access = choose_store(g, at, s);
    uint32_t status = choose(at, 16);
    access->handle = status >> 2 << 30 | (status & 3);
    uint32_t holders[] = {0, s->jbcr - 4, s->jbcr, s->jbcr + 4, JEM_HANDLE_ADDRESS};
    set_holder(access, CHOOSE_FROM(at, holders));
    uint32_t boundaries[] = {s->jbcr,    s->jbcr + 1, s->jbcr + 2, s->jbcr + 3, 0,
                             0x3FFFFFFC, 0x3FFFFFFD,  0x40000000,  0x80000000,  JEM_JBCR_OFF};
    s->jbcr = CHOOSE_FROM(at, boundaries);
}

void barrier_status_bits(generator *g) {
    sweep_scenes(g, status_bits);
}

static uint32_t draw_address(generator *g, uint32_t jbcr, bool old) {
    heap_access other = draw_access(g, JEM_OP_AASTORE, jbcr);
    set_side(g, &other, jbcr, old);
    return other.handle & JEM_HANDLE_ADDRESS;
}

/* Everything that could be taken for the holder lies on either side of JBCR. */
static void look_alikes(generator *g, sweep *at, scene *s) {
    heap_access *access = choose_store(g, at, s);
    set_ending(g, s, access, choose(at, ENDINGS));
    s->handles = choose(at, 2);
    access->handle_address = draw_address(g, s->jbcr, choose(at, 2));
    access->value_handle = draw_address(g, s->jbcr, choose(at, 2));
    uint32_t values[] = {0, access->handle_address, 0, 0};
    values[2] = draw_address(g, s->jbcr, false);
    values[3] = draw_address(g, s->jbcr, true);
    access->value[0] = CHOOSE_FROM(at, values);
}

static void edges_of_the_bounds(generator *g, sweep *at, scene *s) {
    static const uint32_t edges[] = {0,       1,          2,          0xFF,       0x100,     0xFFFF,
                                     0x10000, 0x7FFFFFFF, 0x80000000, 0xFFFFFFFE, 0xFFFFFFFF};
    heap_access *access = &s->accesses[0];
    access->opcode = JEM_OP_AASTORE;
    access->index = CHOOSE_FROM(at, edges);
    access->length = CHOOSE_FROM(at, edges);
    set_side(g, access, s->jbcr, choose(at, 2));
}

static void one_bit_of_the_bounds(generator *g, sweep *at, scene *s) {
    heap_access *access = &s->accesses[0];
    uint32_t bit = 1U << choose(at, 32);
    access->opcode = JEM_OP_AASTORE;
    access->index = choose(at, 2) ? access->index | bit : access->index & ~bit;
    access->length = access->index ^ bit;
    set_side(g, access, s->jbcr, choose(at, 2));
}

static void two_bits_of_the_bounds(generator *g, sweep *at, scene *s) {
    uint32_t pair[2];
    choose_close_pair(g, at, UINT32_MAX, pair);
    s->accesses[0].opcode = JEM_OP_AASTORE;
    s->accesses[0].index = pair[0];
    s->accesses[0].length = pair[1];
}

void barrier_operands(generator *g) {
    sweep_scenes(g, look_alikes);
    sweep_scenes(g, edges_of_the_bounds);
    sweep_scenes(g, one_bit_of_the_bounds);
    sweep_scenes(g, two_bits_of_the_bounds);
}

/* The holder is just young, so that the field itself lies past JBCR; or it is just old. */
static void set_offset(generator *g, sweep *at, scene *s, uint32_t offset) {
    heap_access *access = choose_store(g, at, s);
    set_holder(access, s->jbcr - 4 * choose(at, 2));
    set_index(g, access, offset, true);
}

static void small_offsets(generator *g, sweep *at, scene *s) {
    set_offset(g, at, s, choose(at, 300));
}

static void big_offsets(generator *g, sweep *at, scene *s) {
    uint32_t bit = 1U << choose(at, 32);
    uint32_t offsets[] = {bit, bit - 1, ~bit};
    set_offset(g, at, s, CHOOSE_FROM(at, offsets));
}

void barrier_offsets(generator *g) {
    sweep_scenes(g, small_offsets);
    sweep_scenes(g, big_offsets);
}

/* The carry into the resume address runs through every bit. */
static void across_a_power_of_two(generator *g, sweep *at, scene *s) {
    set_ending(g, s, choose_store(g, at, s), choose(at, ENDINGS));
    uint32_t power = (uint32_t)(UINT64_C(8) << choose(at, 30));
    s->pc = power - choose(at, 5);
}

void barrier_places(generator *g) {
    sweep_scenes(g, across_a_power_of_two);
}

typedef enum role {
    AS_HANDLE,
    AS_HANDLE_ADDRESS,
    AS_JBCR,
    AS_TARGET,
    AS_INDEX,
    AS_LENGTH,
    AS_VALUE,
    AS_PC,
    ROLES,
} role;

/* The constant at one of the places where a slice of a word may start. */
static uint32_t choose_constant(generator *g, sweep *at) {
    static const uint8_t shifts[] = {0, 2, 4, 8, 12, 16, 20};
    uint32_t constant = g->constants->words[choose(at, g->constants->count)];
    uint32_t shift = CHOOSE_FROM(at, shifts);
    return constant << shift | roll_below(&g->dice, 1U << shift);
}

static void cast_constant(generator *g, sweep *at, scene *s) {
    heap_access *access = choose_store(g, at, s);
    bool old = choose(at, 2);
    uint32_t word = choose_constant(g, at);
    uint32_t part = choose(at, ROLES);
    set_side(g, access, s->jbcr, old);
    if (part == AS_HANDLE || part == AS_TARGET) {
        set_index(g, access, roll_below(&g->dice, 4), true);
        uint32_t offset = is_field_access(access->opcode) ? 0 : JEM_ARRAY_DATA_OFFSET;
        access->handle = part == AS_HANDLE ? word : word - offset - 4 * access->index;
        s->jbcr = (access->handle & JEM_HANDLE_ADDRESS) + (old ? 0 : 4);
    } else if (part == AS_JBCR) {
        s->jbcr = word;
        set_holder(access, old ? word + 3 : word - 1);
    } else if (part == AS_INDEX || part == AS_LENGTH) {
        set_index(g, access, word - (part == AS_LENGTH), true);
        access->length = part == AS_LENGTH ? word : access->length;
    } else {
        *(part == AS_VALUE ? access->value
          : part == AS_PC  ? &s->pc
                           : &access->handle_address) = word;
    }
}

/* No random stimulus finds logic that waits for one value in four billion, but that value is
 * written in the source. */
void barrier_constants(generator *g) {
    if (g->constants != NULL && g->constants->count > 0) {
        sweep_scenes(g, cast_constant);
    }
}

static void depths(generator *g, sweep *at, scene *s) {
    heap_access *access = choose_store(g, at, s);
    set_ending(g, s, access, choose(at, ENDINGS));
    s->depth = choose(at, JEM_STACK_SLOTS + 1);
    s->pushed_by_risc = choose(at, 4);
    s->alignment = choose(at, 4);
}

void barrier_depths(generator *g) {
    sweep_scenes(g, depths);
}

static void after_each_lead_in(generator *g, sweep *at, scene *s) {
    heap_access *access = choose_store(g, at, s);
    set_ending(g, s, access, choose(at, ENDINGS));
    access->lead = (lead_in)choose(at, LEAD_COUNT);
    s->alignment = choose(at, 4);
    s->pushed_by_risc = 3 * choose(at, 2);
}

static void after_each_write(generator *g, sweep *at, scene *s) {
    heap_access *access = choose_store(g, at, s);
    set_side(g, access, s->jbcr, choose(at, 2));
    s->handles = choose(at, 2);
    s->last = (last_write)choose(at, LAST_COUNT);
    s->enters_by_mret = choose(at, 2);
    s->alignment = choose(at, 4);
    s->pushed_by_risc = 2 + choose(at, 2);
}

void barrier_hazards(generator *g) {
    sweep_scenes(g, after_each_lead_in);
    sweep_scenes(g, after_each_write);
}

static void three_in_a_row(generator *g, sweep *at, scene *s) {
    s->access_count = 3;
    for (uint32_t i = 0; i < s->access_count; i++) {
        s->accesses[i] = draw_access(g, choose_store_opcode(at), s->jbcr);
        set_ending(g, s, &s->accesses[i], choose(at, ENDINGS));
    }
    s->back_to_back = choose(at, 2);
}

static void burst(generator *g, sweep *at, scene *s) {
    uint32_t opcode = choose_store_opcode(at);
    uint32_t sides = choose(at, 1U << MOST_ACCESSES);
    s->access_count = JEM_STACK_SLOTS / bytecode_table[opcode].pops;
    for (uint32_t i = 0; i < s->access_count; i++) {
        s->accesses[i] = draw_access(g, opcode, s->jbcr);
        set_side(g, &s->accesses[i], s->jbcr, sides >> i & 1);
    }
    s->back_to_back = true;
    s->pushed_by_risc = JEM_STACK_SLOTS;
}

static void twice_to_one_field(generator *g, sweep *at, scene *s) {
    set_side(g, choose_store(g, at, s), s->jbcr, choose(at, 2));
    s->accesses[1] = s->accesses[0];
    s->accesses[1].value[0] += 4 * choose(at, 2);
    s->access_count = 2;
    s->back_to_back = choose(at, 2);
    s->alignment = choose(at, 4);
}

void barrier_sequences(generator *g) {
    sweep_scenes(g, three_in_a_row);
    sweep_scenes(g, burst);
    sweep_scenes(g, twice_to_one_field);
}

static void interrupt_in_each_cycle(generator *g, sweep *at, scene *s) {
    heap_access *access = choose_store(g, at, s);
    set_ending(g, s, access, choose(at, ENDINGS));
    s->timer = (int32_t)choose(at, 64);
    s->pushed_by_risc = choose(at, 4);
}

void barrier_interrupts(generator *g) {
    sweep_scenes(g, interrupt_in_each_cycle);
}

static uint32_t choose_heap_opcode(sweep *at) {
    uint8_t opcodes[OPCODE_COUNT];
    uint32_t count = 0;
    for (uint32_t opcode = 0; opcode < OPCODE_COUNT; opcode++) {
        if (is_heap_access(opcode)) {
            opcodes[count++] = (uint8_t)opcode;
        }
    }
    return opcodes[choose(at, count)];
}

static void every_heap_access(generator *g, sweep *at, scene *s) {
    s->accesses[0] = draw_access(g, choose_heap_opcode(at), s->jbcr);
    set_ending(g, s, &s->accesses[0], choose(at, ENDINGS));
    s->depth = choose(at, JEM_STACK_SLOTS + 1);
    s->handles = !one_in(&g->dice, 4);
}

static void beside_a_store(generator *g, sweep *at, scene *s) {
    heap_access bystander = draw_access(g, choose_heap_opcode(at), s->jbcr);
    set_side(g, &bystander, s->jbcr, choose(at, 2));
    set_side(g, choose_store(g, at, s), s->jbcr, choose(at, 2));
    s->accesses[1] = s->accesses[0];
    s->accesses[choose(at, 2)] = bystander;
    s->access_count = 2;
    s->back_to_back = true;
}

void barrier_bystanders(generator *g) {
    sweep_scenes(g, every_heap_access);
    sweep_scenes(g, beside_a_store);
}

static void each_ending(generator *g, sweep *at, scene *s) {
    set_ending(g, s, choose_store(g, at, s), choose(at, ENDINGS));
    s->pushed_by_risc = 3 * choose(at, 2);
    s->depth = 3;
}

/* Short, so that it can run with hundreds of wait states. */
void barrier_slow_memory(generator *g) {
    sweep_scenes(g, each_ending);
}
