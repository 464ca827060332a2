/* Shrinks a failing case by removing ever shorter runs of its items. */
#include <stdlib.h>

#include "testbench/stimulus/generator.h"

enum {
    /* Bounds the work, in simulated cycles, with each attempt's set-up counted as some too. */
    BUDGET_CYCLES = 40000000,
    SET_UP_CYCLES = 40000,
    /* Random waits and interrupts depend on the cycle, so removing anything changes them for all
     * that follows. Other seeds give a failure that needs them further chances to come back. */
    SPARE_SEEDS = 12,
};

static bool is_sound(const test_case *self, const jem_retirement *retired) {
    if (retired->mem_bytes == 0) {
        return true;
    }
    bool to_device = retired->mem_addr >= JEM_IO_BASE;
    return (to_device && !retired->java) ||
           (case_is_data(self, retired->mem_addr) &&
            case_is_data(self, retired->mem_addr + retired->mem_bytes - 1));
}

static uint64_t cycles_to_exit(const test_case *self, jem_model *model, uint64_t most_cycles) {
    jem_retirement trace[256];
    for (;;) {
        size_t count = jem_trace(model, trace, LENGTH_OF(trace));
        for (size_t i = 0; i < count; i++) {
            if (!is_sound(self, &trace[i]) || trace[i].cycle >= most_cycles) {
                return 0;
            }
        }
        const jem_retirement *last = &trace[count - 1];
        if (last->mem_write && last->mem_addr == JEM_IO_EXIT) {
            return last->cycle + 1;
        }
    }
}

uint64_t case_rehearse(const test_case *self, uint64_t most_cycles) {
    case_error error;
    uint8_t *ram = case_build(self, &error);
    if (ram == NULL) {
        return 0;
    }
    jem_config config = case_config(self);
    jem_model *model = jem_create(&config);
    if (model == NULL) {
        abort();
    }
    jem_write_ram(model, 0, ram, CASE_RAM_BYTES);
    free(ram);
    uint64_t cycles = cycles_to_exit(self, model, most_cycles);
    jem_destroy(model);
    return cycles;
}

typedef struct shrinker {
    test_case *best;
    bool (*still_fails)(const test_case *candidate, void *context);
    void *context;
    uint64_t most_cycles;
    uint64_t spent;
} shrinker;

static bool has_budget(const shrinker *s) {
    return s->spent < BUDGET_CYCLES;
}

static bool fails(shrinker *s, const test_case *candidate) {
    uint64_t cycles = case_rehearse(candidate, s->most_cycles);
    s->spent += cycles == 0 ? SET_UP_CYCLES / 4 : SET_UP_CYCLES + cycles;
    return cycles != 0 && s->still_fails(candidate, s->context);
}

/* A branch goes with its label, so that any run of items can be removed. */
static test_case without(const test_case *whole, size_t start, size_t end) {
    test_case part = {.seed = whole->seed, .wait_states = whole->wait_states};
    part.origin = whole->origin;
    bool *removed = calloc(CASE_MOST_LABELS, sizeof *removed);
    if (removed == NULL) {
        abort();
    }
    for (size_t i = start; i < end; i++) {
        if (whole->items[i].kind == ITEM_LABEL) {
            removed[whole->items[i].first] = true;
        }
    }
    for (size_t i = 0; i < whole->count; i++) {
        const case_item *item = &whole->items[i];
        bool orphan =
            item->kind == ITEM_BYTECODE && is_branch(item->first) && removed[item->second];
        if ((i < start || i >= end) && !orphan) {
            case_add(&part, item->kind, item->first, item->second);
        }
    }
    free(removed);
    return part;
}

static bool try_without(shrinker *s, size_t start, size_t end, uint32_t spare_seeds) {
    test_case candidate = without(s->best, start, end);
    for (uint32_t i = 0; i <= spare_seeds && has_budget(s); i++, candidate.seed++) {
        if (fails(s, &candidate)) {
            case_free(s->best);
            *s->best = candidate;
            return true;
        }
    }
    case_free(&candidate);
    return false;
}

/* Bisects for the first item after which nothing is needed, from the short and cheap end. */
static void cut_tail(shrinker *s) {
    size_t passing = 0;
    for (size_t kept = 32; kept < s->best->count; kept *= 2) {
        passing = try_without(s, kept, s->best->count, 0) ? passing : kept;
    }
    while (s->best->count > passing + 1 && has_budget(s)) {
        size_t kept = (passing + s->best->count) / 2;
        passing = try_without(s, kept, s->best->count, 0) ? passing : kept;
    }
}

/* Most failures need only the last few items. */
static void cut_head(shrinker *s) {
    uint32_t spare_seeds = s->best->wait_states < 0 ? SPARE_SEEDS : 0;
    for (size_t kept = 24; kept < s->best->count; kept *= 2) {
        try_without(s, 0, s->best->count - kept, spare_seeds);
    }
}

static void fix_wait_states(shrinker *s) {
    static const int32_t simpler[] = {0, 1, 2, 5};
    test_case candidate = *s->best;
    for (uint32_t i = 0; i < LENGTH_OF(simpler) && simpler[i] != s->best->wait_states; i++) {
        candidate.wait_states = simpler[i];
        if (fails(s, &candidate)) {
            s->best->wait_states = simpler[i];
            return;
        }
    }
}

static bool remove_runs(shrinker *s, size_t length) {
    bool removed = false;
    size_t start = 0;
    while (start < s->best->count && has_budget(s)) {
        size_t end = start + length < s->best->count ? start + length : s->best->count;
        if (try_without(s, start, end, 0)) {
            removed = true;
        } else {
            start = end;
        }
    }
    return removed;
}

void case_shrink(test_case *self, bool (*still_fails)(const test_case *candidate, void *context),
                 void *context) {
    uint64_t cycles = case_rehearse(self, CASE_MOST_CYCLES);
    shrinker s = {self, still_fails, context, .most_cycles = 2 * cycles + SET_UP_CYCLES};
    cut_tail(&s);
    fix_wait_states(&s);
    cut_head(&s);
    for (size_t length = self->count / 2; length > 2; length /= 2) {
        remove_runs(&s, length);
    }
    bool removed = true;
    while (removed) {
        removed = remove_runs(&s, 2);
        removed |= remove_runs(&s, 1);
    }
}
