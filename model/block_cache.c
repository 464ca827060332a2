#include "model/machine.h"
void jem_run_blocks(jem_model *model, const block_limits *limits) {
    (void)model;
    (void)limits;
}
void jem_forget_code(jem_model *model, uint32_t address, uint32_t bytes) {
    (void)model;
    (void)address;
    (void)bytes;
}
void jem_free_blocks(jem_model *model) {
    (void)model;
}
