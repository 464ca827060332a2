HOST_SOURCES += testbench/retirement_text.c
