/* Making a model, and looking into it. */
#include <stdlib.h>

#include "model/csr.h"
#include "model/machine.h"

static bool is_valid(const jem_config *config) {
    return config->ram_bytes >= JEM_MIN_RAM_BYTES &&
           (config->ram_bytes & (config->ram_bytes - 1)) == 0 && config->boot_address % 4 == 0 &&
           config->wait_states >= JEM_WAIT_RANDOM;
}

jem_model *jem_create(const jem_config *config) {
    if (!is_valid(config)) {
        return NULL;
    }
    size_t ram_bytes = config->ram_bytes;
    jem_model *model = calloc(1, sizeof *model + ram_bytes + ram_bytes / 4);
    if (model == NULL) {
        return NULL;
    }
    model->config = *config;
    model->ram_mask = config->ram_bytes - 1;
    model->watched = model->ram + ram_bytes;
    if (config->tohost != 0) {
        *watch_flags(model, config->tohost) = WATCH_TOHOST;
    }
    model->at = redirected(config->boot_address, false, REDIRECT_FROM_M);
    model->barrier_start = JEM_NEVER;
    model->devices = (devices){.mtimecmp = JEM_NEVER, .noise_due = JEM_NEVER};
    jem_reset_csrs(model);
    /* The only entries in which a tag of zero can match. */
    model->decoded[false][0].instruction = jem_decode_risc(0, 0);
    model->decoded[true][0].instruction = jem_decode_java(0, 0);
    return model;
}

void jem_destroy(jem_model *model) {
    if (model != NULL) {
        jem_free_blocks(model);
        free(model);
    }
}

void jem_write_ram(jem_model *model, uint32_t address, const void *bytes, size_t count) {
    const uint8_t *source = bytes;
    while (count > 0) {
        uint32_t index = address & model->ram_mask;
        uint32_t part = (uint32_t)earlier(count, model->config.ram_bytes - index);
        memcpy(model->ram + index, source, part);
        jem_forget_code(model, index, part);
        address += part;
        source += part;
        count -= part;
    }
}

const uint8_t *jem_ram(const jem_model *model) {
    return model->ram;
}

void jem_get_state(const jem_model *model, jem_state *state) {
    const uint32_t *r = model->r;
    memset(state, 0, sizeof *state);
    state->cycle = model->counters.cycles;
    state->mcycle = model->counters.cycles + model->mcycle_offset;
    state->minstret = minstret(model);
    state->mtimecmp = model->devices.mtimecmp;
    state->noise_due = model->devices.noise_due;
    state->pc = model->at.pc;
    state->java = model->at.java;
    memcpy(state->x, r, sizeof state->x);
    memcpy(state->stack, &r[REG_STACK], r[REG_JOSP] * sizeof r[0]);
    state->josp = r[REG_JOSP];
    state->jsr = r[REG_JSR];
    state->jbcr = r[REG_JBCR];
    state->jtba = r[REG_JTBA];
    state->jecr = r[REG_JECR];
    state->mstatus = r[REG_MSTATUS];
    state->mie = r[REG_MIE];
    state->mtvec = r[REG_MTVEC];
    state->mscratch = r[REG_MSCRATCH];
    state->mepc = r[REG_MEPC];
    state->mcause = r[REG_MCAUSE];
    state->mtval = r[REG_MTVAL];
}

void jem_get_counters(const jem_model *model, jem_counters *counters) {
    *counters = model->counters;
}

void jem_get_config(const jem_model *model, jem_config *config) {
    *config = model->config;
}
