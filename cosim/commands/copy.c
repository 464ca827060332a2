/* copy-rtl and copy-firmware. */
#include "commands.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/inputs/builds/firmware_sources.h"
#include "cosim/inputs/builds/rtl_sources.h"

static char *new_folder(const options *given, const char *contents) {
    if (given->operands.count != 1) {
        die("name one new folder to copy the %s into", contents);
    }
    char *target = format_text("%s", given->operands.items[0]);
    for (size_t end = strlen(target); end > 1 && target[end - 1] == '/'; end--) {
        target[end - 1] = '\0';
    }
    if (is_folder(target) || is_file(target)) {
        die("%s exists already; name a new folder", target);
    }
    return target;
}

exit_status command_copy_rtl(const options *given) {
    const machine_spec *machine = &given->run.machine;
    char *target = new_folder(given, "RTL");
    rtl_sources sources = rtl_sources_read(&machine->rtl, machine->fault);
    if (machine->fault != NULL && sources.fault == NULL) {
        die("%s is a fault of the firmware, and changes no RTL", machine->fault);
    }
    char *draft = draft_folder(target);
    rtl_sources_write(&sources, draft);
    publish_folder(format_text("%s/rtl", draft), target);
    remove_tree(draft);
    cleanup_forget_path(draft);
    free(draft);
    rtl_sources_free(&sources);
    free(target);
    return STATUS_PASSED;
}

exit_status command_copy_firmware(const options *given) {
    const machine_spec *machine = &given->run.machine;
    char *target = new_folder(given, "firmware");
    const fault *chosen = machine->fault != NULL ? fault_find(machine->fault) : NULL;
    if (chosen != NULL && chosen->kind != FAULT_FIRMWARE) {
        die("%s is a fault of the RTL, and changes no firmware", chosen->name);
    }
    const firmware_sources *sources = firmware_sources_read(machine->firmware);
    char *draft = draft_folder(target);
    firmware_sources_write(sources, draft);
    if (chosen != NULL) {
        fault_apply(chosen, draft);
    }
    publish_folder(draft, target);
    free(target);
    return STATUS_PASSED;
}
