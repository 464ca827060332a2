// The C model as a SystemC module. It keeps the RTL's time, cycle for cycle.
#ifndef TESTBENCH_SYSTEMC_MODEL_CPU_HH
#define TESTBENCH_SYSTEMC_MODEL_CPU_HH

#include "cpu.hh"

#include <memory>

namespace jem {

class ModelCpu : public Cpu {
  public:
    JEM_HAS_PROCESS(ModelCpu);

    ModelCpu(const sc_core::sc_module_name &name, const Clocking &clocking, uint32_t boot_address)
        : Cpu(name, clocking), model_(create(boot_address), jem_destroy) {
        SC_THREAD(execute);
    }

  private:
    static jem_model *create(uint32_t boot_address) {
        jem_config config{};
        config.ram_bytes = 1024; // the least, since the platform has the memory
        config.boot_address = boot_address;
        jem_model *model = jem_create(&config);
        if (model == nullptr) {
            throw std::invalid_argument("the model cannot boot at that address");
        }
        return model;
    }

    void wait_until(const sc_core::sc_time &time) {
        if (time > sc_core::sc_time_stamp()) {
            wait(time - sc_core::sc_time_stamp());
        }
    }

    static uint32_t fetch(void *context, uint64_t cycle, uint32_t address, uint32_t *word) {
        auto &self = *static_cast<ModelCpu *>(context);
        self.wait_until(self.clocking_.middle_of(cycle));
        return self.transport(self.instruction, cycle, address, 0, *word);
    }

    static uint32_t transfer(void *context, uint64_t cycle, uint32_t address, uint32_t strobe,
                             uint32_t *word) {
        auto &self = *static_cast<ModelCpu *>(context);
        self.wait_until(self.clocking_.middle_of(cycle));
        return self.transport(self.data, cycle, address, strobe, *word);
    }

    static uint32_t interrupt_lines(void *context, uint64_t cycle) {
        auto &self = *static_cast<ModelCpu *>(context);
        self.wait_until(self.clocking_.middle_of(cycle) + self.clocking_.period / 4);
        return (self.irq_timer.read() ? 1U << JEM_IRQ_TIMER : 0) |
               (self.irq_external.read() ? 1U << JEM_IRQ_EXTERNAL : 0);
    }

    void execute() {
        const jem_bus bus = {this, fetch, transfer, interrupt_lines};
        for (;;) {
            jem_retirement retirement;
            jem_step_on_bus(model_.get(), &bus, &retirement);
            retired.write(retirement);
        }
    }

    std::unique_ptr<jem_model, void (*)(jem_model *)> model_;
};

} // namespace jem

#endif
