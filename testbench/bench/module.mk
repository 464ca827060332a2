# The program on which `jemsim bench` sets the model beside QEMU.
KERNEL_SOURCE := testbench/bench/kernel.c
KERNEL_TARGET := -march=rv32im -mabi=ilp32 -ffreestanding
SHARE_FILES += $(SHARE)/bench/kernel.elf
FIRMWARE_SOURCES += $(KERNEL_SOURCE)
LINT_TARGETS += $(BUILD)/tidy/$(KERNEL_SOURCE).ok

$(SHARE)/bench/kernel.elf: $(KERNEL_SOURCE) model/include/jem/arch.h
	$(call say,FIRMWARE,$@)
	$(Q)mkdir -p $(@D)
	$(Q)$(NOTE_WARNINGS) $(FIRMWARE_CC) $(KERNEL_TARGET) -std=c11 -O2 -Wall -Wextra -Wconversion \
		$(WERROR) -Imodel/include -nostdlib $< -o $@

$(BUILD)/tidy/$(KERNEL_SOURCE).ok: TIDY_FLAGS = --target=riscv32-unknown-elf $(KERNEL_TARGET)
