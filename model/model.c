/* Making a model, and looking into it. */
#include <stdlib.h>

#include "model/machine.h"
#include "model/memory_cached.h"
#include "model/translate.h"

/* Takes over `mem`, which may be NULL. */
static jem_model *create_around(memory *mem, const block_style *style) {
    bool is_valid = mem != NULL && mem->config.boot_address % 4 == 0;
    jem_model *model = is_valid ? calloc(1, sizeof *model) : NULL;
    if (model == NULL) {
        jem_destroy_memory(mem);
        return NULL;
    }
    model->mem = mem;
    model->cpu.blocks.style = style;
    jem_power_up(&model->cpu, mem->config.boot_address);
    return model;
}

/* Long and erratic waits are left to the stepper. */
static const block_style *style_for(int32_t wait_states) {
    if (wait_states == JEM_WAIT_RANDOM) {
        return &jem_random_style;
    }
    return wait_states >= 0 && wait_states <= MAX_BLOCK_WAIT_STATES ? &jem_steady_style : NULL;
}

jem_model *jem_create(const jem_config *config) {
    return create_around(jem_create_ideal_memory(config), style_for(config->wait_states));
}

jem_model *jem_create_cached(const jem_config *config, const jem_cache_config *geometry) {
    return create_around(jem_create_cached_memory(config, geometry), &jem_cached_style);
}

void jem_destroy(jem_model *model) {
    if (model != NULL) {
        jem_free_blocks(&model->cpu);
        jem_destroy_memory(model->mem);
        free(model);
    }
}

void jem_write_ram(jem_model *model, uint32_t address, const void *bytes, size_t count) {
    memory *mem = model->mem;
    const uint8_t *source = bytes;
    while (count > 0) {
        uint32_t index = address & mem->ram_mask;
        uint32_t part = (uint32_t)earlier(count, mem->config.ram_bytes - index);
        memcpy(mem->ram + index, source, part);
        jem_forget_code(&model->cpu, mem, index, part);
        address += part;
        source += part;
        count -= part;
    }
}

const uint8_t *jem_ram(const jem_model *model) {
    return model->mem->ram;
}

void jem_get_state(const jem_model *model, jem_state *state) {
    jem_get_registers(&model->cpu, state);
    state->mtimecmp = model->mem->devices.mtimecmp;
    state->noise_due = model->mem->devices.noise_due;
}

void jem_get_counters(const jem_model *model, jem_counters *counters) {
    *counters = model->cpu.counters;
}

void jem_get_config(const jem_model *model, jem_config *config) {
    *config = model->mem->config;
}

bool jem_get_cache_config(const jem_model *model, jem_cache_config *geometry) {
    const caches *own = jem_caches_of(model->mem);
    *geometry = own != NULL ? own->config : (jem_cache_config){0};
    return own != NULL;
}

void jem_get_cache_counters(const jem_model *model, jem_cache_counters *counters) {
    const caches *own = jem_caches_of(model->mem);
    *counters = own != NULL ? own->counters : (jem_cache_counters){0};
    counters->stall_cycles = model->cpu.stall_cycles;
}

bool jem_caches_are_idle(const jem_model *model) {
    const caches *own = jem_caches_of(model->mem);
    return own == NULL || model->cpu.counters.cycles >= own->fetch_free;
}

bool jem_get_cache_state(const jem_model *model, jem_cache_state *state) {
    caches *own = jem_caches_of(model->mem);
    if (own != NULL) {
        jem_show_caches(own, state);
    }
    return own != NULL;
}
