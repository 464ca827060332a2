package java.util;

import java.io.Serializable;

public abstract class AbstractMap<K, V> implements Map<K, V> {
    protected AbstractMap() {}

    public abstract Set<Entry<K, V>> entrySet();

    public int size() {
        return entrySet().size();
    }

    public boolean isEmpty() {
        return size() == 0;
    }

    public boolean containsKey(Object key) {
        return find(entrySet().iterator(), key) != null;
    }

    public boolean containsValue(Object value) {
        for (Entry<K, V> entry : entrySet()) {
            if (Objects.equals(value, entry.getValue())) {
                return true;
            }
        }
        return false;
    }

    public V get(Object key) {
        Entry<K, V> entry = find(entrySet().iterator(), key);
        return entry == null ? null : entry.getValue();
    }

    public V put(K key, V value) {
        throw new UnsupportedOperationException();
    }

    public V remove(Object key) {
        Iterator<Entry<K, V>> it = entrySet().iterator();
        Entry<K, V> entry = find(it, key);
        if (entry == null) {
            return null;
        }
        V old = entry.getValue();
        it.remove();
        return old;
    }

    private Entry<K, V> find(Iterator<Entry<K, V>> it, Object key) {
        while (it.hasNext()) {
            Entry<K, V> entry = it.next();
            if (Objects.equals(key, entry.getKey())) {
                return entry;
            }
        }
        return null;
    }

    public void putAll(Map<? extends K, ? extends V> others) {
        for (Entry<? extends K, ? extends V> entry : others.entrySet()) {
            put(entry.getKey(), entry.getValue());
        }
    }

    public void clear() {
        entrySet().clear();
    }

    public Set<K> keySet() {
        return new MapViews.Keys<>(this);
    }

    public Collection<V> values() {
        return new MapViews.Values<>(this);
    }

    public boolean equals(Object other) {
        return MapViews.equal(this, other);
    }

    public int hashCode() {
        return entrySet().hashCode();
    }

    public String toString() {
        return MapViews.describe(this);
    }

    public static class SimpleEntry<K, V> extends BasicEntry<K, V> implements Serializable {
        public SimpleEntry(K key, V value) {
            this.key = key;
            this.value = value;
        }

        public SimpleEntry(Entry<? extends K, ? extends V> entry) {
            this(entry.getKey(), entry.getValue());
        }
    }

    public static class SimpleImmutableEntry<K, V> extends BasicEntry<K, V>
            implements Serializable {
        public SimpleImmutableEntry(K key, V value) {
            this.key = key;
            this.value = value;
        }

        public SimpleImmutableEntry(Entry<? extends K, ? extends V> entry) {
            this(entry.getKey(), entry.getValue());
        }

        public V setValue(V replacement) {
            throw new UnsupportedOperationException();
        }
    }
}
