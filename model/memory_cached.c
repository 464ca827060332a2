#include "model/memory_cached.h"

#include <stdlib.h>

enum { UART_FRAME_BITS = 10 };

static uint32_t line_of(const memory *mem, uint32_t address) {
    const caches *self = mem->own;
    return address & mem->ram_mask & ~(self->config.line_bytes - 1);
}

static tag *place_of(const caches *self, const cache *in, uint32_t line) {
    return &in->tags[(line >> self->line_shift) & (in->lines - 1)];
}

static bool holds(tag place, uint32_t line) {
    return (place | TAG_DIRTY) == (line | TAG_FLAGS);
}

static void flag_line(memory *mem, const cache *in, tag place, bool set) {
    const caches *self = mem->own;
    uint8_t flags = in == &self->instruction ? IN_INSTRUCTION_CACHE
                    : place & TAG_DIRTY      ? IN_DATA_CACHE | IN_DIRTY_LINE
                                             : IN_DATA_CACHE;
    if (place & TAG_VALID) {
        jem_set_watch(mem, place & ~(tag)TAG_FLAGS, self->config.line_bytes, flags, set);
    }
}

/* Every change of a cache's tag goes through here, which keeps the words' flags true. */
static void replace(memory *mem, const cache *in, tag *place, tag with) {
    flag_line(mem, in, *place, false);
    flag_line(mem, in, with, true);
    *place = with;
}

static void empty_buffer_entries(caches *self, uint32_t line) {
    memset(&self->buffer[line / 4 % JEM_BUFFER_WORDS], 0, self->config.line_bytes);
}

/* Returns e. */
static uint64_t refill(caches *self, uint64_t decided, bool writes_back) {
    self->counters.write_backs += writes_back;
    return decided + (writes_back ? 2 : 1) * (CYCLES_TO_BURST + self->burst_cycles);
}

static void refill_instructions(memory *mem, uint32_t line, uint64_t decided) {
    caches *self = mem->own;
    tag *in_data = place_of(self, &self->data, line);
    bool writes_back = *in_data == (line | TAG_FLAGS);
    if (writes_back) {
        replace(mem, &self->data, in_data, line | TAG_VALID);
        empty_buffer_entries(self, line);
    }
    replace(mem, &self->instruction, place_of(self, &self->instruction, line), line | TAG_VALID);
    self->counters.instruction_misses++;
    self->fetch_free = refill(self, decided, writes_back) + 2;
}

static bool request(memory *mem, uint32_t address, bool persists, uint64_t cycle) {
    caches *self = mem->own;
    uint32_t word = word_in_ram(mem, address);
    bool looks_up = cycle >= self->fetch_free && word == self->stream_address;
    bool ends = looks_up && can_fetch(mem, word);
    bool misses = looks_up && !ends;
    if (misses && self->fetch_missed && persists && cycle >= self->data_free) {
        refill_instructions(mem, line_of(mem, word), cycle);
    }
    self->fetch_missed = misses;
    self->stream_address = ends ? word_in_ram(mem, word + 4) : word;
    return ends;
}

/* Returns the cycles from b to the end. */
static uint32_t device_wait(const caches *self, uint32_t address, bool is_write) {
    switch (address & ~7U) {
    case JEM_IO_STDOUT:
        return is_write ? 1 + UART_FRAME_BITS * JEM_UART_BIT_CYCLES : 1;
    case JEM_IO_MTIME:
    case JEM_IO_MTIMECMP:
        return 1;
    default:
        return CYCLES_TO_BURST + self->config.first_word_cycles + 1;
    }
}

static uint64_t access_ram(memory *mem, uint32_t address, uint32_t written_bytes, uint64_t begin) {
    caches *self = mem->own;
    uint32_t line = line_of(mem, address);
    tag *place = place_of(self, &self->data, line);
    if (!holds(*place, line)) {
        /* The buffer cannot hold the word either, which adds the second cycle after e. */
        begin = refill(self, begin, (*place & TAG_DIRTY) != 0) + 1;
        self->counters.data_misses++;
        replace(mem, &self->data, place, line | TAG_VALID);
        empty_buffer_entries(self, line);
    }
    return begin + pass_buffer(self, word_in_ram(mem, address), written_bytes);
}

static uint64_t transfer(memory *mem, uint32_t address, uint32_t written_bytes, uint64_t start) {
    caches *self = mem->own;
    uint64_t begin = later(start + 1, self->fetch_free) - 1;
    uint64_t end = address >= JEM_IO_BASE ? begin + device_wait(self, address, written_bytes != 0)
                                          : access_ram(mem, address, written_bytes, begin);
    self->counters.data_accesses += address < JEM_IO_BASE;
    self->data_free = end + 1;
    return end;
}

/* A line that is dirty already is not in the instruction cache. */
static void end_store(memory *mem, uint32_t address) {
    caches *self = mem->own;
    if (address >= JEM_IO_BASE || (*watch_flags(mem, address) & IN_DIRTY_LINE)) {
        return;
    }
    uint32_t line = line_of(mem, address);
    replace(mem, &self->data, place_of(self, &self->data, line), line | TAG_FLAGS);
    if (can_fetch(mem, line)) {
        replace(mem, &self->instruction, place_of(self, &self->instruction, line), 0);
    }
}

uint32_t jem_access_cached_ram(memory *mem, uint32_t address, uint32_t written_bytes) {
    uint64_t wait = access_ram(mem, address, written_bytes, 0);
    if (written_bytes != 0) {
        end_store(mem, address);
    }
    return (uint32_t)wait;
}

