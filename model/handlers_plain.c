/* The handlers for as long as no read is watched. */
#define HANDLER_SET jem_plain_handlers
#define ACCESS_RULE                                                                                \
    { .checks_reads = false }
#include "model/handlers.h"
