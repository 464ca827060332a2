package workloads.caches;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import workloads.common.Arguments;
import workloads.common.Check;
import workloads.common.Checksum;
import workloads.common.Rng;

/**
 * Grows lists and maps to about the given number of kibibytes, reads each back and drops it, and
 * then runs a cache of small values. Nearly all that it allocates outlives the nursery.
 */
public final class Collections {
    private static final int ROUNDS = 2;
    /** Numbers below this are boxed without an allocation. */
    private static final int FIRST = 1000;

    // What an element takes, with its share of the collection's arrays while they grow.
    private static final int ARRAY_LIST_BYTES = 26;
    private static final int LINKED_LIST_BYTES = 40;
    private static final int MAP_BYTES = 72;
    private static final int CACHE_BYTES = 128;

    private final Checksum results = new Checksum();

    private Collections() {}

    private void grow(List<Integer> list, int count) {
        for (int i = 0; i < count; i++) {
            list.add(FIRST + i);
        }
        int expected = FIRST;
        for (int value : list) {
            Check.that(value == expected++, "a list is intact");
        }
        results.add(list.size());
    }

    private void grow(Map<Integer, Integer> map, int count) {
        for (int i = 0; i < count; i++) {
            map.put(FIRST + 7 * i, -FIRST - i);
        }
        for (Map.Entry<Integer, Integer> entry : map.entrySet()) {
            Check.that(entry.getKey() + 7 * entry.getValue() == -6 * FIRST, "a map is intact");
        }
        results.add(map.size());
    }

    private void runCache(int entries, Rng rng) {
        Map<Integer, byte[]> cache = new LinkedHashMap<>(16, 0.75f, true);
        for (int i = 0; i < 6 * entries; i++) {
            int key = FIRST + rng.below(3 * entries);
            byte[] value = cache.get(key);
            if (value == null) {
                value = new byte[8 + rng.below(90)];
                value[value.length - 1] = (byte) key;
                cache.put(key, value);
            }
            Check.that(value[value.length - 1] == (byte) key, "a cached value is intact");
            results.add(value.length);
            if (cache.size() > entries) {
                cache.remove(cache.keySet().iterator().next());
            }
        }
    }

    public static void main(String[] args) {
        int bytes = Arguments.size(args) * 1024;
        Rng rng = new Rng(8);
        Collections self = new Collections();
        for (int round = 0; round < ROUNDS; round++) {
            self.grow(new ArrayList<>(), bytes / ARRAY_LIST_BYTES);
            self.grow(new HashMap<>(), bytes / MAP_BYTES);
            self.grow(new LinkedList<>(), bytes / LINKED_LIST_BYTES);
            self.grow(new TreeMap<>(), bytes / MAP_BYTES);
            self.runCache(bytes / CACHE_BYTES, rng);
        }
        System.out.println(5 * ROUNDS + " collections, " + self.results);
    }
}
