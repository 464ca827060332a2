/* Checkpoints. docs/reference/model.md describes the format. */
#include <jem/caches.h>
#include <stdlib.h>

#include "model/machine.h"

#define MAGIC "JEMSTATE"

/* A model with the ideal memory is saved as it always was. Version 2 adds the caches. */
enum { IDEAL_VERSION = 1, CACHED_VERSION = 2 };
enum { MAGIC_BYTES = 8, CHECKSUM_BYTES = 8 };

static const char no_valid_state[] = "the checkpoint holds no valid state";

static void move_config(archive *a, jem_config *config) {
    MOVE(a, config->seed);
    MOVE(a, config->ram_bytes);
    MOVE(a, config->boot_address);
    MOVE(a, config->tohost);
    MOVE(a, config->wait_states);
}

static void move_geometry(archive *a, jem_cache_config *geometry) {
    MOVE(a, geometry->icache_bytes);
    MOVE(a, geometry->dcache_bytes);
    MOVE(a, geometry->line_bytes);
    MOVE(a, geometry->first_word_cycles);
    MOVE(a, geometry->next_word_cycles);
}

/* Returns what is wrong, or NULL. */
static const char *move_machine(archive *a, jem_model *model) {
    jem_move_counters(a, &model->cpu);
    jem_move_devices(a, &model->mem->devices);
    jem_move_pipeline(a, &model->cpu);
    if (!jem_move_ram(a, model->mem)) {
        return "out of memory for the checkpoint";
    }
    const memory_system *system = model->mem->system;
    bool is_possible =
        jem_core_is_possible(&model->cpu) &&
        (system->request == NULL || jem_move_fetching(a, &model->cpu)) &&
        (system->move == NULL || system->move(a, model->mem, model->cpu.counters.cycles));
    return is_possible ? NULL : no_valid_state;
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

static bool write_body(archive *a, const jem_model *model) {
    jem_cache_config geometry;
    uint32_t version = jem_get_cache_config(model, &geometry) ? CACHED_VERSION : IDEAL_VERSION;
    move_bytes(a, (char[]){MAGIC}, MAGIC_BYTES);
    MOVE(a, version);
    move_config(a, &model->mem->config);
    if (version == CACHED_VERSION) {
        move_geometry(a, &geometry);
    }
    return move_machine(a, (jem_model *)model) == NULL;
}

void *jem_save(const jem_model *model, size_t *size) {
    archive measure = {0};
    bool measured = write_body(&measure, model);
    archive out = {.sink = measured ? malloc(measure.offset + CHECKSUM_BYTES) : NULL,
                   .page_map = measure.page_map};
    bool written = out.sink != NULL && write_body(&out, model);
    free(out.page_map);
    if (!written) {
        free(out.sink);
        return NULL;
    }
    uint64_t sum = checksum(out.sink, out.offset);
    MOVE(&out, sum);
    *size = out.offset;
    return out.sink;
}

/* Returns what is wrong, or NULL. Leaves the checksum outside the archive. */
static const char *open_archive(archive *in, uint32_t *version) {
    uint64_t sum = 0;
    if (in->size < MAGIC_BYTES || memcmp(in->source, MAGIC, MAGIC_BYTES) != 0) {
        return "not a checkpoint";
    }
    if (in->size < MAGIC_BYTES + sizeof *version + CHECKSUM_BYTES) {
        return "the checkpoint is truncated";
    }
    in->offset = MAGIC_BYTES;
    MOVE(in, *version);
    if (*version != IDEAL_VERSION && *version != CACHED_VERSION) {
        return "the checkpoint is of another format version";
    }
    in->size -= CHECKSUM_BYTES;
    memcpy(&sum, in->source + in->size, sizeof sum);
    return sum == checksum(in->source, in->size) ? NULL : "the checkpoint is truncated or corrupt";
}

static jem_model *create_as_saved(archive *in, uint32_t version) {
    jem_config config = {0};
    jem_cache_config geometry = {0};
    move_config(in, &config);
    if (version == IDEAL_VERSION) {
        return jem_create(&config);
    }
    move_geometry(in, &geometry);
    return jem_create_cached(&config, &geometry);
}

static const char *read_body(archive *in, jem_model *model) {
    const char *error = move_machine(in, model);
    free(in->page_map);
    return error == NULL && in->offset != in->size ? no_valid_state : error;
}

jem_model *jem_restore(const void *bytes, size_t size, const char **error) {
    archive in = {.source = bytes, .size = size};
    uint32_t version = 0;
    *error = open_archive(&in, &version);
    if (*error != NULL) {
        return NULL;
    }
    jem_model *model = create_as_saved(&in, version);
    *error = model == NULL ? "the checkpoint's configuration is invalid or too large"
                           : read_body(&in, model);
    if (*error != NULL) {
        jem_destroy(model);
        return NULL;
    }
    return model;
}
