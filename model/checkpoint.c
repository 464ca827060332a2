/* Checkpoints. docs/reference/model.md describes the format. */
#include <stdlib.h>

#include "model/machine.h"

#define MAGIC "JEMSTATE"

enum { VERSION = 1, MAGIC_BYTES = 8, CHECKSUM_BYTES = 8 };

static void move_config(archive *a, jem_config *config) {
    MOVE(a, config->seed);
    MOVE(a, config->ram_bytes);
    MOVE(a, config->boot_address);
    MOVE(a, config->tohost);
    MOVE(a, config->wait_states);
}

/* Returns false if the host's memory runs out. */
static bool move_machine(archive *a, jem_model *model) {
    jem_move_counters(a, &model->cpu);
    jem_move_devices(a, &model->mem->devices);
    jem_move_pipeline(a, &model->cpu);
    return jem_move_ram(a, model->mem);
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
    uint32_t version = VERSION;
    move_bytes(a, (char[]){MAGIC}, MAGIC_BYTES);
    MOVE(a, version);
    move_config(a, &model->mem->config);
    return move_machine(a, (jem_model *)model);
}

void *jem_save(const jem_model *model, size_t *size) {
    archive measure = {0};
    if (!write_body(&measure, model)) {
        return NULL;
    }
    archive out = {.sink = malloc(measure.offset + CHECKSUM_BYTES)};
    if (out.sink == NULL || !write_body(&out, model)) {
        free(out.sink);
        return NULL;
    }
    uint64_t sum = checksum(out.sink, out.offset);
    MOVE(&out, sum);
    *size = out.offset;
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

static const char *read_body(archive *in, jem_model *model) {
    if (!move_machine(in, model)) {
        return "out of memory for the checkpoint";
    }
    bool is_valid = in->offset == in->size && jem_core_is_possible(&model->cpu);
    return is_valid ? NULL : "the checkpoint holds no valid state";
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
