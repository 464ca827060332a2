package java.util;

import java.lang.ref.WeakReference;
import jem.MapSnapshot;

public class WeakHashMap<K, V> extends WrappedKeyMap<K, V> {
    private static final class WeakKey extends WeakReference<Object> {
        private final int hash;

        WeakKey(Object key) {
            super(key);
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

    /** Dead entries are dropped when the map is counted, and when it has grown to this size. */
    private int nextPurge;

    public WeakHashMap() {}

    public WeakHashMap(int capacity) {}

    public WeakHashMap(int capacity, float loadFactor) {}

    public WeakHashMap(Map<? extends K, ? extends V> others) {
        putAll(others);
    }

    Object wrap(Object key) {
        return key == null ? null : new WeakKey(key);
    }

    @SuppressWarnings("unchecked")
    K unwrap(Object wrapper) {
        return wrapper == null ? null : (K) ((WeakKey) wrapper).get();
    }

    public int size() {
        wrapped.keySet().removeIf(wrapper -> wrapper != null && unwrap(wrapper) == null);
        return wrapped.size();
    }

    public V put(K key, V value) {
        if (wrapped.size() >= nextPurge) {
            int live = size();
            nextPurge = live + live / 4 + 4;
        }
        return super.put(key, value);
    }

    Iterator<Entry<K, V>> entries() {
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
