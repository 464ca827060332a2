/* Finds, chains, runs and drops blocks. Their memory is fixed: when it is full, all of them go. */
#include <stdlib.h>

#include "model/execute.h"

enum { CACHE_SLOTS = 1 << 18 };

/* The longest run of handlers. It bounds the host's stack where their calls do not become jumps. */
#ifdef __OPTIMIZE__
enum { SLICE_CYCLES = 8192 };
#else
enum { SLICE_CYCLES = 256 };
#endif

static void drop_all(block_cache *cache) {
    memset(cache->hashed, 0, sizeof cache->hashed);
    memset(cache->nearby, 0, sizeof cache->nearby);
    memset(cache->guesses, 0, sizeof cache->guesses);
    cache->used_slots = 1;
    cache->open_exit = NULL;
}

void jem_free_blocks(jem_model *model) {
    free(model->blocks.slots);
}

/* Returns false if memory runs out. The stepper then does all the work. */
static bool prepare(jem_model *model) {
    block_cache *cache = &model->blocks;
    if (RARELY(cache->slots == NULL)) {
        cache->slots = malloc(CACHE_SLOTS * (sizeof(slot) + sizeof(slot_note)));
        if (cache->slots == NULL) {
            return false;
        }
        cache->notes = (slot_note *)(cache->slots + CACHE_SLOTS);
        cache->slots[0].header.key = 0;
        cache->used_slots = 1;
    }
    if (RARELY(cache->handles != uses_handles(model) || cache->jtba != model->r[REG_JTBA])) {
        cache->handles = uses_handles(model);
        cache->jtba = model->r[REG_JTBA];
        drop_all(cache);
    }
    return true;
}

static uint32_t *address_bucket(jem_model *model, uint32_t address) {
    return &model->blocks.nearby[(address & model->ram_mask) / MAX_BLOCK_BYTES % ADDRESS_BUCKETS];
}

static slot *add_block(jem_model *model, place start) {
    block_cache *cache = &model->blocks;
    if (cache->used_slots + 1 + MAX_BLOCK_SLOTS > CACHE_SLOTS) {
        drop_all(cache);
    }
    uint32_t index = cache->used_slots++;
    uint32_t bytes = jem_translate(model, start);
    uint32_t *hashed = hash_bucket(cache, place_key(start));
    uint32_t *nearby = address_bucket(model, start.at.pc);
    cache->slots[index] = (slot){.header = {place_key(start), *hashed, *nearby}};
    cache->notes[index] = (slot_note){.place = start, .code_bytes = bytes};
    *hashed = index;
    *nearby = index;
    for (uint32_t offset = 0; offset < start.at.pc % 4 + bytes; offset += 4) {
        *watch_flags(model, start.at.pc + offset) |= WATCH_CODE;
    }
    return &cache->slots[index + 1];
}

static slot *find_block(jem_model *model, place start) {
    slot *first = look_up_block(&model->blocks, place_key(start));
    return first != NULL ? first : add_block(model, start);
}

static void chain_open_exit(jem_model *model) {
    block_cache *cache = &model->blocks;
    slot *target = find_block(model, cache->stop);
    slot *way_out = cache->open_exit;
    if (way_out != NULL) {
        slot_note *header = &cache->notes[target - 1 - cache->slots];
        way_out->exit.distance = (int32_t)((char *)target - (char *)way_out);
        cache->notes[way_out - cache->slots].next_chained = header->next_chained;
        header->next_chained = (uint32_t)(way_out - cache->slots);
    }
}

static void settle(jem_model *model, tally spent) {
    model->counters.cycles = cycles_at(&model->blocks, spent);
    model->counters.retired += (uint16_t)(spent >> 16);
    model->counters.hardware_bytecodes += (uint16_t)spent;
    place stop = model->blocks.stop;
    model->at = stop.at;
    if (stop.at.java) {
        model->r[REG_JOSP] = stop.depth;
    }
    if (has_waits(model)) {
        model->times = times_at(stop, model->counters.cycles);
    }
}

bool jem_run_blocks(jem_model *model, uint64_t budget, bool keeps_mode) {
    block_cache *cache = &model->blocks;
    if (!prepare(model)) {
        return false;
    }
    uint64_t slice = earlier(budget, SLICE_CYCLES);
    cache->deadline = model->counters.cycles + slice;
    cache->keeps_mode = keeps_mode;
    cache->needs_stepper = false;
    cache->open_exit = NULL;
    place start = make_place(model->at, model->r[REG_JOSP], has_waits(model) ? &model->times : NULL,
                             model->counters.cycles);
    slot *first = find_block(model, start);
    tally spent = first->op.run(model, first, -(tally)slice * TALLY_CYCLE);
    if (cache->open_exit != NULL) {
        chain_open_exit(model);
    }
    settle(model, spent);
    return !cache->needs_stepper;
}

/* Its slots are not used again before all blocks are dropped. */
static void disconnect(block_cache *cache, uint32_t index) {
    uint32_t *link = hash_bucket(cache, cache->slots[index].header.key);
    while (*link != index) {
        link = &cache->slots[*link].header.next_hashed;
    }
    *link = cache->slots[index].header.next_hashed;
    cache->slots[index].header.key = 0;
    const slot_note *notes = cache->notes;
    for (uint32_t from = notes[index].next_chained; from != 0; from = notes[from].next_chained) {
        cache->slots[from].exit.distance = 0;
    }
}

static void drop_blocks_in(jem_model *model, uint32_t *link, uint32_t word_address) {
    block_cache *cache = &model->blocks;
    while (*link != 0) {
        uint32_t start = cache->notes[*link].place.at.pc;
        uint32_t offset = (word_address - (start & ~3U)) & model->ram_mask;
        uint32_t *next = &cache->slots[*link].header.next_nearby;
        if (offset < start % 4 + cache->notes[*link].code_bytes) {
            disconnect(cache, *link);
            *link = *next;
        } else {
            link = next;
        }
    }
}

void jem_forget_code(jem_model *model, uint32_t address, uint32_t bytes) {
    if (model->blocks.slots == NULL) {
        return;
    }
    for (uint32_t offset = 0; offset < address % 4 + bytes; offset += 4) {
        uint32_t word_address = (address & ~3U) + offset;
        uint8_t *flags = watch_flags(model, word_address);
        if (*flags & WATCH_CODE) {
            *flags &= (uint8_t)~WATCH_CODE;
            drop_blocks_in(model, address_bucket(model, word_address), word_address);
            drop_blocks_in(model, address_bucket(model, word_address - MAX_BLOCK_BYTES),
                           word_address);
        }
    }
}
