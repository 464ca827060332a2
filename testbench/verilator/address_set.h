/* A set of words by their full addresses, in constant memory. It never forgets one, and now and
 * then claims one that it was not given. */
#ifndef TESTBENCH_VERILATOR_ADDRESS_SET_H
#define TESTBENCH_VERILATOR_ADDRESS_SET_H

#include <stdbool.h>
#include <stdint.h>

enum { ADDRESS_SET_BITS = 1 << 23 };

typedef struct address_set {
    uint8_t bits[ADDRESS_SET_BITS / 8];
} address_set;

/* Neighbours stay together, which keeps the host's cache warm. */
static inline uint32_t address_set_index(uint32_t address) {
    return (address / 4 + ((address >> 16) * 0x9E3779B1U >> 9)) % ADDRESS_SET_BITS;
}

static inline void address_set_add(address_set *self, uint32_t address) {
    uint32_t index = address_set_index(address);
    self->bits[index / 8] |= (uint8_t)(1U << index % 8);
}

static inline bool address_set_has(const address_set *self, uint32_t address) {
    uint32_t index = address_set_index(address);
    return (self->bits[index / 8] >> index % 8 & 1) != 0;
}

#endif
