#include "generated.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "rtl_constants.h"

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

static word_list constants_for(const char *name, const machine_spec *machine) {
    return stimulus_aims_at_constants(name) ? widest_rtl_constants(&machine->rtl) : (word_list){0};
}

bool case_load(const char *name, const machine_spec *machine, test_case *out) {
    if (is_saved_case(name)) {
        *out = read_case(name);
        return true;
    }
    if (!stimulus_is_case(name)) {
        return false;
    }
    word_list constants = constants_for(name, machine);
    (void)stimulus_generate(name, machine->seed, &constants, out);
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
    word_list constants = constants_for(name, machine);
    bare_program made;
    if (!stimulus_assemble(name, machine->seed, &constants, &made)) {
        return false;
    }
    *out =
        (program){.memory = {made.ram, made.ram_bytes, made.boot_address}, .generated = made.ram};
    return true;
}
