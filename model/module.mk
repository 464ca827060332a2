MODEL_SOURCES := $(wildcard model/*.c)
HOST_SOURCES += $(MODEL_SOURCES)
