$(BUILD)/oracle-programs.stamp: $(wildcard tests/oracle/programs/*.java)
	$(call say,JAVAC,tests/oracle/programs)
	$(Q)rm -rf $(basename $@)
	$(Q)$(JAVAC_17) -d $(basename $@) $^ && touch $@

TEST_NEEDS += $(BUILD)/oracle-programs.stamp
unit-oracle unit-pauses: $(BUILD)/oracle-programs.stamp
