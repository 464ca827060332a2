PACKAGES += jasmin-sable

RUNTIME_TEST_CLASSES := $(BUILD)/tests/runtime-classes
TEST_NEEDS += $(RUNTIME_TEST_CLASSES).stamp

$(RUNTIME_TEST_CLASSES).stamp: $(wildcard tests/runtime/programs/*)
	$(call say,JAVAC,tests/runtime/programs)
	$(Q)rm -rf $(RUNTIME_TEST_CLASSES) && mkdir -p $(RUNTIME_TEST_CLASSES)
	$(Q)javac -J-XX:TieredStopAtLevel=1 -Xlint -Werror -d $(RUNTIME_TEST_CLASSES) $(filter %.java,$^)
	$(Q)jasmin -d $(RUNTIME_TEST_CLASSES) $(filter %.j,$^) >/dev/null
	$(Q)touch $@

unit-runtime: $(RUNTIME_TEST_CLASSES).stamp

.PHONY: bytecode-costs
bytecode-costs: all ## Print the cycles that each kind of bytecode takes
	$(Q)$(MAKE) $(BUILD)/tests/runtime $(RUNTIME_TEST_CLASSES).stamp
	$(Q)$(BUILD)/tests/runtime --gtest_filter='Costs.*' --gtest_brief=1
