/* Checkpoints. An input is tried as it is, and then as places and bits to flip in a good
 * checkpoint, whose checksum is mended so that the damage gets past it. */
#include <jem/caches.h>

#include "model/checkpoint.c" // NOLINT(bugprone-suspicious-include): for its checksum
#include "tests/fuzz/harness.h"

enum { STEPS = 64 };

static void restore_and_run(const uint8_t *bytes, size_t size) {
    const char *error = NULL;
    jem_model *model = jem_restore(bytes, size, &error);
    if ((model == NULL) != (error != NULL)) {
        abort();
    }
    if (model != NULL) {
        jem_retirement trace[STEPS];
        jem_trace(model, trace, STEPS);
        jem_counters counters;
        jem_get_counters(model, &counters);
        jem_run(model, &(jem_goal){counters.cycles + STEPS, JEM_NEVER, JEM_NEVER}, trace);
        jem_destroy(model);
    }
}

/* Takes over the model. */
static void damage_checkpoint_of(jem_model *model, const uint8_t *data, size_t size) {
    size_t whole = 0;
    jem_write_ram(model, JEM_MIN_RAM_BYTES - 1, "\1", 1);
    uint8_t *bytes = jem_save(model, &whole);
    jem_destroy(model);
    size_t body = whole - CHECKSUM_BYTES;
    for (size_t i = 0; i + 3 <= size; i += 3) {
        bytes[(size_t)(data[i] << 8 | data[i + 1]) % body] ^= data[i + 2];
    }
    uint64_t sum = checksum(bytes, body);
    memcpy(bytes + body, &sum, sizeof sum);
    restore_and_run(bytes, whole);
    free(bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    jem_config config = {.ram_bytes = JEM_MIN_RAM_BYTES};
    jem_cache_config caches = JEM_DEFAULT_CACHES;
    caches.icache_bytes = JEM_MIN_CACHE_BYTES;
    caches.dcache_bytes = JEM_MIN_CACHE_BYTES;
    restore_and_run(data, size);
    damage_checkpoint_of(jem_create(&config), data, size);
    damage_checkpoint_of(jem_create_cached(&config, &caches), data, size);
    return 0;
}
