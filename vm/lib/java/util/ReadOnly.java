package java.util;

import java.util.function.Predicate;

/** Views that refuse every change, even one that would have no effect. */
final class ReadOnly {
    private ReadOnly() {}

    private static RuntimeException refusal() {
        return new UnsupportedOperationException();
    }

    static class OfCollection<E> extends AbstractCollection<E> {
        final Collection<? extends E> source;

        OfCollection(Collection<? extends E> source) {
            this.source = Objects.requireNonNull(source);
        }

        public int size() {
            return source.size();
        }

        public boolean contains(Object element) {
            return source.contains(element);
        }

        public Iterator<E> iterator() {
            Iterator<? extends E> it = source.iterator();
            return new Iterator<E>() {
                public boolean hasNext() {
                    return it.hasNext();
                }

                public E next() {
                    return protect(it.next());
                }

                public void remove() {
                    throw refusal();
                }
            };
        }

        E protect(E element) {
            return element;
        }

        public boolean remove(Object element) {
            throw refusal();
        }

        public boolean addAll(Collection<? extends E> others) {
            throw refusal();
        }

        public boolean removeIf(Predicate<? super E> filter) {
            throw refusal();
        }

        public void clear() {
            throw refusal();
        }
    }

    static class OfSet<E> extends OfCollection<E> implements Set<E> {
        OfSet(Set<? extends E> source) {
            super(source);
        }

        public boolean equals(Object other) {
            return source.equals(other);
        }

        public int hashCode() {
            return source.hashCode();
        }
    }

    static class OfList<E> extends AbstractList<E> {
        private final List<? extends E> source;

        OfList(List<? extends E> source) {
            this.source = Objects.requireNonNull(source);
        }

        public int size() {
            return source.size();
        }

        public E get(int index) {
            return source.get(index);
        }

        public Iterator<E> iterator() {
            return new OfCollection<E>(source).iterator();
        }

        public boolean remove(Object element) {
            throw refusal();
        }

        public boolean addAll(Collection<? extends E> others) {
            throw refusal();
        }

        public boolean removeIf(Predicate<? super E> filter) {
            throw refusal();
        }

        public void clear() {
            throw refusal();
        }

        public void sort(Comparator<? super E> order) {
            throw refusal();
        }
    }

    static final class OfRandomAccess<E> extends OfList<E> implements RandomAccess {
        OfRandomAccess(List<? extends E> source) {
            super(source);
        }
    }

    static final class OfMap<K, V> extends AbstractMap<K, V> {
        private final Map<K, V> source;

        OfMap(Map<K, V> source) {
            this.source = Objects.requireNonNull(source);
        }

        public int size() {
            return source.size();
        }

        public boolean containsKey(Object key) {
            return source.containsKey(key);
        }

        public V get(Object key) {
            return source.get(key);
        }

        public Set<K> keySet() {
            return new OfSet<>(source.keySet());
        }

        public Set<Entry<K, V>> entrySet() {
            return new OfSet<Entry<K, V>>(source.entrySet()) {
                Entry<K, V> protect(Entry<K, V> entry) {
                    return new SimpleImmutableEntry<>(entry);
                }
            };
        }

        public V remove(Object key) {
            throw refusal();
        }

        public V putIfAbsent(K key, V value) {
            throw refusal();
        }

        public void clear() {
            throw refusal();
        }
    }
}
