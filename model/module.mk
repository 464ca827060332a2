MODEL_SOURCES := $(wildcard model/*.c)
MODEL_OBJECTS := $(MODEL_SOURCES:%.c=$(BUILD)/obj/%.o)
HOST_SOURCES += $(MODEL_SOURCES)
OPTIONAL_PACKAGES += qemu-user

# Testbenches often load the model as part of a shared object.
$(MODEL_OBJECTS): HOST_CFLAGS += -fPIC -fno-semantic-interposition

# The library, laid out as it is installed below a prefix.
LIBJEM := $(BUILD)/libjem
LIBJEM_FILES := $(LIBJEM)/lib/libjem.a $(LIBJEM)/lib/pkgconfig/jem.pc \
	$(patsubst model/%,$(LIBJEM)/%,$(wildcard model/include/jem/*.h))
TEST_NEEDS += $(LIBJEM_FILES)

$(LIBJEM)/lib/libjem.a: $(MODEL_OBJECTS)
	$(call say,AR,$@)
	$(Q)mkdir -p $(@D) && rm -f $@ && $(AR) qcs $@ $^

$(LIBJEM)/lib/pkgconfig/jem.pc: model/jem.pc.in Makefile
	$(Q)mkdir -p $(@D) && sed 's/@VERSION@/$(VERSION)/' $< >$@

$(LIBJEM)/include/%.h: model/include/%.h
	$(Q)install -D -m 644 $< $@

.PHONY: libjem
libjem: ## Build the model as a library, in build/libjem
	$(Q).ci/install-packages gcc libc6-dev
	$(Q)$(MAKE) -s $(LIBJEM_FILES)

unit-model: $(LIBJEM_FILES)
