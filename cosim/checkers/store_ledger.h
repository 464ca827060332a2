/* The stores to RAM that a core has retired, set against the writes that reach its bus.
 *
 * A core may put stores off, merge them and write them back a line at a time. So a write must bring
 * a word up to date with some store that is still owed. It may instead repeat what RAM holds, but
 * only in a run of ascending words of which one was owed. */
#ifndef COSIM_CHECKERS_STORE_LEDGER_H
#define COSIM_CHECKERS_STORE_LEDGER_H

#include "checker.h"

typedef struct owed_store {
    bus_transfer write; /* its data is the whole word as the store left it */
    uint32_t before;
    uint32_t pc;
    bool is_paid;    /* a write has been set against it */
    bool is_visible; /* RAM has held its value, or that of a later store to its word */
} owed_store;

typedef struct store_ledger store_ledger;

store_ledger *ledger_open(const check_context *context);
void ledger_close(store_ledger *self);

/* The word as the retired stores have left it. */
uint32_t ledger_word(const store_ledger *self, uint32_t address);
void ledger_add_store(store_ledger *self, const bus_transfer *write, uint32_t pc);
/* The last store to this word, if that is recent and RAM has not seen it. Otherwise NULL. */
const owed_store *ledger_unseen_store(const store_ledger *self, uint32_t address);

/* Writes come in the bus's order. One that pays for no store may be offered again, since the core
 * may not yet have reported its store, and is in the end either excused or not. */
bool ledger_pay(store_ledger *self, const bus_transfer *write);
/* Returns NULL, or what is wrong with the write. */
const char *ledger_excuse(store_ledger *self, const bus_transfer *write);
/* Whether a finished run of writes has repeated RAM with nothing owed. Gives its first write. */
bool ledger_has_doubled(const store_ledger *self, bus_transfer *write);

/* A core that has written all else in order keeps no cache, so a store that many later ones have
 * overtaken will never come. Returns the first such store, or NULL. */
const owed_store *ledger_lost_store(const store_ledger *self);
/* The program has read this word and got the right value, so the core did not lose it. */
void ledger_vouch(store_ledger *self, uint32_t address);

/* Counts a write with no question asked. */
void ledger_force(store_ledger *self, const bus_transfer *write);
/* The host has written this word. */
void ledger_overwrite(store_ledger *self, uint32_t address, uint32_t value);
/* A reset drops every store that is still owed. */
void ledger_reset(store_ledger *self);

#endif
