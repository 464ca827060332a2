#include "testbench/workloads/workloads.h"

#include <string.h>

#define KIB 1024U
#define DEBIAN_JAR(file, debian_package) .jar = "/usr/share/java/" file, .package = debian_package
#define SIZES(by_default, in_regression, heap_kib)                                                 \
    .default_size = (by_default), .regression_size = (in_regression),                              \
    .regression_heap = (heap_kib)*KIB

static const struct workload workloads[] = {
    {.name = "prime",
     .summary = "Counts primes by trial division and with a sieve",
     .main_class = "workloads.numeric.Prime",
     SIZES(200000, 20000, 128)},
    {.name = "infinite-prime",
     .summary = "Streams primes up to a bound, with a sieve that grows as it goes",
     .main_class = "workloads.numeric.InfinitePrime",
     SIZES(200000, 25000, 96),
     .fills_old_generation = true},
    {.name = "bio-maxima",
     .summary = "Finds the best local alignments of DNA reads",
     .main_class = "workloads.numeric.BioMaxima",
     SIZES(400, 50, 96),
     .fills_old_generation = true},
    {.name = "gcbench",
     .summary = "Builds binary trees of many lifetimes beside long-lived data",
     .main_class = "workloads.heap.GcBench",
     SIZES(16, 2, 256),
     .fills_old_generation = true},
    {.name = "gc-test",
     .summary = "Keeps lists, rings and arrays of mixed lifetimes, and calls System.gc()",
     .main_class = "workloads.heap.GcTest",
     SIZES(400, 50, 128),
     .fills_old_generation = true},
    {.name = "array-new",
     .summary = "Allocates arrays of every type and of many lengths",
     .main_class = "workloads.heap.ArrayNew",
     SIZES(300, 40, 160),
     .fills_old_generation = true},
    {.name = "lost-object",
     .summary = "Moves the only references to old objects behind the marker's back",
     .main_class = "workloads.heap.LostObject",
     SIZES(40000, 5000, 128),
     .fills_old_generation = true},
    {.name = "native-stores",
     .summary = "Moves the only references to objects with arraycopy and clone",
     .main_class = "workloads.heap.NativeStores",
     SIZES(5000, 600, 192),
     .fills_old_generation = true},
    {.name = "test-native",
     .summary = "Tests resources, arraycopy, clone and Class.forName",
     .main_class = "workloads.natives.TestNative",
     SIZES(500, 50, 96),
     .fills_old_generation = true},
    {.name = "kxml",
     .summary = "Builds, edits, writes and parses a document tree with kXML 2",
     .main_class = "workloads.xml.Kxml",
     SIZES(40, 6, 192),
     DEBIAN_JAR("kxml2.jar", "libkxml2-java"),
     .fills_old_generation = true,
     .stand_in = true},
    {.name = "regex",
     .summary = "Searches and rewrites a server log with Jakarta Regexp",
     .main_class = "workloads.regex.Regex",
     SIZES(40, 6, 128),
     DEBIAN_JAR("regexp.jar", "libregexp-java"),
     .fills_old_generation = true,
     .stand_in = true},
    {.name = "png",
     .summary = "Encodes and decodes PNG images with JZlib",
     .main_class = "workloads.png.Png",
     SIZES(40, 6, 192),
     DEBIAN_JAR("jzlib.jar", "libjzlib-java"),
     .fills_old_generation = true,
     .stand_in = true},
    {.name = "chess",
     .summary = "Counts legal moves and plays a game by alpha-beta search",
     .main_class = "workloads.chess.Chess",
     SIZES(40, 6, 96),
     .fills_old_generation = true,
     .stand_in = true},
    {.name = "crypto",
     .summary = "Exchanges messages under AES, SHA-256 and Diffie-Hellman",
     .main_class = "workloads.crypto.Crypto",
     SIZES(40, 6, 96),
     .fills_old_generation = true,
     .stand_in = true},
    {.name = "parallel",
     .summary = "Sorts and merges in threads that share bounded queues",
     .main_class = "workloads.parallel.Parallel",
     SIZES(40, 6, 128),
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
