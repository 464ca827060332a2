$(BUILD)/oracle-programs.stamp: $(wildcard tests/oracle/programs/*.java)
	$(call say,JAVAC,tests/oracle/programs)
	$(Q)rm -rf $(basename $@)
	$(Q)javac -J-XX:TieredStopAtLevel=1 -Xlint -Werror -d $(basename $@) $^ && touch $@

TEST_NEEDS += $(BUILD)/oracle-programs.stamp
unit-oracle unit-pauses: $(BUILD)/oracle-programs.stamp
