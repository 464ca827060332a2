OPTIONAL_PACKAGES += gdb-multiarch
