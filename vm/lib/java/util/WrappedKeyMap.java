package java.util;

import jem.MapSnapshot;

/** A map that keeps each key in a wrapper, which decides its hash and its equality. */
abstract class WrappedKeyMap<K, V> extends AbstractMap<K, V> {
    final HashMap<Object, V> wrapped = new HashMap<>();

    abstract Object wrap(Object key);

    abstract K unwrap(Object wrapper);

    public int size() {
        return wrapped.size();
    }

    public boolean containsKey(Object key) {
        return wrapped.containsKey(wrap(key));
    }

    public V get(Object key) {
        return wrapped.get(wrap(key));
    }

    public V put(K key, V value) {
        return wrapped.put(wrap(key), value);
    }

    public V remove(Object key) {
        return wrapped.remove(wrap(key));
    }

    public void clear() {
        wrapped.clear();
    }

    public Set<Entry<K, V>> entrySet() {
        return new MapViews.Entries<K, V>(this) {
            public Iterator<Entry<K, V>> iterator() {
                return entries();
            }
        };
    }

    Iterator<Entry<K, V>> entries() {
        List<Entry<K, V>> entries = new ArrayList<>();
        wrapped.forEach((wrapper, value) -> entries.add(new SimpleEntry<>(unwrap(wrapper), value)));
        return new MapSnapshot<>(this, entries);
    }
}
