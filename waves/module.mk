OPTIONAL_PACKAGES += gtkwave xvfb xauth
PACKAGES += liblz4-dev
HOST_LIBS += -llz4
HOST_SOURCES += $(wildcard waves/*.c)
