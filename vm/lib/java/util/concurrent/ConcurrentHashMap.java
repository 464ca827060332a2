package java.util.concurrent;

import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jem.LockedMap;
import jem.MapSnapshot;

/** A HashMap under a monitor. Its iterators work on a copy. */
public class ConcurrentHashMap<K, V> extends LockedMap<K, V> implements ConcurrentMap<K, V> {
    public ConcurrentHashMap() {
        super(new HashMap<>());
    }

    public ConcurrentHashMap(int capacity) {
        super(new HashMap<>(capacity * 4 / 3 + 1));
    }

    public ConcurrentHashMap(int capacity, float loadFactor, int concurrency) {
        this(capacity);
    }

    public ConcurrentHashMap(Map<? extends K, ? extends V> others) {
        this();
        putAll(others);
    }

    public static <K> KeySetView<K, Boolean> newKeySet() {
        return new KeySetView<>(new ConcurrentHashMap<>(), true);
    }

    public V get(Object key) {
        return super.get(Objects.requireNonNull(key));
    }

    public V put(K key, V value) {
        return super.put(Objects.requireNonNull(key), Objects.requireNonNull(value));
    }

    public long mappingCount() {
        return size();
    }

    public KeySetView<K, V> keySet() {
        return new KeySetView<>(this, null);
    }

    public Set<Entry<K, V>> entrySet() {
        return new AbstractSet<Entry<K, V>>() {
            public int size() {
                return source.size();
            }

            public Iterator<Entry<K, V>> iterator() {
                return snapshot();
            }
        };
    }

    private synchronized Iterator<Entry<K, V>> snapshot() {
        return new MapSnapshot<>(this, new ArrayList<>(source.entrySet()));
    }

    private Iterator<K> keyIterator() {
        return super.keySet().iterator();
    }

    public static class KeySetView<K, V> extends AbstractSet<K> {
        private final ConcurrentHashMap<K, V> map;

        /** What an added key maps to, or null if none may be added. */
        private final V mapped;

        KeySetView(ConcurrentHashMap<K, V> map, V mapped) {
            this.map = map;
            this.mapped = mapped;
        }

        public int size() {
            return map.size();
        }

        public boolean contains(Object key) {
            return map.containsKey(key);
        }

        public boolean add(K key) {
            return mapped == null ? super.add(key) : map.put(key, mapped) == null;
        }

        public boolean remove(Object key) {
            return map.remove(key) != null;
        }

        public Iterator<K> iterator() {
            return map.keyIterator();
        }
    }
}
