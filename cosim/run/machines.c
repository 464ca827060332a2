/* Makes the model and the RTL engine that the options describe. */
#include "simulation.h"

#include <string.h>

#include "cosim/inputs/builds/faults.h"
#include "cosim/inputs/builds/rtl_build.h"

jem_config machine_config(const options *given, const program *loaded) {
    return (jem_config){
        .seed = given->seed,
        .ram_bytes = loaded->memory.ram_bytes,
        .boot_address = loaded->memory.boot_address,
        .tohost = loaded->memory.tohost,
        .wait_states = given->wait_states,
    };
}

jem_model *boot_model(const options *given, const program *loaded) {
    static const uint8_t zeros[4096];
    jem_config config = machine_config(given, loaded);
    jem_model *model = jem_create(&config);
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

void refuse_rtl_options_on_model(const options *given) {
    if (given->engine != USE_MODEL) {
        return;
    }
    static const char advice[] = "which --engine model does not run; use --engine cosim";
    if (given->rtl != NULL || given->untimed) {
        die("%s is about the RTL, %s", given->untimed ? "--untimed" : "--rtl", advice);
    }
    if (given->fault != NULL && fault_find(given->fault)->kind != FAULT_FIRMWARE) {
        die("--fault %s is in the RTL, %s", given->fault, advice);
    }
}

const engine_api *load_rtl(const options *given) {
    rtl_flavour flavour = given->engine == USE_SYSTEMC ? RTL_SYSTEMC : RTL_PLAIN;
    return rtl_engine_load(&(rtl_request){given->rtl, given->fault, flavour});
}
