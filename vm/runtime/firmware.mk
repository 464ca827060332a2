# Builds $(FIRMWARE_DIR)/NAME.elf for each folder NAME of gc/collectors/. It stands alone, so it
# also builds an edited copy of gc/, model/include/ and vm/:
#
#   make -C COPY -f vm/runtime/firmware.mk build/firmware/mc2.elf

FIRMWARE_DIR ?= build/firmware
FIRMWARE_OBJECT_DIR ?= build/firmware/obj
FIRMWARE_CC := riscv64-unknown-elf-gcc

COLLECTORS := $(notdir $(patsubst %/,%,$(wildcard gc/collectors/*/)))
FIRMWARE_ELFS := $(COLLECTORS:%=$(FIRMWARE_DIR)/%.elf)
RUNTIME_SOURCES := $(wildcard vm/runtime/*.c vm/runtime/*.S)
GC_PART_SOURCES := $(filter-out gc/collectors/%,$(wildcard gc/*/*.c))
# These see a collector's fast paths, so each collector has its own build of them.
GC_CLIENT_SOURCES := $(shell grep -l 'gc/api/gc.h' $(RUNTIME_SOURCES))
COMMON_SOURCES := $(filter-out $(GC_CLIENT_SOURCES),$(RUNTIME_SOURCES))

# The command uses an ELF only while the sources have the digest that lies beside it.
FIRMWARE_FIND := find gc model/include vm/image.h vm/runtime ! -path '*/.*' ! -name '*~'
FIRMWARE_TREE := $(shell $(FIRMWARE_FIND) ! -path '*[!a-zA-Z0-9_./-]*')
FIRMWARE_DIGEST := $(shell $(FIRMWARE_FIND) -type f -print0 | LC_ALL=C sort -z | \
	xargs -0 sha256sum | sha256sum)

FIRMWARE_TARGET := -march=rv32im -mabi=ilp32
FIRMWARE_CPPFLAGS := -I. -Imodel/include
# vm/runtime/runtime.h says what the fixed registers hold. Paths in the debug information are
# relative, so that every checkout builds the same bytes.
FIRMWARE_CFLAGS := $(FIRMWARE_TARGET) -misa-spec=2.2 --specs=picolibc.specs -std=c11 -O2 -g \
	-Wall -Wextra -Wconversion $(WERROR) $(addprefix -ffixed-s,6 7 8 9 10 11) \
	-mtune=rocket -mstrict-align -msmall-data-limit=256 -ffunction-sections -fdata-sections \
	-fno-strict-aliasing -fno-tree-loop-distribute-patterns -fno-asynchronous-unwind-tables \
	-fno-tree-scev-cprop \
	'-ffile-prefix-map=$(CURDIR)=.'
FIRMWARE_BASE := $(shell sed -n 's/^.define VM_FIRMWARE_BASE //p' vm/image.h)
FIRMWARE_LDFLAGS := -nostartfiles -T vm/runtime/firmware.ld -Wl,--no-warn-rwx-segments \
	-Wl,--defsym=firmware_base=$(FIRMWARE_BASE)

# $(1) is a collector, or `common`.
firmware_objects = $(patsubst %,$(FIRMWARE_OBJECT_DIR)/$(1)/%.o,$(2))
collector_sources = $(GC_CLIENT_SOURCES) $(GC_PART_SOURCES) $(wildcard gc/collectors/$(1)/*.c)

# Most moves are short, and GCC's loop rewriting would cost them more than it saves.
$(call firmware_objects,common,vm/runtime/block_moves.c): FIRMWARE_CFLAGS += -fno-ivopts

define firmware_object_rule
$(FIRMWARE_OBJECT_DIR)/$(1)/%.o: % vm/runtime/firmware.mk
	$$(Q)mkdir -p $$(@D)
	$$(Q)$$(NOTE_WARNINGS) $$(FIRMWARE_CC) $$(FIRMWARE_CPPFLAGS) -Igc/collectors/$(1) \
		$$(FIRMWARE_CFLAGS) -MMD -MP -c $$< -o $$@
endef

define firmware_rule
$(FIRMWARE_DIR)/$(1).elf: $(call firmware_objects,common,$(COMMON_SOURCES)) \
		$(call firmware_objects,$(1),$(call collector_sources,$(1))) $(FIRMWARE_TREE)
	$$(call say,FIRMWARE,$$@)
	$$(Q)mkdir -p $$(@D)
	$$(Q)$$(FIRMWARE_CC) $$(FIRMWARE_CFLAGS) $$(FIRMWARE_LDFLAGS) $$(filter %.o,$$^) -lm -o $$@
	$$(Q)echo '$(FIRMWARE_DIGEST)' >$$(@:.elf=.digest)
endef

$(foreach name,common $(COLLECTORS),$(eval $(call firmware_object_rule,$(name))))
$(foreach name,$(COLLECTORS),$(eval $(call firmware_rule,$(name))))

-include $(shell find $(FIRMWARE_OBJECT_DIR) -name '*.d' 2>/dev/null)
