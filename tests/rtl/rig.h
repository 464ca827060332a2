// A program assembled by a test, and the RTL engine that runs it.
#ifndef TESTS_RTL_RIG_H
#define TESTS_RTL_RIG_H

#include "cosim/inputs/builds/rtl_build.h"
#include "testbench/stimulus/assembler.h"

#include <memory>
#include <vector>

class Rig {
  public:
    static constexpr uint32_t ram_bytes = 1U << 16;
    static constexpr uint32_t trap_table = 0x4000;
    static constexpr uint32_t bytecodes = 0x8000;

    explicit Rig(const char *rtl_folder = nullptr) {
        const rtl_request request = {{rtl_folder, {}, {}}, nullptr, RTL_PLAIN, nullptr};
        api = rtl_engine_load(&request);
    }
    Rig(const Rig &) = delete;
    Rig &operator=(const Rig &) = delete;
    ~Rig() {
        api->destroy(cpu);
    }

    void set_csr(uint32_t number, uint32_t value) {
        asm_li(&code, RV_T0, value);
        asm_csr(&code, RV_CSRRW, RV_ZERO, number, RV_T0);
    }

    void push(uint32_t value) {
        asm_li(&code, RV_T0, value);
        asm_jpush(&code, RV_T0);
    }

    // Assembly goes on at the first bytecode.
    void enter_java() {
        set_csr(JEM_CSR_JTBA, trap_table);
        asm_li(&code, RV_RA, bytecodes);
        asm_retj(&code, RV_RA, 0);
        code.pc = bytecodes;
    }

    // Starts from reset, or resumes with the RAM as the run so far has left it.
    void start(const jem_state *resume = nullptr) {
        engine *fresh = api->create(&config, resume ? api->ram(cpu) : ram.data(), resume);
        api->destroy(cpu);
        cpu = fresh;
    }

    jem_retirement step() {
        status = api->run(cpu, last.get(), 0);
        return status == ENGINE_RUNNING ? last->retirements[0] : jem_retirement{};
    }

    std::vector<uint8_t> ram = std::vector<uint8_t>(ram_bytes);
    assembler code = {ram.data(), ram_bytes, 0};
    jem_config config = {1, ram_bytes, 0, 0, 0};
    const engine_api *api;
    engine *cpu = nullptr;
    std::unique_ptr<batch> last = std::make_unique<batch>();
    engine_status status = ENGINE_RUNNING;
};

#endif
