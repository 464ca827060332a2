#include "model/memory.h"

#include <stdlib.h>

enum { PAGE_BYTES = JEM_MIN_RAM_BYTES };

memory *jem_create_memory(const jem_config *config, const memory_system *system) {
    size_t ram_bytes = config->ram_bytes;
    if (ram_bytes < JEM_MIN_RAM_BYTES || (ram_bytes & (ram_bytes - 1)) != 0) {
        return NULL;
    }
    memory *mem = calloc(1, sizeof *mem + ram_bytes + ram_bytes / 4);
    if (mem == NULL) {
        return NULL;
    }
    mem->ram_mask = config->ram_bytes - 1;
    mem->watched = mem->ram + ram_bytes;
    mem->system = system;
    mem->devices = (devices){.mtimecmp = JEM_NEVER, .noise_due = JEM_NEVER};
    mem->config = *config;
    if (config->tohost != 0) {
        *watch_flags(mem, config->tohost) = WATCH_TOHOST;
    }
    return mem;
}

void jem_destroy_memory(memory *mem) {
    if (mem != NULL) {
        free(mem->own);
        free(mem);
    }
}

void jem_set_watch(memory *mem, uint32_t address, uint32_t bytes, uint8_t flags, bool set) {
    uint64_t end = earlier(address % 4 + (uint64_t)bytes, mem->config.ram_bytes);
    for (uint32_t offset = 0; bytes > 0 && offset < end; offset += 4) {
        uint8_t *word = watch_flags(mem, address + offset);
        *word = (uint8_t)(set ? *word | flags : *word & ~flags);
    }
}

static bool is_empty(const uint8_t *page) {
    static const uint8_t empty_page[PAGE_BYTES];
    return memcmp(page, empty_page, PAGE_BYTES) == 0;
}

bool jem_move_ram(archive *a, memory *mem) {
    size_t pages = mem->config.ram_bytes / PAGE_BYTES;
    if (a->page_map == NULL) {
        a->page_map = calloc((pages + 7) / 8, 1);
        if (a->page_map == NULL) {
            return false;
        }
        for (size_t page = 0; a->source == NULL && page < pages; page++) {
            a->page_map[page / 8] |= (uint8_t)(!is_empty(mem->ram + page * PAGE_BYTES) << page % 8);
        }
    }
    move_bytes(a, a->page_map, (pages + 7) / 8);
    for (size_t page = 0; page < pages; page++) {
        if ((a->page_map[page / 8] >> page % 8) & 1) {
            move_bytes(a, mem->ram + page * PAGE_BYTES, PAGE_BYTES);
        }
    }
    return true;
}
