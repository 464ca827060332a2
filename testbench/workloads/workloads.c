#include "testbench/workloads/workloads.h"

#include <string.h>

#define KIB 1024U
#define DEBIAN_JAR(file, debian_package) .jar = "/usr/share/java/" file, .package = debian_package
#define SIZES(by_default, in_regression, heap_kib)                                                 \
    .default_size = (by_default), .regression_size = (in_regression),                              \
    .regression_heap = (heap_kib)*KIB

static const struct workload workloads[] = {
    {.name = "prime",
     .summary = "Finds primes by trial division, one object each",
     .main_class = "workloads.numeric.Prime",
     SIZES(10000, 2000, 128)},
    {.name = "infinite-prime",
     .summary = "Lists the first primes over and over",
     .main_class = "workloads.numeric.InfinitePrime",
     SIZES(1000, 110, 96),
     .fills_old_generation = true},
    {.name = "bio-maxima",
     .summary = "Seeks the maximum of a function with a genetic algorithm",
     .main_class = "workloads.numeric.BioMaxima",
     SIZES(1500, 160, 128),
     .fills_old_generation = true},
    {.name = "gcbench",
     .summary = "Builds binary trees of many lifetimes beside long-lived data",
     .main_class = "workloads.heap.GcBench",
     SIZES(11, 9, 160),
     .fills_old_generation = true},
    {.name = "gc-test",
     .summary = "Runs the small workloads in random order, and calls System.gc()",
     .main_class = "workloads.heap.GcTest",
     SIZES(400, 45, 128),
     .fills_old_generation = true},
    {.name = "array-new",
     .summary = "Allocates arrays of every type and of many lengths",
     .main_class = "workloads.heap.ArrayNew",
     SIZES(2000, 230, 160),
     .fills_old_generation = true},
    {.name = "collections",
     .summary = "Grows lists and maps, and runs a cache of small values",
     .main_class = "workloads.caches.Collections",
     SIZES(400, 40, 160),
     .fills_old_generation = true},
    {.name = "buffers",
     .summary = "Runs a cache of buffers of up to 100 KB",
     .main_class = "workloads.caches.Buffers",
     SIZES(504, 96, 192),
     .fills_old_generation = true},
    {.name = "lost-object",
     .summary = "Moves the only references to old objects behind the marker's back",
     .main_class = "workloads.heap.LostObject",
     SIZES(80000, 6000, 128),
     .fills_old_generation = true},
    {.name = "native-stores",
     .summary = "Moves the only references to objects with arraycopy and clone",
     .main_class = "workloads.heap.NativeStores",
     SIZES(30000, 2500, 160),
     .fills_old_generation = true},
    {.name = "handover",
     .summary = "Passes the only references to objects from thread to thread",
     .main_class = "workloads.heap.Handover",
     SIZES(60000, 2400, 64)},
    {.name = "references",
     .summary = "Drops objects that finalizers and weak and phantom references watch",
     .main_class = "workloads.heap.References",
     SIZES(20000, 600, 128)},
    {.name = "test-native",
     .summary = "Tests resources, arraycopy, clone and Class.forName",
     .main_class = "workloads.natives.TestNative",
     SIZES(3000, 350, 96),
     .fills_old_generation = true},
    {.name = "kxml",
     .summary = "Builds, edits, writes and parses a document tree with kXML 2",
     .main_class = "workloads.xml.Kxml",
     SIZES(19, 4, 160),
     DEBIAN_JAR("kxml2.jar", "libkxml2-java"),
     .fills_old_generation = true,
     .stand_in = true},
    {.name = "regex",
     .summary = "Searches and rewrites a server log with Jakarta Regexp",
     .main_class = "workloads.regex.Regex",
     SIZES(2200, 240, 96),
     DEBIAN_JAR("regexp.jar", "libregexp-java"),
     .fills_old_generation = true,
     .stand_in = true},
    {.name = "png",
     .summary = "Encodes and decodes PNG images with JZlib",
     .main_class = "workloads.png.Png",
     SIZES(48, 5, 160),
     DEBIAN_JAR("jzlib.jar", "libjzlib-java"),
     .fills_old_generation = true,
     .stand_in = true},
    {.name = "chess",
     .summary = "Counts legal moves and plays a game by alpha-beta search",
     .main_class = "workloads.chess.Chess",
     SIZES(22, 2, 96),
     .fills_old_generation = true,
     .stand_in = true},
    {.name = "crypto",
     .summary = "Exchanges messages under AES, SHA-256 and Diffie-Hellman",
     .main_class = "workloads.crypto.Crypto",
     SIZES(640, 70, 96),
     .fills_old_generation = true,
     .stand_in = true},
    {.name = "parallel",
     .summary = "Sorts and multiplies matrices in threads that share a queue",
     .main_class = "workloads.parallel.Parallel",
     SIZES(500, 55, 160),
     .fills_old_generation = true,
     .stand_in = true},
};

size_t workload_count(void) {
    return sizeof workloads / sizeof workloads[0];
}

const struct workload *workload_at(size_t index) {
    return index < workload_count() ? &workloads[index] : NULL;
}

const struct workload *workload_find(const char *name) {
    for (size_t i = 0; i < workload_count(); i++) {
        if (strcmp(workloads[i].name, name) == 0) {
            return &workloads[i];
        }
    }
    return NULL;
}
