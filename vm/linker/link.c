#include "vm/linker/linker.h"

image *image_link(const link_request *request, char error[LINK_ERROR_BYTES]) {
    snprintf(error, LINK_ERROR_BYTES, "%s: Java programs cannot be linked yet", request->program);
    return NULL;
}
