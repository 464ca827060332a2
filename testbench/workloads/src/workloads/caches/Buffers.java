package workloads.caches;

import java.util.Iterator;
import java.util.LinkedHashMap;
import workloads.common.Arguments;
import workloads.common.Check;
import workloads.common.Checksum;
import workloads.common.Rng;

/**
 * Looks buffers up in a cache that holds the given number of kibibytes, and drops the one that was
 * used least recently. They are from 1 KB to 100 KB long, or a fifth of the cache if that is less,
 * and short ones are the more common. The program does little but allocate them.
 */
public final class Buffers {
    private static final int SHORTEST = 1000;
    private static final int LONGEST = 100_000;
    private static final int STAMP_DISTANCE = 997;

    private final LinkedHashMap<Integer, byte[]> cache = new LinkedHashMap<>(16, 0.75f, true);
    private final Rng rng = new Rng(9);
    private final Checksum results = new Checksum();
    private final int capacity;
    private final int longest;
    private int held;

    private Buffers(int capacity) {
        this.capacity = capacity;
        longest = Math.max(SHORTEST + 1, Math.min(LONGEST, capacity / 5));
    }

    private void evictFor(int length) {
        Iterator<byte[]> eldest = cache.values().iterator();
        while (held + length > capacity && eldest.hasNext()) {
            held -= eldest.next().length;
            eldest.remove();
        }
    }

    private void load(int key) {
        int length = SHORTEST + rng.below(1 + rng.below(longest - SHORTEST));
        evictFor(length);
        byte[] buffer = new byte[length];
        for (int i = 0; i < length; i += STAMP_DISTANCE) {
            buffer[i] = (byte) (key + i);
        }
        cache.put(key, buffer);
        held += length;
    }

    private void lookUp(int key) {
        byte[] buffer = cache.get(key);
        if (buffer == null) {
            load(key);
            return;
        }
        for (int i = 0; i < buffer.length; i += STAMP_DISTANCE) {
            Check.that(buffer[i] == (byte) (key + i), "a buffer is intact");
        }
        results.add(buffer.length);
    }

    public static void main(String[] args) {
        Buffers self = new Buffers(Arguments.size(args) * 1024);
        int entries = self.capacity / (SHORTEST + self.longest / 4) + 1;
        int lookups = 30 * Math.max(entries, self.longest / 1000);
        for (int i = 0; i < lookups; i++) {
            self.lookUp(self.rng.below(3 * entries));
        }
        System.out.println(lookups + " lookups, " + self.held + " bytes held, " + self.results);
    }
}
