package java.util;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import jem.MapSnapshot;

public class WeakHashMap<K, V> extends WrappedKeyMap<K, V> {
    private static final class WeakKey extends WeakReference<Object> {
        private final int hash;

        WeakKey(Object key, ReferenceQueue<Object> queue) {
            super(key, queue);
            hash = key.hashCode();
        }

        public int hashCode() {
            return hash;
        }

        public boolean equals(Object other) {
            Object key = get();
            return key != null && other != null && key.equals(((WeakKey) other).get());
        }
    }

    private final ReferenceQueue<Object> cleared = new ReferenceQueue<>();

    public WeakHashMap() {}

    public WeakHashMap(int capacity) {}

    public WeakHashMap(int capacity, float loadFactor) {}

    public WeakHashMap(Map<? extends K, ? extends V> others) {
        putAll(others);
    }

    /** Every look-up and every change comes through here. */
    Object wrap(Object key) {
        dropDeadEntries();
        return key == null ? null : new WeakKey(key, cleared);
    }

    /** A cleared key equals nothing, but the table still finds it by its identity. */
    private void dropDeadEntries() {
        for (Object dead; (dead = cleared.poll()) != null; ) {
            wrapped.remove(dead);
        }
    }

    @SuppressWarnings("unchecked")
    K unwrap(Object wrapper) {
        return wrapper == null ? null : (K) ((WeakKey) wrapper).get();
    }

    public int size() {
        dropDeadEntries();
        return wrapped.size();
    }

    public void clear() {
        dropDeadEntries();
        super.clear();
    }

    Iterator<Entry<K, V>> entries() {
        dropDeadEntries();
        List<Entry<K, V>> live = new ArrayList<>();
        wrapped.forEach(
                (wrapper, value) -> {
                    K key = unwrap(wrapper);
                    if (key != null || wrapper == null) {
                        live.add(new SimpleEntry<>(key, value));
                    }
                });
        return new MapSnapshot<>(this, live);
    }
}
