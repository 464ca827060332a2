package workloads.common;

import java.util.ArrayList;

/**
 * Holds the latest items back before they are finished. This is the medium-lived data of most
 * workloads: it outlives the nursery, is read again after the collector has moved it, and dies old.
 */
public final class Backlog<T extends Backlog.Item> {
    /** Work whose last step, usually a check, is put off. */
    public interface Item {
        void finish(Checksum results);
    }

    private final ArrayList<T> ring = new ArrayList<>();
    private final Checksum results = new Checksum();
    private final int capacity;
    private int oldest;

    public Backlog(int capacity) {
        this.capacity = capacity;
    }

    /** Returns a backlog for an eighth of all items, so that a short run fits a small heap. */
    public static <T extends Item> Backlog<T> scaled(int items, int maxCapacity) {
        return new Backlog<>(Math.min(1 + items / 8, maxCapacity));
    }

    /** Adds an item, and finishes the oldest if there is no room. */
    public void add(T item) {
        if (ring.size() < capacity) {
            ring.add(item);
            return;
        }
        ring.set(oldest, item).finish(results);
        oldest = (oldest + 1) % capacity;
    }

    /** Finishes what is left, and returns the checksum of all items. */
    public Checksum drain() {
        for (int i = 0; i < ring.size(); i++) {
            ring.get((oldest + i) % ring.size()).finish(results);
        }
        ring.clear();
        oldest = 0;
        return results;
    }
}
