#include "commands.h"

#include <stdlib.h>
#include <string.h>

#include "cosim/inputs/builds/rtl_sources.h"

exit_status command_copy_rtl(const options *given) {
    if (given->operands.count != 1) {
        die("name one new folder to copy the RTL into");
    }
    char *target = format_text("%s", given->program);
    for (size_t end = strlen(target); end > 1 && target[end - 1] == '/'; end--) {
        target[end - 1] = '\0';
    }
    if (is_folder(target) || is_file(target)) {
        die("%s exists already; name a new folder", target);
    }
    rtl_sources sources = rtl_sources_read(given->rtl, given->fault);
    if (given->fault != NULL && sources.fault == NULL) {
        die("%s is a fault of the firmware, and changes no RTL", given->fault);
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
