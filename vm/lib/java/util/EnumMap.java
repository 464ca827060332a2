package java.util;

import java.io.Serializable;

/** Entries by ordinal. The array grows as needed, so the enum's constants are never asked for. */
@SuppressWarnings("unchecked")
public class EnumMap<K extends Enum<K>, V> extends AbstractMap<K, V>
        implements Cloneable, Serializable {
    private BasicEntry<K, V>[] entries = (BasicEntry<K, V>[]) new BasicEntry<?, ?>[8];
    private int size;

    public EnumMap(Class<K> type) {
        Objects.requireNonNull(type);
    }

    public EnumMap(EnumMap<K, ? extends V> others) {
        putAll(others);
    }

    public EnumMap(Map<K, ? extends V> others) {
        putAll(others);
    }

    private BasicEntry<K, V> find(Object key) {
        int ordinal = key instanceof Enum ? ((Enum<?>) key).ordinal() : entries.length;
        BasicEntry<K, V> entry = ordinal < entries.length ? entries[ordinal] : null;
        return entry != null && entry.key == key ? entry : null;
    }

    public int size() {
        return size;
    }

    public boolean containsKey(Object key) {
        return find(key) != null;
    }

    public V get(Object key) {
        BasicEntry<K, V> entry = find(key);
        return entry == null ? null : entry.value;
    }

    public V put(K key, V value) {
        int ordinal = key.ordinal();
        if (ordinal >= entries.length) {
            entries = Arrays.copyOf(entries, 2 * ordinal);
        }
        if (entries[ordinal] == null) {
            entries[ordinal] = new SimpleEntry<>(key, null);
            size++;
        }
        return entries[ordinal].setValue(value);
    }

    public V remove(Object key) {
        BasicEntry<K, V> entry = find(key);
        if (entry == null) {
            return null;
        }
        entries[entry.key.ordinal()] = null;
        size--;
        return entry.value;
    }

    public void clear() {
        Arrays.fill(entries, null);
        size = 0;
    }

    public EnumMap<K, V> clone() {
        return new EnumMap<>(this);
    }

    public Set<Entry<K, V>> entrySet() {
        return new MapViews.Entries<K, V>(this) {
            public Iterator<Entry<K, V>> iterator() {
                return new Walker();
            }
        };
    }

    private final class Walker implements Iterator<Entry<K, V>> {
        private int next;
        private K last;

        public boolean hasNext() {
            while (next < entries.length && entries[next] == null) {
                next++;
            }
            return next < entries.length;
        }

        public Entry<K, V> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            last = entries[next].key;
            return entries[next++];
        }

        public void remove() {
            if (EnumMap.this.find(last) == null) {
                throw new IllegalStateException();
            }
            EnumMap.this.remove(last);
        }
    }
}
