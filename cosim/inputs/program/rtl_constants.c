#include "rtl_constants.h"

#include <ctype.h>
#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/inputs/builds/rtl_sources.h"

/* Random stimulus meets smaller numbers by chance. */
enum { LEAST_CONSTANT = 64 };

typedef struct number_set {
    uint32_t *numbers;
    size_t count;
} number_set;

static bool contains(const uint32_t *numbers, size_t count, uint32_t number) {
    for (size_t i = 0; i < count; i++) {
        if (numbers[i] == number) {
            return true;
        }
    }
    return false;
}

static uint32_t radix_named(char letter) {
    switch (tolower((unsigned char)letter)) {
    case 'h':
        return 16;
    case 'o':
        return 8;
    case 'b':
        return 2;
    default:
        return 10;
    }
}

/* Reads 123, or the 'h7B of 8'h7B, down to its low 32 bits. Returns where it ends. */
static const char *read_number(const char *at, uint32_t *number) {
    static const char digits[] = "0123456789abcdef";
    uint32_t radix = 10;
    if (*at == '\'') {
        at += tolower((unsigned char)at[1]) == 's' ? 2 : 1;
        radix = radix_named(*at);
        at += *at != '\0';
        at += strspn(at, " ");
    }
    for (*number = 0; isxdigit((unsigned char)*at) || *at == '_'; at++) {
        if (*at != '_') {
            *number = *number * radix + (uint32_t)(strchr(digits, tolower(*at)) - digits);
        }
    }
    return at;
}

static void scan(const char *at, GHashTable *seen, number_set *set) {
    while (*at != '\0') {
        uint32_t number = 0;
        if (at[0] == '/' && at[1] == '/') {
            at += strcspn(at, "\n");
        } else if (*at == '\'' || isdigit((unsigned char)*at)) {
            at = read_number(at, &number);
        } else if (isalpha((unsigned char)*at) || *at == '_') {
            while (isalnum((unsigned char)*at) || *at == '_') {
                at++;
            }
        } else {
            at++;
        }
        if (number >= LEAST_CONSTANT && g_hash_table_add(seen, GUINT_TO_POINTER(number))) {
            set->numbers = reallocate(set->numbers, set->count + 1, sizeof number);
            set->numbers[set->count++] = number;
        }
    }
}

static int largest_first(const void *a, const void *b) {
    uint32_t left = *(const uint32_t *)a;
    uint32_t right = *(const uint32_t *)b;
    return (left < right) - (left > right);
}

static number_set numbers_in(const rtl_spec *rtl) {
    number_set set = {.numbers = allocate(sizeof *set.numbers)};
    rtl_sources sources = rtl_sources_read(rtl, NULL);
    GHashTable *seen = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < sources.texts.count; i++) {
        scan(sources.texts.items[i], seen, &set);
    }
    g_hash_table_destroy(seen);
    rtl_sources_free(&sources);
    qsort(set.numbers, set.count, sizeof *set.numbers, largest_first);
    return set;
}

static void take(word_list *list, const number_set *from, const number_set *except) {
    for (size_t i = 0; i < from->count && list->count < MOST_CONSTANTS; i++) {
        if (!contains(except->numbers, except->count, from->numbers[i]) &&
            !contains(list->words, list->count, from->numbers[i])) {
            list->words[list->count++] = from->numbers[i];
        }
    }
}

word_list widest_rtl_constants(const rtl_spec *rtl) {
    number_set given = numbers_in(rtl);
    number_set own = numbers_in(&(rtl_spec){0});
    word_list list = {0};
    take(&list, &given, &own);
    take(&list, &given, &(number_set){0});
    free(given.numbers);
    free(own.numbers);
    return list;
}
