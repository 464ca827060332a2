/* The handlers for as long as no read is watched. */
#define HANDLER_SET jem_plain_handlers
#define WATCHES_READS false
#include "model/handlers.h"
