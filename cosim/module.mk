PACKAGES += libjansson-dev libglib2.0-dev libxxhash-dev
OPTIONAL_PACKAGES += gnuplot-nox
HOST_SOURCES += $(filter-out cosim/main.c,$(wildcard cosim/*.c cosim/*/*.c cosim/*/*/*.c))
HOST_LIBS += -ljansson -lglib-2.0 -lxxhash
HOST_CPPFLAGS += $(patsubst -I%,-isystem %,$(shell pkg-config --cflags-only-I glib-2.0 2>/dev/null))
