/* Finds, chains, runs and drops blocks. Their memory is fixed: when it is full, all of them go. */
#include <stdlib.h>

#include "model/execute.h"
#include "model/translate.h"

enum { CACHE_SLOTS = 1 << 19 };

/* The longest run of handlers. It bounds the host's stack where their calls do not become jumps. */
#ifdef __OPTIMIZE__
enum { SLICE_CYCLES = TALLY_LIMIT - 2 * MAX_BLOCK_CYCLES };
#else
enum { SLICE_CYCLES = 256 };
#endif

void jem_drop_blocks(core *cpu) {
    block_cache *cache = &cpu->blocks;
    memset(cache->hashed, 0, sizeof cache->hashed);
    memset(cache->nearby, 0, sizeof cache->nearby);
    memset(cache->guesses, 0, sizeof cache->guesses);
    cache->used_slots = 1;
    cache->open_exit = NULL;
}

void jem_free_blocks(core *cpu) {
    free(cpu->blocks.slots);
}

/* Returns false if memory runs out. The stepper then does all the work. */
static bool prepare(core *cpu) {
    block_cache *cache = &cpu->blocks;
    if (RARELY(cache->slots == NULL)) {
        cache->slots = malloc(CACHE_SLOTS * (sizeof(slot) + sizeof(slot_note)));
        if (cache->slots == NULL) {
            return false;
        }
        cache->notes = (slot_note *)(cache->slots + CACHE_SLOTS);
        cache->slots[0].header.key = 0;
        cache->used_slots = 1;
    }
    const handler_set *handlers =
        cpu->probes.watches_reads ? cache->style->watchful_handlers : cache->style->handlers;
    if (RARELY(cache->handlers != handlers || cache->handles != uses_handles(cpu) ||
               cache->jtba != cpu->r[REG_JTBA])) {
        cache->handlers = handlers;
        cache->handles = uses_handles(cpu);
        cache->jtba = cpu->r[REG_JTBA];
        jem_drop_blocks(cpu);
    }
    return true;
}

static uint32_t *address_bucket(core *cpu, const memory *mem, uint32_t address) {
    return &cpu->blocks.nearby[(address & mem->ram_mask) / MAX_BLOCK_BYTES % ADDRESS_BUCKETS];
}

static slot *add_block(core *cpu, memory *mem, place start) {
    block_cache *cache = &cpu->blocks;
    if (cache->used_slots + 1 + MAX_BLOCK_SLOTS > CACHE_SLOTS) {
        jem_drop_blocks(cpu);
    }
    uint32_t index = cache->used_slots++;
    uint32_t bytes = jem_translate(cpu, mem, start);
    uint32_t *hashed = hash_bucket(cache, place_key(start));
    uint32_t *nearby = address_bucket(cpu, mem, start.at.pc);
    cache->slots[index] = (slot){.header = {place_key(start), *hashed, *nearby}};
    cache->notes[index] = (slot_note){.place = start, .code_bytes = bytes};
    *hashed = index;
    *nearby = index;
    jem_set_watch(mem, start.at.pc, bytes, WATCH_CODE, true);
    return &cache->slots[index + 1];
}

static slot *find_block(core *cpu, memory *mem, place start) {
    slot *first = look_up_block(&cpu->blocks, place_key(start));
    return first != NULL ? first : add_block(cpu, mem, start);
}

/* Makes the block that the handlers stopped at, so that they find it next time, and chains the exit
 * that led there. */
static void prepare_successor(core *cpu, memory *mem) {
    block_cache *cache = &cpu->blocks;
    slot *target = find_block(cpu, mem, cache->stop);
    slot *way_out = cache->open_exit;
    if (way_out != NULL) {
        slot_note *header = &cache->notes[target - 1 - cache->slots];
        way_out->exit.distance = (int32_t)((char *)target - (char *)way_out);
        cache->notes[way_out - cache->slots].next_chained = header->next_chained;
        header->next_chained = (uint32_t)(way_out - cache->slots);
    }
}

