/* The handlers that look at a word's flags before they read it. */
#define HANDLER_SET jem_watchful_handlers
#define ACCESS_RULE                                                                                \
    { .checks_reads = true }
#include "model/handlers.h"
