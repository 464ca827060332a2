PACKAGES += jasmin-sable

RUNTIME_TEST_CLASSES := $(BUILD)/tests/runtime-classes
TEST_NEEDS += $(RUNTIME_TEST_CLASSES).stamp

$(RUNTIME_TEST_CLASSES).stamp: $(wildcard tests/runtime/programs/*)
	$(call say,JAVAC,tests/runtime/programs)
	$(Q)rm -rf $(RUNTIME_TEST_CLASSES) && mkdir -p $(RUNTIME_TEST_CLASSES)
	$(Q)javac -J-XX:TieredStopAtLevel=1 -Xlint -Werror -d $(RUNTIME_TEST_CLASSES) $(filter %.java,$^)
	$(Q)awk '{ for (n = $$NF == "times" ? $$(NF - 1) : 1; n > 0; n--) print }' \
		tests/runtime/programs/Rare.j >$(RUNTIME_TEST_CLASSES).j
	$(Q)jasmin -d $(RUNTIME_TEST_CLASSES) $(RUNTIME_TEST_CLASSES).j >/dev/null
	$(Q)touch $@

unit-runtime: $(RUNTIME_TEST_CLASSES).stamp

.PHONY: bytecode-costs
bytecode-costs: all ## Print the cycles that each kind of bytecode takes
	$(Q)$(MAKE) $(BUILD)/tests/runtime $(RUNTIME_TEST_CLASSES).stamp
	$(Q)$(BUILD)/tests/runtime --gtest_filter='Costs.*' --gtest_brief=1
