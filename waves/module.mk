OPTIONAL_PACKAGES += gtkwave xvfb xauth
HOST_SOURCES += $(wildcard waves/*.c)
