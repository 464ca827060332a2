PACKAGES += libelf-dev libdw-dev libzip-dev
HOST_SOURCES += $(wildcard vm/linker/*.c)
HOST_LIBS += -ldw -lelf -lzip
