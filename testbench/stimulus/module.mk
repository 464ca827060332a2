HOST_SOURCES += $(wildcard testbench/stimulus/*.c)
