#include "model/csr.h"
#include "model/machine.h"

void jem_set_breakpoints(jem_model *model, const uint32_t *pcs, size_t count) {
    model->cpu.probes.breakpoints = pcs;
    model->cpu.probes.breakpoint_count = count;
    jem_drop_blocks(&model->cpu);
}

/* The old array may be gone or changed by now, so its words are found by their flags. */
static void clear_watchpoints(memory *mem) {
    for (uint32_t word = 0; word < mem->config.ram_bytes / 4; word++) {
        if (mem->watched[word] & (WATCH_DEBUG_READS | WATCH_DEBUG_WRITES)) {
            mem->watched[word] &= UINT8_MAX ^ (WATCH_DEBUG_READS | WATCH_DEBUG_WRITES);
        }
    }
}

void jem_set_watchpoints(jem_model *model, const jem_watchpoint *watchpoints, size_t count) {
    probes *set = &model->cpu.probes;
    if (set->watchpoint_count > 0) {
        clear_watchpoints(model->mem);
    }
    set->watchpoints = watchpoints;
    set->watchpoint_count = count;
    set->watches_reads = false;
    set->hit = NULL;
    for (size_t i = 0; i < count; i++) {
        const jem_watchpoint *each = &watchpoints[i];
        int flags = (each->reads ? WATCH_DEBUG_READS : 0) | (each->writes ? WATCH_DEBUG_WRITES : 0);
        jem_set_watch(model->mem, each->range.address, each->range.bytes, (uint8_t)flags, true);
        set->watches_reads |= each->reads;
    }
}

static bool overlap(jem_range a, jem_range b, uint32_t ram_mask) {
    return a.bytes > 0 && b.bytes > 0 &&
           (((a.address - b.address) & ram_mask) < b.bytes ||
            ((b.address - a.address) & ram_mask) < a.bytes);
}

void jem_match_watchpoints(probes *set, uint32_t ram_mask, jem_range access, bool is_write) {
    for (size_t i = 0; set->hit == NULL && i < set->watchpoint_count; i++) {
        const jem_watchpoint *each = &set->watchpoints[i];
        if ((is_write ? each->writes : each->reads) && overlap(access, each->range, ram_mask)) {
            set->hit = each;
        }
    }
}

const jem_watchpoint *jem_watchpoint_hit(const jem_model *model) {
    return model->cpu.probes.hit;
}

void jem_set_registers(jem_model *model, const jem_state *state) {
    core *cpu = &model->cpu;
    bool java = state->java != 0;
    uint32_t pc = java ? state->pc : state->pc & ~3U;
    if (pc != cpu->at.pc || java != cpu->at.java) {
        cpu->at = redirected(pc, java, REDIRECT_FROM_M);
        redirect_fetch(&cpu->fetch, pc, java);
    }
    memcpy(&cpu->r[1], &state->x[1], sizeof state->x - sizeof state->x[0]);
    memcpy(&cpu->r[REG_STACK], state->stack, sizeof state->stack);
    cpu->r[REG_JOSP] = (uint32_t)earlier(state->josp, JEM_STACK_SLOTS);
#define SET(field, name) jem_write_csr(cpu, jem_find_csr(CSR_##name), 0, state->field);
    STATE_CSRS(SET)
#undef SET
    cpu->calm_until = 0;
}

void jem_set_devices(jem_model *model, const jem_range *ranges, size_t count,
                     jem_device_reader *read, void *context) {
    probes *set = &model->cpu.probes;
    set->devices = ranges;
    set->device_count = count;
    set->read_device = read;
    set->device_context = context;
}
