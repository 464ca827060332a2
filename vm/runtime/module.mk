PACKAGES += gcc-riscv64-unknown-elf picolibc-riscv64-unknown-elf

FIRMWARE_DIR := $(SHARE)/firmware
include vm/runtime/firmware.mk

SHARE_FILES += $(FIRMWARE_ELFS)

FIRMWARE_C := $(filter %.c,$(RUNTIME_SOURCES)) $(GC_PART_SOURCES) $(wildcard gc/collectors/*/*.c)
FIRMWARE_SOURCES += $(FIRMWARE_C)
LINT_TARGETS += lint-firmware

# A collector is linted with its own fast paths, and all else with the first collector's.
$(FIRMWARE_C:%=$(BUILD)/tidy/%.ok): TIDY_FLAGS = --target=riscv32-unknown-elf $(FIRMWARE_TARGET) \
	-isystem /usr/lib/picolibc/riscv64-unknown-elf/include \
	-I$(<D) -Igc/collectors/$(firstword $(COLLECTORS))

.PHONY: lint-firmware
lint-firmware: $(FIRMWARE_C:%=$(BUILD)/tidy/%.ok)
