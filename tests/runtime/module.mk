TEST_PACKAGES += libasm-java

RUNTIME_TEST_CLASSES := $(BUILD)/tests/runtime-classes
ASM_JAR := /usr/share/java/asm.jar
TEST_NEEDS += $(RUNTIME_TEST_CLASSES).stamp

$(RUNTIME_TEST_CLASSES).stamp: tests/runtime/WriteRare.java $(wildcard tests/runtime/programs/*)
	$(call say,JAVAC,tests/runtime)
	$(Q)rm -rf $(basename $@)
	$(Q)$(JAVAC_17) -cp $(ASM_JAR) -d $(basename $@) $^
	$(Q)$(JAVA) -cp $(ASM_JAR):$(basename $@) WriteRare $(basename $@)
	$(Q)touch $@

unit-runtime: $(RUNTIME_TEST_CLASSES).stamp

.PHONY: bytecode-costs
bytecode-costs: all ## Print the cycles that each kind of bytecode takes
	$(Q)$(MAKE) $(BUILD)/tests/runtime $(RUNTIME_TEST_CLASSES).stamp
	$(Q)$(BUILD)/tests/runtime --gtest_filter='Costs.*' --gtest_brief=1
