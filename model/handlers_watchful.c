/* The handlers that look at a word's flags before they read it. */
#define HANDLER_SET jem_watchful_handlers
#define WATCHES_READS true
#include "model/handlers.h"
