#include "steps.h"

transfer_text describe_transfer(const bus_transfer *transfer) {
    transfer_text made;
    if (transfer->strobe == 0) {
        (void)snprintf(made.text, sizeof made.text, "a read of 0x%08x", transfer->address);
        return made;
    }
    size_t length =
        (size_t)snprintf(made.text, sizeof made.text, "a write of 0x%08x to 0x%08x",
                         transfer->data & lanes_of(transfer->strobe), transfer->address);
    if (transfer->strobe != 0xF) {
        (void)snprintf(made.text + length, sizeof made.text - length, " with strobes 0x%x",
                       transfer->strobe);
    }
    return made;
}
