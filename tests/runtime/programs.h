// Where module.mk leaves the classes of programs/.
#ifndef TESTS_RUNTIME_PROGRAMS_H
#define TESTS_RUNTIME_PROGRAMS_H

constexpr const char *RUNTIME_TEST_CLASSES = BUILD_DIR "/tests/runtime-classes";

#endif
