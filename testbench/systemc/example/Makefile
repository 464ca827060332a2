# Builds the example into OUT and runs it on both CPUs. JEMSIM is a checkout, or an installed
# share/jemsim.
JEMSIM ?= ../../..
OUT ?= $(JEMSIM)/build/systemc-example

INCLUDES := -I$(JEMSIM) -I$(JEMSIM)/model/include
VERILATOR_INCLUDE := $(shell verilator --getenv VERILATOR_ROOT)/include
# Without this, Verilator 5.032's code for the 128-bit port does not compile. Older versions lack it.
WHOLE_PORTS := $(shell o=-fno-func-opt-split-cat; verilator $$o --version >/dev/null 2>&1 && echo $$o)
RTL := $(JEMSIM)/rtl/jem_pkg.sv $(filter-out %/jem_pkg.sv,$(wildcard $(JEMSIM)/rtl/*.sv))

.PHONY: run
run: $(OUT)/platform $(OUT)/checksum.bin
	@SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1 $(OUT)/platform model $(OUT)/checksum.bin
	@SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1 $(OUT)/platform rtl $(OUT)/checksum.bin

$(OUT)/c_parts.o: $(wildcard $(JEMSIM)/model/*.c) $(JEMSIM)/testbench/verilator/platform.c
	mkdir -p $(OUT)
	$(CC) $(CFLAGS) -std=c11 -D_GNU_SOURCE $(INCLUDES) -r $^ -o $@

$(OUT)/core.cc: $(RTL)
	mkdir -p $(OUT)
	verilator --sc $(WHOLE_PORTS) -Wno-fatal --timescale-override 1ps/1ps --top-module jem_core \
		--Mdir $(OUT)/core $^
	cd $(OUT) && printf '#include "%s"\n' core/*.cpp verilated.cpp verilated_threads.cpp >core.cc

$(OUT)/platform: main.cc $(OUT)/core.cc $(OUT)/c_parts.o $(wildcard $(JEMSIM)/testbench/systemc/*.hh)
	$(CXX) $(CXXFLAGS) -std=c++17 -DVM_SC=1 $(INCLUDES) -I$(OUT)/core -I$(VERILATOR_INCLUDE) \
		-I$(VERILATOR_INCLUDE)/vltstd $(filter-out %.hh,$^) -lsystemc -pthread -o $@

$(OUT)/checksum.bin: checksum.S
	mkdir -p $(OUT)
	riscv64-unknown-elf-gcc -march=rv32im -mabi=ilp32 -mno-relax -nostdlib -Wl,-Ttext=0 \
		$(INCLUDES) $< -o $@.elf
	riscv64-unknown-elf-objcopy -O binary $@.elf $@