/* Checkpoints */

static bool move_cache(archive *a, memory *mem, const cache *which) {
    const caches *self = mem->own;
    move_bytes(a, which->tags, which->lines * sizeof(tag));
    for (tag *place = which->tags; a->source != NULL && place < which->tags + which->lines;
         place++) {
        uint32_t line = line_of(mem, *place);
        bool may_be_dirty = which == &self->data && !can_fetch(mem, line);
        if (*place != 0 && (!holds(*place, line) || place_of(self, which, line) != place ||
                            ((*place & TAG_DIRTY) && !may_be_dirty))) {
            return false;
        }
        flag_line(mem, which, *place, true);
    }
    return true;
}

static bool buffer_is_possible(const memory *mem) {
    const caches *self = mem->own;
    for (uint32_t i = 0; i < JEM_BUFFER_WORDS; i++) {
        tag entry = self->buffer[i];
        uint8_t needed = entry & TAG_DIRTY ? IN_DIRTY_LINE : IN_DATA_CACHE;
        if (entry != 0 &&
            (!holds(entry, word_in_ram(mem, entry)) || entry / 4 % JEM_BUFFER_WORDS != i ||
             !(*watch_flags(mem, entry) & needed))) {
            return false;
        }
    }
    return true;
}

static bool move(archive *a, memory *mem, uint64_t cycles) {
    caches *self = mem->own;
    MOVE(a, self->counters.instruction_misses);
    MOVE(a, self->counters.data_accesses);
    MOVE(a, self->counters.data_misses);
    MOVE(a, self->counters.write_backs);
    MOVE(a, self->fetch_free);
    MOVE(a, self->stream_address);
    MOVE(a, self->fetch_missed);
    MOVE(a, self->buffer);
    return move_cache(a, mem, &self->instruction) && move_cache(a, mem, &self->data) &&
           buffer_is_possible(mem) && self->fetch_free <= cycles + longest_wait(self) &&
           self->stream_address == word_in_ram(mem, self->stream_address) &&
           self->fetch_missed <= 1;
}

/* Making the caches, and looking into them */

static const memory_system cached = {
    .request = request, .transfer = transfer, .end_store = end_store, .move = move};

static bool is_size(uint32_t bytes, uint32_t least, uint32_t most) {
    return bytes >= least && bytes <= most && (bytes & (bytes - 1)) == 0;
}

static bool is_valid(const jem_cache_config *geometry) {
    return is_size(geometry->icache_bytes, JEM_MIN_CACHE_BYTES, JEM_MAX_CACHE_BYTES) &&
           is_size(geometry->dcache_bytes, JEM_MIN_CACHE_BYTES, JEM_MAX_CACHE_BYTES) &&
           is_size(geometry->line_bytes, JEM_MIN_LINE_BYTES, JEM_MAX_LINE_BYTES) &&
           geometry->first_word_cycles - 1 < JEM_MAX_FIRST_WORD_CYCLES &&
           geometry->next_word_cycles - 1 < JEM_MAX_NEXT_WORD_CYCLES;
}

static caches *create_caches(const jem_cache_config *geometry) {
    uint32_t instruction_lines = geometry->icache_bytes / geometry->line_bytes;
    uint32_t data_lines = geometry->dcache_bytes / geometry->line_bytes;
    size_t places = instruction_lines + data_lines + JEM_BUFFER_WORDS;
    caches *self = calloc(1, sizeof *self + places * (sizeof(jem_cache_line) + sizeof(tag)));
    if (self == NULL) {
        return NULL;
    }
    self->instruction = (cache){(tag *)&self->shown[places], instruction_lines};
    self->data = (cache){self->instruction.tags + instruction_lines, data_lines};
    self->config = *geometry;
    self->line_shift = (uint32_t)__builtin_ctz(geometry->line_bytes);
    self->burst_cycles =
        geometry->first_word_cycles + geometry->next_word_cycles * (geometry->line_bytes / 4 - 1);
    return self;
}

memory *jem_create_cached_memory(const jem_config *config, const jem_cache_config *geometry) {
    memory *mem =
        is_valid(geometry) && config->wait_states == 0 ? jem_create_memory(config, &cached) : NULL;
    if (mem == NULL) {
        return NULL;
    }
    mem->may_wait = true;
    mem->own = create_caches(geometry);
    if (mem->own == NULL) {
        jem_destroy_memory(mem);
        return NULL;
    }
    return mem;
}

caches *jem_caches_of(const memory *mem) {
    return mem->system == &cached ? mem->own : NULL;
}

/* Returns the first line that it filled in, and moves `next` past the last. */
static const jem_cache_line *show(jem_cache_line **next, const tag *tags, uint32_t count) {
    jem_cache_line *lines = *next;
    for (uint32_t i = 0; i < count; i++) {
        lines[i].address = tags[i] & ~(tag)TAG_FLAGS;
        lines[i].valid = (tags[i] & TAG_VALID) != 0;
        lines[i].dirty = (tags[i] & TAG_DIRTY) != 0;
    }
    *next += count;
    return lines;
}

void jem_show_caches(caches *self, jem_cache_state *state) {
    jem_cache_line *next = self->shown;
    state->instruction_lines = show(&next, self->instruction.tags, self->instruction.lines);
    state->data_lines = show(&next, self->data.tags, self->data.lines);
    state->buffered_words = show(&next, self->buffer, JEM_BUFFER_WORDS);
    state->stream_address = self->stream_address;
}
