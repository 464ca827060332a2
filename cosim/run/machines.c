#include "machines.h"

#include <string.h>

#include "cosim/support/units.h"

jem_config machine_config(const machine_spec *machine, const program *loaded) {
    return (jem_config){
        .seed = machine->seed,
        .ram_bytes = loaded->memory.ram_bytes,
        .boot_address = loaded->memory.boot_address,
        .tohost = loaded->memory.tohost,
        .wait_states = machine->wait_states,
    };
}

jem_model *boot_model(const machine_spec *machine, const program *loaded) {
    static const uint8_t zeros[4096];
    jem_config config = machine_config(machine, loaded);
    jem_cache_config geometry = cache_config_of(&machine->memory);
    jem_model *model =
        machine->memory.is_cached ? jem_create_cached(&config, &geometry) : jem_create(&config);
    if (model == NULL) {
        die("the host is out of memory for the model's %s of RAM", format_size(config.ram_bytes));
    }
    /* Pages that stay untouched cost the host no memory. */
    size_t page = config.ram_bytes < sizeof zeros ? config.ram_bytes : sizeof zeros;
    for (uint32_t at = 0; at < config.ram_bytes; at += (uint32_t)page) {
        if (memcmp(loaded->memory.ram + at, zeros, page) != 0) {
            jem_write_ram(model, at, loaded->memory.ram + at, page);
        }
    }
    return model;
}

const engine_api *load_rtl_as(const machine_spec *machine, rtl_flavour flavour) {
    jem_cache_config caches = cache_config_of(&machine->memory);
    return rtl_engine_load(&(rtl_request){machine->rtl, machine->fault, flavour,
                                          machine->memory.is_cached ? &caches : NULL});
}

const engine_api *load_rtl(const machine_spec *machine) {
    return load_rtl_as(machine, machine->engine == USE_SYSTEMC ? RTL_SYSTEMC : RTL_PLAIN);
}

bool is_same_memory_build(const memory_spec *one, const memory_spec *other) {
    return one->is_cached == other->is_cached &&
           (!one->is_cached ||
            (one->icache_bytes == other->icache_bytes && one->dcache_bytes == other->dcache_bytes &&
             one->line_bytes == other->line_bytes));
}