static const slot_note *note_of(const core *cpu, const slot *at) {
    return &cpu->blocks.notes[at - cpu->blocks.slots];
}

tally jem_stop_for_stepper(core *cpu, memory *mem, slot *at, tally spent) {
    (void)mem;
    cpu->blocks.stop = note_of(cpu, at)->place;
    cpu->blocks.needs_stepper = true;
    return spent + note_of(cpu, at)->cost;
}

tally jem_stop_at_exit(core *cpu, memory *mem, slot *at, tally spent) {
    (void)mem;
    slot *way_out = at + 1;
    cpu->blocks.stop = note_of(cpu, way_out)->place;
    cpu->blocks.open_exit = way_out->exit.distance == 0 ? way_out : NULL;
    return spent;
}

static void settle(core *cpu, memory *mem, tally spent) {
    uint64_t cycles_before = cpu->counters.cycles;
    place stop = cpu->blocks.stop;
    cpu->counters.cycles = cycles_at(&cpu->blocks, spent);
    cpu->counters.retired += tally_count(spent, TALLY_RETIREMENT);
    cpu->counters.hardware_bytecodes += tally_count(spent, TALLY_BYTECODE);
    cpu->at = stop.at;
    if (stop.at.java) {
        cpu->r[REG_JOSP] = stop.depth;
    }
    cpu->blocks.style->finish(cpu, mem, spent, cycles_before);
}

bool jem_run_blocks(core *cpu, memory *mem, uint64_t budget, bool keeps_mode) {
    block_cache *cache = &cpu->blocks;
    const block_style *style = cache->style;
    if ((style->can_start != NULL && !style->can_start(cpu, mem)) || !prepare(cpu)) {
        return false;
    }
    bool is_far = budget >= SLICE_CYCLES * style->stretch;
    uint64_t slice = is_far ? SLICE_CYCLES : budget / style->stretch;
    cache->deadline = cpu->counters.cycles + slice;
    /* The retj that ends a barrier trap has to know its cycle. */
    cache->keeps_mode = keeps_mode || (style->times_afterwards && cpu->barrier_start != JEM_NEVER);
    cache->needs_stepper = false;
    cache->open_exit = NULL;
    place start = make_place(cpu->at, cpu->r[REG_JOSP], mem->fixed_waits != 0 ? &cpu->times : NULL,
                             cpu->counters.cycles);
    slot *first = find_block(cpu, mem, start);
    tally spent = first->op.run(cpu, mem, first, -(tally)slice * TALLY_CYCLE);
    if (tally_count(spent, TALLY_RETIREMENT) > 0) {
        settle(cpu, mem, spent);
    }
    if (!cache->needs_stepper) {
        prepare_successor(cpu, mem);
    }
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

static void drop_blocks_in(core *cpu, memory *mem, uint32_t *link, uint32_t word_address) {
    block_cache *cache = &cpu->blocks;
    while (*link != 0) {
        uint32_t start = cache->notes[*link].place.at.pc;
        uint32_t offset = (word_address - (start & ~3U)) & mem->ram_mask;
        uint32_t *next = &cache->slots[*link].header.next_nearby;
        if (offset < start % 4 + cache->notes[*link].code_bytes) {
            disconnect(cache, *link);
            *link = *next;
        } else {
            link = next;
        }
    }
}

void jem_forget_code(core *cpu, memory *mem, uint32_t address, uint32_t bytes) {
    if (cpu->blocks.slots == NULL) {
        return;
    }
    for (uint32_t offset = 0; offset < address % 4 + bytes; offset += 4) {
        uint32_t word_address = (address & ~3U) + offset;
        uint8_t *flags = watch_flags(mem, word_address);
        if (*flags & WATCH_CODE) {
            *flags &= (uint8_t)~WATCH_CODE;
            drop_blocks_in(cpu, mem, address_bucket(cpu, mem, word_address), word_address);
            drop_blocks_in(cpu, mem, address_bucket(cpu, mem, word_address - MAX_BLOCK_BYTES),
                           word_address);
        }
    }
}
