# Programs that exercise the class library. The tests run each on OpenJDK too.

CONFORMANCE_CLASSES := $(BUILD)/tests/conformance-classes

$(CONFORMANCE_CLASSES).stamp: $(wildcard tests/conformance/programs/*.java)
	$(call say,JAVAC,tests/conformance)
	$(Q)rm -rf $(basename $@)
	$(Q)$(JAVAC_17) -d $(basename $@) $^
	$(Q)touch $@

TEST_NEEDS += $(CONFORMANCE_CLASSES).stamp
unit-conformance: $(CONFORMANCE_CLASSES).stamp

.PHONY: library-campaign
library-campaign: all ## Compare the class library with OpenJDK on 20 times more random cases
	$(Q)$(MAKE) unit-conformance CONFORMANCE_SCALE=20
