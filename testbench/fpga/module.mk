# `make fpga RTL=DIR` takes an edited copy of the RTL, and FPGA_PROGRAM=FILE another bare ELF,
# linked at address 0.

FPGA := $(BUILD)/fpga
FPGA_PROGRAM ?= $(FPGA)/greeting.elf
# barrier-constants and barrier-endurance are left out: they are by far the longest.
NETLIST_CASES := barrier-[!ce]*.1,cache-*.1
ON_NETLIST = --rtl $(FPGA)/netlist --memory cached --out $(FPGA)/out

LINT_TARGETS += lint-fpga

.PHONY: lint-fpga fpga fpga-tools fpga-program fpga-board fpga-bitstream fpga-netlist
lint-fpga: test-packages
	$(Q)verilator --lint-only -Wall --timing --top-module board_bench $(SYSTEM_SOURCES) \
		testbench/fpga/jem_board.sv testbench/fpga/board_bench.sv

fpga: fpga-tools ## Route the cached system for an ECP5, pack a bitstream, and check the netlist
	$(Q)$(MAKE) all
	$(Q)$(MAKE) fpga-board fpga-bitstream fpga-netlist

fpga-tools:
	$(Q)command -v nextpnr-ecp5 >/dev/null || apt-cache show nextpnr-ecp5 >/dev/null 2>&1 || { \
		echo 'make fpga needs nextpnr-ecp5 and fpga-trellis, which Debian has from 13 on.' >&2; \
		exit 1; }
	$(Q).ci/install-packages yosys nextpnr-ecp5 fpga-trellis

$(FPGA)/greeting.elf: testbench/fpga/greeting.S
	$(Q)mkdir -p $(@D)
	$(Q)riscv64-unknown-elf-gcc -march=rv32im_zicsr -mabi=ilp32 -mno-relax -nostdlib -Wl,-Ttext=0 \
		$< -o $@

fpga-program: $(FPGA_PROGRAM)
	$(Q)mkdir -p $(FPGA)
	$(Q)riscv64-unknown-elf-objcopy -O binary $< $(FPGA)/program.bin
	$(Q)[ $$(wc -c <$(FPGA)/program.bin) -le 65536 ] || { \
		echo '$<: does not fit the 64 KiB of block RAM' >&2; exit 1; }
	$(Q)truncate -s 64K $(FPGA)/program.bin
	$(Q)od -An -v -w4 -tx4 --endian=little $(FPGA)/program.bin >$(FPGA)/program.hex

fpga-board fpga-bitstream: fpga-%: fpga-program
	$(Q)testbench/fpga/ecp5 $* '$(RTL)' $(FPGA)

fpga-netlist: product
	$(Q)testbench/fpga/ecp5 netlist '$(RTL)' $(FPGA)
	$(Q)$(JEMSIM) run testbench/fpga/Garbage.java --heap 128k $(ON_NETLIST)
	$(Q)$(JEMSIM) regress --only '$(NETLIST_CASES)' $(ON_NETLIST)
