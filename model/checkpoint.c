/* Checkpoints. docs/reference/model.md describes the format. */
#include <stdlib.h>

#include "model/csr.h"
#include "model/machine.h"

#define MAGIC "JEMSTATE"

enum { VERSION = 1, MAGIC_BYTES = 8, PAGE_BYTES = JEM_MIN_RAM_BYTES, CHECKSUM_BYTES = 8 };

/* Moves fields to or from the bytes, so that one list of them serves both ways.
 * With neither `source` nor `sink` it only measures. */
typedef struct archive {
    const uint8_t *source;
    uint8_t *sink;
    size_t size; /* of the source */
    size_t offset;
} archive;

static void move_bytes(archive *a, void *field, size_t bytes) {
    if (a->sink != NULL) {
        memcpy(a->sink + a->offset, field, bytes);
    } else if (a->source != NULL && a->offset + bytes <= a->size) {
        memcpy(field, a->source + a->offset, bytes);
    }
    a->offset += bytes;
}

#define MOVE(a, field) move_bytes(a, &(field), sizeof(field))

static void move_config(archive *a, jem_config *config) {
    MOVE(a, config->seed);
    MOVE(a, config->ram_bytes);
    MOVE(a, config->boot_address);
    MOVE(a, config->tohost);
    MOVE(a, config->wait_states);
}

static void move_counters(archive *a, jem_counters *counters) {
    MOVE(a, counters->cycles);
    MOVE(a, counters->retired);
    MOVE(a, counters->hardware_bytecodes);
    MOVE(a, counters->trapped_bytecodes);
    MOVE(a, counters->barrier_stores);
    MOVE(a, counters->barrier_traps);
    MOVE(a, counters->barrier_cycles);
}

/* Registers that the guest cannot see are left out, so that equal machines give equal bytes. */
static void move_registers(archive *a, uint32_t *r) {
    move_bytes(a, &r[1], (GENERAL_REGISTERS - 1) * sizeof r[0]);
#define MOVE_CSR(name, ...) MOVE(a, r[REG_##name]);
    STORED_CSRS(MOVE_CSR)
#undef MOVE_CSR
    move_bytes(a, &r[REG_STACK], earlier(r[REG_JOSP], JEM_STACK_SLOTS) * sizeof r[0]);
}

static void move_machine(archive *a, jem_model *model) {
    move_counters(a, &model->counters);
    MOVE(a, model->barrier_start);
    MOVE(a, model->mcycle_offset);
    MOVE(a, model->minstret_offset);
    MOVE(a, model->devices.mtimecmp);
    MOVE(a, model->devices.noise_due);
    MOVE(a, model->devices.store_cycle);
    MOVE(a, model->devices.lines_at_store);
    MOVE(a, model->times.fetch_start);
    MOVE(a, model->times.execute_free);
    MOVE(a, model->held_word);
    MOVE(a, model->at.pc);
    MOVE(a, model->at.java);
    MOVE(a, model->at.refill);
    MOVE(a, model->at.late);
    move_registers(a, model->r);
}

static size_t page_count(const jem_model *model) {
    return model->config.ram_bytes / PAGE_BYTES;
}

static size_t page_map_bytes(const jem_model *model) {
    return (page_count(model) + 7) / 8;
}

static void move_pages(archive *a, jem_model *model, uint8_t *page_map) {
    move_bytes(a, page_map, page_map_bytes(model));
    for (size_t page = 0; page < page_count(model); page++) {
        if ((page_map[page / 8] >> page % 8) & 1) {
            move_bytes(a, model->ram + page * PAGE_BYTES, PAGE_BYTES);
        }
    }
}

static uint64_t absorb(uint64_t lane, uint64_t word) {
    uint64_t product = (lane ^ word) * 0x9E3779B97F4A7C15;
    return product ^ (product >> 32);
}

/* Four lanes keep the multiplier busy. Each step is a bijection, so no change that lies within one
 * word goes unseen. */
