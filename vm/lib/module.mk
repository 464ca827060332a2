# The class library. It is compiled as the module java.base, so that it sees no class of the JDK.

PACKAGES += default-jdk-headless mawk

# How every module runs the JDK, which may be any from 17 to 25. These runs are too brief for the
# optimizing compiler to pay, and the JVM's usual reservations do not fit under `ulimit -v`.
JVM_FLAGS := -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:CompressedClassSpaceSize=32m \
	-XX:ReservedCodeCacheSize=32m
JAVA := java $(JVM_FLAGS)
JAVAC = $(NOTE_WARNINGS) javac $(JVM_FLAGS:%=-J%) -encoding UTF-8 -proc:none \
	-Xlint:all,-options,-serial $(WERROR)
# Only --release hides the interfaces that a newer JDK has added to the library's classes.
JAVAC_17 = $(JAVAC) --release 17

LIB_SOURCES := $(shell find vm/lib/java vm/lib/jem -name '*.java')
LIB_TEMPLATES := $(wildcard vm/lib/templates/*.java)
LIB_GENERATED := $(BUILD)/lib-sources
LIB_JAVAC_FLAGS := -g:source,lines -XDstringConcat=inline -Xlint:-cast -source 17 -target 17 \
	--system none

SHARE_FILES += $(SHARE)/lib/java/lang/String.class

$(BUILD)/Tables.java: vm/lib/tools/WriteTables.java
	$(call say,GEN,$@)
	$(Q)mkdir -p $(@D) && $(JAVA) $< > $@

$(SHARE)/lib/java/lang/String.class: $(LIB_SOURCES) $(LIB_TEMPLATES) vm/lib/tools/expand.awk \
		$(BUILD)/Tables.java
	$(call say,JAVAC,vm/lib)
	$(Q)rm -rf $(LIB_GENERATED) $(SHARE)/lib && mkdir -p $(LIB_GENERATED)/jem
	$(Q)cp $(BUILD)/Tables.java $(LIB_GENERATED)/jem
	$(Q)awk -v out=$(LIB_GENERATED) -f vm/lib/tools/expand.awk $(LIB_TEMPLATES)
	$(Q)$(JAVAC) $(LIB_JAVAC_FLAGS) -d $(SHARE)/lib $(LIB_SOURCES) \
		$$(find $(LIB_GENERATED) -name '*.java')
