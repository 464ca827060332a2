// Adds a CRC-32 peripheral to the platform, and runs a program that uses it on either CPU.
// Usage: platform model|rtl PROGRAM.bin
#include "testbench/systemc/board.hh"
#include "testbench/systemc/model_cpu.hh"
#include "testbench/systemc/rtl_cpu.hh"

#include <fstream>
#include <iostream>

// A store feeds it a byte. A load gives the checksum so far. Each takes eight extra cycles,
// which it spends in wait(). Giving WordTarget a latency of 8 would annotate them instead.
class Crc32 : public jem::WordTarget {
  public:
    Crc32(const sc_core::sc_module_name &name, const jem::Clocking &clocking)
        : WordTarget(name, clocking) {}

  private:
    uint32_t read(uint32_t /*address*/, uint64_t /*cycle*/) override {
        wait(clocking_.span(8));
        return ~remainder_;
    }
    void write(uint32_t /*address*/, uint32_t data, uint32_t /*strobe*/,
               uint64_t /*cycle*/) override {
        wait(clocking_.span(8));
        remainder_ ^= data & 0xFF;
        for (int bit = 0; bit < 8; bit++) {
            remainder_ = remainder_ >> 1 ^ ((remainder_ & 1) != 0 ? 0xEDB88320 : 0);
        }
    }

    uint32_t remainder_ = UINT32_MAX;
};

int sc_main(int argc, char *argv[]) {
    std::ifstream program(argc == 3 ? argv[2] : "", std::ios::binary);
    if (!program) {
        std::cerr << "Usage: platform model|rtl PROGRAM.bin\n";
        return 2;
    }
    std::vector<uint8_t> ram(1 << 16);
    program.read(reinterpret_cast<char *>(ram.data()), static_cast<std::streamsize>(ram.size()));
    jem_config config{};
    config.ram_bytes = static_cast<uint32_t>(ram.size());
    platform state;
    if (!platform_open(&state, &config, ram.data())) {
        return 2;
    }

    const jem::Clocking clocking{sc_core::sc_time(8, sc_core::SC_NS)};
    std::unique_ptr<jem::Cpu> cpu;
    if (std::string(argv[1]) == "rtl") {
        cpu = std::make_unique<jem::RtlCpu>("cpu", clocking, config.boot_address);
    } else {
        cpu = std::make_unique<jem::ModelCpu>("cpu", clocking, config.boot_address);
    }
    jem::Board board("board", clocking, state, *cpu);
    Crc32 crc("crc", clocking);
    board.router.map(JEM_IO_USER, 4, crc.socket);
    board.console.on_write = [](uint32_t address, uint32_t data) {
        if (address == JEM_IO_EXIT) {
            sc_core::sc_pause();
        } else {
            std::cout << static_cast<char>(data);
        }
    };

    sc_core::sc_start();
    std::cout << "ended in cycle " << clocking.cycle_at(sc_core::sc_time_stamp()) << '\n';
    platform_close(&state);
    return 0;
}
