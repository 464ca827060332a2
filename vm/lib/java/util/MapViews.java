package java.util;

/** What all maps share, those that cannot extend AbstractMap too. */
final class MapViews {
    private MapViews() {}

    static boolean equal(Map<?, ?> map, Object other) {
        return map == other
                || other instanceof Map<?, ?> that
                        && map.size() == that.size()
                        && that.entrySet().containsAll(map.entrySet());
    }

    static String describe(Map<?, ?> map) {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            text.add(describe(map, entry.getKey()) + "=" + describe(map, entry.getValue()));
        }
        return text.toString();
    }

    private static Object describe(Map<?, ?> map, Object part) {
        return part == map ? "(this Map)" : part;
    }

    /** A map's entries. The map supplies the iterator. */
    abstract static class Entries<K, V> extends AbstractSet<Map.Entry<K, V>> {
        private final Map<K, V> map;

        Entries(Map<K, V> map) {
            this.map = map;
        }

        public int size() {
            return map.size();
        }

        public void clear() {
            map.clear();
        }

        public boolean contains(Object element) {
            return element instanceof Map.Entry<?, ?> entry
                    && map.containsKey(entry.getKey())
                    && Objects.equals(map.get(entry.getKey()), entry.getValue());
        }

        public boolean remove(Object element) {
            return element instanceof Map.Entry<?, ?> entry
                    && map.remove(entry.getKey(), entry.getValue());
        }
    }

    static class Keys<K> extends AbstractSet<K> {
        private final Map<K, ?> map;

        Keys(Map<K, ?> map) {
            this.map = map;
        }

        public int size() {
            return map.size();
        }

        public void clear() {
            map.clear();
        }

        public boolean contains(Object key) {
            return map.containsKey(key);
        }

        public boolean remove(Object key) {
            boolean found = map.containsKey(key);
            map.remove(key);
            return found;
        }

        public Iterator<K> iterator() {
            return new Parts<>(map, true);
        }
    }

    static class Values<V> extends AbstractCollection<V> {
        private final Map<?, V> map;

        Values(Map<?, V> map) {
            this.map = map;
        }

        public int size() {
            return map.size();
        }

        public void clear() {
            map.clear();
        }

        public Iterator<V> iterator() {
            return new Parts<>(map, false);
        }
    }

    /** Iterates over the keys or the values. */
    static final class Parts<T> implements Iterator<T> {
        private final Iterator<? extends Map.Entry<?, ?>> entries;
        private final boolean keys;

        Parts(Map<?, ?> map, boolean keys) {
            entries = map.entrySet().iterator();
            this.keys = keys;
        }

        public boolean hasNext() {
            return entries.hasNext();
        }

        @SuppressWarnings("unchecked")
        public T next() {
            Map.Entry<?, ?> entry = entries.next();
            return (T) (keys ? entry.getKey() : entry.getValue());
        }

        public void remove() {
            entries.remove();
        }
    }
}