static uint64_t checksum(const uint8_t *bytes, size_t size) {
    uint64_t lanes[4] = {1, 2, 3, 4};
    size_t offset = 0;
    for (; offset + sizeof lanes <= size; offset += sizeof lanes) {
#pragma GCC unroll 4
        for (size_t i = 0; i < 4; i++) {
            uint64_t word = 0;
            memcpy(&word, bytes + offset + i * sizeof word, sizeof word);
            lanes[i] = absorb(lanes[i], word);
        }
    }
    uint64_t sum = size;
    for (size_t i = 0; i < 4; i++) {
        sum = absorb(sum, lanes[i]);
    }
    for (; offset < size; offset++) {
        sum = absorb(sum, bytes[offset]);
    }
    return sum;
}

static uint8_t *map_used_pages(const jem_model *model) {
    static const uint8_t empty_page[PAGE_BYTES];
    uint8_t *page_map = calloc(page_map_bytes(model), 1);
    for (size_t page = 0; page_map != NULL && page < page_count(model); page++) {
        if (memcmp(model->ram + page * PAGE_BYTES, empty_page, PAGE_BYTES) != 0) {
            page_map[page / 8] |= (uint8_t)(1U << page % 8);
        }
    }
    return page_map;
}

static void write_body(archive *a, const jem_model *model, uint8_t *page_map) {
    /* An archive with no source never changes a field. */
    jem_model *fields = (jem_model *)model;
    uint32_t version = VERSION;
    move_bytes(a, (char[]){MAGIC}, MAGIC_BYTES);
    MOVE(a, version);
    move_config(a, &fields->config);
    move_machine(a, fields);
    move_pages(a, fields, page_map);
}

void *jem_save(const jem_model *model, size_t *size) {
    uint8_t *page_map = map_used_pages(model);
    if (page_map == NULL) {
        return NULL;
    }
    archive measure = {0};
    write_body(&measure, model, page_map);
    archive out = {.sink = malloc(measure.offset + CHECKSUM_BYTES)};
    if (out.sink != NULL) {
        write_body(&out, model, page_map);
        uint64_t sum = checksum(out.sink, out.offset);
        MOVE(&out, sum);
        *size = out.offset;
    }
    free(page_map);
    return out.sink;
}

/* Returns what is wrong, or NULL. Leaves the checksum outside the archive. */
static const char *open_archive(archive *in) {
    uint32_t version = 0;
    uint64_t sum = 0;
    if (in->size < MAGIC_BYTES || memcmp(in->source, MAGIC, MAGIC_BYTES) != 0) {
        return "not a checkpoint";
    }
    if (in->size < MAGIC_BYTES + sizeof version + CHECKSUM_BYTES) {
        return "the checkpoint is truncated";
    }
    in->offset = MAGIC_BYTES;
    MOVE(in, version);
    if (version != VERSION) {
        return "the checkpoint is of another format version";
    }
    in->size -= CHECKSUM_BYTES;
    memcpy(&sum, in->source + in->size, sizeof sum);
    return sum == checksum(in->source, in->size) ? NULL : "the checkpoint is truncated or corrupt";
}

static bool is_possible(const jem_model *model) {
    position at = model->at;
    uint64_t cycles = model->counters.cycles;
    return jem_csrs_are_valid(model) && at.java <= 1 && (at.java || at.pc % 4 == 0) &&
           at.refill <= REDIRECT_FROM_M && at.late < GENERAL_REGISTERS &&
           (at.refill == NO_REDIRECT || at.late == 0) && cycles <= INT64_MAX &&
           model->times.fetch_start <= cycles && model->times.execute_free <= cycles;
}

static const char *read_body(archive *in, jem_model *model) {
    uint8_t *page_map = calloc(page_map_bytes(model), 1);
    if (page_map == NULL) {
        return "out of memory for the checkpoint";
    }
    move_machine(in, model);
    move_pages(in, model, page_map);
    free(page_map);
    return in->offset == in->size && is_possible(model) ? NULL
                                                        : "the checkpoint holds no valid state";
}

jem_model *jem_restore(const void *bytes, size_t size, const char **error) {
    archive in = {.source = bytes, .size = size};
    *error = open_archive(&in);
    if (*error != NULL) {
        return NULL;
    }
    jem_config config = {0};
    move_config(&in, &config);
    jem_model *model = jem_create(&config);
    *error = model == NULL ? "the checkpoint's configuration is invalid or too large"
                           : read_body(&in, model);
    if (*error != NULL) {
        jem_destroy(model);
        return NULL;
    }
    return model;
}
