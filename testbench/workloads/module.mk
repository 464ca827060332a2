HOST_SOURCES += testbench/workloads/workloads.c
