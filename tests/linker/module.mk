# The linker's test programs, with what OpenJDK prints for each.

LINKER_TESTS := $(BUILD)/tests/linker-programs
LINKER_TEST_SOURCES := $(shell find tests/linker/programs -name '*.java')
LINKER_TEST_CHANGES := $(shell find tests/linker/changed -name '*.java')
LINKER_TEST_MAINS := ArrayStores Calls Concatenation Initializers Lambdas NamedNulls Records Stale
LINKER_TEST_JAVAC = $(JAVAC_17) -g -d $(LINKER_TESTS)/classes

$(LINKER_TESTS)/made: $(LINKER_TEST_SOURCES) $(LINKER_TEST_CHANGES) tests/linker/module.mk
	$(call say,JAVAC,tests/linker)
	$(Q)rm -rf $(@D) && $(LINKER_TEST_JAVAC) $(LINKER_TEST_SOURCES)
	$(Q)$(LINKER_TEST_JAVAC) $(LINKER_TEST_CHANGES) && rm $(@D)/classes/near/Removed.class
	$(Q)for main in $(LINKER_TEST_MAINS); do \
		$(JAVA) -Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8 -cp $(@D)/classes $$main constant \
		> $(@D)/$$main.expected || exit; done
	$(Q)touch $@

TEST_NEEDS += $(LINKER_TESTS)/made
unit-linker: $(LINKER_TESTS)/made

.PHONY: initialization-campaign
initialization-campaign: all ## Compare class initialization with OpenJDK on 4,000 hierarchies
	$(Q)$(MAKE) $(BUILD)/tests/linker
	$(Q)INITIALIZATION_SEEDS=100 $(BUILD)/tests/linker --gtest_filter='Initialization.*'
