#include "generated.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "rtl_constants.h"
#include "testbench/stimulus/risc_program.h"

bool is_saved_case(const options *given) {
    return given->program != NULL && ends_with(given->program, CASE_EXTENSION);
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

static bool generate(const options *given, test_case *out) {
    word_list constants = {0};
    if (strcmp(given->program, CONSTANTS_PROGRAM) == 0) {
        constants = widest_rtl_constants(given->rtl);
    }
    return stimulus_generate(given->program, given->seed, &constants, out);
}

bool case_load(const options *given, test_case *out) {
    if (is_saved_case(given)) {
        *out = read_case(given->program);
    } else if (given->program == NULL || !generate(given, out)) {
        return false;
    }
    if (options_has(given, "--seed")) {
        out->seed = given->seed;
    }
    if (options_has(given, "--wait-states")) {
        out->wait_states = given->wait_states;
    }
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

bool generated_program_load(const options *given, program *out) {
    test_case source;
    if (case_load(given, &source)) {
        *out = program_from_case(&source, given->program);
        case_free(&source);
        return true;
    }
    if (given->program == NULL || strcmp(given->program, RISC_PROGRAM) != 0) {
        return false;
    }
    uint8_t *ram = allocate(RISC_PROGRAM_RAM_BYTES);
    uint32_t boot_address = risc_machine_program(given->seed, ram);
    *out = (program){.memory = {ram, RISC_PROGRAM_RAM_BYTES, boot_address}, .generated = ram};
    return true;
}

void options_set_schedule(options *self, uint64_t seed, int32_t wait_states) {
    char text[24];
    (void)snprintf(text, sizeof text, "%" PRIu64, seed);
    options_set(self, "--seed", text);
    (void)snprintf(text, sizeof text, "%d", wait_states);
    options_set(self, "--wait-states", wait_states == JEM_WAIT_RANDOM ? "random" : text);
}

options options_with_saved_case(const options *given) {
    options adjusted = *given;
    test_case saved;
    if (is_saved_case(given) && case_load(given, &saved)) {
        options_set_schedule(&adjusted, saved.seed, saved.wait_states);
        case_free(&saved);
    }
    return adjusted;
}
