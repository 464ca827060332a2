/* What the host does when the guest stores to a device or to tohost, or loses its way. */
#ifndef COSIM_RUN_GUEST_EVENTS_H
#define COSIM_RUN_GUEST_EVENTS_H

#include "run_state.h"

bool stores_to_device(const jem_retirement *retirement);
/* By a device. A bare program ends as htif.h says. */
bool ends_guest(const jem_retirement *retirement);
void handle_event(run *self, const jem_retirement *event);
/* Answers a bare program's request, if it has made one. Call it wherever the machine stops. */
void serve_htif(run *self, const jem_retirement *last);
/* Whether a bare program has trapped with no handler. It could only go on trapping for ever. */
bool is_stray_trap(const program *loaded, const jem_retirement *retirement);
void end_at_stray_trap(run *self, const jem_retirement *trap);

#endif
