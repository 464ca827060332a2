HOST_SOURCES += $(wildcard testbench/stimulus/*.c)

include testbench/stimulus/campaigns.mk
