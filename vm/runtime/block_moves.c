/* memset, memcpy and memmove. The C library's go a byte at a time, to be small. */
#include <stdint.h>
#include <string.h>

typedef uint32_t __attribute__((may_alias)) word;
typedef uint16_t __attribute__((may_alias)) half_word;

/* A loop's branch costs two cycles, so the long loops move a block in each round. */
enum { BLOCK_WORDS = 8, BLOCK_BYTES = BLOCK_WORDS * sizeof(word) };

void *memset(void *block, int value, size_t bytes) {
    uint8_t *to = block;
    uint8_t *end = to + bytes;
    word pattern = (uint8_t)value * UINT32_C(0x01010101);
    for (; (uintptr_t)to % sizeof(word) != 0 && to < end; to++) {
        *to = (uint8_t)value;
    }
    for (; to + BLOCK_BYTES <= end; to += BLOCK_BYTES) {
#pragma GCC unroll 8
        for (int i = 0; i < BLOCK_WORDS; i++) {
            ((word *)to)[i] = pattern;
        }
    }
    for (; to + sizeof(word) <= end; to += sizeof(word)) {
        *(word *)to = pattern;
    }
    for (; to < end; to++) {
        *to = (uint8_t)value;
    }
    return block;
}

/* Loads all before it stores any, which hides the loads' latency and allows any overlap. */
#define MOVE_GROUP(type, count, to, from)                                                          \
    do {                                                                                           \
        type group[count];                                                                         \
        _Pragma("GCC unroll 8") for (int i = 0; i < (count); i++) {                                \
            group[i] = ((const type *)(from))[i];                                                  \
        }                                                                                          \
        _Pragma("GCC unroll 8") for (int i = 0; i < (count); i++) {                                \
            ((type *)(to))[i] = group[i];                                                          \
        }                                                                                          \
    } while (0)

/* These move groups while a whole one is left. They work on `to`, `from` and `end`. */
#define MOVE_UPWARDS(type, count)                                                                  \
    for (const uint8_t *last = end - sizeof(type[count]); to <= last; to += sizeof(type[count])) { \
        MOVE_GROUP(type, count, to, from);                                                         \
        from += sizeof(type[count]);                                                               \
    }

#define MOVE_DOWNWARDS(type, count)                                                                \
    while (end + sizeof(type[count]) <= to) {                                                      \
        to -= sizeof(type[count]);                                                                 \
        from -= sizeof(type[count]);                                                               \
        MOVE_GROUP(type, count, to, from);                                                         \
    }

/* Moves the bytes in the widest units that both addresses are aligned to. */
#define MOVE(direction)                                                                            \
    uintptr_t alignment = (uintptr_t)to | (uintptr_t)from;                                         \
    if (alignment % sizeof(word) == 0) {                                                           \
        direction(word, BLOCK_WORDS);                                                              \
        direction(word, 1);                                                                        \
    } else if (alignment % sizeof(half_word) == 0) {                                               \
        direction(half_word, 4);                                                                   \
        direction(half_word, 1);                                                                   \
    } else {                                                                                       \
        direction(uint8_t, 8);                                                                     \
    }                                                                                              \
    direction(uint8_t, 1)

__attribute__((always_inline)) static inline void move_upwards(uint8_t *to, const uint8_t *from,
                                                               const uint8_t *end) {
    MOVE(MOVE_UPWARDS);
}

static inline void move_downwards(uint8_t *to, const uint8_t *from, const uint8_t *end) {
    MOVE(MOVE_DOWNWARDS);
}

void *memcpy(void *restrict target, const void *restrict source, size_t bytes) {
    move_upwards(target, source, (uint8_t *)target + bytes);
    return target;
}

void *memmove(void *target, const void *source, size_t bytes) {
    if ((uintptr_t)target - (uintptr_t)source >= bytes) {
        move_upwards(target, source, (uint8_t *)target + bytes);
    } else {
        move_downwards((uint8_t *)target + bytes, (const uint8_t *)source + bytes, target);
    }
    return target;
}
