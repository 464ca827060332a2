#include "cache_log.h"

#include "cosim/checkers/pause_log.h"
#include "cosim/support/units.h"

/* X(member of cache_account, JSON key) */
#define COUNTS(X)                                                                                  \
    X(cycles, "cycles")                                                                            \
    X(retired, "retired")                                                                          \
    X(counted.instruction_misses, "instruction_misses")                                            \
    X(counted.data_accesses, "data_accesses")                                                      \
    X(counted.data_misses, "data_misses")                                                          \
    X(counted.write_backs, "write_backs")                                                          \
    X(counted.stall_cycles, "stall_cycles")

static cache_account totals_of(const jem_model *model) {
    jem_counters counters;
    jem_get_counters(model, &counters);
    cache_account now = {.cycles = counters.cycles, .retired = counters.retired};
    jem_get_cache_counters(model, &now.counted);
    return now;
}

void cache_log_open(cache_log *log, const jem_model *model) {
    jem_cache_config geometry;
    *log = (cache_log){jem_get_cache_config(model, &geometry), .total = totals_of(model)};
}

void cache_log_enter(cache_log *log, const jem_model *model, size_t account) {
    cache_account now = totals_of(model);
#define ADD(member, key) log->accounts[account].member += now.member - log->total.member;
    COUNTS(ADD)
#undef ADD
    log->total = now;
}

const char *cache_account_name(size_t account) {
    return account == PROGRAM_ACCOUNT ? "program" : gc_phase_name((gc_phase)account);
}

static double share(uint64_t part, uint64_t whole) {
    return whole != 0 ? (double)part / (double)whole : 0;
}

static double instruction_miss_rate(const cache_account *of) {
    return share(of->counted.instruction_misses, of->retired);
}

static double data_miss_rate(const cache_account *of) {
    return share(of->counted.data_misses, of->counted.data_accesses);
}

static json_t *account_to_json(const cache_account *account) {
    json_t *root = json_object();
#define PUT(member, key) json_put_count(root, key, account->member);
    COUNTS(PUT)
#undef PUT
    json_put(root, "instruction_miss_rate", json_real(instruction_miss_rate(account)));
    json_put(root, "data_miss_rate", json_real(data_miss_rate(account)));
    return root;
}

json_t *cache_log_to_json(const cache_log *log) {
    json_t *root = account_to_json(&log->total);
    json_t *accounts = json_put(root, "accounts", json_object());
    for (size_t i = 0; i < CACHE_ACCOUNTS; i++) {
        size_t account = (PROGRAM_ACCOUNT + i) % CACHE_ACCOUNTS;
        if (log->accounts[account].cycles > 0) {
            json_put(accounts, cache_account_name(account),
                     account_to_json(&log->accounts[account]));
        }
    }
    return root;
}

void print_cache_summary(FILE *stream, const cache_log *log) {
    const cache_account *total = &log->total;
    (void)fprintf(stream,
                  "jemsim: %.2f%% of instructions and %.2f%% of data accesses missed the caches; "
                  "%s stall cycles (%.1f%%)\n",
                  100 * instruction_miss_rate(total), 100 * data_miss_rate(total),
                  with_commas(total->counted.stall_cycles).text,
                  100 * share(total->counted.stall_cycles, total->cycles));
}
