# Lint of every source, tests included. clang-tidy leaves a stamp for each file that passes.

TEST_PACKAGES += clang-format clang-tidy shellcheck

ALL_SOURCES := $(shell find $(wildcard rtl model gc vm testbench waves cosim tests) -type f)
C_FAMILY := $(filter %.c %.h %.cc %.hh,$(ALL_SOURCES))
JAVA_SOURCES := $(filter %.java,$(ALL_SOURCES))
SCRIPTS := $(shell grep -lIsE '^\#!.*(bash|/sh)$$' $(wildcard .ci/*) $(ALL_SOURCES))
TIDY_SOURCES := $(filter-out $(FIRMWARE_SOURCES),$(filter %.c %.cc,$(ALL_SOURCES)))

# Newer versions lay out macros in another way than Debian 12's, so they are told to leave them be.
KEEP_MACROS := '--style={BasedOnStyle: InheritParentConfig, SkipMacroDefinitionBody: true}'
CLANG_FORMAT = clang-format \
	$(if $(shell clang-format $(KEEP_MACROS) --dump-config 2>/dev/null),$(KEEP_MACROS))

$(BUILD)/tidy/%.c.ok: %.c .clang-tidy | test-packages
	$(call say,TIDY,$<)
	$(Q)clang-tidy --quiet $< -- -std=c11 $(HOST_CPPFLAGS) $(TIDY_FLAGS) 2>/dev/null
	$(Q)mkdir -p $(@D) && touch $@

$(BUILD)/tidy/%.cc.ok: %.cc .clang-tidy | test-packages
	$(call say,TIDY,$<)
	$(Q)clang-tidy --quiet $< -- -std=c++17 $(TEST_CPPFLAGS) $(TIDY_FLAGS) 2>/dev/null
	$(Q)mkdir -p $(@D) && touch $@

.PHONY: lint lint-format lint-tidy lint-shell lint-java format
lint: lint-format lint-tidy lint-shell lint-java $(LINT_TARGETS) ## Run every linter

lint-format: test-packages
	$(Q)$(CLANG_FORMAT) --dry-run --Werror $(C_FAMILY)

lint-tidy: $(TIDY_SOURCES:%=$(BUILD)/tidy/%.ok)

lint-shell: test-packages
	$(Q)shellcheck $(SCRIPTS)

# javac -Xlint checks the rest as it compiles. A column is a character, not a byte.
lint-java:
	$(Q)! LC_ALL=C.UTF-8 grep -nE '^.{101}' $(JAVA_SOURCES) | cut -d: -f1,2 \
		| sed 's/$$/: longer than 100 columns/' | grep .

format: ## Format the C and C++ sources
	$(Q).ci/install-packages clang-format
	$(Q)$(CLANG_FORMAT) -i $(C_FAMILY)
