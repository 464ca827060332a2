#include "generated.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "rtl_constants.h"
#include "testbench/stimulus/risc_program.h"

bool is_saved_case(const char *name) {
    const char *extension = name != NULL ? strrchr(name, '.') : NULL;
    return extension != NULL && strcasecmp(extension, CASE_EXTENSION) == 0;
}

static test_case read_case(const char *path) {
    size_t size = 0;
    char *text = read_file(path, &size);
    test_case parsed;
    case_error error;
    if (strlen(text) != size) {
        die("%s: not a saved case, which is ASCII text", path);
    }
    if (!case_parse(text, &parsed, &error)) {
        die("%s: %s", path, error.text);
    }
    free(text);
    return parsed;
}

bool case_load(const char *name, const machine_spec *machine, test_case *out) {
    if (is_saved_case(name)) {
        *out = read_case(name);
        return true;
    }
    word_list constants = {0};
    if (name != NULL && strcmp(name, CONSTANTS_PROGRAM) == 0) {
        constants = widest_rtl_constants(&machine->rtl);
    }
    if (name == NULL || !stimulus_generate(name, machine->seed, &constants, out)) {
        return false;
    }
    out->wait_states = machine->wait_states;
    return true;
}

program program_from_case(const test_case *source, const char *name) {
    case_error error;
    uint8_t *ram = case_build(source, &error);
    if (ram == NULL) {
        die("%s: %s", name, error.text);
    }
    jem_config config = case_config(source);
    return (program){.memory = {ram, config.ram_bytes, config.boot_address}, .generated = ram};
}

bool generated_program_load(const char *name, const machine_spec *machine, program *out) {
    test_case source;
    if (case_load(name, machine, &source)) {
        source.seed = machine->seed;
        source.wait_states = machine->wait_states;
        *out = program_from_case(&source, name);
        case_free(&source);
        return true;
    }
    if (name == NULL || strcmp(name, RISC_PROGRAM) != 0) {
        return false;
    }
    uint8_t *ram = allocate(RISC_PROGRAM_RAM_BYTES);
    uint32_t boot_address = risc_machine_program(machine->seed, ram);
    *out = (program){.memory = {ram, RISC_PROGRAM_RAM_BYTES, boot_address}, .generated = ram};
    return true;
}
