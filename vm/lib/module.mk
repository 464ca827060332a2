# The class library. It is compiled as the module java.base, so that it sees no class of the JDK.

PACKAGES += default-jdk-headless mawk

LIB_SOURCES := $(shell find vm/lib/java vm/lib/jem -name '*.java')
LIB_TEMPLATES := $(wildcard vm/lib/templates/*.java)
LIB_GENERATED := $(BUILD)/lib-sources
LIB_JVM_FLAGS := -XX:TieredStopAtLevel=1 -XX:+UseSerialGC
LIB_JAVAC_FLAGS := -g:source,lines -encoding UTF-8 -XDstringConcat=inline -Xlint:all,-serial,-cast \
	-Werror --system none

SHARE_FILES += $(SHARE)/lib/java/lang/String.class

$(BUILD)/Tables.java: vm/lib/tools/WriteTables.java
	$(call say,GEN,$@)
	$(Q)mkdir -p $(@D) && java $(LIB_JVM_FLAGS) $< > $@

$(SHARE)/lib/java/lang/String.class: $(LIB_SOURCES) $(LIB_TEMPLATES) vm/lib/tools/expand.awk \
		$(BUILD)/Tables.java
	$(call say,JAVAC,vm/lib)
	$(Q)rm -rf $(LIB_GENERATED) $(SHARE)/lib && mkdir -p $(LIB_GENERATED)/jem
	$(Q)cp $(BUILD)/Tables.java $(LIB_GENERATED)/jem
	$(Q)awk -v out=$(LIB_GENERATED) -f vm/lib/tools/expand.awk $(LIB_TEMPLATES)
	$(Q)javac $(LIB_JVM_FLAGS:%=-J%) $(LIB_JAVAC_FLAGS) -d $(SHARE)/lib $(LIB_SOURCES) \
		$$(find $(LIB_GENERATED) -name '*.java')
