PACKAGES += libjansson-dev
OPTIONAL_PACKAGES += gnuplot-nox
HOST_SOURCES += $(filter-out cosim/main.c,$(wildcard cosim/*.c cosim/*/*.c cosim/*/*/*.c))
HOST_LIBS += -ljansson
