# Each folder describes its own build in a module.mk, by adding to the lists below.
# `make help` lists the targets: those with a ## comment.

VERSION := 1.0.0
BUILD := build
SHARE := $(BUILD)/share/jemsim
JEMSIM := $(BUILD)/jemsim

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SUFFIXES:
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell nproc) --no-print-directory
# Goals take turns, since in `make clean all` or `make all test` they would race for the same files.
ifneq ($(word 2,$(filter-out $(BUILD)/%,$(MAKECMDGOALS))),)
.NOTPARALLEL:
endif
endif

# Debian packages: those that build and run the command, those that only some of its options use,
# and those that only the linters and tests use. A target that needs one more installs it itself.
PACKAGES := g++ make pkg-config
OPTIONAL_PACKAGES :=
TEST_PACKAGES :=
# C sources of the command, but for its main(). The tests link them too.
HOST_SOURCES :=
HOST_LIBS := -lm -ldl
# Files below $(SHARE) that the command needs when it runs.
SHARE_FILES :=
# Further things for `make test` to build first, and further lint targets.
TEST_NEEDS :=
LINT_TARGETS :=
# Firmware sources. Their module lints them for the target, so the host's clang-tidy skips them.
FIRMWARE_SOURCES :=

# A newer compiler's new warning must not stop a user's build, so only `make test` sets WERROR.
# Every compiler runs behind NOTE_WARNINGS, which tells `make test` what it has to build again.
WERROR ?=
NOTE_WARNINGS = .ci/note-warnings $@
WARNINGS := -Wall -Wextra -Wconversion $(WERROR)
HOST_CPPFLAGS := -I. -Imodel/include -D_GNU_SOURCE -DJEMSIM_VERSION='"$(VERSION)"'
CFLAGS ?= -O2 -g
HOST_CFLAGS = -std=c11 $(WARNINGS) $(CFLAGS)

Q := $(if $(V),,@)
say = $(if $(V),,@printf '  %-8s %s\n' '$(1)' '$(2)')

# The command builds RTL and firmware from their sources, so it sees an edit without a `make`.
SHARE_FILES += $(addprefix $(SHARE)/,rtl model gc vm testbench waves)
$(addprefix $(SHARE)/,rtl model gc vm testbench waves):
	$(Q)mkdir -p $(@D) && ln -sfn ../../../$(@F) $@

include $(sort $(wildcard */module.mk */*/module.mk))

HOST_OBJECTS := $(HOST_SOURCES:%.c=$(BUILD)/obj/%.o)

$(BUILD)/obj/%.o: %.c
	$(call say,CC,$<)
	$(Q)mkdir -p $(@D)
	$(Q)$(NOTE_WARNINGS) $(CC) $(HOST_CPPFLAGS) $(HOST_CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/libhost.a: $(HOST_OBJECTS)
	$(Q)rm -f $@ && $(AR) qcs $@ $^

$(JEMSIM): $(BUILD)/obj/cosim/main.o $(BUILD)/libhost.a
	$(call say,LINK,$@)
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) $^ $(HOST_LIBS) -o $@

-include $(HOST_OBJECTS:.o=.d) $(BUILD)/obj/cosim/main.d

include tests/tests.mk tests/lint.mk

.PHONY: all product packages optional-tools regress bench clean help

all: packages ## Install what is missing, and build build/jemsim
	$(Q)$(MAKE) product

product: $(JEMSIM) $(SHARE_FILES)

packages:
	$(Q).ci/install-packages $(sort $(PACKAGES))

optional-tools: ## Install the tools that only some options need: GTKWave, gnuplot, Yosys and others
	$(Q).ci/install-packages $(sort $(OPTIONAL_PACKAGES))

regress: all ## Run the co-simulation regression
	$(Q).ci/install-packages libsystemc-dev
	$(Q)$(JEMSIM) regress

bench: all ## Measure the speed of each engine
	$(Q).ci/install-packages libsystemc-dev qemu-user
	$(Q)$(JEMSIM) bench

clean: ## Remove build/
	rm -rf $(BUILD)

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1|\2/p' $(MAKEFILE_LIST) | sort | \
		awk -F'|' '{ printf "  make %-16s %s\n", $$1, $$2 }'
